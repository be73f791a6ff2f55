/* ond-track-player.h: reads a channel's track to its voices, and keeps them right across jumps and
 * edits. */

#pragma once

#include "synth/play/ond-voice-pool.h"

typedef struct {
  OndVoicePool pool;
  guint rate;
  const OndCompiledTrack *track; /* May be %NULL. */
  guint cursor;                  /* The next cue. */
} OndTrackPlayer;

/* Plays the cues up to and at @position. Returns the frame of the next one, or %G_MAXINT64. */
gint64 ond_track_player_play_until (OndTrackPlayer *self, gint64 position);
/* Does what follows the last frame of @span. */
void ond_track_player_cross_boundary (OndTrackPlayer *self, const OndRenderSpan *span);

/* Fades the song's voices out, and picks up the notes that are held at @position, and the wheel. */
void ond_track_player_seek (OndTrackPlayer *self, gint64 position);
/* Ends the song's voices soon. */
void ond_track_player_pause (OndTrackPlayer *self);
/* Goes on from @position in an edited @track. Held notes follow their edits. */
void ond_track_player_switch_track (OndTrackPlayer *self,
                                    const OndCompiledTrack *track,
                                    gint64 position);

/* Starts a live @note. In a score, it sounds as the column's note at @position does. */
void ond_track_player_play_live (OndTrackPlayer *self, OndVoiceNote note, gint64 position);
/* Plays the track's note at @index as a live one. */
void ond_track_player_audition (OndTrackPlayer *self, guint index);
