/* Merges a file's chunks or blocks, its headers, drums and names. */

#include "codecs/eau/ond-eau-merge.h"

enum {
  HEADER_FIELDS_SIZE = 4, /* The id, trim, pan and mode of a channel, or the four of a drum. */
  KEY_TAIL = 1 << 16,     /* Above every key of a name, and below every key of a chunk. */
};

typedef struct {
  guint64 key;
  OndByteReader whole;
  OndByteReader body; /* What follows the part's length. */
} Part;

/* Takes the next part. Returns %FALSE if what is left is not one. */
typedef gboolean (*TakeFunc) (OndByteReader *in, Part *part);

/* The three versions of a list of parts, matched up. */
typedef struct {
  GArray *versions[OND_N_MERGE_VERSIONS];
  GArray *matches;
} Lists;

static void
clear_lists (Lists *self)
{
  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    g_array_unref (self->versions[v]);

  g_array_unref (self->matches);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Lists, clear_lists)

/* Takes a field of @size bytes, or nothing if it is cut off. */
static OndByteReader
take (OndByteReader *in, gsize size)
{
  OndByteReader field = { in->file, in->offset, in->offset };

  ond_byte_reader_take (in, size, "", &field, NULL);

  return field;
}

/* Takes a length and the bytes that it counts, or nothing if the input has ended. */
static OndByteReader
take_sized (OndByteReader *in, guint length_size)
{
  OndByteReader body = { in->file, in->offset, in->offset };

  ond_byte_reader_take_sized (in, length_size, "", &body, NULL);

  return body;
}

static guint32
peek_number (OndByteReader in, guint size)
{
  guint32 number;

  ond_byte_reader_read (&in, size, "", &number, NULL);

  return number;
}

static guint64
get_chunk_key (const char *id)
{
  return (guint64) peek_number ((OndByteReader){ (const guint8 *) id, 0, OND_EAU_ID_SIZE },
                                OND_EAU_ID_SIZE)
         << 32;
}

static gboolean
take_chunk (OndByteReader *in, Part *part)
{
  part->key = (guint64) peek_number (take (in, OND_EAU_ID_SIZE), OND_EAU_ID_SIZE) << 32;

  if (part->key == 0 ||
      !ond_byte_reader_take_sized (in, OND_EAU_LENGTH_SIZE, "", &part->body, NULL))
    return FALSE;

  /* An empty header describes no channel, so it must not match channel 0. */
  if (part->key == get_chunk_key (OND_EAU_CHUNK_CHANNEL))
    part->key += ond_byte_reader_get_left (&part->body) > 0 ? peek_number (part->body, 1) : 0x100;

  return TRUE;
}

static gboolean
take_header (OndByteReader *in, Part *part)
{
  part->key = peek_number (take (in, HEADER_FIELDS_SIZE), 1);
  take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE);

  return ond_byte_reader_take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE, "", &part->body, NULL);
}

static gboolean
take_drum (OndByteReader *in, Part *part)
{
  part->key = peek_number (take (in, HEADER_FIELDS_SIZE), 1);

  return ond_byte_reader_take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE, "", &part->body, NULL);
}

static gboolean
take_name (OndByteReader *in, Part *part)
{
  guint16 key = 0;
  const gboolean is_whole = ond_eau_take_name (in, &key, &part->body);

  part->key = key;

  return is_whole;
}

/* Bytes after the last whole part become one more part. */
static GArray *
split (OndByteReader in, TakeFunc take_part)
{
  GArray *parts = g_array_new (FALSE, FALSE, sizeof (Part));

  while (ond_byte_reader_get_left (&in) > 0) {
    Part part = { .whole = in };

    if (!take_part (&in, &part)) {
      part = (Part){ KEY_TAIL, part.whole, part.whole };
      in.offset = in.end;
    }

    part.whole.end = in.offset;
    g_array_append_val (parts, part);
  }

  return parts;
}

static Lists
match_lists (const OndEauVersions *list, TakeFunc take_part)
{
  Lists lists;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    lists.versions[v] = split (list->in[v], take_part);

  lists.matches = ond_merge_match (lists.versions);

  return lists;
}

static gboolean
is_edited (const OndEauVersions *versions)
{
  return !ond_byte_reader_equal (&versions->in[OND_MERGE_BEFORE], &versions->in[OND_MERGE_AFTER]);
}

static void
put_either (GByteArray *out, const OndEauVersions *versions)
{
  ond_put_rest (out, &versions->in[is_edited (versions) ? OND_MERGE_AFTER : OND_MERGE_ORIGINAL]);
}

/* The whole part, or its body, in each version. It is empty in those that lack it. */
static OndEauVersions
get_versions (const OndMergeMatch *match, gboolean whole)
{
  OndEauVersions versions;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++) {
    const Part *part = match->parts[v];

    if (part)
      versions.in[v] = whole ? part->whole : part->body;
    else
      versions.in[v] = (OndByteReader){ (const guint8 *) "", 0, 0 };
  }

  return versions;
}

/* Whether the part was edited in place, so that it has smaller parts to merge. */
static gboolean
needs_merging (const OndMergeMatch *match)
{
  const OndEauVersions whole = get_versions (match, TRUE);

  return match->parts[OND_MERGE_ORIGINAL] && match->parts[OND_MERGE_BEFORE] &&
         match->parts[OND_MERGE_AFTER] && is_edited (&whole);
}

/* Writes a part that is unedited, new or removed, or one that is replaced as a whole. */
static void
put_match (GByteArray *out, const OndMergeMatch *match)
{
  const OndEauVersions whole = get_versions (match, TRUE);

  put_either (out, &whole);
}

void
ond_eau_merge_names (GByteArray *out, const OndEauVersions *names)
{
  g_auto (Lists) lists = match_lists (names, take_name);

  for (guint i = 0; i < lists.matches->len; i++)
    put_match (out, &g_array_index (lists.matches, OndMergeMatch, i));
}

/* The original's drums and those of the unedited version correspond one to one. An edit may move a
 * drum to another key, so a drum is first looked for by its song, and only then by its key. */
static gint
find_drum (const GArray *before, const Part *drum, guint index)
{
  gint found = -1;

  for (guint i = 0; i < before->len; i++) {
    const guint candidate = (index + i) % before->len;
    const Part *other = &g_array_index (before, Part, candidate);

    if (ond_byte_reader_equal (&other->whole, &drum->whole))
      return (gint) candidate;

    if (ond_byte_reader_equal (&other->body, &drum->body) || (found < 0 && other->key == drum->key))
      found = (gint) candidate;
  }

  return found;
}

static void
merge_drums (OndRevision revision, GByteArray *out, const OndEauVersions *kit)
{
  g_autoptr (GArray) original = split (kit->in[OND_MERGE_ORIGINAL], take_drum);
  g_autoptr (GArray) before = split (kit->in[OND_MERGE_BEFORE], take_drum);
  g_autoptr (GArray) after = split (kit->in[OND_MERGE_AFTER], take_drum);

  for (guint i = 0; i < after->len; i++) {
    const Part *drum = &g_array_index (after, Part, i);
    const gint index = original->len == before->len ? find_drum (before, drum, i) : -1;
    guint start;

    if (index < 0) {
      ond_put_rest (out, &drum->whole);
      continue;
    }

    ond_put_data (out, ond_byte_reader_peek (&drum->whole), HEADER_FIELDS_SIZE);
    start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);
    ond_eau_merge_song (
      revision, out,
      &(OndEauVersions){ { g_array_index (original, Part, index).body,
                           g_array_index (before, Part, index).body, drum->body } });
    ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start);
  }
}

static void
merge_header (OndRevision revision, GByteArray *out, OndEauVersions header)
{
  const OndByteReader edited = header.in[OND_MERGE_AFTER];
  const guint header_start = out->len;
  OndEauVersions config;
  OndEauVersions post;
  guint8 modes[OND_N_MERGE_VERSIONS];
  guint start;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++) {
    OndByteReader *in = &header.in[v];
    const gsize size = MIN (HEADER_FIELDS_SIZE, ond_byte_reader_get_left (in));

    modes[v] = (guint8) peek_number (take (in, size), HEADER_FIELDS_SIZE);
    config.in[v] = take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE);
    post.in[v] = take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE);
  }

  ond_put_data (out, ond_byte_reader_peek (&edited), HEADER_FIELDS_SIZE);
  start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);

  if (modes[OND_MERGE_BEFORE] != modes[OND_MERGE_AFTER])
    ond_put_rest (out, &config.in[OND_MERGE_AFTER]);
  else if (ond_module_type_for_code (revision, OND_ROLE_MODE, modes[OND_MERGE_AFTER])->kind ==
           OND_KIND_DRUM)
    merge_drums (revision, out, &config);
  else
    put_either (out, &config);

  /* The original's spelling may be longer than the writer's, and so overflow a full kit. */
  if (!ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start)) {
    g_byte_array_set_size (out, header_start);
    ond_put_rest (out, &edited);
    return;
  }

  start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);
  put_either (out, &post);
  ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start);
  put_either (out, &header);
}

void
ond_eau_merge_channels (OndRevision revision, GByteArray *out, const OndEauVersions *channels)
{
  if (!is_edited (channels)) {
    put_either (out, channels);
  } else if (revision == OND_REVISION_1) {
    merge_header (revision, out, *channels);
  } else {
    g_auto (Lists) lists = match_lists (channels, take_header);

    for (guint i = 0; i < lists.matches->len; i++) {
      const OndMergeMatch *match = &g_array_index (lists.matches, OndMergeMatch, i);

      if (needs_merging (match))
        merge_header (revision, out, get_versions (match, TRUE));
      else
        put_match (out, match);
    }
  }
}

static guint64
get_key (const OndMergeMatch *match)
{
  const Part *part = match->parts[OND_MERGE_ORIGINAL];

  return (part ? part : (const Part *) match->parts[OND_MERGE_AFTER])->key;
}

/* The versions of the body of the first chunk called @id. */
static OndEauVersions
find_chunk (const Lists *chunks, const char *id)
{
  for (guint i = 0; i < chunks->matches->len; i++) {
    if (get_key (&g_array_index (chunks->matches, OndMergeMatch, i)) == get_chunk_key (id))
      return get_versions (&g_array_index (chunks->matches, OndMergeMatch, i), FALSE);
  }

  return get_versions (&(OndMergeMatch){ 0 }, FALSE);
}

static gsize
peek_loop_offset (OndByteReader first_chunk)
{
  take (&first_chunk, OND_EAU_TEMPO_SIZE);

  return peek_number (first_chunk, OND_EAU_LOOP_SIZE);
}

static void
merge_first_chunk (GByteArray *out, const OndEauVersions *chunk, gsize loop_offset)
{
  const OndByteReader *original = &chunk->in[OND_MERGE_ORIGINAL];
  OndByteReader after = chunk->in[OND_MERGE_AFTER];
  const guint32 tempo_ms = peek_number (take (&after, OND_EAU_TEMPO_SIZE), OND_EAU_TEMPO_SIZE);

  if (tempo_ms == peek_number (chunk->in[OND_MERGE_BEFORE], OND_EAU_TEMPO_SIZE) &&
      loop_offset == peek_loop_offset (*original)) {
    ond_put_rest (out, original);
    return;
  }

  ond_put_number (out, OND_EAU_TEMPO_SIZE, tempo_ms);

  if (loop_offset > 0 || ond_byte_reader_get_left (original) > OND_EAU_TEMPO_SIZE)
    ond_put_number (out, OND_EAU_LOOP_SIZE, (guint32) loop_offset);

  take (&after, OND_EAU_LOOP_SIZE);
  ond_put_rest (out, &after);
}

/* Headers may not follow the events, wherever the original has its other chunks. */
static void
move_headers_before_events (GArray *matches)
{
  guint n_before_events = G_MAXUINT;

  for (guint i = 0; i < matches->len; i++) {
    const OndMergeMatch match = g_array_index (matches, OndMergeMatch, i);
    const guint64 id = get_key (&match) >> 32 << 32;

    if (id == get_chunk_key (OND_EAU_CHUNK_EVENTS)) {
      n_before_events = i;
    } else if (id == get_chunk_key (OND_EAU_CHUNK_CHANNEL) && i > n_before_events) {
      g_array_remove_index (matches, i);
      g_array_insert_val (matches, n_before_events++, match);
    }
  }
}

static void
merge_chunks (GByteArray *out, const OndEauVersions *song)
{
  g_auto (Lists) chunks = match_lists (song, take_chunk);
  const OndEauVersions first_chunk = find_chunk (&chunks, OND_EAU_SIGNATURE);
  const OndEauVersions events = find_chunk (&chunks, OND_EAU_CHUNK_EVENTS);
  g_autoptr (GByteArray) merged_events = g_byte_array_new ();
  gsize loop_offsets[OND_N_MERGE_VERSIONS];
  gsize loop_offset;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    loop_offsets[v] = peek_loop_offset (first_chunk.in[v]);

  loop_offset = ond_eau_merge_events (OND_REVISION_1, merged_events, &events, loop_offsets);
  move_headers_before_events (chunks.matches);

  for (guint i = 0; i < chunks.matches->len; i++) {
    const OndMergeMatch *match = &g_array_index (chunks.matches, OndMergeMatch, i);
    const OndEauVersions body = get_versions (match, FALSE);
    const guint64 id = get_key (match) >> 32 << 32;
    g_autoptr (GByteArray) merged = g_byte_array_new ();

    if (id == get_chunk_key (OND_EAU_SIGNATURE)) {
      merge_first_chunk (merged, &body, loop_offset);
    } else if (id == get_chunk_key (OND_EAU_CHUNK_EVENTS) && !ond_merge_match_is_removed (match)) {
      ond_put_data (merged, merged_events->data, merged_events->len);
    } else if (id == get_chunk_key (OND_EAU_CHUNK_NAMES) && needs_merging (match)) {
      ond_eau_merge_names (merged, &body);
    } else if (id == get_chunk_key (OND_EAU_CHUNK_CHANNEL) && needs_merging (match)) {
      merge_header (OND_REVISION_1, merged, body);
    } else {
      put_match (out, match);
      continue;
    }

    ond_put_number (out, OND_EAU_ID_SIZE, (guint32) (id >> 32));
    ond_put_number (out, OND_EAU_LENGTH_SIZE, merged->len);
    ond_put_data (out, merged->data, merged->len);
  }
}

static OndEauVersions
take_blocks (OndEauVersions *song)
{
  OndEauVersions block;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    block.in[v] = take_sized (&song->in[v], OND_EAU_LENGTH_SIZE);

  return block;
}

static void
merge_blocks (GByteArray *out, OndEauVersions song)
{
  static const gsize no_loop_offsets[OND_N_MERGE_VERSIONS] = { 0 };
  OndEauVersions block;
  gboolean had_names;
  guint start;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    block.in[v] = take (&song.in[v], OND_EAU_ID_SIZE + OND_EAU_TEMPO_SIZE);

  ond_put_rest (out, &block.in[OND_MERGE_AFTER]);

  block = take_blocks (&song);
  start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);
  ond_eau_merge_channels (OND_REVISION_2, out, &block);
  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);

  block = take_blocks (&song);
  start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);
  ond_eau_merge_events (OND_REVISION_2, out, &block, no_loop_offsets);
  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);

  had_names = ond_byte_reader_get_left (&song.in[OND_MERGE_ORIGINAL]) > 0;
  block = take_blocks (&song);
  start = ond_begin_sized (out, OND_EAU_LENGTH_SIZE);
  ond_eau_merge_names (out, &block);
  ond_end_sized (out, OND_EAU_LENGTH_SIZE, start);
  put_either (out, &song);

  if (out->len == start && !had_names)
    g_byte_array_set_size (out, start - OND_EAU_LENGTH_SIZE);
}

void
ond_eau_merge_song (OndRevision revision, GByteArray *out, const OndEauVersions *song)
{
  gboolean has_empty_version = FALSE;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    has_empty_version |= ond_byte_reader_get_left (&song->in[v]) == 0;

  if (has_empty_version || !is_edited (song))
    put_either (out, song);
  else if (revision == OND_REVISION_1)
    merge_chunks (out, song);
  else
    merge_blocks (out, *song);
}
