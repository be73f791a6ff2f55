/* ond-roll-state.h: what the piano roll shows, with hit testing and selecting. Needs no display.
 *
 * The selection belongs to the OndSelectionModel. The snap, the cycle and the playhead belong to
 * the OndTimeline. The state only refers to those two, which other views share.
 */

#pragma once

#include "edit/notes/ond-notes.h"
#include "ui/views/piano-roll/ond-roll-viewport.h"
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
  gboolean edits_all;   /* The notes of every channel can be edited. */
  gboolean draws_lines; /* A drag in the lane draws a straight line. */
  gboolean shows_others;
  gboolean shows_seconds;
  gboolean folds;
  gboolean follows;
} OndRollOptions;

typedef struct {
  OndSong *song;
  guint channel;     /* In a bank, this may be a channel that cannot hold notes. */
  gboolean is_sound; /* Egg cuts it off at %OND_MAX_SOUND_LENGTH. */
  OndRollOptions options;

  OndRollViewport view;
  double text_height; /* The height of a note's name, in pixels. */
  gboolean is_folded;
  OndKeySet fold;
  double unfolded_row_zoom;

  OndSelectionModel *selection_model;
  OndSelection *selection;   /* The model's events, borrowed. */
  OndSelectionInfo selected; /* Updated by ond_roll_state_measure(). */

  OndTimeline *timeline;
  OndTime drawn_playhead; /* As of the last tick, so that all the panes draw the same frame. */
  gint held_key;          /* The key that the pointer presses on the keyboard, or -1. */
  gint hovered_key;       /* The key of the row under the pointer, or -1. */

  double note_beats; /* The length and the velocity of the next drawn note. */
  guint8 velocity;
} OndRollState;

/* An event with its channel and lane. An event id of 0 means no event. */
typedef struct {
  guint channel;
  OndLane lane;
  OndEvent event;
} OndRollItem;

/* The condition under which a command is enabled. */
typedef enum {
  OND_ROLL_NEEDS_NOTHING,
  OND_ROLL_NEEDS_TRACK,     /* A current channel that can hold notes. */
  OND_ROLL_NEEDS_NOTES,     /* Selected notes, or with no selection any editable notes. */
  OND_ROLL_NEEDS_WHEEL,     /* Wheel moves in an editable channel. */
  OND_ROLL_NEEDS_SELECTION, /* Selected notes or wheel moves. */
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
/* Formats @time in the ruler's unit, which is bars or seconds. */
char *ond_roll_state_format_time (const OndRollState *self, OndTime time);
/* The channels that can be edited, as a bit mask. */
guint ond_roll_state_get_channels (const OndRollState *self);
/* The snap's step at @time in beats, or a sixty-fourth note if the snap is off. */
double ond_roll_state_get_step (const OndRollState *self, OndTime time);
/* Returns @storage, filled with the keys that notes may be drawn on, or %NULL for all keys. */
const OndKeySet *ond_roll_state_get_allowed_keys (const OndRollState *self, OndKeySet *storage);

/* The note or the chord that drawing at @beat on @key makes. Returns how many notes it has. */
guint ond_roll_state_make_notes (const OndRollState *self,
                                 double beat,
                                 guint8 key,
                                 OndEvent notes[OND_MAX_CHORD_SIZE]);
/* Gives the next drawn note the length and the velocity of @note. */
void ond_roll_state_set_note_defaults (OndRollState *self, const OndEvent *note);

/* The uppermost note of @channels at a point of the canvas. */
OndRollItem ond_roll_state_find_note_in (const OndRollState *self,
                                         guint channels,
                                         double x,
                                         double y);
/* The same, among the editable channels. */
OndRollItem ond_roll_state_find_note (const OndRollState *self, double x, double y);

gboolean ond_roll_state_satisfies (const OndRollState *self, OndRollNeed need);
/* The events that a command works on: the selection, or without one all editable events. */
OndSelection *ond_roll_state_dup_target (const OndRollState *self);

gboolean ond_roll_state_is_selected (const OndRollState *self, const OndRollItem *item);
void ond_roll_state_deselect (OndRollState *self);
/* Drops the selected range, and leaves its events selected. */
void ond_roll_state_clear_range (OndRollState *self);
/* Selects only @item, unless it is already part of the selection. */
void ond_roll_state_select_item (OndRollState *self, const OndRollItem *item);
/* Selects the events that start in @range, in the editable channels. */
void ond_roll_state_select_range (OndRollState *self, OndTimeRange range);
/* Adds the notes on @keys in the editable channels to the selection. */
void ond_roll_state_select_keys (OndRollState *self, const OndKeySet *keys);
/* Selects the event of @lane after the selection, or before it for a @direction of -1.
 * Without a selection it starts from the playhead. */
OndRollItem ond_roll_state_select_neighbor (OndRollState *self,
                                            OndLane lane,
                                            gint direction,
                                            gboolean extends);
