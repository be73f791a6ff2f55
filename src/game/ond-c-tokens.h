/* ond-c-tokens.h: splits C source into tokens, without running the preprocessor. */

#pragma once

#include <glib.h>

/* A name, a number, a literal with its quotes, or any other single byte. It borrows the source. */
typedef struct {
  const char *text;
  gsize length;
  guint line;
} OndCToken;

/* Reads the token at or after *@at, skipping white space and comments, and advances @at and @line.
 * Returns %FALSE at the NUL that ends the source. */
gboolean ond_c_token_next (OndCToken *self, const char **at, guint *line);

gboolean ond_c_token_is (const OndCToken *self, const char *text);
