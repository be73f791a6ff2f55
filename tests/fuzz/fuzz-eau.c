/* Any bytes as binary EAU of either revision. What is read must survive being written,
 * converted, checked, fixed and played. */

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/eau/ond-eau.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/problems/ond-problems.h"
#include "synth/ond-sound.h"

enum {
  MAX_FIXES = 8,
  MAX_DRUMS_MS = 3000, /* Drums are rendered whole, so more would only slow the search. */
};

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

static OndSong *
read_back (GBytes *bytes, OndRevision revision)
{
  g_autoptr (GError) error = NULL;
  OndSong *song = ond_eau_read (bytes, revision, NULL, &error);

  g_assert_no_error (error);

  return song;
}

/* A second rewrite gives the same bytes. Returns whether the song can be written at all. */
static gboolean
check_writing (const OndSong *song)
{
  g_autoptr (GBytes) first = ond_eau_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) again = first ? read_back (first, song->revision) : NULL;
  g_autoptr (GBytes) second = again ? ond_eau_write (again, NULL, NULL, NULL) : NULL;

  if (!again)
    return FALSE;

  g_assert_true (g_bytes_equal (first, second));
  g_assert_cmpuint (again->channels->len, ==, song->channels->len);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++)
    g_assert_cmpuint (ond_song_count_events (again, lane), ==, ond_song_count_events (song, lane));

  return TRUE;
}

static void
check_conversion (const OndSong *song)
{
  const OndRevision other = song->revision == OND_REVISION_1 ? OND_REVISION_2 : OND_REVISION_1;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) converted = ond_song_convert_revision (song, other, report);
  g_autoptr (GBytes) binary = ond_eau_write (converted, NULL, NULL, NULL);
  g_autoptr (OndSong) from_binary = binary ? read_back (binary, other) : NULL;
  g_autoptr (GBytes) text =
    ond_eau_text_write (other == OND_REVISION_1 ? converted : song, NULL, report, NULL);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) from_text = ond_eau_text_read (text, NULL, &error);

  g_assert_no_error (error);
}

static void
check_problems (const OndSong *song, gboolean can_be_written)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndProblems) problems =
    ond_problems_new (content, &(OndCheckOptions){ .is_sound = TRUE });

  g_assert_cmpint (ond_problems_count (problems, OND_SEVERITY_ERROR) == 0, ==, can_be_written);

  for (guint i = 0; i < MIN (ond_problems_get_length (problems), MAX_FIXES); i++) {
    const OndProblem *problem = ond_problems_get (problems, i);
    g_autofree char *place = ond_problem_dup_place (problem, content);
    g_autoptr (OndSong) fixed = problem->has_fix ? ond_problem_fix (problem, song) : NULL;

    g_assert_true (!fixed || !ond_song_equal (fixed, song));
  }
}

static OndTime
sum_drum_lengths (const OndSong *song)
{
  OndTime sum = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    const GPtrArray *drums = ond_channel_get_drums (song->channels->pdata[i]);

    for (guint j = 0; drums && j < drums->len; j++) {
      const OndDrum *drum = drums->pdata[j];

      sum += ond_song_get_length (drum->song) + sum_drum_lengths (drum->song);
    }
  }

  return sum;
}

static void
check_playing (const OndSong *song, OndLayout layout)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSound) sound =
    ond_sound_new_for_song (song, OND_MIN_RATE, layout, OND_SECOND / 4, &error);

  if (!sound)
    g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = ond_eau_read (bytes, OND_REVISION_1, report, &error);

  g_assert_true (!song != !error);

  if (!song)
    return 0;

  check_problems (song, check_writing (song));
  check_conversion (song);

  if (sum_drum_lengths (song) <= MAX_DRUMS_MS * OND_MILLISECOND)
    check_playing (song, size % 2 ? OND_MONO : OND_STEREO);

  return 0;
}
