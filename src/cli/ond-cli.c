/* Picks a command, parses its options, and turns its result into an exit status. */

#include "cli/ond-cli.h"

#include "ond-config.h"
#include "runtime/ond-runtime.h"

#include <glib/gi18n.h>
#include <stdio.h>

static const OndCommand *const commands[] = {
  &ond_command_render, &ond_command_convert, &ond_command_shrink, &ond_command_info,
  &ond_command_check,  &ond_command_play,    &ond_command_match,
};

gboolean
ond_cli_fail_usage (GError **error, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_propagate_error (
    error, g_error_new_valist (G_OPTION_ERROR, G_OPTION_ERROR_BAD_VALUE, format, arguments));
  va_end (arguments);

  return FALSE;
}

static char *
dup_usage (void)
{
  GString *usage = g_string_new (_ ("Usage: ondine-cli COMMAND [OPTION…] FILE"));
  glong width = 0;

  g_string_append (usage, "\n\n");

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++)
    width = MAX (width, g_utf8_strlen (_ (commands[i]->synopsis), -1));

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    const char *synopsis = _ (commands[i]->synopsis);

    g_string_append_printf (usage, "  %-8s %s%*s  %s\n", commands[i]->name, synopsis,
                            (int) (width - g_utf8_strlen (synopsis, -1)), "",
                            _ (commands[i]->summary));
  }

  g_string_append_printf (
    usage, "\n%s\n",
    _ ("Input is recognized by its content, and “-” is standard input or output.\n"
       "“ondine-cli COMMAND --help” lists the options of a command."));

  return g_string_free (usage, FALSE);
}

static gboolean
run_command (const OndCommand *command, char **argv, GError **error)
{
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autofree char *program = g_strconcat ("ondine-cli ", command->name, NULL);
  g_auto (GStrv) arguments = g_strdupv (argv);
  g_auto (GStrv) inputs = NULL;
  const GOptionEntry remaining[] = {
    { G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &inputs, NULL, command->synopsis },
    { NULL },
  };

  g_set_prgname (program);
  g_option_context_set_summary (context, _ (command->summary));
  g_option_context_add_main_entries (context, command->options, GETTEXT_PACKAGE);

  if (command->writes_files)
    g_option_context_add_main_entries (context, ond_cli_output_options, GETTEXT_PACKAGE);

  g_option_context_add_main_entries (context, ond_cli_input_options, GETTEXT_PACKAGE);
  g_option_context_add_main_entries (context, remaining, GETTEXT_PACKAGE);

  if (!g_option_context_parse_strv (context, &arguments, error))
    return FALSE;

  if (!inputs)
    return ond_cli_fail_usage (error, _ ("no input file was given"));

  if (inputs[1] && !command->takes_many)
    return ond_cli_fail_usage (error, _ ("“%s” takes one input file"), command->name);

  for (guint i = 0; inputs[i]; i++)
    ond_cli_protect_input (inputs[i]);

  if (ond_cli_get_bank_path ())
    ond_cli_protect_input (ond_cli_get_bank_path ());

  return command->run ((const char *const *) inputs, error);
}

static OndExit
run_and_report (const OndCommand *command, char **argv)
{
  g_autoptr (GError) error = NULL;

  if (run_command (command, argv, &error)) {
    if (fflush (stdout) == 0 && !ferror (stdout))
      return OND_EXIT_DONE;

    g_set_error (&error, G_IO_ERROR, G_IO_ERROR_FAILED, _ ("standard output could not be written"));
  }

  if (!error)
    return OND_EXIT_FAILED;

  ond_cli_print_error (error);

  if (error->domain != G_OPTION_ERROR)
    return OND_EXIT_FAILED;

  g_printerr (_ ("Try “ondine-cli %s --help”.\n"), command->name);

  return OND_EXIT_USAGE;
}

int
main (int argc, char **argv)
{
  const char *word = argc > 1 ? argv[1] : "";
  g_autofree char *usage = NULL;

  ond_runtime_init ();

  /* Loading GIO's modules would take longer than most commands do. */
  g_setenv ("GIO_USE_VFS", "local", TRUE);

  for (guint i = 0; i < G_N_ELEMENTS (commands); i++) {
    if (g_str_equal (word, commands[i]->name))
      return run_and_report (commands[i], argv + 1);
  }

  if (g_str_equal (word, "--version")) {
    g_print ("ondine-cli %s\n", OND_VERSION);
    return OND_EXIT_DONE;
  }

  usage = dup_usage ();

  if (g_str_equal (word, "--help") || g_str_equal (word, "-h") || g_str_equal (word, "help")) {
    g_print ("%s", usage);
    return OND_EXIT_DONE;
  }

  if (*word) {
    g_autofree char *printable = ond_cli_dup_printable (word);

    g_printerr (_ ("ondine-cli: “%s” is not a command\n"), printable);
  }

  g_printerr ("%s", usage);

  return OND_EXIT_USAGE;
}
