/* ondine-cli check: its exit status, its lines and its JSON. */

#include "ond-test.h"

#include <glib/gstdio.h>
#include <json-glib/json-glib.h>

#define CUT_SHORT "# A remark\nchdr { } events { note 0 60 99 400; delay 100; }"

static char *
save (const char *name, const char *data, gssize size)
{
  char *path = ond_test_dup_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_mkdir_with_parents (folder, 0700);
  g_assert_true (g_file_set_contents (path, data, size, NULL));

  return path;
}

static void
test_sounds (void)
{
  g_autofree char *song = save ("beep.eaut", CUT_SHORT, -1);
  g_autofree char *sound = save ("sound/beep", CUT_SHORT, -1);
  g_autoptr (OndTestRun) as_song = ond_test_run_cli (NULL, "check", song, NULL);
  g_autoptr (OndTestRun) by_option = ond_test_run_cli (NULL, "check", song, "--sound", NULL);
  g_autoptr (OndTestRun) by_folder = ond_test_run_cli (NULL, "check", sound, NULL);

  g_assert_cmpint (as_song->status, ==, 0);
  g_assert_cmpstr (as_song->err, ==, "");
  ond_assert_contains (as_song->out, "beep.eaut: no problems, peak −");

  g_assert_cmpint (by_option->status, ==, 0);
  ond_assert_contains (by_option->err, "beep.eaut: warning: At 0:00.1: The sound is cut off");
  ond_assert_contains (by_option->out, "beep.eaut: 1 problem,");
  ond_assert_contains (by_folder->err, "[sound-cut-off]");
}

static void
test_goes_on_after_a_bad_file (void)
{
  g_autofree char *bad = save ("bad.eaut", "tempo 500;\nchdr { trim 300; }", -1);
  g_autofree char *empty = save ("empty", "", 0);
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "check", bad, empty, NULL);
  g_autoptr (OndTestRun) usage = ond_test_run_cli (NULL, "check", NULL);

  g_assert_cmpint (run->status, ==, 1);
  ond_assert_contains (run->err, "bad.eaut:2:13: ");
  ond_assert_contains (run->out, "empty: no problems");
  g_assert_cmpint (usage->status, ==, 2);
}

static void
test_silence (void)
{
  static const char *const cases[][2] = {
    { "chdr { trim 0; } events { note 0 60 99 400; delay 500; }", "warning: This is silent" },
    { "chdr { } events { delay 500; }", "notice: This is silent: it has no notes" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *path = save ("silent.eaut", cases[i][0], -1);
    g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "check", path, NULL);

    g_assert_cmpint (run->status, ==, 0);
    ond_assert_contains (run->err, cases[i][1]);
    ond_assert_contains (run->err, "[silent]");
  }
}

static void
test_refused_by_egg (void)
{
  static const char *const cases[][2] = {
    { "00'EAU' 01f4 00000008 00408009 0000 0000 00000001 01", "[unknown-mode]" },
    { "00'EAU' 01f4 00000008 00408002 0000 0000", "[no-events]" },
    { "00'EAU' 01f4 00000010 00408002 00000000 00408002 00000000 00000001 01",
      "[repeated-header]" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i][0]);
    g_autoptr (OndTestRun) run = ond_test_run_cli (bytes, "check", "-", NULL);

    g_assert_cmpint (run->status, ==, 1);
    ond_assert_contains (run->err, "standard input: error: ");
    ond_assert_contains (run->err, cases[i][1]);
  }
}

static void
test_json (void)
{
  g_autofree char *path = save ("kit.eaut",
                                "chdr { chid 9; mode drum; modecfg { drum { noteid 36; serial {"
                                "events { delay 7; note 1 60 99 0; } } } } }",
                                -1);
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "check", "--json", path, "absent", NULL);
  g_autoptr (JsonNode) root = json_from_string (run->out, NULL);
  JsonObject *first = json_array_get_object_element (json_node_get_array (root), 0);
  JsonObject *second = json_array_get_object_element (json_node_get_array (root), 1);
  g_autofree char *problems = json_to_string (json_object_get_member (first, "problems"), FALSE);

  g_assert_cmpint (run->status, ==, 1);
  g_assert_true (json_object_get_boolean_member (first, "usable"));
  g_assert_cmpint (json_object_get_int_member (first, "problem_count"), ==, 1);
  g_assert_cmpstr (problems, ==,
                   "[{\"id\":\"no-header\",\"severity\":\"warning\","
                   "\"message\":\"1 note is silent, as the channel has no instrument header\","
                   "\"drums\":[{\"channel\":9,\"note\":36}],\"channel\":1,\"note\":60,"
                   "\"stage\":null,\"time_ms\":7,\"fix\":\"Add Instrument\"}]");
  g_assert_false (json_object_get_boolean_member (second, "usable"));
  ond_assert_contains (json_object_get_string_member (second, "error"), "absent");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cli/check/sounds", test_sounds);
  g_test_add_func ("/cli/check/goes-on-after-a-bad-file", test_goes_on_after_a_bad_file);
  g_test_add_func ("/cli/check/refused-by-egg", test_refused_by_egg);
  g_test_add_func ("/cli/check/json", test_json);
  g_test_add_func ("/cli/check/silence", test_silence);

  return g_test_run ();
}
