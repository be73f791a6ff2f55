/* The command line as scripts rely on it: convert, info, exit codes and the JSON. */

#include "edit/ond-templates.h"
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
test_convert_warns_of_players (void)
{
  g_autofree char *path = save_song ("players.eau");
  g_autoptr (OndTestRun) plain =
    ond_test_run_cli (NULL, "convert", path, "-o", "-", "--to=aaf", NULL);
  g_autoptr (OndTestRun) chosen =
    ond_test_run_cli (NULL, "convert", path, "-o", "-", "--to=aaf", "--aaf-level=full", NULL);

  ond_assert_contains (plain->err, "--aaf-level notes");
  g_assert_null (strstr (chosen->err, "--aaf-level"));
  ond_assert_same_bytes (plain->bytes, chosen->bytes);
}

static void
test_convert_options (void)
{
  g_autofree char *path = save_song ("options.eau");
  g_autofree char *second_path = ond_test_dup_scratch_path ("sound");
  g_autofree char *aaf_path = ond_test_dup_scratch_path ("song.AAF");
  g_autoptr (JsonObject) stripped = convert (path, "stripped.eau", "--strip");
  g_autoptr (JsonObject) second = convert (path, "sound", "--revision=2");
  g_autoptr (JsonObject) kept = convert (second_path, "kept.mid", NULL);
  g_autoptr (JsonObject) aaf = convert (path, "song.AAF", "--aaf-level=notes");
  g_autoptr (JsonObject) narrow = convert (path, "narrow.aaf", "--aaf-channels=1");
  g_autoptr (JsonObject) back = convert (aaf_path, "back.eau", "--revision=2");

  g_assert_true (json_object_get_null_member (get_channel (stripped, 0), "name"));
  g_assert_cmpint (json_object_get_int_member (second, "revision"), ==, 2);
  g_assert_cmpint (json_object_get_int_member (kept, "revision"), ==, 2);
  g_assert_cmpstr (json_object_get_string_member (aaf, "level"), ==, "notes");
  g_assert_cmpint (json_object_get_int_member (aaf, "notes"), ==, 3);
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

/* The first group of each match of @pattern, in which ^ is the start of any line. */
static GStrv
dup_matches (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GStrvBuilder) found = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match);
       g_match_info_next (match, NULL)) {
    g_autofree char *group = g_match_info_fetch (match, 1);

    g_strv_builder_add (found, group);
  }

  return g_strv_builder_end (found);
}

/* What a page says of @command and of every command. Each section starts with @mark. */
static char *
dup_sections (const char *page, const char *mark, const char *command)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, page, NULL);
  g_autofree char *pattern =
    g_strdup_printf ("(?s)^%s (?:Every command|%s)\\b(.*?)(?=^%s |\\z)", mark, command, mark);
  g_autoptr (GString) text = NULL;
  g_autofree char *contents = NULL;
  g_auto (GStrv) sections = NULL;

  g_assert_true (g_file_get_contents (path, &contents, NULL, NULL));
  text = g_string_new (contents);
  g_string_replace (text, "\\-", "-", 0);
  sections = dup_matches (pattern, text->str);
  g_assert_cmpuint (g_strv_length (sections), ==, 2);

  return g_strjoinv ("", sections);
}

/* What bash offers for the last of @words, a line to each. */
static char *
complete (const char *words)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "data/ondine-cli.bash", NULL);
  const char *script =
    ". \"$0\"; COMP_WORDS=(ondine-cli $1); COMP_CWORD=$((${#COMP_WORDS[@]} - 1));"
    "_ondine_cli; printf '%s\\n' \"${COMPREPLY[@]}\"";
  const char *argv[] = { "bash", "-c", script, path, words, NULL };
  char *out;

  g_assert_true (g_spawn_sync (NULL, (char **) argv, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, &out,
                               NULL, NULL, NULL));

  return out;
}

static void
assert_same_flags (const char *where, const char *text, const char *help)
{
  const char *flag = "(--[a-z][a-z-]*)";
  g_auto (GStrv) named = dup_matches (flag, text);
  g_auto (GStrv) offered = dup_matches (flag, help);

  for (guint i = 0; offered[i]; i++) {
    if (!g_strv_contains ((const char *const *) named, offered[i]))
      g_test_fail_printf ("%s lacks %s", where, offered[i]);
  }

  for (guint i = 0; named[i]; i++) {
    if (!g_strv_contains ((const char *const *) offered, named[i]) &&
        !g_str_equal (named[i], "--version"))
      g_test_fail_printf ("%s has %s, which its command does not take", where, named[i]);
  }
}

static void
check_documents (const char *command)
{
  g_autoptr (OndTestRun) help = ond_test_run_cli (NULL, command, "--help", NULL);
  g_autofree char *page = dup_sections ("help/reference/command-line.md", "##", command);
  g_autofree char *manual = dup_sections ("data/ondine-cli.1", "\\.S[SH]", command);
  g_autofree char *words = g_strconcat (command, " --", NULL);
  g_autofree char *flags = complete (words);
  g_autofree char *itself = complete (command);

  g_assert_cmpstr (g_strchomp (itself), ==, command);
  assert_same_flags ("command-line.md", page, help->out);
  assert_same_flags ("The manual page", manual, help->out);
  assert_same_flags ("The completion", flags, help->out);
}

static void
test_documents (void)
{
  g_autoptr (OndTestRun) usage = ond_test_run_cli (NULL, "--help", NULL);
  g_auto (GStrv) commands = dup_matches ("^  ([a-z]+) ", usage->out);
  g_autofree char *value = complete ("convert a --to = ea");

  g_assert_cmpuint (g_strv_length (commands), >=, 6);
  g_assert_cmpstr (value, ==, "eau\neaut\n");

  for (guint i = 0; commands[i]; i++)
    check_documents (commands[i]);
}

static OndTestRun *
convert_to (GBytes *input, const char *format, const char *option)
{
  OndTestRun *run =
    ond_test_run_cli (input, "convert", "-", "-o", "-", "--to", format, option, NULL);

  g_assert_cmpint (run->status, ==, 0);

  return run;
}

static void
test_text_revision (void)
{
  g_autoptr (GBytes) binary = ond_test_parse_hex ("00'EAU' 01f4 00000000 00000002 0505 00000000");
  g_autoptr (OndTestRun) usual = convert_to (binary, "eaut", NULL);
  g_autoptr (OndTestRun) second = convert_to (binary, "eaut", "--revision=2");
  g_autoptr (OndTestRun) kept = convert_to (binary, "eaut", "--keep-revision");
  g_autoptr (OndTestRun) kept_first = convert_to (usual->bytes, "eaut", "--keep-revision");
  g_autoptr (OndTestRun) again = convert_to (second->bytes, "eaut", NULL);
  g_autoptr (OndTestRun) first = convert_to (second->bytes, "eaut", "--revision=1");
  g_autoptr (OndTestRun) back = convert_to (second->bytes, "eau", NULL);

  g_assert_true (g_str_has_prefix (usual->out, "tempo"));
  ond_assert_contains (usual->err, "converted to EAU 1");
  g_assert_true (g_str_has_prefix (second->out, "eau 2;"));
  g_assert_cmpstr (second->err, ==, "");
  g_assert_cmpstr (kept->out, ==, second->out);
  g_assert_cmpstr (kept_first->out, ==, usual->out);
  g_assert_cmpstr (again->out, ==, second->out);
  g_assert_cmpstr (again->err, ==, "");
  g_assert_cmpstr (first->out, ==, usual->out);
  ond_assert_same_bytes (back->bytes, binary);
}

/* Runs @line, in which each word that starts with "@" is a scratch file. */
static gint
run_line (const char *line, const char *last)
{
  g_auto (GStrv) words = g_strsplit (line, " ", -1);
  const char *all[9] = { NULL };
  g_autoptr (OndTestRun) run = NULL;
  guint n = 0;

  for (; words[n]; n++) {
    g_autofree char *word = words[n];

    words[n] = *word == '@' ? ond_test_dup_scratch_path (word + 1) : g_strdup (word);
    all[n] = words[n];
  }

  all[n] = last;
  run =
    ond_test_run_cli (NULL, all[0], all[1], all[2], all[3], all[4], all[5], all[6], all[7], NULL);

  return run->status;
}

static void
test_inputs_are_safe (void)
{
  static const struct {
    const char *victim;
    const char *line;
    gint status; /* Without --force. */
  } cases[] = {
    { "bank.eau", "convert @other.mid --bank @bank.eau -o @bank.eau", 2 },
    { "bank.eau", "shrink @other.mid --bank @bank.eau -o @bank.eau", 2 },
    { "bank.eau", "render @other.mid --bank @bank.eau -o @bank.eau --to=wav", 2 },
    { "other.eau", "convert @other.mid --bank @other.eau -o @./ --to=eau", 1 },
    { "a.eau", "convert @a.eau -o @a.eau --to=aaf", 1 },
    { "a.eau", "render @a.eau -o @a.eau --to=wav", 2 },
    { "a-00-Lead-é-2J.eau", "render @a-00-Lead-é-2J.eau -o @a.eau --to=wav --stems", 2 },
    { "a.eau", "convert @a.eau -o @a.eau --strip", 0 },
    { "a.eau", "convert @a.eau -o @a.eau --to=eaut", 0 },
  };

  g_free (save_song ("other.mid"));

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *path = save_song (cases[i].victim);
    g_autoptr (GBytes) before = ond_test_load_bytes (path);
    g_autoptr (GBytes) after = NULL;

    g_test_message ("%s", cases[i].line);
    g_assert_cmpint (run_line (cases[i].line, NULL), ==, cases[i].status);
    after = ond_test_load_bytes (path);
    g_assert_cmpint (g_bytes_equal (before, after), ==, cases[i].status != 0);
    g_assert_cmpint (run_line (cases[i].line, "--force"), ==, 0);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/cli/info", test_info);
  g_test_add_func ("/cli/text-revision", test_text_revision);
  g_test_add_func ("/cli/convert-through-every-format", test_convert_through_every_format);
  g_test_add_func ("/cli/convert-options", test_convert_options);
  g_test_add_func ("/cli/convert-warns-of-players", test_convert_warns_of_players);
  g_test_add_func ("/cli/bad-usage", test_bad_usage);
  g_test_add_func ("/cli/failures", test_failures);
  g_test_add_func ("/cli/documents", test_documents);
  g_test_add_func ("/cli/inputs-are-safe", test_inputs_are_safe);

  return g_test_run ();
}
