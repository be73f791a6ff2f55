#include "export/ond-aaf-player.h"

#include "ond-aaf-player-resources.h"
#include "runtime/ond-file.h"

#include <glib/gi18n.h>

#define NAME "aafplay.lua"

gboolean
ond_aaf_player_save_beside (GFile *song, OndReport *report, GError **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (song);
  g_autoptr (GFile) file = g_file_get_child (folder, NAME);
  g_autoptr (GBytes) old = NULL;
  g_autoptr (GBytes) player = g_resource_lookup_data (
    ond_aaf_player_get_resource (), "/org/ondine/Ondine/opencomputers/" NAME, 0, NULL);

  if (!g_file_query_exists (file, NULL))
    return ond_file_save_bytes (file, player, error);

  old = ond_file_load_bytes (file, NULL, NULL);
  ond_report_add (report, OND_REPORT_NOTICE, !old || !g_bytes_equal (old, player),
                  _ ("Another %s is already there and was kept; delete it to get this version"),
                  NAME);

  return TRUE;
}
