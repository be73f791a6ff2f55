#include "codecs/ond-merge.h"

typedef struct {
  guint64 key;
  guint index;
} SortedPart;

/* Walks the parts of one version in order of key. */
typedef struct {
  const GArray *parts;
  SortedPart *sorted;
  guint next;
} Cursor;

static gconstpointer
get_part (const GArray *parts, guint index)
{
  return parts->data + (gsize) index * g_array_get_element_size ((GArray *) parts);
}

static int
compare_keys (gconstpointer a, gconstpointer b, gpointer data)
{
  const SortedPart *x = a;
  const SortedPart *y = b;

  return (x->key > y->key) - (x->key < y->key);
}

static Cursor
sort_parts (const GArray *parts)
{
  const Cursor cursor = { parts, g_new (SortedPart, parts->len), 0 };

  for (guint i = 0; i < parts->len; i++)
    cursor.sorted[i] = (SortedPart){ *(const guint64 *) get_part (parts, i), i };

  /* This sort is stable, which keeps the parts of one key in file order. */
  g_qsort_with_data (cursor.sorted, (gint) parts->len, sizeof (SortedPart), compare_keys, NULL);

  return cursor;
}

/* Returns the index of the next part with @key, or -1. Keys must be asked for in rising order. */
static gint
take_part (Cursor *cursor, guint64 key)
{
  while (cursor->next < cursor->parts->len && cursor->sorted[cursor->next].key < key)
    cursor->next++;

  if (cursor->next == cursor->parts->len || cursor->sorted[cursor->next].key != key)
    return -1;

  return (gint) cursor->sorted[cursor->next++].index;
}

/* Fills in a match for each part of the original. In @positions, it gives each part of the edited
 * version that the original has too the number of original parts up to and including it. */
static void
match_original (Cursor *cursors, OndMergeMatch *matches, guint *positions)
{
  const Cursor *original = &cursors[OND_MERGE_ORIGINAL];
  const OndMergeMatch *first_of_key = NULL;

  for (guint i = 0; i < original->parts->len; i++) {
    const SortedPart *part = &original->sorted[i];
    const gint before = take_part (&cursors[OND_MERGE_BEFORE], part->key);
    const gint after = take_part (&cursors[OND_MERGE_AFTER], part->key);
    OndMergeMatch *match = &matches[part->index];

    if (i == 0 || part[-1].key != part->key)
      first_of_key = match;

    match->parts[OND_MERGE_ORIGINAL] = get_part (original->parts, part->index);

    if (before >= 0)
      match->parts[OND_MERGE_BEFORE] = get_part (cursors[OND_MERGE_BEFORE].parts, (guint) before);
    else if (ond_merge_match_is_removed (first_of_key))
      match->parts[OND_MERGE_BEFORE] = first_of_key->parts[OND_MERGE_BEFORE];

    if (after >= 0) {
      match->parts[OND_MERGE_AFTER] = get_part (cursors[OND_MERGE_AFTER].parts, (guint) after);
      positions[after] = part->index + 1;
    }
  }
}

/* Fills in a match for each part of the edited version. */
static void
match_after (Cursor *cursors, OndMergeMatch *matches)
{
  const Cursor *after = &cursors[OND_MERGE_AFTER];

  cursors[OND_MERGE_BEFORE].next = 0;

  for (guint i = 0; i < after->parts->len; i++) {
    const gint before = take_part (&cursors[OND_MERGE_BEFORE], after->sorted[i].key);
    OndMergeMatch *match = &matches[after->sorted[i].index];

    match->parts[OND_MERGE_AFTER] = get_part (after->parts, after->sorted[i].index);

    if (before >= 0)
      match->parts[OND_MERGE_BEFORE] = get_part (cursors[OND_MERGE_BEFORE].parts, (guint) before);
  }
}

GArray *
ond_merge_match (GArray *const versions[OND_N_MERGE_VERSIONS])
{
  const guint n_original = versions[OND_MERGE_ORIGINAL]->len;
  const guint n_after = versions[OND_MERGE_AFTER]->len;
  g_autofree OndMergeMatch *original_matches = g_new0 (OndMergeMatch, n_original + 1);
  g_autofree OndMergeMatch *after_matches = g_new0 (OndMergeMatch, n_after + 1);
  g_autofree guint *positions = g_new0 (guint, n_after + 1);
  GArray *matches = g_array_sized_new (FALSE, FALSE, sizeof (OndMergeMatch), n_original);
  Cursor cursors[OND_N_MERGE_VERSIONS];
  guint n_done = 0;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    cursors[v] = sort_parts (versions[v]);

  match_original (cursors, original_matches, positions);
  match_after (cursors, after_matches);

  for (guint i = 0; i < n_after; i++) {
    if (positions[i] == 0)
      g_array_append_val (matches, after_matches[i]);

    for (; n_done < positions[i]; n_done++)
      g_array_append_val (matches, original_matches[n_done]);
  }

  g_array_append_vals (matches, original_matches + n_done, n_original - n_done);

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    g_free (cursors[v].sorted);

  return matches;
}
