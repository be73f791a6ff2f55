#include "ond-test-midi.h"

#include "codecs/ond-byte-writer.h"
#include "convert/ond-format.h"
#include "ond-test.h"

#include <string.h>

static void
put_variable (GByteArray *out, guint32 number, guint8 more)
{
  if (number >= 0x80)
    put_variable (out, number >> 7, 0x80);

  ond_put_number (out, 1, more | (number & 0x7f));
}

static void
put_message (GByteArray *out, const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  const gsize head = *data == 0xff ? 2 : *data == 0xf0 ? 1 : size;

  ond_put_data (out, data, head);

  if (*data == 0xff || *data == 0xf0)
    put_variable (out, (guint32) (size - head), 0);

  ond_put_data (out, data + head, size - head);
}

static void
put_track (GByteArray *out, const char *script)
{
  g_auto (GStrv) messages = g_strsplit (script, ";", -1);
  guint64 last = 0;
  guint start;

  ond_put_data (out, "MTrk", 4);
  start = ond_begin_sized (out, 4);

  for (guint i = 0; messages[i]; i++) {
    char *colon;
    const guint64 tick = g_ascii_strtoull (messages[i], &colon, 10);

    g_assert_true (*colon == ':' && tick >= last);
    put_variable (out, (guint32) (tick - last), 0);
    put_message (out, colon + 1);
    last = tick;
  }

  ond_put_number (out, 4, 0x00ff2f00);
  ond_end_sized (out, 4, start);
}

GBytes *
ond_test_make_midi (guint format, guint division, const char *script)
{
  g_auto (GStrv) tracks = g_strsplit (script, "|", -1);
  GByteArray *out = g_byte_array_new ();

  ond_put_data (out, "MThd\0\0\0\6", 8);
  ond_put_number (out, 2, format);
  ond_put_number (out, 2, g_strv_length (tracks));
  ond_put_number (out, 2, division);

  for (guint i = 0; tracks[i]; i++)
    put_track (out, tracks[i]);

  return g_byte_array_free_to_bytes (out);
}

OndSong *
ond_test_read_midi (GBytes *bytes, const OndReadOptions *options, OndReport *report)
{
  g_autoptr (GError) error = NULL;
  const OndFormat *format;
  g_autoptr (OndContent) content =
    ond_format_read_any (bytes, "test", options, &format, report, &error);

  g_assert_no_error (error);
  g_assert_true (format == &ond_format_midi);

  return ond_song_ref (content->song);
}

OndSong *
ond_test_read_script (const char *script, const OndReadOptions *options, OndReport *report)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (1, OND_TEST_MS_DIVISION, script);

  return ond_test_read_midi (bytes, options, report);
}

char *
ond_test_describe_notes (const OndSong *song)
{
  GString *text = g_string_new (NULL);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];

    for (guint i = 0; i < ond_event_list_get_length (notes); i++) {
      const OndEvent *note = ond_event_list_get (notes, i);

      if (i == 0)
        g_string_append_printf (text, "%s%u:", text->len > 0 ? " | " : "", id);

      g_string_append_printf (text, " %u@%d+%d", note->key, (int) ond_time_to_ms (note->time),
                              (int) ond_time_to_ms (note->duration));

      if (note->velocity != 100)
        g_string_append_printf (text, "v%u", note->velocity);
    }
  }

  return g_string_free (text, FALSE);
}

guint
ond_test_count_reported (const OndReport *report, const char *words)
{
  guint count = 0;

  for (guint i = 0; i < ond_report_get_length (report); i++) {
    const OndReportEntry *entry = ond_report_get (report, i);

    count += strstr (entry->message, words) ? entry->count : 0;
  }

  return count;
}
