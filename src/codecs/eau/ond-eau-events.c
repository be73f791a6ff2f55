/* Reads and writes the event stream, by way of the quantized events of ond-quantized-event.h. */

#include "codecs/eau/ond-eau-parts.h"

#include "model/ond-event-builder.h"

#include <glib/gi18n.h>

enum {
  LONG_DELAY = 0x40,
  LONG_DELAY_STEP_MS = 64,
  MAX_DELAY_MS = 4096,
  FIRST_EVENT_CODE = 0x80,

  NOTE_1 = 0x80,
  WHEEL_1 = 0xc0,

  NOTE_OFF_2 = 0x80,
  NOTE_ON_2 = 0x90,
  NOTE_2 = 0xa0,
  WHEEL_2 = 0xe0,
  LOOP_2 = 0xf0,
};

/* Translating @what takes longer than reading an event, so it is done only for an error. */
static gboolean
read_bits (OndByteReader *in, guint size, const char *what, guint32 *bits, GError **error)
{
  return ond_byte_reader_read (in, size, ond_byte_reader_get_left (in) < size ? _ (what) : what,
                               bits, error);
}

static gboolean
read_event_1 (OndByteReader *in, OndQuantizedEvent *event, GError **error)
{
  const guint8 lead = *ond_byte_reader_peek (in);
  guint32 bits;

  event->channel = lead >> 2 & 0x0f;

  if (lead >= WHEEL_1) {
    if (!read_bits (in, 2, N_ ("a wheel event"), &bits, error))
      return FALSE;

    event->kind = OND_QUANTIZED_WHEEL;
    event->bend = (gint16) ((int) (bits & 0x3ff) * 16 + OND_BEND_MIN);
  } else {
    if (!read_bits (in, 4, N_ ("a note"), &bits, error))
      return FALSE;

    event->kind = OND_QUANTIZED_NOTE;
    event->key = bits >> 19 & 0x7f;
    event->velocity = bits >> 12 & 0x7f;
    event->duration_ms =
      (guint16) ((bits & 0xfff) * ond_revision_get_duration_step_ms (OND_REVISION_1));
  }

  return TRUE;
}

static void
write_event_1 (GByteArray *out, const OndQuantizedEvent *event)
{
  const guint32 channel = (guint32) event->channel << 2;

  if (event->kind == OND_QUANTIZED_WHEEL)
    ond_put_number (out, 2, (WHEEL_1 | channel) << 8 | (guint32) (event->bend - OND_BEND_MIN) / 16);
  else if (event->kind == OND_QUANTIZED_NOTE)
    ond_put_number (out, 4,
                    (NOTE_1 | channel) << 24 | (guint32) event->key << 19 |
                      (guint32) event->velocity << 12 |
                      event->duration_ms / ond_revision_get_duration_step_ms (OND_REVISION_1));
}

static gboolean
read_event_2 (OndByteReader *in, OndQuantizedEvent *event, GError **error)
{
  const guint8 lead = *ond_byte_reader_peek (in);
  const guint opcode = lead & 0xf0;
  guint32 bits;

  event->channel = lead & 0x0f;

  if (lead == LOOP_2) {
    event->kind = OND_QUANTIZED_LOOP;
    in->offset++;
  } else if (opcode == NOTE_2) {
    if (!read_bits (in, 4, N_ ("a note"), &bits, error))
      return FALSE;

    event->kind = OND_QUANTIZED_NOTE;
    event->key = bits >> 17 & 0x7f;
    event->velocity = bits >> 10 & 0x7f;
    event->duration_ms =
      (guint16) ((bits & 0x3ff) * ond_revision_get_duration_step_ms (OND_REVISION_2));
  } else if (opcode == NOTE_ON_2 || opcode == NOTE_OFF_2) {
    if (!read_bits (in, 3, N_ ("a note"), &bits, error))
      return FALSE;

    event->kind = opcode == NOTE_ON_2 ? OND_QUANTIZED_NOTE_ON : OND_QUANTIZED_NOTE_OFF;
    event->key = bits >> 8 & 0x7f;
    event->velocity = bits & 0x7f;
  } else if (opcode == WHEEL_2) {
    if (!read_bits (in, 3, N_ ("a wheel event"), &bits, error))
      return FALSE;

    event->kind = OND_QUANTIZED_WHEEL;
    event->bend = (gint16) ((int) ((bits & 0x7f) << 7 | (bits >> 8 & 0x7f)) + OND_BEND_MIN);
  } else {
    return ond_fail_at (error, OND_ERROR_DAMAGED, in->offset,
                        _ ("0x%02x is not an event that Egg plays"), lead);
  }

  return TRUE;
}

static void
write_event_2 (GByteArray *out, const OndQuantizedEvent *event)
{
  const guint32 position = (guint32) (event->bend - OND_BEND_MIN);

  switch ((OndQuantizedKind) event->kind) {
  case OND_QUANTIZED_LOOP:
    ond_put_number (out, 1, LOOP_2);
    break;
  case OND_QUANTIZED_WHEEL:
    ond_put_number (out, 1, WHEEL_2 | event->channel);
    ond_put_number (out, 2, (position & 0x7f) << 8 | position >> 7);
    break;
  case OND_QUANTIZED_NOTE:
    ond_put_number (out, 1, NOTE_2 | event->channel);
    ond_put_number (out, 3,
                    (guint32) event->key << 17 | (guint32) event->velocity << 10 |
                      event->duration_ms / ond_revision_get_duration_step_ms (OND_REVISION_2));
    break;
  case OND_QUANTIZED_NOTE_ON:
  case OND_QUANTIZED_NOTE_OFF:
  default:
    ond_put_number (
      out, 1, (event->kind == OND_QUANTIZED_NOTE_ON ? NOTE_ON_2 : NOTE_OFF_2) | event->channel);
    ond_put_number (out, 2, (guint32) event->key << 8 | event->velocity);
    break;
  }
}

gboolean
ond_eau_read_event (OndRevision revision,
                    OndByteReader *in,
                    OndQuantizedEvent *event,
                    GError **error)
{
  return (revision == OND_REVISION_1 ? read_event_1 : read_event_2) (in, event, error);
}

void
ond_eau_write_event (OndRevision revision, GByteArray *out, const OndQuantizedEvent *event)
{
  (revision == OND_REVISION_1 ? write_event_1 : write_event_2) (out, event);
}

gboolean
ond_eau_skip_delay (OndByteReader *in, guint32 *ms)
{
  const guint8 lead = *ond_byte_reader_peek (in);

  if (lead >= FIRST_EVENT_CODE)
    return FALSE;

  *ms += lead < LONG_DELAY ? lead : (lead - LONG_DELAY + 1U) * LONG_DELAY_STEP_MS;
  in->offset++;

  return TRUE;
}

static gboolean
read_event (OndEauReading *reading,
            OndByteReader *in,
            OndEventBuilder *builder,
            guint32 *ms,
            GError **error)
{
  const gsize offset = in->offset;
  OndQuantizedEvent event = { .ms = *ms };

  if (ond_eau_skip_delay (in, ms)) {
    return *ms * OND_MILLISECOND <= OND_MAX_SONG_LENGTH ||
           ond_fail_at (error, OND_ERROR_LIMIT, offset,
                        _ ("the song is longer than the limit of %d hours"), OND_MAX_SONG_HOURS);
  }

  if (!ond_eau_read_event (reading->revision, in, &event, error))
    return FALSE;

  if (event.kind != OND_QUANTIZED_NOTE_OFF && ++reading->n_events > OND_MAX_EVENTS)
    return ond_fail_at (error, OND_ERROR_LIMIT, offset,
                        _ ("the song is past the limit of %d notes and wheel moves"),
                        OND_MAX_EVENTS);

  ond_event_builder_add (builder, &event);

  return TRUE;
}

gboolean
ond_eau_read_events (OndEauReading *reading,
                     OndByteReader *in,
                     gsize loop_offset,
                     OndSong *song,
                     GError **error)
{
  g_autoptr (OndEventBuilder) builder = ond_event_builder_new ();
  const gsize loop = in->offset + loop_offset;
  gboolean has_loop = loop_offset == 0;
  guint32 ms = 0;

  while (ond_byte_reader_get_left (in) > 0) {
    if (!read_event (reading, in, builder, &ms, error))
      return FALSE;

    if (!has_loop && in->offset == loop) {
      ond_event_builder_add (builder, &(OndQuantizedEvent){ .ms = ms, .kind = OND_QUANTIZED_LOOP });
      has_loop = TRUE;
    }
  }

  if (!has_loop)
    return ond_fail_at (
      error, OND_ERROR_DAMAGED, MIN (loop, in->end),
      _ ("the loop position, %zu bytes into the events, is not the start of an event"),
      loop_offset);

  ond_event_builder_finish (builder, ms, song);

  return TRUE;
}

void
ond_eau_write_delay (GByteArray *out, guint32 ms)
{
  while (ms >= LONG_DELAY_STEP_MS) {
    const guint32 n_steps = MIN (ms, MAX_DELAY_MS) / LONG_DELAY_STEP_MS;

    ond_put_number (out, 1, LONG_DELAY + n_steps - 1);
    ms -= n_steps * LONG_DELAY_STEP_MS;
  }

  if (ms > 0)
    ond_put_number (out, 1, ms);
}

void
ond_eau_write_events (const OndEauWriting *writing,
                      GByteArray *out,
                      const OndSong *song,
                      gsize *loop_offset)
{
  g_autoptr (GArray) events = ond_song_quantize_events (song);
  const guint start = out->len;
  guint32 ms = 0;

  *loop_offset = 0;

  for (guint i = 0; i < events->len; i++) {
    const OndQuantizedEvent *event = &g_array_index (events, OndQuantizedEvent, i);

    ond_eau_write_delay (out, event->ms - ms);
    ms = event->ms;

    if (event->kind == OND_QUANTIZED_LOOP)
      *loop_offset = out->len - start;

    ond_eau_write_event (song->revision, out, event);
  }

  ond_eau_write_delay (out, ond_song_get_length_ms (song) - ms);

  /* The EAU 2 player refuses a file without events. */
  if (song->revision == OND_REVISION_2 && out->len == start)
    ond_eau_write_delay (out, 1);

  ond_report_add (writing->report, OND_REPORT_APPROXIMATED, ond_song_count_overlong_notes (song),
                  _ ("A note was cut to the longest that EAU can hold"));
}
