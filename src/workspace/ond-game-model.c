#include "workspace/ond-game-model.h"

#include "game/ond-conventions.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-item-measurer.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"
#include <glib/gi18n.h>

enum {
  REFRESH_DELAY_MS = 100, /* Gathers the events of a save or a checkout. */
  MEASURE_DELAY_MS = 400, /* From the last edit. */
};

struct _OndGameModel {
  GObject parent_instance;

  OndWorkspace *workspace;
  OndGame *game;
  OndRevision revision;
  GListStore *items;
  GPtrArray *references;
  GPtrArray *problems;

  GPtrArray *monitors;
  guint refresh_id;
  guint measure_id;
  OndItemMeasurer *measurer;
  OndLatestJob *inspector;

  OndPreview *preview; /* It holds the audio device, so the first audition makes it. */
  OndItemModel *auditioned;
};

G_DEFINE_FINAL_TYPE (OndGameModel, ond_game_model, G_TYPE_OBJECT)

static guint changed_signal;

static void
emit_changed (gpointer self)
{
  g_signal_emit (self, changed_signal, 0);
}

guint
ond_game_model_get_n_items (OndGameModel *self)
{
  return g_list_model_get_n_items (G_LIST_MODEL (self->items));
}

OndItemModel *
ond_game_model_get_item (OndGameModel *self, guint index)
{
  g_autoptr (OndItemModel) item = g_list_model_get_item (G_LIST_MODEL (self->items), index);

  return item;
}

OndItemModel *
ond_game_model_find_file (OndGameModel *self, GFile *file)
{
  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    OndItemModel *item = ond_game_model_get_item (self, i);

    if (item->entry->file && g_file_equal (item->entry->file, file))
      return item;
  }

  return NULL;
}

/* @member is an OndOpenDocument, its document or its file watch. */
static OndItemModel *
find_owner (OndGameModel *self, gconstpointer member)
{
  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    OndItemModel *item = ond_game_model_get_item (self, i);
    const OndOpenDocument *open = item->open;

    if (open && (open == member || open->document == member || open->file_watch == member))
      return item;
  }

  return NULL;
}

OndItemModel *
ond_game_model_find_document (OndGameModel *self, OndOpenDocument *open)
{
  return find_owner (self, open);
}

GPtrArray *
ond_game_model_list_modified (OndGameModel *self)
{
  GPtrArray *items = g_ptr_array_new_with_free_func (g_object_unref);

  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    if (ond_item_model_is_modified (ond_game_model_get_item (self, i)))
      g_ptr_array_add (items, g_object_ref (ond_game_model_get_item (self, i)));
  }

  return items;
}

static void
measure_cb (gpointer data)
{
  OndGameModel *self = data;

  self->measure_id = 0;
  ond_item_measurer_start (self->measurer, self->revision);
}

static void
measure_soon (OndGameModel *self, OndItemModel *item)
{
  ond_item_model_invalidate (item);
  g_clear_handle_id (&self->measure_id, g_source_remove);
  self->measure_id = ond_clock_add_timeout_once (MEASURE_DELAY_MS, measure_cb, self);
}

static void
refresh_soon (OndGameModel *self)
{
  if (self->refresh_id == 0)
    self->refresh_id =
      ond_clock_add_timeout_once (REFRESH_DELAY_MS, (GSourceOnceFunc) ond_game_model_refresh, self);
}

static void
detach_document (OndGameModel *self, OndItemModel *item)
{
  g_signal_handlers_disconnect_by_data (item->open->document, self);
  g_signal_handlers_disconnect_by_data (item->open->file_watch, self);
  g_signal_handlers_disconnect_by_data (item->open->player, self);
  item->open = NULL;
  measure_soon (self, item);
  refresh_soon (self);
  ond_item_model_emit_changed (item);
  emit_changed (self);
}

static void
document_closed_cb (OndGameModel *self, OndOpenDocument *open)
{
  if (find_owner (self, open))
    detach_document (self, find_owner (self, open));
}

static void
document_changed_cb (OndGameModel *self, OndDocument *document)
{
  OndItemModel *item = find_owner (self, document);
  GFile *file = ond_document_get_file (document);

  /* After Save As, the document belongs to another item or to none. */
  if (file && !(item->entry->file && g_file_equal (file, item->entry->file))) {
    detach_document (self, item);
    ond_game_model_refresh (self);
    return;
  }

  if (item->content != ond_document_get_content (document))
    measure_soon (self, item);

  ond_item_model_emit_changed (item);
  emit_changed (self);
}

/* If the new file cannot be read, the document stays as it is. */
static void
file_changed_cb (OndGameModel *self, OndFileWatch *watch)
{
  OndItemModel *item = find_owner (self, watch);
  OndDocument *document = item->open->document;
  g_autoptr (OndDocument) fresh =
    ond_document_is_modified (document) || ond_document_is_in_gesture (document)
      ? NULL
      : ond_document_load (item->entry->file, self->revision, NULL, NULL);

  if (fresh)
    ond_document_reload (document, fresh, _ ("Reload"));
}

/* An item with unsaved work stays in the list, since it is the only copy of that work. */
static void
file_removed_cb (OndGameModel *self, OndFileWatch *watch)
{
  OndItemModel *item = find_owner (self, watch);

  if (!ond_item_model_is_modified (item))
    ond_workspace_close (self->workspace, item->open);
}

static void
document_playing_cb (OndGameModel *self, GParamSpec *spec, OndPlayer *player)
{
  if (ond_player_get_playing (player))
    ond_game_model_audition (self, NULL);
}

static void
attach_document (OndGameModel *self, OndItemModel *item, OndOpenDocument *open)
{
  item->open = open;
  ond_signal_watch (open->document, "changed", document_changed_cb, self);
  ond_signal_watch (open->file_watch, "file-changed", file_changed_cb, self);
  ond_signal_watch (open->file_watch, "file-removed", file_removed_cb, self);
  ond_signal_watch (open->player, "notify::playing", document_playing_cb, self);

  if (ond_item_model_is_modified (item))
    ond_item_model_invalidate (item);
  else
    item->content = ond_content_ref (ond_document_get_content (open->document));

  ond_item_model_emit_changed (item);
}

/* A check of the whole game: its revision, its code, and what the build says to each file. */
typedef struct {
  OndGame *game;
  OndRevision revision;
  GPtrArray *references;
  GPtrArray *problems;
  GHashTable *file_problems; /* From an OndGameItem to an array of OndItemProblem. */
  GPtrArray *unused;
} Inspection;

static gpointer
prepare_inspection (gpointer owner)
{
  Inspection *job = g_new0 (Inspection, 1);

  job->game = ond_game_ref (OND_GAME_MODEL (owner)->game);
  job->file_problems = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_array_unref);

  return job;
}

static GArray *
inspect_file (const Inspection *job, const OndGameItem *entry)
{
  g_autoptr (GBytes) bytes = ond_game_item_load_bytes (entry, NULL);
  g_autoptr (GPtrArray) found =
    bytes ? ond_game_check_file (job->game, entry->type, entry->file_name, bytes, job->revision)
          : NULL;
  GArray *problems = ond_item_problems_new ();

  for (guint i = 0; found && i < found->len; i++) {
    const OndBuildProblem *problem = found->pdata[i];

    ond_item_problems_add (problems, problem->severity, problem->message);
  }

  return problems;
}

static void
run_inspection (gpointer data, GCancellable *cancellable)
{
  Inspection *job = data;
  const GPtrArray *entries = job->game->items;

  job->revision = ond_game_find_revision (job->game);
  job->references = ond_game_find_references (job->game, cancellable);
  job->problems = ond_game_check (job->game, job->references);
  job->unused = ond_references_list_unused (job->references, job->game);

  for (guint i = 0; i < entries->len && !g_cancellable_is_cancelled (cancellable); i++)
    g_hash_table_insert (job->file_problems, entries->pdata[i],
                         inspect_file (job, entries->pdata[i]));
}

static void
finish_inspection (gpointer owner, gpointer data)
{
  OndGameModel *self = owner;
  Inspection *job = data;
  const gboolean has_new_revision = job->revision && job->revision != self->revision;

  g_clear_pointer (&self->references, g_ptr_array_unref);
  g_ptr_array_unref (self->problems);
  self->references = g_steal_pointer (&job->references);
  self->problems = g_steal_pointer (&job->problems);

  if (has_new_revision)
    self->revision = job->revision;

  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    OndItemModel *item = ond_game_model_get_item (self, i);
    GArray *problems = g_hash_table_lookup (job->file_problems, item->entry);

    g_array_unref (item->file_problems);
    item->file_problems = problems ? g_array_ref (problems) : ond_item_problems_new ();
    item->is_unused = g_ptr_array_find (job->unused, item->entry, NULL);
    ond_item_model_emit_changed (item);

    if (has_new_revision)
      measure_soon (self, item);
  }

  emit_changed (self);
}

static void
free_inspection (gpointer data)
{
  Inspection *job = data;

  g_clear_pointer (&job->unused, g_ptr_array_unref);
  g_clear_pointer (&job->references, g_ptr_array_unref);
  g_clear_pointer (&job->problems, g_ptr_array_unref);
  g_hash_table_unref (job->file_problems);
  ond_game_unref (job->game);
  g_free (job);
}

static void
update_item (OndGameModel *self, OndItemModel *item, const OndGameItem *entry)
{
  g_autoptr (OndGameItem) old = item->entry;
  OndOpenDocument *open =
    entry->file && !item->open ? ond_workspace_find_file (self->workspace, entry->file) : NULL;

  item->entry = ond_game_item_ref (entry);

  if (old->size != entry->size || old->modified != entry->modified)
    ond_item_model_invalidate (item);

  if (open)
    attach_document (self, item, open);
}

static gint
compare_items (gconstpointer a, gconstpointer b)
{
  return ond_item_model_compare (*(OndItemModel *const *) a, *(OndItemModel *const *) b,
                                 OND_ITEM_KEY_ID);
}

/* Replaces only the range that differs, so that a view keeps its other rows. */
static void
set_items (OndGameModel *self, GPtrArray *items)
{
  guint start = 0;
  guint old_end = ond_game_model_get_n_items (self);
  guint end = items->len;

  while (start < MIN (end, old_end) && items->pdata[start] == ond_game_model_get_item (self, start))
    start++;

  while (start < MIN (end, old_end) &&
         items->pdata[end - 1] == ond_game_model_get_item (self, old_end - 1)) {
    end--;
    old_end--;
  }

  if (start < MAX (end, old_end))
    g_list_store_splice (self->items, start, old_end - start,
                         end > start ? items->pdata + start : NULL, end - start);
}

static void
update_items (OndGameModel *self)
{
  g_autoptr (GHashTable) unmatched = g_hash_table_new (g_file_hash, (GEqualFunc) g_file_equal);
  g_autoptr (GPtrArray) items = g_ptr_array_new_with_free_func (g_object_unref);
  GHashTableIter iter;
  gpointer gone;

  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    OndItemModel *item = ond_game_model_get_item (self, i);

    g_hash_table_insert (unmatched, item->entry->file, item);
  }

  for (guint i = 0; i < self->game->items->len; i++) {
    const OndGameItem *entry = self->game->items->pdata[i];
    gpointer item = NULL;

    if (entry->file)
      g_hash_table_steal_extended (unmatched, entry->file, NULL, &item);

    item = item ? g_object_ref (item) : ond_item_model_new (entry);
    update_item (self, item, entry);
    g_ptr_array_add (items, item);
  }

  /* The file watch of a document decides whether its item goes. */
  for (g_hash_table_iter_init (&iter, unmatched); g_hash_table_iter_next (&iter, NULL, &gone);) {
    if (OND_ITEM_MODEL (gone)->open)
      g_ptr_array_add (items, g_object_ref (gone));
  }

  g_ptr_array_sort (items, compare_items);
  set_items (self, items);
  ond_item_measurer_start (self->measurer, self->revision);
  ond_latest_job_request (self->inspector);
  emit_changed (self);
}

void
ond_game_model_refresh (OndGameModel *self)
{
  OndGame *game =
    self->game->data_folder ? ond_game_open (self->game->data_folder, NULL, NULL) : NULL;

  g_clear_handle_id (&self->refresh_id, g_source_remove);

  if (!game)
    return;

  ond_game_unref (self->game);
  self->game = game;
  update_items (self);
}

/* @path is relative to @base, and need not exist yet. */
static void
watch_folder (OndGameModel *self, GFile *base, const char *path)
{
  g_autoptr (GFile) folder = base ? g_file_resolve_relative_path (base, path) : NULL;
  GFileMonitor *monitor =
    folder ? g_file_monitor_directory (folder, G_FILE_MONITOR_NONE, NULL, NULL) : NULL;

  if (monitor) {
    ond_signal_watch (monitor, "changed", refresh_soon, self);
    g_ptr_array_add (self->monitors, monitor);
  }
}

static void
audition_finished_cb (OndGameModel *self)
{
  g_autoptr (OndItemModel) item = g_steal_pointer (&self->auditioned);

  if (item)
    ond_item_model_emit_changed (item);
}

static void
ond_game_model_finalize (GObject *object)
{
  OndGameModel *self = OND_GAME_MODEL (object);

  g_clear_handle_id (&self->refresh_id, g_source_remove);
  g_clear_handle_id (&self->measure_id, g_source_remove);
  ond_item_measurer_free (self->measurer);
  ond_latest_job_free (self->inspector);

  /* Others may hold an item for longer than its document stays open. */
  for (guint i = 0; i < ond_game_model_get_n_items (self); i++)
    ond_game_model_get_item (self, i)->open = NULL;

  g_clear_object (&self->auditioned);
  g_clear_object (&self->preview);
  g_ptr_array_unref (self->monitors);
  g_clear_pointer (&self->references, g_ptr_array_unref);
  g_ptr_array_unref (self->problems);
  g_object_unref (self->items);
  ond_game_unref (self->game);
  g_object_unref (self->workspace);

  G_OBJECT_CLASS (ond_game_model_parent_class)->finalize (object);
}

static void
ond_game_model_class_init (OndGameModelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_game_model_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_game_model_init (OndGameModel *self)
{
  static const OndLatestJobFuncs funcs = { prepare_inspection, run_inspection, finish_inspection,
                                           free_inspection, .is_low_priority = TRUE };

  self->items = g_list_store_new (OND_TYPE_ITEM_MODEL);
  self->problems = g_ptr_array_new ();
  self->monitors = g_ptr_array_new_with_free_func (g_object_unref);
  self->measurer = ond_item_measurer_new (G_LIST_MODEL (self->items), emit_changed, self);
  self->inspector = ond_latest_job_new (&funcs, self);
}

OndGameModel *
ond_game_model_new (OndWorkspace *workspace, const OndGame *game)
{
  OndGameModel *self = g_object_new (OND_TYPE_GAME_MODEL, NULL);
  const OndRevision revision = ond_game_find_revision (game);

  self->workspace = g_object_ref (workspace);
  self->game = ond_game_ref (game);
  self->revision = revision ? revision : ond_settings_get_revision ();
  ond_signal_watch (workspace, "closed", document_closed_cb, self);

  watch_folder (self, game->data_folder, ".");
  watch_folder (self, game->code_folder, "game");

  for (OndItemType type = 0; type < OND_N_ITEM_TYPES; type++)
    watch_folder (self, game->data_folder, ond_item_type_get_id (type));

  update_items (self);

  return self;
}

static void
open_in_thread (GTask *task, gpointer source, gpointer location, GCancellable *cancellable)
{
  GError *error = NULL;
  OndGame *game = ond_game_open (location, cancellable, &error);

  if (game)
    g_task_return_pointer (task, game, (GDestroyNotify) ond_game_unref);
  else
    g_task_return_error (task, error);
}

void
ond_game_open_async (GFile *location,
                     GCancellable *cancellable,
                     GAsyncReadyCallback callback,
                     gpointer data)
{
  g_autoptr (GTask) task = g_task_new (NULL, cancellable, callback, data);

  g_task_set_task_data (task, g_object_ref (location), g_object_unref);
  g_task_run_in_thread (task, open_in_thread);
}

OndGame *
ond_game_open_finish (GAsyncResult *result, GError **error)
{
  return g_task_propagate_pointer (G_TASK (result), error);
}

OndWorkspace *
ond_game_model_get_workspace (OndGameModel *self)
{
  return self->workspace;
}

const OndGame *
ond_game_model_get_game (OndGameModel *self)
{
  return self->game;
}

gboolean
ond_game_model_is_read_only (OndGameModel *self)
{
  return self->game->kind != OND_GAME_FOLDER;
}

OndRevision
ond_game_model_get_revision (OndGameModel *self)
{
  return self->revision;
}

GListModel *
ond_game_model_get_items (OndGameModel *self)
{
  return G_LIST_MODEL (self->items);
}

const GPtrArray *
ond_game_model_get_references (OndGameModel *self)
{
  return self->references;
}

const GPtrArray *
ond_game_model_get_problems (OndGameModel *self)
{
  return self->problems;
}

gboolean
ond_game_model_is_busy (OndGameModel *self)
{
  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    if (!ond_game_model_get_item (self, i)->is_up_to_date)
      return TRUE;
  }

  return ond_latest_job_is_busy (self->inspector);
}

OndContent *
ond_game_model_dup_content (OndGameModel *self, OndItemModel *item, GError **error)
{
  g_autoptr (OndOriginal) original = NULL;

  if (item->open)
    return ond_content_ref (ond_document_get_content (item->open->document));

  original = ond_game_item_read (item->entry, &(OndReadOptions){ self->revision }, NULL, error);

  return original ? ond_content_ref (original->content) : NULL;
}

static OndDocument *
read_copy (OndGameModel *self, OndItemModel *item, OndReport *report, GError **error)
{
  g_autoptr (OndOriginal) original =
    ond_game_item_read (item->entry, &(OndReadOptions){ self->revision }, report, error);
  g_autoptr (OndContent) content =
    original ? ond_content_prepare_for_editing (original->content) : NULL;
  g_autofree char *title = ond_item_model_dup_title (item);
  OndDocument *document = content ? ond_document_new (content, original->format) : NULL;

  if (document) {
    ond_document_set_original (document, original);
    ond_document_set_title (document, title);
  }

  return document;
}

OndOpenDocument *
ond_game_model_edit (OndGameModel *self, OndItemModel *item, OndReport *report, GError **error)
{
  GFile *file = item->entry->file;
  OndOpenDocument *open = file ? ond_workspace_find_file (self->workspace, file) : NULL;
  g_autoptr (OndDocument) document = NULL;

  if (item->open)
    return item->open;

  if (!open) {
    document = file ? ond_document_load (file, self->revision, report, error)
                    : read_copy (self, item, report, error);

    if (!document)
      return NULL;

    open = ond_workspace_open (self->workspace, document);
  }

  attach_document (self, item, open);

  return open;
}

static void
pause_documents (OndGameModel *self)
{
  for (guint i = 0; i < ond_game_model_get_n_items (self); i++) {
    const OndOpenDocument *open = ond_game_model_get_item (self, i)->open;

    if (open) {
      ond_player_pause (open->player);
      ond_song_loop_set_playing (open->song_loop, FALSE);
    }
  }
}

void
ond_game_model_audition (OndGameModel *self, OndItemModel *item)
{
  g_autoptr (OndContent) content = item ? ond_game_model_dup_content (self, item, NULL) : NULL;

  if (self->auditioned) {
    ond_player_pause (ond_preview_get_player (self->preview));
    ond_player_panic (ond_preview_get_player (self->preview));
    audition_finished_cb (self);
  }

  if (!content)
    return;

  pause_documents (self);

  if (!self->preview) {
    self->preview = ond_preview_new (NULL);
    ond_signal_watch (ond_preview_get_player (self->preview), "finished", audition_finished_cb,
                      self);
  }

  ond_preview_set_content (self->preview, content);
  ond_player_seek (ond_preview_get_player (self->preview), 0);
  ond_preview_play (self->preview);
  self->auditioned = g_object_ref (item);
  ond_item_model_emit_changed (item);
}

void
ond_game_model_silence (OndGameModel *self)
{
  ond_game_model_audition (self, NULL);
  pause_documents (self);
}

OndItemModel *
ond_game_model_get_auditioned (OndGameModel *self)
{
  return self->auditioned;
}
