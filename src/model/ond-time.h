/* ond-time.h: positions and lengths in a song. */

#pragma once

#include <glib.h>

/* Microseconds. Files hold whole milliseconds, but only their writers round. */
typedef gint64 OndTime;

#define OND_MILLISECOND G_GINT64_CONSTANT (1000)
#define OND_SECOND G_GINT64_CONSTANT (1000000)

/* The nearest whole millisecond to @time, which is not negative. */
static inline gint64
ond_time_to_ms (OndTime time)
{
  return (time + OND_MILLISECOND / 2) / OND_MILLISECOND;
}

static inline double
ond_time_to_seconds (OndTime time)
{
  return (double) time / OND_SECOND;
}

/* "1:23.4": minutes, seconds and tenths. */
char *ond_time_format (OndTime time);
