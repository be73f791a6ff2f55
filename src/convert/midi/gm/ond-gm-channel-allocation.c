#include "convert/midi/gm/ond-gm-channel-allocation.h"

#include "convert/bank/ond-bank.h"

#include <stdlib.h>

/* Reasons to give a part a channel, the strongest first. */
typedef enum {
  CLAIM_KIND,       /* No host is a kit, and it is; or the other way round. */
  CLAIM_SOURCE,     /* No host has its MIDI channel. */
  CLAIM_FAMILY,     /* No host has an instrument of its family. */
  CLAIM_INSTRUMENT, /* No host has its instrument. */
  CLAIM_BOTH,       /* No host has both. */
  CLAIM_ANY,
  N_CLAIMS,
} Claim;

typedef struct {
  OndMidiSeat *hosts[OND_N_TRACKS];
  guint n_hosts;
} Hosts;

static gboolean
is_same_kind (const OndMidiSeat *a, const OndMidiSeat *b)
{
  return !ond_channel_get_drums (a->instrument) == !ond_channel_get_drums (b->instrument);
}

static gboolean
is_same_family (const OndMidiSeat *a, const OndMidiSeat *b)
{
  return a->instrument->id / OND_BANK_FAMILY_SIZE == b->instrument->id / OND_BANK_FAMILY_SIZE;
}

static gboolean
has_claim (const Hosts *hosts, const OndMidiSeat *seat, Claim claim)
{
  for (guint i = 0; i < hosts->n_hosts; i++) {
    const OndMidiSeat *host = hosts->hosts[i];
    const gboolean has_source = host->part->source == seat->part->source;
    const gboolean has_instrument = host->instrument == seat->instrument;
    const gboolean is_met[N_CLAIMS] = {
      [CLAIM_KIND] = is_same_kind (host, seat),     [CLAIM_SOURCE] = has_source,
      [CLAIM_FAMILY] = is_same_family (host, seat), [CLAIM_INSTRUMENT] = has_instrument,
      [CLAIM_BOTH] = has_source && has_instrument,
    };

    if (is_met[claim])
      return FALSE;
  }

  return TRUE;
}

static int
compare_sizes (gconstpointer a, gconstpointer b)
{
  const guint x = (*(OndMidiSeat *const *) a)->part->n_notes;
  const guint y = (*(OndMidiSeat *const *) b)->part->n_notes;

  return (x < y) - (x > y);
}

/* Among equal claims, the part with more notes goes first. */
static Hosts
choose_hosts (OndMidiSeat *seats, guint n_seats)
{
  g_autoptr (GPtrArray) by_size = g_ptr_array_sized_new (n_seats);
  Hosts hosts = { 0 };

  for (guint i = 0; i < n_seats; i++)
    g_ptr_array_add (by_size, &seats[i]);

  g_ptr_array_sort (by_size, compare_sizes);

  for (Claim claim = 0; claim < N_CLAIMS; claim++) {
    for (guint i = 0; i < n_seats && hosts.n_hosts < OND_N_TRACKS; i++) {
      OndMidiSeat *seat = by_size->pdata[i];

      if (!seat->is_host && has_claim (&hosts, seat, claim)) {
        seat->is_host = TRUE;
        hosts.hosts[hosts.n_hosts++] = seat;
      }
    }
  }

  return hosts;
}

/* Sequencers take the drum channel for drums, so other parts get it last. */
static guint8
find_free_id (guint16 taken, const OndMidiSeat *seat)
{
  if (ond_channel_get_drums (seat->instrument) && !(taken & 1 << OND_SMF_DRUM_CHANNEL))
    return OND_SMF_DRUM_CHANNEL;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (!(taken & 1 << id) && id != OND_SMF_DRUM_CHANNEL)
      return id;
  }

  return OND_SMF_DRUM_CHANNEL;
}

static void
number_hosts (OndMidiSeat *seats, guint n_seats, OndMidiTally *tally)
{
  g_autoptr (GPtrArray) movers = g_ptr_array_new ();
  guint16 taken = 0;

  for (guint i = 0; i < n_seats; i++) {
    const guint source = seats[i].part->source;

    if (!seats[i].is_host)
      continue;

    if (source < OND_N_TRACKS && !(taken & 1 << source)) {
      seats[i].id = (guint8) source;
      taken |= 1 << source;
    } else {
      g_ptr_array_add (movers, &seats[i]);
    }
  }

  for (guint i = 0; i < movers->len; i++) {
    OndMidiSeat *seat = movers->pdata[i];

    seat->id = find_free_id (taken, seat);
    taken |= 1 << seat->id;
  }

  ond_midi_tally_add (tally, OND_TALLY_MOVED, movers->len);
}

/* Each term outweighs all that follow it. A channel has one wheel, so bends spoil a match. */
static int
rate_host (const OndMidiSeat *host, const OndMidiSeat *guest)
{
  const gboolean has_source = host->part->source == guest->part->source;
  const gboolean bends_clash =
    !has_source && (host->part->pitches->len > 1 || guest->part->pitches->len > 1);
  const int host_id = host->instrument->id;
  const int guest_id = guest->instrument->id;
  const gboolean terms[] = {
    is_same_kind (host, guest),   !bends_clash, host->instrument == guest->instrument,
    is_same_family (host, guest), has_source,
  };
  int rating = 0;

  for (guint i = 0; i < G_N_ELEMENTS (terms); i++)
    rating = 2 * rating + terms[i];

  return rating * OND_N_CHANNELS - abs (host_id - guest_id);
}

static void
seat_guest (const Hosts *hosts, OndMidiSeat *guest, OndMidiTally *tally)
{
  const OndMidiSeat *best = hosts->hosts[0];

  for (guint i = 1; i < hosts->n_hosts; i++) {
    if (rate_host (hosts->hosts[i], guest) > rate_host (best, guest))
      best = hosts->hosts[i];
  }

  guest->id = best->id;
  ond_midi_tally_add (tally, OND_TALLY_SHARED, 1);

  if (best->instrument != guest->instrument)
    ond_midi_tally_add (tally, OND_TALLY_REVOICED, guest->part->n_notes);
}

void
ond_midi_seat (OndMidiSeat *seats, guint n_seats, OndMidiTally *tally)
{
  const Hosts hosts = choose_hosts (seats, n_seats);

  number_hosts (seats, n_seats, tally);

  for (guint i = 0; hosts.n_hosts > 0 && i < n_seats; i++) {
    if (!seats[i].is_host)
      seat_guest (&hosts, &seats[i], tally);
  }
}
