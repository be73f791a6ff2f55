#include "model/ond-event-list.h"

#include <string.h>

enum {
  MAX_RUN_LENGTH = 512,
  /* Shorter runs are rebuilt with their neighbours, or edits would crumble the list. */
  MIN_SHARED_LENGTH = 64,
};

/* Runs are compared as bytes, so an event must have no padding. */
G_STATIC_ASSERT (sizeof (OndEvent) == 24);

typedef struct {
  guint length;
  OndTime longest;
  OndTime end;
  OndEvent events[];
} Run;

typedef struct {
  Run *run;
  guint first; /* The index in the list of the run's first event. */
} Slot;

struct _OndEventList {
  Slot *slots;
  guint n_slots;
  guint length;
  OndTime longest;
  OndTime end;
};

static void
clear_list (gpointer data)
{
  OndEventList *self = data;

  for (guint i = 0; i < self->n_slots; i++)
    g_atomic_rc_box_release (self->slots[i].run);

  g_free (self->slots);
}

OND_DEFINE_VALUE (OndEventList, ond_event_list, clear_list)

GArray *
ond_event_array_new (void)
{
  return g_array_new (FALSE, TRUE, sizeof (OndEvent));
}

OndEventList *
ond_event_list_new_empty (void)
{
  static OndEventList *empty;

  if (g_once_init_enter (&empty))
    g_once_init_leave (&empty, g_atomic_rc_box_new0 (OndEventList));

  return ond_event_list_ref (empty);
}

static guint32
make_id (void)
{
  static gint last_id;
  guint32 id = 0;

  while (id == 0)
    id = (guint32) g_atomic_int_add (&last_id, 1);

  return id;
}

static gboolean
is_sorted (const OndEvent *events, guint length)
{
  for (guint i = 1; i < length; i++) {
    if (events[i - 1].time > events[i].time)
      return FALSE;
  }

  return TRUE;
}

static guint
search_events (const OndEvent *events, guint low, guint high, OndTime time)
{
  while (low < high) {
    const guint middle = low + (high - low) / 2;

    if (events[middle].time < time)
      low = middle + 1;
    else
      high = middle;
  }

  return low;
}

/* A stable merge sort that skips what is in order. After most edits that is
 * all but a few events, and this takes linear time where g_array_sort() would not. */
static void
sort_events (OndEvent *events, guint length)
{
  g_autofree OndEvent *right = NULL;
  guint n_left = length / 2;
  guint n_right = length - n_left;

  if (is_sorted (events, length))
    return;

  sort_events (events, n_left);
  sort_events (events + n_left, n_right);

  /* Those that come after all of the left half are in place already. */
  length = search_events (events, n_left, length, events[n_left - 1].time);
  n_right = length - n_left;
  right = g_memdup2 (events + n_left, n_right * sizeof *events);

  while (n_right > 0) {
    if (n_left > 0 && events[n_left - 1].time > right[n_right - 1].time)
      events[--length] = events[--n_left];
    else
      events[--length] = right[--n_right];
  }
}

static void
append_run (OndEventList *self, GArray *slots, Run *run)
{
  const Slot slot = { run, self->length };

  g_array_append_val (slots, slot);
  self->length += run->length;
  self->longest = MAX (self->longest, run->longest);
  self->end = MAX (self->end, run->end);
}

/* Copies events into runs of even length until the list holds @length of them. */
static void
append_new_runs (OndEventList *self, GArray *slots, const OndEvent *events, guint length)
{
  while (self->length < length) {
    const guint n_left = length - self->length;
    const guint n_events = n_left / ((n_left + MAX_RUN_LENGTH - 1) / MAX_RUN_LENGTH);
    Run *run = g_atomic_rc_box_alloc0 (sizeof (Run) + n_events * sizeof (OndEvent));

    run->length = n_events;
    memcpy (run->events, events + self->length, n_events * sizeof (OndEvent));

    for (guint i = 0; i < n_events; i++) {
      run->longest = MAX (run->longest, run->events[i].duration);
      run->end = MAX (run->end, ond_event_get_end (&run->events[i]));
    }

    append_run (self, slots, run);
  }
}

/* Looks for the whole of @run in @events, from *@index on. */
static gboolean
find_run (const Run *run, const OndEvent *events, guint length, guint *index)
{
  const OndEvent *head = &run->events[0];
  guint i = search_events (events, *index, length, head->time);

  while (i < length && events[i].time == head->time && events[i].id != head->id)
    i++;

  *index = i;

  return length - i >= run->length && memcmp (&events[i], head, run->length * sizeof *head) == 0;
}

OndEventList *
ond_event_list_new (GArray *events, const OndEventList *previous)
{
  OndEvent *data = (gpointer) events->data;
  OndEventList *self;
  GArray *slots;

  if (events->len == 0)
    return ond_event_list_new_empty ();

  for (guint i = 0; i < events->len; i++) {
    if (data[i].id == 0)
      data[i].id = make_id ();
  }

  sort_events (data, events->len);

  self = g_atomic_rc_box_new0 (OndEventList);
  slots = g_array_new (FALSE, FALSE, sizeof (Slot));

  for (guint i = 0; previous && i < previous->n_slots; i++) {
    Run *run = previous->slots[i].run;
    guint index = self->length;

    if (run->length >= MIN_SHARED_LENGTH && find_run (run, data, events->len, &index)) {
      append_new_runs (self, slots, data, index);
      append_run (self, slots, g_atomic_rc_box_acquire (run));
    }
  }

  append_new_runs (self, slots, data, events->len);

  self->n_slots = slots->len;
  self->slots = (gpointer) g_array_free (slots, FALSE);

  return self;
}

guint
ond_event_list_get_length (const OndEventList *self)
{
  return self->length;
}

static guint
find_slot (const OndEventList *self, guint index)
{
  guint low = 0;
  guint high = self->n_slots;

  while (high - low > 1) {
    const guint middle = low + (high - low) / 2;

    if (self->slots[middle].first <= index)
      low = middle;
    else
      high = middle;
  }

  return low;
}

static void
append_range (GArray *events, const OndEventList *self, guint first, guint end)
{
  for (guint i = find_slot (self, first); first < end; i++) {
    const Slot *slot = &self->slots[i];
    const guint stop = MIN (end, slot->first + slot->run->length);

    g_array_append_vals (events, &slot->run->events[first - slot->first], stop - first);
    first = stop;
  }
}

GArray *
ond_event_list_dup_range (const OndEventList *self, guint first, guint end)
{
  GArray *events = g_array_sized_new (FALSE, TRUE, sizeof (OndEvent), end - first + 1);

  append_range (events, self, first, end);

  return events;
}

GArray *
ond_event_list_dup_array (const OndEventList *self)
{
  return ond_event_list_dup_range (self, 0, self->length);
}

static void
share_runs (OndEventList *self, GArray *slots, const OndEventList *from, guint first, guint end)
{
  for (guint i = first; i < end; i++)
    append_run (self, slots, g_atomic_rc_box_acquire (from->slots[i].run));
}

OndEventList *
ond_event_list_splice (const OndEventList *self, guint first, guint end, const GArray *events)
{
  g_autoptr (GArray) near = ond_event_array_new ();
  g_autoptr (OndEventList) middle = NULL;
  OndTime earliest = G_MAXINT64 - 1;
  OndTime latest = G_MININT64;
  OndEventList *list;
  GArray *slots;
  guint first_slot;
  guint end_slot;

  for (guint i = 0; i < events->len; i++) {
    earliest = MIN (earliest, g_array_index (events, OndEvent, i).time);
    latest = MAX (latest, g_array_index (events, OndEvent, i).time);
  }

  /* Whole runs are made anew, from the first to the last that the old or the new events reach. */
  first_slot = find_slot (self, MIN (first, ond_event_list_search (self, earliest)));
  end_slot =
    MIN (find_slot (self, MAX (end, ond_event_list_search (self, latest + 1))) + 1, self->n_slots);

  append_range (near, self, self->n_slots ? self->slots[first_slot].first : 0, first);
  g_array_append_vals (near, events->data, events->len);
  append_range (near, self, end,
                end_slot < self->n_slots ? self->slots[end_slot].first : self->length);
  middle = ond_event_list_new (near, self);

  list = g_atomic_rc_box_new0 (OndEventList);
  slots = g_array_new (FALSE, FALSE, sizeof (Slot));
  share_runs (list, slots, self, 0, first_slot);
  share_runs (list, slots, middle, 0, middle->n_slots);
  share_runs (list, slots, self, end_slot, self->n_slots);
  list->n_slots = slots->len;
  list->slots = (gpointer) g_array_free (slots, FALSE);

  return list;
}

const OndEvent *
ond_event_list_get (const OndEventList *self, guint index)
{
  const Slot *slot;

  g_assert (index < self->length);

  slot = &self->slots[find_slot (self, index)];

  return &slot->run->events[index - slot->first];
}

guint
ond_event_list_search (const OndEventList *self, OndTime time)
{
  guint low = 0;
  guint high = self->n_slots;
  const Slot *slot;

  while (low < high) {
    const guint middle = low + (high - low) / 2;
    const Run *run = self->slots[middle].run;

    if (run->events[run->length - 1].time < time)
      low = middle + 1;
    else
      high = middle;
  }

  if (low == self->n_slots)
    return self->length;

  slot = &self->slots[low];

  return slot->first + search_events (slot->run->events, 0, slot->run->length, time);
}

OndTime
ond_event_list_get_longest (const OndEventList *self)
{
  return self->longest;
}

OndTime
ond_event_list_get_end (const OndEventList *self)
{
  return self->end;
}

gboolean
ond_event_list_equal (const OndEventList *a, const OndEventList *b)
{
  OndEventIter a_iter;
  OndEventIter b_iter;

  if (a == b || a->length != b->length)
    return a == b;

  ond_event_iter_init (&a_iter, a, 0);
  ond_event_iter_init (&b_iter, b, 0);

  for (guint i = 0; i < a->length; i++) {
    const OndEvent *x = ond_event_iter_next (&a_iter);
    const OndEvent *y = ond_event_iter_next (&b_iter);

    /* The rest of a shared run is the same too. */
    if (x == y) {
      i += (guint) (a_iter.run_end - a_iter.next);
      a_iter.next = b_iter.next = a_iter.run_end;
      continue;
    }

    if (!x || !y || x->time != y->time || x->duration != y->duration || x->bend != y->bend ||
        x->key != y->key || x->velocity != y->velocity || x->flags != y->flags)
      return FALSE;
  }

  return TRUE;
}

gsize
ond_event_list_get_size_beyond (const OndEventList *self, const OndEventList *other)
{
  g_autoptr (GHashTable) shared = NULL;
  gsize size = self->n_slots * sizeof (Slot);

  if (self == other || self->length == 0)
    return 0;

  shared = g_hash_table_new (NULL, NULL);

  for (guint i = 0; other && i < other->n_slots; i++)
    g_hash_table_add (shared, other->slots[i].run);

  for (guint i = 0; i < self->n_slots; i++) {
    if (!g_hash_table_contains (shared, self->slots[i].run))
      size += g_atomic_rc_box_get_size (self->slots[i].run);
  }

  return size;
}

void
ond_event_iter_init (OndEventIter *iter, const OndEventList *list, guint index)
{
  *iter = (OndEventIter){ .list = list, .run = list->n_slots };

  if (index < list->length) {
    const Slot *slot;

    iter->run = find_slot (list, index);
    slot = &list->slots[iter->run];
    iter->next = &slot->run->events[index - slot->first];
    iter->run_end = &slot->run->events[slot->run->length];
  }
}

const OndEvent *
ond_event_iter_next (OndEventIter *iter)
{
  if (iter->next == iter->run_end) {
    const Run *run;

    if (iter->run + 1 >= iter->list->n_slots)
      return NULL;

    run = iter->list->slots[++iter->run].run;
    iter->next = run->events;
    iter->run_end = &run->events[run->length];
  }

  return iter->next++;
}
