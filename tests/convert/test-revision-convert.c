#include "codecs/eau/ond-eau.h"
#include "convert/revision/ond-revision-convert.h"
#include "model/ond-key.h"
#include "ond-test-patch.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <math.h>
#include <string.h>

#define END OND_PARAM_NONE
#define CLOSE_DB (-20.0)
/* How much of a long song is compared. */
#define EXCERPT (12 * OND_SECOND)

/* A song beside its conversion, as that would be saved. */
typedef struct {
  OndSong *song;
  OndReport *report;
  OndSound *before;
  OndSound *after;
  double seconds;
} Comparison;

static void
clear_trial (Comparison *comparison)
{
  ond_song_unref (comparison->song);
  ond_report_free (comparison->report);
  ond_sound_free (comparison->before);
  ond_sound_free (comparison->after);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Comparison, clear_trial)

static Comparison
try_conversion (const OndSong *song)
{
  const OndRevision other = song->revision == OND_REVISION_1 ? OND_REVISION_2 : OND_REVISION_1;
  Comparison comparison = { .report = ond_report_new () };
  g_autoptr (OndSong) converted = ond_song_convert_revision (song, other, comparison.report);
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = ond_eau_write (converted, NULL, NULL, &error);

  g_assert_no_error (error);
  comparison.song = ond_eau_read (bytes, other, NULL, &error);
  g_assert_no_error (error);
  g_assert_cmpint (comparison.song->revision, ==, other);

  comparison.before = ond_sound_new_for_song (song, OND_TEST_RATE, OND_STEREO, EXCERPT, NULL);
  comparison.after =
    ond_sound_new_for_song (comparison.song, OND_TEST_RATE, OND_STEREO, EXCERPT, NULL);
  comparison.seconds = ond_test_get_seconds (comparison.before);

  return comparison;
}

static gboolean
reports (const Comparison *comparison, const char *words)
{
  for (guint i = 0; i < ond_report_get_length (comparison->report); i++) {
    if (strstr (ond_report_get (comparison->report, i)->message, words))
      return TRUE;
  }

  return FALSE;
}

/* Whether the report names something that changes the sound by more than a detail. */
static gboolean
reports_a_loss (const Comparison *comparison)
{
  return reports (comparison, "SUB") || reports (comparison, "switch the pitch envelope off") ||
         reports (comparison, "16 voices") || reports (comparison, "13 octaves") ||
         reports (comparison, "sparkle");
}

static double
get_gain_db (const Comparison *comparison)
{
  return ond_test_to_db (ond_test_get_rms (comparison->after, 0, comparison->seconds)) -
         ond_test_to_db (ond_test_get_rms (comparison->before, 0, comparison->seconds));
}

static double
get_error_db (const Comparison *comparison)
{
  return ond_test_compare_spectra (comparison->after, comparison->before);
}

static double
get_cents (const Comparison *comparison, double from, double to)
{
  return ond_test_get_cents (ond_test_get_pitch (comparison->after, from, to),
                             ond_test_get_pitch (comparison->before, from, to));
}

/* Not always all of it, since two partials of one strength can trade places. */
static double
get_share_in_tune (const Comparison *comparison)
{
  const double quiet = ond_test_get_rms (comparison->before, 0, comparison->seconds) / 2;
  guint n_heard = 0;
  guint n_in_tune = 0;

  for (guint i = 0; i < 8; i++) {
    const double from = comparison->seconds * i / 8;

    if (ond_test_get_rms (comparison->before, from, from + 0.08) > quiet) {
      n_heard++;
      n_in_tune += fabs (get_cents (comparison, from, from + 0.08)) <= 5;
    }
  }

  return n_heard > 0 ? (double) n_in_tune / n_heard : 1;
}

static void
assert_sound_is_kept (const Comparison *comparison)
{
  g_assert_cmpfloat (fabs (get_gain_db (comparison)), <=, 1);
  g_assert_cmpfloat (get_error_db (comparison), <=, CLOSE_DB);
  g_assert_cmpfloat (get_share_in_tune (comparison), >=, 0.75);
}

static OndSong *
play_a4 (const OndModule *mode)
{
  OndSong *song = ond_test_patch_song (mode);

  ond_test_add_note (song, 0, 0, 69, 100, 480);
  song->end = OND_SECOND;

  return song;
}

static Comparison
try_mode (const OndModule *mode)
{
  g_autoptr (OndSong) song = play_a4 (mode);

  return try_conversion (song);
}

static Comparison
try_stage (OndModule *stage)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (stage->type->revision, 480);

  ond_test_patch_set_post (song, stage, NULL);

  return try_conversion (song);
}

static OndKind
get_mode_kind (const Comparison *comparison)
{
  return ond_song_get_channel (comparison->song, 0)->mode->type->kind;
}

static void
test_up_conformance (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("conformance/eau1");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*.eau") : NULL;

  for (guint i = 0; paths && i < paths->len; i++) {
    g_autoptr (OndSong) song = ond_test_load_song (paths->pdata[i]);
    g_auto (Comparison) comparison = try_conversion (song);

    g_test_message ("%+5.2f dB, spectrum %5.1f dB, %s: %s", get_gain_db (&comparison),
                    get_error_db (&comparison),
                    reports_a_loss (&comparison) ? "with a loss" : "kept",
                    strrchr (paths->pdata[i], G_DIR_SEPARATOR) + 1);

    if (!reports_a_loss (&comparison))
      assert_sound_is_kept (&comparison);

    /* This holds even after a loss. Short bursts of different noise can differ by this much. */
    g_assert_cmpfloat (fabs (get_gain_db (&comparison)), <=, 2);
  }
}

/* A random oscillator whose pitch and modulation stay in the range of music. */
static OndModule *
make_musical_mode (GRand *rand)
{
  OndModule *mode = ond_test_random_module (rand, OND_REVISION_1, OND_ROLE_MODE);

  if (!ond_module_has (mode, OND_PARAM_PITCH_ENVELOPE)) {
    ond_module_unref (mode);
    return make_musical_mode (rand);
  }

  ond_module_set_envelope (mode, OND_PARAM_PITCH_ENVELOPE, NULL);

  if (g_rand_boolean (rand))
    ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE,
                             (guint16) (OND_PITCH_CENTER + g_rand_int_range (rand, -1200, 1200)),
                             -1, 1, 200, OND_PITCH_CENTER + 7);

  if (mode->type->kind == OND_KIND_FM) {
    ond_module_set_number (mode, OND_PARAM_FM_RATE,
                           ond_module_get_number (mode, OND_PARAM_FM_RATE) & 0x81ff);
    ond_module_set_number (mode, OND_PARAM_FM_RANGE,
                           ond_module_get_number (mode, OND_PARAM_FM_RANGE) & 0xff);
  }

  return mode;
}

static void
test_up_random_instruments (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (8);
  guint n_kept = 0;

  for (guint i = 0; i < 40; i++) {
    g_autoptr (OndModule) mode = make_musical_mode (rand);
    g_auto (Comparison) comparison = try_mode (mode);

    if (!reports_a_loss (&comparison)) {
      assert_sound_is_kept (&comparison);
      n_kept++;
    }
  }

  g_assert_cmpuint (n_kept, >=, 30);
}

static void
test_any_song_converts (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (9);

  for (guint i = 0; i < 24; i++) {
    g_autoptr (OndSong) song = ond_test_random_song (rand, i % 2 ? OND_REVISION_1 : OND_REVISION_2);
    g_autoptr (OndSong) same = ond_song_convert_revision (song, song->revision, NULL);
    g_auto (Comparison) comparison = try_conversion (song);

    g_assert_true (same == song);
    g_assert_cmpuint (comparison.song->channels->len, ==, song->channels->len);
    g_assert_cmpint (ond_song_get_length (comparison.song), ==, ond_song_get_length (song));
    g_assert_cmpint (comparison.song->loop, ==, song->loop);

    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      g_assert_cmpuint (ond_song_count_events (comparison.song, lane), ==,
                        ond_song_count_events (song, lane));
  }
}

static void
test_up_keeps_pitch_before_lfo (void)
{
  g_autoptr (OndModule) mode =
    ond_test_patch_mode (OND_REVISION_1, OND_KIND_FM, OND_PARAM_FM_RATE, 0x200, OND_PARAM_FM_RANGE,
                         0x80, OND_PARAM_LFO_PERIOD, 0x100, OND_PARAM_LFO_PHASE, 70, END);
  g_auto (Comparison) steady = try_mode (mode);
  g_auto (Comparison) raised = { 0 };

  ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER + 700, -1, 0);
  raised = try_mode (mode);

  assert_sound_is_kept (&steady);
  g_assert_cmpuint (ond_report_get_length (steady.report), ==, 0);
  g_assert_true (reports (&raised, "LFO was dropped"));
  g_assert_cmpfloat (fabs (get_cents (&raised, 0, 0.4)), <, 1);
}

static void
test_up_keeps_a_dive_out_of_range (void)
{
  g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_1, OND_KIND_FM, END);
  g_auto (Comparison) comparison = { 0 };

  ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER, -1, 1, 20000, 0);
  comparison = try_mode (mode);

  g_assert_true (reports (&comparison, "13 octaves"));
  assert_sound_is_kept (&comparison);
}

static void
test_up_keeps_short_notes (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_auto (Comparison) comparison = { 0 };

  ond_test_add_note (song, 0, 0, 69, 100, 20);
  ond_test_add_note (song, 0, 100, 69, 100, 500);
  song->end = OND_SECOND;
  comparison = try_conversion (song);

  g_assert_cmpint (ond_event_list_get (comparison.song->events[0][OND_LANE_NOTES], 0)->duration, ==,
                   20 * OND_MILLISECOND);
  g_assert_cmpuint (ond_report_count (comparison.report, OND_REPORT_APPROXIMATED), ==, 1);
  g_assert_true (reports (&comparison, "16 ms"));
}

static void
test_up_waveshapers (void)
{
  g_auto (Comparison) clipper = try_stage (
    ond_test_patch_waveshaper (OND_REVISION_1, (const guint16[]){ 0xc0c0, 0xc0c0, 0xc0c0 }, 3));
  g_auto (Comparison) folder = try_stage (
    ond_test_patch_waveshaper (OND_REVISION_1, (const guint16[]){ 0xe000, 0x4000, 0xffff }, 3));

  assert_sound_is_kept (&clipper);
  g_assert_cmpuint (ond_report_get_length (clipper.report), ==, 0);
  assert_sound_is_kept (&folder);
  g_assert_true (reports (&folder, "DC offset"));
}

static void
test_sub_keeps_its_loudness (void)
{
  static const guint16 cases[][2] = { { 0, 0x80 }, { 0, 0x400 }, { 1, 0x200 }, { 2, 0x2000 } };

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
      g_autoptr (OndModule) mode = ond_test_patch_mode (
        revision, OND_KIND_SUB, OND_PARAM_N_FILTERS, cases[i][0], OND_PARAM_GAIN, cases[i][1],
        OND_PARAM_WIDTH_SOFT, 400, OND_PARAM_WIDTH_HARD, 400, END);
      g_auto (Comparison) comparison = { 0 };

      ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0x800, -1, 1, 1000, 0x800);
      comparison = try_mode (mode);
      g_assert_cmpfloat (fabs (get_gain_db (&comparison)), <=, 1);
    }
  }
}

/* Only the clip of EAU 1 keeps the low note from being far louder than the others. */
static void
test_sub_loudness_counts_every_note (void)
{
  static const guint8 keys[] = { 45, 72, 76 };

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndModule) mode =
      ond_test_patch_mode (revision, OND_KIND_SUB, OND_PARAM_GAIN, 0x1000, OND_PARAM_WIDTH_SOFT,
                           400, OND_PARAM_WIDTH_HARD, 400, END);
    g_autoptr (OndSong) song = NULL;
    g_auto (Comparison) comparison = { 0 };

    ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0x100, -1, 1, 500, 0x100);
    song = ond_test_patch_song (mode);

    for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
      ond_test_add_note (song, 0, 500 * (gint64) i, keys[i], 100, 480);

    comparison = try_conversion (song);
    g_assert_cmpfloat (fabs (get_gain_db (&comparison)), <=, 1);
  }
}

static void
test_up_keeps_a_release_glide (void)
{
  g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_1, OND_KIND_FM, END);
  g_autoptr (OndSong) song = NULL;
  g_auto (Comparison) comparison = { 0 };

  ond_test_patch_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, 0xffff, 0, 2, 0, 0xffff, 400, 0);
  ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER, 0, 2, 0,
                           OND_PITCH_CENTER, 400, OND_PITCH_CENTER + 1200);
  song = ond_test_patch_song (mode);
  ond_test_add_note (song, 0, 0, 69, 100, 488);
  song->end = OND_SECOND;
  comparison = try_conversion (song);
  g_assert_cmpfloat (fabs (get_cents (&comparison, 0.6, 0.63)), <=, 5);
}

static void
test_drums (void)
{
  g_autoptr (OndModule) rumble =
    ond_test_patch_mode (OND_REVISION_1, OND_KIND_SUB, OND_PARAM_WIDTH_SOFT, 1,
                         OND_PARAM_WIDTH_HARD, 1, OND_PARAM_N_FILTERS, 2, END);
  g_autoptr (OndSong) drum = ond_test_patch_song (rumble);
  g_autoptr (OndSong) song = NULL;
  g_auto (Comparison) comparison = { 0 };

  ond_test_add_note (drum, 0, 0, 45, 100, 8000);
  drum->end = 8 * OND_SECOND;
  song = ond_test_patch_kit (drum);
  ond_test_add_note (song, 0, 0, 36, 100, 0);
  comparison = try_conversion (song);

  /* Left on its key, it would be 300 cents sharp. */
  g_assert_cmpfloat (fabs (get_cents (&comparison, 0, 4)), <, 70);
  g_assert_cmpfloat (ond_test_get_seconds (comparison.after), ==, 5);
}

static void
test_unknown_parts_are_reported (void)
{
  g_autoptr (OndModule) mode = ond_module_new_for_code (OND_REVISION_1, OND_ROLE_MODE, 99);
  g_autoptr (OndSong) song = play_a4 (mode);
  g_auto (Comparison) comparison = { 0 };

  ond_test_patch_set_post (song, ond_module_new_for_code (OND_REVISION_1, OND_ROLE_STAGE, 4), NULL);
  song->unknown_bytes[OND_UNKNOWN_CHUNKS] = ond_test_parse_hex ("'JUNK' 00000000");
  comparison = try_conversion (song);

  g_assert_cmpint (get_mode_kind (&comparison), ==, OND_KIND_NOOP);
  g_assert_cmpuint (ond_song_get_channel (comparison.song, 0)->post->len, ==, 0);
  g_assert_cmpuint (ond_report_count (comparison.report, OND_REPORT_DROPPED), ==, 3);
}

static void
test_too_many_voices_are_reported (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndSong) song = ond_test_patch_sine (revision, 0);
    g_auto (Comparison) comparison = { 0 };

    for (guint8 i = 0; i < 19; i++)
      ond_test_add_note (song, 0, i, 40 + i, 100, 64);

    comparison = try_conversion (song);
    g_assert_true (reports (&comparison, "16 voices"));
    g_assert_cmpuint (ond_report_count (comparison.report, OND_REPORT_APPROXIMATED), ==, 3);
  }
}

static void
test_down_trivial (void)
{
  g_autoptr (OndModule) mode =
    ond_test_patch_mode (OND_REVISION_2, OND_KIND_TRIVIAL, OND_PARAM_HOLD, 600, END);
  g_auto (Comparison) comparison = try_mode (mode);

  g_assert_cmpint (get_mode_kind (&comparison), ==, OND_KIND_HARSH);
  g_assert_cmpuint (ond_report_get_length (comparison.report), ==, 0);
  assert_sound_is_kept (&comparison);
}

static void
test_down_waves (void)
{
  static const struct {
    OndKind command;
    guint16 smoothing;
    guint16 gain;
    OndKind expected;
  } cases[] = {
    { OND_KIND_WAVE_SQUARE, 0, 0x80, OND_KIND_HARSH },
    { OND_KIND_WAVE_SAW, 0, 0x100, OND_KIND_HARSH },
    { OND_KIND_WAVE_TRIANGLE, 0, 0x300, OND_KIND_HARSH },
    { OND_KIND_WAVE_SQUARE, 90, 0x100, OND_KIND_HARM },
    { OND_KIND_WAVE_SAW, 40, 0x200, OND_KIND_HARM },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_2, OND_KIND_FM, END);
    g_autoptr (OndSong) song = NULL;
    g_auto (Comparison) comparison = { 0 };

    ond_test_patch_wave (
      mode, OND_PARAM_WAVE_A,
      ond_test_patch_command (cases[i].command, OND_PARAM_SMOOTHING, cases[i].smoothing, END),
      ond_test_patch_command (OND_KIND_WAVE_GAIN, OND_PARAM_GAIN, cases[i].gain, END), NULL);
    song = play_a4 (mode);
    ond_test_patch_set_mix (song, 64, OND_PAN_CENTER);
    comparison = try_conversion (song);

    g_assert_cmpint (get_mode_kind (&comparison), ==, cases[i].expected);
    assert_sound_is_kept (&comparison);
  }
}

static void
test_down_chooses_between_wave_and_fm (void)
{
  g_autoptr (OndModule) mode = ond_test_patch_mode (OND_REVISION_2, OND_KIND_FM, OND_PARAM_FM_RATE,
                                                    0x200, OND_PARAM_FM_RANGE, 0x300, END);
  g_auto (Comparison) strong = { 0 };
  g_auto (Comparison) faint = { 0 };

  ond_test_patch_wave (mode, OND_PARAM_WAVE_A, ond_test_patch_command (OND_KIND_WAVE_SQUARE, END),
                       NULL);
  strong = try_mode (mode);
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, 0x10);
  faint = try_mode (mode);

  g_assert_cmpint (get_mode_kind (&strong), ==, OND_KIND_FM);
  g_assert_true (reports (&strong, "became a sine"));
  g_assert_cmpint (get_mode_kind (&faint), ==, OND_KIND_HARSH);
  g_assert_true (reports (&faint, "FM was dropped"));
  g_assert_cmpfloat (fabs (get_gain_db (&faint)), <=, 1);
}

static void
test_down_keeps_the_heard_pitch (void)
{
  g_autoptr (OndModule) mode =
    ond_test_patch_mode (OND_REVISION_2, OND_KIND_FM, OND_PARAM_FM_RANGE, 0x80, END);
  g_auto (Comparison) shifted = { 0 };
  g_auto (Comparison) switched_off = { 0 };

  ond_test_patch_envelope (mode, OND_PARAM_PITCH_ENVELOPE, OND_PITCH_CENTER + 600, -1, 0);
  ond_test_patch_wave (mode, OND_PARAM_MODULATOR_WAVE,
                       ond_test_patch_command (OND_KIND_WAVE_SQUARE, END), NULL);
  shifted = try_mode (mode);

  ond_test_patch_wave (mode, OND_PARAM_MODULATOR_WAVE, NULL);
  ond_module_set_number (mode, OND_PARAM_MIX_LFO_PERIOD, 0x100);
  switched_off = try_mode (mode);

  assert_sound_is_kept (&shifted);
  assert_sound_is_kept (&switched_off);
  g_assert_true (reports (&switched_off, "switched off"));
}

static void
test_down_stages (void)
{
  g_auto (Comparison) gain = try_stage (ond_test_patch_stage (
    OND_REVISION_2, OND_KIND_GAIN, OND_PARAM_GAIN, 0x500, OND_PARAM_CLIP, 200, END));
  g_auto (Comparison) delay = try_stage (
    ond_test_patch_stage (OND_REVISION_2, OND_KIND_DELAY, OND_PARAM_PERIOD, 0x1000, END));
  g_auto (Comparison) detune =
    try_stage (ond_test_patch_stage (OND_REVISION_2, OND_KIND_DETUNE, OND_PARAM_PERIOD, 0x40, END));

  assert_sound_is_kept (&gain);
  g_assert_cmpfloat (fabs (get_gain_db (&delay)), <=, 1);
  g_assert_cmpfloat (ond_test_get_rms (delay.after, 2.1, 2.5), >, 0.1);
  g_assert_cmpfloat (fabs (get_gain_db (&detune)), <=, 1.5);
  g_assert_true (reports (&detune, "detune"));
}

static void
test_there_and_back (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (10);

  for (guint i = 0; i < 20; i++) {
    g_autoptr (OndModule) mode = make_musical_mode (rand);
    g_auto (Comparison) up = try_mode (mode);
    g_auto (Comparison) down = try_conversion (up.song);

    assert_sound_is_kept (&down);
  }
}

static void
test_channel_alone (void)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 200);
  g_autoptr (OndChannel) converted = NULL;

  channel->name = g_strdup ("Flute");
  channel->pan = 3;
  converted = ond_channel_convert_revision (channel, OND_REVISION_2, NULL);

  g_assert_cmpint (converted->mode->type->revision, ==, OND_REVISION_2);
  g_assert_cmpuint (converted->id, ==, 200);
  g_assert_cmpuint (converted->pan, ==, 3);
  g_assert_cmpstr (converted->name, ==, "Flute");
  g_assert_cmpuint (
    ond_module_get_envelope (converted->mode, OND_PARAM_LEVEL_ENVELOPE)->points[0].ms[OND_SOFT], ==,
    32);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/convert/up/conformance", test_up_conformance);
  g_test_add_func ("/convert/up/random-instruments", test_up_random_instruments);
  g_test_add_func ("/convert/up/keeps-pitch-before-lfo", test_up_keeps_pitch_before_lfo);
  g_test_add_func ("/convert/up/keeps-a-dive-out-of-range", test_up_keeps_a_dive_out_of_range);
  g_test_add_func ("/convert/up/keeps-short-notes", test_up_keeps_short_notes);
  g_test_add_func ("/convert/up/waveshapers", test_up_waveshapers);
  g_test_add_func ("/convert/down/trivial", test_down_trivial);
  g_test_add_func ("/convert/down/waves", test_down_waves);
  g_test_add_func ("/convert/down/wave-or-fm", test_down_chooses_between_wave_and_fm);
  g_test_add_func ("/convert/down/keeps-the-heard-pitch", test_down_keeps_the_heard_pitch);
  g_test_add_func ("/convert/down/stages", test_down_stages);
  g_test_add_func ("/convert/any-song", test_any_song_converts);
  g_test_add_func ("/convert/sub-loudness", test_sub_keeps_its_loudness);
  g_test_add_func ("/convert/sub-loudness-counts-every-note", test_sub_loudness_counts_every_note);
  g_test_add_func ("/convert/up/keeps-a-release-glide", test_up_keeps_a_release_glide);
  g_test_add_func ("/convert/drums", test_drums);
  g_test_add_func ("/convert/unknown-parts", test_unknown_parts_are_reported);
  g_test_add_func ("/convert/too-many-voices", test_too_many_voices_are_reported);
  g_test_add_func ("/convert/there-and-back", test_there_and_back);
  g_test_add_func ("/convert/channel-alone", test_channel_alone);

  return g_test_run ();
}
