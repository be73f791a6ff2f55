/* Problems in an AAF song: what the sound card and its published players cannot do. */

#include "codecs/aaf/ond-aaf.h"
#include "edit/problems/ond-problems-private.h"

#include <glib/gi18n.h>

static void
check_column (OndProblems *self, const OndAafSong *aaf_song, guint column)
{
  OndProblem adsr = { OND_PROBLEM_ADSR_UNREAD, OND_SEVERITY_NOTICE,
                      ond_problem_place_for_song (NULL) };
  OndProblem wave = { OND_PROBLEM_UNKNOWN_WAVE, OND_SEVERITY_NOTICE, adsr.place };
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
  OndTime time = 0;

  adsr.place.channel = wave.place.channel = (gint) column;

  for (guint i = 0; i < n_cells; i++) {
    if (cells[i].kind == OND_CELL_ADSR && adsr.place.time < 0) {
      adsr.place.time = time;
      ond_problems_add (self, &adsr, _ ("An ADSR cell throws every published player out of step"));
    }

    if (cells[i].kind == OND_CELL_WAVE && cells[i].wave >= OND_N_CELL_WAVES &&
        wave.place.time < 0) {
      wave.place.time = time;
      ond_problems_add (self, &wave, _ ("Wave %u is unknown, and plays as a square"),
                        cells[i].wave);
    }

    time += ond_cell_get_ms (&cells[i]) * OND_MILLISECOND;
  }
}

void
ond_problems_check_aaf_song (OndProblems *self, const OndAafSong *aaf_song)
{
  OndProblem problem = { OND_PROBLEM_TOO_MANY_CHANNELS, OND_SEVERITY_WARNING,
                         ond_problem_place_for_song (NULL) };

  problem.place.channel = OND_AAF_CARD_CHANNELS;

  if (aaf_song->columns->len > OND_AAF_CARD_CHANNELS)
    ond_problems_add (self, &problem, _ ("The tune has %u channels, and the sound card only %d"),
                      aaf_song->columns->len, OND_AAF_CARD_CHANNELS);

  for (guint column = 0; column < aaf_song->columns->len; column++)
    check_column (self, aaf_song, column);
}
