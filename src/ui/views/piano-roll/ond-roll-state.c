#include "ui/views/piano-roll/ond-roll-state.h"

#include "edit/notes/ond-lane-builder.h"

#include <glib/gi18n.h>

enum {
  DEFAULT_VELOCITY = 100
};

void
ond_roll_state_init (OndRollState *self,
                     const OndSong *song,
                     OndSelectionModel *selection,
                     OndTimeline *timeline)
{
  *self = (OndRollState){
    .options = { .shows_others = TRUE, .folds = TRUE, .follows = TRUE },
    .selection_model = g_object_ref (selection),
    .selection = ond_selection_model_get_events (selection),
    .timeline = g_object_ref (timeline),
    .drawn_playhead = ond_timeline_get_playhead (timeline),
    .held_key = -1,
    .hovered_key = -1,
    .note_beats = 0.5,
    .velocity = DEFAULT_VELOCITY,
  };
  ond_roll_viewport_init (&self->view);
  ond_roll_state_take_song (self, ond_song_ref (song));
}

void
ond_roll_state_clear (OndRollState *self)
{
  g_clear_pointer (&self->song, ond_song_unref);
  g_clear_object (&self->selection_model);
  g_clear_object (&self->timeline);
}

void
ond_roll_state_take_song (OndRollState *self, OndSong *song)
{
  g_clear_pointer (&self->song, ond_song_unref);
  self->song = song;
  self->view.extent = ond_song_get_length (song);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++)
    self->view.extent =
      MAX (self->view.extent, ond_event_list_get_end (song->events[channel][OND_LANE_NOTES]));
}

void
ond_roll_state_measure (OndRollState *self)
{
  self->selected = ond_selection_measure (self->selection, self->song);
}

const OndChannel *
ond_roll_state_get_kit (const OndRollState *self)
{
  const OndChannel *header = ond_song_get_channel (self->song, self->channel);

  return header && ond_channel_get_drums (header) ? header : NULL;
}

char *
ond_roll_state_dup_key_name (const OndRollState *self, guint channel, guint8 key)
{
  const OndChannel *header = ond_song_get_channel (self->song, channel);
  const OndDrum *drum =
    header && ond_channel_get_drums (header) ? ond_channel_get_drum (header, key) : NULL;

  if (drum && drum->name)
    return g_strdup (drum->name);

  if (drum && ond_key_get_drum_name (key))
    return g_strdup (ond_key_get_drum_name (key));

  return ond_key_dup_name (key);
}

char *
ond_roll_state_format_time (const OndRollState *self, OndTime time)
{
  return self->options.shows_seconds ? g_strdup_printf (_ ("%.3f s"), ond_time_to_seconds (time))
                                     : ond_grid_format_position (self->song->grid, time);
}

guint
ond_roll_state_get_channels (const OndRollState *self)
{
  if (self->channel >= OND_N_TRACKS)
    return 0;

  return self->options.edits_all ? OND_ALL_TRACKS : 1U << self->channel;
}

double
ond_roll_state_get_step (const OndRollState *self, OndTime time)
{
  const OndSnap snap = ond_timeline_get_snap (self->timeline);

  return ond_snap_get_step (snap == OND_SNAP_OFF ? OND_SNAP_64 : snap, self->song->grid,
                            ond_grid_time_to_beat (self->song->grid, time));
}

const OndKeySet *
ond_roll_state_get_allowed_keys (const OndRollState *self, OndKeySet *storage)
{
  if (self->is_folded)
    *storage = self->fold;
  else if (self->options.keeps_to_scale && !ond_roll_state_get_kit (self))
    *storage = ond_scale_get_keys (self->options.scale);
  else
    return NULL;

  return storage;
}

guint
ond_roll_state_make_notes (const OndRollState *self,
                           double beat,
                           guint8 key,
                           OndEvent notes[OND_MAX_CHORD_SIZE])
{
  const OndGrid *grid = self->song->grid;
  const gboolean is_kit = ond_roll_state_get_kit (self) != NULL;
  /* A drum ignores its length, and a long one would only cover the next step. */
  const double step = ond_roll_state_get_step (self, ond_grid_beat_to_time (grid, beat));
  const double length = is_kit ? MIN (self->note_beats, step) : self->note_beats;
  guint8 keys[OND_MAX_CHORD_SIZE];
  OndKeySet storage;
  const guint8 root =
    ond_key_set_get_nearest (ond_roll_state_get_allowed_keys (self, &storage), key);
  const guint n_notes = ond_chord_get_keys (is_kit ? OND_CHORD_NONE : self->options.chord,
                                            self->options.scale, root, keys);

  for (guint i = 0; i < n_notes; i++) {
    notes[i] = (OndEvent){ .key = keys[i], .velocity = self->velocity };
    ond_event_set_beats (&notes[i], grid, beat, beat + length);
  }

  return n_notes;
}

void
ond_roll_state_set_note_defaults (OndRollState *self, const OndEvent *note)
{
  const OndGrid *grid = self->song->grid;

  self->velocity = note->velocity;

  /* The length of a drum hit must not become the length of the next melodic note. */
  if (note->duration > 0 && !ond_roll_state_get_kit (self))
    self->note_beats = ond_grid_time_to_beat (grid, ond_event_get_end (note)) -
                       ond_grid_time_to_beat (grid, note->time);
}

static gboolean
has_events (const OndRollState *self, OndLane lane)
{
  const guint channels = ond_roll_state_get_channels (self);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if ((channels >> channel & 1) &&
        ond_event_list_get_length (self->song->events[channel][lane]) > 0)
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_roll_state_satisfies (const OndRollState *self, OndRollNeed need)
{
  switch (need) {
  case OND_ROLL_NEEDS_TRACK:
    return self->channel < OND_N_TRACKS;
  case OND_ROLL_NEEDS_NOTES:
    return self->selected.n_events > 0 ? self->selected.n_notes > 0
                                       : has_events (self, OND_LANE_NOTES);
  case OND_ROLL_NEEDS_WHEEL:
    return has_events (self, OND_LANE_WHEEL);
  case OND_ROLL_NEEDS_SELECTION:
    return self->selected.n_events > 0;
  case OND_ROLL_NEEDS_SELECTED_NOTES:
    return self->selected.n_notes > 0;
  case OND_ROLL_NEEDS_CYCLE:
    return !ond_time_range_is_empty (ond_timeline_get_cycle (self->timeline));
  case OND_ROLL_NEEDS_NOTHING:
  default:
    return TRUE;
  }
}

OndSelection *
ond_roll_state_dup_target (const OndRollState *self)
{
  const OndRegion region = ond_region_whole (ond_roll_state_get_channels (self), OND_BOTH_LANES);

  return self->selected.n_events > 0 ? ond_selection_copy (self->selection)
                                     : ond_selection_new_for_region (self->song, &region);
}

gboolean
ond_roll_state_is_selected (const OndRollState *self, const OndRollItem *item)
{
  return item->event.id != 0 &&
         ond_selection_has (self->selection, item->channel, item->lane, &item->event);
}

/* Selected notes are drawn on top, and then those of the current channel. */
static gint
get_layer (const OndRollState *self, const OndRollItem *item)
{
  if (item->event.id == 0)
    return -1;

  return 2 * ond_roll_state_is_selected (self, item) + (item->channel == self->channel);
}

OndRollItem
ond_roll_state_find_note_in (const OndRollState *self, guint channels, double x, double y)
{
  const guint8 key = ond_roll_viewport_y_to_key (&self->view, y);
  const OndTime last = ond_roll_viewport_x_to_time (&self->view, x + 1);
  OndRollItem found = { 0 };

  if (!ond_roll_viewport_has_row_at (&self->view, y))
    return found;

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    const OndEvent *note;
    OndEventIter iter;

    if (!(channels >> channel & 1))
      continue;

    ond_roll_viewport_iter_from (&self->view, self->song->events[channel][OND_LANE_NOTES], x,
                                 &iter);

    while ((note = ond_event_iter_next (&iter)) && note->time <= last) {
      const OndRollItem item = { channel, OND_LANE_NOTES, *note };
      OndRollRect rect;

      if (note->key == key && ond_roll_viewport_get_note_rect (&self->view, note, &rect) &&
          x >= rect.x && x < rect.x + rect.width &&
          get_layer (self, &item) >= get_layer (self, &found))
        found = item;
    }
  }

  return found;
}

OndRollItem
ond_roll_state_find_note (const OndRollState *self, double x, double y)
{
  return ond_roll_state_find_note_in (self, ond_roll_state_get_channels (self), x, y);
}

void
ond_roll_state_deselect (OndRollState *self)
{
  ond_selection_clear (self->selection);
  self->selected = (OndSelectionInfo){ 0 };
  ond_roll_state_clear_range (self);
}

void
ond_roll_state_clear_range (OndRollState *self)
{
  ond_selection_model_set_range (self->selection_model, (OndTimeRange){ 0 });
}

void
ond_roll_state_select_item (OndRollState *self, const OndRollItem *item)
{
  if (item->event.id == 0 || ond_roll_state_is_selected (self, item))
    return;

  ond_roll_state_deselect (self);
  ond_selection_set (self->selection, item->channel, item->lane, &item->event, TRUE);
  ond_roll_state_measure (self);
}

void
ond_roll_state_select_range (OndRollState *self, OndTimeRange range)
{
  OndRegion region = ond_region_whole (ond_roll_state_get_channels (self), OND_BOTH_LANES);

  region.start = range.start - OND_SNAP_TOLERANCE;
  region.end = range.end - OND_SNAP_TOLERANCE;

  ond_selection_clear (self->selection);
  ond_selection_add_region (self->selection, self->song, &region);
  ond_roll_state_measure (self);
  ond_selection_model_set_range (self->selection_model, range);
}

void
ond_roll_state_select_keys (OndRollState *self, const OndKeySet *keys)
{
  OndRegion region = ond_region_whole (ond_roll_state_get_channels (self), OND_NOTES);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    region.low_key = region.high_key = (guint8) key;

    if (keys->has[key])
      ond_selection_add_region (self->selection, self->song, &region);
  }

  ond_roll_state_measure (self);
  ond_roll_state_clear_range (self);
}

/* The index of the first or the last selected event of the current channel, or -1. */
static gint
find_selected (const OndRollState *self, OndLane lane, gboolean wants_last)
{
  const OndEvent *event;
  OndEventIter iter;
  gint found = -1;

  ond_event_iter_init (&iter, self->song->events[self->channel][lane], 0);

  for (gint i = 0; (wants_last || found < 0) && (event = ond_event_iter_next (&iter)); i++) {
    if (ond_selection_has (self->selection, self->channel, lane, event))
      found = i;
  }

  return found;
}

OndRollItem
ond_roll_state_select_neighbor (OndRollState *self, OndLane lane, gint direction, gboolean extends)
{
  const OndEventList *list = self->song->events[self->channel][lane];
  const gint n_events = (gint) ond_event_list_get_length (list);
  OndRollItem item = { self->channel, lane };
  gint index = find_selected (self, lane, direction > 0);

  if (n_events == 0)
    return item;

  if (index >= 0)
    index += direction;
  else
    index = (gint) ond_event_list_search (list, ond_timeline_get_playhead (self->timeline) -
                                                  OND_SNAP_TOLERANCE) -
            (direction < 0);

  if (!extends)
    ond_selection_clear (self->selection);

  item.event = *ond_event_list_get (list, (guint) CLAMP (index, 0, n_events - 1));
  ond_selection_set (self->selection, item.channel, item.lane, &item.event, TRUE);
  ond_roll_state_measure (self);
  ond_roll_state_clear_range (self);

  return item;
}
