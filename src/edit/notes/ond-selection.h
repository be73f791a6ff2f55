/* ond-selection.h: a set of notes and wheel moves, in any channels.
 *
 * It holds event ids, so it survives moves, and a note that undo restores is selected again. */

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

/* A part of a song. The key range does not apply to wheel moves. */
typedef struct {
  guint channels;
  guint lanes;
  OndTime start;
  OndTime end; /* Exclusive. */
  guint8 low_key;
  guint8 high_key;
  gboolean includes_held; /* Also includes notes that started earlier and are still held. */
} OndRegion;

/* A summary of the selected events of one song. It is all zeros if there are none. */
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

  /* The kits, which are not transposed along with other notes, as each key is a different drum. */
  guint fixed_channels;
  OndKeySet moving_keys; /* The selected keys of the other channels. */
} OndSelectionInfo;

/* The events of a list from @first up to, but not including, @end. */
typedef struct {
  guint first;
  guint end;
} OndIndexRange;

guint ond_song_get_kit_channels (const OndSong *song);

/* The region that covers all of @lanes in @channels. */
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
/* A quick test. If it is %FALSE, nothing in the lane is selected. */
gboolean ond_selection_may_have_lane (const OndSelection *self, guint channel, OndLane lane);
/* A part of the lane that holds all of its selected events, and maybe others. */
OndIndexRange ond_selection_find (const OndSelection *self,
                                  const OndSong *song,
                                  guint channel,
                                  OndLane lane);

void ond_selection_add_region (OndSelection *self, const OndSong *song, const OndRegion *region);
/* Inverts the selection among the notes of @channels, and deselects everything else. */
void ond_selection_invert (OndSelection *self, const OndSong *song, guint channels);

OndSelectionInfo ond_selection_measure (const OndSelection *self, const OndSong *song);
