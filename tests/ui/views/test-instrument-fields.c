/* Every field in the table of modules is set through its widget, and is there after saving. */

#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-module-hex.h"
#include "edit/quantities/ond-quantity.h"
#include "ond-test-instrument.h"
#include "ond-test.h"
#include "ui/views/instrument/envelope/ond-envelope-canvas.h"
#include "ui/views/instrument/envelope/ond-envelope-card.h"
#include "ui/views/instrument/ond-chain-view.h"
#include "ui/views/instrument/ond-hex-editor.h"
#include "ui/views/instrument/ond-instrument-page.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-levels-editor.h"

/* Each function below operates the widgets, and builds what the file should then hold. */
typedef struct {
  GtkWindow *window;
  OndRevision revision;
  guint n_numbers; /* The numbers set so far. It makes each value different. */
} Run;

static OndModule *set_fields (Run *run, OndModulePath path, const OndModuleType *type);

static void
press (gpointer widget)
{
  g_signal_emit_by_name (gtk_widget_get_ancestor (widget, GTK_TYPE_BUTTON), "clicked");
}

static guint16
set_knob (Run *run, OndKnob *knob)
{
  const OndQuantity *quantity = ond_knob_get_quantity (knob);
  g_autofree char *text = NULL;
  gint value;

  do {
    g_free (text);
    text = ond_quantity_format (
      quantity, ond_quantity_from_position (quantity, 0.2 + run->n_numbers++ % 17 * 0.045));
    g_assert_true (ond_quantity_parse (quantity, text, &value));
  } while (value == ond_knob_get_value (knob));

  ond_test_instrument_enter (knob, text);

  return value;
}

static guint16
set_number (Run *run, OndModulePath path, const OndField *field)
{
  if (field->unit == OND_UNIT_SHAPE) {
    press (ond_test_instrument_find (run->window, path, ond_shape_get_label (OND_SHAPE_SAW)));
    return OND_SHAPE_SAW;
  }

  /* One revision has the rate as a ratio, and the other by the tempo. */
  if (field->unit == OND_UNIT_FM_RATE && run->revision == OND_REVISION_2)
    press (ond_test_instrument_find (run->window, path, "Sync"));

  return set_knob (run, ond_test_instrument_find (run->window, path, field->label));
}

static void
set_levels (Run *run, OndModulePath path, const OndField *field, OndModule *expected)
{
  static const guint16 levels[] = { 0x8000, 0x1234 };
  const char *count = field->param == OND_PARAM_CURVE ? "Points" : "Count";

  ond_test_instrument_enter (ond_test_instrument_find (run->window, path, count), "2");
  gtk_widget_grab_focus (
    ond_test_find_type (ond_test_instrument_get_card (run->window, path), OND_TYPE_LEVELS_EDITOR));

  for (guint i = 0; i < G_N_ELEMENTS (levels); i++) {
    ond_test_keys (i == 0 ? "Return" : "Right Return");
    ond_test_type (i == 0 ? "50" : "0x1234");
    ond_test_keys ("Return");
  }

  ond_module_set_levels (expected, field->param, levels, G_N_ELEMENTS (levels));
}

/* The card's own tests check each edit, so here it is enough that one reaches this field. */
static void
set_envelope (Run *run, const OndField *field, OndModule *expected)
{
  GtkWidget *card = ond_test_find_type (run->window, OND_TYPE_ENVELOPE_CARD);
  const OndEnvelope *envelope;

  while (!ond_test_find (card, field->label))
    card = gtk_widget_get_next_sibling (card);

  gtk_widget_grab_focus (ond_test_find_type (card, OND_TYPE_ENVELOPE_CANVAS));
  ond_test_keys ("Insert");
  envelope =
    ond_module_get_envelope (ond_test_instrument_get_channel (run->window)->mode, field->param);
  g_assert_cmpuint (envelope->n_points, ==, field->envelope->n_points + 1);
  ond_module_set_envelope (expected, field->param, envelope);
}

/* The wave chain comes first on the page, and the post chain last. */
static GtkWidget *
get_chain_view (Run *run, OndRole role)
{
  return gtk_widget_get_ancestor (
    ond_test_find (run->window, role == OND_ROLE_WAVE ? "Add Step" : "Add Effect"),
    OND_TYPE_CHAIN_VIEW);
}

/* Adds every @stride-th type that the chain is offered. */
static void
add_modules (Run *run, OndModulePath path, guint first, guint stride, GPtrArray *expected)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);
  guint n_seen = 0;

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    if (type->revision != run->revision || type->role != path.role ||
        !ond_module_type_is_addable (type) || n_seen++ % stride != first)
      continue;

    path.index = expected->len;
    gtk_widget_activate_action (get_chain_view (run, path.role), "chain.add", "s", type->keyword);
    g_ptr_array_add (expected, set_fields (run, path, type));
  }
}

/* The five waves share the commands out, and each starts with one of the five shapes. */
static void
set_wave (Run *run, const OndField *field, guint number, OndModule *expected)
{
  g_autoptr (GPtrArray) commands = ond_module_list_new ();

  press (ond_test_find (run->window, field->label));
  add_modules (run, (OndModulePath){ OND_ROLE_WAVE, field->param }, number, 5, commands);
  ond_module_set_list (expected, field->param, commands);
}

static void
set_drums (Run *run, OndModule *expected)
{
  const GPtrArray *drums;

  ond_test_click ("Add Plain Drum");
  drums = ond_channel_get_drums (ond_test_instrument_get_channel (run->window));
  g_assert_cmpuint (drums->len, ==, 1);
  ond_module_set_list (expected, OND_PARAM_DRUMS, drums);
}

static OndModule *
set_fields (Run *run, OndModulePath path, const OndModuleType *type)
{
  OndModule *expected = ond_module_new_for_code (type->revision, type->role, type->code);
  guint n_waves = 0;

  ond_test_settle ();

  for (const OndField *field = type->fields; field < type->fields + type->n_fields; field++) {
    g_test_message ("%s %s", type->keyword, field->keyword);

    if (ond_field_is_number (field))
      ond_module_set_number (expected, field->param, set_number (run, path, field));
    else if (ond_field_is_levels (field))
      set_levels (run, path, field, expected);
    else if (field->type == OND_FIELD_ENVELOPE)
      set_envelope (run, field, expected);
    else if (field->type == OND_FIELD_WAVE)
      set_wave (run, field, n_waves++, expected);
    else
      set_drums (run, expected);
  }

  return expected;
}

static OndModule *
set_hex (Run *run, OndModulePath path, const char *text)
{
  GtkWidget *editor =
    ond_test_find_type (ond_test_instrument_get_card (run->window, path), OND_TYPE_HEX_EDITOR);

  gtk_text_buffer_set_text (
    gtk_text_view_get_buffer (ond_test_find_type (editor, GTK_TYPE_TEXT_VIEW)), text, -1);
  press (ond_test_find (editor, "Apply"));

  return ond_module_from_hex (text, run->revision, path.role, NULL);
}

/* Stages that can only come from a file: filters in EAU 2, and an unknown one in EAU 1. */
static GPtrArray *
kept_stages_new (OndRevision revision)
{
  const guint8 last_code = revision == OND_REVISION_1 ? 6 : 9;
  GPtrArray *stages = ond_module_list_new ();

  for (guint8 code = 6; code <= last_code; code++)
    g_ptr_array_add (stages, ond_module_new_for_code (revision, OND_ROLE_STAGE, code));

  return stages;
}

static void
set_post (Run *run, OndChannel *expected)
{
  g_autoptr (GPtrArray) post = ond_module_list_new ();

  for (guint i = 0; i < expected->post->len; i++) {
    const OndModuleType *type = ((OndModule *) expected->post->pdata[i])->type;

    g_ptr_array_add (post, type->kind == OND_KIND_UNKNOWN
                             ? set_hex (run, OND_TEST_STAGE (i), "77: 01 fe")
                             : set_fields (run, OND_TEST_STAGE (i), type));
  }

  add_modules (run, OND_TEST_STAGE (0), 0, 1, post);
  ond_channel_set_post (expected, post);
}

/* Channel n gets the mode with code n. The one after the last known mode is unknown. */
static OndChannel *
set_channel (Run *run, guint8 id)
{
  const OndModuleType *type = ond_module_type_for_code (run->revision, OND_ROLE_MODE, id);
  g_autoptr (OndModule) mode = NULL;
  OndChannel *expected;
  GtkWidget *page;

  ond_editor_set_channel (ond_test_window_get_editor (run->window), id);
  expected = ond_channel_copy (ond_test_instrument_get_channel (run->window));
  page = ond_test_find_type (run->window, OND_TYPE_INSTRUMENT_PAGE);

  if (type->kind == OND_KIND_UNKNOWN) {
    mode = set_hex (run, OND_TEST_MODE, "c8: de ad 00");
  } else {
    press (ond_test_find (page, type->label));
    ond_test_instrument_unfold (run->window);
    mode = set_fields (run, OND_TEST_MODE, type);
  }

  ond_channel_set_mode (expected, mode);
  expected->trim = set_knob (run, ond_test_find (ond_test_find (page, "Output"), "Trim"));
  expected->pan = set_knob (run, ond_test_find (ond_test_find (page, "Output"), "Pan"));

  if (id == 0)
    set_post (run, expected);

  return expected;
}

static void
test_every_field (gconstpointer data)
{
  Run run = { .revision = GPOINTER_TO_UINT (data) };
  const guint n_channels = run.revision == OND_REVISION_1 ? 7 : 5;
  g_autofree char *path = ond_test_dup_scratch_path (n_channels == 7 ? "one.eau" : "two.eau");
  g_autoptr (OndSong) song = ond_song_new (run.revision);
  g_autoptr (OndSong) expected = ond_song_new (run.revision);
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (GPtrArray) kept = kept_stages_new (run.revision);
  g_autoptr (OndModule) unknown = ond_module_new_for_code (OND_REVISION_1, OND_ROLE_MODE, 99);

  for (guint8 id = 0; id < n_channels; id++) {
    g_autoptr (OndChannel) channel = ond_channel_new (run.revision, id);

    if (id == 0)
      ond_channel_set_post (channel, kept);
    else if (id == 6)
      ond_channel_set_mode (channel, unknown);

    ond_song_set_channel (song, channel);
  }

  run.window = ond_test_instrument_show (ond_test_window_new_for_song (song));

  for (guint8 id = 0; id < n_channels; id++) {
    g_autoptr (OndChannel) channel = set_channel (&run, id);

    ond_song_set_channel (expected, channel);
  }

  ond_test_window_save_as (run.window, path);
  saved = ond_test_load_song (path);

  for (guint8 id = 0; id < n_channels; id++) {
    g_test_message ("Channel %u", id);
    g_assert_true (
      ond_channel_equal (ond_song_get_channel (saved, id), ond_song_get_channel (expected, id)));
  }

  ond_test_window_close (run.window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  g_test_add_data_func ("/fields/eau-1", GUINT_TO_POINTER (OND_REVISION_1), test_every_field);
  g_test_add_data_func ("/fields/eau-2", GUINT_TO_POINTER (OND_REVISION_2), test_every_field);

  return g_test_run ();
}
