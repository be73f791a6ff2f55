/* What one note sounds like, in every mode, against formulas. */

#include "ond-test-aaf-song.h"
#include "ond-test-exact.h"
#include "ond-test-patch.h"
#include "ond-test.h"
#include "synth/waves/ond-wave.h"

#include <math.h>

#define END OND_PARAM_NONE
#define MS OND_TEST_MS
/* A phase that is off by its last bit may read the next entry of a sine. */
#define ONE_ENTRY 0.01

enum {
  A4 = 69,
  HARD = OND_MAX_VELOCITY,
};

static OndSound *
play (const OndModule *mode, guint8 key, guint8 velocity, guint held_ms)
{
  g_autoptr (OndSong) song = ond_test_patch_song (mode);

  ond_test_add_note (song, 0, 0, key, velocity, held_ms);

  return ond_test_render_song (song);
}

static double
get_cents (const OndSound *sound, double from, double to, double key)
{
  return ond_test_get_cents (ond_test_get_pitch (sound, from, to), 440 * exp2 ((key - A4) / 12));
}

static double
get_level (const OndSound *square, gint64 frame)
{
  return fabsf (ond_test_get_sample (square, frame, 0));
}

static void
set_wave (OndModule *mode, OndParam param, OndKind kind)
{
  ond_test_patch_wave (mode, param, ond_test_patch_command (kind, END), NULL);
}

/* Every sample of it is as large as the level envelope. */
static OndModule *
new_square (OndRevision revision)
{
  OndModule *mode;

  if (revision == OND_REVISION_1)
    return ond_test_patch_mode (revision, OND_KIND_HARSH, OND_PARAM_SHAPE, OND_SHAPE_SQUARE, END);

  mode = ond_test_patch_mode (revision, OND_KIND_FM, END);
  set_wave (mode, OND_PARAM_WAVE_A, OND_KIND_WAVE_SQUARE);

  return mode;
}

static void
test_pitch (OndRevision revision)
{
  g_autoptr (OndModule) mode = ond_test_patch_mode (revision, OND_KIND_FM, END);

  for (guint key = 43; key < OND_N_KEYS; key += 21) {
    g_autoptr (OndSound) sound = play (mode, (guint8) key, HARD, 128);

    ond_assert_near (get_cents (sound, 0, 0.12, key), 0, 0.2);
    ond_assert_near (ond_test_get_rms (sound, 0, 0.12), G_SQRT2 / 2, 0.005);
  }
}

static void
test_wheel (OndRevision revision)
{
  g_autoptr (OndModule) mode =
    ond_test_patch_mode (revision, OND_KIND_FM, OND_PARAM_WHEEL_RANGE, 1200, END);
  g_autoptr (OndSong) song = ond_test_patch_song (mode);
  g_autoptr (OndSound) sound = NULL;

  ond_test_add_note (song, 0, 0, A4, HARD, 160);
  ond_test_add_wheel (song, 0, 50, 4096);
  ond_test_add_wheel (song, 0, 100, OND_BEND_MIN);
  ond_test_add_note (song, 0, 200, A4 + 12, HARD, 64);
  sound = ond_test_render_song (song);

  ond_assert_near (get_cents (sound, 0, 0.05, A4), 0, 0.5);
  ond_assert_near (get_cents (sound, 0.05, 0.1, A4), 600, 0.5);
  ond_assert_near (get_cents (sound, 0.1, 0.16, A4), -1200, 0.5);
  ond_assert_near (get_cents (sound, 0.2, 0.26, A4), 0, 0.5);
}

static void
test_pitch_envelope (OndRevision revision)
{
  const int octave = revision == OND_REVISION_1 ? 1200 : 2400;
  g_autoptr (OndModule) mode = ond_test_patch_mode (revision, OND_KIND_FM, END);
  g_autoptr (OndSound) sound = NULL;

  ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER + octave, -1, 1, 200,
                           OND_PITCH_CENTER + octave / 2);
  sound = play (mode, A4, HARD, 256);

  ond_assert_near (get_cents (sound, 0.09, 0.11, A4), 900, 2);
  ond_assert_near (get_cents (sound, 0.2, 0.25, A4), 600, 1.1);
}

/* A segment of n frames has n + 1 samples. EAU 1 starts one step into each, and EAU 2 at its
 * start. */
static void
test_corners (OndRevision revision)
{
  static const struct {
    guint n_frames;
    double end;
  } segments[] = {
    { 10 * MS, 1 }, { 20 * MS, 0.25 }, { 34 * MS, 0.25 }, { 5 * MS, 0.5 }, { MS, 0 }
  };
  const guint lead = revision == OND_REVISION_1;
  g_autoptr (OndModule) mode = new_square (revision);
  g_autoptr (OndSound) sound = NULL;
  double start = 0.125;
  gint64 frame = 0;

  ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0x2000, 1, 4, 10, 0xffff, 20, 0x4000, 5,
                           0x8000, 1, 0);
  sound = play (mode, A4, HARD, 64);

  for (guint i = 0; i < G_N_ELEMENTS (segments); i++) {
    const guint n = segments[i].n_frames;

    for (guint k = 0; k <= n; k++)
      ond_assert_near (get_level (sound, frame++),
                       start + (segments[i].end - start) * MIN (k + lead, n) / n, OND_TEST_EXACT);

    start = segments[i].end;
  }

  g_assert_cmpint (sound->n_frames, ==, frame);
}

static void
test_default_level (OndRevision revision)
{
  /* By revision, and then soft and hard: the corners, as a time from the start and a level. */
  static const double corners[2][2][3][2] = {
    { { { 32, 0.25 }, { 80, 0.1875 }, { 208, 0 } }, { { 16, 1 }, { 64, 0.3125 }, { 320, 0 } } },
    { { { 30, 0.5 }, { 50, 0.25 }, { 201, 0 } }, { { 20, 1 }, { 40, 0.4 }, { 341, 0 } } },
  };
  static const guint8 velocities[] = { 0, 50, HARD };
  g_autoptr (OndModule) mode = new_square (revision);

  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, NULL);

  /* However short the note, its attack and decay finish. */
  for (guint i = 0; i < G_N_ELEMENTS (velocities); i++) {
    const double (*curves)[3][2] = corners[revision - OND_REVISION_1];
    const double v = (double) velocities[i] / HARD;
    g_autoptr (OndSound) sound = play (mode, A4, velocities[i], 0);

    for (guint k = 0; k < 3; k++)
      ond_assert_near (
        get_level (sound, llround (MS * (curves[0][k][0] * (1 - v) + curves[1][k][0] * v))),
        curves[0][k][1] * (1 - v) + curves[1][k][1] * v, 0.001);

    ond_assert_near ((double) sound->n_frames,
                     MS * (curves[0][2][0] * (1 - v) + curves[1][2][0] * v), 5);
  }
}

static void
test_no_sustain (OndRevision revision)
{
  g_autoptr (OndModule) mode = new_square (revision);
  g_autoptr (OndSound) fall = NULL;
  g_autoptr (OndSound) nothing = NULL;

  ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0xffff, -1, 1, 20, 0);
  fall = play (mode, A4, HARD, 800);
  g_assert_cmpuint (fall->n_frames, ==, 20 * MS + 1);

  ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0xffff, -1, 0);
  nothing = play (mode, A4, HARD, 800);
  g_assert_cmpfloat (ond_test_get_peak (nothing, 0, 1), ==, 0);
}

/* Key 9 turns 13.75 times a second, slowly enough to visit every entry. */
static guint
get_slow_entry (guint frame)
{
  return (guint) ((frame + 1) * 13.75 / OND_TEST_RATE * OND_WAVE_SIZE) % OND_WAVE_SIZE;
}

static double
get_sine (double cycles)
{
  return sin (2 * G_PI * cycles);
}

static void
test_harsh_and_harm (void)
{
  static const guint16 harmonics[] = { 0xffff, 0, 0x8000 };

  /* One past the shapes is an unknown one, and the next stands for HARM. */
  for (guint shape = 0; shape <= OND_N_SHAPES + 1; shape++) {
    const OndKind kind = shape > OND_N_SHAPES ? OND_KIND_HARM : OND_KIND_HARSH;
    g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_1, kind, END);
    g_autoptr (OndSound) sound = NULL;

    if (kind == OND_KIND_HARM)
      ond_module_set_levels (mode, OND_PARAM_HARMONICS, harmonics, G_N_ELEMENTS (harmonics));
    else
      ond_module_set_number (mode, OND_PARAM_SHAPE, (guint16) shape);

    sound = play (mode, 9, HARD, 80);

    for (guint frame = 0; frame < 70 * MS; frame += 3) {
      const double x = (double) get_slow_entry (frame) / OND_WAVE_SIZE;
      const double waves[] = { get_sine (x), x < 0.5 ? 1 : -1,
                               1 - 2 * x,    1 - fabs (4 * x - 2),
                               get_sine (x), get_sine (x) + get_sine (3 * x) / 2 };

      /* On these the phase is a whole number of entries, and its last bit decides. */
      if ((frame + 1) % 75 != 0)
        ond_assert_near (ond_test_get_sample (sound, frame, 0), waves[shape], OND_TEST_EXACT);
    }
  }
}

/* The entry of a revision's sine at @cycles. */
static double
read_sine (OndRevision revision, double cycles)
{
  const double entry = floor ((cycles - floor (cycles)) * OND_WAVE_SIZE);

  if (revision == OND_REVISION_2 && fmod (entry, 512) > 256)
    return get_sine ((entry + 0.5) / OND_WAVE_SIZE) / cos (G_PI / OND_WAVE_SIZE);

  return get_sine (entry / OND_WAVE_SIZE);
}

typedef struct {
  guint16 rate;
  guint16 range;
  guint16 lfo_period;
  guint8 lfo_depth;
  gboolean fades; /* The range falls to 0 in 40 ms. */
  gboolean is_octave_up;
} Fm;

static OndModule *
new_fm (OndRevision revision, const Fm *fm)
{
  OndModule *mode = ond_test_patch_mode (revision, OND_KIND_FM, OND_PARAM_FM_RATE, fm->rate,
                                         OND_PARAM_FM_RANGE, fm->range, OND_PARAM_LFO_PERIOD,
                                         fm->lfo_period, OND_PARAM_LFO_DEPTH, fm->lfo_depth, END);

  if (fm->fades)
    ond_test_patch_envelope (mode, OND_PARAM_RANGE_ENVELOPE, 0xffff, -1, 1, 40, 0);

  if (fm->is_octave_up)
    ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE,
                             OND_PITCH_CENTER + (revision == OND_REVISION_1 ? 1200 : 2401), -1, 0);

  return mode;
}

/* The step of a cycle that lasts @period 256ths of a beat. */
static double
get_cycle (guint period)
{
  return period > 0 ? 256.0 / period / (OND_DEFAULT_TEMPO_MS * MS) : 0;
}

static void
check_fm (OndRevision revision, const Fm *fm)
{
  const gboolean is_first = revision == OND_REVISION_1;
  const gboolean is_in_beats = fm->rate >= OND_FM_RATE_IN_BEATS;
  const double step = 440.0 / OND_TEST_RATE;
  const double bent = fm->is_octave_up ? 2 * step : step;
  const double base = !is_first && (is_in_beats || fm->lfo_period > 0) ? step : bent;
  const double modulator_step =
    is_in_beats ? get_cycle (fm->rate - OND_FM_RATE_IN_BEATS) : bent * fm->rate / 256;
  const double depth = fm->lfo_period > 0 ? fm->lfo_depth / (is_first ? 512.0 : 510.0) : 0;
  g_autoptr (OndModule) mode = new_fm (revision, fm);
  g_autoptr (OndSound) sound = play (mode, A4, HARD, 48);
  double carrier = 0;

  /* EAU 1 reads each wave before its phase advances, and EAU 2 afterwards. */
  for (guint frame = 0; frame < 45 * MS; frame++) {
    const guint n_steps = frame + !is_first;
    const double lfo =
      1 - depth + depth * read_sine (revision, n_steps * get_cycle (fm->lfo_period));
    const double envelope = fm->fades ? fmax (0, 1 - (frame + is_first) / (40.0 * MS)) : 1;
    const double before = carrier;

    carrier += base + bent * read_sine (revision, n_steps * modulator_step) * fm->range / 256 *
                        envelope * lfo;
    ond_assert_near (ond_test_get_sample (sound, frame, 0),
                     read_sine (revision, is_first ? before : carrier), 2 * ONE_ENTRY);
  }
}

static void
test_fm (OndRevision revision)
{
  static const Fm cases[] = {
    { 0x200, 0x100 },
    { 0x080, 0x300, .fades = TRUE }, /* The carrier runs backwards at times. */
    { 0x180, 0x100, .is_octave_up = TRUE },
    { 0x8011, 0x040 },
    { 0x8011, 0x040, .is_octave_up = TRUE },
    { 0x100, 0x100, 0x13, 0xc0 },
    { 0x100, 0x080, 0x13, 0xff, TRUE, TRUE },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    check_fm (revision, &cases[i]);
}

/* A square modulator that stands still adds the range to every step. */
static void
test_wide_steps_wrap (void)
{
  g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_2, OND_KIND_FM, OND_PARAM_FM_RATE,
                                                    0xffff, OND_PARAM_FM_RANGE, 110 * 0x100, END);
  g_autoptr (OndSound) sound = NULL;

  set_wave (mode, OND_PARAM_MODULATOR_WAVE, OND_KIND_WAVE_SQUARE);
  sound = play (mode, A4, HARD, 64);
  ond_assert_near (ond_test_get_pitch (sound, 0, 0.06), 111 * 440 - OND_TEST_RATE, 0.1);
}

/* Wave B is wave A upside down, so the level shows the mix: 1 - 2x. */
static void
test_mix (void)
{
  g_autoptr (OndModule) mode = new_square (OND_REVISION_2);
  g_autoptr (OndSound) faded = NULL;
  g_autoptr (OndSound) swung = NULL;

  ond_test_patch_wave (mode, OND_PARAM_WAVE_B, ond_test_patch_command (OND_KIND_WAVE_SQUARE, END),
                       ond_test_patch_command (OND_KIND_WAVE_ROTATE, OND_PARAM_PHASE, 128, END),
                       NULL);
  ond_test_patch_envelope (mode, OND_PARAM_MIX_ENVELOPE, 0, -1, 1, 40, 0xc000);
  faded = play (mode, 0, HARD, 64);

  ond_module_set_number (mode, OND_PARAM_MIX_LFO_PERIOD, 0x10);
  ond_module_set_number (mode, OND_PARAM_MIX_LFO_DEPTH, 102);
  set_wave (mode, OND_PARAM_MIX_LFO_WAVE, OND_KIND_WAVE_TRIANGLE);
  swung = play (mode, 0, HARD, 64);

  for (guint frame = 0; frame < 60 * MS; frame++) {
    const double x = 0.75 * fmin (1, frame / (40.0 * MS));
    const double triangle = asin (get_sine ((frame + 1) * get_cycle (0x10))) / G_PI_2;

    ond_assert_near (ond_test_get_sample (faded, frame, 0), 1 - 2 * x, 1e-4);
    ond_assert_near (ond_test_get_sample (swung, frame, 0),
                     1 - 2 * CLAMP (x + 0.4 * triangle, 0, 1), 0.004);
  }
}

static void
test_trivial (void)
{
  g_autoptr (OndModule) mode = ond_test_patch_mode (
    OND_REVISION_2, OND_KIND_TRIVIAL, OND_PARAM_LEVEL_SOFT, 0x4000, OND_PARAM_LEVEL_HARD, 0x8000,
    OND_PARAM_HOLD, 30, OND_PARAM_RELEASE, 20, END);
  g_autoptr (OndSound) brief = play (mode, A4, 0, 16);
  g_autoptr (OndSound) held = play (mode, A4, HARD, 64);

  ond_assert_near (ond_test_get_sample (brief, 0, 0), -0.25, OND_TEST_EXACT);
  ond_assert_near (ond_test_get_sample (brief, 60, 0), 0.25, OND_TEST_EXACT);
  ond_assert_near (get_level (brief, 30 * MS), 0.25, OND_TEST_EXACT);
  ond_assert_near (get_level (brief, 40 * MS), 0.125, 0.001);
  ond_assert_near ((double) brief->n_frames, 50 * MS, 3);

  ond_assert_near (get_cents (held, 0, 0.06, A4), 0, 0.5);
  ond_assert_near (get_level (held, 64 * MS), 0.5, OND_TEST_EXACT);
  ond_assert_near ((double) held->n_frames, 84 * MS, 3);
}

static double
next_noise (guint32 *state)
{
  *state ^= *state << 13;
  *state ^= *state >> 17;
  *state ^= *state << 5;

  return *state / 0x1p31 - 1;
}

static void
check_sub (OndRevision revision, guint n_sections, guint gain)
{
  const double c = cos (2 * G_PI * 7040 / OND_TEST_RATE);
  const double position = 256 + 1024 * 7040.0 / OND_TEST_RATE;
  const double c_2 = read_sine (revision, position / 1024) * (1 - fmod (position, 1)) +
                     read_sine (revision, (position + 1) / 1024) * fmod (position, 1);
  const double cosine = revision == OND_REVISION_1 ? c : c_2;
  const double r = 1 - 3 * 900.0 / OND_TEST_RATE;
  const double k = (1 - 2 * r * cosine + r * r) / (2 - 2 * cosine);
  g_autoptr (OndModule) mode =
    ond_test_patch_mode (revision, OND_KIND_SUB, OND_PARAM_WIDTH_HARD, 900, OND_PARAM_N_FILTERS,
                         n_sections, OND_PARAM_GAIN, gain * 0x100, END);
  g_autoptr (OndSound) sound = play (mode, A4 + 48, HARD, 48);
  guint32 noise = revision == OND_REVISION_1 ? 0x12345678 : 0xaaaaaaaa;
  double past[10][4] = { 0 };

  for (guint frame = 0; frame < 45 * MS; frame++) {
    double x = next_noise (&noise);

    for (guint i = 0; i < n_sections; i++) {
      double *p = past[i];
      const double y = (1 - k) * x + 2 * (k - r) * cosine * p[0] + (r * r - k) * p[1] +
                       2 * r * cosine * p[2] - r * r * p[3];

      memcpy (p, (double[]){ x, p[0], y, p[2] }, sizeof past[i]);
      x = y;
    }

    x *= gain;
    ond_assert_near (ond_test_get_sample (sound, frame, 0),
                     revision == OND_REVISION_1 ? CLAMP (x, -1, 1) : x, 1e-4 * gain);
  }
}

static void
test_sub (OndRevision revision)
{
  for (guint n_sections = 0; n_sections <= (revision == OND_REVISION_1 ? 8 : 10); n_sections++)
    check_sub (revision, n_sections, 1 + 4 * n_sections);
}

static OndSong *
new_noise_song (OndRevision revision)
{
  g_autoptr (OndModule) mode =
    ond_test_patch_mode (revision, OND_KIND_SUB, OND_PARAM_N_FILTERS, 0, END);

  return ond_test_patch_song (mode);
}

static void
test_own_noise (void)
{
  g_autoptr (OndSong) song = new_noise_song (OND_REVISION_1);
  g_autoptr (OndSound) sound = NULL;

  ond_test_add_note (song, 0, 0, A4, HARD, 1020);
  ond_test_add_note (song, 0, 1030, A4, HARD, 20);
  sound = ond_test_render_song (song);

  for (guint frame = 0; frame < 10 * MS; frame++) {
    g_assert_cmpfloat (ond_test_get_sample (sound, 1000 * MS + frame, 0), ==,
                       ond_test_get_sample (sound, frame, 0));
    g_assert_cmpfloat (ond_test_get_sample (sound, 1030 * MS + frame, 0), ==,
                       ond_test_get_sample (sound, frame, 0));
  }
}

/* Two voices hear the same noise. After the last, it runs on to frame 2048 and waits. */
static void
test_shared_noise (void)
{
  g_autoptr (OndSong) song = new_noise_song (OND_REVISION_2);
  g_autoptr (OndSound) sound = NULL;
  guint32 state = 0xaaaaaaaa;

  ond_test_add_note (song, 0, 0, A4, HARD, 32);
  ond_test_add_note (song, 0, 10, A4 + 1, HARD, 16);
  ond_test_add_note (song, 0, 100, A4, HARD, 16);
  sound = ond_test_render_song (song);

  for (guint frame = 0; frame < 2048 + 10 * MS; frame++) {
    const double noise = next_noise (&state);

    if (frame < 25 * MS)
      ond_assert_near (ond_test_get_sample (sound, frame, 0), frame < 10 * MS ? noise : 2 * noise,
                       1e-4);
    else if (frame >= 2048)
      ond_assert_near (ond_test_get_sample (sound, 100 * MS + frame - 2048, 0), noise, 1e-4);
  }
}

/* What a wave command is expected to leave at a few entries. */
typedef struct {
  OndKind kind;
  OndParam param;
  guint16 number;
  double at[4];
} WaveCase;

static void
test_wave_commands (void)
{
  static const guint entries[] = { 16, 128, 384, 1000 };
  /* Each follows a plain saw, which is 1 - i/512. */
  static const WaveCase cases[] = {
    { OND_KIND_WAVE_SINE, END, 0, { 0.098017, 0.707107, 0.704937, -0.143696 } },
    { OND_KIND_WAVE_SQUARE, OND_PARAM_SMOOTHING, 0, { 1, 1, 1, -1 } },
    { OND_KIND_WAVE_SQUARE, OND_PARAM_SMOOTHING, 32, { 0.707107, 1, 1, -0.922705 } },
    { OND_KIND_WAVE_SAW, OND_PARAM_SMOOTHING, 64, { 0.25, 6 / 7.0, 2 / 7.0, -0.375 } },
    { OND_KIND_WAVE_TRIANGLE, OND_PARAM_SMOOTHING, 0, { 0.0625, 0.5, 0.5, -0.09375 } },
    { OND_KIND_WAVE_TRIANGLE, OND_PARAM_SMOOTHING, 192, { 0.25, 1, 1, -0.375 } },
    { OND_KIND_WAVE_ROTATE, OND_PARAM_PHASE, 32, { 0.71875, 0.5, 0, 0.796875 } },
    { OND_KIND_WAVE_GAIN, OND_PARAM_GAIN, 0x200, { 1.9375, 1.5, 0.5, -1.90625 } },
    { OND_KIND_WAVE_CLIP, OND_PARAM_CLIP, 102, { 0.4, 0.4, 0.25, -0.4 } },
    { OND_KIND_WAVE_NORMALIZE, OND_PARAM_PEAK, 51, { 0.19375, 0.15, 0.05, -0.190625 } },
    { OND_KIND_WAVE_AVERAGE, OND_PARAM_SMOOTHING, 3, { 0.728027, 0.563965, 0.188965, -0.713379 } },
    { OND_KIND_WAVE_FM, OND_PARAM_WAVE_FM_RANGE, 0, { 0.966797, 0.748047, 0.248047, -0.955078 } },
    /* The index is i + 1 plus the sum of the sine so far: 17.8, 177.1, 663.5 and 1002.7. */
    { OND_KIND_WAVE_FM, OND_PARAM_WAVE_FM_RANGE, 1, { 0.966797, 0.654297, -0.294922, -0.957031 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GPtrArray) commands = ond_module_list_new ();
    OndWave wave;

    g_ptr_array_add (commands, ond_test_patch_command (OND_KIND_WAVE_SAW, END));
    g_ptr_array_add (commands,
                     ond_test_patch_command (cases[i].kind, cases[i].param, cases[i].number, END));
    ond_wave_build (&wave, commands, G_MAXUINT);

    for (guint k = 0; k < G_N_ELEMENTS (entries); k++)
      ond_assert_near (wave.samples[entries[k]], cases[i].at[k], OND_TEST_EXACT);
  }
}

static void
test_wave_is_played (void)
{
  static const guint16 levels[] = { 0, 0xffff, 0x3333 };
  g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_2, OND_KIND_FM, END);
  OndModule *harmonics = ond_test_patch_command (OND_KIND_WAVE_HARMONICS, END);
  g_autoptr (OndSound) sound = NULL;
  double noise[OND_WAVE_SIZE];
  guint32 state = 0xaaaaaaaa;

  ond_module_set_levels (harmonics, OND_PARAM_HARMONICS, levels, G_N_ELEMENTS (levels));
  ond_test_patch_wave (mode, OND_PARAM_WAVE_A, ond_test_patch_command (OND_KIND_WAVE_NOISE, END),
                       harmonics, NULL);
  sound = play (mode, 9, HARD, 80);

  for (guint i = 0; i < OND_WAVE_SIZE; i++)
    noise[i] = copysign (next_noise (&state), i < 512 ? 1 : -1);

  for (guint frame = 0; frame < 70 * MS; frame++) {
    const guint i = get_slow_entry (frame);

    if ((frame + 1) % 75 != 0)
      ond_assert_near (ond_test_get_sample (sound, frame, 0),
                       noise[2 * i % 1024] + noise[3 * i % 1024] / 5, 1e-4);
  }
}

#define SQUARE_HEIGHT 0.5

static OndSound *
play_column (const char *cells)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (cells, NULL);

  return ond_test_render_aaf_song (aaf_song);
}

static void
test_aaf_song_waves (void)
{
  /* The first three harmonics of each, in the order of the notes. */
  static const double spectra[][3] = {
    { 2 / G_PI, 0, 2 / G_PI / 3 },
    { 1, 0, 0 },
    { 8 / G_PI / G_PI, 0, 8 / G_PI / G_PI / 9 },
    { 1 / G_PI * 256 / 255, 1 / G_PI / 2, 1 / G_PI / 3 },
  };
  g_autoptr (OndSound) sound = play_column ("452 Hz 50 ms, wave sine, 452 Hz 50 ms, wave triangle, "
                                            "452 Hz 50 ms, wave saw, volume 128, 452 Hz 50 ms");

  ond_assert_near (ond_test_get_pitch (sound, 0.05, 0.1), 452, 0.05);

  for (guint i = 0; i < G_N_ELEMENTS (spectra); i++) {
    for (guint k = 0; k < 3; k++)
      ond_assert_near (ond_test_get_level_at (sound, 0.05 * i, 0.05 * (i + 1), 452 * (k + 1)),
                       spectra[i][k], 0.005);
  }
}

static void
test_aaf_song_envelopes (void)
{
  static const struct {
    const char *cells;
    double levels[7]; /* Every 10 ms from 5 ms on. */
  } cases[] = {
    { "A4 20 ms, rest 10 ms, A4 0 ms, rest 10 ms, A4 10 ms", { 1, 1, 0, 0, 1, 0, 0 } },
    { "adsr 10 20 51 20, A4 40 ms", { 0.5, 0.8, 0.4, 0.2, 0.15, 0.05, 0 } },
    { "adsr 0 0 0 0, A4 50 ms", { 0.9, 0.7, 0.5, 0.3, 0.1, 0, 0 } },
    { "adsr 0 10 999 0, volume 51, A4 30 ms", { 0.2, 0.2, 0.2, 0, 0, 0, 0 } },
    { "adsr 40 0 255 10, A4 20 ms", { 0.125, 0.375, 0, 0, 0, 0, 0 } },
    /* A release has the slope of one from the sustain level, and with none it cuts. */
    { "adsr 0 40 51 8, A4 20 ms", { 0.9, 0.7, 0.475, 0.225, 0, 0, 0 } },
    { "adsr 0 40 0 100, A4 20 ms", { 0.875, 0.625, 0, 0, 0, 0, 0 } },
    { "adsr 0 0 255 100, A4 10 ms, rest 20 ms, volume 0, A4 10 ms", { 1, 0.95, 0.85, 0, 0, 0, 0 } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSound) sound = play_column (cases[i].cells);

    for (guint k = 0; k < G_N_ELEMENTS (cases[i].levels); k++)
      ond_assert_near (get_level (sound, (5 + 10 * (gint64) k) * MS) / SQUARE_HEIGHT,
                       cases[i].levels[k], 0.003);
  }
}

static void
test_aaf_song_legato (void)
{
  g_autoptr (OndSound) sound = play_column ("wave sine, 110 Hz 25 ms, 120 Hz 25 ms");

  g_assert_cmpfloat (ond_test_get_largest_step (sound, 0.02, 0.03), <, 0.025);
}

static void
test_aaf_song_clocks (void)
{
  g_autoptr (OndAafSong) aaf_song =
    ond_test_aaf_song_new ("wave sine, 500 Hz 80 ms, 750 Hz 40 ms, rest 900 ms",
                           "wave sine, rest 40 ms, 1000 Hz 40 ms, 30000 Hz 40 ms", NULL);
  g_autoptr (OndSound) sound = ond_test_render_aaf_song (aaf_song);

  g_assert_cmpuint (sound->n_frames, ==, 120 * MS);
  ond_assert_near (ond_test_get_level_at (sound, 0, 0.04, 1000), 0, 0.001);
  ond_assert_near (ond_test_get_level_at (sound, 0.04, 0.08, 500), 1, 0.001);
  ond_assert_near (ond_test_get_level_at (sound, 0.04, 0.08, 1000), 1, 0.001);
  /* A note above half the rate is left out, rather than folded back. */
  ond_assert_near (ond_test_get_rms (sound, 0.08, 0.12), 1 / G_SQRT2, 0.001);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_add_exact_for_both ("/pitch", test_pitch);
  ond_test_add_exact_for_both ("/wheel", test_wheel);
  ond_test_add_exact_for_both ("/envelope/pitch", test_pitch_envelope);
  ond_test_add_exact_for_both ("/envelope/corners", test_corners);
  ond_test_add_exact_for_both ("/envelope/default", test_default_level);
  ond_test_add_exact_for_both ("/envelope/no-sustain", test_no_sustain);
  ond_test_add_exact_for_both ("/fm", test_fm);
  ond_test_add_exact_for_both ("/sub", test_sub);
  ond_test_add_exact ("/eau1/harsh-and-harm", test_harsh_and_harm);
  ond_test_add_exact ("/eau1/own-noise", test_own_noise);
  ond_test_add_exact ("/eau2/shared-noise", test_shared_noise);
  ond_test_add_exact ("/eau2/wide-steps-wrap", test_wide_steps_wrap);
  ond_test_add_exact ("/eau2/mix", test_mix);
  ond_test_add_exact ("/eau2/trivial", test_trivial);
  g_test_add_func ("/eau2/wave/commands", test_wave_commands);
  ond_test_add_exact ("/eau2/wave/is-played", test_wave_is_played);
  ond_test_add_exact ("/aaf/waves", test_aaf_song_waves);
  ond_test_add_exact ("/aaf/envelopes", test_aaf_song_envelopes);
  ond_test_add_exact ("/aaf/clocks", test_aaf_song_clocks);
  ond_test_add_exact ("/aaf/legato", test_aaf_song_legato);

  return g_test_run ();
}
