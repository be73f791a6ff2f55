/* An EAU 2 song is changed in one instrument and one note, and nothing else in its MIDI file is. */

#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "ond-test-instrument.h"
#include "ond-test-patch.h"
#include "ond-test.h"
#include "ui/views/piano-roll/ond-roll-page.h"

static void
add_from_bank (OndSong *song, guint8 id, guint program)
{
  g_autoptr (OndChannel) converted = ond_channel_convert_revision (
    ond_song_get_channel (ond_bank_get_builtin (), program), OND_REVISION_2, NULL);
  g_autoptr (OndChannel) channel = ond_channel_copy (converted);

  channel->id = id;
  ond_song_set_channel (song, channel);
}

/* A lead with waves and effects, a bass that bends, named drums, and a loop. */
static OndSong *
own_song_new (void)
{
  g_autoptr (OndModule) lead = ond_test_patch_mode (
    OND_REVISION_2, OND_KIND_FM, OND_PARAM_MIX_LFO_PERIOD, 0x400, OND_PARAM_NONE);
  OndSong *song;

  ond_test_patch_wave (
    lead, OND_PARAM_WAVE_B,
    ond_test_patch_command (OND_KIND_WAVE_SAW, OND_PARAM_SMOOTHING, 30, OND_PARAM_NONE), NULL);
  song = ond_test_patch_song (lead);
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_2, OND_KIND_DETUNE, OND_PARAM_NONE),
                           ond_test_patch_stage (OND_REVISION_2, OND_KIND_FILTER,
                                                 OND_PARAM_FREQUENCY, 900, OND_PARAM_NONE),
                           NULL);
  add_from_bank (song, 1, 32);
  add_from_bank (song, 9, OND_BANK_KIT);

  for (guint beat = 0; beat < 16; beat++) {
    ond_test_add_note (song, 0, beat * 500, 60 + beat * 7 % 12, 60 + beat * 4, 400);
    ond_test_add_note (song, 1, beat * 500 + 250, 36 + beat % 4, 100, 208);
    ond_test_add_note (song, 9, beat * 500, beat % 2 ? 38 : 36, 110, 96);
    ond_test_add_wheel (song, 1, beat * 500, (gint16) (beat % 3 * 1500));
  }

  song->loop = 2 * OND_SECOND;
  song->end = 8 * OND_SECOND;

  return song;
}

/* The first FM channel that has notes. */
static guint
find_lead (const OndSong *song)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);

    if (channel && channel->mode->type->kind == OND_KIND_FM &&
        ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) > 0)
      return id;
  }

  g_assert_not_reached ();
}

/* Drags the wheel range to its top, and does the same to @expected. */
static void
change_instrument (GtkWindow *window, OndSong *expected, guint id)
{
  GtkWidget *knob =
    ond_test_instrument_reveal (ond_test_instrument_find (window, OND_TEST_MODE, "Wheel Range"));
  g_autoptr (OndModule) mode = ond_module_copy (ond_song_get_channel (expected, id)->mode);
  g_autoptr (OndChannel) channel = NULL;

  ond_test_drag (knob, 30, 40, 150, -60);
  ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, 2400);
  channel = ond_module_path_set (OND_TEST_MODE, ond_song_get_channel (expected, id), mode);
  ond_song_set_channel (expected, channel);
}

/* Drags the first note up by a semitone, and does the same to @expected. */
static void
change_note (GtkWindow *window, OndSong *expected, guint id)
{
  g_autoptr (GArray) notes = ond_event_list_dup_array (expected->events[id][OND_LANE_NOTES]);
  OndEvent *note = &g_array_index (notes, OndEvent, 0);
  const OndTime middle = note->time + note->duration / 3;
  OndRollPage *page;
  GtkWidget *canvas;
  double x;
  double from;
  double to;

  ond_test_keys ("alt+1");
  page = ond_test_find_type (window, OND_TYPE_ROLL_PAGE);
  ond_roll_page_locate (page, middle, note->key, &x, &from);
  ond_roll_page_locate (page, middle, note->key + 1, &x, &to);
  canvas = ond_roll_page_locate (page, middle, note->key, &x, &from);
  ond_test_drag (canvas, x, from, x, to);

  note->key++;
  ond_song_set_events (expected, id, OND_LANE_NOTES, notes);
}

static void
check_edit (const char *path, const char *saved_name)
{
  g_autoptr (OndSong) original = ond_test_load_song (path);
  g_autoptr (OndSong) expected = ond_song_copy (original);
  g_autoptr (OndSong) saved = NULL;
  g_autofree char *saved_path = ond_test_dup_scratch_path (saved_name);
  GtkWindow *window = ond_test_window_open (path);
  const guint id = find_lead (original);

  g_assert_cmpint (original->revision, ==, OND_REVISION_2);

  ond_editor_set_channel (ond_test_window_get_editor (window), id);
  change_instrument (ond_test_instrument_show (window), expected, id);
  change_note (window, expected, id);
  ond_test_window_save_as (window, saved_path);
  ond_test_window_close (window);

  saved = ond_test_load_song (saved_path);
  g_assert_true (
    ond_list_equal (saved->channels, expected->channels, (GEqualFunc) ond_channel_equal));
  g_assert_true (
    ond_event_list_equal (saved->events[id][OND_LANE_NOTES], expected->events[id][OND_LANE_NOTES]));

  g_assert_true (ond_song_equal (saved, expected));
}

static void
test_own_song (void)
{
  g_autoptr (OndSong) song = own_song_new ();
  g_autofree char *path = ond_test_save_song (song, "own.mid");

  check_edit (path, "own-edited.mid");
}

static void
test_game_song (void)
{
  g_autofree char *folder = ond_test_dup_shared_path ("corpus/egg-eau2/bellacopia");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*.mid") : NULL;

  if (paths)
    check_edit (paths->pdata[0], "game-edited.mid");
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  g_test_add_func ("/egg-midi/own-song", test_own_song);
  g_test_add_func ("/egg-midi/game-song", test_game_song);

  return g_test_run ();
}
