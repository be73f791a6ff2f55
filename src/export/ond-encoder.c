#include "export/ond-encoder.h"

#include "export/ond-samples.h"
#include "export/ond-sound-file.h"
#include "model/ond-error.h"

#include <glib/gi18n.h>
#include <string.h>

/* A WAV file counts its bytes in 32 bits, and its header takes a few. */
#define MAX_WAV_DATA_SIZE (G_GINT64_CONSTANT (0xffffffff) - 1024)

enum {
  /* libvorbis overflows the stack on very long blocks. */
  BLOCK_SAMPLES = 16384,
  /* The container is chosen before the tails are known, so WAV must leave this much room. */
  TAIL_ROOM_SECONDS = 300,
};

struct _OndEncoder {
  OndEncoding encoding;
  OndSoundFile *file;
  gint64 n_frames_left; /* Before the container is full. */
  guint n_buffered;     /* Samples, in @floats. */
  union {
    float floats[BLOCK_SAMPLES];
    gint16 shorts[BLOCK_SAMPLES];
    gint32 ints[BLOCK_SAMPLES];
  };
};

static const struct {
  int subtype;
  guint size;
} depths[] = {
  [OND_DEPTH_16] = { SF_FORMAT_PCM_16, 2 },
  [OND_DEPTH_24] = { SF_FORMAT_PCM_24, 3 },
  [OND_DEPTH_FLOAT] = { SF_FORMAT_FLOAT, 4 },
};

static const struct {
  int container;
  int subtype; /* 0 if the depth decides. */
} formats[OND_N_AUDIO_FORMATS] = {
  [OND_AUDIO_FLAC] = { SF_FORMAT_FLAC },
  [OND_AUDIO_OGG] = { SF_FORMAT_OGG, SF_FORMAT_VORBIS },
  [OND_AUDIO_OPUS] = { SF_FORMAT_OGG, SF_FORMAT_OPUS },
  [OND_AUDIO_MP3] = { SF_FORMAT_MPEG, SF_FORMAT_MPEG_LAYER_III },
};

static gint64
get_wav_frame_size (const OndEncoding *encoding)
{
  return (gint64) depths[encoding->depth].size * ond_encoding_get_n_sides (encoding);
}

static gint64
get_max_wav_frames (const OndEncoding *encoding)
{
  return MAX_WAV_DATA_SIZE / get_wav_frame_size (encoding);
}

static int
choose_container (const OndEncoding *encoding, gint64 length)
{
  if (encoding->format != OND_AUDIO_WAV)
    return formats[encoding->format].container;

  length += (gint64) TAIL_ROOM_SECONDS * encoding->rate;

  return length > get_max_wav_frames (encoding) ? SF_FORMAT_RF64 : SF_FORMAT_WAV;
}

/* libsndfile spreads Opus evenly from 6 to 256 kbit/s a side, and most of that is more than anyone
 * needs. This gives 16 at quality 0, 56 at 6 and 128 at 10. LAME refuses the very lowest quality.
 */
static double
get_quality (const OndEncoding *encoding)
{
  const double quality = (double) encoding->quality / OND_AUDIO_MAX_QUALITY;

  if (encoding->format == OND_AUDIO_OPUS)
    return 0.04 + 0.448 * quality * quality;

  return encoding->format == OND_AUDIO_MP3 ? MAX (quality, 0.01) : quality;
}

static void
configure (OndEncoder *self, int container, const OndEncoderLayout *layout, OndReport *report)
{
  SNDFILE *handle = ond_sound_file_get_handle (self->file);
  double quality = get_quality (&self->encoding);
  int bit_rate_mode = SF_BITRATE_MODE_VARIABLE;

  /* The PEAK chunk holds the time of day, and the same song should give the same bytes. */
  if (container == SF_FORMAT_WAV)
    sf_command (handle, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);

  if (container == SF_FORMAT_MPEG)
    sf_command (handle, SFC_SET_BITRATE_MODE, &bit_rate_mode, sizeof bit_rate_mode);

  if (ond_audio_format_is_lossy (self->encoding.format))
    sf_command (handle, SFC_SET_VBR_ENCODING_QUALITY, &quality, sizeof quality);

  if (container == SF_FORMAT_RF64)
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("The audio is too long for plain WAV, so it was written as RF64"));

  if (layout->loop_end > layout->loop_start &&
      !ond_sound_file_set_loop (self->file, layout->loop_start, layout->loop_end))
    ond_report_add (report, OND_REPORT_DROPPED, 1, "%s",
                    container == SF_FORMAT_RF64
                      ? _ ("RF64 has no place for loop points; use FLAC to keep them")
                      : _ ("MP3 has no place for loop points; use Ogg Vorbis to keep them"));
}

OndEncoder *
ond_encoder_new (int fd,
                 const OndEncoding *encoding,
                 const OndEncoderLayout *layout,
                 OndReport *report,
                 GError **error)
{
  const int container = choose_container (encoding, layout->length);
  const int subtype = formats[encoding->format].subtype;
  const SF_INFO info = {
    .samplerate = (int) encoding->rate,
    .channels = (int) ond_encoding_get_n_sides (encoding),
    .format = container | (subtype ? subtype : depths[encoding->depth].subtype),
  };
  OndSoundFile *file =
    ond_encoding_check (encoding, error) ? ond_sound_file_new (fd, &info, error) : NULL;
  OndEncoder *self;

  if (!file)
    return NULL;

  self = g_new0 (OndEncoder, 1);
  self->encoding = *encoding;
  self->file = file;
  self->n_frames_left = container == SF_FORMAT_WAV ? get_max_wav_frames (encoding) : G_MAXINT64;
  configure (self, container, layout, report);

  return self;
}

void
ond_encoder_free (OndEncoder *self)
{
  ond_sound_file_free (self->file);
  g_free (self);
}

static void
flush (OndEncoder *self)
{
  if (self->n_buffered > 0)
    sf_write_float (ond_sound_file_get_handle (self->file), self->floats, self->n_buffered);

  self->n_buffered = 0;
}

/* The output of a lossy encoder can depend on how its input is split, so it gets whole blocks. */
static void
buffer_samples (OndEncoder *self, const float *samples, guint n_samples)
{
  while (n_samples > 0) {
    const guint n_taken = MIN (n_samples, BLOCK_SAMPLES - self->n_buffered);

    memcpy (self->floats + self->n_buffered, samples, n_taken * sizeof *samples);
    self->n_buffered += n_taken;
    samples += n_taken;
    n_samples -= n_taken;

    if (self->n_buffered == BLOCK_SAMPLES)
      flush (self);
  }
}

/* Returns how many of the samples it took. */
static gsize
write_some (OndEncoder *self, const float *samples, gsize n_offered)
{
  SNDFILE *handle = ond_sound_file_get_handle (self->file);
  const guint n_samples = (guint) MIN (n_offered, BLOCK_SAMPLES);

  if (ond_audio_format_is_lossy (self->encoding.format)) {
    buffer_samples (self, samples, n_samples);
  } else if (self->encoding.depth == OND_DEPTH_FLOAT) {
    sf_write_float (handle, samples, (sf_count_t) n_offered);
    return n_offered;
  } else if (self->encoding.depth == OND_DEPTH_16) {
    ond_samples_to_16 (samples, n_samples, self->shorts);
    sf_write_short (handle, self->shorts, n_samples);
  } else {
    ond_samples_to_24 (samples, n_samples, self->ints);
    sf_write_int (handle, self->ints, n_samples);
  }

  return n_samples;
}

gboolean
ond_encoder_write (OndEncoder *self, const float *frames, gsize n_frames, GError **error)
{
  const gsize n_samples = n_frames * ond_encoding_get_n_sides (&self->encoding);

  self->n_frames_left -= (gint64) n_frames;

  if (self->n_frames_left < 0) {
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("the audio is too long for WAV; use FLAC or Ogg Vorbis"));
    return FALSE;
  }

  for (gsize done = 0; done < n_samples;) {
    done += write_some (self, frames + done, n_samples - done);

    if (!ond_sound_file_check (self->file, error))
      return FALSE;
  }

  return TRUE;
}

gboolean
ond_encoder_finish (OndEncoder *self, GError **error)
{
  /* Without a frame, an MP3 or Opus file could not be read. */
  if ((self->encoding.format == OND_AUDIO_MP3 || self->encoding.format == OND_AUDIO_OPUS) &&
      self->n_frames_left == G_MAXINT64)
    buffer_samples (self, (const float[2]){ 0 }, ond_encoding_get_n_sides (&self->encoding));

  flush (self);

  return ond_sound_file_check (self->file, error) && ond_sound_file_close (self->file, error);
}
