/* Writes a command's output, which may destroy an input only with --force. */

#include "cli/ond-cli.h"

#include <glib/gi18n.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static gboolean force;
static GHashTable *input_ids;

const GOptionEntry ond_cli_output_options[] = {
  { "force", 0, 0, G_OPTION_ARG_NONE, &force,
    N_ ("Write over an input even if that loses something"), NULL },
  { NULL },
};

/* Returns a string that is the same for every name of a plain file, or %NULL for anything else. */
static char *
dup_file_id (const char *path)
{
  struct stat status;

  if ((ond_cli_is_stdio (path) ? fstat (STDIN_FILENO, &status) : stat (path, &status)) != 0 ||
      !S_ISREG (status.st_mode))
    return NULL;

  return g_strdup_printf ("%ju:%ju", (uintmax_t) status.st_dev, (uintmax_t) status.st_ino);
}

void
ond_cli_protect_input (const char *path)
{
  char *id = dup_file_id (path);

  if (!input_ids)
    input_ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);

  if (id)
    g_hash_table_add (input_ids, id);
}

gboolean
ond_cli_replaces_input (const char *output, const char *input)
{
  g_autofree char *output_id = ond_cli_is_stdio (output) ? NULL : dup_file_id (output);
  g_autofree char *input_id = dup_file_id (input);

  return output_id && g_strcmp0 (output_id, input_id) == 0;
}

gboolean
ond_cli_check_output (const char *output, const char *own_input, GError **error)
{
  g_autofree char *id = ond_cli_is_stdio (output) ? NULL : dup_file_id (output);
  g_autoptr (GFile) file = g_file_new_for_path (output);
  g_autofree char *name = NULL;

  if (force || !id || !g_hash_table_contains (input_ids, id) ||
      (own_input && ond_cli_replaces_input (output, own_input)))
    return TRUE;

  name = ond_file_dup_name (file);

  return ond_cli_fail_usage (
    error, _ ("%s: this would replace the input; give -o a new name, or add --force"), name);
}

gboolean
ond_cli_allow_loss (GError **error)
{
  if (!force)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                 _ ("writing over this file would destroy what was dropped; "
                    "give -o a new name, or add --force"));

  return force;
}

gboolean
ond_cli_save_bytes (const char *path, GBytes *bytes, GError **error)
{
  g_autoptr (GFile) file = NULL;

  /* A failure here shows when main() flushes the stream. */
  if (ond_cli_is_stdio (path)) {
    if (g_bytes_get_size (bytes) > 0)
      fwrite (g_bytes_get_data (bytes, NULL), 1, g_bytes_get_size (bytes), stdout);

    return TRUE;
  }

  file = g_file_new_for_path (path);

  return ond_file_save_bytes (file, bytes, error);
}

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
  if (!output || !*output) {
    ond_cli_fail_usage (error, _ ("no output file was given; add -o FILE"));
    return NULL;
  }

  return find_format (output, format_id, error);
}
