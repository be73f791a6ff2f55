#include "edit/time/ond-splice.h"

#include "edit/notes/ond-lane-builder.h"
#include "edit/notes/ond-wheel.h"
#include "model/ond-quantized-event.h"

#include <math.h>

/* Far finer than any snap, and coarser than the error in a typed or stored beat. */
#define SAME_BEAT 1e-4

/* A span that holds music, and where it goes. */
typedef struct {
  OndSpanKind kind;
  double start;
  double end;
  double shift;       /* Is added to its beats. */
  double n_deleted;   /* The beats that are deleted right after it. */
  OndTimeRange times; /* The events that start in this range belong to it. */
} Placement;

typedef struct {
  const OndSong *song;
  OndSong *result;
  Placement *placements;
  guint n_placements;
} Splice;

static void
place_spans (Splice *self, const OndSpan *spans, guint n_spans)
{
  const OndGrid *grid = self->song->grid;
  double beat = 0;

  for (const OndSpan *span = spans; span < spans + n_spans; span++) {
    if (span->kind == OND_SPAN_DELETED) {
      if (self->n_placements > 0)
        self->placements[self->n_placements - 1].n_deleted = span->end - span->start;

      continue;
    }

    if (span->kind != OND_SPAN_SILENT && span->end > span->start)
      self->placements[self->n_placements++] = (Placement){
        span->kind,
        span->start,
        span->end,
        beat - span->start,
        .times = { ond_grid_get_boundary (grid, span->start),
                   isinf (span->end) ? G_MAXINT64 : ond_grid_get_boundary (grid, span->end) },
      };

    beat += span->end - span->start;
  }
}

static gboolean
holds_time (const Placement *placement, OndTime time)
{
  return time >= placement->times.start && time < placement->times.end;
}

/* Whether a change of the grid at @beat is in @placement, and not at its start. */
static gboolean
holds_change (const Placement *placement, double beat)
{
  return beat > placement->start + SAME_BEAT && beat < placement->end - SAME_BEAT;
}

static gboolean
is_bar_line (const OndGrid *grid, double beat)
{
  return beat - ond_grid_get_bar_at (grid, beat).first_beat < SAME_BEAT;
}

/* Where the first tempo and time signature of @placement go. Silence at the start takes them. */
static double
get_first_beat (const Splice *self, const Placement *placement)
{
  return placement == self->placements
           ? 0
           : MIN (placement->start + placement->shift, OND_GRID_MAX_BEAT);
}

static void
append_tempos (const Splice *self, const Placement *placement, GArray *tempos)
{
  guint n_old;
  const OndTempo *old = ond_grid_get_tempos (self->song->grid, &n_old);
  const OndTempo *next = ond_grid_get_tempo_at (self->song->grid, placement->start);
  OndTempo tempo = { get_first_beat (self, placement), next->beat_length };

  g_array_append_val (tempos, tempo);

  for (next++; next < old + n_old && holds_change (placement, next->beat); next++) {
    tempo = (OndTempo){ MIN (next->beat + placement->shift, OND_GRID_MAX_BEAT), next->beat_length };
    g_array_append_val (tempos, tempo);
  }
}

/* Whether @signature says more than those before it. If @starts_bar, it must be on a bar line. */
static gboolean
is_needed (const GArray *signatures, const OndTimeSignature *signature, gboolean starts_bar)
{
  const OndTimeSignature *last;

  if (signatures->len == 0)
    return TRUE;

  last = &g_array_index (signatures, OndTimeSignature, signatures->len - 1);

  return last->numerator != signature->numerator || last->denominator != signature->denominator ||
         (starts_bar && fabs (remainder (signature->beat - last->beat,
                                         4.0 * last->numerator / last->denominator)) > SAME_BEAT);
}

static void
append_signatures (const Splice *self, const Placement *placement, GArray *signatures)
{
  const OndGrid *grid = self->song->grid;
  const OndBar bar = ond_grid_get_bar_at (grid, placement->start);
  guint n_old;
  const OndTimeSignature *old = ond_grid_get_time_signatures (grid, &n_old);
  OndTimeSignature signature = { get_first_beat (self, placement), bar.numerator, bar.denominator };
  /* Whole bars stay whole, also after one that was cut short. */
  gboolean starts_bar = placement > self->placements && is_bar_line (grid, placement->start) &&
                        is_bar_line (grid, placement[-1].end) &&
                        fabs (placement[-1].end + placement[-1].shift - signature.beat) < SAME_BEAT;
  guint i = 0;

  for (; i < n_old && old[i].beat <= placement->start + SAME_BEAT; i++)
    starts_bar |= old[i].beat >= placement->start - SAME_BEAT;

  if (is_needed (signatures, &signature, starts_bar))
    g_array_append_val (signatures, signature);

  for (; i < n_old && holds_change (placement, old[i].beat); i++) {
    signature = old[i];
    signature.beat = MIN (signature.beat + placement->shift, OND_GRID_MAX_BEAT);
    g_array_append_val (signatures, signature);
  }
}

static gboolean
splice_grid (const Splice *self)
{
  g_autoptr (GArray) tempos = g_array_new (FALSE, FALSE, sizeof (OndTempo));
  g_autoptr (GArray) signatures = g_array_new (FALSE, FALSE, sizeof (OndTimeSignature));
  g_autoptr (OndGrid) grid = NULL;

  for (guint i = 0; i < self->n_placements; i++) {
    append_tempos (self, &self->placements[i], tempos);
    append_signatures (self, &self->placements[i], signatures);

    if (tempos->len + signatures->len > OND_MAX_EVENTS)
      return FALSE;
  }

  grid = ond_grid_new ((OndTempo *) tempos->data, tempos->len,
                       (OndTimeSignature *) signatures->data, signatures->len);

  /* An equal grid is not replaced, so that an estimated one stays estimated. */
  if (!ond_grid_equal (grid, self->song->grid))
    ond_song_set_grid (self->result, grid);

  return TRUE;
}

static double
get_old_beat (const Splice *self, OndTime time)
{
  return ond_grid_time_to_beat (self->song->grid, time);
}

/* Where @beat, or the nearest beat of @placement, is in the result. */
static OndTime
get_new_time (const Splice *self, const Placement *placement, double beat)
{
  return ond_grid_beat_to_time (self->result->grid,
                                CLAMP (beat, placement->start, placement->end) + placement->shift);
}

static OndEvent
place_event (const Splice *self, const Placement *placement, OndEvent event)
{
  const OndEventFlags flags = event.flags;
  double end = get_old_beat (self, ond_event_get_end (&event));

  if (end > placement->end)
    end = MAX (placement->end, end - placement->n_deleted);

  ond_event_set_beats (&event, self->result->grid,
                       get_old_beat (self, event.time) + placement->shift, end + placement->shift);
  event.duration =
    (gint32) MIN (event.duration, ond_revision_get_max_duration (self->song->revision));

  /* An original keeps OND_EVENT_BEFORE_LOOP, because the loop point moves too. */
  if (placement->kind == OND_SPAN_COPIED)
    event.id = 0;
  else
    event.flags = flags;

  return event;
}

/* Returns %FALSE if the lane has more events than @room, and otherwise takes them from it. */
static gboolean
splice_lane (const Splice *self, guint channel, OndLane lane, guint *room)
{
  const OndEventList *list = self->song->events[channel][lane];
  g_autoptr (GArray) events = ond_event_array_new ();

  for (guint i = 0; i < self->n_placements; i++) {
    const Placement *placement = &self->placements[i];
    const guint first = ond_event_list_search (list, placement->times.start);
    const OndEvent *event;
    OndEventIter iter;

    if (lane == OND_LANE_WHEEL)
      ond_wheel_append_join (events, get_new_time (self, placement, placement->start), list, first,
                             ond_grid_beat_to_time (self->song->grid, placement->start));

    ond_event_iter_init (&iter, list, first);

    while ((event = ond_event_iter_next (&iter)) && holds_time (placement, event->time)) {
      const OndEvent placed = place_event (self, placement, *event);

      g_array_append_val (events, placed);
    }

    if (events->len > *room)
      return FALSE;
  }

  *room -= events->len;
  ond_song_set_events (self->result, channel, lane, events);

  return TRUE;
}

static void
splice_sections (const Splice *self)
{
  const GPtrArray *old = self->song->sections;
  g_autoptr (GPtrArray) sections = ond_section_list_new ();

  for (guint i = 0; i < old->len; i++) {
    const OndSection *section = old->pdata[i];
    const OndTime end = i + 1 < old->len ? ((OndSection *) old->pdata[i + 1])->time
                                         : ond_song_get_length (self->song);
    /* A time that is in the section, however its end was rounded. */
    const OndTime last = MAX (section->time, end - 3 * OND_MILLISECOND);
    gboolean is_kept = FALSE;

    for (guint j = 0; j < self->n_placements; j++) {
      const Placement *placement = &self->placements[j];

      if (placement->kind == OND_SPAN_KEPT) {
        if (is_kept || last < placement->times.start || section->time >= placement->times.end)
          continue;

        is_kept = TRUE;
      } else if (!holds_time (placement, section->time) || !holds_time (placement, last)) {
        continue;
      }

      ond_section_list_add (sections,
                            get_new_time (self, placement, get_old_beat (self, section->time)),
                            section->name);
    }
  }

  ond_song_set_sections (self->result, sections);
}

static OndTime
splice_loop (const Splice *self)
{
  const OndTime loop = self->song->loop;
  const Placement *first = &self->placements[0];

  if (loop == 0)
    return 0;

  for (guint i = 0; i < self->n_placements; i++) {
    const Placement *placement = &self->placements[i];
    const gboolean changes_places =
      i == 2 && ABS (loop - get_new_time (self, first, first->end)) <= OND_MILLISECOND &&
      (placement->kind == OND_SPAN_MOVED || placement[-1].kind == OND_SPAN_MOVED);

    if (placement->kind != OND_SPAN_COPIED && holds_time (placement, loop))
      return changes_places ? loop : get_new_time (self, placement, get_old_beat (self, loop));
  }

  return first->n_deleted > 0 ? get_new_time (self, first, first->end) : 0;
}

/* The time at which @end, the end of something in the song, comes at the latest in the result. */
static OndTime
splice_end (const Splice *self, OndTime end)
{
  OndTime latest = 0;

  for (guint i = 0; i < self->n_placements; i++) {
    const Placement *placement = &self->placements[i];

    if (placement->kind == OND_SPAN_COPIED)
      latest = MAX (latest, get_new_time (self, placement, placement->end));
    else if (end > ond_grid_beat_to_time (self->song->grid, placement->start) + OND_MILLISECOND)
      latest = MAX (latest, get_new_time (self, placement, get_old_beat (self, end)));
  }

  return latest;
}

OndSong *
ond_song_splice (const OndSong *song, const OndSpan *spans, guint n_spans)
{
  g_autoptr (OndSong) result = ond_song_copy (song);
  g_autofree Placement *placements = g_new (Placement, n_spans);
  Splice self = { song, result, placements };
  guint room = OND_MAX_EVENTS;

  g_return_val_if_fail (n_spans > 0 && isinf (spans[n_spans - 1].end), NULL);

  place_spans (&self, spans, n_spans);

  if (!splice_grid (&self) ||
      splice_end (&self, ond_song_get_length (song)) > OND_MAX_SONG_LENGTH + OND_MILLISECOND)
    return ond_song_ref (song);

  for (guint i = 0; i < OND_N_TRACKS * OND_N_LANES; i++) {
    if (!splice_lane (&self, i / OND_N_LANES, i % OND_N_LANES, &room))
      return ond_song_ref (song);
  }

  splice_sections (&self);
  result->end = MIN (splice_end (&self, song->end), OND_MAX_SONG_LENGTH);
  result->loop = splice_loop (&self);

  /* The whole looped part was deleted. */
  if (result->loop >= ond_song_get_length (result))
    result->loop = 0;

  return g_steal_pointer (&result);
}
