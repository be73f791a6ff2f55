/* Which instrument and channel each part gets, how loud it is, and what the user may choose
 * instead. */

#include "convert/bank/ond-bank.h"
#include "convert/midi/ond-midi-append.h"
#include "convert/midi/ond-midi-import.h"
#include "convert/revision/ond-revision-convert.h"
#include "ond-test-midi.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <math.h>

#define NOTE "; 0: 90 24 64; 100: 80 24 40"
#define NOTE_10 "; 0: 99 24 64; 100: 89 24 40"
#define GS_RESET "0: f0 41104212 40007f 00 41 f7; "

/* Each instrument is named after its id. Kits have a bass drum, a low tom, and an empty snare. */
static OndSong *
make_bank (void)
{
  static const guint8 ids[] = { 0x00, 0x03, 0x12, 0x38, 0x39, 0x80, 0x88, 0xb0 };
  const OndChannel *full_kit = ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT);
  g_autoptr (OndModule) kit = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndModule) unmade = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_NOOP);
  g_autoptr (OndSong) blank = ond_song_new (OND_REVISION_1);
  g_autoptr (OndDrum) empty = ond_drum_new (38, blank);
  OndSong *bank = ond_song_new (OND_REVISION_1);

  for (guint i = 0; i < G_N_ELEMENTS (ids); i++) {
    g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_1, ids[i]);

    channel->name = g_strdup_printf ("%02x", ids[i]);

    if (ids[i] == 0x39)
      ond_channel_set_mode (channel, unmade);

    if (ids[i] == 0x80 || ids[i] == 0x88) {
      ond_channel_set_mode (channel, kit);
      ond_channel_set_drum (channel, ond_channel_get_drum (full_kit, 36));
      ond_channel_set_drum (channel, ond_channel_get_drum (full_kit, 45));
      ond_channel_set_drum (channel, empty);
    }

    ond_song_set_channel (bank, channel);
  }

  return bank;
}

static void
assert_instrument (const char *script, OndRevision revision, const OndChannel *expected)
{
  g_autoptr (OndSong) song =
    ond_test_read_script (script, &(OndReadOptions){ .revision = revision }, NULL);
  g_autoptr (OndChannel) converted = ond_channel_convert_revision (expected, song->revision, NULL);

  g_assert_true (ond_module_equal (ond_song_get_channel (song, 0)->mode, converted->mode));
}

/* Egg's own ids mean what they do in the EAU 1 bank, although the EAU 2 bank has a kit at 0xb0. */
static void
test_bank_of_revision (void)
{
  assert_instrument ("0: c0 18" NOTE, 0, ond_bank_get_channel (OND_REVISION_1, 0x18));
  assert_instrument ("0: c0 18" NOTE, OND_REVISION_2, ond_bank_get_channel (OND_REVISION_2, 0x18));
  assert_instrument ("0: b0 20 01; 0: c0 30" NOTE, OND_REVISION_2,
                     ond_bank_get_channel (OND_REVISION_1, 0xb0));
}

static void
test_lookup (void)
{
  static const char *const cases[][2] = {
    { "0: c0 03" NOTE, "03" },
    { "0: c0 07" NOTE, "03" },
    { "0: c0 10" NOTE, "12" },
    { "0: c0 39" NOTE, "38" },
    { "0: c0 50" NOTE, "38" },
    { "0: b0 20 01; 0: c0 30" NOTE, "b0" },
    { "0: b0 20 01; 0: c0 35" NOTE, "b0" },
    { "0: b0 00 05; 0: b0 20 03; 0: c0 30" NOTE, "b0" },
    { "0: b0 00 08; 0: c0 03" NOTE, "03" },
    { "0: b0 20 01; 0: c0 38" NOTE, "38" },
    { "0: b0 20 01; 0: c0 08" NOTE, "88" },
    { GS_RESET "0: b0 20 01; 0: c0 00" NOTE, "00" },
    { GS_RESET "0: b0 20 03; 0: c0 30" NOTE, "38" },
    { "0: f0 43104c 00007e 00 f7; 0: b0 20 01; 0: c0 30" NOTE, "38" },
    { "0: c0 03; 0: b0 00 78" NOTE, "03" },
    { "0: 90 24 64 | 0: c0 12", "12" },
    { "0: c0 12 | " GS_RESET "9: 90 24 64", "12" },
    { "0: ff 21 02; 0: 90 24 64 | 0: c0 12", "12" },

    { "0: c9 12" NOTE_10, "80" },
    { "0: b9 00 00; 0: b9 20 01; 0: c9 08" NOTE_10, "88" },
    { "0: b9 20 01; 0: c9 30" NOTE_10, "80" },
    { "0: b0 00 78; 0: c0 00" NOTE, "80" },
    { "0: b9 00 79; 0: b9 20 01; 0: c9 03" NOTE_10, "03" },
    { "0: b0 00 7f; 0: c0 19" NOTE, "80" },
    { GS_RESET "0: b0 00 7f; 0: c0 03" NOTE, "03" },
    { "0: f0 43104c 080007 02 f7" NOTE, "80" },
    { "0: f0 41104212 401115 02 18 f7" NOTE, "80" },
    { "0: f0 41104212 401015 00 1b f7" NOTE_10, "00" },
  };
  g_autoptr (OndSong) bank = make_bank ();

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSong) song =
      ond_test_read_script (cases[i][0], &(OndReadOptions){ .bank = bank }, NULL);

    g_test_message ("%s", cases[i][0]);
    g_assert_cmpuint (song->channels->len, ==, 1);
    g_assert_cmpstr (((const OndChannel *) song->channels->pdata[0])->name, ==, cases[i][1]);
  }
}

static void
test_kits (void)
{
  g_autoptr (OndSong) bank = make_bank ();
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: 99 23 64; 0: 99 2f 64; 0: c9 19; 0: 99 26 64; 0: 99 05 64; 1: 99 05 64; 2: e9 00 00",
    &(OndReadOptions){ .bank = bank }, report);
  const OndChannel *kit = ond_song_get_channel (song, 9);
  const OndChannel *built_in = ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT);

  g_assert_cmpuint (song->channels->len, ==, 1);
  g_assert_cmpuint (ond_channel_get_drums (kit)->len, ==, 3);
  g_assert_true (ond_channel_get_drum (kit, 35)->song == ond_channel_get_drum (built_in, 36)->song);
  g_assert_true (ond_channel_get_drum (kit, 47)->song == ond_channel_get_drum (built_in, 45)->song);
  g_assert_true (ond_channel_get_drum (kit, 38)->song == ond_channel_get_drum (built_in, 38)->song);
  g_assert_cmpuint (ond_song_count_events (song, OND_LANE_NOTES), ==, 5);
  g_assert_cmpuint (ond_test_count_reported (report, "kit lacks"), ==, 3);
  g_assert_cmpuint (ond_test_count_reported (report, "kept but silent"), ==, 2);
  g_assert_cmpuint (ond_test_count_reported (report, "does not bend"), ==, 1);
}

static void
test_program_changes (void)
{
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: ff 03 'Solo'; 0: c0 00; 0: 90 3c 64; 50: c0 38; 100: 80 3c 40; 100: 90 3e 64; 200: 80 3e 40;"
    "200: c0 10; 200: c0 00; 300: 90 40 64; 400: 80 40 40 | 500: 91 30 64; 600: 81 30 40",
    NULL, NULL);

  ond_assert_notes (song, "0: 60@0+100 64@300+100 | 1: 48@500+100 | 2: 62@100+100");
  g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, "Solo");
  g_assert_cmpstr (ond_song_get_channel (song, 2)->name, ==, "Solo (Trumpet)");
}

static void
test_more_programs_than_channels (void)
{
  g_autoptr (GString) script = g_string_new ("0: 99 24 64");
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = NULL;
  guint n_right = 0;

  for (guint program = 0; program < 120; program++)
    g_string_append_printf (script, "; %u: c0 %02x; %u: 90 %02x 64; %u: 80 %02x 40", program,
                            program, program, program, program + 1, program);

  song = ond_test_read_script (script->str, NULL, report);

  /* Each key is the number of the program that plays it, so its family shows where it belongs. */
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];

    for (guint i = 0; id != 9 && i < ond_event_list_get_length (notes); i++) {
      const guint family = ond_event_list_get (notes, i)->key / 8 * 8;

      for (guint program = family; program < family + 8; program++)
        n_right += ond_module_equal (ond_song_get_channel (song, id)->mode,
                                     ond_bank_get_instrument (program)->mode);
    }
  }

  g_assert_cmpuint (n_right, ==, 120);
  g_assert_nonnull (ond_channel_get_drum (ond_song_get_channel (song, 9), 36));
  g_assert_cmpuint (ond_test_count_reported (report, "shares one"), >, 0);
}

static guint
count_crowded (guint n_keys, OndRevision revision)
{
  g_autoptr (GString) script = g_string_new (NULL);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = NULL;

  for (guint key = 0; key < n_keys; key++)
    g_string_append_printf (script, "0: 90 %02x 64; ", key);

  g_string_append (script, "100: b0 7b 00");
  song = ond_test_read_script (script->str, &(OndReadOptions){ revision }, report);

  return ond_test_count_reported (report, "no voice free");
}

static void
test_voices (void)
{
  g_assert_cmpuint (count_crowded (16, OND_REVISION_1), ==, 0);
  g_assert_cmpuint (count_crowded (35, OND_REVISION_1), ==, 19);
  g_assert_cmpuint (count_crowded (35, OND_REVISION_2), ==, 3);
}

static void
test_mix (void)
{
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: b0 0a 00; 0: b1 0a 7f; 0: b0 07 7f; 0: b1 07 40; 0: 90 3c 64; 0: 91 3c 64; 0: 92 3c 64; 100: b0 01 00",
    NULL, NULL);
  const OndChannel *loud = ond_song_get_channel (song, 0);
  const OndChannel *soft = ond_song_get_channel (song, 1);

  g_assert_cmpuint (loud->pan, ==, 0);
  g_assert_cmpuint (soft->pan, ==, 255);
  g_assert_cmpuint (ond_song_get_channel (song, 2)->pan, ==, OND_PAN_CENTER);
  g_assert_cmpfloat_with_epsilon ((double) soft->trim / loud->trim, 0.254, 0.01);
}

/* Chords in unison on every channel at once are the worst that a file can do. */
static char *
make_tutti (GRand *rand)
{
  GString *script = g_string_new ("0: b0 01 00");

  for (guint channel = 0; channel < 16; channel++)
    g_string_append_printf (script, "; 0: c%x %02x", channel, g_rand_int_range (rand, 0, 128));

  for (guint tick = 0; tick < 400; tick += 50) {
    const int key = g_rand_int_range (rand, 35, 80);

    for (guint channel = 0; channel < 16; channel++)
      g_string_append_printf (script, "; %u: 9%x %02x 7f", tick, channel, key);
  }

  return g_string_free (g_string_append (script, "; 600: b0 01 00"), FALSE);
}

/* Returns 0 for a song that no trim can keep from clipping, as when filters add 60 dB. */
static double
measure_peak (const char *script, const OndReadOptions *options)
{
  g_autoptr (OndSong) song = ond_test_read_script (script, options, NULL);
  g_autoptr (OndSound) sound = ond_sound_new_for_song (song, 44100, OND_MONO, OND_SECOND, NULL);
  const OndChannel *first = song->channels->pdata[0];

  return song->channels->len == 1 && first->trim == 1 ? 0 : ond_test_get_peak (sound, 0, 1);
}

static void
test_levels (gconstpointer data)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (3);
  const OndRevision revision = GPOINTER_TO_UINT (data);
  g_autoptr (OndSong) sines = ond_song_new (revision);
  g_autoptr (OndChannel) sine = ond_channel_new (revision, 0);
  const OndReadOptions plain = { revision, sines };

  for (guint i = 0; i < 4; i++) {
    g_autofree char *tutti = make_tutti (rand);

    g_assert_cmpfloat (measure_peak (tutti, &(OndReadOptions){ revision }), <, 1);
  }

  /* Voices that are in phase leave 2.5 dB of room, even if the file is quiet throughout. */
  ond_song_set_channel (sines, sine);
  g_assert_cmpfloat_with_epsilon (
    measure_peak ("0: b0 07 10; 0: b1 07 10; 0: 90 54 7f; 0: 91 54 7f; 400: b0 7b 00", &plain),
    0.75, 0.03);
}

/* Too long to be played whole, with its loudest chord three hours in. */
static void
test_level_of_long_song (void)
{
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: 90 3c 10; 100: 80 3c 40; 10800000: 90 3c 7f; 10800000: 91 3c 7f; 10800000: 92 3c 7f;"
    "10800400: b0 01 00",
    NULL, NULL);
  g_autoptr (OndSong) chord =
    ond_test_read_script ("0: 90 3c 7f; 0: 91 3c 7f; 0: 92 3c 7f; 400: b0 01 00", NULL, NULL);

  g_assert_cmpfloat_with_epsilon (ond_song_get_channel (song, 0)->trim,
                                  ond_song_get_channel (chord, 0)->trim * 0.5 / 0.75, 1);
}

/* Any instrument that a bank can hold. */
static void
test_levels_with_other_banks (gconstpointer data)
{
  const OndRevision revision = GPOINTER_TO_UINT (data);
  g_autoptr (GRand) rand = g_rand_new_with_seed (4);

  for (guint i = 0; i < 60; i++) {
    g_autoptr (OndSong) bank = ond_song_new (revision);
    g_autoptr (OndChannel) instrument = ond_test_random_channel (rand, revision, 0);

    ond_song_set_channel (bank, instrument);
    g_assert_cmpfloat (
      measure_peak ("0: 90 24 7f; 0: 90 30 7f; 30: 90 25 10; 30: 90 54 40; 300: b0 7b 00",
                    &(OndReadOptions){ revision, bank }),
      <, 1);
  }
}

static OndMidiImport *
import_script (const char *script)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (1, OND_TEST_MS_DIVISION, script);

  return ond_midi_import_new (bytes, NULL);
}

static void
test_choices (void)
{
  g_autoptr (OndMidiImport) import =
    import_script ("0: ff 03 'Low'; 0: 92 24 64; 9: 92 24 64; 20: b2 7b 00 | 0: 90 3c 64");
  const OndChannel *kit = ond_song_get_channel (ond_bank_get_builtin (), OND_BANK_KIT);
  const OndMidiChoice choices[] = { { .is_left_out = TRUE }, { .instrument = kit } };
  const OndMidiPart *low = ond_midi_import_get_parts (import)->pdata[1];
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song =
    ond_midi_import_build (import, &(OndMidiImportOptions){ OND_REVISION_2, .choices = choices },
                           &(OndMidiLevels){ 0 }, report, NULL);

  g_assert_cmpstr (low->name, ==, "Low");
  g_assert_cmpuint (low->n_notes, ==, 2);
  ond_assert_notes (song, "9: 36@0+9 36@9+11");
  g_assert_cmpuint (ond_channel_get_drum (ond_song_get_channel (song, 9), 36)->song->revision, ==,
                    OND_REVISION_2);
  g_assert_cmpuint (ond_test_count_reported (report, "left out"), ==, 1);
}

static void
test_append (void)
{
  g_autoptr (OndSong) open =
    ond_test_read_script ("0: ff 51 0f4240" NOTE, &(OndReadOptions){ OND_REVISION_2 }, NULL);
  g_autoptr (OndSong) added = ond_test_read_script (
    "500: 90 3c 64; 600: 80 3c 40 | 0: 91 3e 64; 15000: 81 3e 40", NULL, NULL);
  g_autoptr (OndSong) by_time = ond_midi_append (open, added, FALSE, NULL, NULL);
  g_autoptr (OndSong) by_beat = ond_midi_append (open, added, TRUE, NULL, NULL);
  g_autoptr (OndSong) full = ond_song_copy (open);
  g_autoptr (GError) error = NULL;

  ond_assert_notes (by_time, "0: 36@0+200 | 1: 62@0+15000 | 2: 60@500+100");
  ond_assert_notes (by_beat, "0: 36@0+200 | 1: 62@0+15008 62@15008+14992 | 2: 60@1000+200");
  g_assert_true (ond_grid_equal (by_beat->grid, open->grid));
  g_assert_cmpint (by_beat->end, ==, 30 * OND_SECOND);
  g_assert_cmpuint (ond_song_get_channel (by_beat, 2)->mode->type->revision, ==, OND_REVISION_2);

  for (guint id = 1; id < 15; id++)
    ond_test_add_note (full, id, 0, 60, 100, 10);

  g_assert_null (ond_midi_append (full, added, TRUE, NULL, &error));
  g_assert_cmpstr (error->message, ==, "the import needs 2 channels, and the song has room for 1");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/midi/instruments/lookup", test_lookup);
  g_test_add_func ("/midi/instruments/bank-of-revision", test_bank_of_revision);
  g_test_add_func ("/midi/instruments/kits", test_kits);
  g_test_add_func ("/midi/instruments/program-changes", test_program_changes);
  g_test_add_func ("/midi/instruments/more-programs-than-channels",
                   test_more_programs_than_channels);
  g_test_add_func ("/midi/instruments/voices", test_voices);
  g_test_add_func ("/midi/instruments/mix", test_mix);
  g_test_add_data_func ("/midi/instruments/levels-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_levels);
  g_test_add_data_func ("/midi/instruments/levels-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_levels);
  g_test_add_func ("/midi/instruments/level-of-long-song", test_level_of_long_song);
  g_test_add_data_func ("/midi/instruments/other-banks-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_levels_with_other_banks);
  g_test_add_data_func ("/midi/instruments/other-banks-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_levels_with_other_banks);
  g_test_add_func ("/midi/instruments/choices", test_choices);
  g_test_add_func ("/midi/instruments/append", test_append);

  return g_test_run ();
}
