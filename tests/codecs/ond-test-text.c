#include "ond-test-text.h"

#include "codecs/eau-text/ond-eau-text.h"

OndSong *
ond_test_parse_song (const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new (text, strlen (text));
  g_autoptr (GError) error = NULL;
  OndSong *song = ond_eau_text_read (bytes, NULL, &error);

  g_assert_no_error (error);

  return song;
}

char *
ond_test_repeat (const char *before, const char *part, guint count, const char *after)
{
  GString *text = g_string_new (before);

  for (guint i = 0; i < count; i++)
    g_string_append (text, part);

  return g_string_free (g_string_append (text, after), FALSE);
}
