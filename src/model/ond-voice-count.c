#include "model/ond-voice-count.h"

#include "model/ond-quantized-event.h"

#include <string.h>

enum {
  MAX_VOICES_1 = 16
};

OndVoiceCount
ond_voice_count_for_channel (const OndChannel *channel)
{
  const gboolean is_kit = ond_channel_get_drums (channel) != NULL;
  OndVoiceCount self = { .channel = channel, .limit = MAX_VOICES_1 };

  if (channel->mode->type->revision == OND_REVISION_2)
    self.limit = is_kit ? 0 : OND_VOICE_COUNT_MAX;

  for (guint key = 0; is_kit && key < OND_N_KEYS; key++) {
    const OndDrum *drum = ond_channel_get_drum (channel, (guint8) key);

    if (drum)
      self.drum_lengths[key] = MIN (ond_song_get_length (drum->song), OND_MAX_SOUND_LENGTH);
  }

  return self;
}

static OndTime
get_segments_length (const OndEnvelope *envelope, guint n_points, guint velocity)
{
  const OndTime soft = ond_envelope_get_ms (envelope, OND_SOFT, n_points) * OND_MILLISECOND;
  const OndTime hard = ond_envelope_get_ms (envelope, OND_HARD, n_points) * OND_MILLISECOND;

  return soft + (hard - soft) * velocity / OND_MAX_VELOCITY;
}

/* A voice lasts through its release, and its attack and decay finish however short the note. */
static OndTime
get_voice_length (const OndVoiceCount *self, const OndEvent *note)
{
  const OndModule *mode = self->channel->mode;
  const OndTime held = MIN (note->duration, ond_revision_get_max_duration (mode->type->revision));
  const OndEnvelope *level;
  OndTime length;

  if (mode->type->kind == OND_KIND_TRIVIAL)
    return MAX (held, ond_module_get_number (mode, OND_PARAM_HOLD) * OND_MILLISECOND) +
           ond_module_get_number (mode, OND_PARAM_RELEASE) * OND_MILLISECOND;

  if (!ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    return self->drum_lengths[note->key % OND_N_KEYS];

  level = ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
  length = get_segments_length (level, level->n_points, note->velocity);

  if (level->has_sustain)
    length += MAX (0, held - get_segments_length (level, level->sustain + 1U, note->velocity));

  return length;
}

gboolean
ond_voice_count_try_add (OndVoiceCount *self, const OndEvent *note)
{
  const OndTime length = self->limit > 0 ? get_voice_length (self, note) : 0;
  guint n_busy = 0;

  if (length == 0)
    return TRUE;

  for (guint i = 0; i < self->n_busy; i++) {
    if (self->ends[i] > note->time)
      self->ends[n_busy++] = self->ends[i];
  }

  self->n_busy = n_busy;

  if (n_busy == self->limit)
    return FALSE;

  self->ends[self->n_busy++] = note->time + length;

  return TRUE;
}

/* With no free voice, EAU 2 drops the note. EAU 1 steals the oldest voice in Sub and in a kit, and
 * the newest in other modes. */
gboolean
ond_voice_count_play (OndVoiceCount *self, const OndEvent *note)
{
  const OndModuleType *type = self->channel->mode->type;

  if (ond_voice_count_try_add (self, note))
    return TRUE;

  if (type->revision == OND_REVISION_1) {
    if (type->kind == OND_KIND_SUB || type->kind == OND_KIND_DRUM)
      memmove (self->ends, self->ends + 1, (self->limit - 1) * sizeof *self->ends);

    self->ends[self->limit - 1] = note->time + get_voice_length (self, note);
  }

  return FALSE;
}
