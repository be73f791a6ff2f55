#include "model/ond-event-list.h"

#include <string.h>

enum {
  MAX_RUN_LENGTH = 512,
  /* Shorter runs are rebuilt with their neighbors, so that edits do not fragment the list. */
  MIN_SHARED_LENGTH = 64,
};

/* Runs are compared as bytes, so an event must have no padding. */
G_STATIC_ASSERT (sizeof (OndEvent) == 24);

typedef struct {
  guint length;
  OndTime max_duration;
  OndTime end;
  OndEvent events[];
} Run;

typedef struct {
  Run *run;
  guint first; /* The index in the list of the run's first event. */
} RunEntry;

struct _OndEventList {
  RunEntry *entries;
  guint n_runs;
  guint length;
  OndTime max_duration;
  OndTime end;
};

static void
clear_list (gpointer data)
{
  OndEventList *self = data;

  for (guint i = 0; i < self->n_runs; i++)
    g_atomic_rc_box_release (self->entries[i].run);

  g_free (self->entries);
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

  /* The events that come after all of the left half are in place already. */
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
append_run (OndEventList *self, GArray *entries, Run *run)
{
  const RunEntry entry = { run, self->length };

  g_array_append_val (entries, entry);
  self->length += run->length;
  self->max_duration = MAX (self->max_duration, run->max_duration);
  self->end = MAX (self->end, run->end);
}

/* Copies events into runs of even length until the list holds @length of them. */
static void
append_new_runs (OndEventList *self, GArray *entries, const OndEvent *events, guint length)
{
  while (self->length < length) {
    const guint n_left = length - self->length;
    const guint n_events = n_left / ((n_left + MAX_RUN_LENGTH - 1) / MAX_RUN_LENGTH);
    Run *run = g_atomic_rc_box_alloc0 (sizeof (Run) + n_events * sizeof (OndEvent));

    run->length = n_events;
    memcpy (run->events, events + self->length, n_events * sizeof (OndEvent));

    for (guint i = 0; i < n_events; i++) {
      run->max_duration = MAX (run->max_duration, run->events[i].duration);
      run->end = MAX (run->end, ond_event_get_end (&run->events[i]));
    }

    append_run (self, entries, run);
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
  GArray *entries;

  if (events->len == 0)
    return ond_event_list_new_empty ();

  for (guint i = 0; i < events->len; i++) {
    if (data[i].id == 0)
      data[i].id = make_id ();
  }

  sort_events (data, events->len);

  self = g_atomic_rc_box_new0 (OndEventList);
  entries = g_array_new (FALSE, FALSE, sizeof (RunEntry));

  for (guint i = 0; previous && i < previous->n_runs; i++) {
    Run *run = previous->entries[i].run;
    guint index = self->length;

    if (run->length >= MIN_SHARED_LENGTH && find_run (run, data, events->len, &index)) {
      append_new_runs (self, entries, data, index);
      append_run (self, entries, g_atomic_rc_box_acquire (run));
    }
  }

  append_new_runs (self, entries, data, events->len);

  self->n_runs = entries->len;
  self->entries = (gpointer) g_array_free (entries, FALSE);

  return self;
}

guint
ond_event_list_get_length (const OndEventList *self)
{
  return self->length;
}

static guint
find_run_index (const OndEventList *self, guint index)
{
  guint low = 0;
  guint high = self->n_runs;

  while (high - low > 1) {
    const guint middle = low + (high - low) / 2;

    if (self->entries[middle].first <= index)
      low = middle;
    else
      high = middle;
  }

  return low;
}

static void
append_range (GArray *events, const OndEventList *self, guint first, guint end)
{
  for (guint i = find_run_index (self, first); first < end; i++) {
    const RunEntry *entry = &self->entries[i];
    const guint stop = MIN (end, entry->first + entry->run->length);

    g_array_append_vals (events, &entry->run->events[first - entry->first], stop - first);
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
share_runs (OndEventList *self, GArray *entries, const OndEventList *from, guint first, guint end)
{
  for (guint i = first; i < end; i++)
    append_run (self, entries, g_atomic_rc_box_acquire (from->entries[i].run));
}

OndEventList *
ond_event_list_splice (const OndEventList *self, guint first, guint end, const GArray *events)
{
  g_autoptr (GArray) affected = ond_event_array_new ();
  g_autoptr (OndEventList) middle = NULL;
  OndTime earliest = G_MAXINT64 - 1;
  OndTime latest = G_MININT64;
  OndEventList *list;
  GArray *entries;
  guint first_run;
  guint end_run;

  for (guint i = 0; i < events->len; i++) {
    earliest = MIN (earliest, g_array_index (events, OndEvent, i).time);
    latest = MAX (latest, g_array_index (events, OndEvent, i).time);
  }

  /* Rebuild whole runs, from the first to the last that the old or the new events touch. */
  first_run = find_run_index (self, MIN (first, ond_event_list_search (self, earliest)));
  end_run = MIN (find_run_index (self, MAX (end, ond_event_list_search (self, latest + 1))) + 1,
                 self->n_runs);

  append_range (affected, self, self->n_runs ? self->entries[first_run].first : 0, first);
  g_array_append_vals (affected, events->data, events->len);
  append_range (affected, self, end,
                end_run < self->n_runs ? self->entries[end_run].first : self->length);
  middle = ond_event_list_new (affected, self);

  list = g_atomic_rc_box_new0 (OndEventList);
  entries = g_array_new (FALSE, FALSE, sizeof (RunEntry));
  share_runs (list, entries, self, 0, first_run);
  share_runs (list, entries, middle, 0, middle->n_runs);
  share_runs (list, entries, self, end_run, self->n_runs);
  list->n_runs = entries->len;
  list->entries = (gpointer) g_array_free (entries, FALSE);

  return list;
}

const OndEvent *
ond_event_list_get (const OndEventList *self, guint index)
{
  const RunEntry *entry;

  g_assert (index < self->length);

  entry = &self->entries[find_run_index (self, index)];

  return &entry->run->events[index - entry->first];
}

guint
ond_event_list_search (const OndEventList *self, OndTime time)
{
  guint low = 0;
  guint high = self->n_runs;
  const RunEntry *entry;

  while (low < high) {
    const guint middle = low + (high - low) / 2;
    const Run *run = self->entries[middle].run;

    if (run->events[run->length - 1].time < time)
      low = middle + 1;
    else
      high = middle;
  }

  if (low == self->n_runs)
    return self->length;

  entry = &self->entries[low];

  return entry->first + search_events (entry->run->events, 0, entry->run->length, time);
}

OndTime
ond_event_list_get_max_duration (const OndEventList *self)
{
  return self->max_duration;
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

/* Collects the events of each list that the other lacks, and maybe some that start with them. */
static void
collect_differences (const OndEventList *a,
                     const OndEventList *b,
                     GPtrArray *only_a,
                     GPtrArray *only_b)
{
  OndEventIter a_iter;
  OndEventIter b_iter;
  const OndEvent *x;
  const OndEvent *y;

  ond_event_iter_init (&a_iter, a, 0);
  ond_event_iter_init (&b_iter, b, 0);
  x = ond_event_iter_next (&a_iter);
  y = ond_event_iter_next (&b_iter);

  while (x || y) {
    if (x && y && memcmp (x, y, sizeof *x) == 0) {
      if (x == y)
        a_iter.next = b_iter.next = a_iter.run_end;

      x = ond_event_iter_next (&a_iter);
      y = ond_event_iter_next (&b_iter);
    } else if (x && (!y || x->time <= y->time)) {
      g_ptr_array_add (only_a, (gpointer) x);
      x = ond_event_iter_next (&a_iter);
    } else {
      g_ptr_array_add (only_b, (gpointer) y);
      y = ond_event_iter_next (&b_iter);
    }
  }
}

GArray *
ond_event_list_diff (const OndEventList *before, const OndEventList *after)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (OndEventChange));
  g_autoptr (GPtrArray) removed = g_ptr_array_new ();
  g_autoptr (GPtrArray) added = g_ptr_array_new ();
  g_autoptr (GHashTable) unpaired = g_hash_table_new (g_int_hash, g_int_equal);

  collect_differences (before, after, removed, added);

  for (guint i = 0; i < added->len; i++)
    g_hash_table_insert (unpaired, &((OndEvent *) added->pdata[i])->id, added->pdata[i]);

  for (guint i = 0; i < removed->len; i++) {
    const OndEvent *event = removed->pdata[i];
    const OndEventChange change = { event, g_hash_table_lookup (unpaired, &event->id) };

    g_hash_table_remove (unpaired, &event->id);

    if (!change.after || memcmp (event, change.after, sizeof *event) != 0)
      g_array_append_val (changes, change);
  }

  for (guint i = 0; i < added->len; i++) {
    const OndEventChange change = { NULL, added->pdata[i] };

    if (g_hash_table_contains (unpaired, &change.after->id))
      g_array_append_val (changes, change);
  }

  return changes;
}

gsize
ond_event_list_get_unshared_size (const OndEventList *self, const OndEventList *other)
{
  g_autoptr (GHashTable) shared = NULL;
  gsize size = self->n_runs * sizeof (RunEntry);

  if (self == other || self->length == 0)
    return 0;

  shared = g_hash_table_new (NULL, NULL);

  for (guint i = 0; other && i < other->n_runs; i++)
    g_hash_table_add (shared, other->entries[i].run);

  for (guint i = 0; i < self->n_runs; i++) {
    if (!g_hash_table_contains (shared, self->entries[i].run))
      size += g_atomic_rc_box_get_size (self->entries[i].run);
  }

  return size;
}

void
ond_event_iter_init (OndEventIter *iter, const OndEventList *list, guint index)
{
  *iter = (OndEventIter){ .list = list, .run = list->n_runs };

  if (index < list->length) {
    const RunEntry *entry;

    iter->run = find_run_index (list, index);
    entry = &list->entries[iter->run];
    iter->next = &entry->run->events[index - entry->first];
    iter->run_end = &entry->run->events[entry->run->length];
  }
}

const OndEvent *
ond_event_iter_next (OndEventIter *iter)
{
  if (iter->next == iter->run_end) {
    const Run *run;

    if (iter->run + 1 >= iter->list->n_runs)
      return NULL;

    run = iter->list->entries[++iter->run].run;
    iter->next = run->events;
    iter->run_end = &run->events[run->length];
  }

  return iter->next++;
}
