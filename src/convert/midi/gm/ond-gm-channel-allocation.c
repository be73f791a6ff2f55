#include "convert/midi/gm/ond-gm-channel-allocation.h"

#include "convert/bank/ond-bank.h"
#include "convert/midi/common/ond-midi-note-pairing.h"

#include <stdlib.h>

/* The reasons to make a part the owner of a channel, with the strongest first. */
typedef enum {
  PRIORITY_KIND,         /* It would be the first kit, or the first melodic part. */
  PRIORITY_MIDI_CHANNEL, /* No owner has its MIDI channel. */
  PRIORITY_FAMILY,       /* No owner has an instrument of its family. */
  PRIORITY_INSTRUMENT,   /* No owner has its instrument. */
  PRIORITY_BOTH,         /* No owner has both its MIDI channel and its instrument. */
  PRIORITY_ANY,
  N_PRIORITIES,
} Priority;

typedef struct {
  OndGmAllocation *owners[OND_N_TRACKS];
  guint n_owners;
} Owners;

static gboolean
is_same_kind (const OndGmAllocation *a, const OndGmAllocation *b)
{
  return !ond_channel_get_drums (a->instrument) == !ond_channel_get_drums (b->instrument);
}

static gboolean
is_same_family (const OndGmAllocation *a, const OndGmAllocation *b)
{
  return a->instrument->id / OND_BANK_FAMILY_SIZE == b->instrument->id / OND_BANK_FAMILY_SIZE;
}

/* Two kit programs of a MIDI channel, for which the bank has only one kit. */
static gboolean
is_same_kit (const OndGmAllocation *a, const OndGmAllocation *b)
{
  return a->instrument == b->instrument && ond_channel_get_drums (a->instrument) &&
         a->part->midi_channel == b->part->midi_channel;
}

static gboolean
has_priority (const Owners *owners, const OndGmAllocation *allocation, Priority priority)
{
  for (guint i = 0; i < owners->n_owners; i++) {
    const OndGmAllocation *owner = owners->owners[i];
    const gboolean has_midi_channel = owner->part->midi_channel == allocation->part->midi_channel;
    const gboolean has_instrument = owner->instrument == allocation->instrument;
    const gboolean is_covered[N_PRIORITIES] = {
      [PRIORITY_KIND] = is_same_kind (owner, allocation),
      [PRIORITY_MIDI_CHANNEL] = has_midi_channel,
      [PRIORITY_FAMILY] = is_same_family (owner, allocation),
      [PRIORITY_INSTRUMENT] = has_instrument,
      [PRIORITY_BOTH] = has_midi_channel && has_instrument,
    };

    if (is_covered[priority] || is_same_kit (owner, allocation))
      return FALSE;
  }

  return TRUE;
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  const guint x = (*(OndGmAllocation *const *) a)->part->n_notes;
  const guint y = (*(OndGmAllocation *const *) b)->part->n_notes;

  return (x < y) - (x > y);
}

/* Among parts of equal priority, the one with more notes goes first. */
static Owners
choose_owners (OndGmAllocation *allocations, guint n_allocations)
{
  g_autoptr (GPtrArray) by_size = g_ptr_array_sized_new (n_allocations);
  Owners owners = { 0 };

  for (guint i = 0; i < n_allocations; i++)
    g_ptr_array_add (by_size, &allocations[i]);

  g_ptr_array_sort (by_size, compare_sizes);

  for (Priority priority = 0; priority < N_PRIORITIES; priority++) {
    for (guint i = 0; i < n_allocations && owners.n_owners < OND_N_TRACKS; i++) {
      OndGmAllocation *allocation = by_size->pdata[i];

      if (!allocation->is_owner && has_priority (&owners, allocation, priority)) {
        allocation->is_owner = TRUE;
        owners.owners[owners.n_owners++] = allocation;
      }
    }
  }

  return owners;
}

/* Sequencers play channel 10 as drums, so melodic parts get it last. */
static guint8
find_free_id (guint16 taken, const OndGmAllocation *allocation)
{
  if (ond_channel_get_drums (allocation->instrument) && !(taken & 1 << OND_SMF_DRUM_CHANNEL))
    return OND_SMF_DRUM_CHANNEL;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (!(taken & 1 << id) && id != OND_SMF_DRUM_CHANNEL)
      return id;
  }

  return OND_SMF_DRUM_CHANNEL;
}

/* Returns the kit that gets channel 10: the one that has it in the file, or else the busiest. */
static OndGmAllocation *
find_main_kit (OndGmAllocation *allocations, guint n_allocations)
{
  OndGmAllocation *found = NULL;
  guint64 best = 0;

  for (guint i = 0; i < n_allocations; i++) {
    const OndMidiPart *part = allocations[i].part;
    const guint64 rating =
      (guint64) (part->midi_channel == OND_SMF_DRUM_CHANNEL) << 32 | part->n_notes;

    if (allocations[i].is_owner && ond_channel_get_drums (allocations[i].instrument) &&
        rating > best) {
      found = &allocations[i];
      best = rating;
    }
  }

  return found;
}

static void
assign_owner_ids (OndGmAllocation *allocations, guint n_allocations, OndMidiLosses *losses)
{
  const OndGmAllocation *main_kit = find_main_kit (allocations, n_allocations);
  g_autoptr (GPtrArray) displaced = g_ptr_array_new ();
  guint16 taken = 0;

  for (guint i = 0; i < n_allocations; i++) {
    const guint midi_channel = allocations[i].part->midi_channel;
    const gboolean is_main_kit = &allocations[i] == main_kit;

    if (!allocations[i].is_owner)
      continue;

    if (midi_channel < OND_N_TRACKS && !(taken & 1 << midi_channel) &&
        is_main_kit == (midi_channel == OND_SMF_DRUM_CHANNEL)) {
      allocations[i].id = (guint8) midi_channel;
      taken |= 1 << midi_channel;
    } else {
      g_ptr_array_insert (displaced, is_main_kit ? 0 : -1, &allocations[i]);
    }
  }

  for (guint i = 0; i < displaced->len; i++) {
    OndGmAllocation *allocation = displaced->pdata[i];

    allocation->id = find_free_id (taken, allocation);
    taken |= 1 << allocation->id;
  }

  ond_midi_losses_add (losses, OND_LOSS_MOVED_PART, displaced->len);
}

static gboolean
bends (const OndMidiPart *part)
{
  return g_array_index (part->notes, OndMidiNote, 0).curves->pitches->len > 1;
}

/* Rates @owner as a match; each term outweighs all later ones. Sharers have only one wheel. */
static int
rate_owner (const OndGmAllocation *owner, const OndGmAllocation *sharer)
{
  const gboolean has_midi_channel = owner->part->midi_channel == sharer->part->midi_channel;
  const gboolean bends_clash = !has_midi_channel && (bends (owner->part) || bends (sharer->part));
  const int owner_id = owner->instrument->id;
  const int sharer_id = sharer->instrument->id;
  const gboolean terms[] = {
    is_same_kind (owner, sharer),   !bends_clash,     owner->instrument == sharer->instrument,
    is_same_family (owner, sharer), has_midi_channel,
  };
  int rating = 0;

  for (guint i = 0; i < G_N_ELEMENTS (terms); i++)
    rating = 2 * rating + terms[i];

  return rating * OND_N_CHANNELS - abs (owner_id - sharer_id);
}

static void
share_channel (const Owners *owners, OndGmAllocation *sharer, OndMidiLosses *losses)
{
  const OndGmAllocation *best = owners->owners[0];

  for (guint i = 1; i < owners->n_owners; i++) {
    if (rate_owner (owners->owners[i], sharer) > rate_owner (best, sharer))
      best = owners->owners[i];
  }

  sharer->id = best->id;
  ond_midi_losses_add (losses, OND_LOSS_SHARED_CHANNEL, !is_same_kit (best, sharer));

  for (guint i = 0; best->instrument != sharer->instrument && i < sharer->part->n_notes; i++)
    ond_midi_losses_add_at (losses, OND_LOSS_OTHER_INSTRUMENT,
                            g_array_index (sharer->part->notes, OndMidiNote, i).time);
}

void
ond_gm_allocate_channels (OndGmAllocation *allocations, guint n_allocations, OndMidiLosses *losses)
{
  const Owners owners = choose_owners (allocations, n_allocations);

  assign_owner_ids (allocations, n_allocations, losses);

  for (guint i = 0; owners.n_owners > 0 && i < n_allocations; i++) {
    if (!allocations[i].is_owner)
      share_channel (&owners, &allocations[i], losses);
  }
}
