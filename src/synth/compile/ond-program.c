#include "synth/compile/ond-program-private.h"

static void
clear_program (gpointer data)
{
  OndProgram *self = data;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    g_clear_pointer (&self->channels[id], ond_compiled_channel_unref);
    g_clear_pointer (&self->tracks[id], ond_compiled_track_unref);
  }
}

OND_DEFINE_VALUE (OndProgram, ond_program, clear_program)

OndProgram *
ond_program_new_empty (guint rate, OndLayout layout, guint n_song_channels)
{
  OndProgram *self = g_atomic_rc_box_new0 (OndProgram);

  self->rate = rate;
  self->layout = layout;
  self->n_song_channels = n_song_channels;

  return self;
}

guint
ond_program_get_rate (const OndProgram *self)
{
  return self->rate;
}

OndLayout
ond_program_get_layout (const OndProgram *self)
{
  return self->layout;
}

gint64
ond_program_find_next_event (const OndProgram *self, gint64 frame)
{
  gint64 next = G_MAXINT64;

  for (guint id = 0; id < self->n_song_channels; id++) {
    const OndCompiledTrack *track = self->tracks[id];
    const OndQuantizedEvent *event =
      ond_compiled_track_get (track, ond_compiled_track_search (track, frame, self->rate));

    if (event)
      next = MIN (next, ond_ms_to_frames (event->ms, self->rate));
  }

  return next;
}
