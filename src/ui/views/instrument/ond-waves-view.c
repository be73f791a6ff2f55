#include "ui/views/instrument/ond-waves-view.h"

#include "edit/instruments/ond-instrument.h"
#include "synth/waves/ond-wave.h"
#include "ui/views/instrument/ond-chain-view.h"
#include "ui/widgets/ond-wave-view.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define TYPE_KEY "ond-module-type"

typedef struct {
  OndParam param;
  GtkToggleButton *button;
  OndWaveView *wave_view;
  GPtrArray *shown; /* The commands that @wave_view shows, or %NULL. */
} Tab;

struct _OndWavesView {
  GtkBox parent_instance;

  OndInstrumentController *controller;
  GArray *tabs;
  OndParam current;
  GtkWidget *shapes; /* Shown while the wave has no commands, and so is a sine. */
  GtkWidget *chain;
  GtkLabel *hint;
};

G_DEFINE_FINAL_TYPE (OndWavesView, ond_waves_view, GTK_TYPE_BOX)

static void
clear_tab (gpointer data)
{
  g_clear_pointer (&((Tab *) data)->shown, g_ptr_array_unref);
}

static const char *
get_hint (OndParam param)
{
  switch (param) {
  case OND_PARAM_WAVE_A:
    return _ ("The wave that is heard");
  case OND_PARAM_WAVE_B:
    return _ ("The wave that the mix envelope and the mix LFO fade to");
  case OND_PARAM_MODULATOR_WAVE:
    return _ ("The wave that swings the pitch of A and B");
  case OND_PARAM_LFO_WAVE:
    return _ ("The shape of the range LFO");
  default:
    return _ ("The shape of the mix LFO");
  }
}

static const char *
explain_unused (OndParam param)
{
  switch (param) {
  case OND_PARAM_WAVE_B:
    return _ (
      "Raise the Mix envelope, or give the Mix LFO a period and a depth, to hear this wave");
  case OND_PARAM_MODULATOR_WAVE:
    return _ ("Raise the FM rate and range above 0 to hear this wave");
  case OND_PARAM_LFO_WAVE:
    return _ ("Give the Range LFO a period and a depth to hear this wave");
  default:
    return _ ("Give the Mix LFO a period and a depth to hear this wave");
  }
}

static void
draw_tab (Tab *tab, const GPtrArray *commands)
{
  OndWave wave;

  if (commands == tab->shown)
    return;

  clear_tab (tab);
  tab->shown = g_ptr_array_ref ((GPtrArray *) commands);
  ond_wave_build (&wave, commands, G_MAXUINT);
  ond_wave_view_set_samples (tab->wave_view, wave.samples, OND_WAVE_SIZE);
}

static void
follow_controller (OndWavesView *self)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);
  gboolean is_plain;

  if (!channel || !ond_module_has (channel->mode, self->current))
    return;

  for (guint i = 0; i < self->tabs->len; i++) {
    Tab *tab = &g_array_index (self->tabs, Tab, i);

    draw_tab (tab, ond_module_get_list (channel->mode, tab->param));

    ond_widget_set_css_class (GTK_WIDGET (tab->button), "unused",
                              !ond_mode_uses_param (channel->mode, tab->param));
  }

  is_plain = ond_module_get_list (channel->mode, self->current)->len == 0;
  gtk_widget_set_visible (self->shapes, is_plain);
  gtk_widget_set_hexpand (self->chain, !is_plain);
  gtk_label_set_text (self->hint, ond_mode_uses_param (channel->mode, self->current)
                                    ? get_hint (self->current)
                                    : explain_unused (self->current));
}

static void
show_wave (OndWavesView *self, OndParam param)
{
  self->current = param;
  ond_chain_view_set_wave (OND_CHAIN_VIEW (self->chain), param);
  follow_controller (self);
}

static void
toggled_cb (OndWavesView *self, GtkToggleButton *button)
{
  for (guint i = 0; i < self->tabs->len && gtk_toggle_button_get_active (button); i++) {
    const Tab *tab = &g_array_index (self->tabs, Tab, i);

    if (tab->button == button)
      show_wave (self, tab->param);
  }
}

static void
ond_waves_view_finalize (GObject *object)
{
  OndWavesView *self = OND_WAVES_VIEW (object);

  g_object_unref (self->controller);
  g_array_unref (self->tabs);

  G_OBJECT_CLASS (ond_waves_view_parent_class)->finalize (object);
}

static void
ond_waves_view_class_init (OndWavesViewClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_waves_view_finalize;
}

static void
ond_waves_view_init (OndWavesView *self)
{
  self->tabs = g_array_new (FALSE, FALSE, sizeof (Tab));
  g_array_set_clear_func (self->tabs, clear_tab);
  gtk_widget_add_css_class (GTK_WIDGET (self), "waves");
}

static GtkWidget *
add_tab (OndWavesView *self, const OndField *field)
{
  Tab tab = { field->param };
  GtkWidget *button =
    ond_wave_button_new (_ (field->label), GTK_ORIENTATION_HORIZONTAL, &tab.wave_view);

  tab.button = GTK_TOGGLE_BUTTON (button);
  if (self->tabs->len > 0)
    gtk_toggle_button_set_group (tab.button, g_array_index (self->tabs, Tab, 0).button);
  else
    gtk_toggle_button_set_active (tab.button, TRUE);

  ond_signal_watch (button, "toggled", toggled_cb, self);
  g_array_append_val (self->tabs, tab);

  return button;
}

static void
shape_clicked_cb (OndWavesView *self, GtkToggleButton *button)
{
  const OndModuleType *type = g_object_get_data (G_OBJECT (button), TYPE_KEY);

  /* The buttons show only while the wave is a sine. */
  gtk_toggle_button_set_active (button, type->kind == OND_KIND_WAVE_SINE);

  if (type->kind != OND_KIND_WAVE_SINE)
    gtk_widget_activate_action (self->chain, "chain.add", "s", type->keyword);
}

static GtkWidget *
shape_button_new (OndWavesView *self, OndKind kind)
{
  static const guint16 harmonics[] = { 0xa000, 0x5000, 0, 0x5000 };
  OndModule *command = ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, kind);
  const OndModuleType *type = command->type;
  g_autoptr (GPtrArray) commands = ond_module_list_new ();
  OndWaveView *wave_view;
  GtkWidget *button = ond_wave_button_new (_ (type->label), GTK_ORIENTATION_VERTICAL, &wave_view);
  OndWave wave;

  /* The default harmonics are a plain sine, so the icon uses others. */
  if (kind == OND_KIND_WAVE_HARMONICS) {
    g_ptr_array_add (commands, ond_module_new (OND_REVISION_2, OND_ROLE_WAVE, OND_KIND_WAVE_SINE));
    ond_module_set_levels (command, OND_PARAM_HARMONICS, harmonics, G_N_ELEMENTS (harmonics));
  }

  g_ptr_array_add (commands, command);
  ond_wave_build (&wave, commands, G_MAXUINT);
  ond_wave_view_set_samples (wave_view, wave.samples, OND_WAVE_SIZE);
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), kind == OND_KIND_WAVE_SINE);
  g_object_set_data (G_OBJECT (button), TYPE_KEY, (gpointer) type);
  g_signal_connect_object (button, "clicked", G_CALLBACK (shape_clicked_cb), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);

  return button;
}

static GtkWidget *
steps_new (OndWavesView *self)
{
  static const OndKind shapes[] = { OND_KIND_WAVE_SINE,  OND_KIND_WAVE_SQUARE,
                                    OND_KIND_WAVE_SAW,   OND_KIND_WAVE_TRIANGLE,
                                    OND_KIND_WAVE_NOISE, OND_KIND_WAVE_HARMONICS };
  const char *shapes_classes[] = { "card", "wave-shapes", NULL };
  const char *hint_classes[] = { "caption", "dim-label", NULL };
  GtkBox *steps =
    g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  GtkBox *row = g_object_new (GTK_TYPE_BOX, "spacing", 12, "vexpand", TRUE, NULL);

  self->shapes =
    g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, "css-classes", shapes_classes, NULL);
  self->chain =
    ond_chain_view_new (self->controller, (OndModulePath){ OND_ROLE_WAVE, OND_PARAM_WAVE_A });
  self->hint = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "max-width-chars", 1,
                             "css-classes", hint_classes, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (shapes); i++)
    gtk_box_append (GTK_BOX (self->shapes), shape_button_new (self, shapes[i]));

  gtk_widget_add_css_class (self->chain, "prefers-one-row");
  gtk_box_append (row, self->shapes);
  gtk_box_append (row, self->chain);
  gtk_box_append (steps, GTK_WIDGET (row));
  gtk_box_append (steps, GTK_WIDGET (self->hint));

  return GTK_WIDGET (steps);
}

GtkWidget *
ond_waves_view_new (OndInstrumentController *controller, const OndModuleType *type)
{
  OndWavesView *self = g_object_new (OND_TYPE_WAVES_VIEW, "spacing", 8, "vexpand", FALSE, NULL);
  GtkWidget *tabs = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand",
                                  FALSE, "valign", GTK_ALIGN_START, NULL);

  self->controller = g_object_ref (controller);
  gtk_widget_add_css_class (tabs, "wave-tabs");

  for (guint i = 0; i < type->n_fields; i++) {
    if (type->fields[i].type == OND_FIELD_WAVE)
      gtk_box_append (GTK_BOX (tabs), add_tab (self, &type->fields[i]));
  }

  gtk_box_append (GTK_BOX (self), tabs);
  gtk_box_append (GTK_BOX (self), steps_new (self));
  ond_signal_watch (controller, "changed", follow_controller, self);
  show_wave (self, OND_PARAM_WAVE_A);

  return GTK_WIDGET (self);
}
