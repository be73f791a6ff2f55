/* The built plug-in, in a host, against renders of the same notes. */

#include "convert/bank/ond-bank.h"
#include "convert/ond-format.h"
#include "ond-test-host.h"
#include "ond-test-patch.h"
#include "ond-test.h"

#include <glib/gstdio.h>
#include <locale.h>
#include <signal.h>
#include <sys/stat.h>

#define RATE OND_TEST_RATE
#define BLOCK 256
#define END OND_PARAM_NONE

/* A key's release comes up to two frames later than that of a note whose length is known. */
#define RELEASE_ERROR 2e-3

/* A tremolo and an echo at a tempo of 150, on a sine that is off center. */
static const char song_text[] =
  "tempo 400;\n"
  "chdr { chid 3; trim 90; pan 70; mode fm;\n"
  "  modecfg { levelenv +5 =0xffff +20 =0x8000* +100 =0; }\n"
  "  post { tremolo 0x0080 200 0; delay 0x0040 255 128 128 64 128; } }\n"
  "chdr { chid 5; trim 40; pan 200; mode harsh;\n"
  "  modecfg { shape triangle; levelenv +5 =0xffff +20 =0x8000* +100 =0; } }\n";

static char *
write_file (const char *name, const char *text)
{
  char *path = ond_test_dup_scratch_path (name);

  g_assert_true (g_file_set_contents (path, text, -1, NULL));

  return path;
}

static OndSong *
make_song (OndRevision revision)
{
  g_autofree char *path = write_file ("headers.eaut", song_text);
  g_autoptr (OndSong) headers = ond_test_load_song (path);
  g_autoptr (OndContent) content = ond_content_new_for_song (headers);
  g_autoptr (OndContent) converted =
    ond_content_convert_for_format (content, &ond_format_eau, revision, NULL, NULL, NULL);
  OndSong *song = ond_song_copy (converted->song);

  ond_test_add_note (song, 3, 13, 60, 100, 160);
  ond_test_add_note (song, 5, 51, 67, 64, 208);
  ond_test_add_note (song, 3, 201, 64, 30, 96);
  ond_test_add_wheel (song, 3, 77, 4096);
  ond_test_add_wheel (song, 5, 131, -8192);
  song->end = OND_SECOND;

  return song;
}

/* Compares @actual with @expected from @offset frames on, where that is silent past its end. */
static void
assert_sound (const OndSound *actual, const OndSound *expected, gint64 offset)
{
  double error = 0;

  for (gint64 frame = 0; frame < (gint64) actual->n_frames; frame++) {
    for (guint side = 0; side < OND_STEREO; side++)
      error = MAX (error, ABS (ond_test_get_sample (actual, frame, side) -
                               ond_test_get_sample (expected, frame + offset, side)));
  }

  g_assert_cmpfloat (ond_test_get_peak (actual, 0, ond_test_get_seconds (actual)), >, 0.02);
  g_assert_cmpfloat (error, <, RELEASE_ERROR);
}

static void
assert_plays_like (OndTestHost *host, const OndSong *song)
{
  g_autoptr (OndSound) actual = ond_test_host_run (host, 0.5);
  g_autoptr (OndSound) expected =
    ond_sound_new_for_song (song, actual->rate, OND_STEREO, OND_SECOND, NULL);

  assert_sound (actual, expected, 0);
}

static void
assert_plays (OndTestHost *host, const OndSong *song)
{
  ond_test_host_restart (host);
  ond_test_host_send_song (host, song);
  assert_plays_like (host, song);
}

static void
wait_for_reload (OndTestHost *host)
{
  ond_sound_free (ond_test_host_run (host, 0.3));
}

/* Checks that the log is one line with @text, and empties it. */
static void
assert_logged (OndTestHost *host, const char *text)
{
  GString *log = ond_test_host_get_inbox (host)->log;

  ond_assert_contains (log->str, text);
  g_assert_cmpstr (strchr (log->str, '\n'), ==, "\n");
  g_string_truncate (log, 0);
}

static void
test_formats (void)
{
  static const char *const names[] = { "song.eau", "song.eaut", "song.mid" };
  g_autoptr (OndTestHost) host = ond_test_host_new (RATE, BLOCK);

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_autoptr (OndSong) song = make_song (revision);

    for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
      g_autofree char *path = ond_test_save_song (song, names[i]);

      /* The file's own notes stay silent, and so do programs and a channel without a header. */
      ond_test_host_open (host, path);
      ond_test_host_send_midi (host, 0, 0xc3, 40, -1);
      ond_test_host_send_midi (host, 0, 0x90, 60, 100);
      assert_plays (host, song);
      g_assert_cmpstr (ond_test_host_get_inbox (host)->path, ==, path);
    }
  }

  g_assert_cmpstr (ond_test_host_get_inbox (host)->log->str, ==, "");
}

static void
test_demo (void)
{
  const char *path = g_test_get_filename (G_TEST_DIST, "data", "demos", "night-shift.eaut", NULL);
  g_autoptr (OndSong) song = ond_test_load_song (path);
  g_autoptr (OndTestHost) host = ond_test_host_new (RATE, BLOCK);
  g_autoptr (OndSound) expected =
    ond_sound_new_for_song (song, RATE, OND_STEREO, 12 * OND_SECOND, NULL);
  g_autoptr (OndSound) actual = NULL;

  ond_test_host_open (host, path);
  ond_test_host_send_song (host, song);
  actual = ond_test_host_run (host, 12);
  g_assert_cmpfloat (ond_test_compare_spectra (actual, expected), <, -50);
}

static void
test_aaf (void)
{
  const OndCell cells[] = {
    { OND_CELL_WAVE, .wave = OND_CELL_WAVE_SINE },
    { OND_CELL_VOLUME, .volume = 100 },
    { OND_CELL_NOTE, .hz = 440, .ms = 1000 },
  };
  g_autoptr (OndAafSong) song = ond_aaf_song_new (2);
  g_autoptr (OndTestHost) host = ond_test_host_new (RATE, BLOCK);
  g_autofree char *path = ond_test_dup_scratch_path ("tune.aaf");
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndContent) content = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndSound) expected = NULL;
  g_autoptr (OndSound) silence = NULL;
  g_autoptr (OndSound) actual = NULL;

  ond_aaf_song_set_cells (song, 1, cells, G_N_ELEMENTS (cells));
  content = ond_content_new_for_aaf_song (song);
  bytes = ond_format_aaf.write (content, &(OndWriteOptions){ 0 }, NULL, NULL);
  g_assert_true (ond_file_save_bytes (file, bytes, NULL));
  expected = ond_test_render_aaf_song (song);

  ond_test_host_open (host, path);
  ond_test_host_send_position (host, 0, 100, 1);
  silence = ond_test_host_run (host, 0.1);
  g_assert_cmpfloat (ond_test_get_peak (silence, 0, 0.1), ==, 0);

  ond_test_host_send_midi (host, 0, 0x91, 69, 127);
  actual = ond_test_host_run (host, 0.5);
  assert_sound (actual, expected, 0);
}

static void
test_rates_and_blocks (void)
{
  static const guint cases[][2] = { { 8000, 1 }, { 44100, 37 }, { 96000, 100000 } };
  g_autoptr (OndSong) song = make_song (OND_REVISION_2);
  g_autofree char *path = ond_test_save_song (song, "song.eau");
  g_autoptr (GPtrArray) hosts =
    g_ptr_array_new_with_free_func ((GDestroyNotify) ond_test_host_free);

  /* The instances exist together. */
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_ptr_array_add (hosts, ond_test_host_new (cases[i][0], cases[i][1]));
    ond_test_host_open (hosts->pdata[i], path);
  }

  for (guint i = 0; i < hosts->len; i++)
    assert_plays (hosts->pdata[i], song);
}

static void
test_rates_beyond_the_synth (void)
{
  static const guint rates[] = { 3000, 705600 };
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autofree char *path = ond_test_save_song (song, "sine.eau");

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++) {
    g_autoptr (OndTestHost) host = ond_test_host_new (rates[i], 10000);
    g_autoptr (OndSound) sound = NULL;

    ond_test_host_open (host, path);
    ond_test_host_send_midi (host, rates[i] / 20, 0x90, 69, 127);
    sound = ond_test_host_run (host, 0.2);
    g_assert_cmpfloat (ond_test_get_peak (sound, 0, 0.049), ==, 0);
    g_assert_cmpfloat (ond_test_get_peak (sound, 0.05, 0.053), >, 0.5);
    g_assert_cmpfloat_with_epsilon (ond_test_get_pitch (sound, 0.06, 0.2), 440, 0.5);
  }
}

static OndTestHost *
open_song (const OndSong *song, const char *name)
{
  g_autofree char *path = ond_test_save_song (song, name);
  OndTestHost *host = ond_test_host_new (RATE, BLOCK);

  ond_test_host_open (host, path);

  return host;
}

static void
test_every_frame (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 1000);
  g_autoptr (OndTestHost) host = open_song (song, "sine.eau");
  g_autoptr (OndSound) expected = ond_test_render_song (song);

  for (gint64 frame = BLOCK - 2; frame < BLOCK + 2; frame++) {
    g_autoptr (OndSound) actual = NULL;

    ond_test_host_restart (host);
    ond_test_host_send_midi (host, frame, 0x90, 69, 127);
    actual = ond_test_host_run (host, 0.02);
    assert_sound (actual, expected, -frame);
  }
}

static void
test_keys (void)
{
  static const struct {
    guint8 status;
    int first;
    int second;
    gboolean sounds; /* Afterwards. */
  } steps[] = {
    /* Two notes of one key overlap. */
    { 0x90, 69, 127, TRUE },
    { 0x90, 69, 127, TRUE },
    { 0x80, 69, 0, TRUE },
    { 0x90, 69, 0, FALSE },
    /* The pedal holds only its own channel. */
    { 0xb0, 64, 127, FALSE },
    { 0x90, 69, 127, TRUE },
    { 0x80, 69, 0, TRUE },
    { 0xb1, 64, 0, TRUE },
    { 0xb0, 64, 0, FALSE },
    /* All Notes Off and a reset forget the notes that were held. */
    { 0x90, 69, 127, TRUE },
    { 0x90, 69, 127, TRUE },
    { 0xb0, 123, 0, FALSE },
    { 0x90, 69, 127, TRUE },
    { 0x80, 69, 0, FALSE },
    { 0x90, 69, 127, TRUE },
    { 0xff, 0, -1, FALSE },
    /* These are not valid. */
    { 0x90, 69, -1, FALSE },
    { 0x90, 200, 127, FALSE },
    { 0x10, 69, 127, FALSE },
  };
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (OndTestHost) host = open_song (song, "sine.eau");

  for (guint i = 0; i < G_N_ELEMENTS (steps); i++) {
    g_autoptr (OndSound) sound = NULL;

    ond_test_host_send_midi (host, 0, steps[i].status, steps[i].first, steps[i].second);
    sound = ond_test_host_run (host, 0.03);
    g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, 0.02, 0.03), steps[i].sounds, 0.01);
  }
}

static void
test_transport (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (OndTestHost) host = NULL;
  g_autoptr (OndSound) expected = NULL;
  g_autoptr (OndSound) actual = NULL;
  const gint64 start = ond_ms_to_frames (333, RATE);

  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_1, OND_KIND_TREMOLO, OND_PARAM_PERIOD,
                                                 0x100, OND_PARAM_DEPTH, 255, END),
                           NULL);
  ond_test_add_note (song, 0, 333, 69, 127, 1000);
  expected = ond_test_render_song (song);
  host = open_song (song, "tremolo.eau");

  ond_test_host_send_position (host, 0, 0, 0);
  ond_sound_free (ond_test_host_run (host, 0.1));
  ond_test_host_send_position (host, 0, start, 1);
  ond_test_host_send_midi (host, 0, 0x90, 69, 127);
  ond_test_host_send_position (host, 1000, start + 1000, 1);
  actual = ond_test_host_run (host, 0.5);
  assert_sound (actual, expected, start);
}

static void
add_instrument (OndSong *song, guint8 channel, const OndSong *bank, guint8 id)
{
  g_autoptr (OndChannel) copy = ond_channel_copy (ond_song_get_channel (bank, id));

  copy->id = channel;
  ond_song_set_channel (song, copy);
}

/* @bank is what @host plays, @extra_id is in its second half, and kit number 8 is @kit_id. */
static void
check_programs (OndTestHost *host, const OndSong *bank, guint8 extra_id, guint8 kit_id)
{
  g_autoptr (OndSong) song = ond_song_new (bank->revision);

  /* Two channels share program 0, with one key and different wheels. */
  add_instrument (song, 0, bank, 0);
  add_instrument (song, 1, bank, 0);
  add_instrument (song, 2, bank, 73);
  add_instrument (song, 3, bank, extra_id);
  add_instrument (song, 9, bank, kit_id);
  ond_test_add_wheel (song, 1, 0, 4096);
  song->end = OND_SECOND;

  for (guint channel = 0; channel < 4; channel++)
    ond_test_add_note (song, channel, 0, 60, 100, 96 + 64 * channel);

  ond_test_add_note (song, 9, 100, 38, 100, 16);

  ond_test_host_restart (host);
  ond_test_host_send_midi (host, 0, 0xc2, 73, -1);
  ond_test_host_send_midi (host, 0, 0xb3, 32, 1);
  ond_test_host_send_midi (host, 0, 0xc3, extra_id - 128, -1);
  ond_test_host_send_midi (host, 0, 0xc9, 8, -1);
  ond_test_host_send_song (host, song);
  /* A held note keeps its instrument, and still gets its note-off. */
  ond_test_host_send_midi (host, 100, 0xc2, 5, -1);
  assert_plays_like (host, song);
}

static void
test_builtin_banks (void)
{
  g_autoptr (OndTestHost) host = ond_test_host_new (RATE, BLOCK);

  check_programs (host, ond_bank_get_song (OND_REVISION_1), 0xb0, 0x80);
  ond_test_host_load_preset (host, OND_TEST_LV2_URI "#eau2-bank");
  check_programs (host, ond_bank_get_song (OND_REVISION_2), 0xdd, 0x88);
  ond_test_host_load_preset (host, OND_TEST_LV2_URI "#eau1-bank");
  check_programs (host, ond_bank_get_song (OND_REVISION_1), 0xb0, 0x80);
}

static void
test_bank_file (void)
{
  const OndSong *builtin = ond_bank_get_song (OND_REVISION_1);
  g_autoptr (OndSong) bank = ond_song_new (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndTestHost) host = NULL;
  g_autofree char *state = NULL;

  add_instrument (bank, 16, builtin, 11);
  add_instrument (bank, 40, builtin, 73);
  host = open_song (bank, "bank.eau");

  /* Programs that the bank lacks play its nearest, even on the drum channel. */
  add_instrument (song, 0, builtin, 73);
  add_instrument (song, 9, builtin, 11);
  ond_test_add_note (song, 0, 0, 72, 100, 200);
  ond_test_add_note (song, 9, 0, 60, 100, 200);
  song->end = OND_SECOND;
  ond_test_host_send_midi (host, 0, 0xc0, 41, -1);
  assert_plays (host, song);

  state = ond_test_host_save (host);
  g_clear_pointer (&host, ond_test_host_free);
  host = ond_test_host_new (RATE, BLOCK);
  ond_test_host_restore (host, state);
  assert_plays (host, song);
}

static void
test_reload (void)
{
  g_autoptr (OndSong) song = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (OndTestHost) host = open_song (song, "live.eau");
  OndTestHostInbox *inbox = ond_test_host_get_inbox (host);
  g_autoptr (OndSound) steady = NULL;

  ond_test_host_send_midi (host, 0, 0x90, 69, 127);
  steady = ond_test_host_run (host, 0.05);

  for (guint trim = 51; trim <= 255; trim += 102) {
    const guint n_changes = inbox->n_changes;
    g_autoptr (OndSound) sound = NULL;

    ond_test_patch_set_mix (song, trim, OND_PAN_CENTER);
    g_free (ond_test_save_song (song, "live.eau"));
    sound = ond_test_host_run (host, 0.3);
    g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, 0.25, 0.3), trim / 255.0, 0.01);
    g_assert_cmpfloat (ond_test_get_largest_step (sound, 0, 0.3), <,
                       1.05 * ond_test_get_largest_step (steady, 0.01, 0.05));
    g_assert_cmpuint (inbox->n_changes, ==, n_changes + 1);
  }

  g_clear_pointer (&inbox->path, g_free);
  ond_test_host_send_get (host);
  ond_sound_free (ond_test_host_run (host, 0));
  g_assert_true (g_str_has_suffix (inbox->path, "/live.eau"));
}

static void
test_many_files_at_once (void)
{
  g_autoptr (OndSong) sine = ond_test_patch_sine (OND_REVISION_1, 0);
  g_autoptr (OndSong) song = make_song (OND_REVISION_1);
  g_autoptr (OndTestHost) host = open_song (sine, "sine.eau");
  g_autofree char *first = ond_test_save_song (song, "first.eau");
  g_autofree char *second = ond_test_save_song (song, "second.eau");

  /* The second shares every channel with the first, which never reaches the engine. */
  ond_test_host_send_path (host, first);
  ond_test_host_open (host, second);
  ond_test_host_send_song (host, song);
  assert_plays_like (host, song);
}

static void
test_bad_files (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_1);
  g_autoptr (OndSong) sine = ond_test_patch_sine (OND_REVISION_1, 1000);
  g_autoptr (OndTestHost) host = open_song (song, "bad.eaut");
  g_autofree char *path = write_file ("bad.eaut", "chdr { trim loud; }");
  g_autofree char *pipe = ond_test_dup_scratch_path ("pipe");

  wait_for_reload (host);
  wait_for_reload (host);
  assert_logged (host, "bad.eaut:1:13: ");

  g_free (write_file ("bad.eaut", ""));
  wait_for_reload (host);
  assert_logged (host, "bad.eaut: the file has no instruments");

  g_assert_no_errno (g_remove (path));
  wait_for_reload (host);
  assert_logged (host, "bad.eaut: No such file");

  g_assert_no_errno (mkfifo (pipe, 0600));
  ond_test_host_open (host, pipe);
  assert_logged (host, "pipe: this is not a file");
  assert_plays (host, song);

  /* A file that was missing when it was chosen loads when it appears. */
  ond_test_host_open (host, path);
  g_free (ond_test_save_song (sine, "bad.eaut"));
  wait_for_reload (host);
  assert_plays (host, sine);
}

static void
test_state (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_2);
  g_autoptr (OndSong) edited = ond_test_patch_sine (OND_REVISION_1, 1000);
  g_autoptr (OndTestHost) host = open_song (song, "möved 100%.eau");
  g_autofree char *path = ond_test_dup_scratch_path ("möved 100%.eau");
  g_autofree char *state = ond_test_host_save (host);

  /* This unloads the module. */
  g_clear_pointer (&host, ond_test_host_free);
  g_assert_no_errno (g_remove (path));

  /* The first block has the instruments, and they last through another save. */
  for (guint i = 0; i < 2; i++) {
    g_autoptr (OndTestHost) later = ond_test_host_new (RATE, BLOCK);

    ond_test_host_restore (later, state);
    ond_test_host_send_song (later, song);
    assert_plays_like (later, song);
    assert_logged (later, "100%.eau: No such file");
    g_assert_cmpstr (ond_test_host_get_inbox (later)->path, ==, path);
    g_assert_cmpuint (ond_test_host_get_inbox (later)->n_changes, ==, 0);
    g_free (state);
    state = ond_test_host_save (later);
  }

  /* A file that was edited while the project was closed wins. */
  g_free (ond_test_save_song (edited, "möved 100%.eau"));
  host = ond_test_host_new (RATE, BLOCK);
  ond_test_host_restore (host, state);
  assert_plays (host, edited);
}

static void
restore_properties (OndTestHost *host, const char *properties)
{
  g_autofree char *turtle =
    g_strdup_printf ("@prefix ond: <urn:ondine:instrument#> .\n"
                     "@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .\n"
                     "<urn:ondine:test-state> a <http://lv2plug.in/ns/ext/presets#Preset> ;\n"
                     "  <http://lv2plug.in/ns/lv2core#appliesTo> <urn:ondine:instrument> ;\n"
                     "  <http://lv2plug.in/ns/ext/state#state> [ %s ] .\n",
                     properties);

  ond_test_host_restore (host, turtle);
}

static void
test_stored_states (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_1);
  g_autoptr (OndSong) flute = ond_song_new (OND_REVISION_1);
  g_autoptr (OndTestHost) host = ond_test_host_new (RATE, BLOCK);

  /* As the first release wrote it, with a property from a later one. */
  restore_properties (
    host,
    "ond:version \"1\"^^xsd:int ; ond:revision \"1\"^^xsd:int ;"
    "ond:later true ; ond:instruments \"AEVBVQAAAAIBkENIRFIAAAAzA1pGAgAcAAAAAAQTAAX//wAUgAAAZAAAAAAAAADIAAD/AAAPAwQAgMgAAQcAQP+AgECAQ0hEUgAAABsFKMgDABMDBBMABf//ABSAAABkAAAAAADIAAA=\"^^xsd:base64Binary");
  assert_plays (host, song);

  restore_properties (host, "ond:version \"2\"^^xsd:int");
  assert_logged (host, "later version");
  assert_plays (host, song);

  restore_properties (host, "ond:revision \"x\" ; ond:file 3 ;"
                            "ond:programs \"SQ==\"^^xsd:base64Binary ;"
                            "ond:instruments \"AEVBVf///w==\"^^xsd:base64Binary");
  assert_logged (host, "the saved state: ");
  add_instrument (flute, 0, ond_bank_get_song (OND_REVISION_1), 73);
  ond_test_add_note (flute, 0, 0, 72, 100, 1000);
  assert_plays (host, flute);
}

static guint
count_threads (void)
{
  g_autoptr (GDir) tasks = g_dir_open ("/proc/self/task", 0, NULL);
  guint n_threads = 0;

  while (tasks && g_dir_read_name (tasks))
    n_threads++;

  return n_threads;
}

/* This runs in a process of its own, which has not used GIO. */
static void
test_leaves_the_host_alone (void)
{
  g_autofree char *path = NULL;
  struct sigaction before[SIGSYS] = { 0 };
  guint n_threads;

  if (!g_test_subprocess ()) {
    g_test_trap_subprocess (NULL, 0, G_TEST_SUBPROCESS_INHERIT_STDERR);
    g_test_trap_assert_passed ();
    return;
  }

  path = write_file ("song.eaut", song_text);
  n_threads = count_threads ();
  g_assert_true (signal (SIGPIPE, SIG_DFL) != SIG_ERR);

  for (int number = 1; number < SIGSYS; number++)
    sigaction (number, NULL, &before[number]);

  for (guint i = 0; i < 2; i++) {
    g_autoptr (OndTestHost) host = ond_test_host_new (RATE, BLOCK);

    ond_test_host_open (host, path);
    wait_for_reload (host);
    ond_test_host_open (host, g_get_tmp_dir ());
    assert_logged (host, "this is not a file");
  }

  g_assert_cmpuint (count_threads (), ==, n_threads);
  g_assert_cmpstr (setlocale (LC_ALL, NULL), ==, "C");

  for (int number = 1; number < SIGSYS; number++) {
    struct sigaction after = { 0 };

    sigaction (number, NULL, &after);
    g_assert_true (after.sa_handler == before[number].sa_handler);
  }
}

/* Returns the output of a shell command that runs in the bundle, and must succeed. */
static char *
run_in_bundle (const char *command)
{
  g_autofree char *bundle = ond_test_dup_bundle_path ("");
  const char *arguments[] = { "/bin/sh", "-c", command, NULL };
  char *output;
  int status;

  g_assert_true (g_spawn_sync (bundle, (char **) arguments, NULL, G_SPAWN_DEFAULT, NULL, NULL,
                               &output, NULL, &status, NULL));
  g_assert_cmpint (status, ==, 0);

  return output;
}

static void
test_module (void)
{
  g_autofree char *symbols = run_in_bundle ("nm --dynamic --defined-only --format=just ondine.so");
  g_autofree char *libraries = run_in_bundle ("ldd ondine.so");
  g_autofree char *flags = run_in_bundle ("readelf --dynamic ondine.so");

  g_assert_cmpstr (symbols, ==, "lv2_descriptor\n");
  ond_assert_contains (flags, "NODELETE");
  ond_assert_contains (libraries, "libglib");
  g_assert_false (g_regex_match_simple ("lib(gtk|adwaita|rtmidi|asound|jack)", libraries, 0, 0));
}

static void
test_turtle (void)
{
  g_autofree char *validator = g_find_program_in_path ("sord_validate");
  g_autofree char *output = NULL;

  if (!validator) {
    g_test_skip ("sord_validate is not installed");
    return;
  }

  output = run_in_bundle ("lv2_validate *.ttl 2>&1");
  ond_assert_contains (output, "Found 0 errors");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/lv2/formats", test_formats);
  g_test_add_func ("/lv2/demo", test_demo);
  g_test_add_func ("/lv2/aaf", test_aaf);
  g_test_add_func ("/lv2/rates-and-blocks", test_rates_and_blocks);
  g_test_add_func ("/lv2/rates-beyond-the-synth", test_rates_beyond_the_synth);
  g_test_add_func ("/lv2/every-frame", test_every_frame);
  g_test_add_func ("/lv2/keys", test_keys);
  g_test_add_func ("/lv2/transport", test_transport);
  g_test_add_func ("/lv2/builtin-banks", test_builtin_banks);
  g_test_add_func ("/lv2/bank-file", test_bank_file);
  g_test_add_func ("/lv2/reload", test_reload);
  g_test_add_func ("/lv2/many-files-at-once", test_many_files_at_once);
  g_test_add_func ("/lv2/bad-files", test_bad_files);
  g_test_add_func ("/lv2/state", test_state);
  g_test_add_func ("/lv2/stored-states", test_stored_states);
  g_test_add_func ("/lv2/leaves-the-host-alone", test_leaves_the_host_alone);
  g_test_add_func ("/lv2/module", test_module);
  g_test_add_func ("/lv2/turtle", test_turtle);

  return g_test_run ();
}
