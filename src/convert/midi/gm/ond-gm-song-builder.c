#include "convert/midi/gm/ond-gm-song-builder.h"

#include "convert/midi/gm/ond-gm-channel-allocation.h"
#include "convert/midi/gm/ond-gm-events.h"
#include "convert/midi/gm/ond-gm-instruments.h"
#include "convert/revision/ond-revision-convert.h"
#include "model/ond-voice-count.h"

typedef struct {
  OndSong *song;
  const GPtrArray *parts;
  GArray *seats;
  OndMidiTally *tally;
  OndReport *report;
  OndMidiLevels *levels;
  guint64 n_events;
} Arrangement;

static GArray *
dup_seats (const GPtrArray *parts, const OndMidiPlan *plan, OndMidiTally *tally)
{
  GArray *seats = g_array_new (FALSE, FALSE, sizeof (OndMidiSeat));

  for (guint i = 0; i < parts->len; i++) {
    const OndMidiChoice choice = plan->choices ? plan->choices[i] : (OndMidiChoice){ 0 };
    OndMidiSeat seat = { parts->pdata[i], choice.instrument };

    if (choice.is_left_out) {
      ond_midi_tally_add (tally, OND_TALLY_LEFT_OUT, seat.part->n_notes);
      continue;
    }

    if (!seat.instrument) {
      seat.instrument = ond_midi_find_instrument (plan->bank, seat.part);
      ond_midi_tally_add (tally, OND_TALLY_PROGRAM, seat.instrument->id != seat.part->fqpid);
    }

    g_array_append_val (seats, seat);
  }

  ond_midi_seat ((gpointer) seats->data, seats->len, tally);

  return seats;
}

static int
compare_notes (gconstpointer a, gconstpointer b)
{
  const OndTime x = ((const OndMidiNote *) a)->time;
  const OndTime y = ((const OndMidiNote *) b)->time;

  return (x > y) - (x < y);
}

/* The notes of @host and of its guests, and the gain of the loudest. */
static GArray *
gather_notes (const Arrangement *self, const OndMidiSeat *host, double *gain)
{
  GArray *notes = NULL;

  *gain = host->part->gain;

  for (guint i = 0; i < self->seats->len; i++) {
    const OndMidiSeat *guest = &g_array_index (self->seats, OndMidiSeat, i);

    if (guest->id != host->id || guest == host)
      continue;

    if (!notes)
      notes = g_array_copy (host->part->notes);

    g_array_append_vals (notes, guest->part->notes->data, guest->part->notes->len);
    *gain = MAX (*gain, guest->part->gain);
  }

  if (!notes)
    return g_array_ref (host->part->notes);

  g_array_sort (notes, compare_notes);

  return notes;
}

/* The parts of one track would all have its name, so their instruments tell them apart. */
static char *
dup_name (const OndMidiSeat *host)
{
  const char *name = host->part->name;
  const char *instrument = host->instrument->name;

  if (name && instrument && host->id != host->part->source && !host->part->is_sole)
    return g_strdup_printf ("%s (%s)", name, instrument);

  return g_strdup (name ? name : instrument);
}

static OndChannel *
make_channel (const Arrangement *self, const OndMidiSeat *host, const GArray *notes)
{
  g_autoptr (OndChannel) fitted = ond_channel_copy (host->instrument);
  g_autoptr (OndChannel) converted = NULL;

  fitted->id = host->id;
  g_free (fitted->name);
  fitted->name = dup_name (host);

  if (host->part->pan != OND_MIDI_NO_PAN)
    fitted->pan = (guint8) host->part->pan;

  if (ond_channel_get_drums (fitted)) {
    guint n_notes[OND_N_KEYS] = { 0 };

    for (guint i = 0; i < notes->len; i++)
      n_notes[g_array_index (notes, OndMidiNote, i).key]++;

    ond_midi_fit_kit (fitted, n_notes, self->tally);
  }

  converted = ond_channel_convert_revision (fitted, self->song->revision, self->report);

  return ond_channel_copy (converted);
}

static guint
count_crowded (const OndChannel *channel, const GArray *events)
{
  OndVoiceCount voices = ond_voice_count_for_channel (channel);
  guint count = 0;

  for (guint i = 0; i < events->len; i++)
    count += !ond_voice_count_play (&voices, &g_array_index (events, OndEvent, i));

  return count;
}

static gboolean
add_channel (Arrangement *self, const OndMidiSeat *host, GError **error)
{
  double gain;
  g_autoptr (GArray) notes = gather_notes (self, host, &gain);
  g_autoptr (OndChannel) channel = make_channel (self, host, notes);
  g_autoptr (GArray) moves = ond_midi_dup_wheel_events (notes, self->parts, channel, self->tally);
  g_autoptr (GArray) events = NULL;

  self->n_events += moves->len;

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    self->n_events += ond_midi_count_pieces (channel, self->song->revision, note->end - note->time);
  }

  if (!ond_midi_check_event_count (self->n_events, error))
    return FALSE;

  events = ond_midi_dup_note_events (notes, channel, gain, self->tally);
  ond_song_set_events (self->song, host->id, OND_LANE_NOTES, events);
  ond_midi_tally_add (self->tally, OND_TALLY_CROWDED, count_crowded (channel, events));
  ond_song_set_events (self->song, host->id, OND_LANE_WHEEL, moves);
  ond_song_set_channel (self->song, channel);
  self->levels->gains[host->id] = gain * channel->trim / G_MAXUINT8;

  return TRUE;
}

gboolean
ond_midi_arrange (OndSong *song,
                  const GPtrArray *parts,
                  const OndMidiPlan *plan,
                  OndMidiLevels *levels,
                  OndMidiTally *tally,
                  OndReport *report,
                  GError **error)
{
  g_autoptr (GArray) seats = dup_seats (parts, plan, tally);
  Arrangement self = { song, parts, seats, tally, report, levels };

  for (guint i = 0; i < seats->len; i++) {
    const OndMidiSeat *seat = &g_array_index (seats, OndMidiSeat, i);

    if (seat->is_host && !add_channel (&self, seat, error))
      return FALSE;
  }

  levels->max_scale = plan->is_addition ? 1 : G_MAXDOUBLE;

  return TRUE;
}
