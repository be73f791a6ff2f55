/* The time and memory that MIDI takes: a million notes in and out, and files past the limits. */

#include "codecs/ond-byte-writer.h"
#include "codecs/smf/ond-smf.h"
#include "convert/ond-format.h"
#include "ond-bench.h"

enum {
  N_NOTES = 1000 * 1000,
  TICKS_PER_BEAT = 480,
};

static GByteArray *
start_file (guint n_tracks)
{
  GByteArray *out = g_byte_array_new ();

  ond_put_data (out, "MThd\0\0\0\6\0\1", 10);
  ond_put_number (out, 2, n_tracks);
  ond_put_number (out, 2, TICKS_PER_BEAT);

  return out;
}

/* Sixteenth notes, with a move of the pedal, the expression or the wheel after every other one. */
static void
put_track (GByteArray *out, GRand *rand, guint8 channel, guint n_notes)
{
  static const OndSmfMessage extras[] = {
    { .kind = OND_SMF_CONTROL, .first = OND_CC_SUSTAIN },
    { .kind = OND_SMF_CONTROL, .first = OND_CC_EXPRESSION },
    { .kind = OND_SMF_WHEEL },
  };
  gint64 tick = 0;
  guint start;

  ond_put_data (out, "MTrk", 4);
  start = ond_begin_sized (out, 4);
  ond_smf_put_message (
    out, &tick,
    &(OndSmfMessage){ .kind = OND_SMF_PROGRAM, .channel = channel, .first = 8 * channel });

  for (guint i = 0; i < n_notes; i++) {
    OndSmfMessage note = { .tick = (gint64) i * TICKS_PER_BEAT / 4,
                           .kind = OND_SMF_NOTE_ON,
                           .channel = channel };
    OndSmfMessage extra = extras[i % G_N_ELEMENTS (extras)];

    note.first = (guint8) g_rand_int_range (rand, 35, 82);
    note.second = extra.second = (guint8) g_rand_int_range (rand, 1, 128);
    ond_smf_put_message (out, &tick, &note);
    note.tick = extra.tick = note.tick + g_rand_int_range (rand, 0, TICKS_PER_BEAT / 4);
    note.second = 0;
    extra.channel = channel;
    ond_smf_put_message (out, &tick, &note);

    if (i % 2)
      ond_smf_put_message (out, &tick, &extra);
  }

  ond_put_number (out, 4, 0x00ff2f00);
  ond_end_sized (out, 4, start);
}

static GBytes *
make_song (guint n_notes)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  GByteArray *out = start_file (OND_SMF_N_CHANNELS);

  for (guint channel = 0; channel < OND_SMF_N_CHANNELS; channel++)
    put_track (out, rand, channel, n_notes / OND_SMF_N_CHANNELS);

  return g_byte_array_free_to_bytes (out);
}

/* One part, so that fifteen channels are free, with swells, pans, glides and vibrato. */
static GBytes *
make_expressive_song (void)
{
  static const guint8 controls[] = { OND_CC_PAN, OND_CC_EXPRESSION, OND_CC_MODULATION };
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  GByteArray *out = start_file (1);
  gint64 tick = 0;
  guint start;

  ond_put_data (out, "MTrk", 4);
  start = ond_begin_sized (out, 4);
  ond_put_data (out, "\0\xb0\x41\x7f\0\x05\x10", 7);

  /* Each note lasts four steps. */
  for (guint i = 0; i < N_NOTES; i++) {
    const gint64 now = (gint64) i * TICKS_PER_BEAT / 16;
    const guint8 value = (guint8) g_rand_int_range (rand, 20, 128);

    ond_smf_put_message (
      out, &tick,
      &(OndSmfMessage){ now, .kind = OND_SMF_CONTROL, .first = controls[i % 3], .second = value });
    ond_smf_put_message (
      out, &tick, &(OndSmfMessage){ now, .kind = OND_SMF_NOTE_OFF, .first = 60 + (i + 8) % 12 });
    ond_smf_put_message (
      out, &tick,
      &(OndSmfMessage){ now, .kind = OND_SMF_NOTE_ON, .first = 60 + i % 12, .second = value });
  }

  ond_put_number (out, 4, 0x00ff2f00);
  ond_end_sized (out, 4, start);

  return g_byte_array_free_to_bytes (out);
}

/* The largest file that we load, of one message in running status. */
static GBytes *
make_flood (OndSmfKind kind)
{
  GByteArray *out = start_file (1);

  ond_put_data (out, "MTrk\xff\xff\xff\xff\0", 9);
  ond_put_number (out, 1, kind);

  while (out->len < OND_MAX_FILE_SIZE - 4)
    ond_put_number (out, kind == OND_SMF_PRESSURE ? 2 : 3, 0x3c3c00);

  return g_byte_array_free_to_bytes (out);
}

static OndContent *
time_reading (const char *label, GBytes *bytes, OndGoal goal)
{
  g_autoptr (OndReport) report = ond_report_new ();
  const double start = ond_bench_get_cpu_ms ();
  OndContent *content = ond_format_midi.read (bytes, &(OndReadOptions){ 0 }, report, NULL);

  ond_bench_report ("MIDI", ond_bench_get_cpu_ms () - start, "CPU ms", goal, "%s", label);
  g_bytes_unref (bytes);

  return content;
}

static void
measure_import (guint n_notes)
{
  const gboolean has_goal = n_notes <= N_NOTES;
  g_autofree char *label = g_strdup_printf ("Import %u notes", n_notes);
  g_autoptr (OndContent) content =
    time_reading (label, make_song (n_notes), has_goal ? OND_AT_MOST (2000) : OND_NO_GOAL);

  ond_bench_report ("MIDI", ond_bench_get_peak_megabytes (), "MB",
                    has_goal ? OND_AT_MOST (300) : OND_NO_GOAL, "%s: memory at the peak", label);
  g_assert_cmpuint (ond_song_count_events (content->song, OND_LANE_NOTES), ==, n_notes);

  if (n_notes == N_NOTES) {
    const double start = ond_bench_get_cpu_ms ();
    GBytes *bytes = ond_format_midi.write (content, &(OndWriteOptions){ 0 }, NULL, NULL);

    ond_bench_report ("MIDI", ond_bench_get_cpu_ms () - start, "CPU ms", OND_NO_GOAL,
                      "Export %u notes", n_notes);
    ond_content_unref (time_reading ("Read that back", bytes, OND_NO_GOAL));
  }
}

int
main (void)
{
  /* By rising size, as the peak of memory never falls. */
  for (guint n_notes = N_NOTES / 4; n_notes <= 2 * N_NOTES; n_notes *= 2)
    measure_import (n_notes);

  ond_content_unref (time_reading ("Import a million notes with swells, pans and glides",
                                   make_expressive_song (), OND_AT_MOST (2000)));

  g_assert_null (
    time_reading ("Refuse 64 MB of notes", make_flood (OND_SMF_NOTE_ON), OND_AT_MOST (1000)));
  g_assert_null (
    time_reading ("Refuse 64 MB of aftertouch", make_flood (OND_SMF_PRESSURE), OND_AT_MOST (1000)));

  return 0;
}
