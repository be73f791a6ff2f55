#include "convert/ond-format.h"

#include "codecs/aaf/ond-aaf.h"
#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/eau/ond-eau.h"
#include "convert/midi/ond-midi.h"

#include <glib/gi18n.h>
#include <string.h>

const OndFormat *const *
ond_format_list (void)
{
  static const OndFormat *const formats[] = {
    &ond_format_eau, &ond_format_aaf, &ond_format_midi, &ond_format_eau_text, NULL,
  };

  return formats;
}

const OndFormat *
ond_format_for_id (const char *id)
{
  for (const OndFormat *const *format = ond_format_list (); *format; format++) {
    if (g_ascii_strcasecmp ((*format)->id, id) == 0)
      return *format;
  }

  return NULL;
}

const OndFormat *
ond_format_for_file_name (const char *name)
{
  const char *dot = strrchr (name, '.');

  for (const OndFormat *const *format = ond_format_list (); dot && *format; format++) {
    for (const char *const *extension = (*format)->extensions; *extension; extension++) {
      if (g_ascii_strcasecmp (*extension, dot + 1) == 0)
        return *format;
    }
  }

  return NULL;
}

const OndFormat *
ond_format_for_content (GBytes *bytes, GError **error)
{
  for (const OndFormat *const *format = ond_format_list (); *format; format++) {
    if ((*format)->recognize (bytes))
      return *format;
  }

  g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
               _ ("this is not an EAU, EAU-Text, MIDI or AAF file"));

  return NULL;
}

gboolean
ond_format_can_hold (const OndFormat *format, const OndContent *content)
{
  if (content->aaf_song || format->holds_aaf)
    return content->aaf_song && format->holds_aaf;

  /* EAU 2 has no text form. */
  return content->song->revision == OND_REVISION_1 || format != &ond_format_eau_text;
}

OndContent *
ond_format_read_any (GBytes *bytes,
                     const char *name,
                     const OndReadOptions *options,
                     const OndFormat **format,
                     OndReport *report,
                     GError **error)
{
  static const OndReadOptions defaults = { 0 };
  g_autoptr (GError) cause = NULL;
  const OndFormat *found = ond_format_for_content (bytes, &cause);
  OndContent *content =
    found ? found->read (bytes, options ? options : &defaults, report, &cause) : NULL;

  if (format)
    *format = found;

  /* A line and column join the name without a space, as editors expect. */
  if (!content)
    g_set_error (error, cause->domain, cause->code, "%s:%s%s", name,
                 g_ascii_isdigit (*cause->message) ? "" : " ", cause->message);

  return content;
}
