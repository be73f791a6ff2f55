/* Ondine's own chunks, for the grid and the sections. help/reference/eau.md gives their layout. */

#include "codecs/eau/ond-eau-parts.h"

enum {
  GRID_VERSION = 1,
  SECTIONS_VERSION = 1,
};

typedef union {
  double number;
  guint64 bits;
} DoubleBits;

static gboolean
read_double (OndByteReader *in, double *number)
{
  guint32 high;
  guint32 low;

  if (!ond_byte_reader_read (in, 4, "", &high, NULL) ||
      !ond_byte_reader_read (in, 4, "", &low, NULL))
    return FALSE;

  *number = (DoubleBits){ .bits = (guint64) high << 32 | low }.number;

  return TRUE;
}

static void
put_double (GByteArray *out, double number)
{
  const guint64 bits = (DoubleBits){ .number = number }.bits;

  ond_put_number (out, 4, (guint32) (bits >> 32));
  ond_put_number (out, 4, (guint32) bits);
}

OndGrid *
ond_eau_read_grid (OndByteReader in)
{
  g_autoptr (GArray) tempos = g_array_new (FALSE, FALSE, sizeof (OndTempo));
  g_autoptr (GArray) metres = g_array_new (FALSE, FALSE, sizeof (OndTimeSignature));
  guint32 n_tempos;
  guint8 version;

  if (!ond_byte_reader_read_u8 (&in, "", &version, NULL) || version != GRID_VERSION ||
      !ond_byte_reader_read (&in, 4, "", &n_tempos, NULL))
    return NULL;

  while (tempos->len < n_tempos) {
    OndTempo tempo;

    if (!read_double (&in, &tempo.beat) || !read_double (&in, &tempo.beat_length) ||
        !ond_tempo_is_valid (&tempo))
      return NULL;

    g_array_append_val (tempos, tempo);
  }

  while (ond_byte_reader_get_left (&in) > 0) {
    OndTimeSignature metre;

    if (!read_double (&in, &metre.beat) ||
        !ond_byte_reader_read_u8 (&in, "", &metre.numerator, NULL) ||
        !ond_byte_reader_read_u8 (&in, "", &metre.denominator, NULL) ||
        !ond_time_signature_is_valid (&metre))
      return NULL;

    g_array_append_val (metres, metre);
  }

  return ond_grid_new ((gpointer) tempos->data, tempos->len, (gpointer) metres->data, metres->len);
}

void
ond_eau_write_grid (GByteArray *out, const OndGrid *grid)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *tempos = ond_grid_get_tempos (grid, &n_tempos);
  const OndTimeSignature *metres = ond_grid_get_time_signatures (grid, &n_metres);

  ond_put_number (out, 1, GRID_VERSION);
  ond_put_number (out, 4, n_tempos);

  for (guint i = 0; i < n_tempos; i++) {
    put_double (out, tempos[i].beat);
    put_double (out, tempos[i].beat_length);
  }

  for (guint i = 0; i < n_metres; i++) {
    put_double (out, metres[i].beat);
    ond_put_number (out, 1, metres[i].numerator);
    ond_put_number (out, 1, metres[i].denominator);
  }
}

GPtrArray *
ond_eau_read_sections (OndByteReader in)
{
  g_autoptr (GPtrArray) sections = ond_section_list_new ();
  g_autoptr (GByteArray) written = g_byte_array_new ();
  const OndByteReader whole = in;
  OndByteReader again;
  guint8 version;

  if (!ond_byte_reader_read_u8 (&in, "", &version, NULL) || version != SECTIONS_VERSION)
    return NULL;

  for (guint i = 0; i < OND_MAX_SONG_SECTIONS && ond_byte_reader_get_left (&in) > 0; i++) {
    g_autofree char *name = NULL;
    OndByteReader text;
    guint32 ms;

    if (!ond_byte_reader_read (&in, 4, "", &ms, NULL) ||
        !ond_byte_reader_take_sized (&in, 1, "", &text, NULL))
      return NULL;

    name =
      g_strndup ((const char *) ond_byte_reader_peek (&text), ond_byte_reader_get_left (&text));
    ond_section_list_add (sections, ms * OND_MILLISECOND, name);
  }

  /* A chunk that we would write differently is invalid, and so is kept as it is. */
  ond_eau_write_sections (written, sections);
  again = ond_byte_reader_for_array (written);

  return sections->len > 0 && ond_byte_reader_equal (&whole, &again) ? g_steal_pointer (&sections)
                                                                     : NULL;
}

void
ond_eau_write_sections (GByteArray *out, const GPtrArray *sections)
{
  ond_put_number (out, 1, SECTIONS_VERSION);

  for (guint i = 0; i < sections->len; i++) {
    const OndSection *section = sections->pdata[i];

    ond_put_number (out, 4, (guint32) ond_time_to_ms (section->time));
    ond_put_number (out, 1, (guint32) strlen (section->name));
    ond_put_data (out, section->name, strlen (section->name));
  }
}
