#include "edit/notes/ond-lane-builder.h"

#include "model/ond-quantized-event.h"

#include <math.h>

enum {
  REMOVED = -1 /* The duration that marks an event for removal. */
};

/* Events this close together are written at one millisecond, or next to it. */
#define SAME_TIME (OND_MILLISECOND - 1)

void
ond_event_mark_removed (OndEvent *event)
{
  event->duration = REMOVED;
}

void
ond_event_set_time (OndEvent *event, OndTime time)
{
  if (time != event->time)
    event->flags &= ~OND_EVENT_BEFORE_LOOP;

  event->time = CLAMP (time, 0, OND_MAX_SONG_LENGTH);
}

void
ond_event_set_end (OndEvent *event, OndTime end)
{
  event->duration = (gint32) CLAMP (end - event->time, 0, G_MAXINT32);
}

void
ond_event_set_beats (OndEvent *event, const OndGrid *grid, double start, double end)
{
  ond_event_set_time (event, ond_grid_beat_to_time (grid, start));
  ond_event_set_end (event, ond_grid_beat_to_time (grid, end));
}

void
ond_event_shift (OndEvent *event, const OndGrid *from, const OndGrid *to, double beats)
{
  ond_event_set_beats (event, to, ond_grid_time_to_beat (from, event->time) + beats,
                       ond_grid_time_to_beat (from, ond_event_get_end (event)) + beats);
}

void
ond_event_keep_in_song (OndEvent *event, const OndEvent *before, const OndSong *song)
{
  const OndTime limit = MAX (song->end, ond_event_get_end (before));

  if (before->time >= song->end)
    return;

  if (event->time >= song->end - 2 * OND_MILLISECOND)
    ond_event_set_time (event, MIN (event->time, before->time));

  ond_event_set_end (event, MIN (ond_event_get_end (event), limit));
}

void
ond_event_set_velocity (OndEvent *event, double velocity)
{
  event->velocity = (guint8) lround (CLAMP (velocity, 0, OND_MAX_VELOCITY));
}

void
ond_events_remove_marked (GArray *events)
{
  OndEvent *data = (gpointer) events->data;
  guint length = 0;

  for (guint i = 0; i < events->len; i++) {
    if (data[i].duration != REMOVED)
      data[length++] = data[i];
  }

  g_array_set_size (events, length);
}

static gboolean
has_room (const OndSong *song, guint n_events)
{
  return ond_song_count_events (song, OND_LANE_NOTES) +
           ond_song_count_events (song, OND_LANE_WHEEL) + n_events <=
         OND_MAX_EVENTS;
}

/* Marks for removal the @events that @event replaces. @list holds the same events, for
 * searching. */
static gboolean
mark_duplicates (GArray *events, const OndEventList *list, const OndEvent *event)
{
  gboolean found = FALSE;

  for (guint i = ond_event_list_search (list, event->time - SAME_TIME); i < events->len; i++) {
    OndEvent *other = &g_array_index (events, OndEvent, i);

    if (other->time > event->time + SAME_TIME)
      break;

    if (other->key == event->key) {
      ond_event_mark_removed (other);
      found = TRUE;
    }
  }

  return found;
}

gboolean
ond_lane_add (OndSong *song, guint channel, OndLane lane, GArray *events, OndSelection *added)
{
  const OndTime max_duration = ond_revision_get_max_duration (song->revision);
  const OndEventList *list = song->events[channel][lane];
  g_autoptr (GArray) all = NULL;
  gboolean has_duplicates = FALSE;

  if (events->len == 0)
    return TRUE;

  if (!has_room (song, events->len))
    return FALSE;

  all = ond_event_list_dup_array (list);

  for (guint i = 0; i < events->len; i++) {
    OndEvent *event = &g_array_index (events, OndEvent, i);

    event->id = 0;
    event->time = CLAMP (event->time, 0, OND_MAX_SONG_LENGTH);
    event->duration = (gint32) MIN (event->duration, max_duration);
    has_duplicates |= mark_duplicates (all, list, event);
  }

  if (has_duplicates)
    ond_events_remove_marked (all);

  /* Making a list assigns the ids. */
  ond_event_list_unref (ond_event_list_new (events, NULL));

  for (guint i = 0; added && i < events->len; i++)
    ond_selection_set (added, channel, lane, &g_array_index (events, OndEvent, i), TRUE);

  g_array_append_vals (all, events->data, events->len);
  ond_song_set_events (song, channel, lane, all);

  return TRUE;
}

static void
collect_selected (OndLaneBuilder *builder, GArray *events, const OndSelection *selection)
{
  for (guint i = 0; i < events->len; i++) {
    OndEvent *event = &g_array_index (events, OndEvent, i);

    if (ond_selection_has (selection, builder->channel, builder->lane, event))
      builder->selected[builder->n_selected++] = event;
  }
}

/* Replaces @range of the lane in @result with @events. */
static void
store (const OndLaneBuilder *builder, OndIndexRange range, GArray *events, OndSong *result)
{
  g_autoptr (OndEventList) list = NULL;
  const OndTime max_duration = ond_revision_get_max_duration (result->revision);
  gboolean has_removed = FALSE;

  for (guint i = 0; i < builder->n_selected; i++) {
    has_removed |= builder->selected[i]->duration == REMOVED;
    builder->selected[i]->duration = (gint32) MIN (builder->selected[i]->duration, max_duration);
  }

  if (has_removed)
    ond_events_remove_marked (events);

  list = ond_event_list_splice (builder->song->events[builder->channel][builder->lane], range.first,
                                range.end, events);
  ond_song_set_event_list (result, builder->channel, builder->lane, list);
}

OndSong *
ond_lane_builder_run (const OndSong *song,
                      const OndSelection *selection,
                      guint lanes,
                      OndLaneFunc func,
                      gconstpointer data,
                      OndSelection *added)
{
  g_autoptr (OndSong) result = ond_song_copy (song);

  for (guint i = 0; i < OND_N_TRACKS * OND_N_LANES; i++) {
    OndLaneBuilder builder = { song, i / OND_N_LANES, i % OND_N_LANES };
    g_autofree OndEvent **selected = NULL;
    g_autoptr (GArray) events = NULL;
    g_autoptr (GArray) new_events = NULL;
    OndIndexRange range;

    if (!(lanes >> builder.lane & 1) ||
        !ond_selection_may_have_lane (selection, builder.channel, builder.lane))
      continue;

    range = ond_selection_find (selection, song, builder.channel, builder.lane);
    events = ond_event_list_dup_range (song->events[builder.channel][builder.lane], range.first,
                                       range.end);
    builder.selected = selected = g_new (OndEvent *, events->len);
    builder.added = new_events = ond_event_array_new ();
    collect_selected (&builder, events, selection);

    if (builder.n_selected == 0)
      continue;

    func (&builder, data);
    store (&builder, range, events, result);

    if (!ond_lane_add (result, builder.channel, builder.lane, new_events, added))
      return ond_song_ref (song);
  }

  return g_steal_pointer (&result);
}
