/* ond-rt-player.h: the part of a player that runs in the audio callback.
 *
 * Commands arrive through one lock-free queue, and the memory that they replace returns through
 * another. Keys have a queue of their own, so that they never wait behind an edit. [worker] marks
 * calls for the one thread that sends commands. */

#pragma once

#include "audio/live/ond-metronome.h"
#include "audio/live/ond-playback-snapshot.h"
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

typedef struct _OndRtPlayer OndRtPlayer;

/* @program is in stereo. */
OndRtPlayer *ond_rt_player_new (const OndProgram *program);
void ond_rt_player_free (OndRtPlayer *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndRtPlayer, ond_rt_player_free)

OndSnapshotBuffer *ond_rt_player_get_snapshots (OndRtPlayer *self);

/* [worker] Takes over what @command owns, or returns %FALSE if the queue is full. */
gboolean ond_rt_player_send (OndRtPlayer *self, const OndPlayerCommand *command);
/* [one thread at a time] Like ond_rt_player_send(), for a note-on, a note-off or a bend. These
 * have serials of their own. */
gboolean ond_rt_player_send_key (OndRtPlayer *self, const OndPlayerCommand *command);
gboolean ond_rt_player_has_executed_key (const OndRtPlayer *self, guint64 serial);
/* [worker] Frees the memory that the audio thread has returned. */
void ond_rt_player_collect (OndRtPlayer *self);
/* [worker] */
gboolean ond_rt_player_has_executed (const OndRtPlayer *self, guint64 serial);
/* [worker] Returns how long it has rendered only silence. */
OndTime ond_rt_player_get_quiet_time (const OndRtPlayer *self);

/* [audio thread] Executes commands, then renders like an OndSoundSource. It never allocates, frees,
 * locks or does I/O. While the player is detached, the worker calls this with no frames. */
void ond_rt_player_render (OndRtPlayer *self, float *frames, guint n_frames, OndTime heard_at);
