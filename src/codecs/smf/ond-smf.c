#define _GNU_SOURCE /* For memmem(). */

#include "codecs/smf/ond-smf.h"

#include "codecs/ond-byte-reader.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  CHUNK_HEADER_SIZE = OND_SMF_ID_SIZE + OND_SMF_LENGTH_SIZE,
  HEADER_SIZE = CHUNK_HEADER_SIZE + 6,
  MAX_WRAPPER_SIZE = 1000 * 1000, /* The most bytes before the header. */
  MAX_PADDING = 1024,             /* The most padding that is skipped to find the next chunk. */
};

typedef struct {
  OndSmf *smf;
  const guint8 *next;
  const guint8 *end;
  guint n_declared;
  guint n_messages;
} Scan;

/* Finds @id followed by a zero, the top byte of any length below 16 MB. Returns @end if absent. */
static const guint8 *
search_chunk (const guint8 *start, const guint8 *end, const char *id)
{
  const guint8 *at = memmem (start, (gsize) MAX (end - start, 0), id, OND_SMF_ID_SIZE + 1);

  return at ? at : end;
}

/* RIFF, MacBinary, AppleSingle, XMF and ID3 wrappers all hold the MIDI file whole, after a
 * prefix. */
static const guint8 *
find_header (GBytes *bytes)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);
  const guint8 *end;
  const guint8 *header;

  if (size < OND_SMF_ID_SIZE)
    return NULL;

  if (memcmp (data, OND_SMF_HEADER_ID, OND_SMF_ID_SIZE) == 0)
    return data;

  end = data + size;
  header = search_chunk (data, end, OND_SMF_HEADER_ID);

  return header < end ? header : NULL;
}

gboolean
ond_smf_recognize (GBytes *bytes)
{
  return find_header (bytes) != NULL;
}

static guint32
get_number (const guint8 *at, guint size)
{
  guint32 number = 0;

  for (guint i = 0; i < size; i++)
    number = number << 8 | at[i];

  return number;
}

static gboolean
has_id (const Scan *scan, const guint8 *at, const char *id)
{
  return scan->end - at >= CHUNK_HEADER_SIZE && memcmp (at, id, OND_SMF_ID_SIZE) == 0;
}

/* Returns the end of the chunk at @at by its length field, or %NULL if that is past the file. */
static const guint8 *
get_declared_end (const Scan *scan, const guint8 *at)
{
  const guint32 size = get_number (at + OND_SMF_ID_SIZE, OND_SMF_LENGTH_SIZE);

  at += CHUNK_HEADER_SIZE;

  return size <= (gsize) (scan->end - at) ? at + size : NULL;
}

static gboolean
is_whole_chunk (const Scan *scan, const guint8 *at)
{
  if (scan->end - at < CHUNK_HEADER_SIZE)
    return FALSE;

  for (guint i = 0; i < OND_SMF_ID_SIZE; i++) {
    if (!g_ascii_isprint (at[i]))
      return FALSE;
  }

  return get_declared_end (scan, at) != NULL;
}

/* Disks and modems fill their last block with zeros or with Ctrl+Z, and mail adds line ends. */
static const guint8 *
skip_padding (const guint8 *at, const guint8 *end)
{
  while (at < end && (*at == 0x00 || *at == 0x1a || *at == 0xff || *at == '\r' || *at == '\n'))
    at++;

  return at;
}

/* A chunk's length is trusted if it leads to another chunk or to the end of the file. */
static gboolean
is_boundary (const Scan *scan, const guint8 *at)
{
  const guint8 *limit = at + MIN (scan->end - at, MAX_PADDING);

  at = skip_padding (at, limit);

  return at == limit || has_id (scan, at, OND_SMF_TRACK_ID) || is_whole_chunk (scan, at);
}

gboolean
ond_smf_fail_limit (const OndSmf *self,
                    const OndSmfCursor *cursor,
                    const char *format,
                    int limit,
                    GError **error)
{
  return ond_fail_at (error, OND_ERROR_LIMIT, (gsize) (cursor->next - self->file), format, limit);
}

/* @is_short means that the track has fewer bytes than its length field declares. */
static void
finish_track (Scan *scan, OndSmfTrack *track, const OndSmfCursor *cursor, gboolean is_short)
{
  const gboolean is_last = track->end == scan->end;

  track->end = cursor->next;
  track->last_tick = cursor->message.tick;
  track->is_cut = cursor->ending == OND_SMF_ENDING_BROKEN ||
                  (cursor->ending == OND_SMF_ENDING_UNMARKED && is_short && is_last);

  if (track->is_cut)
    scan->smf->faults[is_last && is_short ? OND_SMF_FAULT_CUT_FILE : OND_SMF_FAULT_CUT_TRACK]++;
  else
    scan->smf->faults[OND_SMF_FAULT_NO_END] += cursor->ending == OND_SMF_ENDING_UNMARKED;

  scan->smf->faults[OND_SMF_FAULT_BAD_BYTE] += cursor->n_repairs;
  g_array_append_val (scan->smf->tracks, *track);
  scan->smf->last_tick = MAX (scan->smf->last_tick, track->last_tick);
  scan->next = track->end;
}

static gboolean
walk_track (Scan *scan, OndSmfCursor *cursor, GError **error)
{
  while (ond_smf_cursor_next (cursor)) {
    if (++scan->n_messages > OND_SMF_MAX_MESSAGES)
      return ond_smf_fail_limit (scan->smf, cursor,
                                 _ ("the file is past the limit of %d MIDI messages"),
                                 OND_SMF_MAX_MESSAGES, error);
  }

  return TRUE;
}

static gboolean
ends_with_marker (const guint8 *start, const guint8 *end)
{
  static const guint8 marker[] = { OND_SMF_META, OND_META_END_OF_TRACK, 0 };

  return (gsize) (end - start) > sizeof marker &&
         memcmp (end - sizeof marker, marker, sizeof marker) == 0;
}

/* Programs that join tracks end to end may leave the end marker of each in the middle. */
static gboolean
continues_after_marker (const Scan *scan, const OndSmfCursor *cursor)
{
  return cursor->ending == OND_SMF_ENDING_MARKED && ends_with_marker (cursor->next, cursor->end) &&
         !is_boundary (scan, cursor->next);
}

/* A track ends at its end marker. The length field only limits a track that has no marker. */
static gboolean
scan_track (Scan *scan, GError **error)
{
  OndSmf *smf = scan->smf;
  const guint8 *declared = get_declared_end (scan, scan->next);
  OndSmfTrack track = { .start = scan->next + CHUNK_HEADER_SIZE };
  OndSmfCursor cursor;

  track.first_tick = smf->format == OND_SMF_FORMAT_SEQUENTIAL ? smf->last_tick : 0;
  track.end = declared && is_boundary (scan, declared)
                ? declared
                : search_chunk (track.start, scan->end, OND_SMF_TRACK_ID);
  cursor = (OndSmfCursor){ track.start, track.end, .message.tick = track.first_tick };

  if (smf->tracks->len == OND_SMF_MAX_TRACKS)
    return ond_smf_fail_limit (smf, &cursor, _ ("the file is past the limit of %d tracks"),
                               OND_SMF_MAX_TRACKS, error);

  if (!walk_track (scan, &cursor, error))
    return FALSE;

  while (track.end == declared && continues_after_marker (scan, &cursor)) {
    scan->smf->faults[OND_SMF_FAULT_EARLY_END]++;
    cursor.ending = OND_SMF_ENDING_NONE;

    if (!walk_track (scan, &cursor, error))
      return FALSE;
  }

  finish_track (scan, &track, &cursor, !declared);
  scan->smf->faults[OND_SMF_FAULT_WRONG_LENGTH] += !track.is_cut && track.end != declared;

  return TRUE;
}

/* Skips the padding, foreign chunk or stray bytes at the scan position. */
static void
skip_other (Scan *scan)
{
  const guint8 *at = skip_padding (scan->next, scan->end);

  if (at > scan->next) {
    scan->next = at;
  } else if (has_id (scan, at, OND_SMF_HEADER_ID)) {
    scan->smf->faults[OND_SMF_FAULT_SECOND_FILE]++;
    scan->next = scan->end;
  } else if (is_whole_chunk (scan, at) && is_boundary (scan, get_declared_end (scan, at))) {
    scan->smf->faults[OND_SMF_FAULT_CHUNK]++;
    scan->next = get_declared_end (scan, at);
  } else {
    scan->next = search_chunk (at + 1, scan->end, OND_SMF_TRACK_ID);
    scan->smf->faults[OND_SMF_FAULT_STRAY_BYTE] += (guint) (scan->next - at);
  }
}

static gboolean
division_is_valid (guint16 division)
{
  return division & OND_SMF_SMPTE_BIT ? (division & 0xff) != 0 : division != 0;
}

static gboolean
scan_header (Scan *scan, GError **error)
{
  const guint8 *header = scan->next;
  const gsize offset = (gsize) (header - scan->smf->file);
  const guint8 *declared;

  if (offset > MAX_WRAPPER_SIZE)
    return ond_fail_at (error, OND_ERROR_LIMIT, offset,
                        _ ("the MIDI header is behind a wrapper larger than the limit of %d MB"),
                        MAX_WRAPPER_SIZE / (1000 * 1000));

  if (scan->end - header < HEADER_SIZE)
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset, _ ("the MIDI header is cut off"));

  scan->smf->format = (guint16) get_number (header + CHUNK_HEADER_SIZE, 2);
  scan->n_declared = get_number (header + CHUNK_HEADER_SIZE + 2, 2);
  scan->smf->division = (guint16) get_number (header + CHUNK_HEADER_SIZE + 4, 2);

  if (!division_is_valid (scan->smf->division))
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset + HEADER_SIZE - 2,
                        _ ("the time division is 0 ticks, so the notes have no times"));

  declared = get_declared_end (scan, header);
  scan->next = header + HEADER_SIZE;

  if (declared && declared > scan->next && !has_id (scan, scan->next, OND_SMF_TRACK_ID) &&
      is_boundary (scan, declared))
    scan->next = declared;

  scan->smf->faults[OND_SMF_FAULT_WRAPPER] += offset > 0;

  return TRUE;
}

OndSmf *
ond_smf_new (GBytes *bytes, GError **error)
{
  g_autoptr (OndSmf) self = g_new0 (OndSmf, 1);
  Scan scan = { .smf = self, .next = find_header (bytes) };
  gsize size;

  self->file = g_bytes_get_data (bytes, &size);
  self->tracks = g_array_new (FALSE, FALSE, sizeof (OndSmfTrack));

  if (!scan.next) {
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT, _ ("this is not a MIDI file"));
    return NULL;
  }

  self->header = scan.next;
  scan.end = self->file + size;

  if (!scan_header (&scan, error))
    return NULL;

  while (scan.next < scan.end) {
    if (!has_id (&scan, scan.next, OND_SMF_TRACK_ID))
      skip_other (&scan);
    else if (!scan_track (&scan, error))
      return NULL;
  }

  if (self->tracks->len == 0) {
    ond_fail_at (error, OND_ERROR_DAMAGED, size, _ ("the file ends before its first MIDI track"));
    return NULL;
  }

  if (scan.n_declared > self->tracks->len)
    self->faults[OND_SMF_FAULT_MISSING_TRACK] += scan.n_declared - self->tracks->len;
  else
    self->faults[OND_SMF_FAULT_EXTRA_TRACK] += self->tracks->len - scan.n_declared;

  return g_steal_pointer (&self);
}

void
ond_smf_free (OndSmf *self)
{
  g_array_unref (self->tracks);
  g_free (self);
}

OndSmfCursor
ond_smf_start_track (const OndSmf *self, guint index)
{
  const OndSmfTrack *track = &g_array_index (self->tracks, OndSmfTrack, index);

  return (OndSmfCursor){
    track->start, track->end, { .tick = track->first_tick, .track = index }, .knows_end = TRUE
  };
}
