#include "ui/views/instrument/kit/ond-drum-waveforms.h"

#include "synth/ond-sound.h"

#include <math.h>

enum {
  RATE = 44100,
  N_SLICES = 1024,    /* Each gives a lowest and a highest sample. */
  MAX_PICTURES = 512, /* A few whole kits, at 8 kB a picture. */
};

struct _OndDrumWaves {
  GObject parent_instance;

  /* By song. A song never changes, so its address stands for its sound. */
  GHashTable *pictures;
  gboolean is_busy;
};

G_DEFINE_FINAL_TYPE (OndDrumWaves, ond_drum_waves, G_TYPE_OBJECT)

static guint ready_signal;

OndTime
ond_drum_waves_get_length (const OndSong *song)
{
  return MIN (ond_song_get_length (song), OND_MAX_SOUND_LENGTH);
}

static void
render_in_thread (GTask *task, gpointer source, gpointer song, GCancellable *cancellable)
{
  const OndTime length = ond_drum_waves_get_length (song);
  const gsize n_frames = length * RATE / OND_SECOND;
  const gsize size = sizeof (float) * 2 * N_SLICES;
  float *outline = g_malloc0 (size);
  /* A drum that cannot be played gets a flat line; the Problems list says why. */
  g_autoptr (OndSound) sound =
    n_frames > 0 ? ond_sound_new_for_song (song, RATE, OND_MONO, length, NULL) : NULL;

  for (gsize i = 0; sound && i < MIN (n_frames, sound->n_frames); i++) {
    float *pair = &outline[i * N_SLICES / n_frames * 2];

    pair[0] = fminf (pair[0], sound->samples[i]);
    pair[1] = fmaxf (pair[1], sound->samples[i]);
  }

  g_task_return_pointer (task, g_bytes_new_take (outline, size), (GDestroyNotify) g_bytes_unref);
}

static void
rendered_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  OndDrumWaves *self = OND_DRUM_WAVES (source);

  if (g_hash_table_size (self->pictures) >= MAX_PICTURES)
    g_hash_table_remove_all (self->pictures);

  g_hash_table_insert (self->pictures, ond_song_ref (g_task_get_task_data (G_TASK (result))),
                       g_task_propagate_pointer (G_TASK (result), NULL));
  self->is_busy = FALSE;
  g_signal_emit (self, ready_signal, 0);
}

GBytes *
ond_drum_waves_lookup (OndDrumWaves *self, const OndSong *song)
{
  GBytes *picture = g_hash_table_lookup (self->pictures, song);

  if (!picture && !self->is_busy) {
    g_autoptr (GTask) task = g_task_new (self, NULL, rendered_cb, NULL);

    self->is_busy = TRUE;
    g_task_set_task_data (task, ond_song_ref (song), (GDestroyNotify) ond_song_unref);
    g_task_run_in_thread (task, render_in_thread);
  }

  return picture;
}

static void
ond_drum_waves_finalize (GObject *object)
{
  g_hash_table_unref (OND_DRUM_WAVES (object)->pictures);

  G_OBJECT_CLASS (ond_drum_waves_parent_class)->finalize (object);
}

static void
ond_drum_waves_class_init (OndDrumWavesClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_drum_waves_finalize;

  ready_signal = g_signal_new ("ready", OND_TYPE_DRUM_WAVES, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                               G_TYPE_NONE, 0);
}

static void
ond_drum_waves_init (OndDrumWaves *self)
{
  self->pictures = g_hash_table_new_full (NULL, NULL, (GDestroyNotify) ond_song_unref,
                                          (GDestroyNotify) g_bytes_unref);
}

OndDrumWaves *
ond_drum_waves_new (void)
{
  return g_object_new (OND_TYPE_DRUM_WAVES, NULL);
}
