#include "convert/shrink/ond-shrink.h"

#include "convert/shrink/ond-same-sound.h"
#include "convert/shrink/ond-shrink-formats.h"
#include "convert/shrink/ond-shrink-steps.h"
#include "synth/ond-compiler.h"

#include <glib/gi18n.h>

enum {
  ALL_CHANNELS = OND_N_CHANNELS
};

typedef struct {
  OndShrinkStepInfo info;
  OndShrinkFunc apply; /* %NULL for the steps that do not work channel by channel. */
} Step;

/* clang-format off */
#define STEP(step, cost, id, apply, title, description) \
  [OND_SHRINK_##step] = { { OND_SHRINK_COSTS_##cost, id, title, description }, apply }

static const Step all_steps[OND_N_SHRINK_STEPS] = {
  STEP (UNKNOWN_BYTES, NOTHING, "unknown", NULL,
        N_("Unknown bytes"), N_("Chunks and trailing bytes that no player reads")),
  STEP (ENCODINGS, NOTHING, "encodings", NULL,
        N_("Long encodings"), N_("Headers and delays that fit in fewer bytes")),
  STEP (NAMES, EDITING, "names", NULL,
        N_("Names and grid"), N_("The names of channels and drums, and the bar lines")),
  STEP (SILENT_CHANNELS, LIVE_PLAY, "silent-channels", ond_shrink_drop_silent_channel,
        N_("Channels without notes"), N_("Keep them if the game plays them live")),
  STEP (DRUMS, EDITING, "drums", ond_shrink_drop_unplayed_drums,
        N_("Unplayed drums"), N_("In the kits that the song plays. Keep them if the game plays them live")),
  STEP (DRUM_CHANNELS, NOTHING, "drum-channels", ond_shrink_drop_silent_drum_channel,
        N_("Silent channels in drums"), N_("Channels inside a drum that play nothing")),
  STEP (EVENTS, NOTHING, "events", ond_shrink_drop_idle_events,
        N_("Events that do nothing"), N_("Notes with no instrument, and wheel moves that bend nothing")),
  STEP (NOTE_LENGTHS, EDITING, "lengths", ond_shrink_drop_note_lengths,
        N_("Unused note lengths"), N_("Drums and other notes that never sustain are then shown 20 seconds long")),
  STEP (STAGES, NOTHING, "stages", ond_shrink_drop_idle_stages,
        N_("Stages that do nothing"), N_("Post stages that pass the sound unchanged")),
  STEP (DEFAULTS, NOTHING, "defaults", ond_shrink_drop_defaults,
        N_("Defaults spelled out"), N_("Fields that mean the same when they are left out")),
  STEP (ENVELOPES, NOTHING, "envelopes", ond_shrink_shorten_envelopes,
        N_("Long envelopes"), N_("Points and initial values that change nothing")),
  STEP (SETTINGS, NOTHING, "settings", ond_shrink_drop_unused_settings,
        N_("Unused settings"), N_("Waves, envelopes and LFOs that are never heard")),
  STEP (FIT, LIVE_PLAY, "fit", ond_shrink_fit_to_notes,
        N_("Unplayed velocities and bends"), N_("Keep them if the game plays or bends the song’s channels live")),
  STEP (WHEEL, SOUND, "wheel", ond_shrink_thin_wheel,
        N_("Small wheel moves"), N_("Passing moves of up to 5 cents")),
  STEP (QUIET_NOTES, SOUND, "notes", ond_shrink_drop_quiet_notes,
        N_("Inaudible notes"), N_("Notes that stay below −60 dB")),
  STEP (HARMONICS, SOUND, "harmonics", ond_shrink_drop_weak_harmonics,
        N_("Weak harmonics"), N_("The highest harmonics, if 34 dB below the strongest")),
  STEP (POINTS, SOUND, "points", ond_shrink_thin_envelopes,
        N_("Envelope points"), N_("Points that lie nearly on a straight line")),
  STEP (CURVES, SOUND, "levels", ond_shrink_thin_curves,
        N_("Waveshaper levels"), N_("Nearly the same curve with fewer levels")),
  STEP (TAILS, SOUND, "tails", ond_shrink_cut_drum_tails,
        N_("Silent drum tails"), N_("The end of a drum, once it stays below −60 dB")),
};
/* clang-format on */

typedef struct {
  OndOriginal *file;
  GBytes *rom;
  OndShrinkSteps steps;
  OndShrinkSizes sizes;
  gboolean verifies;
  GCancellable *cancellable;
} Shrinker;

typedef enum {
  OUTCOME_UNCHANGED,
  OUTCOME_SMALLER,
  OUTCOME_REJECTED,
} Outcome;

const OndShrinkStepInfo *
ond_shrink_step_get_info (OndShrinkStep step)
{
  g_return_val_if_fail (step < OND_N_SHRINK_STEPS, NULL);

  return &all_steps[step].info;
}

OndShrinkSteps
ond_shrink_steps_up_to (OndShrinkCost cost)
{
  OndShrinkSteps steps = 0;

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++)
    steps |= all_steps[step].info.cost <= cost ? OND_SHRINK_BIT (step) : 0;

  return steps;
}

static gboolean
is_live (const Shrinker *self, guint n_notes)
{
  return n_notes == 0 || !(self->steps & OND_SHRINK_BIT (OND_SHRINK_FIT));
}

static OndShrinkTarget
make_target (const Shrinker *self, OndStoredSong *song, guint id, gboolean is_in_drum)
{
  OndShrinkTarget target = {
    .song = song,
    .id = id,
    .channel = ond_stored_song_find_channel (song, id),
    .is_in_drum = is_in_drum,
    .has_fixed_events = !is_in_drum && self->file->format == &ond_format_midi,
    .min_velocity = OND_MAX_VELOCITY,
  };

  for (guint i = 0; id < OND_N_TRACKS && i < song->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (song, i);

    if (event->channel == id && ond_quantized_event_is_note (event)) {
      target.n_notes++;
      target.plays_key[event->key] = TRUE;
      target.min_velocity = MIN (target.min_velocity, event->velocity);
      target.max_velocity = MAX (target.max_velocity, event->velocity);
    } else if (event->channel == id && event->kind == OND_QUANTIZED_WHEEL) {
      target.n_wheel_moves++;
    }

    if (event->channel == id &&
        (event->kind == OND_QUANTIZED_NOTE_OFF ||
         (event->kind == OND_QUANTIZED_NOTE_ON && event->ms + OND_MAX_HELD_MS <= song->length_ms)))
      target.releases_key[event->key] = TRUE;
  }

  target.is_live = !is_in_drum && is_live (self, target.n_notes);

  return target;
}

/* A bit for each channel that has an event. */
static guint32
find_used_tracks (const OndStoredSong *song)
{
  guint32 tracks = 0;

  for (guint i = 0; i < song->events->len; i++)
    tracks |= 1U << ond_stored_song_get_event (song, i)->channel;

  return tracks;
}

/* Applies @step to the channel @only, or to %ALL_CHANNELS, and to all the drums within. */
static void
apply_step (const Shrinker *self,
            OndShrinkStep step,
            OndStoredSong *song,
            guint only,
            gboolean is_in_drum)
{
  const guint32 tracks = step == OND_SHRINK_EVENTS ? find_used_tracks (song) : 0;

  if (step == OND_SHRINK_NAMES) {
    g_clear_pointer (&song->names, g_bytes_unref);
    g_clear_pointer (&song->grid, g_bytes_unref);
  }

  if (ond_stored_song_repeats_an_id (song))
    return;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndStoredChannel *channel = ond_stored_song_find_channel (song, id);

    if (only != ALL_CHANNELS && id != only)
      continue;

    for (guint i = 0; channel && i < channel->drums->len; i++) {
      const OndStoredDrum *drum = channel->drums->pdata[i];

      if (drum->song)
        apply_step (self, step, drum->song, ALL_CHANNELS, TRUE);
    }

    if (all_steps[step].apply && (channel || (id < OND_N_TRACKS && (tracks >> id & 1)))) {
      const OndShrinkTarget target = make_target (self, song, id, is_in_drum);

      all_steps[step].apply (&target);
    }
  }
}

static gboolean
sounds_the_same (const Shrinker *self, const OndSong *after)
{
  const OndSong *before = self->file->content->song;

  for (guint i = 0; i < after->channels->len; i++) {
    const guint id = ((const OndChannel *) after->channels->pdata[i])->id;
    const guint n_notes =
      id < OND_N_TRACKS ? ond_event_list_get_length (after->events[id][OND_LANE_NOTES]) : 0;

    if (is_live (self, n_notes) &&
        !ond_channels_sound_the_same (before, after, id, self->cancellable))
      return FALSE;
  }

  return ond_songs_sound_the_same (before, after, self->cancellable);
}

/* Counts the fall to @size as saved by @step. */
static void
credit (OndShrinkSizes *sizes, OndShrinkStep step, gsize size)
{
  sizes->saved[step] += sizes->after - MIN (size, sizes->after);
  sizes->after = MIN (size, sizes->after);
}

/* Takes back what the file's format could not keep. Encodings and defaults are the likely cause. */
static void
debit (OndShrinkSizes *sizes, const OndShrinkSizes *old, gsize size)
{
  static const OndShrinkStep suspects[] = { OND_SHRINK_ENCODINGS, OND_SHRINK_DEFAULTS };

  for (guint i = 0; i < G_N_ELEMENTS (suspects) + OND_N_SHRINK_STEPS && sizes->after < size; i++) {
    const OndShrinkStep step =
      i < G_N_ELEMENTS (suspects) ? suspects[i] : i - G_N_ELEMENTS (suspects);
    const gsize lost = MIN (size - sizes->after, sizes->saved[step] - old->saved[step]);

    sizes->saved[step] -= lost;
    sizes->after += lost;
  }

  credit (sizes, OND_SHRINK_ENCODINGS, size);
}

static gsize
measure (const OndStoredSong *song)
{
  g_autoptr (GBytes) bytes = ond_stored_song_write (song);

  return g_bytes_get_size (bytes);
}

/* Takes @steps on the channel @only, and keeps the result if it passes the checks. */
static Outcome
try_steps (Shrinker *self, OndShrinkSteps steps, guint only)
{
  const gboolean is_lossy = (steps & ~ond_shrink_steps_up_to (OND_SHRINK_COSTS_LIVE_PLAY)) != 0;
  gsize n_unknown = 0;
  g_autoptr (OndStoredSong) song =
    ond_stored_song_read (self->rom, self->file->content->song->revision, &n_unknown);
  g_autoptr (OndOriginal) file = NULL;
  g_autoptr (GBytes) rom = NULL;
  OndShrinkSizes sizes = self->sizes;
  gsize size = measure (song);

  /* Saving would give every note-on a note-off again. */
  if (!ond_shrink_keeps_encodings (self->file))
    steps &= ~OND_SHRINK_BIT (OND_SHRINK_NOTE_LENGTHS);

  credit (&sizes, OND_SHRINK_UNKNOWN_BYTES, MAX (size, sizes.after - n_unknown));
  credit (&sizes, OND_SHRINK_ENCODINGS, size);

  /* One step may open the way for another. A lossy step runs once, as its errors would add up. */
  do {
    size = sizes.after;

    for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
      if (steps & OND_SHRINK_BIT (step)) {
        apply_step (self, step, song, only, FALSE);
        credit (&sizes, step, measure (song));
      }
    }
  } while (sizes.after < size && !is_lossy);

  if (sizes.after == self->sizes.after || g_cancellable_is_cancelled (self->cancellable))
    return OUTCOME_UNCHANGED;

  file = ond_shrink_store (self->file, song);
  rom = file ? ond_shrink_compile (file, NULL) : NULL;

  if (rom && g_bytes_get_size (rom) >= self->sizes.after)
    return OUTCOME_UNCHANGED;

  if (!rom || (self->verifies && !is_lossy && !sounds_the_same (self, file->content->song)))
    return OUTCOME_REJECTED;

  debit (&sizes, &self->sizes, g_bytes_get_size (rom));
  ond_original_unref (self->file);
  self->file = g_steal_pointer (&file);
  ond_bytes_set (&self->rom, rom);
  self->sizes = sizes;

  return OUTCOME_SMALLER;
}

/* Takes the steps one by one, and a step that fails channel by channel. */
static void
try_each_step (Shrinker *self, OndShrinkSteps steps)
{
  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    if (!(steps & OND_SHRINK_BIT (step)) ||
        try_steps (self, OND_SHRINK_BIT (step), ALL_CHANNELS) != OUTCOME_REJECTED ||
        !all_steps[step].apply)
      continue;

    for (guint id = 0; id < OND_N_CHANNELS; id++) {
      if (ond_song_uses_channel (self->file->content->song, id))
        try_steps (self, OND_SHRINK_BIT (step), id);
    }
  }
}

/* Ends only after a round that changed nothing, so that shrinking again changes nothing either. */
static void
take_lossless_steps (Shrinker *self)
{
  const OndShrinkSteps steps = self->steps & ond_shrink_steps_up_to (OND_SHRINK_COSTS_LIVE_PLAY);
  gsize size;

  do {
    size = self->sizes.after;

    if (try_steps (self, steps, ALL_CHANNELS) == OUTCOME_REJECTED)
      try_each_step (self, steps);
  } while (self->sizes.after < size);
}

/* What the lossless steps save after a lossy one counts as its saving. */
static void
take_lossy_step (Shrinker *self, OndShrinkStep step)
{
  OndShrinkSizes sizes = self->sizes;

  if (try_steps (self, OND_SHRINK_BIT (step), ALL_CHANNELS) != OUTCOME_SMALLER)
    return;

  take_lossless_steps (self);
  credit (&sizes, step, self->sizes.after);
  self->sizes = sizes;
}

gboolean
ond_shrink_supports (const OndOriginal *file)
{
  return file->content->song && (g_bytes_get_size (file->bytes) == 0 || !file->format->is_import ||
                                 !file->format->is_import (file->bytes));
}

static OndOriginal *
shrink (const OndOriginal *file,
        OndShrinkSteps steps,
        gboolean verifies,
        OndShrinkSizes *sizes,
        GCancellable *cancellable,
        GError **error)
{
  Shrinker self = {
    .steps = steps | ond_shrink_steps_up_to (OND_SHRINK_COSTS_NOTHING),
    .verifies = verifies,
    .cancellable = cancellable,
  };

  if (!ond_shrink_supports (file) || g_bytes_get_size (file->bytes) == 0) {
    *sizes = (OndShrinkSizes){ g_bytes_get_size (file->bytes), g_bytes_get_size (file->bytes) };
    return ond_original_ref (file);
  }

  self.rom = ond_shrink_compile (file, error);

  if (!self.rom)
    return NULL;

  self.file = ond_original_ref (file);
  self.sizes.before = self.sizes.after = g_bytes_get_size (self.rom);
  take_lossless_steps (&self);

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    if (all_steps[step].info.cost == OND_SHRINK_COSTS_SOUND && (steps & OND_SHRINK_BIT (step)))
      take_lossy_step (&self, step);
  }

  *sizes = self.sizes;
  g_bytes_unref (self.rom);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    g_clear_pointer (&self.file, ond_original_unref);

  return self.file;
}

OndOriginal *
ond_shrink (const OndOriginal *file,
            OndShrinkSteps steps,
            OndShrinkSizes *sizes,
            GCancellable *cancellable,
            GError **error)
{
  g_autoptr (OndProgram) program = NULL;

  /* No step could be checked on a song that cannot be played. */
  if (ond_shrink_supports (file)) {
    program = ond_program_new (file->content, OND_MIN_RATE, OND_MONO, NULL, error);

    if (!program)
      return NULL;
  }

  return shrink (file, steps, TRUE, sizes, cancellable, error);
}

gsize
ond_shrink_estimate (const OndOriginal *file,
                     OndShrinkSteps steps,
                     OndShrinkStep step,
                     OndContent **without,
                     OndContent **with)
{
  OndShrinkSizes sizes[2];
  g_autoptr (OndOriginal) before =
    shrink (file, steps & ~OND_SHRINK_BIT (step), FALSE, &sizes[0], NULL, NULL);
  g_autoptr (OndOriginal) after =
    shrink (file, steps | OND_SHRINK_BIT (step), FALSE, &sizes[1], NULL, NULL);

  if (!before || !after || sizes[1].after >= sizes[0].after)
    return 0;

  if (without)
    *without = ond_content_ref (before->content);
  if (with)
    *with = ond_content_ref (after->content);

  return sizes[0].after - sizes[1].after;
}
