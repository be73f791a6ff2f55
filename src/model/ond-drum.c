#include "model/ond-drum.h"

#include "model/ond-song.h" /* Drums are songs. */

static void
clear_drum (gpointer data)
{
  OndDrum *self = data;

  g_free (self->name);
  ond_song_unref (self->song);
}

OND_DEFINE_VALUE (OndDrum, ond_drum, clear_drum)

OndDrum *
ond_drum_new (guint8 key, const OndSong *song)
{
  OndDrum *self = g_atomic_rc_box_new0 (OndDrum);

  self->key = key;
  self->trim[OND_SOFT] = 0x80;
  self->trim[OND_HARD] = 0xff;
  self->pan = OND_PAN_CENTER;
  self->song = ond_song_ref (song);

  return self;
}

OndDrum *
ond_drum_copy (const OndDrum *self)
{
  OndDrum *copy = g_atomic_rc_box_dup (sizeof *self, (gpointer) self);

  copy->name = g_strdup (self->name);
  ond_song_ref (copy->song);

  return copy;
}

void
ond_drum_set_song (OndDrum *self, const OndSong *song)
{
  g_autoptr (OndSong) old = self->song;

  self->song = ond_song_ref (song);
}

gboolean
ond_drum_equal (const OndDrum *a, const OndDrum *b)
{
  return a->key == b->key && a->trim[OND_SOFT] == b->trim[OND_SOFT] &&
         a->trim[OND_HARD] == b->trim[OND_HARD] && a->pan == b->pan &&
         g_strcmp0 (a->name, b->name) == 0 && ond_song_equal (a->song, b->song);
}

GPtrArray *
ond_drum_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ond_drum_unref);
}

const OndDrum *
ond_drum_list_find (const GPtrArray *drums, guint8 key, guint *index)
{
  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];

    if (drum->key == key) {
      if (index)
        *index = i;

      return drum;
    }
  }

  return NULL;
}
