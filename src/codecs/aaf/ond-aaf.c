#include "codecs/aaf/ond-aaf.h"

#include "codecs/ond-byte-reader.h"
#include "model/ond-cell.h"

#include <glib/gi18n.h>
#include <string.h>

#define SIGNATURE "\023AAF\003"

/* The layout of a file. Its numbers are little-endian. */
enum {
  SIGNATURE_SIZE = 5,
  FLAGS_OFFSET = 5,
  CHANNELS_OFFSET = 7,
  HEADER_SIZE = 8,
  CODE_SIZE = 2, /* A cell starts with its frequency, or with a code below any frequency. */
};

#define MAX_MS (G_GINT64_CONSTANT (3600000) * OND_AAF_MAX_HOURS)

/* The bytes that a cell of @kind takes, with its code. */
static gsize
get_cell_size (OndCellKind kind)
{
  if (kind == OND_CELL_ADSR)
    return CODE_SIZE + 4 * sizeof (guint16);

  if (kind == OND_CELL_WAVE || kind == OND_CELL_VOLUME)
    return CODE_SIZE + sizeof (guint8);

  return CODE_SIZE + sizeof (guint16);
}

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

  if (left < CODE_SIZE || left < get_cell_size (get_kind (data)))
    return FALSE;

  body = data + CODE_SIZE;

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

  in->offset += get_cell_size (cell->kind);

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
  return starts_with (in, SIGNATURE, MIN (in->end, SIGNATURE_SIZE));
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

  if (!ond_byte_reader_take (in, HEADER_SIZE, _ ("the header"), &header, error))
    return FALSE;

  *n_columns = in->file[CHANNELS_OFFSET];

  if (*n_columns == 0)
    return ond_fail_at (error, OND_ERROR_DAMAGED, CHANNELS_OFFSET,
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

  g_assert (n_columns > 0);

  for (guint i = 0; i < n_columns; i++)
    columns[i] = g_new (OndCell, n_cells / n_columns + 1);

  for (guint i = 0; i < n_cells; i++)
    read_cell (&in, &columns[i % n_columns][i / n_columns]);

  aaf_song = ond_aaf_song_new (n_columns);
  aaf_song->source = g_bytes_ref (bytes);

  for (guint i = 0; i < n_columns; i++) {
    ond_aaf_song_set_cells (aaf_song, i, columns[i],
                            n_cells / n_columns + (i < n_cells % n_columns));
    g_free (columns[i]);
  }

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
  memcpy (file, SIGNATURE, SIGNATURE_SIZE);
  put_u16 (file + FLAGS_OFFSET, (guint16) summary.capabilities);
  file[CHANNELS_OFFSET] = (guint8) summary.n_channels;
  out = file + HEADER_SIZE;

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

static const char *const level_ids[OND_N_AAF_LEVELS] = {
  [OND_AAF_LEVEL_FULL] = "full",
  [OND_AAF_LEVEL_VOLUME_WAVE] = "volume-wave",
  [OND_AAF_LEVEL_NOTES] = "notes",
};

static void
add_column (OndAafSummary *self, const OndColumnTotals *totals, guint n_cells)
{
  const guint *counts = totals->n_cells;

  for (OndCellKind kind = 0; kind <= OND_CELL_ADSR; kind++)
    self->size += counts[kind] * get_cell_size (kind);

  self->n_notes += counts[OND_CELL_NOTE];
  self->n_commands += n_cells - counts[OND_CELL_NOTE] - counts[OND_CELL_REST];
  self->capabilities |= totals->waves | (counts[OND_CELL_VOLUME] > 0 ? OND_AAF_USES_VOLUME : 0) |
                        (counts[OND_CELL_ADSR] > 0 ? OND_AAF_USES_ADSR : 0);
  self->longest_ms = MAX (self->longest_ms, totals->ms);
  self->n_fragments = MAX (self->n_fragments, n_cells);
}

OndAafSummary
ond_aaf_summarize (const OndAafSong *aaf_song)
{
  OndAafSummary self = { .n_channels = aaf_song->columns->len, .size = HEADER_SIZE };
  gsize total = 0;

  for (guint column = 0; column < self.n_channels; column++) {
    guint n_cells;

    ond_aaf_song_get_cells (aaf_song, column, &n_cells);
    add_column (&self, ond_aaf_song_get_totals (aaf_song, column), n_cells);
    total += n_cells;
  }

  self.size += ((gsize) self.n_fragments * self.n_channels - total) * get_cell_size (OND_CELL_REST);

  if (aaf_song->source)
    self.size = g_bytes_get_size (aaf_song->source);

  if (self.capabilities & OND_AAF_USES_ADSR)
    self.level = OND_AAF_LEVEL_FULL;
  else
    self.level = self.n_commands > 0 ? OND_AAF_LEVEL_VOLUME_WAVE : OND_AAF_LEVEL_NOTES;

  return self;
}

gboolean
ond_aaf_summary_check_limits (const OndAafSummary *self, GError **error)
{
  if (self->n_notes > OND_MAX_EVENTS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score has more than %d notes"),
                 OND_MAX_EVENTS);
  else if ((guint64) self->n_fragments * self->n_channels > OND_AAF_MAX_CELLS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score has more than %d cells"),
                 OND_AAF_MAX_CELLS);
  else if (self->longest_ms > MAX_MS)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score is longer than %d hours"),
                 OND_AAF_MAX_HOURS);
  else if (self->size > OND_MAX_FILE_SIZE)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("the score takes more than %d bytes"),
                 OND_MAX_FILE_SIZE);
  else
    return TRUE;

  return FALSE;
}

static GStrv
list_capabilities (const OndAafSummary *self, gboolean as_ids)
{
  g_autoptr (GStrvBuilder) names = g_strv_builder_new ();

  for (OndCellWave wave = 0; wave < OND_N_CELL_WAVES; wave++) {
    if (self->capabilities & (1U << wave))
      g_strv_builder_add (names, as_ids ? ond_cell_wave_get_keyword (wave)
                                        : ond_cell_wave_get_label (wave));
  }

  if (self->capabilities & OND_AAF_USES_VOLUME)
    g_strv_builder_add (names, as_ids ? "volume" : _ ("Volume"));

  if (self->capabilities & OND_AAF_USES_ADSR)
    g_strv_builder_add (names, as_ids ? "adsr" : _ ("ADSR"));

  return g_strv_builder_end (names);
}

GStrv
ond_aaf_summary_dup_capability_ids (const OndAafSummary *self)
{
  return list_capabilities (self, TRUE);
}

char *
ond_aaf_summary_dup_capabilities (const OndAafSummary *self)
{
  g_auto (GStrv) names = list_capabilities (self, FALSE);

  /* Translators: the comma stands between the items of a list. */
  return *names ? g_strjoinv (_ (", "), names) : g_strdup (_ ("No capabilities"));
}

char *
ond_aaf_summary_dup_players (const OndAafSummary *self)
{
  static const char *const players[OND_N_AAF_LEVELS] = {
    [OND_AAF_LEVEL_FULL] = N_ ("Only Ondine’s player reads ADSR"),
    [OND_AAF_LEVEL_VOLUME_WAVE] = N_ ("Ondine’s player and one published player read it"),
    [OND_AAF_LEVEL_NOTES] = N_ ("Every published player reads it"),
  };

  if (self->n_channels <= OND_AAF_CARD_CHANNELS)
    return g_strdup (_ (players[self->level]));

  /* Translators: the first placeholder says which players can read a file. */
  return g_strdup_printf (_ ("%s; the sound card has only %d channels"), _ (players[self->level]),
                          OND_AAF_CARD_CHANNELS);
}

const char *
ond_aaf_level_get_id (OndAafLevel level)
{
  g_assert (level < OND_N_AAF_LEVELS);

  return level_ids[level];
}

gboolean
ond_aaf_level_parse (const char *id, OndAafLevel *level)
{
  for (OndAafLevel i = 0; i < OND_N_AAF_LEVELS; i++) {
    if (g_ascii_strcasecmp (id, level_ids[i]) == 0) {
      *level = i;
      return TRUE;
    }
  }

  return FALSE;
}
