#include "workspace/ond-metering.h"

#include "edit/time/ond-tempo-edit.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-signals.h"

#include <ebur128.h>
#include <math.h>

#define HOLD_TIME (1500 * OND_MILLISECOND)
#define FALL_DB_PER_SECOND 30.0
#define SILENCE_LUFS (-70.0) /* The absolute gate of EBU R 128. */
#define PEAK_FLOOR 1e-3F     /* A falling peak drops to zero from here. */

struct _OndMetering {
  GObject parent_instance;

  OndEditor *editor;
  OndPlayer *player;
  guint update_id;
  OndTime updated_at;

  OndPeaks channels[OND_N_CHANNELS];
  OndPeaks master[OND_STEREO];
  guint n_voices[OND_N_CHANNELS];
  ebur128_state *loudness; /* %NULL until something is heard. */
  OndTime clip_time;
};

G_DEFINE_FINAL_TYPE (OndMetering, ond_metering, G_TYPE_OBJECT)

static guint changed_signal;

static float
fall (float peak, OndTime elapsed)
{
  return peak > PEAK_FLOOR
           ? peak * (float) pow (10, -FALL_DB_PER_SECOND / 20 * ond_time_to_seconds (elapsed))
           : 0;
}

gboolean
ond_peaks_update (OndPeaks *self, float peak, OndTime elapsed)
{
  self->held_for += elapsed;

  if (self->held_for > HOLD_TIME)
    self->held = fall (self->held, elapsed);

  if (peak > self->held) {
    self->held = peak;
    self->held_for = 0;
  }

  self->recent = MAX (peak, fall (self->recent, elapsed));
  self->highest = MAX (peak, self->highest);

  return self->held > 0;
}

static void
clear_loudness (OndMetering *self)
{
  if (self->loudness)
    ebur128_destroy (&self->loudness);
}

/* Raises @peaks to those of @block. */
static void
measure_block (OndMetering *self, const OndMixBlock *block, float peaks[OND_STEREO])
{
  for (guint i = 0; i < OND_STEREO * block->n_frames; i++) {
    const float magnitude = fabsf (block->frames[i]);

    peaks[i % OND_STEREO] = MAX (magnitude, peaks[i % OND_STEREO]);

    if (magnitude > 1 && self->clip_time < 0 && block->position >= 0)
      self->clip_time = ond_time_from_frame (block->position + i / OND_STEREO, block->rate);
  }

  /* With a histogram, the memory does not grow however long the song loops. */
  if (!self->loudness || block->rate != self->loudness->samplerate) {
    clear_loudness (self);
    self->loudness = ebur128_init (OND_STEREO, block->rate,
                                   EBUR128_MODE_S | EBUR128_MODE_I | EBUR128_MODE_HISTOGRAM);
  }

  if (self->loudness)
    ebur128_add_frames_float (self->loudness, block->frames, block->n_frames);
}

static void
count_voices (OndMetering *self)
{
  OndPlayerVoice voices[OND_SNAPSHOT_BUFFER_MAX_VOICES];
  const guint n_voices = ond_player_get_voices (self->player, voices, G_N_ELEMENTS (voices));

  memset (self->n_voices, 0, sizeof self->n_voices);

  for (guint i = 0; i < n_voices; i++)
    self->n_voices[voices[i].channel]++;
}

/* Takes all that the player has rendered. Returns whether another update is needed. */
static gboolean
update (OndMetering *self)
{
  const OndTime now = ond_clock_get_time ();
  const OndTime elapsed = now - self->updated_at;
  gboolean is_moving = ond_player_get_sounding (self->player);
  float peaks[OND_STEREO] = { 0 };
  OndMixBlock block;

  while (ond_player_take_mix (self->player, &block))
    measure_block (self, &block, peaks);

  for (guint side = 0; side < OND_STEREO; side++)
    is_moving |= ond_peaks_update (&self->master[side], peaks[side], elapsed);

  for (guint id = 0; id < OND_N_CHANNELS; id++)
    is_moving |=
      ond_peaks_update (&self->channels[id], ond_player_take_peak (self->player, id), elapsed);

  count_voices (self);
  self->updated_at = now;

  return is_moving;
}

static gboolean
update_cb (gpointer data)
{
  OndMetering *self = data;
  const gboolean is_moving = update (self);

  if (!is_moving)
    self->update_id = 0;

  g_signal_emit (self, changed_signal, 0);

  return is_moving;
}

/* An AAF song has no mixer to show the figures. */
static void
sounding_changed_cb (OndMetering *self)
{
  if (self->update_id == 0 && ond_editor_get_song (self->editor))
    self->update_id = ond_clock_add_timeout (OND_PEAKS_UPDATE_MS, update_cb, self);
}

static void
retimed_cb (OndMetering *self, const OndGrid *old_grid)
{
  if (self->clip_time < 0)
    return;

  self->clip_time =
    ond_grid_map_time (old_grid, ond_editor_get_song (self->editor)->grid, self->clip_time);
  g_signal_emit (self, changed_signal, 0);
}

static void
ond_metering_finalize (GObject *object)
{
  OndMetering *self = OND_METERING (object);

  g_clear_handle_id (&self->update_id, g_source_remove);
  clear_loudness (self);
  g_object_unref (self->editor);
  g_object_unref (self->player);

  G_OBJECT_CLASS (ond_metering_parent_class)->finalize (object);
}

static void
ond_metering_class_init (OndMeteringClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_metering_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_metering_init (OndMetering *self)
{
  self->clip_time = -1;
}

OndMetering *
ond_metering_new (OndEditor *editor, OndPlayer *player)
{
  OndMetering *self = g_object_new (OND_TYPE_METERING, NULL);

  self->editor = g_object_ref (editor);
  self->player = g_object_ref (player);
  ond_signal_watch (player, "notify::sounding", sounding_changed_cb, self);
  ond_signal_watch (editor, "entered", ond_metering_reset, self);
  ond_signal_watch (editor, "retimed", retimed_cb, self);

  return self;
}

OndPeaks
ond_metering_get_channel_peaks (OndMetering *self, guint channel)
{
  return self->channels[channel];
}

OndPeaks
ond_metering_get_master_peaks (OndMetering *self, guint side)
{
  return self->master[side];
}

guint
ond_metering_get_n_voices (OndMetering *self, guint channel)
{
  return self->n_voices[channel];
}

double
ond_metering_get_short_term_loudness (OndMetering *self)
{
  double lufs = -INFINITY;

  if (self->loudness && ond_player_get_sounding (self->player))
    ebur128_loudness_shortterm (self->loudness, &lufs);

  return lufs > SILENCE_LUFS ? lufs : -INFINITY;
}

double
ond_metering_get_integrated_loudness (OndMetering *self)
{
  double lufs = -INFINITY;

  if (self->loudness)
    ebur128_loudness_global (self->loudness, &lufs);

  return lufs;
}

gboolean
ond_metering_has_clipped (OndMetering *self)
{
  return self->master[0].highest > 1 || self->master[1].highest > 1;
}

OndTime
ond_metering_get_clip_time (OndMetering *self)
{
  return self->clip_time;
}

gboolean
ond_metering_is_running (OndMetering *self)
{
  return self->update_id != 0;
}

void
ond_metering_reset (OndMetering *self)
{
  /* What was rendered before the reset must not be counted after it. */
  update (self);

  memset (self->channels, 0, sizeof self->channels);
  memset (self->master, 0, sizeof self->master);
  clear_loudness (self);
  self->clip_time = -1;
  g_signal_emit (self, changed_signal, 0);
}

void
ond_metering_reset_channel (OndMetering *self, guint channel)
{
  update (self);
  self->channels[channel] = (OndPeaks){ 0 };
  g_signal_emit (self, changed_signal, 0);
}
