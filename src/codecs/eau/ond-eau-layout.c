#include "codecs/eau/ond-eau-layout.h"

static void
free_layout (gpointer data)
{
  g_autofree OndEauLayout *self = data;

  g_byte_array_unref (self->ids);
  g_clear_pointer (&self->events, g_byte_array_unref);
}

GHashTable *
ond_eau_layouts_new (void)
{
  return g_hash_table_new_full (NULL, NULL, (GDestroyNotify) ond_song_unref, free_layout);
}

OndEauLayout *
ond_eau_layouts_ensure (GHashTable *layouts, const OndSong *song)
{
  OndEauLayout *layout = layouts ? g_hash_table_lookup (layouts, song) : NULL;

  if (layouts && !layout) {
    layout = g_new0 (OndEauLayout, 1);
    layout->ids = g_byte_array_new ();
    g_hash_table_insert (layouts, ond_song_ref (song), layout);
  }

  return layout;
}

const OndEauLayout *
ond_eau_layouts_find (GHashTable *layouts, const OndSong *song)
{
  return layouts ? g_hash_table_lookup (layouts, song) : NULL;
}

const OndChannel *
ond_eau_layout_get_channel (const OndEauLayout *layout, const OndSong *song, guint index)
{
  return layout ? ond_song_get_channel (song, layout->ids->data[index])
                : song->channels->pdata[index];
}
