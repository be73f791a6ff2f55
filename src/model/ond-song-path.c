#include "model/ond-song-path.h"

#include <string.h>

const OndDrum *
ond_song_path_get_drum (const OndSongPath *self, const OndSong *top, guint depth)
{
  const OndDrum *drum = NULL;

  g_return_val_if_fail (depth <= self->depth, NULL);

  for (guint i = 0; i < depth; i++) {
    const OndChannel *channel =
      ond_song_get_channel (drum ? drum->song : top, self->steps[i].channel);

    drum = channel ? ond_channel_get_drum (channel, self->steps[i].key) : NULL;

    if (!drum)
      return NULL;
  }

  return drum;
}

const OndSong *
ond_song_path_resolve (const OndSongPath *self, const OndSong *top)
{
  const OndDrum *drum;

  if (self->depth == 0)
    return top;

  drum = ond_song_path_get_drum (self, top, self->depth);

  return drum ? drum->song : NULL;
}

static OndSong *
replace_below (const OndSongPathStep *steps,
               guint n_steps,
               const OndSong *parent,
               const OndSong *song)
{
  g_autoptr (OndChannel) channel = NULL;
  g_autoptr (OndDrum) drum = NULL;
  g_autoptr (OndSong) child = NULL;
  OndSong *copy;

  if (n_steps == 0)
    return ond_song_ref (song);

  channel = ond_channel_copy (ond_song_get_channel (parent, steps->channel));
  drum = ond_drum_copy (ond_channel_get_drum (channel, steps->key));
  child = replace_below (steps + 1, n_steps - 1, drum->song, song);
  copy = ond_song_copy (parent);

  ond_drum_set_song (drum, child);
  ond_channel_set_drum (channel, drum);
  ond_song_set_channel (copy, channel);

  return copy;
}

OndSong *
ond_song_path_replace (const OndSongPath *self, const OndSong *top, const OndSong *song)
{
  g_assert (ond_song_path_resolve (self, top) != NULL);

  return replace_below (self->steps, self->depth, top, song);
}

gboolean
ond_song_path_equal (const OndSongPath *a, const OndSongPath *b)
{
  return a->depth == b->depth && memcmp (a->steps, b->steps, a->depth * sizeof *a->steps) == 0;
}
