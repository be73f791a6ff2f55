#include "workspace/ond-item-snapshot.h"

#include "model/ond-error.h"

#include <glib/gi18n.h>

static void
clear_snapshot (gpointer data)
{
  OndItemSnapshot *self = data;

  g_object_unref (self->item);
  ond_game_item_unref (self->entry);
  g_clear_pointer (&self->content, ond_content_unref);
}

GArray *
ond_game_model_snapshot_items (OndGameModel *self, const GPtrArray *items)
{
  GArray *snapshots = g_array_new (FALSE, FALSE, sizeof (OndItemSnapshot));

  g_array_set_clear_func (snapshots, clear_snapshot);

  for (guint i = 0; i < (items ? items->len : ond_game_model_get_n_items (self)); i++) {
    OndItemModel *item = items ? items->pdata[i] : ond_game_model_get_item (self, i);
    const OndItemSnapshot snapshot = {
      g_object_ref (item),
      ond_game_item_ref (item->entry),
      ond_game_model_get_revision (self),
      item->open ? ond_game_model_dup_content (self, item, NULL) : NULL,
    };

    g_array_append_val (snapshots, snapshot);
  }

  return snapshots;
}

const OndSong *
ond_item_content_get_song (const OndContent *content, GError **error)
{
  if (!content->song)
    g_set_error_literal (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                         _ ("This is an AAF song, which Egg cannot play"));

  return content->song;
}

const OndSong *
ond_item_snapshot_get_song (OndItemSnapshot *self, GError **error)
{
  g_autoptr (OndOriginal) original =
    self->content
      ? NULL
      : ond_game_item_read (self->entry, &(OndReadOptions){ self->revision }, NULL, error);

  if (original)
    self->content = ond_content_ref (original->content);

  return self->content ? ond_item_content_get_song (self->content, error) : NULL;
}
