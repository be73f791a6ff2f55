#include "codecs/aaf/ond-aaf-private.h"
#include "codecs/ond-byte-reader.h"

#include <glib/gi18n.h>
#include <string.h>

/* The container of the unrelated Advanced Authoring Format, and of old office documents. */
#define COMPOUND_FILE_SIGNATURE "\xd0\xcf\x11\xe0"

typedef enum {
  CODE_REST,
  CODE_ADSR,
  CODE_VOLUME,
  CODE_WAVE,
} Code;

static guint16
get_u16 (const guint8 *data)
{
  return (guint16) (data[0] | data[1] << 8);
}

static guint8 *
put_u16 (guint8 *out, guint16 number)
{
  out[0] = number & 0xff;
  out[1] = number >> 8;

  return out + sizeof number;
}

static OndCellKind
get_kind (const guint8 *data)
{
  static const OndCellKind kinds[OND_CELL_MIN_HZ] = {
    [CODE_REST] = OND_CELL_REST,
    [CODE_ADSR] = OND_CELL_ADSR,
    [CODE_VOLUME] = OND_CELL_VOLUME,
    [CODE_WAVE] = OND_CELL_WAVE,
  };
  const guint16 code = get_u16 (data);

  return code < OND_CELL_MIN_HZ ? kinds[code] : OND_CELL_NOTE;
}

/* Returns %FALSE without advancing if no whole cell is left. */
static gboolean
read_cell (OndByteReader *in, OndCell *cell)
{
  const guint8 *data = ond_byte_reader_peek (in);
  const gsize left = ond_byte_reader_get_left (in);
  const guint8 *body;

  if (left < OND_AAF_CODE_SIZE || left < ond_aaf_get_cell_size (get_kind (data)))
    return FALSE;

  body = data + OND_AAF_CODE_SIZE;

  switch (get_kind (data)) {
  case OND_CELL_REST:
    *cell = ond_cell_for_rest (get_u16 (body));
    break;
  case OND_CELL_NOTE:
    *cell = ond_cell_for_note (get_u16 (data), get_u16 (body));
    break;
  case OND_CELL_WAVE:
    *cell = ond_cell_for_wave (*body);
    break;
  case OND_CELL_VOLUME:
    *cell = ond_cell_for_volume (*body);
    break;
  case OND_CELL_ADSR:
    *cell = ond_cell_for_adsr (
      (OndAdsr){ get_u16 (body), get_u16 (body + 2), get_u16 (body + 4), get_u16 (body + 6) });
    break;
  }

  in->offset += ond_aaf_get_cell_size (cell->kind);

  return TRUE;
}

static guint8 *
put_cell (guint8 *out, const OndCell *cell)
{
  switch (cell->kind) {
  case OND_CELL_REST:
    return put_u16 (put_u16 (out, CODE_REST), cell->ms);
  case OND_CELL_NOTE:
    return put_u16 (put_u16 (out, cell->hz), cell->ms);
  case OND_CELL_WAVE:
    out = put_u16 (out, CODE_WAVE);
    *out = cell->wave;
    return out + 1;
  case OND_CELL_VOLUME:
    out = put_u16 (out, CODE_VOLUME);
    *out = cell->volume;
    return out + 1;
  case OND_CELL_ADSR:
    out = put_u16 (out, CODE_ADSR);
    out = put_u16 (out, cell->adsr.attack_ms);
    out = put_u16 (out, cell->adsr.decay_ms);
    out = put_u16 (out, cell->adsr.sustain);
    return put_u16 (out, cell->adsr.release_ms);
  }

  g_return_val_if_reached (out);
}

/* Whether the first @size bytes of @in are those of @signature. */
static gboolean
starts_with (const OndByteReader *in, const char *signature, gsize size)
{
  return size > 0 && in->end >= size && memcmp (in->file, signature, size) == 0;
}

static gboolean
is_compound_file (const OndByteReader *in)
{
  return starts_with (in, COMPOUND_FILE_SIGNATURE, strlen (COMPOUND_FILE_SIGNATURE));
}

/* A file that ends inside the signature matches, so that it is reported as cut off. */
static gboolean
has_signature (const OndByteReader *in)
{
  return starts_with (in, OND_AAF_SIGNATURE, MIN (in->end, OND_AAF_SIGNATURE_SIZE));
}

static gboolean
read_header (OndByteReader *in, guint *n_columns, GError **error)
{
  OndByteReader header;

  if (is_compound_file (in)) {
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("this looks like the Advanced Authoring Format of video editors, which is "
                    "unrelated to the Adaptive Audio Format that Ondine reads"));
    return FALSE;
  }

  if (!has_signature (in))
    return ond_fail_at (error, OND_ERROR_UNKNOWN_FORMAT, 0, _ ("the AAF signature is missing"));

  if (!ond_byte_reader_take (in, OND_AAF_HEADER_SIZE, _ ("the header"), &header, error))
    return FALSE;

  *n_columns = in->file[OND_AAF_CHANNELS_OFFSET];

  if (*n_columns == 0)
    return ond_fail_at (error, OND_ERROR_DAMAGED, OND_AAF_CHANNELS_OFFSET,
                        _ ("the number of channels is 0"));

  return TRUE;
}

static void
report_ending (const OndByteReader *in, guint n_cells, guint n_columns, OndReport *report)
{
  if (ond_byte_reader_get_left (in) > 0)
    ond_report_add (report, OND_REPORT_DROPPED, 1,
                    _ ("The cell at byte %zu is cut off; the whole cells before it were kept"),
                    in->offset);
  else if (n_cells % n_columns > 0)
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("The file ends at byte %zu, in the middle of a fragment"), in->offset);
}

/* Counts the whole cells and checks the limits, before any memory is allocated. */
static gboolean
count_cells (OndByteReader in, guint n_columns, guint *n_cells, OndReport *report, GError **error)
{
  gint64 clocks_ms[OND_AAF_MAX_COLUMNS] = { 0 };
  OndAafSummary summary = { .n_channels = n_columns };
  guint n_unknown_waves = 0;
  gsize first_unknown_wave = 0;
  guint column = 0;
  OndCell cell;

  *n_cells = 0;

  for (gsize offset = in.offset; read_cell (&in, &cell); offset = in.offset) {
    clocks_ms[column] += ond_cell_get_ms (&cell);
    summary.longest_ms = MAX (summary.longest_ms, clocks_ms[column]);
    summary.n_notes += cell.kind == OND_CELL_NOTE;
    summary.n_fragments += column == 0;

    if (!ond_aaf_summary_check_limits (&summary, NULL)) {
      g_autoptr (GError) cause = NULL;

      ond_aaf_summary_check_limits (&summary, &cause);
      return ond_fail_at (error, OND_ERROR_LIMIT, offset, "%s", cause->message);
    }

    if (cell.kind == OND_CELL_WAVE && cell.wave >= OND_N_CELL_WAVES && n_unknown_waves++ == 0)
      first_unknown_wave = offset;

    column = column + 1 < n_columns ? column + 1 : 0;
    (*n_cells)++;
  }

  ond_report_add (report, OND_REPORT_NOTICE, n_unknown_waves,
                  _ ("An unknown wave, first at byte %zu, plays as a square"), first_unknown_wave);
  report_ending (&in, *n_cells, n_columns, report);

  return TRUE;
}

OndAafSong *
ond_aaf_read (GBytes *bytes, OndReport *report, GError **error)
{
  OndByteReader in = ond_byte_reader_for_bytes (bytes);
  OndCell *columns[OND_AAF_MAX_COLUMNS];
  OndAafSong *aaf_song;
  guint n_columns = 1;
  guint n_cells;

  if (!read_header (&in, &n_columns, error) ||
      !count_cells (in, n_columns, &n_cells, report, error))
    return NULL;

  aaf_song = ond_aaf_song_new (0);
  aaf_song->source = g_bytes_ref (bytes);

  for (guint i = 0; i < n_columns; i++) {
    const guint length = n_cells / n_columns + (i < n_cells % n_columns);

    columns[i] = g_new (OndCell, length);
    g_ptr_array_add (aaf_song->columns, g_bytes_new_take (columns[i], length * sizeof (OndCell)));
  }

  g_assert (n_columns > 0);

  for (guint i = 0; i < n_cells; i++)
    read_cell (&in, &columns[i % n_columns][i / n_columns]);

  return aaf_song;
}

GBytes *
ond_aaf_write (const OndAafSong *aaf_song, GError **error)
{
  const OndCell padding = ond_cell_for_rest (0);
  const OndCell *columns[OND_AAF_MAX_COLUMNS];
  guint lengths[OND_AAF_MAX_COLUMNS];
  OndAafSummary summary;
  guint8 *file;
  guint8 *out;

  g_return_val_if_fail (aaf_song->columns->len > 0, NULL);
  g_return_val_if_fail (aaf_song->columns->len <= OND_AAF_MAX_COLUMNS, NULL);

  if (aaf_song->source)
    return g_bytes_ref (aaf_song->source);

  summary = ond_aaf_summarize (aaf_song);

  if (!ond_aaf_summary_check_limits (&summary, error))
    return NULL;

  file = g_malloc (summary.size);
  memcpy (file, OND_AAF_SIGNATURE, OND_AAF_SIGNATURE_SIZE);
  put_u16 (file + OND_AAF_FLAGS_OFFSET, (guint16) summary.capabilities);
  file[OND_AAF_CHANNELS_OFFSET] = (guint8) summary.n_channels;
  out = file + OND_AAF_HEADER_SIZE;

  for (guint i = 0; i < summary.n_channels; i++)
    columns[i] = ond_aaf_song_get_cells (aaf_song, i, &lengths[i]);

  for (guint row = 0; row < summary.n_fragments; row++) {
    for (guint i = 0; i < summary.n_channels; i++)
      out = put_cell (out, row < lengths[i] ? &columns[i][row] : &padding);
  }

  g_assert (out == file + summary.size);

  return g_bytes_new_take (file, summary.size);
}

gboolean
ond_aaf_recognize (GBytes *bytes)
{
  const OndByteReader in = ond_byte_reader_for_bytes (bytes);

  return has_signature (&in) || is_compound_file (&in);
}
