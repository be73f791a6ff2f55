#include "convert/midi/common/ond-midi-prescan.h"

#include "codecs/ond-encoding.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  NO_PREFIX = -1,
  MAX_NAME_SIZE = 4096, /* The most bytes read of a name; far more than EAU can save. */
};

typedef struct {
  OndMidiPrescan *prescan;
  OndMidiLosses *losses;
  guint8 ports[G_MAXUINT8 + 1]; /* Maps a port of the file to its index, plus one. */
  guint n_ports;
  guint n_events;
  OndSmfCursor last_played;
  int prefix;
} Scanner;

static gboolean
is_blank (const OndSmfMessage *message)
{
  for (guint i = 0; i < message->size && message->data[i]; i++) {
    if (message->data[i] != ' ')
      return FALSE;
  }

  return TRUE;
}

static void
scan_name (Scanner *scanner, OndMidiTrack *track, const OndSmfMessage *message)
{
  const gboolean is_track = message->first == OND_META_TRACK_NAME;
  OndMidiName name = { message->data, MIN (message->size, MAX_NAME_SIZE) };
  OndMidiName *place = &track->name;

  if (is_blank (message))
    return;

  if (scanner->prefix == NO_PREFIX) {
    name.origin = is_track ? OND_NAME_FROM_TRACK : OND_NAME_FROM_INSTRUMENT;
  } else {
    name.origin = is_track ? OND_NAME_FROM_PREFIXED_TRACK : OND_NAME_FROM_PREFIXED_INSTRUMENT;
    place = &scanner->prescan->prefixed_names[track->port][scanner->prefix];
  }

  if (name.origin > place->origin)
    *place = name;

  scanner->prescan->n_names++;
}

static void
scan_port (Scanner *scanner, OndMidiTrack *track, guint8 port)
{
  if (!scanner->ports[port])
    scanner->ports[port] = (guint8) (scanner->n_ports++ % OND_MIDI_MAX_PORTS + 1);

  track->port = scanner->ports[port] - 1;
}

static OndByteReader
get_payload (const Scanner *scanner, const OndSmfMessage *message)
{
  const guint8 *file = scanner->prescan->smf->file;
  const gsize offset = (gsize) (message->data - file);

  return (OndByteReader){ file, offset, offset + message->size };
}

static gboolean
scan_egg_meta (Scanner *scanner, GArray *payloads, const OndSmfCursor *cursor, GError **error)
{
  const OndByteReader payload = get_payload (scanner, &cursor->message);

  g_array_append_val (payloads, payload);

  return payloads->len <= OND_MAX_PARTS ||
         ond_smf_fail_limit (scanner->prescan->smf, cursor,
                             _ ("the file is past the limit of %d channel headers or names"),
                             OND_MAX_PARTS, error);
}

static gboolean
scan_meta (Scanner *scanner, OndMidiTrack *track, const OndSmfCursor *cursor, GError **error)
{
  OndMidiPrescan *prescan = scanner->prescan;
  const OndSmfMessage *message = &cursor->message;

  switch (message->first) {
  case OND_META_TEMPO:
  case OND_META_METRE:
    return ond_midi_tempo_map_add (prescan->tempo_map, message, scanner->losses) ||
           ond_smf_fail_limit (prescan->smf, cursor,
                               _ ("the file is past the limit of %d tempos and time signatures"),
                               OND_MIDI_MAX_GRID_CHANGES, error);
  case OND_META_EGG_HEADERS:
    return scan_egg_meta (scanner, prescan->egg_headers, cursor, error);
  case OND_META_EGG_NAMES:
    return scan_egg_meta (scanner, prescan->egg_names, cursor, error);
  case OND_META_TRACK_NAME:
  case OND_META_INSTRUMENT_NAME:
    scan_name (scanner, track, message);
    break;
  case OND_META_CHANNEL_PREFIX:
    scanner->prefix = message->size > 0 ? message->data[0] : NO_PREFIX;
    break;
  case OND_META_PORT:
    if (message->size > 0 && !track->channels)
      scan_port (scanner, track, message->data[0]);
    break;
  default:
    if (ond_private_meta_get_kind (message) == OND_PRIVATE_META_SONG)
      prescan->song_meta = get_payload (scanner, message);
  }

  return TRUE;
}

gboolean
ond_midi_prescan_handles (const OndSmfMessage *message)
{
  if (message->kind != OND_SMF_META)
    return FALSE;

  switch (message->first) {
  case OND_META_TEMPO:
  case OND_META_METRE:
  case OND_META_EGG_HEADERS:
  case OND_META_TRACK_NAME:
  case OND_META_INSTRUMENT_NAME:
  case OND_META_CHANNEL_PREFIX:
  case OND_META_PORT:
    return TRUE;
  default:
    return FALSE;
  }
}

static gboolean
scan_channel_message (Scanner *scanner,
                      OndMidiTrack *track,
                      const OndSmfCursor *cursor,
                      GError **error)
{
  const OndSmfMessage *message = &cursor->message;

  scanner->prefix = NO_PREFIX;

  if (message->kind == OND_SMF_NOTE_ON)
    track->channels |= 1 << message->channel;

  if (message->kind == OND_SMF_NOTE_ON || message->kind == OND_SMF_WHEEL)
    scanner->n_events++;

  if (message->kind <= OND_SMF_NOTE_ON && message->tick > scanner->last_played.message.tick)
    scanner->last_played = *cursor;

  return scanner->n_events <= OND_MAX_EVENTS ||
         ond_smf_fail_limit (scanner->prescan->smf, cursor,
                             _ ("the song is past the limit of %d notes and wheel moves"),
                             OND_MAX_EVENTS, error);
}

static gboolean
scan_track (Scanner *scanner, guint index, GError **error)
{
  OndMidiTrack *track = &scanner->prescan->tracks[index];
  OndSmfCursor cursor = ond_smf_start_track (scanner->prescan->smf, index);
  gboolean is_ok = TRUE;

  scanner->prefix = NO_PREFIX;

  while (is_ok && ond_smf_cursor_next (&cursor)) {
    ond_midi_loop_scan_add (&scanner->prescan->loop_scan, &cursor.message);

    if (ond_smf_message_has_channel (&cursor.message))
      is_ok = scan_channel_message (scanner, track, &cursor, error);
    else if (cursor.message.kind == OND_SMF_META)
      is_ok = scan_meta (scanner, track, &cursor, error);
  }

  return is_ok;
}

/* Many files name ports needlessly, and set a channel up from a track on another port. Ports are
 * therefore merged, unless two of them have notes on the same channel. */
static void
merge_unneeded_ports (OndMidiPrescan *self)
{
  guint16 channels[OND_MIDI_MAX_PORTS] = { 0 };
  guint16 taken = 0;

  for (guint i = 0; i < self->smf->tracks->len; i++)
    channels[self->tracks[i].port] |= self->tracks[i].channels;

  for (guint port = 0; port < OND_MIDI_MAX_PORTS; port++) {
    if (taken & channels[port])
      return;

    taken |= channels[port];
  }

  for (guint i = 0; i < self->smf->tracks->len; i++)
    self->tracks[i].port = 0;

  for (guint port = 1; port < OND_MIDI_MAX_PORTS; port++) {
    for (guint channel = 0; channel < OND_N_CHANNELS; channel++) {
      if (self->prefixed_names[port][channel].origin > self->prefixed_names[0][channel].origin)
        self->prefixed_names[0][channel] = self->prefixed_names[port][channel];
    }
  }
}

static gboolean
is_too_long (OndTime length)
{
  return ond_time_to_ms (length) > ond_time_to_ms (OND_MAX_SONG_LENGTH);
}

/* A damaged delta time can put a track's end days late. The song then ends with its last note. */
static gboolean
find_end (Scanner *scanner, GError **error)
{
  OndMidiPrescan *self = scanner->prescan;

  self->end = ond_midi_tempo_map_get_time (self->tempo_map, self->smf->last_tick);

  if (is_too_long (self->end)) {
    self->end = ond_midi_tempo_map_get_time (self->tempo_map, scanner->last_played.message.tick);
    ond_midi_losses_add (scanner->losses, OND_LOSS_TRAILING_SILENCE, 1);
  }

  return !is_too_long (self->end) ||
         ond_smf_fail_limit (self->smf, &scanner->last_played,
                             _ ("the song is longer than the limit of %d hours"),
                             OND_MAX_SONG_HOURS, error);
}

OndMidiPrescan *
ond_midi_prescan_new (GBytes *bytes, OndMidiLosses *losses, GError **error)
{
  OndSmf *smf = ond_smf_new (bytes, error);
  g_autoptr (OndMidiPrescan) self = NULL;
  /* Port 0 is also that of the tracks that name none. */
  Scanner scanner = { .losses = losses, .ports = { 1 }, .n_ports = 1 };

  if (!smf)
    return NULL;

  for (OndSmfFault fault = 0; fault < OND_N_SMF_FAULTS; fault++)
    losses->counts[fault] += smf->faults[fault];

  scanner.prescan = self = g_new0 (OndMidiPrescan, 1);
  self->smf = smf;
  self->tempo_map = ond_midi_tempo_map_new (smf->division);
  self->tracks = g_new0 (OndMidiTrack, smf->tracks->len);
  self->egg_headers = g_array_new (FALSE, FALSE, sizeof (OndByteReader));
  self->egg_names = g_array_new (FALSE, FALSE, sizeof (OndByteReader));

  for (guint i = 0; i < smf->tracks->len; i++) {
    if (!scan_track (&scanner, i, error))
      return NULL;
  }

  merge_unneeded_ports (self);
  ond_midi_tempo_map_finish (self->tempo_map,
                             self->egg_headers->len > 0 &&
                               !ond_private_meta_has_rounded_times (self->song_meta));

  return find_end (&scanner, error) ? g_steal_pointer (&self) : NULL;
}

void
ond_midi_prescan_free (OndMidiPrescan *self)
{
  ond_smf_free (self->smf);
  ond_midi_tempo_map_free (self->tempo_map);
  g_free (self->tracks);
  g_array_unref (self->egg_headers);
  g_array_unref (self->egg_names);
  g_free (self);
}

gboolean
ond_midi_is_egg_loop (const OndSmfMessage *message)
{
  return ond_smf_message_is_meta (message, OND_META_CUE) &&
         message->size == strlen (OND_MIDI_LOOP_CUE) &&
         memcmp (message->data, OND_MIDI_LOOP_CUE, message->size) == 0;
}

const OndMidiName *
ond_midi_prescan_get_title (const OndMidiPrescan *self)
{
  const OndMidiTrack *first = &self->tracks[0];
  const gboolean has_one_channel = first->channels && !(first->channels & (first->channels - 1));

  return first->name.origin == OND_NAME_FROM_TRACK && !has_one_channel ? &first->name : NULL;
}

/* Egg's clock is known for EAU 2 only. Egg refuses SMPTE time, and has no notion of format 2. */
OndMidiClock
ond_midi_prescan_get_clock (const OndMidiPrescan *self,
                            OndRevision revision,
                            const OndMidiTempoMap *tempo_map)
{
  if (revision == OND_REVISION_1 || !tempo_map->ticks_per_beat ||
      (self->smf->format == OND_SMF_FORMAT_SEQUENTIAL && self->smf->tracks->len > 1) ||
      ond_private_meta_has_rounded_times (self->song_meta))
    return (OndMidiClock){ .rounded = tempo_map };

  return ond_midi_clock_for_egg (tempo_map->ticks_per_beat);
}

OndTime
ond_midi_prescan_get_time (const OndMidiPrescan *self, const OndSmfMessage *message)
{
  const OndTime time = ond_midi_tempo_map_get_time (self->tempo_map, message->tick);

  return MIN (time, self->end);
}

const OndMidiName *
ond_midi_prescan_get_name (const OndMidiPrescan *self, guint track, guint channel)
{
  const OndMidiTrack *own_track = &self->tracks[track];
  const OndMidiName *prefixed_names = &self->prefixed_names[own_track->port][channel];

  if (prefixed_names->origin != OND_NAME_FROM_NOWHERE)
    return prefixed_names;

  if (own_track->name.origin != OND_NAME_FROM_NOWHERE && channel < OND_SMF_N_CHANNELS &&
      own_track->channels == 1 << channel)
    return &own_track->name;

  return NULL;
}

const OndMidiName *
ond_midi_prescan_find_name (const OndMidiPrescan *self, guint channel)
{
  const OndMidiName *name = NULL;

  for (guint track = 0; !name && track < self->smf->tracks->len; track++)
    name = ond_midi_prescan_get_name (self, track, channel);

  return name;
}

char *
ond_midi_name_dup_text (const OndMidiName *self)
{
  char *text = self ? ond_decode_name (self->data, self->size) : NULL;

  if (text && !*g_strstrip (text))
    g_clear_pointer (&text, g_free);

  return text;
}
