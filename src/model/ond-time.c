#include "model/ond-time.h"

char *
ond_time_format (OndTime time)
{
  const gint64 tenths = MAX (time, 0) / (OND_SECOND / 10);

  return g_strdup_printf ("%d:%04.1f", (int) (tenths / 600), (double) (tenths % 600) / 10);
}
