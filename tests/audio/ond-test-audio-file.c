#include "ond-test-audio-file.h"

#include "ond-test-patch.h"
#include "ond-test.h"

#include <glib/gstdio.h>
#include <math.h>

OndSound *
ond_test_load_audio (const char *path, SF_INFO *info)
{
  OndSound *sound = g_new0 (OndSound, 1);
  SF_INFO found = { 0 };
  SNDFILE *file = sf_open (path, SFM_READ, &found);

  if (!file)
    g_error ("%s: %s", path, sf_strerror (NULL));

  /* FLAC writes a length of 0 for "unknown". */
  if (found.frames == SF_COUNT_MAX)
    found.frames = 0;

  sound->rate = (guint) found.samplerate;
  sound->layout = found.channels;
  sound->n_frames = (gsize) found.frames;
  sound->samples = g_new (float, sound->n_frames * sound->layout);
  g_assert_cmpint (sf_readf_float (file, sound->samples, found.frames), ==, found.frames);
  sf_close (file);

  if (info)
    *info = found;

  return sound;
}

static double
get_sample (const OndSound *sound, gsize frame, guint side)
{
  return frame < sound->n_frames ? sound->samples[frame * sound->layout + side] : 0;
}

double
ond_test_get_difference (const OndSound *a,
                         gsize a_first,
                         const OndSound *b,
                         gsize b_first,
                         gsize n_frames)
{
  double largest = 0;

  g_assert_cmpint (a->layout, ==, b->layout);

  for (gsize i = 0; i < n_frames; i++) {
    for (guint side = 0; side < a->layout; side++)
      largest =
        MAX (largest, fabs (get_sample (a, a_first + i, side) - get_sample (b, b_first + i, side)));
  }

  return largest;
}

static void
add_channel (OndSong *song, guint8 id, const char *name, guint8 pan)
{
  g_autoptr (OndChannel) channel = ond_channel_new (song->revision, id);
  g_autoptr (OndModule) mode = ond_module_new (song->revision, OND_ROLE_MODE, OND_KIND_HARSH);

  ond_channel_set_mode (channel, mode);
  ond_name_set (&channel->name, name);
  channel->pan = pan;
  ond_song_set_channel (song, channel);
}

OndSong *
ond_test_new_duet (void)
{
  OndSong *song = ond_song_new (OND_REVISION_1);

  add_channel (song, 0, "Lead", 0x80);
  add_channel (song, 3, "Bass", 0x30);
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_1, OND_KIND_DELAY, OND_PARAM_PERIOD,
                                                 OND_FIXED_ONE / 4, OND_PARAM_FEEDBACK, 0x40,
                                                 OND_PARAM_NONE),
                           NULL);
  ond_test_add_note (song, 0, 0, 69, 100, 100);
  ond_test_add_note (song, 0, 500, 72, 100, 100);
  ond_test_add_note (song, 0, 900, 76, 127, 80);
  ond_test_add_note (song, 3, 0, 45, 100, 200);
  ond_test_add_note (song, 3, 600, 48, 100, 200);
  song->loop = 400 * OND_MILLISECOND;
  song->end = OND_SECOND;

  return song;
}

OndSong *
ond_test_new_unplayable_song (void)
{
  OndSong *song = ond_test_new_duet ();

  ond_song_set_tempo_ms (song, OND_MAX_TEMPO_MS);
  ond_test_patch_set_post (song,
                           ond_test_patch_stage (OND_REVISION_1, OND_KIND_DELAY, OND_PARAM_PERIOD,
                                                 G_MAXUINT16, OND_PARAM_NONE),
                           NULL);

  return song;
}

static gint
compare_names (gconstpointer a, gconstpointer b)
{
  return strcmp (*(const char *const *) a, *(const char *const *) b);
}

static char *
dup_listing (const char *folder)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  while ((name = g_dir_read_name (dir)))
    g_ptr_array_add (names, g_strdup (name));

  g_ptr_array_sort (names, compare_names);

  return g_strjoinv ("|", (char **) names->pdata);
}

gboolean
ond_test_has_listing (const char *folder, const char *names)
{
  g_autofree char *listing = dup_listing (folder);

  return g_str_equal (listing, names);
}

void
ond_test_assert_listing (const char *folder, const char *names)
{
  g_autofree char *listing = dup_listing (folder);

  g_assert_cmpstr (listing, ==, names);
}

char *
ond_test_dup_new_folder (void)
{
  char *path = ond_test_dup_scratch_path ("folder-XXXXXX");

  g_assert_nonnull (g_mkdtemp (path));

  return path;
}
