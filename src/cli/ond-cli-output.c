#include "cli/ond-cli.h"

#include <glib/gi18n.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Egg's sounds have no extension, so a name without one means EAU. */
static const OndFormat *
find_format (const char *output, const char *format_id, GError **error)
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

const OndFormat *
ond_cli_choose_format (const char *output, const char *format_id, GError **error)
{
  const OndFormat *format;

  if (!output || !*output) {
    ond_cli_fail_usage (error, _ ("no output file was given; add -o FILE"));
    return NULL;
  }

  format = find_format (output, format_id, error);

  if (format == ond_format_for_id ("eaut") && ond_cli_get_revision () == OND_REVISION_2) {
    ond_cli_fail_usage (error, _ ("EAU 2 has no text form, so leave out --revision 2"));
    return NULL;
  }

  return format;
}

gboolean
ond_cli_replaces_input (const char *output, const char *input)
{
  struct stat from;
  struct stat to;

  return (ond_cli_is_stdio (input) ? fstat (STDIN_FILENO, &from) : stat (input, &from)) == 0 &&
         !ond_cli_is_stdio (output) && stat (output, &to) == 0 && S_ISREG (to.st_mode) &&
         from.st_dev == to.st_dev && from.st_ino == to.st_ino;
}
