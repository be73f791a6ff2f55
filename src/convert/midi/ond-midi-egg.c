

#include "convert/midi/ond-midi-egg.h"

#include "codecs/eau/ond-eau-parts.h"
#include "codecs/smf/ond-smf-merge.h"
#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/export/ond-midi-channel-setup.h"

#include <string.h>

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

static const OndMidiName *
find_name (const OndMidiPrescan *prescan, guint id)
{
  const OndMidiName *name = NULL;

  for (guint track = 0; !name && track < prescan->smf->tracks->len; track++)
    name = ond_midi_prescan_get_name (prescan, track, id);

  return name;
}

/* Names the channels that Egg's own names leave unnamed. Returns how many MIDI names survive. */
static guint
apply_track_names (OndSong *song, const OndMidiPrescan *prescan)
{
  guint n_used = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);
    g_autofree char *name = ond_midi_name_dup_text (find_name (prescan, channel->id));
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

static void
copy_events (OndSong *song, const OndSong *events)
{
  song->tempo_ms = events->tempo_ms;
  song->loop = events->loop;
  song->end = events->end;
  ond_song_set_grid (song, events->grid);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      ond_song_set_event_list (song, id, lane, events->events[id][lane]);
  }
}

typedef struct {
  guint index; /* The index of the note in its channel. */
  OndNoteMeta meta;
} IndexedNoteMeta;

typedef struct {
  GArray *key_events;
  GArray *note_metas;
  GArray *events[OND_N_LANES];
  guint n_notes;
  guint n_before_loop[OND_N_LANES];
} Channel;

typedef struct {
  const OndMidiPrescan *prescan;
  OndMidiLosses *losses;
  Channel channels[OND_N_TRACKS];
  OndTime loop;
  guint n_loops;
  OndSmfMessage previous;
} Reader;

static OndTime
round_to_ms (OndTime time)
{
  return ond_time_to_ms (time) * OND_MILLISECOND;
}

static void
read_note (Reader *self, OndTime time, const OndSmfMessage *message)
{
  Channel *channel = &self->channels[message->channel];
  const OndMidiKeyEvent key_event = {
    .time = time,
    .kind = message->kind == OND_SMF_NOTE_ON ? OND_KEY_EVENT_NOTE_ON : OND_KEY_EVENT_NOTE_OFF,
    .key = message->first,
    .value = message->second,
    .pitch = message->first,
  };
  IndexedNoteMeta indexed = { channel->n_notes };

  g_array_append_val (channel->key_events, key_event);

  if (message->kind == OND_SMF_NOTE_OFF) {
    ond_midi_losses_add_dropped (self->losses, message);
    return;
  }

  channel->n_notes++;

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
    Channel *channel = &self->channels[id];

    channel->n_before_loop[OND_LANE_NOTES] = channel->n_notes;
    channel->n_before_loop[OND_LANE_WHEEL] = channel->events[OND_LANE_WHEEL]->len;
  }
}

static gboolean
is_loop_point (const OndSmfMessage *message)
{
  return ond_smf_message_is_meta (message, OND_META_CUE) &&
         message->size == strlen (OND_MIDI_LOOP_CUE) &&
         memcmp (message->data, OND_MIDI_LOOP_CUE, message->size) == 0;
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

static void
read_message (Reader *self, const OndSmfMessage *message)
{
  const OndTime time = round_to_ms (ond_midi_prescan_get_time (self->prescan, message));

  if (message->kind == OND_SMF_NOTE_ON || message->kind == OND_SMF_NOTE_OFF) {
    read_note (self, time, message);
  } else if (message->kind == OND_SMF_WHEEL) {
    const int position = ond_smf_combine_bytes (message->second, message->first);
    const OndEvent move = { .time = time, .bend = (gint16) (position + OND_BEND_MIN) };

    g_array_append_val (self->channels[message->channel].events[OND_LANE_WHEEL], move);
  } else if (is_loop_point (message)) {
    set_loop (self, time);
  } else if (!is_written_back (self, message)) {
    ond_midi_losses_add_dropped (self->losses, message);
  }

  self->previous = *message;
}

static void
make_notes (Reader *self, Channel *channel, OndTime end)
{
  const OndTime longest = G_MAXINT32 / OND_MILLISECOND * OND_MILLISECOND;
  g_autoptr (GArray) notes = ond_midi_pair_notes (channel->key_events, end, self->losses);
  GArray *events = g_array_set_size (channel->events[OND_LANE_NOTES], notes->len);

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    ond_midi_losses_add (self->losses, OND_LOSS_SHORTENED, note->end - note->time > longest);
    g_array_index (events, OndEvent, i) = (OndEvent){
      .time = note->time,
      .duration = (gint32) MIN (note->end - note->time, longest),
      .key = note->key,
      .velocity = note->velocity,
    };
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

/* Gives @song the file's events, grid, loop point and end. As in Egg, times are whole milliseconds,
 * and controllers do nothing. */
static void
read_events (OndSong *song, const OndMidiPrescan *prescan, OndMidiLosses *losses)
{
  g_autoptr (OndSmfMerge) merge = ond_smf_merge_new (prescan->smf, OND_SMF_TRACK_ORDER);
  Reader self = { .prescan = prescan, .losses = losses };
  const OndSmfMessage *message;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    self.channels[id] = (Channel){
      .key_events = g_array_new (FALSE, FALSE, sizeof (OndMidiKeyEvent)),
      .note_metas = g_array_new (FALSE, FALSE, sizeof (IndexedNoteMeta)),
      .events = { ond_event_array_new (), ond_event_array_new () },
    };
  }

  while ((message = ond_smf_merge_next (merge)))
    read_message (&self, message);

  song->loop = self.loop;
  song->end = round_to_ms (prescan->end);
  /* Egg truncates the tempo to whole milliseconds. */
  song->tempo_ms = (guint16) ond_midi_tempo_map_get_main_tempo (prescan->tempo_map, prescan->end);
  ond_song_set_grid (song, prescan->tempo_map->grid);
  ond_private_meta_apply_to_song (prescan->song_meta, song);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    finish_channel (&self, song, id);
}

gboolean
ond_midi_egg_read (OndMidiEgg *egg,
                   const OndMidiPrescan *prescan,
                   OndMidiLosses *losses,
                   GError **error)
{
  g_autoptr (OndSong) events = ond_song_new (OND_REVISION_1);
  guint n_used = 0;

  if (!read_headers (egg, prescan, error))
    return FALSE;

  egg->revision = detect_revision (egg, prescan);
  read_events (events, prescan, losses);

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    OndSong *song = egg->candidates[revision].song;
    const guint n_named = song ? apply_track_names (song, prescan) : 0;

    n_used = MAX (n_used, n_named);

    if (song)
      copy_events (song, events);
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
