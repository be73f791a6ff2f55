/* Reading recordings, and what is measured of them. */

#include "match/ond-signal.h"
#include "model/ond-key.h"
#include "ond-test-match.h"
#include "ond-test.h"

#include <math.h>
#include <sndfile.h>
#include <string.h>

enum {
  RATE = OND_MATCH_RATE,
  N_MUTATIONS = 40,
};

static OndSound *
new_silence (guint rate, double seconds)
{
  const gsize n_frames = (gsize) (seconds * rate);
  const OndSound sound = { rate, OND_MONO, n_frames, g_new0 (float, n_frames + 1) };

  return g_memdup2 (&sound, sizeof sound);
}

typedef struct {
  double hz;
  double start, seconds;
  double decay;       /* Nepers a second. */
  double glide;       /* Octaves above @hz at the start. It is gone after 100 ms. */
  double fundamental; /* Relative to a saw's. */
} Tone;

/* Four harmonics of a saw. */
static void
add_tone (OndSound *sound, Tone tone)
{
  double phase = 0;

  for (gsize i = 0; i < (gsize) (tone.seconds * sound->rate); i++) {
    const double time = (double) i / sound->rate;
    const double level = 0.2 * exp (-tone.decay * time) * MIN (1, (tone.seconds - time) * 50);
    double sample = tone.fundamental * sin (phase);

    for (guint k = 2; k <= 4 && k * tone.hz < sound->rate / 2.0; k++)
      sample += sin (k * phase) / k;

    sound->samples[(gsize) (tone.start * sound->rate) + i] += (float) (level * sample);
    phase += 2 * G_PI * tone.hz * exp2 (tone.glide * MAX (0, 1 - time * 10)) / sound->rate;
  }
}

static void
add_noise (OndSound *sound, double offset, double amplitude)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (gsize i = 0; i < sound->n_frames; i++)
    sound->samples[i] += (float) (offset + amplitude * g_rand_double_range (rand, -1, 1));
}

static OndSound *
load (const char *path, OndReport *report, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return ond_recording_load (file, report, NULL, error);
}

/* Odd channels are multiplied by @sign. */
static char *
save (const OndSound *sound, const char *name, int format, guint n_channels, float sign)
{
  g_autofree float *frames = g_new (float, sound->n_frames *n_channels + 1);

  for (gsize i = 0; i < sound->n_frames * n_channels; i++)
    frames[i] = sound->samples[i / n_channels] * (i % n_channels % 2 ? sign : 1);

  return ond_test_save_recording (name, format, sound->rate, n_channels, frames, sound->n_frames);
}

static double
get_seconds (const OndSound *sound)
{
  return (double) sound->n_frames / sound->rate;
}

/* Whether @recording is a tone of 0.3 s at 440 Hz, at the level that add_tone() gives. */
static void
assert_is_the_tone (const OndSound *recording)
{
  guint n_rises = 0;

  g_assert_cmpuint (recording->rate, ==, RATE);
  g_assert_cmpfloat_with_epsilon (get_seconds (recording), 0.3, 0.03);
  g_assert_cmpfloat_with_epsilon (
    sqrt (ond_signal_get_energy (recording->samples + RATE / 10, RATE / 10) * 10 / RATE), 0.169,
    0.01);

  for (gsize i = RATE / 10; i < RATE / 5; i++)
    n_rises += recording->samples[i] < 0.15F && recording->samples[i + 1] >= 0.15F;

  g_assert_cmpuint (n_rises, ==, 44);
}

static void
test_mp3_after_junk (void)
{
  static const char *const heads[] = { "000000", "'ID3' 030000 00000004 fffb90c0 0000",
                                       "'APETAGEX' fffb90c0" };
  g_autoptr (OndSound) sound = new_silence (22050, 0.7);
  g_autofree char *path = NULL;
  g_autoptr (GBytes) mp3 = NULL;

  add_tone (sound, (Tone){ 440, 0.3, 0.3, .fundamental = 1 });
  path = save (sound, "plain.mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 1, 1);
  mp3 = ond_test_load_bytes (path);

  for (guint i = 0; i < G_N_ELEMENTS (heads); i++) {
    g_autoptr (GBytes) head = ond_test_parse_hex (heads[i]);
    g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_bytes (head);
    g_autoptr (OndSound) recording = NULL;

    g_memory_input_stream_add_bytes (G_MEMORY_INPUT_STREAM (stream), mp3);
    recording = ond_recording_read (stream, "test", NULL, NULL, NULL);
    g_assert_nonnull (recording);
    assert_is_the_tone (recording);
  }
}

static void
test_formats (void)
{
  static const struct {
    const char *name;
    int format;
    guint rate, n_channels;
    float sign;
  } cases[] = {
    { "a.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16, 8000, 1, 1 },
    { "b.flac", SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 96000, 6, 1 },
    { "c.ogg", SF_FORMAT_OGG | SF_FORMAT_VORBIS, 48000, 2, 1 },
    { "d.mp3", SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 44100, 2, 1 },
    { "no extension", SF_FORMAT_AIFF | SF_FORMAT_FLOAT, 22050, 2, 1 },
    { "out of phase.au", SF_FORMAT_AU | SF_FORMAT_PCM_32, 44100, 2, -1 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSound) sound = new_silence (cases[i].rate, 0.7);
    g_autoptr (OndSound) recording = NULL;
    g_autoptr (GFile) file = NULL;
    g_autofree char *path = NULL;

    g_test_message ("%s", cases[i].name);
    add_tone (sound, (Tone){ 440, 0.3, 0.3, .fundamental = 1 });
    path = save (sound, cases[i].name, cases[i].format, cases[i].n_channels, cases[i].sign);
    file = g_file_new_for_path (path);
    recording = load (path, NULL, NULL);

    g_assert_true (ond_recording_recognize (file));
    assert_is_the_tone (recording);
  }
}

static void
test_hiss_and_offset (void)
{
  for (guint start = 0; start <= 2; start += 2) {
    g_autoptr (OndSound) sound = new_silence (RATE, 2.3);
    g_autoptr (OndSound) recording = NULL;
    g_autoptr (OndReport) report = ond_report_new ();

    add_tone (sound, (Tone){ 440, start, 0.29, .fundamental = 1 });
    add_noise (sound, 0.1, 0.004);
    recording = ond_recording_prepare (sound, report, NULL);

    assert_is_the_tone (recording);
    g_assert_cmpuint (ond_report_get_length (report), ==, 0);
  }
}

static void
assert_is_refused (const OndSound *sound, const char *message)
{
  g_autofree char *path = save (sound, "refused.wav", SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1, 1);
  g_autoptr (GError) error = NULL;

  g_assert_null (load (path, NULL, &error));
  ond_assert_contains (error->message, "refused.wav: ");
  ond_assert_contains (error->message, message);
}

static void
test_refusals (void)
{
  g_autoptr (OndSound) empty = new_silence (RATE, 0);
  g_autoptr (OndSound) silent = new_silence (RATE, 0.2);
  g_autoptr (OndSound) endless = new_silence (1000, 61);
  g_autoptr (OndSound) slow = new_silence (50, 1);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autofree char *path = NULL;
  g_autoptr (GFile) file = NULL;
  g_autoptr (GError) error = NULL;

  assert_is_refused (empty, "is silent");
  assert_is_refused (silent, "is silent");
  add_noise (silent, 0.3, 0x1p-15);
  assert_is_refused (silent, "is silent");
  assert_is_refused (endless, "too long");
  assert_is_refused (slow, "50 Hz");

  ond_test_add_note (song, 0, 0, 60, 100, 100);
  path = ond_test_save_song (song, "song.eau");
  file = g_file_new_for_path (path);
  g_assert_false (ond_recording_recognize (file));
  g_assert_null (load (path, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT);
}

static void
assert_keeps (const OndSound *sound, double seconds, const char *remark)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSound) recording = ond_recording_prepare (sound, report, NULL);

  g_assert_cmpfloat_with_epsilon (get_seconds (recording), seconds, 0.01);
  g_assert_cmpuint (ond_report_get_length (report), ==, 1);
  ond_assert_contains (ond_report_get (report, 0)->message, remark);
}

static void
test_parts (void)
{
  g_autoptr (OndSound) drone = new_silence (4000, 8);
  g_autoptr (OndSound) two = new_silence (4000, 2);

  add_tone (drone, (Tone){ 220, 1, 7, .fundamental = 1 });
  assert_keeps (drone, 5, "first 5 seconds");

  add_tone (two, (Tone){ 220, 0.1, 0.2, .fundamental = 1 });
  add_tone (two, (Tone){ 330, 1, 0.5, .fundamental = 1 });
  assert_keeps (two, 0.5, "several sounds");
}

/* Whatever happens to the bytes, there is an error or a sound of finite samples. */
static void
test_damage (void)
{
  static const int formats[] = { SF_FORMAT_WAV | SF_FORMAT_FLOAT, SF_FORMAT_AIFF | SF_FORMAT_DOUBLE,
                                 SF_FORMAT_FLAC | SF_FORMAT_PCM_16 };
  g_autoptr (OndSound) sound = new_silence (8000, 0.01);
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  add_noise (sound, 0, 0.5);
  sound->samples[9] = NAN;
  sound->samples[19] = INFINITY;

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autofree char *path = save (sound, "whole", formats[i], 2, 1);
    g_autoptr (GBytes) whole = ond_test_load_bytes (path);
    const gint size = (gint) g_bytes_get_size (whole);

    for (guint k = 0; k < N_MUTATIONS; k++) {
      guint8 *data = g_memdup2 (g_bytes_get_data (whole, NULL), (gsize) size);
      g_autoptr (GInputStream) stream = g_memory_input_stream_new_from_data (
        data, k % 4 ? size : g_rand_int_range (rand, 0, size), g_free);
      g_autoptr (OndSound) recording = NULL;
      g_autoptr (GError) error = NULL;

      data[g_rand_int_range (rand, 0, MIN (size, 100))] = (guint8) g_rand_int (rand);
      recording = ond_recording_read (stream, "x", NULL, NULL, &error);

      if (recording)
        g_assert_true (isfinite (ond_signal_get_energy (recording->samples, recording->n_frames)));
      else
        g_assert_true (g_str_has_prefix (error->message, "x: "));
    }
  }
}

static OndAnalysis
analyze (const Tone *tones, guint n_tones)
{
  g_autoptr (OndSound) sound = new_silence (RATE, tones[0].seconds);
  OndAnalysis analysis;

  for (guint i = 0; i < n_tones; i++)
    add_tone (sound, tones[i]);

  ond_analysis_init (&analysis, sound);

  return analysis;
}

static void
test_pitch (void)
{
  static const Tone tones[] = {
    { 31, 0, 0.6, .fundamental = 1 },      { 111.3, 0, 0.3, 6, .fundamental = 0.05 },
    { 452.1, 0, 0.05, .fundamental = 1 },  { 4000, 0, 0.2, 10, .fundamental = 1 },
    { 261.6, 0, 0.3, .fundamental = 0.3 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (tones); i++) {
    const OndAnalysis analysis = analyze (&tones[i], 1);

    g_assert_true (analysis.is_pitched);
    g_assert_cmpfloat_with_epsilon (ond_key_from_hz (analysis.hz), ond_key_from_hz (tones[i].hz),
                                    0.02);
    g_assert_cmpuint (analysis.cents.n_nodes, ==, 1);
    g_assert_cmpuint (analysis.n_chord_notes, ==, 0);
  }
}

/* The aliases of this one repeat better after 16 periods than after one. */
static void
test_aliases (void)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARSH);
  g_autoptr (OndSound) recording = NULL;
  OndAnalysis analysis;

  ond_module_set_number (mode, OND_PARAM_SHAPE, OND_SHAPE_SAW);
  ond_channel_set_mode (channel, mode);
  recording = ond_test_record_note (channel, OND_MIDDLE_C, 500, RATE);
  ond_analysis_init (&analysis, recording);

  g_assert_cmpfloat_with_epsilon (ond_key_from_hz (analysis.hz), OND_MIDDLE_C, 0.01);
}

static void
test_glide (void)
{
  const OndAnalysis analysis = analyze (&(Tone){ 440, 0, 0.4, 2, 0.5, 1 }, 1);

  g_assert_cmpfloat_with_epsilon (analysis.hz, 440, 0.3);
  g_assert_cmpfloat_with_epsilon (ond_polyline_get (&analysis.cents, 50), 300, 25);
  g_assert_cmpfloat_with_epsilon (ond_polyline_get (&analysis.cents, 200), 0, 1);
}

static void
test_level (void)
{
  const OndAnalysis plucked = analyze (&(Tone){ 220, 0, 0.5, 8, .fundamental = 1 }, 1);
  const OndAnalysis held = analyze (&(Tone){ 220, 0, 0.5, .fundamental = 1 }, 1);
  const double full = 0.2 * sqrt (1 + 1 / 4.0 + 1 / 9.0 + 1 / 16.0);

  for (guint ms = 20; ms < 450; ms += 50)
    g_assert_cmpfloat_with_epsilon (
      ond_polyline_get (&plucked.level, ms) / (full * exp (-0.008 * ms)), 1, 0.15);

  g_assert_cmpuint (plucked.held_level.hold, ==, 0);
  g_assert_cmpuint (held.held_level.hold, >, 0);
  g_assert_cmpfloat (held.held_level.ms[held.held_level.hold], <, 20);
  g_assert_cmpfloat_with_epsilon (held.held_level.ms[held.held_level.hold + 1], 480, 10);
  g_assert_cmpfloat_with_epsilon (held.held_level.values[held.held_level.hold], full, 0.01);
}

static void
test_chords (void)
{
  static const guint8 chords[][3] = { { 60, 64, 67 }, { 45, 48, 52 }, { 67, 72, 76 }, { 62, 69 } };

  for (guint i = 0; i < G_N_ELEMENTS (chords); i++) {
    const guint n_notes = chords[i][2] ? 3 : 2;
    OndAnalysis analysis;
    Tone tones[3];

    for (guint k = 0; k < n_notes; k++)
      tones[k] = (Tone){ ond_key_to_hz (chords[i][k]), 0, 0.5, 2, .fundamental = 1 };

    analysis = analyze (tones, n_notes);
    g_assert_cmpuint (analysis.n_chord_notes, ==, n_notes);
    g_assert_cmpfloat_with_epsilon (ond_key_from_hz (analysis.hz), chords[i][0], 0.05);
  }
}

static void
test_bell (void)
{
  const Tone tones[] = { { 300, 0, 0.5, 4, .fundamental = 1 },
                         { 437, 0, 0.5, 5, .fundamental = 1 },
                         { 733, 0, 0.5, 6, .fundamental = 1 } };
  const OndAnalysis analysis = analyze (tones, G_N_ELEMENTS (tones));

  g_assert_true (analysis.is_resonant);
  g_assert_cmpuint (analysis.n_chord_notes, ==, 0);
}

static void
test_noise (void)
{
  g_autoptr (OndSound) sound = new_silence (RATE, 0.3);
  OndAnalysis analysis;

  add_noise (sound, 0, 0.5);
  ond_analysis_init (&analysis, sound);

  g_assert_false (analysis.is_pitched);
  g_assert_false (analysis.is_resonant);
  g_assert_cmpuint (analysis.n_chord_notes, ==, 0);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/recording/formats", test_formats);
  g_test_add_func ("/recording/hiss-and-offset", test_hiss_and_offset);
  g_test_add_func ("/recording/refusals", test_refusals);
  g_test_add_func ("/recording/parts", test_parts);
  g_test_add_func ("/recording/damage", test_damage);
  g_test_add_func ("/analysis/pitch", test_pitch);
  g_test_add_func ("/analysis/aliases", test_aliases);
  g_test_add_func ("/analysis/glide", test_glide);
  g_test_add_func ("/analysis/level", test_level);
  g_test_add_func ("/analysis/chords", test_chords);
  g_test_add_func ("/analysis/bell", test_bell);
  g_test_add_func ("/analysis/noise", test_noise);
  g_test_add_func ("/analysis/mp3-after-junk", test_mp3_after_junk);

  return g_test_run ();
}
