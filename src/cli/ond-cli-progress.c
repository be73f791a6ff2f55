#include "cli/ond-cli-progress.h"

#include <unistd.h>

#define DELAY (300 * OND_MILLISECOND)

OndCliProgress
ond_cli_progress_start (const char *label)
{
  return (OndCliProgress){ isatty (STDERR_FILENO) ? label : NULL, g_get_monotonic_time () + DELAY,
                           -1 };
}

void
ond_cli_progress_update (double fraction, gpointer progress)
{
  OndCliProgress *self = progress;
  const gint percent = (gint) (fraction * 100);

  if (!self->label || percent == self->percent || g_get_monotonic_time () < self->show_at)
    return;

  self->percent = percent;
  g_printerr ("\r%s %3d%%", self->label, percent);
}

void
ond_cli_progress_finish (OndCliProgress *self)
{
  if (self->percent >= 0)
    g_printerr ("\r\033[K");

  self->percent = -1;
}
