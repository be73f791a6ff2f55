#include "workspace/ond-game-edits.h"

#include "workspace/ond-item-snapshot.h"

static OndContent *
edit_item (OndGameModel *self,
           const GPtrArray *items,
           guint index,
           OndItemEditFunc func,
           gpointer data,
           GError **error)
{
  OndItemModel *item = items->pdata[index];
  OndOpenDocument *open = ond_game_model_edit (self, item, NULL, error);
  const OndSong *song = NULL;
  g_autoptr (OndSong) edited = NULL;

  if (!open)
    return NULL;

  /* A take would otherwise hold the edit in its own undo step. */
  ond_recorder_set_recording (open->recorder, FALSE);
  song = ond_item_content_get_song (ond_document_get_content (open->document), error);
  edited = song ? func (index, song, data, error) : NULL;

  if (!edited)
    g_prefix_error (error, "%s: ", item->entry->label);

  return edited ? ond_content_new_for_song (edited) : NULL;
}

gboolean
ond_game_model_edit_items (OndGameModel *self,
                           const GPtrArray *items,
                           const char *label,
                           OndItemEditFunc func,
                           gpointer data,
                           GError **error)
{
  const guint group = ond_workspace_new_group (ond_game_model_get_workspace (self));
  g_autoptr (GPtrArray) contents =
    g_ptr_array_new_with_free_func ((GDestroyNotify) ond_content_unref);

  for (guint i = 0; i < items->len; i++) {
    OndContent *content = edit_item (self, items, i, func, data, error);

    if (!content)
      return FALSE;

    g_ptr_array_add (contents, content);
  }

  for (guint i = 0; i < items->len; i++)
    ond_document_commit_in_group (OND_ITEM_MODEL (items->pdata[i])->open->document, label, group,
                                  contents->pdata[i]);

  return TRUE;
}

static OndDocument *
find_group (OndGameModel *self, guint (*get_group) (OndDocument *), gboolean wants_latest)
{
  OndDocument *found = NULL;

  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    const OndOpenDocument *open = ond_game_model_get_item (self, i)->open;
    const guint group = open ? get_group (open->document) : 0;

    if (group != 0 && (!found || (group > get_group (found)) == wants_latest))
      found = open->document;
  }

  return found;
}

OndDocument *
ond_game_model_find_undo (OndGameModel *self)
{
  return find_group (self, ond_document_get_undo_group, TRUE);
}

OndDocument *
ond_game_model_find_redo (OndGameModel *self)
{
  return find_group (self, ond_document_get_redo_group, FALSE);
}
