#include "ui/views/instrument/envelope/ond-envelope-actions.h"

#include "edit/envelopes/ond-envelope-shapes.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

#define STRETCH_STEP 1.25
#define ZOOM_STEP 1.5

/* By OndCurves. */
static const char *const curve_names[] = { NULL, "soft", "hard", "both" };

static OndEnvelope
get_envelope (OndEnvelopeState *state)
{
  return ond_envelope_state_get_plot (state)->envelope;
}

static OndEnvelopeScale
get_scale (OndEnvelopeState *state)
{
  return ond_envelope_state_get_plot (state)->scale;
}

static void
add_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  ond_envelope_state_add_node (state, NULL, OND_DRAG_PLAIN);
}

static void
delete_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  ond_envelope_state_remove_node (state);
}

static void
bend_cb (GSimpleAction *action, GVariant *bend, gpointer state)
{
  ond_envelope_state_bend (state, g_variant_get_double (bend));
}

static void
hold_at (OndEnvelopeState *state, guint node)
{
  OndEnvelope envelope = get_envelope (state);

  ond_envelope_set_sustain_node (&envelope, node);
  ond_envelope_state_commit (state, node > 0 ? _ ("Set Sustain") : _ ("Clear Sustain"), FALSE,
                             &envelope);
}

static void
sustain_cb (GSimpleAction *action, GVariant *value, gpointer state)
{
  hold_at (state,
           g_variant_get_boolean (value) ? ond_envelope_state_get_selection (state).node : 0);
}

static void
clear_sustain_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  hold_at (state, 0);
}

static void
velocity_cb (GSimpleAction *action, GVariant *value, gpointer state)
{
  const gboolean is_soft = ond_envelope_state_get_selection (state).curves == OND_CURVES_SOFT;
  OndEnvelope envelope = get_envelope (state);

  if (g_variant_get_boolean (value))
    ond_envelope_add_velocity (&envelope, ond_envelope_scale_get_zero (get_scale (state)));
  else
    ond_envelope_remove_velocity (&envelope, is_soft ? OND_SOFT : OND_HARD);

  ond_envelope_state_commit (
    state, envelope.has_velocity ? _ ("Turn Velocity On") : _ ("Turn Velocity Off"), FALSE,
    &envelope);
}

static void
curves_cb (GSimpleAction *action, GVariant *value, gpointer state)
{
  const guint node = ond_envelope_state_get_selection (state).node;

  for (OndCurves curves = OND_CURVES_SOFT; curves <= OND_CURVES_BOTH; curves++) {
    if (g_str_equal (g_variant_get_string (value, NULL), curve_names[curves]))
      ond_envelope_state_select (state, (OndEnvelopeHandle){ node, curves });
  }
}

static void
shape_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  const OndEnvelopeShape shape = g_variant_get_uint32 (parameter);
  OndEnvelope envelope;

  g_return_if_fail (shape < OND_N_ENVELOPE_SHAPES);

  envelope = ond_envelope_from_shape (get_scale (state), shape, get_envelope (state).has_velocity);
  ond_envelope_state_replace (state, _ ("Choose Envelope Shape"), &envelope);
}

static void
reset_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  ond_envelope_state_replace (state, _ ("Reset Envelope"),
                              ond_envelope_scale_get_field (get_scale (state))->envelope);
}

static void
stretch (OndEnvelopeState *state, double factor)
{
  OndEnvelope envelope = get_envelope (state);

  ond_envelope_stretch (&envelope, factor);
  ond_envelope_state_commit (state, _ ("Stretch Envelope"), TRUE, &envelope);
}

static void
shorten_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  stretch (state, 1 / STRETCH_STEP);
}

static void
lengthen_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  stretch (state, STRETCH_STEP);
}

static void
zoom_at_selection (OndEnvelopeState *state, double time_factor, double value_factor)
{
  const OndEnvelopePlot *plot = ond_envelope_state_get_plot (state);
  OndPlotPoint anchor = ond_envelope_plot_locate (plot, ond_envelope_state_get_selection (state));

  anchor.x = CLAMP (anchor.x, plot->left, plot->left + plot->width);
  anchor.y = CLAMP (anchor.y, plot->top, plot->top + plot->height);
  ond_envelope_state_zoom (state, anchor, time_factor, value_factor);
}

static void
zoom_in_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  zoom_at_selection (state, ZOOM_STEP, 1);
}

static void
zoom_out_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  zoom_at_selection (state, 1 / ZOOM_STEP, 1);
}

static void
zoom_in_values_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  zoom_at_selection (state, 1, ZOOM_STEP);
}

static void
zoom_out_values_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  zoom_at_selection (state, 1, 1 / ZOOM_STEP);
}

static void
fit_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  ond_envelope_state_fit (state);
}

static const GActionEntry entries[] = {
  { .name = "add", .activate = add_cb },
  { .name = "delete", .activate = delete_cb },
  { .name = "bend", .activate = bend_cb, .parameter_type = "d" },
  { .name = "sustain", .change_state = sustain_cb, .state = "false" },
  { .name = "clear-sustain", .activate = clear_sustain_cb },
  { .name = "velocity", .change_state = velocity_cb, .state = "false" },
  { .name = "curves", .change_state = curves_cb, .parameter_type = "s", .state = "'both'" },
  { .name = "shape", .activate = shape_cb, .parameter_type = "u" }, /* An OndEnvelopeShape. */
  { .name = "reset", .activate = reset_cb },
  { .name = "shorten", .activate = shorten_cb },
  { .name = "lengthen", .activate = lengthen_cb },
  { .name = "zoom-in", .activate = zoom_in_cb },
  { .name = "zoom-out", .activate = zoom_out_cb },
  { .name = "zoom-in-values", .activate = zoom_in_values_cb },
  { .name = "zoom-out-values", .activate = zoom_out_values_cb },
  { .name = "fit", .activate = fit_cb },
};

static void
update (OndEnvelopeState *state, GActionMap *map)
{
  const OndEnvelope envelope = get_envelope (state);
  const OndEnvelopeHandle selection = ond_envelope_state_get_selection (state);
  const gboolean is_point = selection.node > 0;
  const gboolean takes_time = ond_envelope_get_length (&envelope) > 0;

  ond_action_set_enabled (map, "delete", is_point);
  ond_action_set_enabled (
    map, "bend",
    is_point &&
      ond_envelope_can_bend (&envelope, ond_envelope_find_segment (&envelope, selection.node)));
  ond_action_set_enabled (map, "sustain", is_point);
  ond_action_set_enabled (map, "clear-sustain", envelope.has_sustain);
  ond_action_set_enabled (map, "curves", envelope.has_velocity);
  ond_action_set_enabled (map, "reset", !envelope.is_default);
  ond_action_set_enabled (map, "shorten", takes_time);
  ond_action_set_enabled (map, "lengthen", takes_time);

  ond_action_set_state (map, "sustain",
                        g_variant_new_boolean (
                          is_point && selection.node == ond_envelope_get_sustain_node (&envelope)));
  ond_action_set_state (map, "velocity", g_variant_new_boolean (envelope.has_velocity));
  ond_action_set_state (map, "curves", g_variant_new_string (curve_names[selection.curves]));
}

GActionMap *
ond_envelope_actions_install (GtkWidget *card, OndEnvelopeState *state)
{
  GActionMap *map =
    ond_widget_add_actions (card, "envelope", entries, G_N_ELEMENTS (entries), state);
  g_autoptr (GAction) snap = ond_envelope_state_create_snap_action (state);

  g_action_map_add_action (map, snap);
  g_object_set_data_full (G_OBJECT (map), "state", g_object_ref (state), g_object_unref);
  g_signal_connect_object (state, "changed", G_CALLBACK (update), map, 0);
  update (state, map);

  return map;
}
