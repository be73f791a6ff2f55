#include "convert/shrink/ond-same-sound.h"

#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

enum {
  BLOCK_FRAMES = 2048,
  STEREO_RATE = 48000,
  MONO_RATE = 44100,
  MAX_SONG_SECONDS = 20 * 60,
  MAX_PHRASE_SECONDS = 20,
};

#define PHRASE_STEP (100 * OND_MILLISECOND)

typedef struct {
  guint rate;
  OndLayout layout;
  guint n_repeats;
  guint max_seconds;
} Rendering;

static gboolean
render_the_same (const OndSong *a, const OndSong *b, Rendering how, GCancellable *cancellable)
{
  const OndRendererOptions options = { .n_repeats = how.n_repeats };
  g_autoptr (OndProgram) program_a = ond_program_new_for_song (a, how.rate, how.layout, NULL, NULL);
  g_autoptr (OndProgram) program_b = ond_program_new_for_song (b, how.rate, how.layout, NULL, NULL);
  g_autoptr (OndRenderer) renderer_a = program_a ? ond_renderer_new (program_a, &options) : NULL;
  g_autoptr (OndRenderer) renderer_b = program_b ? ond_renderer_new (program_b, &options) : NULL;
  float samples_a[BLOCK_FRAMES * OND_STEREO];
  float samples_b[BLOCK_FRAMES * OND_STEREO];
  gsize n_frames = BLOCK_FRAMES;

  if (!renderer_a || !renderer_b)
    return FALSE;

  for (gsize done = 0; n_frames == BLOCK_FRAMES && done < (gsize) how.max_seconds * how.rate;
       done += n_frames) {
    n_frames = ond_renderer_read (renderer_a, samples_a, BLOCK_FRAMES);

    if (ond_renderer_read (renderer_b, samples_b, BLOCK_FRAMES) != n_frames ||
        memcmp (samples_a, samples_b, n_frames * how.layout * sizeof *samples_a) != 0 ||
        g_cancellable_is_cancelled (cancellable))
      return FALSE;
  }

  return TRUE;
}

gboolean
ond_songs_sound_the_same (const OndSong *a, const OndSong *b, GCancellable *cancellable)
{
  return render_the_same (a, b, (Rendering){ MONO_RATE, OND_MONO, 0, MAX_SONG_SECONDS },
                          cancellable) &&
         render_the_same (a, b, (Rendering){ STEREO_RATE, OND_STEREO, 1, MAX_SONG_SECONDS },
                          cancellable);
}

/* Returns a song that plays @channel on channel 0: each of @drums, or else a short phrase. */
static OndSong *
make_phrase (const OndSong *song, const OndChannel *channel, const GPtrArray *drums)
{
  static const OndEvent phrase[] = {
    { .time = 0, .duration = 4 * PHRASE_STEP, .key = 36, .velocity = OND_MAX_VELOCITY },
    { .time = PHRASE_STEP, .key = 69, .velocity = 0 },
    { .time = 3 * PHRASE_STEP, .duration = 2 * PHRASE_STEP, .key = 100, .velocity = 53 },
  };
  const OndEvent move = { .time = 2 * PHRASE_STEP, .bend = 5008 };
  g_autoptr (GArray) wheel = g_array_append_vals (ond_event_array_new (), &move, 1);
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (OndChannel) first = ond_channel_copy (channel);
  OndSong *result = ond_song_new (song->revision);

  if (!drums)
    g_array_append_vals (notes, phrase, G_N_ELEMENTS (phrase));

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndEvent note = { .time = i * PHRASE_STEP,
                            .key = ((const OndDrum *) drums->pdata[i])->key,
                            .velocity = OND_MAX_VELOCITY };

    if (note.key < OND_N_KEYS)
      g_array_append_val (notes, note);
  }

  /* A game can raise the trim. */
  first->trim = G_MAXUINT8;
  first->id = 0;
  result->tempo_ms = song->tempo_ms;
  ond_song_set_channel (result, first);
  ond_song_set_events (result, 0, OND_LANE_NOTES, notes);
  ond_song_set_events (result, 0, OND_LANE_WHEEL, wheel);

  return result;
}

gboolean
ond_channels_sound_the_same (const OndSong *a,
                             const OndSong *b,
                             guint id,
                             GCancellable *cancellable)
{
  const GPtrArray *drums = ond_channel_get_drums (ond_song_get_channel (b, id));
  g_autoptr (OndSong) phrase_a = make_phrase (a, ond_song_get_channel (a, id), drums);
  g_autoptr (OndSong) phrase_b = make_phrase (b, ond_song_get_channel (b, id), drums);

  return render_the_same (
    phrase_a, phrase_b, (Rendering){ STEREO_RATE, OND_STEREO, 0, MAX_PHRASE_SECONDS }, cancellable);
}
