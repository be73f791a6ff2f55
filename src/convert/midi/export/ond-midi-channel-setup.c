#include "convert/midi/export/ond-midi-channel-setup.h"

#include "convert/midi/gm/ond-gm-sysex.h"
#include "convert/midi/ond-midi-programs.h"

#include <math.h>
#include <string.h>

enum {
  LOUDEST_VOLUME = 110,
  CENTS_PER_SEMITONE = 100,
};

static const guint8 setup_controls[] = {
  OND_CC_BANK, OND_CC_BANK_FINE, OND_CC_VOLUME, OND_CC_PAN,
  OND_CC_RPN,  OND_CC_RPN_FINE,  OND_CC_DATA,   OND_CC_DATA_FINE,
};

static void
put (GByteArray *out, OndSmfMessage message)
{
  gint64 tick = 0;

  ond_smf_put_message (out, &tick, &message);
}

static void
put_control (GByteArray *out, const OndChannel *channel, OndSmfControl control, guint value)
{
  put (out, (OndSmfMessage){ .kind = OND_SMF_CONTROL,
                             .channel = channel->id,
                             .first = (guint8) control,
                             .second = (guint8) MIN (value, OND_SMF_MAX_DATA) });
}

static void
put_name (GByteArray *out, const OndChannel *channel)
{
  put (out,
       (OndSmfMessage){
         .kind = OND_SMF_META, .first = OND_META_CHANNEL_PREFIX, .data = &channel->id, .size = 1 });
  put (out, (OndSmfMessage){ .kind = OND_SMF_META,
                             .first = OND_META_TRACK_NAME,
                             .data = (const guint8 *) channel->name,
                             .size = (guint) strlen (channel->name) });
}

/* Egg needs each channel on the MIDI channel of its number, so GS and General MIDI 2 are both
 * told where the drums are. */
static void
put_program (GByteArray *out, const OndSong *song, const OndChannel *channel)
{
  const gboolean is_kit = ond_channel_get_drums (channel) != NULL;

  if (is_kit != (channel->id == OND_SMF_DRUM_CHANNEL)) {
    g_autoptr (GByteArray) body = g_byte_array_new ();

    ond_midi_sysex_put_drum_part (body, channel->id, is_kit);
    put (out, (OndSmfMessage){ .kind = OND_SMF_SYSEX, .data = body->data, .size = body->len });
    put_control (out, channel, OND_CC_BANK, is_kit ? OND_BANK_GM2_DRUMS : OND_BANK_GM2_MELODY);
    put_control (out, channel, OND_CC_BANK_FINE, 0);
  }

  put (out, (OndSmfMessage){ .kind = OND_SMF_PROGRAM,
                             .channel = channel->id,
                             .first = is_kit ? 0 : ond_midi_find_program (song, channel) });
}

/* Only the balance carries over, as a sequencer has levels of its own. */
static guint
get_volume (const OndSong *song, const OndChannel *channel)
{
  guint loudest = 1;

  for (guint i = 0; i < song->channels->len; i++)
    loudest = MAX (loudest, ((const OndChannel *) song->channels->pdata[i])->trim);

  return (guint) lround (LOUDEST_VOLUME * sqrt ((double) channel->trim / loudest));
}

void
ond_midi_put_setup (GByteArray *out, const OndSong *song, const OndChannel *channel)
{
  const guint range = ond_channel_get_wheel_range (channel);

  if (channel->name)
    put_name (out, channel);

  put_program (out, song, channel);
  put_control (out, channel, OND_CC_VOLUME, get_volume (song, channel));
  put_control (out, channel, OND_CC_PAN, channel->pan / 2);

  if (ond_event_list_get_length (song->events[channel->id][OND_LANE_WHEEL]) > 0) {
    put_control (out, channel, OND_CC_RPN, 0);
    put_control (out, channel, OND_CC_RPN_FINE, OND_RPN_BEND_RANGE);
    put_control (out, channel, OND_CC_DATA, range / CENTS_PER_SEMITONE);
    put_control (out, channel, OND_CC_DATA_FINE, range % CENTS_PER_SEMITONE);
  }
}

gboolean
ond_midi_is_setup (const OndSmfMessage *message)
{
  if (message->tick > 0)
    return FALSE;

  if (message->kind == OND_SMF_CONTROL)
    return memchr (setup_controls, message->first, sizeof setup_controls) != NULL;

  return message->kind == OND_SMF_PROGRAM ||
         (message->kind == OND_SMF_SYSEX && ond_midi_sysex_sets_drum_part (message));
}
