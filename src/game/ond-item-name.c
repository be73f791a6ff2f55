#include "game/ond-item-name.h"

#include <string.h>

/* With a language, an id is two letters of 5 bits, each counted from 1, and a number of 6 bits. */
enum {
  FIRST_LETTER_SHIFT = 11,
  SECOND_LETTER_SHIFT = 6,
  LETTER_MASK = 0x1f,
  MAX_LANGUAGE_NUMBER = 0x3f,
};

enum {
  MAX_MADE_NAME_LENGTH = 100
};

const char *
ond_item_type_get_id (OndItemType type)
{
  return type == OND_ITEM_SONG ? "song" : "sound";
}

static char *
dup_part (const char *start, const char *end)
{
  return end > start ? g_strndup (start, (gsize) (end - start)) : NULL;
}

gboolean
ond_item_name_parse (OndItemName *self, const char *file_name)
{
  const gboolean has_language =
    g_ascii_islower (file_name[0]) && g_ascii_islower (file_name[1]) && file_name[2] == '-';
  const guint max = has_language ? MAX_LANGUAGE_NUMBER : OND_MAX_ITEM_ID;
  const char *at = has_language ? file_name + 3 : file_name;
  const char *first_dot = at + strcspn (at, ".");
  const char *last_dot = strrchr (at, '.');
  guint id = 0;

  *self = (OndItemName){ 0 };

  for (; g_ascii_isdigit (*at) && id <= max; at++)
    id = id * 10 + (guint) (*at - '0');

  if (id == 0 || id > max)
    return FALSE;

  if (has_language)
    id |= (guint) (file_name[0] - 'a' + 1) << FIRST_LETTER_SHIFT | (guint) (file_name[1] - 'a' + 1)
                                                                     << SECOND_LETTER_SHIFT;

  self->id = id;
  self->has_language = has_language;

  /* Egg takes "1a" as the id 1 without a name. */
  if (*at == '-')
    self->name = dup_part (at + 1, first_dot);

  if (last_dot) {
    self->comment = dup_part (first_dot + 1, last_dot);
    self->extension = dup_part (last_dot + 1, last_dot + strlen (last_dot));
  }

  return TRUE;
}

void
ond_item_name_clear (OndItemName *self)
{
  g_clear_pointer (&self->name, g_free);
  g_clear_pointer (&self->comment, g_free);
  g_clear_pointer (&self->extension, g_free);
}

char *
ond_item_name_format (const OndItemName *self)
{
  const char first = (char) ('a' - 1 + (self->id >> FIRST_LETTER_SHIFT & LETTER_MASK));
  const char second = (char) ('a' - 1 + (self->id >> SECOND_LETTER_SHIFT & LETTER_MASK));
  const guint number = self->id & MAX_LANGUAGE_NUMBER;
  GString *text = g_string_new (NULL);

  if (self->has_language && g_ascii_islower (first) && g_ascii_islower (second) && number > 0)
    g_string_printf (text, "%c%c-%u", first, second, number);
  else
    g_string_printf (text, "%u", self->id);

  if (self->name)
    g_string_append_printf (text, "-%s", self->name);

  if (self->comment && self->extension)
    g_string_append_printf (text, ".%s", self->comment);

  if (self->extension)
    g_string_append_printf (text, ".%s", self->extension);

  return g_string_free (text, FALSE);
}

gboolean
ond_item_name_is_identifier (const char *name)
{
  return *name && !name[strspn (name, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")];
}

char *
ond_item_name_make_identifier (const char *text)
{
  g_autofree char *valid = g_utf8_make_valid (text, -1);
  g_autofree char *ascii = g_str_to_ascii (valid, "C");
  GString *name = g_string_new (NULL);
  gboolean is_after_gap = FALSE;

  for (const char *c = ascii; *c && name->len < MAX_MADE_NAME_LENGTH; c++) {
    if (g_ascii_isalnum (*c))
      g_string_append_printf (name, "%s%c", is_after_gap && name->len > 0 ? "_" : "", *c);

    is_after_gap = !g_ascii_isalnum (*c);
  }

  return g_string_free (name, name->len == 0);
}
