#include "workspace/ond-library.h"

#include "edit/library/ond-user-bank.h"
#include "workspace/ond-game-presets.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

struct _OndLibrary {
  GObject parent_instance;

  GSettings *settings;
  GStrv favorites;
  GFileMonitor *monitor;

  OndRevision revision;
  OndPresetSource *builtins[OND_REVISION_2 + 1]; /* By revision; each is made when first needed. */
  OndPresetSource *user_bank;
  OndPresetSource *game;
  GCancellable *game_reading; /* %NULL unless the game is being read. */
  GPtrArray *opened;
  GHashTable *readings; /* The GCancellable of each file that is being read. */
};

G_DEFINE_FINAL_TYPE (OndLibrary, ond_library, G_TYPE_OBJECT)

enum {
  CHANGED,
  FAVORITES_CHANGED,
  FAILED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

/* Changes one item of the stored list, and so keeps what another window has put in it. */
static void
set_listed (OndLibrary *self, const char *key, const char *item, gboolean listed)
{
  g_auto (GStrv) old = g_settings_get_strv (self->settings, key);
  g_autoptr (GPtrArray) items = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  if (!g_strv_contains ((const char *const *) old, item) == !listed)
    return;

  for (guint i = 0; old[i]; i++) {
    if (!g_str_equal (old[i], item))
      g_ptr_array_add (items, old[i]);
  }

  if (listed)
    g_ptr_array_add (items, (gpointer) item);

  g_settings_set_strv (self->settings, key, (const char *const *) items->pdata);
}

static gboolean
has_file (gconstpointer source, gconstpointer file)
{
  return g_file_equal (((const OndPresetSource *) source)->file, (GFile *) file);
}

static void
put_source (OndLibrary *self, OndPresetSource *source)
{
  guint index;

  if (g_ptr_array_find_with_equal_func (self->opened, source->file, has_file, &index))
    ond_list_replace (self->opened, index, source);
  else
    g_ptr_array_add (self->opened, ond_preset_source_ref (source));
}

static void
read_thread (GTask *task, gpointer file, gpointer is_user_bank, GCancellable *cancellable)
{
  GError *error = NULL;
  OndPresetSource *source = is_user_bank ? ond_user_bank_load (cancellable)
                                         : ond_preset_source_load (file, cancellable, &error);

  if (source)
    g_task_return_pointer (task, source, (GDestroyNotify) ond_preset_source_unref);
  else
    g_task_return_error (task, error);
}

/* A bank that was open before stays listed when it cannot be read, because its disk may be mounted
 * again. */
static void
handle_failure (OndLibrary *self, GFile *file, const GError *error)
{
  g_auto (GStrv) banks = g_settings_get_strv (self->settings, "banks");
  g_autofree char *uri = g_file_get_uri (file);
  g_autofree char *message = g_utf8_make_valid (error->message, -1);
  g_autoptr (OndPresetSource) empty = ond_preset_source_new (NULL, file);

  if (g_strv_contains ((const char *const *) banks, uri)) {
    ond_report_add (empty->report, OND_REPORT_DROPPED, 1, "%s", message);
    put_source (self, empty);
  } else {
    ond_library_close (self, file);
    g_signal_emit (self, signals[FAILED], 0, error);
  }
}

static void
read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  OndLibrary *self = data;
  GFile *file = G_FILE (object);
  g_autofree char *uri = g_file_get_uri (file);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndPresetSource) source = g_task_propagate_pointer (G_TASK (result), &error);
  g_autoptr (OndPresetSource) old = NULL;

  /* After a cancellation, the library may have been finalized. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return;

  g_hash_table_remove (self->readings, file);

  if (!source) {
    handle_failure (self, file, error);
  } else if (g_task_get_task_data (G_TASK (result))) {
    old = self->user_bank;
    self->user_bank = g_steal_pointer (&source);
  } else {
    put_source (self, source);
    set_listed (self, "banks", uri, TRUE);
  }

  g_signal_emit (self, signals[CHANGED], 0);
}

static void
start_reading (OndLibrary *self, GFile *file)
{
  GCancellable *cancellable = g_cancellable_new ();
  g_autoptr (GTask) task = g_task_new (file, cancellable, read_cb, self);

  g_hash_table_insert (self->readings, g_object_ref (file), cancellable);
  g_task_set_task_data (task, GINT_TO_POINTER (has_file (self->user_bank, file)), NULL);
  g_task_run_in_thread (task, read_thread);
}

static void
stop_reading (gpointer cancellable)
{
  g_cancellable_cancel (cancellable);
  g_object_unref (cancellable);
}

static void
favorites_changed_cb (OndLibrary *self)
{
  g_strfreev (self->favorites);
  self->favorites = g_settings_get_strv (self->settings, "favorites");
  g_signal_emit (self, signals[FAVORITES_CHANGED], 0);
}

static void
ond_library_finalize (GObject *object)
{
  OndLibrary *self = OND_LIBRARY (object);

  g_hash_table_unref (self->readings);
  g_clear_pointer (&self->game_reading, stop_reading);
  g_clear_pointer (&self->game, ond_preset_source_unref);
  g_clear_object (&self->monitor);
  g_object_unref (self->settings);
  g_strfreev (self->favorites);
  g_clear_pointer (&self->builtins[OND_REVISION_1], ond_preset_source_unref);
  g_clear_pointer (&self->builtins[OND_REVISION_2], ond_preset_source_unref);
  ond_preset_source_unref (self->user_bank);
  g_ptr_array_unref (self->opened);

  G_OBJECT_CLASS (ond_library_parent_class)->finalize (object);
}

static void
ond_library_class_init (OndLibraryClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_library_finalize;

  signals[CHANGED] = ond_signal_new (klass, "changed", G_TYPE_NONE);
  signals[FAVORITES_CHANGED] = ond_signal_new (klass, "favorites-changed", G_TYPE_NONE);
  signals[FAILED] = ond_signal_new (klass, "failed", G_TYPE_ERROR);
}

static void
ond_library_init (OndLibrary *self)
{
  self->settings = ond_settings_new ("library");
  self->revision = OND_REVISION_1;
  self->user_bank = ond_user_bank_new_empty ();
  self->opened = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_preset_source_unref);
  self->readings =
    g_hash_table_new_full (g_file_hash, (GEqualFunc) g_file_equal, g_object_unref, stop_reading);
  self->monitor = g_file_monitor_directory (self->user_bank->file, G_FILE_MONITOR_NONE, NULL, NULL);

  if (self->monitor)
    ond_signal_watch (self->monitor, "changed", ond_library_reload_user_bank, self);

  ond_signal_watch (self->settings, "changed::favorites", favorites_changed_cb, self);
  favorites_changed_cb (self);
}

OndLibrary *
ond_library_new (void)
{
  OndLibrary *self = g_object_new (OND_TYPE_LIBRARY, NULL);
  g_auto (GStrv) banks = g_settings_get_strv (self->settings, "banks");

  ond_library_reload_user_bank (self);

  for (guint i = 0; banks[i]; i++) {
    g_autoptr (GFile) file = g_file_new_for_uri (banks[i]);

    ond_library_open (self, file);
  }

  return self;
}

void
ond_library_set_revision (OndLibrary *self, OndRevision revision)
{
  self->revision = revision;
}

static const OndPresetSource *
get_builtin (OndLibrary *self, OndRevision revision)
{
  if (!self->builtins[revision])
    self->builtins[revision] = ond_preset_source_new_builtin (revision);

  return self->builtins[revision];
}

const OndPresetSource *
ond_library_get_builtin (OndLibrary *self)
{
  return get_builtin (self, self->revision);
}

const OndPresetSource *
ond_library_get_other_builtin (OndLibrary *self)
{
  return get_builtin (self, self->revision == OND_REVISION_1 ? OND_REVISION_2 : OND_REVISION_1);
}

const OndPresetSource *
ond_library_get_user_bank (OndLibrary *self)
{
  return self->user_bank;
}

static void
game_read_cb (GObject *object, GAsyncResult *result, gpointer data)
{
  OndLibrary *self = data;
  OndPresetSource *source = ond_game_model_load_presets_finish (result);

  /* After a cancellation, the library may have been finalized. */
  if (!source)
    return;

  g_clear_object (&self->game_reading);
  ond_preset_source_unref (self->game);
  self->game = source;
  g_signal_emit (self, signals[CHANGED], 0);
}

void
ond_library_set_game (OndLibrary *self, OndGameModel *model)
{
  const OndGame *game = ond_game_model_get_game (model);

  g_return_if_fail (self->game == NULL);

  self->game = ond_preset_source_new (game->title, game->root);
  self->game_reading = g_cancellable_new ();
  ond_game_model_load_presets_async (model, self->game_reading, game_read_cb, self);
  g_signal_emit (self, signals[CHANGED], 0);
}

const OndPresetSource *
ond_library_get_game (OndLibrary *self)
{
  return self->game;
}

const GPtrArray *
ond_library_get_opened (OndLibrary *self)
{
  return self->opened;
}

gboolean
ond_library_is_reading (OndLibrary *self, const OndPresetSource *source)
{
  if (source == self->game)
    return self->game_reading != NULL;

  return source->file && g_hash_table_contains (self->readings, source->file);
}

void
ond_library_open (OndLibrary *self, GFile *file)
{
  g_autoptr (OndPresetSource) empty = ond_preset_source_new (NULL, file);

  if (!has_file (self->user_bank, file))
    put_source (self, empty);

  start_reading (self, file);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
ond_library_close (OndLibrary *self, GFile *file)
{
  g_autofree char *uri = g_file_get_uri (file);
  guint index;

  g_hash_table_remove (self->readings, file);

  if (g_ptr_array_find_with_equal_func (self->opened, file, has_file, &index))
    g_ptr_array_remove_index (self->opened, index);

  set_listed (self, "banks", uri, FALSE);
  g_signal_emit (self, signals[CHANGED], 0);
}

void
ond_library_reload_user_bank (OndLibrary *self)
{
  start_reading (self, self->user_bank->file);
}

static gboolean
has_channel (const OndPresetSource *source, const OndChannel *channel)
{
  for (guint i = 0; channel->name && i < source->presets->len; i++) {
    const OndPreset *preset = source->presets->pdata[i];
    const OndChannel *other = preset->channel;

    /* A preset of the other revision was converted, so only its name can be compared. */
    if (other && g_strcmp0 (other->name ? other->name : preset->name, channel->name) == 0 &&
        (other->mode->type->revision != channel->mode->type->revision ||
         ond_module_equal (other->mode, channel->mode)))
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_library_has_channel (OndLibrary *self, const OndChannel *channel)
{
  const GPtrArray *opened = ond_library_get_opened (self);

  for (guint i = 0; i < opened->len; i++) {
    if (has_channel (opened->pdata[i], channel))
      return TRUE;
  }

  return has_channel (ond_library_get_user_bank (self), channel);
}

gboolean
ond_library_is_favorite (OndLibrary *self, const OndPreset *preset)
{
  return g_strv_contains ((const char *const *) self->favorites, preset->id);
}

void
ond_library_set_favorite (OndLibrary *self, const OndPreset *preset, gboolean favorite)
{
  set_listed (self, "favorites", preset->id, favorite);
}
