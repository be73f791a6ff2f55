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

/* A sounding note, from the song or played live. */
typedef struct {
  guint8 channel;
  guint8 key;
  guint8 velocity;
  OndTime age;  /* Since it started. */
  OndTime held; /* Its whole held length, or -1 while its key is down. */
} OndEngineVoice;

/* [allocates] Starts paused at frame 0, not looping, with every channel audible. */
OndEngine *ond_engine_new (const OndProgram *program);
/* [allocates] Also frees a swap that was not collected. */
void ond_engine_free (OndEngine *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndEngine, ond_engine_free)

/* Writes @n_frames interleaved frames in the program's layout. The samples do not depend on
 * @n_frames. */
void ond_engine_render (OndEngine *self, float *frames, guint n_frames);

/* [allocates, any thread] Prepares all the memory that an engine needs to switch from @previous to
 * @program. Both must have the same rate and layout. */
OndSwap *ond_swap_new (const OndProgram *program, const OndProgram *previous);
/* [allocates, any thread] */
void ond_swap_free (OndSwap *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSwap, ond_swap_free)

/* Takes ownership of @swap. Voices and echoes continue with the edited instruments. Returns %FALSE
 * if the previous swap has not been collected, or if the delay lines are too long to copy in one
 * call. Render a block then, and call it again with the same swap. */
gboolean ond_engine_swap (OndEngine *self, OndSwap *swap);
/* Returns the last swap, which holds the old memory to free, or %NULL during its crossfade. A
 * silent engine needs no crossfade. */
OndSwap *ond_engine_collect (OndEngine *self);

/* Starts playing, with the notes that are held at the position and the wheel's value there. At the
 * end of a song that does not loop, the engine pauses there and lets the last notes finish. */
void ond_engine_play (OndEngine *self);
/* Releases the song's notes. Their tails ring on. */
void ond_engine_pause (OndEngine *self);
gboolean ond_engine_get_playing (const OndEngine *self);

void ond_engine_seek (OndEngine *self, gint64 frame);
/* Returns the next frame of the song to be rendered. */
gint64 ond_engine_get_position (const OndEngine *self);
/* Returns the frames until the position jumps back or the song ends, or %G_MAXINT64 while paused.
 * The jump happens as soon as they are rendered. */
gint64 ond_engine_get_frames_to_wrap (const OndEngine *self);

/* Sets whether the song repeats from its loop point, as in a game. */
void ond_engine_set_looping (OndEngine *self, gboolean looping);
/* Sets a range of frames that repeats whenever the position is before @end, which may be past the
 * end of the song. An empty range turns this off. */
void ond_engine_set_cycle (OndEngine *self, gint64 start, gint64 end);

/* @channel is a channel id or an AAF column. The setting survives swaps. */
void ond_engine_set_audible (OndEngine *self, guint channel, gboolean audible);

/* These play live, and do nothing on a channel without a header. In an AAF song, a note takes its
 * wave, volume and ADSR from the column's last note before the position, or else from its first. */
void ond_engine_note_on (OndEngine *self, guint channel, guint8 key, guint8 velocity);
void ond_engine_note_off (OndEngine *self, guint channel, guint8 key);
void ond_engine_play_note (OndEngine *self,
                           guint channel,
                           guint8 key,
                           guint8 velocity,
                           OndTime duration);
/* Adds to the song's own wheel. */
void ond_engine_bend (OndEngine *self, guint channel, gint16 bend);
/* A part is one of several live players, such as a MIDI channel. It has its own keys and its own
 * wheel, whichever channels its notes are on, so parts can share a channel. @part is below 255. */
void ond_engine_part_note_on (OndEngine *self,
                              guint8 part,
                              guint channel,
                              guint8 key,
                              guint8 velocity);
void ond_engine_part_note_off (OndEngine *self, guint8 part, guint8 key);
/* Bends the notes that @part has now. The engine does not keep @bend for later ones. */
void ond_engine_part_bend (OndEngine *self, guint8 part, gint16 bend);
/* Does nothing unless the cell at @index is a note. */
void ond_engine_play_cell (OndEngine *self, guint column, guint index);
/* Silences every voice and echo, and centers the live wheels. Playback continues. */
void ond_engine_panic (OndEngine *self);

/* Whether it is playing or anything still rings. If not, it renders zeros. */
gboolean ond_engine_get_sounding (const OndEngine *self);
/* The channel's peak in the mix since the last call; 1 is full scale. */
float ond_engine_take_peak (OndEngine *self, guint channel);
/* Returns the number of @voices filled in. */
guint ond_engine_get_voices (const OndEngine *self, OndEngineVoice *voices, guint max_voices);
