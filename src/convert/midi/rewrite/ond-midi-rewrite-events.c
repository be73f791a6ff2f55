/* Brings the notes, wheel moves, loop point and end of an Egg file up to date. */

#include "convert/midi/common/ond-midi-markers.h"
#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/export/ond-midi-channel-setup.h"
#include "convert/midi/export/ond-midi-output-events.h"
#include "convert/midi/rewrite/ond-midi-rewrite-private.h"
#include "model/ond-quantized-event.h"

#include <math.h>

enum {
  NO_ENTRY = -1,
  NO_TRACK = -1,
  EXACT_US = 2, /* The error in a time that was computed from a beat. */
};

/* The entries that an event was read from. */
typedef struct {
  gint start;
  gint off;
} Source;

typedef struct {
  OndMidiRewriter *rewriter;
  const OndMidiEdits *edits;
  GArray *sources[OND_N_TRACKS][OND_N_LANES]; /* By the ids that channels have after the edit. */
  gint tracks[OND_N_TRACKS];                  /* Where each channel's new events go. */
  gboolean
    uses_silent_note_ons[OND_N_TRACKS]; /* New messages are spelled as the file spells its own. */
  gboolean uses_running_status;
  OndTime old_length;
  gint loop; /* The entry of the loop point. */
  gboolean is_loop_moved;
} Merge;

static OndSmfEntry *
get_entry (const Merge *self, gint index)
{
  return ond_rewriter_get (self->rewriter, (guint) index);
}

static const OndEvent *
get_old_event (const Merge *self, guint id, OndLane lane, gint index)
{
  return ond_event_list_get (self->edits->before->events[self->edits->old_ids[id]][lane],
                             (guint) index);
}

static void
find_off_source (Merge *self, OndMidiHeldNotes *held, gint index)
{
  OndSmfEntry *entry = get_entry (self, index);
  const guint id = entry->message.channel;
  const gint note = ond_midi_held_notes_release (held, id, entry->message.first);

  self->uses_silent_note_ons[id] = entry->is_silent_note_on;
  entry->role = note < 0 ? OND_ENTRY_STRAY_OFF : OND_ENTRY_SPARE_OFF;

  if (note >= 0 &&
      self->rewriter->old_times[index] ==
        MIN (ond_event_get_end (get_old_event (self, id, OND_LANE_NOTES, note)), self->old_length))
    g_array_index (self->sources[id][OND_LANE_NOTES], Source, note).off = index;
}

/* Reading makes one event of each note-on and wheel message, in order. */
static void
find_sources (Merge *self)
{
  g_autoptr (OndMidiHeldNotes) held = ond_midi_held_notes_new ();

  for (gint i = 0; i < (gint) self->rewriter->n_own; i++) {
    OndSmfEntry *entry = get_entry (self, i);
    const OndSmfMessage *message = &entry->message;
    const Source source = { i, NO_ENTRY };

    if (entry->role == OND_ENTRY_REMOVED)
      continue;

    self->uses_running_status |= entry->omits_status;

    if (ond_smf_message_has_channel (message) &&
        (self->tracks[message->channel] == NO_TRACK || message->kind == OND_SMF_NOTE_ON))
      self->tracks[message->channel] = (gint) message->track;

    if (message->kind == OND_SMF_NOTE_ON) {
      GArray *notes = self->sources[message->channel][OND_LANE_NOTES];

      ond_midi_held_notes_press (held, message->channel, message->first, notes->len);
      g_array_append_val (notes, source);

      if (i > 0 && ond_private_meta_get_kind (&entry[-1].message) == OND_PRIVATE_META_NOTE) {
        entry[-1].role = OND_ENTRY_NOTE_META;
        entry[-1].index = message->channel * OND_N_KEYS + message->first;
      }
    } else if (message->kind == OND_SMF_NOTE_OFF) {
      find_off_source (self, held, i);
    } else if (message->kind == OND_SMF_WHEEL) {
      g_array_append_val (self->sources[message->channel][OND_LANE_WHEEL], source);
    } else if (ond_midi_is_egg_loop (message)) {
      self->loop = i;
    }
  }
}

/* Returns the tick for something new. If a message of the file has the same time and has not moved,
 * that is its tick, because Egg's clock may have put it late. */
static gint64
find_tick (const Merge *self, OndTime time)
{
  const OndMidiRewriter *rewriter = self->rewriter;
  const OndGrid *grid = self->edits->new_grid;
  const double ticks = ond_grid_time_to_beat (grid, time) * rewriter->new_division;
  guint index = 0;

  for (guint step = 1U << g_bit_storage (rewriter->n_own); step > 0; step /= 2) {
    if (index + step < rewriter->n_own && rewriter->old_times[index + step - 1] < time)
      index += step;
  }

  if (rewriter->old_times[index] == time && grid == self->edits->old_grid &&
      self->edits->shifts->len == 0 && rewriter->new_division == rewriter->old_division)
    return rewriter->old_ticks[index];

  return llround (ticks);
}

/* Whether @time is exactly @offset ticks after some tick. */
static gboolean
is_on_tick (const Merge *self, OndTime time, double offset)
{
  const double division = self->rewriter->new_division;
  const double tick =
    round (ond_grid_time_to_beat (self->edits->new_grid, time) * division - offset);

  return ABS (ond_grid_beat_to_time (self->edits->new_grid, (tick + offset) / division) - time) <=
         EXACT_US;
}

/* Whether something that was read at @before, and is at @after, only moved with the music. */
static gboolean
is_in_place (const Merge *self, OndTime before, OndTime after)
{
  return ond_midi_edits_is_at (
    self->edits, after,
    ond_midi_edits_map_beat (self->edits, ond_grid_time_to_beat (self->edits->old_grid, before)));
}

/* Returns the new tick of the entry @index, which was read at @before and belongs at @after. A time
 * that was read is not quite that of its tick, so a move by whole ticks is applied to the tick. */
static gint64
follow_entry (const Merge *self, gint index, OndTime before, OndTime after)
{
  const OndMidiRewriter *rewriter = self->rewriter;
  const double own_beat = (double) rewriter->old_ticks[index] / rewriter->old_division;
  const double read_beat = ond_grid_time_to_beat (self->edits->old_grid, before);
  const double offset = (read_beat - own_beat) * rewriter->new_division;

  if (ond_midi_edits_is_at (self->edits, after, read_beat) && !self->edits->keeps_times)
    return llround (own_beat * rewriter->new_division);

  if (is_in_place (self, before, after) && self->edits->keeps_times)
    return get_entry (self, index)->message.tick;

  if (is_in_place (self, before, after))
    return llround ((own_beat + ond_midi_edits_map_beat (self->edits, read_beat) - read_beat) *
                    rewriter->new_division);

  if (is_on_tick (self, after, offset) && !is_on_tick (self, after, 0))
    return llround (ond_grid_time_to_beat (self->edits->new_grid, after) * rewriter->new_division -
                    offset);

  return find_tick (self, after);
}

static void
merge_end (Merge *self)
{
  OndMidiRewriter *rewriter = self->rewriter;

  rewriter->end_tick = MAX (
    0, follow_entry (self, (gint) rewriter->n_own - 1, self->old_length, self->rewriter->length));

  for (guint i = 0; i < rewriter->n_own; i++) {
    OndSmfMessage *message = &ond_rewriter_get (rewriter, i)->message;

    if (message->tick > rewriter->end_tick ||
        (ond_smf_message_is_meta (message, OND_META_END_OF_TRACK) &&
         rewriter->old_ticks[i] == rewriter->prescan->smf->last_tick))
      message->tick = rewriter->end_tick;
  }
}

/* The last cue is the loop point. A cue that moves goes first in the first track, so that all the
 * events at its tick are inside the loop. */
static void
merge_loop (Merge *self)
{
  OndMidiRewriter *rewriter = self->rewriter;
  const OndTime time = rewriter->song->loop;
  OndSmfMessage cue = ond_midi_loop_cue;

  cue.tick = self->loop == NO_ENTRY
               ? find_tick (self, time)
               : follow_entry (self, self->loop, self->edits->before->loop, time);
  cue.tick = CLAMP (cue.tick, 0, rewriter->end_tick);

  if (cue.tick == (self->loop == NO_ENTRY ? 0 : get_entry (self, self->loop)->message.tick))
    return;

  for (gint i = 0; i <= self->loop; i++) {
    if (ond_midi_is_egg_loop (&get_entry (self, i)->message))
      get_entry (self, i)->role = OND_ENTRY_REMOVED;
  }

  self->is_loop_moved = TRUE;
  self->loop = cue.tick > 0 ? (gint) rewriter->entries->len : NO_ENTRY;

  if (cue.tick > 0)
    ond_rewriter_add (rewriter, cue, OND_PLACE_LOOP);
}

/* Returns the edited song's section that is @old, moved with its music, and marks it in
 * @is_written. Returns %NULL if there is none. */
static const OndSection *
keep_section (const Merge *self, const OndSection *old, gboolean *is_written)
{
  const GPtrArray *sections = self->rewriter->song->sections;

  for (guint i = 0; i < sections->len; i++) {
    const OndSection *section = sections->pdata[i];

    if (!is_written[i] && g_str_equal (section->name, old->name) &&
        is_in_place (self, old->time, section->time)) {
      is_written[i] = TRUE;
      return section;
    }
  }

  return NULL;
}

/* The markers of a section that is unchanged stay. Other sections get a marker in the same track.
 */
static void
merge_sections (Merge *self)
{
  OndMidiRewriter *rewriter = self->rewriter;
  const GPtrArray *old = self->edits->before->sections;
  const GPtrArray *sections = rewriter->song->sections;
  g_autofree gboolean *is_written = g_new0 (gboolean, sections->len);
  guint n_seen = 0;
  const OndSection *before = NULL;
  const OndSection *after = NULL;
  guint track = 0;

  for (gint i = 0; i < (gint) rewriter->n_own; i++) {
    OndSmfEntry *entry = get_entry (self, i);

    if (!ond_midi_is_section (&entry->message))
      continue;

    if (n_seen < old->len && rewriter->old_times[i] >= ((OndSection *) old->pdata[n_seen])->time) {
      before = old->pdata[n_seen++];
      after = keep_section (self, before, is_written);
    }

    if (!after)
      entry->role = OND_ENTRY_REMOVED;
    else if (rewriter->old_times[i] == before->time)
      entry->message.tick =
        CLAMP (follow_entry (self, i, before->time, after->time), 0, rewriter->end_tick);

    track = entry->message.track;
  }

  for (guint i = 0; i < sections->len; i++) {
    const OndSection *section = sections->pdata[i];
    OndSmfMessage marker;
    OndSmfEntry *entry;

    if (is_written[i])
      continue;

    marker = ond_midi_make_marker (section, ond_rewriter_new_payload (rewriter));
    marker.track = track;
    marker.tick = MIN (find_tick (self, section->time), rewriter->end_tick);
    entry = ond_rewriter_add (rewriter, marker, OND_PLACE_FIRST);
    entry->role = OND_ENTRY_ADDED_MARKER;
    entry->index = i;
  }
}

/* A channel that the file lacks gets a track of its own, unless the file keeps all in one. */
static guint
get_track (Merge *self, guint id)
{
  OndMidiRewriter *rewriter = self->rewriter;
  const OndSmf *smf = rewriter->prescan->smf;
  const OndChannel *channel = ond_song_get_channel (rewriter->song, id);
  GByteArray *setup;
  OndSmfCursor cursor;

  if (self->tracks[id] != NO_TRACK)
    return (guint) self->tracks[id];

  if (smf->format != 1 || smf->tracks->len == 1 || rewriter->n_tracks == OND_SMF_MAX_TRACKS)
    return 0;

  self->tracks[id] = (gint) rewriter->n_tracks++;
  setup = ond_rewriter_new_payload (rewriter);

  if (channel)
    ond_midi_put_setup (setup, rewriter->song, channel);

  cursor = (OndSmfCursor){ setup->data, setup->len > 0 ? setup->data + setup->len : setup->data,
                           .message.track = (guint) self->tracks[id] };

  while (ond_smf_cursor_next (&cursor))
    ond_rewriter_add (rewriter, cursor.message, OND_PLACE_FIRST);

  get_entry (self, (gint) rewriter->entries->len - 1)->message.tick = rewriter->end_tick;

  return (guint) self->tracks[id];
}

static gboolean
is_before_loop (const OndSong *song, const OndEvent *event)
{
  return (event->flags & OND_EVENT_BEFORE_LOOP) &&
         ond_time_to_ms (event->time) == ond_time_to_ms (song->loop);
}

/* Puts a note-on or a wheel move after the others at its tick, on the right side of the loop point.
 */
static void
place_start (Merge *self, OndSmfEntry *entry, const OndEvent *event)
{
  const OndSmfMessage *cue = self->loop == NO_ENTRY ? NULL : &get_entry (self, self->loop)->message;

  ond_rewriter_set_place (self->rewriter, entry, OND_PLACE_LAST);

  if (!cue || cue->tick != entry->message.tick)
    return;

  if (is_before_loop (self->rewriter->song, event)) {
    entry->message.track = MIN (entry->message.track, cue->track);
    ond_rewriter_set_place (self->rewriter, entry, OND_PLACE_BEFORE_LOOP);
  } else {
    entry->message.track = MAX (entry->message.track, cue->track);
  }
}

static void
set_data (OndSmfEntry *entry, guint8 first, guint8 second)
{
  if (entry->message.first != first || entry->message.second != second)
    entry->start = NULL;

  entry->message.first = first;
  entry->message.second = second;
}

/* Moves or adds the first message of an event, and returns its entry. Sets @is_placed if that does
 * not keep its place in the file's order. */
static gint
merge_start (Merge *self,
             OndPlacedEvent *placed,
             const OndEvent *old,
             gint index,
             gboolean *is_placed)
{
  OndMidiRewriter *rewriter = self->rewriter;
  const OndEvent *event = placed->event;
  gint64 tick =
    old ? follow_entry (self, index, old->time, event->time) : find_tick (self, event->time);
  OndSmfEntry *entry;

  if (!old) {
    const OndSmfMessage message = { .track = get_track (self, placed->channel),
                                    .kind = placed->lane == OND_LANE_NOTES ? OND_SMF_NOTE_ON
                                                                           : OND_SMF_WHEEL,
                                    .channel = placed->channel };

    index = (gint) rewriter->entries->len;
    ond_rewriter_add (rewriter, message, OND_PLACE_LAST)->omits_status = self->uses_running_status;
  }

  entry = get_entry (self, index);
  tick = CLAMP (tick, 0, rewriter->end_tick);
  placed->is_moved = !old || tick != entry->message.tick;
  *is_placed =
    placed->is_moved || is_before_loop (rewriter->song, event) !=
                          (!self->is_loop_moved && is_before_loop (self->edits->before, old));
  entry->message.tick = tick;
  entry->role = OND_ENTRY_START;
  entry->index = rewriter->events->len;

  if (*is_placed)
    place_start (self, entry, event);

  return index;
}

static gboolean
precedes (const OndSmfEntry *a, const OndSmfEntry *b)
{
  return ond_smf_compare_entries (a, b) < 0;
}

/* A draft keeps only the stored length of a note, which is no edit. Returns where @note would end
 * if it had kept the whole length of @old. */
static OndTime
restore_end (const Merge *self, const OndEvent *old, const OndEvent *note)
{
  const OndMidiEdits *edits = self->edits;
  const OndTime stored =
    ond_song_quantize_note (edits->before, 0, old, (guint32) ond_time_to_ms (self->old_length))
      .duration_ms *
    OND_MILLISECOND;
  const double old_end = ond_grid_time_to_beat (edits->old_grid, ond_event_get_end (old));

  if (note->id != old->id && note->duration == stored)
    return note->time + old->duration;

  if (note->id != old->id && is_in_place (self, old->time + stored, ond_event_get_end (note)))
    return ond_grid_beat_to_time (edits->new_grid, ond_midi_edits_map_beat (edits, old_end));

  return ond_event_get_end (note);
}

/* Moves or adds the note-off of a note that starts at the entry @on. Returns whether it moved. */
static gboolean
merge_off (Merge *self, const OndEvent *note, const OndEvent *old, gint on, gint off)
{
  OndMidiRewriter *rewriter = self->rewriter;
  const OndSmfEntry start = *get_entry (self, on);
  const OndTime whole_end = old ? restore_end (self, old, note) : ond_event_get_end (note);
  const OndTime end = MIN (whole_end, rewriter->length);
  const gboolean is_own = off != NO_ENTRY;
  const gint64 tick =
    is_own ? follow_entry (self, off, rewriter->old_times[off], end) : find_tick (self, end);
  gboolean is_moved = !old || !is_in_place (self, ond_event_get_end (old), whole_end);
  OndSmfEntry *entry;

  if (is_own) {
    entry = get_entry (self, off);
    is_moved |= tick != entry->message.tick;
  } else {
    entry = ond_rewriter_add (rewriter,
                              (OndSmfMessage){ .track = start.message.track,
                                               .kind = OND_SMF_NOTE_OFF,
                                               .channel = start.message.channel,
                                               .second = OND_SMF_CENTER },
                              OND_PLACE_FIRST);
    entry->is_silent_note_on = self->uses_silent_note_ons[start.message.channel];
    entry->omits_status = self->uses_running_status;
  }

  if (is_own && tick != entry->message.tick)
    ond_rewriter_set_place (rewriter, entry, OND_PLACE_FIRST);

  set_data (entry, note->key, entry->message.second);
  entry->message.tick = CLAMP (tick, start.message.tick, rewriter->end_tick);
  entry->role = is_own ? OND_ENTRY_OFF : OND_ENTRY_ADDED_OFF;
  entry->index = start.index;

  if (precedes (entry, &start)) {
    entry->message.track = start.message.track;
    ond_rewriter_set_place (rewriter, entry, OND_PLACE_LAST);
  }

  return is_moved;
}

static void
merge_note (Merge *self,
            OndPlacedEvent *placed,
            const OndEvent *old,
            Source source,
            gboolean needs_off)
{
  const OndEvent *note = placed->event;
  gboolean *is_key_edited = self->rewriter->is_key_edited[placed->channel];
  gboolean is_placed;
  const gint on = merge_start (self, placed, old, source.start, &is_placed);

  set_data (get_entry (self, on), note->key, MAX (note->velocity, 1));
  placed->is_moved |= needs_off && merge_off (self, note, old, on, source.off);

  if (old && !is_placed && !placed->is_moved && note->key == old->key &&
      (note->velocity == 0) == (old->velocity == 0) &&
      (note->id != old->id || note->flags == old->flags))
    return;

  is_key_edited[note->key] = TRUE;
  is_key_edited[old ? old->key : note->key] = TRUE;
}

/* @previous is the entry of the channel's move before this one. Returns the entry of this one. */
static gint
merge_wheel (Merge *self, OndPlacedEvent *placed, const OndEvent *old, Source source, gint previous)
{
  const OndEvent *move = placed->event;
  const int position = move->bend - OND_BEND_MIN;
  gboolean is_placed;
  const gint index = merge_start (self, placed, old, source.start, &is_placed);
  OndSmfEntry *entry = get_entry (self, index);

  /* A draft in EAU 1 keeps fewer bits of a move. */
  if (!old || move->id == old->id ||
      move->bend != ond_song_quantize_wheel (self->edits->before, placed->channel, old).bend)
    set_data (entry, position & OND_SMF_MAX_DATA, (guint8) (position >> 7));

  if (previous != NO_ENTRY && precedes (entry, get_entry (self, previous))) {
    entry->message.tick = get_entry (self, previous)->message.tick;
    entry->message.track = get_entry (self, previous)->message.track;
    ond_rewriter_set_place (self->rewriter, entry, OND_PLACE_LAST);
  }

  return index;
}

/* In Egg, the last notes of a key may lack note-offs, and then have no length. For each key, counts
 * the notes of the channel up to the last that needs one. */
static void
count_released (const Merge *self, guint id, guint n_released[OND_N_KEYS])
{
  const OndMidiRewriter *rewriter = self->rewriter;
  const OndEventList *notes = rewriter->song->events[id][OND_LANE_NOTES];
  const gboolean always = rewriter->renews_offs ||
                          ond_midi_prescan_get_clock (rewriter->prescan, rewriter->song->revision,
                                                      rewriter->prescan->tempo_map)
                            .rounded;

  for (guint i = 0; i < ond_event_list_get_length (notes); i++) {
    const OndEvent *note = ond_event_list_get (notes, i);
    const gint origin = self->edits->origins[id][OND_LANE_NOTES][i];

    if (always || note->duration > 0 || origin < 0 ||
        g_array_index (self->sources[id][OND_LANE_NOTES], Source, origin).off != NO_ENTRY)
      n_released[note->key] = i + 1;
  }
}

static void
merge_lane (Merge *self, guint id, OndLane lane)
{
  const OndEventList *list = self->rewriter->song->events[id][lane];
  Source *sources = (gpointer) self->sources[id][lane]->data;
  guint n_released[OND_N_KEYS] = { 0 };
  gint previous = NO_ENTRY;

  if (lane == OND_LANE_NOTES)
    count_released (self, id, n_released);

  for (guint i = 0; i < ond_event_list_get_length (list); i++) {
    const gint origin = self->edits->origins[id][lane][i];
    const OndEvent *old = origin >= 0 ? get_old_event (self, id, lane, origin) : NULL;
    const Source source = old ? sources[origin] : (Source){ NO_ENTRY, NO_ENTRY };
    OndPlacedEvent placed = { ond_event_list_get (list, i), (guint8) id, (guint8) lane,
                              .end_ms = -1 };

    if (lane == OND_LANE_NOTES)
      merge_note (self, &placed, old, source, i < n_released[placed.event->key]);
    else
      previous = merge_wheel (self, &placed, old, source, previous);

    g_array_append_val (self->rewriter->events, placed);
  }

  for (guint i = 0; i < self->sources[id][lane]->len; i++) {
    OndSmfEntry *entry = get_entry (self, sources[i].start);

    if (entry->role == OND_ENTRY_START)
      continue;

    entry->role = OND_ENTRY_REMOVED;
    self->rewriter->is_key_edited[id][entry->message.first] |= lane == OND_LANE_NOTES;
  }
}

void
ond_rewriter_merge_events (OndMidiRewriter *self)
{
  Merge merge = { self, self->edits, .old_length = ond_song_get_length (self->edits->before),
                  .loop = NO_ENTRY };

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    merge.tracks[id] = NO_TRACK;

    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      merge.sources[id][lane] = g_array_new (FALSE, FALSE, sizeof (Source));
  }

  find_sources (&merge);
  merge_end (&merge);
  merge_loop (&merge);
  merge_sections (&merge);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    merge_lane (&merge, id, OND_LANE_WHEEL);
    merge_lane (&merge, id, OND_LANE_NOTES);

    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      g_array_unref (merge.sources[id][lane]);
  }
}
