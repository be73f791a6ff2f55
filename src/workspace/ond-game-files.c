#include "workspace/ond-game-files.h"

#include "edit/ond-templates.h"
#include "game/ond-conventions.h"
#include "workspace/ond-destination.h"
#include "workspace/ond-document-io.h"

#include <glib/gi18n.h>

/* Makes @folder if need be, and fails if the file exists. Returns the file. */
static GFile *
create_file (GFile *folder, const char *name, GBytes *bytes, GError **error)
{
  g_autoptr (GFile) file = g_file_get_child (folder, name);
  g_autofree char *label = ond_file_dup_name (file);

  if (g_file_query_exists (file, NULL)) {
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS, _ ("“%s” already exists."), label);
    return NULL;
  }

  if (!g_file_query_exists (folder, NULL) &&
      !g_file_make_directory_with_parents (folder, NULL, error))
    return NULL;

  return ond_file_save_bytes (file, bytes, error) ? g_steal_pointer (&file) : NULL;
}

/* @format is %NULL for the usual one. */
static OndItemModel *
add_file (OndGameModel *self,
          OndItemType type,
          const char *name,
          const OndContent *content,
          const OndOriginal *original,
          const OndFormat *format,
          OndReport *report,
          GError **error)
{
  g_autoptr (OndContent) converted = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GFile) folder = NULL;
  g_autoptr (GFile) file = NULL;
  g_autofree char *file_name = NULL;
  const OndGame *game;
  OndItemModel *item;

  ond_game_model_refresh (self);
  game = ond_game_model_get_game (self);

  if (!ond_format_is_for_games (format))
    format = ond_game_find_usual_format (game, type);

  converted = ond_content_convert_for_format (content, format, ond_game_model_get_revision (self),
                                              NULL, report, error);
  bytes = converted ? ond_format_write (format, converted, original, NULL, report, error) : NULL;
  folder = ond_game_dup_folder (game, type);
  file_name = ond_game_suggest_file_name (game, type, name, format);
  file = bytes ? create_file (folder, file_name, bytes, error) : NULL;

  if (!file)
    return NULL;

  ond_game_model_refresh (self);
  item = ond_game_model_find_file (self, file);

  if (!item)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_FAILED,
                 _ ("“%s” was written, but the game’s build ignores it"), file_name);

  return item;
}

OndItemModel *
ond_game_model_add (OndGameModel *self,
                    OndItemType type,
                    const char *name,
                    const OndContent *content,
                    OndReport *report,
                    GError **error)
{
  return add_file (self, type, name, content, NULL, NULL, report, error);
}

OndItemModel *
ond_game_model_add_new (OndGameModel *self, OndItemType type, const char *name, GError **error)
{
  const OndRevision revision = ond_game_model_get_revision (self);
  g_autoptr (OndSong) song =
    type == OND_ITEM_SONG ? ond_template_song (revision) : ond_template_sound (revision);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return ond_game_model_add (self, type, name, content, NULL, error);
}

OndItemModel *
ond_game_model_duplicate (OndGameModel *self, OndItemModel *item, OndReport *report, GError **error)
{
  g_autoptr (OndDocument) document =
    item->open
      ? g_object_ref (item->open->document)
      : ond_document_load (item->entry->file, ond_game_model_get_revision (self), NULL, error);
  g_autofree char *title = ond_item_model_dup_title (item);

  if (!document)
    return NULL;

  return add_file (self, item->entry->type, title, ond_document_get_content (document),
                   ond_document_get_original (document), ond_document_get_format (document), report,
                   error);
}

OndItemModel *
ond_game_model_import (OndGameModel *self,
                       OndItemType type,
                       GFile *file,
                       OndReport *report,
                       GError **error)
{
  const OndReadOptions options = { ond_game_model_get_revision (self) };
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (OndOriginal) original = ond_original_load (file, &options, reading, error);
  const OndFormat *format = ond_game_find_usual_format (ond_game_model_get_game (self), type);
  g_autofree char *name = ond_file_dup_basename (file);
  g_autoptr (OndReport) losses = NULL;

  if (!original)
    return NULL;

  losses = ond_format_filter_reading (format, original->content, original, reading);

  if (report)
    ond_report_merge (report, losses);

  return add_file (self, type, name, original->content, original, format, report, error);
}

OndItemType
ond_file_guess_item_type (GFile *file)
{
  g_autoptr (OndContent) content = NULL;

  if (ond_file_is_in_sound_folder (file))
    return OND_ITEM_SOUND;

  content = ond_file_load (file, NULL, NULL, NULL, NULL);

  return content && ond_content_get_length (content) <= OND_MAX_SOUND_LENGTH ? OND_ITEM_SOUND
                                                                             : OND_ITEM_SONG;
}

static char *
dup_file_name (OndItemModel *item, guint id, const char *name)
{
  g_auto (OndItemName) parts = { 0 };

  if (item)
    ond_item_name_parse (&parts, item->entry->file_name);

  g_free (parts.name);
  parts.id = id;
  parts.name = *name ? g_strdup (name) : NULL;

  return ond_item_name_format (&parts);
}

char *
ond_game_model_check_name (OndGameModel *self,
                           OndItemType type,
                           OndItemModel *item,
                           guint id,
                           const char *name)
{
  const gboolean keeps_name = item && g_strcmp0 (item->entry->name, name) == 0;

  if (id == 0 || id > OND_MAX_ITEM_ID)
    return g_strdup_printf (_ ("An id is a number from 1 to %d"), OND_MAX_ITEM_ID);

  if (*name && !keeps_name && !ond_item_name_is_identifier (name))
    return g_strdup (_ ("A name may have only English letters, digits and “_”"));

  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    OndItemModel *other = ond_game_model_get_item (self, i);
    const gboolean has_id = other->entry->id == id;
    g_autofree char *title = NULL;

    if (other == item || other->entry->type != type ||
        !(has_id || (!keeps_name && g_strcmp0 (other->entry->name, name) == 0)))
      continue;

    title = ond_item_model_dup_title (other);

    return g_strdup_printf (
      has_id ? _ ("“%s” already has this id") : _ ("“%s” already has this name"), title);
  }

  return NULL;
}

GPtrArray *
ond_game_model_list_broken_uses (OndGameModel *self, OndItemModel *item, guint id, const char *name)
{
  GPtrArray *uses = ond_references_list_uses (ond_game_model_get_references (self), item->entry);

  for (guint i = uses->len; i > 0; i--) {
    const OndReference *use = uses->pdata[i - 1];

    if (use->name ? g_str_equal (use->name, name) : use->id == id)
      g_ptr_array_remove_index (uses, i - 1);
  }

  return uses;
}

/* Gives @item the entry of its renamed file, so that the next refresh matches the two. */
static void
follow_rename (OndGameModel *self, OndItemModel *item, GFile *file)
{
  g_autoptr (OndGame) game =
    ond_game_open (ond_game_model_get_game (self)->data_folder, NULL, NULL);

  for (guint i = 0; game && i < game->items->len; i++) {
    const OndGameItem *entry = game->items->pdata[i];

    if (g_file_equal (entry->file, file)) {
      ond_game_item_unref (item->entry);
      item->entry = ond_game_item_ref (entry);
    }
  }

  if (item->open)
    ond_document_follow_rename (item->open->document, file);

  /* A measurement that is under way looks for the file by its old name. */
  ond_item_model_invalidate (item);
  ond_item_model_emit_changed (item);
  ond_game_model_refresh (self);
}

gboolean
ond_game_model_rename (OndGameModel *self,
                       OndItemModel *item,
                       guint id,
                       const char *name,
                       GError **error)
{
  g_autofree char *fault = ond_game_model_check_name (self, item->entry->type, item, id, name);
  g_autofree char *file_name = dup_file_name (item, id, name);
  g_autoptr (GFile) folder = g_file_get_parent (item->entry->file);
  g_autoptr (GFile) file = fault ? NULL : g_file_get_child (folder, file_name);

  /* A save that is under way would write the old name again. */
  if (!fault && item->open && ond_document_get_saving (item->open->document))
    fault = g_strdup (_ ("The file is being saved"));

  if (fault) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_INVALID_FILENAME, fault);
    return FALSE;
  }

  if (g_file_equal (file, item->entry->file))
    return TRUE;

  if (!g_file_move (item->entry->file, file, G_FILE_COPY_NOFOLLOW_SYMLINKS, NULL, NULL, NULL,
                    error))
    return FALSE;

  follow_rename (self, item, file);

  return TRUE;
}

static gboolean
remove_item (OndGameModel *self,
             OndItemModel *item,
             gboolean (*func) (GFile *, GCancellable *, GError **),
             GError **error)
{
  if (g_file_query_exists (item->entry->file, NULL) && !func (item->entry->file, NULL, error))
    return FALSE;

  if (item == ond_game_model_get_auditioned (self))
    ond_game_model_audition (self, NULL);

  if (item->open)
    ond_workspace_close (ond_game_model_get_workspace (self), item->open);

  ond_game_model_refresh (self);

  return TRUE;
}

gboolean
ond_game_model_trash (OndGameModel *self, OndItemModel *item, GError **error)
{
  return remove_item (self, item, g_file_trash, error);
}

gboolean
ond_game_model_delete (OndGameModel *self, OndItemModel *item, GError **error)
{
  return remove_item (self, item, g_file_delete, error);
}

gboolean
ond_item_model_extract (OndItemModel *item, GFile *folder, GError **error)
{
  const OndGameItem *entry = item->entry;
  g_autoptr (GFile) type_folder = g_file_get_child (folder, ond_item_type_get_id (entry->type));
  g_autoptr (GBytes) bytes = ond_game_item_load_bytes (entry, error);
  g_autofree char *name = g_strconcat (
    entry->file_name, !entry->file && entry->type == OND_ITEM_SONG ? ".eau" : "", NULL);
  g_autoptr (GFile) file = bytes ? create_file (type_folder, name, bytes, error) : NULL;

  return file != NULL;
}

typedef struct {
  guint n_running;
  OndReport *report;
} SaveAll;

static void
end_save (GTask *task)
{
  SaveAll *state = g_task_get_task_data (task);

  if (--state->n_running == 0)
    g_task_return_pointer (task, state->report, (GDestroyNotify) ond_report_free);
}

static void
saved_cb (GObject *document, GAsyncResult *result, gpointer data)
{
  g_autoptr (GTask) task = data;
  const SaveAll *state = g_task_get_task_data (task);

  ond_document_save_finish (OND_DOCUMENT (document), result, state->report, NULL);
  end_save (task);
}

static gboolean
can_save_without_question (OndGameModel *self, OndDocument *document)
{
  GFile *file = ond_document_get_file (document);
  const OndFormat *format = ond_document_get_format (document);
  const OndContent *content = ond_document_get_content (document);
  g_autoptr (OndReport) losses = ond_document_dup_losses (document, format);

  return file && g_file_query_exists (file, NULL) && !ond_document_get_saving (document) &&
         !ond_document_file_has_changed (document) && ond_report_get_length (losses) == 0 &&
         ond_format_can_hold (format, content) && content->song &&
         content->song->revision == ond_game_model_get_revision (self);
}

void
ond_game_model_save_all_async (OndGameModel *self, GAsyncReadyCallback callback, gpointer data)
{
  g_autoptr (GTask) task = g_task_new (self, NULL, callback, data);
  g_autoptr (GPtrArray) items = ond_game_model_list_modified (self);
  SaveAll *state = g_new (SaveAll, 1);

  *state = (SaveAll){ 1, ond_report_new () };
  g_task_set_task_data (task, state, g_free);

  /* If the program is killed halfway, the files that are still old have their drafts. */
  ond_workspace_flush_drafts (ond_game_model_get_workspace (self));

  for (guint i = 0; i < items->len; i++) {
    OndDocument *document = OND_ITEM_MODEL (items->pdata[i])->open->document;

    if (can_save_without_question (self, document)) {
      state->n_running++;
      ond_document_save_async (document, ond_document_get_file (document),
                               ond_document_get_format (document), saved_cb, g_object_ref (task));
    }
  }

  end_save (task);
}

OndReport *
ond_game_model_save_all_finish (OndGameModel *self, GAsyncResult *result)
{
  return g_task_propagate_pointer (G_TASK (result), NULL);
}
