/* ondine-cli match: makes an instrument or a sound out of a recording. */

#include "cli/ond-cli.h"
#include "convert/ond-format.h"
#include "match/ond-match.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum {
  MAX_THREADS = 64
};

static char *output;
static char *format_id;
static gboolean as_json;
static guint pick = 1;
static OndMatchOptions match_options;

static gboolean
parse_goal (const char *option, const char *value, gpointer data, GError **error)
{
  if (g_str_equal (value, "instrument"))
    match_options.goal = OND_MATCH_INSTRUMENT;
  else if (g_str_equal (value, "sound"))
    match_options.goal = OND_MATCH_SOUND;
  else
    return ond_cli_fail_usage (error, _ ("%s takes instrument or sound, not “%s”"), option, value);

  return TRUE;
}

static gboolean
parse_count (const char *option, const char *value, gpointer data, GError **error)
{
  const gboolean is_pick = g_str_equal (option, "--pick");
  const gint maximum = is_pick ? OND_MATCH_MAX_CANDIDATES : MAX_THREADS;
  guint64 count;

  if (!g_ascii_string_to_unsigned (value, 10, 1, (guint64) maximum, &count, NULL))
    return ond_cli_fail_usage (error, _ ("%s takes a number from 1 to %d, not “%s”"), option,
                               maximum, value);

  *(is_pick ? &pick : &match_options.n_threads) = (guint) count;

  return TRUE;
}

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write to this file"), N_ ("FILE") },
  { "to", 0, 0, G_OPTION_ARG_STRING, &format_id, N_ ("The format to write, whatever the extension"),
    "eau|eaut|midi|aaf" },
  { "as", 0, 0, G_OPTION_ARG_CALLBACK, parse_goal,
    N_ ("Make one instrument, or a sound of layers (default: an instrument if there is a pitch)"),
    "instrument|sound" },
  { "pick", 0, 0, G_OPTION_ARG_CALLBACK, parse_count,
    N_ ("Write this one of the listed matches (default 1)"), "N" },
  { "json", 0, 0, G_OPTION_ARG_NONE, &as_json,
    N_ ("Print the measurements and the matches as JSON"), NULL },
  { "threads", 0, 0, G_OPTION_ARG_CALLBACK, parse_count,
    N_ ("Search on this many threads, which does not change the result"), "N" },
  { NULL },
};

static void
add_number (JsonBuilder *builder, const char *name, double number)
{
  json_builder_set_member_name (builder, name);
  json_builder_add_double_value (builder, round (number * 1e6) / 1e6);
}

static void
add_point (JsonBuilder *builder, double ms, const char *name, double value)
{
  json_builder_begin_object (builder);
  add_number (builder, "ms", round (ms));
  add_number (builder, name, value);
  json_builder_end_object (builder);
}

static void
begin_array (JsonBuilder *builder, const char *name)
{
  json_builder_set_member_name (builder, name);
  json_builder_begin_array (builder);
}

static void
add_line (JsonBuilder *builder, const char *name, const OndPolyline *line, const char *unit)
{
  begin_array (builder, name);

  for (guint i = 0; i < line->n_nodes; i++)
    add_point (builder, line->ms[i], unit, line->values[i]);

  json_builder_end_array (builder);
}

static char *
dup_json (const OndMatch *match)
{
  const OndAnalysis *analysis = &match->analysis;
  g_autoptr (JsonBuilder) builder = json_builder_begin_object (json_builder_new ());
  g_autoptr (JsonNode) root = NULL;

  json_builder_set_member_name (builder, "as");
  json_builder_add_string_value (builder, match->is_instrument ? "instrument" : "sound");
  add_number (builder, "length_ms", round (analysis->ms));

  if (match->hz > 0)
    add_number (builder, "pitch_hz", match->hz);

  add_line (builder, "level", &analysis->level, "amplitude");
  add_line (builder, "bend", &analysis->cents, "cents");
  begin_array (builder, "brightness");

  for (guint i = 0; i < OND_ANALYSIS_N_TIMBRES; i++)
    add_point (builder, analysis->timbres[i].ms, "hz", round (analysis->timbres[i].brightness_hz));

  json_builder_end_array (builder);
  begin_array (builder, "matches");

  for (guint i = 0; i < match->n_candidates; i++) {
    json_builder_begin_object (builder);
    json_builder_set_member_name (builder, "title");
    json_builder_add_string_value (builder, match->candidates[i].title);
    add_number (builder, "distance", match->candidates[i].distance);
    json_builder_end_object (builder);
  }

  root = json_builder_get_root (json_builder_end_object (json_builder_end_array (builder)));

  return json_to_string (root, TRUE);
}

static void
print_summary (const OndMatch *match)
{
  /* Standard output may be taken by the song. */
  void (*print) (const char *, ...) = ond_cli_is_stdio (output) ? g_printerr : g_print;
  g_autofree char *text = match->hz > 0 ? ond_match_format_pitch (match->hz) : NULL;

  if (text)
    /* Translators: %s is like “A4 (440.0 Hz)”. */
    print (_ ("Pitch: %s\n"), text);
  else
    print (_ ("No steady pitch\n"));

  for (guint i = 0; i < match->n_candidates; i++) {
    g_autofree char *similarity = ond_candidate_format_similarity (&match->candidates[i]);

    print ("%c %u  %s  %s\n", i + 1 == pick ? '*' : ' ', i + 1, similarity,
           match->candidates[i].title);
  }
}

static OndSound *
read_recording (const char *path, const char *name, OndReport *report, GError **error)
{
  g_autoptr (GInputStream) stream = NULL;
  g_autoptr (GFile) file = NULL;

  if (ond_cli_is_stdio (path)) {
    stream = g_unix_input_stream_new (STDIN_FILENO, FALSE);

    return ond_recording_read (stream, name, report, NULL, error);
  }

  file = g_file_new_for_path (path);

  return ond_recording_load (file, report, NULL, error);
}

static OndMatch *
find_match (const char *path, const OndSound *recording, OndReport *report, GError **error)
{
  g_autofree char *base = g_filename_display_basename (path);
  g_autofree char *name = ond_cli_is_stdio (path) ? NULL : ond_match_dup_name (base);
  OndCliProgress progress = ond_cli_progress_start (_ ("Matching"));
  OndMatchOptions settings = match_options;
  OndMatch *match;

  settings.revision = MAX (ond_cli_get_revision (), OND_REVISION_1);
  settings.name = name;
  settings.progress = ond_cli_progress_update;
  settings.progress_data = &progress;
  match = ond_match_new (recording, &settings, report, NULL, error);
  ond_cli_progress_finish (&progress);

  return match;
}

static GBytes *
encode (const OndSong *song, const OndFormat *format, OndReport *report, GError **error)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndContent) converted =
    ond_content_convert_for_format (content, format, 0, NULL, report, error);

  return converted ? format->write (converted, &(OndWriteOptions){ 0 }, report, error) : NULL;
}

static gboolean
run (const char *const *inputs, GError **error)
{
  const OndFormat *format = ond_cli_choose_format (output, format_id, error);
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSound) recording = NULL;
  g_autoptr (OndMatch) match = NULL;
  g_autoptr (GBytes) bytes = NULL;

  if (!format)
    return FALSE;

  if (as_json && ond_cli_is_stdio (output))
    return ond_cli_fail_usage (error, _ ("--json needs standard output, so give -o a file"));

  if (!ond_cli_check_output (output, NULL, error))
    return FALSE;

  recording = read_recording (inputs[0], name, report, error);
  match = recording ? find_match (inputs[0], recording, report, error) : NULL;

  if (!match)
    return FALSE;

  pick = MIN (pick, match->n_candidates);
  bytes = encode (match->candidates[pick - 1].song, format, report, error);
  ond_cli_warn (name, report);

  if (!bytes || !ond_cli_save_bytes (output, bytes, error))
    return FALSE;

  if (as_json) {
    g_autofree char *text = dup_json (match);

    puts (text);
  } else {
    print_summary (match);
  }

  return TRUE;
}

const OndCommand ond_command_match = {
  .name = "match",
  .synopsis = N_ ("IN -o OUT"),
  .summary = N_ ("Make an instrument or a sound that is like a recording"),
  .options = options,
  .writes_files = TRUE,
  .run = run,
};
