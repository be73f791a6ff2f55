/* Settles which note-offs a rewritten file has, and the times at which its events will be read. */

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/export/ond-midi-output-events.h"
#include "convert/midi/rewrite/ond-midi-rewrite-private.h"

static gboolean
is_key_edited (const OndMidiRewriter *self, guint id, guint key)
{
  return self->renews_offs || self->is_key_edited[id][key];
}

/* The notes of an edited key get exactly one note-off each. Those of other keys keep what they had.
 */
static gboolean
is_wanted (const OndMidiRewriter *self, const OndSmfEntry *entry, guint *n_held)
{
  const guint id = entry->message.channel;
  const guint key = entry->message.first;

  switch ((OndEntryRole) entry->role) {
  case OND_ENTRY_REMOVED:
    return FALSE;
  case OND_ENTRY_NOTE_META:
    return !is_key_edited (self, entry->index / OND_N_KEYS, entry->index % OND_N_KEYS);
  case OND_ENTRY_SPARE_OFF:
    return !is_key_edited (self, id, key);
  case OND_ENTRY_STRAY_OFF:
    return !is_key_edited (self, id, key) || n_held[id * OND_N_KEYS + key] == 0;
  case OND_ENTRY_OFF:
  case OND_ENTRY_ADDED_OFF:
    n_held[id * OND_N_KEYS + key]--;
    return entry->role == OND_ENTRY_OFF || is_key_edited (self, id, key);
  case OND_ENTRY_START:
    n_held[id * OND_N_KEYS + key] += entry->message.kind == OND_SMF_NOTE_ON;
    return TRUE;
  case OND_ENTRY_UNPLAYED:
  case OND_ENTRY_ADDED_MARKER:
  default:
    return TRUE;
  }
}

void
ond_rewriter_remove_unwanted (OndMidiRewriter *self)
{
  guint n_held[OND_N_TRACKS * OND_N_KEYS] = { 0 };
  guint n_kept = 0;

  for (guint i = 0; i < self->entries->len; i++) {
    if (is_wanted (self, ond_rewriter_get (self, i), n_held))
      *ond_rewriter_get (self, n_kept++) = *ond_rewriter_get (self, i);
  }

  g_array_set_size (self->entries, n_kept);
}

static OndPlacedEvent *
get_placed (const OndMidiRewriter *self, const OndSmfEntry *entry)
{
  const gboolean has_event = entry->role == OND_ENTRY_START || entry->role == OND_ENTRY_OFF ||
                             entry->role == OND_ENTRY_ADDED_OFF;

  return has_event ? &g_array_index (self->events, OndPlacedEvent, entry->index) : NULL;
}

/* If only moved events are at the tick of the entry @first, shifts them to a tick that Egg plays at
 * their millisecond. */
static void
nudge_tick (OndMidiRewriter *self, const OndMidiClock *clock, guint first)
{
  const gint64 tick = ond_rewriter_get (self, first)->message.tick;
  OndTime time = 0;
  gint64 nudged;
  guint end = first;

  /* The end of the longest track stops this loop. */
  for (; ond_rewriter_get (self, end)->message.tick == tick; end++) {
    const OndSmfEntry *entry = ond_rewriter_get (self, end);
    const OndPlacedEvent *placed = get_placed (self, entry);

    if (entry->role == OND_ENTRY_ADDED_MARKER) {
      time = ((const OndSection *) self->song->sections->pdata[entry->index])->time;
      continue;
    }

    if (!placed || !placed->is_moved || (entry->order >= 0 && entry->order < self->n_own))
      return;

    time = entry->role == OND_ENTRY_START ? placed->event->time : ond_event_get_end (placed->event);
  }

  nudged = ond_midi_clock_find_tick (clock, ond_time_to_ms (time), tick,
                                     ond_rewriter_get (self, end)->message.tick - 1);

  for (guint i = first; nudged > clock->tick && i < end; i++)
    ond_rewriter_get (self, i)->message.tick = nudged;
}

static void
add_note_meta (OndMidiRewriter *self, OndSmfEntry on)
{
  OndPlacedEvent *placed = get_placed (self, &on);
  const OndEvent *note = placed->event;
  const OndNoteMeta meta = {
    .written_ms = (guint32) (placed->release_ms - placed->start_ms),
    .held_ms = (guint32) ond_rewriter_get_held_ms (self, placed),
    .key = note->key,
    .is_softest = note->velocity == 0,
    .is_paired = (note->flags & OND_EVENT_PAIRED) != 0,
  };
  GByteArray *payload;

  if (!ond_midi_check_note (self->song, placed->channel, &meta, self->report))
    return;

  payload = ond_rewriter_new_payload (self);
  ond_private_meta_put_note (payload, &meta);
  ond_rewriter_add_meta (self, on.message.track, on.message.tick, OND_META_SEQUENCER, payload)
    ->order = on.order - 1;
}

gint64
ond_rewriter_get_held_ms (const OndMidiRewriter *self, const OndPlacedEvent *placed)
{
  const OndTime end = ond_event_get_end (placed->event);

  if (placed->end_ms >= 0 && end <= self->length)
    return placed->end_ms - placed->start_ms;

  return ond_time_to_ms (end) - ond_time_to_ms (placed->event->time);
}

void
ond_rewriter_time_events (OndMidiRewriter *self, OndMidiClock clock)
{
  g_autoptr (OndMidiHeldNotes) held = ond_midi_held_notes_new ();
  /* Ondine's own files have ticks to spare. In others, an event on a beat stays there. */
  const gboolean can_nudge =
    !clock.rounded && ond_byte_reader_get_left (&self->prescan->song_meta) > 0;
  const guint n_entries = self->entries->len;

  for (guint i = 0; i < n_entries; i++) {
    const OndSmfEntry *entry = ond_rewriter_get (self, i);
    const OndSmfMessage *message = &entry->message;
    OndPlacedEvent *placed = get_placed (self, entry);
    gint released = -1;

    if (can_nudge && message->tick > clock.tick && clock.tick_ms <= 1)
      nudge_tick (self, &clock, i);

    ond_midi_clock_read (&clock, message);

    if (entry->role == OND_ENTRY_START)
      placed->start_ms = placed->release_ms = clock.ms;
    else if (placed)
      placed->end_ms = clock.ms;

    if (message->kind == OND_SMF_NOTE_ON)
      ond_midi_held_notes_press (held, message->channel, message->first, entry->index);
    else if (message->kind == OND_SMF_NOTE_OFF)
      released = ond_midi_held_notes_release (held, message->channel, message->first);

    if (released >= 0)
      g_array_index (self->events, OndPlacedEvent, released).release_ms = clock.ms;
  }

  /* Leave room in the order for a meta before each entry. */
  for (guint i = 0; i < n_entries; i++) {
    OndSmfEntry *entry = ond_rewriter_get (self, i);

    entry->order = 2 * (gint64) i;

    if (entry->message.kind == OND_SMF_NOTE_ON &&
        is_key_edited (self, entry->message.channel, entry->message.first))
      add_note_meta (self, *entry);
  }
}
