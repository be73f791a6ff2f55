/* Any bytes as EAU-Text of either revision, as a text to save edits into, and as an instrument or
 * an envelope on the clipboard. */

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/eau/ond-eau.h"
#include "convert/ond-format.h"
#include "convert/ond-instrument-text.h"
#include "model/ond-quantized-event.h"

#include <string.h>

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* Our own text reads without a word, and gives the same text again. */
static void
check_writing (const OndSong *song)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) text = ond_eau_text_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) again = ond_eau_text_read (text, report, NULL);
  g_autoptr (GBytes) second = ond_eau_text_write (again, NULL, NULL, NULL);
  g_autoptr (GBytes) binary = ond_eau_write (song, NULL, NULL, NULL);

  g_assert_true (ond_format_eau_text.recognize (text));
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);
  g_assert_true (g_bytes_equal (text, second));
}

/* The binary file that EAU 2 text describes comes back from its own text. */
static void
check_binary (GBytes *bytes)
{
  g_autoptr (GBytes) binary = ond_eau_text_to_binary (bytes, NULL);
  g_autoptr (GBytes) text = binary ? ond_eau_text_from_binary (binary) : NULL;
  g_autoptr (GBytes) again = text ? ond_eau_text_to_binary (text, NULL) : NULL;

  g_assert_true (!text || ond_bytes_equal0 (again, binary));
}

/* However odd the text, a save reads back and never has to drop the comments. */
static void
check_rewriting (GBytes *bytes, const OndSong *before, const OndSong *song)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) text = ond_eau_text_rewrite (bytes, before, song, report, NULL);
  g_autoptr (OndSong) again = ond_eau_text_read (text, NULL, NULL);

  g_assert_cmpuint (again->channels->len, ==, song->channels->len);
  g_assert_cmpuint (ond_song_get_length_ms (again), ==, ond_song_get_length_ms (song));
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_DROPPED), ==, 0);
}

/* The edits are those to a blank song, and to and from the song that follows a form feed. */
static void
check_edits (GBytes *bytes)
{
  const gsize size = g_bytes_get_size (bytes);
  const char *data = g_bytes_get_data (bytes, NULL);
  const char *feed = size > 0 ? memchr (data, '\f', size) : NULL;
  const gsize first_size = feed ? (gsize) (feed - data) : size;
  g_autoptr (GBytes) first = g_bytes_new_from_bytes (bytes, 0, first_size);
  g_autoptr (GBytes) second = g_bytes_new_from_bytes (bytes, first_size, size - first_size);
  g_autoptr (OndSong) song = ond_eau_text_read (first, NULL, NULL);
  g_autoptr (OndSong) other = ond_eau_text_read (second, NULL, NULL);
  g_autoptr (OndSong) blank = song ? ond_song_new (song->revision) : NULL;

  if (song)
    check_rewriting (first, song, blank);

  if (song && other && other->revision == song->revision) {
    check_rewriting (first, song, other);
    check_rewriting (second, other, song);
  }
}

static void
check_snippets (const char *text)
{
  g_autoptr (OndChannel) channel = ond_instrument_text_parse (text, OND_REVISION_2, NULL, NULL);
  g_autofree char *copied = channel ? ond_instrument_text_format (channel, NULL) : NULL;
  g_autoptr (OndChannel) pasted =
    copied ? ond_instrument_text_parse (copied, OND_REVISION_2, NULL, NULL) : NULL;
  OndEnvelope envelope;
  OndEnvelope again;

  g_assert_true (!copied == !pasted);

  if (ond_eau_text_parse_envelope (text, &envelope, NULL)) {
    g_autofree char *formatted = ond_eau_text_format_envelope (&envelope);

    g_assert_true (ond_eau_text_parse_envelope (formatted, &again, NULL));
    g_assert_true (ond_envelope_equal (&envelope, &again));
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autofree char *text = g_strndup (size > 0 ? (const char *) data : "", size);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = ond_eau_text_read (bytes, report, &error);

  ond_format_eau_text.recognize (bytes);
  g_assert_true (!song != !error);

  if (song)
    check_writing (song);
  else
    g_assert_true (g_ascii_isdigit (*error->message) && g_utf8_validate (error->message, -1, NULL));

  check_binary (bytes);
  check_edits (bytes);
  check_snippets (text);

  return 0;
}
