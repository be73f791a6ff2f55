#include "game/ond-measurement.h"

#include "convert/shrink/ond-shrink-formats.h"
#include "convert/shrink/ond-shrink.h"
#include "export/ond-samples.h"
#include "game/ond-build-rules.h"
#include "model/ond-quantized-event.h"
#include "synth/ond-compiler.h"
#include "synth/ond-renderer.h"

#include <ebur128.h>
#include <math.h>

enum {
  RATE = 44100,
  WINDOW_FRAMES = RATE * 2 / 5, /* The meter's 400 ms. */
};

/* What Egg's build makes of an empty MIDI file. */
#define EMPTY_MIDI_LENGTH (4 * OND_SECOND)
#define EMPTY_MIDI_ROM_SIZE 16

OndTime
ond_content_get_sound_length (const OndContent *content)
{
  const OndSong *song = content->song;
  const OndTime length =
    song ? ond_song_get_length_ms (song) * OND_MILLISECOND : ond_content_get_length (content);

  return song && song->revision == OND_REVISION_1 ? MIN (length, OND_MAX_SOUND_LENGTH) : length;
}

/* Adds the frames from @position. Those past @length, which are tails, go into the last slice. */
static void
add_peaks (OndMeasurement *self,
           float *frames,
           gint64 n_frames,
           OndLayout layout,
           gint64 position,
           gint64 length)
{
  for (gint64 done = 0; done < n_frames;) {
    const gint64 slice =
      MIN ((position + done) * OND_WAVEFORM_SIZE / length, OND_WAVEFORM_SIZE - 1);
    const gint64 slice_end = ((slice + 1) * length + OND_WAVEFORM_SIZE - 1) / OND_WAVEFORM_SIZE;
    const gint64 end =
      slice == OND_WAVEFORM_SIZE - 1 ? n_frames : MIN (n_frames, slice_end - position);
    OndPeak peak = { self->waveform[slice] };

    ond_peak_measure (&peak, frames + done * layout, (gsize) (end - done) * layout);
    self->waveform[slice] = peak.level;
    self->peak = MAX (self->peak, peak.level);
    done = end;
  }
}

static double
finish_loudness (ebur128_state *meter, gint64 n_frames)
{
  double lufs = -INFINITY;

  if (n_frames < WINDOW_FRAMES) {
    g_autofree float *silence = g_new0 (float, (gsize) WINDOW_FRAMES * meter->channels);

    ebur128_add_frames_float (meter, silence, (gsize) (WINDOW_FRAMES - n_frames));
  }

  ebur128_loudness_global (meter, &lufs);

  /* All was below the standard's gate of −70 LUFS, or after the last whole window. */
  if (!isfinite (lufs))
    ebur128_loudness_momentary (meter, &lufs);

  return lufs;
}

/* A measurement that is under way. */
typedef struct {
  OndMeasurement *result;
  ebur128_state *loudness;
  gint64 position;
} Meter;

static Meter
start_meter (OndMeasurement *result, OndTime length, OndLayout layout)
{
  *result = (OndMeasurement){ .length = length };

  return (Meter){ result, ebur128_init (layout, RATE, EBUR128_MODE_I) };
}

static void
add_frames (float *frames, gsize n_frames, gpointer data)
{
  Meter *meter = data;

  add_peaks (meter->result, frames, (gint64) n_frames, meter->loudness->channels, meter->position,
             MAX (1, ond_time_to_frame (meter->result->length, RATE)));
  ebur128_add_frames_float (meter->loudness, frames, n_frames);
  meter->position += (gint64) n_frames;
}

static void
finish_meter (Meter *meter)
{
  meter->result->lufs = finish_loudness (meter->loudness, meter->position);
  ebur128_destroy (&meter->loudness);
}

gboolean
ond_measurement_init (OndMeasurement *self,
                      const OndContent *content,
                      OndItemType type,
                      GCancellable *cancellable,
                      GError **error)
{
  const gboolean is_sound = type == OND_ITEM_SOUND;
  const OndLayout layout = is_sound ? OND_MONO : OND_STEREO;
  const OndTime length =
    is_sound ? ond_content_get_sound_length (content) : ond_content_get_length (content);
  const OndTime limit = OND_SECOND * 60 * OND_MAX_RENDERED_MINUTES;
  const gint64 last = ond_time_to_frame (is_sound ? MIN (length, limit) : limit, RATE);
  g_autoptr (OndProgram) program = ond_program_new (content, RATE, layout, NULL, error);
  g_autoptr (OndRenderer) renderer = program ? ond_renderer_new (program, NULL) : NULL;
  Meter meter = start_meter (self, length, layout);
  gsize n_frames;
  float *frames;

  while (renderer && meter.position < last && !g_cancellable_is_cancelled (cancellable) &&
         (frames = ond_renderer_next (renderer, &n_frames)))
    add_frames (frames, MIN (n_frames, (gsize) (last - meter.position)), &meter);

  finish_meter (&meter);

  return renderer && !g_cancellable_set_error_if_cancelled (cancellable, error);
}

gboolean
ond_measurement_init_with_check (OndMeasurement *self,
                                 const OndContent *content,
                                 OndItemType type,
                                 const OndReport *reading,
                                 OndProblems **problems,
                                 GCancellable *cancellable)
{
  const OndCheckOptions options = { .is_sound = type == OND_ITEM_SOUND, .read_report = reading };
  g_autoptr (OndProblems) unheard = ond_problems_new (content, &options);
  Meter meter;

  /* The check renders in stereo, and the game plays a sound in mono. */
  if (options.is_sound) {
    *problems = ond_problems_check_audio (unheard, cancellable, NULL, NULL);
    return ond_measurement_init (self, content, type, cancellable, NULL);
  }

  meter = start_meter (self, ond_content_get_length (content), OND_STEREO);
  *problems = ond_problems_check_audio_with_mix (unheard, cancellable, add_frames, &meter);
  finish_meter (&meter);

  return *problems && ond_problems_get_peak (*problems, &(float){ 0 });
}

/* For General MIDI, whose instruments Egg would choose, our own binary EAU is an estimate. */
static gsize
measure_rom_size (const OndOriginal *original)
{
  const OndSong *song = original->content->song;
  g_autoptr (GBytes) bytes = NULL;

  if (!song || g_bytes_get_size (original->bytes) == 0)
    return 0;

  bytes = ond_shrink_supports (original)
            ? ond_shrink_compile (original, NULL)
            : ond_eau_write (song, &(OndWriteOptions){ .strip = TRUE }, NULL, NULL);

  return ond_bytes_get_size0 (bytes);
}

gsize
ond_content_measure_rom_size (const OndContent *content,
                              const OndFormat *format,
                              const OndOriginal *original)
{
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndOriginal) saved = NULL;

  if (!content->song)
    return 0;

  /* Of a MIDI file only the headers and the names are read, so other edits need not be written. */
  if (format == &ond_format_midi && original && original->format == format &&
      g_bytes_get_size (original->bytes) > 0 &&
      original->content->song->channels == content->song->channels)
    bytes = g_bytes_ref (original->bytes);
  else
    bytes = ond_format_write (format, content, original, NULL, NULL, NULL);

  saved = bytes ? ond_original_new (format, bytes, content) : NULL;

  return saved ? measure_rom_size (saved) : 0;
}

void
ond_measurement_add_file (OndMeasurement *self,
                          const OndGameItem *item,
                          const OndOriginal *original)
{
  if (g_bytes_get_size (original->bytes) == 0 &&
      ond_item_is_built_as_midi (item->type, item->file_name)) {
    self->length = EMPTY_MIDI_LENGTH;
    self->rom_size = EMPTY_MIDI_ROM_SIZE;
  } else {
    self->rom_size = measure_rom_size (original);
  }
}

gboolean
ond_game_item_measure (const OndGameItem *item,
                       const OndOriginal *original,
                       OndMeasurement *measurement,
                       GCancellable *cancellable,
                       GError **error)
{
  if (!ond_measurement_init (measurement, original->content, item->type, cancellable, error))
    return FALSE;

  ond_measurement_add_file (measurement, item, original);

  return TRUE;
}
