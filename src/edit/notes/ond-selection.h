/* ond-selection.h: a choice of notes and wheel moves, in any channels.
 *
 * It holds ids, so it outlives moves, and an undo that brings a note back brings it back selected.
 */

#pragma once

#include "edit/notes/ond-scale.h"
#include "model/ond-song.h"

/* Sets of channels and of lanes have a bit for each. */
enum {
  OND_ALL_TRACKS = (1 << OND_N_TRACKS) - 1,
  OND_NOTES = 1 << OND_LANE_NOTES,
  OND_WHEEL = 1 << OND_LANE_WHEEL,
  OND_BOTH_LANES = OND_NOTES | OND_WHEEL,
};

typedef struct _OndSelection OndSelection;

/* A part of a song. The keys say nothing about wheel moves. */
typedef struct {
  guint channels;
  guint lanes;
  OndTime start;
  OndTime end; /* The first time that is left out. */
  guint8 low_key;
  guint8 high_key;
  gboolean includes_held; /* Whether a note that started earlier and is still held belongs. */
} OndRegion;

/* What a selection holds of one song. All zeros if that is nothing. */
typedef struct {
  guint n_events;
  guint n_notes;
  guint channels;
  OndTime start;
  OndTime last_start;
  OndTime end;
  OndKeySet keys;
  guint8 low_key;
  guint8 high_key;
  OndTime last_note_start;
  OndEvent first_note;
  guint first_note_channel;
  OndEvent first_move;

  /* Another key is another drum, so kits stay put while other notes are transposed with them. */
  guint fixed_channels;
  OndKeySet moving_keys; /* Those of the other channels. */
} OndSelectionInfo;

/* The events of a list from @first up to, and without, @end. */
typedef struct {
  guint first;
  guint end;
} OndIndexRange;

guint ond_song_get_kit_channels (const OndSong *song);

/* All that @lanes of @channels hold. */
OndRegion ond_region_whole (guint channels, guint lanes);

OndSelection *ond_selection_new (void);
OndSelection *ond_selection_new_for_region (const OndSong *song, const OndRegion *region);
OndSelection *ond_selection_copy (const OndSelection *self);
void ond_selection_free (OndSelection *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSelection, ond_selection_free)

void ond_selection_clear (OndSelection *self);
/* Makes @self hold what @other does. */
void ond_selection_assign (OndSelection *self, const OndSelection *other);

void ond_selection_set (OndSelection *self,
                        guint channel,
                        OndLane lane,
                        const OndEvent *event,
                        gboolean selected);
gboolean ond_selection_has (const OndSelection *self,
                            guint channel,
                            OndLane lane,
                            const OndEvent *event);
/* Quick. If this is %FALSE, nothing in the lane is selected. */
gboolean ond_selection_may_have_lane (const OndSelection *self, guint channel, OndLane lane);
/* A part of the lane that holds all of its selected events, and maybe others. */
OndIndexRange ond_selection_find (const OndSelection *self,
                                  const OndSong *song,
                                  guint channel,
                                  OndLane lane);

void ond_selection_add_region (OndSelection *self, const OndSong *song, const OndRegion *region);
/* Swaps the selected and the unselected notes of @channels, and drops all else. */
void ond_selection_invert (OndSelection *self, const OndSong *song, guint channels);

OndSelectionInfo ond_selection_measure (const OndSelection *self, const OndSong *song);
