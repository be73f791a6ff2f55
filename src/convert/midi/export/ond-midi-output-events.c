#include "convert/midi/export/ond-midi-output-events.h"

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/common/ond-midi-prescan.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>

/* The order within a millisecond of one track. */
typedef enum {
  RANK_TEXT,
  RANK_OFF,
  RANK_WHEEL,
  RANK_ON, /* Also the off of a zero-length note, which follows its on. */
  RANK_LOOP,
} Rank;

const OndSmfMessage ond_midi_loop_cue = { .kind = OND_SMF_META,
                                          .first = OND_META_CUE,
                                          .data = (const guint8 *) OND_MIDI_LOOP_CUE,
                                          .size = sizeof OND_MIDI_LOOP_CUE - 1 };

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

static void
append_meta (GArray *outputs, gint64 ms, Rank rank, const OndSmfMessage *meta)
{
  const OndMidiOutputEvent output = {
    .meta = meta, .ms = (guint32) ms, .rank = (guint8) rank, .kind = OND_SMF_META
  };

  g_array_append_val (outputs, output);
}

/* A song that repeats from its start needs no cue, unless some event must precede it. */
static void
append_loop (GArray *outputs, const OndSong *song)
{
  gboolean is_needed = ond_time_to_ms (song->loop) > 0;

  for (guint i = 0; i < outputs->len && !is_needed; i++)
    is_needed = g_array_index (outputs, OndMidiOutputEvent, i).track == OND_MIDI_CONDUCTOR_TRACK;

  if (is_needed)
    append_meta (outputs, ond_time_to_ms (song->loop), RANK_LOOP, &ond_midi_loop_cue);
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
  g_autoptr (OndMidiHeldNotes) held = ond_midi_held_notes_new ();
  OndMidiOutputEvent *events = (gpointer) outputs->data;

  for (guint i = 0; i < outputs->len; i++) {
    if (events[i].kind == OND_SMF_NOTE_ON) {
      ond_midi_held_notes_press (held, events[i].channel, events[i].first, i);
    } else if (events[i].kind == OND_SMF_NOTE_OFF) {
      OndMidiOutputEvent *on =
        &events[ond_midi_held_notes_release (held, events[i].channel, events[i].first)];

      on->written_ms = events[i].ms - on->ms;
    }
  }
}

GArray *
ond_midi_dup_output_events (const OndSong *song, const GArray *texts)
{
  static const OndSmfMessage end = { .kind = OND_SMF_META, .first = OND_META_END_OF_TRACK };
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

  append_loop (outputs, song);

  for (guint i = 0; texts && i < texts->len; i++) {
    const OndMidiText *text = &g_array_index (texts, OndMidiText, i);

    append_meta (outputs, MIN (ond_time_to_ms (text->time), length_ms), RANK_TEXT, &text->message);
  }

  g_array_sort (outputs, compare_outputs);
  append_meta (outputs, length_ms, RANK_LOOP, &end);
  pair_notes (outputs);

  return outputs;
}

gboolean
ond_midi_check_note (const OndSong *song, guint id, const OndNoteMeta *meta, OndReport *report)
{
  const OndChannel *channel = ond_song_get_channel (song, id);
  const OndEvent note = { .duration = (gint32) (meta->held_ms * OND_MILLISECOND) };

  if (!meta->is_softest && !meta->is_paired && meta->held_ms == meta->written_ms)
    return FALSE;

  ond_report_add (report, OND_REPORT_APPROXIMATED, channel && meta->is_softest,
                  _ ("A note of velocity 0 has velocity 1 in Egg and other programs"));

  /* A drum plays to its end, however long its note is. */
  if (!channel || ond_channel_get_drums (channel))
    return TRUE;

  if (meta->held_ms != meta->written_ms)
    ond_report_add (
      report, OND_REPORT_APPROXIMATED, 1,
      _ (
        "A note that lies inside another of its key, or runs past the end, has another length in other programs"));
  else if (meta->is_paired && song->revision == OND_REVISION_2)
    ond_report_add (
      report, OND_REPORT_APPROXIMATED,
      ond_song_quantize_note (song, id, &note, G_MAXUINT32).kind == OND_QUANTIZED_NOTE,
      _ ("A note loses its own note-off in Egg, which cuts its length down to a step of 16 ms"));

  return TRUE;
}
