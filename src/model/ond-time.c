#include "model/ond-time.h"

char *
ond_time_format (OndTime time)
{
  const gint64 tenths = MAX (time, 0) / (OND_SECOND / 10);

  return g_strdup_printf ("%d:%02d.%d", (int) (tenths / 600), (int) (tenths / 10 % 60),
                          (int) (tenths % 10));
}
