#include "convert/midi/export/ond-midi-drum-channel.h"

#include "codecs/smf/ond-smf-message.h"

#include <glib/gi18n.h>

enum {
  NO_CHANNEL = -1
};

static guint
count_notes (const OndSong *song, guint id)
{
  return ond_song_get_channel (song, id)
           ? ond_event_list_get_length (song->events[id][OND_LANE_NOTES])
           : 0;
}

static gboolean
plays_drums (const OndSong *song, guint id)
{
  return count_notes (song, id) > 0 && ond_channel_get_drums (ond_song_get_channel (song, id));
}

/* Returns the channel that should change places with MIDI channel 10: a kit, or else a free one. */
static gint
find_partner (const OndSong *song)
{
  const gboolean has_tune = count_notes (song, OND_SMF_DRUM_CHANNEL) > 0;
  gint found = NO_CHANNEL;

  if (plays_drums (song, OND_SMF_DRUM_CHANNEL) ||
      (!has_tune && ond_song_uses_channel (song, OND_SMF_DRUM_CHANNEL)))
    return NO_CHANNEL;

  for (gint id = 0; id < OND_N_TRACKS; id++) {
    if (plays_drums (song, id) && (found < 0 || count_notes (song, id) > count_notes (song, found)))
      found = id;
  }

  for (gint id = 0; has_tune && found < 0 && id < OND_N_TRACKS; id++) {
    if (!ond_song_uses_channel (song, id))
      found = id;
  }

  return found;
}

static void
move_channel (OndSong *result, const OndSong *song, guint from, guint to, OndReport *report)
{
  const OndChannel *old = ond_song_get_channel (song, from);

  ond_song_remove_channel (result, to);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++)
    ond_song_set_event_list (result, to, lane, song->events[from][lane]);

  if (old) {
    g_autoptr (OndChannel) channel = ond_channel_copy (old);

    channel->id = (guint8) to;
    ond_song_set_channel (result, channel);
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("Channel %u became channel %u, as General MIDI keeps Egg’s channel 9 for "
                       "drums; keep the numbers if a game’s code uses them"),
                    from, to);
  }
}

OndSong *
ond_midi_renumber_for_drums (const OndSong *song, OndReport *report)
{
  const gint partner = find_partner (song);
  OndSong *result;

  if (partner == NO_CHANNEL)
    return ond_song_ref (song);

  result = ond_song_copy (song);
  move_channel (result, song, partner, OND_SMF_DRUM_CHANNEL, report);
  move_channel (result, song, OND_SMF_DRUM_CHANNEL, partner, report);

  return result;
}

static guint
count_unknown_drums (const OndSong *song)
{
  const OndEvent *note;
  OndEventIter iter;
  guint count = 0;

  ond_event_iter_init (&iter, song->events[OND_SMF_DRUM_CHANNEL][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter)))
    count += note->key < OND_SMF_FIRST_DRUM_KEY || note->key > OND_SMF_LAST_DRUM_KEY;

  return count;
}

void
ond_midi_report_misplaced (const OndSong *song, OndReport *report)
{
  const gboolean has_drums = plays_drums (song, OND_SMF_DRUM_CHANNEL);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    ond_report_add (report, OND_REPORT_NOTICE, id != OND_SMF_DRUM_CHANNEL && plays_drums (song, id),
                    has_drums ? _ ("A plain General MIDI player has only one drum channel, so it "
                                   "will play the kit on channel %u as a tune")
                              : _ ("Channel %u keeps its number, which a game may use, so a plain "
                                   "General MIDI player will play its drums as a tune"),
                    id);
  }

  if (has_drums)
    ond_report_add (report, OND_REPORT_NOTICE, count_unknown_drums (song),
                    _ ("A drum is on a key outside 35 to 81, which a plain General MIDI player "
                       "leaves silent"));
  else if (count_notes (song, OND_SMF_DRUM_CHANNEL) > 0)
    ond_report_add (report, OND_REPORT_NOTICE, 1, "%s",
                    find_partner (song) == NO_CHANNEL
                      ? _ ("No other channel is free, so a plain General MIDI player will play the "
                           "tune on channel 9 as drums")
                      : _ ("Channel 9 keeps its number, which a game may use, so a plain General "
                           "MIDI player will play its tune as drums"));
}
