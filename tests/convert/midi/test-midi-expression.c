/* What General MIDI says with controllers, heard in the imported song: loops, levels, pans,
 * vibrato, glides, drums that stop each other, and MPE. A tick is a millisecond, and a bar is two
 * seconds. */

#include "convert/midi/common/ond-midi-pan.h"
#include "convert/midi/export/ond-midi-write.h"
#include "ond-test-midi.h"
#include "ond-test-sound.h"
#include "ond-test-text.h"
#include "ond-test.h"

#include <math.h>

#define ORGAN "0: c0 10; "
#define FOUR_BARS                                                                                  \
  "|0: 90 3c 64; 100: 80 3c 40; 5900: 90 3e 64; 6100: 80 3e 40; 7000: 90 40 64; 8000: 80 40 40"
#define MPE_ZONE "0: b0 65 00; 0: b0 64 06; 0: b0 06 0f; "
#define BURST "+5 =0x3000..0x8000* +10 =0"

/* Program 0 is a sine that velocity hardly affects, and program 1 is the same, heavily distorted.
 */
#define BANK                                                                                       \
  "chdr { chid 0; name \"Sine\"; mode harsh; modecfg { levelenv " BURST "; } }"                    \
  "chdr { chid 1; mode harsh; modecfg { levelenv " BURST "; }"                                     \
  "  post { waveshaper c000 f000 ffff ffff; } }"

typedef struct {
  OndReadOptions options;
  OndReport *report;
  OndSong *song;
  OndSound *sound;
} Fixture;

static void
set_up (Fixture *f, gconstpointer data)
{
  f->options = (OndReadOptions){ GPOINTER_TO_UINT (data), ond_test_parse_song (BANK) };
}

static void
forget (Fixture *f)
{
  g_clear_pointer (&f->report, ond_report_free);
  g_clear_pointer (&f->song, ond_song_unref);
  g_clear_pointer (&f->sound, ond_sound_free);
}

static void
tear_down (Fixture *f, gconstpointer data)
{
  forget (f);
  g_clear_pointer ((OndSong **) &f->options.bank, ond_song_unref);
}

static void
import (Fixture *f, const char *script)
{
  forget (f);
  g_test_message ("%.200s", script);
  f->report = ond_report_new ();
  f->song = ond_test_read_script (script, &f->options, f->report);
}

static void
play (Fixture *f, const char *script)
{
  import (f, script);
  f->sound = ond_test_render_song (f->song);
}

#define assert_reported(f, words, count)                                                           \
  g_assert_cmpuint (ond_test_count_reported ((f)->report, words), ==, count)

/* The RMS of 50 ms, without the offset that EAU 2's waveshaper adds. */
static double
get_level (const OndSound *sound, double time)
{
  const gint64 n_frames = OND_TEST_RATE / 20;
  const double rms = ond_test_get_rms (sound, time, time + 0.05);
  double mean = 0;

  for (gint64 i = 0; i < 2 * n_frames; i++)
    mean +=
      ond_test_get_sample (sound, llround (time * OND_TEST_RATE) + i / 2, i % 2) / (2.0 * n_frames);

  return sqrt (MAX (rms * rms - mean * mean, 0));
}

static double
get_db (const Fixture *f, double time, double reference)
{
  return ond_test_to_db (get_level (f->sound, time) / get_level (f->sound, reference));
}

static double
get_curve_db (double value, double reference)
{
  return 40 * log10 (value / reference);
}

static double
get_key (const Fixture *f, double from, double to)
{
  return 69 + ond_test_get_cents (ond_test_get_pitch (f->sound, from, to), 440) / 100;
}

static void
append_ramp (GString *script, guint channel, guint start, guint length, gint from, gint to)
{
  for (guint ms = 0; ms <= length; ms += 10)
    g_string_append_printf (script, "; %u: b%x 0b %02x", start + ms, channel,
                            from + (to - from) * (gint) ms / (gint) length);
}

static void
test_loops (void)
{
  /* clang-format off */
  static const struct {
    const char *marks;
    gint loop_ms;
    gint end_ms;
    const char *words;
  } cases[] = {
    { "2000: b0 6f 00", 2000, 8000, "loop was kept: bars 2–4" },
    { "2000: b3 6e 00; 6000: b3 6f 00", 2000, 6000, "later note was dropped: bar 4" },
    { "2000: b0 74 00; 6000: b0 75 7f", 2000, 6000, "loop was kept: bars 2–3" },
    { "0: b0 6e 7f; 10: b0 6f 01; 2000: b0 74 7f; 8000: b0 75 7f", 2000, 8000 },
    { "2000: b0 74 00; 2500: b0 74 02; 3000: b0 75 7f", 2000, 8000, "set number of times plays once: bar 2" },
    { "2000: b0 74 02; 4000: b0 75 7f", 0, 8000, "set number of times" },
    { "2000: b0 74 02; 8000: b0 75 7f", 2000, 8000 },
    { "2000: ff 06 'loopStart'; 6000: ff 06 'loopEnd'", 2000, 6000 },
    { "2000: ff 06 'Loop Start '; 6000: ff 06 'LOOP_END' 00", 2000, 6000 },
    { "2000: ff 07 'start-loop'; 6000: ff 01 '<end loop>'", 2000, 6000 },
    { "2000: ff 06 '['; 6000: ff 06 ']'", 2000, 6000 },
    { "2000: ff 05 '['; 6000: ff 01 ']'", 0, 8000 },
    { "6000: ff 06 'loopEnd'", 0, 6000 },
    { "2000: b0 6f 00; 6000: ff 06 'loopEnd'", 2000, 6000 },
    { "0: ff 06 'loopEnd'; 0: b0 6e 00; 0: b0 6f 00", 0, 8000 },
    { "1000: ff 07 'LOOP'; 2000: ff 07 'LOOP'", 2000, 8000, "has only one: bar 1" },
    { "8000: b0 6f 00", 8000, 8000, "song plays once" },
  };
  /* clang-format on */

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autofree char *script = g_strconcat (cases[i].marks, FOUR_BARS, NULL);
    Fixture f = { 0 };

    import (&f, script);
    g_assert_cmpint (ond_time_to_ms (f.song->loop), ==, cases[i].loop_ms);
    g_assert_cmpint (ond_time_to_ms (ond_song_get_length (f.song)), ==, cases[i].end_ms);
    g_assert_cmpuint (f.song->sections->len, ==, 0);
    ond_assert_notes (f.song, cases[i].end_ms == 6000 ? "0: 60@0+100 62@5900+100"
                                                      : "0: 60@0+100 62@5900+200 64@7000+1000");

    if (cases[i].words)
      assert_reported (&f, cases[i].words, 1);

    forget (&f);
  }
}

static void
test_bend_at_loop (Fixture *f, gconstpointer data)
{
  const OndEventList *moves;

  import (f, "0: e0 00 50; 0: 90 45 64; 500: ff 06 '['; 700: e0 7f 7f; 1000: 80 45 40");
  moves = f->song->events[0][OND_LANE_WHEEL];
  g_assert_cmpuint (ond_event_list_get_length (moves), ==, 3);
  g_assert_cmpint (ond_event_list_get (moves, 1)->time, ==, f->song->loop);
  g_assert_cmpint (ond_event_list_get (moves, 1)->bend, ==, 2048);
  assert_reported (f, "reset at the loop point: bar 1", 1);
}

/* The same fade by volume, by expression and by velocity; clean, distorted, and on a drum. */
static void
test_fades (Fixture *f, gconstpointer data)
{
  static const guint values[] = { 127, 108, 90, 72, 54, 36, 18, 0 };

  for (guint i = 0; i < 9; i++) {
    const guint way = i % 3;
    const guint channel = i < 6 ? 0 : 9;
    g_autoptr (GString) script = g_string_new (i < 3 ? "0: c0 00" : "0: c0 01");

    for (guint j = 0; j < G_N_ELEMENTS (values); j++)
      g_string_append_printf (script, "; %u: b%x %02x %02x; %u: 9%x 45 %02x; %u: 8%x 45 40",
                              300 * j, channel, way == 0 ? 7 : 11, way < 2 ? values[j] : 127,
                              300 * j, channel, way < 2 ? 100 : values[j], 300 * j + 160, channel);

    play (f, script->str);

    for (guint j = 1; values[j] > 0; j++)
      g_assert_cmpfloat_with_epsilon (get_db (f, 0.3 * j + 0.01, 0.01),
                                      get_curve_db (values[j], 127), i < 3 ? 0.5 : 2);

    g_assert_cmpuint (ond_song_count_events (f->song, OND_LANE_NOTES), ==, 7);
    assert_reported (f, "silent, at volume 0, was dropped: bar 2", way < 2);
  }
}

static void
test_balance (Fixture *f, gconstpointer data)
{
  play (f,
        "0: 90 45 7f; 200: 80 45 40; 300: 91 45 40; 500: 81 45 40; 600: b2 07 00; 600: 92 45 7f");
  g_assert_cmpfloat_with_epsilon (get_db (f, 0.4, 0.1), get_curve_db (64, 127), 0.3);
  g_assert_cmpuint (ond_song_get_channel (f->song, 2)->trim, ==, 0);
  g_assert_cmpuint (ond_song_count_events (f->song, OND_LANE_NOTES), ==, 3);
}

/* A swell, a fade, the same swell more softly, and a short steady note. */
static char *
make_swells (guint program)
{
  GString *script = g_string_new (NULL);

  g_string_printf (script, "0: c0 %02x", program);

  for (guint i = 0; i < 3; i++) {
    g_string_append_printf (script, "; %u: 90 45 %02x", 1200 * i, i < 2 ? 100 : 70);
    append_ramp (script, 0, 1200 * i, 1000, i == 1 ? 127 : 27, i == 1 ? 27 : 127);
    g_string_append_printf (script, "; %u: 80 45 40", 1200 * i + 1000);
  }

  return g_string_free (g_string_append (script, "; 3600: 90 45 64; 3800: 80 45 40"), FALSE);
}

static void
test_swells (Fixture *f, gconstpointer data)
{
  for (guint program = 0; program < 2; program++) {
    g_autofree char *script = make_swells (program);

    play (f, script);
    g_assert_cmpuint (f->song->channels->len, ==, 3);
    assert_reported (f, "within a note was kept: bars 1–2", 3);
    g_assert_cmpfloat (ond_test_get_peak (f->sound, 3.85, 5), <, program ? 0.1 : 1e-6);

    for (guint ms = 75; ms < 1000; ms += 200) {
      const double up = get_curve_db (27 + (ms + 25) / 10.0, 127);

      g_assert_cmpfloat_with_epsilon (get_db (f, ms / 1e3, 3.7), up, 1.5);
      g_assert_cmpfloat_with_epsilon (get_db (f, 2.15 - ms / 1e3, 3.7), up, 1.5);

      if (program == 0)
        g_assert_cmpfloat_with_epsilon (get_db (f, 2.4 + ms / 1e3, 3.7),
                                        up + get_curve_db (70, 100), 1);
    }
  }

  g_clear_pointer ((OndSong **) &f->options.bank, ond_song_unref);
  import (f, ORGAN "0: b0 0b 10; 0: 90 45 64; 20000: b0 0b 7f; 30000: 80 45 40");
  assert_reported (f, "within a note was kept", 1);
}

/* With one channel to spare, the loud part's swell gets it. Channel 10 is left for drums. */
static void
test_most_audible_first (Fixture *f, gconstpointer data)
{
  g_autoptr (GString) script = g_string_new ("0: b0 07 20");

  for (guint channel = 0; channel < 15; channel++) {
    if (channel == 9)
      continue;

    g_string_append_printf (script, "| 0: 9%x 45 64; 200: 8%x 45 40", channel, channel);

    if (channel < 2) {
      g_string_append_printf (script, "; 2000: 9%x 45 64", channel);
      append_ramp (script, channel, 2000, 1000, 20, 127);
    }
  }

  import (f, script->str);
  g_assert_cmpuint (f->song->channels->len, ==, 15);
  g_assert_null (ond_song_get_channel (f->song, 9));
  g_assert_cmpstr (ond_song_get_channel (f->song, 15)->name, ==, "Sine, swell");
  g_assert_cmpuint (ond_event_list_get_length (f->song->events[1][OND_LANE_NOTES]), ==, 1);
  assert_reported (f, "about its average level: bar 2", 1);
}

/* Left, right, half left and center; on a melodic channel and on a drum that is itself centered. */
static void
test_pans (Fixture *f, gconstpointer data)
{
  static const guint pans[] = { 0, 127, 32, 64 };

  for (guint channel = 0; channel <= 9; channel += 9) {
    g_autoptr (GString) script = g_string_new ("0: c0 00");
    g_autoptr (OndSound) left = NULL;
    g_autoptr (OndSound) right = NULL;

    for (guint i = 0; i < G_N_ELEMENTS (pans); i++)
      g_string_append_printf (script, "; %u: b%x 0a %02x; %u: 9%x 24 64; %u: 8%x 24 40", 600 * i,
                              channel, pans[i], 600 * i, channel, 600 * i + 200, channel);

    play (f, script->str);
    left = ond_test_dup_side (f->sound, 0);
    right = ond_test_dup_side (f->sound, 1);
    g_assert_cmpuint (f->song->channels->len, ==, channel == 9 ? 1 : 4);

    for (guint i = 0; i < G_N_ELEMENTS (pans); i++) {
      const double l = ond_test_get_rms (left, 0.6 * i, 0.6 * i + 0.2);
      const double r = ond_test_get_rms (right, 0.6 * i, 0.6 * i + 0.2);

      g_assert_cmpfloat_with_epsilon (atan2 (r, l), G_PI_2 * pans[i] / 127, 0.02);

      if (channel == 0)
        g_assert_cmpfloat_with_epsilon (hypot (l, r) / ond_test_get_rms (left, 0, 0.2), 1, 0.03);
    }
  }

  import (f, "0: b0 0a 00; 0: 90 45 64; 100: b0 0a 7f; 500: 80 45 40");
  assert_reported (f, "panned while it is held stays in one place: bar 1", 1);

  for (guint8 pan = 1; pan < 128; pan++)
    g_assert_cmpuint (ond_midi_pan_from_header (ond_midi_pan_to_header (pan)), ==, pan);
}

static void
assert_vibrato (const Fixture *f, double from, double center, double cents)
{
  double lowest = OND_N_KEYS;
  double highest = 0;

  for (guint ms = 0; ms < 200; ms += 5) {
    const double key = get_key (f, from + ms / 1e3, from + ms / 1e3 + 0.012);

    lowest = MIN (lowest, key);
    highest = MAX (highest, key);
  }

  g_assert_cmpfloat_with_epsilon (100 * (highest - center), cents, 5);
  g_assert_cmpfloat_with_epsilon (100 * (center - lowest), cents, 5);
}

static void
test_vibrato (Fixture *f, gconstpointer data)
{
  play (f,
        "0: 90 5d 64; 300: b0 01 7f; 600: b0 01 40; 600: e0 00 60; 900: b0 79 00; 1200: b0 01 7f;"
        "1200: b0 65 00; 1200: b0 64 05; 1200: b0 06 01; 1500: 80 5d 40; 60000: ff 2f");
  assert_vibrato (f, 0.05, 93, 0);
  assert_vibrato (f, 0.35, 93, 50);
  assert_vibrato (f, 0.65, 94, 25);
  assert_vibrato (f, 0.95, 93, 0);
  assert_vibrato (f, 1.25, 93, 100);
  g_assert_cmpuint (ond_song_count_events (f->song, OND_LANE_WHEEL), <, 100);
}

/* Ten minutes of fine vibrato would put the loop point past what EAU 1 can hold. */
static void
test_vibrato_before_loop (Fixture *f, gconstpointer data)
{
  g_autoptr (GBytes) bytes = NULL;

  import (f, "0: b0 01 7f; 0: 90 45 64; 600000: b0 6f 00; 601000: 80 45 40");
  bytes = ond_eau_write (f->song, NULL, NULL, NULL);
  g_assert_nonnull (bytes);
  g_assert_cmpuint (ond_song_count_events (f->song, OND_LANE_WHEEL), >, 10000);
}

static void
test_portamento (Fixture *f, gconstpointer data)
{
  play (
    f,
    "0: b0 05 40; 0: b0 41 7f; 0: 90 51 64; 200: 80 51 40; 200: 90 5d 64; 1000: 80 5d 40;"
    "1100: b0 41 00; 1100: 90 51 64; 1200: 80 51 40; 1300: b0 54 5d; 1300: 90 57 64; 1800: 80 57 40");
  g_assert_cmpfloat_with_epsilon (get_key (f, 0.1, 0.15), 81, 0.05);
  g_assert_cmpfloat_with_epsilon (get_key (f, 0.51, 0.53), 87, 0.3);
  g_assert_cmpfloat_with_epsilon (get_key (f, 0.9, 0.95), 93, 0.05);
  g_assert_cmpfloat_with_epsilon (get_key (f, 1.12, 1.17), 81, 0.05);
  g_assert_cmpfloat_with_epsilon (get_key (f, 1.45, 1.47), 90, 0.3);
  assert_reported (f, "glide into a note was kept: bar 1", 2);

  /* A held note stays in tune under another's glide. */
  play (f, "0: b0 05 40; 0: 90 45 64; 100: b0 41 7f; 200: 90 5d 20; 600: b0 7b 00");
  g_assert_cmpfloat_with_epsilon (get_key (f, 0.25, 0.35), 69, 0.05);
}

static void
test_exclusive_drums (Fixture *f, gconstpointer data)
{
  static const guint8 pairs[][2] = { { 46, 42 }, { 46, 44 }, { 72, 71 }, { 74, 73 }, { 81, 80 } };

  for (guint i = 0; i < G_N_ELEMENTS (pairs); i++) {
    g_autofree char *script =
      g_strdup_printf ("0: 99 %02x 7f; 60: 99 %02x 01; 2000: 99 %02x 7f; 2500: ff 2f", pairs[i][0],
                       pairs[i][1], pairs[i][0]);

    play (f, script);
    g_assert_cmpfloat_with_epsilon (get_db (f, 0, 2), 0, 0.5);
    g_assert_cmpfloat (get_db (f, 0.08, 2.08), <, -20);
    assert_reported (f, "still stopped by another", 1);
  }
}

static void
test_other_drum_keys (Fixture *f, gconstpointer data)
{
  static const char *const resets[] = { "0: f0 41104212 40007f 00 41 f7",
                                        "0: f0 43104c 00007e 00 f7" };

  for (guint i = 0; i < G_N_ELEMENTS (resets); i++) {
    g_autoptr (GString) script = g_string_new (resets[i]);
    const guint first = i == 0 ? 0 : 13;

    for (guint key = first; key < OND_N_KEYS; key++)
      g_string_append_printf (script, "; 0: 99 %02x 64", key);

    import (f, script->str);
    g_assert_cmpuint (ond_channel_get_drums (ond_song_get_channel (f->song, 9))->len, ==,
                      OND_N_KEYS - first);
  }

  /* In XG, this key is a bass drum, and not GS's metronome. */
  g_assert_true (
    ond_song_equal (ond_channel_get_drum (ond_song_get_channel (f->song, 9), 33)->song,
                    ond_channel_get_drum (ond_song_get_channel (f->song, 9), 35)->song));
}

/* Each is saved with the program that it came from, although its levels were changed. */
static void
test_programs (Fixture *f, gconstpointer data)
{
  g_autoptr (GString) script = g_string_new (
    "0: c9 19; 0: 99 24 64 | 0: ff 03 'Lead'; 0: c0 49; 0: 90 45 08; 100: 80 45 40; 200: 90 45 7f");
  const gboolean has_kits = f->options.revision == OND_REVISION_2;
  g_autofree char *messages = NULL;
  g_autoptr (GBytes) bytes = NULL;

  g_clear_pointer ((OndSong **) &f->options.bank, ond_song_unref);
  append_ramp (script, 0, 200, 1000, 20, 127);
  import (f, script->str);
  g_assert_cmpstr (ond_song_get_channel (f->song, 9)->name, ==,
                   has_kits ? "808 Kit" : "Standard Kit");
  assert_reported (f, "played by its standard kit", !has_kits);

  bytes = ond_midi_write (f->song, &(OndWriteOptions){ 0 }, NULL, NULL);
  messages = ond_test_describe_midi (bytes);
  ond_assert_contains (messages, has_kits ? ": c9 19" : ": c9 00");
  ond_assert_contains (messages, ": c0 49");
  ond_assert_contains (messages, ": c1 49");
}

static void
test_mpe (Fixture *f, gconstpointer data)
{
  /* A member bends by 48 semitones, and the manager adds up to 2 and holds the pedal. */
  play (f, MPE_ZONE "0: ff 03 'Glass'; 0: e9 00 48; 0: 99 45 64; 200: 89 45 40; 300: e0 00 00;"
                    "300: b0 40 7f; 300: 91 45 64; 310: 81 45 40; 500: b0 40 00");
  ond_assert_notes (f->song, "0: 69@0+200 69@300+200");
  g_assert_cmpstr (ond_song_get_channel (f->song, 0)->name, ==, "Glass");
  g_assert_cmpfloat_with_epsilon (get_key (f, 0.05, 0.15), 75, 0.06);
  g_assert_cmpfloat_with_epsilon (get_key (f, 0.35, 0.45), 67, 0.06);

  /* One member sets the range for all, and notes of a chord bend apart. */
  play (f,
        MPE_ZONE "0: b3 65 00; 0: b3 64 00; 0: b3 06 18; 0: 91 45 64; 0: 92 51 64; 100: e2 00 60;"
                 "400: b0 7b 00");
  g_assert_cmpuint (f->song->channels->len, ==, 2);
  g_assert_cmpfloat_with_epsilon (ond_test_get_level_at (f->sound, 0.2, 0.4, 1760) /
                                    ond_test_get_level_at (f->sound, 0.2, 0.4, 440),
                                  1, 0.1);

  /* An upper zone of three members leaves channel 10 its drums. */
  import (
    f,
    "0: bf 65 00; 0: bf 64 06; 0: bf 06 03; 0: 9c 45 64; 0: 9e 48 64; 0: 99 24 64; 100: bf 7b 00");
  ond_assert_notes (f->song, "9: 36@0+0 | 15: 69@0+100 72@0+100");

  /* Without the message that sets up a zone. */
  import (
    f, "0: e8 00 40; 0: d8 00; 0: 98 45 64; 50: 88 45 40; 100: e9 00 40; 100: d9 00; 100: 99 47 64;"
       "150: 89 47 40; 200: ea 00 40; 200: ba 4a 40; 200: 9a 48 64; 250: 8a 48 40");
  ond_assert_notes (f->song, "0: 69@0+50 71@100+50 72@200+50");
}

static void
test_smallest (Fixture *f, gconstpointer data)
{
  g_autofree char *swells = make_swells (0);
  g_autofree char *script = g_strconcat (
    swells, "| 0: b0 01 7f; 2000: b0 0a 00 | 0: 99 2e 64; 100: 99 2a 64; 2000: 99 2e 64", NULL);

  f->options.fidelity = OND_MIDI_SMALLEST;
  import (f, script);
  g_assert_cmpuint (f->song->channels->len, ==, 2);
  g_assert_cmpuint (ond_song_count_events (f->song, OND_LANE_WHEEL), ==, 0);
  g_assert_cmpuint (ond_channel_get_drums (ond_song_get_channel (f->song, 9))->len, ==, 2);
  assert_reported (f, "was kept", 0);
  assert_reported (f, "about its average level", 3);
  assert_reported (f, "vibrato was dropped: bars 1–2", 4);
  assert_reported (f, "another would stop", 1);
  g_assert_cmpuint (ond_test_count_reported (f->report, "panned with"), >, 0);
}

static void
test_bar_numbers (Fixture *f, gconstpointer data)
{
  import (f, "0: ff 58 01 02 18 08; 0: 90 45 64; 0: d0 01; 500: d0 01; 1000: d0 01; 4499: d0 01");
  assert_reported (f, "Aftertouch was dropped: bars 1–3, 10", 4);
  import (f, "0: 90 45 64; 2000: d0 01; 6000: d0 01; 10000: d0 01; 14000: d0 01; 18000: d0 01");
  assert_reported (f, "Aftertouch was dropped: between bars 2 and 10", 5);
}

static void
add_both (const char *name, void (*test) (Fixture *f, gconstpointer data))
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autofree char *path = g_strdup_printf ("/midi/expression/%s-%d", name, revision);

    g_test_add (path, Fixture, GUINT_TO_POINTER (revision), set_up, test, tear_down);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/midi/expression/loops", test_loops);
  add_both ("bend-at-loop", test_bend_at_loop);
  add_both ("fades", test_fades);
  add_both ("balance", test_balance);
  add_both ("swells", test_swells);
  add_both ("most-audible-first", test_most_audible_first);
  add_both ("pans", test_pans);
  add_both ("vibrato", test_vibrato);
  add_both ("vibrato-before-loop", test_vibrato_before_loop);
  add_both ("portamento", test_portamento);
  add_both ("exclusive-drums", test_exclusive_drums);
  add_both ("other-drum-keys", test_other_drum_keys);
  add_both ("programs", test_programs);
  add_both ("mpe", test_mpe);
  add_both ("smallest", test_smallest);
  add_both ("bar-numbers", test_bar_numbers);

  return g_test_run ();
}
