#include "ui/views/tracker/ond-tracker-description.h"

#include "model/ond-key.h"

#include <glib/gi18n.h>

static char *
describe_note (const OndCell *cell)
{
  gint cents;
  g_autofree char *name = ond_key_dup_name (ond_cell_hz_to_key (cell->hz, &cents));

  /* Translators: a note's name, its frequency and its duration. */
  return g_strdup_printf (_ ("%s, %u Hz, %u ms"), name, cell->hz, cell->ms);
}

static char *
describe_cell (const OndCell *cell)
{
  switch (cell->kind) {
  case OND_CELL_REST:
    return g_strdup_printf (_ ("rest, %u ms"), cell->ms);
  case OND_CELL_NOTE:
    return describe_note (cell);
  case OND_CELL_WAVE:
    return cell->wave < OND_N_CELL_WAVES
             ? g_strjoin (" ", _ ("Wave"), ond_cell_wave_get_label (cell->wave), NULL)
             : g_strdup_printf ("%s %u", _ ("Wave"), cell->wave);
  case OND_CELL_VOLUME:
    return g_strdup_printf ("%s %u", _ ("Volume"), cell->volume);
  case OND_CELL_ADSR:
    return g_strdup_printf (_ ("attack %u ms, decay %u ms, sustain %u, release %u ms"),
                            cell->adsr.attack_ms, cell->adsr.decay_ms, cell->adsr.sustain,
                            cell->adsr.release_ms);
  }

  g_return_val_if_reached (NULL);
}

static void
append_selection (GString *text, OndTrackerPoint cursor, OndTrackerPoint anchor)
{
  const guint n_columns =
    MAX (cursor.column, anchor.column) - MIN (cursor.column, anchor.column) + 1;

  /* Translators: this follows the description of a cell. */
  g_string_append_printf (text,
                          ngettext (". Rows %u to %u of %u channel are selected",
                                    ". Rows %u to %u of %u channels are selected", n_columns),
                          MIN (cursor.row, anchor.row) + 1, MAX (cursor.row, anchor.row) + 1,
                          n_columns);
}

char *
ond_tracker_describe (OndTracker *tracker)
{
  const OndCell *cell = ond_tracker_get_cell (tracker);
  const OndTrackerPoint cursor = ond_tracker_get_cursor (tracker);
  const char *typed = ond_tracker_get_typed (tracker);
  g_autofree char *content = cell ? describe_cell (cell) : g_strdup (_ ("empty"));
  GString *text = g_string_new (NULL);
  OndTrackerPoint anchor;

  if (cursor.field != OND_TRACKER_FIELD_NAME)
    g_string_append_printf (text, "%s%s%s. ",
                            cursor.field == OND_TRACKER_FIELD_HZ ? _ ("Frequency") : _ ("Duration"),
                            *typed ? " " : "", typed);

  /* Translators: for screen readers. The last placeholder is the content of a cell. */
  g_string_append_printf (text, _ ("Channel %u, row %u: %s"), cursor.column + 1, cursor.row + 1,
                          content);

  if (ond_tracker_get_anchor (tracker, &anchor))
    append_selection (text, cursor, anchor);

  return g_string_free (text, FALSE);
}
