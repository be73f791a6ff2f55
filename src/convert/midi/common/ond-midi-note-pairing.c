#include "convert/midi/common/ond-midi-note-pairing.h"

#include <string.h>

/* A linked queue of notes. Links are note indices plus one, so that 0 means none. */
typedef struct {
  guint first;
  guint last;
} Queue;

typedef struct {
  Queue down;             /* Notes that are waiting for their note-off. */
  Queue unmatched;        /* Notes for which the file has no note-off. */
  Queue sustained;        /* Notes that are released, but held by a pedal. */
  OndTime stray_off_time; /* The time of the last note-off that found no note, plus one. */
  gboolean is_latched;    /* The sostenuto pedal holds this key. */
  gboolean is_active;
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
  guint8 active_keys[OND_N_KEYS]; /* The keys that may have notes; pedals visit only these. */
  guint n_active_keys;
  gboolean sustain;
  gboolean sostenuto;
  gboolean is_mono;
  OndTime now;
  OndMidiLosses *losses;
} Keyboard;

static gboolean
is_note_on (const OndMidiKeyEvent *event)
{
  return event->kind == OND_KEY_EVENT_NOTE_ON || event->kind == OND_KEY_EVENT_DRUM_ON;
}

/* Marks the note-ons that have no note-off, by matching ons and offs like brackets. Without
 * this, one missing off would give every later note of its key the end of the next. Returns the
 * number of notes. */
static guint
mark_missing_note_offs (GArray *key_events)
{
  guint n_offs[OND_N_KEYS] = { 0 };
  guint n_notes = 0;

  for (guint i = key_events->len; i-- > 0;) {
    OndMidiKeyEvent *event = &g_array_index (key_events, OndMidiKeyEvent, i);

    if (event->kind == OND_KEY_EVENT_NOTE_OFF) {
      n_offs[event->key]++;
    } else if (is_note_on (event)) {
      event->lacks_note_off = n_offs[event->key] == 0;
      n_offs[event->key] -= !event->lacks_note_off;
      n_notes++;
    } else if (event->kind <= OND_KEY_EVENT_END) {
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
end_sustained (Keyboard *self, Key *key)
{
  while (key->sustained.first) {
    OndMidiNote *note = &self->notes[pop (self, &key->sustained)];

    if (self->now > note->end)
      ond_midi_losses_add_at (self->losses, OND_LOSS_PEDAL, note->time);

    note->end = self->now;
  }
}

/* A pedal does not hold the released note if its key is already down again. */
static void
release (Keyboard *self, Key *key, guint index)
{
  self->notes[index].end = self->now;

  if ((self->sustain || key->is_latched) && !key->down.first && !self->links[index].is_drum)
    push (self, &key->sustained, index);
}

static void
end_unmatched (Keyboard *self, Key *key, OndTime started_before)
{
  while (key->unmatched.first && self->notes[key->unmatched.first - 1].time < started_before) {
    OndMidiNote *note = &self->notes[pop (self, &key->unmatched)];

    note->end = self->now;
    ond_midi_losses_add_at (self->losses, OND_LOSS_UNRELEASED, note->time);
  }
}

static void
release_all (Keyboard *self, Key *key)
{
  while (key->down.first)
    release (self, key, pop (self, &key->down));

  while (key->unmatched.first)
    release (self, key, pop (self, &key->unmatched));
}

static void
silence (Keyboard *self, Key *key)
{
  release_all (self, key);
  end_sustained (self, key);
}

static void
end_all_notes (Keyboard *self, Key *key)
{
  end_unmatched (self, key, G_MAXINT64);
  silence (self, key);
}

static void
follow_pedals (Keyboard *self, Key *key)
{
  key->is_latched &= self->sostenuto;

  if (!self->sustain && !key->is_latched)
    end_sustained (self, key);
}

static void
latch_key (Keyboard *self, Key *key)
{
  key->is_latched = key->down.first || key->unmatched.first || key->sustained.first;
}

static void
visit_active_keys (Keyboard *self, void (*visit) (Keyboard *self, Key *key))
{
  guint n_kept = 0;

  for (guint i = 0; i < self->n_active_keys; i++) {
    Key *key = &self->keys[self->active_keys[i]];

    visit (self, key);
    key->is_active =
      key->down.first || key->unmatched.first || key->sustained.first || key->is_latched;

    if (key->is_active)
      self->active_keys[n_kept++] = self->active_keys[i];
  }

  self->n_active_keys = n_kept;
}

static void
note_on (Keyboard *self, const OndMidiKeyEvent *event)
{
  Key *key = &self->keys[event->key];
  const guint index = self->n_notes++;
  const gboolean is_drum = event->kind == OND_KEY_EVENT_DRUM_ON;

  if (self->is_mono && !is_drum)
    visit_active_keys (self, silence);

  end_sustained (self, key);
  end_unmatched (self, key, self->now);

  self->links[index].is_drum = is_drum;
  self->notes[index] = (OndMidiNote){ .time = self->now,
                                      .end = self->now,
                                      .part = event->part,
                                      .glide_ms = event->glide_ms,
                                      .glide_semitones = event->glide_semitones,
                                      .key = event->pitch,
                                      .velocity = event->value };

  /* Programs that sort offs before ons write a zero-length note as an off followed by an on. */
  if (event->lacks_note_off && (is_drum || key->stray_off_time == self->now + 1))
    return;

  push (self, event->lacks_note_off ? &key->unmatched : &key->down, index);

  if (!key->is_active)
    self->active_keys[self->n_active_keys++] = event->key;

  key->is_active = TRUE;
}

static void
note_off (Keyboard *self, Key *key)
{
  if (key->down.first)
    release (self, key, pop (self, &key->down));
  else
    key->stray_off_time = self->now + 1;

  end_unmatched (self, key, G_MAXINT64);
}

static void
apply_event (Keyboard *self, const OndMidiKeyEvent *event)
{
  self->now = event->time;

  switch ((OndMidiKeyEventKind) event->kind) {
  case OND_KEY_EVENT_NOTE_OFF:
    note_off (self, &self->keys[event->key]);
    break;
  case OND_KEY_EVENT_ALL_NOTES_OFF:
    visit_active_keys (self, release_all);
    break;
  case OND_KEY_EVENT_ALL_SOUND_OFF:
    visit_active_keys (self, silence);
    break;
  case OND_KEY_EVENT_END:
    visit_active_keys (self, end_all_notes);
    break;
  case OND_KEY_EVENT_SUSTAIN:
    self->sustain = event->value;
    visit_active_keys (self, follow_pedals);
    break;
  case OND_KEY_EVENT_SOSTENUTO:
    if (event->value && !self->sostenuto)
      visit_active_keys (self, latch_key);

    self->sostenuto = event->value;
    visit_active_keys (self, follow_pedals);
    break;
  case OND_KEY_EVENT_MONO:
    self->is_mono = event->value;
    break;
  case OND_KEY_EVENT_NOTE_ON:
  case OND_KEY_EVENT_DRUM_ON:
  default:
    note_on (self, event);
  }
}

GArray *
ond_midi_pair_notes (GArray *key_events, OndTime end, OndMidiLosses *losses)
{
  const guint n_notes = mark_missing_note_offs (key_events);
  GArray *notes = g_array_sized_new (FALSE, FALSE, sizeof (OndMidiNote), n_notes);
  g_autofree Link *links = g_new (Link, n_notes);
  Keyboard self = { .links = links, .losses = losses };

  self.notes = (gpointer) g_array_set_size (notes, n_notes)->data;

  for (guint i = 0; i < key_events->len; i++)
    apply_event (&self, &g_array_index (key_events, OndMidiKeyEvent, i));

  apply_event (&self, &(OndMidiKeyEvent){ .time = end, .kind = OND_KEY_EVENT_END });

  return notes;
}

static int
compare_notes (gconstpointer a, gconstpointer b)
{
  const OndTime x = ((const OndMidiNote *) a)->time;
  const OndTime y = ((const OndMidiNote *) b)->time;

  return (x > y) - (x < y);
}

void
ond_midi_sort_notes (GArray *notes)
{
  g_array_sort (notes, compare_notes);
}

struct _OndMidiHeldNotes {
  GQueue keys[OND_SMF_N_CHANNELS][OND_N_KEYS]; /* Of indices plus one. */
};

OndMidiHeldNotes *
ond_midi_held_notes_new (void)
{
  return g_new0 (OndMidiHeldNotes, 1);
}

void
ond_midi_held_notes_free (OndMidiHeldNotes *self)
{
  for (guint channel = 0; channel < OND_SMF_N_CHANNELS; channel++) {
    for (guint key = 0; key < OND_N_KEYS; key++)
      g_queue_clear (&self->keys[channel][key]);
  }

  g_free (self);
}

void
ond_midi_held_notes_press (OndMidiHeldNotes *self, guint channel, guint8 key, guint index)
{
  g_queue_push_tail (&self->keys[channel][key], GUINT_TO_POINTER (index + 1));
}

gint
ond_midi_held_notes_release (OndMidiHeldNotes *self, guint channel, guint8 key)
{
  return GPOINTER_TO_INT (g_queue_pop_head (&self->keys[channel][key])) - 1;
}
