/* ond-error.h: why a song could not be read, written or played. */

#pragma once

#include <glib.h>

#define OND_ERROR (ond_error_quark ())

typedef enum {
  OND_ERROR_UNKNOWN_FORMAT, /* The input is nothing that we read. */
  OND_ERROR_DAMAGED,        /* The input breaks the rules of its format. */
  OND_ERROR_LIMIT,          /* The input is past one of our limits. */
  OND_ERROR_CANNOT_HOLD,    /* The output format has no room for the song. */
  OND_ERROR_AUDIO,          /* An audio device or encoder failed. */
} OndError;

GQuark ond_error_quark (void);
