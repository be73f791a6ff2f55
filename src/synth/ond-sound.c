#include "synth/ond-sound.h"

#include "model/ond-quantized-event.h"
#include "synth/ond-renderer.h"

#include <math.h>

enum {
  /* The length of a sound hardly depends on the rate. */
  TAIL_RATE = 44100,
};

/* Half a step of 16-bit audio. */
#define SILENCE 0x1p-16F

void
ond_sound_free (OndSound *self)
{
  g_free (self->samples);
  g_free (self);
}

OndSound *
ond_sound_new_for_program (const OndProgram *program, OndTime limit)
{
  g_autoptr (OndRenderer) renderer = ond_renderer_new (program, NULL);
  OndSound *self = g_new0 (OndSound, 1);
  gsize max_frames;
  gsize room;

  self->rate = ond_program_get_rate (program);
  self->layout = ond_program_get_layout (program);
  max_frames = (gsize) ond_time_to_frame (CLAMP (limit, 0, OND_MAX_SONG_LENGTH), self->rate);
  room = (gsize) ond_renderer_get_length (renderer) + self->rate;

  for (;; room *= 2) {
    room = MIN (room, max_frames);
    self->samples = g_renew (float, self->samples, MAX (1, room) * self->layout);
    self->n_frames += ond_renderer_read (renderer, self->samples + self->n_frames * self->layout,
                                         room - self->n_frames);

    if (self->n_frames < room || room == max_frames)
      return self;
  }
}

OndSound *
ond_sound_new_for_song (const OndSong *song,
                        guint rate,
                        OndLayout layout,
                        OndTime limit,
                        GError **error)
{
  g_autoptr (OndProgram) program = ond_program_new_for_song (song, rate, layout, NULL, error);

  return program ? ond_sound_new_for_program (program, limit) : NULL;
}

OndSound *
ond_sound_new_for_note (const OndChannel *channel,
                        const OndTestNote *note,
                        guint rate,
                        OndLayout layout,
                        OndTime limit,
                        GError **error)
{
  const OndRevision revision = channel->mode->type->revision;
  const OndTime held = CLAMP (note->held, 0, ond_revision_get_max_duration (revision));
  const OndEvent event = {
    .duration = (gint32) ond_revision_round_duration (revision, held),
    .key = MIN (note->key, OND_N_KEYS - 1),
    .velocity = MIN (note->velocity, OND_MAX_VELOCITY),
  };
  const OndDrum *drum = ond_channel_get_drum (channel, event.key);
  g_autoptr (OndSong) song = ond_song_new (revision);
  g_autoptr (OndChannel) first = ond_channel_copy (channel);
  g_autoptr (GArray) events = ond_event_array_new ();

  /* Drop the kit's other drums, so that they are not rendered. */
  if (ond_channel_get_drums (channel)) {
    g_autoptr (GPtrArray) drums = ond_drum_list_new ();

    if (drum)
      g_ptr_array_add (drums, ond_drum_ref (drum));

    ond_channel_set_drums (first, drums);
  }

  if (note->tempo_ms > 0)
    song->tempo_ms = note->tempo_ms;

  first->id = 0;
  ond_song_set_channel (song, first);
  g_array_append_val (events, event);
  ond_song_set_events (song, 0, OND_LANE_NOTES, events);

  return ond_sound_new_for_song (song, rate, layout, limit, error);
}

/* Counts the frames up to the last audible one. With DC that is all of them, which is still
 * correct, because the renderer stops when nothing rings. */
static gsize
count_audible_frames (const OndSound *sound)
{
  for (gsize i = sound->n_frames * sound->layout; i-- > 0;) {
    if (fabsf (sound->samples[i]) > SILENCE)
      return i / sound->layout + 1;
  }

  return 0;
}

gboolean
ond_song_find_tail_end (const OndSong *song, OndTime limit, OndTime *end, GError **error)
{
  g_autoptr (OndSong) open_ended = ond_song_copy (song);
  g_autoptr (OndProgram) program = NULL;
  g_autoptr (OndSound) sound = NULL;
  gsize n_frames;

  open_ended->end = open_ended->loop = 0;
  program = ond_program_new_for_song (open_ended, TAIL_RATE, OND_STEREO, NULL, error);

  if (!program)
    return FALSE;

  sound = ond_sound_new_for_program (program, limit);
  n_frames = count_audible_frames (sound);
  *end = MIN (limit, ((OndTime) n_frames * 1000 + TAIL_RATE - 1) / TAIL_RATE * OND_MILLISECOND);

  return TRUE;
}
