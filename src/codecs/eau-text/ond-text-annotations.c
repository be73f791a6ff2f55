#include "codecs/eau-text/ond-text-annotations.h"

#include <string.h>

#define MARK "ondine"
#define TEMPO "tempo"
#define METRE "metre"
#define SECTION "section"

enum {
  BYTES_PER_LINE = 24
};

static const char *const unknown_bytes_keywords[OND_N_UNKNOWN_BYTES] = {
  [OND_UNKNOWN_HEADER] = "kept-header",
  [OND_UNKNOWN_NAMES] = "kept-names",
  [OND_UNKNOWN_NAMES_TAIL] = "kept-names-tail",
  [OND_UNKNOWN_CHUNKS] = "kept-chunks",
  [OND_UNKNOWN_TAIL] = "kept-tail",
};

void
ond_text_read_annotations (OndTextParser *parser, OndAnnotationFunc func, gpointer data)
{
  const char *cursor = parser->in.gap;
  OndLexer comment;

  while (ond_lexer_next_comment (&parser->in, &cursor, &comment)) {
    /* An annotation with a further comment on its line counts as a user's comment. */
    if (ond_lexer_accept_word (&comment, MARK) && func (&comment, data) && comment.n_comments == 0)
      parser->n_annotations++;
  }
}

static void
begin_line (GString *out, guint indent, const char *keyword)
{
  g_string_append_printf (out, "%*s#" MARK " %s", (int) indent, "", keyword);
}

gboolean
ond_text_read_bytes_annotation (OndLexer *in, const char *keyword, GByteArray **bytes)
{
  OndLexer rest = *in;
  guint old_size;

  if (!ond_lexer_accept_word (&rest, keyword))
    return FALSE;

  if (!*bytes)
    *bytes = g_byte_array_new ();

  old_size = (*bytes)->len;

  if (!ond_text_read_hex (&rest, OND_MAX_FILE_SIZE, *bytes, NULL) ||
      rest.token.kind != OND_TOKEN_END) {
    g_byte_array_set_size (*bytes, old_size);
    return FALSE;
  }

  *in = rest;

  return TRUE;
}

void
ond_text_put_bytes_annotation (GString *out, guint indent, const char *keyword, GBytes *bytes)
{
  const gsize size = ond_bytes_get_size0 (bytes);

  for (gsize i = 0; i < size; i += BYTES_PER_LINE) {
    begin_line (out, indent, keyword);
    ond_text_put_hex (out, (const guint8 *) g_bytes_get_data (bytes, NULL) + i,
                      MIN (BYTES_PER_LINE, size - i));
    g_string_append_c (out, '\n');
  }
}

void
ond_text_take_bytes (GByteArray **bytes, GBytes **place)
{
  g_autoptr (GBytes) taken = *bytes ? g_byte_array_free_to_bytes (g_steal_pointer (bytes)) : NULL;

  ond_bytes_set (place, taken);
}

static gboolean
read_real (OndLexer *in, double *number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE] = "";
  const gsize length = (gsize) (in->token.end - in->token.start);
  char *end;

  if (in->token.kind != OND_TOKEN_WORD || length >= sizeof text)
    return FALSE;

  memcpy (text, in->token.start, length);
  *number = g_ascii_strtod (text, &end);
  ond_lexer_advance (in);

  return end == text + length;
}

/* Writes 15 digits if they read back as the same number, and full precision otherwise. */
static void
put_real (GString *out, double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  if (g_ascii_strtod (g_ascii_formatd (text, sizeof text, "%.15g", number), NULL) != number)
    g_ascii_dtostr (text, sizeof text, number);

  g_string_append_printf (out, " %s", text);
}

static void
append_change (GArray **changes, gconstpointer change, guint size)
{
  if (!*changes)
    *changes = g_array_new (FALSE, FALSE, size);

  g_array_append_vals (*changes, change, 1);
}

static gboolean
read_tempo (OndLexer *in, OndSongAnnotations *self)
{
  OndTempo tempo;

  if (!read_real (in, &tempo.beat) || !read_real (in, &tempo.beat_length) ||
      in->token.kind != OND_TOKEN_END || !ond_tempo_is_valid (&tempo))
    return FALSE;

  append_change (&self->tempos, &tempo, sizeof tempo);

  return TRUE;
}

static gboolean
read_metre (OndLexer *in, OndSongAnnotations *self)
{
  OndTimeSignature metre;

  if (!read_real (in, &metre.beat) || !ond_text_read_u8 (in, &metre.numerator, NULL) ||
      !ond_text_read_u8 (in, &metre.denominator, NULL) || in->token.kind != OND_TOKEN_END ||
      !ond_time_signature_is_valid (&metre))
    return FALSE;

  append_change (&self->metres, &metre, sizeof metre);

  return TRUE;
}

static gboolean
read_section (OndLexer *in, OndSongAnnotations *self)
{
  g_autofree char *name = NULL;
  guint32 ms;

  if (!ond_text_read_number (in, 0, OND_MAX_SONG_LENGTH / OND_MILLISECOND, &ms, NULL) ||
      !(name = ond_text_read_string (in, NULL)) || in->token.kind != OND_TOKEN_END)
    return FALSE;

  if (!self->sections)
    self->sections = ond_section_list_new ();

  return ond_section_list_add (self->sections, ms * OND_MILLISECOND, name);
}

gboolean
ond_song_annotations_read (OndLexer *in, gpointer data)
{
  OndSongAnnotations *self = data;

  if (ond_lexer_accept_word (in, TEMPO))
    return read_tempo (in, self);

  if (ond_lexer_accept_word (in, METRE))
    return read_metre (in, self);

  if (ond_lexer_accept_word (in, SECTION))
    return read_section (in, self);

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++) {
    if (ond_text_read_bytes_annotation (in, unknown_bytes_keywords[i], &self->unknown_bytes[i]))
      return TRUE;
  }

  return FALSE;
}

/* The grid starts at the song's own tempo, unless an annotation says otherwise. */
static void
finish_grid (OndSongAnnotations *self, OndSong *song)
{
  const OndTempo stored = { .beat_length = (double) song->tempo_ms * OND_MILLISECOND };
  g_autoptr (GArray) tempos = g_steal_pointer (&self->tempos);
  g_autoptr (GArray) metres = g_steal_pointer (&self->metres);
  g_autoptr (OndGrid) grid = NULL;

  if (!tempos)
    tempos = g_array_new (FALSE, FALSE, sizeof (OndTempo));

  g_array_prepend_val (tempos, stored);
  grid = ond_grid_new ((gpointer) tempos->data, tempos->len,
                       metres ? (gpointer) metres->data : NULL, metres ? metres->len : 0);
  ond_song_set_grid (song, grid);
}

void
ond_song_annotations_finish (OndSongAnnotations *self, OndSong *song)
{
  g_autoptr (GPtrArray) sections = g_steal_pointer (&self->sections);

  if (self->tempos || self->metres)
    finish_grid (self, song);

  if (sections)
    ond_song_set_sections (song, sections);

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++)
    ond_text_take_bytes (&self->unknown_bytes[i], &song->unknown_bytes[i]);
}

const char *
ond_text_find_annotation_end (OndLexer comment)
{
  OndSongAnnotations annotations = { 0 };
  gboolean is_valid;

  if (!ond_lexer_accept_word (&comment, MARK))
    return NULL;

  is_valid = ond_text_read_bytes_annotation (&comment, OND_TEXT_EXTRA_KEYWORD,
                                             &annotations.unknown_bytes[OND_UNKNOWN_TAIL]) ||
             ond_song_annotations_read (&comment, &annotations);
  g_clear_pointer (&annotations.tempos, g_array_unref);
  g_clear_pointer (&annotations.metres, g_array_unref);
  g_clear_pointer (&annotations.sections, g_ptr_array_unref);

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++)
    g_clear_pointer (&annotations.unknown_bytes[i], g_byte_array_unref);

  return is_valid ? comment.gap : NULL;
}

static void
put_grid (GString *out, guint indent, const OndGrid *grid)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *metres = ond_grid_get_time_signatures (grid, &n_metres);

  for (guint i = 0; i < n_tempos; i++) {
    begin_line (out, indent, TEMPO);
    put_real (out, tempos[i].beat);
    put_real (out, tempos[i].beat_length);
    g_string_append_c (out, '\n');
  }

  for (guint i = 0; i < n_metres; i++) {
    begin_line (out, indent, METRE);
    put_real (out, metres[i].beat);
    g_string_append_printf (out, " %u %u\n", metres[i].numerator, metres[i].denominator);
  }
}

void
ond_text_put_song_annotations (GString *out,
                               guint indent,
                               const OndSong *song,
                               gboolean strip,
                               guint omitted)
{
  if (!strip && ond_song_has_own_grid (song))
    put_grid (out, indent, song->grid);

  for (guint i = 0; !strip && i < song->sections->len; i++) {
    const OndSection *section = song->sections->pdata[i];

    begin_line (out, indent, SECTION);
    g_string_append_printf (out, " %" G_GINT64_FORMAT " ", ond_time_to_ms (section->time));
    ond_text_put_string (out, section->name);
    g_string_append_c (out, '\n');
  }

  for (OndUnknownBytes i = 0; i < OND_N_UNKNOWN_BYTES; i++) {
    if (!(omitted & 1U << i))
      ond_text_put_bytes_annotation (out, indent, unknown_bytes_keywords[i],
                                     song->unknown_bytes[i]);
  }
}
