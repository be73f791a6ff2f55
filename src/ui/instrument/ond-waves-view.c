#include "ond-waves-view.h"

#include "ond-chain-view.h"
#include "ond-wave-view.h"
#include "ond-wave.h"

#include <glib/gi18n.h>

typedef struct {
  OndParam param;
  GtkToggleButton *button;
  OndWaveView *picture;
  GPtrArray *shown; /* The commands that the picture is of, or %NULL. */
} Tab;

struct _OndWavesView {
  GtkBox parent_instance;

  OndDesigner *designer;
  GArray *tabs;
  GtkWidget *chain;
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

static void
follow_designer (OndWavesView *self)
{
  for (guint i = 0; i < self->tabs->len; i++) {
    Tab *tab = &g_array_index (self->tabs, Tab, i);
    const GPtrArray *commands = ond_slot_get_chain ((OndSlot){ OND_ROLE_WAVE, tab->param },
                                                    ond_designer_get_channel (self->designer));
    OndWave wave;

    if (!commands || commands == tab->shown)
      continue;

    clear_tab (tab);
    tab->shown = g_ptr_array_ref ((GPtrArray *) commands);
    ond_wave_build (&wave, commands, G_MAXUINT);
    ond_wave_view_set_samples (tab->picture, wave.samples, OND_WAVE_SIZE);
  }
}

static void
toggled_cb (OndWavesView *self, GtkToggleButton *button)
{
  for (guint i = 0; i < self->tabs->len && gtk_toggle_button_get_active (button); i++) {
    const Tab *tab = &g_array_index (self->tabs, Tab, i);

    if (tab->button == button)
      ond_chain_view_set_wave (OND_CHAIN_VIEW (self->chain), tab->param);
  }
}

static void
ond_waves_view_finalize (GObject *object)
{
  OndWavesView *self = OND_WAVES_VIEW (object);

  g_object_unref (self->designer);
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
  GtkWidget *button = ond_wave_button_new (_ (field->label), &tab.picture);

  tab.button = GTK_TOGGLE_BUTTON (button);
  gtk_widget_set_tooltip_text (button, get_hint (field->param));

  if (self->tabs->len > 0)
    gtk_toggle_button_set_group (tab.button, g_array_index (self->tabs, Tab, 0).button);
  else
    gtk_toggle_button_set_active (tab.button, TRUE);

  g_signal_connect_object (button, "toggled", G_CALLBACK (toggled_cb), self, G_CONNECT_SWAPPED);
  g_array_append_val (self->tabs, tab);

  return button;
}

GtkWidget *
ond_waves_view_new (OndDesigner *designer, const OndModuleType *type)
{
  OndWavesView *self;
  GtkWidget *row;

  if (!ond_module_type_get_field (type, OND_PARAM_WAVE_A))
    return NULL;

  self = g_object_new (OND_TYPE_WAVES_VIEW, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 8,
                       "vexpand", FALSE, NULL);
  self->designer = g_object_ref (designer);
  self->chain = ond_chain_view_new (designer, (OndSlot){ OND_ROLE_WAVE, OND_PARAM_WAVE_A });
  row = g_object_new (GTK_TYPE_BOX, "spacing", 6, "homogeneous", TRUE, "vexpand", FALSE, NULL);

  for (guint i = 0; i < type->n_fields; i++) {
    if (type->fields[i].type == OND_FIELD_WAVE)
      gtk_box_append (GTK_BOX (row), add_tab (self, &type->fields[i]));
  }

  ond_chain_view_set_wave (OND_CHAIN_VIEW (self->chain), OND_PARAM_WAVE_A);
  gtk_box_append (GTK_BOX (self), row);
  gtk_box_append (GTK_BOX (self), self->chain);
  g_signal_connect_object (designer, "changed", G_CALLBACK (follow_designer), self,
                           G_CONNECT_SWAPPED);
  follow_designer (self);

  return GTK_WIDGET (self);
}
