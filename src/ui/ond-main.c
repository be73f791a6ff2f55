#include "ond-application.h"
#include "ond-runtime.h"

int
main (int argc, char **argv)
{
  g_autoptr (OndApplication) application = NULL;

  ond_runtime_init ();
  application = ond_application_new ();

  return g_application_run (G_APPLICATION (application), argc, argv);
}
