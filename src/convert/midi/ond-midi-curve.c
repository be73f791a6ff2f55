#include "convert/midi/ond-midi-curve.h"

GArray *
ond_midi_curve_new (float value)
{
  const OndMidiPoint first = { .value = value };

  return g_array_append_val (g_array_new (FALSE, FALSE, sizeof first), first);
}

void
ond_midi_curve_set (GArray *curve, OndMidiPoint point)
{
  OndMidiPoint *last = &g_array_index (curve, OndMidiPoint, curve->len - 1);

  if (last->time == point.time)
    *last = point;
  else if (last->value != point.value)
    g_array_append_val (curve, point);
}

guint
ond_midi_curve_find (const GArray *curve, OndTime time)
{
  guint index = 0;

  for (guint step = 1U << (g_bit_storage (curve->len) - 1); step > 0; step /= 2) {
    if (index + step < curve->len && g_array_index (curve, OndMidiPoint, index + step).time <= time)
      index += step;
  }

  return index;
}
