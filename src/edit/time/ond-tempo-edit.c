#include "edit/time/ond-tempo-edit.h"

#include "model/ond-quantized-event.h"

#include <math.h>

/* Far finer than any snap, and coarser than the error in a typed or stored beat. */
#define SAME_BEAT 1e-4

/* Copies @grid with @tempo and @signature, either of which may be %NULL, replacing the changes at
 * their beats. If @removed is above 0, the changes at that beat are left out. */
static OndGrid *
rebuild (const OndGrid *grid,
         const OndTempo *tempo,
         const OndTimeSignature *signature,
         double removed)
{
  g_autoptr (GArray) tempos = g_array_new (FALSE, FALSE, sizeof (OndTempo));
  g_autoptr (GArray) signatures = g_array_new (FALSE, FALSE, sizeof (OndTimeSignature));
  guint n_tempos;
  guint n_signatures;
  const OndTempo *old_tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *old_signatures = ond_grid_get_time_signatures (grid, &n_signatures);

  for (guint i = 0; i < n_tempos; i++) {
    if (i == 0 || fabs (old_tempos[i].beat - (tempo ? tempo->beat : removed)) > SAME_BEAT)
      g_array_append_val (tempos, old_tempos[i]);
  }

  for (guint i = 0; i < n_signatures; i++) {
    if (i == 0 ||
        fabs (old_signatures[i].beat - (signature ? signature->beat : removed)) > SAME_BEAT)
      g_array_append_val (signatures, old_signatures[i]);
  }

  g_array_append_vals (tempos, tempo, tempo != NULL);
  g_array_append_vals (signatures, signature, signature != NULL);

  return ond_grid_new ((OndTempo *) tempos->data, tempos->len,
                       (OndTimeSignature *) signatures->data, signatures->len);
}

OndGrid *
ond_grid_with_tempo (const OndGrid *grid, OndTempo tempo)
{
  return rebuild (grid, &tempo, NULL, -1);
}

OndGrid *
ond_grid_with_time_signature (const OndGrid *grid, OndTimeSignature signature)
{
  return rebuild (grid, NULL, &signature, -1);
}

OndGrid *
ond_grid_without_changes_at (const OndGrid *grid, double beat)
{
  return rebuild (grid, NULL, NULL, beat);
}

gboolean
ond_grid_has_change_at (const OndGrid *grid, double beat)
{
  g_autoptr (OndGrid) without = ond_grid_without_changes_at (grid, beat);
  g_autoptr (OndGrid) with = ond_grid_without_changes_at (grid, -1);

  return !ond_grid_equal (with, without);
}

OndTime
ond_grid_map_time (const OndGrid *from, const OndGrid *to, OndTime time)
{
  return ond_grid_beat_to_time (to, ond_grid_time_to_beat (from, time));
}

/* Moves @events to their beats on @grid. Returns whether any moved. */
static gboolean
retime_events (GArray *events, const OndSong *song, const OndGrid *grid)
{
  const OndTime longest = ond_revision_get_max_duration (song->revision);
  gboolean moved = FALSE;

  for (guint i = 0; i < events->len; i++) {
    OndEvent *event = &g_array_index (events, OndEvent, i);
    const OndTime start = ond_grid_map_time (song->grid, grid, event->time);
    const OndTime end = ond_grid_map_time (song->grid, grid, ond_event_get_end (event));

    if (start != event->time || end != ond_event_get_end (event)) {
      event->time = start;
      event->duration = (gint32) MIN (end - start, longest);
      moved = TRUE;
    }
  }

  return moved;
}

/* Moves everything that has a time to its beat on @grid. Returns whether any event moved. */
static gboolean
retime_song (OndSong *result, const OndSong *song, const OndGrid *grid)
{
  g_autoptr (GPtrArray) sections = ond_section_list_new ();
  gboolean moved = FALSE;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      g_autoptr (GArray) events = ond_event_list_dup_array (song->events[id][lane]);

      if (retime_events (events, song, grid)) {
        ond_song_set_events (result, id, lane, events);
        moved = TRUE;
      }
    }
  }

  for (guint i = 0; i < song->sections->len; i++) {
    const OndSection *section = song->sections->pdata[i];

    ond_section_list_add (sections, ond_grid_map_time (song->grid, grid, section->time),
                          section->name);
  }

  ond_song_set_sections (result, sections);
  result->loop = ond_grid_map_time (song->grid, grid, song->loop);
  result->end = ond_grid_map_time (song->grid, grid, song->end);

  return moved;
}

gboolean
ond_song_grid_moves_events (const OndSong *song, const OndGrid *grid)
{
  g_autoptr (OndSong) trial = ond_song_copy (song);

  return retime_song (trial, song, grid);
}

OndSong *
ond_song_with_grid (const OndSong *song, const OndGrid *grid, gboolean follow)
{
  const double beat_length = ond_grid_get_tempo_at (grid, 0)->beat_length;
  OndSong *result;

  if (follow &&
      ond_grid_map_time (song->grid, grid, ond_song_get_length (song)) > OND_MAX_SONG_LENGTH)
    return NULL;

  result = ond_song_copy (song);
  ond_song_set_grid (result, grid);

  /* Keep the stored tempo unless the first tempo changed. A fitted tempo may not round to it, and a
   * new time signature must not change the sound. */
  if (beat_length != ond_grid_get_tempo_at (song->grid, 0)->beat_length)
    result->tempo_ms = (guint16) CLAMP (round (beat_length / OND_MILLISECOND), 1, OND_MAX_TEMPO_MS);

  if (follow)
    retime_song (result, song, grid);

  return result;
}
