/* Chains, modes, levels, hex, bypass and A/B, without a display. */

#include "edit/instruments/ond-comparison.h"
#include "edit/instruments/ond-instrument-edit-state.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-keyboard-geometry.h"
#include "edit/instruments/ond-levels.h"
#include "edit/instruments/ond-module-hex.h"
#include "edit/instruments/ond-module-path.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-templates.h"
#include "model/ond-error.h"
#include "ond-test-random.h"
#include "ond-test.h"

#include <math.h>

#define STAGE(index) ((OndModulePath){ OND_ROLE_STAGE, OND_PARAM_NONE, (index) })

static void
replace (OndChannel **channel, OndChannel *edited)
{
  ond_channel_unref (*channel);
  *channel = edited;
}

static void
append (OndChannel **channel, OndModulePath path, OndKind kind)
{
  g_autoptr (OndModule) module = ond_module_new_for_editing (
    ond_module_type_for_kind ((*channel)->mode->type->revision, path.role, kind));

  path.index = G_MAXUINT;
  replace (channel, ond_module_path_insert (path, *channel, module));
}

static void
set_number (OndChannel **channel, OndModulePath path, OndParam param, guint16 number)
{
  g_autoptr (OndModule) module = ond_module_copy (ond_module_path_get (path, *channel));

  ond_module_set_number (module, param, number);
  replace (channel, ond_module_path_set (path, *channel, module));
}

static void
assert_chain (const OndChannel *channel, OndModulePath path, const char *expected)
{
  const GPtrArray *chain = ond_module_path_get_chain (path, channel);
  g_autoptr (GString) keywords = g_string_new (NULL);

  for (guint i = 0; i < chain->len; i++)
    g_string_append_printf (keywords, i ? " %s" : "%s",
                            ((OndModule *) chain->pdata[i])->type->keyword);

  g_assert_cmpstr (keywords->str, ==, expected);
}

static guint
add (OndChannel **channel, OndModulePath path, OndKind kind)
{
  g_autoptr (OndModule) module = ond_module_new (OND_REVISION_2, path.role, kind);

  replace (channel, ond_module_path_add (&path, *channel, module));

  return path.index;
}

static void
test_waves (void)
{
  const OndModulePath wave = { OND_ROLE_WAVE, OND_PARAM_WAVE_B };
  const OndModulePath mode = { OND_ROLE_MODE };
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_2, 0);

  g_assert_cmpuint (add (&channel, wave, OND_KIND_WAVE_CLIP), ==, 1);
  g_assert_cmpuint (add (&channel, wave, OND_KIND_WAVE_SAW), ==, 0);
  assert_chain (channel, wave, "saw clip");
  replace (&channel, ond_module_path_remove (wave, channel));
  g_assert_cmpuint (add (&channel, wave, OND_KIND_WAVE_NOISE), ==, 0);
  assert_chain (channel, wave, "noise clip");

  g_assert_true (ond_mode_uses_param (channel->mode, OND_PARAM_WAVE_A));
  g_assert_false (ond_mode_uses_param (channel->mode, OND_PARAM_WAVE_B));
  g_assert_false (ond_mode_uses_param (channel->mode, OND_PARAM_MODULATOR_WAVE));
  set_number (&channel, mode, OND_PARAM_FM_RATE, OND_FIXED_ONE);
  set_number (&channel, mode, OND_PARAM_MIX_LFO_PERIOD, OND_FIXED_ONE);
  g_assert_true (ond_mode_uses_param (channel->mode, OND_PARAM_MODULATOR_WAVE));
  g_assert_true (ond_mode_uses_param (channel->mode, OND_PARAM_WAVE_B));
  g_assert_false (ond_mode_uses_param (channel->mode, OND_PARAM_LFO_WAVE));
}

static void
test_chain (void)
{
  const OndModulePath wave = { OND_ROLE_WAVE, OND_PARAM_WAVE_B };
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_2, 0);
  g_autoptr (OndChannel) old = ond_channel_new (OND_REVISION_1, 0);

  append (&channel, STAGE (0), OND_KIND_DELAY);
  append (&channel, STAGE (0), OND_KIND_GAIN);
  append (&channel, STAGE (0), OND_KIND_TREMOLO);
  replace (&channel, ond_module_path_move (STAGE (0), channel, 2));
  replace (&channel, ond_module_path_duplicate (STAGE (1), channel));
  replace (&channel, ond_module_path_remove (STAGE (0), channel));
  assert_chain (channel, STAGE (0), "tremolo tremolo delay");
  g_assert_null (ond_module_path_get (STAGE (3), channel));

  append (&channel, wave, OND_KIND_WAVE_CLIP);
  assert_chain (channel, wave, "sine clip");
  assert_chain (channel, (OndModulePath){ OND_ROLE_WAVE, OND_PARAM_WAVE_A }, "");
  g_assert_false (ond_module_path_has_room (wave, old));

  while (ond_module_path_has_room (wave, channel))
    append (&channel, wave, OND_KIND_WAVE_SAW);

  g_assert_cmpuint (ond_module_path_get_chain (wave, channel)->len, ==, OND_MAX_CHAIN_LENGTH);
}

static void
change_mode (OndInstrumentEditState *edit_state, OndChannel **channel, OndKind kind)
{
  ond_instrument_edit_state_update (edit_state, *channel);
  replace (channel, ond_instrument_edit_state_change_mode (
                      edit_state, ond_module_type_for_kind (OND_REVISION_1, OND_ROLE_MODE, kind)));
}

static void
test_change_mode (void)
{
  const OndEnvelope level = { .n_points = 1, .points = { { { 7, 7 }, { 9, 9 } } } };
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndInstrumentEditState) edit_state = ond_instrument_edit_state_new (channel);
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, 0x345);
  replace (&channel, ond_module_path_set ((OndModulePath){ 0 }, channel, mode));

  change_mode (edit_state, &channel, OND_KIND_HARSH);
  g_assert_true (
    ond_envelope_equal (ond_module_get_envelope (channel->mode, OND_PARAM_LEVEL_ENVELOPE), &level));

  /* Parameters that the modes in between lacked are restored, and edits made there are kept. */
  set_number (&channel, (OndModulePath){ 0 }, OND_PARAM_WHEEL_RANGE, 700);
  change_mode (edit_state, &channel, OND_KIND_NOOP);
  change_mode (edit_state, &channel, OND_KIND_FM);
  ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, 700);
  g_assert_true (ond_module_equal (channel->mode, mode));
}

static void
assert_heard (OndInstrumentEditState *edit_state, const OndChannel *channel, const char *expected)
{
  g_autoptr (OndChannel) heard = NULL;

  ond_instrument_edit_state_update (edit_state, channel);
  heard = ond_instrument_edit_state_apply_bypass (edit_state);
  assert_chain (heard ? heard : channel, STAGE (0), expected);
}

static void
test_bypass_follows_its_stage (void)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndInstrumentEditState) edit_state = ond_instrument_edit_state_new (channel);

  append (&channel, STAGE (0), OND_KIND_DELAY);
  append (&channel, STAGE (0), OND_KIND_TREMOLO);
  append (&channel, STAGE (0), OND_KIND_DELAY);
  assert_heard (edit_state, channel, "delay tremolo delay");
  ond_instrument_edit_state_set_bypassed (edit_state, 2, TRUE);
  assert_heard (edit_state, channel, "delay tremolo noop");

  replace (&channel, ond_module_path_move (STAGE (2), channel, 0));
  assert_heard (edit_state, channel, "noop delay tremolo");
  set_number (&channel, STAGE (0), OND_PARAM_WET, 3);
  assert_heard (edit_state, channel, "noop delay tremolo");
  replace (&channel, ond_module_path_duplicate (STAGE (0), channel));
  assert_heard (edit_state, channel, "noop delay delay tremolo");
  replace (&channel, ond_module_path_remove (STAGE (0), channel));
  assert_heard (edit_state, channel, "delay delay tremolo");
}

static void
test_comparison (void)
{
  g_autoptr (OndSong) a = ond_template_song (OND_REVISION_1);
  g_autoptr (OndChannel) edited = ond_channel_ref (ond_song_get_channel (a, 0));
  g_autoptr (OndComparison) comparison = ond_comparison_new (a, 0);
  g_autoptr (OndSong) b = NULL;
  g_autoptr (OndSong) back = NULL;
  g_autoptr (OndSong) again = NULL;

  g_assert_null (ond_comparison_switch (comparison));
  append (&edited, STAGE (0), OND_KIND_DELAY);
  ond_name_set (&edited->name, "Renamed");
  b = ond_song_with_channel (a, 0, edited);
  ond_comparison_update (comparison, b);

  /* Undoing an edit of B stays on B, although it then sounds like A. */
  ond_comparison_update (comparison, a);
  g_assert_cmpint (ond_comparison_get_side (comparison), ==, OND_SIDE_B);
  ond_comparison_update (comparison, b);

  back = ond_comparison_switch (comparison);
  ond_comparison_update (comparison, back);
  g_assert_cmpint (ond_comparison_get_side (comparison), ==, OND_SIDE_A);
  g_assert_cmpstr (ond_song_get_channel (back, 0)->name, ==, "Renamed");
  assert_chain (ond_song_get_channel (back, 0), STAGE (0), "");

  /* Undoing the switch is a switch, and A is not lost by it. */
  ond_comparison_update (comparison, b);
  g_assert_cmpint (ond_comparison_get_side (comparison), ==, OND_SIDE_B);
  again = ond_comparison_switch (comparison);
  assert_chain (ond_song_get_channel (again, 0), STAGE (0), "");

  ond_comparison_set_other (comparison, again);
  g_assert_null (ond_comparison_switch (comparison));
}

static void
test_drive (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    const OndModuleType *type =
      ond_module_type_for_kind (revision, OND_ROLE_STAGE, OND_KIND_WAVESHAPER);
    g_autoptr (OndModule) stage = ond_module_new_for_editing (type);
    const OndLevels warm = ond_levels_for_module (stage, OND_PARAM_CURVE);
    const OndLevels driven = ond_levels_with_drive (&warm, type, 2 * ond_levels_get_drive (&warm));

    g_assert_cmpfloat_with_epsilon (ond_levels_get_drive (&warm), 2 / tanh (2), 0.02);
    g_assert_cmpuint (driven.length, ==, warm.length);
    g_assert_cmpuint (driven.values[0], ==, revision == OND_REVISION_1 ? warm.values[1] : 0);
    g_assert_cmpuint (driven.values[7], ==, warm.values[15]);
    g_assert_cmpuint (driven.values[20], ==, G_MAXUINT16);
  }
}

static void
test_levels (void)
{
  const OndLevels curve = { 2, { 0xc000, 0xffff } };
  const OndLevels finer = { 4, { 0x6000, 0xc000, 0xe000, 0xffff } };
  const OndLevels padded = { 3, { 0xc000, 0xffff, 0 } };
  const OndLevels painted = { 5, { 0xc000, 400, 300, 200, 100 } };
  OndLevels levels = ond_levels_resize (&curve, OND_PARAM_CURVE, 4);

  g_assert_true (ond_levels_equal (&levels, &finer));
  levels = ond_levels_resize (&curve, OND_PARAM_HARMONICS, 3);
  g_assert_true (ond_levels_equal (&levels, &padded));
  ond_levels_paint (&levels, 4, 100, 1, 400);
  g_assert_true (ond_levels_equal (&levels, &painted));
  g_assert_cmpuint (ond_levels_resize (&curve, OND_PARAM_CURVE, 200).length, ==,
                    OND_MAX_CURVE_POINTS);
}

static void
test_hex_round_trip (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (guint i = 0; i < 400; i++) {
    const OndRevision revision = OND_REVISION_1 + i % 2;
    const OndRole role = i & 2 ? OND_ROLE_MODE : OND_ROLE_STAGE;
    g_autoptr (OndModule) module = ond_test_random_module (rand, revision, role);
    g_autofree char *text = ond_module_to_hex (module);
    g_autoptr (OndModule) read = ond_module_from_hex (text, revision, role, NULL);

    /* The bytes of a kit leave out the names of its drums. */
    g_assert_true (module->type->kind == OND_KIND_DRUM || ond_module_equal (read, module));
  }
}

static void
assert_hex_refused (const char *text, OndRevision revision, const char *reason)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ond_module_from_hex (text, revision, OND_ROLE_STAGE, &error));
  ond_assert_contains (error->message, reason);
}

static void
test_hex_typed (void)
{
  g_autofree char *too_long = g_strnfill (2 * 257, '7');
  g_autoptr (OndModule) module =
    ond_module_from_hex ("0x2A,\r\n0XfF\u00a00001", OND_REVISION_1, OND_ROLE_STAGE, NULL);
  g_autofree char *text = ond_module_to_hex (module);

  g_assert_cmpstr (text, ==, "2a: ff 00 01");
  assert_hex_refused ("2a: f", OND_REVISION_1, "“f” is not a pair");
  assert_hex_refused ("2a: é1", OND_REVISION_1, "“é1” is not a pair");
  assert_hex_refused (" ", OND_REVISION_1, "the code");
  assert_hex_refused ("01: 01", OND_REVISION_1, "Period");
  assert_hex_refused (too_long, OND_REVISION_1, "256 bytes");
  assert_hex_refused ("2a:", OND_REVISION_2, "unknown code 2a");
}

static void
test_keyboard_geometry (void)
{
  for (gint octave = -1; octave <= 8; octave++) {
    for (gint width = 480; width < 2600; width += 311) {
      const OndKeyboardGeometry geometry = ond_keyboard_geometry_fit (width, 60, octave);

      g_assert_true (ond_keyboard_geometry_is_visible (&geometry, (octave + 1) * 12));

      for (guint key = 0; key < OND_N_KEYS; key++) {
        const OndKeyBox box = ond_keyboard_geometry_get_box (&geometry, key);
        guint8 velocity;

        if (!ond_keyboard_geometry_is_visible (&geometry, key))
          continue;

        g_assert_cmpuint (
          ond_keyboard_geometry_pick (&geometry, box.x + box.width / 2, box.height - 1, &velocity),
          ==, key);
        g_assert_cmpuint (velocity, ==, OND_MAX_VELOCITY);
        g_assert_cmpuint (
          ond_keyboard_geometry_pick (&geometry, box.x + box.width / 2, 0, &velocity), ==, key);
        g_assert_cmpuint (velocity, ==, 1);
      }
    }
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/instrument/chain", test_chain);
  g_test_add_func ("/instrument/waves", test_waves);
  g_test_add_func ("/instrument/change-mode", test_change_mode);
  g_test_add_func ("/instrument/bypass-follows-its-stage", test_bypass_follows_its_stage);
  g_test_add_func ("/instrument/comparison", test_comparison);
  g_test_add_func ("/instrument/drive", test_drive);
  g_test_add_func ("/instrument/levels", test_levels);
  g_test_add_func ("/instrument/hex/round-trip", test_hex_round_trip);
  g_test_add_func ("/instrument/hex/typed", test_hex_typed);
  g_test_add_func ("/instrument/keyboard-geometry", test_keyboard_geometry);

  return g_test_run ();
}
