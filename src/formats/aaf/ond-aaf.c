#include "ond-aaf.h"

static gboolean
recognize (GBytes *bytes)
{
  return FALSE;
}

static const char *const extensions[] = { NULL };

const OndFormat ond_format_aaf = { .id = "aaf", .extensions = extensions, .recognize = recognize };
