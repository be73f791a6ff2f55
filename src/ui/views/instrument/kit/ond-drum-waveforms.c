#include "ui/views/instrument/kit/ond-drum-waveforms.h"

#include "synth/ond-sound.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

#include <math.h>

enum {
  RATE = 44100,
  N_SLICES = 1024,     /* Each has a minimum and a maximum. */
  MAX_WAVEFORMS = 512, /* A few whole kits, at 8 kB a waveform. */
};

struct _OndDrumWaveforms {
  GObject parent_instance;

  /* The keys are songs. A song is immutable, so its address identifies its sound. */
  GHashTable *cache;
  OndLatestJob *worker;
  const OndSong *wanted; /* Only valid while a job is being requested. */
};

typedef struct {
  OndSong *song;
  float peaks[2 * N_SLICES];
} Job;

G_DEFINE_FINAL_TYPE (OndDrumWaveforms, ond_drum_waveforms, G_TYPE_OBJECT)

static guint ready_signal;

OndTime
ond_drum_waveforms_get_length (const OndSong *song)
{
  return MIN (ond_song_get_length (song), OND_MAX_SOUND_LENGTH);
}

static gpointer
prepare_job (gpointer owner)
{
  Job *job = g_new0 (Job, 1);

  job->song = ond_song_ref (OND_DRUM_WAVEFORMS (owner)->wanted);

  return job;
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  const OndTime length = ond_drum_waveforms_get_length (job->song);
  const gsize n_frames = length * RATE / OND_SECOND;
  /* A drum that cannot be played gets a flat line; the Problems list says why. */
  g_autoptr (OndSound) sound =
    n_frames > 0 ? ond_sound_new_for_song (job->song, RATE, OND_MONO, length, NULL) : NULL;

  for (gsize i = 0; sound && i < MIN (n_frames, sound->n_frames); i++) {
    float *pair = &job->peaks[i * N_SLICES / n_frames * 2];

    pair[0] = fminf (pair[0], sound->samples[i]);
    pair[1] = fmaxf (pair[1], sound->samples[i]);
  }
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndDrumWaveforms *self = owner;
  const Job *job = data;

  if (g_hash_table_size (self->cache) >= MAX_WAVEFORMS)
    g_hash_table_remove_all (self->cache);

  g_hash_table_insert (self->cache, ond_song_ref (job->song),
                       g_bytes_new (job->peaks, sizeof job->peaks));
  g_signal_emit (self, ready_signal, 0);
}

static void
free_job (gpointer data)
{
  ond_song_unref (((Job *) data)->song);
  g_free (data);
}

GBytes *
ond_drum_waveforms_lookup (OndDrumWaveforms *self, const OndSong *song)
{
  GBytes *waveform = g_hash_table_lookup (self->cache, song);

  if (!waveform && !ond_latest_job_is_busy (self->worker)) {
    self->wanted = song;
    ond_latest_job_request (self->worker);
  }

  return waveform;
}

static void
ond_drum_waveforms_finalize (GObject *object)
{
  ond_latest_job_free (OND_DRUM_WAVEFORMS (object)->worker);
  g_hash_table_unref (OND_DRUM_WAVEFORMS (object)->cache);

  G_OBJECT_CLASS (ond_drum_waveforms_parent_class)->finalize (object);
}

static void
ond_drum_waveforms_class_init (OndDrumWaveformsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_drum_waveforms_finalize;

  ready_signal = ond_signal_new (klass, "ready", G_TYPE_NONE);
}

static void
ond_drum_waveforms_init (OndDrumWaveforms *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job };

  self->worker = ond_latest_job_new (&funcs, self);
  self->cache = g_hash_table_new_full (NULL, NULL, (GDestroyNotify) ond_song_unref,
                                       (GDestroyNotify) g_bytes_unref);
}

OndDrumWaveforms *
ond_drum_waveforms_new (void)
{
  return g_object_new (OND_TYPE_DRUM_WAVEFORMS, NULL);
}
