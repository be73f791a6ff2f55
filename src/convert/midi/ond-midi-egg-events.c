/* The events of a file for Egg. As in Egg, their times are whole milliseconds, and controllers do
 * nothing. */

#include "convert/midi/ond-midi-egg.h"

#include "codecs/smf/ond-smf-merge.h"
#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/export/ond-midi-channel-setup.h"

#include <string.h>

typedef struct {
  guint index; /* Of the note in its channel. */
  OndNoteMemo memo;
} Remark;

typedef struct {
  GArray *strokes;
  GArray *remarks;
  GArray *events[OND_N_LANES];
  guint n_notes;
  guint n_before_loop[OND_N_LANES];
} Channel;

typedef struct {
  const OndMidiSurvey *survey;
  OndMidiTally *tally;
  Channel channels[OND_N_TRACKS];
  OndTime loop;
  guint n_loops;
  OndSmfMessage previous;
} Reader;

static OndTime
round_to_ms (OndTime time)
{
  return ond_time_to_ms (time) * OND_MILLISECOND;
}

static void
take_note (Reader *self, OndTime time, const OndSmfMessage *message)
{
  Channel *channel = &self->channels[message->channel];
  const OndStroke stroke = {
    .time = time,
    .kind = message->kind == OND_SMF_NOTE_ON ? OND_STROKE_NOTE : OND_STROKE_RELEASE,
    .key = message->first,
    .value = message->second,
    .pitch = message->first,
  };
  Remark remark = { channel->n_notes };

  g_array_append_val (channel->strokes, stroke);

  if (message->kind == OND_SMF_NOTE_OFF) {
    ond_midi_tally_drop (self->tally, message);
    return;
  }

  channel->n_notes++;

  if (self->previous.tick == message->tick &&
      ond_midi_memo_read_note (&self->previous, &remark.memo))
    g_array_append_val (channel->remarks, remark);
}

static void
set_loop (Reader *self, OndTime time)
{
  ond_midi_tally_add (self->tally, OND_TALLY_LOOP, self->n_loops++ > 0);
  self->loop = time;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    Channel *channel = &self->channels[id];

    channel->n_before_loop[OND_LANE_NOTES] = channel->n_notes;
    channel->n_before_loop[OND_LANE_WHEEL] = channel->events[OND_LANE_WHEEL]->len;
  }
}

static gboolean
is_loop_point (const OndSmfMessage *message)
{
  return ond_smf_message_is_meta (message, OND_META_CUE) &&
         message->size == strlen (OND_MIDI_LOOP_CUE) &&
         memcmp (message->data, OND_MIDI_LOOP_CUE, message->size) == 0;
}

/* Whether saving the song writes @message again, or what takes its place. */
static gboolean
is_written_back (const Reader *self, const OndSmfMessage *message)
{
  return ond_midi_survey_covers (message) ||
         ond_smf_message_is_meta (message, OND_META_EGG_NAMES) ||
         ond_midi_memo_get_kind (message) != OND_MEMO_NONE ||
         (ond_byte_reader_get_left (&self->survey->memo) > 0 && ond_midi_is_setup (message));
}

static void
take_message (Reader *self, const OndSmfMessage *message)
{
  const OndTime time = round_to_ms (ond_midi_survey_get_time (self->survey, message));

  if (message->kind == OND_SMF_NOTE_ON || message->kind == OND_SMF_NOTE_OFF) {
    take_note (self, time, message);
  } else if (message->kind == OND_SMF_WHEEL) {
    const int position = ond_smf_join (message->second, message->first);
    const OndEvent move = { .time = time, .bend = (gint16) (position + OND_BEND_MIN) };

    g_array_append_val (self->channels[message->channel].events[OND_LANE_WHEEL], move);
  } else if (is_loop_point (message)) {
    set_loop (self, time);
  } else if (!is_written_back (self, message)) {
    ond_midi_tally_drop (self->tally, message);
  }

  self->previous = *message;
}

static void
make_notes (Reader *self, Channel *channel, OndTime end)
{
  const OndTime longest = G_MAXINT32 / OND_MILLISECOND * OND_MILLISECOND;
  g_autoptr (GArray) notes = ond_midi_keys_play (channel->strokes, end, self->tally);
  GArray *events = g_array_set_size (channel->events[OND_LANE_NOTES], notes->len);

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    ond_midi_tally_add (self->tally, OND_TALLY_SHORTENED, note->end - note->time > longest);
    g_array_index (events, OndEvent, i) = (OndEvent){
      .time = note->time,
      .duration = (gint32) MIN (note->end - note->time, longest),
      .key = note->key,
      .velocity = note->velocity,
    };
  }

  for (guint i = 0; i < channel->remarks->len; i++) {
    const Remark *remark = &g_array_index (channel->remarks, Remark, i);

    ond_midi_memo_apply_to_note (&remark->memo, &g_array_index (events, OndEvent, remark->index));
  }
}

static void
finish_channel (Reader *self, OndSong *song, guint id)
{
  Channel *channel = &self->channels[id];

  make_notes (self, channel, song->end);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    g_autoptr (GArray) events = channel->events[lane];

    for (guint i = 0; i < channel->n_before_loop[lane]; i++) {
      OndEvent *event = &g_array_index (events, OndEvent, i);

      if (event->time == self->loop)
        event->flags |= OND_EVENT_BEFORE_LOOP;
    }

    ond_song_set_events (song, id, lane, events);
  }

  g_array_unref (channel->strokes);
  g_array_unref (channel->remarks);
}

void
ond_midi_egg_read_events (OndSong *song, const OndMidiSurvey *survey, OndMidiTally *tally)
{
  g_autoptr (OndSmfMerge) merge = ond_smf_merge_new (survey->smf, OND_SMF_TRACK_ORDER);
  Reader self = { .survey = survey, .tally = tally };
  const OndSmfMessage *message;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    self.channels[id] = (Channel){
      .strokes = g_array_new (FALSE, FALSE, sizeof (OndStroke)),
      .remarks = g_array_new (FALSE, FALSE, sizeof (Remark)),
      .events = { ond_event_array_new (), ond_event_array_new () },
    };
  }

  while ((message = ond_smf_merge_next (merge)))
    take_message (&self, message);

  song->loop = self.loop;
  song->end = round_to_ms (survey->end);
  /* Egg cuts the fraction off. */
  song->tempo_ms = (guint16) ond_midi_clock_get_main_tempo (survey->clock, survey->end);
  ond_song_set_grid (song, ond_midi_clock_get_grid (survey->clock));
  ond_midi_memo_apply_to_song (survey->memo, song);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    finish_channel (&self, song, id);
}
