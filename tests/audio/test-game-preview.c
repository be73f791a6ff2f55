/* A game's songs and sounds together, recorded from a real stream. */

#include "ond-test-device.h"
#include "ond-test-game.h"
#include "ond-test-patch.h"
#include "ond-test-recording.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "workspace/ond-game-preview.h"

#include <glib/gstdio.h>

#define LEVEL (0x40 / 255.0)
#define TOLERANCE 0.01
#define assert_near(actual, expected) g_assert_cmpfloat_with_epsilon (actual, expected, TOLERANCE)

enum {
  A4 = 69,
  A5 = 81,
  A6 = 93,
};

typedef struct {
  OndWorkspace *workspace;
  OndGameModel *game;
  OndGamePreview *preview;
  OndTestRecording *recording;
  OndSound *sides[OND_STEREO];
} Fixture;

static OndSong *
create_tone (guint8 key, guint held_ms, guint end_ms, guint8 trim, guint8 pan)
{
  OndSong *song = ond_test_patch_sine (OND_REVISION_2, 0);

  ond_test_add_note (song, 0, 0, key, 127, held_ms);
  ond_test_patch_set_mix (song, trim, pan);
  song->end = end_ms * OND_MILLISECOND;

  return song;
}

/* The song holds A4 on channel 0, and has no notes on channel 1. The first sound is panned left,
 * and its note outlasts it. The second is at nearly full scale, and the third is too long. */
static void
write_game (void)
{
  g_autoptr (OndSong) song = create_tone (A4, 15000, 15000, 0x40, OND_PAN_CENTER);
  g_autoptr (OndSong) cut = create_tone (A5, 2000, 400, 0x40, 0);
  g_autoptr (OndSong) loud = create_tone (A6, 400, 400, 0xe0, OND_PAN_CENTER);
  g_autoptr (OndSong) lengthy = create_tone (A6, 400, 61000, 0x40, OND_PAN_CENTER);

  ond_test_patch_clone (song, 1);
  ond_test_write_text ("game/song/1-theme.eau", "");
  ond_test_write_text ("game/sound/4-damaged", "?");
  g_free (ond_test_save_song (song, "game/song/1-theme.eau"));
  g_free (ond_test_save_song (cut, "game/sound/1-cut.eau"));
  g_free (ond_test_save_song (loud, "game/sound/2.eau"));
  g_free (ond_test_save_song (lengthy, "game/sound/3-long.eau"));
  ond_test_write_hex ("toy.egg", OND_TEST_ROM);
}

static void
set_up (Fixture *f, gconstpointer name)
{
  g_autoptr (OndGame) game = ond_test_open_game (name);
  g_autoptr (OndPlayer) player = ond_player_new ();

  f->workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  f->game = ond_game_model_new (f->workspace, game);
  ond_test_wait_for_device (player);
  f->preview = ond_game_preview_new (f->game);
  ond_test_wait_until (!ond_game_model_is_busy (f->game));
  f->recording = ond_test_recording_start ();
}

static void
finish_recording (Fixture *f, double seconds)
{
  g_autoptr (OndSound) sound = NULL;

  if (seconds > 0)
    ond_test_recording_wait (f->recording, seconds);

  sound = ond_test_recording_finish (f->recording);

  for (guint side = 0; side < OND_STEREO; side++)
    f->sides[side] = ond_test_dup_side (sound, side);
}

static void
tear_down (Fixture *f, gconstpointer name)
{
  for (guint side = 0; side < OND_STEREO; side++)
    ond_sound_free (f->sides[side]);

  g_assert_finalize_object (f->preview);
  g_object_unref (f->game);
  g_object_unref (f->workspace);
}

/* Of the last tenth of a second. */
static double
get_final_level (const OndSound *sound, double hz)
{
  const double end = ond_test_get_seconds (sound);

  return ond_test_get_level_at (sound, end - 0.1, end, hz);
}

static void
press (Fixture *f, guint index)
{
  g_autoptr (GError) error = NULL;

  ond_game_preview_press_key (f->preview, index, &error);
  g_assert_no_error (error);
}

static void
set_fader (Fixture *f, guint strip, OndFaderKind kind, guint8 value)
{
  OndFaders faders = *ond_game_preview_get_faders (f->preview);

  ond_faders_set (&faders, ond_game_preview_get_song (f->preview), strip, kind, value);
  ond_game_preview_set_faders (f->preview, &faders);
}

static void
assert_code (Fixture *f, const char *expected)
{
  g_autofree char *code = ond_game_preview_dup_code (f->preview);

  g_assert_cmpstr (code, ==, expected);
}

static void
test_sounds (Fixture *f, gconstpointer name)
{
  OndSoundKey key = ond_game_preview_get_key (f->preview, 1);

  ond_game_preview_set_key (f->preview, 1, (OndSoundKey){ key.item, 0x80, 0xff });
  press (f, 0);
  press (f, 1);
  finish_recording (f, 0.7);

  /* The first sound's own pan does nothing. The second overlaps it, on the right alone. */
  assert_near (ond_test_get_level_at (f->sides[0], 0.25, 0.35, 880), LEVEL);
  assert_near (ond_test_get_level_at (f->sides[1], 0.25, 0.35, 880), LEVEL);
  assert_near (ond_test_get_level_at (f->sides[0], 0.25, 0.35, 1760), 0);
  assert_near (ond_test_get_level_at (f->sides[1], 0.25, 0.35, 1760), 0xe0 / 255.0 * 0x80 / 255);
  assert_near (ond_test_get_peak (f->sides[0], 0.39, 0.399), LEVEL);
  g_assert_cmpfloat (ond_test_get_peak (f->sides[0], 0.401, 0.7), ==, 0);

  assert_code (f, "egg_play_song(1, RID_song_theme, 1, 1.000f, 0.000f);\n"
                  "egg_play_sound(RID_sound_cut, 1.000f, 0.000f);\n"
                  "egg_play_sound(2, 0.502f, 1.000f);\n");
}

static void
test_faders (Fixture *f, gconstpointer name)
{
  OndItemModel *item = ond_game_preview_get_song_item (f->preview);
  const OndOpenDocument *open = ond_game_model_edit (f->game, item, NULL, NULL);
  const OndContent *content = ond_document_get_content (open->document);

  ond_game_preview_play (f->preview);
  ond_test_recording_wait (f->recording, 0.2);

  /* A layer that has faded out comes back in the middle of its note. */
  set_fader (f, 0, OND_FADER_TRIM, 0);
  ond_test_run_for (100);
  set_fader (f, 0, OND_FADER_TRIM, 0xff);
  set_fader (f, 0, OND_FADER_PAN, 0xa0);
  set_fader (f, OND_STRIP_SONG, OND_FADER_TRIM, 0x80);
  set_fader (f, OND_STRIP_SONG, OND_FADER_PAN, 0xa0);
  ond_test_run_for (400);
  finish_recording (f, 0.8);

  assert_near (ond_test_get_level_at (f->sides[0], 0.05, 0.15, 440), LEVEL);
  assert_near (get_final_level (f->sides[0], 440), 0.25);
  assert_near (get_final_level (f->sides[1], 440), 0.5);
  g_assert_cmpfloat (ond_test_get_largest_step (f->sides[1], 0.02, 0.8), <,
                     1.1 * 2 * G_PI * 440 / OND_TEST_RATE);

  g_assert_true (ond_document_get_content (open->document) == content);
  g_assert_false (ond_item_model_is_modified (item));
  assert_code (f, "egg_play_song(1, RID_song_theme, 1, 0.502f, 0.252f);\n"
                  "egg_song_set(1, 0, EGG_SONG_PROP_TRIM, 1.000f);\n"
                  "egg_song_set(1, 0, EGG_SONG_PROP_PAN, 0.252f);\n");
}

static void
test_note (Fixture *f, gconstpointer name)
{
  const guint range =
    ond_channel_get_wheel_range (ond_song_get_channel (ond_game_preview_get_song (f->preview), 1));
  OndLiveNote note = { .channel = 1, .key = A5, .velocity = 127, .is_held = TRUE };
  double end;

  ond_game_preview_set_note (f->preview, note);
  ond_test_recording_wait (f->recording, 0.2);
  note.wheel = OND_BEND_MIN;
  ond_game_preview_set_note (f->preview, note);
  set_fader (f, 1, OND_FADER_TRIM, 0x80);
  ond_test_run_for (400);
  finish_recording (f, 0.7);
  end = ond_test_get_seconds (f->sides[0]);

  g_assert_cmpuint (range, >, 0);
  g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (f->sides[0], 0.05, 0.15), 880, 1);
  g_assert_cmpfloat_with_epsilon (
    ond_test_get_cents (ond_test_get_pitch (f->sides[0], end - 0.1, end), 880), -(double) range, 2);
  assert_near (ond_test_get_peak (f->sides[0], end - 0.1, end), 0.5);

  ond_game_preview_stop (f->preview);
  assert_code (f, "egg_play_song(1, RID_song_theme, 1, 1.000f, 0.000f);\n"
                  "egg_song_set(1, 1, EGG_SONG_PROP_TRIM, 0.502f);\n"
                  "egg_song_event_note_on(1, 1, 81, 127);\n"
                  "egg_song_event_wheel(1, 1, -8192);\n"
                  "egg_song_event_note_off(1, 1, 81);\n");
}

/* Neither the song nor the sound clips alone. */
static void
test_clipping (Fixture *f, gconstpointer name)
{
  OndSoundKey key = ond_game_preview_get_key (f->preview, 1);

  set_fader (f, 0, OND_FADER_TRIM, 0xc0);
  ond_game_preview_set_key (f->preview, 1, (OndSoundKey){ key.item, 0xff, 0 });
  ond_game_preview_play (f->preview);
  ond_test_wait_until (ond_game_preview_get_peaks (f->preview, 0).highest > 0.7);
  assert_near (ond_game_preview_get_peaks (f->preview, 0).highest, 0.75);

  press (f, 1);
  ond_test_wait_until (ond_game_preview_get_peaks (f->preview, 0).highest > 1.4);
  assert_near (ond_game_preview_get_peaks (f->preview, 1).highest, 0.75);
  ond_test_run_for (300);
  finish_recording (f, 0.3);
  g_assert_cmpfloat_with_epsilon (
    ond_test_get_peak (f->sides[0], 0, ond_test_get_seconds (f->sides[0])), 1, 1e-4);

  ond_game_preview_reset_peaks (f->preview);
  g_assert_cmpfloat (ond_game_preview_get_peaks (f->preview, 0).highest, ==, 0);
}

static void
set_trim (Fixture *f, OndItemModel *item, guint8 trim)
{
  const OndOpenDocument *open = ond_game_model_edit (f->game, item, NULL, NULL);
  g_autoptr (OndChannel) channel =
    ond_channel_copy (ond_song_get_channel (ond_editor_get_song (open->editor), 0));

  channel->trim = trim;
  ond_editor_commit_channel (open->editor, "Trim", NULL, channel);
}

static void
test_unsaved (Fixture *f, gconstpointer name)
{
  set_trim (f, ond_game_preview_get_key (f->preview, 0).item, 0x20);
  press (f, 0);
  ond_game_preview_play (f->preview);
  ond_test_recording_wait (f->recording, 0.3);
  set_trim (f, ond_game_preview_get_song_item (f->preview), 0x80);
  ond_test_run_for (400);
  finish_recording (f, 0.8);

  assert_near (ond_test_get_level_at (f->sides[0], 0.1, 0.2, 880), LEVEL / 2);
  assert_near (get_final_level (f->sides[0], 440), 2 * LEVEL);
}

static void
test_bad_items (Fixture *f, gconstpointer name)
{
  g_autofree char *song_path = ond_test_dup_scratch_path ("game/song/1-theme.eau");
  g_autofree char *sound_path = ond_test_dup_scratch_path ("game/sound/1-cut.eau");
  g_autoptr (GError) long_error = NULL;
  g_autoptr (GError) damage_error = NULL;

  g_assert_false (ond_game_preview_press_key (f->preview, 2, &long_error));
  ond_assert_contains (long_error->message,
                       "3-long.eau: The sound is longer than the limit of 60 s");
  g_assert_false (ond_game_preview_press_key (f->preview, 3, &damage_error));
  ond_assert_contains (damage_error->message, "4-damaged");
  press (f, OND_N_SOUND_KEYS - 1);

  ond_test_write_text ("game/song/1-theme.eau", "?");
  ond_game_model_refresh (f->game);
  ond_assert_contains (ond_game_preview_get_problem (f->preview), "1-theme.eau");

  g_remove (song_path);
  g_remove (sound_path);
  ond_game_model_refresh (f->game);
  g_assert_null (ond_game_preview_get_song_item (f->preview));
  g_assert_null (ond_game_preview_get_key (f->preview, 0).item);
  assert_code (f, "");

  finish_recording (f, 0);
  g_assert_cmpuint (f->sides[0]->n_frames, ==, 0);
  write_game ();
}

static void
test_rom (Fixture *f, gconstpointer name)
{
  g_autoptr (GArray) onsets = NULL;

  ond_game_preview_play (f->preview);
  finish_recording (f, 0.7);
  onsets = ond_test_find_onsets (f->sides[0], 0.5 * ond_test_get_peak (f->sides[0], 0, 0.7));

  /* The song lasts 200 ms, and loops. */
  g_assert_cmpuint (onsets->len, >=, 3);
  assert_near (g_array_index (onsets, double, 2) - g_array_index (onsets, double, 1), 0.2);

  press (f, 1);
  assert_code (f, "egg_play_song(1, 1, 1, 1.000f, 0.000f);\n"
                  "egg_play_sound(4, 1.000f, 0.000f);\n");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_use_stepped_clock ();
  write_game ();

  g_test_add ("/game-preview/sounds", Fixture, "game", set_up, test_sounds, tear_down);
  g_test_add ("/game-preview/faders", Fixture, "game", set_up, test_faders, tear_down);
  g_test_add ("/game-preview/note", Fixture, "game", set_up, test_note, tear_down);
  g_test_add ("/game-preview/clipping", Fixture, "game", set_up, test_clipping, tear_down);
  g_test_add ("/game-preview/unsaved", Fixture, "game", set_up, test_unsaved, tear_down);
  g_test_add ("/game-preview/bad-items", Fixture, "game", set_up, test_bad_items, tear_down);
  g_test_add ("/game-preview/rom", Fixture, "toy.egg", set_up, test_rom, tear_down);

  return g_test_run ();
}
