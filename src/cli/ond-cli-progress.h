/* Shows a percentage on standard error, if that is a terminal and the work takes long. */

#pragma once

#include "model/ond-time.h"

typedef struct {
  const char *label; /* %NULL if nothing is to be shown. */
  OndTime show_at;
  gint percent; /* As shown, or -1. */
} OndCliProgress;

/* @label is borrowed, and may be %NULL. */
OndCliProgress ond_cli_progress_start (const char *label);
/* @progress is an OndCliProgress, so that this can be a callback. */
void ond_cli_progress_update (double fraction, gpointer progress);
/* Clears the line. */
void ond_cli_progress_finish (OndCliProgress *self);
