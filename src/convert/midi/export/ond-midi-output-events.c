#include "convert/midi/export/ond-midi-output-events.h"

#include "model/ond-quantized-event.h"

/* The order within a millisecond of one track. */
typedef enum {
  RANK_OFF,
  RANK_WHEEL,
  RANK_ON, /* A note of no length has its off here too, straight after its on. */
} Rank;

static OndMidiItem
start_item (const OndSong *song, guint id, const OndEvent *event)
{
  const gint64 ms = ond_time_to_ms (event->time);
  const gboolean is_before_loop =
    (event->flags & OND_EVENT_BEFORE_LOOP) && ms == ond_time_to_ms (song->loop);

  return (OndMidiItem){ .ms = (guint32) ms,
                        .track = (guint8) (is_before_loop ? OND_MIDI_FIRST_TRACK : id + 1),
                        .channel = (guint8) id };
}

static void
append_wheel (GArray *items, OndMidiItem item, const OndEvent *move)
{
  const int position = move->bend - OND_BEND_MIN;

  item.rank = RANK_WHEEL;
  item.kind = OND_SMF_WHEEL;
  item.first = position & OND_SMF_MAX_DATA;
  item.second = (guint8) (position >> 7);
  g_array_append_val (items, item);
}

/* Egg repeats a song from its last message, so an off past the end would make the song longer. */
static void
append_note (GArray *items, OndMidiItem item, const OndEvent *note, guint32 length_ms)
{
  item.held_ms = (guint32) ond_time_to_ms (ond_event_get_end (note)) - item.ms;
  item.rank = RANK_ON;
  item.kind = OND_SMF_NOTE_ON;
  item.first = note->key;
  item.second = note->velocity;
  item.is_paired = (note->flags & OND_EVENT_PAIRED) != 0;
  g_array_append_val (items, item);

  if (item.held_ms > 0 && item.ms < length_ms)
    item.rank = RANK_OFF;

  item.ms = MIN (item.ms + item.held_ms, length_ms);
  item.kind = OND_SMF_NOTE_OFF;
  item.second = OND_SMF_CENTER;
  g_array_append_val (items, item);
}

static int
compare_items (gconstpointer a, gconstpointer b)
{
  const OndMidiItem *x = a;
  const OndMidiItem *y = b;

  if (x->ms != y->ms)
    return x->ms < y->ms ? -1 : 1;

  return x->track != y->track ? x->track - y->track : x->rank - y->rank;
}

/* The nth off of a key ends its nth on. */
static void
pair_notes (GArray *items)
{
  typedef struct {
    guint first; /* Indices plus one, of the ons that wait for an off. */
    guint last;
  } Queue;

  g_autofree Queue *queues = g_new0 (Queue, OND_N_TRACKS * OND_N_KEYS);
  g_autofree guint *next = g_new0 (guint, items->len);

  for (guint i = 0; i < items->len; i++) {
    const OndMidiItem *item = &g_array_index (items, OndMidiItem, i);
    Queue *queue = &queues[item->channel * OND_N_KEYS + item->first];

    if (item->kind == OND_SMF_NOTE_ON) {
      *(queue->first ? &next[queue->last - 1] : &queue->first) = i + 1;
      queue->last = i + 1;
    } else if (item->kind == OND_SMF_NOTE_OFF) {
      OndMidiItem *on = &g_array_index (items, OndMidiItem, queue->first - 1);

      on->written_ms = item->ms - on->ms;
      queue->first = next[queue->first - 1];
    }
  }
}

GArray *
ond_midi_dup_playlist (const OndSong *song)
{
  const guint32 length_ms = ond_song_get_length_ms (song);
  GArray *items = g_array_new (FALSE, FALSE, sizeof (OndMidiItem));

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEvent *event;
      OndEventIter iter;

      ond_event_iter_init (&iter, song->events[id][lane], 0);

      while ((event = ond_event_iter_next (&iter))) {
        if (lane == OND_LANE_NOTES)
          append_note (items, start_item (song, id, event), event, length_ms);
        else
          append_wheel (items, start_item (song, id, event), event);
      }
    }
  }

  g_array_sort (items, compare_items);
  pair_notes (items);

  return items;
}

gboolean
ond_midi_item_get_memo (const OndMidiItem *self, OndNoteMemo *memo)
{
  *memo = (OndNoteMemo){ self->written_ms, self->held_ms, self->first, self->second == 0,
                         self->is_paired };

  return self->kind == OND_SMF_NOTE_ON &&
         (memo->is_softest || memo->is_paired || memo->held_ms != memo->written_ms);
}
