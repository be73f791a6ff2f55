/* What is written is read back the same, and written again gives the same bytes. */

#include "codecs/eau/ond-eau.h"
#include "convert/ond-format.h"
#include "ond-test-random.h"
#include "ond-test.h"

static void
assert_round_trip (const OndSong *song)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = ond_eau_write (song, NULL, NULL, &error);
  g_autoptr (OndSong) again = NULL;
  g_autoptr (GBytes) bytes_again = NULL;

  g_assert_no_error (error);
  again = ond_eau_read (bytes, song->revision, NULL, &error);
  g_assert_no_error (error);
  g_assert_true (ond_song_equal (song, again));

  bytes_again = ond_eau_write (again, NULL, NULL, &error);
  ond_assert_same_bytes (bytes, bytes_again);
}

static void
test_random_songs (gconstpointer data)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);

  for (guint i = 0; i < 300; i++) {
    g_autoptr (OndSong) song = ond_test_random_song (rand, GPOINTER_TO_UINT (data));

    assert_round_trip (song);
  }
}

static void
test_real_files (void)
{
  g_autofree char *folder = ond_test_dup_shared_path (".");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*") : NULL;
  guint n_songs = 0;

  if (!paths)
    return;

  for (guint i = 0; i < paths->len; i++) {
    g_autoptr (GBytes) bytes = ond_test_load_bytes (paths->pdata[i]);
    g_autoptr (OndSong) song = NULL;

    if (!ond_format_eau.recognize (bytes))
      continue;

    g_test_message ("%s", (const char *) paths->pdata[i]);
    song = ond_test_load_song (paths->pdata[i]);

    /* EAU 2 needs a delay, so a song of no length gains a millisecond. */
    if (song->revision == OND_REVISION_2 && song->end == 0 &&
        ond_song_count_events (song, OND_LANE_NOTES) == 0)
      song->end = OND_MILLISECOND;

    assert_round_trip (song);
    n_songs++;
  }

  g_assert_cmpuint (n_songs, >, 200);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/eau/round-trip/random-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_random_songs);
  g_test_add_data_func ("/eau/round-trip/random-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_random_songs);
  g_test_add_func ("/eau/round-trip/real-files", test_real_files);

  return g_test_run ();
}
