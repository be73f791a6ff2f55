#include "synth/compile/ond-program-private.h"

#include <glib/gi18n.h>

/* Stands in for a missing previous program. */
static const OndProgram empty;

static void
clear_program (gpointer data)
{
  OndProgram *self = data;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    g_clear_pointer (&self->parts[id], ond_part_unref);
    g_clear_pointer (&self->tracks[id], ond_compiled_track_unref);
  }
}

OND_DEFINE_VALUE (OndProgram, ond_program, clear_program)

static OndProgram *
create_program (guint rate, OndLayout layout, guint n_addressable)
{
  OndProgram *self = g_atomic_rc_box_new0 (OndProgram);

  self->rate = rate;
  self->layout = layout;
  self->n_addressable = n_addressable;

  return self;
}

static const OndProgram *
get_reusable (const OndProgram *previous, guint rate, OndLayout layout)
{
  return previous && previous->rate == rate && previous->layout == layout ? previous : &empty;
}

OndProgram *
ond_program_compile_song (const OndSong *song,
                          OndLayout layout,
                          const OndProgram *previous,
                          OndCompiler *compiler,
                          GError **error)
{
  const OndSetting setting = { compiler->rate, layout, song->tempo_ms };
  g_autoptr (OndProgram) self = create_program (compiler->rate, layout, OND_N_TRACKS);

  previous = get_reusable (previous, self->rate, layout);
  self->loop = ond_time_to_frame (song->loop, self->rate);
  self->length = ond_ms_to_frames (ond_song_get_length_ms (song), self->rate);

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    const guint id = channel->id;

    self->parts[id] = ond_part_new (channel, &setting, previous->parts[id], compiler, error);

    if (!self->parts[id])
      return NULL;
  }

  for (guint id = 0; id < OND_N_TRACKS; id++)
    self->tracks[id] = ond_compiled_track_new (song, id, previous->tracks[id]);

  return g_steal_pointer (&self);
}

static GHashTable *
collect_drum_samples (const OndProgram *program)
{
  GHashTable *samples =
    g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) ond_drum_sample_unref);

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndPatchPad *pads = program->parts[id] ? program->parts[id]->patch.pads : NULL;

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
  OndCompiler compiler = { .rate = rate, .drum_samples = samples };

  g_return_val_if_fail (rate >= OND_MIN_RATE && rate <= OND_MAX_RATE, NULL);

  return ond_program_compile_song (song, layout, previous, &compiler, error);
}

static OndProgram *
compile_aaf_song (const OndAafSong *aaf_song,
                  guint rate,
                  OndLayout layout,
                  const OndProgram *previous,
                  GError **error)
{
  g_autoptr (OndProgram) self = create_program (rate, layout, OND_N_CHANNELS);
  const OndPart *known = previous->parts[0];
  g_autoptr (OndPart) part =
    known && !known->channel ? ond_part_ref (known) : ond_part_new_for_aaf_song (rate);

  for (guint id = 0; id < MIN (aaf_song->columns->len, OND_N_CHANNELS); id++) {
    self->parts[id] = ond_part_ref (part);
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

guint
ond_program_get_rate (const OndProgram *self)
{
  return self->rate;
}

OndLayout
ond_program_get_layout (const OndProgram *self)
{
  return self->layout;
}

gint64
ond_program_find_next_event (const OndProgram *self, gint64 frame)
{
  gint64 next = G_MAXINT64;

  for (guint id = 0; id < self->n_addressable; id++) {
    const OndCompiledTrack *track = self->tracks[id];
    const OndQuantizedEvent *cue =
      ond_compiled_track_get (track, ond_compiled_track_search (track, frame, self->rate));

    if (cue)
      next = MIN (next, ond_ms_to_frames (cue->ms, self->rate));
  }

  return next;
}

gint64
ond_time_to_frame (OndTime time, guint rate)
{
  return ond_ms_to_frames (ond_time_to_ms (time), rate);
}

OndTime
ond_time_from_frame (gint64 frame, guint rate)
{
  return frame * OND_SECOND / rate;
}
