/* ond-lane-builder.h: applies an edit to the selected events, one lane at a time.
 *
 * Every edit of events goes through here, which enforces the limits on times, lengths and
 * counts. */

#pragma once

#include "edit/notes/ond-selection.h"

typedef struct {
  const OndSong *song;
  guint channel;
  OndLane lane;
  OndEvent **selected; /* The selected events, in order of time. Change them in place. */
  guint n_selected;
  GArray *added; /* Of OndEvent. */
} OndLaneBuilder;

typedef void (*OndLaneFunc) (OndLaneBuilder *builder, gconstpointer data);

/**
 * ond_lane_builder_run:
 * @func: is called for each of @lanes that has a selected event
 * @added: (nullable): gains the events that @func adds; it may be @selection
 *
 * Returns: (transfer full): the changed song, or @song if that would have too many events
 */
OndSong *ond_lane_builder_run (const OndSong *song,
                               const OndSelection *selection,
                               guint lanes,
                               OndLaneFunc func,
                               gconstpointer data,
                               OndSelection *added);

/**
 * ond_lane_add:
 * @song: an unshared copy, which is changed in place
 * @events: (element-type OndEvent): is sorted and given new ids
 * @added: (nullable): gains the events
 *
 * A new note takes the place of one on its key that starts with it, as the two
 * could not be told apart. So does a new wheel move.
 *
 * Returns: %FALSE, with @song as it was, if that would have too many events
 */
gboolean ond_lane_add (OndSong *song,
                       guint channel,
                       OndLane lane,
                       GArray *events,
                       OndSelection *added);

/* Marks @event for removal, by the builder or by ond_events_remove_marked(). */
void ond_event_mark_removed (OndEvent *event);
void ond_events_remove_marked (GArray *events);
void ond_event_set_time (OndEvent *event, OndTime time);
/* Sets the duration so that @event ends at @end. */
void ond_event_set_end (OndEvent *event, OndTime end);
void ond_event_set_beats (OndEvent *event, const OndGrid *grid, double start, double end);
/* Moves @event by @beats from the grid @from onto @to. It keeps its length in beats. */
void ond_event_shift (OndEvent *event, const OndGrid *from, const OndGrid *to, double beats);
/* For edits of feel, which must not lengthen @song: if @event started or ended inside the song when
 * it was @before, it still does. */
void ond_event_keep_in_song (OndEvent *event, const OndEvent *before, const OndSong *song);
/* Rounds @velocity, and keeps it in range. */
void ond_event_set_velocity (OndEvent *event, double velocity);
