#include "ond-midi.h"

static gboolean
recognize (GBytes *bytes)
{
  return FALSE;
}

static const char *const extensions[] = { NULL };

const OndFormat ond_format_midi = { .id = "midi",
                                    .extensions = extensions,
                                    .recognize = recognize };
