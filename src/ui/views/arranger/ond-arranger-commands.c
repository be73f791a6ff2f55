#include "ui/views/arranger/ond-arranger-commands.h"

#include "edit/arrange/ond-sections.h"
#include "edit/notes/ond-notes.h"

#include <glib/gi18n.h>
#include <math.h>

#define ZOOM_STEP 1.4

static void
extend_by_bars (OndArranger *arranger, OndBlockEdit *edit, gint n_bars)
{
  const gint64 last = ond_arranger_viewport_get_last_bar (&arranger->view);

  edit->block.cursor.bar = CLAMP (edit->block.cursor.bar + n_bars, 0, last);
  edit->block.section = -1;
}

static void
extend_by_rows (OndArranger *arranger, OndBlockEdit *edit, gint n_rows)
{
  edit->block.cursor.channel =
    ond_arranger_viewport_step_channel (&arranger->view, edit->block.cursor.channel, n_rows);
  edit->block.is_whole_bars = FALSE;
}

static void
select_cursor (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  edit->block = ond_block_for_cell (edit->block.cursor);
}

static void
step_bar (OndArranger *arranger, OndBlockEdit *edit, gint n_bars)
{
  extend_by_bars (arranger, edit, n_bars);
  select_cursor (arranger, edit, 0);
}

static void
step_row (OndArranger *arranger, OndBlockEdit *edit, gint n_rows)
{
  extend_by_rows (arranger, edit, n_rows);
  select_cursor (arranger, edit, 0);
}

static void
go_to_edge (OndArranger *arranger, OndBlockEdit *edit, gint direction)
{
  edit->block.cursor.bar = direction < 0 ? 0 : MAX (0, arranger->view.n_bars - 1);
  select_cursor (arranger, edit, 0);
}

static void
select_whole_bars (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  edit->block.is_whole_bars = !edit->block.is_whole_bars;
}

static void
select_all (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  ond_block_set_bars (&edit->block, 0, arranger->view.n_bars);
  edit->block.is_whole_bars = TRUE;
}

/* While playback is stopped, the playhead goes to the cell too, ready for Paste and Play. */
static void
open_cell (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  if (!ond_player_get_playing (ond_timeline_get_player (arranger->timeline)))
    ond_timeline_seek (arranger->timeline,
                       ond_grid_get_bar_time (edit->song->grid, edit->block.cursor.bar));

  ond_arrangement_open_cell (arranger->arrangement);
}

static void
cycle (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  const OndBarRange cells = ond_block_edit_get_cells (edit);

  ond_timeline_set_cycle (
    arranger->timeline,
    (OndTimeRange){ ond_grid_get_bar_time (edit->song->grid, cells.first_bar),
                    ond_grid_get_bar_time (edit->song->grid, cells.first_bar + cells.n_bars) });
}

static void
zoom (OndArranger *arranger, OndBlockEdit *edit, gint steps)
{
  ond_arranger_viewport_zoom (
    &arranger->view, pow (ZOOM_STEP, steps),
    ond_arranger_viewport_bar_to_x (&arranger->view, edit->block.cursor.bar));
}

static void
zoom_to_song (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  ond_arranger_viewport_zoom (&arranger->view, 0, OND_ARRANGER_HEADER_WIDTH);
}

static void
clear (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  ond_block_edit_take_song (edit,
                            ond_bar_cells_clear (edit->song, ond_block_edit_get_cells (edit)));
}

static void
duplicate (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  const OndBarRange cells = ond_block_edit_get_cells (edit);

  ond_block_edit_repeat (edit, cells.n_bars);
  ond_block_set_bars (&edit->block, cells.first_bar + cells.n_bars, cells.n_bars);
}

/* An interval that does not fit the range of keys is refused, as part of it is another interval. */
static void
transpose (OndArranger *arranger, OndBlockEdit *edit, gint semitones)
{
  const OndMove move = { .steps = CLAMP (semitones, -OND_N_KEYS, OND_N_KEYS) };
  OndBarRange cells = ond_block_edit_get_cells (edit);
  g_autoptr (OndSelection) notes = NULL;
  OndSelectionInfo info;

  cells.channels &= ~ond_song_get_kit_channels (edit->song);
  notes = ond_bar_cells_select (edit->song, cells);
  info = ond_selection_measure (notes, edit->song);

  if (ond_move_limit (move, edit->song->grid, &info).steps == semitones)
    ond_block_edit_take_song (edit, ond_bar_cells_transpose (edit->song, cells, semitones));
}

static gboolean
is_same_cell (OndBarPosition a, OndBarPosition b)
{
  return a.channel == b.channel && a.bar == b.bar;
}

static gboolean
continues_move (const OndArranger *arranger, const OndBlockEdit *edit)
{
  const OndBlockEdit *last = &arranger->move_result;

  return last->song && !edit->block.is_whole_bars &&
         is_same_cell (last->block.anchor, edit->block.anchor) &&
         is_same_cell (last->block.cursor, edit->block.cursor) && last->song == edit->song;
}

static void
move (OndArranger *arranger, OndBlockEdit *edit, gint n_bars, gint n_rows)
{
  const OndArrangerViewport *view = &arranger->view;
  const OndBarPosition from = edit->block.cursor;
  const OndBlockEdit *origin = &arranger->move_origin;

  if (!continues_move (arranger, edit)) {
    ond_block_edit_clear (&arranger->move_origin);
    arranger->move_origin = ond_block_edit_copy (edit);
  }

  ond_block_edit_clear (edit);
  *edit = ond_block_edit_copy (origin);
  ond_block_edit_move (edit, view, from.bar - origin->block.cursor.bar + n_bars,
                       (gint) ond_arranger_viewport_get_row (view, from.channel) -
                         (gint) ond_arranger_viewport_get_row (view, origin->block.cursor.channel) +
                         n_rows,
                       FALSE);
}

static void
move_by_bars (OndArranger *arranger, OndBlockEdit *edit, gint n_bars)
{
  move (arranger, edit, n_bars, 0);
}

static void
move_by_rows (OndArranger *arranger, OndBlockEdit *edit, gint n_rows)
{
  move (arranger, edit, 0, n_rows);
}

static void
insert_bars (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  const OndBarRange bars = ond_block_edit_get_cells (edit);

  ond_block_edit_take_song (edit, ond_bars_insert (edit->song, bars.first_bar, bars.n_bars));
}

static void
delete_bars (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  const OndBarRange bars = ond_block_edit_get_cells (edit);

  ond_block_edit_take_song (edit, ond_bars_delete (edit->song, bars.first_bar, bars.n_bars));
  ond_block_set_bars (&edit->block, bars.first_bar, 1);
}

static guint
get_section (const OndBlockEdit *edit)
{
  return (guint) ond_block_edit_get_section (edit);
}

/* Selects the section that is @distance after the cursor's, and moves the playhead to it. */
static void
jump_to_section (OndArranger *arranger, OndBlockEdit *edit, gint distance)
{
  const gint64 n_sections = edit->song->sections->len;
  const gint64 wanted = (gint64) ond_block_edit_get_section (edit) + distance;
  const guint index = (guint) MAX (0, MIN (wanted, n_sections - 1));

  if (n_sections == 0)
    return;

  ond_block_edit_select_section (edit, index);
  ond_timeline_seek (arranger->timeline, ond_sections_get_range (edit->song, index).start);
}

static void
cycle_section (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  ond_timeline_set_cycle (arranger->timeline,
                          ond_sections_get_range (edit->song, get_section (edit)));
}

static void
duplicate_section (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  const guint index = get_section (edit);

  ond_block_edit_take_song (edit, ond_sections_duplicate (edit->song, index, index + 1));
  ond_block_edit_select_section (edit, index + 1);
}

static void
move_section (OndArranger *arranger, OndBlockEdit *edit, gint distance)
{
  const gint64 to = (gint64) get_section (edit) + distance;

  if (to < 0 || to >= edit->song->sections->len)
    return;

  ond_block_edit_take_song (edit,
                            ond_sections_reorder (edit->song, get_section (edit), (guint) to));
  ond_block_edit_select_section (edit, (guint) to);
}

static void
delete_section (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  const guint index = get_section (edit);

  ond_block_edit_select_section (edit, index);
  ond_block_edit_take_song (edit, ond_sections_delete (edit->song, index));
  ond_block_set_bars (&edit->block, edit->block.anchor.bar, 1);
}

static void
remove_section_name (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  ond_block_edit_take_song (edit, ond_sections_remove_name (edit->song, get_section (edit)));
  edit->block.section = -1;
}

static void
suggest_sections (OndArranger *arranger, OndBlockEdit *edit, gint argument)
{
  ond_block_edit_take_song (
    edit, ond_sections_suggest (ond_arrangement_get_repeats (arranger->arrangement)));
  edit->block.section = -1;
}

#define NUMBER OND_ARRANGER_TAKES_NUMBER
#define SECTION OND_ARRANGER_NEEDS_SECTION

const OndArrangerCommand ond_arranger_commands[] = {
  { "step-bar", NULL, step_bar, NUMBER },
  { "step-row", NULL, step_row, NUMBER },
  { "go-to-edge", NULL, go_to_edge, NUMBER },
  { "extend-by-bars", NULL, extend_by_bars, NUMBER },
  { "extend-by-rows", NULL, extend_by_rows, NUMBER },
  { "select-cursor", NULL, select_cursor },
  { "select-whole-bars", NULL, select_whole_bars },
  { "select-all", NULL, select_all },
  { "open", NULL, open_cell },
  { "cycle", NULL, cycle },
  { "zoom", NULL, zoom, NUMBER },
  { "zoom-to-song", NULL, zoom_to_song },
  { "clear", N_ ("Clear Cells"), clear },
  { "duplicate", N_ ("Duplicate"), duplicate },
  { "transpose", N_ ("Transpose"), transpose, NUMBER | OND_ARRANGER_MERGES },
  { "move-by-bars", N_ ("Move"), move_by_bars, NUMBER | OND_ARRANGER_MERGES },
  { "move-by-rows", N_ ("Move"), move_by_rows, NUMBER | OND_ARRANGER_MERGES },
  { "insert-bars", N_ ("Insert Bars"), insert_bars },
  { "delete-bars", N_ ("Delete Bars"), delete_bars },
  { "jump-to-section", NULL, jump_to_section, NUMBER },
  { "cycle-section", NULL, cycle_section, SECTION },
  { "duplicate-section", N_ ("Duplicate Section"), duplicate_section, SECTION },
  { "move-section", N_ ("Move Section"), move_section, SECTION | NUMBER },
  { "delete-section", N_ ("Delete Section"), delete_section, SECTION },
  { "remove-section-name", N_ ("Remove Name of Section"), remove_section_name, SECTION },
  { "suggest-sections", N_ ("Suggest Sections"), suggest_sections },
  { NULL },
};

void
ond_arranger_run (OndArranger *arranger, const OndArrangerCommand *command, gint argument)
{
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (arranger);
  const OndBarPosition cursor = edit.block.cursor;

  if (command->flags & SECTION && ond_block_edit_get_section (&edit) < 0)
    return;

  command->run (arranger, &edit, argument);
  ond_arranger_commit (arranger, command->label ? _ (command->label) : NULL,
                       command->flags & OND_ARRANGER_MERGES ? arranger : NULL, &edit);
  ond_block_edit_clear (&arranger->move_result);

  if (command->run == move_by_bars || command->run == move_by_rows)
    arranger->move_result = ond_arranger_begin_edit (arranger);
  else
    ond_block_edit_clear (&arranger->move_origin);

  if (!is_same_cell (cursor, edit.block.cursor) && command->run != select_all) {
    ond_arranger_viewport_reveal_bar (&arranger->view, edit.block.cursor.bar);

    if (edit.block.section >= 0)
      ond_arranger_viewport_reveal_bar (&arranger->view, edit.block.anchor.bar);
  }
}

void
ond_arranger_paste (OndArranger *arranger, const OndBlockEdit *clip)
{
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (arranger);
  const OndBarRange from = ond_block_edit_get_cells (clip);
  const OndBarRange selected = ond_block_edit_get_cells (&edit);
  OndBlock *block = &edit.block;

  block->anchor.channel = MIN (block->anchor.channel, block->cursor.channel);
  block->cursor.channel = block->anchor.channel;
  block->is_whole_bars = clip->block.is_whole_bars;
  ond_block_set_bars (block, selected.first_bar, MAX (from.n_bars, selected.n_bars));

  if (!block->is_whole_bars)
    block->cursor.channel = ond_arranger_viewport_step_channel (
      &arranger->view, block->anchor.channel, MAX (0, __builtin_popcount (from.channels) - 1));

  ond_block_edit_take_song (
    &edit, ond_bar_cells_paste (edit.song, clip->song, from, ond_block_edit_get_cells (&edit)));
  ond_arranger_commit (arranger, _ ("Paste"), NULL, &edit);
}

void
ond_arranger_name_section (OndArranger *arranger, const char *name, gboolean is_new)
{
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (arranger);
  const gint index = ond_block_edit_get_section (&edit);
  const gint64 bar =
    MIN (ond_block_edit_get_cells (&edit).first_bar, MAX (0, arranger->view.n_bars - 1));

  if (is_new)
    ond_block_edit_take_song (
      &edit, ond_sections_add (edit.song, ond_grid_get_bar_time (edit.song->grid, bar), name));
  else if (index >= 0)
    ond_block_edit_take_song (&edit, ond_sections_rename (edit.song, (guint) index, name));

  ond_arranger_commit (arranger, is_new ? _ ("Add Section") : _ ("Rename Section"), NULL, &edit);
}
