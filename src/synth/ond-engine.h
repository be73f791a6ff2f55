/* ond-engine.h: plays a program in real time, while it is being edited.
 *
 * An engine belongs to one thread at a time. Only the calls marked [allocates]
 * allocate or free; none locks or does I/O. Changes take effect from the next
 * frame, and are faded over %OND_FADE_MS where they would click.
 */

#pragma once

#include "synth/ond-compiler.h"

typedef struct _OndEngine OndEngine;
typedef struct _OndSwap OndSwap;

/* A note that sounds now, from the song or from a key. */
typedef struct {
  guint8 channel;
  guint8 key;
  guint8 velocity;
  OndTime age;  /* Since it started. */
  OndTime held; /* How long it is held in all, or -1 while its key is still down. */
} OndEngineVoice;

/* [allocates] Starts paused at frame 0, not looping, with every channel audible. */
OndEngine *ond_engine_new (const OndProgram *program);
/* [allocates] Also frees a swap that was not collected. */
void ond_engine_free (OndEngine *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndEngine, ond_engine_free)

/* Writes @n_frames interleaved frames in the program's layout. How the output is cut into calls
 * does not change it. */
void ond_engine_render (OndEngine *self, float *frames, guint n_frames);

/* [allocates, any thread] All that an engine playing @previous needs in order to go on with
 * @program, which has the same rate and layout. */
OndSwap *ond_swap_new (const OndProgram *program, const OndProgram *previous);
/* [allocates, any thread] */
void ond_swap_free (OndSwap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSwap, ond_swap_free)

/* Takes @swap over. Voices and echoes ring on, with the edited instruments. Returns %FALSE, and
 * does nothing, while the swap before it has not been collected. */
gboolean ond_engine_swap (OndEngine *self, OndSwap *swap);
/* Hands back the last swap, now holding the old memory, or %NULL while its fade still runs. If the
 * engine was not sounding, there is no fade. */
OndSwap *ond_engine_collect (OndEngine *self);

/* Picks up the notes that are held at the position, and the wheel. At the end of a song that does
 * not loop, the engine pauses by itself, leaving the position there and the last notes to finish.
 */
void ond_engine_play (OndEngine *self);
/* Releases the song's notes. Their tails ring on. */
void ond_engine_pause (OndEngine *self);
gboolean ond_engine_get_playing (const OndEngine *self);

void ond_engine_seek (OndEngine *self, gint64 frame);
/* The frame of the song that is rendered next. */
gint64 ond_engine_get_position (const OndEngine *self);
/* How many frames play before the position jumps back or the song ends. The position has already
 * jumped once they are rendered. %G_MAXINT64 while paused. */
gint64 ond_engine_get_frames_to_wrap (const OndEngine *self);

/* Whether the end of the song leads back to its loop point, as in a game. */
void ond_engine_set_looping (OndEngine *self, gboolean looping);
/* Frames to repeat once the position is before @end, even past the end of the song. An empty
 * range turns that off. */
void ond_engine_set_cycle (OndEngine *self, gint64 start, gint64 end);

/* A channel is a song's channel id, or a score's column. The flag outlives swaps. */
void ond_engine_set_audible (OndEngine *self, guint channel, gboolean audible);

/* Live playing. Each does nothing on a channel without a header. In a score, a key has the wave,
 * volume and ADSR of the column's latest note before the position, or else of its first. */
void ond_engine_note_on (OndEngine *self, guint channel, guint8 key, guint8 velocity);
void ond_engine_note_off (OndEngine *self, guint channel, guint8 key);
void ond_engine_play_note (OndEngine *self,
                           guint channel,
                           guint8 key,
                           guint8 velocity,
                           OndTime duration);
/* Adds to the song's own wheel. */
void ond_engine_bend (OndEngine *self, guint channel, gint16 bend);
/* Does nothing unless the cell at @index is a note. */
void ond_engine_play_cell (OndEngine *self, guint column, guint index);
/* Silences every voice and echo, and centres the live wheels. Playback goes on. */
void ond_engine_panic (OndEngine *self);

/* Whether it plays, or anything still rings. While it is not sounding, it renders zeros. */
gboolean ond_engine_get_sounding (const OndEngine *self);
/* The channel's peak in the mix since the last call; 1 is full scale. */
float ond_engine_take_peak (OndEngine *self, guint channel);
/* Returns how many of @voices it filled. */
guint ond_engine_get_voices (const OndEngine *self, OndEngineVoice *voices, guint max_voices);
