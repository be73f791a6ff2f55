#include "ui/views/instrument/envelope/ond-envelope-state.h"

#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define SNAP_KEY "snap-envelopes"

struct _OndEnvelopeState {
  GObject parent_instance;

  OndEditor *editor;
  GSettings *settings;

  /* The channel and the mode that have the envelope. The type is %NULL while there is none. */
  OndSongPath path;
  guint channel;
  const OndModuleType *type;

  OndEnvelopePlot plot;
  OndEnvelopeHandle selection;
  gboolean is_zoomed;

  OndEnvelopeDrag drag;
  gboolean is_dragging;
  gboolean has_moved; /* The drag has opened a gesture in the document. */
};

G_DEFINE_FINAL_TYPE (OndEnvelopeState, ond_envelope_state, G_TYPE_OBJECT)

static guint changed_signal;
static guint full_signal;

static void
emit_changed (OndEnvelopeState *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static void
keep_in_view (OndEnvelopeState *self)
{
  if (self->is_dragging) {
    self->plot.view = self->drag.origin.view;
    ond_envelope_plot_reveal (&self->plot, self->selection);
  } else if (!self->is_zoomed) {
    ond_envelope_plot_refit (&self->plot);
  }
}

static void
reset_view (OndEnvelopeState *self)
{
  self->selection = (OndEnvelopeHandle){ MIN (1, self->plot.envelope.n_points), OND_CURVES_BOTH };
  ond_envelope_state_fit (self);
}

static void
follow_editor (OndEnvelopeState *self)
{
  const OndChannel *header = ond_editor_get_header (self->editor);
  const OndSongPath *path = ond_editor_get_path (self->editor);
  const guint channel = ond_editor_get_channel (self->editor);
  const OndParam param = self->plot.scale.param;
  const OndModuleType *type =
    header && ond_module_has (header->mode, param) ? header->mode->type : NULL;
  const OndEnvelope envelope =
    type ? *ond_module_get_envelope (header->mode, param) : (OndEnvelope){ 0 };

  if (type != self->type || channel != self->channel || !ond_song_path_equal (path, &self->path)) {
    self->type = type;
    self->channel = channel;
    self->path = *path;
    self->plot.envelope = envelope;
    self->plot.scale.revision = type ? type->revision : OND_REVISION_1;
    reset_view (self);
    ond_envelope_state_end_drag (self, TRUE);
  } else if (!ond_envelope_equal (&envelope, &self->plot.envelope)) {
    self->plot.envelope = envelope;
    self->selection.node = MIN (self->selection.node, envelope.n_points);

    if (!envelope.has_velocity)
      self->selection.curves = OND_CURVES_BOTH;

    keep_in_view (self);
    emit_changed (self);
  }
}

static void
ond_envelope_state_finalize (GObject *object)
{
  g_object_unref (OND_ENVELOPE_STATE (object)->editor);
  g_object_unref (OND_ENVELOPE_STATE (object)->settings);

  G_OBJECT_CLASS (ond_envelope_state_parent_class)->finalize (object);
}

static void
ond_envelope_state_class_init (OndEnvelopeStateClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_envelope_state_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
  full_signal = ond_signal_new (klass, "full", G_TYPE_NONE);
}

static void
ond_envelope_state_init (OndEnvelopeState *self)
{
  self->settings = ond_settings_new (NULL);
  self->plot.width = self->plot.height = 1;
}

OndEnvelopeState *
ond_envelope_state_new (OndEditor *editor, OndParam param)
{
  OndEnvelopeState *self = g_object_new (OND_TYPE_ENVELOPE_STATE, NULL);

  self->editor = g_object_ref (editor);
  self->plot.scale = (OndEnvelopeScale){ param, OND_REVISION_1 };
  reset_view (self);
  follow_editor (self);

  ond_signal_watch (editor, "changed", follow_editor, self);
  ond_signal_watch (editor, "notify::channel", follow_editor, self);

  return self;
}

OndEditor *
ond_envelope_state_get_editor (OndEnvelopeState *self)
{
  return self->editor;
}

gboolean
ond_envelope_state_is_present (OndEnvelopeState *self)
{
  return self->type != NULL;
}

const OndEnvelopePlot *
ond_envelope_state_get_plot (OndEnvelopeState *self)
{
  return &self->plot;
}

void
ond_envelope_state_set_bounds (OndEnvelopeState *self, const graphene_rect_t *bounds)
{
  self->plot.left = bounds->origin.x;
  self->plot.top = bounds->origin.y;
  self->plot.width = MAX (1, bounds->size.width);
  self->plot.height = MAX (1, bounds->size.height);
}

OndEnvelopeHandle
ond_envelope_state_get_selection (OndEnvelopeState *self)
{
  return self->selection;
}

void
ond_envelope_state_select (OndEnvelopeState *self, OndEnvelopeHandle handle)
{
  if (handle.node != self->selection.node || handle.curves != self->selection.curves)
    ond_document_end_merging (ond_editor_get_document (self->editor));

  self->selection.node = MIN (handle.node, self->plot.envelope.n_points);
  self->selection.curves = self->plot.envelope.has_velocity ? handle.curves : OND_CURVES_BOTH;
  ond_envelope_plot_reveal (&self->plot, self->selection);
  emit_changed (self);
}

gboolean
ond_envelope_state_get_snap (OndEnvelopeState *self)
{
  return g_settings_get_boolean (self->settings, SNAP_KEY);
}

GAction *
ond_envelope_state_create_snap_action (OndEnvelopeState *self)
{
  return g_settings_create_action (self->settings, SNAP_KEY);
}

void
ond_envelope_state_commit (OndEnvelopeState *self,
                           const char *label,
                           gboolean merges,
                           const OndEnvelope *envelope)
{
  g_autoptr (OndChannel) channel = NULL;
  g_autoptr (OndModule) mode = NULL;

  if (!self->type || ond_envelope_equal (envelope, &self->plot.envelope))
    return;

  channel = ond_channel_copy (ond_editor_get_header (self->editor));
  mode = ond_module_copy (channel->mode);
  ond_module_set_envelope (mode, self->plot.scale.param, envelope);
  ond_channel_set_mode (channel, mode);
  ond_editor_commit_channel (self->editor, label, merges ? self : NULL, channel);
}

void
ond_envelope_state_replace (OndEnvelopeState *self, const char *label, const OndEnvelope *envelope)
{
  ond_envelope_state_end_drag (self, TRUE);
  ond_envelope_state_commit (self, label, FALSE, envelope);
  reset_view (self);
}

gboolean
ond_envelope_state_add_node (OndEnvelopeState *self, const OndPlotPoint *point, OndDragFlags flags)
{
  OndEnvelope envelope = self->plot.envelope;
  OndEnvelopeHandle handle = { self->selection.node + 1, self->selection.curves };

  if (point ? !ond_envelope_add_at (&self->plot, *point, flags, &envelope, &handle)
            : !ond_envelope_split (&envelope, self->selection.node)) {
    g_signal_emit (self, full_signal, 0);
    return FALSE;
  }

  ond_envelope_state_commit (self, _ ("Add Envelope Point"), FALSE, &envelope);
  ond_envelope_state_select (self, handle);

  return TRUE;
}

void
ond_envelope_state_remove_node (OndEnvelopeState *self)
{
  OndEnvelope envelope = self->plot.envelope;

  if (self->selection.node == 0)
    return;

  ond_envelope_remove (&envelope, self->selection.node);
  ond_envelope_state_commit (self, _ ("Delete Envelope Point"), FALSE, &envelope);
}

void
ond_envelope_state_bend (OndEnvelopeState *self, double bend)
{
  OndEnvelope envelope = self->plot.envelope;
  OndEnvelopeSegment segment = ond_envelope_find_segment (&envelope, self->selection.node);

  if (!ond_envelope_bend (&envelope, &segment, bend)) {
    g_signal_emit (self, full_signal, 0);
    return;
  }

  ond_envelope_state_commit (self, _ ("Curve Envelope Segment"), FALSE, &envelope);
  ond_envelope_state_select (self, (OndEnvelopeHandle){ segment.last, self->selection.curves });
}

void
ond_envelope_state_begin_drag (OndEnvelopeState *self)
{
  ond_envelope_state_end_drag (self, TRUE);
  self->drag = ond_envelope_drag_begin (&self->plot, self->selection);
  self->is_dragging = TRUE;
  emit_changed (self);
}

void
ond_envelope_state_begin_bend (OndEnvelopeState *self)
{
  ond_envelope_state_begin_drag (self);
  self->drag.bent_node = self->selection.node;
}

void
ond_envelope_state_update_drag (OndEnvelopeState *self, OndPlotPoint offset, OndDragFlags flags)
{
  const char *label =
    self->drag.bent_node > 0 ? _ ("Curve Envelope Segment") : _ ("Move Envelope Point");
  OndEnvelope envelope;

  if (!self->is_dragging)
    return;

  envelope = ond_envelope_drag_update (&self->drag, offset, flags);

  if (self->drag.bent_node > 0)
    self->selection.node = self->drag.handle.node;

  if (!self->has_moved && !ond_envelope_equal (&envelope, &self->plot.envelope)) {
    ond_document_begin_gesture (ond_editor_get_document (self->editor), label);
    self->has_moved = TRUE;
  }

  ond_envelope_state_commit (self, label, FALSE, &envelope);
}

void
ond_envelope_state_end_drag (OndEnvelopeState *self, gboolean keep)
{
  OndDocument *document = ond_editor_get_document (self->editor);
  const gboolean has_moved = self->has_moved;

  if (!self->is_dragging)
    return;

  self->is_dragging = self->has_moved = FALSE;

  if (has_moved && keep)
    ond_document_end_gesture (document);
  else if (has_moved)
    ond_document_cancel_gesture (document);

  keep_in_view (self);
  emit_changed (self);
}

gboolean
ond_envelope_state_is_dragging (OndEnvelopeState *self)
{
  return self->is_dragging;
}

void
ond_envelope_state_zoom (OndEnvelopeState *self,
                         OndPlotPoint anchor,
                         double time_factor,
                         double value_factor)
{
  if (self->is_dragging)
    return;

  ond_envelope_plot_zoom (&self->plot, anchor, time_factor, value_factor);
  self->is_zoomed = TRUE;
  emit_changed (self);
}

void
ond_envelope_state_pan (OndEnvelopeState *self, double dx, double dy)
{
  if (self->is_dragging || !self->is_zoomed)
    return;

  ond_envelope_plot_pan (&self->plot, dx, dy);
  emit_changed (self);
}

void
ond_envelope_state_fit (OndEnvelopeState *self)
{
  ond_envelope_plot_fit (&self->plot);
  self->is_zoomed = FALSE;
  emit_changed (self);
}

gboolean
ond_envelope_state_is_zoomed (OndEnvelopeState *self)
{
  return self->is_zoomed;
}
