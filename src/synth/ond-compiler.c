#include "synth/ond-compiler.h"

#include "synth/compile/ond-program-private.h"
#include "synth/ond-renderer.h"

/* The work of setting up one channel, and of starting one event. */
#define CHANNEL_SECONDS 0.2
#define CUE_SECONDS 0.01

static void
clear_sample (gpointer data)
{
  OndDrumSample *self = data;

  ond_song_unref (self->song);
  g_free (self->samples);
}

OND_DEFINE_VALUE (OndDrumSample, ond_drum_sample, clear_sample)

/* Adds the work of rendering channel @id to @cost, and returns a frame from which it is silent. */
static gint64
estimate_channel (const OndProgram *program, guint id, gint64 length, OndCost *cost)
{
  const OndPart *part = program->parts[id];
  const GArray *cues = program->tracks[id] ? program->tracks[id]->cues : NULL;
  const guint rate = program->rate;
  gint64 voice_frames = 0;
  gint64 end = 0;

  for (guint i = 0; cues && i < cues->len; i++) {
    const OndQuantizedEvent *cue = &g_array_index (cues, OndQuantizedEvent, i);
    const gint64 start = ond_ms_to_frames (cue->ms, rate);
    const gint64 held = ond_ms_to_frames (cue->duration_ms + 1, rate);
    const gint64 frames = ond_patch_get_longest (&part->patch, cue->key, held);

    /* An event interrupts every voice. */
    cost->work += CUE_SECONDS * (1 + MIN (i, part->patch.max_voices) / 4.0);

    if (ond_quantized_event_is_note (cue) && start < length) {
      voice_frames += MIN (frames, length - start);
      end = MAX (end, start + frames);
    }
  }

  end = part->is_biased ? length : MIN (length, end + part->longest_tail);
  voice_frames = MIN (voice_frames, end * part->patch.max_voices);
  cost->work += CHANNEL_SECONDS + ((double) voice_frames * ond_patch_get_weight (&part->patch) +
                                   (double) end * ond_part_get_weight (part)) /
                                    rate;

  return end;
}

static gboolean
render (OndDrumSample *self, OndCompiler *compiler, GError **error)
{
  g_autoptr (OndProgram) program = NULL;
  g_autoptr (OndRenderer) renderer = NULL;
  OndCost cost = { 0 };
  gint64 n_samples = 0;
  gint64 length;

  program = ond_program_compile_song (self->song, OND_MONO, NULL, compiler, error);

  if (!program)
    return FALSE;

  length = MIN (program->length, self->song->revision == OND_REVISION_1
                                   ? ond_time_to_frame (OND_MAX_SOUND_LENGTH, program->rate)
                                   : G_MAXINT32);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const gint64 end = program->parts[id] ? estimate_channel (program, id, length, &cost) : 0;

    n_samples = MAX (n_samples, end);
  }

  cost.drums = (double) n_samples / program->rate;

  if (!ond_compiler_charge (compiler, cost, error))
    return FALSE;

  self->length = (guint32) length;
  self->n_samples = (guint32) n_samples;
  self->samples = g_new0 (float, self->n_samples + OND_KERNEL_PADDING);
  renderer = ond_renderer_new (program, NULL);
  ond_renderer_read (renderer, self->samples, self->n_samples);

  return TRUE;
}

OndDrumSample *
ond_drum_sample_new (const OndSong *song, OndCompiler *compiler, GError **error)
{
  const OndDrumSample *known = g_hash_table_lookup (compiler->drum_samples, song);
  const OndCost before = compiler->spent;
  g_autoptr (OndDrumSample) self = NULL;

  if (known)
    return ond_compiler_charge (compiler, known->cost, error) ? ond_drum_sample_ref (known) : NULL;

  self = g_atomic_rc_box_new0 (OndDrumSample);
  self->song = ond_song_ref (song);

  if (!render (self, compiler, error))
    return NULL;

  self->cost = ond_compiler_get_spent_since (compiler, before);
  g_hash_table_insert (compiler->drum_samples, self->song, ond_drum_sample_ref (self));

  return g_steal_pointer (&self);
}
