#include "edit/instruments/ond-module-hex.h"

#include "codecs/eau/ond-eau-parts.h"

#include <glib/gi18n.h>

char *
ond_module_to_hex (const OndModule *module)
{
  const OndEauWriting writing = { .measuring = TRUE };
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  GString *text = g_string_new (NULL);

  ond_eau_write_module (&writing, bytes, module, NULL);
  g_string_append_printf (text, "%02x:", module->code);

  for (guint i = 0; i < bytes->len; i++)
    g_string_append_printf (text, " %02x", bytes->data[i]);

  return g_string_free (text, FALSE);
}

static GBytes *
parse_bytes (const char *text, GError **error)
{
  g_autoptr (GByteArray) bytes = g_byte_array_new ();

  while (*text) {
    if (g_unichar_isspace (g_utf8_get_char (text)) || *text == ',' || *text == ':') {
      text = g_utf8_next_char (text);
    } else if (g_ascii_strncasecmp (text, "0x", 2) == 0) {
      text += 2;
    } else if (g_ascii_isxdigit (text[0]) && g_ascii_isxdigit (text[1])) {
      ond_put_number (bytes, 1,
                      g_ascii_xdigit_value (text[0]) * 16 + g_ascii_xdigit_value (text[1]));
      text += 2;
    } else {
      g_autofree char *start = g_utf8_substring (text, 0, MIN (2, g_utf8_strlen (text, -1)));

      g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("“%s” is not a pair of hex digits"),
                   g_strchomp (start));
      return NULL;
    }
  }

  return g_byte_array_free_to_bytes (g_steal_pointer (&bytes));
}

OndModule *
ond_module_from_hex (const char *text, OndRevision revision, OndRole role, GError **error)
{
  const gsize max_size = role == OND_ROLE_STAGE ? G_MAXUINT8 : OND_MAX_CONFIG_SIZE;
  OndEauReading reading = { .revision = revision };
  g_autoptr (GBytes) bytes = parse_bytes (text, error);
  OndByteReader in;
  guint8 code;

  if (!bytes)
    return NULL;

  in = ond_byte_reader_for_bytes (bytes);

  if (!ond_byte_reader_read_u8 (&in, _ ("the code"), &code, error))
    return NULL;

  if (ond_byte_reader_get_left (&in) > max_size) {
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("There are %zu bytes, and room for only %zu"), ond_byte_reader_get_left (&in),
                 max_size);
    return NULL;
  }

  if (revision == OND_REVISION_2 &&
      ond_module_type_for_code (revision, role, code)->kind == OND_KIND_UNKNOWN) {
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("Egg refuses an EAU 2 song with the unknown code %02x"), code);
    return NULL;
  }

  return ond_eau_read_module (&reading, &in, role, code, error);
}
