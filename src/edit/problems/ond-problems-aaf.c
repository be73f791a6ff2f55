/* ond-problems-aaf.c: finds and fixes the problems of an AAF song. */

#include "codecs/aaf/ond-aaf.h"
#include "convert/aaf/ond-aaf-mix.h"
#include "convert/aaf/ond-aaf-published.h"
#include "edit/problems/ond-problems-private.h"
#include "model/ond-sound-card.h"

#include <glib/gi18n.h>

/* Each kind is listed once for a column, at its first cell. */
typedef struct {
  OndProblems *problems;
  OndProblemPlace place;
  gboolean is_listed[OND_N_PROBLEM_KINDS];
} ColumnCheck;

/* Only the warnings among these have a fix. */
static void
add_once (ColumnCheck *self, OndProblemKind kind, OndSeverity severity, const char *message)
{
  const OndProblem problem = { kind, severity, self->place,
                               .has_fix = severity == OND_SEVERITY_WARNING };

  if (!self->is_listed[kind])
    ond_problems_add (self->problems, &problem, "%s", message);

  self->is_listed[kind] = TRUE;
}

static void
check_envelope (ColumnCheck *self, const OndAdsr *adsr)
{
  if (!self->is_listed[OND_PROBLEM_ADSR_UNREAD])
    add_once (
      self, OND_PROBLEM_ADSR_UNREAD, OND_SEVERITY_NOTICE,
      _ ("An ADSR cell needs Ondine’s player, and throws every published player out of step"));

  if (ond_card_is_silenced_by (adsr))
    add_once (self, OND_PROBLEM_ATTACK_WITHOUT_DECAY, OND_SEVERITY_WARNING,
              _ ("An attack with a decay of 0 can silence the sound card"));

  if (ond_card_never_releases (adsr))
    add_once (self, OND_PROBLEM_ENDLESS_RELEASE, OND_SEVERITY_WARNING,
              _ ("A release with a sustain of 0 never stops on the sound card"));
}

static void
check_column (OndProblems *problems, const OndAafSong *aaf_song, guint column)
{
  ColumnCheck self = { problems, ond_problem_place_for_song (NULL) };
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  self.place.channel = (gint) column;
  self.place.time = 0;

  for (guint i = 0; i < n_cells; i++) {
    if (cells[i].kind == OND_CELL_ADSR)
      check_envelope (&self, &cells[i].adsr);

    if (cells[i].kind == OND_CELL_WAVE && cells[i].wave >= OND_N_CELL_WAVES &&
        !self.is_listed[OND_PROBLEM_UNKNOWN_WAVE]) {
      g_autofree char *message =
        g_strdup_printf (_ ("Wave %u is unknown, and plays as a square"), cells[i].wave);

      add_once (&self, OND_PROBLEM_UNKNOWN_WAVE, OND_SEVERITY_NOTICE, message);
    }

    self.place.time += ond_cell_get_ms (&cells[i]) * OND_MILLISECOND;
  }
}

static void
check_published_players (OndProblems *self, const OndAafSong *aaf_song)
{
  const gint64 overflow_ms = ond_aaf_song_find_overflow (aaf_song);
  OndProblem overflow = { OND_PROBLEM_QUEUE_OVERFLOW, OND_SEVERITY_WARNING,
                          ond_problem_place_for_song (NULL) };
  OndProblem skipped = { OND_PROBLEM_FIRST_CELL_SKIPPED, OND_SEVERITY_NOTICE, overflow.place,
                         .has_fix = TRUE };

  overflow.place.time = overflow_ms * OND_MILLISECOND;
  skipped.place.time = 0;

  if (overflow_ms >= 0)
    ond_problems_add (self, &overflow,
                      _ ("The published players drop notes here, as their queue is full"));

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    skipped.place.channel = (gint) column;

    if (ond_aaf_song_starts_with_command (aaf_song, column))
      ond_problems_add (self, &skipped,
                        _ ("The published player skips a command that is a channel’s first cell"));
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

  if (ond_aaf_summarize (aaf_song).level != OND_AAF_LEVEL_FULL)
    check_published_players (self, aaf_song);
}

/* Changes the envelopes that have the fault of @kind. A decay over the whole note gets the length
 * of the first note that it applies to. */
static OndAafSong *
fix_envelopes (const OndAafSong *aaf_song, guint column, OndProblemKind kind)
{
  g_autoptr (GArray) cells = ond_aaf_song_dup_array (aaf_song, column);
  OndAafSong *edited = ond_aaf_song_copy (aaf_song);
  guint note_ms = 0;

  for (guint i = cells->len; i-- > 0;) {
    OndCell *cell = &g_array_index (cells, OndCell, i);

    if (cell->kind == OND_CELL_NOTE)
      note_ms = cell->ms;
    else if (cell->kind == OND_CELL_ADSR && kind == OND_PROBLEM_ENDLESS_RELEASE)
      cell->adsr.release_ms = ond_card_make_safe (cell->adsr, note_ms).release_ms;
    else if (cell->kind == OND_CELL_ADSR)
      cell->adsr.decay_ms = ond_card_make_safe (cell->adsr, note_ms).decay_ms;
  }

  ond_aaf_song_set_array (edited, column, cells);

  return edited;
}

OndAafSong *
ond_problem_fix_aaf_song (const OndProblem *self, const OndAafSong *aaf_song)
{
  g_assert (self->has_fix);

  if (self->kind == OND_PROBLEM_CARD_CLIPPING)
    return ond_aaf_song_fit_volumes (aaf_song, NULL);

  if (self->kind == OND_PROBLEM_FIRST_CELL_SKIPPED)
    return ond_aaf_song_add_leading_rests (aaf_song);

  return fix_envelopes (aaf_song, (guint) self->place.channel, self->kind);
}
