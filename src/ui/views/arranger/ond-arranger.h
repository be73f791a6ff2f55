/* ond-arranger.h: what the arranger's gestures, commands and drawing work on, and the edits of the
 * selected block that they share. Needs no display. */

#pragma once

#include "ui/views/arranger/ond-arranger-viewport.h"
#include "workspace/ond-arrangement.h"
#include "workspace/ond-mixer.h"
#include "workspace/ond-timeline.h"

/* A song with a block selected in it. The functions that edit one replace its song. */
typedef struct {
  OndSong *song;
  OndBlock block;
} OndBlockEdit;

void ond_block_edit_clear (OndBlockEdit *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndBlockEdit, ond_block_edit_clear)

OndBlockEdit ond_block_edit_copy (const OndBlockEdit *self);
/* @song is (transfer full). */
void ond_block_edit_take_song (OndBlockEdit *self, OndSong *song);
OndBarRange ond_block_edit_get_cells (const OndBlockEdit *self);

/* Moves or copies the block, as far as the song's start and the rows of @view allow. Cells replace
 * those that they land on, and whole bars are inserted. */
void ond_block_edit_move (OndBlockEdit *self,
                          const OndArrangerViewport *view,
                          gint64 n_bars,
                          gint n_rows,
                          gboolean copies);
/* Adds @n_bars of repeats after the block, which grows to hold them. */
void ond_block_edit_repeat (OndBlockEdit *self, gint64 n_bars);

void ond_block_edit_select_section (OndBlockEdit *self, guint index);
/* The section that was selected, or else the one that the cursor is in, or -1. */
gint ond_block_edit_get_section (const OndBlockEdit *self);

typedef struct {
  OndEditor *editor;
  OndArrangement *arrangement;
  OndTimeline *timeline;
  OndMixer *mixer;
  OndArrangerViewport view;
  gboolean is_committing;

  /* Cells that are moved by keys are moved again from where they started, so that the cells which
   * they pass over come back. Both are empty unless the last command was such a move. */
  OndBlockEdit move_origin;
  OndBlockEdit move_result;
} OndArranger;

void ond_arranger_init (OndArranger *self,
                        OndEditor *editor,
                        OndArrangement *arrangement,
                        OndTimeline *timeline,
                        OndMixer *mixer);
void ond_arranger_clear (OndArranger *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndArranger, ond_arranger_clear)

/* Returns the open song and the selected block. Clear the result. */
OndBlockEdit ond_arranger_begin_edit (const OndArranger *self);
/* Commits the song of @edit if it is different, and selects its block. */
void ond_arranger_commit (OndArranger *self,
                          const char *label,
                          gconstpointer merge_key,
                          const OndBlockEdit *edit);

/* Describes @cell in words, for a tooltip or a screen reader. */
char *ond_arranger_describe_cell (const OndArranger *self, OndBarPosition cell);
/* Describes the cell at the cursor, and the selection if that is more. */
char *ond_arranger_describe_block (const OndArranger *self);
