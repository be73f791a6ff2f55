#include "export/ond-audio-format.h"

/* The usual extensions come first, in the order of OndAudioFormat. */
static const struct {
  const char *text;
  OndAudioFormat format;
} extensions[] = {
  { "wav", OND_AUDIO_WAV },  { "flac", OND_AUDIO_FLAC }, { "ogg", OND_AUDIO_OGG },
  { "wave", OND_AUDIO_WAV }, { "oga", OND_AUDIO_OGG },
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
