/* ond-player.h: plays a piece on the audio device while it is being edited. Main thread only.
 *
 * Read-only properties, each notified: "playing", "sounding", "compile-error".
 * Read-write: "looping", "metronome". Signal "finished": playback reached the end by itself.
 */

#pragma once

#include "audio/device/ond-output.h"
#include "synth/ond-engine.h"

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
/* Why the synth refused the piece, which then plays as silence; or %NULL. */
const char *ond_player_get_compile_error (OndPlayer *self);

/* At the end of the piece, starts over. When it finishes, it goes back to where it started. */
void ond_player_play (OndPlayer *self);
/* Plays after @n_bars of metronome clicks, during which the position runs up to where it is now. */
void ond_player_play_with_count_in (OndPlayer *self, guint n_bars);
void ond_player_pause (OndPlayer *self);
/* Pauses, and goes back to where playback was last started; or to 0, if already stopped. */
void ond_player_stop (OndPlayer *self);
/* Picks up the notes that are held at @time, and the wheel. */
void ond_player_seek (OndPlayer *self, OndTime time);
gboolean ond_player_get_playing (OndPlayer *self);
/* What is being heard now, so with the device's latency taken off. */
OndTime ond_player_get_position (OndPlayer *self);

/* Whether the end of the song leads back to its loop point. */
void ond_player_set_looping (OndPlayer *self, gboolean looping);
gboolean ond_player_get_looping (OndPlayer *self);
/* A range to repeat while working, whether or not the song loops. An empty one turns that off. */
void ond_player_set_cycle (OndPlayer *self, OndTime start, OndTime end);
/* Clicks on the song's grid. They exist only here, never in a render. */
void ond_player_set_metronome (OndPlayer *self, gboolean metronome);

/* A channel is a song's channel id, or a score's column. */
void ond_player_set_audible (OndPlayer *self, guint channel, gboolean audible);

/* Live playing, on any channel that has a header, a bank's included. */
void ond_player_note_on (OndPlayer *self, guint channel, guint8 key, guint8 velocity);
void ond_player_note_off (OndPlayer *self, guint channel, guint8 key);
void ond_player_play_note (OndPlayer *self,
                           guint channel,
                           guint8 key,
                           guint8 velocity,
                           OndTime duration);
void ond_player_bend (OndPlayer *self, guint channel, gint16 bend);
/* Sounds one note of the score, with the wave, volume and ADSR that the cells above it set. */
void ond_player_play_cell (OndPlayer *self, guint column, guint index);
/* Silences every voice and echo. */
void ond_player_panic (OndPlayer *self);

/* Whether it plays, or anything still rings. Views need to follow it only while this is true. */
gboolean ond_player_get_sounding (OndPlayer *self);
/* The channel's recent peak, falling back smoothly; 1 is full scale. */
float ond_player_get_peak (OndPlayer *self, guint channel);
/* Returns how many of @voices it filled. */
guint ond_player_get_voices (OndPlayer *self, OndPlayerVoice *voices, guint max_voices);
/* The newest @n_samples (at most 4096) of the output, in mono. Returns their rate in Hz. */
guint ond_player_get_scope (OndPlayer *self, float *samples, guint n_samples);
