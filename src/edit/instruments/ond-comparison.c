#include "edit/instruments/ond-comparison.h"

#include "convert/revision/ond-revision-convert.h"
#include "edit/instruments/ond-instrument.h"

#include <string.h>

struct _OndComparison {
  gint channel;
  OndSide side;
  OndSong *song;
  OndSong *other; /* May be %NULL. */
  /* The last switch changed the sound. If not, a return to @other undoes an edit, not a switch. */
  gboolean has_switched;
};

OndComparison *
ond_comparison_new (const OndSong *song, gint channel)
{
  OndComparison *self = g_new0 (OndComparison, 1);

  self->channel = channel;
  self->song = ond_song_ref (song);

  return self;
}

void
ond_comparison_free (OndComparison *self)
{
  ond_song_unref (self->song);
  g_clear_pointer (&self->other, ond_song_unref);
  g_free (self);
}

static void
set_song (OndSong **place, const OndSong *song)
{
  g_autoptr (OndSong) old = *place;

  *place = ond_song_ref (song);
}

static gboolean
share_instrument (gconstpointer first, gconstpointer second)
{
  const OndChannel *a = first;
  const OndChannel *b = second;

  return a->mode == b->mode && a->post == b->post && a->trim == b->trim && a->pan == b->pan;
}

/* Compares pointers, because an undo restores the same objects and an edit never does. */
static gboolean
share_sound (const OndComparison *self, const OndSong *a, const OndSong *b)
{
  if (self->channel != OND_WHOLE_SOUND)
    return share_instrument (ond_song_get_channel (a, self->channel),
                             ond_song_get_channel (b, self->channel));

  return ond_list_equal (a->channels, b->channels, share_instrument) &&
         memcmp (a->events, b->events, sizeof a->events) == 0 && a->tempo_ms == b->tempo_ms &&
         (a->end == b->end || (a->end_follows_tail && b->end_follows_tail));
}

static void
swap_sides (OndComparison *self, gboolean sides_differ)
{
  set_song (&self->other, self->song);
  self->has_switched = sides_differ;
  self->side = self->side == OND_SIDE_A ? OND_SIDE_B : OND_SIDE_A;
}

void
ond_comparison_update (OndComparison *self, const OndSong *song)
{
  if (self->has_switched && share_sound (self, song, self->other) &&
      !share_sound (self, song, self->song))
    swap_sides (self, TRUE);

  set_song (&self->song, song);
}

OndSide
ond_comparison_get_side (const OndComparison *self)
{
  return self->side;
}

gboolean
ond_comparison_has_other (const OndComparison *self)
{
  return self->other != NULL;
}

void
ond_comparison_set_other (OndComparison *self, const OndSong *song)
{
  set_song (&self->other, song);
  self->has_switched = FALSE;
}

gboolean
ond_comparison_matches (const OndComparison *self, const OndSong *song)
{
  return share_sound (self, song, self->song);
}

/* The active song, with the compared part of the other side. An instrument keeps its name. */
static OndSong *
merge_other (const OndComparison *self)
{
  const OndRevision revision = self->song->revision;
  const guint8 id = (guint8) self->channel;
  g_autoptr (OndChannel) header = NULL;
  OndSong *merged;

  if (self->channel == OND_WHOLE_SOUND)
    return ond_song_convert_revision (self->other, revision, NULL);

  header =
    ond_instrument_convert (ond_song_get_channel (self->other, id), revision, id, NULL, NULL);
  ond_name_set (&header->name, ond_song_get_channel (self->song, id)->name);

  merged = ond_song_copy (self->song);
  ond_song_set_channel (merged, header);

  return merged;
}

OndSong *
ond_comparison_switch (OndComparison *self)
{
  OndSong *result =
    self->other && !ond_comparison_matches (self, self->other) ? merge_other (self) : NULL;

  swap_sides (self, result != NULL);

  if (result)
    set_song (&self->song, result);

  return result;
}
