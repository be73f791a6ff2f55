#include "runtime/ond-runtime.h"
#include "ui/shell/ond-application.h"

static gboolean
may_have_gpu (void)
{
#ifdef __linux__
  static const char *const devices[] = { "/dev/dri", "/dev/nvidiactl", "/dev/dxg" };

  for (guint i = 0; i < G_N_ELEMENTS (devices); i++) {
    if (g_file_test (devices[i], G_FILE_TEST_EXISTS))
      return TRUE;
  }

  return FALSE;
#else
  return TRUE;
#endif
}

/* Without a GPU, GTK would draw with OpenGL in software, which starts slowly and takes three times
 * the memory. A variable that the user has set is left alone. */
static void
choose_renderer (void)
{
  if (!may_have_gpu ())
    g_setenv ("GSK_RENDERER", "cairo", FALSE);

  /* GTK loads the driver even if nothing will use it. Version 4.16 no longer has this flag. */
  if (g_strcmp0 (g_getenv ("GSK_RENDERER"), "cairo") == 0 && gtk_get_minor_version () < 16)
    g_setenv ("GDK_DEBUG", "gl-disable", FALSE);
}

int
main (int argc, char **argv)
{
  g_autoptr (OndApplication) application = NULL;

  ond_runtime_init ();
  choose_renderer ();
  application = ond_application_new ();

  return g_application_run (G_APPLICATION (application), argc, argv);
}
