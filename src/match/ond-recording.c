#include "match/ond-recording.h"

#include "match/ond-mp3.h"
#include "match/ond-signal.h"
#include "runtime/ond-file.h"

#include <glib/gi18n.h>
#include <math.h>
#include <sndfile.h>
#include <stdio.h>
#include <string.h>

enum {
  BLOCK_SAMPLES = 1 << 16
};

/* Float files may hold anything. This is 60 dB over full scale. */
#define MAX_SAMPLE 1000.0F
/* The channels have canceled if their mix has less than this fraction of the first's energy. */
#define CANCELED_ENERGY 0.1

static sf_count_t
tell_cb (void *stream)
{
  return g_seekable_tell (stream);
}

static sf_count_t
seek_cb (sf_count_t offset, int whence, void *stream)
{
  const GSeekType type = whence == SEEK_SET   ? G_SEEK_SET
                         : whence == SEEK_CUR ? G_SEEK_CUR
                                              : G_SEEK_END;

  /* A file lets libsndfile seek past its end, and memory does not. */
  if (!g_seekable_seek (stream, offset, type, NULL, NULL) && offset > 0)
    g_seekable_seek (stream, 0, G_SEEK_END, NULL, NULL);

  return tell_cb (stream);
}

static sf_count_t
get_length_cb (void *stream)
{
  const sf_count_t position = tell_cb (stream);
  const sf_count_t length = seek_cb (0, SEEK_END, stream);

  seek_cb (position, SEEK_SET, stream);

  return length;
}

static sf_count_t
read_cb (void *buffer, sf_count_t size, void *stream)
{
  gsize n_read = 0;

  g_input_stream_read_all (stream, buffer, (gsize) MAX (size, 0), &n_read, NULL, NULL);

  return (sf_count_t) n_read;
}

static SNDFILE *
open_stream (GInputStream *stream, SF_INFO *info)
{
  SF_VIRTUAL_IO io = {
    .get_filelen = get_length_cb, .seek = seek_cb, .read = read_cb, .tell = tell_cb
  };

  *info = (SF_INFO){ 0 };

  return sf_open_virtual (&io, SFM_READ, info, stream);
}

static gboolean
can_seek (GInputStream *stream)
{
  return G_IS_SEEKABLE (stream) && g_seekable_can_seek (G_SEEKABLE (stream));
}

static gboolean
check_size (sf_count_t n_frames, int rate, GError **error)
{
  if (rate < OND_RECORDING_MIN_RATE || rate > OND_RECORDING_MAX_RATE) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 /* Translators: the first number is the file's sample rate. */
                 _ ("the sample rate is %d Hz, and must be from %d to %d Hz"), rate,
                 OND_RECORDING_MIN_RATE, OND_RECORDING_MAX_RATE);
    return FALSE;
  }

  if (n_frames > (sf_count_t) rate * OND_RECORDING_MAX_SECONDS) {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_LIMIT,
                         _ ("the recording is too long, at over a minute; cut out the one note or "
                            "sound that you want, and match that"));
    return FALSE;
  }

  return TRUE;
}

/* Appends the mean of the channels to @mixed, and the first channel to @first. */
static void
append_frames (const float *frames, gsize n_frames, guint n_channels, GArray *mixed, GArray *first)
{
  for (gsize i = 0; i < n_frames; i++) {
    float mean = 0;

    for (guint channel = 0; channel < n_channels; channel++) {
      const float stored = frames[i * n_channels + channel];
      const float sample = isfinite (stored) ? CLAMP (stored, -MAX_SAMPLE, MAX_SAMPLE) : 0;

      if (channel == 0)
        g_array_append_val (first, sample);

      mean += sample / (float) n_channels;
    }

    g_array_append_val (mixed, mean);
  }
}

static double
get_energy (const GArray *samples)
{
  return ond_signal_get_energy ((const float *) samples->data, samples->len);
}

static OndSound *
decode (SNDFILE *file, const SF_INFO *info, GCancellable *cancellable, GError **error)
{
  g_autoptr (GArray) mixed = g_array_new (FALSE, FALSE, sizeof (float));
  g_autoptr (GArray) first = g_array_new (FALSE, FALSE, sizeof (float));
  g_autofree float *block = g_new (float, BLOCK_SAMPLES);
  OndSound sound = { .rate = (guint) info->samplerate, .layout = OND_MONO };
  sf_count_t n_read;

  /* A file that was written to a pipe may not know its length. */
  if (!check_size (info->frames == SF_COUNT_MAX ? 0 : info->frames, info->samplerate, error))
    return NULL;

  while ((n_read = sf_readf_float (file, block, BLOCK_SAMPLES / info->channels)) > 0) {
    append_frames (block, (gsize) n_read, (guint) info->channels, mixed, first);

    if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
        !check_size (mixed->len, info->samplerate, error))
      return NULL;
  }

  if (mixed->len == 0 && sf_error (file) != SF_ERR_NO_ERROR) {
    /* Translators: %s is the reason, in English. */
    g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("the recording is damaged: %s"),
                 sf_strerror (file));
    return NULL;
  }

  sound.samples = g_array_steal (
    get_energy (mixed) < CANCELED_ENERGY * get_energy (first) ? first : mixed, &sound.n_frames);

  return g_memdup2 (&sound, sizeof sound);
}

/* Returns a stream of the MP3 frames in @stream, or %NULL. */
static GInputStream *
find_mp3 (GInputStream *stream, GCancellable *cancellable)
{
  g_autoptr (GBytes) bytes = seek_cb (0, SEEK_SET, stream) == 0
                               ? ond_stream_load_bytes (stream, "", cancellable, NULL)
                               : NULL;
  g_autoptr (GBytes) frames = bytes ? ond_mp3_dup_frames (bytes) : NULL;

  return frames ? g_memory_input_stream_new_from_bytes (frames) : NULL;
}

static OndSound *
read_seekable (GInputStream *stream, OndReport *report, GCancellable *cancellable, GError **error)
{
  g_autoptr (OndSound) sound = NULL;
  SF_INFO info;
  SNDFILE *file = open_stream (stream, &info);
  g_autoptr (GInputStream) mp3 = file ? NULL : find_mp3 (stream, cancellable);

  if (mp3)
    file = open_stream (mp3, &info);

  if (!file) {
    if (sf_error (NULL) == SF_ERR_UNRECOGNISED_FORMAT)
      g_set_error_literal (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                           _ ("this is not a recording that Ondine can read; save it as WAV, FLAC, "
                              "Ogg, AIFF or MP3"));
    else
      g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("the recording is damaged: %s"),
                   sf_strerror (NULL));

    return NULL;
  }

  sound = decode (file, &info, cancellable, error);
  sf_close (file);

  return sound ? ond_recording_prepare (sound, report, error) : NULL;
}

OndSound *
ond_recording_read (GInputStream *stream,
                    const char *name,
                    OndReport *report,
                    GCancellable *cancellable,
                    GError **error)
{
  g_autoptr (GInputStream) memory = NULL;
  OndSound *sound;

  if (!can_seek (stream)) {
    g_autoptr (GBytes) bytes = ond_stream_load_bytes (stream, name, cancellable, error);

    if (!bytes)
      return NULL;

    memory = g_memory_input_stream_new_from_bytes (bytes);
  }

  sound = read_seekable (memory ? memory : stream, report, cancellable, error);

  if (!sound)
    g_prefix_error (error, "%s: ", name);

  return sound;
}

OndSound *
ond_recording_load (GFile *file, OndReport *report, GCancellable *cancellable, GError **error)
{
  g_autoptr (GFileInputStream) stream = g_file_read (file, cancellable, error);
  g_autofree char *name = ond_file_dup_name (file);

  return stream ? ond_recording_read (G_INPUT_STREAM (stream), name, report, cancellable, error)
                : NULL;
}

char **
ond_recording_list_extensions (void)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  SF_FORMAT_INFO info = { 0 };

  /* libsndfile gives one extension for each format, and not always the usual one. */
  g_strv_builder_add_many (builder, "aif", "aifc", "mp3", "ogg", "opus", "snd", NULL);

  for (int i = 0; sf_command (NULL, SFC_GET_FORMAT_MAJOR, &info, sizeof info) == 0;
       info.format = ++i)
    g_strv_builder_add (builder, info.extension);

  return g_strv_builder_end (builder);
}

static gboolean
has_known_extension (GFile *file)
{
  g_auto (GStrv) extensions = ond_recording_list_extensions ();
  g_autofree char *base = g_file_get_basename (file);
  g_autofree char *lower = g_ascii_strdown (base, -1);
  const char *dot = strrchr (lower, '.');

  return dot && g_strv_contains ((const char *const *) extensions, dot + 1);
}

gboolean
ond_recording_recognize (GFile *file)
{
  g_autoptr (GFileInputStream) stream = NULL;
  SNDFILE *opened = NULL;
  SF_INFO info;

  if (has_known_extension (file))
    return TRUE;

  /* Opening a pipe could block, and reading it would use it up. */
  if (g_file_query_file_type (file, G_FILE_QUERY_INFO_NONE, NULL) == G_FILE_TYPE_REGULAR)
    stream = g_file_read (file, NULL, NULL);

  if (stream && can_seek (G_INPUT_STREAM (stream)))
    opened = open_stream (G_INPUT_STREAM (stream), &info);

  if (opened)
    sf_close (opened);

  return opened != NULL;
}
