#include "model/ond-alignment.h"

#include "model/ond-quantized-event.h"

#include <math.h>

enum {
  MAX_CHORD_SIZE = 256, /* How many events that start together are searched for one of them. */
};

/* The lines of each snap in a beat. A stored length can be a whole step short, so several lines may
 * fit, and the coarsest is likeliest. */
static const double divisions[] = { 1, 2, 4, 3, 8, 6, 16, 12 };

/* The song that is aligned. */
typedef struct {
  const OndSong *song;
  guint32 length_ms;
  OndTime step;               /* Of a stored length. */
  gboolean has_exact_lengths; /* Its file holds lengths to the millisecond, as MIDI does. */
} Source;

static Source
describe_source (const OndSong *song)
{
  Source self = { song, ond_song_get_length_ms (song),
                  ond_revision_get_duration_step_ms (song->revision) * OND_MILLISECOND };

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);

    while (!self.has_exact_lengths && (note = ond_event_iter_next (&iter)))
      self.has_exact_lengths = note->duration % self.step != 0 && !(note->flags & OND_EVENT_PAIRED);
  }

  return self;
}

static double
round_to (double beats, double division)
{
  return round (beats * division) / division;
}

static OndTime
align_time (const OndGrid *grid, OndTime time)
{
  const double beat = ond_grid_time_to_beat (grid, time);

  /* The last two divisions have the lines of all the others. */
  for (guint i = G_N_ELEMENTS (divisions) - 2; i < G_N_ELEMENTS (divisions); i++) {
    const OndTime line = ond_grid_beat_to_time (grid, round_to (beat, divisions[i]));

    if (ond_time_to_ms (line) * OND_MILLISECOND == time)
      return line;
  }

  return time;
}

/* Makes @note end at @end, if it is then stored as @stored. */
static gboolean
try_end (const Source *source, OndEvent *note, OndTime end, const OndQuantizedEvent *stored)
{
  OndEvent trial = *note;
  OndQuantizedEvent quantized;

  if (end < note->time || ABS (end - ond_event_get_end (note)) > source->step + OND_MILLISECOND)
    return FALSE;

  trial.duration = (gint32) (end - note->time);
  quantized = ond_song_quantize_note (source->song, 0, &trial, source->length_ms);

  if (quantized.kind != stored->kind || quantized.duration_ms != stored->duration_ms)
    return FALSE;

  *note = trial;

  return TRUE;
}

static OndEvent
align_event (const Source *source, const OndEvent *event)
{
  const OndGrid *grid = source->song->grid;
  OndEvent aligned = *event;
  OndQuantizedEvent stored;
  double start;
  double end;

  if (event->time % OND_MILLISECOND != 0 || event->duration % OND_MILLISECOND != 0)
    return aligned;

  aligned.time = align_time (grid, event->time);

  if (event->duration == 0)
    return aligned;

  stored = ond_song_quantize_note (source->song, 0, event, source->length_ms);

  if (source->has_exact_lengths || (event->flags & OND_EVENT_PAIRED)) {
    try_end (source, &aligned, align_time (grid, ond_event_get_end (event)), &stored);
    return aligned;
  }

  start = ond_grid_time_to_beat (grid, aligned.time);
  end = ond_grid_time_to_beat (grid, ond_event_get_end (&aligned));

  /* A note that starts off the grid may still have the length of some lines. */
  for (guint i = 0; i < 2 * G_N_ELEMENTS (divisions); i++) {
    const double origin = i % 2 ? start : 0;
    const double line = origin + round_to (end - origin, divisions[i / 2]);

    if (try_end (source, &aligned, ond_grid_beat_to_time (grid, line), &stored))
      break;
  }

  return aligned;
}

OndSong *
ond_song_align (const OndSong *song)
{
  const Source source = describe_source (song);
  g_autoptr (GPtrArray) sections = ond_section_list_new ();
  OndSong *result = ond_song_copy (song);

  for (guint i = 0; i < OND_N_TRACKS * OND_N_LANES; i++) {
    g_autoptr (GArray) events =
      ond_event_list_dup_array (song->events[i / OND_N_LANES][i % OND_N_LANES]);

    for (guint j = 0; j < events->len; j++)
      g_array_index (events, OndEvent, j) =
        align_event (&source, &g_array_index (events, OndEvent, j));

    ond_song_set_events (result, i / OND_N_LANES, i % OND_N_LANES, events);
  }

  for (guint i = 0; i < song->sections->len; i++) {
    const OndSection *section = song->sections->pdata[i];

    ond_section_list_add (sections, align_time (song->grid, section->time), section->name);
  }

  ond_song_set_sections (result, sections);
  result->loop = align_time (song->grid, song->loop);
  result->end = song->end_follows_tail ? song->end : align_time (song->grid, song->end);

  return result;
}

static OndTime
restore_time (const OndGrid *grid, OndTime time, OndTime original)
{
  return time == align_time (grid, original) ? original : time;
}

/* Gives @event the times of the one in @list, a lane of @original, that aligns to it. */
static void
restore_event (OndEvent *event, const OndEventList *list, const Source *original)
{
  const OndTime rounded = ond_time_to_ms (event->time) * OND_MILLISECOND;
  const OndEvent *other;
  OndEvent best = *event;
  OndEventIter iter;

  ond_event_iter_init (&iter, list, ond_event_list_search (list, rounded));

  for (guint i = 0;
       i < MAX_CHORD_SIZE && (other = ond_event_iter_next (&iter)) && other->time == rounded; i++) {
    OndEvent aligned;

    if (other->key != event->key && other->id != event->id)
      continue;

    aligned = align_event (original, other);

    if (aligned.time != event->time || aligned.duration != event->duration)
      continue;

    best.time = other->time;
    best.duration = other->duration;

    if (other->id == event->id)
      break;
  }

  *event = best;
}

OndSong *
ond_song_undo_alignment (const OndSong *song, const OndSong *original)
{
  g_autoptr (OndSong) fitted = ond_song_copy (original);
  const Source source = describe_source (fitted);
  g_autoptr (GPtrArray) sections = ond_list_copy (song->sections);
  OndSong *result = ond_song_copy (song);

  /* The grid that it was aligned to may have been estimated. */
  ond_song_set_grid (fitted, song->grid);

  for (guint i = 0; i < OND_N_TRACKS * OND_N_LANES; i++) {
    const OndEventList *list = original->events[i / OND_N_LANES][i % OND_N_LANES];
    g_autoptr (GArray) events =
      ond_event_list_dup_array (song->events[i / OND_N_LANES][i % OND_N_LANES]);

    for (guint j = 0; j < events->len; j++)
      restore_event (&g_array_index (events, OndEvent, j), list, &source);

    ond_song_set_events (result, i / OND_N_LANES, i % OND_N_LANES, events);
  }

  for (guint i = 0; i < sections->len * original->sections->len; i++) {
    const OndSection *section = sections->pdata[i / original->sections->len];
    const OndSection *other = original->sections->pdata[i % original->sections->len];

    if (ond_time_to_ms (section->time) == ond_time_to_ms (other->time))
      ond_section_list_add (sections, other->time, section->name);
  }

  ond_song_set_sections (result, sections);
  result->loop = restore_time (song->grid, song->loop, original->loop);
  result->end = restore_time (song->grid, song->end, original->end);

  return result;
}
