/* ond-player.h: plays a song on the audio device while it is being edited. Main thread only,
 * unless marked.
 *
 * The properties "playing", "sounding" and "compile-error" are read-only and notified. "looping"
 * and "metronome" are writable. The signal "finished" means that playback reached the end. */

#pragma once

#include "audio/device/ond-output.h"
#include "audio/live/ond-playback-snapshot.h"

typedef OndEngineVoice OndPlayerVoice;

#define OND_TYPE_PLAYER (ond_player_get_type ())

G_DECLARE_FINAL_TYPE (OndPlayer, ond_player, OND, PLAYER, GObject)

/* The new player is inactive. */
OndPlayer *ond_player_new (void);

/* An inactive player holds only its content and transport state. It has no thread, no compiled
 * program and no reference to the output, and so no compile error either.
 *
 * Activating compiles the content and opens the default output, both in the background. Any call
 * that makes a sound activates the player. Without an audio device, playback runs in silence.
 * Deactivating pauses at the current position, and cuts off all sound. */
void ond_player_set_active (OndPlayer *self, gboolean active);
gboolean ond_player_get_active (OndPlayer *self);

/* Takes effect at once, also during playback; voices and echoes ring on. */
void ond_player_set_content (OndPlayer *self, const OndContent *content);
/* Returns why the content failed to compile, or %NULL. Such content plays as silence. */
const char *ond_player_get_compile_error (OndPlayer *self);

/* Starts over if the position is at the end. When playback finishes, it returns to its start. */
void ond_player_play (OndPlayer *self);
/* Plays after @n_bars of metronome clicks, during which the position approaches the start. */
void ond_player_play_with_count_in (OndPlayer *self, guint n_bars);
void ond_player_pause (OndPlayer *self);
/* Pauses, and goes back to where playback was last started; or to 0, if already stopped. */
void ond_player_stop (OndPlayer *self);
/* While playing, restores the held notes and the wheel at @time. */
void ond_player_seek (OndPlayer *self, OndTime time);
gboolean ond_player_get_playing (OndPlayer *self);
/* Returns the position that is being heard, allowing for the device's latency. */
OndTime ond_player_get_position (OndPlayer *self);
/* Returns the position that was heard at @time of ond-clock.h, since playback last started. */
OndTime ond_player_get_position_at (OndPlayer *self, OndTime time);

/* Sets whether the song repeats from its loop point. */
void ond_player_set_looping (OndPlayer *self, gboolean looping);
gboolean ond_player_get_looping (OndPlayer *self);
/* Sets a range to repeat, whether or not the song loops. An empty range turns this off. */
void ond_player_set_cycle (OndPlayer *self, OndTime start, OndTime end);
/* The metronome follows the song's grid, and is never exported. */
void ond_player_set_metronome (OndPlayer *self, gboolean metronome);

/* @channel is a channel id or an AAF column. */
void ond_player_set_audible (OndPlayer *self, guint channel, gboolean audible);

/* These play live on any channel that has a header, including a bank's. */
void ond_player_note_on (OndPlayer *self, guint channel, guint8 key, guint8 velocity);
void ond_player_note_off (OndPlayer *self, guint channel, guint8 key);
void ond_player_play_note (OndPlayer *self,
                           guint channel,
                           guint8 key,
                           guint8 velocity,
                           OndTime duration);
void ond_player_bend (OndPlayer *self, guint channel, gint16 bend);
/* [any thread] These sound in the next block, without waiting for the main thread or for content
 * that is being compiled. They return %FALSE if the player is inactive or too far behind. */
gboolean ond_player_note_on_now (OndPlayer *self, guint channel, guint8 key, guint8 velocity);
gboolean ond_player_note_off_now (OndPlayer *self, guint channel, guint8 key);
gboolean ond_player_bend_now (OndPlayer *self, guint channel, gint16 bend);
/* Plays one AAF note, with the wave, volume and ADSR that the cells above it set. */
void ond_player_play_cell (OndPlayer *self, guint column, guint index);
/* Silences every voice and echo. */
void ond_player_panic (OndPlayer *self);

/* Whether it is playing or anything still rings. Views need to poll it only while this is true. */
gboolean ond_player_get_sounding (OndPlayer *self);
/* The channel's recent peak, falling back smoothly; 1 is full scale. */
float ond_player_get_peak (OndPlayer *self, guint channel);
/* These two consume what they return, so each can have only one caller. The first gives the
 * channel's highest peak since the last call. The second gives the oldest block of the mix, or
 * returns %FALSE; blocks that are not taken within a second are lost. */
float ond_player_take_peak (OndPlayer *self, guint channel);
gboolean ond_player_take_mix (OndPlayer *self, OndMixBlock *block);
/* Returns the number of @voices filled in. */
guint ond_player_get_voices (OndPlayer *self, OndPlayerVoice *voices, guint max_voices);
/* The newest @n_samples (at most 4096) of the output, in mono. Returns their rate in Hz. */
guint ond_player_get_scope (OndPlayer *self, float *samples, guint n_samples);
