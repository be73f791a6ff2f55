#include "synth/compile/ond-compiled-track.h"

#include "synth/compile/ond-frames.h"

static void
clear_track (gpointer data)
{
  OndCompiledTrack *self = data;

  for (OndLane lane = 0; lane < OND_N_LANES; lane++)
    g_clear_pointer (&self->lanes[lane], ond_event_list_unref);

  g_array_unref (self->events);
  g_clear_pointer (&self->aaf_notes, g_array_unref);
  g_bytes_unref (self->column);
}

OND_DEFINE_VALUE (OndCompiledTrack, ond_compiled_track, clear_track)

static gboolean
was_compiled_from (const OndCompiledTrack *self, const OndSong *song, guint id, guint32 length_ms)
{
  /* In EAU 2, the song's length decides which note-offs can be stored. */
  return self->lanes[OND_LANE_NOTES] == song->events[id][OND_LANE_NOTES] &&
         self->lanes[OND_LANE_WHEEL] == song->events[id][OND_LANE_WHEEL] &&
         self->revision == song->revision && self->loop == song->loop &&
         (song->revision == OND_REVISION_1 || self->length_ms == length_ms);
}

OndCompiledTrack *
ond_compiled_track_new (const OndSong *song, guint id, const OndCompiledTrack *previous)
{
  const gboolean has_wheel = ond_event_list_get_length (song->events[id][OND_LANE_WHEEL]) > 0;
  guint32 length_ms;
  OndCompiledTrack *self;

  if (!has_wheel && ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) == 0)
    return NULL;

  length_ms = ond_song_get_length_ms (song);

  if (previous && was_compiled_from (previous, song, id, length_ms))
    return ond_compiled_track_ref (previous);

  self = g_atomic_rc_box_new0 (OndCompiledTrack);
  self->events = ond_song_quantize_channel_events (song, id);
  self->revision = song->revision;
  self->loop = song->loop;
  self->length_ms = length_ms;

  for (OndLane lane = 0; lane < OND_N_LANES; lane++)
    self->lanes[lane] = ond_event_list_ref (song->events[id][lane]);

  for (guint i = 0; i < self->events->len; i++) {
    OndQuantizedEvent *event = &g_array_index (self->events, OndQuantizedEvent, i);

    if (event->kind != OND_QUANTIZED_WHEEL)
      event->bend = (gint16) (i > 0 ? event[-1].bend : 0);

    self->max_duration_ms = MAX (self->max_duration_ms, event->duration_ms);

    if (event->kind == OND_QUANTIZED_LOOP)
      self->loop_index = i;
  }

  return self;
}

static void
add_aaf_note (OndCompiledTrack *self,
              const OndCompiledAafNote *aaf_note,
              gint64 ms,
              guint16 duration_ms)
{
  const OndQuantizedEvent event = {
    .ms = (guint32) MIN (ms, G_MAXUINT32),
    .duration_ms = duration_ms,
    .kind = OND_QUANTIZED_NOTE,
  };

  g_array_append_val (self->events, event);
  g_array_append_val (self->aaf_notes, *aaf_note);
  self->max_duration_ms = MAX (self->max_duration_ms, duration_ms);
  self->end_ms = ms + duration_ms;
}

OndCompiledTrack *
ond_compiled_track_new_for_column (const OndAafSong *aaf_song,
                                   guint column,
                                   const OndCompiledTrack *previous)
{
  OndCompiledAafNote aaf_note = ond_compiled_aaf_note_get_default ();
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
  OndCompiledTrack *self;
  gint64 ms = 0;

  if (previous && previous->column == aaf_song->columns->pdata[column])
    return ond_compiled_track_ref (previous);

  self = g_atomic_rc_box_new0 (OndCompiledTrack);
  self->column = g_bytes_ref (aaf_song->columns->pdata[column]);
  self->events = g_array_new (FALSE, FALSE, sizeof (OndQuantizedEvent));
  self->aaf_notes = g_array_new (FALSE, FALSE, sizeof (OndCompiledAafNote));

  for (guint i = 0; i < n_cells; i++) {
    const OndCell *cell = &cells[i];

    if (cell->kind == OND_CELL_WAVE) {
      aaf_note.wave = cell->wave;
    } else if (cell->kind == OND_CELL_VOLUME) {
      aaf_note.volume = cell->volume;
    } else if (cell->kind == OND_CELL_ADSR) {
      aaf_note.adsr = cell->adsr;
    } else if (cell->kind == OND_CELL_NOTE && cell->hz > 0) {
      aaf_note.cell = i;
      aaf_note.hz = cell->hz;
      add_aaf_note (self, &aaf_note, ms, cell->ms);

      /* The card never resets its oscillators, so that one note joins the next without a click. */
      aaf_note.phase = (aaf_note.phase + (guint) cell->hz * cell->ms) % 1000;
    }

    ms += ond_cell_get_ms (cell);
  }

  return self;
}

guint
ond_compiled_track_search (const OndCompiledTrack *self, gint64 frame, guint rate)
{
  guint low = 0;
  guint high = self ? self->events->len : 0;

  while (low < high) {
    const guint middle = low + (high - low) / 2;

    if (ond_ms_to_frames (g_array_index (self->events, OndQuantizedEvent, middle).ms, rate) < frame)
      low = middle + 1;
    else
      high = middle;
  }

  return low;
}

static int
compare_cells (gconstpointer a, gconstpointer b)
{
  const OndCompiledAafNote *x = a;
  const OndCompiledAafNote *y = b;

  return (x->cell > y->cell) - (x->cell < y->cell);
}

gboolean
ond_compiled_track_find_cell (const OndCompiledTrack *self, guint cell, guint *index)
{
  const OndCompiledAafNote wanted = { .cell = cell };

  return self && self->aaf_notes &&
         g_array_binary_search (self->aaf_notes, &wanted, compare_cells, index);
}
