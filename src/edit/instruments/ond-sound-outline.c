#include "edit/instruments/ond-sound-outline.h"

#include "synth/ond-sound.h"

#include <math.h>

enum {
  RATE = 44100,
  /* Early slices are shorter than a cycle, and would show the wave rather than its level. */
  MIN_SLICE_FRAMES = RATE / 250,
};

double
ond_sound_outline_time_to_position (OndTime time)
{
  return sqrt ((double) CLAMP (time, 0, OND_OUTLINE_SPAN) / OND_OUTLINE_SPAN);
}

OndTime
ond_sound_outline_position_to_time (double position)
{
  return llround (pow (CLAMP (position, 0, 1), 2) * OND_OUTLINE_SPAN);
}

static gsize
get_first_frame (guint slice)
{
  return (gsize) (ond_sound_outline_position_to_time ((double) slice / OND_OUTLINE_SIZE) * RATE /
                  OND_SECOND);
}

void
ond_sound_outline_measure (OndSoundOutline *self, const OndSong *song)
{
  g_autoptr (OndSong) open_ended = ond_song_copy (song);
  g_autoptr (OndSound) sound = NULL;

  *self = (OndSoundOutline){ 0 };
  open_ended->end = open_ended->loop = 0;
  sound = ond_sound_new_for_song (open_ended, RATE, OND_MONO, OND_OUTLINE_SPAN, NULL);

  if (!sound || !ond_song_find_tail_end (song, OND_OUTLINE_SPAN, &self->tail_end, NULL))
    return;

  for (guint i = 0; i < OND_OUTLINE_SIZE; i++) {
    const gsize end = MAX (get_first_frame (i + 1), get_first_frame (i) + MIN_SLICE_FRAMES);

    for (gsize frame = get_first_frame (i); frame < MIN (end, sound->n_frames); frame++)
      self->levels[i] = fmaxf (self->levels[i], fabsf (sound->samples[frame]));

    self->peak = fmaxf (self->peak, self->levels[i]);
  }
}
