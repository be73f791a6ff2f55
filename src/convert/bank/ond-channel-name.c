#include "convert/bank/ond-channel-name.h"

#include "convert/bank/ond-bank.h"

#include <string.h>

static gboolean
is_built_in (const char *name, gsize length)
{
  g_autofree char *text = g_strndup (name, length);

  return ond_bank_has_title (text);
}

char *
ond_dup_name_for_instrument (const char *name, const char *instrument)
{
  const char *comma = name ? g_strrstr (name, ", ") : NULL;

  if (!name)
    return g_strdup (instrument);

  /* The instrument's name ends with the whole name, or before the word that describes a copy. */
  for (const char *end = name + strlen (name); end; end = end == comma ? NULL : comma) {
    const char *bracket = g_strrstr_len (name, end - name, " (");

    if (is_built_in (name, (gsize) (end - name)))
      return instrument ? g_strconcat (instrument, end, NULL) : NULL;

    if (instrument && bracket && end[-1] == ')' &&
        is_built_in (bracket + 2, (gsize) (end - bracket - 3)))
      return g_strdup_printf ("%.*s (%s)%s", (int) (bracket - name), name, instrument, end);
  }

  return g_strdup (name);
}
