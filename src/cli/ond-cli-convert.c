/* ondine-cli convert: from any format to any other. */

#include "ond-cli.h"

#include <glib/gi18n.h>
#include <string.h>

static char *output;
static char *format_id;
static OndWriteOptions write_options;

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output, N_ ("Write to this file"), N_ ("FILE") },
  { "to", 0, 0, G_OPTION_ARG_STRING, &format_id, N_ ("The format to write, whatever the extension"),
    "eau|eaut|midi|aaf" },
  { "strip", 0, 0, G_OPTION_ARG_NONE, &write_options.strip,
    N_ ("Leave out the names and the grid, which a game does not need"), NULL },
  { NULL },
};

/* Egg's sounds have no extension, so a name without one means EAU. */
static const OndFormat *
choose_format (GError **error)
{
  g_autofree char *base = g_path_get_basename (output);
  const OndFormat *format =
    format_id ? ond_format_for_id (format_id) : ond_format_for_file_name (base);

  if (format)
    return format;

  if (format_id)
    ond_cli_fail_usage (error, _ ("--to takes eau, eaut, midi or aaf, not “%s”"), format_id);
  else if (strchr (base, '.'))
    ond_cli_fail_usage (
      error,
      _ ("the name “%s” does not say which format to write; add --to, or use “render” for audio"),
      output);
  else
    format = ond_format_for_id ("eau");

  return format;
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndPiece) piece = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  const OndFormat *format;

  if (!output)
    return ond_cli_fail_usage (error, _ ("no output file was given; add -o FILE"));

  format = choose_format (error);
  piece = format ? ond_cli_load (inputs[0], NULL, report, error) : NULL;

  if (!piece)
    return FALSE;

  bytes = format->write (piece, &write_options, report, error);

  if (!bytes) {
    g_prefix_error (error, "%s: ", name);
    return FALSE;
  }

  ond_cli_warn (name, report);

  return ond_cli_save_bytes (output, bytes, error);
}

const OndCommand ond_command_convert = {
  .name = "convert",
  .synopsis = N_ ("IN -o OUT"),
  .summary = N_ ("Write a song as EAU, EAU-Text, MIDI or AAF"),
  .options = options,
  .run = run,
};
