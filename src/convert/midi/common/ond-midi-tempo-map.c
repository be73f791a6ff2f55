#include "convert/midi/common/ond-midi-tempo-map.h"

#include "codecs/ond-byte-writer.h"
#include "codecs/smf/ond-smf.h"

#include <math.h>

enum {
  TEMPO_SIZE = 3,
  MAX_DENOMINATOR_SHIFT = 7,
  DROP_FRAME_CODE = 29,
  CLOCKS_PER_WHOLE_NOTE = 96,
  THIRTY_SECONDS_PER_BEAT = 8,
};

#define DROP_FRAME_RATE (30000.0 / 1001)
#define DEFAULT_BEAT_LENGTH 500e3

OndMidiTempoMap *
ond_midi_tempo_map_new (guint16 division)
{
  OndMidiTempoMap *self = g_new0 (OndMidiTempoMap, 1);

  self->tempos = g_array_new (FALSE, FALSE, sizeof (OndTempo));
  self->metres = g_array_new (FALSE, FALSE, sizeof (OndTimeSignature));

  if (division & OND_SMF_SMPTE_BIT) {
    const int code = 0x100 - (division >> 8);

    self->tick_length =
      OND_SECOND / (code == DROP_FRAME_CODE ? DROP_FRAME_RATE : code) / (division & 0xff);
  } else {
    self->ticks_per_beat = division;
  }

  return self;
}

void
ond_midi_tempo_map_free (OndMidiTempoMap *self)
{
  g_array_unref (self->tempos);
  g_array_unref (self->metres);
  g_clear_pointer (&self->grid, ond_grid_unref);
  g_clear_pointer (&self->played_grid, ond_grid_unref);
  g_free (self);
}

guint
ond_midi_read_tempo (const OndSmfMessage *message)
{
  const guint8 *data = message->data;

  if (!ond_smf_message_is_meta (message, OND_META_TEMPO) || message->size < TEMPO_SIZE)
    return 0;

  return data[0] << 16 | data[1] << 8 | data[2];
}

gboolean
ond_midi_read_metre (const OndSmfMessage *message, OndTimeSignature *metre)
{
  if (!ond_smf_message_is_meta (message, OND_META_METRE) || message->size < 2 ||
      message->data[0] == 0 || message->data[1] > MAX_DENOMINATOR_SHIFT)
    return FALSE;

  metre->numerator = message->data[0];
  metre->denominator = (guint8) (1 << message->data[1]);

  return TRUE;
}

void
ond_midi_put_tempo (GByteArray *out, const OndTempo *tempo)
{
  ond_put_number (out, TEMPO_SIZE, (guint32) lround (tempo->beat_length));
}

void
ond_midi_put_metre (GByteArray *out, const OndTimeSignature *metre)
{
  ond_put_number (out, 1, metre->numerator);
  ond_put_number (out, 1, g_bit_storage (metre->denominator) - 1);
  ond_put_number (out, 1, MAX (1, CLOCKS_PER_WHOLE_NOTE / metre->denominator));
  ond_put_number (out, 1, THIRTY_SECONDS_PER_BEAT);
}

gboolean
ond_midi_has_short_ticks (const OndGrid *grid, guint ticks_per_beat)
{
  guint n_tempos;
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);

  for (guint i = 0; i < n_tempos; i++) {
    if (round (tempos[i].beat_length) < ticks_per_beat * OND_MIDI_MIN_TICK_LENGTH)
      return TRUE;
  }

  return FALSE;
}

gboolean
ond_midi_tempo_map_add (OndMidiTempoMap *self, const OndSmfMessage *message, OndMidiLosses *losses)
{
  const OndTempo tempo = { (double) message->tick, ond_midi_read_tempo (message) };
  OndTimeSignature metre = { (double) message->tick };

  if (tempo.beat_length > 0)
    g_array_append_val (self->tempos, tempo);
  else if (ond_midi_read_metre (message, &metre))
    g_array_append_val (self->metres, metre);
  else
    ond_midi_losses_add (losses, OND_LOSS_BAD_TEMPO, 1);

  return self->tempos->len + self->metres->len <= OND_MIDI_MAX_GRID_CHANGES;
}

static int
compare_tempos (gconstpointer a, gconstpointer b)
{
  const double difference = ((const OndTempo *) a)->beat - ((const OndTempo *) b)->beat;

  return (difference > 0) - (difference < 0);
}

/* Clamping is safe: even at the fastest tempo, the last beat is past the longest song. */
static double
limit_beat (double beat)
{
  return CLAMP (beat, 0, OND_GRID_MAX_BEAT);
}

static void
place_tempos (OndMidiTempoMap *self)
{
  OndTempo before = { 0, DEFAULT_BEAT_LENGTH };
  double tick_before = 0;

  g_array_sort (self->tempos, compare_tempos);

  for (guint i = 0; i < self->tempos->len; i++) {
    OndTempo *tempo = &g_array_index (self->tempos, OndTempo, i);
    const double tick = tempo->beat;

    tempo->beat =
      limit_beat (self->ticks_per_beat
                    ? tick / self->ticks_per_beat
                    : before.beat + (tick - tick_before) * self->tick_length / before.beat_length);
    before = *tempo;
    tick_before = tick;
  }
}

static void
make_grid (OndMidiTempoMap *self, guint n_metres)
{
  g_clear_pointer (&self->grid, ond_grid_unref);
  self->grid = ond_grid_new ((gpointer) self->tempos->data, self->tempos->len,
                             (gpointer) self->metres->data, n_metres);
}

static OndTime
get_smpte_time (const OndMidiTempoMap *self, double tick)
{
  return llround (MIN (tick * self->tick_length, (double) G_MAXINT64 / 2));
}

static OndGrid *
stretch_short_ticks (const OndMidiTempoMap *self)
{
  guint n_tempos;
  const OndTempo *own = ond_grid_get_tempos (self->grid, &n_tempos);
  g_autofree OndTempo *tempos = g_memdup2 (own, n_tempos * sizeof *own);

  for (guint i = 0; i < n_tempos; i++)
    tempos[i].beat_length =
      MAX (own[i].beat_length, self->ticks_per_beat * OND_MIDI_MIN_TICK_LENGTH);

  return ond_grid_new (tempos, n_tempos, (gpointer) self->metres->data, self->metres->len);
}

void
ond_midi_tempo_map_finish (OndMidiTempoMap *self, gboolean stretches_short_ticks)
{
  place_tempos (self);

  if (!self->ticks_per_beat)
    make_grid (self, 0);

  for (guint i = 0; i < self->metres->len; i++) {
    OndTimeSignature *metre = &g_array_index (self->metres, OndTimeSignature, i);

    metre->beat =
      limit_beat (self->ticks_per_beat
                    ? metre->beat / self->ticks_per_beat
                    : ond_grid_time_to_beat (self->grid, get_smpte_time (self, metre->beat)));
  }

  make_grid (self, self->metres->len);
  self->played_grid =
    stretches_short_ticks && ond_midi_has_short_ticks (self->grid, self->ticks_per_beat)
      ? stretch_short_ticks (self)
      : ond_grid_ref (self->grid);
}

OndTime
ond_midi_tempo_map_get_time (const OndMidiTempoMap *self, gint64 tick)
{
  if (!self->ticks_per_beat)
    return get_smpte_time (self, (double) tick);

  return ond_grid_beat_to_time (self->played_grid,
                                limit_beat ((double) tick / self->ticks_per_beat));
}

double
ond_midi_tempo_map_get_main_tempo (const OndMidiTempoMap *self, OndTime end)
{
  const double last_beat = ond_grid_time_to_beat (self->grid, end);
  guint n_tempos;
  const OndTempo *tempos = ond_grid_get_tempos (self->grid, &n_tempos);
  double beat_length = tempos[0].beat_length;
  double longest = 0;

  for (guint i = 0; i < n_tempos; i++) {
    const double until = i + 1 < n_tempos ? MIN (tempos[i + 1].beat, last_beat) : last_beat;
    const double length = (until - tempos[i].beat) * tempos[i].beat_length;

    if (length > longest) {
      longest = length;
      beat_length = tempos[i].beat_length;
    }
  }

  return MAX (1, beat_length / OND_MILLISECOND);
}
