/* The outer layout of a file: chunks in EAU 1, and three blocks in EAU 2. */

#include "codecs/eau/ond-eau.h"

#include "codecs/eau/ond-eau-merge.h"

#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  gsize loop_offset;
  gboolean has_events;
  gboolean has_names;
  gboolean has_grid;
  OndByteReader names;
  GByteArray *unknown;
} Chunks;

gboolean
ond_eau_count_part (OndEauReading *reading, gsize offset, GError **error)
{
  if (++reading->n_parts <= OND_MAX_PARTS)
    return TRUE;

  return ond_fail_at (
    error, OND_ERROR_LIMIT, offset,
    _ ("the file is past the limit of %d channels, drums, stages, names and chunks"),
    OND_MAX_PARTS);
}

/* Whether @in starts with @id, or ends part of the way through it. */
static gboolean
starts_like (const OndByteReader *in, const char *id)
{
  return memcmp (ond_byte_reader_peek (in), id,
                 MIN (ond_byte_reader_get_left (in), OND_EAU_ID_SIZE)) == 0;
}

/* The two bytes after the signature are 0 in EAU 1, where they are the top of a chunk length. In
 * EAU 2 they are the tempo, which is never 0. */
static OndRevision
get_revision (const OndByteReader *in)
{
  const guint8 *data = ond_byte_reader_peek (in);

  return ond_byte_reader_get_left (in) >= OND_EAU_ID_SIZE + OND_EAU_TEMPO_SIZE &&
             (data[4] || data[5])
           ? OND_REVISION_2
           : OND_REVISION_1;
}

static gboolean
read_tempo (OndByteReader *in, OndSong *song, GError **error)
{
  guint16 tempo_ms;

  if (!ond_byte_reader_read_u16 (in, _ ("the tempo"), &tempo_ms, error))
    return FALSE;

  if (tempo_ms == 0)
    return ond_fail_at (error, OND_ERROR_DAMAGED, in->offset - OND_EAU_TEMPO_SIZE,
                        _ ("the tempo is 0"));

  ond_song_set_tempo_ms (song, tempo_ms);

  return TRUE;
}

static gboolean
read_first_chunk (OndByteReader *in, OndSong *song, Chunks *chunks, GError **error)
{
  OndByteReader body;
  guint16 loop_offset = 0;

  if (!ond_byte_reader_take_sized (in, OND_EAU_LENGTH_SIZE, _ ("the first chunk"), &body, error))
    return FALSE;

  if (ond_byte_reader_get_left (&body) > 0 && !read_tempo (&body, song, error))
    return FALSE;

  if (ond_byte_reader_get_left (&body) > 0 &&
      !ond_byte_reader_read_u16 (&body, _ ("the loop position"), &loop_offset, error))
    return FALSE;

  chunks->loop_offset = loop_offset;
  song->unknown_bytes[OND_UNKNOWN_HEADER] = ond_byte_reader_dup_rest (&body);

  return TRUE;
}

static gboolean
take_chunk (OndByteReader *in, const char *what, OndByteReader *body, GError **error)
{
  return ond_byte_reader_take (in, OND_EAU_ID_SIZE, what, body, error) &&
         ond_byte_reader_take_sized (in, OND_EAU_LENGTH_SIZE, what, body, error);
}

/* Takes the next chunk if it is a grid that we understand. */
static gboolean
read_grid_chunk (OndByteReader *in, OndSong *song)
{
  g_autoptr (OndGrid) grid = NULL;
  OndByteReader next = *in;
  OndByteReader body;

  if (starts_like (in, OND_EAU_CHUNK_GRID) && take_chunk (&next, "", &body, NULL))
    grid = ond_eau_read_grid (body);

  if (!grid)
    return FALSE;

  ond_song_set_grid (song, grid);
  *in = next;

  return TRUE;
}

/* Takes the next chunk if it is the song's first chunk of sections that we understand. */
static gboolean
read_sections_chunk (OndByteReader *in, OndSong *song)
{
  g_autoptr (GPtrArray) sections = NULL;
  OndByteReader next = *in;
  OndByteReader body;

  if (song->sections->len == 0 && starts_like (in, OND_EAU_CHUNK_SECTIONS) &&
      take_chunk (&next, "", &body, NULL))
    sections = ond_eau_read_sections (body);

  if (!sections)
    return FALSE;

  ond_song_set_sections (song, sections);
  *in = next;

  return TRUE;
}

/* Reads one of Ondine's chunks or an unknown one. Zero padding or an incomplete chunk starts the
 * file's tail. */
static void
read_other_chunk (OndEauReading *reading, OndByteReader *in, OndSong *song, Chunks *chunks)
{
  OndByteReader start = *in;
  OndByteReader body;

  if (!chunks->has_grid && read_grid_chunk (in, song)) {
    chunks->has_grid = TRUE;
    return;
  }

  if (read_sections_chunk (in, song))
    return;

  if (starts_like (in, "\0\0\0\0") || !take_chunk (in, "", &body, NULL)) {
    ond_report_add (reading->report, OND_REPORT_NOTICE, 1,
                    _ ("The bytes from offset %zu on are not a chunk, and are kept as they are"),
                    start.offset);
    song->unknown_bytes[OND_UNKNOWN_TAIL] = ond_byte_reader_dup_rest (&start);
    *in = start;
    return;
  }

  ond_put_data (chunks->unknown, ond_byte_reader_peek (&start), in->offset - start.offset);
}

static gboolean
read_chunk (OndEauReading *reading,
            OndByteReader *in,
            OndSong *song,
            Chunks *chunks,
            GError **error)
{
  const gsize offset = in->offset;
  OndByteReader body;

  if (starts_like (in, OND_EAU_CHUNK_CHANNEL)) {
    if (!take_chunk (in, _ ("a channel header"), &body, error))
      return FALSE;

    if (chunks->has_events)
      return ond_fail_at (error, OND_ERROR_DAMAGED, offset,
                          _ ("a channel header follows the events"));

    return ond_eau_read_channels (reading, &body, song, error);
  }

  if (starts_like (in, OND_EAU_CHUNK_EVENTS)) {
    if (chunks->has_events)
      return ond_fail_at (error, OND_ERROR_DAMAGED, offset,
                          _ ("there is a second chunk of events"));

    chunks->has_events = TRUE;

    return take_chunk (in, _ ("the chunk of events"), &body, error) &&
           ond_eau_read_events (reading, &body, chunks->loop_offset, song, error);
  }

  if (starts_like (in, OND_EAU_CHUNK_NAMES)) {
    if (chunks->has_names)
      return ond_fail_at (error, OND_ERROR_DAMAGED, offset, _ ("there is a second chunk of names"));

    chunks->has_names = TRUE;

    return take_chunk (in, _ ("the chunk of names"), &chunks->names, error);
  }

  if (ond_byte_reader_get_left (in) >= OND_EAU_ID_SIZE && starts_like (in, OND_EAU_SIGNATURE))
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset,
                        _ ("a second song starts inside the first"));

  read_other_chunk (reading, in, song, chunks);

  return TRUE;
}

static gboolean
read_chunks (OndEauReading *reading, OndByteReader *in, OndSong *song, GError **error)
{
  g_autoptr (GByteArray) unknown = g_byte_array_new ();
  const gsize loop_field = in->offset + OND_EAU_LENGTH_SIZE + OND_EAU_TEMPO_SIZE;
  Chunks chunks = { .unknown = unknown };

  if (!read_first_chunk (in, song, &chunks, error))
    return FALSE;

  while (ond_byte_reader_get_left (in) > 0) {
    if (!ond_eau_count_part (reading, in->offset, error) ||
        !read_chunk (reading, in, song, &chunks, error))
      return FALSE;
  }

  if (chunks.loop_offset > 0 && !chunks.has_events)
    return ond_fail_at (error, OND_ERROR_DAMAGED, loop_field,
                        _ ("there is a loop position, but the events are missing"));

  if (unknown->len > 0)
    song->unknown_bytes[OND_UNKNOWN_CHUNKS] = g_bytes_new (unknown->data, unknown->len);

  return !chunks.has_names || ond_eau_read_names (reading, &chunks.names, song, error);
}

/* A file may stop before any block, which is then empty. */
static gboolean
take_block (OndByteReader *in, const char *what, OndByteReader *block, GError **error)
{
  *block = *in;

  return ond_byte_reader_get_left (in) == 0 ||
         ond_byte_reader_take_sized (in, OND_EAU_LENGTH_SIZE, what, block, error);
}

static void
set_layout (OndEauLayout *layout,
            const OndSong *song,
            const OndByteReader *events,
            const OndByteReader *names)
{
  g_autoptr (GByteArray) usual_names = g_byte_array_new ();
  OndByteReader usual;

  ond_eau_write_names (&(OndEauWriting){ 0 }, usual_names, song);
  usual = ond_byte_reader_for_array (usual_names);
  layout->sorts_names = !ond_byte_reader_equal (names, &usual);
  layout->has_empty_names = names->offset > events->end && names->offset == names->end &&
                            !ond_song_has_own_grid (song) && song->sections->len == 0 &&
                            !song->unknown_bytes[OND_UNKNOWN_TAIL];
  layout->events = g_byte_array_new ();
  ond_put_rest (layout->events, events);
}

/* The readers use up their input, so each gets a copy of its block. */
static gboolean
read_blocks (OndEauReading *reading, OndByteReader *in, OndSong *song, GError **error)
{
  OndByteReader block;
  OndByteReader events;
  OndByteReader names;

  if (!read_tempo (in, song, error) ||
      !take_block (in, _ ("the block of channel headers"), &block, error) ||
      !ond_eau_read_channels (reading, &block, song, error) ||
      !take_block (in, _ ("the block of events"), &events, error))
    return FALSE;

  block = events;

  if (!ond_eau_read_events (reading, &block, 0, song, error) ||
      !take_block (in, _ ("the block of names"), &names, error))
    return FALSE;

  block = names;

  if (!ond_eau_read_names (reading, &block, song, error))
    return FALSE;

  read_grid_chunk (in, song);
  read_sections_chunk (in, song);
  song->unknown_bytes[OND_UNKNOWN_TAIL] = ond_byte_reader_dup_rest (in);

  if (reading->layouts)
    set_layout (ond_eau_layouts_ensure (reading->layouts, song), song, &events, &names);

  return TRUE;
}

OndSong *
ond_eau_read_song (OndEauReading *reading, OndByteReader *in, GError **error)
{
  g_autoptr (OndSong) song = ond_song_new (reading->revision);
  const OndByteReader start = *in;
  OndByteReader signature;

  if (ond_byte_reader_get_left (in) == 0)
    return g_steal_pointer (&song);

  if (!starts_like (in, OND_EAU_SIGNATURE)) {
    ond_fail_at (error, OND_ERROR_DAMAGED, in->offset, _ ("the EAU signature is missing"));
    return NULL;
  }

  if (!ond_byte_reader_take (in, OND_EAU_ID_SIZE, _ ("the signature"), &signature, error))
    return NULL;

  if (get_revision (&start) != reading->revision) {
    ond_fail_at (error, OND_ERROR_DAMAGED, start.offset,
                 _ ("an EAU %d song holds a drum of the other revision"), reading->revision);
    return NULL;
  }

  if (!(reading->revision == OND_REVISION_1 ? read_chunks : read_blocks) (reading, in, song, error))
    return NULL;

  return g_steal_pointer (&song);
}

OndSong *
ond_eau_read (GBytes *bytes, OndRevision blank_revision, OndReport *report, GError **error)
{
  OndByteReader in = ond_byte_reader_for_bytes (bytes);
  OndEauReading reading = { .revision = in.end > 0 ? get_revision (&in) : blank_revision,
                            .report = report };

  return ond_eau_read_song (&reading, &in, error);
}

static void
put_sized (GByteArray *out, const char *id, const GByteArray *body)
{
  if (id)
    ond_put_data (out, id, OND_EAU_ID_SIZE);

  ond_put_number (out, OND_EAU_LENGTH_SIZE, body->len);
  ond_put_data (out, body->data, body->len);
}

static gboolean
needs_own_chunks (const OndEauWriting *writing, const OndSong *song)
{
  return !writing->strip && (ond_song_has_own_grid (song) || song->sections->len > 0);
}

static void
write_own_chunks (const OndEauWriting *writing, GByteArray *out, const OndSong *song)
{
  g_autoptr (GByteArray) grid = g_byte_array_new ();
  g_autoptr (GByteArray) sections = g_byte_array_new ();

  if (!writing->strip && ond_song_has_own_grid (song)) {
    ond_eau_write_grid (grid, song->grid);
    put_sized (out, OND_EAU_CHUNK_GRID, grid);
  }

  if (!writing->strip && song->sections->len > 0) {
    ond_eau_write_sections (sections, song->sections);
    put_sized (out, OND_EAU_CHUNK_SECTIONS, sections);
  }
}

static gboolean
write_chunks (const OndEauWriting *writing,
              GByteArray *out,
              const OndSong *song,
              const GByteArray *names,
              GError **error)
{
  g_autoptr (GByteArray) events = g_byte_array_new ();
  g_autoptr (GByteArray) body = g_byte_array_new ();
  gsize loop_offset;

  ond_eau_write_events (writing, events, song, &loop_offset);

  if (loop_offset > G_MAXUINT16 && !writing->measuring) {
    g_set_error (
      error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
      _ (
        "the loop point is at byte %zu of the events, and EAU 1 cannot put it past byte 65535; move it earlier"),
      loop_offset);
    return FALSE;
  }

  ond_put_number (body, OND_EAU_TEMPO_SIZE, song->tempo_ms);

  if (loop_offset > 0 || song->unknown_bytes[OND_UNKNOWN_HEADER])
    ond_put_number (body, OND_EAU_LOOP_SIZE, (guint32) loop_offset);

  ond_put_bytes (body, song->unknown_bytes[OND_UNKNOWN_HEADER]);
  put_sized (out, OND_EAU_SIGNATURE, body);

  if (names->len > 0)
    put_sized (out, OND_EAU_CHUNK_NAMES, names);

  for (guint i = 0; i < song->channels->len; i++) {
    g_byte_array_set_size (body, 0);

    if (!ond_eau_write_channel (writing, body, song->channels->pdata[i], error))
      return FALSE;

    put_sized (out, OND_EAU_CHUNK_CHANNEL, body);
  }

  if (events->len > 0)
    put_sized (out, OND_EAU_CHUNK_EVENTS, events);

  write_own_chunks (writing, out, song);
  ond_put_bytes (out, song->unknown_bytes[OND_UNKNOWN_CHUNKS]);

  return TRUE;
}

static gboolean
write_blocks (const OndEauWriting *writing,
              GByteArray *out,
              const OndSong *song,
              const GByteArray *names,
              GError **error)
{
  const OndEauLayout *layout = ond_eau_layouts_find (writing->layouts, song);
  gsize loop_offset;
  guint start;

  ond_put_data (out, OND_EAU_SIGNATURE, OND_EAU_ID_SIZE);
  ond_put_number (out, OND_EAU_TEMPO_SIZE, song->tempo_ms);
  start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);

  for (guint i = 0; i < song->channels->len; i++) {
    if (!ond_eau_write_channel (writing, out, ond_eau_layout_get_channel (layout, song, i), error))
      return FALSE;
  }

  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);
  start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);

  if (layout && layout->events)
    ond_put_data (out, layout->events->data, layout->events->len);
  else
    ond_eau_write_events (writing, out, song, &loop_offset);

  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);

  /* Egg ignores what follows the third block, so that block must be there, even if empty. */
  if (names->len > 0 || needs_own_chunks (writing, song) || song->unknown_bytes[OND_UNKNOWN_TAIL] ||
      (layout && layout->has_empty_names))
    put_sized (out, NULL, names);

  write_own_chunks (writing, out, song);

  return TRUE;
}

gboolean
ond_eau_write_song (const OndEauWriting *writing,
                    GByteArray *out,
                    const OndSong *song,
                    GError **error)
{
  g_autoptr (GByteArray) names = g_byte_array_new ();

  if (!writing->strip)
    ond_eau_write_names (writing, names, song);

  if (!(song->revision == OND_REVISION_1 ? write_chunks : write_blocks) (writing, out, song, names,
                                                                         error))
    return FALSE;

  ond_put_bytes (out, song->unknown_bytes[OND_UNKNOWN_TAIL]);

  return TRUE;
}

GBytes *
ond_eau_write (const OndSong *song,
               const OndWriteOptions *options,
               OndReport *report,
               GError **error)
{
  const OndEauWriting writing = { .report = report, .strip = options && options->strip };
  g_autoptr (GByteArray) out = g_byte_array_new ();

  if (!ond_eau_write_song (&writing, out, song, error))
    return NULL;

  return g_byte_array_free_to_bytes (g_steal_pointer (&out));
}

gboolean
ond_eau_recognize (GBytes *bytes)
{
  const OndByteReader in = ond_byte_reader_for_bytes (bytes);

  return starts_like (&in, OND_EAU_SIGNATURE);
}

OndRevision
ond_eau_get_revision (GBytes *bytes)
{
  const OndByteReader in = ond_byte_reader_for_bytes (bytes);

  return get_revision (&in);
}

GBytes *
ond_eau_rewrite (GBytes *original,
                 const OndSong *before,
                 const OndSong *song,
                 OndReport *report,
                 GError **error)
{
  g_autoptr (GBytes) after_bytes = ond_eau_write (song, NULL, report, error);
  g_autoptr (GByteArray) before_bytes = g_byte_array_new ();
  GByteArray *out;

  if (!after_bytes ||
      !ond_eau_write_song (&(OndEauWriting){ .measuring = TRUE }, before_bytes, before, NULL))
    return g_steal_pointer (&after_bytes);

  out = g_byte_array_new ();
  ond_eau_merge_song (song->revision, out,
                      &(OndEauVersions){ { ond_byte_reader_for_bytes (original),
                                           ond_byte_reader_for_array (before_bytes),
                                           ond_byte_reader_for_bytes (after_bytes) } });

  return g_byte_array_free_to_bytes (out);
}
