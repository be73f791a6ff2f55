/* ond-time.h: positions and lengths in a song. */

#pragma once

#include <glib.h>

/* Microseconds. Files hold whole milliseconds, but only their writers round. */
typedef gint64 OndTime;

#define OND_MILLISECOND G_GINT64_CONSTANT (1000)
#define OND_SECOND G_GINT64_CONSTANT (1000000)

/* A half-open span of time. It is empty unless @end is after @start. */
typedef struct {
  OndTime start;
  OndTime end;
} OndTimeRange;

static inline gboolean
ond_time_range_is_empty (OndTimeRange range)
{
  return range.end <= range.start;
}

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

/* Formats @time as minutes, seconds and tenths: "1:23.4". */
char *ond_time_format (OndTime time);
