#include "ond-application.h"
#include "ond-config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

int
main (int argc, char **argv)
{
  g_autoptr (OndApplication) application = NULL;

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, OND_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  /* A save past the file size limit should fail with a message, rather than kill us. */
  signal (SIGXFSZ, SIG_IGN);

  application = ond_application_new ();

  return g_application_run (G_APPLICATION (application), argc, argv);
}
