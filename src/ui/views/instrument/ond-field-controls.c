#include "ui/views/instrument/ond-field-controls.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/quantities/ond-quantity.h"
#include "synth/waves/ond-wave.h"
#include "ui/common/ond-gesture-binding.h"
#include "ui/widgets/ond-levels-editor.h"
#include "ui/widgets/ond-wave-view.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

#define FIELD_KEY "ond-field"
#define LEVELS_KEY "ond-levels-binding"

/* Owned by the card, which has at most one list of levels. */
typedef struct {
  OndModuleCard *card;
  OndParam param;
  OndLevelsEditor *editor;
  OndKnob *count;
  /* The levels before the count was changed. Each resize starts from these, so that lowering the
   * count and raising it again loses nothing. */
  OndLevels original;

  /* Only a curve has these. Like the count, the drive is applied to the curve as it was. */
  OndKnob *drive;
  OndLevels undriven;
  OndLevels driven;
} LevelsBinding;

static OndDocument *
get_document (OndModuleCard *card)
{
  return ond_instrument_controller_get_document (ond_module_card_get_controller (card));
}

static guint16
get_number (OndModuleCard *card, OndParam param)
{
  return ond_module_get_number (ond_module_card_get_module (card), param);
}

static void
set_number (OndModuleCard *card,
            OndParam param,
            guint16 number,
            const char *label,
            gconstpointer merge_key)
{
  g_autoptr (OndModule) module = ond_module_copy (ond_module_card_get_module (card));

  if (number == get_number (card, param))
    return;

  ond_module_set_number (module, param, number);
  ond_module_card_commit (card, label, merge_key, module);
}

static const char *
get_hint (const OndField *field)
{
  static const char *const hints[] = {
    [OND_PARAM_WHEEL_RANGE] = N_ ("How far the pitch wheel bends"),
    [OND_PARAM_FM_RATE] = N_ ("The modulator’s speed. Whole ratios sound harmonic."),
    [OND_PARAM_FM_RANGE] = N_ ("How far the modulator swings the pitch. More is brighter."),
    [OND_PARAM_LFO_PERIOD] = N_ ("How long the FM range takes to fall and rise again"),
    [OND_PARAM_MIX_LFO_PERIOD] = N_ ("How long the mix takes to sweep to wave B and back"),
    [OND_PARAM_WIDTH_SOFT] = N_ ("The band of noise in the softest note. Narrow is more tuned."),
    [OND_PARAM_WIDTH_HARD] = N_ ("The band of noise in the hardest note. Narrow is more tuned."),
    [OND_PARAM_N_FILTERS] = N_ ("More stages give a purer pitch. None gives white noise."),
    [OND_PARAM_HOLD] = N_ ("Shorter notes are held this long"),
    [OND_PARAM_DRY] = N_ ("The level of the sound itself"),
    [OND_PARAM_WET] = N_ ("The level of the echoes"),
    [OND_PARAM_STORE] = N_ ("How much of the sound goes into the echo"),
    [OND_PARAM_FEEDBACK] = N_ ("How much of each echo comes back"),
    [OND_PARAM_SPARKLE] = N_ ("Sets the left and the right side apart"),
    [OND_PARAM_GATE] = N_ ("Anything quieter becomes silence"),
  };

  return field->param < G_N_ELEMENTS (hints) && hints[field->param] ? _ (hints[field->param])
                                                                    : NULL;
}

/* An LFO's knobs have short captions, because the card's title already names the LFO. */
static const char *
get_caption (const OndField *field)
{
  switch (field->param) {
  case OND_PARAM_LFO_PERIOD:
  case OND_PARAM_MIX_LFO_PERIOD:
    return _ ("Period");
  case OND_PARAM_LFO_DEPTH:
  case OND_PARAM_MIX_LFO_DEPTH:
    return _ ("Depth");
  case OND_PARAM_LFO_PHASE:
    return _ ("Phase");
  default:
    return _ (field->label);
  }
}

static OndQuantity
get_quantity (OndModuleCard *card, const OndField *field)
{
  const gboolean is_synced =
    field->unit == OND_UNIT_FM_RATE && (get_number (card, field->param) & OND_FM_RATE_IN_BEATS);
  OndQuantity quantity =
    is_synced ? ond_quantity_for_fm_period ()
              : ond_quantity_for_field (field, ond_module_card_get_module (card)->type->revision);

  quantity.tempo_ms =
    ond_instrument_controller_get_note (ond_module_card_get_controller (card))->tempo_ms;

  /* A reset gives the value of a new module, rather than that of a field that a file leaves out. */
  if (!is_synced)
    quantity.fallback =
      ond_module_type_get_initial (ond_module_card_get_module (card)->type, field);

  return quantity;
}

static void
refresh_knob (gpointer knob, OndModuleCard *card)
{
  const OndField *field = g_object_get_data (knob, FIELD_KEY);
  const OndQuantity quantity = get_quantity (card, field);
  const OndQuantity *shown = ond_knob_get_quantity (knob);

  if (quantity.unit != shown->unit || quantity.tempo_ms != shown->tempo_ms)
    ond_knob_set_quantity (knob, &quantity);

  ond_knob_set_value (knob, get_number (card, field->param));
}

static void
knob_edited_cb (OndKnob *knob, gint value, OndModuleCard *card)
{
  const OndField *field = g_object_get_data (G_OBJECT (knob), FIELD_KEY);

  set_number (card, field->param, value, ond_knob_get_edit_label (knob),
              ond_knob_get_merge_key (knob));
}

static void
add_knob (OndModuleCard *card, const OndField *field)
{
  const OndQuantity quantity = get_quantity (card, field);
  GtkWidget *knob = ond_knob_new (OND_KNOB_DIAL, _ (field->label), &quantity);

  ond_bind_gestures (knob, get_document (card));
  g_object_set_data (G_OBJECT (knob), FIELD_KEY, (gpointer) field);
  ond_knob_set_caption (OND_KNOB (knob), get_caption (field));
  gtk_widget_set_tooltip_text (knob, get_hint (field));
  g_signal_connect_object (knob, "edited", G_CALLBACK (knob_edited_cb), card, 0);
  ond_module_card_add (card, OND_CARD_KNOBS, knob);
  ond_module_card_watch (card, refresh_knob, knob);
}

static void
change_sync (GSimpleAction *action, GVariant *state, gpointer card)
{
  const guint16 amount = get_number (card, OND_PARAM_FM_RATE) & ~OND_FM_RATE_IN_BEATS;
  const guint16 synced = OND_FM_RATE_IN_BEATS | (amount > 0 ? amount : OND_FIXED_ONE);

  set_number (card, OND_PARAM_FM_RATE, g_variant_get_boolean (state) ? synced : amount,
              _ ("Change Tempo Sync"), NULL);
}

static void
refresh_sync (gpointer action, OndModuleCard *card)
{
  g_simple_action_set_state (
    action, g_variant_new_boolean (get_number (card, OND_PARAM_FM_RATE) >= OND_FM_RATE_IN_BEATS));
}

static void
add_watched_action (OndModuleCard *card, const GActionEntry *entry, OndRefreshFunc refresh)
{
  ond_module_card_add_actions (card, entry, 1);
  ond_module_card_watch (
    card, refresh, g_action_map_lookup_action (ond_module_card_get_actions (card), entry->name));
}

static void
add_sync_toggle (OndModuleCard *card)
{
  static const GActionEntry entry = { "sync", .state = "false", .change_state = change_sync };

  add_watched_action (card, &entry, refresh_sync);
  ond_module_card_add (card, OND_CARD_HEADER_END,
                       g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ ("Sync"), "tooltip-text",
                                     _ ("Set the Rate by the Tempo Instead of the Note"),
                                     "action-name", "card.sync", "focus-on-click", FALSE, NULL));
}

static void
change_shape (GSimpleAction *action, GVariant *state, gpointer card)
{
  set_number (card, OND_PARAM_SHAPE, g_variant_get_uint16 (state), _ ("Change Shape"), NULL);
}

static void
refresh_shape (gpointer action, OndModuleCard *card)
{
  const guint16 shape = get_number (card, OND_PARAM_SHAPE);

  g_simple_action_set_state (action,
                             g_variant_new_uint16 (shape < OND_N_SHAPES ? shape : OND_SHAPE_SINE));
}

static void
add_shape_buttons (OndModuleCard *card)
{
  static const GActionEntry entry = { "shape", NULL, "q", "uint16 0", change_shape };

  add_watched_action (card, &entry, refresh_shape);

  for (OndShape shape = 0; shape < OND_N_SHAPES; shape++) {
    OndWaveView *wave_view;
    GtkWidget *button =
      ond_wave_button_new (ond_shape_get_label (shape), GTK_ORIENTATION_VERTICAL, &wave_view);

    ond_wave_view_set_samples (wave_view, ond_wave_get_shape (shape)->samples, OND_WAVE_SIZE);
    gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "q", shape);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "card.shape");
    ond_module_card_add (card, OND_CARD_PLOTS, button);
  }
}

void
ond_field_controls_add_number (OndModuleCard *card, const OndField *field)
{
  if (field->unit == OND_UNIT_SHAPE)
    add_shape_buttons (card);
  else
    add_knob (card, field);

  if (field->unit == OND_UNIT_FM_RATE)
    add_sync_toggle (card);
}

const OndField *
ond_field_controls_get_field (OndKnob *knob)
{
  return g_object_get_data (G_OBJECT (knob), FIELD_KEY);
}

static const OndModuleType *
get_type (const LevelsBinding *binding)
{
  return ond_module_card_get_module (binding->card)->type;
}

/* A centered curve stays centered. */
static OndLevels
resize_original (const LevelsBinding *binding, guint length)
{
  OndLevels resized = ond_levels_resize (&binding->original, binding->param, length);

  if (binding->original.values[0] == 0)
    ond_levels_center (&resized, get_type (binding));

  return resized;
}

static void
commit_levels (LevelsBinding *binding,
               const OndLevels *levels,
               const char *label,
               gconstpointer merge_key)
{
  g_autoptr (OndModule) module = ond_module_copy (ond_module_card_get_module (binding->card));

  ond_module_set_levels (module, binding->param, levels->values, levels->length);
  ond_module_card_commit (binding->card, label, merge_key, module);
}

static void
refresh_levels (gpointer editor, OndModuleCard *card)
{
  LevelsBinding *binding = g_object_get_data (G_OBJECT (card), LEVELS_KEY);
  const OndLevels levels =
    ond_levels_for_module (ond_module_card_get_module (card), binding->param);
  const OndLevels resized = resize_original (binding, levels.length);

  if (!ond_levels_equal (&levels, &resized))
    binding->original = levels;

  ond_levels_editor_set_levels (editor, &levels);
  ond_knob_set_value (binding->count, (gint) levels.length);

  if (binding->drive && !ond_levels_equal (&levels, &binding->driven)) {
    binding->undriven = binding->driven = levels;
    ond_knob_set_value (binding->drive,
                        (gint) lround (ond_levels_get_drive (&levels) * OND_FIXED_ONE));
  }
}

static void
painted_cb (OndLevelsEditor *editor, gboolean is_step, LevelsBinding *binding)
{
  commit_levels (binding, ond_levels_editor_get_levels (editor),
                 ond_levels_editor_get_edit_label (editor), is_step ? editor : NULL);
}

static void
count_edited_cb (OndKnob *knob, gint count, LevelsBinding *binding)
{
  const OndLevels levels = resize_original (binding, count);

  commit_levels (binding, &levels, ond_knob_get_edit_label (knob), ond_knob_get_merge_key (knob));
}

static void
drive_edited_cb (OndKnob *knob, gint drive, LevelsBinding *binding)
{
  binding->driven =
    ond_levels_with_drive (&binding->undriven, get_type (binding), (double) drive / OND_FIXED_ONE);
  commit_levels (binding, &binding->driven, ond_knob_get_edit_label (knob),
                 ond_knob_get_merge_key (knob));
}

static void
add_drive_knob (LevelsBinding *binding)
{
  OndQuantity quantity =
    ond_quantity_for_unit (OND_UNIT_GAIN, 16 * OND_FIXED_ONE, 2 * OND_FIXED_ONE);
  GtkWidget *knob;

  quantity.minimum = OND_FIXED_ONE / 2;
  quantity.skew = 2.5;
  knob = ond_knob_new (OND_KNOB_DIAL, _ ("Drive"), &quantity);
  binding->drive = OND_KNOB (knob);
  gtk_widget_set_tooltip_text (knob, _ ("How hard the sound is pushed into the curve"));
  ond_bind_gestures (knob, get_document (binding->card));
  g_signal_connect (knob, "edited", G_CALLBACK (drive_edited_cb), binding);
  ond_module_card_add (binding->card, OND_CARD_KNOBS, knob);
}

static void
use_preset (GSimpleAction *action, GVariant *id, gpointer card)
{
  LevelsBinding *binding = g_object_get_data (card, LEVELS_KEY);

  for (const OndLevelsPreset *preset = ond_levels_list_presets (binding->param); preset->id;
       preset++) {
    if (g_str_equal (preset->id, g_variant_get_string (id, NULL))) {
      OndLevels levels = ond_levels_for_preset (preset);

      ond_levels_center (&levels, get_type (binding));
      commit_levels (binding, &levels, _ ("Use Preset"), NULL);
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
  OndQuantity counts =
    ond_quantity_for_unit (OND_UNIT_COUNT, ond_levels_get_max_length (field->param),
                           is_curve ? OND_USUAL_CURVE_POINTS : 16);
  LevelsBinding *binding = g_new0 (LevelsBinding, 1);

  counts.minimum = 1;
  counts.skew = 2;
  binding->card = card;
  binding->param = field->param;
  binding->editor = OND_LEVELS_EDITOR (ond_levels_editor_new (field));
  binding->count =
    OND_KNOB (ond_knob_new (OND_KNOB_BAR, is_curve ? _ ("Points") : _ ("Count"), &counts));
  g_object_set_data_full (G_OBJECT (card), LEVELS_KEY, binding, g_free);
  ond_bind_gestures (binding->editor, get_document (card));
  ond_bind_gestures (binding->count, get_document (card));
  g_signal_connect (binding->editor, "edited", G_CALLBACK (painted_cb), binding);
  g_signal_connect (binding->count, "edited", G_CALLBACK (count_edited_cb), binding);

  ond_module_card_add_actions (card, &entry, 1);
  ond_module_card_add (card, OND_CARD_HEADER_END, GTK_WIDGET (binding->count));
  ond_module_card_add (card, OND_CARD_HEADER_END, presets_button_new (field->param));
  ond_module_card_add (card, OND_CARD_PLOTS, GTK_WIDGET (binding->editor));

  if (is_curve)
    add_drive_knob (binding);

  ond_module_card_watch (card, refresh_levels, binding->editor);
}
