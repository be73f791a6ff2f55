/* Compares a channel's timing, polyphony, drums, pan and post stages with formulas. The tests under
 * /differs-from-egg cover the cases where Egg's EAU 1 player contradicts the format. */

#include "codecs/eau/ond-eau.h"
#include "ond-test-exact.h"
#include "ond-test-patch.h"
#include "ond-test.h"
#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

#include <math.h>

#define END OND_PARAM_NONE
#define MS OND_TEST_MS
#define FULL G_MAXUINT8

enum {
  A4 = 69,
  KICK = 36,
  HARD = OND_MAX_VELOCITY,
  /* An eighth of the default beat, as a stage stores it and in frames. */
  PERIOD = 0x20,
  PERIOD_FRAMES = 3000,
  NOTE_FRAMES = 160 * MS,
};

/* A song, rendered with and without its post chain. */
typedef struct {
  OndSound *dry;
  OndSound *wet;
} StageRender;

static void
clear_stage_render (StageRender *render)
{
  ond_sound_free (render->dry);
  ond_sound_free (render->wet);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (StageRender, clear_stage_render)

/* Takes ownership of @stage. The note is panned left, so that the sides differ. */
static StageRender
render_stage (OndModule *stage)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (stage->type->revision, NOTE_FRAMES / MS);
  StageRender render;

  ond_test_patch_set_mix (song, FULL, 0x40);
  render.dry = ond_test_render_song (song);
  ond_test_patch_set_post (song, stage, NULL);
  render.wet = ond_test_render_song (song);

  return render;
}

#define FOR_EACH_SAMPLE(frame, side, n_frames)                                                     \
  for (gint64 frame = 0; frame < (n_frames); frame++)                                              \
    for (guint side = 0; side < OND_STEREO; side++)

static double
get_side_peak (const OndSound *sound, guint side)
{
  g_autoptr (OndSound) mono = ond_test_dup_side (sound, side);

  return ond_test_get_peak (mono, 0, ond_test_get_seconds (mono));
}

static void
test_trim_and_pan (OndRevision revision)
{
  static const struct {
    guint8 pan;
    double gains[OND_STEREO];
  } cases[] = {
    { 0, { 1, 0 } },
    { 1, { 1, 0 } },
    { 64, { 1, 63 / 127.0 } },
    { 128, { 1, 1 } },
    { 160, { 95 / 127.0, 1 } },
    { 255, { 0, 1 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSong) song = ond_test_patch_sine (revision, 32);
    g_autoptr (OndSound) stereo = NULL;
    g_autoptr (OndSound) mono = NULL;

    ond_test_patch_set_mix (song, 102, cases[i].pan);
    stereo = ond_test_render_song (song);
    mono = ond_sound_new_for_song (song, OND_TEST_RATE, OND_MONO, OND_SECOND, NULL);

    for (guint side = 0; side < OND_STEREO; side++)
      ond_assert_near (get_side_peak (stereo, side), 0.4 * cases[i].gains[side], OND_TEST_EXACT);

    ond_assert_near (get_side_peak (mono, 0), 0.4, OND_TEST_EXACT);
  }
}

static void
test_no_limiter (OndRevision revision)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (revision, 32);
  g_autoptr (OndSound) sound = NULL;

  ond_test_patch_clone (song, 15);
  ond_test_add_note (song, 15, 0, A4, HARD, 32);
  ond_test_add_note (song, 7, 0, A4, HARD, 32); /* No header, and so no sound. */
  sound = ond_test_render_song (song);
  ond_assert_near (get_side_peak (sound, 0), 2, 1e-4);
}

static gboolean
is_heard (const OndSound *sound, guint key)
{
  return ond_test_get_level_at (sound, 0.04, 0.16, ond_test_key_to_hz (key)) > 0.5;
}

static void
test_polyphony (OndRevision revision)
{
  const guint limit = revision == OND_REVISION_1 ? 16 : 32;
  g_autoptr (OndSong) song = ond_test_patch_sine (revision, 0);
  g_autoptr (OndSound) sound = NULL;

  for (guint i = 0; i <= limit; i++)
    ond_test_add_note (song, 0, i, (guint8) (A4 + i), HARD, 160);

  /* One too many replaces the newest in EAU 1, and is dropped in EAU 2. */
  sound = ond_test_render_song (song);
  g_assert_true (is_heard (sound, A4));
  g_assert_true (is_heard (sound, A4 + limit - 2));
  g_assert_cmpint (is_heard (sound, A4 + limit - 1), ==, revision == OND_REVISION_2);
  g_assert_cmpint (is_heard (sound, A4 + limit), ==, revision == OND_REVISION_1);
}

static void
test_note_off (void)
{
  const OndEvent note = {
    .duration = 70 * OND_MILLISECOND, .key = A4, .velocity = HARD, .flags = OND_EVENT_PAIRED
  };
  g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_2, OND_KIND_FM, END);
  g_autoptr (GArray) notes = g_array_append_vals (ond_event_array_new (), &note, 1);
  g_autoptr (OndSong) song = NULL;
  g_autoptr (OndSound) sound = NULL;

  ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0xffff, 0, 2, 0, 0xffff, 100, 0xffff);
  song = ond_test_patch_song (mode);
  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  ond_test_add_wheel (song, 0, 80, OND_BEND_MIN);
  sound = ond_test_render_song (song);

  /* It ends between two steps of 16 ms, and the wheel no longer reaches it. */
  ond_assert_near ((double) sound->n_frames, 170 * MS, 3);
  ond_assert_near (ond_test_get_pitch (sound, 0.08, 0.17), 440, 0.05);
}

static void
edit_drum (OndSong *kit, guint8 soft, guint8 pan)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (kit, 0));
  g_autoptr (OndDrum) drum = ond_drum_copy (ond_channel_get_drum (channel, KICK));

  drum->trim[OND_SOFT] = soft;
  drum->pan = pan;
  ond_channel_set_drum (channel, drum);
  ond_song_set_channel (kit, channel);
}

static void
test_drum (OndRevision revision)
{
  g_autoptr (OndSong) drum = ond_test_patch_sine (revision, 160);
  g_autoptr (OndSound) alone = ond_test_render_song (drum);
  g_autoptr (OndSong) kit = NULL;
  g_autoptr (OndSound) sound = NULL;

  /* It is rendered in mono, and cut where its delays end. */
  drum->end = 30 * OND_MILLISECOND;
  ond_test_patch_set_mix (drum, FULL, 0);
  kit = ond_test_patch_kit (drum);
  edit_drum (kit, 51, 0xc0);
  ond_test_add_wheel (kit, 0, 0, OND_BEND_MAX);
  ond_test_add_note (kit, 0, 0, KICK, HARD, 0);
  ond_test_add_note (kit, 0, 0, KICK + 1, HARD, 0);
  ond_test_add_note (kit, 0, 40, KICK, 0, 800);
  sound = ond_test_render_song (kit);

  g_assert_cmpuint (sound->n_frames, ==, 70 * MS);

  FOR_EACH_SAMPLE (frame, side, 40 * MS)
  {
    const double hit =
      frame < 30 * MS ? ond_test_get_sample (alone, frame, 0) * (side ? 1 : 0.5) : 0;

    ond_assert_near (ond_test_get_sample (sound, frame, side), hit, OND_TEST_EXACT);
    ond_assert_near (ond_test_get_sample (sound, 40 * MS + frame, side), hit / 5, OND_TEST_EXACT);
  }
}

static void
test_drum_limits (OndRevision revision)
{
  g_autoptr (OndSong) drum = ond_test_patch_sine (revision, 6000);
  g_autoptr (OndSong) kit = ond_test_patch_kit (drum);
  g_autoptr (OndSound) sound = NULL;

  /* A second is a whole number of cycles, so the hits add up. */
  for (guint i = 0; i < 40; i++)
    ond_test_add_note (kit, 0, 0, KICK, HARD, 0);

  sound = ond_sound_new_for_song (kit, OND_MIN_RATE, OND_MONO, 10 * OND_SECOND, NULL);
  ond_assert_near (ond_test_get_seconds (sound), revision == OND_REVISION_1 ? 5 : 6, 0);
  ond_assert_near (ond_test_get_peak (sound, 0, 1), revision == OND_REVISION_1 ? 16 : 40, 0.01);
}

/* Echo n of a delay is the input n lengths ago, times store, wet, and feedback n - 1 times. */
static void
assert_echoes (const StageRender *render,
               const gint64 *lengths,
               double dry,
               double first,
               double feedback)
{
  FOR_EACH_SAMPLE (frame, side, 2 * NOTE_FRAMES)
  {
    double expected = dry * ond_test_get_sample (render->dry, frame, side);
    double gain = first;

    for (gint64 then = frame - lengths[side]; then >= 0 && gain > 1e-7; then -= lengths[side]) {
      expected += gain * ond_test_get_sample (render->dry, then, side);
      gain *= feedback;
    }

    ond_assert_near (ond_test_get_sample (render->wet, frame, side), expected, OND_TEST_EXACT);
  }
}

static void
test_delay (OndRevision revision)
{
  static const struct {
    guint16 period;
    guint8 sparkle;
    gint64 lengths[2][OND_STEREO]; /* By revision. */
  } cases[] = {
    { PERIOD, 128, { { 3000, 3000 }, { 3000, 3000 } } },
    { PERIOD, 255, { { 2625, 3375 }, { 2048, 3952 } } },
    { PERIOD, 27, { { 3298, 2702 }, { 3758, 2242 } } },
    { 1, 0, { { 104, 82 }, { 1053, 10 } } },
    { 0, 128, { { 1, 1 }, { 10, 10 } } }, /* Shorter than a vector. */
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_auto (StageRender) render = render_stage (
      ond_test_patch_stage (revision, OND_KIND_DELAY, OND_PARAM_PERIOD, cases[i].period,
                            OND_PARAM_DRY, 204, OND_PARAM_WET, 153, OND_PARAM_STORE, 102,
                            OND_PARAM_FEEDBACK, 51, OND_PARAM_SPARKLE, cases[i].sparkle, END));

    assert_echoes (&render, cases[i].lengths[revision - OND_REVISION_1], 0.8, 0.6 * 0.4, 0.2);
  }
}

/* @phases are in cycles. */
static void
assert_tremolo (const StageRender *render, double depth, const double *phases)
{
  FOR_EACH_SAMPLE (frame, side, NOTE_FRAMES)
  {
    const double gain =
      1 - depth + depth * sin (2 * G_PI * (phases[side] + (double) (frame + 1) / PERIOD_FRAMES));

    ond_assert_near (ond_test_get_sample (render->wet, frame, side),
                     ond_test_get_sample (render->dry, frame, side) * gain, depth * 0.007);
  }
}

static void
test_tremolo (OndRevision revision)
{
  OndModule *stage = ond_test_patch_stage (revision, OND_KIND_TREMOLO, OND_PARAM_PERIOD, PERIOD,
                                           OND_PARAM_DEPTH, 204, OND_PARAM_PHASE, 51, END);
  const double spread = revision == OND_REVISION_2 ? 0.125 : 0;
  g_auto (StageRender) render = { 0 };

  if (spread > 0)
    ond_module_set_number (stage, OND_PARAM_SPARKLE, 32);

  render = render_stage (stage);
  assert_tremolo (&render, 0.4, (double[]){ 0.2 + spread, 0.2 - spread });
}

/* @scale is the number of curve segments per unit of input. */
static void
check_waveshaper (OndRevision revision, double scale)
{
  static const guint16 levels[] = { 0xcccc, 0x3333, 0xffff };
  static const double curve[] = { -1, -0.2, -0.8, 0, 0.8, 0.2, 1, 1 };
  g_auto (StageRender) render =
    render_stage (ond_test_patch_waveshaper (revision, levels, G_N_ELEMENTS (levels)));

  FOR_EACH_SAMPLE (frame, side, NOTE_FRAMES)
  {
    const double position =
      fmin (6, fmax (0, ond_test_get_sample (render.dry, frame, side) + 1.0) * scale);
    const guint segment = (guint) position;

    ond_assert_near (ond_test_get_sample (render.wet, frame, side),
                     curve[segment] + (curve[segment + 1] - curve[segment]) * (position - segment),
                     OND_TEST_EXACT);
  }
}

static void
test_centered_waveshaper (void)
{
  check_waveshaper (OND_REVISION_1, 3);
}

static void
test_off_center_waveshaper (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_2, 0);
  g_autoptr (OndSound) rest = NULL;

  check_waveshaper (OND_REVISION_2, 3.5);

  /* With no levels and no notes, it still gives half a step of DC. */
  song->end = 100 * OND_MILLISECOND;
  ond_test_patch_set_post (song, ond_test_patch_waveshaper (OND_REVISION_2, NULL, 0), NULL);
  rest = ond_test_render_song (song);

  FOR_EACH_SAMPLE (frame, side, 100 * MS)
  ond_assert_near (ond_test_get_sample (rest, frame, side), 0.5, OND_TEST_EXACT);
}

static void
test_gain (void)
{
  g_auto (StageRender) render =
    render_stage (ond_test_patch_stage (OND_REVISION_2, OND_KIND_GAIN, OND_PARAM_GAIN, 0x180,
                                        OND_PARAM_CLIP, 204, OND_PARAM_GATE, 51, END));

  FOR_EACH_SAMPLE (frame, side, NOTE_FRAMES)
  {
    const double x = 1.5 * ond_test_get_sample (render.dry, frame, side);

    ond_assert_near (ond_test_get_sample (render.wet, frame, side),
                     fabs (x) <= 0.2 ? 0 : CLAMP (x, -0.8, 0.8), OND_TEST_EXACT);
  }
}

static void
test_detune (void)
{
  static const guint16 periods[] = { 1, PERIOD, 0x400 };
  static const double phases[] = { 0.2, 0.6 };

  for (guint i = 0; i < G_N_ELEMENTS (periods); i++) {
    const double cycle = periods[i] * (double) PERIOD_FRAMES / PERIOD;
    const double max_delay = fmax (10, floor (floor (cycle) * 64 / 256 / 16)) - 1;
    g_auto (StageRender) render = render_stage (ond_test_patch_stage (
      OND_REVISION_2, OND_KIND_DETUNE, OND_PARAM_PERIOD, periods[i], OND_PARAM_MIX, 192,
      OND_PARAM_DEPTH, 64, OND_PARAM_PHASE, 51, OND_PARAM_RIGHT_PHASE, 153, END));

    /* The table's sine is within 0.007 of the true one, which leaves a few lags to choose from. */
    FOR_EACH_SAMPLE (frame, side, NOTE_FRAMES)
    {
      const double sine = sin (2 * G_PI * (phases[side] + (double) (frame + 1) / cycle));
      const double lagged = ond_test_get_sample (render.wet, frame, side) -
                            0.25 * ond_test_get_sample (render.dry, frame, side);
      double error = 1;

      for (gint64 lag = (gint64) ((sine + 0.993) * max_delay / 2);
           (double) lag <= (sine + 1.007) * max_delay / 2; lag++)
        error =
          fmin (error, fabs (lagged - 0.75 * ond_test_get_sample (render.dry, frame - lag, side)));

      ond_assert_near (error, 0, OND_TEST_EXACT);
    }
  }
}

static void
assert_does_nothing (OndModule *stage)
{
  g_auto (StageRender) render = render_stage (stage);

  g_assert_cmpmem (render.wet->samples, render.wet->n_frames * 2 * sizeof (float),
                   render.dry->samples, render.dry->n_frames * 2 * sizeof (float));
}

static void
test_idle_stages (void)
{
  assert_does_nothing (ond_module_new_for_code (OND_REVISION_1, OND_ROLE_STAGE, 99));
  assert_does_nothing (ond_test_patch_waveshaper (OND_REVISION_1, NULL, 0));

  for (guint8 code = 6; code <= 9; code++) {
    OndModule *filter = ond_module_new_for_code (OND_REVISION_2, OND_ROLE_STAGE, code);

    ond_module_set_number (filter, OND_PARAM_FREQUENCY, 100);
    assert_does_nothing (filter);
  }
}

/* Pan comes first, then the stages in their order, and trim last. */
static void
test_order (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_2, 32);
  g_autoptr (OndSound) sound = NULL;

  ond_test_patch_set_mix (song, 51, 0x20);
  ond_test_patch_set_post (
    song, ond_test_patch_stage (OND_REVISION_2, OND_KIND_GAIN, OND_PARAM_CLIP, 102, END),
    ond_test_patch_stage (OND_REVISION_2, OND_KIND_GAIN, OND_PARAM_GAIN, 0x200, END), NULL);
  sound = ond_test_render_song (song);
  ond_assert_near (get_side_peak (sound, 0), 0.4 * 2 / 5, OND_TEST_EXACT);
  ond_assert_near (get_side_peak (sound, 1), 31 / 127.0 * 2 / 5, OND_TEST_EXACT);
}

static OndModule *
new_with_only_period (OndKind kind)
{
  OndModule *stage = ond_test_patch_stage (OND_REVISION_1, kind, OND_PARAM_PERIOD, PERIOD, END);

  stage->n_stored = 1;

  return stage;
}

static void
test_only_period (void)
{
  g_auto (StageRender) delay = render_stage (new_with_only_period (OND_KIND_DELAY));
  g_auto (StageRender) tremolo = render_stage (new_with_only_period (OND_KIND_TREMOLO));

  assert_echoes (&delay, (gint64[]){ PERIOD_FRAMES, PERIOD_FRAMES }, 0.5, 0.25, 0.5);
  assert_tremolo (&tremolo, 0.5, (double[]){ 0, 0 });
}

static void
test_default_sub (void)
{
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_SUB);
  g_autoptr (OndSong) song = ond_test_patch_song (mode);
  g_autoptr (OndSound) sound = NULL;

  ond_test_add_note (song, 0, 0, A4 + 24, HARD, 100);
  sound = ond_test_render_song (song);
  ond_assert_near (ond_test_get_seconds (sound), 0.356, 0.001);
  ond_assert_near (ond_test_get_pitch (sound, 0, 0.3), 1760, 200);
  g_assert_cmpfloat (ond_test_get_rms (sound, 0, 0.1), >, 0.01);
}

static void
test_kit_pan (OndRevision revision)
{
  g_autoptr (OndSong) drum = ond_test_patch_sine (revision, 32);
  g_autoptr (OndSong) kit = ond_test_patch_kit (drum);
  g_autoptr (OndSound) sound = NULL;

  edit_drum (kit, FULL, 0xa0);
  ond_test_patch_set_mix (kit, FULL, 0xc0);
  ond_test_add_note (kit, 0, 0, KICK, HARD, 0);
  sound = ond_test_render_song (kit);
  ond_assert_near (get_side_peak (sound, 0), 1 - 32 / 128.0 - 64 / 127.0, OND_TEST_EXACT);
  ond_assert_near (get_side_peak (sound, 1), 1, OND_TEST_EXACT);
}

static void
test_missing_sustain_point (void)
{
  /* A square whose level rises for 10 ms and falls for 10, and is to be held at point 5. */
  g_autoptr (GBytes) bytes =
    ond_test_parse_hex ("00 'EAU' 00000004 01f4 0000"
                        "'CHDR' 00000013 00 ff 80 03 000b 01 04 52 000a ffff 000a 0000 0000");
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = ond_eau_read (bytes, OND_REVISION_1, report, &error);
  g_autoptr (OndSound) sound = NULL;

  g_assert_no_error (error);
  g_assert_cmpuint (ond_report_get_length (report), ==, 1);
  ond_assert_contains (ond_report_get (report, 0)->message, "without sustain");

  ond_test_add_note (song, 0, 0, A4, HARD, 800);
  sound = ond_test_render_song (song);
  g_assert_cmpuint (sound->n_frames, ==, 20 * MS + 2);
  ond_assert_near (get_side_peak (sound, 0), 1, OND_TEST_EXACT);
}

static void
test_no_drift (OndRevision revision)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (revision, 0);
  g_autoptr (OndSound) sound = NULL;

  /* Each of these is 308.7 frames after the last. */
  for (gint64 i = 0; i < 143; i++)
    ond_test_add_wheel (song, 0, 7 * i, (gint16) (16 * (i % 2)));

  ond_test_add_note (song, 0, 1009, A4, HARD, 16);
  sound = ond_sound_new_for_song (song, 44100, OND_MONO, 2 * OND_SECOND, NULL);
  g_assert_cmpfloat (ond_test_get_peak (sound, 0, 44496 / 44100.0), ==, 0);
  ond_assert_near (ond_test_get_sample (sound, 44496, 0), sin (2 * G_PI * 10 / 1024),
                   OND_TEST_EXACT);
}

static void
test_tails_ring_out (OndRevision revision)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (revision, 800);
  g_autoptr (OndSound) sound = NULL;

  song->end = 10 * OND_MILLISECOND;
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (revision, OND_KIND_DELAY, OND_PARAM_PERIOD, 0x200,
                                                 OND_PARAM_WET, FULL, OND_PARAM_STORE, FULL,
                                                 OND_PARAM_FEEDBACK, 0, END),
                           NULL);
  sound = ond_test_render_song (song);
  ond_assert_near (ond_test_get_peak (sound, 0.75, 0.8), 128 / 255.0, 0.001);
  ond_assert_near (ond_test_get_peak (sound, 1.75, 1.8), 1, 0.001);
  ond_assert_near (ond_test_get_seconds (sound), 1.82, 0.03);
}

static void
test_endless_echo (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 1000);
  g_autoptr (OndProgram) program = NULL;
  g_autoptr (OndRenderer) renderer = NULL;
  gsize total = 0;

  ond_test_patch_set_post (
    song, ond_test_patch_stage (OND_REVISION_1, OND_KIND_DELAY, OND_PARAM_FEEDBACK, FULL, END),
    NULL);
  program = ond_program_new_for_song (song, OND_TEST_RATE, OND_MONO, NULL, NULL);
  renderer = ond_renderer_new (program, NULL);

  for (gsize n; ond_renderer_next (renderer, &n);)
    total += n;

  g_assert_true (ond_renderer_was_cut (renderer));
  ond_assert_near ((double) total / OND_TEST_RATE, 1 + OND_MAX_TAIL_SECONDS, 0.05);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_add_exact_for_both ("/trim-and-pan", test_trim_and_pan);
  ond_test_add_exact_for_both ("/no-limiter", test_no_limiter);
  ond_test_add_exact_for_both ("/polyphony", test_polyphony);
  ond_test_add_exact_for_both ("/drum", test_drum);
  ond_test_add_exact_for_both ("/drum-limits", test_drum_limits);
  ond_test_add_exact_for_both ("/delay", test_delay);
  ond_test_add_exact_for_both ("/tremolo", test_tremolo);
  ond_test_add_exact ("/eau2/note-off", test_note_off);
  ond_test_add_exact ("/eau2/waveshaper", test_off_center_waveshaper);
  ond_test_add_exact ("/eau2/gain", test_gain);
  ond_test_add_exact ("/eau2/detune", test_detune);
  ond_test_add_exact ("/eau2/order", test_order);
  g_test_add_func ("/stages/idle", test_idle_stages);
  g_test_add_func ("/stages/endless-echo", test_endless_echo);

  ond_test_add_exact ("/eau1/differs-from-egg/centered-waveshaper", test_centered_waveshaper);
  ond_test_add_exact ("/eau1/differs-from-egg/only-period", test_only_period);
  ond_test_add_exact ("/eau1/differs-from-egg/default-sub", test_default_sub);
  ond_test_add_exact ("/eau1/differs-from-egg/missing-sustain-point", test_missing_sustain_point);
  ond_test_add_exact_for_both ("/differs-from-egg/kit-pan", test_kit_pan);
  ond_test_add_exact_for_both ("/differs-from-egg/no-drift", test_no_drift);
  ond_test_add_exact_for_both ("/differs-from-egg/tails-ring-out", test_tails_ring_out);

  return g_test_run ();
}
