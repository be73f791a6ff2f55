#include "convert/midi/gm/ond-gm-sysex.h"

#include "codecs/ond-byte-writer.h"

enum {
  ROLAND = 0x41,
  YAMAHA = 0x43,
  UNIVERSAL = 0x7e,
  UNIVERSAL_REAL_TIME = 0x7f,

  GS_DEVICE = 0x10,
  GS_MODEL = 0x42,
  GS_SET = 0x12,
  XG_MODEL = 0x4c,

  ALL_CHANNELS = -1,
  ADDRESS_SIZE = 3,
  MASTER_TUNE_SIZE = 4,
  MASTER_TUNE_CENTER = 0x400,
};

/* The two bytes that follow the device number of a universal message. */
enum {
  GM_ON = 0x0901,
  GM_OFF = 0x0902,
  GM2_ON = 0x0903,
  MASTER_VOLUME = 0x0401,
  MASTER_FINE_TUNING = 0x0403,
  MASTER_COARSE_TUNING = 0x0404,
  KEY_TUNING_GROUP = 0x08,
};

/* Parameter addresses. A part's address has its number in the low nibble of the middle byte. */
enum {
  PART_MASK = 0x000f00,

  GS_MODE_SET = 0x00007f,
  GS_MASTER_TUNE = 0x400000,
  GS_MASTER_VOLUME = 0x400004,
  GS_MASTER_KEY_SHIFT = 0x400005,
  GS_RESET = 0x40007f,
  GS_DRUM_PART = 0x401015,
  GS_KEY_SHIFT = 0x401016,
  GS_FIRST_SCALE_TUNING = 0x401040,
  GS_LAST_SCALE_TUNING = 0x40104b,

  XG_MASTER_TUNE = 0x000000,
  XG_MASTER_VOLUME = 0x000004,
  XG_MASTER_KEY_SHIFT = 0x000006,
  XG_RESET = 0x00007e,
  XG_PART_MODE = 0x080007,
  XG_KEY_SHIFT = 0x080008,
};

typedef enum {
  SET_NOTHING,
  SET_SCALE,
  SET_STANDARD,
  SET_VOLUME,
  SET_CENTS,
  SET_MASTER_SEMITONES,
  SET_PART_SEMITONES,
  SET_DRUM_PART,
} Setting;

typedef struct {
  Setting setting;
  gint channel;
  float value;
} Change;

static Change
change_all (Setting setting, float value)
{
  return (Change){ setting, ALL_CHANNELS, value };
}

static Change
parse_universal (const guint8 *data, guint size)
{
  const guint code = data[2] << 8 | data[3];
  const gboolean has_value = data[0] == UNIVERSAL_REAL_TIME && size >= 6;
  const float center = OND_SMF_CENTER << 7;

  if (data[2] == KEY_TUNING_GROUP)
    return (Change){ SET_SCALE };

  if (data[0] == UNIVERSAL && (code == GM_ON || code == GM2_ON || code == GM_OFF))
    return change_all (SET_STANDARD, OND_GM_STANDARD_GM);

  if (has_value && code == MASTER_VOLUME)
    return change_all (SET_VOLUME, data[5]);

  if (has_value && code == MASTER_FINE_TUNING)
    return change_all (SET_CENTS,
                       100 * ((float) ond_smf_combine_bytes (data[5], data[4]) / center - 1));

  if (has_value && code == MASTER_COARSE_TUNING)
    return change_all (SET_MASTER_SEMITONES, data[5]);

  return (Change){ SET_NOTHING };
}

static guint32
get_address (const guint8 *data)
{
  return (guint32) data[0] << 16 | (guint32) data[1] << 8 | data[2];
}

/* GS and XG both store the master tuning in tenths of a cent, with one nibble in each byte. */
static Change
parse_master_tune (const guint8 *values, guint size)
{
  int tenths = 0;

  if (size < MASTER_TUNE_SIZE)
    return (Change){ SET_NOTHING };

  for (guint i = 0; i < MASTER_TUNE_SIZE; i++)
    tenths = tenths << 4 | (values[i] & 0x0f);

  return change_all (SET_CENTS,
                     (float) (MIN (tenths, 2 * MASTER_TUNE_CENTER) - MASTER_TUNE_CENTER) / 10);
}

/* GS counts the drum channel first, and then the others in order. */
static guint8
get_gs_part (guint8 channel)
{
  if (channel == OND_SMF_DRUM_CHANNEL)
    return 0;

  return channel < OND_SMF_DRUM_CHANNEL ? channel + 1 : channel;
}

static Change
parse_gs (const guint8 *data, guint size)
{
  const guint32 address = get_address (data);
  const guint32 of_part = address & ~(guint32) PART_MASK;
  const guint8 value = data[ADDRESS_SIZE];
  guint8 channel = 0;

  while (get_gs_part (channel) != (data[1] & 0x0f))
    channel++;

  if (address == GS_RESET || address == GS_MODE_SET)
    return change_all (SET_STANDARD, OND_GM_STANDARD_GS);

  if (address == GS_MASTER_TUNE)
    return parse_master_tune (data + ADDRESS_SIZE, size - ADDRESS_SIZE);

  if (address == GS_MASTER_VOLUME || address == GS_MASTER_KEY_SHIFT)
    return change_all (address == GS_MASTER_VOLUME ? SET_VOLUME : SET_MASTER_SEMITONES, value);

  if (of_part == GS_DRUM_PART || of_part == GS_KEY_SHIFT)
    return (Change){ of_part == GS_DRUM_PART ? SET_DRUM_PART : SET_PART_SEMITONES, channel, value };

  return (Change){ of_part >= GS_FIRST_SCALE_TUNING && of_part <= GS_LAST_SCALE_TUNING
                     ? SET_SCALE
                     : SET_NOTHING };
}

static Change
parse_xg (const guint8 *data, guint size)
{
  const guint32 address = get_address (data);
  const guint8 value = data[ADDRESS_SIZE];

  switch (address) {
  case XG_RESET:
    return change_all (SET_STANDARD, OND_GM_STANDARD_XG);
  case XG_MASTER_TUNE:
    return parse_master_tune (data + ADDRESS_SIZE, size - ADDRESS_SIZE);
  case XG_MASTER_VOLUME:
    return change_all (SET_VOLUME, value);
  case XG_MASTER_KEY_SHIFT:
    return change_all (SET_MASTER_SEMITONES, value);
  default:
    break;
  }

  switch (address & ~(guint32) PART_MASK) {
  case XG_PART_MODE:
    return (Change){ SET_DRUM_PART, data[1], value };
  case XG_KEY_SHIFT:
    return (Change){ SET_PART_SEMITONES, data[1], value };
  default:
    return (Change){ SET_NOTHING };
  }
}

/* The device number and the checksum are ignored, because files often get them wrong. */
static Change
parse (const guint8 *data, guint size)
{
  if (size > 0 && data[size - 1] == OND_SMF_ESCAPE)
    size--;

  if (size >= 4 && (data[0] == UNIVERSAL || data[0] == UNIVERSAL_REAL_TIME))
    return parse_universal (data, size);

  if (size > 4 + ADDRESS_SIZE && data[0] == ROLAND && data[2] == GS_MODEL && data[3] == GS_SET)
    return parse_gs (data + 4, size - 4);

  if (size > 3 + ADDRESS_SIZE && data[0] == YAMAHA && data[2] == XG_MODEL)
    return parse_xg (data + 3, size - 3);

  return (Change){ SET_NOTHING };
}

static void
apply (OndGmChannelState *state, OndTime time, const Change *change)
{
  OndGmSysexSettings *system = &state->settings.system;

  if (change->setting == SET_STANDARD)
    ond_gm_channel_state_reset (state, time, (OndGmStandard) change->value);
  else if (change->setting == SET_VOLUME)
    system->volume = MIN (change->value / OND_SMF_MAX_DATA, 1);
  else if (change->setting == SET_CENTS)
    system->cents = change->value;
  else if (change->setting == SET_MASTER_SEMITONES)
    system->master_semitones = (int) change->value - OND_SMF_CENTER;
  else if (change->setting == SET_PART_SEMITONES)
    system->part_semitones = (int) change->value - OND_SMF_CENTER;
  else
    system->is_drum_part = change->value > 0;

  ond_gm_channel_state_update (state, time);
}

OndMidiLoss
ond_gm_sysex_send (OndGmChannelState *states, OndTime time, const OndSmfMessage *message)
{
  const Change change = parse (message->data, message->size);

  if (change.setting == SET_NOTHING || change.setting == SET_SCALE)
    return change.setting == SET_SCALE ? OND_LOSS_SCALE_TUNING : OND_LOSS_SYSEX;

  for (gint channel = 0; channel < OND_SMF_N_CHANNELS; channel++) {
    if (change.channel == ALL_CHANNELS || change.channel == channel)
      apply (&states[channel], time, &change);
  }

  return OND_LOSS_APPLIED_MESSAGE;
}

gboolean
ond_gm_sysex_sets_drum_part (const OndSmfMessage *message)
{
  return parse (message->data, message->size).setting == SET_DRUM_PART;
}

void
ond_gm_sysex_put_drum_part (GByteArray *out, guint8 channel, gboolean is_drum_part)
{
  const guint start = out->len + 4;
  guint sum = 0;

  ond_put_data (out, (const guint8[]){ ROLAND, GS_DEVICE, GS_MODEL, GS_SET }, 4);
  ond_put_number (out, ADDRESS_SIZE, GS_DRUM_PART | (guint32) get_gs_part (channel) << 8);
  ond_put_number (out, 1, is_drum_part ? 1 : 0);

  for (guint i = start; i < out->len; i++)
    sum += out->data[i];

  ond_put_number (out, 1, -sum & OND_SMF_MAX_DATA);
  ond_put_number (out, 1, OND_SMF_ESCAPE);
}
