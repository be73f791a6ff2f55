/* Summarizes what an AAF song needs from a sound card and from a player. */

#include "codecs/aaf/ond-aaf-private.h"

#include <glib/gi18n.h>

static const char *const level_ids[OND_N_AAF_LEVELS] = {
  [OND_AAF_LEVEL_FULL] = "full",
  [OND_AAF_LEVEL_VOLUME_WAVE] = "volume-wave",
  [OND_AAF_LEVEL_NOTES] = "notes",
};

static void
add_column (OndAafSummary *self, const OndCell *cells, guint n_cells)
{
  gboolean has_wave = FALSE;
  gint64 ms = 0;

  for (guint i = 0; i < n_cells; i++) {
    const OndCell *cell = &cells[i];

    ms += ond_cell_get_ms (cell);
    self->size += ond_aaf_get_cell_size (cell->kind);
    self->n_commands += ond_cell_is_command (cell);

    switch (cell->kind) {
    case OND_CELL_REST:
      break;
    case OND_CELL_NOTE:
      self->n_notes++;
      self->capabilities |= has_wave ? 0 : OND_AAF_USES_SQUARE;
      break;
    case OND_CELL_WAVE:
      has_wave = TRUE;
      self->capabilities |= cell->wave < OND_N_CELL_WAVES ? 1U << cell->wave : OND_AAF_USES_SQUARE;
      break;
    case OND_CELL_VOLUME:
      self->capabilities |= OND_AAF_USES_VOLUME;
      break;
    case OND_CELL_ADSR:
      self->capabilities |= OND_AAF_USES_ADSR;
      break;
    }
  }

  self->longest_ms = MAX (self->longest_ms, ms);
  self->n_fragments = MAX (self->n_fragments, n_cells);
}

OndAafSummary
ond_aaf_summarize (const OndAafSong *aaf_song)
{
  OndAafSummary self = { .n_channels = aaf_song->columns->len, .size = OND_AAF_HEADER_SIZE };
  gsize total = 0;

  for (guint column = 0; column < self.n_channels; column++) {
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

    add_column (&self, cells, n_cells);
    total += n_cells;
  }

  self.size +=
    ((gsize) self.n_fragments * self.n_channels - total) * ond_aaf_get_cell_size (OND_CELL_REST);

  if (aaf_song->source)
    self.size = g_bytes_get_size (aaf_song->source);

  if (self.capabilities & OND_AAF_USES_ADSR)
    self.level = OND_AAF_LEVEL_FULL;
  else
    self.level = self.n_commands > 0 ? OND_AAF_LEVEL_VOLUME_WAVE : OND_AAF_LEVEL_NOTES;

  return self;
}

gboolean
ond_aaf_summary_check_limits (const OndAafSummary *self, GError **error)
{
  if (self->n_notes > OND_MAX_EVENTS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score has more than %d notes"),
                 OND_MAX_EVENTS);
  else if ((guint64) self->n_fragments * self->n_channels > OND_AAF_MAX_CELLS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score has more than %d cells"),
                 OND_AAF_MAX_CELLS);
  else if (self->longest_ms > OND_AAF_MAX_MS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score is longer than %d hours"),
                 OND_AAF_MAX_HOURS);
  else if (self->size > OND_MAX_FILE_SIZE)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score takes more than %d bytes"),
                 OND_MAX_FILE_SIZE);
  else
    return TRUE;

  return FALSE;
}

static GStrv
list_capabilities (const OndAafSummary *self, gboolean as_ids)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (OndCellWave wave = 0; wave < OND_N_CELL_WAVES; wave++) {
    if (self->capabilities & (1U << wave))
      g_strv_builder_add (names, as_ids ? ond_cell_wave_get_keyword (wave)
                                        : ond_cell_wave_get_label (wave));
  }

  if (self->capabilities & OND_AAF_USES_VOLUME)
    g_strv_builder_add (names, as_ids ? "volume" : _ ("Volume"));

  if (self->capabilities & OND_AAF_USES_ADSR)
    g_strv_builder_add (names, as_ids ? "adsr" : _ ("ADSR"));

  return g_strv_builder_end (names);
}

GStrv
ond_aaf_summary_dup_capability_ids (const OndAafSummary *self)
{
  return list_capabilities (self, TRUE);
}

char *
ond_aaf_summary_dup_capabilities (const OndAafSummary *self)
{
  g_auto (GStrv) names = list_capabilities (self, FALSE);

  /* Translators: the comma stands between the items of a list. */
  return *names ? g_strjoinv (_ (", "), names) : g_strdup (_ ("No capabilities"));
}

char *
ond_aaf_summary_dup_players (const OndAafSummary *self)
{
  static const char *const players[OND_N_AAF_LEVELS] = {
    [OND_AAF_LEVEL_FULL] = N_ ("No published player reads ADSR"),
    [OND_AAF_LEVEL_VOLUME_WAVE] = N_ ("Only the player with volume and wave reads it"),
    [OND_AAF_LEVEL_NOTES] = N_ ("Every published player reads it"),
  };

  if (self->n_channels <= OND_AAF_CARD_CHANNELS)
    return g_strdup (_ (players[self->level]));

  /* Translators: the first placeholder says which players can read a file. */
  return g_strdup_printf (_ ("%s; the sound card has only %d channels"), _ (players[self->level]),
                          OND_AAF_CARD_CHANNELS);
}

const char *
ond_aaf_level_get_id (OndAafLevel level)
{
  g_assert (level < OND_N_AAF_LEVELS);

  return level_ids[level];
}

gboolean
ond_aaf_level_parse (const char *id, OndAafLevel *level)
{
  for (OndAafLevel i = 0; i < OND_N_AAF_LEVELS; i++) {
    if (g_ascii_strcasecmp (id, level_ids[i]) == 0) {
      *level = i;
      return TRUE;
    }
  }

  return FALSE;
}
