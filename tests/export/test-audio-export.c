/* Audio files: what they hold, and what is left when writing them fails. */

#include "export/ond-encoder.h"
#include "export/ond-export-job.h"
#include "export/ond-stems.h"
#include "ond-test-audio-file.h"
#include "ond-test-patch.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <math.h>

enum {
  RATE = OND_TEST_RATE,
  LOOP = RATE * 4 / 10, /* Of the duet. */
  END = RATE,
};

typedef struct {
  OndSong *song;
  OndAudioOptions options;
  char *folder;
  char *path;
  OndExportObserver observer;
  OndAudioResult result;
} Fixture;

static void
set_up (Fixture *f, gconstpointer data)
{
  f->song = ond_test_new_duet ();
  f->options = ond_audio_options_get_default ();
  f->options.encoding.rate = RATE;
  f->options.encoding.depth = OND_DEPTH_FLOAT;
  f->folder = ond_test_dup_new_folder ();
  f->path = g_build_filename (f->folder, "out.snd", NULL);
  f->observer.report = ond_report_new ();
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  ond_song_unref (f->song);
  ond_report_free (f->observer.report);
  g_clear_object (&f->observer.cancellable);
  g_free (f->folder);
  g_free (f->path);
}

static gboolean
try_export (Fixture *f, GError **error)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (f->song);
  g_autoptr (GFile) file = g_file_new_for_path (f->path);

  return ond_audio_export (content, &f->options, file, &f->observer, &f->result, error);
}

static void
write_files (Fixture *f)
{
  g_autoptr (GError) error = NULL;

  try_export (f, &error);
  g_assert_no_error (error);
}

static OndSound *
export_sound (Fixture *f)
{
  write_files (f);

  return ond_test_load_audio (f->path, NULL);
}

static void
assert_fails (Fixture *f, const char *cause, const char *files_left)
{
  g_autoptr (GError) error = NULL;

  g_assert_false (try_export (f, &error));
  ond_assert_contains (error->message, cause);
  ond_test_assert_listing (f->folder, files_left);
}

static void
use_format (Fixture *f, OndAudioFormat format, OndDepth depth)
{
  f->options.encoding.format = format;
  f->options.encoding.depth = depth;
}

static void
replace_song (Fixture *f, OndSong *song)
{
  ond_song_unref (f->song);
  f->song = song;
}

static void
test_formats (Fixture *f, gconstpointer data)
{
  static const struct {
    OndAudioFormat format;
    OndDepth depth;
    int stored;
    double error;
  } cases[] = {
    { OND_AUDIO_WAV, OND_DEPTH_FLOAT, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 0 },
    { OND_AUDIO_WAV, OND_DEPTH_24, SF_FORMAT_WAV | SF_FORMAT_PCM_24, 0x1p-24 },
    { OND_AUDIO_WAV, OND_DEPTH_16, SF_FORMAT_WAV | SF_FORMAT_PCM_16, 0x1p-16 },
    { OND_AUDIO_FLAC, OND_DEPTH_24, SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 0x1p-24 },
    { OND_AUDIO_FLAC, OND_DEPTH_16, SF_FORMAT_FLAC | SF_FORMAT_PCM_16, 0x1p-16 },
    { OND_AUDIO_OGG, OND_DEPTH_16, SF_FORMAT_OGG | SF_FORMAT_VORBIS, 0.02 },
    { OND_AUDIO_OPUS, OND_DEPTH_16, SF_FORMAT_OGG | SF_FORMAT_OPUS, 0.05 },
    { OND_AUDIO_MP3, OND_DEPTH_16, SF_FORMAT_MPEG | SF_FORMAT_MPEG_LAYER_III, 0.05 },
  };
  g_autoptr (OndSound) expected = ond_test_render_song (f->song);

  g_assert_cmpuint (expected->n_frames, >, END);

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSound) sound = NULL;
    g_autoptr (GBytes) first = NULL;
    g_autoptr (GBytes) second = NULL;
    SF_INFO info;

    use_format (f, cases[i].format, cases[i].depth);
    f->options.n_threads = 1;
    write_files (f);
    sound = ond_test_load_audio (f->path, &info);
    g_assert_cmphex (info.format, ==, cases[i].stored);
    g_assert_cmpuint (sound->n_frames, ==, expected->n_frames);
    g_assert_cmpfloat (ond_test_get_difference (sound, 0, expected, 0, sound->n_frames), <=,
                       cases[i].error);

    first = ond_test_load_bytes (f->path);
    f->options.n_threads = 3;
    write_files (f);
    second = ond_test_load_bytes (f->path);
    ond_assert_same_bytes (first, second);
  }
}

static void
test_empty (Fixture *f, gconstpointer data)
{
  replace_song (f, ond_song_new (OND_REVISION_1));
  f->options.normalize = TRUE;

  for (OndAudioFormat format = 0; format < OND_N_AUDIO_FORMATS; format++) {
    g_autoptr (OndSound) sound = NULL;

    use_format (f, format, OND_DEPTH_16);
    sound = export_sound (f);
    g_assert_cmpuint (sound->n_frames, ==, format >= OND_AUDIO_OPUS ? 1 : 0);
    g_assert_cmpfloat (f->result.gain, ==, 1);
  }

  f->options.stems = TRUE;
  assert_fails (f, "no channel has notes", "out.snd");
  f->options.stems = FALSE;
  f->options.range.seamless = TRUE;
  assert_fails (f, "nothing to loop", "out.snd");
}

static void
test_clipping (Fixture *f, gconstpointer data)
{
  g_autoptr (OndSound) whole = NULL;
  g_autoptr (OndSound) clipped = NULL;
  g_autoptr (OndSound) normalized = NULL;
  guint n_over = 0;

  replace_song (f, ond_test_patch_sine (OND_REVISION_1, 200));
  ond_test_add_note (f->song, 0, 0, 69, 127, 200);
  whole = export_sound (f);
  g_assert_cmpfloat_with_epsilon (ond_test_get_peak (whole, 0, 1), 2, 0.01);

  use_format (f, OND_AUDIO_WAV, OND_DEPTH_16);
  clipped = export_sound (f);

  for (gsize i = 0; i < 2 * whole->n_frames; i++) {
    n_over += fabsf (whole->samples[i]) > 1;
    g_assert_cmpfloat_with_epsilon (clipped->samples[i], CLAMP (whole->samples[i], -1, 1), 1e-4);
  }

  g_assert_cmpuint (f->result.peak.n_over, ==, n_over);
  g_assert_cmpfloat (f->result.peak.level, ==, ond_test_get_peak (whole, 0, 1));

  f->options.normalize = TRUE;
  normalized = export_sound (f);
  g_assert_cmpfloat_with_epsilon (ond_test_to_db (ond_test_get_peak (normalized, 0, 1)), -1, 0.01);
  g_assert_cmpuint (f->result.peak.n_over, ==, 0);
}

static void
test_bad_samples (void)
{
  float samples[200] = { [3] = -0.5F, [70] = NAN, [130] = INFINITY, [199] = 1.5F };
  g_autofree char *text = ond_level_format (0.5);
  OndPeak peak = { 0 };

  ond_peak_measure (&peak, samples, G_N_ELEMENTS (samples));
  g_assert_cmpfloat (samples[70] + samples[130], ==, 0);
  g_assert_cmpfloat (peak.level, ==, 1.5);
  g_assert_cmpuint (peak.n_over, ==, 1);
  g_assert_cmpstr (text, ==, "−6.0 dB");
}

static void
test_loops_and_fade (Fixture *f, gconstpointer data)
{
  const gsize three_loops = LOOP + 3 * (END - LOOP);
  g_autoptr (OndSound) looped = NULL;
  g_autoptr (OndSound) faded = NULL;

  f->options.range.n_loops = 6;
  looped = export_sound (f);
  f->options.range.n_loops = 3;
  f->options.range.fade = 1500 * OND_MILLISECOND;
  faded = export_sound (f);

  g_assert_cmpuint (faded->n_frames, ==, three_loops + RATE * 3 / 2);
  g_assert_cmpfloat (ond_test_get_difference (faded, 0, looped, 0, three_loops), ==, 0);
  /* Half way through the fade, the music goes on at a quarter of its level. */
  g_assert_cmpfloat_with_epsilon (
    ond_test_get_rms (faded, 2.94, 2.96) / ond_test_get_rms (looped, 2.94, 2.96), 0.25, 0.01);
  g_assert_cmpfloat (faded->samples[2 * faded->n_frames - 1], ==, 0);

  f->options.range.n_loops = OND_RENDER_RANGE_MAX_LOOPS;
  f->song->end = 10 * OND_SECOND;
  assert_fails (f, "12 hours", "out.snd");
}

static void
test_selection (Fixture *f, gconstpointer data)
{
  g_autoptr (OndSound) sound = NULL;

  replace_song (f, ond_test_patch_sine (OND_REVISION_1, 400));
  ond_test_add_note (f->song, 0, 500, 81, 127, 1000);
  ond_test_add_note (f->song, 0, 900, 57, 127, 1000);
  f->options.range = (OndRenderRange){ 200 * OND_MILLISECOND, 800 * OND_MILLISECOND, .n_loops = 2 };
  sound = export_sound (f);

  g_assert_cmpfloat_with_epsilon (ond_test_get_seconds (sound), 1.2, 0.1);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.02, 0.18), 440, 1);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.32, 0.58), 880, 1);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.62, 0.78), 440, 1);
}

/* Played twice in a row, the loop must be what the game plays once it has settled. */
static void
test_seamless (Fixture *f, gconstpointer data)
{
  const gsize crossfade = RATE / 200;
  g_autoptr (OndSound) game = NULL;
  g_autoptr (OndSound) sound = NULL;

  f->options.range.n_loops = 8;
  game = export_sound (f);
  f->options.range = (OndRenderRange){ .n_loops = 1, .seamless = TRUE };
  sound = export_sound (f);

  g_assert_cmpuint (sound->n_frames, ==, END);
  g_assert_cmpfloat (ond_test_get_difference (sound, 0, game, 0, LOOP - crossfade), ==, 0);
  g_assert_cmpfloat (
    ond_test_get_difference (sound, LOOP, game, LOOP + 6 * (END - LOOP), END - LOOP), <, 1e-4);
  g_assert_cmpfloat (ond_test_get_rms (sound, 0.4, 0.45), >, 0.005);
  g_assert_cmpfloat (ond_test_get_largest_step (sound, 0.39, 0.41), <,
                     1.5 * ond_test_get_largest_step (game, 0.99, 1.01));
}

static void
test_tail_longer_than_loop (Fixture *f, gconstpointer data)
{
  const gsize length = 44100 * 123 / 1000;
  g_autoptr (OndSound) game = NULL;
  g_autoptr (OndSound) sound = NULL;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    g_autoptr (GArray) none = ond_event_array_new ();

    ond_song_set_events (f->song, id, OND_LANE_NOTES, none);
  }

  ond_test_add_note (f->song, 0, 0, 60, 127, 50);
  f->song->loop = 0;
  f->song->end = 123 * OND_MILLISECOND;
  f->options.encoding = (OndEncoding){ .rate = 44100, .mono = TRUE, .depth = OND_DEPTH_FLOAT };
  game = export_sound (f);
  f->options.range.seamless = TRUE;
  sound = export_sound (f);

  g_assert_cmpuint (sound->n_frames, ==, length);
  g_assert_cmpuint (game->n_frames, >, 3 * length);

  for (gsize i = length; i < game->n_frames; i++)
    game->samples[i % length] += game->samples[i];

  g_assert_cmpfloat (ond_test_get_difference (sound, 0, game, 0, length), <, 1e-6);
}

static void
assert_has_comment (GBytes *file, const char *comment)
{
  const gsize size = strlen (comment);
  const guint8 *data = g_bytes_get_data (file, NULL);

  for (gsize i = 4; i + size < 1000; i++) {
    if (memcmp (data + i, comment, size) == 0) {
      g_assert_cmpuint (data[i - 4], ==, size);
      return;
    }
  }

  g_assert_not_reached ();
}

static void
test_loop_points (Fixture *f, gconstpointer data)
{
  SF_INSTRUMENT sampler;
  SNDFILE *file;

  f->options.range.seamless = TRUE;
  write_files (f);
  file = sf_open (f->path, SFM_READ, &(SF_INFO){ 0 });
  g_assert_true (sf_command (file, SFC_GET_INSTRUMENT, &sampler, sizeof sampler));
  g_assert_cmpint (sampler.loop_count, ==, 1);
  g_assert_cmpuint (sampler.loops[0].start, ==, LOOP);
  g_assert_cmpuint (sampler.loops[0].end, ==, END);
  sf_close (file);

  for (OndAudioFormat format = OND_AUDIO_FLAC; format <= OND_AUDIO_OPUS; format++) {
    g_autoptr (OndSound) sound = NULL;
    g_autoptr (GBytes) bytes = NULL;

    use_format (f, format, OND_DEPTH_16);
    sound = export_sound (f);
    bytes = ond_test_load_bytes (f->path);
    g_assert_cmpuint (sound->n_frames, ==, END);
    assert_has_comment (bytes, "LOOPSTART=19200");
    assert_has_comment (bytes, "LOOPLENGTH=28800");
  }
}

static void
test_endless_echo (Fixture *f, gconstpointer data)
{
  ond_test_patch_set_post (
    f->song,
    ond_test_patch_stage (OND_REVISION_1, OND_KIND_DELAY, OND_PARAM_FEEDBACK, 0xff, OND_PARAM_NONE),
    NULL);
  f->options.encoding.rate = OND_AUDIO_MIN_RATE;
  f->options.normalize = TRUE;
  write_files (f);

  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (f->result.length), 1 + OND_MAX_TAIL_SECONDS,
                                  1);
  g_assert_cmpuint (ond_report_count (f->observer.report, OND_REPORT_APPROXIMATED), ==, 1);
}

static void
test_stems (Fixture *f, gconstpointer data)
{
  g_autofree char *lead_path = g_build_filename (f->folder, "out-00-Lead.snd", NULL);
  g_autofree char *bass_path = g_build_filename (f->folder, "out-03-Bass.snd", NULL);
  g_autoptr (OndSound) mix = NULL;
  g_autoptr (OndSound) lead = NULL;
  g_autoptr (OndSound) bass = NULL;

  ond_test_patch_clone (f->song, 5);
  f->options.normalize = TRUE;
  mix = export_sound (f);
  g_unlink (f->path);
  f->options.stems = TRUE;
  write_files (f);

  ond_test_assert_listing (f->folder, "out-00-Lead.snd|out-03-Bass.snd");
  lead = ond_test_load_audio (lead_path, NULL);
  bass = ond_test_load_audio (bass_path, NULL);
  g_assert_cmpuint (lead->n_frames, ==, mix->n_frames);
  g_assert_cmpuint (bass->n_frames, ==, mix->n_frames);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (bass, 0.05, 0.2), 110, 1);

  for (gsize i = 0; i < 2 * mix->n_frames; i++)
    lead->samples[i] += bass->samples[i];

  g_assert_cmpfloat (ond_test_get_difference (lead, 0, mix, 0, mix->n_frames), <, 1e-4);
}

static char *
dup_stem_name (const char *channel_name, const char *path)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 100);
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, 0));
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndContent) content = NULL;
  g_autoptr (GArray) stems = NULL;

  ond_name_set (&channel->name, channel_name);
  ond_song_set_channel (song, channel);
  content = ond_content_new_for_song (song);
  stems = ond_stems_list_targets (content, file, TRUE);

  return g_file_get_path (g_array_index (stems, OndStem, 0).file);
}

static void
test_stem_names (void)
{
  static const char *const cases[][2] = {
    { "", "/a/b-00.wav" },
    { "../../up", "/a/b-00-up.wav" },
    { "Lead: \"L/R\" *?\n", "/a/b-00-Lead-L-R.wav" },
    { "Flûte ベース", "/a/b-00-Flûte-ベース.wav" },
  };
  g_autoptr (GString) long_name = g_string_new (NULL);
  g_autofree char *filler = g_strnfill (240, 'x');
  g_autofree char *long_path = g_strconcat ("/", filler, ".wav", NULL);
  g_autofree char *shortened = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *path = dup_stem_name (cases[i][0], "/a/b.wav");

    g_assert_cmpstr (path, ==, cases[i][1]);
  }

  while (long_name->len < 250)
    g_string_append (long_name, "ベ");

  shortened = dup_stem_name (long_name->str, long_path);
  g_assert_cmpstr (shortened + 241, ==, "-00-ベベ.wav");
}

static void
cancel_late_cb (double fraction, gpointer data)
{
  static double last;

  g_assert_cmpfloat (fraction, >=, last);
  last = fraction;

  if (fraction > 0.9)
    g_cancellable_cancel (data);
}

static void
test_cancel (Fixture *f, gconstpointer data)
{
  g_autofree char *old_path = g_build_filename (f->folder, "out-00-Lead.snd", NULL);
  g_autofree char *contents = NULL;

  g_assert_true (g_file_set_contents (old_path, "old", -1, NULL));
  f->options.stems = TRUE;
  f->options.range.seamless = TRUE;
  f->observer.cancellable = g_cancellable_new ();
  f->observer.progress = cancel_late_cb;
  f->observer.progress_data = f->observer.cancellable;

  assert_fails (f, "cancel", "out-00-Lead.snd");
  g_assert_true (g_file_get_contents (old_path, &contents, NULL, NULL));
  g_assert_cmpstr (contents, ==, "old");
}

static void
test_rates (Fixture *f, gconstpointer data)
{
  f->options.encoding.rate = 96001;
  use_format (f, OND_AUDIO_FLAC, OND_DEPTH_16);
  assert_fails (f, "multiples of 10; use 96000 Hz", "");
  use_format (f, OND_AUDIO_MP3, OND_DEPTH_16);
  assert_fails (f, "the nearest that it has is 48000 Hz", "");
  g_assert_cmpuint (ond_audio_format_fit_rate (OND_AUDIO_OPUS, 44100), ==, 48000);
  g_assert_cmpuint (ond_audio_format_fit_rate (OND_AUDIO_FLAC, 65535), ==, 65535);
}

static void
test_full_disk (Fixture *f, gconstpointer data)
{
  g_free (f->path);
  f->path = g_strdup ("/dev/full");

  for (OndAudioFormat format = 0; format < OND_N_AUDIO_FORMATS; format++) {
    use_format (f, format, OND_DEPTH_16);
    assert_fails (f, "/dev/full: could not be written: No space", "");
  }
}

static void
test_too_long_for_wav (Fixture *f, gconstpointer data)
{
  const OndEncoderLayout layout = { .length = G_GINT64_CONSTANT (1) << 29, .loop_end = 100 };
  const int fd = g_open (f->path, O_WRONLY | O_CREAT, 0600);
  g_autoptr (OndEncoder) encoder =
    ond_encoder_new (fd, &f->options.encoding, &layout, f->observer.report, NULL);
  g_autoptr (OndSound) sound = NULL;
  SF_INFO info;

  g_assert_true (ond_encoder_write (encoder, (float[]){ 0.25F, 0.5F }, 1, NULL));
  g_assert_true (ond_encoder_finish (encoder, NULL));
  g_close (fd, NULL);

  sound = ond_test_load_audio (f->path, &info);
  g_assert_cmphex (info.format, ==, SF_FORMAT_RF64 | SF_FORMAT_FLOAT);
  g_assert_cmpfloat (sound->samples[1], ==, 0.5);
  g_assert_cmpuint (ond_report_count (f->observer.report, OND_REPORT_NOTICE), ==, 1);
  g_assert_cmpuint (ond_report_count (f->observer.report, OND_REPORT_DROPPED), ==, 1);
}

static void
test_extension_settles_format (void)
{
  static const char *const cases[][4] = {
    { "wav", "a.WAV", "wav", "a.WAV" },
    { "wav", "a", "wav", "a.wav" },
    { "ogg", "take 1.2", "ogg", "take 1.2.ogg" },
    { "wav", "a.flac", "flac", "a.flac" },
    { "wav", "a.eaut", "eaut", "a.eaut" },
    { "eau", "jump", "eau", "jump" },
    { "aaf", "a", "aaf", "a.aaf" },
    { "aaf", "a.ogg", "ogg", "a.ogg" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    OndExportOptions options = { .audio.encoding.depth = OND_DEPTH_FLOAT };
    g_autoptr (GFile) chosen = g_file_new_build_filename ("/a", cases[i][1], NULL);
    g_autoptr (GFile) file = NULL;
    g_autofree char *name = NULL;

    ond_export_options_set_id (&options, cases[i][0]);
    file = ond_export_options_resolve_file (&options, chosen);
    name = g_file_get_basename (file);
    g_assert_cmpstr (ond_export_options_get_id (&options), ==, cases[i][2]);
    g_assert_cmpstr (name, ==, cases[i][3]);
    g_assert_cmpint (options.audio.encoding.depth == OND_DEPTH_24, ==,
                     g_str_equal (cases[i][2], "flac"));
  }
}

static void
add (const char *path, void (*func) (Fixture *, gconstpointer))
{
  g_test_add (path, Fixture, NULL, set_up, func, tear_down);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  add ("/export/formats", test_formats);
  add ("/export/empty", test_empty);
  add ("/export/clipping", test_clipping);
  add ("/export/loops-and-fade", test_loops_and_fade);
  add ("/export/selection", test_selection);
  add ("/export/seamless", test_seamless);
  add ("/export/tail-longer-than-loop", test_tail_longer_than_loop);
  add ("/export/loop-points", test_loop_points);
  add ("/export/endless-echo", test_endless_echo);
  add ("/export/stems", test_stems);
  add ("/export/cancel", test_cancel);
  add ("/export/full-disk", test_full_disk);
  add ("/export/rates", test_rates);
  add ("/export/too-long-for-wav", test_too_long_for_wav);
  g_test_add_func ("/export/bad-samples", test_bad_samples);
  g_test_add_func ("/export/stem-names", test_stem_names);
  g_test_add_func ("/export/extension-settles-format", test_extension_settles_format);

  return g_test_run ();
}
