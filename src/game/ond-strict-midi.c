#include "game/ond-strict-midi.h"

#include "codecs/ond-byte-reader.h"
#include "codecs/smf/ond-smf.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  DIVISION_OFFSET = 4,
  MAX_QUANTITY_SIZE = 4,
  HIGH_BIT = 0x80,
  FIRST_SHORT_STATUS = 0xc0, /* Program changes and channel pressure have one data byte. */
  LAST_SHORT_STATUS = 0xdf,
  SYSEX = 0xf0,
  SYSEX_ESCAPE = 0xf7,
};

static gboolean
read_quantity (OndByteReader *in, guint32 *quantity, GError **error)
{
  guint8 byte;

  *quantity = 0;

  for (guint i = 0; i < MAX_QUANTITY_SIZE; i++) {
    if (!ond_byte_reader_read_u8 (in, _ ("a MIDI event"), &byte, error))
      return FALSE;

    *quantity = *quantity << 7 | (byte & (HIGH_BIT - 1));

    if (byte < HIGH_BIT)
      return TRUE;
  }

  return ond_fail_at (error, OND_ERROR_DAMAGED, in->offset - MAX_QUANTITY_SIZE,
                      _ ("a number is longer than four bytes"));
}

/* @status is the running status, which metas and SysEx cancel. */
static gboolean
check_event (OndByteReader *in, guint8 *status, GError **error)
{
  const gsize offset = in->offset;
  OndByteReader data;
  guint32 size;
  guint8 byte;

  if (!ond_byte_reader_read_u8 (in, _ ("a MIDI event"), &byte, error))
    return FALSE;

  if (byte >= HIGH_BIT)
    *status = byte;
  else if (*status == 0 || *status >= SYSEX)
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset, _ ("an event has no status byte"));
  else
    in->offset = offset;

  if (*status < SYSEX)
    size = *status >= FIRST_SHORT_STATUS && *status <= LAST_SHORT_STATUS ? 1 : 2;
  else if (*status != SYSEX && *status != SYSEX_ESCAPE && *status != OND_SMF_META)
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset,
                        _ ("the status 0x%02x does not belong in a file"), *status);
  else if ((*status == OND_SMF_META &&
            !ond_byte_reader_read_u8 (in, _ ("a MIDI event"), &byte, error)) ||
           !read_quantity (in, &size, error))
    return FALSE;

  return ond_byte_reader_take (in, size, _ ("a MIDI event"), &data, error);
}

static gboolean
check_track (OndByteReader *in, GError **error)
{
  guint8 status = 0;
  guint32 delay;

  while (ond_byte_reader_get_left (in) > 0) {
    if (!read_quantity (in, &delay, error) ||
        (ond_byte_reader_get_left (in) > 0 && !check_event (in, &status, error)))
      return FALSE;
  }

  return TRUE;
}

static gboolean
check_header (OndByteReader *in, GError **error)
{
  OndByteReader skipped;
  guint16 division;

  if (!ond_byte_reader_take (in, DIVISION_OFFSET, _ ("the MIDI header"), &skipped, error) ||
      !ond_byte_reader_read_u16 (in, _ ("the MIDI header"), &division, error))
    return FALSE;

  return (division > 0 && division < OND_SMF_SMPTE_BIT) ||
         ond_fail_at (error, OND_ERROR_DAMAGED, skipped.end, _ ("time is not counted in beats"));
}

static gboolean
starts_with (const OndByteReader *in, const char *id)
{
  return ond_byte_reader_get_left (in) >= OND_SMF_ID_SIZE &&
         memcmp (ond_byte_reader_peek (in), id, OND_SMF_ID_SIZE) == 0;
}

gboolean
ond_strict_midi_check (GBytes *bytes, GError **error)
{
  OndByteReader in = ond_byte_reader_for_bytes (bytes);

  if (!starts_with (&in, OND_SMF_HEADER_ID))
    return ond_fail_at (error, OND_ERROR_DAMAGED, 0, _ ("the MIDI header does not come first"));

  while (ond_byte_reader_get_left (&in) > 0) {
    OndByteReader id;
    OndByteReader chunk;

    if (!ond_byte_reader_take (&in, OND_SMF_ID_SIZE, _ ("a chunk"), &id, error) ||
        !ond_byte_reader_take_sized (&in, OND_SMF_LENGTH_SIZE, _ ("a chunk"), &chunk, error))
      return FALSE;

    if (starts_with (&id, OND_SMF_HEADER_ID) && id.offset > 0)
      return ond_fail_at (error, OND_ERROR_DAMAGED, id.offset, _ ("there is a second MIDI header"));

    if ((id.offset == 0 && !check_header (&chunk, error)) ||
        (starts_with (&id, OND_SMF_TRACK_ID) && !check_track (&chunk, error)))
      return FALSE;
  }

  return TRUE;
}
