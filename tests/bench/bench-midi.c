/* The time and memory that MIDI takes: a million notes in and out, and files past the limits. */

#include "ond-byte-writer.h"
#include "ond-midi.h"
#include "ond-smf.h"

#include <sys/resource.h>
#include <time.h>

enum {
  N_NOTES = 1000 * 1000,
  TICKS_PER_BEAT = 480,
  MAX_SECONDS = 2,
  MAX_MEGABYTES = 300,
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

static double
get_cpu_seconds (void)
{
  return (double) clock () / CLOCKS_PER_SEC;
}

static OndPiece *
time_reading (const char *label, GBytes *bytes, double *seconds)
{
  g_autoptr (OndReport) report = ond_report_new ();
  const double start = get_cpu_seconds ();
  OndPiece *piece = ond_format_midi.read (bytes, &(OndReadOptions){ 0 }, report, NULL);

  *seconds = get_cpu_seconds () - start;
  g_print ("%s: %.3f s of CPU\n", label, *seconds);
  g_bytes_unref (bytes);

  return piece;
}

static gboolean
measure_import (guint n_notes, gboolean exports)
{
  g_autofree char *label = g_strdup_printf ("import %u notes", n_notes);
  double seconds;
  g_autoptr (OndPiece) piece = time_reading (label, make_song (n_notes), &seconds);
  struct rusage usage;

  getrusage (RUSAGE_SELF, &usage);
  g_print ("%s: %ld MB at the peak\n", label, usage.ru_maxrss / 1000);
  g_assert_cmpuint (ond_song_count_events (piece->song, OND_LANE_NOTES), ==, n_notes);

  if (exports) {
    const double start = get_cpu_seconds ();
    GBytes *bytes = ond_format_midi.write (piece, &(OndWriteOptions){ 0 }, NULL, NULL);
    double again;

    g_print ("export %u notes: %.3f s of CPU\n", n_notes, get_cpu_seconds () - start);
    ond_piece_unref (time_reading ("read that back", bytes, &again));
  }

  return n_notes > N_NOTES || (seconds < MAX_SECONDS && usage.ru_maxrss / 1000 < MAX_MEGABYTES);
}

static gboolean
measure_refusal (const char *label, OndSmfKind kind)
{
  double seconds;
  g_autoptr (OndPiece) piece = time_reading (label, make_flood (kind), &seconds);

  return !piece && seconds < 1;
}

int
main (void)
{
  gboolean is_in_budget = TRUE;

  /* By rising size, as the peak of memory never falls. */
  for (guint n_notes = N_NOTES / 4; n_notes <= 2 * N_NOTES; n_notes *= 2)
    is_in_budget &= measure_import (n_notes, n_notes == N_NOTES);

  is_in_budget &= measure_refusal ("refuse 64 MB of notes", OND_SMF_NOTE_ON);
  is_in_budget &= measure_refusal ("refuse 64 MB of aftertouch", OND_SMF_PRESSURE);

  return is_in_budget ? 0 : 1;
}
