/* ondine-cli convert: from any format to any other. */

#include "cli/ond-cli-batch.h"

#include "convert/aaf/ond-aaf-convert.h"
#include "convert/ond-format.h"
#include "edit/time/ond-tempo-fit.h"
#include "export/ond-aaf-player.h"
#include "game/ond-build-rules.h"
#include "game/ond-conventions.h"

#include <glib/gi18n.h>

static char *output;
static char *format_id;
static gboolean keep_revision;
static gboolean keep_channels;
static OndWriteOptions write_options;
static OndAafOptions aaf_options;
static gboolean has_aaf_level;
static gboolean adds_aaf_player;

static gboolean
parse_aaf_channels (const char *option, const char *value, gpointer data, GError **error)
{
  guint64 n_channels;

  if (!g_ascii_string_to_unsigned (value, 10, 1, OND_AAF_MAX_COLUMNS, &n_channels, NULL))
    return ond_cli_fail_usage (error, _ ("%s takes a number from 1 to %d, not “%s”"), option,
                               OND_AAF_MAX_COLUMNS, value);

  aaf_options.n_channels = (guint) n_channels;

  return TRUE;
}

static gboolean
parse_aaf_level (const char *option, const char *value, gpointer data, GError **error)
{
  has_aaf_level = TRUE;

  return ond_aaf_level_parse (value, &aaf_options.level) ||
         ond_cli_fail_usage (error, _ ("%s takes notes, volume-wave or full, not “%s”"), option,
                             value);
}

static gboolean
parse_aaf_drums (const char *option, const char *value, gpointer data, GError **error)
{
  return ond_aaf_drums_parse (value, &aaf_options.drums) ||
         ond_cli_fail_usage (error, _ ("%s takes omit or blips, not “%s”"), option, value);
}

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("Write to this file, or into this folder"), N_ ("FILE") },
  { "to", 0, 0, G_OPTION_ARG_STRING, &format_id, N_ ("The format to write, whatever the extension"),
    "eau|eaut|midi|aaf" },
  { "strip", 0, 0, G_OPTION_ARG_NONE, &write_options.strip,
    N_ ("Leave out the names, the grid and the sections, which a game does not need"), NULL },
  { "keep-revision", 0, 0, G_OPTION_ARG_NONE, &keep_revision,
    N_ ("Write EAU-Text in the song’s own revision"), NULL },
  { "keep-channels", 0, 0, G_OPTION_ARG_NONE, &keep_channels,
    N_ ("In MIDI, do not move a kit to channel 10, or a tune away from it"), NULL },
  { "aaf-channels", 0, 0, G_OPTION_ARG_CALLBACK, parse_aaf_channels,
    N_ ("Spread a song over at most this many AAF channels (default 8)"), "N" },
  { "aaf-level", 0, 0, G_OPTION_ARG_CALLBACK, parse_aaf_level,
    N_ ("The kinds of AAF cell that a song may use (default full)"), "notes|volume-wave|full" },
  { "aaf-drums", 0, 0, G_OPTION_ARG_CALLBACK, parse_aaf_drums,
    N_ ("What a song's drums become in AAF (default omit)"), "omit|blips" },
  { "aaf-player", 0, 0, G_OPTION_ARG_NONE, &adds_aaf_player,
    N_ ("Put aafplay.lua, a player for OpenComputers, beside an AAF file"), NULL },
  { NULL },
};

/* Text is EAU 1, which Egg's own tools read, unless the user or the input asks for EAU 2. */
static OndRevision
choose_revision (const OndOriginal *original, const OndFormat *format, OndReport *report)
{
  const OndSong *song = original->content->song;

  if (ond_cli_get_revision () || keep_revision || format != &ond_format_eau_text ||
      original->format == format || !song || song->revision == OND_REVISION_1)
    return ond_cli_get_revision ();

  ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                  _ ("EAU 2 has no text form in Egg, so the song was converted to EAU 1; "
                     "--revision 2 writes Ondine’s own"));

  return OND_REVISION_1;
}

static OndContent *
convert (const OndOriginal *original, const OndFormat *format, OndReport *report, GError **error)
{
  const OndContent *content = original->content;
  g_autoptr (OndContent) converted = ond_content_convert_for_format (
    content, format, choose_revision (original, format, report), &aaf_options, report, error);

  if (converted && converted->aaf_song && content->song && !has_aaf_level && !adds_aaf_player &&
      ond_aaf_summarize (converted->aaf_song).level == OND_AAF_LEVEL_FULL)
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("No published player reads ADSR; --aaf-player adds one that does, and with "
                       "--aaf-level notes all of them read the file"));

  /* Fit the tempo, so that the notes fall on a sequencer's beats. */
  if (converted && format == ond_format_for_id ("midi")) {
    g_autoptr (OndSong) fitted = ond_song_fit_tempo (converted->song);

    ond_content_unref (converted);
    converted = ond_content_new_for_song (fitted);
  }

  return g_steal_pointer (&converted);
}

/* Whether converting @bytes back gives the file that was read. */
static gboolean
can_be_undone (GBytes *bytes, const OndOriginal *original)
{
  g_autoptr (OndOriginal) result = ond_original_read (bytes, "", NULL, NULL, NULL);
  g_autoptr (GBytes) back =
    result && ond_format_can_hold (original->format, result->content)
      ? ond_format_write (original->format, result->content, result, NULL, NULL, NULL)
      : NULL;

  return back && g_bytes_equal (back, original->bytes);
}

/* Whether @bytes lack something that @original holds. @report is from making them. */
static gboolean
loses_something (GBytes *bytes,
                 const OndFormat *format,
                 const OndOriginal *original,
                 const OndReport *report)
{
  const OndSong *song = original->content->song;
  const OndRevision revision = ond_cli_get_revision ();
  const gboolean changes_revision = song && revision && revision != song->revision;

  /* No report mentions a file's layout or comments. */
  if (g_bytes_get_size (original->bytes) > 0 &&
      (format != original->format || (changes_revision && format == &ond_format_eau_text)))
    return !can_be_undone (bytes, original);

  return ond_report_count (report, OND_REPORT_DROPPED) > 0 ||
         (changes_revision && ond_report_count (report, OND_REPORT_APPROXIMATED) > 0);
}

/* Adds to @report all that the file would lose. @reading is the report from reading @original. */
static GBytes *
write_bytes (const OndOriginal *original,
             const OndReport *reading,
             const OndFormat *format,
             gboolean replaces_input,
             gboolean is_for_game,
             OndReport *report,
             GError **error)
{
  /* A game's code may address a channel by its number. */
  const OndWriteOptions written = { write_options.strip, .renumbers = !keep_channels &&
                                                                      !is_for_game &&
                                                                      original->format != format };
  g_autoptr (OndReport) writing = ond_report_new ();
  g_autoptr (OndReport) lost = NULL;
  g_autoptr (OndContent) content = convert (original, format, writing, error);
  g_autoptr (GBytes) bytes =
    content ? ond_format_write (format, content, original, &written, writing, error) : NULL;

  if (!bytes)
    return NULL;

  lost =
    ond_format_filter_reading (format, content, write_options.strip ? NULL : original, reading);
  ond_report_merge (report, lost);
  ond_report_merge (report, writing);

  if (replaces_input && loses_something (bytes, format, original, report) &&
      !ond_cli_allow_loss (error))
    return NULL;

  return g_steal_pointer (&bytes);
}

/* @file may be %NULL. */
static gboolean
is_in_game (GFile *file)
{
  g_autoptr (GFile) folder = file ? ond_file_find_data_folder (file, NULL) : NULL;

  return folder != NULL;
}

static gboolean
is_path_in_game (const char *path)
{
  g_autoptr (GFile) file = ond_cli_is_stdio (path) ? NULL : g_file_new_for_path (path);

  return is_in_game (file);
}

/* @data is the format of --to, or %NULL. Egg's sounds have no extension. */
static const char *
get_extension (const OndCliTask *task, gconstpointer data)
{
  const OndFormat *format = data;

  if (format == &ond_format_eau && task->game && task->item->type == OND_ITEM_SOUND)
    return "";

  return format ? format->extensions[0] : NULL;
}

static gboolean
add_player (const OndFormat *format, GFile *file, OndReport *report, GError **error)
{
  return !adds_aaf_player || !format->holds_aaf || ond_aaf_player_save_beside (file, report, error);
}

/* A damaged resource is reported, and still written, as it can be had in no other way. */
static gboolean
extract (OndCliTask *task, GError **error)
{
  g_autoptr (OndOriginal) original = NULL;

  if (ond_file_save_bytes (task->output, task->item->bytes, error))
    original = ond_cli_read_item (task->item, task->revision, NULL, error);

  return original != NULL;
}

static gboolean
convert_task (OndCliTask *task, gconstpointer data, GError **error)
{
  const OndGameItem *item = task->item;
  const gboolean replaces_input =
    item->file &&
    ond_cli_replaces_input (g_file_peek_path (task->output), g_file_peek_path (item->file));
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (OndOriginal) original = NULL;
  g_autoptr (GBytes) bytes = NULL;

  task->summary = ond_file_dup_name (task->output);

  if (item->bytes && !data && !ond_cli_get_revision () && !write_options.strip)
    return extract (task, error);

  original = ond_cli_read_item (item, task->revision, reading, error);

  if (!original)
    return FALSE;

  bytes = write_bytes (original, reading, data ? data : original->format, replaces_input,
                       task->game || is_in_game (item->file) || is_in_game (task->output),
                       task->report, error);

  if (!bytes)
    g_prefix_error (error, "%s: ", item->label);

  return bytes && ond_file_save_bytes (task->output, bytes, error) &&
         add_player (data ? data : original->format, task->output, task->report, error);
}

static gboolean
run_batch (const char *const *inputs, GError **error)
{
  const OndFormat *format = format_id ? ond_cli_choose_format ("/", format_id, error) : NULL;
  const OndCliBatch batch = { _ ("Converting…"), 0, get_extension, convert_task, format };

  return (format || !format_id) && ond_cli_run_batch (&batch, inputs, output, error);
}

/* Warns if the output is in a game that could not build or play it. */
static void
warn_about_game (GBytes *bytes)
{
  g_autoptr (GFile) file = g_file_new_for_path (output);
  g_autofree char *file_name = g_file_get_basename (file);
  g_autofree char *name = g_filename_display_name (output);
  OndItemType type;
  g_autoptr (OndGame) game = ond_cli_is_stdio (output) ? NULL : ond_game_open_around (file, &type);
  g_autoptr (GPtrArray) problems =
    game ? ond_game_check_file (game, type, file_name, bytes, ond_game_find_revision (game)) : NULL;
  g_autoptr (OndReport) report = ond_report_new ();

  for (guint i = 0; problems && i < problems->len; i++)
    ond_report_add (report, OND_REPORT_NOTICE, 1, "%s",
                    ((const OndBuildProblem *) problems->pdata[i])->message);

  ond_cli_warn (name, report);
}

static gboolean
save (const OndFormat *format, GBytes *bytes, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (output);
  g_autofree char *name = g_filename_display_name (output);
  g_autoptr (OndReport) report = ond_report_new ();
  const gboolean ok =
    ond_cli_save_bytes (output, bytes, error) && add_player (format, file, report, error);

  ond_cli_warn (name, report);

  return ok;
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) original = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  const OndFormat *format;

  if (ond_cli_is_batch (inputs, output))
    return run_batch (inputs, error);

  if (adds_aaf_player && output && ond_cli_is_stdio (output))
    return ond_cli_fail_usage (error, _ ("--aaf-player needs a file to put the player beside"));

  format = ond_cli_choose_format (output, format_id, error);

  if (format && ond_cli_check_output (output, inputs[0], error))
    original = ond_cli_read (inputs[0], reading, error);

  if (!original)
    return FALSE;

  bytes = write_bytes (original, reading, format, ond_cli_replaces_input (output, inputs[0]),
                       is_path_in_game (inputs[0]) || is_path_in_game (output), report, error);
  ond_cli_warn (name, report);

  if (!bytes) {
    g_prefix_error (error, "%s: ", name);
    return FALSE;
  }

  warn_about_game (bytes);

  return save (format, bytes, error);
}

const OndCommand ond_command_convert = {
  .name = "convert",
  .synopsis = N_ ("IN… -o OUT"),
  .summary = N_ ("Write a song as EAU, EAU-Text, MIDI or AAF"),
  .options = options,
  .takes_many = TRUE,
  .writes_files = TRUE,
  .run = run,
};
