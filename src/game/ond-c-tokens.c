#include "game/ond-c-tokens.h"

#include <string.h>

/* Returns the first @stop or line end that no backslash escapes, or the end of the source. */
static const char *
find_unescaped (const char *at, char stop)
{
  for (; *at && *at != stop && *at != '\n'; at++) {
    if (*at == '\\' && at[1])
      at += at[1] == '\r' && at[2] == '\n' ? 2 : 1;
  }

  return at;
}

/* Returns the end of the white space or comment at @at, or @at if there is none. */
static const char *
skip_blank (const char *at)
{
  if (g_ascii_isspace (*at) || *at == '\\')
    return at + 1;

  if (at[0] == '/' && at[1] == '/')
    return find_unescaped (at, '\n');

  if (at[0] == '/' && at[1] == '*') {
    for (at += 2; *at; at++) {
      if (at[0] == '*' && at[1] == '/')
        return at + 2;
    }
  }

  return at;
}

static const char *
skip_token (const char *at)
{
  const char *end = at;

  if (*at == '"' || *at == '\'') {
    end = find_unescaped (at + 1, *at);

    return *end == *at ? end + 1 : end;
  }

  while (g_ascii_isalnum (*end) || *end == '_' || (*end == '.' && g_ascii_isdigit (*at)))
    end++;

  return end > at ? end : at + 1;
}

static void
advance (const char **at, const char *end, guint *line)
{
  for (; *at < end; (*at)++)
    *line += **at == '\n';
}

gboolean
ond_c_token_next (OndCToken *self, const char **at, guint *line)
{
  for (const char *end = skip_blank (*at); end != *at; end = skip_blank (*at))
    advance (at, end, line);

  if (!**at)
    return FALSE;

  *self = (OndCToken){ *at, (gsize) (skip_token (*at) - *at), *line };
  advance (at, *at + self->length, line);

  return TRUE;
}

gboolean
ond_c_token_is (const OndCToken *self, const char *text)
{
  return self->length == strlen (text) && strncmp (self->text, text, self->length) == 0;
}
