/* ond-smf-message.h: the messages in a track of a Standard MIDI File. */

#pragma once

#include <glib.h>

enum {
  OND_SMF_N_CHANNELS = 16,
  OND_SMF_DRUM_CHANNEL = 9,    /* Channel 10, as musicians count. */
  OND_SMF_FIRST_DRUM_KEY = 35, /* The drums that General MIDI defines. */
  OND_SMF_LAST_DRUM_KEY = 81,
  OND_SMF_MAX_DATA = 0x7f,
  OND_SMF_CENTER = 0x40,
  OND_SMF_MAX_NUMBER = 0x0fffffff, /* The largest variable-length number. */
};

typedef enum {
  OND_SMF_NOTE_OFF = 0x80,
  OND_SMF_NOTE_ON = 0x90,
  OND_SMF_KEY_PRESSURE = 0xa0,
  OND_SMF_CONTROL = 0xb0,
  OND_SMF_PROGRAM = 0xc0,
  OND_SMF_PRESSURE = 0xd0,
  OND_SMF_WHEEL = 0xe0,
  OND_SMF_SYSEX = 0xf0,
  OND_SMF_ESCAPE = 0xf7,
  OND_SMF_META = 0xff,
} OndSmfKind;

typedef enum {
  OND_META_TEXT = 0x01,
  OND_META_COPYRIGHT = 0x02,
  OND_META_TRACK_NAME = 0x03,
  OND_META_INSTRUMENT_NAME = 0x04,
  OND_META_LYRIC = 0x05,
  OND_META_MARKER = 0x06,
  OND_META_CUE = 0x07,
  OND_META_LAST_TEXT = 0x0f,
  OND_META_CHANNEL_PREFIX = 0x20,
  OND_META_PORT = 0x21,
  OND_META_END_OF_TRACK = 0x2f,
  OND_META_TEMPO = 0x51,
  OND_META_METRE = 0x58,
  OND_META_KEY_SIGNATURE = 0x59,
  OND_META_EGG_HEADERS = 0x77,
  OND_META_EGG_NAMES = 0x78,
  OND_META_SEQUENCER = 0x7f,
} OndSmfMeta;

typedef enum {
  OND_CC_BANK = 0,
  OND_CC_MODULATION = 1,
  OND_CC_PORTAMENTO_TIME = 5,
  OND_CC_DATA = 6,
  OND_CC_VOLUME = 7,
  OND_CC_PAN = 10,
  OND_CC_EXPRESSION = 11,
  OND_CC_BANK_FINE = 32,
  OND_CC_DATA_FINE = 38,
  OND_CC_SUSTAIN = 64,
  OND_CC_PORTAMENTO = 65,
  OND_CC_SOSTENUTO = 66,
  OND_CC_TIMBRE = 74,
  OND_CC_PORTAMENTO_KEY = 84,
  OND_CC_FIRST_EFFECT = 91,
  OND_CC_LAST_EFFECT = 95,
  OND_CC_DATA_UP = 96,
  OND_CC_DATA_DOWN = 97,
  OND_CC_NRPN_FINE = 98,
  OND_CC_NRPN = 99,
  OND_CC_RPN_FINE = 100,
  OND_CC_RPN = 101,
  OND_CC_ALL_SOUND_OFF = 120,
  OND_CC_RESET = 121,
  OND_CC_ALL_NOTES_OFF = 123,
  OND_CC_MONO = 126,
  OND_CC_POLY = 127,
} OndSmfControl;

/* Values of %OND_CC_BANK that say whether a channel plays drums. */
typedef enum {
  OND_BANK_GM2_DRUMS = 120,
  OND_BANK_GM2_MELODY = 121,
  OND_BANK_XG_EFFECTS = 126,
  OND_BANK_XG_DRUMS = 127,
} OndSmfBank;

typedef struct {
  gint64 tick;
  const guint8 *data; /* The payload of a meta or a SysEx. It points into the file. */
  guint size;
  guint track;
  OndSmfKind kind; /* A note-on of velocity 0 is given as the note-off that it means. */
  guint8 channel;
  guint8 first; /* The key, controller, program or type of meta. */
  guint8 second;
} OndSmfMessage;

typedef enum {
  OND_SMF_ENDING_NONE,
  OND_SMF_ENDING_MARKED,
  OND_SMF_ENDING_UNMARKED, /* The bytes stop between two messages. */
  OND_SMF_ENDING_BROKEN,   /* The bytes stop, or become invalid, inside a message. */
} OndSmfEnding;

/* Iterates over one track. Set @next, @end, @knows_end and the tick and track of @message only. */
typedef struct {
  const guint8 *next;
  const guint8 *end;
  OndSmfMessage message;
  gboolean knows_end; /* @end is exact, so an end marker before it is skipped. */
  OndSmfEnding ending;
  guint8 running_status;
  gboolean omits_status; /* The message relies on running status. */
  guint n_repairs;       /* Bytes that break the rules, and were skipped or brought into range. */
} OndSmfCursor;

/* Moves on to the next message. The last is always an end of track, whether the file has one or
 * not; after that this returns %FALSE. */
gboolean ond_smf_cursor_next (OndSmfCursor *self);

static inline gboolean
ond_smf_message_is_meta (const OndSmfMessage *self, OndSmfMeta type)
{
  return self->kind == OND_SMF_META && self->first == type;
}

static inline gboolean
ond_smf_message_has_channel (const OndSmfMessage *self)
{
  return self->kind < OND_SMF_SYSEX;
}

static inline int
ond_smf_count_data_bytes (OndSmfKind kind)
{
  return kind == OND_SMF_PROGRAM || kind == OND_SMF_PRESSURE ? 1 : 2;
}

/* Combines two seven-bit data bytes into one number. */
static inline int
ond_smf_combine_bytes (guint8 coarse, guint8 fine)
{
  return coarse << 7 | fine;
}

/* Appends @message to a track whose last message is at *@tick, and updates that. */
void ond_smf_put_message (GByteArray *out, gint64 *tick, const OndSmfMessage *message);
