/* The operations on drum kits, and drums as files. */

#include "codecs/eau/ond-eau.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "ond-test-sound.h"
#include "ond-test.h"

enum {
  KIT = 9
};

/* A kit with a drum for each letter of @names, on the matching one of @keys. */
static OndChannel *
make_kit (OndRevision revision, const char *names, const guint8 *keys)
{
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();
  OndChannel *kit = ond_channel_new (revision, KIT);

  for (guint i = 0; names[i]; i++) {
    OndDrum *drum = ond_kit_drum_new_plain (revision, keys[i]);

    drum->name = g_strndup (&names[i], 1);
    g_ptr_array_add (drums, drum);
  }

  ond_channel_set_mode (kit, mode);
  ond_channel_set_drums (kit, drums);

  return kit;
}

static OndSong *
make_song (OndRevision revision, const char *names, const guint8 *keys)
{
  g_autoptr (OndChannel) kit = make_kit (revision, names, keys);
  OndSong *song = ond_song_new (revision);

  ond_song_set_channel (song, kit);

  return song;
}

static void
assert_drums (const OndChannel *kit, const char *expected)
{
  const GPtrArray *drums = ond_channel_get_drums (kit);
  g_autoptr (GString) actual = g_string_new (NULL);

  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];

    g_string_append_printf (actual, "%s%s%u", i > 0 ? " " : "", drum->name ? drum->name : "",
                            drum->key);
  }

  g_assert_cmpstr (actual->str, ==, expected);
}

static void
test_rearrange (void)
{
  g_autoptr (OndChannel) kit = make_kit (OND_REVISION_1, "abcd", (guint8[]){ 36, 38, 36, 127 });
  g_autoptr (OndChannel) removed = ond_kit_remove (kit, 36);
  g_autoptr (OndChannel) moved = ond_kit_move (kit, 36, 40);
  g_autoptr (OndChannel) swapped = ond_kit_move (kit, 127, 38);
  g_autoptr (OndChannel) doubled = ond_kit_duplicate (removed, 38, 39);
  guint8 key;

  assert_drums (kit, "a36 b38 c36 d127");
  assert_drums (removed, "b38 d127");
  assert_drums (moved, "b38 a40 c40 d127");
  assert_drums (swapped, "a36 c36 d38 b127");
  assert_drums (doubled, "b38 b39 d127");

  g_assert_true (ond_kit_find_free_key (doubled, 38, &key));
  g_assert_cmpuint (key, ==, 40);
  g_assert_true (ond_kit_find_free_key (doubled, 127, &key));
  g_assert_cmpuint (key, ==, 126);
}

static void
test_move_with_notes (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_1, "ab", (guint8[]){ 36, 38 });
  g_autoptr (OndSong) swapped = NULL;
  g_autoptr (OndSong) moved = NULL;
  guint counts[OND_N_KEYS];

  ond_test_add_note (song, KIT, 0, 36, 100, 0);
  ond_test_add_note (song, KIT, 10, 36, 100, 0);
  ond_test_add_note (song, KIT, 20, 38, 100, 0);
  ond_test_add_note (song, KIT, 30, 50, 100, 0);

  swapped = ond_kit_move_with_notes (song, KIT, 36, 38);
  ond_kit_count_notes (swapped, KIT, counts);
  g_assert_cmpuint (counts[36], ==, 1);
  g_assert_cmpuint (counts[38], ==, 2);

  /* Notes that had no drum are given this one. */
  moved = ond_kit_move_with_notes (song, KIT, 36, 50);
  ond_kit_count_notes (moved, KIT, counts);
  g_assert_cmpuint (counts[36], ==, 0);
  g_assert_cmpuint (counts[50], ==, 3);
}

static void
test_missing_and_unused (gconstpointer data)
{
  g_autoptr (OndSong) song =
    make_song (GPOINTER_TO_UINT (data), "abcd", (guint8[]){ 36, 36, 40, 200 });
  g_autoptr (OndSong) pruned = NULL;
  g_autoptr (OndSong) filled = NULL;
  g_autoptr (OndSound) sound = NULL;

  ond_test_add_note (song, KIT, 0, 36, 127, 0);
  ond_test_add_note (song, KIT, 1000, 38, 127, 0);
  ond_test_add_note (song, KIT, 2000, 2, 127, 0);
  g_assert_cmpuint (ond_kit_count_unused (song, KIT), ==, 3);
  g_assert_cmpuint (ond_kit_count_missing (song, KIT), ==, 2);

  pruned = ond_kit_remove_unused (song, KIT);
  filled = ond_kit_add_missing (pruned, KIT);
  assert_drums (ond_song_get_channel (pruned, KIT), "a36");
  g_assert_cmpuint (ond_kit_count_missing (filled, KIT), ==, 0);
  ond_assert_contains (ond_channel_get_drum (ond_song_get_channel (filled, KIT), 38)->name,
                       "Snare");

  sound = ond_test_render_song (filled);

  for (guint second = 0; second < 3; second++)
    g_assert_cmpfloat (ond_test_get_peak (sound, second, second + 0.1), >, 0.05);
}

static void
test_bank_has_no_unused (void)
{
  g_autoptr (OndChannel) kit = make_kit (OND_REVISION_1, "a", (guint8[]){ 36 });
  g_autoptr (OndSong) bank = ond_song_new (OND_REVISION_1);

  kit->id = 0x80;
  ond_song_set_channel (bank, kit);
  g_assert_cmpuint (ond_kit_count_unused (bank, kit->id), ==, 0);
  g_assert_cmpuint (ond_kit_count_missing (bank, kit->id), ==, 0);
}

/* A drum that takes about @size bytes. */
static OndDrum *
make_large_drum (guint8 key, guint size)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (GArray) notes = ond_event_array_new ();

  for (guint i = 0; i < size / 4; i++)
    g_array_append_vals (notes, &(OndEvent){ .key = 60 }, 1);

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);

  return ond_drum_new (key, song);
}

static void
test_size_limit (void)
{
  g_autoptr (OndSong) song = make_song (OND_REVISION_1, "", NULL);
  g_autoptr (OndDrum) large = make_large_drum (1, 64000);
  g_autoptr (OndChannel) full = ond_kit_set (ond_song_get_channel (song, KIT), large);
  g_autoptr (OndChannel) over = ond_kit_duplicate (full, 1, 2);
  g_autoptr (OndChannel) moved = ond_kit_move (over, 2, 3);
  g_autoptr (OndSong) filled = NULL;
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_false (ond_kit_check_limits (over, full, 0, &error));
  ond_assert_contains (error->message, "65535");
  g_assert_true (ond_kit_check_limits (moved, over, 0, NULL));

  ond_song_set_channel (song, full);

  for (guint key = 35; key <= 81; key++)
    ond_test_add_note (song, KIT, 0, key, 100, 0);

  filled = ond_kit_add_missing (song, KIT);
  g_assert_cmpuint (ond_kit_count_missing (filled, KIT), >, 0);
  g_assert_cmpuint (ond_kit_count_missing (filled, KIT), <, 47);
  bytes = ond_eau_write (filled, NULL, NULL, NULL);
  g_assert_nonnull (bytes);
}

static void
test_nesting_limit (void)
{
  g_autoptr (OndChannel) empty = make_kit (OND_REVISION_1, "", NULL);
  g_autoptr (OndSong) inner = make_song (OND_REVISION_1, "a", (guint8[]){ 36 });
  g_autoptr (OndDrum) drum = ond_drum_new (36, inner);
  g_autoptr (OndChannel) kit = ond_kit_set (empty, drum);
  g_autoptr (GError) error = NULL;

  g_assert_cmpuint (ond_kit_get_nesting (inner), ==, 1);
  g_assert_true (ond_kit_check_limits (kit, empty, OND_MAX_NESTING - 2, NULL));
  g_assert_false (ond_kit_check_limits (kit, empty, OND_MAX_NESTING - 1, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
}

static void
test_names (void)
{
  g_autoptr (OndDrum) drum = ond_kit_drum_new_plain (OND_REVISION_1, 38);
  g_autoptr (GString) long_name = g_string_new (NULL);
  g_autofree char *standard = ond_kit_drum_dup_title (drum, 38);
  g_autofree char *by_note = ond_kit_drum_dup_title (NULL, 12);
  g_autofree char *file_name = NULL;

  g_assert_cmpstr (standard, ==, "Acoustic Snare");
  g_assert_cmpstr (by_note, ==, "C0");

  ond_kit_drum_set_name (drum, " hi/lo ");
  file_name = ond_kit_drum_dup_file_name (drum);
  g_assert_cmpstr (file_name, ==, "hi-lo.eau");
  ond_kit_drum_set_name (drum, "  ");
  g_assert_null (drum->name);

  for (guint i = 0; i < 200; i++)
    g_string_append (long_name, "é");

  ond_kit_drum_set_name (drum, long_name->str);
  g_assert_cmpuint (strlen (drum->name), ==, 254);
}

static GFile *
make_scratch_file (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);

  return g_file_new_for_path (path);
}

/* A drum of either revision goes through each format into a kit of this one. */
static void
test_files (gconstpointer data)
{
  static const char *const names[] = { "thud", "thud.eau", "thud.eaut", "thud.mid" };
  const OndRevision revision = GPOINTER_TO_UINT (data);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (names); i++) {
    g_autoptr (OndDrum) drum = ond_kit_drum_new_plain (OND_REVISION_1 + i % 2, 60);
    g_autoptr (GFile) file = make_scratch_file (names[i / 2]);
    g_autoptr (OndSound) before = ond_test_render_song (drum->song);
    g_autoptr (OndSound) after = NULL;
    g_autoptr (OndDrum) loaded = NULL;
    g_autoptr (GError) error = NULL;

    ond_kit_drum_save (drum, file, NULL, &error);
    g_assert_no_error (error);
    loaded = ond_kit_drum_load (file, revision, 40, NULL, &error);
    g_assert_no_error (error);

    g_assert_cmpstr (loaded->name, ==, "thud");
    g_assert_cmpuint (loaded->key, ==, 40);
    g_assert_cmpint (loaded->song->revision, ==, revision);
    g_assert_cmpint (ond_song_get_length (loaded->song), ==, ond_song_get_length (drum->song));
    after = ond_test_render_song (loaded->song);
    g_assert_cmpfloat (ond_test_compare_spectra (after, before), <, -30);
  }
}

static void
test_odd_files (void)
{
  g_autoptr (OndDrum) drum = ond_kit_drum_new_plain (OND_REVISION_1, 60);
  g_autoptr (GFile) aaf_file = make_scratch_file ("thud.aaf");
  g_autoptr (GFile) file = make_scratch_file ("odd");
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndDrum) silent = NULL;
  g_autoptr (GError) error = NULL;

  g_assert_false (ond_kit_drum_save (drum, aaf_file, NULL, &error));
  ond_assert_contains (error->message, "thud.aaf");
  g_clear_error (&error);

  g_assert_true (g_file_set_contents (g_file_peek_path (file), "\1\2\3\4\5", -1, NULL));
  g_assert_null (ond_kit_drum_load (file, OND_REVISION_2, 40, NULL, &error));
  ond_assert_contains (error->message, "odd");

  /* Egg takes an empty file for silence. */
  g_assert_true (g_file_set_contents (g_file_peek_path (file), "", 0, NULL));
  silent = ond_kit_drum_load (file, OND_REVISION_2, 40, report, NULL);
  g_assert_true (ond_song_is_blank (silent->song));
  ond_assert_contains (ond_report_get (report, 0)->message, "silent");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/kits/rearrange", test_rearrange);
  g_test_add_func ("/kits/move-with-notes", test_move_with_notes);
  g_test_add_func ("/kits/bank-has-no-unused", test_bank_has_no_unused);
  g_test_add_func ("/kits/size-limit", test_size_limit);
  g_test_add_func ("/kits/nesting-limit", test_nesting_limit);
  g_test_add_func ("/kits/names", test_names);
  g_test_add_func ("/kits/odd-files", test_odd_files);
  g_test_add_data_func ("/kits/eau1/missing-and-unused", GUINT_TO_POINTER (OND_REVISION_1),
                        test_missing_and_unused);
  g_test_add_data_func ("/kits/eau2/missing-and-unused", GUINT_TO_POINTER (OND_REVISION_2),
                        test_missing_and_unused);
  g_test_add_data_func ("/kits/eau1/files", GUINT_TO_POINTER (OND_REVISION_1), test_files);
  g_test_add_data_func ("/kits/eau2/files", GUINT_TO_POINTER (OND_REVISION_2), test_files);

  return g_test_run ();
}
