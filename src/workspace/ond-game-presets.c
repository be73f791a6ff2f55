#include "workspace/ond-game-presets.h"

#include "workspace/ond-game-edits.h"
#include "workspace/ond-item-snapshot.h"

#include <glib/gi18n.h>

/* A pass over every item. It fills either @source or @uses. */
typedef struct {
  GArray *snapshots;
  OndPresetSource *source;
  OndPreset *preset;
  GArray *uses;
  guint n_unreadable;
} Scan;

static void
free_scan (gpointer data)
{
  Scan *scan = data;

  g_array_unref (scan->snapshots);
  g_clear_pointer (&scan->source, ond_preset_source_unref);
  g_clear_object (&scan->preset);
  g_clear_pointer (&scan->uses, g_array_unref);
  g_free (scan);
}

static void
add_presets (OndPresetSource *source, const OndGameItem *entry, const OndSong *song)
{
  g_autofree char *name = g_strdup_printf ("%s %u", ond_item_type_get_id (entry->type), entry->id);
  g_autoptr (GFile) file =
    entry->file ? g_object_ref (entry->file) : g_file_get_child (source->file, name);

  ond_preset_source_add_song (source, song, file, entry->type == OND_ITEM_SOUND);
}

static void
add_uses (Scan *scan, const OndItemSnapshot *snapshot, const OndSong *song)
{
  g_autoptr (GArray) found =
    ond_preset_find_uses (scan->preset, song, snapshot->entry->type == OND_ITEM_SOUND);

  for (guint i = 0; i < found->len; i++) {
    const OndPresetUse *use = &g_array_index (found, OndPresetUse, i);
    const OndGameUse game_use = { g_object_ref (snapshot->item), *use,
                                  ond_preset_use_describe (use, song) };

    g_array_append_val (scan->uses, game_use);
  }
}

static void
scan_in_thread (GTask *task, gpointer object, gpointer data, GCancellable *cancellable)
{
  Scan *scan = data;

  for (guint i = 0; i < scan->snapshots->len && !g_cancellable_is_cancelled (cancellable); i++) {
    OndItemSnapshot *snapshot = &g_array_index (scan->snapshots, OndItemSnapshot, i);
    g_autoptr (GError) error = NULL;
    const OndSong *song = ond_item_snapshot_get_song (snapshot, &error);
    g_autofree char *message = song ? NULL : g_utf8_make_valid (error->message, -1);

    if (song && scan->source)
      add_presets (scan->source, snapshot->entry, song);
    else if (song)
      add_uses (scan, snapshot, song);
    else if (scan->source)
      ond_report_add (scan->source->report, OND_REPORT_DROPPED, 1, "%s", message);
    else
      scan->n_unreadable++;
  }

  g_task_return_boolean (task, TRUE);
}

/* The task does not hold the game, which must not be finalized on the task's thread. */
static void
start_scan (OndGameModel *self,
            Scan scan,
            GCancellable *cancellable,
            GAsyncReadyCallback callback,
            gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  scan.snapshots = ond_game_model_snapshot_items (self, NULL);
  g_task_set_task_data (task, g_memdup2 (&scan, sizeof scan), free_scan);
  g_task_run_in_thread (task, scan_in_thread);
}

void
ond_game_model_load_presets_async (OndGameModel *self,
                                   GCancellable *cancellable,
                                   GAsyncReadyCallback callback,
                                   gpointer data)
{
  const OndGame *game = ond_game_model_get_game (self);

  start_scan (self, (Scan){ .source = ond_preset_source_new (game->title, game->root) },
              cancellable, callback, data);
}

OndPresetSource *
ond_game_model_load_presets_finish (GAsyncResult *result)
{
  Scan *scan = g_task_get_task_data (G_TASK (result));

  return g_task_propagate_boolean (G_TASK (result), NULL) ? g_steal_pointer (&scan->source) : NULL;
}

static void
clear_use (gpointer data)
{
  OndGameUse *use = data;

  g_object_unref (use->item);
  g_free (use->description);
}

void
ond_game_model_find_uses_async (OndGameModel *self,
                                OndPreset *preset,
                                GCancellable *cancellable,
                                GAsyncReadyCallback callback,
                                gpointer data)
{
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (OndGameUse));

  g_array_set_clear_func (uses, clear_use);
  start_scan (self, (Scan){ .preset = g_object_ref (preset), .uses = uses }, cancellable, callback,
              data);
}

GArray *
ond_game_model_find_uses_finish (GAsyncResult *result, guint *n_unreadable)
{
  Scan *scan = g_task_get_task_data (G_TASK (result));

  *n_unreadable = scan->n_unreadable;

  return g_task_propagate_boolean (G_TASK (result), NULL) ? g_steal_pointer (&scan->uses) : NULL;
}

typedef struct {
  const GPtrArray *items;
  const OndPreset *preset;
  const OndPreset *replacement;
  OndReport *report;
} Replacing;

static OndSong *
replace_in_item (guint index, const OndSong *song, gpointer data, GError **error)
{
  const Replacing *replacing = data;
  const OndItemModel *item = replacing->items->pdata[index];

  return ond_preset_replace_uses (replacing->preset, replacing->replacement, song,
                                  item->entry->type == OND_ITEM_SOUND, replacing->report, error);
}

gboolean
ond_game_model_replace_uses (OndGameModel *self,
                             const GArray *uses,
                             const OndPreset *preset,
                             const OndPreset *replacement,
                             OndReport *report,
                             GError **error)
{
  g_autoptr (GPtrArray) items = g_ptr_array_new ();

  for (guint i = 0; i < uses->len; i++) {
    OndItemModel *item = g_array_index (uses, OndGameUse, i).item;

    if (!g_ptr_array_find (items, item, NULL))
      g_ptr_array_add (items, item);
  }

  return ond_game_model_edit_items (self, items, _ ("Replace Everywhere"), replace_in_item,
                                    &(Replacing){ items, preset, replacement, report }, error);
}
