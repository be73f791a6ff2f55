#include "ond-test-midi.h"

#include "codecs/ond-byte-writer.h"
#include "codecs/smf/ond-smf.h"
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

  if (memcmp (out->data + out->len - 3, "\xff\x2f", 3) != 0)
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

static void
append_random_message (GRand *rand,
                       GString *script,
                       gint tick,
                       gint track,
                       gboolean has_tempos,
                       gint *running)
{
  static const char *const metas[] = { "ff 05 'la'",        "ff 01",
                                       "f0 7e 7f 09 01 f7", "ff 07 'LOOP'",
                                       "ff 58 03 02 24 08", "ff 51 061a80",
                                       "ff 51 070ae2",      "ff 51 0b71b0" };
  static const guint8 kinds[] = { 0x90, 0x90, 0x90, 0x90, 0x80, 0x80, 0x80, 0xe0, 0xb0, 0xa0, 0 };
  const gint kind = kinds[g_rand_int_range (rand, 0, G_N_ELEMENTS (kinds))];
  const gint status =
    kind | (g_rand_int_range (rand, 0, 8) ? track : g_rand_int_range (rand, 0, 3));
  const gboolean is_silent = kind == 0x90 && g_rand_int_range (rand, 0, 8) == 0;

  g_string_append_printf (script, "; %d: ", tick);

  if (kind == 0)
    g_string_append (
      script, metas[g_rand_int_range (rand, 0, G_N_ELEMENTS (metas) - (has_tempos ? 0 : 3))]);
  else if (status != *running || g_rand_int_range (rand, 0, 4) == 0)
    g_string_append_printf (script, "%02x ", status);

  if (kind != 0)
    g_string_append_printf (script, "%02x %02x", g_rand_int_range (rand, 60, 64),
                            is_silent ? 0 : g_rand_int_range (rand, 1, 128));

  *running = kind ? status : 0;
}

GBytes *
ond_test_random_midi (GRand *rand, OndRevision revision, guint division, gboolean has_tempos)
{
  const gint steps[] = { 0, 0, 1, 7, (gint) division / 3, (gint) division / 2, (gint) division };
  const gint n_tracks = g_rand_int_range (rand, 1, 4);
  g_autoptr (GString) script = g_string_new (
    revision == OND_REVISION_1
      ? "0: ff 77 01 50; 0: ff 77 00 50 40 04 0003 01ffff 0000"
      : "0: ff 77 01 50 40 02 0003 0000c8 0000 00 50 40 01 0000 0000 02 50 40 01 0000 0000");

  for (gint track = 0; track < n_tracks; track++) {
    gint running = 0;
    gint tick = 0;

    if (track > 0)
      g_string_append_printf (script, "| 0: ff 03 'Track %d'", track);

    for (gint i = g_rand_int_range (rand, 0, 60); i > 0; i--) {
      tick += steps[g_rand_int_range (rand, 0, G_N_ELEMENTS (steps))];
      append_random_message (rand, script, tick, track, has_tempos, &running);
    }

    g_string_append_printf (script, "; %d: ff 2f", tick + (track == 0 ? (gint) division : 0));
  }

  return ond_test_make_midi (n_tracks > 1 || g_rand_boolean (rand), division, script->str);
}

static void
describe_message (GString *text, const OndSmfMessage *message)
{
  g_string_append_printf (text, "%" G_GINT64_FORMAT ": ", message->tick);

  if (ond_smf_message_has_channel (message)) {
    g_string_append_printf (text, "%02x %02x", message->kind | message->channel, message->first);

    if (ond_smf_count_data_bytes (message->kind) > 1)
      g_string_append_printf (text, " %02x", message->second);
  } else if (message->kind == OND_SMF_META) {
    g_string_append_printf (text, "ff %02x", message->first);
  } else {
    g_string_append_printf (text, "%02x", message->kind);
  }

  for (guint i = 0; i < message->size; i++)
    g_string_append_printf (text, i == 0 ? " %02x" : "%02x", message->data[i]);
}

char *
ond_test_describe_midi (GBytes *bytes)
{
  g_autoptr (OndSmf) smf = ond_smf_new (bytes, NULL);
  GString *text = g_string_new (NULL);

  for (guint track = 0; track < smf->tracks->len; track++) {
    OndSmfCursor cursor = ond_smf_start_track (smf, track);

    for (const char *separator = track > 0 ? " | " : ""; ond_smf_cursor_next (&cursor);
         separator = "; ")
      describe_message (g_string_append (text, separator), &cursor.message);
  }

  return g_string_free (text, FALSE);
}

OndSong *
ond_test_restore_draft (const OndSong *song)
{
  g_autoptr (GBytes) bytes = ond_eau_write (song, &(OndWriteOptions){ 0 }, NULL, NULL);
  OndSong *draft = ond_eau_read (bytes, song->revision, NULL, NULL);

  ond_song_set_grid (draft, song->grid);

  return draft;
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
