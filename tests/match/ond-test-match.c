#include "ond-test-match.h"

#include "convert/revision/ond-revision-convert.h"
#include "model/ond-key.h"
#include "ond-test.h"

#include <math.h>
#include <sndfile.h>

enum {

  MAX_HARMONICS = 16,
  WRITE_FRAMES = 4096, /* The Vorbis encoder crashes on much more at once. */
};

static guint16
pick (GRand *rand, double least, double most)
{
  return (guint16) g_rand_double_range (rand, least, most);
}

static guint16
pick_ratio (GRand *rand, double least, double most)
{
  return (guint16) exp (g_rand_double_range (rand, log (least), log (most)));
}

static void
set_envelope (OndModule *mode, OndParam param, OndEnvelope envelope)
{
  ond_envelope_normalize (&envelope);
  ond_module_set_envelope (mode, param, &envelope);
}

static void
add_point (OndEnvelope *envelope, guint16 ms, guint16 value)
{
  envelope->points[envelope->n_points++] = (OndEnvelopePoint){ { ms }, { value } };
}

static OndEnvelope
random_level (GRand *rand)
{
  OndEnvelope level = { .has_sustain = g_rand_boolean (rand), .sustain = 1 };
  const guint16 decay_ms = pick_ratio (rand, 30, 400);

  add_point (&level, pick_ratio (rand, 2, 150), G_MAXUINT16);
  add_point (&level, decay_ms, pick (rand, 0x2000, 0xe000));
  add_point (&level, pick_ratio (rand, 100, 700), 0);

  return level;
}

static void
randomize_fm (OndModule *mode, GRand *rand)
{
  OndEnvelope range = { .has_initial = TRUE, .initial = { pick (rand, 0, G_MAXUINT16) } };
  const guint16 rate =
    g_rand_boolean (rand) ? pick (rand, 1, 13) * OND_FIXED_ONE / 2 : pick_ratio (rand, 0x40, 0x800);

  for (guint i = 0; i < 2; i++) {
    const guint16 ms = pick_ratio (rand, 40, 500);

    add_point (&range, ms, pick (rand, 0x2000, G_MAXUINT16));
  }

  ond_module_set_number (mode, OND_PARAM_FM_RATE, rate);
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, pick_ratio (rand, 0x40, 0x800));

  if (g_rand_boolean (rand))
    set_envelope (mode, OND_PARAM_RANGE_ENVELOPE, range);
}

static void
randomize_source (OndModule *mode, GRand *rand)
{
  guint16 levels[MAX_HARMONICS];
  const guint n_levels = pick (rand, 1, MAX_HARMONICS + 1);

  for (guint i = 0; i < n_levels; i++)
    levels[i] = pick (rand, 0, 0x5000 / sqrt (i + 1));

  if (mode->type->kind == OND_KIND_FM) {
    randomize_fm (mode, rand);
  } else if (mode->type->kind == OND_KIND_HARM) {
    ond_module_set_levels (mode, OND_PARAM_HARMONICS, levels, n_levels);
  } else if (mode->type->kind == OND_KIND_HARSH) {
    ond_module_set_number (mode, OND_PARAM_SHAPE, pick (rand, 0, OND_N_SHAPES));
  } else {
    ond_module_set_number (mode, OND_PARAM_WIDTH_HARD, pick_ratio (rand, 3, 30));
    ond_module_set_number (mode, OND_PARAM_N_FILTERS, pick (rand, 1, 4));
    ond_module_set_number (mode, OND_PARAM_GAIN, 6 * OND_FIXED_ONE);
  }
}

OndChannel *
ond_test_random_instrument (GRand *rand, OndRevision revision)
{
  static const OndKind kinds[] = { OND_KIND_FM,   OND_KIND_FM,   OND_KIND_FM,    OND_KIND_FM,
                                   OND_KIND_HARM, OND_KIND_HARM, OND_KIND_HARSH, OND_KIND_SUB };
  /* EAU 2 tunes its noise off the key, so there the right answer is not known. */
  const guint n_kinds = G_N_ELEMENTS (kinds) - (revision == OND_REVISION_2);
  g_autoptr (OndModule) mode =
    ond_module_new (OND_REVISION_1, OND_ROLE_MODE, kinds[pick (rand, 0, n_kinds)]);
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) converted = NULL;
  OndEnvelope bend = { .has_initial = TRUE };

  randomize_source (mode, rand);
  set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, random_level (rand));
  bend.initial[OND_SOFT] = pick (rand, OND_PITCH_CENTER - 400, OND_PITCH_CENTER + 400);
  add_point (&bend, pick (rand, 20, 100), OND_PITCH_CENTER);

  if (pick (rand, 0, 4) == 0 && ond_module_has (mode, OND_PARAM_PITCH_ENVELOPE))
    set_envelope (mode, OND_PARAM_PITCH_ENVELOPE, bend);

  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
  converted = ond_song_convert_revision (song, revision, NULL);

  return ond_channel_ref (ond_song_get_channel (converted, 0));
}

OndSound *
ond_test_record_note (const OndChannel *channel, guint8 key, guint held_ms, guint rate)
{
  const OndTestNote note = { key, OND_MAX_VELOCITY, held_ms * OND_MILLISECOND };
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSound) sound =
    ond_sound_new_for_note (channel, &note, rate, OND_MONO, OND_MAX_SOUND_LENGTH, NULL);
  OndSound *recording = ond_recording_prepare (sound, NULL, &error);

  g_assert_no_error (error);

  return recording;
}

char *
ond_test_save_recording (const char *name,
                         int format,
                         guint rate,
                         guint n_channels,
                         const float *frames,
                         gsize n_frames)
{
  char *path = ond_test_dup_scratch_path (name);
  SF_INFO info = { .samplerate = (int) rate, .channels = (int) n_channels, .format = format };
  SNDFILE *file = sf_open (path, SFM_WRITE, &info);

  g_assert_nonnull (file);

  for (gsize i = 0; i < n_frames; i += WRITE_FRAMES)
    sf_writef_float (file, frames + i * n_channels, (sf_count_t) MIN (WRITE_FRAMES, n_frames - i));

  g_assert_cmpint (sf_close (file), ==, 0);

  return path;
}

char *
ond_test_save_beep (const char *name, double key)
{
  const gsize n_frames = OND_MATCH_RATE / 8;
  g_autofree float *frames = g_new (float, n_frames);

  for (gsize i = 0; i < n_frames; i++) {
    const double phase = 2 * G_PI * ond_key_to_hz (key) * (double) i / OND_MATCH_RATE;

    frames[i] =
      (float) ((0.3 * sin (phase) + 0.2 * sin (3 * phase)) * (1 - (double) i / (double) n_frames));
  }

  return ond_test_save_recording (name, SF_FORMAT_WAV | SF_FORMAT_PCM_16, OND_MATCH_RATE, 1, frames,
                                  n_frames);
}

OndSound *
ond_test_make_drum (void)
{
  const gsize n_frames = OND_MATCH_RATE / 12;
  const OndSound sound = { OND_MATCH_RATE, OND_MONO, n_frames, g_new (float, n_frames) };
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  double phase = 0;

  for (gsize i = 0; i < n_frames; i++) {
    const double left = 1 - (double) i / (double) n_frames;

    sound.samples[i] = (float) (left * (0.3 * sin (phase) + g_rand_double_range (rand, -0.3, 0.3)));
    phase += 2 * G_PI * (150 + 100 * left) / OND_MATCH_RATE;
  }

  return g_memdup2 (&sound, sizeof sound);
}
