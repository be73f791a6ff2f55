#pragma once

#include "audio/live/ond-metronome.h"
#include "synth/ond-engine.h"

typedef enum {
  OND_PLAYER_COMMAND_CONTENT,   /* swap, grid */
  OND_PLAYER_COMMAND_PLAY,      /* start, count_in */
  OND_PLAYER_COMMAND_PAUSE,     /* Takes nothing. */
  OND_PLAYER_COMMAND_LOOPING,   /* flag */
  OND_PLAYER_COMMAND_CYCLE,     /* start, end */
  OND_PLAYER_COMMAND_METRONOME, /* flag */
  OND_PLAYER_COMMAND_AUDIBLE,   /* channel, flag */
  OND_PLAYER_COMMAND_NOTE_ON,   /* channel, key, velocity */
  OND_PLAYER_COMMAND_NOTE_OFF,  /* channel, key */
  OND_PLAYER_COMMAND_NOTE,      /* channel, key, velocity, duration */
  OND_PLAYER_COMMAND_CELL,      /* channel, index */
  OND_PLAYER_COMMAND_BEND,      /* channel, bend */
  OND_PLAYER_COMMAND_PANIC,     /* Takes nothing. */
} OndPlayerCommandKind;

/* A command to the audio thread. It owns what it points to. */
typedef struct {
  OndPlayerCommandKind kind;
  guint64 serial; /* Increases with each command. */
  guint channel;
  guint index;
  guint8 key;
  guint8 velocity;
  gint16 bend;
  gboolean flag;
  OndTime start;
  OndTime end;
  OndTime duration;
  OndCountIn count_in;
  OndSwap *swap;
  OndGrid *grid;
} OndPlayerCommand;

/* [not the audio thread] */
static inline void
ond_player_command_clear (OndPlayerCommand *self)
{
  g_clear_pointer (&self->count_in.grid, ond_grid_unref);
  g_clear_pointer (&self->swap, ond_swap_free);
  g_clear_pointer (&self->grid, ond_grid_unref);
}

static inline gboolean
ond_player_command_makes_sound (const OndPlayerCommand *self)
{
  return self->kind == OND_PLAYER_COMMAND_PLAY || self->kind == OND_PLAYER_COMMAND_NOTE_ON ||
         self->kind == OND_PLAYER_COMMAND_NOTE || self->kind == OND_PLAYER_COMMAND_CELL;
}
