/* The plots of the instrument view agree with what the synth plays. */

#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-levels.h"
#include "edit/instruments/ond-note-analysis.h"
#include "edit/instruments/ond-sound-outline.h"
#include "model/ond-key.h"
#include "ond-test-patch.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"

#include <math.h>

static const OndTestNote note = { 69, OND_MAX_VELOCITY, OND_SECOND * 2, 500 };

/* A sine that is at full level from 1 ms until @ms, with @stage after it. */
static OndChannel *
sine_channel_new (OndRevision revision, guint16 ms, const OndModule *stage)
{
  const OndEnvelope level = {
    .n_points = 3,
    .points = { { { 1, 1 }, { 0xffff, 0xffff } },
                { { ms, ms }, { 0xffff, 0xffff } },
                { { 1, 1 } } },
  };
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
  g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);

  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  ond_channel_set_mode (channel, mode);
  channel->trim = G_MAXUINT8;

  return stage ? ond_module_path_insert ((OndModulePath){ OND_ROLE_STAGE }, channel, stage)
               : ond_channel_ref (channel);
}

static guint
find_highest (const float *values)
{
  guint highest = 0;

  for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++)
    highest = values[i] > values[highest] ? i : highest;

  return highest;
}

static void
assert_peaks_at_note (const OndModulePlot *plot, double db)
{
  const guint peak = find_highest (plot->traces[0]);

  g_assert_cmpfloat_with_epsilon (
    ond_module_plot_position_to_hz (peak / (OND_MODULE_PLOT_SIZE - 1.0)), 440, 10);
  g_assert_cmpfloat_with_epsilon (plot->traces[0][peak], db, 1.5);
}

static void
test_spectrum (void)
{
  g_autoptr (OndChannel) channel = sine_channel_new (OND_REVISION_1, 500, NULL);
  g_autoptr (OndNoteAnalysis) analysis = NULL;

  channel->trim = 0x80;
  analysis = ond_note_analysis_new (channel, &note, NULL);
  g_assert_cmpfloat_with_epsilon (analysis->peak, 0.5, 0.01);
  assert_peaks_at_note (&analysis->spectrum, -6);
  g_assert_cmpfloat (analysis->spectrum.traces[0][OND_MODULE_PLOT_SIZE * 3 / 4], <, -60);
}

static void
test_sub_response (void)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_SUB);
  OndModulePlot plot;

  ond_module_set_number (mode, OND_PARAM_WIDTH_HARD, 2);
  ond_module_set_number (mode, OND_PARAM_GAIN, 4 * OND_FIXED_ONE);
  ond_channel_set_mode (channel, mode);
  ond_module_plot_module (&plot, channel, (OndModulePath){ 0 }, &note);
  assert_peaks_at_note (&plot, 12);
  g_assert_cmpfloat (plot.traces[1][OND_MODULE_PLOT_SIZE / 2], >,
                     plot.traces[0][OND_MODULE_PLOT_SIZE / 2] + 20);
}

/* Each trace of the plot is the level of its side of the sound at the same time. */
static void
check_stage_over_time (const OndModule *stage, guint16 note_ms, double tolerance)
{
  g_autoptr (OndChannel) channel = sine_channel_new (stage->type->revision, note_ms, stage);
  g_autoptr (OndSound) sound =
    ond_sound_new_for_note (channel, &note, OND_TEST_RATE, OND_STEREO, 4 * OND_SECOND, NULL);
  OndModulePlot plot;
  guint n_checked = 0;

  ond_module_plot_module (&plot, channel, (OndModulePath){ OND_ROLE_STAGE }, &note);

  for (guint side = 0; side < plot.n_traces; side++) {
    g_autoptr (OndSound) mono = ond_test_dup_side (sound, side);

    for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++) {
      const double time = plot.span * 0.5 * i / (OND_MODULE_PLOT_SIZE - 1);

      if (plot.traces[side][i] != 0) {
        g_assert_cmpfloat_with_epsilon (ond_test_get_peak (mono, time, time + 0.008),
                                        fabsf (plot.traces[side][i]), tolerance);
        n_checked++;
      }
    }
  }

  g_assert_cmpuint (n_checked, >=, 8);
}

static void
test_stages_over_time (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndModule) delay = ond_module_new (revision, OND_ROLE_STAGE, OND_KIND_DELAY);
    g_autoptr (OndModule) tremolo = ond_module_new (revision, OND_ROLE_STAGE, OND_KIND_TREMOLO);

    ond_module_set_number (delay, OND_PARAM_PERIOD, 0xc0);
    ond_module_set_number (delay, OND_PARAM_STORE, 0xe0);
    ond_module_set_number (delay, OND_PARAM_SPARKLE, 0xf0);
    check_stage_over_time (delay, 6, 0.02);

    ond_module_set_number (tremolo, OND_PARAM_PERIOD, 0x200);
    ond_module_set_number (tremolo, OND_PARAM_DEPTH, 0xc0);
    ond_module_set_number (tremolo, OND_PARAM_PHASE, 0x30);

    if (revision == OND_REVISION_2)
      ond_module_set_number (tremolo, OND_PARAM_SPARKLE, 0x28);

    check_stage_over_time (tremolo, 3000, 0.04);
  }
}

static void
test_fm_wave (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);
    OndModulePlot plot;

    ond_module_plot_module (&plot, channel, (OndModulePath){ 0 }, &note);

    for (guint i = 0; i < OND_MODULE_PLOT_SIZE; i++)
      g_assert_cmpfloat_with_epsilon (plot.traces[0][i], sin (4 * G_PI * i / OND_MODULE_PLOT_SIZE),
                                      0.04);
  }
}

static void
test_presets_do_not_clip (void)
{
  for (const OndLevelsPreset *preset = ond_levels_list_presets (OND_PARAM_HARMONICS); preset->id;
       preset++) {
    const OndLevels levels = ond_levels_for_preset (preset);
    g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
    g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARM);
    OndModulePlot plot;

    ond_module_set_levels (mode, OND_PARAM_HARMONICS, levels.values, levels.length);
    ond_channel_set_mode (channel, mode);
    ond_module_plot_module (&plot, channel, (OndModulePath){ 0 }, &note);
    g_test_message ("%s", preset->id);
    g_assert_cmpfloat_with_epsilon (plot.traces[0][find_highest (plot.traces[0])], 0.9, 0.101);
  }
}

static void
assert_drawable (const OndModulePlot *plot)
{
  g_assert_cmpfloat (plot->top, >, plot->bottom);

  for (guint i = 0; i < plot->n_traces * OND_MODULE_PLOT_SIZE; i++)
    g_assert_true (isfinite (plot->traces[i / OND_MODULE_PLOT_SIZE][i % OND_MODULE_PLOT_SIZE]));
}

static void
test_any_module_is_drawable (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);

  for (guint i = 0; i < 120; i++) {
    g_autoptr (OndChannel) channel = ond_test_random_channel (rand, OND_REVISION_1 + i % 2, 0);
    const OndTestNote any = { g_rand_int_range (rand, 0, OND_N_KEYS), 1, 0, g_rand_int (rand) };
    OndModulePlot plot;

    ond_module_plot_module (&plot, channel, (OndModulePath){ 0 }, &any);
    assert_drawable (&plot);

    for (guint j = 0; j < channel->post->len; j++) {
      ond_module_plot_module (&plot, channel, (OndModulePath){ OND_ROLE_STAGE, OND_PARAM_NONE, j },
                              &any);
      assert_drawable (&plot);
    }

    if (ond_module_has (channel->mode, OND_PARAM_LFO_PERIOD)) {
      ond_module_plot_lfo (&plot, channel->mode, OND_PARAM_LFO_PERIOD);
      assert_drawable (&plot);
    }
  }
}

static void
test_scope_stands_still (void)
{
  float samples[2048];

  for (guint shift = 0; shift < 200; shift += 13) {
    for (guint i = 0; i < G_N_ELEMENTS (samples); i++) {
      const double angle = 2 * G_PI * (i + shift + 0.5) / 200;

      samples[i] = (float) (0.5 * sin (angle) + sin (2 * angle));
    }

    g_assert_cmpuint ((ond_scope_find_start (samples, G_N_ELEMENTS (samples), 768) + shift) % 200,
                      ==, 0);
  }
}

static float
read_outline (const OndSoundOutline *outline, OndTime time)
{
  return outline->levels[(guint) (ond_sound_outline_time_to_position (time) * OND_OUTLINE_SIZE)];
}

/* The outline includes what the song's end and the limit cut off. */
static void
test_sound_outline (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 5600);
  OndSoundOutline outline;

  song->end = OND_SECOND;
  ond_sound_outline_measure (&outline, song);
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (outline.tail_end), 5.6, 0.01);
  g_assert_cmpfloat_with_epsilon (read_outline (&outline, 5 * OND_MILLISECOND), 1, 0.01);
  g_assert_cmpfloat_with_epsilon (read_outline (&outline, 5500 * OND_MILLISECOND), 1, 0.01);
  g_assert_cmpfloat (read_outline (&outline, 5700 * OND_MILLISECOND), ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/plots/spectrum", test_spectrum);
  g_test_add_func ("/plots/sub-response", test_sub_response);
  g_test_add_func ("/plots/stages-over-time", test_stages_over_time);
  g_test_add_func ("/plots/sound-outline", test_sound_outline);
  g_test_add_func ("/plots/fm-wave", test_fm_wave);
  g_test_add_func ("/plots/presets-do-not-clip", test_presets_do_not_clip);
  g_test_add_func ("/plots/any-module-is-drawable", test_any_module_is_drawable);
  g_test_add_func ("/plots/scope-stands-still", test_scope_stands_still);

  return g_test_run ();
}
