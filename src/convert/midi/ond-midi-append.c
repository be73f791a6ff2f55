#include "convert/midi/ond-midi-append.h"

#include "convert/midi/gm/ond-gm-events.h"
#include "convert/revision/ond-revision-convert.h"
#include "model/ond-error.h"

#include <glib/gi18n.h>

typedef struct {
  OndSong *song;
  const OndSong *imported;
  gboolean follows_tempo;
  guint64 n_events;
  OndMidiLosses losses;
} Appender;

guint
ond_midi_count_free_channels (const OndSong *song)
{
  guint count = 0;

  for (guint id = 0; id < OND_N_TRACKS; id++)
    count += !ond_song_uses_channel (song, id);

  return count;
}

static gboolean
check_free_channels (const OndSong *song, const OndSong *imported, GError **error)
{
  const guint n_free = ond_midi_count_free_channels (song);
  const guint n_needed = OND_N_TRACKS - ond_midi_count_free_channels (imported);

  if (n_needed <= n_free)
    return TRUE;

  g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
               ngettext ("the import needs %u channel, and the song has room for %u",
                         "the import needs %u channels, and the song has room for %u", n_needed),
               n_needed, n_free);

  return FALSE;
}

/* Converts an imported time to the target song. Times far past the limit are clamped. */
static OndTime
map_time (const Appender *self, OndTime time)
{
  const double last_beat =
    ond_grid_time_to_beat (self->song->grid, OND_MAX_SONG_LENGTH + OND_SECOND);
  double beat;

  if (!self->follows_tempo)
    return time;

  beat = ond_grid_time_to_beat (self->imported->grid, time);

  return ond_grid_beat_to_time (self->song->grid, MIN (beat, last_beat));
}

static gboolean
move_lane (Appender *self, guint from, guint to, OndLane lane, GError **error)
{
  const OndChannel *channel = ond_song_get_channel (self->song, to);
  g_autoptr (GArray) events = ond_event_array_new ();
  const OndEvent *event;
  OndEventIter iter;

  ond_event_iter_init (&iter, self->imported->events[from][lane], 0);

  while ((event = ond_event_iter_next (&iter))) {
    OndEvent moved = *event;
    OndTime length;

    moved.id = 0;
    moved.flags &= ~OND_EVENT_BEFORE_LOOP;
    moved.time = map_time (self, event->time);
    length = map_time (self, ond_event_get_end (event)) - moved.time;
    self->n_events += ond_gm_count_note_segments (channel, self->song->revision, length);

    if (!ond_gm_check_event_count (self->n_events, error))
      return FALSE;

    ond_gm_append_note (events, channel, self->song->revision, moved, length, &self->losses);
  }

  ond_song_set_events (self->song, to, lane, events);

  return TRUE;
}

static gboolean
move_channel (Appender *self, guint from, guint to, OndReport *report, GError **error)
{
  const OndChannel *header = ond_song_get_channel (self->imported, from);

  if (header) {
    g_autoptr (OndChannel) converted =
      ond_channel_convert_revision (header, self->song->revision, report);
    g_autoptr (OndChannel) channel = ond_channel_copy (converted);

    channel->id = (guint8) to;
    ond_song_set_channel (self->song, channel);
  }

  return move_lane (self, from, to, OND_LANE_NOTES, error) &&
         move_lane (self, from, to, OND_LANE_WHEEL, error);
}

/* A kit gets channel 10 if that is free, and other channels get it last. */
static guint
find_free_id (const OndSong *song, const OndChannel *header, guint own_id)
{
  const gboolean is_kit = header && ond_channel_get_drums (header);

  if (is_kit && !ond_song_uses_channel (song, OND_SMF_DRUM_CHANNEL))
    return OND_SMF_DRUM_CHANNEL;

  if (!ond_song_uses_channel (song, own_id))
    return own_id;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (id != OND_SMF_DRUM_CHANNEL && !ond_song_uses_channel (song, id))
      return id;
  }

  return OND_SMF_DRUM_CHANNEL;
}

/* Channels whose own number is free are moved first. The others then take the remaining numbers. */
static gboolean
move_channels (Appender *self, const OndSong *original, OndReport *report, GError **error)
{
  for (guint i = 0; i < 2 * OND_N_TRACKS; i++) {
    const guint id = i % OND_N_TRACKS;

    if (ond_song_uses_channel (self->imported, id) &&
        ond_song_uses_channel (original, id) == (i >= OND_N_TRACKS) &&
        !move_channel (self, id,
                       find_free_id (self->song, ond_song_get_channel (self->imported, id), id),
                       report, error))
      return FALSE;
  }

  return TRUE;
}

OndSong *
ond_midi_append (const OndSong *song,
                 const OndSong *imported,
                 gboolean follows_tempo,
                 OndReport *report,
                 GError **error)
{
  g_autoptr (OndSong) result = ond_song_copy (song);
  Appender self = { result, imported,
                    follows_tempo && !ond_grid_equal (song->grid, imported->grid) };
  const OndTime end = map_time (&self, ond_song_get_length (imported));
  guint n_unaddressed = 0;

  self.n_events =
    ond_song_count_events (song, OND_LANE_NOTES) + ond_song_count_events (song, OND_LANE_WHEEL);

  if (end > OND_MAX_SONG_LENGTH) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the song would be longer than the limit of %d hours"), OND_MAX_SONG_HOURS);
    return NULL;
  }

  if (!check_free_channels (song, imported, error) || !move_channels (&self, song, report, error))
    return NULL;

  for (guint i = 0; i < imported->channels->len; i++)
    n_unaddressed += ((const OndChannel *) imported->channels->pdata[i])->id >= OND_N_TRACKS;

  result->end = MAX (result->end, end);
  ond_midi_losses_report (&self.losses, report);
  ond_report_add (report, OND_REPORT_DROPPED, n_unaddressed,
                  _ ("An instrument past the 16 channels that play notes was left out"));
  ond_report_add (report, OND_REPORT_DROPPED, imported->loop > 0,
                  _ ("The file’s loop point gave way to the song’s"));
  ond_report_add (report, OND_REPORT_DROPPED, imported->sections->len,
                  _ ("A section’s name was dropped"));

  return g_steal_pointer (&result);
}
