/* The controls of ond-field-controls.h that edit a list of levels. */

#include "ui/views/instrument/ond-field-controls.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-levels-editor.h"

#include <glib/gi18n.h>

#define BINDING_KEY "ond-levels-binding"

/* Owned by the card, which has at most one list of levels. */
typedef struct {
  OndModuleCard *card;
  OndParam param;
  OndLevelsEditor *editor;
  OndKnob *count;
  /* Every change of the count starts from these, so that turning it down and up loses nothing. */
  OndLevels unresized;
} Binding;

static void
commit (Binding *binding, const OndLevels *levels, const char *label, gconstpointer merge_key)
{
  g_autoptr (OndModule) module = ond_module_copy (ond_module_card_get_module (binding->card));

  ond_module_set_levels (module, binding->param, levels->values, levels->length);
  ond_module_card_commit (binding->card, label, merge_key, module);
}

static void
refresh (gpointer editor, OndModuleCard *card)
{
  Binding *binding = g_object_get_data (G_OBJECT (card), BINDING_KEY);
  const OndLevels levels =
    ond_levels_for_module (ond_module_card_get_module (card), binding->param);
  const OndLevels resized = ond_levels_resize (&binding->unresized, binding->param, levels.length);

  if (!ond_levels_equal (&levels, &resized))
    binding->unresized = levels;

  ond_levels_editor_set_levels (editor, &levels);
  ond_knob_set_value (binding->count, (gint) levels.length);
}

static void
painted_cb (OndLevelsEditor *editor, gboolean is_step, Binding *binding)
{
  commit (binding, ond_levels_editor_get_levels (editor), ond_levels_editor_get_edit_label (editor),
          is_step ? editor : NULL);
}

static void
count_edited_cb (OndKnob *knob, gint count, Binding *binding)
{
  const OndLevels levels = ond_levels_resize (&binding->unresized, binding->param, count);

  commit (binding, &levels, ond_knob_get_edit_label (knob), ond_knob_get_merge_key (knob));
}

static void
use_preset (GSimpleAction *action, GVariant *id, gpointer card)
{
  Binding *binding = g_object_get_data (card, BINDING_KEY);

  for (const OndLevelsPreset *preset = ond_levels_list_presets (binding->param); preset->id;
       preset++) {
    if (g_str_equal (preset->id, g_variant_get_string (id, NULL))) {
      const OndLevels levels = ond_levels_for_preset (preset);

      commit (binding, &levels, _ ("Use Preset"), NULL);
    }
  }
}

static GtkWidget *
presets_button_new (OndParam param)
{
  g_autoptr (GMenu) menu = g_menu_new ();

  for (const OndLevelsPreset *preset = ond_levels_list_presets (param); preset->id; preset++) {
    g_autofree char *action = g_strconcat ("card.preset::", preset->id, NULL);

    g_menu_append (menu, _ (preset->label), action);
  }

  return g_object_new (GTK_TYPE_MENU_BUTTON, "label", _ ("Presets"), "menu-model", menu,
                       "has-frame", FALSE, "focus-on-click", FALSE, NULL);
}

void
ond_field_controls_add_levels (OndModuleCard *card, const OndField *field)
{
  static const GActionEntry entry = { "preset", use_preset, "s" };
  const gboolean is_curve = field->param == OND_PARAM_CURVE;
  OndDocument *document =
    ond_instrument_controller_get_document (ond_module_card_get_controller (card));
  OndQuantity counts = ond_quantity_for_unit (
    OND_UNIT_COUNT, ond_levels_get_max_length (field->param), is_curve ? 32 : 16);
  Binding *binding = g_new0 (Binding, 1);

  counts.minimum = 1;
  counts.skew = 2;
  binding->card = card;
  binding->param = field->param;
  binding->editor = OND_LEVELS_EDITOR (ond_levels_editor_new (field, document));
  binding->count = OND_KNOB (
    ond_knob_new (OND_KNOB_BAR, is_curve ? _ ("Points") : _ ("Count"), &counts, document));
  g_object_set_data_full (G_OBJECT (card), BINDING_KEY, binding, g_free);
  g_signal_connect (binding->editor, "edited", G_CALLBACK (painted_cb), binding);
  g_signal_connect (binding->count, "edited", G_CALLBACK (count_edited_cb), binding);

  ond_module_card_add_actions (card, &entry, 1);
  ond_module_card_add (card, OND_CARD_HEADER_END, GTK_WIDGET (binding->count));
  ond_module_card_add (card, OND_CARD_HEADER_END, presets_button_new (field->param));
  ond_module_card_add (card, OND_CARD_PICTURES, GTK_WIDGET (binding->editor));
  ond_module_card_watch (card, refresh, binding->editor);
}
