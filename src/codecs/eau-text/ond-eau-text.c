#include "codecs/eau-text/ond-eau-text.h"

#include "codecs/eau-text/ond-text-annotations.h"
#include "codecs/ond-encoding.h"

#include <glib/gi18n.h>

static gboolean
read_exact_annotation (OndLexer *in, gpointer data)
{
  return ond_text_read_bytes_annotation (in, OND_TEXT_EXACT_KEYWORD, data);
}

/* Sets @exact to the binary file in the last comments of EAU 2 text, if there is one. */
static OndSong *
read_file (GBytes *bytes, OndEauReading reading, GBytes **exact, GError **error)
{
  g_autoptr (GBytes) text = ond_decode_text (bytes);
  OndTextParser parser = { .in = ond_lexer_for_bytes (text), .reading = reading };
  OndSong *song = ond_text_read_song (&parser, error);
  GByteArray *array = NULL;

  if (!song)
    return NULL;

  if (song->revision == OND_REVISION_2)
    ond_text_read_annotations (&parser, read_exact_annotation, &array);

  ond_text_take_bytes (&array, exact);
  ond_report_add (reading.report, OND_REPORT_UNUSED, parser.in.n_comments - parser.n_annotations,
                  _ ("A comment was dropped"));

  return song;
}

OndSong *
ond_eau_text_read (GBytes *bytes, OndReport *report, GError **error)
{
  g_autoptr (GBytes) exact = NULL;

  return read_file (bytes, (OndEauReading){ .report = report }, &exact, error);
}

GBytes *
ond_eau_text_write (const OndSong *song,
                    const OndWriteOptions *options,
                    OndReport *report,
                    GError **error)
{
  const OndEauWriting writing = { .report = report, .strip = options && options->strip };

  return ond_text_finish_file (ond_text_format_song (&writing, song, OND_TEXT_PLAIN), error);
}

/* Applies to the file @exact the edits that turn its song into @song. Returns %NULL on failure. */
static GBytes *
update_exact (GBytes *exact, const OndSong *song, OndReport *report)
{
  g_autoptr (OndSong) before = ond_eau_read (exact, OND_REVISION_1, NULL, NULL);
  GBytes *updated;

  if (!before || before->revision != OND_REVISION_2)
    return NULL;

  updated = ond_eau_rewrite (exact, before, song, report, NULL);

  /* The writer refuses some songs that a file can hold, such as one with an unknown mode. */
  return !updated && ond_song_equal (before, song) ? g_bytes_ref (exact) : updated;
}

GBytes *
ond_eau_text_to_binary (GBytes *text, OndReport *report)
{
  g_autoptr (GHashTable) layouts = ond_eau_layouts_new ();
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) exact = NULL;
  g_autoptr (OndSong) song = read_file (text, (OndEauReading){ .layouts = layouts }, &exact, NULL);

  if (!song || song->revision != OND_REVISION_2)
    return NULL;

  if (exact)
    return update_exact (exact, song, report);

  if (!ond_eau_write_song (&(OndEauWriting){ .report = report, .layouts = layouts }, out, song,
                           NULL))
    return NULL;

  return g_byte_array_free_to_bytes (g_steal_pointer (&out));
}

GBytes *
ond_eau_text_from_binary (GBytes *binary)
{
  g_autoptr (GHashTable) layouts = ond_eau_layouts_new ();
  OndByteReader in = ond_byte_reader_for_bytes (binary);
  g_autoptr (OndSong) song = ond_eau_read_song (
    &(OndEauReading){ .revision = OND_REVISION_2, .layouts = layouts }, &in, NULL);
  g_autoptr (GBytes) plain = NULL;
  g_autoptr (GBytes) described = NULL;
  GString *text;

  if (!song || g_bytes_get_size (binary) == 0)
    return NULL;

  text = ond_text_format_song (&(OndEauWriting){ .layouts = layouts }, song, OND_TEXT_PLAIN);
  plain = g_bytes_new_static (text->str, text->len);
  described = text->len <= OND_MAX_FILE_SIZE ? ond_eau_text_to_binary (plain, NULL) : NULL;

  /* A few spellings have no statement, such as a repeated header or a name that is not UTF-8. */
  if (!ond_bytes_equal0 (described, binary)) {
    g_string_append_c (text, '\n');
    ond_text_put_bytes_annotation (text, 0, OND_TEXT_EXACT_KEYWORD, binary);
  }

  return ond_text_finish_file (text, NULL);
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

/* EAU-Text has no signature. A file with a mistake at its very start must still be recognized, so
 * that the error can point at it. Recognition therefore looks at shapes as well as at keywords. */
enum {
  SAMPLE_SIZE = 64 * 1024, /* Bytes that are looked at. */
  MAX_CONTROLS_PER_1000 = 20,
};

static gboolean
is_binary (const OndLexer *in)
{
  const char *end = in->end;
  gsize n_controls = 0;

  while (end > in->text && end[-1] == '\0')
    end--;

  for (const char *at = in->text; at < end; at++)
    n_controls += g_ascii_iscntrl (*at) && !g_ascii_isspace (*at);

  /* One control character is always allowed, for the DOS end-of-file mark. */
  return end == in->text ? end < in->end
                         : n_controls > 1 + (gsize) (end - in->text) * MAX_CONTROLS_PER_1000 / 1000;
}

static gboolean
is_number (const OndToken *token)
{
  return token->kind == OND_TOKEN_WORD && g_ascii_isdigit (*token->start);
}

/* Matches `WORD {` or `WORD NUMBERS ;`. */
static gboolean
has_shape_of_statement (OndLexer in)
{
  if (!ond_lexer_accept (&in, OND_TOKEN_WORD))
    return FALSE;

  if (!is_number (&in.token))
    return in.token.kind == OND_TOKEN_OPEN;

  while (is_number (&in.token))
    ond_lexer_advance (&in);

  return in.token.kind == OND_TOKEN_SEMICOLON;
}

/* Matches a keyword with at most one value. Prose that starts with a keyword has more words. */
static gboolean
starts_with_keyword (OndLexer in)
{
  if (ond_token_is (&in.token, "chdr"))
    return TRUE;

  if (!ond_lexer_accept_word (&in, "eau") && !ond_lexer_accept_word (&in, "tempo") &&
      !ond_lexer_accept_word (&in, "events"))
    return FALSE;

  ond_lexer_accept (&in, OND_TOKEN_EQUALS);

  if (!ond_lexer_accept (&in, OND_TOKEN_WORD))
    ond_lexer_accept (&in, OND_TOKEN_STRING);

  return in.token.kind == OND_TOKEN_SEMICOLON || in.token.kind == OND_TOKEN_END;
}

static gboolean
has_known_statement (OndLexer in)
{
  static const char *const keywords[] = { "tempo", "chdr", "events", "chid", "modecfg" };

  for (; in.token.kind != OND_TOKEN_END; ond_lexer_advance (&in)) {
    for (guint i = 0; i < G_N_ELEMENTS (keywords); i++) {
      if (ond_token_is (&in.token, keywords[i]) && has_shape_of_statement (in))
        return TRUE;
    }
  }

  return FALSE;
}

/* The sample ends between UTF-8 characters, or it would be taken for Windows-1252. */
static GBytes *
dup_sample (GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  gsize end = MIN (size, SAMPLE_SIZE);

  for (guint i = 0; i < 3 && end < size && (data[end] & 0xc0) == 0x80; i++)
    end--;

  return g_bytes_new_from_bytes (bytes, 0, end);
}

gboolean
ond_eau_text_recognize (GBytes *bytes)
{
  g_autoptr (GBytes) sample = dup_sample (bytes);
  g_autoptr (GBytes) text = ond_decode_text (sample);
  const OndLexer in = ond_lexer_for_bytes (text);

  /* A sample with only comments is a blank song, or the start of a long preamble. */
  return !is_binary (&in) && (in.token.kind == OND_TOKEN_END || starts_with_keyword (in) ||
                              has_shape_of_statement (in) || has_known_statement (in));
}
