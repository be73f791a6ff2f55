/* The command line as scripts rely on it: convert, info, exit codes and the JSON. */

#include "ond-templates.h"
#include "ond-test.h"

#include <json-glib/json-glib.h>

static char *
save_song (const char *name)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (OndChannel) channel = ond_template_channel (OND_REVISION_1, 0);

  ond_name_set (&channel->name, "\"Lead\" \\ é\x1b[2J");
  ond_song_set_channel (song, channel);
  ond_test_add_note (song, 0, 0, 60, 100, 400);
  ond_test_add_note (song, 0, 500, 64, 100, 400);
  ond_test_add_note (song, 0, 500, 67, 100, 400);
  song->loop = 500 * OND_MILLISECOND;

  return ond_test_save_song (song, name);
}

static JsonObject *
get_info (const char *path)
{
  g_autoptr (OndTestRun) run = ond_test_run_cli (NULL, "info", path, "--json", NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (JsonNode) root = json_from_string (run->out, &error);

  g_assert_cmpint (run->status, ==, 0);
  g_assert_no_error (error);

  return json_node_dup_object (root);
}

static JsonObject *
get_channel (JsonObject *info, guint index)
{
  return json_array_get_object_element (json_object_get_array_member (info, "channels"), index);
}

static void
test_info (void)
{
  g_autofree char *path = save_song ("info.eau");
  g_autoptr (JsonObject) info = get_info (path);
  g_autoptr (OndTestRun) text = ond_test_run_cli (NULL, "info", path, NULL);
  JsonObject *channel = get_channel (info, 0);

  g_assert_cmpstr (json_object_get_string_member (info, "format"), ==, "eau");
  g_assert_cmpint (json_object_get_int_member (info, "revision"), ==, 1);
  g_assert_cmpint (json_object_get_int_member (info, "length_ms"), ==, 8000);
  g_assert_cmpint (json_object_get_int_member (info, "loop_ms"), ==, 500);
  g_assert_cmpint (json_object_get_int_member (info, "notes"), ==, 3);
  g_assert_cmpint (json_object_get_int_member (info, "tempo_ms"), ==, 500);
  g_assert_cmpfloat (json_object_get_double_member (info, "bpm"), ==, 120);
  g_assert_cmpstr (json_object_get_string_member (channel, "name"), ==, "\"Lead\" \\ é\x1b[2J");
  g_assert_cmpstr (json_object_get_string_member (channel, "mode"), ==, "fm");
  g_assert_cmpint (json_object_get_int_member (channel, "trim"), ==, 64);
  g_assert_cmpint (json_object_get_int_member (channel, "pan"), ==, 128);
  g_assert_cmpint (json_object_get_int_member (channel, "wheel_moves"), ==, 0);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (channel, "post")), ==, 0);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (channel, "drums")), ==, 0);

  /* A name cannot drive the terminal. */
  ond_assert_contains (text->out, "é\\x1b[2J");
}

static void
test_convert_through_every_format (void)
{
  g_autofree char *path = save_song ("start.eau");
  g_autoptr (GBytes) original = ond_test_load_bytes (path);
  g_autoptr (GBytes) bytes = g_bytes_ref (original);
  const char *const formats[] = { "eaut", "midi", "eau" };

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autoptr (OndTestRun) run =
      ond_test_run_cli (bytes, "convert", "-", "-o", "-", "--to", formats[i], NULL);

    g_assert_cmpstr (run->err, ==, "");
    g_assert_cmpint (run->status, ==, 0);
    g_bytes_unref (bytes);
    bytes = g_bytes_ref (run->bytes);
  }

  ond_assert_same_bytes (bytes, original);
}

static JsonObject *
convert (const char *input, const char *name, const char *option)
{
  g_autofree char *output = ond_test_dup_scratch_path (name);
  g_autoptr (OndTestRun) run =
    ond_test_run_cli (NULL, "convert", input, "-o", output, option, NULL);

  g_assert_cmpint (run->status, ==, 0);

  return get_info (output);
}

static void
test_convert_options (void)
{
  g_autofree char *path = save_song ("options.eau");
  g_autofree char *second_path = ond_test_dup_scratch_path ("sound");
  g_autofree char *score_path = ond_test_dup_scratch_path ("score.AAF");
  g_autoptr (JsonObject) stripped = convert (path, "stripped.eau", "--strip");
  g_autoptr (JsonObject) second = convert (path, "sound", "--revision=2");
  g_autoptr (JsonObject) kept = convert (second_path, "kept.mid", NULL);
  g_autoptr (JsonObject) score = convert (path, "score.AAF", "--aaf-level=notes");
  g_autoptr (JsonObject) narrow = convert (path, "narrow.aaf", "--aaf-channels=1");
  g_autoptr (JsonObject) back = convert (score_path, "back.eau", "--revision=2");

  g_assert_true (json_object_get_null_member (get_channel (stripped, 0), "name"));
  g_assert_cmpint (json_object_get_int_member (second, "revision"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (kept, "revision"), ==, 2);
  g_assert_cmpstr (json_object_get_string_member (score, "level"), ==, "notes");
  g_assert_cmpint (json_object_get_int_member (score, "notes"), ==, 3);
  g_assert_cmpint (json_object_get_int_member (narrow, "notes"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (back, "revision"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (back, "notes"), ==, 3);
}

static void
test_bad_usage (void)
{
  static const char *const cases[][6] = {
    { NULL },
    { "sing" },
    { "info" },
    { "info", "a", "b" },
    { "info", "--loud", "a" },
    { "convert", "a" },
    { "convert", "a", "-o", "b.wav" },
    { "convert", "a", "-o", "b", "--to=ogg" },
    { "convert", "a", "-o", "b", "--revision=3" },
    { "convert", "a", "-o", "b.eaut", "--revision=2" },
    { "convert", "a", "-o", "b.aaf", "--aaf-channels=0" },
    { "convert", "a", "-o", "b.aaf", "--aaf-level=most" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    const char *const *words = cases[i];
    g_autoptr (OndTestRun) run =
      ond_test_run_cli (NULL, words[0], words[1], words[2], words[3], words[4], NULL);

    g_assert_cmpint (run->status, ==, 2);
    g_assert_cmpstr (run->out, ==, "");
    ond_assert_contains (run->err, "ondine-cli");
  }
}

static void
test_failures (void)
{
  g_autofree char *output = save_song ("precious.eau");
  g_autoptr (GBytes) before = ond_test_load_bytes (output);
  g_autoptr (GBytes) cut = g_bytes_new_from_bytes (before, 0, 24);
  g_autoptr (OndTestRun) damaged = ond_test_run_cli (cut, "convert", "-", "-o", output, NULL);
  g_autoptr (OndTestRun) missing = ond_test_run_cli (NULL, "info", "no-such-song", NULL);
  g_autoptr (OndTestRun) full = ond_test_run_cli (before, "convert", "-", "-o", "/dev/full", NULL);
  g_autoptr (OndTestRun) empty = ond_test_run_cli (NULL, "info", "-", NULL);
  g_autoptr (GBytes) after = ond_test_load_bytes (output);

  g_assert_cmpint (full->status, ==, 1);
  g_assert_cmpint (missing->status, ==, 1);
  ond_assert_contains (missing->err, "no-such-song");
  g_assert_cmpint (empty->status, ==, 0);
  ond_assert_same_bytes (after, before);
  g_assert_cmpint (damaged->status, ==, 1);
  ond_assert_contains (damaged->err, "standard input: at byte ");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cli/info", test_info);
  g_test_add_func ("/cli/convert-through-every-format", test_convert_through_every_format);
  g_test_add_func ("/cli/convert-options", test_convert_options);
  g_test_add_func ("/cli/bad-usage", test_bad_usage);
  g_test_add_func ("/cli/failures", test_failures);

  return g_test_run ();
}
