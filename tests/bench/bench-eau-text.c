/* How fast EAU-Text is read and written, and how soon text past a limit is refused. */

#include "codecs/eau-text/ond-eau-text.h"
#include "ond-bench.h"

enum {
  N_NOTES = 1000 * 1000
};

/* As many of @part as fit in @size. */
static GBytes *
make_text (const char *before, const char *part, const char *after, gsize size)
{
  GString *text = g_string_new (before);

  while (text->len + strlen (part) + strlen (after) <= size)
    g_string_append (text, part);

  return g_string_free_to_bytes (g_string_append (text, after));
}

static void
time_song (void)
{
  static const char part[] = "  note 3 60 100 240;\n  delay 25;\n";
  g_autoptr (GBytes) text = make_text ("events {\n", part, "}\n", N_NOTES * strlen (part) + 16);
  g_autoptr (OndSong) song = NULL;
  g_autoptr (GBytes) written = NULL;
  double start = ond_bench_get_cpu_ms ();

  song = ond_eau_text_read (text, NULL, NULL);
  ond_bench_report ("EAU-Text", ond_bench_get_cpu_ms () - start, "CPU ms", OND_NO_GOAL,
                    "Read a million notes");
  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, N_NOTES);

  start = ond_bench_get_cpu_ms ();
  written = ond_eau_text_write (song, NULL, NULL, NULL);
  ond_bench_report ("EAU-Text", ond_bench_get_cpu_ms () - start, "CPU ms", OND_NO_GOAL,
                    "Write a million notes");
}

static void
time_refusal (const char *label, const char *before, const char *part)
{
  g_autoptr (GBytes) text = make_text (before, part, "", OND_MAX_FILE_SIZE);
  g_autoptr (GError) error = NULL;
  const double start = ond_bench_get_cpu_ms ();
  g_autoptr (OndSong) song = ond_eau_text_read (text, NULL, &error);

  ond_bench_report ("EAU-Text", ond_bench_get_cpu_ms () - start, "CPU ms", OND_NO_GOAL, "Refuse %s",
                    label);
  g_assert_null (song);
}

int
main (void)
{
  time_song ();
  time_refusal ("too many notes", "events {\n", "note 0 60 99 0;\n");
  time_refusal ("too many channels", "", "chdr { }\n");
  time_refusal ("too long a song", "events {\n", "delay 8;\n");
  time_refusal ("too deep a kit", "", "chdr { modecfg { drum { serial {\n");

  return 0;
}
