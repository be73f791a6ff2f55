#include "edit/ond-song-channels.h"

#include <glib/gi18n.h>

gboolean
ond_song_find_free_channel (const OndSong *song, guint first, guint limit, guint8 *id)
{
  for (guint i = first; i < limit; i++) {
    if (!ond_song_uses_channel (song, i)) {
      *id = i;
      return TRUE;
    }
  }

  return FALSE;
}

gboolean
ond_song_is_bank (const OndSong *song)
{
  const guint n = song->channels->len;

  return n > 0 && ((const OndChannel *) song->channels->pdata[n - 1])->id >= OND_N_TRACKS;
}

gboolean
ond_song_channel_is_bank_entry (const OndSong *song, guint id)
{
  return id >= OND_N_TRACKS ||
         (ond_song_is_bank (song) && ond_song_count_events (song, OND_LANE_NOTES) == 0);
}

char *
ond_song_dup_channel_title (const OndSong *song, guint id)
{
  const OndChannel *header = ond_song_get_channel (song, id);

  return header ? ond_channel_dup_title (header) : g_strdup_printf (_ ("Channel %u"), id);
}

OndSong *
ond_song_with_channel (const OndSong *song, guint8 id, const OndChannel *header)
{
  g_autoptr (OndChannel) channel = ond_channel_copy (header);
  OndSong *result = ond_song_copy (song);

  channel->id = id;
  ond_song_set_channel (result, channel);

  return result;
}

OndSong *
ond_song_with_channel_copied (const OndSong *song, guint8 from, guint8 to)
{
  const OndChannel *header = ond_song_get_channel (song, from);
  OndSong *result = header ? ond_song_with_channel (song, to, header) : ond_song_copy (song);

  for (OndLane lane = 0; MAX (from, to) < OND_N_TRACKS && lane < OND_N_LANES; lane++) {
    g_autoptr (GArray) events = ond_event_list_dup_array (song->events[from][lane]);

    for (guint i = 0; i < events->len; i++)
      g_array_index (events, OndEvent, i).id = 0;

    ond_song_set_events (result, to, lane, events);
  }

  return result;
}

OndSong *
ond_song_without_channel (const OndSong *song, guint8 id)
{
  g_autoptr (OndEventList) none = ond_event_list_new_empty ();
  OndSong *result = ond_song_copy (song);

  ond_song_remove_channel (result, id);

  for (OndLane lane = 0; id < OND_N_TRACKS && lane < OND_N_LANES; lane++)
    ond_song_set_event_list (result, id, lane, none);

  return result;
}
