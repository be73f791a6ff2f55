#include "convert/midi/rewrite/ond-midi-rewrite.h"

#include "codecs/eau/ond-eau-parts.h"
#include "codecs/smf/ond-smf-merge.h"
#include "convert/midi/common/ond-midi-markers.h"
#include "convert/midi/export/ond-midi-tick-map.h"
#include "convert/midi/export/ond-midi-write.h"
#include "convert/midi/ond-midi-egg.h"
#include "convert/midi/rewrite/ond-midi-rewrite-private.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

static void
clear_rewriter (OndMidiRewriter *self)
{
  g_array_unref (self->entries);
  g_array_unref (self->events);
  g_ptr_array_unref (self->payloads);
  g_free (self->old_ticks);
  g_free (self->old_times);
  ond_report_free (self->report);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndMidiRewriter, clear_rewriter)

GByteArray *
ond_rewriter_new_payload (OndMidiRewriter *self)
{
  GByteArray *payload = g_byte_array_sized_new (1);

  g_ptr_array_add (self->payloads, payload);

  return payload;
}

void
ond_rewriter_set_place (OndMidiRewriter *self, OndSmfEntry *entry, OndEntryPlace place)
{
  entry->order = (gint64) place * G_MAXUINT32 + self->n_placed++;
}

OndSmfEntry *
ond_rewriter_add (OndMidiRewriter *self, OndSmfMessage message, OndEntryPlace place)
{
  OndSmfEntry entry = { message };

  ond_rewriter_set_place (self, &entry, place);
  g_array_append_val (self->entries, entry);

  return ond_rewriter_get (self, self->entries->len - 1);
}

OndSmfEntry *
ond_rewriter_add_meta (OndMidiRewriter *self,
                       guint track,
                       gint64 tick,
                       OndSmfMeta type,
                       const GByteArray *payload)
{
  const OndSmfMessage message = { tick,  payload->data, payload->len,
                                  track, OND_SMF_META,  .first = (guint8) type };

  return ond_rewriter_add (self, message, OND_PLACE_FIRST);
}

static gboolean
is_text (const OndSmfMessage *message)
{
  if (message->kind != OND_SMF_META || message->size == 0 || ond_midi_prescan_handles (message) ||
      ond_midi_get_loop_mark (message) != OND_LOOP_MARK_NONE || ond_midi_is_section (message))
    return FALSE;

  return (message->first >= OND_META_TEXT && message->first <= OND_META_LAST_TEXT) ||
         message->first == OND_META_KEY_SIGNATURE;
}

/* What a file says at its start describes the whole song, unless it is sung or marks a place. */
static double
map_beat (const OndMidiEdits *edits, const OndSmfMessage *message, double beat)
{
  if (message->tick == 0 && !ond_smf_message_is_meta (message, OND_META_LYRIC) &&
      !ond_smf_message_is_meta (message, OND_META_MARKER))
    return 0;

  return ond_midi_edits_map_beat (edits, beat);
}

/* Takes the file apart, and moves every message to where its music has gone. */
static void
load_entries (OndMidiRewriter *self)
{
  OndMidiClock clock =
    ond_midi_prescan_get_clock (self->prescan, self->song->revision, self->prescan->tempo_map);

  self->entries = ond_smf_dup_entries (self->prescan->smf);
  self->n_own = self->entries->len;
  self->old_ticks = g_new (gint64, self->n_own);
  self->old_times = g_new (OndTime, self->n_own);

  for (guint i = 0; i < self->n_own; i++) {
    OndSmfMessage *message = &ond_rewriter_get (self, i)->message;

    self->old_ticks[i] = message->tick;
    self->old_times[i] = ond_midi_egg_get_time (self->prescan, &clock, message);
    message->tick =
      llround (map_beat (self->edits, message, (double) message->tick / self->old_division) *
               self->new_division);
  }
}

/* Puts the end of each track after its last message. Returns %FALSE if a message lies before the
 * start of its track, which can happen in format 2. */
static gboolean
place_track_ends (OndMidiRewriter *self)
{
  const GArray *own = self->prescan->smf->tracks;
  g_autofree gint64 *last_ticks = g_new0 (gint64, self->n_tracks);

  for (guint i = 0; i < self->entries->len; i++) {
    const OndSmfMessage *message = &ond_rewriter_get (self, i)->message;

    if (message->track < own->len &&
        message->tick < g_array_index (own, OndSmfTrack, message->track).first_tick)
      return FALSE;

    last_ticks[message->track] = message->tick;
  }

  for (guint i = 0; i < self->entries->len; i++) {
    OndSmfEntry *entry = ond_rewriter_get (self, i);

    if (ond_smf_message_is_meta (&entry->message, OND_META_END_OF_TRACK)) {
      entry->message.tick = last_ticks[entry->message.track];
      ond_rewriter_set_place (self, entry, OND_PLACE_END_OF_TRACK);
    }
  }

  ond_smf_sort_entries (self->entries);

  return TRUE;
}

static OndMidiTempoMap *
read_tempo_map (const OndMidiRewriter *self, guint16 division)
{
  OndMidiTempoMap *map = ond_midi_tempo_map_new (division);
  OndMidiLosses losses = { 0 };

  for (guint i = 0; i < self->entries->len; i++) {
    const OndSmfMessage *message = &ond_rewriter_get (self, i)->message;

    if (ond_smf_message_is_meta (message, OND_META_TEMPO) ||
        ond_smf_message_is_meta (message, OND_META_METRE))
      ond_midi_tempo_map_add (map, message, &losses);
  }

  ond_midi_tempo_map_finish (map, !ond_private_meta_has_rounded_times (self->prescan->song_meta));

  return map;
}

/* A file that has Ondine's song meta keeps it up to date. Others get one only as a last resort. */
static void
merge_song_meta (OndMidiRewriter *self, const OndMidiTempoMap *map, gboolean is_needed)
{
  const gboolean has_meta = ond_byte_reader_get_left (&self->prescan->song_meta) > 0;
  const gboolean is_stale = self->edits->new_grid != self->edits->old_grid ||
                            self->song->tempo_ms != self->edits->before->tempo_ms ||
                            !ond_grid_equal (map->grid, self->prescan->tempo_map->grid);
  GByteArray *payload = ond_rewriter_new_payload (self);

  if (!is_needed && !(has_meta && is_stale))
    return;

  ond_private_meta_put_song (payload, self->song, map->played_grid,
                             !ond_private_meta_has_rounded_times (self->prescan->song_meta));

  for (guint i = 0; i < self->entries->len; i++) {
    OndSmfEntry *entry = ond_rewriter_get (self, i);

    if (ond_private_meta_get_kind (&entry->message) == OND_PRIVATE_META_SONG) {
      entry->message.data = payload->data;
      entry->message.size = payload->len;
      entry->start = NULL;
    }
  }

  if (!has_meta)
    ond_rewriter_add_meta (self, 0, 0, OND_META_SEQUENCER, payload);
}

static int
compare_events (gconstpointer a, gconstpointer b)
{
  const OndEvent *x = a;
  const OndEvent *y = b;

  if (x->time != y->time)
    return x->time < y->time ? -1 : 1;

  if (x->key != y->key || x->velocity != y->velocity)
    return x->key != y->key ? x->key - y->key : x->velocity - y->velocity;

  return (x->duration > y->duration) - (x->duration < y->duration);
}

/* Whether each lane of @read has the events that were placed. */
static gboolean
has_placed_events (const OndMidiRewriter *self, const OndSong *read)
{
  const OndPlacedEvent *placed = (gconstpointer) self->events->data;
  guint next = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = OND_N_LANES; lane-- > 0;) {
      g_autoptr (GArray) found = ond_event_list_dup_array (read->events[id][lane]);
      g_autoptr (GArray) wanted = ond_event_list_dup_array (self->song->events[id][lane]);

      if (found->len != wanted->len)
        return FALSE;

      for (guint i = 0; i < wanted->len; i++, next++) {
        g_array_index (wanted, OndEvent, i).time = placed[next].start_ms * OND_MILLISECOND;
        g_array_index (wanted, OndEvent, i).duration =
          (gint32) (ond_rewriter_get_held_ms (self, &placed[next]) * OND_MILLISECOND);
      }

      g_array_sort (found, compare_events);
      g_array_sort (wanted, compare_events);

      for (guint i = 0; i < wanted->len; i++) {
        const OndEvent *a = &g_array_index (found, OndEvent, i);
        const OndEvent *b = &g_array_index (wanted, OndEvent, i);
        /* A draft knows a note's length, and a wheel's position, only as they are stored. */
        const OndQuantizedEvent stored =
          ond_song_quantize_note (read, id, a, ond_song_get_length_ms (read));

        if (a->time != b->time || a->key != b->key || a->velocity != b->velocity ||
            (a->duration != b->duration && stored.duration_ms * OND_MILLISECOND != b->duration) ||
            (a->bend != b->bend && ond_song_quantize_wheel (read, id, a).bend != b->bend))
          return FALSE;
      }
    }
  }

  return TRUE;
}

/* Appends the headers and names of @song, apart from the names that @wanted leaves to its tracks.
 */
static void
put_channels (GByteArray *out, const OndSong *song, const OndSong *wanted)
{
  const OndEauWriting writing = { .measuring = TRUE };
  g_autoptr (OndSong) named = ond_song_new (song->revision);

  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);
    const OndChannel *other = ond_song_get_channel (wanted, channel->id);

    if (other && !other->name)
      ond_name_set (&channel->name, NULL);

    ond_eau_write_channel (&writing, out, channel, NULL);
    ond_song_set_channel (named, channel);
  }

  ond_eau_write_names (&writing, out, named);
}

/* What reading a rewritten file shows to be wrong with it. */
typedef enum {
  FAULT_NONE = 0,
  FAULT_CHANNELS = 1 << 0,
  FAULT_EVENTS = 1 << 1,
  FAULT_SONG_META = 1 << 2, /* The stored tempo or the revision, which a song meta can put right. */
} Faults;

static Faults
check_file (const OndMidiRewriter *self, GBytes *bytes)
{
  const OndSong *song = self->song;
  OndMidiLosses losses = { 0 };
  g_autoptr (OndMidiPrescan) prescan = ond_midi_prescan_new (bytes, &losses, NULL);
  g_autoptr (GByteArray) found = g_byte_array_new ();
  g_autoptr (GByteArray) wanted = g_byte_array_new ();
  g_auto (OndMidiEgg) egg = { 0 };
  const OndSong *read;
  Faults faults = FAULT_NONE;

  if (!prescan || prescan->egg_headers->len == 0 ||
      !ond_midi_egg_read (&egg, prescan, &losses, NULL) || !egg.candidates[song->revision].song)
    return FAULT_CHANNELS;

  read = egg.candidates[song->revision].song;
  put_channels (found, read, song);
  put_channels (wanted, song, song);

  if (found->len != wanted->len ||
      (found->len > 0 && memcmp (found->data, wanted->data, found->len) != 0))
    faults |= FAULT_CHANNELS;

  if (!has_placed_events (self, read))
    faults |= FAULT_EVENTS;

  /* Egg truncates a tempo that the editor rounds. A file that fits both revisions is read as the
   * user chooses, which is good enough if it did so before. */
  if (ABS (read->tempo_ms - song->tempo_ms) > (self->edits->new_grid != self->edits->old_grid) ||
      (egg.revision ? egg.revision != song->revision
                    : song->channels->len != self->edits->before->channels->len))
    faults |= FAULT_SONG_META;

  return faults;
}

/* Reports the edits that the file's ticks are too long for. */
static void
report_rounding (const OndMidiRewriter *self)
{
  guint n_rounded = 0;

  for (guint i = 0; i < self->events->len; i++) {
    const OndPlacedEvent *placed = &g_array_index (self->events, OndPlacedEvent, i);
    const OndTime end = MIN (ond_event_get_end (placed->event), self->length);

    n_rounded += (placed->is_moved || self->edits->keeps_times) &&
                 (ABS (placed->start_ms - ond_time_to_ms (placed->event->time)) > 1 ||
                  (placed->end_ms >= 0 && ABS (placed->end_ms - ond_time_to_ms (end)) > 1));
  }

  ond_report_add (self->report, OND_REPORT_APPROXIMATED, n_rounded,
                  _ ("An edited note or wheel move was rounded to the file’s ticks"));
}

/* Keeps the file's division, unless Egg would play the song too slowly with it. */
static guint16
choose_division (OndMidiRewriter *self)
{
  guint16 division = self->prescan->smf->division;

  self->old_division = self->new_division = MAX (self->prescan->tempo_map->ticks_per_beat, 1);

  if (self->prescan->tempo_map->ticks_per_beat &&
      ond_midi_has_short_ticks (self->edits->new_grid, division)) {
    self->new_division = division = ond_midi_choose_division (self->edits->new_grid);
    ond_report_add (
      self->report, OND_REPORT_APPROXIMATED, 1,
      _ ("The file’s ticks were too short for Egg, so its division was lowered to %u"), division);
  }

  return division;
}

/* Makes one attempt, which avoids @faults and then sets them to its own. Returns %NULL if it fails.
 */
static GBytes *
rewrite_egg_file (GBytes *original,
                  const OndMidiPrescan *prescan,
                  const OndMidiEdits *edits,
                  Faults *faults,
                  OndReport *report)
{
  g_auto (OndMidiRewriter) self = {
    .prescan = prescan,
    .edits = edits,
    .song = edits->after,
    .length = ond_song_get_length (edits->after),
    .report = ond_report_new (),
    .renews_names = (*faults & FAULT_CHANNELS) != 0,
    .renews_offs = (*faults & FAULT_EVENTS) != 0,
    .n_tracks = prescan->smf->tracks->len,
    .payloads = g_ptr_array_new_with_free_func ((GDestroyNotify) g_byte_array_unref),
    .events = g_array_new (FALSE, FALSE, sizeof (OndPlacedEvent)),
  };
  const guint16 division = choose_division (&self);
  g_autoptr (OndMidiTempoMap) map = NULL;
  g_autoptr (GBytes) bytes = NULL;
  gboolean lost_wrapper;

  load_entries (&self);

  if (!ond_rewriter_merge_headers (&self))
    return NULL;

  ond_rewriter_merge_events (&self);
  ond_rewriter_merge_grid (&self);
  ond_smf_sort_entries (self.entries);
  ond_rewriter_remove_unwanted (&self);

  if (!place_track_ends (&self))
    return NULL;

  map = read_tempo_map (&self, division);
  ond_rewriter_time_events (&self, ond_midi_prescan_get_clock (prescan, self.song->revision, map));
  merge_song_meta (&self, map, (*faults & FAULT_SONG_META) != 0);
  ond_smf_sort_entries (self.entries);
  bytes = ond_smf_rewrite (prescan->smf, g_bytes_get_size (original), division, self.entries,
                           &lost_wrapper);
  *faults = check_file (&self, bytes);

  if (*faults != FAULT_NONE)
    return NULL;

  report_rounding (&self);
  ond_report_add (self.report, OND_REPORT_DROPPED, lost_wrapper,
                  _ ("The wrapper around the MIDI data was dropped"));
  ond_report_merge (report, self.report);

  return g_steal_pointer (&bytes);
}

static GBytes *
write_with_texts (const OndMidiPrescan *prescan,
                  const OndMidiEdits *edits,
                  OndReport *report,
                  GError **error)
{
  g_autoptr (OndSmfMerge) merge = ond_smf_merge_new (prescan->smf, OND_SMF_TRACK_ORDER);
  g_autoptr (GArray) texts = g_array_new (FALSE, FALSE, sizeof (OndMidiText));
  const OndMidiName *title = ond_midi_prescan_get_title (prescan);
  const OndSmfMessage *message;

  while ((message = ond_smf_merge_next (merge))) {
    OndMidiText text = { .message = *message };

    if (is_text (message)) {
      const double beat =
        ond_grid_time_to_beat (edits->old_grid, ond_midi_prescan_get_time (prescan, message));

      text.time = ond_grid_beat_to_time (edits->new_grid, map_beat (edits, message, beat));
    } else if (!title || message->size == 0 || message->data != title->data) {
      continue;
    }

    g_array_append_val (texts, text);
  }

  return ond_midi_write_with_texts (edits->after, texts, &(OndWriteOptions){ 0 }, report, error);
}

/* Returns %NULL if no attempt gives a file that reads back as @after. */
static GBytes *
try_rewriting (GBytes *bytes,
               const OndMidiPrescan *prescan,
               const OndSong *before,
               const OndSong *after,
               OndReport *report)
{
  const OndMidiTempoMap *map = prescan->tempo_map;
  /* SMPTE time has no beats, so each of its ticks is counted as one. */
  g_autoptr (OndGrid) grid =
    map->ticks_per_beat ? ond_grid_ref (map->played_grid) : ond_grid_new_steady (map->tick_length);
  g_autoptr (OndMidiEdits) edits = ond_midi_edits_new (before, after, grid);
  GBytes *result = NULL;
  Faults avoided = FAULT_NONE;
  Faults faults = FAULT_NONE;

  if (edits->new_grid != edits->old_grid &&
      !(map->ticks_per_beat && ond_midi_can_hold_tempos (edits->new_grid)))
    return NULL;

  do {
    faults = avoided |= faults;
    result = rewrite_egg_file (bytes, prescan, edits, &faults, report);
  } while (faults & ~avoided);

  return result;
}

/* Whether @bytes hold nothing but what writing @song gives. */
static gboolean
is_written_from (GBytes *bytes, const OndMidiPrescan *prescan, const OndSong *song)
{
  g_autoptr (GBytes) written = ond_byte_reader_get_left (&prescan->song_meta) > 0
                                 ? ond_midi_write (song, &(OndWriteOptions){ 0 }, NULL, NULL)
                                 : NULL;

  return written && g_bytes_equal (written, bytes);
}

GBytes *
ond_midi_rewrite (GBytes *bytes,
                  const OndSong *before,
                  const OndSong *after,
                  OndReport *report,
                  GError **error)
{
  g_autoptr (OndMidiPrescan) prescan = ond_midi_prescan_new (bytes, &(OndMidiLosses){ 0 }, error);
  g_autoptr (OndMidiEdits) edits = NULL;

  if (!prescan)
    return NULL;

  /* A tick on the grid may be played a millisecond off it, and in EAU 2 any new message can cause
   * that. Choosing all the ticks again prevents it, and loses nothing in a file of our own. */
  if (is_written_from (bytes, prescan, before))
    return ond_midi_write (after, &(OndWriteOptions){ 0 }, report, error);

  if (prescan->egg_headers->len > 0) {
    GBytes *result = try_rewriting (bytes, prescan, before, after, report);

    if (result)
      return result;

    ond_report_add (
      report, OND_REPORT_DROPPED, 1,
      _ (
        "The edit does not fit the file, which was written afresh without its own tracks and controllers"));
  }

  edits = ond_midi_edits_new (before, after, prescan->tempo_map->played_grid);

  return write_with_texts (prescan, edits, report, error);
}
