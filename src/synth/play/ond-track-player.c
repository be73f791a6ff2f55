#include "synth/play/ond-track-player.h"

#include "model/ond-key.h"

#include <math.h>
#include <string.h>

static gint64
get_frame (const OndTrackPlayer *self, const OndQuantizedEvent *event)
{
  return ond_ms_to_frames (event->ms, self->rate);
}

static OndVoiceNote
get_note (const OndTrackPlayer *self, guint index)
{
  const OndQuantizedEvent *event = ond_compiled_track_get (self->track, index);
  OndVoiceNote note = {
    .waits_for_note_off = event->kind == OND_QUANTIZED_NOTE_ON,
    .start_ms = event->ms,
    .held = (guint32) ond_ms_to_frames (event->duration_ms, self->rate),
    .key = event->key,
    .velocity = event->velocity,
  };

  /* An AAF note lasts exactly until the next cell starts. */
  if (self->track->aaf_notes) {
    note.aaf = g_array_index (self->track->aaf_notes, OndCompiledAafNote, index);
    note.held = (guint32) (ond_ms_to_frames ((gint64) event->ms + event->duration_ms, self->rate) -
                           get_frame (self, event));
  }

  return note;
}

static void
set_wheel (OndTrackPlayer *self, int bend)
{
  ond_voice_pool_set_bends (&self->pool, bend, self->pool.live_bend);
}

gint64
ond_track_player_play_until (OndTrackPlayer *self, gint64 position)
{
  for (const OndQuantizedEvent *event; (event = ond_compiled_track_get (self->track, self->cursor));
       self->cursor++) {
    if (get_frame (self, event) > position)
      return get_frame (self, event);

    if (ond_quantized_event_is_note (event)) {
      const OndVoiceNote note = get_note (self, self->cursor);

      ond_voice_pool_start (&self->pool, &note, 0);
    } else if (event->kind == OND_QUANTIZED_NOTE_OFF) {
      ond_voice_pool_note_off (&self->pool, event->key, FALSE);
    } else if (event->kind == OND_QUANTIZED_WHEEL) {
      set_wheel (self, event->bend);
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
  return a->held == b->held && a->velocity == b->velocity &&
         a->waits_for_note_off == b->waits_for_note_off && a->aaf.hz == b->aaf.hz &&
         a->aaf.wave == b->aaf.wave && a->aaf.volume == b->aaf.volume &&
         memcmp (&a->aaf.adsr, &b->aaf.adsr, sizeof a->aaf.adsr) == 0;
}

static gboolean
is_held (const OndTrackPlayer *self, const OndVoiceNote *note)
{
  for (guint i = 0; i < self->pool.n_voices; i++) {
    const OndVoice *voice = self->pool.voices[i];

    if (ond_voice_is_held (voice) && is_same_note (&voice->note, note))
      return TRUE;
  }

  return FALSE;
}

/* Moves to @position, and starts the notes that are held there and have no voice yet. */
static void
chase_notes (OndTrackPlayer *self, gint64 position)
{
  const gint64 max_age =
    self->track ? ond_ms_to_frames (self->track->max_duration_ms + 1, self->rate) : 0;

  self->cursor = ond_compiled_track_search (self->track, position, self->rate);
  set_wheel (self,
             self->cursor > 0 ? ond_compiled_track_get (self->track, self->cursor - 1)->bend : 0);

  for (guint i = ond_compiled_track_search (self->track, position - max_age, self->rate);
       i < self->cursor; i++) {
    const OndQuantizedEvent *event = ond_compiled_track_get (self->track, i);
    const gint64 age = position - get_frame (self, event);
    const OndVoiceNote note = get_note (self, i);

    if (ond_quantized_event_is_note (event) && age < note.held && !is_held (self, &note))
      ond_voice_pool_start (&self->pool, &note, age);
  }
}

/* How the song's voices end when playback stops or jumps. */
typedef enum {
  ENDING_AS_WRITTEN,
  ENDING_RELEASE,
  ENDING_RELEASE_AND_FADE,
  ENDING_FADE,
} Ending;

static void
end_song_voices (OndTrackPlayer *self, Ending ending)
{
  OndVoicePool *pool = &self->pool;

  for (guint i = 0; i < pool->n_voices; i++) {
    OndVoice *voice = pool->voices[i];

    if (voice->note.is_live)
      continue;

    voice->ignores_wheel = TRUE;

    if (ending == ENDING_RELEASE && ond_voice_is_held (voice))
      ond_voice_release (voice, pool->patch);
    else if (ending == ENDING_RELEASE_AND_FADE)
      ond_voice_pool_end_voice (pool, voice);
    else if (ending == ENDING_FADE)
      ond_voice_fade_out (voice, pool->fade_frames);
  }

  set_wheel (self, 0);
}

void
ond_track_player_cross_boundary (OndTrackPlayer *self, const OndRenderSpan *span)
{
  switch (span->boundary) {
  case OND_BOUNDARY_LOOP:
    ond_track_player_play_until (self, G_MAXINT64);
    self->cursor = self->track ? self->track->loop_index : 0;
    break;
  case OND_BOUNDARY_END:
    ond_track_player_play_until (self, G_MAXINT64);
    end_song_voices (self, ENDING_AS_WRITTEN);
    break;
  case OND_BOUNDARY_CYCLE:
    end_song_voices (self, ENDING_RELEASE);
    chase_notes (self, span->next_position);
    break;
  case OND_BOUNDARY_CYCLE_DONE:
    end_song_voices (self, ENDING_RELEASE);
    break;
  case OND_BOUNDARY_NONE:
  default:
    break;
  }
}

void
ond_track_player_seek (OndTrackPlayer *self, gint64 position)
{
  end_song_voices (self, ENDING_FADE);

  if (self->pool.n_voices == 0)
    self->pool.noise = self->pool.patch->seed;

  chase_notes (self, position);
}

void
ond_track_player_pause (OndTrackPlayer *self)
{
  end_song_voices (self, ENDING_RELEASE_AND_FADE);
}

/* Finds the note @old in the edited track, preferring an unchanged match. */
static gboolean
find_note (const OndTrackPlayer *self, const OndVoiceNote *old, OndVoiceNote *found)
{
  const gint64 frame = ond_ms_to_frames (old->start_ms, self->rate);
  gboolean is_found = FALSE;
  const OndQuantizedEvent *event;

  for (guint i = ond_compiled_track_search (self->track, frame, self->rate);
       (event = ond_compiled_track_get (self->track, i)) && event->ms == old->start_ms; i++) {
    const OndVoiceNote note = get_note (self, i);

    if (ond_quantized_event_is_note (event) && is_same_note (&note, old) &&
        !(is_found && sounds_the_same (found, old))) {
      *found = note;
      is_found = TRUE;
    }
  }

  return is_found;
}

/* Updates one voice to match the track, or returns %FALSE if all match. An update can reorder the
 * voices, so each call searches from the start. */
static gboolean
update_one_voice (OndTrackPlayer *self)
{
  for (guint i = 0; i < self->pool.n_voices; i++) {
    OndVoice *voice = self->pool.voices[i];
    OndVoiceNote note;

    if (voice->note.is_live || !ond_voice_is_held (voice))
      continue;

    if (!find_note (self, &voice->note, &note) || voice->age >= note.held)
      ond_voice_pool_end_voice (&self->pool, voice);
    else if (!sounds_the_same (&voice->note, &note))
      ond_voice_pool_update_note (&self->pool, voice, &note);
    else
      continue;

    return TRUE;
  }

  return FALSE;
}

void
ond_track_player_switch_track (OndTrackPlayer *self, const OndCompiledTrack *track, gint64 position)
{
  self->track = track;

  while (update_one_voice (self))
    continue;

  chase_notes (self, position);
}

void
ond_track_player_play_live (OndTrackPlayer *self, OndVoiceNote note, gint64 position)
{
  const GArray *aaf_notes = self->track ? self->track->aaf_notes : NULL;

  if (aaf_notes) {
    const guint n_started = ond_compiled_track_search (self->track, position + 1, self->rate);

    note.aaf = aaf_notes->len > 0
                 ? g_array_index (aaf_notes, OndCompiledAafNote, MAX (n_started, 1) - 1)
                 : ond_compiled_aaf_note_get_default ();
    note.aaf.hz = (guint16) lround (ond_key_to_hz (note.key));
  }

  ond_voice_pool_start (&self->pool, &note, 0);
}

void
ond_track_player_audition (OndTrackPlayer *self, guint index)
{
  OndVoiceNote note = get_note (self, index);

  note.is_live = TRUE;
  ond_voice_pool_start (&self->pool, &note, 0);
}
