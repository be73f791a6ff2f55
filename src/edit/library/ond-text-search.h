/* ond-text-search.h: finds typed words in names, whatever their case, accents or order. */

#pragma once

#include <glib.h>

/* @text in the form that ond_text_search_matches() takes. */
char *ond_text_search_fold (const char *text);

/* Whether each word of @query is somewhere in @text. Both are folded. */
gboolean ond_text_search_matches (const char *query, const char *text);
