#include "game/ond-build-rules.h"

#include "game/ond-conventions.h"
#include "game/ond-strict-midi.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  MAX_RESOURCE_SIZE = 4 * 1024 * 1024
};

const char *
ond_build_problem_get_id (const OndBuildProblem *self)
{
  static const char *const ids[OND_N_BUILD_PROBLEM_KINDS] = {
    [OND_BUILD_NO_ID] = "no-id",
    [OND_BUILD_NOT_A_FILE] = "not-a-file",
    [OND_BUILD_REPEATED_ID] = "repeated-id",
    [OND_BUILD_REPEATED_NAME] = "repeated-name",
    [OND_BUILD_BAD_NAME] = "bad-name",
    [OND_BUILD_WRONG_FORMAT] = "wrong-format",
    [OND_BUILD_DAMAGED_MIDI] = "damaged-midi",
    [OND_BUILD_TOO_LARGE] = "too-large",
    [OND_BUILD_WRONG_REVISION] = "wrong-revision",
    [OND_BUILD_IGNORE_PATTERN] = "ignore-pattern",
    [OND_BUILD_MISSING_ITEM] = "missing-item",
    [OND_BUILD_UNUSED_ITEM] = "unused-item",
  };

  return ids[self->kind];
}

static void
free_problem (gpointer data)
{
  OndBuildProblem *self = data;

  g_free (self->message);
  g_free (self->place);
  g_free (self);
}

static OndBuildProblem *add (GPtrArray *problems,
                             OndBuildProblemKind kind,
                             OndSeverity severity,
                             const char *format,
                             ...) G_GNUC_PRINTF (4, 5);

static OndBuildProblem *
add (GPtrArray *problems, OndBuildProblemKind kind, OndSeverity severity, const char *format, ...)
{
  OndBuildProblem *problem = g_new0 (OndBuildProblem, 1);
  guint index = problems->len;
  va_list arguments;

  va_start (arguments, format);
  *problem = (OndBuildProblem){ kind, severity, g_strdup_vprintf (format, arguments) };
  va_end (arguments);

  while (index > 0 && ((OndBuildProblem *) problems->pdata[index - 1])->severity > severity)
    index--;

  g_ptr_array_insert (problems, (gint) index, problem);

  return problem;
}

const char *
ond_build_problems_get_error (const GPtrArray *problems)
{
  const OndBuildProblem *worst = problems->len > 0 ? problems->pdata[0] : NULL;

  return worst && worst->severity == OND_SEVERITY_ERROR ? worst->message : NULL;
}

static gboolean
has_extension (const char *file_name, const char *extension)
{
  const char *dot = strrchr (file_name, '.');

  return dot && g_ascii_strcasecmp (dot + 1, extension) == 0;
}

gboolean
ond_item_is_built_as_midi (OndItemType type, const char *file_name)
{
  return has_extension (file_name, "mid") || has_extension (file_name, "midi") ||
         (type == OND_ITEM_SONG && !has_extension (file_name, "eau"));
}

/* Returns why Egg cannot use @format under this name, or %NULL if it can. */
static const char *
find_format_fault (OndItemType type, const char *file_name, const OndFormat *format)
{
  const gboolean is_song = type == OND_ITEM_SONG;

  if (format == &ond_format_eau_text)
    return is_song ? _ ("EAU-Text stops Egg's build; save the song as MIDI or EAU")
                   : _ ("Egg packs EAU-Text as it is, and cannot play it; save the sound as EAU");

  if (format == &ond_format_aaf)
    return is_song ? _ ("AAF stops Egg's build; save the song as MIDI or EAU")
                   : _ ("Egg packs AAF as it is, and cannot play it; save the sound as EAU");

  if (has_extension (file_name, "wav"))
    return _ ("A name that ends in .wav stops Egg's build");

  if (format == &ond_format_eau && ond_item_is_built_as_midi (type, file_name))
    return _ ("Egg takes a file with this name for MIDI, so binary EAU stops its build; "
              "end the name in .eau");

  if (format == &ond_format_midi && has_extension (file_name, "eau"))
    return _ ("Egg packs a .eau file as it is, and cannot play MIDI; end the name in .mid");

  return NULL;
}

static OndBuildProblem *
add_no_id (GPtrArray *problems, const char *file_name)
{
  return add (problems, OND_BUILD_NO_ID, OND_SEVERITY_ERROR, "%s",
              *file_name == '.'
                ? _ ("A hidden file stops Egg's build, because its name has no id")
                : _ ("A name that does not start with an id from 1 to 65535, as “3-jump” does, "
                     "stops Egg's build"));
}

static void
check_repeats (GPtrArray *problems,
               const OndGame *game,
               OndItemType type,
               const OndItemName *name,
               const char *const *own_names)
{
  g_autofree char *same_id = NULL;
  g_autofree char *same_name = NULL;

  for (guint i = 0; i < game->items->len; i++) {
    const OndGameItem *item = game->items->pdata[i];
    /* The languages of one item share its name. */
    const gboolean has_same_name =
      name->name && !name->has_language && g_strcmp0 (item->name, name->name) == 0;
    char **found = item->id == name->id ? &same_id : &same_name;

    if (item->type == type && (item->id == name->id || has_same_name) && !*found &&
        !g_strv_contains (own_names, item->file_name))
      *found = g_filename_display_name (item->file_name);
  }

  if (same_id)
    add (problems, OND_BUILD_REPEATED_ID, OND_SEVERITY_ERROR,
         _ ("“%s” has the same id, and a repeated id stops Egg's build"), same_id);

  if (same_name)
    add (problems, OND_BUILD_REPEATED_NAME, OND_SEVERITY_WARNING,
         _ ("“%s” has the same name, so the code can reach only one of them by name"), same_name);
}

static gboolean
is_ignored (const OndGame *game, OndItemType type, const char *file_name)
{
  g_autoptr (GFile) folder = game->ignore_patterns ? ond_game_dup_folder (game, type) : NULL;
  g_autoptr (GFile) file = folder ? g_file_get_child (folder, file_name) : NULL;

  return file && ond_game_ignores (game, file, NULL);
}

GPtrArray *
ond_game_check_name (const OndGame *game,
                     OndItemType type,
                     const char *file_name,
                     const OndFormat *format,
                     const char *renamed)
{
  GPtrArray *problems = g_ptr_array_new_with_free_func (free_problem);
  const char *fault = find_format_fault (type, file_name, format);
  g_auto (OndItemName) name = { 0 };

  if (game->kind != OND_GAME_FOLDER || is_ignored (game, type, file_name))
    return problems;

  if (ond_item_name_parse (&name, file_name))
    check_repeats (problems, game, type, &name, (const char *const[]){ file_name, renamed, NULL });
  else
    add_no_id (problems, file_name);

  if (fault)
    add (problems, OND_BUILD_WRONG_FORMAT, OND_SEVERITY_ERROR, "%s", fault);

  if (name.name && !ond_item_name_is_identifier (name.name))
    add (problems, OND_BUILD_BAD_NAME, OND_SEVERITY_WARNING,
         _ ("The code cannot use this name, which may have only letters, digits and “_”"));

  return problems;
}

GPtrArray *
ond_game_check_file (const OndGame *game,
                     OndItemType type,
                     const char *file_name,
                     GBytes *bytes,
                     OndRevision revision)
{
  const gsize size = g_bytes_get_size (bytes);
  const OndFormat *format = size > 0 ? ond_format_for_content (bytes, NULL) : NULL;
  const OndRevision own = ond_bytes_find_revision (bytes);
  GPtrArray *problems = ond_game_check_name (game, type, file_name, format, NULL);
  g_autoptr (GError) fault = NULL;

  if (is_ignored (game, type, file_name))
    return problems;

  if (format == &ond_format_midi && game->kind == OND_GAME_FOLDER &&
      !has_extension (file_name, "eau") && !ond_strict_midi_check (bytes, &fault))
    add (problems, OND_BUILD_DAMAGED_MIDI, OND_SEVERITY_ERROR,
         _ ("This MIDI file stops Egg's build: %s"), fault->message);

  if (format != &ond_format_eau && game->kind != OND_GAME_FOLDER)
    add (problems, OND_BUILD_WRONG_FORMAT, OND_SEVERITY_ERROR,
         _ ("Egg plays only binary EAU from a ROM"));

  if (format == &ond_format_eau && size > MAX_RESOURCE_SIZE)
    add (problems, OND_BUILD_TOO_LARGE, OND_SEVERITY_ERROR,
         _ ("A file larger than 4 MiB stops Egg's build"));

  if (own && revision && own != revision)
    add (problems, OND_BUILD_WRONG_REVISION, OND_SEVERITY_ERROR,
         _ ("This file is EAU %d and the game is EAU %d; Egg plays only one revision"), own,
         revision);

  return problems;
}

GPtrArray *
ond_file_check_neighbors (GFile *file, GBytes *bytes)
{
  GPtrArray *problems = g_ptr_array_new_with_free_func (free_problem);
  const OndRevision own = ond_bytes_find_revision (bytes);
  const OndRevision others = own ? ond_file_find_surrounding_revision (file) : 0;

  if (others && others != own)
    add (problems, OND_BUILD_WRONG_REVISION, OND_SEVERITY_WARNING,
         _ ("This file is EAU %d and the files beside it are EAU %d; Egg plays only one revision"),
         own, others);

  return problems;
}

static void
check_strays (GPtrArray *problems, const OndGame *game)
{
  for (guint i = 0; i < game->strays->len; i++) {
    const OndGameItem *item = game->strays->pdata[i];
    OndBuildProblem *problem = item->id == 0
                                 ? add_no_id (problems, item->file_name)
                                 : add (problems, OND_BUILD_NOT_A_FILE, OND_SEVERITY_ERROR,
                                        _ ("This is not a plain file, so it stops Egg's build"));

    problem->place = g_strdup (item->label);
  }

  for (guint i = 0; i < game->ignored->len; i++) {
    const OndGameItem *item = game->ignored->pdata[i];
    gboolean by_name_only;

    if (ond_game_ignores (game, item->file, &by_name_only) && by_name_only)
      add (problems, OND_BUILD_IGNORE_PATTERN, OND_SEVERITY_WARNING,
           _ ("EGGDEV_ignoreData matches only this file's name, and Egg's build compares whole "
              "paths; start the pattern with “*/”"))
        ->place = g_strdup (item->label);
  }
}

/* Egg's build wants only the metadata and folders in src/data, and an id on all in those. */
static void
check_other_data (GPtrArray *problems, const OndGame *game, GFile *folder)
{
  g_autoptr (GFileEnumerator) children = g_file_enumerate_children (
    folder, "standard::name,standard::type", G_FILE_QUERY_INFO_NONE, NULL, NULL);
  GFileInfo *info;
  GFile *file;

  while (children && g_file_enumerator_iterate (children, &info, &file, NULL, NULL) && info) {
    const char *file_name = g_file_info_get_name (info);
    g_auto (OndItemName) name = { 0 };

    if (ond_game_ignores (game, file, NULL))
      continue;

    if (folder != game->data_folder) {
      if (!ond_item_name_parse (&name, file_name))
        add_no_id (problems, file_name)->place = ond_file_dup_name (file);
    } else if (g_file_info_get_file_type (info) == G_FILE_TYPE_DIRECTORY) {
      if (!g_str_equal (file_name, "song") && !g_str_equal (file_name, "sound"))
        check_other_data (problems, game, file);
    } else if (!g_str_equal (file_name, "metadata")) {
      add (problems, OND_BUILD_NO_ID, OND_SEVERITY_ERROR,
           _ ("A file directly in src/data, other than the metadata, stops Egg's build"))
        ->place = ond_file_dup_name (file);
    }
  }
}

static void
add_missing (GPtrArray *problems, const OndReference *reference)
{
  const gboolean is_song = reference->type == OND_ITEM_SONG;
  g_autofree char *path = ond_file_dup_name (reference->file);
  g_autofree char *what =
    reference->name
      ? g_strdup_printf ("RID_%s_%s", ond_item_type_get_id (reference->type), reference->name)
      : g_strdup_printf ("%u", reference->id);

  add (problems, OND_BUILD_MISSING_ITEM, OND_SEVERITY_ERROR,
       is_song ? _ ("The code uses the song %s, which is missing")
               : _ ("The code uses the sound %s, which is missing"),
       what)
    ->place = g_strdup_printf ("%s:%u", path, reference->line);
}

GPtrArray *
ond_game_check (const OndGame *game, const GPtrArray *references)
{
  GPtrArray *problems = g_ptr_array_new_with_free_func (free_problem);
  g_autoptr (GPtrArray) missing = ond_references_list_missing (references, game);
  g_autoptr (GPtrArray) unused = ond_references_list_unused (references, game);

  check_strays (problems, game);

  if (game->code_folder)
    check_other_data (problems, game, game->data_folder);

  for (guint i = 0; i < missing->len; i++)
    add_missing (problems, missing->pdata[i]);

  for (guint i = 0; i < unused->len; i++)
    add (problems, OND_BUILD_UNUSED_ITEM, OND_SEVERITY_NOTICE,
         _ ("The code does not use this by name or by number"))
      ->place = g_strdup (((const OndGameItem *) unused->pdata[i])->label);

  return problems;
}
