#include "edit/quantities/ond-quantity-private.h"

#include <glib/gi18n.h>
#include <math.h>

#define MINUS "−"

enum {
  WHOLE_NOTE = 4 * OND_FIXED_ONE,
  SHORTEST_DIVISION = 128,
};

typedef enum {
  NOTE_PLAIN,
  NOTE_DOTTED,
  NOTE_TRIPLET,
  N_NOTE_FORMS,
} NoteForm;

static const double note_form_factors[N_NOTE_FORMS] = { 1, 1.5, 2.0 / 3 };

static gint
get_note_period (guint division, NoteForm form)
{
  return (gint) lround (WHOLE_NOTE * note_form_factors[form] / division);
}

gint
ond_note_value_find_nearest (gint period)
{
  gint best = WHOLE_NOTE * MAX (1, (period + WHOLE_NOTE / 2) / WHOLE_NOTE);

  for (guint division = 1; division <= SHORTEST_DIVISION; division *= 2) {
    for (NoteForm form = 0; form < N_NOTE_FORMS; form++) {
      const gint candidate = get_note_period (division, form);

      if (ABS (candidate - period) < ABS (best - period))
        best = candidate;
    }
  }

  return best;
}

const char *
ond_shape_get_label (guint shape)
{
  static const char *const labels[] = { N_ ("Sine"), N_ ("Square"), N_ ("Saw"), N_ ("Triangle") };

  return _ (labels[shape < OND_N_SHAPES ? shape : OND_SHAPE_SINE]);
}

/* Puts @number, with at most @n_decimals and no trailing zeros, into the "%s" of @pattern. */
static char *
format_number (const char *pattern, double number, gint n_decimals, gboolean show_plus)
{
  double digits = round (fabs (number) * pow (10, n_decimals));
  const char *sign = number < 0 ? MINUS : show_plus ? "+" : "";
  g_autofree char *text = NULL;

  for (; n_decimals > 0 && fmod (digits, 10) == 0; n_decimals--)
    digits /= 10;

  text =
    g_strdup_printf ("%s%.*f", digits > 0 ? sign : "", n_decimals, digits / pow (10, n_decimals));

  return g_strdup_printf (pattern, text);
}

char *
ond_format_ms (double ms)
{
  if (ms >= 1000)
    /* Translators: seconds. */
    return format_number (_ ("%s s"), ms / 1000, 2, FALSE);

  return format_number (_ ("%s ms"), ms, ms < 10, FALSE);
}

char *
ond_format_hz (double hz)
{
  if (hz >= 1000)
    return format_number (_ ("%s kHz"), hz / 1000, 2, FALSE);

  return format_number (_ ("%s Hz"), hz, 0, FALSE);
}

static char *
format_beats (gint period)
{
  /* Translators: a note value such as 1/8, then the same dotted, and as a triplet. These are typed
   * too, so if not in English, write the last two as "1/%u." and "1/%u T". */
  static const char *const patterns[] = { N_ ("1/%u"), N_ ("1/%u dot"), N_ ("1/%u trip") };

  for (guint division = 1; division <= SHORTEST_DIVISION; division *= 2) {
    for (NoteForm form = 0; form < N_NOTE_FORMS; form++) {
      if (get_note_period (division, form) == period && period <= WHOLE_NOTE)
        return g_strdup_printf (_ (patterns[form]), division);
    }
  }

  return format_number (_ ("%s beats"), (double) period / OND_FIXED_ONE, 3, FALSE);
}

static char *
format_decibels (double amplitude)
{
  if (amplitude <= 0)
    return g_strdup_printf (_ ("%s dB"), MINUS "∞");

  return format_number (_ ("%s dB"), 20 * log10 (amplitude), 1, TRUE);
}

char *
ond_unit_format (const OndQuantity *quantity, gint value)
{
  const double amount = (value - quantity->origin) / quantity->per_unit;

  if (quantity->zero_is_off && value == 0)
    return g_strdup (_ ("Off"));

  switch (quantity->unit) {
  case OND_UNIT_MS:
    return ond_format_ms (amount);
  case OND_UNIT_HZ:
    return ond_format_hz (amount);
  case OND_UNIT_CENTS:
    /* Translators: this is typed too, so keep "cent" or "cents", or use "ct". */
    return g_strdup_printf (ngettext ("%d cent", "%d cents", value), value);
  case OND_UNIT_SAMPLES:
    /* Translators: this is typed too, so keep "sample" or "samples", or leave the word out. */
    return g_strdup_printf (ngettext ("%d sample", "%d samples", value), value);
  case OND_UNIT_FM_RATE:
  case OND_UNIT_RATIO:
    if (quantity->unit == OND_UNIT_FM_RATE && (value & OND_FM_RATE_IN_BEATS))
      return format_beats (value & ~OND_FM_RATE_IN_BEATS);

    return format_number ("×%s", amount, 3, FALSE);
  case OND_UNIT_GAIN:
  case OND_UNIT_LEVEL:
    return format_decibels (amount);
  case OND_UNIT_BEATS:
    return format_beats (value - quantity->origin);
  case OND_UNIT_AMOUNT:
    /* Translators: a percentage. */
    return format_number (_ ("%s%%"), amount, quantity->maximum > G_MAXUINT8, FALSE);
  case OND_UNIT_BALANCE:
    return format_number (_ ("%s%%"), MAX (amount, -100), 0, TRUE);
  case OND_UNIT_PHASE:
    return format_number ("%s°", amount, 0, FALSE);
  case OND_UNIT_SHAPE:
    return g_strdup (ond_shape_get_label (value));
  case OND_UNIT_PITCH:
    /* Translators: semitones. */
    return format_number (_ ("%s st"), amount, 2, TRUE);
  default:
    return format_number ("%s", amount, 0, FALSE);
  }
}

char *
ond_pan_format (const OndQuantity *quantity, gint value)
{
  const double amount = (value - quantity->origin) / quantity->per_unit;

  if (value == quantity->origin)
    return g_strdup (_ ("Center"));

  /* Translators: a pan to the left or to the right, in per cent. */
  return format_number (amount < 0 ? _ ("L %s") : _ ("R %s"), MIN (fabs (amount), 100), 0, FALSE);
}

/* Normalizes @text to lower case, ASCII symbols, no spaces and a decimal point. */
static char *
normalize (const char *text)
{
  static const char *const spellings[][2] = {
    { MINUS, "-" }, { "–", "-" }, { "×", "x" }, { "*", "x" }, { ",", "." },
    { "∞", "inf" }, { "¢", "c" }, { ":", "/" }, { " ", "" },  { "\t", "" },
  };
  g_autofree char *plain = g_utf8_normalize (text, -1, G_NORMALIZE_NFKC);
  g_autofree char *lower = g_utf8_strdown (plain ? plain : "", -1);
  GString *normal = g_string_new (lower);

  for (guint i = 0; i < G_N_ELEMENTS (spellings); i++)
    g_string_replace (normal, spellings[i][0], spellings[i][1], 0);

  return g_string_free (normal, FALSE);
}

/* Whether @normal is @word in English or as translated. A "%s" in @word is ignored. */
static gboolean
is_word (const char *normal, const char *word)
{
  g_autofree char *english = g_strdup_printf (word, "");
  g_autofree char *translated = g_strdup_printf (_ (word), "");
  g_autofree char *a = normalize (english);
  g_autofree char *b = normalize (translated);

  return g_str_equal (normal, a) || g_str_equal (normal, b);
}

/* Typed text, split into a number or a fraction and the words around it. */
typedef struct {
  double number;
  gboolean is_fraction;
  char *words;
} Input;

static void
input_clear (Input *self)
{
  g_free (self->words);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Input, input_clear)

/* Reads a number. A trailing point is not consumed, as it marks a dotted note. */
static gboolean
read_number (const char **text, double *number)
{
  gsize length = strspn (*text, "+-");
  g_autofree char *digits = NULL;
  char *end;

  length += g_str_has_prefix (*text + length, "inf") ? 3 : strspn (*text + length, "0123456789.");
  length -= length > 0 && (*text)[length - 1] == '.';
  digits = g_strndup (*text, length);
  *number = g_ascii_strtod (digits, &end);
  *text += length;

  return length > 0 && *end == '\0';
}

static gboolean
read_text (const char *normal, Input *input)
{
  const gsize n_before = strcspn (normal, "+-.0123456789");
  const char *rest = normal + n_before;
  double divisor = 1;

  if (!read_number (&rest, &input->number))
    return FALSE;

  if (*rest == '/') {
    rest++;
    input->is_fraction = TRUE;

    if (!read_number (&rest, &divisor) || divisor == 0)
      return FALSE;
  }

  input->number /= divisor;
  input->words = g_strdup_printf ("%.*s%s", (int) n_before, normal, rest);

  return TRUE;
}

/* Whether the words are among @spellings, which have "|" before, between and after them. */
static gboolean
has_words (const Input *input, const char *spellings)
{
  g_autofree char *delimited = g_strconcat ("|", input->words, "|", NULL);

  return !strchr (input->words, '|') && strstr (spellings, delimited) != NULL;
}

/* The units that are plain multiples of the one that is shown. */
static const struct {
  OndUnit unit;
  const char *spellings;
  const char *pattern; /* The display format, whose translation is accepted too. */
  double factor;
} multiples[] = {
  { OND_UNIT_MS, "|ms|msec|", "%s ms", 1 },
  { OND_UNIT_MS, "|s|sec|second|seconds|", "%s s", 1000 },
  { OND_UNIT_HZ, "|hz|", "%s Hz", 1 },
  { OND_UNIT_HZ, "|k|khz|", "%s kHz", 1000 },
  { OND_UNIT_CENTS, "|c|ct|cent|cents|", NULL, 1 },
  { OND_UNIT_CENTS, "|st|semi|semitone|semitones|", "%s st", 100 },
  { OND_UNIT_CENTS, "|oct|octave|octaves|", NULL, 1200 },
  { OND_UNIT_PITCH, "|c|ct|cent|cents|", NULL, 0.01 },
  { OND_UNIT_PITCH, "|st|semi|semitone|semitones|", "%s st", 1 },
  { OND_UNIT_PITCH, "|oct|octave|octaves|", NULL, 12 },
  { OND_UNIT_SAMPLES, "|sample|samples|", NULL, 1 },
  { OND_UNIT_RATIO, "|x|", NULL, 1 },
  { OND_UNIT_RATIO, "|%|", NULL, 0.01 },
  { OND_UNIT_FM_RATE, "|x|", NULL, 1 },
  { OND_UNIT_GAIN, "|x|", NULL, 1 },
  { OND_UNIT_GAIN, "|%|", NULL, 0.01 },
  { OND_UNIT_LEVEL, "|x|", NULL, 1 },
  { OND_UNIT_LEVEL, "|%|", NULL, 0.01 },
  { OND_UNIT_BEATS, "|b|beat|beats|", "%s beats", 1 },
  { OND_UNIT_AMOUNT, "|%|", NULL, 1 },
  { OND_UNIT_BALANCE, "|%|", NULL, 1 },
  { OND_UNIT_PHASE, "|°|deg|degrees|", NULL, 1 },
  { OND_UNIT_PHASE, "|%|", NULL, 3.6 },
};

/* The converters return the amount in the displayed unit, or NaN. */

static double
convert_multiple (OndUnit unit, const Input *input)
{
  for (guint i = 0; i < G_N_ELEMENTS (multiples); i++) {
    const char *pattern = multiples[i].pattern;

    if (multiples[i].unit == unit &&
        (has_words (input, multiples[i].spellings) || (pattern && is_word (input->words, pattern))))
      return input->number * multiples[i].factor;
  }

  return *input->words ? NAN : input->number;
}

static double
convert_beats (const OndQuantity *quantity, const Input *input)
{
  static const char *const forms[] = { "||", "|.|d|dot|dotted|", "|t|trip|triplet|" };

  for (NoteForm form = 0; form < N_NOTE_FORMS && input->is_fraction; form++) {
    if (has_words (input, forms[form]))
      return 4 * input->number * note_form_factors[form];
  }

  if (!isnan (convert_multiple (OND_UNIT_BEATS, input)) || quantity->tempo_ms == 0)
    return convert_multiple (OND_UNIT_BEATS, input);

  if (has_words (input, "|hz|"))
    return 1000 / input->number / quantity->tempo_ms;

  return convert_multiple (OND_UNIT_MS, input) / quantity->tempo_ms;
}

static double
convert (const OndQuantity *quantity, const Input *input)
{
  const gboolean is_amplitude = quantity->unit == OND_UNIT_GAIN || quantity->unit == OND_UNIT_LEVEL;

  if (is_amplitude && (has_words (input, "||db|") || is_word (input->words, "%s dB")))
    return pow (10, input->number / 20);

  if (quantity->unit == OND_UNIT_BEATS)
    return convert_beats (quantity, input);

  if (quantity->unit == OND_UNIT_PHASE) {
    const double steps = round (convert_multiple (OND_UNIT_PHASE, input) * quantity->per_unit);

    return (steps - 256 * floor (steps / 256)) / quantity->per_unit;
  }

  return convert_multiple (quantity->unit, input);
}

static double
find_shape (const char *normal)
{
  for (guint shape = 0; shape < OND_N_SHAPES; shape++) {
    g_autofree char *name = normalize (ond_shape_get_label (shape));

    if (g_str_equal (normal, name))
      return shape;
  }

  return NAN;
}

gboolean
ond_unit_parse (const OndQuantity *quantity, const char *text, double *value)
{
  g_autofree char *normal = normalize (text);
  g_auto (Input) input = { 0 };

  if (is_word (normal, "Off"))
    *value = quantity->origin;
  else if (quantity->unit == OND_UNIT_SHAPE)
    *value = find_shape (normal);
  else if (read_text (normal, &input))
    *value = quantity->origin + convert (quantity, &input) * quantity->per_unit;
  else
    *value = NAN;

  return !isnan (*value);
}

gboolean
ond_pan_parse (const OndQuantity *quantity, const char *text, double *value)
{
  g_autofree char *normal = normalize (text);
  g_auto (Input) input = { 0 };

  if (!read_text (normal, &input)) {
    input.number = 100;
    input.words = g_strdup (normal);
  }

  if (has_words (&input, "|c|centre|") || is_word (normal, "Center"))
    input.number = 0;
  else if (has_words (&input, "|l|l%|%l|left|left%|%left|") || is_word (input.words, "L %s"))
    input.number = -input.number;
  else if (!has_words (&input, "|r|r%|%r|right|right%|%right|") && !is_word (input.words, "R %s"))
    return ond_unit_parse (quantity, text, value);

  *value = quantity->origin + input.number * quantity->per_unit;

  return TRUE;
}
