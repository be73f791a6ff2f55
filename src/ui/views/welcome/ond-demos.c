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

  return G_MENU_MODEL (menu);
}
