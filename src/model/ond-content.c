#include "model/ond-content.h"

static void
clear_content (gpointer data)
{
  OndContent *self = data;

  g_clear_pointer (&self->song, ond_song_unref);
  g_clear_pointer (&self->aaf_song, ond_aaf_song_unref);
}

OND_DEFINE_VALUE (OndContent, ond_content, clear_content)

OndContent *
ond_content_new_for_song (const OndSong *song)
{
  OndContent *self = g_atomic_rc_box_new0 (OndContent);

  self->song = ond_song_ref (song);

  return self;
}

OndContent *
ond_content_new_for_aaf_song (const OndAafSong *aaf_song)
{
  OndContent *self = g_atomic_rc_box_new0 (OndContent);

  self->aaf_song = ond_aaf_song_ref (aaf_song);

  return self;
}

OndTime
ond_content_get_length (const OndContent *self)
{
  return self->song ? ond_song_get_length (self->song) : ond_aaf_song_get_length (self->aaf_song);
}

gsize
ond_content_get_unshared_size (const OndContent *self, const OndContent *other)
{
  if (self->song)
    return ond_song_get_unshared_size (self->song, other->song);

  return ond_aaf_song_get_unshared_size (self->aaf_song, other->aaf_song);
}
