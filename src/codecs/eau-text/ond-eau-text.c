#include "codecs/eau-text/ond-eau-text.h"

#include "codecs/eau-text/ond-text-statements.h"
#include "codecs/ond-encoding.h"

#include <glib/gi18n.h>
#include <string.h>

#define COMMENT_MESSAGE N_ ("A comment is not kept when the song is saved")

OndSong *
ond_eau_text_read (GBytes *bytes, OndReport *report, GError **error)
{
  g_autoptr (GBytes) text = ond_decode_text (bytes);
  OndTextParser parser = {
    .in = ond_lexer_for_bytes (text),
    .reading = { .revision = OND_REVISION_1, .report = report },
  };
  OndSong *song = ond_text_read_song (&parser, error);

  if (song)
    ond_report_add (report, OND_REPORT_DROPPED, parser.in.n_comments - parser.n_annotations, "%s",
                    _ (COMMENT_MESSAGE));

  return song;
}

OndReport *
ond_eau_text_dup_report_without_comments (const OndReport *report)
{
  OndReport *rest = ond_report_new ();

  for (guint i = 0; i < ond_report_get_length (report); i++) {
    const OndReportEntry *entry = ond_report_get (report, i);

    if (!g_str_equal (entry->message, _ (COMMENT_MESSAGE)))
      ond_report_add (rest, entry->kind, entry->count, "%s", entry->message);
  }

  return rest;
}

GBytes *
ond_eau_text_write (const OndSong *song,
                    const OndWriteOptions *options,
                    OndReport *report,
                    GError **error)
{
  const OndEauWriting writing = { .report = report, .strip = options && options->strip };
  g_autoptr (GString) out = g_string_new (NULL);

  g_return_val_if_fail (song->revision == OND_REVISION_1, NULL);

  ond_text_put_song (&writing, out, song);

  if (out->len > OND_MAX_FILE_SIZE) {
    g_autofree char *limit = g_format_size (OND_MAX_FILE_SIZE);

    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("as text the song would be past the limit of %s; save it as EAU"), limit);
    return NULL;
  }

  return g_string_free_to_bytes (g_steal_pointer (&out));
}

char *
ond_eau_text_format_envelope (const OndEnvelope *envelope)
{
  GString *text = g_string_new (NULL);

  ond_text_put_envelope (text, envelope);

  return g_strchug (g_string_free (text, FALSE));
}

static gboolean
is_envelope_keyword (const OndToken *token)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (guint i = 0; i < n_types; i++) {
    for (guint j = 0; j < types[i].n_fields; j++) {
      if (types[i].fields[j].type == OND_FIELD_ENVELOPE &&
          ond_token_is (token, types[i].fields[j].keyword))
        return TRUE;
    }
  }

  return FALSE;
}

gboolean
ond_eau_text_parse_envelope (const char *text, OndEnvelope *envelope, GError **error)
{
  g_autoptr (GBytes) utf8 = ond_decode_string (text);
  OndLexer in = ond_lexer_for_bytes (utf8);
  OndEnvelope parsed;

  if (is_envelope_keyword (&in.token))
    ond_lexer_advance (&in);

  if (!ond_text_read_envelope (&in, &parsed, error))
    return FALSE;

  if (parsed.is_default)
    return ond_lexer_fail_expecting (&in, _ ("an envelope"), error);

  ond_lexer_accept (&in, OND_TOKEN_SEMICOLON);

  if (in.token.kind != OND_TOKEN_END)
    return ond_lexer_fail_expecting (&in, _ ("the end of the envelope"), error);

  *envelope = parsed;

  return TRUE;
}
