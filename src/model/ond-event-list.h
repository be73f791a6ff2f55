/* ond-event-list.h: events in order of time.
 *
 * A list is kept in runs of a few hundred events, and an edited list shares
 * every run that did not change, so a long song can have a long history.
 */

#pragma once

#include "model/ond-event.h"
#include "model/ond-value.h"

typedef struct _OndEventList OndEventList;

OND_DECLARE_VALUE (OndEventList, ond_event_list)

/* An array of OndEvent to fill. */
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

/* The same for the events from index @first up to, and without, @end. */
GArray *ond_event_list_dup_range (const OndEventList *self, guint first, guint end);
/* What ond_event_list_new() would give with @events in place of that range, but without visiting
 * the runs that are not near. @events may have any times, and is left as it is. */
OndEventList *ond_event_list_splice (const OndEventList *self,
                                     guint first,
                                     guint end,
                                     const GArray *events);

guint ond_event_list_get_length (const OndEventList *self);
const OndEvent *ond_event_list_get (const OndEventList *self, guint index);

/* The index of the first event at or after @time, or the length. */
guint ond_event_list_search (const OndEventList *self, OndTime time);

/* The longest duration. A note that is held at t starts no earlier than t less this. */
OndTime ond_event_list_get_longest (const OndEventList *self);
/* When the last note is let go, or the last wheel move happens; 0 if empty. */
OndTime ond_event_list_get_end (const OndEventList *self);

/* Compares everything but ids. */
gboolean ond_event_list_equal (const OndEventList *a, const OndEventList *b);

/* The memory that @self uses and @other, which may be %NULL, does not share. */
gsize ond_event_list_get_size_beyond (const OndEventList *self, const OndEventList *other);

/* Walks a list from an index onwards, faster than ond_event_list_get(). */
typedef struct {
  const OndEventList *list;
  const OndEvent *next;
  const OndEvent *run_end;
  guint run;
} OndEventIter;

void ond_event_iter_init (OndEventIter *iter, const OndEventList *list, guint index);
/* %NULL at the end. */
const OndEvent *ond_event_iter_next (OndEventIter *iter);
