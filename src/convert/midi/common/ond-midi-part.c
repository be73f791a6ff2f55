#include "convert/midi/common/ond-midi-part.h"

static void
clear_curves (gpointer data)
{
  OndMidiCurves *self = data;

  g_array_unref (self->gains);
  g_array_unref (self->pans);
  g_array_unref (self->pitches);
  g_array_unref (self->vibratos);
}

OND_DEFINE_VALUE (OndMidiCurves, ond_midi_curves, clear_curves)

OndMidiCurves *
ond_midi_curves_new (void)
{
  OndMidiCurves *self = g_atomic_rc_box_new (OndMidiCurves);

  *self = (OndMidiCurves){ ond_midi_curve_new (0), ond_midi_curve_new (0), ond_midi_curve_new (0),
                           ond_midi_curve_new (0) };

  return self;
}

static void
free_part (gpointer data)
{
  OndMidiPart *self = data;

  g_free (self->name);
  g_clear_pointer (&self->notes, g_array_unref);
  g_clear_pointer (&self->curves, g_ptr_array_unref);
  g_free (self);
}

GPtrArray *
ond_midi_part_list_new (void)
{
  return g_ptr_array_new_with_free_func (free_part);
}

OndMidiPart *
ond_midi_part_list_add (GPtrArray *parts, guint midi_channel)
{
  OndMidiPart *self = g_new0 (OndMidiPart, 1);

  self->midi_channel = midi_channel;
  g_ptr_array_add (parts, self);

  return self;
}

GArray *
ond_midi_curve_new (float value)
{
  const OndMidiCurvePoint first = { .value = value };

  return g_array_append_val (g_array_new (FALSE, FALSE, sizeof first), first);
}

void
ond_midi_curve_set (GArray *curve, OndMidiCurvePoint point)
{
  OndMidiCurvePoint *last = &g_array_index (curve, OndMidiCurvePoint, curve->len - 1);

  if (last->time == point.time)
    *last = point;
  else if (last->value != point.value)
    g_array_append_val (curve, point);
}

guint
ond_midi_curve_find (const GArray *curve, guint hint, OndTime time)
{
  const OndMidiCurvePoint *points = (gconstpointer) curve->data;
  guint index = hint < curve->len && points[hint].time <= time ? hint : 0;
  guint step = 1;

  /* The steps double until one goes too far, and then halve. */
  for (; index + step < curve->len && points[index + step].time <= time; step *= 2)
    index += step;

  for (step /= 2; step > 0; step /= 2) {
    if (index + step < curve->len && points[index + step].time <= time)
      index += step;
  }

  return index;
}

float
ond_midi_curve_get (const GArray *curve, guint hint, OndTime time)
{
  return g_array_index (curve, OndMidiCurvePoint, ond_midi_curve_find (curve, hint, time)).value;
}
