/* ond-player-command.h: one thing that a player tells the audio thread to do. */

#pragma once

#include "audio/live/ond-metronome.h"
#include "synth/ond-engine.h"

typedef enum {
  OND_ORDER_CONTENT,   /* swap, grid */
  OND_ORDER_PLAY,      /* start, count_in */
  OND_ORDER_PAUSE,     /* Takes nothing. */
  OND_ORDER_LOOPING,   /* flag */
  OND_ORDER_CYCLE,     /* start, end */
  OND_ORDER_METRONOME, /* flag */
  OND_ORDER_AUDIBLE,   /* channel, flag */
  OND_ORDER_NOTE_ON,   /* channel, key, velocity */
  OND_ORDER_NOTE_OFF,  /* channel, key */
  OND_ORDER_NOTE,      /* channel, key, velocity, duration */
  OND_ORDER_CELL,      /* channel, index */
  OND_ORDER_BEND,      /* channel, bend */
  OND_ORDER_PANIC,     /* Takes nothing. */
} OndOrderKind;

/* It owns what it points to. */
typedef struct {
  OndOrderKind kind;
  guint64 serial; /* Rises from one order to the next. */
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
} OndOrder;

/* [not the audio thread] */
static inline void
ond_order_clear (OndOrder *self)
{
  g_clear_pointer (&self->count_in.grid, ond_grid_unref);
  g_clear_pointer (&self->swap, ond_swap_free);
  g_clear_pointer (&self->grid, ond_grid_unref);
}

static inline gboolean
ond_order_makes_sound (const OndOrder *self)
{
  return self->kind == OND_ORDER_PLAY || self->kind == OND_ORDER_NOTE_ON ||
         self->kind == OND_ORDER_NOTE || self->kind == OND_ORDER_CELL;
}
