/* For each kind of problem: it is found at the right place, a near miss is not, and its fix
 * works. */

#include "codecs/eau/ond-eau.h"
#include "edit/effects/ond-effects.h"
#include "edit/effects/ond-mutate.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/instruments/ond-levels.h"
#include "edit/instruments/ond-module-path.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-song-end.h"
#include "edit/ond-templates.h"
#include "edit/problems/ond-problems.h"
#include "match/ond-signal.h"
#include "model/ond-cell.h"
#include "ond-test-aaf-song.h"
#include "ond-test-sound.h"
#include "ond-test-text.h"
#include "ond-test.h"

#include <math.h>

#define BEEP "modecfg { levelenv +10 =0xffff +190 =0; }"
#define KIT(drums) "chdr { chid 2; name \"Kit\"; mode drum; modecfg { " drums " } }"
#define DRUM(serial) "drum { noteid 36; name \"Kick\"; serial { " serial " } }"

static OndProblems *
check_content (const OndContent *content, gboolean is_sound)
{
  g_autoptr (OndProblems) unheard = ond_problems_new (content, &(OndCheckOptions){ is_sound });

  return ond_problems_check_audio (unheard, NULL, NULL, NULL);
}

static OndProblems *
check (const OndSong *song, gboolean is_sound)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return check_content (content, is_sound);
}

/* @expected has "severity id (place)" for each problem, with "; " between. */
static void
assert_listed (const OndProblems *problems, const char *expected)
{
  g_autoptr (GString) actual = g_string_new (NULL);

  for (guint i = 0; i < ond_problems_get_length (problems); i++) {
    const OndProblem *problem = ond_problems_get (problems, i);
    g_autofree char *place = ond_problem_dup_place (problem, ond_problems_get_content (problems));

    g_string_append_printf (actual, "%s%s %s (%s)", i > 0 ? "; " : "",
                            ond_severity_get_id (problem->severity), ond_problem_get_id (problem),
                            place);
  }

  g_assert_cmpstr (actual->str, ==, expected);
}

static void
assert_song (const OndSong *song, gboolean is_sound, const char *expected)
{
  g_autoptr (OndProblems) problems = check (song, is_sound);

  assert_listed (problems, expected);
}

static void
assert_text (const char *text, gboolean is_sound, const char *expected)
{
  g_autoptr (OndSong) song = ond_test_parse_song (text);

  assert_song (song, is_sound, expected);
}

/* Returns the song after the fix of its first problem, which must leave none. */
static OndSong *
fix_song (const OndSong *song, gboolean is_sound, const char *expected)
{
  g_autoptr (OndProblems) problems = check (song, is_sound);
  OndSong *fixed;

  assert_listed (problems, expected);
  g_assert_nonnull (ond_problem_get_fix_label (ond_problems_get (problems, 0)));
  fixed = ond_problem_fix (ond_problems_get (problems, 0), song);
  assert_song (fixed, is_sound, "");

  return fixed;
}

static OndSong *
fix_text (const char *text, gboolean is_sound, const char *expected)
{
  g_autoptr (OndSong) song = ond_test_parse_song (text);

  return fix_song (song, is_sound, expected);
}

static double
get_rms (const OndSong *song, double from, double to)
{
  g_autoptr (OndSound) sound = ond_test_render_song (song);

  return ond_test_get_rms (sound, from, to);
}

static void
test_clipping (void)
{
  g_autoptr (OndSong) fixed = fix_text (
    "chdr { chid 0; trim 240; " BEEP " } chdr { chid 1; trim 120; " BEEP " }"
    "events { note 0 69 127 0; delay 1500; note 0 69 127 0; note 1 69 127 0; delay 500; }",
    FALSE, "warning clipping (At 0:01.5)");
  g_autoptr (OndProblems) problems = check (fixed, FALSE);
  float peak;

  g_assert_true (ond_problems_get_peak (problems, &peak));
  g_assert_cmpfloat_with_epsilon (peak, 0.96, 0.015);
  g_assert_cmpfloat_with_epsilon (ond_song_get_channel (fixed, 0)->trim,
                                  2.0 * ond_song_get_channel (fixed, 1)->trim, 1.5);
  assert_text ("chdr { trim 255; " BEEP " } events { note 0 69 127 0; delay 500; }", FALSE, "");
}

static void
test_no_header (void)
{
  g_autoptr (OndSong) tune =
    fix_text ("events { wheel 1 0; delay 300; note 4 60 99 200; delay 9; }", FALSE,
              "warning no-header (Channel 4 at 0:00.3)");
  g_autoptr (OndSong) beat = fix_text ("events { note 9 38 99 0; note 9 20 99 0; }", FALSE,
                                       "warning no-header (Channel 9 at 0:00.0)");

  g_assert_cmpfloat (get_rms (tune, 0.3, 0.4), >, 0.01);
  g_assert_cmpuint (ond_channel_get_drums (ond_song_get_channel (beat, 9))->len, ==, 2);
  assert_text ("chdr { mode noop; } events { note 0 60 99 0; }", FALSE,
               "warning silent (); notice channel-off (Channel 0 at 0:00.0)");
}

static void
test_silent_drums (void)
{
  g_autoptr (OndSong) missing =
    fix_text (KIT (DRUM ("")) "events { delay 200; note 2 38 99 0; note 2 38 99 0; }", FALSE,
              "warning missing-drum (Channel 2 “Kit” at 0:00.2)");
  g_autoptr (OndSong) empty = fix_text (KIT (DRUM ("")) "events { note 2 36 99 0; }", FALSE,
                                        "warning empty-drum (Channel 2 “Kit” at 0:00.0)");

  g_assert_cmpfloat (get_rms (missing, 0.2, 0.25), >, 0.01);
  g_assert_cmpfloat (get_rms (empty, 0, 0.05), >, 0.01);
  g_assert_cmpstr (ond_channel_get_drum (ond_song_get_channel (empty, 2), 36)->name, ==, "Kick");
}

static OndSong *
make_overlapping_notes (OndRevision revision, guint n_notes, gint64 spacing_ms)
{
  OndSong *song = ond_song_new (revision);
  g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);

  channel->trim = 4;
  ond_song_set_channel (song, channel);

  for (guint i = 0; i < n_notes; i++)
    ond_test_add_note (song, 0, i * spacing_ms, (guint8) (40 + i), 127, 0);

  return song;
}

static void
test_voices (void)
{
  /* However short, a hard note of the default envelope lasts 320 ms in EAU 1. */
  g_autoptr (OndSong) enough = make_overlapping_notes (OND_REVISION_1, 40, 21);
  g_autoptr (OndSong) tails = make_overlapping_notes (OND_REVISION_1, 20, 19);
  g_autoptr (OndSong) full = make_overlapping_notes (OND_REVISION_2, 32, 0);
  g_autoptr (OndSong) over = make_overlapping_notes (OND_REVISION_2, 33, 0);
  g_autoptr (OndSong) spread = NULL;
  g_autoptr (OndSong) spread_2 =
    fix_song (over, FALSE, "warning too-many-voices (Channel 0 at 0:00.0)");

  assert_song (enough, FALSE, "");
  assert_song (full, FALSE, "");
  ond_test_add_wheel (tails, 0, 0, 1600);
  spread = fix_song (tails, FALSE, "warning too-many-voices (Channel 0 at 0:00.3)");
  g_assert_cmpuint (ond_song_count_events (spread, OND_LANE_NOTES), ==, 20);
  g_assert_cmpuint (ond_song_count_events (spread, OND_LANE_WHEEL), ==, 2);
}

static void
test_long_note (void)
{
  g_autoptr (OndSong) song = ond_test_parse_song ("chdr { } events { delay 40000; }");
  g_autoptr (OndSong) fixed = NULL;

  ond_test_add_note (song, 0, 1000, 60, 99, 35000);
  fixed = fix_song (song, FALSE, "warning note-too-long (Channel 0 at 0:01.0)");
  g_assert_cmpuint (ond_song_count_events (fixed, OND_LANE_NOTES), ==, 3);
  g_assert_cmpint (ond_event_list_get_end (fixed->events[0][OND_LANE_NOTES]), ==, 36 * OND_SECOND);
}

static void
test_long_sound (void)
{
  static const char text[] = "chdr { } events { note 0 60 9 0; delay 5001; note 0 60 9 0; }";
  g_autoptr (OndSong) song = ond_test_parse_song (text);
  g_autoptr (OndSong) fixed = fix_song (song, TRUE, "warning sound-too-long (At 0:05.0)");

  g_assert_cmpint (ond_song_get_length (fixed), ==, 5 * OND_SECOND);
  assert_song (song, FALSE, "");
  song->end_follows_tail = TRUE;
  assert_song (song, FALSE, "warning sound-too-long (At 0:05.0)");
}

static void
test_cut_sound (void)
{
  static const char text[] = "chdr { " BEEP " } events { note 0 69 127 0; delay 100; }";
  g_autoptr (OndSong) fixed = fix_text (text, TRUE, "warning sound-cut-off (At 0:00.1)");
  g_autoptr (OndSong) echo = fix_text ("chdr { " BEEP " post { delay 0x100 255 255 255 0; } }"
                                       "events { note 0 69 127 0; delay 300; }",
                                       TRUE, "warning sound-cut-off (At 0:00.3)");

  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (fixed->end), 0.2, 0.01);
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (echo->end), 0.7, 0.01);
  assert_text (text, FALSE, "");
  assert_text ("chdr { " BEEP " } events { note 0 69 127 0; delay 200; }", TRUE, "");
}

static void
test_nested_drums (void)
{
  g_autoptr (OndSong) fixed = fix_text (
    KIT (DRUM (KIT (DRUM (
      "chdr { " BEEP
      " } events { note 0 69 127 0; delay 100; }")) "events { note 2 36 127 0; delay 400; }")),
    FALSE, "warning sound-cut-off (Channel 2 “Kit” › Kick › Channel 2 “Kit” › Kick at 0:00.1)");

  assert_text (KIT (DRUM ("events { note 7 1 1 0; delay 6000; }")), FALSE,
               "warning no-header (Channel 2 “Kit” › Kick › Channel 7 at 0:00.0); "
               "warning sound-too-long (Channel 2 “Kit” › Kick at 0:05.0)");
}

static void
test_sizes (void)
{
  g_autofree char *kit = ond_test_repeat ("chdr { mode drum; modecfg { drum { serial { events {",
                                          "wheel 0 0;", 33000, "} } } } }");
  g_autofree char *early =
    ond_test_repeat ("events {", "wheel 0 0;", 32767, "delay 1; } events { }");
  g_autofree char *late =
    ond_test_repeat ("events {", "wheel 0 0;", 32768, "delay 1; } events { }");
  g_autofree char *name = ond_test_repeat ("chdr { name \"", "é", 128, "\"; }");
  g_autoptr (OndSong) pruned = fix_text (kit, FALSE, "error kit-too-large (Channel 0)");
  g_autoptr (OndSong) named = ond_test_parse_song (name);
  g_autoptr (OndContent) content = ond_content_new_for_song (named);
  g_autoptr (OndProblems) problems = ond_problems_new (content, NULL);
  g_autoptr (OndSong) shortened = ond_problem_fix (ond_problems_get (problems, 0), named);

  assert_text (early, FALSE, "");
  assert_text (late, FALSE, "error loop-too-late (At 0:00.0)");
  g_assert_cmpstr (ond_problem_get_id (ond_problems_get (problems, 0)), ==, "name-too-long");
  g_assert_cmpuint (strlen (ond_song_get_channel (shortened, 0)->name), ==, 254);
}

static void
test_bend_over_loop (void)
{
#define INTRO "chdr { chid 0; } events { wheel 0 768; delay 100; } events {"
  g_autoptr (OndSong) fixed = fix_text (INTRO "note 0 69 99 40; delay 50; wheel 0 0; delay 50; }",
                                        FALSE, "warning bend-over-loop (Channel 0 at 0:00.1)");
  const OndEvent *reset = ond_event_list_get (fixed->events[0][OND_LANE_WHEEL], 1);

  g_assert_cmpint (reset->time, ==, fixed->loop);
  g_assert_cmpint (reset->bend, ==, 4096);
  assert_text (INTRO "note 0 69 99 40; delay 50; wheel 0 0; delay 50; wheel 0 768; }", FALSE, "");
  assert_text (INTRO "wheel 0 512; note 0 69 99 40; delay 50; wheel 0 0; delay 50; }", FALSE, "");
}

static void
test_revision_1_headers (void)
{
  g_autoptr (OndSong) sub =
    fix_text ("chdr { mode sub; }", FALSE, "warning silent-sub (Channel 0)");

  assert_text (
    "chdr { name \"é\"; mode 9; post { waveshaper 8000; 77; } }", FALSE,
    "warning unknown-mode (Channel 0 “é”); notice unknown-stage (Channel 0 “é” › Stage 2)");
  assert_text ("chdr { modecfg { pitchenv =0x8100; lforate 256; } }", FALSE, "");
}

/* An EAU 2 song with one note on channel 0. @mode and @post are the hex of their whole fields. */
static OndSong *
make_revision_2 (const char *mode, const char *post)
{
  g_autofree char *header_hex = g_strdup_printf ("00 80 80 %s %s", mode, post);
  g_autoptr (GBytes) header = ond_test_parse_hex (header_hex);
  g_autofree char *hex = g_strdup_printf ("00'EAU' 01f4 %08zx %s 00000005 a08bfc20 4f",
                                          g_bytes_get_size (header), header_hex);
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  g_autoptr (GError) error = NULL;
  OndSong *song = ond_eau_read (bytes, OND_REVISION_2, NULL, &error);

  g_assert_no_error (error);

  return song;
}

static void
assert_fixes_revision_2 (const char *mode, const char *post, const char *expected)
{
  g_autoptr (OndSong) song = make_revision_2 (mode, post);
  g_autoptr (OndProblems) problems = check (song, FALSE);
  g_autoptr (OndSong) fixed = NULL;
  g_autoptr (GBytes) bytes = NULL;

  assert_listed (problems, expected);
  fixed = ond_problem_fix (ond_problems_get (problems, 0), song);
  bytes = ond_eau_write (fixed, NULL, NULL, NULL);
  g_assert_nonnull (bytes);
  assert_song (fixed, FALSE,
               ond_song_get_channel (fixed, 0)->mode->type->kind == OND_KIND_NOOP
                 ? "warning silent (); notice channel-off (Channel 0 at 0:00.0)"
                 : "");
}

static void
test_revision_2_stages (void)
{
  assert_fixes_revision_2 ("09 0000", "0000", "error unknown-mode (Channel 0)");
  assert_fixes_revision_2 ("02 0000", "0004 0000 4d00",
                           "error unknown-stage (Channel 0 › Stage 2)");
  assert_fixes_revision_2 ("02 0000", "0004 0602 03e8",
                           "notice filter-ignored (Channel 0 › Stage 1)");
}

static void
test_waveshaper (void)
{
  g_autoptr (OndSong) song = make_revision_2 ("02 0000", "0006 0504 c000 ffff");
  g_autoptr (OndSong) fixed =
    fix_song (song, FALSE, "warning waveshaper-offset (Channel 0 › Stage 1)");

  g_assert_cmpfloat_with_epsilon (get_rms (song, 0.9, 1), 0.375 * 128 / 255, 0.001);
  g_assert_cmpfloat (get_rms (fixed, 0.9, 1), <, 1e-5);
  g_assert_cmpfloat (get_rms (fixed, 0.1, 0.4), >, 0.15);
  g_assert_cmpuint (
    ond_levels_for_module (ond_song_get_channel (fixed, 0)->post->pdata[0], OND_PARAM_CURVE).length,
    ==, 32);
}

static void
test_pitch_envelope (void)
{
  /* Up to the pitch envelope, which is an octave up, and the modulator wave. */
#define FM(rate, pitch) "00 00c8 00 00 00 " rate " 0000 00 09 " pitch " 00 00"
  g_autoptr (OndSong) song = make_revision_2 ("02 0012 " FM ("0000", "8960") "0100", "0000");
  g_autoptr (OndSong) flat = make_revision_2 ("02 0012 " FM ("0000", "8000") "0100", "0000");
  g_autoptr (OndSong) beats = make_revision_2 ("02 0010 " FM ("8100", "8960"), "0000");
  g_autoptr (OndSong) fixed = fix_song (song, FALSE, "warning pitch-ignored (Channel 0)");
  g_autoptr (OndSound) before = ond_test_render_song (song);
  g_autoptr (OndSound) after = ond_test_render_song (fixed);

  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (before, 0.1, 0.4), 440, 1);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (after, 0.1, 0.4), 880, 2);
  assert_song (flat, FALSE, "");
  assert_song (beats, FALSE, "warning pitch-ignored (Channel 0)");
}

static void
test_ascii_names (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_2, 200);
  g_autoptr (OndSong) fixed = NULL;

  ond_name_set (&channel->name, "Flûte");
  ond_song_set_channel (song, channel);
  fixed = fix_song (song, FALSE, "notice name-not-ascii (Channel 200 “Flûte”)");
  g_assert_cmpstr (ond_song_get_channel (fixed, 200)->name, ==, "Flute");
  g_assert_cmpstr (channel->name, ==, "Flûte");
}

/* Checks @n_columns like @cells. Returns what the fix of the first problem makes, if it has one. */
static OndAafSong *
fix_aaf_song (guint n_columns, const char *cells, const char *expected)
{
  g_autoptr (OndAafSong) aaf_song = ond_test_aaf_song_new (cells, NULL);
  g_autoptr (OndContent) content = NULL;
  g_autoptr (OndProblems) problems = NULL;

  while (aaf_song->columns->len < n_columns)
    g_ptr_array_add (aaf_song->columns, g_bytes_ref (aaf_song->columns->pdata[0]));

  content = ond_content_new_for_aaf_song (aaf_song);
  problems = check_content (content, FALSE);
  assert_listed (problems, expected);

  return *expected && ond_problems_get (problems, 0)->has_fix
           ? ond_problem_fix_aaf_song (ond_problems_get (problems, 0), aaf_song)
           : NULL;
}

static void
test_aaf_songs (void)
{
  g_autofree char *run = ond_test_repeat ("rest 3000", ", A4 10", 205, "");
  const struct {
    guint n_columns;
    const char *cells;
    const char *listed;
    const char *fixed;
  } cases[] = {
    { 2, "A4", "" },
    { 3, "A4", "warning clipping (At 0:00.0)", "rest 0, volume 168, A4" },
    { 9, "rest 0, volume 9, A4", "warning too-many-channels (Channel 9)" },
    { 1, "A4 200, adsr 0 0 255 0, rest, wave 4",
      "notice adsr-unread (Channel 1 at 0:00.2); notice unknown-wave (Channel 1 at 0:00.3)" },
    { 1, "adsr 20 0 9 5, A4 300",
      "warning attack-without-decay (Channel 1 at 0:00.0); notice adsr-unread (Channel 1 at 0:00.0)",
      "adsr 20 280 9 5, A4 300" },
    { 1, "adsr 0 9 0 5, A4",
      "warning endless-release (Channel 1 at 0:00.0); notice adsr-unread (Channel 1 at 0:00.0)",
      "adsr 0 9 0 0, A4" },
    { 1, "wave saw, A4", "notice first-cell-skipped (Channel 1 at 0:00.0)",
      "rest 0, wave saw, A4" },
    { 1, run, "warning queue-overflow (At 0:05.0)" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndAafSong) fixed =
      fix_aaf_song (cases[i].n_columns, cases[i].cells, cases[i].listed);

    if (cases[i].fixed)
      ond_assert_column (fixed, 0, cases[i].fixed);
    else
      g_assert_null (fixed);
  }
}

static void
test_too_demanding (void)
{
  g_autofree char *text = ond_test_repeat ("tempo 60000; chdr { post {", "delay 0x1000;", 60,
                                           "} } events { note 0 1 1 0; }");

  assert_text (text, FALSE, "error too-demanding ()");
}

static void
test_thousands (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndModule) kit = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndProblems) problems = NULL;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, id);

    ond_channel_set_mode (channel, kit);
    ond_song_set_channel (song, channel);

    for (guint key = 0; key < OND_N_KEYS; key++)
      ond_test_add_note (song, id, key, key, 99, 0);
  }

  problems = check (song, FALSE);
  g_assert_cmpuint (ond_problems_count_all (problems), ==, OND_N_TRACKS * OND_N_KEYS);
  g_assert_cmpuint (ond_problems_get_length (problems), ==, OND_MAX_PROBLEMS);
}

static OndSong *
with_channel (const OndSong *sound, const OndChannel *channel)
{
  g_autoptr (OndSong) edited = ond_song_with_channel (sound, 0, channel);

  return ond_song_update_end (edited, sound);
}

/* The mean of the mix over the time that the note of a new sound is held. */
static double
get_offset (const OndSong *song)
{
  g_autoptr (OndSound) sound = ond_test_render_song (song);

  return fabs (ond_signal_get_mean (sound->samples, OND_TEST_RATE / 2));
}

static void
test_fm_offset (void)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndSong) plain = ond_template_sound (revision);
    g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (plain, 0));
    g_autoptr (OndModule) mode = ond_module_copy (channel->mode);
    g_autoptr (OndSong) song = NULL;
    g_autoptr (OndSong) fixed = NULL;

    ond_module_set_number (mode, OND_PARAM_FM_RANGE, 7 * OND_FIXED_ONE / 2);
    ond_channel_set_mode (channel, mode);
    song = with_channel (plain, channel);
    fixed = fix_song (song, TRUE, "notice fm-offset (Channel 0)");
    g_assert_cmpfloat (get_offset (song), >, 0.05);
    g_assert_cmpfloat (get_offset (fixed), <, 0.02);
    g_assert_cmpfloat (get_offset (plain), <, 0.005);
  }
}

/* Nothing that the editor makes by itself has a problem, and a new stage keeps the level. */
static void
test_new_modules (void)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    g_autoptr (OndSong) plain = ond_template_sound (type->revision);
    g_autoptr (OndModule) module = ond_module_new_for_editing (type);
    g_autoptr (GPtrArray) earlier = ond_module_list_new ();
    g_autoptr (OndChannel) channel = NULL;
    g_autoptr (OndSong) song = NULL;
    OndModulePath path = { type->role, OND_PARAM_WAVE_A };

    if (!ond_module_type_is_addable (type) || type->kind == OND_KIND_NOOP ||
        type->kind == OND_KIND_DRUM)
      continue;

    g_test_message ("EAU %d %s", type->revision, type->keyword);
    channel = type->role == OND_ROLE_MODE
                ? ond_instrument_change_mode (ond_song_get_channel (plain, 0), type, earlier)
                : ond_module_path_add (&path, ond_song_get_channel (plain, 0), module);
    song = with_channel (plain, channel);
    assert_song (song, TRUE, "");

    if (type->kind == OND_KIND_DELAY)
      g_assert_cmpfloat_with_epsilon (get_rms (song, 0, 0.2), get_rms (plain, 0, 0.2), 1e-4);
    else if (type->role == OND_ROLE_STAGE)
      g_assert_cmpfloat (get_rms (song, 0, 0.2), >, 0.7 * get_rms (plain, 0, 0.2));
  }
}

static void
test_generated_sounds (void)
{
  for (guint seed = 0; seed < (g_test_slow () ? 2000 : 48); seed++) {
    g_autoptr (OndSong) sound =
      ond_effect_generate (seed / 2 % OND_N_EFFECTS, OND_REVISION_1 + seed % 2, seed);
    g_autoptr (OndSong) mutant = ond_mutate_sound (sound, 0.5, NULL, seed);

    g_test_message ("Seed %u", seed);
    assert_song (sound, TRUE, "");
    assert_song (mutant, TRUE, "");
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/problems/clipping", test_clipping);
  g_test_add_func ("/problems/bend-over-loop", test_bend_over_loop);
  g_test_add_func ("/problems/no-header", test_no_header);
  g_test_add_func ("/problems/silent-drums", test_silent_drums);
  g_test_add_func ("/problems/voices", test_voices);
  g_test_add_func ("/problems/long-note", test_long_note);
  g_test_add_func ("/problems/long-sound", test_long_sound);
  g_test_add_func ("/problems/cut-sound", test_cut_sound);
  g_test_add_func ("/problems/nested-drums", test_nested_drums);
  g_test_add_func ("/problems/sizes", test_sizes);
  g_test_add_func ("/problems/revision-1-headers", test_revision_1_headers);
  g_test_add_func ("/problems/revision-2-stages", test_revision_2_stages);
  g_test_add_func ("/problems/waveshaper", test_waveshaper);
  g_test_add_func ("/problems/pitch-envelope", test_pitch_envelope);
  g_test_add_func ("/problems/ascii-names", test_ascii_names);
  g_test_add_func ("/problems/aaf-songs", test_aaf_songs);
  g_test_add_func ("/problems/too-demanding", test_too_demanding);
  g_test_add_func ("/problems/thousands", test_thousands);
  g_test_add_func ("/problems/fm-offset", test_fm_offset);
  g_test_add_func ("/problems/new-modules", test_new_modules);
  g_test_add_func ("/problems/generated-sounds", test_generated_sounds);

  return g_test_run ();
}
