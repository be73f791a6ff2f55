#include "ond-encoding.h"

char *
ond_decode_name (const guint8 *data, gsize size)
{
  g_autofree char *text = g_strndup ((const char *) data, size);
  char *converted;

  if (!text || !*text)
    return NULL;

  if (g_utf8_validate (text, -1, NULL))
    return g_steal_pointer (&text);

  converted = g_convert (text, -1, "UTF-8", "WINDOWS-1252", NULL, NULL, NULL);

  return converted ? converted : g_utf8_make_valid (text, -1);
}
