/* What the commands share: reading, warnings and progress. */

#include "cli/ond-cli.h"

#include "convert/revision/ond-revision-convert.h"

#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <stdio.h>
#include <unistd.h>

#define PROGRESS_DELAY (300 * OND_MILLISECOND)

static OndRevision revision;
static char *bank_path;
static OndSong *bank;
static OndMidiFidelity fidelity;

static gboolean
parse_revision (const char *option, const char *value, gpointer data, GError **error)
{
  if (!g_str_equal (value, "1") && !g_str_equal (value, "2"))
    return ond_cli_fail_usage (error, _ ("%s takes 1 or 2, not “%s”"), option, value);

  revision = *value == '1' ? OND_REVISION_1 : OND_REVISION_2;

  return TRUE;
}

static gboolean
parse_fidelity (const char *option, const char *value, gpointer data, GError **error)
{
  if (!g_str_equal (value, "faithful") && !g_str_equal (value, "smallest"))
    return ond_cli_fail_usage (error, _ ("%s takes faithful or smallest, not “%s”"), option, value);

  fidelity = *value == 'f' ? OND_MIDI_FAITHFUL : OND_MIDI_SMALLEST;

  return TRUE;
}

const GOptionEntry ond_cli_input_options[] = {
  { "revision", 0, 0, G_OPTION_ARG_CALLBACK, parse_revision,
    N_ ("Use EAU 1, or EAU 2 for Egg since November 2025"), "1|2" },
  { "bank", 0, 0, G_OPTION_ARG_FILENAME, &bank_path,
    N_ ("Take the instruments for MIDI from this file"), N_ ("FILE") },
  { "import", 0, 0, G_OPTION_ARG_CALLBACK, parse_fidelity,
    N_ ("Make General MIDI as faithful (the default) or as small as it can be"),
    "faithful|smallest" },
  { NULL },
};

gboolean
ond_cli_is_stdio (const char *path)
{
  return g_str_equal (path, "-");
}

char *
ond_cli_dup_input_name (const char *path)
{
  return ond_cli_is_stdio (path) ? g_strdup (_ ("standard input")) : g_filename_display_name (path);
}

char *
ond_cli_dup_printable (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  GString *printable = g_string_new (NULL);

  for (const char *c = valid; *c; c = g_utf8_next_char (c)) {
    const gunichar character = g_utf8_get_char (c);

    if (g_unichar_iscntrl (character))
      g_string_append_printf (printable, "\\x%02x", character);
    else
      g_string_append_unichar (printable, character);
  }

  return g_string_free (printable, FALSE);
}

void
ond_cli_warn (const char *name, const OndReport *report)
{
  for (guint i = 0; i < ond_report_get_length (report); i++) {
    g_autofree char *entry = ond_report_entry_format (ond_report_get (report, i));
    g_autofree char *line = g_strdup_printf (_ ("%s: warning: %s"), name, entry);
    g_autofree char *printable = ond_cli_dup_printable (line);

    g_printerr ("%s\n", printable);
  }
}

void
ond_cli_print_error (const GError *error)
{
  g_autofree char *message = ond_cli_dup_printable (error->message);

  g_printerr ("ondine-cli: %s\n", message);
}

void
ond_cli_print_json (JsonNode *root)
{
  g_autofree char *text = json_to_string (root, TRUE);

  /* Not g_print(), which would convert it: JSON is UTF-8 in every locale. */
  puts (text);
}

static OndOriginal *
read_path (const char *path, const OndReadOptions *options, OndReport *report, GError **error)
{
  g_autofree char *name = ond_cli_dup_input_name (path);
  g_autoptr (GBytes) bytes = NULL;

  if (ond_cli_is_stdio (path)) {
    g_autoptr (GInputStream) stream = g_unix_input_stream_new (STDIN_FILENO, FALSE);

    bytes = ond_stream_load_bytes (stream, name, NULL, error);
  } else {
    g_autoptr (GFile) file = g_file_new_for_path (path);

    bytes = ond_file_load_bytes (file, NULL, error);
  }

  return bytes ? ond_original_read (bytes, name, options, report, error) : NULL;
}

const char *
ond_cli_get_bank_path (void)
{
  return bank_path;
}

OndRevision
ond_cli_get_revision (void)
{
  return revision;
}

gboolean
ond_cli_load_bank (GError **error)
{
  g_autoptr (OndOriginal) original = NULL;
  g_autofree char *name = NULL;

  if (!bank_path || bank)
    return TRUE;

  name = ond_cli_dup_input_name (bank_path);
  original = read_path (bank_path, &(OndReadOptions){ .revision = revision }, NULL, error);

  if (original && original->content->song && original->content->song->channels->len > 0)
    bank = ond_song_ref (original->content->song);
  else if (original)
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("%s: this file holds no instruments"), name);

  return bank != NULL;
}

OndOriginal *
ond_cli_read (const char *path, OndReport *report, GError **error)
{
  return ond_cli_load_bank (error)
           ? read_path (
               path, &(OndReadOptions){ .revision = revision, .bank = bank, .fidelity = fidelity },
               report, error)
           : NULL;
}

OndOriginal *
ond_cli_read_item (const OndGameItem *item,
                   OndRevision game_revision,
                   OndReport *report,
                   GError **error)
{
  const OndReadOptions options = { .revision = revision ? revision : game_revision,
                                   .bank = bank,
                                   .fidelity = fidelity };

  return ond_game_item_read (item, &options, report, error);
}

OndContent *
ond_cli_apply_revision (const OndOriginal *original, OndReport *report)
{
  g_autoptr (OndSong) song = NULL;

  if (!original->content->song || !revision)
    return ond_content_ref (original->content);

  song = ond_song_convert_revision (original->content->song, revision, report);

  return ond_content_new_for_song (song);
}

gboolean
ond_cli_is_game (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return *path && !ond_cli_is_stdio (path) && ond_game_recognize (file);
}

OndGame *
ond_cli_open_game (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return ond_cli_load_bank (error) ? ond_game_open (file, NULL, error) : NULL;
}

OndContent *
ond_cli_load_and_warn (const char *path, const OndFormat **format, GError **error)
{
  g_autofree char *name = ond_cli_dup_input_name (path);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) original = ond_cli_read (path, report, error);
  OndContent *content = original ? ond_cli_apply_revision (original, report) : NULL;
  g_autoptr (OndReport) warnings = ond_report_dup_warnings (report);

  if (content)
    ond_cli_warn (name, warnings);

  if (content && format)
    *format = ond_format_for_content (original->bytes, NULL);

  return content;
}

OndCliProgress
ond_cli_progress_start (const char *label)
{
  return (OndCliProgress){ isatty (STDERR_FILENO) ? label : NULL,
                           g_get_monotonic_time () + PROGRESS_DELAY, -1 };
}

void
ond_cli_progress_update (double fraction, gpointer progress)
{
  OndCliProgress *self = progress;
  const gint percent = (gint) (fraction * 100);

  if (!self->label || percent == self->percent || g_get_monotonic_time () < self->show_at)
    return;

  self->percent = percent;
  g_printerr ("\r%s %3d%%", self->label, percent);
}

void
ond_cli_progress_finish (OndCliProgress *self)
{
  if (self->percent >= 0)
    g_printerr ("\r\033[K");

  self->percent = -1;
}
