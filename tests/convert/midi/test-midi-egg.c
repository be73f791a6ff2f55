/* Reading MIDI that was written for Egg. */

#include "convert/bank/ond-bank.h"
#include "convert/midi/ond-midi-import.h"
#include "ond-test-midi.h"
#include "ond-test.h"

/* Headers that only one revision has: HARM with one harmonic, and FM with a lone 0 for its
 * envelope. */
#define HEADER_1(id) #id " 50 40 04 0003 01ffff 0000"
#define HEADER_2(id) #id " 50 40 02 0003 000190 0000"
#define HEADER_EITHER "00 50 40 02 0000 0000"
#define NOTE "; 0: 90 3c 64; 100: 80 3c 40"

static void
test_revisions (void)
{
  static const struct {
    const char *script;
    OndRevision without_override;
    OndRevision with_override;
  } cases[] = {
    { "0: ff 77 " HEADER_1 (00), 1, 1 },
    { "0: ff 77 " HEADER_2 (00), 2, 2 },
    { "0: ff 77 " HEADER_EITHER "; 0: ff 77 01 50 40 02 0000 0000", 1, 1 },
    { "0: ff 77 " HEADER_EITHER " 01 50 40 02 0000 0000", 2, 2 },
    { "0: ff 77 00 50", 1, 1 },
    { "0: ff 77 00 50 40 05 0000 0000", 1, 1 },
    { "0: ff 77 " HEADER_EITHER, 1, 2 },
    { "0: ff 77 " HEADER_EITHER "; 0: ff 78 00 00 01 'A'", 1, 1 },
    { "0: ff 77 " HEADER_EITHER "; 0: ff 78 00 ff 01 'A'", 2, 2 },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndReport) report = ond_report_new ();
    g_autoptr (OndSong) plain = ond_test_read_script (cases[i].script, NULL, report);
    g_autoptr (OndSong) told =
      ond_test_read_script (cases[i].script, &(OndReadOptions){ OND_REVISION_2 }, NULL);

    g_test_message ("%s", cases[i].script);
    g_assert_cmpuint (plain->revision, ==, cases[i].without_override);
    g_assert_cmpuint (told->revision, ==, cases[i].with_override);
    g_assert_cmpuint (ond_report_get_length (report), ==, plain->revision != told->revision);
    g_assert_cmpuint (ond_song_get_channel (plain, 0)->trim, ==, 0x50);
  }
}

static void
test_damage_is_not_misread (void)
{
  g_autoptr (GBytes) bytes =
    ond_test_make_midi (1, 500, "0: ff 77 " HEADER_EITHER " 01 50 40 02 0001 f0 0000");
  g_autoptr (GError) error = NULL;

  g_assert_null (ond_format_read_any (bytes, "a.mid", NULL, NULL, NULL, &error));
  g_assert_cmpstr (error->message, ==,
                   "a.mid: at byte 40: an envelope has reserved flags set (0xf0)");
}

static void
test_nothing_is_guessed (void)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: ff 77 " HEADER_1 (00) "; 0: c0 38; 0: b0 40 7f; 0: b0 07 10" NOTE
                              "; 100: e0 01 00; 100: 99 24 64; 30100: 89 24 40",
    NULL, report);

  ond_assert_notes (song, "0: 60@0+100 | 9: 36@100+30000");
  g_assert_cmpuint (song->channels->len, ==, 1);
  g_assert_cmpuint (ond_song_get_channel (song, 0)->trim, ==, 0x50);
  g_assert_cmpint (ond_event_list_get (song->events[0][OND_LANE_WHEEL], 0)->bend, ==, -8191);
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_UNUSED), ==, 3);
}

static void
test_names (void)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: ff 77 " HEADER_1 (00) "; 0: ff 77 " HEADER_1 (01) "; 0: ff 77 " HEADER_1 (
      c8) "; 0: ff 78 00 00 03 'Egg'; 0: ff 20 00; 0: ff 03 'Lost'; 0: ff 20 c8; 0: ff 04 'High'"
          "| 0: ff 03 'Track'; 0: 91 3c 64; 9: 81 3c 40",
    NULL, report);

  g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, "Egg");
  g_assert_cmpstr (ond_song_get_channel (song, 1)->name, ==, "Track");
  g_assert_cmpstr (ond_song_get_channel (song, 200)->name, ==, "High");
  g_assert_cmpuint (ond_report_count (report, OND_REPORT_UNUSED), ==, 1);
}

static void
test_loop (void)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) song = ond_test_read_script (
    "0: ff 77 " HEADER_1 (
      00) "; 50: 90 3c 64; 50: ff 07 'LOOP'; 50: 90 3e 64; 60: 80 3c 40; 60: 80 3e 40; 90: ff 01",
    NULL, report);
  const OndEventList *notes = song->events[0][OND_LANE_NOTES];

  g_assert_cmpint (song->loop, ==, 50 * OND_MILLISECOND);
  g_assert_cmpint (song->end, ==, 90 * OND_MILLISECOND);
  g_assert_cmpuint (ond_event_list_get (notes, 0)->flags, ==, OND_EVENT_BEFORE_LOOP);
  g_assert_cmpuint (ond_event_list_get (notes, 1)->flags, ==, OND_EVENT_PLAIN);
  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
}

static void
test_choices (void)
{
  g_autoptr (GBytes) bytes = ond_test_make_midi (
    1, 500,
    "0: ff 77 " HEADER_2 (00) " " HEADER_2 (01) "; 0: ff 78 00 ff 01 'A'" NOTE "; 100: 91 3c 64");
  g_autoptr (OndMidiImport) import = ond_midi_import_new (bytes, NULL);
  const OndMidiChoice choices[] = { { .instrument = ond_bank_get_builtin ()->channels->pdata[0] },
                                    { TRUE } };
  g_autoptr (OndSong) song = ond_midi_import_build (
    import, &(OndMidiImportOptions){ .choices = choices }, &(OndMidiLevels){ 0 }, NULL, NULL);
  const OndChannel *channel = ond_song_get_channel (song, 0);

  ond_assert_notes (song, "0: 60@0+100");
  g_assert_cmpuint (song->channels->len, ==, 1);
  g_assert_cmpstr (channel->name, ==, "A");
  g_assert_cmpuint (channel->pan, ==, 0x40);
  g_assert_cmpuint (ond_channel_get_wheel_range (channel), ==, 400);
  g_assert_false (ond_module_get_envelope (channel->mode, OND_PARAM_LEVEL_ENVELOPE)->is_default);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/midi/egg/revisions", test_revisions);
  g_test_add_func ("/midi/egg/damage-is-not-misread", test_damage_is_not_misread);
  g_test_add_func ("/midi/egg/nothing-is-guessed", test_nothing_is_guessed);
  g_test_add_func ("/midi/egg/names", test_names);
  g_test_add_func ("/midi/egg/loop", test_loop);
  g_test_add_func ("/midi/egg/choices", test_choices);

  return g_test_run ();
}
