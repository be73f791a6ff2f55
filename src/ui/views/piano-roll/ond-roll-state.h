/* ond-roll-state.h: all that the piano roll shows and that its gestures change. Needs no display.
 */

#pragma once

#include "edit/notes/ond-notes.h"
#include "ui/views/piano-roll/ond-roll-view.h"
#include "workspace/ond-selection-model.h"
#include "workspace/ond-timeline.h"

typedef enum {
  OND_TOOL_DRAW,
  OND_TOOL_SELECT,
  OND_TOOL_PAINT,
  OND_TOOL_ERASE,
  OND_TOOL_SLICE,
  OND_TOOL_GLUE,
  OND_N_TOOLS,
} OndTool;

/* Each field is the state of one action. */
typedef struct {
  OndTool tool;
  OndScale scale;
  OndChord chord;
  OndLane lane;
  gboolean keeps_to_scale;
  gboolean edits_all;   /* The pointer reaches the notes of every channel. */
  gboolean draws_lines; /* A drag in the lane is straight, and not freehand. */
  gboolean shows_others;
  gboolean shows_seconds;
  gboolean folds;
  gboolean follows;
} OndRollOptions;

typedef struct {
  OndSong *song;
  guint channel;     /* In a bank it may be one that holds no notes. */
  gboolean is_sound; /* Egg cuts it off at %OND_MAX_SOUND_LENGTH. */
  OndRollOptions options;

  OndRollView view;
  double text_room; /* The height that a name needs, in pixels. */
  gboolean is_folded;
  OndKeySet fold;
  double unfolded_row_zoom;

  OndSelectionModel *selection_model;
  OndSelection *selection;   /* The model's events, borrowed. */
  OndSelectionInfo selected; /* Kept by ond_roll_state_measure(). */

  OndTimeline *timeline;
  OndTime drawn_playhead; /* As of the last tick, so that all the panes draw the same frame. */
  gint held_key;          /* Under the pointer on the keyboard, or -1. */
  gint pointed_key;       /* Of the row that the pointer is in, or -1. */

  double note_beats; /* What the next note gets. */
  guint8 velocity;
} OndRollState;

/* An event, and where it belongs. An id of 0 means that there is none. */
typedef struct {
  guint channel;
  OndLane lane;
  OndEvent event;
} OndRollItem;

/* What must be there for a command to be enabled. */
typedef enum {
  OND_ROLL_NEEDS_NOTHING,
  OND_ROLL_NEEDS_TRACK,     /* A current channel that can hold notes. */
  OND_ROLL_NEEDS_NOTES,     /* Selected ones, or else any in reach. */
  OND_ROLL_NEEDS_WHEEL,     /* Wheel moves in reach. */
  OND_ROLL_NEEDS_SELECTION, /* Of notes or of wheel moves. */
  OND_ROLL_NEEDS_SELECTED_NOTES,
  OND_ROLL_NEEDS_CYCLE,
} OndRollNeed;

void ond_roll_state_init (OndRollState *self,
                          const OndSong *song,
                          OndSelectionModel *selection,
                          OndTimeline *timeline);
void ond_roll_state_clear (OndRollState *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (OndRollState, ond_roll_state_clear)

/* @song is (transfer full). */
void ond_roll_state_take_song (OndRollState *self, OndSong *song);
/* Call it after changing the song or the selection. */
void ond_roll_state_measure (OndRollState *self);

/* The current channel's header if that is a kit, or %NULL. */
const OndChannel *ond_roll_state_get_kit (const OndRollState *self);
/* The name of the drum on @key of @channel, or else that of the note. */
char *ond_roll_state_dup_key_name (const OndRollState *self, guint channel, guint8 key);
/* In bars or in seconds, as the ruler has it. */
char *ond_roll_state_format_time (const OndRollState *self, OndTime time);
/* The channels that the pointer reaches, as bits. */
guint ond_roll_state_get_channels (const OndRollState *self);
/* The snap's step at @time in beats, or a sixty-fourth note if the snap is off. */
double ond_roll_state_get_step (const OndRollState *self, OndTime time);
/* The keys that drawn and dragged notes keep to, stored in @storage; or %NULL for all. */
const OndKeySet *ond_roll_state_get_allowed_keys (const OndRollState *self, OndKeySet *storage);

/* The note or the chord that drawing at @beat on @key makes. Returns how many notes it has. */
guint ond_roll_state_make_notes (const OndRollState *self,
                                 double beat,
                                 guint8 key,
                                 OndEvent notes[OND_MAX_CHORD_SIZE]);
/* Makes the next note as long and as loud as @note. */
void ond_roll_state_remember (OndRollState *self, const OndEvent *note);

/* The uppermost note of @channels at a point of the canvas. */
OndRollItem ond_roll_state_find_note_in (const OndRollState *self,
                                         guint channels,
                                         double x,
                                         double y);
/* The same, of the channels that the pointer reaches. */
OndRollItem ond_roll_state_find_note (const OndRollState *self, double x, double y);

gboolean ond_roll_state_meets (const OndRollState *self, OndRollNeed need);
/* What a tool works on: the selection, or without one all that the pointer reaches. */
OndSelection *ond_roll_state_dup_target (const OndRollState *self);

gboolean ond_roll_state_is_selected (const OndRollState *self, const OndRollItem *item);
void ond_roll_state_deselect (OndRollState *self);
/* Drops the selected range, and leaves its events selected. */
void ond_roll_state_clear_range (OndRollState *self);
/* Makes @item the whole selection, unless it is part of it already. */
void ond_roll_state_pick (OndRollState *self, const OndRollItem *item);
/* Selects all that starts in @range, in the channels that the pointer reaches. */
void ond_roll_state_select_range (OndRollState *self, OndTimeRange range);
/* Adds the notes of @keys, in those channels. */
void ond_roll_state_select_keys (OndRollState *self, const OndKeySet *keys);
/* Selects the event of @lane after the selection, or before it for a @direction of -1.
 * Without a selection it starts from the playhead. */
OndRollItem ond_roll_state_select_neighbor (OndRollState *self,
                                            OndLane lane,
                                            gint direction,
                                            gboolean extends);
