#include "ui/views/tracker/ond-tracker-entry.h"

#include "convert/aaf/ond-aaf-published.h"
#include "edit/cells/ond-cell-block.h"
#include "edit/cells/ond-cell-edit.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

void
ond_tracker_audition (OndTracker *self, guint column, guint index)
{
  const OndCell *cell;

  while ((cell = ond_cell_layout_get_cell (ond_tracker_get_layout (self), column, index)) &&
         cell->kind != OND_CELL_NOTE)
    index++;

  if (ond_mixer_get_as_published (ond_tracker_get_mixer (self)))
    index += OND_AAF_PUBLISHED_SHIFT;

  if (cell)
    ond_player_play_cell (ond_timeline_get_player (ond_tracker_get_timeline (self)), column, index);
}

static gboolean
is_timeline (OndTracker *self)
{
  return ond_cell_layout_get_grid (ond_tracker_get_layout (self)) != NULL;
}

OndAafSong *
ond_tracker_dup_entered (OndTracker *self, OndCell cell, guint *index)
{
  return (is_timeline (self) ? ond_cells_enter_timed : ond_cells_enter) (
    ond_tracker_get_aaf_song (self), ond_tracker_get_position (self), cell, index);
}

/* Commits @aaf_song, in which @cell was put at @index. */
static void
commit_cell (OndTracker *self,
             const char *label,
             const OndAafSong *aaf_song,
             OndCell cell,
             guint index,
             gboolean steps)
{
  if (!ond_tracker_commit (self, label, aaf_song))
    return;

  if (cell.kind == OND_CELL_NOTE)
    ond_tracker_audition (self, ond_tracker_get_cursor (self).column, index);

  if (steps && cell.kind == OND_CELL_REST && is_timeline (self))
    ond_tracker_step_by (self, cell.ms);
  else if (steps)
    ond_tracker_step_from (self, index);
}

void
ond_tracker_enter (OndTracker *self, const char *label, OndCell cell)
{
  guint index;
  g_autoptr (OndAafSong) aaf_song = ond_tracker_dup_entered (self, cell, &index);

  commit_cell (self, label, aaf_song, cell, index, TRUE);
}

static void
key_pressed_cb (OndTracker *self, guint key, guint velocity)
{
  /* A gesture means that the cell editor is open, and its cell must stay where it is. */
  if (ond_tracker_get_editing (self) &&
      !ond_document_is_in_gesture (ond_tracker_get_document (self)))
    ond_tracker_enter (
      self, _ ("Enter Note"),
      ond_cell_for_note (ond_cell_hz_from_key (key), ond_tracker_get_length (self)));
  else
    ond_player_note_on (ond_timeline_get_player (ond_tracker_get_timeline (self)),
                        ond_tracker_get_cursor (self).column, (guint8) key, (guint8) velocity);
}

/* The cursor may have left the column that the key went down in. */
static void
key_released_cb (OndTracker *self, guint key)
{
  OndPlayerVoice voices[OND_N_KEYS];
  OndPlayer *player = ond_timeline_get_player (ond_tracker_get_timeline (self));
  const guint n_voices = ond_player_get_voices (player, voices, G_N_ELEMENTS (voices));

  ond_player_note_off (player, ond_tracker_get_cursor (self).column, (guint8) key);

  for (guint i = 0; i < n_voices; i++) {
    if (voices[i].key == key && voices[i].held < 0)
      ond_player_note_off (player, voices[i].channel, (guint8) key);
  }
}

void
ond_tracker_connect_input (OndTracker *self, OndLiveInput *input)
{
  ond_signal_watch (input, "key-pressed", key_pressed_cb, self);
  ond_signal_watch (input, "key-released", key_released_cb, self);
}

gboolean
ond_tracker_takes_digits (OndTracker *self)
{
  return ond_tracker_get_editing (self) &&
         ond_tracker_get_cursor (self).field != OND_TRACKER_FIELD_NAME;
}

/* Writes the typed @number to @cell. Returns an error message, or %NULL on success. */
static const char *
apply_number (OndCell *cell, OndTrackerField field, guint number)
{
  if (cell->kind == OND_CELL_ADSR)
    return _ ("Press Enter to edit an envelope");

  if (cell->kind == OND_CELL_WAVE) {
    cell->wave = (guint8) number;
    return number < OND_N_CELL_WAVES
             ? NULL
             : _ ("A wave is 0 for square, 1 for sine, 2 for triangle or 3 for saw");
  }

  if (cell->kind == OND_CELL_VOLUME) {
    cell->volume = (guint8) number;
    return number <= OND_CELL_FULL ? NULL : _ ("A volume is 0 to 255");
  }

  if (field == OND_TRACKER_FIELD_MS) {
    cell->ms = (guint16) number;
    return number <= OND_CELL_MAX_MS ? NULL : _ ("A duration is 0 to 65535 ms");
  }

  *cell = ond_cell_for_note ((guint16) number, cell->ms);

  return number >= OND_CELL_MIN_HZ && number <= OND_CELL_MAX_HZ
           ? NULL
           : _ ("A frequency is 4 to 65535 Hz");
}

static void
set_selected_lengths (OndTracker *self, guint16 ms)
{
  g_autoptr (OndAafSong) aaf_song = NULL;
  OndCellBlock block;

  ond_tracker_get_block (self, &block);
  aaf_song = ond_cells_set_lengths (ond_tracker_get_aaf_song (self), &block, ms);

  if (ond_tracker_commit (self, _ ("Set Durations"), aaf_song) && !block.is_timed)
    ond_tracker_select_block (self, &block);
}

void
ond_tracker_finish_typing (OndTracker *self, gboolean steps)
{
  const guint number = (guint) g_ascii_strtoull (ond_tracker_get_typed (self), NULL, 10);
  const OndCellPosition position = ond_tracker_get_position (self);
  const gboolean is_length = ond_tracker_get_cursor (self).field == OND_TRACKER_FIELD_MS;
  const OndCell *old = ond_tracker_get_cell (self);
  OndTrackerPoint anchor;
  const gboolean is_for_block = is_length && ond_tracker_get_anchor (self, &anchor);
  OndCell cell = old && !is_for_block && !ond_cell_is_blank (old)
                   ? *old
                   : ond_cell_for_rest (ond_tracker_get_length (self));
  g_autoptr (OndAafSong) aaf_song = NULL;
  const char *problem;
  guint index = position.index;

  if (*ond_tracker_get_typed (self) == '\0')
    return;

  ond_tracker_set_typed (self, "");
  problem = apply_number (&cell, ond_tracker_get_cursor (self).field, number);

  if (problem) {
    ond_tracker_show_message (self, problem);
  } else if (is_for_block) {
    set_selected_lengths (self, cell.ms);
  } else {
    /* Entering a cell would keep the old one's length. */
    aaf_song = old && (is_length || ond_cell_is_command (old))
                 ? ond_cells_set (ond_tracker_get_layout (self), position.column, index, cell)
                 : ond_tracker_dup_entered (self, cell, &index);
    commit_cell (self, _ ("Type Value"), aaf_song, cell, index, steps);
  }
}
