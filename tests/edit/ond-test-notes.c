#include "ond-test-notes.h"

#include "convert/ond-original.h"
#include "ond-test.h"
#include "workspace/ond-document-io.h"

#include <string.h>

enum {
  USUAL_VELOCITY = 100
};

void
ond_test_add_events (OndSong *song, guint channel, const char *events)
{
  g_auto (GStrv) words = g_strsplit (events, " ", -1);

  for (char **word = words; *word; word++) {
    g_auto (GStrv) parts = g_strsplit_set (*word, ":~", -1);
    gint64 values[] = { 0, 0, 0, USUAL_VELOCITY };

    for (guint i = 0; i < G_N_ELEMENTS (values) && parts[i]; i++)
      values[i] = g_ascii_strtoll (parts[i], NULL, 10);

    if (strchr (*word, '~'))
      ond_test_add_wheel (song, channel, values[0], (gint16) values[1]);
    else
      ond_test_add_note (song, channel, values[0], (guint8) values[1], (guint8) values[3],
                         values[2]);
  }
}

OndSong *
ond_test_song_of (const char *events)
{
  OndSong *song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, 0);

  song->end = 8 * OND_SECOND;
  ond_song_set_channel (song, channel);
  ond_test_add_events (song, 0, events);

  return song;
}

static int
compare_events (gconstpointer a, gconstpointer b)
{
  const OndEvent *x = a;
  const OndEvent *y = b;

  return x->time != y->time ? (x->time > y->time) - (x->time < y->time) : x->key - y->key;
}

static void
describe_event (GString *text, OndLane lane, const OndEvent *event)
{
  g_string_append_printf (text, "%s%" G_GINT64_FORMAT, text->len > 0 ? " " : "",
                          ond_time_to_ms (event->time));

  if (lane == OND_LANE_WHEEL) {
    g_string_append_printf (text, "~%d", event->bend);
    return;
  }

  g_string_append_printf (text, ":%u:%" G_GINT64_FORMAT, event->key,
                          ond_time_to_ms (event->duration));

  if (event->velocity != USUAL_VELOCITY)
    g_string_append_printf (text, ":%u", event->velocity);
}

char *
ond_test_describe_events (const OndSong *song, guint channel, const OndSelection *selection)
{
  GString *text = g_string_new (NULL);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    g_autoptr (GArray) events = ond_event_list_dup_array (song->events[channel][lane]);

    g_array_sort (events, compare_events);

    for (guint i = 0; i < events->len; i++) {
      const OndEvent *event = &g_array_index (events, OndEvent, i);

      if (!selection || ond_selection_has (selection, channel, lane, event))
        describe_event (text, lane, event);
    }
  }

  return g_string_free (text, FALSE);
}

OndSelection *
ond_test_select (const OndSong *song, gint64 start_ms, gint64 end_ms)
{
  OndRegion region = ond_region_whole (OND_ALL_TRACKS, OND_BOTH_LANES);

  region.start = start_ms * OND_MILLISECOND;
  region.end = end_ms * OND_MILLISECOND;

  return ond_selection_new_for_region (song, &region);
}

OndSelection *
ond_test_select_all (const OndSong *song)
{
  return ond_test_select (song, 0, OND_MAX_SONG_LENGTH / OND_MILLISECOND + 1);
}

char *
ond_test_describe_labels (const OndRepeats *repeats, guint channel)
{
  GString *text = g_string_new (NULL);

  for (gint64 bar = 0; bar < ond_song_count_bars (ond_repeats_get_song (repeats)); bar++) {
    const OndBarCell *cell = ond_repeats_get_cell (repeats, channel, bar);
    g_autofree char *label = cell ? ond_bar_cell_format_label (cell) : g_strdup ("-");

    g_string_append_printf (text, "%s%s", bar > 0 ? "," : "", label);
  }

  return g_string_free (text, FALSE);
}

char *
ond_test_describe_sections (const OndSong *song)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < song->sections->len; i++) {
    const OndSection *section = song->sections->pdata[i];

    g_string_append_printf (text, "%s%" G_GINT64_FORMAT ":%s", i > 0 ? " " : "",
                            ond_time_to_ms (section->time), section->name);
  }

  return g_string_free (text, FALSE);
}

OndSong *
ond_test_reopen (const OndSong *song, const OndFormat *format, OndRevision revision)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndContent) converted =
    ond_content_convert_for_format (content, format, revision, NULL, NULL, NULL);
  g_autoptr (GBytes) bytes = ond_format_write (format, converted, NULL, NULL, NULL, &error);
  g_autoptr (OndContent) read = NULL;
  g_autoptr (OndContent) prepared = NULL;

  g_assert_no_error (error);
  read = format->read (bytes, &(OndReadOptions){ .revision = revision }, NULL, &error);
  g_assert_no_error (error);
  prepared = ond_content_prepare_for_editing (read);

  return ond_song_ref (prepared->song);
}
