/* ond-event-list.h: notes or pitch wheel moves, and lists of them in order of time.
 *
 * A list is kept in runs of a few hundred events, and an edited list shares
 * every run that did not change, so a long song can have a long history.
 */

#pragma once

#include "model/ond-time.h"
#include "model/ond-value.h"

/* How a file stored an event, where that changes the sound. New events have no flags. */
typedef enum {
  OND_EVENT_PLAIN = 0,
  /* At the loop point's time but ahead of it, so that repeats leave it out. */
  OND_EVENT_BEFORE_LOOP = 1 << 0,
  /* EAU 2: a note-on and a note-off, rather than one event with a duration. */
  OND_EVENT_PAIRED = 1 << 1,
} OndEventFlags;

enum {
  OND_BEND_MIN = -8192,
  OND_BEND_MAX = 8191,
};

/* A note or a move of the pitch wheel. */
typedef struct {
  OndTime time;
  gint32 duration; /* Notes: microseconds held. */
  /* Identifies an event across edits, so that a selection survives moves and undo. Leave it 0 in a
   * new event, and the list assigns one. */
  guint32 id;
  gint16 bend;     /* Wheel moves: 0 at rest. */
  guint8 key;      /* Notes: 60 is middle C. */
  guint8 velocity; /* Notes: 0 is the softest note, not silence. */
  OndEventFlags flags;
} OndEvent;

static inline OndTime
ond_event_get_end (const OndEvent *self)
{
  return self->time + self->duration;
}

typedef struct _OndEventList OndEventList;

OND_DECLARE_VALUE (OndEventList, ond_event_list)

/* Makes an empty array of OndEvent. */
GArray *ond_event_array_new (void);

OndEventList *ond_event_list_new_empty (void);

/**
 * ond_event_list_new:
 * @events: (element-type OndEvent): is given ids, and sorted by time with ties kept in order
 * @previous: (nullable): the list that @events came from, to share memory with
 */
OndEventList *ond_event_list_new (GArray *events, const OndEventList *previous);

/* A copy of the events, to change and hand to ond_event_list_new(). */
GArray *ond_event_list_dup_array (const OndEventList *self);

/* A copy of the events from index @first up to, but not including, @end. */
GArray *ond_event_list_dup_range (const OndEventList *self, guint first, guint end);
/* A new list with @events in place of that range. The result is that of ond_event_list_new(), but
 * only the affected runs are visited. @events may have any times, and is not changed. */
OndEventList *ond_event_list_splice (const OndEventList *self,
                                     guint first,
                                     guint end,
                                     const GArray *events);

guint ond_event_list_get_length (const OndEventList *self);
const OndEvent *ond_event_list_get (const OndEventList *self, guint index);

/* The index of the first event at or after @time, or the length. */
guint ond_event_list_search (const OndEventList *self, OndTime time);

/* The longest duration of any note, which bounds how far back to search for held notes. */
OndTime ond_event_list_get_max_duration (const OndEventList *self);
/* The time of the last note's release or the last wheel move, or 0 if the list is empty. */
OndTime ond_event_list_get_end (const OndEventList *self);

/* Compares everything but ids. */
gboolean ond_event_list_equal (const OndEventList *a, const OndEventList *b);

/* An event that an edit changed. It has no @before if it was added, and no @after if removed. */
typedef struct {
  const OndEvent *before;
  const OndEvent *after;
} OndEventChange;

/* Returns an array of OndEventChange that points into the lists. Events are paired by their ids,
 * and shared runs are not visited. */
GArray *ond_event_list_diff (const OndEventList *before, const OndEventList *after);

/* The memory that @self uses and @other, which may be %NULL, does not share. */
gsize ond_event_list_get_unshared_size (const OndEventList *self, const OndEventList *other);

/* Walks a list from an index onwards, faster than ond_event_list_get(). */
typedef struct {
  const OndEventList *list;
  const OndEvent *next;
  const OndEvent *run_end;
  guint run;
} OndEventIter;

void ond_event_iter_init (OndEventIter *iter, const OndEventList *list, guint index);
/* Returns %NULL at the end of the list. */
const OndEvent *ond_event_iter_next (OndEventIter *iter);
