/* Each kind of fault and oddity that MIDI files have, in their containers, time, playing and names.
 */

#include "codecs/ond-byte-writer.h"
#include "codecs/ond-encoding.h"
#include "codecs/smf/ond-smf.h"
#include "convert/ond-format.h"
#include "model/ond-quantized-event.h"
#include "ond-test-midi.h"
#include "ond-test.h"

#include <math.h>
#include <string.h>

typedef struct {
  const char *name;
  const char *input;
  const char *notes;
  const char *words; /* Words that the report must have @count times, or %NULL. */
  guint count;
} Case;

#define HEADER(n_tracks) "'MThd' 00000006 0001 000" #n_tracks " 01f4 "
#define FIRST "00 903c64 64 803c40 "
#define SECOND "00 913e64 64 813e40 "
#define END "00 ff2f00 "
#define ONE_TRACK "'MTrk' 0000000c " FIRST END
#define OTHER_TRACK "'MTrk' 0000000c " SECOND END
#define ONE "0: 60@0+100"
#define BOTH ONE " | 1: 62@0+100"

/* clang-format off */
static const Case containers[] = {
  { "riff", "'RIFF' 3a000000 'RMID' 'data' 22000000 " HEADER (1) ONE_TRACK "'LIST' 04000000 'INFO'", ONE, "wrapper", 1 },
  { "mac-binary", "00 04 'tune' 000000000000 'MidiMIDI' 0000 " HEADER (1) ONE_TRACK "0000", ONE, "wrapper", 1 },
  { "long-header", "'MThd' 00000008 0001 0001 01f4 abcd " ONE_TRACK, ONE },
  { "wrong-header-length", "'MThd' 00000100 0001 0001 01f4 " ONE_TRACK, ONE },
  { "unknown-chunk", HEADER (2) ONE_TRACK "'XFIH' 00000009 'MTrk' 0000000000 " OTHER_TRACK, BOTH, "chunk", 1 },
  { "padding", HEADER (2) ONE_TRACK "00 " OTHER_TRACK "1a1a1a1a1a1a1a1a1a", BOTH },
  { "junk-between", HEADER (2) ONE_TRACK "deadbe " OTHER_TRACK, BOTH, "belongs to no track", 3 },
  { "length-too-short", HEADER (2) "'MTrk' 00000005 " FIRST END OTHER_TRACK, BOTH, "not as long", 1 },
  { "length-zero", HEADER (2) "'MTrk' 00000000 " FIRST END OTHER_TRACK, BOTH, "not as long", 1 },
  { "length-too-long", HEADER (2) "'MTrk' 00000010 " FIRST END OTHER_TRACK, BOTH, "not as long", 1 },
  { "length-swallows-next", HEADER (2) "'MTrk' 00000020 " FIRST END OTHER_TRACK, BOTH, "not as long", 1 },
  { "length-huge", HEADER (2) "'MTrk' ffffffff " FIRST END "'MTrk' ffffffff " SECOND END, BOTH, "not as long", 2 },
  { "no-end-marker", HEADER (2) "'MTrk' 00000008 " FIRST OTHER_TRACK, BOTH, "no end marker", 1 },
  { "short-end-marker", HEADER (1) "'MTrk' 0000000c " FIRST "00 ff2f", ONE, "not as long", 1 },
  { "early-end-marker", HEADER (1) "'MTrk' 00000018 " FIRST END SECOND END, ONE " | 1: 62@100+100", "end marker", 1 },
  { "too-few-counted", HEADER (1) ONE_TRACK OTHER_TRACK, BOTH, "does not count", 1 },
  { "too-many-counted", HEADER (5) ONE_TRACK OTHER_TRACK, BOTH, "is missing", 3 },
  { "second-file", HEADER (1) ONE_TRACK HEADER (1) OTHER_TRACK, ONE, "second MIDI file", 1 },
  { "cut-in-message", HEADER (1) "'MTrk' 00000040 " FIRST "10 903e", ONE, "cut off", 1 },
  { "cut-between-messages", HEADER (1) "'MTrk' 00000040 " FIRST, ONE, "cut off", 1 },
  { "cut-while-held", HEADER (2) "'MTrk' 0000000d 00 903c64 8768 803c40 " END "'MTrk' 00000040 00 913e64 10 b10a40 10",
    "0: 60@0+1000 | 1: 62@0+16", "cut off", 1 },
  { "damaged-track", HEADER (2) "'MTrk' 00000010 " FIRST "ffffffffff 903e64 " OTHER_TRACK, BOTH, "damaged", 1 },
  { "padded-delay", HEADER (1) "'MTrk' 0000000f 00 903c64 80808064 803c40 " END, ONE },
  { "no-status-yet", HEADER (1) "'MTrk' 0000000e 00 0102 903c64 64 803c40 " END, ONE, "does not allow", 2 },
};

static const Case performances[] = {
  { "running-status", "0: 90 3c 64; 0: ff 01 'x'; 50: 3e 64; 60: f0 7d f7; 100: 3c 00; 100: 3e 00", "0: 60@0+100 62@50+50" },
  { "system-messages", "0: 90 3c 64; 10: f8; 20: f2 01 02; 30: f1 03; 100: 3c 00", ONE, "does not allow", 3 },
  { "velocity-overflow", "0: 90 3c 90; 100: 80 3c 40", "0: 60@0+100v127", "does not allow", 1 },
  { "tempo-in-last-track", "500: 90 3c 64; 1500: 80 3c 40 | 0: ff 51 0f4240; 1000: ff 51 03d090", "0: 60@1000+1250" },
  { "tempo-zero", "0: ff 51 000000; 0: ff 58 00 02; 0: 90 3c 64; 100: 80 3c 40", ONE, "makes no sense", 2 },
  { "days-of-silence", "0: 90 3c 64; 100: 80 3c 40; 200000000: ff 01 'x'", ONE, "silence", 1 },

  { "overlap", "0: 90 3c 64; 100: 90 3c 64; 200: 80 3c 40; 400: 80 3c 40", "0: 60@0+200 60@100+300" },
  { "on-before-off", "0: 90 3c 64; 100: 90 3c 64; 100: 80 3c 40; 300: 80 3c 40", "0: 60@0+100 60@100+200" },
  { "off-in-another-track", "0: 90 3c 64 | 100: 80 3c 40", ONE },
  { "off-before-on", "0: 80 3c 40; 0: 90 3c 64; 900: b0 01 00", "0: 60@0+0" },
  { "one-off-missing", "0: 90 3c 64; 100: 90 3c 64; 150: 80 3c 40; 500: 90 3c 64; 550: 80 3c 40",
    "0: 60@0+100 60@100+50 60@500+50", "never released", 1 },
  { "doubled-on", "0: 90 3c 64; 0: 90 3c 64; 100: 80 3c 40; 900: b0 01 00", "0: 60@0+100 60@0+100" },
  { "never-released", "0: 90 3c 64 | 0: 91 3e 64; 700: 81 3e 40", "0: 60@0+700 | 1: 62@0+700", "never released", 1 },
  { "drums-without-offs", "0: 99 24 64; 500: 99 24 64; 40000: b9 01 00", "9: 36@0+0 36@500+0", "never released", 0 },

  { "sustain", "0: 90 3c 64; 50: b0 40 40; 100: 80 3c 40; 100: 91 3e 64; 200: 81 3e 40; 900: b0 40 3f",
    "0: 60@0+900 | 1: 62@100+100", "pedal", 1 },
  { "sustain-too-late", "0: 90 3c 64; 100: 80 3c 40; 101: b0 40 7f; 900: b0 40 00", ONE },
  { "sustain-key-still-down", "0: b0 40 7f; 0: 90 3c 64; 50: b0 40 00; 100: 80 3c 40", ONE },
  { "sustain-never-lifted", "0: b0 40 7f; 0: 90 3c 64; 100: 80 3c 40; 700: b0 01 00", "0: 60@0+700" },
  { "sustain-on-before-off", "0: b0 40 7f; 0: 90 3c 64; 100: 90 3c 64; 100: 80 3c 40; 200: 80 3c 40; 900: b0 40 00",
    "0: 60@0+100 60@100+800" },
  { "sustain-reset", "0: b0 40 7f; 0: 90 3c 64; 10: 80 3c 40; 100: b0 79 00; 900: b0 01 00", ONE },
  { "sustain-on-drums", "0: b9 40 7f; 0: 99 24 64; 100: 89 24 40; 900: b9 40 00", "9: 36@0+100" },
  { "sostenuto", "0: 90 3c 64; 10: b0 42 7f; 20: 90 3e 64; 100: 80 3c 40; 100: 80 3e 40; 900: b0 42 00",
    "0: 60@0+900 62@20+80" },
  { "all-notes-off", "0: 90 3c 64; 0: 91 3e 64; 100: b0 7b 00; 100: b1 7c 00; 900: 80 3c 40", BOTH, "never released", 0 },
  { "all-notes-off-under-pedal", "0: b0 40 7f; 0: 90 3c 64; 50: b0 7b 00; 100: b0 40 00; 900: b0 01 00", ONE },
  { "all-sound-off-under-pedal", "0: b0 40 7f; 0: 90 3c 64; 100: b0 78 00; 900: b0 40 00", ONE },
  { "mono", "0: b0 7e 01; 0: 90 3c 64; 100: 90 3e 64; 150: 80 3c 40; 200: 80 3e 40", "0: 60@0+100 62@100+100" },
  { "too-long", "0: 90 3c 64; 40000: 80 3c 40", "0: 60@0+13336 60@13336+13336 60@26672+13328", "split", 1 },
  { "long-drum", "0: 99 24 64; 40000: 89 24 40", "9: 36@0+16380", "split", 0 },

  { "coarse-tuning", "0: b0 65 00; 0: b0 64 02; 0: b0 06 43; 0: 90 3c 64; 50: b0 06 40; 100: 80 3c 40", "0: 63@0+100" },
  { "master-coarse-tuning", "0: f0 7f7f0404 00 3e f7; 0: 90 3c 64; 0: 99 24 64; 100: 80 3c 40", "0: 58@0+100 | 9: 36@0+0" },
  { "gs-key-shift", "0: f0 41104212 401116 4c 00 f7; 0: 90 30 64; 100: 80 30 40", ONE },
  { "tuned-out-of-range", "0: b0 65 00; 0: b0 64 02; 0: b0 06 58; 0: 90 78 64; 100: 80 78 40", "0: 120@0+100", "octaves", 1 },
  { "nrpn-is-no-rpn", "0: b0 65 00; 0: b0 64 02; 0: b0 63 01; 0: b0 06 50; 0: 90 3c 64; 100: 80 3c 40", ONE },
  { "master-tuning-is-no-bend", "0: 90 3c 64; 9: f0 7f7f0403 00 20 f7; 100: 80 3c 40", ONE, "without notes", 0 },
  { "scale-tuning", "0: f0 7f7f0808 037f7f 7e02 f7; 0: 90 3c 64; 100: 80 3c 40", ONE, "single keys", 1 },

  { "steady-volume", "0: b0 07 20; 0: b0 0b 40; 0: 90 3c 64; 100: 80 3c 40", ONE, "velocity was changed", 0 },
  { "volume-zero", "0: 90 3c 64; 100: 80 3c 40; 100: b0 07 00; 100: 90 3e 64; 200: 80 3e 40", ONE, "volume 0", 1 },

  { "lyrics", "0: ff 05 'la'; 0: ff 05 'la' | 0: 90 3c 64; 100: 80 3c 40", ONE, "lyric", 2 },
  { "aftertouch", "0: 90 3c 64; 1: d0 10; 2: a0 3c 10; 100: 80 3c 40", ONE, "Aftertouch", 2 },
  { "two-ports", "0: ff 21 00; 0: 90 3c 64; 100: 80 3c 40 | 0: ff 21 01; 0: 90 3e 64; 100: 80 3e 40", BOTH, "free channel", 1 },
};
/* clang-format on */

static void
check_case (const Case *test, GBytes *bytes)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_midi (bytes, NULL, report);

  ond_assert_notes (song, test->notes);

  if (test->words)
    g_assert_cmpuint (ond_test_count_reported (report, test->words), ==, test->count);
}

static void
test_container (gconstpointer data)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (((const Case *) data)->input);

  check_case (data, bytes);
}

static void
test_performance (gconstpointer data)
{
  g_autoptr (GBytes) bytes =
    ond_test_make_midi (1, OND_TEST_MS_DIVISION, ((const Case *) data)->input);

  check_case (data, bytes);
}

static void
test_every_cut (void)
{
  g_autoptr (GBytes) whole = ond_test_parse_hex (HEADER (2) ONE_TRACK OTHER_TRACK);
  const gsize first_off_end = 14 + 8 + 8;

  for (gsize size = first_off_end; size < g_bytes_get_size (whole); size++) {
    g_autoptr (GBytes) bytes = g_bytes_new_from_bytes (whole, 0, size);
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndSong) song = ond_test_read_midi (bytes, NULL, report);
    g_autofree char *notes = ond_test_describe_notes (song);

    g_assert_true (g_str_has_prefix (notes, ONE));
    g_assert_cmpuint (ond_report_get_length (report), >, 0);
  }
}

static void
test_formats (void)
{
  const char *script =
    "0: b0 40 7f; 0: 90 3c 64; 100: ff 01 'x' | 0: 90 3e 64; 50: 80 3e 40; 80: ff 01 'x'";
  g_autoptr (GBytes) sequence = ond_test_make_midi (2, OND_TEST_MS_DIVISION, script);
  g_autoptr (GBytes) mislabeled = ond_test_make_midi (0, OND_TEST_MS_DIVISION, script);

  check_case (&(Case){ .notes = "0: 60@0+100 62@100+50" }, sequence);
  check_case (&(Case){ .notes = "0: 60@0+100 62@0+100" }, mislabeled);
}

static void
test_smpte (void)
{
  const char *script =
    "0: ff 51 0f4240; 3000: ff 51 03d090; 3000: ff 58 03 02; 30000: 90 3c 64; 30300: 80 3c 40";
  g_autoptr (GBytes) drop_frame = ond_test_make_midi (1, 0xe364, script);
  g_autoptr (GBytes) whole_frames = ond_test_make_midi (1, 0xe264, script);
  g_autoptr (OndSong) song = ond_test_read_midi (whole_frames, NULL, NULL);

  check_case (&(Case){ .notes = "0: 60@10010+100" }, drop_frame);
  ond_assert_notes (song, "0: 60@10000+100");
  g_assert_cmpfloat_with_epsilon (ond_grid_time_to_beat (song->grid, 10 * OND_SECOND), 37, 1e-6);
  g_assert_cmpuint (ond_grid_get_bar_at (song->grid, 1).numerator, ==, 3);
}

static void
test_grid (void)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (
    1, 96,
    "0: ff 51 002328; 96: ff 51 070ae2; 384: ff 58 07 03 18 08; 480: ff 06 'loopStart' |"
    "7200096: 90 3c 64; 7200192: 80 3c 40");
  g_autoptr (OndSong) song = ond_test_read_midi (bytes, NULL, NULL);
  const OndEvent *note = ond_event_list_get (song->events[0][OND_LANE_NOTES], 0);

  /* After 75000 beats at 130 BPM, the note is where it should be to the microsecond. */
  g_assert_cmpint (note->time, ==, 9000 + 75000 * G_GINT64_CONSTANT (461538));
  g_assert_cmpint (ond_grid_beat_to_time (song->grid, 75001), ==, note->time);
  g_assert_cmpuint (song->tempo_ms, ==, 462);
  g_assert_cmpfloat (ond_grid_get_bar (song->grid, 1).n_beats, ==, 3.5);
  g_assert_cmpint (song->loop, ==, ond_grid_beat_to_time (song->grid, 5));
  g_assert_cmpint (song->end, ==, ond_event_get_end (note));
}

/* The pitch of a channel at each wheel move, in cents. */
static void
assert_bends (const char *script, guint id, const char *expected)
{
  g_autoptr (OndSong) song = ond_test_read_script (script, NULL, NULL);
  const OndEventList *moves = song->events[id][OND_LANE_WHEEL];
  const double range = ond_channel_get_wheel_range (ond_song_get_channel (song, id));
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < ond_event_list_get_length (moves); i++) {
    const OndEvent *move = ond_event_list_get (moves, i);

    g_string_append_printf (text, "%ld@%d ", lround (move->bend * range / 8192),
                            (int) ond_time_to_ms (move->time));
  }

  g_assert_cmpstr (g_strchomp (text->str), ==, expected);
}

static void
test_bends (void)
{
#define RPN(number) "0: b0 65 00; 0: b0 64 0" #number "; "
  assert_bends ("0: 90 3c 64; 10: e0 00 00; 20: e0 7f 7f; 30: b0 79 00", 0, "-200@10 200@20 0@30");
  assert_bends (RPN (0) "0: b0 06 0c; 0: b0 26 32; 0: 90 3c 64; 10: e0 00 00", 0, "0@0 -1250@10");
  assert_bends (RPN (0) "0: 90 3c 64; 10: e0 00 20; 20: b0 06 18; 30: e0 00 40", 0,
                "-100@10 -1200@20 0@30");
  assert_bends (RPN (0) "0: b0 65 7f; 0: b0 64 7f; 0: b0 06 18; 0: 90 3c 64; 10: e0 00 00", 0,
                "0@0 -200@10");
  assert_bends (RPN (1) "0: b0 06 60; 0: 90 3c 64; 10: e0 7f 7f", 0, "50@0 250@10");
  assert_bends ("0: f0 7f7f0403 00 20 f7; 0: 90 3c 64", 0, "-50@0");
  assert_bends ("0: f0 41104212 400000 00040604 00 f7; 0: 90 3c 64", 0, "10@0");

  /* A part that moves to another channel takes the bend that it starts under. */
  assert_bends (
    "0: 90 3c 64; 10: e0 00 00; 20: 80 3c 40; 5000: c0 38; 5000: 90 3c 64; 5010: e0 00 40; 5020: 80 3c 40",
    1, "-200@5000 0@5010");
}

static void
test_encodings (void)
{
  static const char *const cases[][2] = {
    { "Fl\xc3\xbbte", "Flûte" },
    { "\xef\xbb\xbfLead", "Lead" },
    { "\xe3\x83\x94\xe3\x82\xa2\xe3\x83", "ピア" },
    { "Fl\xfbte", "Flûte" },
    { "Caf\xe9", "Café" },
    { "\xc9t\xe9", "Été" },
    { "\xc9"
      "CHO",
      "ÉCHO" },
    { "Bl\xe4ser", "Bläser" },
    { "Gr\xf6\xdf"
      "e",
      "Größe" },
    { "Percuss\xe3o", "Percussão" },
    { "Introdu\xe7\xe3o", "Introdução" },
    { "INTRODU\xc7\xc3O", "INTRODUÇÃO" },
    { "Rock\x92n\x92Roll", "Rock’n’Roll" },
    { "\x93Solo\x94 \x96 2", "“Solo” – 2" },
    { "\xa9 1999", "© 1999" },
    { "\x83s\x83"
      "A\x83m",
      "ピアノ" },
    { "\x83s\x83"
      "A\x83m\x83",
      "ピアノ" },
    { "Bass\x81i\x92\xe1\x81j", "Bass（低）" },
    { "\x8e\xe5\x90\xf9\x97\xa5", "主旋律" },
    { "\x8c\xb7"
      "1",
      "弦1" },
    { "\x93J", "笛" },
    { "\xcb\xdf\xb1\xc9", "ﾋﾟｱﾉ" },
    { "\xe2\xb5", "箏" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *name = ond_decode_name ((const guint8 *) cases[i][0], strlen (cases[i][0]));

    g_assert_cmpstr (name, ==, cases[i][1]);
  }
}

static void
test_names (void)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: ff 03 'Title'; 0: ff 20 03; 0: ff 04 'Prefixed' |"
    "0: ff 04 'Synth'; 0: ff 03 '  Melody  ' 00 00; 0: 90 3c 64; 0: b5 07 40 |"
    "0: ff 03 'Two'; 0: 91 3c 64; 0: 92 3c 64 | 0: ff 03 'Track'; 0: 93 3c 64 | 0: ff 04 'Oboe'; 0: 94 3c 64",
    NULL, report);
  const char *const names[] = { "Melody", "Grand Piano", "Grand Piano", "Prefixed", "Oboe" };

  for (guint id = 0; id < G_N_ELEMENTS (names); id++)
    g_assert_cmpstr (ond_song_get_channel (song, id)->name, ==, names[id]);

  g_assert_cmpuint (ond_test_count_reported (report, "names no channel"), ==, 3);
  g_assert_cmpuint (ond_test_count_reported (report, "title"), ==, 1);
}

static guint
count_dropped (const char *script)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_script (script, NULL, report);

  return ond_report_count (report, OND_REPORT_DROPPED);
}

static void
test_what_a_save_would_destroy (void)
{
  g_assert_cmpuint (count_dropped ("0: ff 03 'A'; 0: 90 3c 64; 10: e0 00 00; 100: 80 3c 40"), ==,
                    0);
  g_assert_cmpuint (count_dropped ("0: c0 08; 0: b0 07 10; 0: 90 3c 64; 100: 80 3c 40"), ==, 2);
  g_assert_cmpuint (count_dropped ("0: 90 3c 64; 100: 80 3c 11"), ==, 1);
  g_assert_cmpuint (count_dropped ("0: 90 3c 64; 40000: 80 3c 40"), ==, 1);
  g_assert_cmpuint (count_dropped ("0: 90 3c 64; 9: 80 3c 40 | 0: 90 3e 64; 9: 80 3e 40"), ==, 1);
  g_assert_cmpuint (count_dropped ("0: 90 3c 64; 9: 80 3c 40; 9: e1 00 00"), ==, 1);
}

static void
assert_refused (GBytes *bytes, OndError code, const char *words)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ond_format_read_any (bytes, "a.mid", NULL, NULL, NULL, &error));
  g_assert_error (error, OND_ERROR, (int) code);
  ond_assert_contains (error->message, words);
  g_bytes_unref (bytes);
}

/* A file of @head, then @count times @body, then @tail. */
static GBytes *
repeat (const char *head, const char *body, guint count, const char *tail)
{
  g_autoptr (GBytes) first = ond_test_parse_hex (head);
  g_autoptr (GBytes) middle = ond_test_parse_hex (body);
  g_autoptr (GBytes) last = ond_test_parse_hex (tail);
  GByteArray *out = g_byte_array_new ();

  ond_put_bytes (out, first);

  for (guint i = 0; i < count; i++)
    ond_put_bytes (out, middle);

  ond_put_bytes (out, last);

  return g_byte_array_free_to_bytes (out);
}

static void
test_refusals (void)
{
#define OPEN HEADER (1) "'MTrk' ffffffff "
  assert_refused (ond_test_parse_hex ("'MThd' 0000"), OND_ERROR_DAMAGED,
                  "a.mid: at byte 0: the MIDI header is cut off");
  assert_refused (ond_test_parse_hex (HEADER (1) "'MTr'"), OND_ERROR_DAMAGED,
                  "before its first MIDI track");
  assert_refused (ond_test_make_midi (1, 0, "0: 90 3c 64"), OND_ERROR_DAMAGED,
                  "at byte 12: the time division");
  assert_refused (ond_test_make_midi (1, 1, "0: 90 3c 64; 90000: 80 3c 40"), OND_ERROR_LIMIT,
                  "12 hours");
  assert_refused (repeat (HEADER (1), "'MTrk' 00000004 " END, OND_SMF_MAX_TRACKS + 1, END),
                  OND_ERROR_LIMIT, "65535 tracks");
  assert_refused (repeat (OPEN "00 903c64", "003c64 003c64 003c64 003c64", OND_MAX_EVENTS / 4, END),
                  OND_ERROR_LIMIT, "notes and wheel moves");
  assert_refused (repeat (OPEN, "00 ff5103 07a120", 1000001, END), OND_ERROR_LIMIT, "tempos");
  assert_refused (repeat (OPEN, "00 f005 7e7f0901f7", 250001, END), OND_ERROR_LIMIT,
                  "system-exclusive");

  /* A small file, whose notes of 11 hours would be split into millions. */
  assert_refused (repeat (OPEN, "00 903c64", 2000, "93808000 ff2f00"), OND_ERROR_LIMIT,
                  "notes and wheel moves");
}

static void
add_cases (const char *group, const Case *cases, gsize n_cases, GTestDataFunc func)
{
  for (gsize i = 0; i < n_cases; i++) {
    g_autofree char *path = g_strconcat (group, cases[i].name, NULL);

    g_test_add_data_func (path, &cases[i], func);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  add_cases ("/midi/container/", containers, G_N_ELEMENTS (containers), test_container);
  add_cases ("/midi/performance/", performances, G_N_ELEMENTS (performances), test_performance);
  g_test_add_func ("/midi/every-cut", test_every_cut);
  g_test_add_func ("/midi/formats", test_formats);
  g_test_add_func ("/midi/smpte", test_smpte);
  g_test_add_func ("/midi/grid", test_grid);
  g_test_add_func ("/midi/bends", test_bends);
  g_test_add_func ("/midi/encodings", test_encodings);
  g_test_add_func ("/midi/names", test_names);
  g_test_add_func ("/midi/what-a-save-would-destroy", test_what_a_save_would_destroy);
  g_test_add_func ("/midi/refusals", test_refusals);

  return g_test_run ();
}
