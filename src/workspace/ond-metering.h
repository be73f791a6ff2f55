/* ond-metering.h: the peaks, the loudness and the clipping of what is heard. Main thread only.
 *
 * It measures whether or not a view shows it, so that no clip is missed, and nothing runs while
 * the player is silent. The metronome is not measured. Opening or closing a drum resets it.
 *
 * Signal "changed": the figures may be different. It comes 30 times a second while anything
 * sounds, and until the meters have fallen.
 */

#pragma once

#include "audio/ond-player.h"
#include "workspace/ond-editor.h"

/* Sample peaks, where 1 is full scale. */
typedef struct {
  float recent;  /* It falls back smoothly. */
  float held;    /* It stays for a moment before it falls. */
  float highest; /* It stays until a reset. */
  OndTime held_for;
} OndPeaks;

enum {
  OND_PEAKS_UPDATE_MS = 33
};

/* Adds the @peak of the last @elapsed time. Returns whether @self has yet to come to rest. */
gboolean ond_peaks_update (OndPeaks *self, float peak, OndTime elapsed);

#define OND_TYPE_METERING (ond_metering_get_type ())

G_DECLARE_FINAL_TYPE (OndMetering, ond_metering, OND, METERING, GObject)

OndMetering *ond_metering_new (OndEditor *editor, OndPlayer *player);

/* The louder side of a channel, after its trim, its pan and its mute. */
OndPeaks ond_metering_get_channel_peaks (OndMetering *self, guint channel);
/* The left (0) or the right (1) side of the mix, before it is clipped. */
OndPeaks ond_metering_get_master_peaks (OndMetering *self, guint side);
guint ond_metering_get_n_voices (OndMetering *self, guint channel);

/* Both follow EBU R 128, and return LUFS, or -INFINITY for silence. The short-term loudness is that
 * of the last 3 s, and is too dear to ask for on every frame. The integrated loudness is that of
 * all since the last reset but its pauses, and needs 0.4 s of sound. */
double ond_metering_get_short_term_loudness (OndMetering *self);
double ond_metering_get_integrated_loudness (OndMetering *self);

/* Whether the mix has passed full scale since the last reset. */
gboolean ond_metering_has_clipped (OndMetering *self);
/* Where in the song that first happened, or -1 if it did not happen during playback. */
OndTime ond_metering_get_clip_time (OndMetering *self);

/* Whether "changed" will come again without a further sound. */
gboolean ond_metering_is_running (OndMetering *self);

/* Forgets every peak, the loudness and the clip. */
void ond_metering_reset (OndMetering *self);
void ond_metering_reset_channel (OndMetering *self, guint channel);
