#include "edit/cells/ond-cell-text.h"

#include "codecs/aaf/ond-aaf.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  MAX_WORDS = 10, /* In one cell. */
  MAX_WORD_SIZE = 16,
  MAX_QUOTED = 40, /* The most characters of a bad cell that an error quotes. */
  MAX_CENTS = 99,
};

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define SEPARATORS "|\t;"

/* The words of a cell in lower case, with each unit apart from its number. */
typedef struct {
  char words[MAX_WORDS][MAX_WORD_SIZE];
  guint n_words;
  guint next;
} Words;

static void
append_note (GString *out, const OndCell *cell)
{
  gint cents;
  const gint key = ond_cell_hz_to_key (cell->hz, &cents);

  if (key >= 0 && key < OND_N_KEYS) {
    g_string_append_printf (out, "%c%s%d ", *ond_key_get_english_letter (key),
                            ond_key_is_black (key) ? "#" : "", key / OND_KEYS_PER_OCTAVE - 1);

    if (cents != 0)
      g_string_append_printf (out, "%+dc ", cents);
  }

  g_string_append_printf (out, "%u Hz %u ms", cell->hz, cell->ms);
}

static void
append_cell (GString *out, const OndCell *cell)
{
  switch (cell->kind) {
  case OND_CELL_REST:
    g_string_append_printf (out, "rest %u ms", cell->ms);
    break;
  case OND_CELL_NOTE:
    append_note (out, cell);
    break;
  case OND_CELL_WAVE:
    if (cell->wave < OND_N_CELL_WAVES)
      g_string_append_printf (out, "wave %s", ond_cell_wave_get_keyword (cell->wave));
    else
      g_string_append_printf (out, "wave %u", cell->wave);
    break;
  case OND_CELL_VOLUME:
    g_string_append_printf (out, "volume %u", cell->volume);
    break;
  case OND_CELL_ADSR:
    g_string_append_printf (out, "adsr %u %u %u %u", cell->adsr.attack_ms, cell->adsr.decay_ms,
                            cell->adsr.sustain, cell->adsr.release_ms);
    break;
  }
}

char *
ond_cell_dup_text (const OndCell *cell)
{
  GString *out = g_string_new (NULL);

  append_cell (out, cell);

  return g_string_free (out, FALSE);
}

static gsize
measure_column (const OndCell *cells, guint n_cells)
{
  g_autoptr (GString) text = g_string_new (NULL);
  gsize width = 0;

  for (guint i = 0; i < n_cells; i++) {
    append_cell (g_string_truncate (text, 0), &cells[i]);
    width = MAX (width, text->len);
  }

  return width;
}

char *
ond_cells_dup_text (const OndAafSong *clip)
{
  const guint n_columns = clip->columns->len;
  GString *out = g_string_new (NULL);
  gsize widths[OND_AAF_MAX_COLUMNS];
  guint n_rows = 0;
  guint n_cells;

  for (guint column = 0; column < n_columns; column++) {
    const OndCell *cells = ond_aaf_song_get_cells (clip, column, &n_cells);

    widths[column] = column + 1 < n_columns ? measure_column (cells, n_cells) : 0;
    n_rows = MAX (n_rows, n_cells);
  }

  for (guint row = 0; row < n_rows; row++) {
    for (guint column = 0; column < n_columns; column++) {
      const OndCell *cells = ond_aaf_song_get_cells (clip, column, &n_cells);
      const gsize end = out->len + widths[column];

      if (row < n_cells)
        append_cell (out, &cells[row]);

      while (out->len < end)
        g_string_append_c (out, ' ');

      g_string_append (out, column + 1 < n_columns ? " | " : "\n");
    }
  }

  return g_string_free (out, FALSE);
}

/* Returns %FALSE if there are more words, or longer ones, than any cell has. */
static gboolean
split_words (Words *self, const char *text, const char *end)
{
  gsize size = 0;

  *self = (Words){ 0 };

  for (const char *next; text < end; text = next) {
    const gunichar character = g_utf8_get_char (text);

    next = g_utf8_next_char (text);

    /* Spreadsheets put quotes around some of their cells. */
    if (g_unichar_isspace (character) || character == '"') {
      size = 0;
      continue;
    }

    if (size > 0 && g_ascii_isdigit (text[-1]) && g_ascii_isalpha (*text))
      size = 0;

    if ((size == 0 && self->n_words++ == MAX_WORDS) || size + (next - text) >= MAX_WORD_SIZE)
      return FALSE;

    for (; text < next; text++)
      self->words[self->n_words - 1][size++] = g_ascii_tolower (*text);
  }

  return TRUE;
}

static const char *
peek (const Words *self, guint ahead)
{
  return self->next + ahead < self->n_words ? self->words[self->next + ahead] : "";
}

static gboolean
take_word (Words *self, const char *word)
{
  const gboolean is_there = g_str_equal (peek (self, 0), word);

  self->next += is_there;

  return is_there;
}

static gboolean
take_number (Words *self, gint min, gint max, gint *number)
{
  gint64 wide;

  if (!g_ascii_string_to_signed (peek (self, 0), 10, min, max, &wide, NULL))
    return FALSE;

  *number = (gint) wide;
  self->next++;

  return TRUE;
}

static gboolean
take_quantity (Words *self, const char *unit, gint min, gint max, gint *number)
{
  return g_str_equal (peek (self, 1), unit) && take_number (self, min, max, number) &&
         take_word (self, unit);
}

static guint16
take_length (Words *self, guint16 default_ms)
{
  gint ms = default_ms;

  if (take_number (self, 0, OND_CELL_MAX_MS, &ms))
    take_word (self, "ms");

  return (guint16) ms;
}

static gboolean
take_note (Words *self, guint16 default_ms, OndCell *cell)
{
  guint8 key = 0;
  const gboolean has_name =
    g_ascii_isalpha (*peek (self, 0)) && ond_key_parse_english (peek (self, 0), &key);
  gint cents = 0;
  gint hz;

  if (has_name) {
    self->next++;
    take_quantity (self, "c", -MAX_CENTS, MAX_CENTS, &cents);
  }

  if (!take_quantity (self, "hz", OND_CELL_MIN_HZ, OND_CELL_MAX_HZ, &hz)) {
    if (!has_name)
      return FALSE;

    hz = ond_cell_hz_from_key (key + cents / 100.0);
  } else if (has_name && ond_cell_hz_to_key ((guint16) hz, &cents) != key &&
             ond_cell_hz_from_key (key) != hz) {
    /* The name and the frequency disagree, and either could be the wrong one. */
    return FALSE;
  }

  *cell = ond_cell_for_note ((guint16) hz, take_length (self, default_ms));

  return TRUE;
}

static gboolean
take_wave (Words *self, OndCell *cell)
{
  gint code = 0;

  while (code < OND_N_CELL_WAVES && !take_word (self, ond_cell_wave_get_keyword (code)))
    code++;

  if (code == OND_N_CELL_WAVES && !take_number (self, 0, G_MAXUINT8, &code))
    return FALSE;

  *cell = ond_cell_for_wave ((guint8) code);

  return TRUE;
}

static gboolean
take_adsr (Words *self, OndCell *cell)
{
  gint numbers[4];

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++) {
    if (!take_number (self, 0, G_MAXUINT16, &numbers[i]))
      return FALSE;
  }

  *cell = ond_cell_for_adsr ((OndAdsr){ (guint16) numbers[0], (guint16) numbers[1],
                                        (guint16) numbers[2], (guint16) numbers[3] });

  return TRUE;
}

/* Returns %NULL on success, or else a description of a valid cell. */
static const char *
take_cell (Words *self, guint16 default_ms, OndCell *cell)
{
  const char *hint;
  gboolean ok = TRUE;
  gint volume = 0;

  if (take_word (self, "rest")) {
    hint = _ ("a rest lasts 0 to 65535 ms");
    *cell = ond_cell_for_rest (take_length (self, default_ms));
  } else if (take_word (self, "wave")) {
    /* Translators: leave the four words in quotes as they are. */
    hint = _ ("a wave is “square”, “sine”, “triangle” or “saw”");
    ok = take_wave (self, cell);
  } else if (take_word (self, "volume")) {
    hint = _ ("a volume is 0 to 255");
    ok = take_number (self, 0, OND_CELL_FULL, &volume);
    *cell = ond_cell_for_volume ((guint8) volume);
  } else if (take_word (self, "adsr")) {
    hint = _ ("an envelope is four numbers of 0 to 65535");
    ok = take_adsr (self, cell);
  } else {
    /* Translators: leave the example in quotes as it is. */
    hint = _ ("a note is like “A4 440 Hz 250 ms”, with a name and a frequency that agree");
    ok = take_note (self, default_ms, cell);
  }

  return ok && self->next == self->n_words ? NULL : hint;
}

static gboolean
parse_field (GArray *cells, const char *text, gsize size, guint16 default_ms, GError **error)
{
  g_autofree char *field = NULL;
  const char *hint = _ ("it is too long");
  Words words;
  OndCell cell;

  if (split_words (&words, text, text + size)) {
    if (words.n_words == 0)
      return TRUE;

    hint = take_cell (&words, default_ms, &cell);
  }

  if (!hint) {
    g_array_append_val (cells, cell);
    return TRUE;
  }

  field = g_utf8_substring (text, 0, MIN (g_utf8_strlen (text, (gssize) size), MAX_QUOTED));
  g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("“%s” is not a cell: %s"),
               g_strstrip (field), hint);

  return FALSE;
}

static gboolean
parse_columns (GPtrArray *columns,
               const char *text,
               guint16 default_ms,
               guint *line,
               GError **error)
{
  for (guint column = 0; *text;) {
    const gsize size = strcspn (text, SEPARATORS "\r\n");

    if (column == OND_AAF_MAX_COLUMNS) {
      g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("there are more than %d channels"),
                   OND_AAF_MAX_COLUMNS);
      return FALSE;
    }

    if (column == columns->len)
      g_ptr_array_add (columns, ond_cell_array_new ());

    if (!parse_field (columns->pdata[column++], text, size, default_ms, error))
      return FALSE;

    text += size;
    text += text[0] == '\r' && text[1] == '\n';

    if (*text == '\r' || *text == '\n') {
      column = 0;
      (*line)++;
    }

    text += *text != '\0';
  }

  return TRUE;
}

OndAafSong *
ond_cells_parse (const char *text, guint16 default_ms, GError **error)
{
  g_autoptr (GPtrArray) columns = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autoptr (OndAafSong) clip = NULL;
  g_autofree char *valid = NULL;
  guint line = 1;

  if (strlen (text) > OND_MAX_FILE_SIZE) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the text is longer than %d bytes"),
                 OND_MAX_FILE_SIZE);
    return NULL;
  }

  valid = g_utf8_make_valid (
    g_str_has_prefix (text, BYTE_ORDER_MARK) ? text + strlen (BYTE_ORDER_MARK) : text, -1);

  if (!parse_columns (columns, valid, default_ms, &line, error)) {
    g_prefix_error (error, _ ("line %u: "), line);
    return NULL;
  }

  clip = ond_aaf_song_new (columns->len);

  for (guint i = 0; i < columns->len; i++)
    ond_aaf_song_set_array (clip, i, columns->pdata[i]);

  if (ond_aaf_summarize (clip).n_fragments == 0) {
    g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("the text has no cells"));
    return NULL;
  }

  return g_steal_pointer (&clip);
}
