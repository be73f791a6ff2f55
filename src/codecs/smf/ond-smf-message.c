#include "codecs/smf/ond-smf-message.h"

#include "codecs/ond-byte-writer.h"

enum {
  STATUS_BIT = 0x80,
  TIME_CODE = 0xf1,
  SONG_POSITION = 0xf2,
  SONG_SELECT = 0xf3,
};

typedef enum {
  STEP_READ,
  STEP_SKIPPED,
  STEP_BROKEN,
} Step;

static gboolean
read_number (OndSmfCursor *self, guint32 *number)
{
  *number = 0;

  while (self->next < self->end && *number <= OND_SMF_MAX_NUMBER >> 7) {
    const guint8 byte = *self->next++;

    *number = *number << 7 | (byte & OND_SMF_MAX_DATA);

    if (!(byte & STATUS_BIT))
      return TRUE;
  }

  return FALSE;
}

static Step
read_payload (OndSmfCursor *self)
{
  guint32 size;

  if (!read_number (self, &size) || size > (gsize) (self->end - self->next))
    return STEP_BROKEN;

  self->message.data = self->next;
  self->message.size = size;
  self->next += size;

  return STEP_READ;
}

static Step
read_meta (OndSmfCursor *self)
{
  if (self->next == self->end)
    return STEP_BROKEN;

  self->message.first = *self->next++;

  if (self->message.first != OND_META_END_OF_TRACK)
    return read_payload (self);

  /* Some files omit the length byte of the end marker, which is always 0. */
  if (self->next < self->end && *self->next == 0)
    self->next++;

  if (self->knows_end && self->next < self->end)
    return STEP_SKIPPED;

  self->ending = OND_SMF_ENDING_MARKED;

  return STEP_READ;
}

/* Clamps the byte, because some programs let a velocity or a controller overflow. */
static guint8
read_data_byte (OndSmfCursor *self)
{
  const guint8 byte = *self->next++;

  self->n_repairs += byte > OND_SMF_MAX_DATA;

  return MIN (byte, OND_SMF_MAX_DATA);
}

static Step
read_channel_message (OndSmfCursor *self, guint8 status)
{
  OndSmfMessage *message = &self->message;
  const int size = ond_smf_count_data_bytes (status & 0xf0);

  if (self->end - self->next < size)
    return STEP_BROKEN;

  self->running_status = status;
  message->kind = status & 0xf0;
  message->channel = status & 0x0f;
  message->first = read_data_byte (self);
  message->second = size > 1 ? read_data_byte (self) : 0;

  if (message->kind == OND_SMF_NOTE_ON && message->second == 0)
    message->kind = OND_SMF_NOTE_OFF;

  return STEP_READ;
}

/* System common and real-time messages are not valid in files, but recorders leave them in. */
static Step
skip_system_message (OndSmfCursor *self, guint8 status)
{
  const int size = status == SONG_POSITION ? 2 : status == TIME_CODE || status == SONG_SELECT;

  self->next += MIN (size, self->end - self->next);
  self->n_repairs++;

  return STEP_SKIPPED;
}

/* Running status continues across metas and SysEx. The standard forbids that, but files use it. */
static Step
read_message (OndSmfCursor *self)
{
  guint32 delta;
  guint8 status;

  if (!read_number (self, &delta))
    return STEP_BROKEN;

  for (; self->next < self->end && *self->next < STATUS_BIT && !self->running_status; self->next++)
    self->n_repairs++;

  if (self->next == self->end)
    return STEP_BROKEN;

  self->message.tick += delta;
  self->omits_status = *self->next < STATUS_BIT;
  status = self->omits_status ? self->running_status : *self->next++;

  if (status < OND_SMF_SYSEX)
    return read_channel_message (self, status);

  if (status != OND_SMF_META && status != OND_SMF_SYSEX && status != OND_SMF_ESCAPE)
    return skip_system_message (self, status);

  self->message.kind = status;

  return status == OND_SMF_META ? read_meta (self) : read_payload (self);
}

gboolean
ond_smf_cursor_next (OndSmfCursor *self)
{
  Step step = STEP_SKIPPED;
  gint64 tick = self->message.tick;

  if (self->ending != OND_SMF_ENDING_NONE)
    return FALSE;

  self->message.size = 0;

  while (step == STEP_SKIPPED && self->next < self->end) {
    tick = self->message.tick;
    step = read_message (self);
  }

  if (step != STEP_READ) {
    self->ending = step == STEP_BROKEN ? OND_SMF_ENDING_BROKEN : OND_SMF_ENDING_UNMARKED;
    self->next = self->end;
    self->message.tick = tick;
    self->message.kind = OND_SMF_META;
    self->message.first = OND_META_END_OF_TRACK;
  }

  return TRUE;
}

static void
put_number (GByteArray *out, guint32 number)
{
  for (guint shift = 21; shift > 0; shift -= 7) {
    if (number >> shift)
      ond_put_number (out, 1, STATUS_BIT | number >> shift);
  }

  ond_put_number (out, 1, number & OND_SMF_MAX_DATA);
}

void
ond_smf_put_message (GByteArray *out, gint64 *tick, const OndSmfMessage *message)
{
  /* A gap that is too long for one delta time is split with empty text metas. */
  for (; message->tick - *tick > OND_SMF_MAX_NUMBER; *tick += OND_SMF_MAX_NUMBER) {
    put_number (out, OND_SMF_MAX_NUMBER);
    ond_put_data (out, (const guint8[]){ OND_SMF_META, OND_META_TEXT, 0 }, 3);
  }

  put_number (out, (guint32) (message->tick - *tick));
  *tick = message->tick;

  if (ond_smf_message_has_channel (message)) {
    const guint8 bytes[] = { message->kind | message->channel, message->first, message->second };

    ond_put_data (out, bytes, 1 + ond_smf_count_data_bytes (message->kind));
    return;
  }

  ond_put_number (out, 1, message->kind);

  if (message->kind == OND_SMF_META)
    ond_put_number (out, 1, message->first);

  put_number (out, message->size);
  ond_put_data (out, message->data, message->size);
}
