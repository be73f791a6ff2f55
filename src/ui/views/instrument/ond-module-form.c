#include "ui/views/instrument/ond-module-form.h"

#include "edit/instruments/ond-levels.h"
#include "ui/views/instrument/ond-field-controls.h"
#include "ui/views/instrument/ond-hex-editor.h"
#include "ui/views/instrument/ond-plot-drag.h"
#include "ui/widgets/ond-module-plot-view.h"

#include <glib/gi18n.h>

#define HEX_KEY "ond-hex-editor"

static OndForm
get_form (OndParam param)
{
  if (param >= OND_PARAM_LFO_PERIOD && param <= OND_PARAM_LFO_WAVE)
    return OND_FORM_LFO;

  if (param >= OND_PARAM_MIX_LFO_PERIOD && param <= OND_PARAM_MIX_LFO_WAVE)
    return OND_FORM_MIX_LFO;

  return OND_FORM_MAIN;
}

gboolean
ond_module_form_exists (const OndModuleType *type, OndForm form)
{
  for (guint i = 0; i < type->n_fields; i++) {
    if (get_form (type->fields[i].param) == form)
      return type->kind != OND_KIND_DRUM;
  }

  return form == OND_FORM_MAIN;
}

/* Returns %NULL for a module that has no plot. */
static const char *
describe_plot (const OndModuleType *type)
{
  switch (type->kind) {
  case OND_KIND_FM:
    return _ ("Two cycles of the wave at the full FM range");
  case OND_KIND_HARM:
    return _ ("The wave that the harmonics make");
  case OND_KIND_SUB:
    return _ ("The filter’s response at the test note, hard and soft");
  case OND_KIND_TRIVIAL:
    return _ ("The level of the shortest note, hard and soft");
  case OND_KIND_DELAY:
    return _ ("The sound and its echoes: left above, right below");
  case OND_KIND_TREMOLO:
    return _ ("The level over time");
  case OND_KIND_DETUNE:
    return _ ("The pitch of the left and the right copy over time");
  case OND_KIND_GAIN:
  case OND_KIND_WAVESHAPER:
    return _ ("What becomes of a sine at full level");
  default:
    return type->role == OND_ROLE_WAVE ? _ ("The wave after this step") : NULL;
  }
}

/* Returns the text to show in place of a plot, or %NULL if the module needs none. */
static const char *
get_explanation (const OndModuleType *type)
{
  const gboolean is_mode = type->role == OND_ROLE_MODE;

  if (type->kind == OND_KIND_NOOP)
    return is_mode ? _ ("This channel is silent. Choose a mode above to give it a sound.")
                   : _ ("This stage passes the sound on as it is.");

  if (type->kind == OND_KIND_FILTER)
    return _ ("Egg’s player does nothing with this filter. It is kept in the file.");

  return NULL;
}

static void
refresh_plot (gpointer view, OndModuleCard *card)
{
  OndInstrumentController *controller = ond_module_card_get_controller (card);
  OndModulePlot plot;

  ond_module_plot_module (&plot, ond_instrument_controller_get_channel (controller),
                          ond_module_card_get_path (card),
                          ond_instrument_controller_get_note (controller));
  ond_module_plot_view_set_plot (view, &plot);
}

static void
refresh_lfo_plot (gpointer view, OndModuleCard *card)
{
  OndModulePlot plot;

  ond_module_plot_lfo (&plot, ond_module_card_get_module (card),
                       GPOINTER_TO_UINT (g_object_get_data (view, "ond-period")));
  ond_module_plot_view_set_plot (view, &plot);
}

static void
add_lfo_plot (OndModuleCard *card, OndForm form)
{
  const gboolean is_mix = form == OND_FORM_MIX_LFO;
  GtkWidget *view = ond_module_plot_view_new (is_mix ? _ ("What is added to the mix over time")
                                                     : _ ("The FM range over time"));

  g_object_set_data (G_OBJECT (view), "ond-period",
                     GUINT_TO_POINTER (is_mix ? OND_PARAM_MIX_LFO_PERIOD : OND_PARAM_LFO_PERIOD));
  ond_module_card_add (card, OND_CARD_PLOTS, view);
  ond_module_card_watch (card, refresh_lfo_plot, view);
  ond_plot_drag_attach (view, card);
}

static void
add_plot (OndModuleCard *card, const OndModuleType *type)
{
  if (describe_plot (type)) {
    GtkWidget *view = ond_module_plot_view_new (describe_plot (type));

    ond_module_card_add (card, OND_CARD_PLOTS, view);
    ond_module_card_watch (card, refresh_plot, view);
    ond_plot_drag_attach (view, card);
  } else if (get_explanation (type)) {
    GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", get_explanation (type), "wrap", TRUE,
                    "max-width-chars", 24, "justify", GTK_JUSTIFY_CENTER, "hexpand", TRUE, NULL);

    gtk_widget_add_css_class (label, "dim-label");
    ond_module_card_add (card, OND_CARD_PLOTS, label);
  }
}

static void
show_hex (GSimpleAction *action, GVariant *state, gpointer card)
{
  GtkWidget *editor = g_object_get_data (card, HEX_KEY);

  if (!editor) {
    editor = ond_hex_editor_new (card);
    g_object_set_data (card, HEX_KEY, editor);
    ond_module_card_add (card, OND_CARD_FOOTER, editor);
  }

  gtk_widget_set_visible (editor, g_variant_get_boolean (state));
  g_simple_action_set_state (action, state);
}

static void
add_hex (OndModuleCard *card, const OndModuleType *type)
{
  static const GActionEntry entry = { "hex", .state = "false", .change_state = show_hex };
  g_autoptr (GMenu) section = g_menu_new ();

  if (type->kind == OND_KIND_UNKNOWN) {
    ond_module_card_add (card, OND_CARD_PLOTS, ond_hex_editor_new (card));
  } else if (type->role != OND_ROLE_WAVE) {
    g_menu_append (section, _ ("Show as _Hex"), "card.hex");
    ond_module_card_add_actions (card, &entry, 1);
    ond_module_card_add_menu (card, section);
  }
}

static void
add_field (OndModuleCard *card, const OndField *field)
{
  if (ond_field_is_number (field))
    ond_field_controls_add_number (card, field);
  else if (ond_field_is_levels (field))
    ond_field_controls_add_levels (card, field);
}

OndModuleCard *
ond_module_form_new (OndInstrumentController *controller, OndModulePath path, OndForm form)
{
  const OndModuleType *type =
    ond_module_path_get (path, ond_instrument_controller_get_channel (controller))->type;
  const OndField *wheel = ond_module_type_get_field (type, OND_PARAM_WHEEL_RANGE);
  const char *const titles[OND_N_FORMS] = { type->label, N_ ("Range LFO"), N_ ("Mix LFO") };
  OndModuleCard *card = ond_module_card_new (controller, path, _ (titles[form]));

  for (guint i = 0; i < type->n_fields; i++) {
    if (get_form (type->fields[i].param) == form && &type->fields[i] != wheel)
      add_field (card, &type->fields[i]);
  }

  if (form != OND_FORM_MAIN) {
    add_lfo_plot (card, form);
    return card;
  }

  /* The wheel range comes last in every mode, whatever its position in the file. */
  if (wheel)
    add_field (card, wheel);

  add_plot (card, type);
  add_hex (card, type);

  return card;
}
