/* ond-frames.h: the synth's output format, and conversions between time and frames. */

#pragma once

#include "model/ond-time.h"

enum {
  OND_MIN_RATE = 4000,
  OND_MAX_RATE = 384000,
  OND_FADE_MS = 8, /* The length of the fades that keep edits, seeks and muting from clicking. */
};

/* The value is the number of samples in a frame. */
typedef enum {
  OND_MONO = 1, /* Ignores every pan, as Egg does. */
  OND_STEREO = 2,
} OndLayout;

static inline gint64
ond_ms_to_frames (gint64 ms, guint rate)
{
  return ms * rate / 1000;
}

/* Returns the frame on which an event at @time falls. @time is rounded to a millisecond first. */
static inline gint64
ond_time_to_frame (OndTime time, guint rate)
{
  return ond_ms_to_frames (ond_time_to_ms (time), rate);
}

static inline OndTime
ond_time_from_frame (gint64 frame, guint rate)
{
  return frame * OND_SECOND / rate;
}
