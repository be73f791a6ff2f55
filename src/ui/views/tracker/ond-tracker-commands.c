#include "ui/views/tracker/ond-tracker-commands.h"

#include "edit/cells/ond-cell-block.h"
#include "edit/cells/ond-cell-edit.h"
#include "edit/cells/ond-cell-text.h"
#include "ui/views/tracker/ond-tracker-entry.h"

#include <glib/gi18n.h>

enum {
  /* No song has this column. An added column's mute and solo come from it, and a removed column's
   * go to it. */
  SPARE_COLUMN = OND_AAF_MAX_COLUMNS
};

typedef struct {
  OndTracker *tracker;
  gboolean push;
} Paste;

static gboolean
has_selection (OndTracker *self)
{
  OndTrackerPoint anchor;

  return ond_tracker_get_anchor (self, &anchor);
}

/* Returns the song, and sets @block to the cells to edit. */
static const OndAafSong *
get_song_and_block (OndTracker *self, OndCellBlock *block)
{
  ond_tracker_get_block (self, block);

  return ond_tracker_get_aaf_song (self);
}

/* Commits @aaf_song, which is (transfer full). A selection becomes @block, unless that
 * keeps its time. */
static void
commit_block (OndTracker *self, const char *label, OndAafSong *aaf_song, const OndCellBlock *block)
{
  if (ond_tracker_commit (self, label, aaf_song) && has_selection (self) && !block->is_timed)
    ond_tracker_select_block (self, block);

  ond_aaf_song_unref (aaf_song);
}

static OndTrackerPoint
get_top_left (OndTracker *self)
{
  const OndTrackerPoint cursor = ond_tracker_get_cursor (self);
  OndTrackerPoint anchor;

  ond_tracker_get_anchor (self, &anchor);

  return (OndTrackerPoint){ MIN (cursor.column, anchor.column), MIN (cursor.row, anchor.row),
                            cursor.field };
}

void
ond_tracker_select_all (OndTracker *self)
{
  const OndCellLayout *layout = ond_tracker_get_layout (self);
  const OndTrackerPoint cursor = ond_tracker_get_cursor (self);
  const guint n_columns = ond_cell_layout_count_columns (layout);
  const guint n_shown = ond_cell_layout_count_shown (layout, cursor.column);
  OndTrackerPoint anchor;
  OndCellBlock block;
  gboolean is_wide;
  guint end_row = 0;

  ond_tracker_get_block (self, &block);
  ond_tracker_get_anchor (self, &anchor);
  is_wide = block.end_column - block.first_column > 1 || n_shown == 0 ||
            (has_selection (self) && MIN (anchor.row, cursor.row) == 0 &&
             block.ranges[cursor.column].end == n_shown);

  for (guint i = 0; i < n_columns; i++) {
    const guint n_cells = ond_cell_layout_count_shown (layout, i);

    if (n_cells > 0 && (is_wide || i == cursor.column))
      end_row = MAX (end_row, ond_cell_layout_get_end_row (layout, i, n_cells - 1));
  }

  if (end_row > 0) {
    ond_tracker_move (
      self, (OndTrackerPoint){ is_wide ? n_columns - 1 : cursor.column, end_row - 1 }, FALSE);
    ond_tracker_move (self, (OndTrackerPoint){ is_wide ? 0 : cursor.column, 0, cursor.field },
                      TRUE);
  }
}

void
ond_tracker_copy (OndTracker *self, GdkClipboard *clipboard)
{
  OndCellBlock block;
  g_autoptr (OndAafSong) clip = ond_cells_copy (get_song_and_block (self, &block), &block);
  g_autofree char *text = ond_cells_dup_text (clip);

  gdk_clipboard_set_text (clipboard, text);
}

void
ond_tracker_cut (OndTracker *self, GdkClipboard *clipboard)
{
  OndCellBlock block;

  ond_tracker_copy (self, clipboard);
  commit_block (self, _ ("Cut"), ond_cells_clear (get_song_and_block (self, &block), &block),
                &block);
}

static void
paste_text (OndTracker *self, const char *text, gboolean push)
{
  const OndTrackerPoint corner = get_top_left (self);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndAafSong) clip = ond_cells_parse (text, ond_tracker_get_length (self), &error);
  g_autoptr (OndAafSong) aaf_song = NULL;
  OndCellBlock block;

  if (clip && corner.column + clip->columns->len > OND_AAF_MAX_COLUMNS)
    g_set_error (&error, OND_ERROR, OND_ERROR_LIMIT, _ ("there are more than %d channels"),
                 OND_AAF_MAX_COLUMNS);

  if (error) {
    g_autofree char *message = g_strdup_printf (_ ("Could not paste: %s"), error->message);

    ond_tracker_show_message (self, message);
    return;
  }

  aaf_song =
    ond_cells_paste (ond_tracker_get_layout (self), corner.column, corner.row, clip, push, &block);

  if (ond_tracker_commit (self, _ ("Paste"), aaf_song))
    ond_tracker_select_block (self, &block);
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autofree Paste *paste = data;
  g_autoptr (OndTracker) self = paste->tracker;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);

  paste_text (self, text ? text : "", paste->push);
}

void
ond_tracker_paste (OndTracker *self, GdkClipboard *clipboard, gboolean push)
{
  const Paste paste = { g_object_ref (self), push };

  gdk_clipboard_read_text_async (clipboard, NULL, text_read_cb, g_memdup2 (&paste, sizeof paste));
}

void
ond_tracker_clear (OndTracker *self)
{
  OndCellBlock block;

  commit_block (self, _ ("Clear"), ond_cells_clear (get_song_and_block (self, &block), &block),
                &block);
}

static void
remove_block (OndTracker *self, OndCellBlock *block)
{
  g_autoptr (OndAafSong) aaf_song = ond_cells_remove (ond_tracker_get_aaf_song (self), block);

  if (!ond_tracker_commit (self, _ ("Pull Up"), aaf_song))
    return;

  if (block->is_timed)
    ond_tracker_move_to_time (self, block->first_column, block->start_ms);
  else
    ond_tracker_move_to_cell (self, block->first_column, block->ranges[block->first_column].first);
}

void
ond_tracker_remove (OndTracker *self)
{
  OndCellBlock block;

  if (ond_tracker_get_block (self, &block) || block.is_timed)
    remove_block (self, &block);
}

/* Removes the command above the cursor, or else the time that Push Down inserts. */
static void
pull_timeline (OndTracker *self)
{
  const OndCellLayout *layout = ond_tracker_get_layout (self);
  const OndTrackerPoint cursor = ond_tracker_get_cursor (self);
  const guint32 ms = ond_tracker_get_time (self);
  const guint32 length = MAX (ond_tracker_get_length (self) - OND_CELL_GRID_TOLERANCE_MS, 0);
  guint top = cursor.row - 1;
  OndCellBlock block;

  if (cursor.row == 0)
    return;

  if (ond_cell_layout_get_time (layout, 0, top) < ms ||
      !ond_cell_layout_get_position (layout, cursor.column, top).is_exact)
    top = MIN (top, ond_cell_layout_find_row (layout, 0, ms - MIN (length, ms)));

  ond_cell_layout_get_block (layout, cursor.column, top, cursor.column, cursor.row - 1, &block);
  remove_block (self, &block);
}

void
ond_tracker_pull (OndTracker *self)
{
  const OndCellPosition position = ond_tracker_get_position (self);
  const guint n_shown =
    ond_cell_layout_count_shown (ond_tracker_get_layout (self), position.column);
  const guint n_above = position.index;
  OndCellBlock block = { position.column, position.column + 1 };

  if (has_selection (self)) {
    ond_tracker_remove (self);
  } else if (ond_cell_layout_get_grid (ond_tracker_get_layout (self))) {
    pull_timeline (self);
  } else if (n_above > n_shown) {
    ond_tracker_move_to_cell (self, position.column, n_above - 1);
  } else if (n_above > 0) {
    block.ranges[position.column] = (OndCellRange){ n_above - 1, n_above };
    remove_block (self, &block);
  }
}

void
ond_tracker_push (OndTracker *self)
{
  const OndCell rest = ond_cell_for_rest (ond_tracker_get_length (self));
  const OndTrackerPoint corner = get_top_left (self);
  g_autoptr (OndAafSong) clip = NULL;
  OndCellBlock block;

  ond_tracker_get_block (self, &block);
  clip = ond_aaf_song_new (block.end_column - block.first_column);

  for (guint i = 0; i < clip->columns->len; i++)
    ond_aaf_song_set_cells (clip, i, &rest, 1);

  commit_block (
    self, _ ("Push Down"),
    ond_cells_paste (ond_tracker_get_layout (self), corner.column, corner.row, clip, TRUE, &block),
    &block);
}

void
ond_tracker_transpose (OndTracker *self, gint semitones)
{
  const OndCellPosition position = ond_tracker_get_position (self);
  const OndCell *cell;
  OndCellBlock block;

  commit_block (self, _ ("Transpose"),
                ond_cells_transpose (get_song_and_block (self, &block), &block, semitones), &block);
  cell = ond_tracker_get_cell (self);

  if (!has_selection (self) && cell && cell->kind == OND_CELL_NOTE)
    ond_tracker_audition (self, position.column, position.index);
}

void
ond_tracker_scale (OndTracker *self, double factor)
{
  OndCellBlock block;

  commit_block (self, _ ("Scale Durations"),
                ond_cells_scale (get_song_and_block (self, &block), &block, factor), &block);
}

void
ond_tracker_interpolate (OndTracker *self)
{
  OndCellBlock block;
  OndAafSong *aaf_song = ond_cells_interpolate (get_song_and_block (self, &block), &block);

  if (ond_aaf_song_equal (aaf_song, ond_tracker_get_aaf_song (self)))
    ond_tracker_show_message (self,
                              _ ("Select two different volume cells and the notes between them"));

  commit_block (self, _ ("Interpolate Volumes"), aaf_song, &block);
}

void
ond_tracker_apply_length (OndTracker *self)
{
  OndCellBlock block;

  commit_block (self, _ ("Set Durations"),
                ond_cells_set_lengths (get_song_and_block (self, &block), &block,
                                       ond_tracker_get_length (self)),
                &block);
}

static void
set_mix (OndMixer *mixer, guint column, gboolean muted, gboolean soloed)
{
  ond_mixer_set_muted (mixer, column, muted);
  ond_mixer_set_soloed (mixer, column, soloed);
}

static void
move_mix (OndTracker *self, guint from, guint to)
{
  OndMixer *mixer = ond_tracker_get_mixer (self);
  const gboolean muted = ond_mixer_get_muted (mixer, from);
  const gboolean soloed = ond_mixer_get_soloed (mixer, from);

  for (guint i = from, next; i != to; i = next) {
    next = to > from ? i + 1 : i - 1;
    set_mix (mixer, i, ond_mixer_get_muted (mixer, next), ond_mixer_get_soloed (mixer, next));
  }

  set_mix (mixer, to, muted, soloed);
  set_mix (mixer, SPARE_COLUMN, FALSE, FALSE);
}

/* Commits @aaf_song, in which the column @from has moved to @to. */
static void
commit_column_move (OndTracker *self,
                    const char *label,
                    const OndAafSong *aaf_song,
                    guint from,
                    guint to)
{
  OndTrackerPoint cursor = ond_tracker_get_cursor (self);

  if (!ond_tracker_commit (self, label, aaf_song))
    return;

  if (to != SPARE_COLUMN)
    cursor.column = to;

  move_mix (self, from, to);
  ond_tracker_move (self, cursor, FALSE);
}

void
ond_tracker_add_channel (OndTracker *self, guint column)
{
  g_autoptr (OndAafSong) aaf_song = ond_cells_add_column (ond_tracker_get_aaf_song (self), column);

  commit_column_move (self, _ ("Add Channel"), aaf_song, SPARE_COLUMN, column);
}

void
ond_tracker_remove_channel (OndTracker *self)
{
  const guint column = ond_tracker_get_cursor (self).column;
  g_autoptr (OndAafSong) aaf_song =
    ond_cells_remove_column (ond_tracker_get_aaf_song (self), column);

  commit_column_move (self, _ ("Remove Channel"), aaf_song, column, SPARE_COLUMN);
}

void
ond_tracker_move_channel (OndTracker *self, guint to)
{
  const guint from = ond_tracker_get_cursor (self).column;
  g_autoptr (OndAafSong) aaf_song =
    ond_cells_move_column (ond_tracker_get_aaf_song (self), from, to);

  commit_column_move (self, _ ("Move Channel"), aaf_song, from, to);
}
