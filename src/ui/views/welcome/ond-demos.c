#include "ui/views/welcome/ond-demos.h"

#include "convert/ond-format.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

const OndDemo *
ond_demo_list (void)
{
  static const OndDemo demos[] = {
    { "tide-pool.eaut", N_ ("Tide Pool"), N_ ("A bossa nova by the sea") },
    { "night-shift.eaut", N_ ("Night Shift"), N_ ("Driving electro-funk") },
    { "copper-waltz.aaf", N_ ("Copper Waltz"), N_ ("An AAF tune in five voices") },
    { "treasure.eaut", N_ ("Treasure") },
    { "warp-gate.eaut", N_ ("Warp Gate") },
    { "thunderclap.eaut", N_ ("Thunderclap") },
    { NULL },
  };

  return demos;
}

const OndDemo *
ond_demo_find (const char *name)
{
  for (const OndDemo *demo = ond_demo_list (); demo->name; demo++) {
    if (g_str_equal (demo->name, name))
      return demo;
  }

  return NULL;
}

OndContent *
ond_demo_load (const OndDemo *self, GError **error)
{
  g_autofree char *path = g_strconcat ("/org/ondine/Ondine/demos/", self->name, NULL);
  g_autoptr (GBytes) bytes = g_resources_lookup_data (path, G_RESOURCE_LOOKUP_FLAGS_NONE, error);

  return bytes ? ond_format_read_any (bytes, self->name, NULL, NULL, NULL, error) : NULL;
}

GMenuModel *
ond_demo_menu_new (void)
{
  GMenu *menu = g_menu_new ();

  for (const OndDemo *demo = ond_demo_list (); demo->name; demo++) {
    g_autoptr (GMenuItem) item = ond_menu_item_new_for_text (_ (demo->title));

    g_menu_item_set_action_and_target (item, "win.open-demo", "s", demo->name);
    g_menu_append_item (menu, item);
  }

  g_menu_append (menu, _ ("Example Game"), "win.open-example-game");

  return G_MENU_MODEL (menu);
}

static gboolean
copy_folder (GFile *from, GFile *to, GError **error)
{
  g_autoptr (GFileEnumerator) children = g_file_enumerate_children (
    from, "standard::name,standard::type", G_FILE_QUERY_INFO_NONE, NULL, error);
  GFileInfo *info;
  GFile *child;

  if (!children || !g_file_make_directory_with_parents (to, NULL, error))
    return FALSE;

  while (g_file_enumerator_iterate (children, &info, &child, NULL, error)) {
    g_autoptr (GFile) copy = info ? g_file_get_child (to, g_file_info_get_name (info)) : NULL;

    if (!info)
      return TRUE;

    if (g_file_info_get_file_type (info) == G_FILE_TYPE_DIRECTORY
          ? !copy_folder (child, copy, error)
          : !g_file_copy (child, copy, G_FILE_COPY_TARGET_DEFAULT_PERMS, NULL, NULL, NULL, error))
      return FALSE;
  }

  return FALSE;
}

GFile *
ond_demo_game_dup_folder (GError **error)
{
  g_autoptr (GFile) from = g_file_new_for_uri ("resource:///org/ondine/Ondine/example-game");
  g_autoptr (GFile) to =
    g_file_new_build_filename (g_get_user_data_dir (), "ondine", "games", "example", NULL);

  return g_file_query_exists (to, NULL) || copy_folder (from, to, error) ? g_steal_pointer (&to)
                                                                         : NULL;
}
