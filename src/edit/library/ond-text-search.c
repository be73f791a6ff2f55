#include "edit/library/ond-text-search.h"

#include <string.h>

enum {
  SHORTEST_SINGULAR = 3
};

char *
ond_text_search_fold (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *folded = g_utf8_casefold (valid, -1);
  g_autofree char *split = g_utf8_normalize (folded, -1, G_NORMALIZE_ALL);
  GString *result = g_string_new (NULL);

  for (const char *p = split; *p; p = g_utf8_next_char (p)) {
    const gunichar c = g_utf8_get_char (p);

    if (g_unichar_isspace (c) || g_unichar_ispunct (c))
      g_string_append_c (result, ' ');
    else if (!g_unichar_ismark (c))
      g_string_append_unichar (result, c);
  }

  return g_string_free (result, FALSE);
}

gboolean
ond_text_search_matches (const char *query, const char *text)
{
  g_auto (GStrv) words = g_strsplit (query, " ", -1);

  for (guint i = 0; words[i]; i++) {
    const gsize length = strlen (words[i]);

    /* A plural also finds the singular: "explosions" finds "Explosion". */
    if (length > SHORTEST_SINGULAR && words[i][length - 1] == 's' && words[i][length - 2] != 's')
      words[i][length - 1] = '\0';

    if (!strstr (text, words[i]))
      return FALSE;
  }

  return TRUE;
}
