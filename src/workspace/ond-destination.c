#include "workspace/ond-destination.h"

#include "game/ond-build-rules.h"
#include "game/ond-conventions.h"

#include <glib/gi18n.h>

static char *
find_fault (const OndGame *game, OndItemType type, GFile *file, const OndFormat *format)
{
  g_autofree char *name = g_file_get_basename (file);
  g_autoptr (GPtrArray) problems = ond_game_check_name (game, type, name, format, NULL);

  if (!format && !ond_game_ignores (game, file, NULL))
    return g_strdup (_ ("Egg cannot use audio files, and they may stop its build; export to a "
                        "folder outside the game’s data"));

  return g_strdup (ond_build_problems_get_error (problems));
}

char *
ond_destination_find_fault (GFile *file, const OndFormat *format)
{
  OndItemType type;
  g_autoptr (OndGame) game = ond_game_open_around (file, &type);

  return game ? find_fault (game, type, file, format) : NULL;
}

gboolean
ond_format_is_for_games (const OndFormat *format)
{
  return format == &ond_format_eau || format == &ond_format_midi;
}

static GFile *
dup_sibling (GFile *file, const char *name)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);

  return g_file_get_child (folder, name);
}

GFile *
ond_destination_correct (GFile *file, const OndFormat **format)
{
  OndItemType type;
  g_autoptr (OndGame) game = ond_game_open_around (file, &type);
  g_autofree char *fault = game ? find_fault (game, type, file, *format) : NULL;
  g_autofree char *wish = ond_file_dup_basename (file);
  g_autofree char *name = NULL;
  g_autoptr (GFile) same_id = NULL;

  if (!fault)
    return g_object_ref (file);

  if (!ond_format_is_for_games (*format))
    *format = ond_game_find_usual_format (game, type);

  same_id = ond_destination_change_extension (file, *format);
  g_free (fault);
  fault = find_fault (game, type, same_id, *format);

  if (!fault && !g_file_query_exists (same_id, NULL))
    return g_steal_pointer (&same_id);

  name = ond_game_suggest_file_name (game, type, wish, *format);

  return dup_sibling (file, name);
}

GFile *
ond_destination_change_extension (GFile *file, const OndFormat *format)
{
  g_autofree char *stem = g_file_get_basename (file);
  g_autofree char *name = NULL;

  if (ond_format_for_file_name (stem))
    *strrchr (stem, '.') = '\0';

  name = g_strconcat (stem, ".", format->extensions[0], NULL);

  return dup_sibling (file, name);
}

GFile *
ond_destination_dup_folder (GFile *neighbor, OndItemType type)
{
  g_autoptr (OndGame) game =
    g_file_query_file_type (neighbor, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_DIRECTORY
      ? ond_game_open (neighbor, NULL, NULL)
      : ond_game_open_around (neighbor, NULL);
  g_autoptr (GFile) folder = game ? ond_game_dup_folder (game, type) : NULL;

  return folder && g_file_query_exists (folder, NULL) ? g_steal_pointer (&folder)
                                                      : g_file_get_parent (neighbor);
}

GFile *
ond_destination_dup_folder_outside_build (GFile *file)
{
  g_autoptr (OndGame) game = ond_game_open_around (file, NULL);

  return game ? g_object_ref (game->root) : g_file_get_parent (file);
}
