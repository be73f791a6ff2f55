/* ond-audio-format.h: the audio file formats and sample depths that can be exported. */

#pragma once

#include <glib.h>

typedef enum {
  OND_AUDIO_WAV,
  OND_AUDIO_FLAC,
  OND_AUDIO_OGG,
  OND_AUDIO_OPUS,
  OND_AUDIO_MP3,
  OND_N_AUDIO_FORMATS,
} OndAudioFormat;

typedef enum {
  OND_DEPTH_16,
  OND_DEPTH_24,
  OND_DEPTH_FLOAT,
  OND_N_DEPTHS,
} OndDepth;

enum {
  OND_AUDIO_MIN_RATE = 8000,
  OND_AUDIO_MAX_RATE = 192000,
  OND_AUDIO_MAX_QUALITY = 10,
};

typedef struct {
  OndAudioFormat format;
  guint rate;
  gboolean mono;
  OndDepth depth; /* WAV and FLAC. */
  guint quality;  /* The lossy formats. For Ogg Vorbis, it is on oggenc's scale. */
} OndEncoding;

/* The usual extension, without its dot. */
const char *ond_audio_format_get_id (OndAudioFormat format);
/* Takes any of a format's extensions, in any case. */
gboolean ond_audio_format_parse (const char *id, OndAudioFormat *format);

/* Whether the installed libsndfile can write @format. */
gboolean ond_audio_format_is_available (OndAudioFormat format);
/* Whether @format has a quality, rather than a depth. */
gboolean ond_audio_format_is_lossy (OndAudioFormat format);
/* Returns @rate if @format can hold it, or else the nearest rate that it can. */
guint ond_audio_format_fit_rate (OndAudioFormat format, guint rate);

/* Fails, with a message that says what would do, if the format or its rate cannot be written. */
gboolean ond_encoding_check (const OndEncoding *self, GError **error);

/* "16", "24" or "float". */
const char *ond_depth_get_id (OndDepth depth);
gboolean ond_depth_parse (const char *id, OndDepth *depth);

static inline guint
ond_encoding_get_n_sides (const OndEncoding *self)
{
  return self->mono ? 1 : 2;
}

/* Whether samples past full scale are cut off, in the file or by whatever plays it. */
static inline gboolean
ond_encoding_clips (const OndEncoding *self)
{
  return self->format != OND_AUDIO_WAV || self->depth != OND_DEPTH_FLOAT;
}
