#include "edit/ond-templates.h"

#include "edit/instruments/ond-instrument.h"
#include "edit/ond-song-end.h"
#include "model/ond-key.h"

enum {
  SONG_BARS = 4,
  SOUND_TRIM = 0xa0, /* A sound plays alone, so it can be louder than a song's channel. */
  SOUND_KEY = OND_MIDDLE_C + OND_KEYS_PER_OCTAVE,
  SOUND_VELOCITY = 100,
  SOUND_HELD_MS = 240,
};

OndChannel *
ond_template_channel (OndRevision revision, guint8 id)
{
  /* The FM range falls, so a note starts bright and turns mellow. */
  const OndEnvelope range = {
    .has_initial = TRUE,
    .initial = { 0xffff, 0xffff },
    .n_points = 1,
    .points = { { .ms = { 400, 400 }, .value = { 0x4000, 0x4000 } } },
  };
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
  OndChannel *channel = ond_channel_new (revision, id);

  ond_module_set_number (mode, OND_PARAM_FM_RATE, OND_FIXED_ONE);
  ond_module_set_number (mode, OND_PARAM_FM_RANGE, OND_FM_CENTERED_RANGE);
  ond_module_set_envelope (mode, OND_PARAM_RANGE_ENVELOPE, &range);
  ond_channel_set_mode (channel, mode);

  return channel;
}

OndSong *
ond_template_song (OndRevision revision)
{
  g_autoptr (OndChannel) channel = ond_template_channel (revision, 0);
  OndSong *song = ond_song_new (revision);

  ond_song_set_channel (song, channel);
  song->end =
    ond_grid_beat_to_time (song->grid, ond_grid_get_bar (song->grid, SONG_BARS).first_beat);

  return song;
}

OndSong *
ond_template_sound_for_note (const OndChannel *channel, OndEvent note)
{
  g_autoptr (OndSong) blank = ond_song_new (channel->mode->type->revision);
  g_autoptr (OndSong) song = ond_song_copy (blank);

  ond_song_set_channel_with_note (song, channel, note);
  song->end_follows_tail = TRUE;

  return ond_song_update_end (song, blank);
}

OndSong *
ond_template_sound (OndRevision revision)
{
  const OndEvent note = { .duration = SOUND_HELD_MS * OND_MILLISECOND,
                          .key = SOUND_KEY,
                          .velocity = SOUND_VELOCITY };
  g_autoptr (OndChannel) channel = ond_template_channel (revision, 0);

  channel->trim = SOUND_TRIM;

  return ond_template_sound_for_note (channel, note);
}
