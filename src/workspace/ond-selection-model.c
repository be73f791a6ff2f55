#include "workspace/ond-selection-model.h"

#include "edit/time/ond-tempo-edit.h"
#include "workspace/ond-signals.h"

struct _OndSelectionModel {
  GObject parent_instance;

  OndEditor *editor;
  OndSelection *events;
  OndTimeRange range;
};

G_DEFINE_FINAL_TYPE (OndSelectionModel, ond_selection_model, G_TYPE_OBJECT)

static guint changed_signal;

static void
ond_selection_model_finalize (GObject *object)
{
  OndSelectionModel *self = OND_SELECTION_MODEL (object);

  g_object_unref (self->editor);
  ond_selection_free (self->events);

  G_OBJECT_CLASS (ond_selection_model_parent_class)->finalize (object);
}

static void
ond_selection_model_class_init (OndSelectionModelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_selection_model_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_selection_model_init (OndSelectionModel *self)
{
  self->events = ond_selection_new ();
}

static void
entered_cb (OndSelectionModel *self)
{
  ond_selection_clear (self->events);
  self->range = (OndTimeRange){ 0 };
  ond_selection_model_changed (self);
}

static void
retimed_cb (OndSelectionModel *self, const OndGrid *old_grid)
{
  const OndGrid *grid = ond_editor_get_song (self->editor)->grid;

  self->range = (OndTimeRange){ ond_grid_map_time (old_grid, grid, self->range.start),
                                ond_grid_map_time (old_grid, grid, self->range.end) };
  ond_selection_model_changed (self);
}

OndSelectionModel *
ond_selection_model_new (OndEditor *editor)
{
  OndSelectionModel *self = g_object_new (OND_TYPE_SELECTION_MODEL, NULL);

  self->editor = g_object_ref (editor);
  ond_signal_watch (editor, "entered", entered_cb, self);
  ond_signal_watch (editor, "retimed", retimed_cb, self);

  return self;
}

OndSelection *
ond_selection_model_get_events (OndSelectionModel *self)
{
  return self->events;
}

void
ond_selection_model_set_range (OndSelectionModel *self, OndTimeRange range)
{
  self->range = range;
}

void
ond_selection_model_changed (OndSelectionModel *self)
{
  g_signal_emit (self, changed_signal, 0);
}

OndTimeRange
ond_selection_model_get_range (OndSelectionModel *self)
{
  return self->range;
}

OndTimeRange
ond_selection_model_get_extent (OndSelectionModel *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  OndSelectionInfo info;

  if (!song || !ond_time_range_is_empty (self->range))
    return self->range;

  info = ond_selection_measure (self->events, song);

  return (OndTimeRange){ info.start, info.end };
}
