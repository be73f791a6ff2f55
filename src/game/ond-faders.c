#include "game/ond-faders.h"

#include <math.h>

guint8
ond_fader_get_default (const OndSong *song, guint strip, OndFaderKind kind)
{
  const OndChannel *channel = strip == OND_STRIP_SONG ? NULL : ond_song_get_channel (song, strip);

  if (kind == OND_FADER_TRIM)
    return channel ? channel->trim : G_MAXUINT8;

  return channel ? channel->pan : OND_PAN_CENTER;
}

float
ond_fader_to_float (OndFaderKind kind, guint8 value)
{
  if (kind == OND_FADER_TRIM)
    return (float) value / G_MAXUINT8;

  return MAX (-1, (float) (value - OND_PAN_CENTER) / (G_MAXUINT8 - OND_PAN_CENTER));
}

gboolean
ond_faders_equal (const OndFaders *a, const OndFaders *b)
{
  return memcmp (a, b, sizeof *a) == 0;
}

guint8
ond_faders_get (const OndFaders *self, const OndSong *song, guint strip, OndFaderKind kind)
{
  const OndFader fader = self->strips[strip][kind];

  return fader.is_set ? fader.value : ond_fader_get_default (song, strip, kind);
}

void
ond_faders_set (OndFaders *self, const OndSong *song, guint strip, OndFaderKind kind, guint8 value)
{
  const gboolean is_set = value != ond_fader_get_default (song, strip, kind);

  self->strips[strip][kind] = (OndFader){ is_set, is_set ? value : 0 };
}

OndSong *
ond_song_with_faders (const OndSong *song, const OndFaders *faders)
{
  const float gain = ond_fader_to_float (
    OND_FADER_TRIM, ond_faders_get (faders, song, OND_STRIP_SONG, OND_FADER_TRIM));
  const gint shift = ond_faders_get (faders, song, OND_STRIP_SONG, OND_FADER_PAN) - OND_PAN_CENTER;
  OndSong *result = ond_song_copy (song);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *stored = ond_song_get_channel (song, id);
    const guint8 trim =
      (guint8) lroundf (gain * (float) ond_faders_get (faders, song, id, OND_FADER_TRIM));
    const gint pan = ond_faders_get (faders, song, id, OND_FADER_PAN) + shift;

    /* A channel that stays shared is not compiled again. */
    if (stored && (trim != stored->trim || pan != stored->pan)) {
      g_autoptr (OndChannel) channel = ond_channel_copy (stored);

      channel->trim = trim;
      channel->pan = CLAMP (pan, 0, G_MAXUINT8);
      ond_song_set_channel (result, channel);
    }
  }

  return result;
}
