#include "model/ond-song.h"

/* A generous estimate of a header's memory in bytes, apart from its drums. */
enum {
  CHANNEL_SIZE = 1024
};

static void
clear_song (gpointer data)
{
  OndSong *self = data;

  ond_grid_unref (self->grid);
  g_ptr_array_unref (self->sections);
  g_ptr_array_unref (self->channels);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      ond_event_list_unref (self->events[id][lane]);
  }

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++)
    g_bytes_unref (self->unknown_bytes[i]);
}

OND_DEFINE_VALUE (OndSong, ond_song, clear_song)

OndSong *
ond_song_new (OndRevision revision)
{
  OndSong *self = g_atomic_rc_box_new0 (OndSong);

  self->revision = revision;
  self->tempo_ms = OND_DEFAULT_TEMPO_MS;
  self->grid = ond_grid_new_steady (OND_DEFAULT_TEMPO_MS * OND_MILLISECOND);
  self->sections = ond_section_list_new ();
  self->channels = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_channel_unref);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      self->events[id][lane] = ond_event_list_new_empty ();
  }

  return self;
}

OndSong *
ond_song_copy (const OndSong *self)
{
  OndSong *copy = g_atomic_rc_box_dup (sizeof *self, (gpointer) self);

  ond_grid_ref (copy->grid);
  g_ptr_array_ref (copy->sections);
  copy->channels = ond_list_copy (self->channels);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      ond_event_list_ref (copy->events[id][lane]);
  }

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++)
    ond_bytes_ref0 (copy->unknown_bytes[i]);

  return copy;
}

gboolean
ond_song_is_blank (const OndSong *self)
{
  g_autoptr (OndSong) blank = NULL;

  if (self->channels->len > 0)
    return FALSE;

  blank = ond_song_new (self->revision);

  return ond_song_equal (self, blank);
}

void
ond_song_set_tempo_ms (OndSong *self, guint16 tempo_ms)
{
  g_autoptr (OndGrid) grid = ond_grid_new_steady ((double) tempo_ms * OND_MILLISECOND);

  self->tempo_ms = tempo_ms;
  ond_song_set_grid (self, grid);
}

void
ond_song_set_grid (OndSong *self, const OndGrid *grid)
{
  g_autoptr (OndGrid) old = self->grid;

  self->grid = ond_grid_ref (grid);
}

gboolean
ond_song_has_own_grid (const OndSong *self)
{
  return !ond_grid_is_estimated (self->grid) && !ond_grid_is_plain (self->grid, self->tempo_ms);
}

void
ond_song_set_sections (OndSong *self, GPtrArray *sections)
{
  g_autoptr (GPtrArray) old = self->sections;

  self->sections = g_ptr_array_ref (sections);
}

/* Finds where the header with @id is, or would go. */
static gboolean
find_channel (const OndSong *self, guint id, guint *index)
{
  for (*index = 0; *index < self->channels->len; (*index)++) {
    const OndChannel *channel = self->channels->pdata[*index];

    if (channel->id >= id)
      return channel->id == id;
  }

  return FALSE;
}

const OndChannel *
ond_song_get_channel (const OndSong *self, guint id)
{
  guint index;

  return find_channel (self, id, &index) ? self->channels->pdata[index] : NULL;
}

gboolean
ond_song_uses_channel (const OndSong *self, guint id)
{
  for (OndLane lane = 0; id < OND_N_TRACKS && lane < OND_N_LANES; lane++) {
    if (ond_event_list_get_length (self->events[id][lane]) > 0)
      return TRUE;
  }

  return ond_song_get_channel (self, id) != NULL;
}

void
ond_song_set_channel (OndSong *self, const OndChannel *channel)
{
  guint index;

  g_return_if_fail (channel->mode->type->revision == self->revision);

  if (find_channel (self, channel->id, &index))
    ond_list_replace (self->channels, index, channel);
  else
    g_ptr_array_insert (self->channels, (int) index, ond_channel_ref (channel));
}

void
ond_song_remove_channel (OndSong *self, guint id)
{
  guint index;

  if (find_channel (self, id, &index))
    g_ptr_array_remove_index (self->channels, index);
}

void
ond_song_set_event_list (OndSong *self, guint id, OndLane lane, const OndEventList *list)
{
  g_autoptr (OndEventList) old = NULL;

  g_return_if_fail (id < OND_N_TRACKS);

  old = self->events[id][lane];
  self->events[id][lane] = ond_event_list_ref (list);
}

void
ond_song_set_events (OndSong *self, guint id, OndLane lane, GArray *events)
{
  g_autoptr (OndEventList) list = NULL;

  g_return_if_fail (id < OND_N_TRACKS);

  list = ond_event_list_new (events, self->events[id][lane]);
  ond_song_set_event_list (self, id, lane, list);
}

void
ond_song_set_channel_with_note (OndSong *self, const OndChannel *channel, OndEvent note)
{
  g_autoptr (GArray) notes = g_array_append_vals (ond_event_array_new (), &note, 1);

  ond_song_set_channel (self, channel);
  ond_song_set_events (self, channel->id, OND_LANE_NOTES, notes);
}

guint
ond_song_count_events (const OndSong *self, OndLane lane)
{
  guint count = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++)
    count += ond_event_list_get_length (self->events[id][lane]);

  return count;
}

OndTime
ond_song_get_length (const OndSong *self)
{
  OndTime length = MAX (self->end, self->loop);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEventList *list = self->events[id][lane];
      const guint n_events = ond_event_list_get_length (list);

      if (n_events > 0)
        length = MAX (length, ond_event_list_get (list, n_events - 1)->time);
    }
  }

  return length;
}

gboolean
ond_song_equal (const OndSong *a, const OndSong *b)
{
  if (a == b)
    return TRUE;

  if (a->revision != b->revision || a->tempo_ms != b->tempo_ms || a->loop != b->loop ||
      a->end != b->end || !ond_grid_equal (a->grid, b->grid) ||
      !ond_list_equal (a->sections, b->sections, (GEqualFunc) ond_section_equal) ||
      !ond_list_equal (a->channels, b->channels, (GEqualFunc) ond_channel_equal))
    return FALSE;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      if (!ond_event_list_equal (a->events[id][lane], b->events[id][lane]))
        return FALSE;
    }
  }

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++) {
    if (!ond_bytes_equal0 (a->unknown_bytes[i], b->unknown_bytes[i]))
      return FALSE;
  }

  return TRUE;
}

static gsize
get_channel_unshared_size (const OndChannel *channel, const OndChannel *other)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);
  gsize size = CHANNEL_SIZE;

  if (channel == other)
    return 0;

  for (guint i = 0; drums && i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    const OndDrum *other_drum = other ? ond_channel_get_drum (other, drum->key) : NULL;

    size += ond_song_get_unshared_size (drum->song, other_drum ? other_drum->song : NULL);
  }

  return size;
}

gsize
ond_song_get_unshared_size (const OndSong *self, const OndSong *other)
{
  gsize size = sizeof *self + self->channels->len * sizeof (gpointer);

  if (self == other)
    return 0;

  for (guint i = 0; i < self->channels->len; i++) {
    const OndChannel *channel = self->channels->pdata[i];

    size +=
      get_channel_unshared_size (channel, other ? ond_song_get_channel (other, channel->id) : NULL);
  }

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      size += ond_event_list_get_unshared_size (self->events[id][lane],
                                                other ? other->events[id][lane] : NULL);
  }

  return size;
}
