/* Tests the audio callback's code and its inputs, without a device. */

#include "audio/device/ond-source-mixer.h"
#include "audio/live/ond-rt-player.h"
#include "audio/midi/ond-midi-keyboard.h"
#include "audio/threads/ond-ring-buffer.h"
#include "ond-test-allocations.h"
#include "ond-test-audio-file.h"
#include "ond-test-patch.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"
#include "ond-test.h"

enum {
  RATE = OND_TEST_RATE,
  BLOCK = 333,
  N_RING_ITEMS = 20000,
};

static OndProgram *
compile (const OndSong *song, const OndProgram *previous)
{
  return ond_program_new_for_song (song, RATE, OND_STEREO, previous, NULL);
}

static void
send_command (OndRtPlayer *rt_player, OndPlayerCommand what)
{
  g_assert_true (ond_rt_player_send (rt_player, &what));
}

static OndRtPlayer *
create_rt_player (const OndSong *song)
{
  g_autoptr (OndSong) blank = ond_song_new (OND_REVISION_1);
  g_autoptr (OndProgram) first = compile (blank, NULL);
  g_autoptr (OndProgram) program = compile (song, first);
  OndRtPlayer *rt_player = ond_rt_player_new (first);

  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_CONTENT,
                                               .swap = ond_swap_new (program, first),
                                               .grid = ond_grid_ref (song->grid) });

  return rt_player;
}

/* Frame n is heard at the time of frame n. */
static OndSound *
render (OndRtPlayer *rt_player, double seconds)
{
  OndSound *sound = g_new (OndSound, 1);

  *sound = (OndSound){ RATE, OND_STEREO, (gsize) (seconds * RATE) };
  sound->samples = g_new (float, 2 * sound->n_frames);

  for (gsize done = 0; done < sound->n_frames; done += BLOCK)
    ond_rt_player_render (rt_player, sound->samples + 2 * done,
                          (guint) MIN (BLOCK, sound->n_frames - done),
                          (OndTime) done * OND_SECOND / RATE);

  return sound;
}

static const OndPlaybackSnapshot *
get_snapshot (OndRtPlayer *rt_player)
{
  return ond_snapshot_buffer_read (ond_rt_player_get_snapshots (rt_player));
}

static void
test_matches_render (void)
{
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autoptr (OndSound) expected = ond_test_render_song (song);
  g_autoptr (OndRtPlayer) rt_player = create_rt_player (song);
  g_autoptr (OndSound) sound = NULL;

  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY, .serial = 1 });
  sound = render (rt_player, 4);

  g_assert_cmpfloat (ond_test_get_difference (sound, 0, expected, 0, expected->n_frames), <, 1e-6);
  g_assert_false (get_snapshot (rt_player)->sounding);
  g_assert_true (ond_rt_player_has_executed (rt_player, 1));
  g_assert_cmpint (ond_rt_player_get_quiet_time (rt_player), >, OND_SECOND);
}

/* Empty, in 3/4 at 130 BPM for a bar, and then in 7/8 at 200. */
static OndSong *
create_odd_song (void)
{
  const OndTempo tempos[] = { { 0, 60e6 / 130 }, { 3, 60e6 / 200 } };
  const OndTimeSignature metres[] = { { 0, 3, 4 }, { 3, 7, 8 } };
  g_autoptr (OndGrid) grid = ond_grid_new (tempos, 2, metres, 2);
  OndSong *song = ond_song_new (OND_REVISION_1);

  ond_song_set_grid (song, grid);
  song->end = 10 * OND_SECOND;

  return song;
}

/* Times are in ms, and below zero for the first click of a bar. */
static void
assert_clicks (const OndSound *sound, const gint *times, guint n_times)
{
  g_autoptr (GArray) onsets = ond_test_find_onsets (sound, 0.01);

  g_assert_cmpuint (onsets->len, ==, n_times);

  for (guint i = 0; i < n_times; i++) {
    const double onset = g_array_index (onsets, double, i);

    g_assert_cmpfloat_with_epsilon (onset * 1000, ABS (times[i]), 1.1);
    g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, onset, onset + 0.02),
                                    times[i] <= 0 ? 1760 : 1320, 30);
  }
}

static void
test_metronome (void)
{
  static const gint times[] = { 0, 462, 923, -1385, 1535, 1685, 1835, 1985, 2135, 2285, -2435 };
  g_autoptr (OndSong) song = create_odd_song ();
  g_autoptr (OndRtPlayer) rt_player = create_rt_player (song);
  g_autoptr (OndSound) sound = NULL;

  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_METRONOME, .flag = TRUE });
  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY });
  sound = render (rt_player, 2.5);
  assert_clicks (sound, times, G_N_ELEMENTS (times));
}

static void
test_cycle (void)
{
  static const gint times[] = { 0, 462, -600, 1062, -1200 };
  g_autoptr (OndSong) song = create_odd_song ();
  g_autoptr (OndRtPlayer) rt_player = create_rt_player (song);
  g_autoptr (OndSound) sound = NULL;

  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_METRONOME, .flag = TRUE });
  send_command (rt_player,
                (OndPlayerCommand){ OND_PLAYER_COMMAND_CYCLE, .end = 600 * OND_MILLISECOND });
  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY });
  sound = render (rt_player, 1.25);
  assert_clicks (sound, times, G_N_ELEMENTS (times));

  /* The jump is rendered, but a listener who is 70 ms behind has not yet heard it. */
  g_assert_cmpint (ond_playback_snapshot_get_position (get_snapshot (rt_player), 1180000) / 100, ==,
                   5800);
  g_assert_cmpint (ond_playback_snapshot_get_position (get_snapshot (rt_player), 1220000) / 100, ==,
                   200);
}

static void
test_count_in (void)
{
  /* A bar of 3/4 that leads to the middle of the second beat; the metronome then stays silent. */
  static const gint times[] = { 231, -692, 1154 };
  const OndTime start = 692 * OND_MILLISECOND;
  g_autoptr (OndSong) song = create_odd_song ();
  g_autoptr (OndRtPlayer) rt_player = create_rt_player (song);
  g_autoptr (OndRtPlayer) early = create_rt_player (song);
  g_autoptr (OndSound) sound = NULL;

  send_command (rt_player,
                (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY, .start = start,
                                    .count_in = ond_count_in_plan (song->grid, start, 1) });
  sound = render (rt_player, 2);
  assert_clicks (sound, times, G_N_ELEMENTS (times));
  g_assert_cmpint (ond_time_to_ms (get_snapshot (rt_player)->position), ==, 692 + 2000 - 1385);

  send_command (early, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY,
                                           .count_in = ond_count_in_plan (NULL, 0, 2) });
  ond_sound_free (render (early, 1));
  g_assert_true (get_snapshot (early)->playing);
  g_assert_cmpint (get_snapshot (early)->position, ==, -3 * OND_SECOND);
}

static void
test_snapshot (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (OndRtPlayer) rt_player = create_rt_player (song);
  g_autoptr (OndSound) sound = NULL;
  float scope[OND_SNAPSHOT_BUFFER_SCOPE_SIZE];

  send_command (rt_player,
                (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE_ON, .key = 69, .velocity = 127 });
  sound = render (rt_player, 0.5);
  ond_snapshot_buffer_get_scope (ond_rt_player_get_snapshots (rt_player), scope,
                                 G_N_ELEMENTS (scope));

  for (gsize i = 0; i < G_N_ELEMENTS (scope); i++)
    g_assert_cmpfloat (scope[i], ==,
                       sound->samples[2 * (sound->n_frames - G_N_ELEMENTS (scope) + i)]);

  g_assert_cmpuint (get_snapshot (rt_player)->n_voices, ==, 1);
  g_assert_cmpuint (get_snapshot (rt_player)->voices[0].key, ==, 69);
  g_assert_cmpfloat_with_epsilon (get_snapshot (rt_player)->peaks[0], 1, 0.03);

  send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_NOTE_OFF, .key = 69 });
  ond_sound_free (render (rt_player, 1));
  g_assert_cmpuint (get_snapshot (rt_player)->n_voices, ==, 0);
  g_assert_cmpfloat_with_epsilon (ond_test_to_db (get_snapshot (rt_player)->peaks[0]), -30, 1);
}

static OndSong *
create_echoing_song (void)
{
  OndSong *song = ond_test_patch_sine (OND_REVISION_1, 0);

  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_1, OND_KIND_DELAY, OND_PARAM_PERIOD,
                                                 16 * OND_FIXED_ONE, OND_PARAM_SPARKLE, 0x90,
                                                 OND_PARAM_NONE),
                           NULL);
  ond_test_patch_clone (song, 1);

  for (guint i = 0; i < 30; i++)
    ond_test_add_note (song, i % 2, 300 * (gint64) i, (guint8) (50 + i), 60, 700);

  song->end = 20 * OND_SECOND;

  return song;
}

/* The edit gives the channels equal headers, so it must leave the sound as it was. */
static void
test_long_echoes (void)
{
  g_autoptr (OndSong) song = create_echoing_song ();
  g_autoptr (OndSong) edited = create_echoing_song ();
  g_autoptr (OndProgram) program = compile (song, NULL);
  g_autoptr (OndProgram) next = compile (edited, NULL);
  g_autoptr (OndRtPlayer) plain = ond_rt_player_new (program);
  g_autoptr (OndRtPlayer) swapped = ond_rt_player_new (program);
  const double seconds[] = { 8.7, 0.01, 0.05, 9 };

  send_command (plain, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY });
  send_command (swapped, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY });

  for (guint i = 0; i < G_N_ELEMENTS (seconds); i++) {
    g_autoptr (OndSound) expected = render (plain, seconds[i]);
    g_autoptr (OndSound) sound = render (swapped, seconds[i]);

    g_assert_cmpfloat (ond_test_get_difference (sound, 0, expected, 0, expected->n_frames), <,
                       1e-5);

    /* Two callbacks are too few to copy 32 s of delay lines. */
    g_assert_cmpint (ond_rt_player_has_executed (swapped, 1), ==, i >= 2);

    if (i == 0)
      send_command (swapped, (OndPlayerCommand){ OND_PLAYER_COMMAND_CONTENT, .serial = 1,
                                                 .swap = ond_swap_new (next, program) });
  }
}

static void
test_seek_finds_wheel (void)
{
  static const double hz[] = { 440, 466.16, 466.16, 415.3 };
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (OndRtPlayer) rt_player = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (hz); i++)
    ond_test_add_note (song, 0, 1000 * (gint64) i, 69, 127, 900);

  ond_test_add_wheel (song, 0, 950, 4096);
  ond_test_add_wheel (song, 0, 3050, -4096);
  rt_player = create_rt_player (song);

  for (guint i = G_N_ELEMENTS (hz); i-- > 0;) {
    g_autoptr (OndSound) sound = NULL;

    send_command (rt_player, (OndPlayerCommand){ OND_PLAYER_COMMAND_PLAY,
                                                 .start = i * OND_SECOND + OND_SECOND / 10 });
    sound = render (rt_player, 0.3);
    g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.1, 0.3), hz[i], 1);
  }
}

static void
render_cb (gpointer rt_player, float *frames, guint n_frames, OndTime heard_at)
{
  ond_rt_player_render (rt_player, frames, n_frames, heard_at);
}

static OndPlayerCommand
make_random_command (GRand *rand, const OndSong *song, OndProgram **program)
{
  OndPlayerCommand made = {
    .kind = g_rand_int_range (rand, 0, OND_PLAYER_COMMAND_PANIC + 1),
    .channel = (guint) g_rand_int_range (rand, 0, 4),
    .key = (guint8) g_rand_int_range (rand, 0, OND_N_KEYS),
    .flag = g_rand_boolean (rand),
    .start = g_rand_int_range (rand, 0, OND_SECOND),
    .end = g_rand_int_range (rand, 0, OND_SECOND),
    .duration = g_rand_int_range (rand, 0, OND_SECOND),
  };

  if (made.kind == OND_PLAYER_COMMAND_PLAY && made.flag)
    made.count_in = ond_count_in_plan (song->grid, made.start, 1);

  if (made.kind == OND_PLAYER_COMMAND_CONTENT) {
    g_autoptr (OndSong) other = ond_test_random_song (rand, OND_REVISION_1);
    g_autoptr (OndProgram) previous = *program;

    *program = compile (other, previous);
    made.swap = ond_swap_new (*program, previous);
    made.grid = ond_grid_ref (other->grid);
  }

  return made;
}

static void
test_never_allocates (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  g_autoptr (OndSong) song = ond_test_new_duet ();
  g_autoptr (OndProgram) program = compile (song, NULL);
  g_autoptr (OndRtPlayer) rt_player = ond_rt_player_new (program);
  OndSoundSource source = { render_cb, rt_player, RATE };
  OndSourceMixer *mixer = ond_source_mixer_new ();
  float frames[2 * BLOCK];

  g_assert_cmpuint (ond_test_count_allocations (), >, 0);
  ond_source_mixer_add (mixer, &source);

  for (guint i = 0; i < 300; i++) {
    guint before;

    send_command (rt_player, make_random_command (rand, song, &program));
    before = ond_test_count_allocations ();
    ond_source_mixer_render (mixer, RATE, frames, BLOCK, 0);
    g_assert_cmpuint (ond_test_count_allocations (), ==, before);
  }

  ond_source_mixer_unref (mixer);
}

static void
constant_cb (gpointer level, float *frames, guint n_frames, OndTime heard_at)
{
  for (guint i = 0; i < 2 * n_frames; i++)
    frames[i] = *(const float *) level;
}

static void
test_source_mixer (void)
{
  OndSoundSource sources[] = {
    { constant_cb, &(float){ 0.25F }, RATE },
    { constant_cb, &(float){ 0.5F }, RATE },
    { constant_cb, &(float){ 0.125F }, 44100 },
    { constant_cb, &(float){ 0.5F }, RATE },
  };
  static const float sums[] = { 0.25F, 0.75F, 0.75F, 1 };
  OndSourceMixer *mixer = ond_source_mixer_new ();
  float frames[2 * 3000];

  for (guint i = 0; i < G_N_ELEMENTS (sources); i++) {
    g_assert_true (ond_source_mixer_add (mixer, &sources[i]));
    ond_source_mixer_render (mixer, RATE, frames, 3000, 0);
    g_assert_cmpfloat (frames[G_N_ELEMENTS (frames) - 1], ==, sums[i]);
  }

  for (guint i = 0; i < G_N_ELEMENTS (sources); i++)
    ond_source_mixer_remove (mixer, &sources[i]);

  g_assert_true (ond_source_mixer_is_empty (mixer));
  ond_source_mixer_unref (mixer);
}

static gpointer
fill_ring (gpointer ring)
{
  for (guint i = 0; i < N_RING_ITEMS; i++) {
    while (!ond_ring_buffer_push (ring, &i))
      g_usleep (50);
  }

  return NULL;
}

static void
test_ring_buffer (void)
{
  OndRingBuffer *ring = ond_ring_buffer_new (sizeof (guint), 512);
  GThread *writer = g_thread_new ("writer", fill_ring, ring);
  guint item;

  for (guint i = 0; i < N_RING_ITEMS; i++) {
    while (!ond_ring_buffer_pop (ring, &item))
      g_usleep (50);

    g_assert_cmpuint (item, ==, i);
  }

  g_thread_join (writer);
  g_assert_false (ond_ring_buffer_pop (ring, &item));
  ond_ring_buffer_free (ring);
}

static void
log_press (gpointer log, guint8 key, guint8 velocity)
{
  g_string_append_printf (log, "+%u/%u ", key, velocity);
}

static void
log_release (gpointer log, guint8 key)
{
  g_string_append_printf (log, "-%u ", key);
}

static void
log_bend (gpointer log, gint16 bend)
{
  g_string_append_printf (log, "~%d ", bend);
}

static void
test_midi_keyboard (void)
{
  static const OndMidiKeyboardFuncs funcs = { log_press, log_release, log_bend };
  static const char *const cases[][2] = {
    { "903c40 8f3c00 803c00 913e01 913e00", "+60/64 -60 +62/1 -62 " },
    { "903c40 b0407f 803c00 903e40 b04000", "+60/64 +62/64 -60 " },
    { "b0407f 903c40 803c00 903c50 b0403f", "+60/64 -60 +60/80 " },
    { "e00000 e07f7f e00040 e00040", "~-8192 ~8191 ~0 " },
    { "903c40 b07b00 a03c40 c00100 90ff40 f80000", "+60/64 -60 " },
    { "b0407f 903c40 e00050 ff0000 903e40 803e00", "+60/64 ~2048 -60 ~0 +62/64 -62 " },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GString) log = g_string_new (NULL);
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i][0]);
    const OndMidiMessage *messages = g_bytes_get_data (bytes, NULL);
    OndMidiKeyboard keyboard = { &funcs, log };

    for (gsize j = 0; j < g_bytes_get_size (bytes) / sizeof *messages; j++)
      ond_midi_keyboard_feed (&keyboard, &messages[j]);

    g_assert_cmpstr (log->str, ==, cases[i][1]);
  }
}

static void
test_midi_times (void)
{
  /* The thread was held up for 30 ms, or was not. */
  g_assert_cmpint (ond_midi_get_message_time (1000000, 100000, 1130000), ==, 1100100);
  g_assert_cmpint (ond_midi_get_message_time (1000000, 100000, 1100000), ==, 1100000);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/rt-player/matches-render", test_matches_render);
  g_test_add_func ("/rt-player/metronome", test_metronome);
  g_test_add_func ("/rt-player/cycle", test_cycle);
  g_test_add_func ("/rt-player/count-in", test_count_in);
  g_test_add_func ("/rt-player/snapshot", test_snapshot);
  g_test_add_func ("/rt-player/long-echoes", test_long_echoes);
  g_test_add_func ("/rt-player/seek-finds-wheel", test_seek_finds_wheel);
  g_test_add_func ("/rt-player/never-allocates", test_never_allocates);
  g_test_add_func ("/source-mixer/adds-and-clips", test_source_mixer);
  g_test_add_func ("/ring-buffer/keeps-order", test_ring_buffer);
  g_test_add_func ("/midi-keyboard/messages", test_midi_keyboard);
  g_test_add_func ("/midi-keyboard/times", test_midi_times);

  return g_test_run ();
}
