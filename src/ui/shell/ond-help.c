#include "ui/shell/ond-help.h"

#include "runtime/ond-runtime.h"
#include "ui/widgets/ond-dialogs.h"

#include <glib/gi18n.h>

#define VIEWER "yelp"

/* Prefers the manual that was built or installed with this program to the system's copy. */
static char *
find_manual_in (const char *language)
{
  g_autofree char *built = g_build_filename ("help", language, NULL);
  g_autofree char *installed = g_build_filename ("share", built, "ondine", NULL);
  char *own = ond_runtime_find_folder (built, installed);

  for (const char *const *data = g_get_system_data_dirs (); !own && *data; data++) {
    g_autofree char *folder = g_build_filename (*data, built, "ondine", NULL);

    if (g_file_test (folder, G_FILE_TEST_IS_DIR))
      return g_steal_pointer (&folder);
  }

  return own;
}

/* The user's languages end with "C", which is English. */
static char *
find_manual (GError **error)
{
  for (const char *const *language = g_get_language_names (); *language; language++) {
    char *folder = find_manual_in (*language);

    if (folder)
      return folder;
  }

  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND,
                       _ ("The manual is missing. Install Ondine again to restore it."));

  return NULL;
}

/* Yelp is given the folder, because the URI help:ondine finds only a manual that is installed in
 * one of the system's data folders. */
static gboolean
launch_viewer (const char *folder)
{
  /* GAppInfo starts programs through a wrapper, and so does not report one that is missing. */
  g_autofree char *program = g_find_program_in_path (VIEWER);
  g_autoptr (GAppInfo) viewer = g_app_info_create_from_commandline (
    VIEWER, NULL, G_APP_INFO_CREATE_SUPPORTS_STARTUP_NOTIFICATION, NULL);
  g_autoptr (GdkAppLaunchContext) context =
    gdk_display_get_app_launch_context (gdk_display_get_default ());
  g_autoptr (GFile) file = g_file_new_for_path (folder);
  GList files = { .data = file };

  return program && g_app_info_launch (viewer, &files, G_APP_LAUNCH_CONTEXT (context), NULL);
}

void
ond_help_show (GtkWindow *parent)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *folder = find_manual (&error);

  if (folder && !launch_viewer (folder))
    g_set_error (&error, G_IO_ERROR, G_IO_ERROR_FAILED,
                 /* Translators: %s is the path of a folder. */
                 _ ("The help viewer could not be started. Install the package “yelp”, and try "
                    "again. The pages of the manual are in %s."),
                 folder);

  if (error)
    ond_dialog_show_error (GTK_WIDGET (parent), _ ("Could Not Open the Help"), error);
}
