/* Tests the conversion of EAU songs to AAF songs and back. */

#include "codecs/eau/ond-eau.h"
#include "convert/aaf/ond-aaf-convert.h"
#include "convert/aaf/ond-aaf-mix.h"
#include "convert/aaf/ond-aaf-published.h"
#include "model/ond-sound-card.h"
#include "ond-test-aaf-song.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"
#include "ond-test-text.h"
#include "ond-test.h"

static const OndAdsr pluck = { 10, 90, 51, 200 };

/* A HARSH channel whose level follows velocity from silence. */
static void
add_instrument (OndSong *song, guint8 id, OndShape shape, OndAdsr adsr)
{
  g_autoptr (OndChannel) header = ond_channel_new (OND_REVISION_1, id);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARSH);
  const OndEnvelope level = {
    .has_velocity = TRUE,
    .has_sustain = TRUE,
    .sustain = 1,
    .n_points = 3,
    .points = { { { adsr.attack_ms, adsr.attack_ms }, { 0, 0xffff } },
                { { adsr.decay_ms, adsr.decay_ms }, { 0, adsr.sustain * 0x101 } },
                { { adsr.release_ms, adsr.release_ms }, { 0, 0 } } },
  };

  ond_module_set_number (mode, OND_PARAM_SHAPE, shape);
  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  ond_channel_set_mode (header, mode);
  ond_song_set_channel (song, header);
}

static OndSong *
song_new (OndShape shape, OndAdsr adsr)
{
  OndSong *song = ond_song_new (OND_REVISION_1);

  add_instrument (song, 0, shape, adsr);

  return song;
}

static OndAafSong *
convert (const OndSong *song, OndAafOptions options, OndReport *report)
{
  g_autoptr (GError) error = NULL;
  OndAafSong *aaf_song = ond_song_to_aaf_song (song, &options, report, &error);

  g_assert_no_error (error);

  return aaf_song;
}

#define assert_converts(song, expected, ...)                                                       \
  G_STMT_START                                                                                     \
  {                                                                                                \
    g_autoptr (OndAafSong) result = convert (song, (OndAafOptions){ __VA_ARGS__ }, NULL);          \
                                                                                                   \
    g_assert_cmpuint (result->columns->len, ==, 1);                                                \
    ond_assert_column (result, 0, expected);                                                       \
  }                                                                                                \
  G_STMT_END

static guint
count_reported (const OndReport *report, const char *part)
{
  for (guint i = 0; i < ond_report_get_length (report); i++) {
    if (strstr (ond_report_get (report, i)->message, part))
      return ond_report_get (report, i)->count;
  }

  return 0;
}

/* How long the note on @key that starts at @start_ms lasts, in whichever column; 0 without one. */
static guint
find_note (const OndAafSong *aaf_song, gint64 start_ms, guint key)
{
  for (guint column = 0; column < aaf_song->columns->len; column++) {
    guint n_cells;
    const OndCell *cell = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

    for (gint64 ms = 0; n_cells-- > 0 && ms <= start_ms; ms += ond_cell_get_ms (cell++)) {
      if (ms == start_ms && cell->kind == OND_CELL_NOTE && cell->hz == ond_cell_hz_from_key (key))
        return cell->ms;
    }
  }

  return 0;
}

static void
test_levels (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SAW, pluck);

  /* The first is held for less than its attack and decay. */
  ond_test_add_note (song, 0, 70000, 69, 127, 20);
  ond_test_add_note (song, 0, 70200, 57, 127, 300);
  ond_test_add_note (song, 0, 70500, 57, 64, 300);

  assert_converts (song,
                   "rest 65535, rest 4465, wave saw, adsr 10 90 51 200, A4 100, rest 100,"
                   "A3 300, volume 128, A3 300",
                   .level = OND_AAF_LEVEL_FULL);
  assert_converts (
    song,
    "rest 65535, rest 4465, wave saw, volume 255, A4 100, rest 100, A3 300, volume 128, A3 300",
    .level = OND_AAF_LEVEL_VOLUME_WAVE);
  assert_converts (song, "rest 65535, rest 4465, A4 100, rest 100, A3 300, A3 300",
                   .level = OND_AAF_LEVEL_NOTES);
}

static void
test_choices (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);

  ond_test_add_note (song, 0, 0, 69, 90, 100);

  assert_converts (song, "A4 100", 0);
  assert_converts (song, "rest 0, wave sine, volume 40, adsr 50 100 3 4, A4 150",
                   .choices[0] = OND_AAF_CHOSE_WAVE | OND_AAF_CHOSE_VOLUME | OND_AAF_CHOSE_ADSR,
                   .tones[0] = { OND_CELL_WAVE_SINE, 40, { 50, 100, 3, 4 } });
  assert_converts (song, "rest 0, adsr 30 70 0 0, A4 100", .choices[0] = OND_AAF_CHOSE_ADSR,
                   .tones[0].adsr = { 30, 0, 0, 500 });
  assert_converts (song, "", .choices[0] = OND_AAF_CHOSE_VOLUME);
}

static OndCellWave
match_wave (const OndModule *mode)
{
  g_autoptr (OndSong) song = ond_song_new (mode->type->revision);
  g_autoptr (OndChannel) header = ond_channel_new (song->revision, 0);
  OndCellTone tones[OND_N_TRACKS];

  ond_channel_set_mode (header, mode);
  ond_song_set_channel (song, header);
  ond_test_add_note (song, 0, 0, 60, 100, 500);
  ond_aaf_choose_tones (song, &(OndAafOptions){ 0 }, tones);

  return tones[0].wave;
}

static void
test_nearest_waves (void)
{
  g_autoptr (OndModule) harm = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_HARM);
  g_autoptr (OndModule) fm = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_FM);
  g_autoptr (OndModule) trivial = ond_module_new (OND_REVISION_2, OND_ROLE_MODE, OND_KIND_TRIVIAL);

  ond_module_set_levels (harm, OND_PARAM_HARMONICS, (guint16[]){ 60000, 30000, 20000, 15000 }, 4);
  g_assert_cmpint (match_wave (harm), ==, OND_CELL_WAVE_SAW);
  ond_module_set_levels (harm, OND_PARAM_HARMONICS, (guint16[]){ 60000, 0, 20000, 0, 12000 }, 5);
  g_assert_cmpint (match_wave (harm), ==, OND_CELL_WAVE_SQUARE);
  ond_module_set_levels (harm, OND_PARAM_HARMONICS, (guint16[]){ 60000, 0, 7000 }, 3);
  g_assert_cmpint (match_wave (harm), ==, OND_CELL_WAVE_TRIANGLE);

  /* A modulator at twice the pitch makes only odd harmonics. */
  g_assert_cmpint (match_wave (fm), ==, OND_CELL_WAVE_SINE);
  ond_module_set_number (fm, OND_PARAM_FM_RANGE, 3 * OND_FIXED_ONE);
  ond_module_set_number (fm, OND_PARAM_FM_RATE, 2 * OND_FIXED_ONE);
  g_assert_cmpint (match_wave (fm), ==, OND_CELL_WAVE_SQUARE);
  ond_module_set_number (fm, OND_PARAM_FM_RATE, OND_FIXED_ONE);
  g_assert_cmpint (match_wave (fm), ==, OND_CELL_WAVE_SAW);

  g_assert_cmpint (match_wave (trivial), ==, OND_CELL_WAVE_SQUARE);
}

static void
test_instruments_keep_columns (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);
  g_autoptr (OndAafSong) aaf_song = NULL;

  add_instrument (song, 5, OND_SHAPE_SQUARE, OND_ADSR_GATE);
  ond_test_add_note (song, 5, 0, 36, 127, 100);
  ond_test_add_note (song, 0, 100, 60, 127, 100);
  ond_test_add_note (song, 0, 100, 64, 127, 100);
  ond_test_add_note (song, 5, 200, 38, 127, 100);
  aaf_song = convert (song, (OndAafOptions){ .level = OND_AAF_LEVEL_NOTES }, NULL);

  g_assert_cmpuint (aaf_song->columns->len, ==, 3);
  ond_assert_column (aaf_song, 0, "rest, E4");
  ond_assert_column (aaf_song, 1, "rest, C4");
  ond_assert_column (aaf_song, 2, "C2, rest, D2");
}

static void
test_melody_and_bass (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) aaf_song = NULL;

  ond_test_add_note (song, 0, 0, 84, 40, 1000);
  ond_test_add_note (song, 0, 0, 36, 40, 1000);
  ond_test_add_note (song, 0, 0, 60, 127, 1000); /* Only doubles the other two. */
  ond_test_add_note (song, 0, 0, 64, 100, 1000);
  ond_test_add_note (song, 0, 300, 67, 100, 1000);
  aaf_song = convert (song, (OndAafOptions){ .n_channels = 3 }, report);

  g_assert_cmpuint (find_note (aaf_song, 0, 84), ==, 1000);
  g_assert_cmpuint (find_note (aaf_song, 0, 36), ==, 1000);
  g_assert_cmpuint (find_note (aaf_song, 0, 64), ==, 300);
  g_assert_cmpuint (find_note (aaf_song, 300, 67), ==, 1000);
  g_assert_cmpuint (count_reported (report, "note was dropped"), ==, 1);
  g_assert_cmpuint (count_reported (report, "shortened"), ==, 1);
  assert_converts (song, "C6 1000", .n_channels = 1, .level = OND_AAF_LEVEL_NOTES);
}

static void
test_legato_on_one_column (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);

  ond_test_add_note (song, 0, 0, 64, 127, 260);
  ond_test_add_note (song, 0, 200, 62, 127, 260);
  ond_test_add_note (song, 0, 400, 67, 127, 260);

  assert_converts (song, "E4 200, D4 200, G4 260", .n_channels = 1);
}

static void
test_bends (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SQUARE, pluck);

  ond_test_add_note (song, 0, 0, 69, 127, 400);
  ond_test_add_wheel (song, 0, 200, -4096);
  ond_test_add_wheel (song, 0, 250, -4100); /* Too small for a step. */
  ond_test_add_wheel (song, 0, 300, -8192);
  ond_test_add_note (song, 0, 400, 69, 127, 100);

  assert_converts (song, "A4 200, G#4 100, G4 100, G4 100", .level = OND_AAF_LEVEL_NOTES);
  /* The steps go on at the sustain level, with no new attack. */
  assert_converts (
    song,
    "rest 0, adsr 10 90 51 200, A4 200, volume 51, adsr 0 0 255 200, G#4 100, G4 100,"
    "volume 255, adsr 10 90 51 200, G4 100",
    0);
}

static void
test_mix_fits (void)
{
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SINE, OND_ADSR_GATE);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) full = NULL;
  g_autoptr (OndAafSong) notes = NULL;
  g_autoptr (OndAafSong) whole = NULL;

  add_instrument (song, 1, OND_SHAPE_SQUARE, OND_ADSR_GATE);
  ond_test_add_note (song, 0, 0, 60, 127, 100);
  ond_test_add_note (song, 0, 0, 64, 127, 100);
  ond_test_add_note (song, 1, 0, 48, 127, 100);
  full = convert (song, (OndAafOptions){ 0 }, report);
  notes = convert (song, (OndAafOptions){ 2, OND_AAF_LEVEL_NOTES }, report);

  /* The square needs twice the volume for the same height. */
  ond_assert_column (full, 0, "rest 0, wave sine, volume 84, E4");
  ond_assert_column (full, 2, "rest 0, volume 167, C3");
  g_assert_cmpuint (count_reported (report, "lowered by 3.6 dB"), ==, 1);
  g_assert_cmpuint (notes->columns->len, ==, 2);
  g_assert_cmpuint (count_reported (report, "will clip"), ==, 0);

  whole = convert (song, (OndAafOptions){ .level = OND_AAF_LEVEL_NOTES }, report);
  g_assert_cmpuint (whole->columns->len, ==, 3);
  g_assert_cmpuint (count_reported (report, "will clip by up to 3.5 dB"), ==, 1);
}

static void
test_peak_is_an_upper_bound (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (5);
  g_autoptr (OndAafSong) tail =
    ond_test_aaf_song_new ("wave sine, adsr 0 0 255 100, A4, rest, C4 0", "rest 125, A4", NULL);

  g_assert_cmpfloat_with_epsilon (ond_aaf_song_measure_peak (tail), 0.75 + 0.5, 1e-9);

  for (guint i = 0; i < 10; i++) {
    g_autoptr (OndAafSong) aaf_song = ond_test_random_aaf_song (rand, 4, 12);
    g_autoptr (OndAafSong) fitted = ond_aaf_song_fit_volumes (aaf_song, NULL);
    g_autoptr (OndContent) content = ond_content_new_for_aaf_song (fitted);
    g_autoptr (OndProgram) program = ond_program_new (content, 8000, OND_MONO, NULL, NULL);
    g_autoptr (OndSound) sound = ond_sound_new_for_program (program, 3 * OND_SECOND);

    g_assert_cmpfloat (ond_aaf_song_measure_peak (fitted), <=, 1);
    g_assert_cmpfloat (ond_test_get_peak (sound, 0, 3), <,
                       ond_aaf_song_measure_peak (fitted) + 0.005);
  }
}

static void
test_published_queue (void)
{
  g_autoptr (OndSong) bent = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);
  g_autoptr (OndSong) dense = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);
  const OndSong *songs[] = { bent, dense };

  for (guint i = 0; i < OND_AAF_CARD_CHANNELS; i++)
    ond_test_add_note (bent, 0, 0, 60 + i, 127, 7000);

  for (guint i = 0; i < 700; i++) {
    ond_test_add_wheel (bent, 0, 10 * i, i / 10 % 2 ? 8000 : -8000);
    ond_test_add_note (dense, 0, 10 * i, 60 + i % 12, 60 + i % 2 * 60, 8);
  }

  for (guint i = 0; i < 2 * G_N_ELEMENTS (songs); i++) {
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndAafSong) full = convert (songs[i / 2], (OndAafOptions){ 0 }, NULL);
    g_autoptr (OndAafSong) fitted =
      convert (songs[i / 2],
               (OndAafOptions){ OND_AAF_CARD_CHANNELS, OND_AAF_LEVEL_VOLUME_WAVE + i % 2 }, report);

    g_assert_cmpint (ond_aaf_song_find_overflow (full), >=, 0);
    g_assert_cmpint (ond_aaf_song_find_overflow (fitted), ==, -1);
    g_assert_cmpuint (ond_aaf_summarize (fitted).n_notes, >, 280);
    g_assert_cmpint (count_reported (report, "cannot queue") > 0, ==, songs[i / 2] == dense);
  }
}

static void
test_as_published (void)
{
  g_autofree char *run = ond_test_repeat ("A4 10", ", A4 10", 301, "");
  g_autoptr (OndAafSong) commands = ond_test_aaf_song_new ("wave saw, volume 9, A4", NULL);
  g_autoptr (OndAafSong) notes = ond_test_aaf_song_new (run, NULL);
  g_autoptr (OndAafSong) skipped = ond_aaf_song_as_published (commands);
  g_autoptr (OndAafSong) dropped = ond_aaf_song_as_published (notes);

  ond_assert_column (skipped, 0, "adsr 0 250 77 100, volume 128, rest 0, volume 9, A4");
  g_assert_cmpuint (ond_aaf_song_get_tone (dropped, 0, G_MAXUINT).volume, ==, OND_CELL_FULL);
  g_assert_cmpuint (find_note (dropped, 2030, 69), ==, 10);
  g_assert_cmpuint (find_note (dropped, 2040, 69), ==, 0);
  g_assert_cmpuint (find_note (dropped, 3000, 69), ==, 10);
}

static void
test_drums (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) sound = song_new (OND_SHAPE_SINE, pluck);
  g_autoptr (OndDrum) drum = ond_drum_new (36, sound);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, 9);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) aaf_song = NULL;

  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (song, kit);
  ond_test_add_note (song, 9, 100, 36, 127, 2000);
  ond_test_add_note (song, 9, 200, 37, 127, 2000); /* The kit has no such drum. */
  aaf_song = convert (song, (OndAafOptions){ 0 }, report);

  ond_assert_column (aaf_song, 0, "");
  g_assert_cmpuint (count_reported (report, "drum note was left out"), ==, 2);
  assert_converts (song, "rest 100, adsr 0 0 0 0, A1 60", .drums = OND_AAF_DRUMS_BLIPS);
}

static void
test_no_drift (void)
{
  const OndTime step = 10 * OND_SECOND + 333;
  g_autoptr (OndSong) song = song_new (OND_SHAPE_SQUARE, OND_ADSR_GATE);
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (OndAafSong) aaf_song = NULL;

  for (guint i = 0; i < 4000; i++) {
    const OndEvent note = { .time = i * step, .duration = 230769, .key = 60, .velocity = 99 };

    g_array_append_val (notes, note);
  }

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  aaf_song = convert (song, (OndAafOptions){ 0 }, NULL);

  for (guint i = 0; i < 4000; i += 31)
    g_assert_cmpuint (find_note (aaf_song, ond_time_to_ms (i * step), 60), >=, 230);
}

static void
assert_no_needless_commands (const OndAafSong *aaf_song, guint column)
{
  OndCellTone tone = OND_CELL_TONE_INITIAL;
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  /* Players differ in their first volume. */
  tone.volume = 0;
  g_assert_false (ond_aaf_song_starts_with_command (aaf_song, column));

  for (guint i = 0; i < n_cells; i++) {
    const OndCellTone before = tone;

    ond_cell_tone_apply (&tone, &cells[i]);
    g_assert_true (ond_cell_get_ms (&cells[i]) > 0 || (i == 0 && ond_cell_is_blank (cells)) ||
                   tone.wave != before.wave || tone.volume != before.volume ||
                   !ond_adsr_equal (&tone.adsr, &before.adsr));
    g_assert_false (ond_card_is_silenced_by (&tone.adsr) || ond_card_never_releases (&tone.adsr));
  }

  g_assert_true (n_cells == 0 || cells[n_cells - 1].kind == OND_CELL_NOTE);
}

static void
test_random_songs (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);

  for (guint i = 0; i < 200; i++) {
    const OndAafOptions options = { 1 + i % 11, i % OND_N_AAF_LEVELS, i / 2 % OND_N_AAF_DRUMS };
    g_autoptr (OndSong) song = ond_test_random_song (rand, 1 + i % 2);
    g_autoptr (OndAafSong) aaf_song = convert (song, options, NULL);

    g_assert_cmpuint (aaf_song->columns->len, <=, options.n_channels);
    g_assert_cmpint (ond_aaf_summarize (aaf_song).level, >=, options.level);

    if (options.level != OND_AAF_LEVEL_NOTES || options.n_channels <= OND_AAF_FULL_VOLUME_CHANNELS)
      g_assert_cmpfloat (ond_aaf_song_measure_peak (aaf_song), <=, 1);

    for (guint column = 0; column < aaf_song->columns->len; column++)
      assert_no_needless_commands (aaf_song, column);
  }
}

static void
test_entertainer (void)
{
  g_autofree char *path = ond_test_dup_shared_path ("corpus/aaf/entertainer.mid");
  g_autoptr (OndSong) song = path ? ond_test_load_song (path) : NULL;
  g_autoptr (OndAafSong) aaf_song = NULL;
  OndAafSummary summary;

  if (!song)
    return;

  aaf_song = convert (song, (OndAafOptions){ .level = OND_AAF_LEVEL_NOTES }, NULL);
  summary = ond_aaf_summarize (aaf_song);
  g_test_message ("%u notes in %zu bytes", summary.n_notes, summary.size);

  g_assert_cmpuint (summary.n_notes, ==, ond_song_count_events (song, OND_LANE_NOTES));
  g_assert_cmpuint (summary.size, <=, 48040);
}

/* To a song, through an EAU file, and back. */
static OndAafSong *
go_round (const OndAafSong *aaf_song, OndRevision revision, OndReport *report)
{
  g_autoptr (OndSong) song = ond_aaf_song_to_song (aaf_song, revision, report, NULL);
  g_autoptr (GBytes) bytes = ond_eau_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) saved = ond_eau_read (bytes, revision, NULL, NULL);

  return convert (saved, (OndAafOptions){ .n_channels = OND_AAF_MAX_COLUMNS }, NULL);
}

static void
test_there_and_back (gconstpointer data)
{
  static const char *const columns[] = {
    "rest 7, wave sine, adsr 10 90 51 200, A4 300, 452 Hz 200, volume 128, A4 100",
    "rest 900, wave triangle, C2 500",
    "rest 1400, wave saw, C3 500",
    "rest 1900, volume 254, C5 500",
  };
  g_autoptr (OndAafSong) aaf_song =
    ond_test_aaf_song_new (columns[0], columns[1], columns[2], columns[3], NULL);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndAafSong) again = go_round (aaf_song, GPOINTER_TO_UINT (data), report);

  g_assert_cmpuint (ond_report_get_length (report), ==, 0);

  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    ond_assert_column (again, i, columns[i]);
}

static void
test_pitches (void)
{
  /* 97 Hz is 18 cents below G2, but only because it was rounded down. */
  g_autoptr (OndAafSong) aaf_song =
    ond_test_aaf_song_new ("97 Hz, 442 Hz, 450 Hz, A4, A4 0, 40000 Hz, A4 20000, rest 900", NULL);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_aaf_song_to_song (aaf_song, OND_REVISION_1, report, NULL);
  const OndEventList *notes = song->events[0][OND_LANE_NOTES];
  const OndEventList *wheel = song->events[0][OND_LANE_WHEEL];
  static const guint8 keys[] = { 43, 69, 69, 69, 123, 69, 69 };

  g_assert_cmpuint (ond_event_list_get_length (notes), ==, G_N_ELEMENTS (keys));

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    g_assert_cmpuint (ond_event_list_get (notes, i)->key, ==, keys[i]);

  g_assert_cmpuint (ond_event_list_get_length (wheel), ==, 2);
  g_assert_cmpint (ond_event_list_get (wheel, 0)->time, ==, 200 * OND_MILLISECOND);
  g_assert_cmpint (ond_event_list_get (wheel, 0)->bend, ==, 39 * 8192 / 200);
  g_assert_cmpint (ond_event_list_get (wheel, 1)->bend, ==, 0);
  g_assert_cmpint (song->end, ==, 20500 * OND_MILLISECOND);
  g_assert_cmpuint (count_reported (report, "silent"), ==, 1);
  g_assert_cmpuint (count_reported (report, "octaves"), ==, 1);
  g_assert_cmpuint (count_reported (report, "split"), ==, 1);
}

static void
test_many_columns (void)
{
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (OND_AAF_MAX_COLUMNS);
  g_autoptr (OndAafSong) again = NULL;

  for (guint i = 0; i < OND_AAF_MAX_COLUMNS; i++) {
    const OndCell cells[] = {
      ond_cell_for_wave (i == 200 ? OND_CELL_WAVE_SAW : i % 2),
      ond_cell_for_adsr ((OndAdsr){ i % 40, 0, OND_CELL_FULL, 0 }),
      ond_cell_for_rest (i),
      ond_cell_for_note (ond_cell_hz_from_key (30 + i % 80), 1000),
    };

    ond_aaf_song_set_cells (aaf_song, i, cells, G_N_ELEMENTS (cells));
  }

  again = go_round (aaf_song, OND_REVISION_1, NULL);
  g_assert_true (ond_aaf_summarize (again).capabilities & OND_AAF_USES_SAW);

  for (guint i = 0; i < OND_AAF_MAX_COLUMNS; i++)
    g_assert_cmpuint (find_note (again, i, 30 + i % 80), ==, 1000);
}

static void
test_too_long_for_a_song (void)
{
  g_autoptr (GArray) cells = ond_cell_array_new ();
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (1);
  g_autoptr (GError) error = NULL;

  ond_cell_array_append_span (cells, ond_cell_for_note (440, 0),
                              ond_time_to_ms (OND_MAX_SONG_LENGTH) + 1);
  ond_aaf_song_set_array (aaf_song, 0, cells);

  g_assert_null (ond_aaf_song_to_song (aaf_song, OND_REVISION_1, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/to-aaf/levels", test_levels);
  g_test_add_func ("/to-aaf/choices", test_choices);
  g_test_add_func ("/to-aaf/nearest-waves", test_nearest_waves);
  g_test_add_func ("/to-aaf/instruments-keep-columns", test_instruments_keep_columns);
  g_test_add_func ("/to-aaf/melody-and-bass", test_melody_and_bass);
  g_test_add_func ("/to-aaf/legato-on-one-column", test_legato_on_one_column);
  g_test_add_func ("/to-aaf/bends", test_bends);
  g_test_add_func ("/to-aaf/mix-fits", test_mix_fits);
  g_test_add_func ("/to-aaf/peak-is-an-upper-bound", test_peak_is_an_upper_bound);
  g_test_add_func ("/to-aaf/published-queue", test_published_queue);
  g_test_add_func ("/to-aaf/as-published", test_as_published);
  g_test_add_func ("/to-aaf/drums", test_drums);
  g_test_add_func ("/to-aaf/no-drift", test_no_drift);
  g_test_add_func ("/to-aaf/random-songs", test_random_songs);
  g_test_add_data_func ("/to-song/there-and-back-1", GUINT_TO_POINTER (1), test_there_and_back);
  g_test_add_data_func ("/to-song/there-and-back-2", GUINT_TO_POINTER (2), test_there_and_back);
  g_test_add_func ("/to-song/pitches", test_pitches);
  g_test_add_func ("/to-song/many-columns", test_many_columns);
  g_test_add_func ("/to-song/too-long", test_too_long_for_a_song);
  g_test_add_func ("/real/entertainer", test_entertainer);

  return g_test_run ();
}
