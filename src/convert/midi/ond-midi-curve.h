/* ond-midi-curve.h: a pitch or a gain that moves in steps, as an array of OndMidiPoint. */

#pragma once

#include "model/ond-time.h"

typedef struct {
  OndTime time;
  float value;
  float range; /* Pitches: how far the wheel could bend at that time. Both are in cents. */
} OndMidiPoint;

/* A curve always has a first point, at time 0. */
GArray *ond_midi_curve_new (float value);

/* Adds @point, which is no earlier than the last, unless it changes nothing. */
void ond_midi_curve_set (GArray *curve, OndMidiPoint point);

/* The index of the point in effect at @time. */
guint ond_midi_curve_find (const GArray *curve, OndTime time);
