/* The search, where its results go, and the match command. */

#include "convert/bank/ond-bank.h"
#include "edit/instruments/ond-module-path.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/library/ond-match-destination.h"
#include "edit/ond-templates.h"
#include "match/ond-signal.h"
#include "model/ond-key.h"
#include "ond-test-match.h"
#include "ond-test-sound.h"
#include "ond-test.h"

#include <json-glib/json-glib.h>
#include <math.h>
#include <string.h>

static OndMatch *
match_as (const OndSound *recording, OndMatchGoal goal, OndRevision revision, guint n_threads)
{
  const OndMatchOptions options = { goal, revision, "Name", n_threads };

  return ond_match_new (recording, &options, NULL, NULL, NULL);
}

static double
get_energy (const OndSound *sound)
{
  return ond_signal_get_energy (sound->samples, sound->n_frames);
}

/* Asserts that each candidate survives saving, is not cut off, and does not clip. */
static void
assert_valid_candidates (const OndMatch *match, OndRevision revision)
{
  g_assert_cmpuint (match->n_candidates, >, 0);

  for (guint i = 0; i < match->n_candidates; i++) {
    const OndCandidate *candidate = &match->candidates[i];
    g_autofree char *path = ond_test_save_song (candidate->song, "match.eau");
    g_autoptr (OndSong) saved = ond_test_load_song (path);
    g_autoptr (OndSound) sound =
      ond_sound_new_for_song (saved, OND_MATCH_RATE, OND_MONO, saved->end, NULL);

    g_assert_cmpint (saved->revision, ==, revision);
    g_assert_true (isfinite (candidate->distance));
    g_assert_cmpfloat (ond_signal_get_peak (sound->samples, sound->n_frames), <, 1);
    g_assert_cmpfloat (fabs (get_energy (sound) - get_energy (candidate->sound)), <=,
                       get_energy (sound) / 100);
  }
}

static OndSound *
record_fm (OndRevision revision, guint16 rate, guint8 key)
{
  g_autoptr (OndChannel) channel = ond_template_channel (revision, 0);
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

  ond_module_set_number (mode, OND_PARAM_FM_RATE, rate);
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, 4 * OND_FIXED_ONE);
  ond_channel_set_mode (channel, mode);

  return ond_test_record_note (channel, key, 0, 48000);
}

/* One rate gives a bell, and the other a period that lies an octave below the note. */
static void
test_fm (void)
{
  static const guint16 rates[] = { [OND_REVISION_1] = 0x16a, [OND_REVISION_2] = 0x180 };

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndSound) recording = record_fm (revision, rates[revision], 64);
    g_autoptr (OndMatch) match = match_as (recording, OND_MATCH_INSTRUMENT, revision, 2);
    const OndChannel *channel = ond_song_get_channel (match->candidates[0].song, 0);
    const OndEnvelope *level = ond_module_get_envelope (channel->mode, OND_PARAM_LEVEL_ENVELOPE);

    g_assert_cmpuint (match->n_candidates, ==, OND_MATCH_MAX_CANDIDATES);
    g_assert_cmpfloat_with_epsilon (ond_key_from_hz (match->hz), 64, 0.03);
    g_assert_cmpuint (ond_module_get_number (channel->mode, OND_PARAM_FM_RATE), ==,
                      rates[revision]);
    g_assert_cmpfloat (match->candidates[0].distance, <, 0.08);
    g_assert_cmpfloat_with_epsilon (
      get_energy (match->candidates[0].sound) / get_energy (recording), 1, 0.15);
    g_assert_cmpuint (level->points[0].value[OND_SOFT], <, level->points[0].value[OND_HARD]);
    g_assert_cmpstr (channel->name, ==, "Name");
    assert_valid_candidates (match, revision);
  }
}

/* With a rate so near a half, the mirrored sidebands beat with the others and blur the partials. */
static void
test_fm_near_fraction (void)
{
  g_autoptr (OndSound) recording = record_fm (OND_REVISION_1, 0x81, 61);
  g_autoptr (OndMatch) match = match_as (recording, OND_MATCH_INSTRUMENT, OND_REVISION_1, 2);

  g_assert_cmpfloat_with_epsilon (ond_key_from_hz (match->hz), 61, 0.05);
}

static double
get_level (const OndChannel *channel, guint8 velocity, guint held_ms, double from, double to)
{
  const OndTestNote note = { 57, velocity, held_ms * OND_MILLISECOND };
  g_autoptr (OndSound) sound =
    ond_sound_new_for_note (channel, &note, OND_MATCH_RATE, OND_MONO, 2 * OND_SECOND, NULL);

  return ond_test_get_rms (sound, from, to);
}

/* A plucked string is also offered as an instrument that fades while held and stops with its key.
 */
static void
test_damped (void)
{
  g_autoptr (OndSound) recording =
    ond_test_record_note (ond_bank_get_channel (OND_REVISION_2, 107), 57, 0, OND_MATCH_RATE);
  g_autoptr (OndMatch) match = match_as (recording, OND_MATCH_INSTRUMENT, OND_REVISION_2, 2);
  const OndCandidate *damped = match->candidates;
  const OndChannel *channel;

  while (!strstr (damped->title, "stops with the key"))
    g_assert_cmpint (++damped - match->candidates, <, match->n_candidates);

  channel = ond_song_get_channel (damped->song, 0);
  g_assert_cmpfloat (damped->distance, <, 0.25);
  g_assert_cmpfloat_with_epsilon (
    get_level (channel, 127, 1000, 0.4, 0.6) / ond_test_get_rms (recording, 0.4, 0.6), 1, 0.3);
  g_assert_cmpfloat (get_level (channel, 127, 100, 0.3, 0.6), ==, 0);
  g_assert_cmpfloat (get_level (channel, 0, 100, 0, 0.1), <,
                     get_level (channel, 127, 100, 0, 0.1) / 100);
  assert_valid_candidates (match, OND_REVISION_2);
}

static gboolean
has_mode (const OndSong *song, OndKind kind)
{
  for (guint i = 0; i < song->channels->len; i++) {
    if (((const OndChannel *) song->channels->pdata[i])->mode->type->kind == kind)
      return TRUE;
  }

  return FALSE;
}

static void
test_drum (void)
{
  g_autoptr (OndSound) recording = ond_test_make_drum ();
  g_autoptr (OndMatch) match = match_as (recording, OND_MATCH_AUTO, OND_REVISION_1, 1);
  g_autoptr (OndMatch) again = match_as (recording, OND_MATCH_AUTO, OND_REVISION_1, 3);
  const OndSong *best = match->candidates[0].song;

  g_assert_false (match->is_instrument);
  g_assert_true (has_mode (best, OND_KIND_SUB));
  g_assert_true (has_mode (best, OND_KIND_HARSH) || has_mode (best, OND_KIND_FM));
  g_assert_cmpfloat (match->candidates[0].distance, <, 0.2);
  assert_valid_candidates (match, OND_REVISION_1);

  g_assert_cmpuint (again->n_candidates, ==, match->n_candidates);

  for (guint i = 0; i < match->n_candidates; i++)
    g_assert_true (ond_song_equal (again->candidates[i].song, match->candidates[i].song));
}

static void
test_chord (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSound) sound = NULL;
  g_autoptr (OndSound) recording = NULL;

  ond_test_add_note (song, 0, 0, 60, 100, 200);
  ond_test_add_note (song, 0, 0, 63, 100, 200);
  ond_test_add_note (song, 0, 0, 67, 100, 200);
  sound = ond_sound_new_for_song (song, OND_MATCH_RATE, OND_MONO, OND_SECOND / 4, NULL);
  recording = ond_recording_prepare (sound, NULL, NULL);
  ond_match_free (ond_match_new (recording, &(OndMatchOptions){ .revision = OND_REVISION_1 },
                                 report, NULL, NULL));

  ond_assert_contains (ond_report_get (report, 0)->message, "a chord (C4 D♯4 G4)");
}

/* One frame, a click far over full scale, and the highest tone that there is. */
static void
test_odd (void)
{
  float samples[][8] = { { 1 }, { 0, 900, -900, 3 }, { 1, -1, 1, -1, 1, -1, 1, -1 } };
  const gsize lengths[] = { 1, 8, 8 };

  for (guint i = 0; i < G_N_ELEMENTS (lengths); i++) {
    const OndSound recording = { OND_MATCH_RATE, OND_MONO, lengths[i], samples[i] };
    const OndRevision revision = i % 2 ? OND_REVISION_2 : OND_REVISION_1;
    g_autoptr (OndMatch) match =
      match_as (&recording, i == 1 ? OND_MATCH_SOUND : OND_MATCH_INSTRUMENT, revision, 2);

    assert_valid_candidates (match, revision);
  }
}

typedef struct {
  GCancellable *cancellable;
  double fraction;
} Watcher;

static void
cancel_soon_cb (double fraction, gpointer data)
{
  Watcher *watcher = data;

  g_assert_false (g_cancellable_is_cancelled (watcher->cancellable));
  g_assert_cmpfloat (fraction, >, watcher->fraction);
  watcher->fraction = fraction;

  if (fraction > 0.02)
    g_cancellable_cancel (watcher->cancellable);
}

static void
test_cancel (void)
{
  g_autoptr (OndSound) recording = ond_test_make_drum ();
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  g_autoptr (GError) error = NULL;
  Watcher watcher = { cancellable };
  const OndMatchOptions options = { OND_MATCH_SOUND, OND_REVISION_2, NULL, 1,
                                    cancel_soon_cb,  &watcher };

  g_assert_null (ond_match_new (recording, &options, NULL, cancellable, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
  g_assert_cmpfloat (watcher.fraction, <, 0.1);
}

/* Channel 0 of @after has the stages and the loudness that it has in @before. */
static void
assert_keeps_mix (const OndSong *after, const OndSong *before)
{
  g_autoptr (OndSound) old_sound = ond_test_render_song (before);
  g_autoptr (OndSound) new_sound = ond_test_render_song (after);

  g_assert_true (ond_list_equal (ond_song_get_channel (after, 0)->post,
                                 ond_song_get_channel (before, 0)->post, g_direct_equal));
  g_assert_cmpfloat_with_epsilon (
    ond_test_to_db (ond_test_get_rms (new_sound, 0, 0.25) / ond_test_get_rms (old_sound, 0, 0.25)),
    0, 0.5);
}

static void
add_delay (OndSong *song)
{
  g_autoptr (OndModule) delay = ond_module_new (song->revision, OND_ROLE_STAGE, OND_KIND_DELAY);
  g_autoptr (OndChannel) channel = ond_module_path_insert ((OndModulePath){ OND_ROLE_STAGE },
                                                           ond_song_get_channel (song, 0), delay);

  ond_song_set_channel (song, channel);
}

static void
test_destinations (void)
{
  const OndLayerSet set = { 1,
                            { { .kind = OND_LAYER_SHAPE,
                                .hz = (float) ond_key_to_hz (69.3),
                                .level = { 3, 0, { 0, 5, 100 }, { 0, 1, 0 } } } } };
  double gain = 0.5;
  g_autoptr (OndSong) matched = ond_layer_set_build (&set, OND_REVISION_2, &gain);
  const OndCandidate candidate = { .song = matched, .hz = set.layers[0].hz };
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_2);
  g_autoptr (OndSong) sound = ond_template_sound (OND_REVISION_2);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_2, 9);
  g_autoptr (OndModule) drums = ond_module_new (OND_REVISION_2, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndDrum) kick = ond_kit_drum_new_plain (OND_REVISION_2, 36);
  g_autoptr (OndSong) with_drum = NULL;
  OndMatchDestination place;

  ond_channel_set_mode (kit, drums);
  ond_channel_set_drum (kit, kick);
  ond_song_set_channel (song, kit);
  ond_test_add_note (song, 0, 0, 60, 100, 256);
  add_delay (song);

  place = ond_match_destination_for_channel (song, 0, 0);

  for (place.in_tune = FALSE; place.in_tune <= TRUE; place.in_tune++) {
    g_autoptr (OndSong) filled = ond_match_destination_apply (&place, song, &candidate, NULL, NULL);
    const OndChannel *channel = ond_song_get_channel (filled, 0);

    assert_keeps_mix (filled, song);
    g_assert_cmpuint (ond_song_count_events (filled, OND_LANE_NOTES), ==, 1);
    g_assert_cmpuint (
      ond_module_get_envelope (channel->mode, OND_PARAM_PITCH_ENVELOPE)->initial[OND_HARD], ==,
      OND_PITCH_CENTER + (place.in_tune ? 0 : 60));
  }

  place = ond_match_destination_for_channel (song, 9, 0);
  with_drum = ond_match_destination_apply (&place, song, &candidate, "Tom", NULL);
  g_assert_true (ond_channel_get_drum (ond_song_get_channel (with_drum, 9), 36) == kick);
  g_assert_cmpstr (ond_channel_get_drum (ond_song_get_channel (with_drum, 9), 37)->name, ==, "Tom");

  g_assert_cmpint (ond_match_destination_for_channel (sound, 0, 0).kind, ==,
                   OND_MATCH_DESTINATION_SONG);
}

static void
test_command (void)
{
  g_autofree char *path = ond_test_save_beep ("Beep.wav", 69.25);
  g_autofree char *output = ond_test_dup_scratch_path ("beep.mid");
  g_autoptr (GBytes) bytes = ond_test_load_bytes (path);
  g_autoptr (OndTestRun) piped =
    ond_test_run_cli (bytes, "match", "-", "-o", "-", "--to=eaut", NULL);
  g_autoptr (OndTestRun) run =
    ond_test_run_cli (NULL, "match", path, "-o", output, "--revision=2", "--json", NULL);
  g_autoptr (JsonNode) root = json_from_string (run->out, NULL);
  JsonObject *object = json_node_get_object (root);
  g_autoptr (OndSong) song = ond_test_load_song (output);

  g_assert_cmpint (piped->status, ==, 0);
  ond_assert_contains (piped->out, "note 0 69 127");
  ond_assert_contains (piped->err, "Pitch: A4 +25 cents (446.4 Hz)\n* 1 ");

  g_assert_cmpstr (run->err, ==, "");
  g_assert_cmpstr (json_object_get_string_member (object, "as"), ==, "instrument");
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (object, "pitch_hz"), 446.4, 0.2);
  g_assert_cmpuint (json_array_get_length (json_object_get_array_member (object, "matches")), ==,
                    4);
  g_assert_cmpint (song->revision, ==, OND_REVISION_2);
  g_assert_cmpstr (ond_song_get_channel (song, 0)->name, ==, "Beep");
}

static void
test_command_refusals (void)
{
  g_autofree char *path = ond_test_save_beep ("beep", 69);
  g_autofree char *output = ond_test_dup_scratch_path ("never.eau");
  const struct {
    const char *arguments[4];
    gint status;
    const char *message;
  } cases[] = {
    { { path }, 2, "add -o FILE" },
    { { path, "-o", path }, 2, "this would replace the input" },
    { { path, "-o", "-", "--json" }, 2, "--json needs standard output" },
    { { path, "-o", output, "--as=song" }, 2, "instrument or sound" },
    { { path, "-o", output, "--pick=5" }, 2, "from 1 to 4" },
    { { "-", "-o", output }, 1, "standard input: this is not a recording" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    const char *const *words = cases[i].arguments;
    g_autoptr (GBytes) text = ond_test_parse_hex ("'These are words, and not a sound.'");
    g_autoptr (OndTestRun) run = ond_test_run_cli (*words[0] == '-' ? text : NULL, "match",
                                                   words[0], words[1], words[2], words[3], NULL);

    g_assert_cmpint (run->status, ==, cases[i].status);
    ond_assert_contains (run->err, cases[i].message);
    g_assert_false (g_file_test (output, G_FILE_TEST_EXISTS));
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/match/fm", test_fm);
  g_test_add_func ("/match/fm-near-fraction", test_fm_near_fraction);
  g_test_add_func ("/match/damped", test_damped);
  g_test_add_func ("/match/drum", test_drum);
  g_test_add_func ("/match/chord", test_chord);
  g_test_add_func ("/match/odd", test_odd);
  g_test_add_func ("/match/cancel", test_cancel);
  g_test_add_func ("/match/destinations", test_destinations);
  g_test_add_func ("/match/command", test_command);
  g_test_add_func ("/match/command-refusals", test_command_refusals);

  return g_test_run ();
}
