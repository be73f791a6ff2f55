#include "game/ond-references.h"

#include "game/ond-c-tokens.h"

#include <string.h>

enum {
  MAX_FOLDER_DEPTH = 16,
  MAX_ARGUMENTS = 8,
  MAX_CALL_TOKENS = 1000,
  /* EAU 2's egg_play_song() takes a slot before the id. EAU 1's takes three arguments, id first. */
  N_SLOT_CALL_ARGUMENTS = 5,
};

/* A position in a source file. Copy it to look ahead. */
typedef struct {
  const char *at;
  guint line;
  OndCToken token;
} Cursor;

/* A macro such as "#define SFX(tag) play (RID_sound_##tag)". */
typedef struct {
  OndItemType type;
  guint argument;
} PastingMacro;

/* Each argument of a call is its token, or has no length if it is not exactly one token. */
typedef struct {
  OndCToken arguments[MAX_ARGUMENTS];
  guint n_arguments;
} Call;

static const char *const prefixes[OND_N_ITEM_TYPES] = { "RID_song_", "RID_sound_" };

static void
free_reference (gpointer data)
{
  OndReference *self = data;

  g_free (self->name);
  g_object_unref (self->file);
  g_free (self);
}

gboolean
ond_reference_is_to (const OndReference *self, const OndGameItem *item)
{
  return self->type == item->type &&
         (self->name ? g_strcmp0 (self->name, item->name) == 0 : self->id == item->id);
}

static gboolean
next (Cursor *cursor)
{
  return ond_c_token_next (&cursor->token, &cursor->at, &cursor->line);
}

static gboolean
next_is (Cursor *cursor, const char *text)
{
  return next (cursor) && ond_c_token_is (&cursor->token, text);
}

static char *
dup_token (const OndCToken *token)
{
  return g_strndup (token->text, token->length);
}

/* Reads the parenthesized list that follows the cursor's token. */
static gboolean
read_call (Cursor *cursor, Call *call)
{
  guint n_tokens = 0;
  guint depth = 0;

  *call = (Call){ 0 };

  if (!next_is (cursor, "("))
    return FALSE;

  for (guint i = 0; i < MAX_CALL_TOKENS && call->n_arguments < MAX_ARGUMENTS && next (cursor);
       i++) {
    const char first = *cursor->token.text;

    if (depth == 0 && (first == ',' || first == ')')) {
      call->n_arguments++;
      n_tokens = 0;

      if (first == ')')
        return TRUE;
    } else {
      depth += (guint) ((first == '(') - (first == ')'));
      call->arguments[call->n_arguments] = n_tokens++ == 0 ? cursor->token : (OndCToken){ 0 };
    }
  }

  return FALSE;
}

/* Looks for RID_song_## or RID_sound_## and a parameter, in the definition after "define". */
static void
read_definition (Cursor cursor, GHashTable *macros)
{
  g_autofree char *name = next (&cursor) ? dup_token (&cursor.token) : NULL;
  Call parameters;

  if (*cursor.at != '(' || !read_call (&cursor, &parameters))
    return;

  for (guint i = 0; i < MAX_CALL_TOKENS && next (&cursor); i++) {
    const OndItemType type =
      ond_c_token_is (&cursor.token, prefixes[OND_ITEM_SONG]) ? OND_ITEM_SONG : OND_ITEM_SOUND;
    g_autofree char *pasted = NULL;

    if (ond_c_token_is (&cursor.token, "define"))
      return;

    if (!ond_c_token_is (&cursor.token, prefixes[type]) || !next_is (&cursor, "#") ||
        !next_is (&cursor, "#") || !next (&cursor))
      continue;

    pasted = dup_token (&cursor.token);

    for (guint j = 0; j < parameters.n_arguments; j++) {
      if (ond_c_token_is (&parameters.arguments[j], pasted))
        g_hash_table_insert (macros, g_strdup (name),
                             g_memdup2 (&(PastingMacro){ type, j }, sizeof (PastingMacro)));
    }
  }
}

static void
find_macros (const char *source, GHashTable *macros)
{
  for (Cursor cursor = { source, 1 }; next (&cursor);) {
    if (ond_c_token_is (&cursor.token, "define"))
      read_definition (cursor, macros);
  }
}

/* Returns 0 unless @token is a whole number that can be an id. */
static guint
parse_id (const OndCToken *token)
{
  char *end = NULL;
  const guint64 id = token->length > 0 && g_ascii_isdigit (*token->text)
                       ? g_ascii_strtoull (token->text, &end, 0)
                       : 0;

  return id > 0 && id <= OND_MAX_ITEM_ID &&
             end + strspn (end, "uUlL") == token->text + token->length
           ? (guint) id
           : 0;
}

/* Returns %NULL unless @token can be the end of a name. */
static char *
dup_name (const OndCToken *token)
{
  g_autofree char *name = token->length > 0 ? dup_token (token) : NULL;

  return name && ond_item_name_is_identifier (name) ? g_steal_pointer (&name) : NULL;
}

/* Fills in all but the file, if a reference starts at the cursor's token. */
static gboolean
read_reference (Cursor cursor, GHashTable *macros, OndReference *reference)
{
  g_autofree char *word = dup_token (&cursor.token);
  const PastingMacro *macro = g_hash_table_lookup (macros, word);
  const gboolean is_song = g_str_equal (word, "egg_play_song");
  const OndCToken *argument;
  Call call;

  for (OndItemType type = 0; type < OND_N_ITEM_TYPES; type++) {
    if (g_str_has_prefix (word, prefixes[type]) && !g_str_equal (word, prefixes[type])) {
      *reference = (OndReference){ type, g_strdup (word + strlen (prefixes[type])),
                                   .line = cursor.token.line };
      return TRUE;
    }
  }

  if (!(macro || is_song || g_str_equal (word, "egg_play_sound")) || !read_call (&cursor, &call))
    return FALSE;

  if (macro) {
    argument = &call.arguments[macro->argument];
    *reference = (OndReference){ macro->type, dup_name (argument), .line = argument->line };
  } else {
    argument = &call.arguments[is_song && call.n_arguments == N_SLOT_CALL_ARGUMENTS ? 1 : 0];
    *reference = (OndReference){ is_song ? OND_ITEM_SONG : OND_ITEM_SOUND, NULL,
                                 parse_id (argument), .line = argument->line };
  }

  return reference->name || reference->id > 0;
}

/* The name after one of these is being defined or tested, and not used. */
static gboolean
takes_macro_name (const OndCToken *token)
{
  return ond_c_token_is (token, "define") || ond_c_token_is (token, "undef") ||
         ond_c_token_is (token, "ifdef") || ond_c_token_is (token, "ifndef") ||
         ond_c_token_is (token, "defined");
}

static void
find_in_source (const char *source, GFile *file, GHashTable *macros, GPtrArray *references)
{
  for (Cursor cursor = { source, 1 }; next (&cursor);) {
    OndReference reference;

    if (takes_macro_name (&cursor.token)) {
      if (next_is (&cursor, "("))
        next (&cursor);
    } else if (read_reference (cursor, macros, &reference)) {
      reference.file = g_object_ref (file);
      g_ptr_array_add (references, g_memdup2 (&reference, sizeof reference));
    }
  }
}

static gboolean
is_source_name (const char *name)
{
  static const char *const extensions[] = { ".c", ".h", ".cc", ".cpp", ".hpp", ".inc", NULL };
  const char *dot = strrchr (name, '.');

  return dot && g_strv_contains (extensions, dot);
}

/* Does not follow links to folders, which could form a circle. */
static void
list_sources (const OndGame *game, GFile *folder, guint depth, GPtrArray *files)
{
  g_autoptr (GFileEnumerator) children =
    g_file_enumerate_children (folder, "standard::name,standard::type,standard::is-symlink",
                               G_FILE_QUERY_INFO_NONE, NULL, NULL);
  GFileInfo *info;
  GFile *file;

  while (children && g_file_enumerator_iterate (children, &info, &file, NULL, NULL) && info) {
    const GFileType type = g_file_info_get_file_type (info);

    if (*g_file_info_get_name (info) == '.')
      continue;

    if (type == G_FILE_TYPE_REGULAR && is_source_name (g_file_info_get_name (info)))
      g_ptr_array_add (files, g_object_ref (file));
    else if (type == G_FILE_TYPE_DIRECTORY && !g_file_info_get_is_symlink (info) &&
             depth < MAX_FOLDER_DEPTH && !g_file_equal (file, game->data_folder))
      list_sources (game, file, depth + 1, files);
  }
}

static gint
compare_files (gconstpointer a, gconstpointer b)
{
  g_autofree char *first = g_file_get_uri (*(GFile *const *) a);
  g_autofree char *second = g_file_get_uri (*(GFile *const *) b);

  return strcmp (first, second);
}

GPtrArray *
ond_game_find_references (const OndGame *game, GCancellable *cancellable)
{
  g_autoptr (GPtrArray) files = g_ptr_array_new_with_free_func (g_object_unref);
  g_autoptr (GPtrArray) sources = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) macros = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  GPtrArray *references;

  if (game->code_folder)
    list_sources (game, game->code_folder, 0, files);

  if (files->len == 0)
    return NULL;

  g_ptr_array_sort (files, compare_files);
  references = g_ptr_array_new_with_free_func (free_reference);

  for (guint i = 0; i < files->len; i++) {
    g_ptr_array_add (sources, ond_file_load_text (files->pdata[i], cancellable));
    find_macros (sources->pdata[i], macros);
  }

  for (guint i = 0; i < files->len; i++)
    find_in_source (sources->pdata[i], files->pdata[i], macros, references);

  return references;
}

GPtrArray *
ond_references_list_uses (const GPtrArray *references, const OndGameItem *item)
{
  GPtrArray *uses = g_ptr_array_new ();

  for (guint i = 0; references && i < references->len; i++) {
    if (ond_reference_is_to (references->pdata[i], item))
      g_ptr_array_add (uses, references->pdata[i]);
  }

  return uses;
}

GPtrArray *
ond_references_list_missing (const GPtrArray *references, const OndGame *game)
{
  GPtrArray *missing = g_ptr_array_new ();

  for (guint i = 0; references && i < references->len; i++) {
    OndReference *reference = references->pdata[i];

    if (reference->name ? !ond_game_find_name (game, reference->type, reference->name)
                        : !ond_game_find_id (game, reference->type, reference->id))
      g_ptr_array_add (missing, reference);
  }

  return missing;
}

GPtrArray *
ond_references_list_unused (const GPtrArray *references, const OndGame *game)
{
  GPtrArray *unused = g_ptr_array_new ();

  for (guint i = 0; references && i < game->items->len; i++) {
    g_autoptr (GPtrArray) uses = ond_references_list_uses (references, game->items->pdata[i]);

    if (uses->len == 0)
      g_ptr_array_add (unused, game->items->pdata[i]);
  }

  return unused;
}
