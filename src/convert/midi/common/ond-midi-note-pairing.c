#include "convert/midi/common/ond-midi-note-pairing.h"

#include "model/ond-limits.h"

#include <string.h>

/* A queue of notes, chained through their indices plus one. */
typedef struct {
  guint first;
  guint last;
} Queue;

typedef struct {
  Queue down;         /* Their note-offs are to come. */
  Queue unended;      /* They have none. */
  Queue ringing;      /* Released, but held by a pedal. */
  OndTime stray_time; /* Of the last note-off that found no note, plus one. */
  gboolean is_caught; /* By the sostenuto pedal. */
  gboolean is_listed;
} Key;

typedef struct {
  guint next;
  gboolean is_drum;
} Link;

typedef struct {
  OndMidiNote *notes;
  Link *links;
  guint n_notes;
  Key keys[OND_N_KEYS];
  guint8 busy_keys[OND_N_KEYS]; /* Those that may have notes, so that a pedal need not visit all. */
  guint n_busy_keys;
  gboolean sustain;
  gboolean sostenuto;
  gboolean is_mono;
  OndTime now;
  OndMidiTally *tally;
} Keyboard;

static gboolean
is_strike (const OndStroke *stroke)
{
  return stroke->kind == OND_STROKE_NOTE || stroke->kind == OND_STROKE_DRUM;
}

/* Finds the notes that have no note-off, by matching ons and offs as brackets. Otherwise one
 * missing off would hand every later note of its key the end of the next. Returns the number of
 * notes. */
static guint
mark_unended (GArray *strokes)
{
  guint n_offs[OND_N_KEYS] = { 0 };
  guint n_notes = 0;

  for (guint i = strokes->len; i-- > 0;) {
    OndStroke *stroke = &g_array_index (strokes, OndStroke, i);

    if (stroke->kind == OND_STROKE_RELEASE) {
      n_offs[stroke->key]++;
    } else if (is_strike (stroke)) {
      stroke->is_unended = n_offs[stroke->key] == 0;
      n_offs[stroke->key] -= !stroke->is_unended;
      n_notes++;
    } else if (stroke->kind <= OND_STROKE_END) {
      memset (n_offs, 0, sizeof n_offs);
    }
  }

  return n_notes;
}

static void
push (Keyboard *self, Queue *queue, guint index)
{
  self->links[index].next = 0;

  if (queue->first)
    self->links[queue->last - 1].next = index + 1;
  else
    queue->first = index + 1;

  queue->last = index + 1;
}

static guint
pop (Keyboard *self, Queue *queue)
{
  const guint index = queue->first - 1;

  queue->first = self->links[index].next;

  return index;
}

static void
stop_ringing (Keyboard *self, Key *key)
{
  while (key->ringing.first) {
    OndMidiNote *note = &self->notes[pop (self, &key->ringing)];

    ond_midi_tally_add (self->tally, OND_TALLY_PEDAL, self->now > note->end);
    note->end = self->now;
  }
}

/* A note whose key was struck again does not ring on beside the new one. */
static void
release (Keyboard *self, Key *key, guint index)
{
  self->notes[index].end = self->now;

  if ((self->sustain || key->is_caught) && !key->down.first && !self->links[index].is_drum)
    push (self, &key->ringing, index);
}

static void
end_unended (Keyboard *self, Key *key, OndTime started_before)
{
  while (key->unended.first && self->notes[key->unended.first - 1].time < started_before) {
    self->notes[pop (self, &key->unended)].end = self->now;
    ond_midi_tally_add (self->tally, OND_TALLY_UNRELEASED, 1);
  }
}

static void
release_all (Keyboard *self, Key *key)
{
  while (key->down.first)
    release (self, key, pop (self, &key->down));

  while (key->unended.first)
    release (self, key, pop (self, &key->unended));
}

static void
silence (Keyboard *self, Key *key)
{
  release_all (self, key);
  stop_ringing (self, key);
}

static void
abandon (Keyboard *self, Key *key)
{
  end_unended (self, key, G_MAXINT64);
  silence (self, key);
}

static void
follow_pedals (Keyboard *self, Key *key)
{
  key->is_caught &= self->sostenuto;

  if (!self->sustain && !key->is_caught)
    stop_ringing (self, key);
}

static void
catch_key (Keyboard *self, Key *key)
{
  key->is_caught = key->down.first || key->unended.first || key->ringing.first;
}

static void
visit_busy_keys (Keyboard *self, void (*visit) (Keyboard *self, Key *key))
{
  guint n_kept = 0;

  for (guint i = 0; i < self->n_busy_keys; i++) {
    Key *key = &self->keys[self->busy_keys[i]];

    visit (self, key);
    key->is_listed = key->down.first || key->unended.first || key->ringing.first || key->is_caught;

    if (key->is_listed)
      self->busy_keys[n_kept++] = self->busy_keys[i];
  }

  self->n_busy_keys = n_kept;
}

static void
strike (Keyboard *self, const OndStroke *stroke)
{
  Key *key = &self->keys[stroke->key];
  const guint index = self->n_notes++;
  const gboolean is_drum = stroke->kind == OND_STROKE_DRUM;

  if (self->is_mono && !is_drum)
    visit_busy_keys (self, silence);

  stop_ringing (self, key);
  end_unended (self, key, self->now);

  self->links[index].is_drum = is_drum;
  self->notes[index] = (OndMidiNote){ .time = self->now,
                                      .end = self->now,
                                      .part = stroke->part,
                                      .key = stroke->pitch,
                                      .velocity = stroke->value };

  /* Programs that sort offs ahead of ons write a note of no length the wrong way round. */
  if (stroke->is_unended && (is_drum || key->stray_time == self->now + 1))
    return;

  push (self, stroke->is_unended ? &key->unended : &key->down, index);

  if (!key->is_listed)
    self->busy_keys[self->n_busy_keys++] = stroke->key;

  key->is_listed = TRUE;
}

static void
lift (Keyboard *self, Key *key)
{
  if (key->down.first)
    release (self, key, pop (self, &key->down));
  else
    key->stray_time = self->now + 1;

  end_unended (self, key, G_MAXINT64);
}

static void
play_stroke (Keyboard *self, const OndStroke *stroke)
{
  self->now = stroke->time;

  switch ((OndStrokeKind) stroke->kind) {
  case OND_STROKE_RELEASE:
    lift (self, &self->keys[stroke->key]);
    break;
  case OND_STROKE_RELEASE_ALL:
    visit_busy_keys (self, release_all);
    break;
  case OND_STROKE_SILENCE:
    visit_busy_keys (self, silence);
    break;
  case OND_STROKE_END:
    visit_busy_keys (self, abandon);
    break;
  case OND_STROKE_SUSTAIN:
    self->sustain = stroke->value;
    visit_busy_keys (self, follow_pedals);
    break;
  case OND_STROKE_SOSTENUTO:
    if (stroke->value && !self->sostenuto)
      visit_busy_keys (self, catch_key);

    self->sostenuto = stroke->value;
    visit_busy_keys (self, follow_pedals);
    break;
  case OND_STROKE_MONO:
    self->is_mono = stroke->value;
    break;
  case OND_STROKE_NOTE:
  case OND_STROKE_DRUM:
  default:
    strike (self, stroke);
  }
}

GArray *
ond_midi_keys_play (GArray *strokes, OndTime end, OndMidiTally *tally)
{
  const guint n_notes = mark_unended (strokes);
  GArray *notes = g_array_sized_new (FALSE, FALSE, sizeof (OndMidiNote), n_notes);
  g_autofree Link *links = g_new (Link, n_notes);
  Keyboard self = { .links = links, .tally = tally };

  self.notes = (gpointer) g_array_set_size (notes, n_notes)->data;

  for (guint i = 0; i < strokes->len; i++)
    play_stroke (&self, &g_array_index (strokes, OndStroke, i));

  play_stroke (&self, &(OndStroke){ .time = end, .kind = OND_STROKE_END });

  return notes;
}
