#include "synth/ond-compiler.h"

#include "synth/compile/ond-program-private.h"
#include "synth/ond-renderer.h"

#include <glib/gi18n.h>

/* The work of setting up one channel, and of starting one event. */
#define CHANNEL_SECONDS 0.2
#define EVENT_SECONDS 0.01

/* Stands in for a missing previous program. */
static const OndProgram empty;

static const OndProgram *
get_reusable (const OndProgram *previous, guint rate, OndLayout layout)
{
  return previous && previous->rate == rate && previous->layout == layout ? previous : &empty;
}

static OndProgram *
compile_song (const OndSong *song,
              OndLayout layout,
              const OndProgram *previous,
              OndCompileContext *context,
              GError **error)
{
  const OndCompileParams params = { context->rate, layout, song->tempo_ms };
  g_autoptr (OndProgram) self = ond_program_new_empty (context->rate, layout, OND_N_TRACKS);

  previous = get_reusable (previous, self->rate, layout);
  self->loop = ond_time_to_frame (song->loop, self->rate);
  self->length = ond_ms_to_frames (ond_song_get_length_ms (song), self->rate);

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    const guint id = channel->id;

    self->channels[id] =
      ond_compiled_channel_new (channel, &params, previous->channels[id], context, error);

    if (!self->channels[id])
      return NULL;
  }

  for (guint id = 0; id < OND_N_TRACKS; id++)
    self->tracks[id] = ond_compiled_track_new (song, id, previous->tracks[id]);

  return g_steal_pointer (&self);
}

/* Adds the work of rendering channel @id to @cost, and returns a frame from which it is silent. */
static gint64
estimate_channel (const OndProgram *program, guint id, gint64 length, OndCost *cost)
{
  const OndCompiledChannel *channel = program->channels[id];
  const GArray *events = program->tracks[id] ? program->tracks[id]->events : NULL;
  const guint rate = program->rate;
  gint64 voice_frames = 0;
  gint64 end = 0;

  for (guint i = 0; events && i < events->len; i++) {
    const OndQuantizedEvent *event = &g_array_index (events, OndQuantizedEvent, i);
    const gint64 start = ond_ms_to_frames (event->ms, rate);
    const gint64 held = ond_ms_to_frames (event->duration_ms + 1, rate);
    const gint64 frames = ond_patch_get_max_frames (&channel->patch, event->key, held);

    /* Each event splits the block for every voice. */
    cost->work += EVENT_SECONDS * (1 + MIN (i, channel->patch.max_voices) / 4.0);

    if (ond_quantized_event_is_note (event) && start < length) {
      voice_frames += MIN (frames, length - start);
      end = MAX (end, start + frames);
    }
  }

  end = channel->outputs_dc ? length : MIN (length, end + channel->max_tail);
  voice_frames = MIN (voice_frames, end * channel->patch.max_voices);
  cost->work +=
    CHANNEL_SECONDS + ((double) voice_frames * ond_patch_get_relative_work (&channel->patch) +
                       (double) end * ond_compiled_channel_get_relative_work (channel)) /
                        rate;

  return end;
}

static gboolean
render_drum (OndDrumSample *self, OndCompileContext *context, GError **error)
{
  g_autoptr (OndProgram) program = NULL;
  g_autoptr (OndRenderer) renderer = NULL;
  OndCost cost = { 0 };
  gint64 n_samples = 0;
  gint64 length;

  program = compile_song (self->song, OND_MONO, NULL, context, error);

  if (!program)
    return FALSE;

  length = MIN (program->length, self->song->revision == OND_REVISION_1
                                   ? ond_time_to_frame (OND_MAX_SOUND_LENGTH, program->rate)
                                   : G_MAXINT32);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const gint64 end = program->channels[id] ? estimate_channel (program, id, length, &cost) : 0;

    n_samples = MAX (n_samples, end);
  }

  cost.drums = (double) n_samples / program->rate;

  if (!ond_compile_context_charge (context, cost, error))
    return FALSE;

  self->length = (guint32) length;
  self->n_samples = (guint32) n_samples;
  self->samples = g_new0 (float, self->n_samples + OND_KERNEL_PADDING);
  renderer = ond_renderer_new (program, NULL);
  ond_renderer_read (renderer, self->samples, self->n_samples);

  return TRUE;
}

/* Renders @song, unless the context's cache already has its samples. */
static OndDrumSample *
compile_drum (OndCompileContext *context, const OndSong *song, GError **error)
{
  const OndDrumSample *known = g_hash_table_lookup (context->drum_samples, song);
  const OndCost before = context->spent;
  g_autoptr (OndDrumSample) self = NULL;

  if (known)
    return ond_compile_context_charge (context, known->cost, error) ? ond_drum_sample_ref (known)
                                                                    : NULL;

  self = ond_drum_sample_new (song);

  if (!render_drum (self, context, error))
    return NULL;

  self->cost = ond_compile_context_get_spent_since (context, before);
  g_hash_table_insert (context->drum_samples, self->song, ond_drum_sample_ref (self));

  return g_steal_pointer (&self);
}

static GHashTable *
collect_drum_samples (const OndProgram *program)
{
  GHashTable *samples =
    g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) ond_drum_sample_unref);

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndPatchPad *pads = program->channels[id] ? program->channels[id]->patch.pads : NULL;

    for (guint key = 0; pads && key < OND_N_KEYS; key++) {
      if (pads[key].sample)
        g_hash_table_insert (samples, pads[key].sample->song,
                             ond_drum_sample_ref (pads[key].sample));
    }
  }

  return samples;
}

OndProgram *
ond_program_new_for_song (const OndSong *song,
                          guint rate,
                          OndLayout layout,
                          const OndProgram *previous,
                          GError **error)
{
  g_autoptr (GHashTable) samples = collect_drum_samples (get_reusable (previous, rate, layout));
  OndCompileContext context = { .rate = rate,
                                .drum_samples = samples,
                                .compile_drum = compile_drum };

  g_return_val_if_fail (rate >= OND_MIN_RATE && rate <= OND_MAX_RATE, NULL);

  return compile_song (song, layout, previous, &context, error);
}

static OndProgram *
compile_aaf_song (const OndAafSong *aaf_song,
                  guint rate,
                  OndLayout layout,
                  const OndProgram *previous,
                  GError **error)
{
  g_autoptr (OndProgram) self = ond_program_new_empty (rate, layout, OND_N_CHANNELS);
  const OndCompiledChannel *known = previous->channels[0];
  g_autoptr (OndCompiledChannel) channel = known && !known->header
                                             ? ond_compiled_channel_ref (known)
                                             : ond_compiled_channel_new_for_aaf_song (rate);

  for (guint id = 0; id < MIN (aaf_song->columns->len, OND_N_CHANNELS); id++) {
    self->channels[id] = ond_compiled_channel_ref (channel);
    self->tracks[id] = ond_compiled_track_new_for_column (aaf_song, id, previous->tracks[id]);
    self->length = MAX (self->length, ond_ms_to_frames (self->tracks[id]->end_ms, rate));
  }

  if (self->length > ond_time_to_frame (OND_MAX_SONG_LENGTH, rate)) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the tune is longer than the limit of %d hours"), OND_MAX_SONG_HOURS);
    return NULL;
  }

  return g_steal_pointer (&self);
}

OndProgram *
ond_program_new (const OndContent *content,
                 guint rate,
                 OndLayout layout,
                 const OndProgram *previous,
                 GError **error)
{
  g_return_val_if_fail (rate >= OND_MIN_RATE && rate <= OND_MAX_RATE, NULL);

  if (content->song)
    return ond_program_new_for_song (content->song, rate, layout, previous, error);

  return compile_aaf_song (content->aaf_song, rate, layout, get_reusable (previous, rate, layout),
                           error);
}
