#include "convert/midi/export/ond-midi-output-events.h"

#include "model/ond-quantized-event.h"

/* The order within a millisecond of one track. */
typedef enum {
  RANK_OFF,
  RANK_WHEEL,
  RANK_ON, /* Also the off of a zero-length note, which follows its on. */
} Rank;

static OndMidiOutputEvent
start_output (const OndSong *song, guint id, const OndEvent *event)
{
  const gint64 ms = ond_time_to_ms (event->time);
  const gboolean is_before_loop =
    (event->flags & OND_EVENT_BEFORE_LOOP) && ms == ond_time_to_ms (song->loop);

  return (OndMidiOutputEvent){ .ms = (guint32) ms,
                               .track =
                                 (guint8) (is_before_loop ? OND_MIDI_CONDUCTOR_TRACK : id + 1),
                               .channel = (guint8) id };
}

static void
append_wheel (GArray *outputs, OndMidiOutputEvent output, const OndEvent *move)
{
  const int position = move->bend - OND_BEND_MIN;

  output.rank = RANK_WHEEL;
  output.kind = OND_SMF_WHEEL;
  output.first = position & OND_SMF_MAX_DATA;
  output.second = (guint8) (position >> 7);
  g_array_append_val (outputs, output);
}

/* Egg loops a song at its last message, so an off past the end would make the song longer. */
static void
append_note (GArray *outputs, OndMidiOutputEvent output, const OndEvent *note, guint32 length_ms)
{
  output.held_ms = (guint32) ond_time_to_ms (ond_event_get_end (note)) - output.ms;
  output.rank = RANK_ON;
  output.kind = OND_SMF_NOTE_ON;
  output.first = note->key;
  output.second = note->velocity;
  output.is_paired = (note->flags & OND_EVENT_PAIRED) != 0;
  g_array_append_val (outputs, output);

  if (output.held_ms > 0 && output.ms < length_ms)
    output.rank = RANK_OFF;

  output.ms = MIN (output.ms + output.held_ms, length_ms);
  output.kind = OND_SMF_NOTE_OFF;
  output.second = OND_SMF_CENTER;
  g_array_append_val (outputs, output);
}

static int
compare_outputs (gconstpointer a, gconstpointer b)
{
  const OndMidiOutputEvent *x = a;
  const OndMidiOutputEvent *y = b;

  if (x->ms != y->ms)
    return x->ms < y->ms ? -1 : 1;

  return x->track != y->track ? x->track - y->track : x->rank - y->rank;
}

/* Sets written_ms by pairing the nth note-off of a key with its nth note-on. */
static void
pair_notes (GArray *outputs)
{
  typedef struct {
    guint first; /* Indices plus one, of the ons that wait for an off. */
    guint last;
  } Queue;

  g_autofree Queue *queues = g_new0 (Queue, OND_N_TRACKS * OND_N_KEYS);
  g_autofree guint *next = g_new0 (guint, outputs->len);

  for (guint i = 0; i < outputs->len; i++) {
    const OndMidiOutputEvent *output = &g_array_index (outputs, OndMidiOutputEvent, i);
    Queue *queue = &queues[output->channel * OND_N_KEYS + output->first];

    if (output->kind == OND_SMF_NOTE_ON) {
      *(queue->first ? &next[queue->last - 1] : &queue->first) = i + 1;
      queue->last = i + 1;
    } else if (output->kind == OND_SMF_NOTE_OFF) {
      OndMidiOutputEvent *on = &g_array_index (outputs, OndMidiOutputEvent, queue->first - 1);

      on->written_ms = output->ms - on->ms;
      queue->first = next[queue->first - 1];
    }
  }
}

GArray *
ond_midi_dup_output_events (const OndSong *song)
{
  const guint32 length_ms = ond_song_get_length_ms (song);
  GArray *outputs = g_array_new (FALSE, FALSE, sizeof (OndMidiOutputEvent));

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEvent *event;
      OndEventIter iter;

      ond_event_iter_init (&iter, song->events[id][lane], 0);

      while ((event = ond_event_iter_next (&iter))) {
        if (lane == OND_LANE_NOTES)
          append_note (outputs, start_output (song, id, event), event, length_ms);
        else
          append_wheel (outputs, start_output (song, id, event), event);
      }
    }
  }

  g_array_sort (outputs, compare_outputs);
  pair_notes (outputs);

  return outputs;
}

gboolean
ond_midi_output_event_get_meta (const OndMidiOutputEvent *self, OndNoteMeta *meta)
{
  *meta = (OndNoteMeta){ self->written_ms, self->held_ms, self->first, self->second == 0,
                         self->is_paired };

  return self->kind == OND_SMF_NOTE_ON &&
         (meta->is_softest || meta->is_paired || meta->held_ms != meta->written_ms);
}
