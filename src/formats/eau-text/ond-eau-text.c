#include "ond-eau-text.h"

static gboolean
recognize (GBytes *bytes)
{
  return FALSE;
}

static const char *const extensions[] = { NULL };

const OndFormat ond_format_eau_text = { .id = "eaut",
                                        .extensions = extensions,
                                        .recognize = recognize };
