#include "convert/midi/common/ond-midi-prescan.h"

#include "codecs/ond-encoding.h"

#include <glib/gi18n.h>

enum {
  NO_PREFIX = -1,
  MAX_NAME_SIZE = 4096, /* Read of a name, which is far more than EAU can save. */
};

typedef struct {
  OndMidiSurvey *survey;
  OndMidiTally *tally;
  guint8 ports[G_MAXUINT8 + 1]; /* Our number for each port of the file, plus one. */
  guint n_ports;
  guint n_events;
  OndSmfCursor last_played;
  int prefix;
} Pass;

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
take_name (Pass *pass, OndMidiTrack *track, const OndSmfMessage *message)
{
  const gboolean is_track = message->first == OND_META_TRACK_NAME;
  OndMidiName name = { message->data, MIN (message->size, MAX_NAME_SIZE) };
  OndMidiName *place = &track->name;

  if (is_blank (message))
    return;

  if (pass->prefix == NO_PREFIX) {
    name.naming = is_track ? OND_NAMING_TRACK : OND_NAMING_INSTRUMENT;
  } else {
    name.naming = is_track ? OND_NAMING_PREFIXED_TRACK : OND_NAMING_PREFIXED_INSTRUMENT;
    place = &pass->survey->prefixed[track->port][pass->prefix];
  }

  if (name.naming > place->naming)
    *place = name;

  pass->survey->n_names++;
}

static void
take_port (Pass *pass, OndMidiTrack *track, guint8 port)
{
  if (!pass->ports[port])
    pass->ports[port] = (guint8) (pass->n_ports++ % OND_MIDI_MAX_PORTS + 1);

  track->port = pass->ports[port] - 1;
}

static OndByteReader
get_payload (const Pass *pass, const OndSmfMessage *message)
{
  const guint8 *file = pass->survey->smf->file;
  const gsize offset = (gsize) (message->data - file);

  return (OndByteReader){ file, offset, offset + message->size };
}

static gboolean
take_egg_part (Pass *pass, GArray *parts, const OndSmfCursor *cursor, GError **error)
{
  const OndByteReader payload = get_payload (pass, &cursor->message);

  g_array_append_val (parts, payload);

  return parts->len <= OND_MAX_PARTS ||
         ond_smf_fail_limit (pass->survey->smf, cursor,
                             _ ("the file is past the limit of %d channel headers or names"),
                             OND_MAX_PARTS, error);
}

static gboolean
take_meta (Pass *pass, OndMidiTrack *track, const OndSmfCursor *cursor, GError **error)
{
  OndMidiSurvey *survey = pass->survey;
  const OndSmfMessage *message = &cursor->message;

  switch (message->first) {
  case OND_META_TEMPO:
  case OND_META_METRE:
    return ond_midi_clock_add (survey->clock, message, pass->tally) ||
           ond_smf_fail_limit (survey->smf, cursor,
                               _ ("the file is past the limit of %d tempos and time signatures"),
                               OND_MIDI_MAX_GRID_CHANGES, error);
  case OND_META_EGG_HEADERS:
    return take_egg_part (pass, survey->egg_headers, cursor, error);
  case OND_META_EGG_NAMES:
    return take_egg_part (pass, survey->egg_names, cursor, error);
  case OND_META_TRACK_NAME:
  case OND_META_INSTRUMENT_NAME:
    take_name (pass, track, message);
    break;
  case OND_META_CHANNEL_PREFIX:
    pass->prefix = message->size > 0 ? message->data[0] : NO_PREFIX;
    break;
  case OND_META_PORT:
    if (message->size > 0 && !track->channels)
      take_port (pass, track, message->data[0]);
    break;
  default:
    if (ond_midi_memo_get_kind (message) == OND_MEMO_SONG)
      survey->memo = get_payload (pass, message);
  }

  return TRUE;
}

gboolean
ond_midi_survey_covers (const OndSmfMessage *message)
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
take_channel_message (Pass *pass, OndMidiTrack *track, const OndSmfCursor *cursor, GError **error)
{
  const OndSmfMessage *message = &cursor->message;

  pass->prefix = NO_PREFIX;

  if (message->kind == OND_SMF_NOTE_ON)
    track->channels |= 1 << message->channel;

  if (message->kind == OND_SMF_NOTE_ON || message->kind == OND_SMF_WHEEL)
    pass->n_events++;

  if (message->kind <= OND_SMF_NOTE_ON && message->tick > pass->last_played.message.tick)
    pass->last_played = *cursor;

  return pass->n_events <= OND_MAX_EVENTS ||
         ond_smf_fail_limit (pass->survey->smf, cursor,
                             _ ("the song is past the limit of %d notes and wheel moves"),
                             OND_MAX_EVENTS, error);
}

static gboolean
survey_track (Pass *pass, guint index, GError **error)
{
  OndMidiTrack *track = &pass->survey->tracks[index];
  OndSmfCursor cursor = ond_smf_start_track (pass->survey->smf, index);
  gboolean is_ok = TRUE;

  pass->prefix = NO_PREFIX;

  while (is_ok && ond_smf_cursor_next (&cursor)) {
    if (ond_smf_message_has_channel (&cursor.message))
      is_ok = take_channel_message (pass, track, &cursor, error);
    else if (cursor.message.kind == OND_SMF_META)
      is_ok = take_meta (pass, track, &cursor, error);
  }

  return is_ok;
}

/* Many files name ports that they have no need of, and set a channel up from a track on another
 * port. So ports are told apart only if two of them have notes on the same channel. */
static void
join_needless_ports (OndMidiSurvey *self)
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
      if (self->prefixed[port][channel].naming > self->prefixed[0][channel].naming)
        self->prefixed[0][channel] = self->prefixed[port][channel];
    }
  }
}

/* A damaged delay can put the end of a track days after the music, which is no reason to refuse it.
 */
static gboolean
find_end (Pass *pass, GError **error)
{
  OndMidiSurvey *self = pass->survey;

  self->end = ond_midi_clock_get_time (self->clock, self->smf->last_tick);

  if (self->end > OND_MAX_SONG_LENGTH) {
    self->end = ond_midi_clock_get_time (self->clock, pass->last_played.message.tick);
    ond_midi_tally_add (pass->tally, OND_TALLY_SILENCE, 1);
  }

  return self->end <= OND_MAX_SONG_LENGTH ||
         ond_smf_fail_limit (self->smf, &pass->last_played,
                             _ ("the song is longer than the limit of %d hours"),
                             OND_MAX_SONG_HOURS, error);
}

OndMidiSurvey *
ond_midi_survey_new (GBytes *bytes, OndMidiTally *tally, GError **error)
{
  OndSmf *smf = ond_smf_new (bytes, error);
  g_autoptr (OndMidiSurvey) self = NULL;
  /* Port 0 is also that of the tracks that name none. */
  Pass pass = { .tally = tally, .ports = { 1 }, .n_ports = 1 };

  if (!smf)
    return NULL;

  for (OndSmfFault fault = 0; fault < OND_N_SMF_FAULTS; fault++)
    tally->counts[fault] += smf->faults[fault];

  pass.survey = self = g_new0 (OndMidiSurvey, 1);
  self->smf = smf;
  self->clock = ond_midi_clock_new (smf->division);
  self->tracks = g_new0 (OndMidiTrack, smf->tracks->len);
  self->egg_headers = g_array_new (FALSE, FALSE, sizeof (OndByteReader));
  self->egg_names = g_array_new (FALSE, FALSE, sizeof (OndByteReader));

  for (guint i = 0; i < smf->tracks->len; i++) {
    if (!survey_track (&pass, i, error))
      return NULL;
  }

  join_needless_ports (self);
  ond_midi_clock_start (self->clock);

  return find_end (&pass, error) ? g_steal_pointer (&self) : NULL;
}

void
ond_midi_survey_free (OndMidiSurvey *self)
{
  ond_smf_free (self->smf);
  ond_midi_clock_free (self->clock);
  g_free (self->tracks);
  g_array_unref (self->egg_headers);
  g_array_unref (self->egg_names);
  g_free (self);
}

OndTime
ond_midi_survey_get_time (const OndMidiSurvey *self, const OndSmfMessage *message)
{
  const OndTime time = ond_midi_clock_get_time (self->clock, message->tick);

  return MIN (time, self->end);
}

const OndMidiName *
ond_midi_survey_get_name (const OndMidiSurvey *self, guint track, guint channel)
{
  const OndMidiTrack *player = &self->tracks[track];
  const OndMidiName *prefixed = &self->prefixed[player->port][channel];

  if (prefixed->naming != OND_NAMING_NONE)
    return prefixed;

  if (player->name.naming != OND_NAMING_NONE && channel < OND_SMF_N_CHANNELS &&
      player->channels == 1 << channel)
    return &player->name;

  return NULL;
}

char *
ond_midi_name_dup_text (const OndMidiName *self)
{
  char *text = self ? ond_decode_name (self->data, self->size) : NULL;

  if (text && !*g_strstrip (text))
    g_clear_pointer (&text, g_free);

  return text;
}
