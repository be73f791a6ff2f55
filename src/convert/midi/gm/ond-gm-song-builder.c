#include "convert/midi/gm/ond-gm-song-builder.h"

#include "convert/midi/gm/ond-gm-channel-allocation.h"
#include "convert/midi/gm/ond-gm-events.h"
#include "convert/midi/gm/ond-gm-instruments.h"
#include "convert/revision/ond-revision-convert.h"
#include "model/ond-voice-count.h"

typedef struct {
  OndSong *song;
  const GPtrArray *parts;
  GArray *allocations;
  OndMidiLosses *losses;
  OndReport *report;
  OndMidiLevels *levels;
  guint64 n_events;
} Builder;

static GArray *
allocate_parts (const GPtrArray *parts, const OndMidiImportOptions *options, OndMidiLosses *losses)
{
  GArray *allocations = g_array_new (FALSE, FALSE, sizeof (OndGmAllocation));

  for (guint i = 0; i < parts->len; i++) {
    const OndMidiChoice choice = options->choices ? options->choices[i] : (OndMidiChoice){ 0 };
    OndGmAllocation allocation = { parts->pdata[i], choice.instrument };

    if (choice.is_left_out) {
      ond_midi_losses_add (losses, OND_LOSS_LEFT_OUT, allocation.part->n_notes);
      continue;
    }

    if (!allocation.instrument) {
      allocation.instrument = ond_gm_find_instrument (options->bank, allocation.part);
      ond_midi_losses_add (losses, OND_LOSS_PROGRAM,
                           allocation.instrument->id != allocation.part->fqpid);
    }

    g_array_append_val (allocations, allocation);
  }

  ond_gm_allocate_channels ((gpointer) allocations->data, allocations->len, losses);

  return allocations;
}

static int
compare_notes (gconstpointer a, gconstpointer b)
{
  const OndTime x = ((const OndMidiNote *) a)->time;
  const OndTime y = ((const OndMidiNote *) b)->time;

  return (x > y) - (x < y);
}

/* Returns the notes of all parts on the channel of @owner, and sets @gain to their highest. */
static GArray *
gather_notes (const Builder *self, const OndGmAllocation *owner, double *gain)
{
  GArray *notes = NULL;

  *gain = owner->part->gain;

  for (guint i = 0; i < self->allocations->len; i++) {
    const OndGmAllocation *sharer = &g_array_index (self->allocations, OndGmAllocation, i);

    if (sharer->id != owner->id || sharer == owner)
      continue;

    if (!notes)
      notes = g_array_copy (owner->part->notes);

    g_array_append_vals (notes, sharer->part->notes->data, sharer->part->notes->len);
    *gain = MAX (*gain, sharer->part->gain);
  }

  if (!notes)
    return g_array_ref (owner->part->notes);

  g_array_sort (notes, compare_notes);

  return notes;
}

/* The parts of one track share its name, so the instrument's name is added to tell them apart. */
static char *
dup_name (const OndGmAllocation *owner)
{
  const char *name = owner->part->name;
  const char *instrument = owner->instrument->name;

  if (name && instrument && owner->id != owner->part->midi_channel && !owner->part->is_only_part)
    return g_strdup_printf ("%s (%s)", name, instrument);

  return g_strdup (name ? name : instrument);
}

static OndChannel *
make_channel (const Builder *self, const OndGmAllocation *owner, const GArray *notes)
{
  g_autoptr (OndChannel) fitted = ond_channel_copy (owner->instrument);
  g_autoptr (OndChannel) converted = NULL;

  fitted->id = owner->id;
  g_free (fitted->name);
  fitted->name = dup_name (owner);

  if (owner->part->pan != OND_MIDI_NO_PAN)
    fitted->pan = (guint8) owner->part->pan;

  if (ond_channel_get_drums (fitted)) {
    guint n_notes[OND_N_KEYS] = { 0 };

    for (guint i = 0; i < notes->len; i++)
      n_notes[g_array_index (notes, OndMidiNote, i).key]++;

    ond_gm_fit_kit (fitted, n_notes, self->losses);
  }

  converted = ond_channel_convert_revision (fitted, self->song->revision, self->report);

  return ond_channel_copy (converted);
}

static guint
count_voice_overflows (const OndChannel *channel, const GArray *events)
{
  OndVoiceCount voices = ond_voice_count_for_channel (channel);
  guint count = 0;

  for (guint i = 0; i < events->len; i++)
    count += !ond_voice_count_play (&voices, &g_array_index (events, OndEvent, i));

  return count;
}

static gboolean
add_channel (Builder *self, const OndGmAllocation *owner, GError **error)
{
  double gain;
  g_autoptr (GArray) notes = gather_notes (self, owner, &gain);
  g_autoptr (OndChannel) channel = make_channel (self, owner, notes);
  g_autoptr (GArray) moves = ond_gm_dup_wheel_events (notes, self->parts, channel, self->losses);
  g_autoptr (GArray) events = NULL;

  self->n_events += moves->len;

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    self->n_events +=
      ond_gm_count_note_segments (channel, self->song->revision, note->end - note->time);
  }

  if (!ond_gm_check_event_count (self->n_events, error))
    return FALSE;

  events = ond_gm_dup_note_events (notes, channel, gain, self->losses);
  ond_song_set_events (self->song, owner->id, OND_LANE_NOTES, events);
  ond_midi_losses_add (self->losses, OND_LOSS_NO_FREE_VOICE,
                       count_voice_overflows (channel, events));
  ond_song_set_events (self->song, owner->id, OND_LANE_WHEEL, moves);
  ond_song_set_channel (self->song, channel);
  self->levels->gains[owner->id] = gain * channel->trim / G_MAXUINT8;

  return TRUE;
}

gboolean
ond_gm_build_song (OndSong *song,
                   const GPtrArray *parts,
                   const OndMidiImportOptions *options,
                   OndMidiLevels *levels,
                   OndMidiLosses *losses,
                   OndReport *report,
                   GError **error)
{
  g_autoptr (GArray) allocations = allocate_parts (parts, options, losses);
  Builder self = { song, parts, allocations, losses, report, levels };

  for (guint i = 0; i < allocations->len; i++) {
    const OndGmAllocation *allocation = &g_array_index (allocations, OndGmAllocation, i);

    if (allocation->is_owner && !add_channel (&self, allocation, error))
      return FALSE;
  }

  levels->max_scale = options->is_addition ? 1 : G_MAXDOUBLE;

  return TRUE;
}
