

#include "convert/midi/ond-midi-egg.h"

#include "codecs/eau/ond-eau-parts.h"
#include "codecs/smf/ond-smf-merge.h"
#include "convert/midi/common/ond-midi-markers.h"
#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/export/ond-midi-channel-setup.h"

static gboolean
read_headers_and_names (OndEauReading *reading,
                        const OndMidiPrescan *prescan,
                        OndSong *song,
                        GError **error)
{
  for (guint i = 0; i < prescan->egg_headers->len; i++) {
    OndByteReader in = g_array_index (prescan->egg_headers, OndByteReader, i);

    if (!ond_eau_read_channels (reading, &in, song, error))
      return FALSE;
  }

  /* A file should have one block of names. The limit keeps a file with thousands from being
   * slow. */
  for (guint i = 0; i < MIN (prescan->egg_names->len, OND_N_CHANNELS); i++) {
    OndByteReader in = g_array_index (prescan->egg_names, OndByteReader, i);

    if (!ond_eau_read_names (reading, &in, song, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean
read_as (OndMidiEggCandidate *self,
         OndRevision revision,
         const OndMidiPrescan *prescan,
         GError **error)
{
  g_autoptr (OndSong) song = ond_song_new (revision);
  OndEauReading reading = { .revision = revision, .report = ond_report_new () };

  self->report = reading.report;

  if (read_headers_and_names (&reading, prescan, song, error))
    self->song = g_steal_pointer (&song);

  return self->song != NULL;
}

static guint
count_module_faults (const OndModule *module)
{
  return module->type->kind == OND_KIND_UNKNOWN ||
         (module->extra && module->type->kind != OND_KIND_NOOP);
}

/* Counts the signs of reading as the wrong revision, which often succeeds without an error. */
static guint
count_faults (const OndMidiEggCandidate *self)
{
  const OndSong *song = self->song;
  guint count = ond_report_get_length (self->report) +
                (ond_bytes_get_size0 (song->unknown_bytes[OND_UNKNOWN_NAMES]) > 0);

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    count += (channel->extra != NULL) + count_module_faults (channel->mode);

    for (guint j = 0; j < channel->post->len; j++)
      count += count_module_faults (channel->post->pdata[j]);
  }

  return count;
}

static OndRevision
detect_revision (const OndMidiEgg *self, const OndMidiPrescan *prescan)
{
  const OndMidiEggCandidate *first = &self->candidates[OND_REVISION_1];
  const OndMidiEggCandidate *second = &self->candidates[OND_REVISION_2];
  const OndRevision declared = ond_private_meta_get_revision (prescan->song_meta);

  if (!first->song || !second->song)
    return first->song ? OND_REVISION_1 : OND_REVISION_2;

  if (declared)
    return declared;

  if (count_faults (first) == count_faults (second))
    return 0;

  return count_faults (first) < count_faults (second) ? OND_REVISION_1 : OND_REVISION_2;
}

/* Whether @in holds at least two whole channel headers. Both revisions share their layout. */
static gboolean
holds_several_headers (OndByteReader in)
{
  OndByteReader part;

  for (guint i = 0; i < 2; i++) {
    if (!ond_byte_reader_take (&in, 4, "", &part, NULL) ||
        !ond_byte_reader_take_sized (&in, 2, "", &part, NULL) ||
        !ond_byte_reader_take_sized (&in, 2, "", &part, NULL))
      return FALSE;
  }

  return TRUE;
}

/* EAU 1 has one meta for each header, and EAU 2 has one meta for all of them. If that shows the
 * revision, only that one is tried, so that a damaged file is refused rather than misread. */
static gboolean
read_headers (OndMidiEgg *self, const OndMidiPrescan *prescan, GError **error)
{
  const gboolean declares_1 = ond_private_meta_get_revision (prescan->song_meta) == OND_REVISION_1;
  g_autoptr (GError) first_error = NULL;
  OndRevision only = 0;

  if (prescan->egg_headers->len > 1)
    only = OND_REVISION_1;
  else if (!declares_1 &&
           holds_several_headers (g_array_index (prescan->egg_headers, OndByteReader, 0)))
    only = OND_REVISION_2;

  if (only)
    return read_as (&self->candidates[only], only, prescan, error);

  read_as (&self->candidates[OND_REVISION_1], OND_REVISION_1, prescan, &first_error);

  if (read_as (&self->candidates[OND_REVISION_2], OND_REVISION_2, prescan, NULL) || !first_error)
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&first_error));

  return FALSE;
}

/* Names the channels that Egg's own names leave unnamed. Returns how many MIDI names survive. */
static guint
apply_track_names (OndSong *song, const OndMidiPrescan *prescan)
{
  guint n_used = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);
    g_autofree char *name =
      ond_midi_name_dup_text (ond_midi_prescan_find_name (prescan, channel->id));
    g_autofree char *own = NULL;

    if (!name)
      continue;

    if (!channel->name)
      ond_name_set (&channel->name, name);

    own = g_strstrip (g_strdup (channel->name));
    n_used += g_str_has_prefix (name, own);
    ond_song_set_channel (song, channel);
  }

  return n_used;
}

typedef struct {
  guint index; /* The index of the note in its channel. */
  OndNoteMeta meta;
} IndexedNoteMeta;

typedef struct {
  GArray *key_events;
  GArray *note_metas;
  GArray *events[OND_N_LANES];
  guint n_before_loop[OND_N_LANES];
} Channel;

typedef struct {
  const OndMidiPrescan *prescan;
  OndMidiLosses *losses;
  OndMidiClock clock;
  OndMidiHeldNotes *held;
  Channel channels[OND_N_TRACKS];
  GPtrArray *sections;
  OndTime loop;
  guint n_loops;
  OndSmfMessage previous;
} Reader;

static void
set_note_end (Reader *self, OndEvent *note, OndTime end)
{
  const OndTime longest = G_MAXINT32 / OND_MILLISECOND * OND_MILLISECOND;

  ond_midi_losses_add (self->losses, OND_LOSS_SHORTENED, end - note->time > longest);
  note->duration = (gint32) MIN (end - note->time, longest);
}

/* With Egg's clock comes Egg's pairing, in which a note that is never released has no length.
 * Otherwise the notes are paired later, from their key events. */
static void
pair_note (Reader *self, OndTime time, const OndSmfMessage *message)
{
  Channel *channel = &self->channels[message->channel];
  GArray *notes = channel->events[OND_LANE_NOTES];
  const OndMidiKeyEvent key_event = {
    .time = time,
    .kind = message->kind == OND_SMF_NOTE_ON ? OND_KEY_EVENT_NOTE_ON : OND_KEY_EVENT_NOTE_OFF,
    .key = message->first,
  };

  if (self->clock.rounded) {
    g_array_append_val (channel->key_events, key_event);
  } else if (message->kind == OND_SMF_NOTE_ON) {
    ond_midi_held_notes_press (self->held, message->channel, message->first, notes->len);
  } else {
    const gint index = ond_midi_held_notes_release (self->held, message->channel, message->first);

    if (index >= 0)
      set_note_end (self, &g_array_index (notes, OndEvent, index), time);
  }
}

static void
read_note (Reader *self, OndTime time, const OndSmfMessage *message)
{
  Channel *channel = &self->channels[message->channel];
  const OndEvent note = { .time = time, .key = message->first, .velocity = message->second };
  IndexedNoteMeta indexed = { channel->events[OND_LANE_NOTES]->len };

  pair_note (self, time, message);

  if (message->kind == OND_SMF_NOTE_OFF) {
    ond_midi_losses_add_dropped (self->losses, time, message);
    return;
  }

  g_array_append_val (channel->events[OND_LANE_NOTES], note);

  if (self->previous.tick == message->tick &&
      ond_private_meta_read_note (&self->previous, &indexed.meta))
    g_array_append_val (channel->note_metas, indexed);
}

static void
set_loop (Reader *self, OndTime time)
{
  ond_midi_losses_add (self->losses, OND_LOSS_LOOP, self->n_loops++ > 0);
  self->loop = time;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      self->channels[id].n_before_loop[lane] = self->channels[id].events[lane]->len;
  }
}

/* Whether saving the song writes @message, or its equivalent, again. */
static gboolean
is_written_back (const Reader *self, const OndSmfMessage *message)
{
  return ond_midi_prescan_handles (message) ||
         ond_smf_message_is_meta (message, OND_META_EGG_NAMES) ||
         ond_private_meta_get_kind (message) != OND_PRIVATE_META_NONE ||
         (ond_byte_reader_get_left (&self->prescan->song_meta) > 0 && ond_midi_is_setup (message));
}

OndTime
ond_midi_egg_get_time (const OndMidiPrescan *prescan,
                       OndMidiClock *clock,
                       const OndSmfMessage *message)
{
  /* The prescan cuts off hours of silence at the end. */
  if (message->tick == clock->tick ||
      ond_midi_tempo_map_get_time (prescan->tempo_map, message->tick) <= prescan->end)
    ond_midi_clock_read (clock, message);

  return MIN (clock->ms * OND_MILLISECOND, OND_MAX_SONG_LENGTH);
}

static void
read_message (Reader *self, const OndSmfMessage *message)
{
  const OndTime time = ond_midi_egg_get_time (self->prescan, &self->clock, message);

  if (message->kind == OND_SMF_NOTE_ON || message->kind == OND_SMF_NOTE_OFF) {
    read_note (self, time, message);
  } else if (message->kind == OND_SMF_WHEEL) {
    const int position = ond_smf_combine_bytes (message->second, message->first);
    const OndEvent move = { .time = time, .bend = (gint16) (position + OND_BEND_MIN) };

    g_array_append_val (self->channels[message->channel].events[OND_LANE_WHEEL], move);
  } else if (ond_midi_is_egg_loop (message)) {
    set_loop (self, time);
  } else if (ond_midi_is_section (message)) {
    ond_midi_read_section (self->sections, time, message, self->losses);
  } else if (!is_written_back (self, message)) {
    ond_midi_losses_add_dropped (self->losses, time, message);
  }

  self->previous = *message;
}

static void
make_notes (Reader *self, Channel *channel, OndTime end)
{
  g_autoptr (GArray) notes = ond_midi_pair_notes (channel->key_events, end, self->losses);
  GArray *events = channel->events[OND_LANE_NOTES];

  for (guint i = 0; i < notes->len; i++)
    set_note_end (self, &g_array_index (events, OndEvent, i),
                  g_array_index (notes, OndMidiNote, i).end);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    while (ond_midi_held_notes_release (self->held, (guint) (channel - self->channels),
                                        (guint8) key) >= 0)
      ond_midi_losses_add (self->losses, OND_LOSS_NO_LENGTH, 1);
  }

  for (guint i = 0; i < channel->note_metas->len; i++) {
    const IndexedNoteMeta *indexed = &g_array_index (channel->note_metas, IndexedNoteMeta, i);

    ond_private_meta_apply_to_note (&indexed->meta,
                                    &g_array_index (events, OndEvent, indexed->index));
  }
}

static void
finish_channel (Reader *self, OndSong *song, guint id)
{
  Channel *channel = &self->channels[id];

  make_notes (self, channel, song->end);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    g_autoptr (GArray) events = channel->events[lane];

    for (guint i = 0; i < channel->n_before_loop[lane]; i++) {
      OndEvent *event = &g_array_index (events, OndEvent, i);

      if (event->time == self->loop)
        event->flags |= OND_EVENT_BEFORE_LOOP;
    }

    ond_song_set_events (song, id, lane, events);
  }

  g_array_unref (channel->key_events);
  g_array_unref (channel->note_metas);
}

/* Egg truncates the tempo to whole milliseconds. In EAU 2 it takes the first of several. */
static void
read_tempos (Reader *self, OndSong *song)
{
  const OndMidiTempoMap *map = self->prescan->tempo_map;
  const double first_ms = ond_grid_get_tempo_at (map->grid, 0)->beat_length / OND_MILLISECOND;

  song->tempo_ms =
    (guint16) (self->clock.rounded ? ond_midi_tempo_map_get_main_tempo (map, self->prescan->end)
                                   : MAX (1, first_ms));
  ond_song_set_grid (song, map->played_grid);
  ond_private_meta_apply_to_song (self->prescan->song_meta, song);
  ond_midi_losses_add (self->losses, OND_LOSS_SHORT_TICKS,
                       ond_midi_has_short_ticks (map->grid, map->ticks_per_beat));
}

/* Gives @song the file's events, grid, loop point and end. As in Egg, times are whole milliseconds,
 * and controllers do nothing. */
static void
read_events (OndSong *song, const OndMidiPrescan *prescan, OndMidiLosses *losses)
{
  g_autoptr (OndSmfMerge) merge = ond_smf_merge_new (prescan->smf, OND_SMF_TRACK_ORDER);
  g_autoptr (OndMidiHeldNotes) held = ond_midi_held_notes_new ();
  g_autoptr (GPtrArray) sections = ond_section_list_new ();
  Reader self = { .prescan = prescan, .losses = losses, .held = held, .sections = sections };
  const OndSmfMessage *message;

  self.clock = ond_midi_prescan_get_clock (prescan, song->revision, prescan->tempo_map);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    self.channels[id] = (Channel){
      .key_events = g_array_new (FALSE, FALSE, sizeof (OndMidiKeyEvent)),
      .note_metas = g_array_new (FALSE, FALSE, sizeof (IndexedNoteMeta)),
      .events = { ond_event_array_new (), ond_event_array_new () },
    };
  }

  while ((message = ond_smf_merge_next (merge)))
    read_message (&self, message);

  ond_song_set_sections (song, sections);
  song->loop = self.loop;
  song->end = MIN (self.clock.ms * OND_MILLISECOND, OND_MAX_SONG_LENGTH);
  read_tempos (&self, song);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    finish_channel (&self, song, id);
}

gboolean
ond_midi_egg_read (OndMidiEgg *egg,
                   const OndMidiPrescan *prescan,
                   OndMidiLosses *losses,
                   GError **error)
{
  OndMidiLosses other_losses = { 0 };
  guint n_used = 0;

  if (!read_headers (egg, prescan, error))
    return FALSE;

  egg->revision = detect_revision (egg, prescan);

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    OndSong *song = egg->candidates[revision].song;
    const guint n_named = song ? apply_track_names (song, prescan) : 0;

    n_used = MAX (n_used, n_named);

    if (song)
      read_events (song, prescan,
                   revision == MAX (egg->revision, OND_REVISION_1) ? losses : &other_losses);
  }

  ond_midi_losses_add (losses, OND_LOSS_NAME, prescan->n_names - n_used);
  ond_midi_losses_add (losses, OND_LOSS_META,
                       MAX (prescan->egg_names->len, OND_N_CHANNELS) - OND_N_CHANNELS);

  return TRUE;
}

void
ond_midi_egg_clear (OndMidiEgg *egg)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_clear_pointer (&egg->candidates[revision].song, ond_song_unref);
    g_clear_pointer (&egg->candidates[revision].report, ond_report_free);
  }
}
