/* Each instrument owns some columns, and borrows another's only when its own are busy. Among its
 * own it takes the one with the fewest cells, because the file pads every column to the longest. */

#include "convert/aaf/ond-aaf-voice-allocation.h"

#include "model/ond-aaf-song.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>

enum {
  NO_INSTRUMENT = OND_N_TRACKS
};

typedef struct {
  guint owner;
  guint last_instrument; /* The instrument of its last note. */
  guint n_cells;
  guint32 end;
  guint32 release_end; /* When the release of its last note is over. */
} Column;

/* For each n, how many of an instrument's notes start while n of its columns are busy. */
typedef struct {
  guint n_notes_above[OND_AAF_MAX_COLUMNS + 1];
  guint32 ends[OND_AAF_MAX_COLUMNS];
  guint n_owned;
} Demand;

static void
add_demand (Demand *self, const OndAafNote *note)
{
  guint i = 0;

  for (; self->ends[i] > note->start; i++)
    self->n_notes_above[i]++;

  self->n_notes_above[i]++;
  self->ends[i] = note->end;
}

/* Gives out the columns one by one, each to the instrument with the most notes that need it. */
static guint
assign_owners (const GArray *notes, guint limit, Column *columns)
{
  g_autofree Demand *demands = g_new0 (Demand, OND_N_TRACKS);
  guint n_columns = 0;

  for (guint i = 0; i < notes->len; i++) {
    const OndAafNote *note = &g_array_index (notes, OndAafNote, i);

    if (note->end > note->start)
      add_demand (&demands[note->instrument], note);
  }

  for (guint i = 0; i < limit; i++) {
    Demand *best = demands;

    for (Demand *other = demands; other < demands + OND_N_TRACKS; other++) {
      if (other->n_notes_above[other->n_owned] > best->n_notes_above[best->n_owned])
        best = other;
    }

    best->n_owned += best->n_notes_above[best->n_owned] > 0;
  }

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (guint i = 0; i < demands[id].n_owned; i++)
      columns[n_columns++] = (Column){ .owner = id, .last_instrument = NO_INSTRUMENT };
  }

  return n_columns;
}

/* Lower is better. @owner_next_start is when the column's owner next starts a note. */
static guint64
get_cost (const Column *self, const OndAafNote *note, guint32 owner_next_start)
{
  const gboolean is_borrowed = self->owner != note->instrument;
  const gboolean changes_tone =
    self->last_instrument != note->instrument && self->last_instrument != NO_INSTRUMENT;
  const gboolean blocks_owner = is_borrowed && owner_next_start < note->end;
  const gboolean cuts_release = self->release_end > note->start;
  const guint64 rank = is_borrowed << 3 | blocks_owner << 2 | changes_tone << 1 | cuts_release;

  return rank << 32 | (self->n_cells + (self->end < note->start));
}

/* Returns the start of each note's successor in its instrument. @firsts gets the first starts. */
static guint32 *
dup_next_starts (const GArray *notes, guint32 firsts[OND_N_TRACKS])
{
  guint32 *starts = g_new (guint32, notes->len);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    firsts[id] = G_MAXUINT32;

  for (guint i = notes->len; i-- > 0;) {
    const OndAafNote *note = &g_array_index (notes, OndAafNote, i);

    starts[i] = firsts[note->instrument];

    if (note->end > note->start)
      firsts[note->instrument] = note->start;
  }

  return starts;
}

guint
ond_aaf_assign_columns (GArray *notes, guint limit)
{
  Column columns[OND_AAF_MAX_COLUMNS];
  const guint n_columns = assign_owners (notes, limit, columns);
  guint32 next_start_by_instrument[OND_N_TRACKS];
  g_autofree guint32 *next_starts = dup_next_starts (notes, next_start_by_instrument);

  for (guint i = 0; i < notes->len; i++) {
    OndAafNote *note = &g_array_index (notes, OndAafNote, i);
    guint64 best_cost = G_MAXUINT64;
    Column *best = NULL;

    if (note->end == note->start)
      continue;

    for (Column *column = columns; column < columns + n_columns; column++) {
      const guint64 cost = column->end <= note->start
                             ? get_cost (column, note, next_start_by_instrument[column->owner])
                             : G_MAXUINT64;

      if (cost < best_cost) {
        best_cost = cost;
        best = column;
      }
    }

    /* ond_aaf_limit_polyphony() guarantees a free column. */
    g_assert (best);

    note->column = (guint8) (best - columns);
    best->n_cells += 1 + (best->end < note->start);
    best->last_instrument = note->instrument;
    best->end = note->end;
    best->release_end = note->end + note->release_ms;
    next_start_by_instrument[note->instrument] = next_starts[i];
  }

  return n_columns;
}

enum {
  /* A shorter note is only a click, so such a note is dropped rather than shortened. */
  SHORTEST_MS = 20
};

/* How important it is that a note keeps its column, from the least to the most. */
typedef enum {
  PRIORITY_TAIL, /* Its key is already released. */
  PRIORITY_INNER_END,
  PRIORITY_BLIP,
  PRIORITY_BASS_END,
  PRIORITY_MELODY_END, /* A melody note in its second half. */
  PRIORITY_DOUBLING,   /* An inner note whose pitch class another note has. */
  PRIORITY_INNER,
  PRIORITY_BASS,
  PRIORITY_MELODY,
} Priority;

typedef struct {
  OndAafNote *note;
  Priority priority;
} Voice;

static gboolean
can_be_shortened (const OndAafNote *note, guint32 now)
{
  return now - note->start >= SHORTEST_MS ||
         (note->held_end > note->start && note->held_end <= now);
}

static gboolean
is_tail (const OndAafNote *note, guint32 now)
{
  return note->held_end <= now && can_be_shortened (note, now);
}

/* Compares keys in @direction. On equal keys, the newer and then the louder note wins. */
static gboolean
outranks (const OndAafNote *note, const OndAafNote *other, int direction)
{
  if (!other)
    return TRUE;

  if (note->key != other->key)
    return (note->key - other->key) * direction > 0;

  return note->start != other->start ? note->start > other->start : note->volume > other->volume;
}

static void
prioritize (Voice *voices, guint n_voices, guint32 now)
{
  const OndAafNote *melody = NULL;
  const OndAafNote *bass = NULL;
  guint pitch_classes = 0;

  for (guint i = 0; i < n_voices; i++) {
    const OndAafNote *note = voices[i].note;

    if (!note->is_blip && !is_tail (note, now)) {
      melody = outranks (note, melody, +1) ? note : melody;
      bass = outranks (note, bass, -1) ? note : bass;
    }
  }

  if (melody && bass)
    pitch_classes = 1U << melody->key % OND_KEYS_PER_OCTAVE | 1U << bass->key % OND_KEYS_PER_OCTAVE;

  for (guint i = 0; i < n_voices; i++) {
    const OndAafNote *note = voices[i].note;
    const gboolean is_old = can_be_shortened (note, now);
    const guint pitch_class = 1U << note->key % OND_KEYS_PER_OCTAVE;

    if (is_tail (note, now)) {
      voices[i].priority = PRIORITY_TAIL;
    } else if (note == melody) {
      const gboolean is_half_over = is_old && now - note->start >= note->held_end - now;

      voices[i].priority = is_half_over ? PRIORITY_MELODY_END : PRIORITY_MELODY;
    } else if (note == bass) {
      voices[i].priority = is_old ? PRIORITY_BASS_END : PRIORITY_BASS;
    } else if (is_old) {
      voices[i].priority = PRIORITY_INNER_END;
    } else if (note->is_blip) {
      voices[i].priority = PRIORITY_BLIP;
    } else {
      voices[i].priority = pitch_classes & pitch_class ? PRIORITY_DOUBLING : PRIORITY_INNER;
      pitch_classes |= pitch_class;
    }
  }
}

/* Sorts by falling priority, and then puts the newest, the loudest and the highest first. */
static int
compare_voices (gconstpointer a, gconstpointer b)
{
  const Voice *x = a;
  const Voice *y = b;

  if (x->priority != y->priority)
    return x->priority > y->priority ? -1 : 1;

  if (x->note->start != y->note->start)
    return x->note->start > y->note->start ? -1 : 1;

  if (x->note->volume != y->note->volume)
    return y->note->volume - x->note->volume;

  /* Low drums come first, because they carry the beat. */
  return x->note->is_blip ? x->note->key - y->note->key : y->note->key - x->note->key;
}

static void
remove_ended (GArray *voices, guint32 now)
{
  guint n_kept = 0;

  for (guint i = 0; i < voices->len; i++) {
    if (g_array_index (voices, Voice, i).note->end > now)
      g_array_index (voices, Voice, n_kept++) = g_array_index (voices, Voice, i);
  }

  g_array_set_size (voices, n_kept);
}

void
ond_aaf_limit_polyphony (GArray *notes, guint limit, OndReport *report)
{
  g_autoptr (GArray) voices = g_array_new (FALSE, FALSE, sizeof (Voice));
  guint n_shortened = 0;
  guint n_dropped = 0;

  for (guint next = 0; next < notes->len;) {
    const guint32 now = g_array_index (notes, OndAafNote, next).start;

    remove_ended (voices, now);

    for (; next < notes->len && g_array_index (notes, OndAafNote, next).start == now; next++) {
      const Voice voice = { &g_array_index (notes, OndAafNote, next) };

      g_array_append_val (voices, voice);
    }

    if (voices->len <= limit)
      continue;

    prioritize ((Voice *) voices->data, voices->len, now);
    g_array_sort (voices, compare_voices);

    for (guint i = limit; i < voices->len; i++) {
      OndAafNote *note = g_array_index (voices, Voice, i).note;

      note->end = can_be_shortened (note, now) ? now : note->start;
      n_shortened += note->end > note->start;
      n_dropped += note->end == note->start;
    }
  }

  ond_report_add (report, OND_REPORT_DROPPED, n_dropped,
                  _ ("A note was dropped, as no channel was free"));
  ond_report_add (report, OND_REPORT_APPROXIMATED, n_shortened,
                  _ ("A note was shortened to free a channel"));
}
