#include "ui/common/ond-recent.h"

#include "runtime/ond-file.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-destination.h"
#include "workspace/ond-settings.h"

enum {
  MAX_RECENT_FILES = 10
};

GSettings *
ond_recent_get_settings (void)
{
  static GSettings *settings;

  if (!settings)
    settings = ond_settings_new (NULL);

  return settings;
}

GStrv
ond_recent_dup_uris (void)
{
  return g_settings_get_strv (ond_recent_get_settings (), "recent-files");
}

/* Takes @uri out of the list, and with @put_first puts it back at the top. */
static void
update_list (const char *uri, gboolean put_first)
{
  g_auto (GStrv) old = ond_recent_dup_uris ();
  const char *uris[MAX_RECENT_FILES + 1] = { put_first ? uri : NULL };

  for (guint i = 0, n = put_first ? 1 : 0; old[i] && n < MAX_RECENT_FILES; i++) {
    if (!g_str_equal (old[i], uri))
      uris[n++] = old[i];
  }

  g_settings_set_strv (ond_recent_get_settings (), "recent-files", uris);
}

void
ond_recent_add (GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);

  update_list (uri, TRUE);
}

void
ond_recent_remove (const char *uri)
{
  update_list (uri, FALSE);
}

GFile *
ond_recent_suggest_folder (OndItemType type)
{
  g_auto (GStrv) uris = ond_recent_dup_uris ();
  const char *music = g_get_user_special_dir (G_USER_DIRECTORY_MUSIC);

  for (guint i = 0; uris[i]; i++) {
    g_autoptr (GFile) file = g_file_new_for_uri (uris[i]);

    if (g_file_is_native (file) && g_file_query_exists (file, NULL))
      return ond_destination_dup_folder (file, type);
  }

  return g_file_new_for_path (music && g_file_test (music, G_FILE_TEST_IS_DIR) ? music
                                                                               : g_get_home_dir ());
}

char *
ond_recent_dup_folder (GFile *file)
{
  g_autoptr (GFile) home = g_file_new_for_path (g_get_home_dir ());
  g_autoptr (GFile) parent = g_file_get_parent (file);
  GFile *folder = parent ? parent : file;
  g_autofree char *relative = g_file_get_relative_path (home, folder);
  g_autofree char *path = relative ? g_build_filename ("~", relative, NULL) : NULL;

  return path ? g_filename_display_name (path) : g_file_get_parse_name (folder);
}

static void
fill_menu (GMenu *menu)
{
  g_auto (GStrv) uris = ond_recent_dup_uris ();

  g_menu_remove_all (menu);

  for (guint i = 0; uris[i]; i++) {
    g_autoptr (GFile) file = g_file_new_for_uri (uris[i]);
    g_autofree char *name = ond_file_dup_basename (file);
    g_autoptr (GMenuItem) item = ond_menu_item_new_for_text (name);

    g_menu_item_set_action_and_target (item, "win.open-uri", "s", uris[i]);
    g_menu_append_item (menu, item);
  }
}

GMenuModel *
ond_recent_get_menu (void)
{
  static GMenu *menu;

  if (!menu) {
    menu = g_menu_new ();
    g_signal_connect_swapped (ond_recent_get_settings (), "changed::recent-files",
                              G_CALLBACK (fill_menu), menu);
    fill_menu (menu);
  }

  return G_MENU_MODEL (menu);
}
