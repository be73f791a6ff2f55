#include "synth/play/ond-track-player.h"

#include "model/ond-key.h"

#include <math.h>
#include <string.h>

static gint64
get_frame (const OndPerformer *self, const OndQuantizedEvent *cue)
{
  return ond_ms_to_frames (cue->ms, self->rate);
}

static OndVoiceNote
get_note (const OndPerformer *self, guint index)
{
  const OndQuantizedEvent *cue = ond_compiled_track_get (self->track, index);
  OndVoiceNote note = {
    .awaits_off = cue->kind == OND_QUANTIZED_NOTE_ON,
    .start_ms = cue->ms,
    .held = (guint32) ond_ms_to_frames (cue->duration_ms, self->rate),
    .key = cue->key,
    .velocity = cue->velocity,
  };

  /* A tone lasts exactly until the next cell starts. */
  if (self->track->tones) {
    note.tone = g_array_index (self->track->tones, OndTone, index);
    note.held = (guint32) (ond_ms_to_frames ((gint64) cue->ms + cue->duration_ms, self->rate) -
                           get_frame (self, cue));
  }

  return note;
}

static void
set_wheel (OndPerformer *self, int bend)
{
  ond_choir_set_bends (&self->choir, bend, self->choir.live_bend);
}

gint64
ond_performer_play_until (OndPerformer *self, gint64 position)
{
  for (const OndQuantizedEvent *cue; (cue = ond_compiled_track_get (self->track, self->cursor));
       self->cursor++) {
    if (get_frame (self, cue) > position)
      return get_frame (self, cue);

    if (ond_quantized_event_is_note (cue)) {
      const OndVoiceNote note = get_note (self, self->cursor);

      ond_choir_start (&self->choir, &note, 0);
    } else if (cue->kind == OND_QUANTIZED_NOTE_OFF) {
      ond_choir_note_off (&self->choir, cue->key, FALSE);
    } else if (cue->kind == OND_QUANTIZED_WHEEL) {
      set_wheel (self, cue->bend);
    }
  }

  return G_MAXINT64;
}

static gboolean
is_same_note (const OndVoiceNote *a, const OndVoiceNote *b)
{
  return a->start_ms == b->start_ms && a->key == b->key && a->is_live == b->is_live;
}

static gboolean
sounds_the_same (const OndVoiceNote *a, const OndVoiceNote *b)
{
  return a->held == b->held && a->velocity == b->velocity && a->awaits_off == b->awaits_off &&
         a->tone.hz == b->tone.hz && a->tone.wave == b->tone.wave &&
         a->tone.volume == b->tone.volume &&
         memcmp (&a->tone.adsr, &b->tone.adsr, sizeof a->tone.adsr) == 0;
}

static gboolean
is_held (const OndPerformer *self, const OndVoiceNote *note)
{
  for (guint i = 0; i < self->choir.n_voices; i++) {
    const OndVoice *voice = self->choir.voices[i];

    if (ond_voice_is_held (voice) && is_same_note (&voice->note, note))
      return TRUE;
  }

  return FALSE;
}

static int
find_wheel (const OndPerformer *self)
{
  for (guint i = self->cursor; self->track && self->track->has_wheel && i-- > 0;) {
    const OndQuantizedEvent *cue = ond_compiled_track_get (self->track, i);

    if (cue->kind == OND_QUANTIZED_WHEEL)
      return cue->bend;
  }

  return 0;
}

/* Moves to @position, and starts the notes that are held there and have no voice yet. */
static void
pick_up (OndPerformer *self, gint64 position)
{
  const gint64 reach = self->track ? ond_ms_to_frames (self->track->longest_ms + 1, self->rate) : 0;

  self->cursor = ond_compiled_track_search (self->track, position, self->rate);
  set_wheel (self, find_wheel (self));

  for (guint i = ond_compiled_track_search (self->track, position - reach, self->rate);
       i < self->cursor; i++) {
    const OndQuantizedEvent *cue = ond_compiled_track_get (self->track, i);
    const gint64 age = position - get_frame (self, cue);
    const OndVoiceNote note = get_note (self, i);

    if (ond_quantized_event_is_note (cue) && age < note.held && !is_held (self, &note))
      ond_choir_start (&self->choir, &note, age);
  }
}

/* How the song's voices end when the song leaves them behind. */
typedef enum {
  ENDING_AS_WRITTEN,
  ENDING_RELEASE,
  ENDING_DISMISS,
  ENDING_FADE,
} Ending;

static void
leave_voices (OndPerformer *self, Ending ending)
{
  OndChoir *choir = &self->choir;

  for (guint i = 0; i < choir->n_voices; i++) {
    OndVoice *voice = choir->voices[i];

    if (voice->note.is_live)
      continue;

    voice->ignores_wheel = TRUE;

    if (ending == ENDING_RELEASE && ond_voice_is_held (voice))
      ond_voice_release (voice, choir->patch);
    else if (ending == ENDING_DISMISS)
      ond_choir_dismiss (choir, voice);
    else if (ending == ENDING_FADE)
      ond_voice_fade_out (voice, choir->fade_frames);
  }

  set_wheel (self, 0);
}

void
ond_performer_turn (OndPerformer *self, const OndSpan *span)
{
  switch (span->turn) {
  case OND_TURN_LOOP:
    ond_performer_play_until (self, G_MAXINT64);
    self->cursor = self->track ? self->track->loop_index : 0;
    break;
  case OND_TURN_END:
    ond_performer_play_until (self, G_MAXINT64);
    leave_voices (self, ENDING_AS_WRITTEN);
    break;
  case OND_TURN_CYCLE:
    leave_voices (self, ENDING_RELEASE);
    pick_up (self, span->next_position);
    break;
  case OND_TURN_CYCLE_DONE:
    leave_voices (self, ENDING_RELEASE);
    break;
  case OND_TURN_NONE:
  default:
    break;
  }
}

void
ond_performer_seek (OndPerformer *self, gint64 position)
{
  leave_voices (self, ENDING_FADE);

  if (self->choir.n_voices == 0)
    self->choir.noise = self->choir.patch->seed;

  pick_up (self, position);
}

void
ond_performer_pause (OndPerformer *self)
{
  leave_voices (self, ENDING_DISMISS);
}

/* Finds what an edit has made of the note @old, and prefers one that it left alone. */
static gboolean
find_note (const OndPerformer *self, const OndVoiceNote *old, OndVoiceNote *found)
{
  const gint64 frame = ond_ms_to_frames (old->start_ms, self->rate);
  gboolean is_found = FALSE;
  const OndQuantizedEvent *cue;

  for (guint i = ond_compiled_track_search (self->track, frame, self->rate);
       (cue = ond_compiled_track_get (self->track, i)) && cue->ms == old->start_ms; i++) {
    const OndVoiceNote note = get_note (self, i);

    if (ond_quantized_event_is_note (cue) && is_same_note (&note, old) &&
        !(is_found && sounds_the_same (found, old))) {
      *found = note;
      is_found = TRUE;
    }
  }

  return is_found;
}

/* Brings one voice in line with the track. Returns %FALSE if none is left to do. Each step can
 * reorder the voices, so each looks at them afresh. */
static gboolean
revise_one_voice (OndPerformer *self)
{
  for (guint i = 0; i < self->choir.n_voices; i++) {
    OndVoice *voice = self->choir.voices[i];
    OndVoiceNote note;

    if (voice->note.is_live || !ond_voice_is_held (voice))
      continue;

    if (!find_note (self, &voice->note, &note) || voice->age >= note.held)
      ond_choir_dismiss (&self->choir, voice);
    else if (!sounds_the_same (&voice->note, &note))
      ond_choir_revise (&self->choir, voice, &note);
    else
      continue;

    return TRUE;
  }

  return FALSE;
}

void
ond_performer_follow (OndPerformer *self, const OndCompiledTrack *track, gint64 position)
{
  self->track = track;

  while (revise_one_voice (self))
    continue;

  pick_up (self, position);
}

void
ond_performer_play_live (OndPerformer *self, OndVoiceNote note, gint64 position)
{
  const GArray *tones = self->track ? self->track->tones : NULL;

  if (tones) {
    const guint n_started = ond_compiled_track_search (self->track, position + 1, self->rate);

    note.tone = tones->len > 0 ? g_array_index (tones, OndTone, MAX (n_started, 1) - 1)
                               : ond_tone_get_plain ();
    note.tone.hz = (guint16) lround (ond_key_to_hz (note.key));
  }

  ond_choir_start (&self->choir, &note, 0);
}

void
ond_performer_audition (OndPerformer *self, guint index)
{
  OndVoiceNote note = get_note (self, index);

  note.is_live = TRUE;
  ond_choir_start (&self->choir, &note, 0);
}
