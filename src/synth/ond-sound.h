/* ond-sound.h: short songs and single notes, rendered into memory in one call. Any thread. */

#pragma once

#include "synth/ond-compiler.h"

typedef struct {
  guint rate;
  OndLayout layout;
  gsize n_frames;
  float *samples; /* Interleaved. */
} OndSound;

void ond_sound_free (OndSound *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndSound, ond_sound_free)

/* Each renders from time 0 until the tails have died away, or until @limit if that is sooner.
 * They fail only as ond_program_new() does. */
OndSound *ond_sound_new_for_program (const OndProgram *program, OndTime limit);
OndSound *ond_sound_new_for_song (const OndSong *song,
                                  guint rate,
                                  OndLayout layout,
                                  OndTime limit,
                                  GError **error);

typedef struct {
  guint8 key;
  guint8 velocity;
  OndTime held;
  guint16 tempo_ms; /* For LFOs and post stages; 0 for the default. */
} OndTestNote;

/* Renders one note on @channel, with its trim, pan and post chain. Its id is ignored. */
OndSound *ond_sound_new_for_note (const OndChannel *channel,
                                  const OndTestNote *note,
                                  guint rate,
                                  OndLayout layout,
                                  OndTime limit,
                                  GError **error);

/**
 * ond_song_find_tail_end:
 * @limit: how far to look, such as %OND_MAX_SOUND_LENGTH
 * @end: (out): when the last voice or echo has died away, rounded up to a millisecond and at most
 *   @limit; 0 if nothing sounds. The song's own end plays no part.
 */
gboolean ond_song_find_tail_end (const OndSong *song, OndTime limit, OndTime *end, GError **error);
