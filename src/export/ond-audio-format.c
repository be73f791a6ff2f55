#include "export/ond-audio-format.h"

#include "model/ond-error.h"

#include <glib/gi18n.h>
#include <sndfile.h>

enum {
  FLAC_MAX_EXACT_RATE = 65535, /* A FLAC frame gives a higher rate in tens of hertz. */
  FLAC_RATE_STEP = 10,
};

/* The usual extensions come first, in the order of OndAudioFormat. */
static const struct {
  const char *text;
  OndAudioFormat format;
} extensions[] = {
  { "wav", OND_AUDIO_WAV },   { "flac", OND_AUDIO_FLAC }, { "ogg", OND_AUDIO_OGG },
  { "opus", OND_AUDIO_OPUS }, { "mp3", OND_AUDIO_MP3 },   { "wave", OND_AUDIO_WAV },
  { "oga", OND_AUDIO_OGG },
};

const char *
ond_audio_format_get_id (OndAudioFormat format)
{
  g_return_val_if_fail (format < OND_N_AUDIO_FORMATS, NULL);

  return extensions[format].text;
}

gboolean
ond_audio_format_parse (const char *id, OndAudioFormat *format)
{
  for (guint i = 0; i < G_N_ELEMENTS (extensions); i++) {
    if (g_ascii_strcasecmp (id, extensions[i].text) == 0) {
      *format = extensions[i].format;
      return TRUE;
    }
  }

  return FALSE;
}

gboolean
ond_audio_format_is_available (OndAudioFormat format)
{
  const int wanted = format == OND_AUDIO_MP3 ? SF_FORMAT_MPEG_LAYER_III : SF_FORMAT_OPUS;
  SF_FORMAT_INFO info = { 0 };

  if (format != OND_AUDIO_MP3 && format != OND_AUDIO_OPUS)
    return TRUE;

  for (int i = 0; sf_command (NULL, SFC_GET_FORMAT_SUBTYPE, &info, sizeof info) == 0;
       info.format = ++i) {
    if (info.format == wanted)
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_audio_format_is_lossy (OndAudioFormat format)
{
  return format != OND_AUDIO_WAV && format != OND_AUDIO_FLAC;
}

/* Returns the only rates that @format has, rising and ended by 0; or %NULL. */
static const guint *
get_rates (OndAudioFormat format)
{
  static const guint opus[] = { 8000, 12000, 16000, 24000, 48000, 0 };
  static const guint mp3[] = { 8000, 11025, 12000, 16000, 22050, 24000, 32000, 44100, 48000, 0 };

  if (format == OND_AUDIO_OPUS)
    return opus;

  return format == OND_AUDIO_MP3 ? mp3 : NULL;
}

guint
ond_audio_format_fit_rate (OndAudioFormat format, guint rate)
{
  const guint *rates = get_rates (format);

  if (format == OND_AUDIO_FLAC && rate > FLAC_MAX_EXACT_RATE)
    return (rate + FLAC_RATE_STEP / 2) / FLAC_RATE_STEP * FLAC_RATE_STEP;

  while (rates && rates[1] && rate > (rates[0] + rates[1]) / 2)
    rates++;

  return rates ? *rates : rate;
}

gboolean
ond_encoding_check (const OndEncoding *self, GError **error)
{
  const char *name = self->format == OND_AUDIO_MP3 ? "MP3" : "Opus";
  const guint nearest = ond_audio_format_fit_rate (self->format, self->rate);

  if (!ond_audio_format_is_available (self->format))
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("the installed libsndfile cannot write %s; use Ogg Vorbis"), name);
  else if (nearest == self->rate)
    return TRUE;
  else if (self->format == OND_AUDIO_FLAC)
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("FLAC cannot have a sample rate of %u Hz, as rates above 65535 Hz must be "
                    "multiples of 10; use %u Hz, or WAV"),
                 self->rate, nearest);
  else
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 /* Translators: %s is “MP3” or “Opus”. */
                 _ ("%s cannot have a sample rate of %u Hz; the nearest that it has is %u Hz"),
                 name, self->rate, nearest);

  return FALSE;
}

const char *
ond_depth_get_id (OndDepth depth)
{
  static const char *const ids[OND_N_DEPTHS] = { "16", "24", "float" };

  g_return_val_if_fail (depth < OND_N_DEPTHS, NULL);

  return ids[depth];
}

gboolean
ond_depth_parse (const char *id, OndDepth *depth)
{
  for (OndDepth candidate = 0; candidate < OND_N_DEPTHS; candidate++) {
    if (g_str_equal (id, ond_depth_get_id (candidate))) {
      *depth = candidate;
      return TRUE;
    }
  }

  return FALSE;
}
