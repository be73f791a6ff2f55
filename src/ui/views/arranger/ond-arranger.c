#include "ui/views/arranger/ond-arranger.h"

#include "edit/arrange/ond-sections.h"
#include "edit/ond-song-channels.h"

#include <glib/gi18n.h>

void
ond_block_edit_clear (OndBlockEdit *self)
{
  g_clear_pointer (&self->song, ond_song_unref);
}

OndBlockEdit
ond_block_edit_copy (const OndBlockEdit *self)
{
  return (OndBlockEdit){ ond_song_ref (self->song), self->block };
}

void
ond_block_edit_take_song (OndBlockEdit *self, OndSong *song)
{
  ond_song_unref (self->song);
  self->song = song;
}

OndBarRange
ond_block_edit_get_cells (const OndBlockEdit *self)
{
  return ond_block_get_cells (&self->block, self->song);
}

static void
move_bars (OndBlockEdit *self, gint64 distance, gboolean copies)
{
  const OndBarRange bars = ond_block_edit_get_cells (self);
  const gint64 end = bars.first_bar + bars.n_bars;
  const gint64 room = MAX (0, ond_song_count_bars (self->song) - end);
  gint64 first = bars.first_bar + MIN (distance, copies ? room + bars.n_bars : room);

  if (first == bars.first_bar)
    return;

  if (copies) {
    /* A copy never splits its source. */
    first = distance > 0 ? MAX (first, end) : first;
    ond_block_edit_take_song (self, ond_bars_copy (self->song, bars.first_bar, bars.n_bars, first));
  } else {
    ond_block_edit_take_song (self, ond_bars_move (self->song, bars.first_bar, bars.n_bars,
                                                   distance > 0 ? first + bars.n_bars : first));
  }

  ond_block_set_bars (&self->block, first, bars.n_bars);
}

static void
move_cells (OndBlockEdit *self,
            const OndArrangerViewport *view,
            gint64 n_bars,
            gint n_rows,
            gboolean copies)
{
  const OndBarRange from = ond_block_edit_get_cells (self);
  OndBlock *block = &self->block;
  const gint anchor_row = (gint) ond_arranger_viewport_get_row (view, block->anchor.channel);
  const gint cursor_row = (gint) ond_arranger_viewport_get_row (view, block->cursor.channel);
  const gint rows = CLAMP (n_rows, -MIN (anchor_row, cursor_row),
                           (gint) view->n_rows - 1 - MAX (anchor_row, cursor_row));
  OndBarRange to;

  if (from.channels == 0 || (n_bars == 0 && rows == 0))
    return;

  block->anchor = (OndBarPosition){ view->channels[anchor_row + rows], block->anchor.bar + n_bars };
  block->cursor = (OndBarPosition){ view->channels[cursor_row + rows], block->cursor.bar + n_bars };
  to = ond_block_edit_get_cells (self);
  ond_block_edit_take_song (self, copies ? ond_bar_cells_paste (self->song, self->song, from, to)
                                         : ond_bar_cells_move (self->song, from, to));
}

void
ond_block_edit_move (OndBlockEdit *self,
                     const OndArrangerViewport *view,
                     gint64 n_bars,
                     gint n_rows,
                     gboolean copies)
{
  const gint64 distance = MAX (n_bars, -ond_block_edit_get_cells (self).first_bar);

  if (self->block.is_whole_bars)
    move_bars (self, distance, copies);
  else
    move_cells (self, view, distance, n_rows, copies);
}

void
ond_block_edit_repeat (OndBlockEdit *self, gint64 n_bars)
{
  const OndBarRange cells = ond_block_edit_get_cells (self);

  if (n_bars <= 0)
    return;

  ond_block_edit_take_song (self,
                            self->block.is_whole_bars
                              ? ond_bars_repeat (self->song, cells.first_bar, cells.n_bars, n_bars)
                              : ond_bar_cells_repeat (self->song, cells, n_bars));
  ond_block_set_bars (&self->block, cells.first_bar, cells.n_bars + n_bars);
}

void
ond_block_edit_select_section (OndBlockEdit *self, guint index)
{
  const OndGrid *grid = self->song->grid;
  OndTimeRange range;
  gint64 first;

  /* An edit that would pass the song's limits makes no section. */
  if (index >= self->song->sections->len)
    return;

  range = ond_sections_get_range (self->song, index);
  first = ond_grid_get_bar_of_event (grid, range.start).index;
  ond_block_set_bars (
    &self->block, first,
    ond_grid_get_bar_of_event (grid, MAX (0, range.end - 2 * OND_SNAP_TOLERANCE)).index + 1 -
      first);
  self->block.is_whole_bars = TRUE;
  self->block.section = (gint) index;
}

gint
ond_block_edit_get_section (const OndBlockEdit *self)
{
  OndBlockEdit selected = *self;

  /* An undo may have put another section at the index. */
  if (self->block.section >= 0 && self->block.section < (gint) self->song->sections->len) {
    ond_block_edit_select_section (&selected, (guint) self->block.section);

    if (selected.block.anchor.bar == self->block.anchor.bar)
      return self->block.section;
  }

  return ond_sections_find (self->song,
                            ond_grid_get_bar_time (self->song->grid, self->block.cursor.bar));
}

void
ond_arranger_init (OndArranger *self,
                   OndEditor *editor,
                   OndArrangement *arrangement,
                   OndTimeline *timeline,
                   OndMixer *mixer)
{
  *self = (OndArranger){ g_object_ref (editor), g_object_ref (arrangement), g_object_ref (timeline),
                         g_object_ref (mixer) };
  ond_arranger_viewport_set_song (&self->view, ond_editor_get_song (editor));
}

void
ond_arranger_clear (OndArranger *self)
{
  ond_block_edit_clear (&self->move_origin);
  ond_block_edit_clear (&self->move_result);
  ond_arranger_viewport_clear (&self->view);
  g_clear_object (&self->editor);
  g_clear_object (&self->arrangement);
  g_clear_object (&self->timeline);
  g_clear_object (&self->mixer);
}

OndBlockEdit
ond_arranger_begin_edit (const OndArranger *self)
{
  return (OndBlockEdit){ ond_song_ref (ond_editor_get_song (self->editor)),
                         ond_arrangement_get_block (self->arrangement) };
}

void
ond_arranger_commit (OndArranger *self,
                     const char *label,
                     gconstpointer merge_key,
                     const OndBlockEdit *edit)
{
  if (edit->song != ond_editor_get_song (self->editor)) {
    self->is_committing = TRUE;
    ond_editor_commit_song (self->editor, label, merge_key, edit->song);
    self->is_committing = FALSE;

    if (edit->block.is_whole_bars)
      ond_arrangement_clear_exclusions (self->arrangement);
  } else {
    ond_document_end_merging (ond_editor_get_document (self->editor));
  }

  ond_arrangement_set_block (self->arrangement, edit->block);
}

static char *
describe_pattern (const OndArranger *self, OndBarPosition position)
{
  const OndBarCell *cell =
    position.channel < OND_N_TRACKS
      ? ond_repeats_get_cell (ond_arrangement_get_repeats (self->arrangement), position.channel,
                              position.bar)
      : NULL;
  g_autofree char *label = cell ? ond_bar_cell_format_label (cell) : NULL;

  if (!cell)
    return g_strdup (C_("cell", "empty"));

  /* Translators: %s is the label of a bar's notes, such as “A +5”. */
  return g_strdup_printf (ngettext ("%s, played once", "%s, played %u times", cell->n_repeats + 1),
                          label, cell->n_repeats + 1);
}

char *
ond_arranger_describe_cell (const OndArranger *self, OndBarPosition cell)
{
  g_autofree char *channel = ond_song_dup_channel_title (self->view.song, cell.channel);
  g_autofree char *pattern = describe_pattern (self, cell);

  /* Translators: a channel, a bar's number, and what it holds, such as “A, played 3 times”. */
  return g_strdup_printf (_ ("%s, bar %.0f: %s"), channel, (double) cell.bar + 1, pattern);
}

char *
ond_arranger_describe_block (const OndArranger *self)
{
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (self);
  const OndBarRange cells = ond_block_edit_get_cells (&edit);
  const gint section = ond_block_edit_get_section (&edit);
  const guint n_channels = (guint) __builtin_popcount (cells.channels);
  const double first = (double) cells.first_bar + 1;
  const double last = (double) (cells.first_bar + cells.n_bars);
  g_autofree char *cell = ond_arranger_describe_cell (self, edit.block.cursor);
  GString *text = g_string_new (cell);

  /* Translators: this and the next two messages follow the description of a cell. */
  if (section >= 0)
    g_string_append_printf (text, _ (". In the section “%s”"),
                            ((OndSection *) edit.song->sections->pdata[section])->name);

  if (edit.block.is_whole_bars)
    g_string_append_printf (text, _ (". Whole bars %.0f to %.0f are selected"), first, last);
  else if (cells.n_bars > 1 || n_channels > 1)
    g_string_append_printf (text,
                            ngettext (". Bars %.0f to %.0f of %u channel are selected",
                                      ". Bars %.0f to %.0f of %u channels are selected",
                                      n_channels),
                            first, last, n_channels);

  return g_string_free (text, FALSE);
}
