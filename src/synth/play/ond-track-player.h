/* ond-track-player.h: plays a track's events on a voice pool, across seeks, loops and edits. */

#pragma once

#include "synth/play/ond-voice-pool.h"

typedef struct {
  OndVoicePool pool;
  guint rate;
  const OndCompiledTrack *track; /* May be %NULL. */
  guint cursor;                  /* The index of the next event. */
} OndTrackPlayer;

/* Plays the events up to and including @position. Returns the frame of the next, or %G_MAXINT64. */
gint64 ond_track_player_play_until (OndTrackPlayer *self, gint64 position);
/* Handles the loop or the end that follows @span. */
void ond_track_player_cross_boundary (OndTrackPlayer *self, const OndRenderSpan *span);

/* Fades out the song's voices, then restores the held notes and the wheel at @position. */
void ond_track_player_seek (OndTrackPlayer *self, gint64 position);
/* Releases the song's voices, and fades them out. */
void ond_track_player_pause (OndTrackPlayer *self);
/* Continues from @position in an edited @track. Held notes follow their edits. */
void ond_track_player_switch_track (OndTrackPlayer *self,
                                    const OndCompiledTrack *track,
                                    gint64 position);

/* Starts a live @note. In an AAF song, it uses the settings of the column's note at @position. */
void ond_track_player_play_live (OndTrackPlayer *self, OndVoiceNote note, gint64 position);
/* Plays the track's note at @index as a live one. */
void ond_track_player_audition (OndTrackPlayer *self, guint index);
