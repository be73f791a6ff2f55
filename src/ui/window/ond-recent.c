#include "ond-recent.h"

#include "ond-settings.h"
#include "ond-widgets.h"

enum {
  MAX_RECENT_FILES = 10
};

static GMenu *menu;

static void
fill_menu (const char *const *uris)
{
  g_menu_remove_all (menu);

  for (guint i = 0; uris[i]; i++) {
    g_autoptr (GFile) file = g_file_new_for_uri (uris[i]);
    g_autofree char *base = g_file_get_basename (file);
    g_autofree char *name = g_filename_display_name (base ? base : uris[i]);
    g_autoptr (GMenuItem) item = ond_menu_item_new_for_text (name);

    g_menu_item_set_action_and_target (item, "win.open-uri", "s", uris[i]);
    g_menu_append_item (menu, item);
  }
}

GMenuModel *
ond_recent_get_menu (void)
{
  if (!menu) {
    g_autoptr (GSettings) settings = ond_settings_new (NULL);
    g_auto (GStrv) uris = g_settings_get_strv (settings, "recent-files");

    menu = g_menu_new ();
    fill_menu ((const char *const *) uris);
  }

  return G_MENU_MODEL (menu);
}

void
ond_recent_add (GFile *file)
{
  g_autoptr (GSettings) settings = ond_settings_new (NULL);
  g_auto (GStrv) old = g_settings_get_strv (settings, "recent-files");
  g_autofree char *uri = g_file_get_uri (file);
  const char *uris[MAX_RECENT_FILES + 1] = { uri };

  for (guint i = 0, n = 1; old[i] && n < MAX_RECENT_FILES; i++) {
    if (!g_str_equal (old[i], uri))
      uris[n++] = old[i];
  }

  g_settings_set_strv (settings, "recent-files", uris);

  if (menu)
    fill_menu (uris);
}
