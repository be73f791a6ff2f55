#include "audio/live/ond-metronome.h"

#include "synth/compile/ond-frames.h"

#include <math.h>

#define BAR_HZ 1760.0
#define BEAT_HZ 1320.0
#define BAR_LEVEL 0.5F
#define BEAT_LEVEL 0.35F
#define CLICK_SECONDS 0.05
#define CLICK_DECAY 1e-4 /* The gain at the end of a click. */

/* Closer clicks would be a buzz, and there would be no bound on their cost. */
#define MIN_CLICK_GAP (20 * OND_MILLISECOND)

void
ond_metronome_init (OndMetronome *self, guint rate)
{
  *self = (OndMetronome){ .rate = rate };
}

static void
start_click (OndMetronome *self, gboolean starts_bar)
{
  const double angle = 2 * G_PI * (starts_bar ? BAR_HZ : BEAT_HZ) / self->rate;
  const double decay = pow (CLICK_DECAY, 1 / (CLICK_SECONDS * self->rate));

  self->n_frames_left = (guint) (CLICK_SECONDS * self->rate);
  self->rotation[0] = (float) (decay * cos (angle));
  self->rotation[1] = (float) (decay * sin (angle));
  self->phasor[0] = starts_bar ? BAR_LEVEL : BEAT_LEVEL;
  self->phasor[1] = 0;
}

static void
mix_click (OndMetronome *self, float *frames, guint n_frames)
{
  for (gsize i = 0; i < n_frames && self->n_frames_left > 0; i++, self->n_frames_left--) {
    const float real = self->phasor[0];

    self->phasor[0] = real * self->rotation[0] - self->phasor[1] * self->rotation[1];
    self->phasor[1] = real * self->rotation[1] + self->phasor[1] * self->rotation[0];
    frames[2 * i] += self->phasor[1];
    frames[2 * i + 1] += self->phasor[1];
  }
}

/* Moves @time to the first click at or after it. Returns %FALSE if clicks are too close. */
static gboolean
find_click (const OndGrid *grid, OndTime *time, gboolean *starts_bar)
{
  const double beat = ond_grid_time_to_beat (grid, *time);
  const OndBar bar = ond_grid_get_bar_at (grid, beat);
  const double unit = 4.0 / bar.denominator;
  const double offset = MIN (ceil ((beat - bar.first_beat) / unit) * unit, bar.n_beats);

  if (unit * ond_grid_get_tempo_at (grid, beat)->beat_length < MIN_CLICK_GAP)
    return FALSE;

  *time = MAX (*time, ond_grid_beat_to_time (grid, bar.first_beat + offset));
  *starts_bar = offset == 0 || offset == bar.n_beats;

  return TRUE;
}

void
ond_metronome_mix (OndMetronome *self,
                   const OndGrid *grid,
                   gint64 position,
                   float *frames,
                   guint n_frames)
{
  /* Clicks are rounded to a millisecond like notes, so start the search one earlier. */
  OndTime time = MAX (0, ond_time_from_frame (position, self->rate) - OND_MILLISECOND);
  gboolean starts_bar;
  guint done = 0;

  for (; grid && find_click (grid, &time, &starts_bar); time += OND_MILLISECOND) {
    const gint64 offset = ond_time_to_frame (time, self->rate) - position;

    if (offset >= n_frames)
      break;

    if (offset >= done) {
      mix_click (self, frames + 2 * (gsize) done, (guint) offset - done);
      start_click (self, starts_bar);
      done = (guint) offset;
    }
  }

  mix_click (self, frames + 2 * (gsize) done, n_frames - done);
}

OndCountIn
ond_count_in_plan (const OndGrid *grid, OndTime time, guint n_bars)
{
  g_autoptr (OndGrid) source = grid ? ond_grid_ref (grid) : ond_grid_new (NULL, 0, NULL, 0);
  const double beat = ond_grid_time_to_beat (source, time);
  const OndBar bar = ond_grid_get_bar_at (source, beat);
  const OndTempo tempo = { 0, ond_grid_get_tempo_at (source, beat)->beat_length };
  const OndTimeSignature meter = { 0, bar.numerator, bar.denominator };
  const double bar_beats = 4.0 * bar.numerator / bar.denominator;
  OndCountIn count_in = { ond_grid_new (&tempo, 1, &meter, 1) };

  /* Starting at the same place in a bar keeps the clicks in step with those that follow. */
  count_in.start = ond_grid_beat_to_time (count_in.grid, beat - bar.first_beat);
  count_in.end = ond_grid_beat_to_time (count_in.grid, beat - bar.first_beat + n_bars * bar_beats);

  return count_in;
}
