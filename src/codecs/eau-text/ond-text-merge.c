/* Merges the blocks of songs, channels, drums, modes and chains, statement by statement. */

#include "codecs/eau-text/ond-text-merge.h"

#include "codecs/eau-text/ond-text-statements.h"

#include <string.h>

#define FNV_OFFSET G_GUINT64_CONSTANT (0xcbf29ce484222325)
#define FNV_PRIME G_GUINT64_CONSTANT (0x100000001b3)

/* The order that the grammar demands of a song's statements. */
typedef enum {
  RANK_REVISION,
  RANK_TEMPO,
  RANK_CHANNEL,
  RANK_EVENTS,
  N_RANKS,
} Rank;

typedef struct {
  OndMergeMatch match;
  Rank rank;
} RankedMatch;

/* The ways to recognize a channel, a drum, a stage or a command after an edit, best first. */
typedef enum {
  BY_TEXT_AND_PLACE,
  BY_TEXT,
  BY_CONTENT, /* All but the id of a channel, or the song of a drum. */
  BY_IDENTITY,
  BY_PLACE, /* For a drum whose note and song have both changed. */
  N_LIKENESSES,
} Likeness;

static guint64
hash_text (guint64 hash, const char *start, const char *end)
{
  for (const char *at = start; at < end; at++)
    hash = (hash ^ (guchar) g_ascii_tolower (*at)) * FNV_PRIME;

  return hash;
}

/* The `chid` of a channel or the `noteid` of a drum. */
static guint8
get_id (const OndStatement *block, const char *keyword)
{
  g_auto (OndOutline) outline = ond_outline_new (block);
  const OndStatement *statement = ond_outline_find (&outline, keyword);
  guint8 id = 0;
  OndLexer in;

  if (statement) {
    in = ond_statement_get_lexer (statement);
    ond_lexer_advance (&in);
    ond_text_read_u8 (&in, &id, NULL);
  }

  return id;
}

/* A tempo, a metre or a section is identified by its place, and other annotations by keyword. */
static guint64
identify_annotation (OndLexer in)
{
  char beat[G_ASCII_DTOSTR_BUF_SIZE] = "";
  OndToken keyword;

  ond_lexer_advance (&in);
  keyword = in.token;
  ond_lexer_advance (&in);

  if (ond_token_is (&keyword, "tempo") || ond_token_is (&keyword, "metre") ||
      ond_token_is (&keyword, "section"))
    g_ascii_dtostr (beat, sizeof beat, g_ascii_strtod (in.token.start, NULL));

  return hash_text (hash_text (FNV_PRIME, keyword.start, keyword.end), beat, beat + strlen (beat));
}

/* A number for what @statement sets, whatever its value. */
static guint64
identify (const OndStatement *statement)
{
  const OndLexer in = ond_statement_get_lexer (statement);
  const char *start = in.token.start;
  guint64 id = 0;

  if (*statement->start == '#')
    return identify_annotation (in);

  if (ond_token_is (&in.token, OND_TEXT_ABSOLUTE_RATE))
    start = in.token.end - strlen ("rate");
  else if (ond_token_is (&in.token, "chdr"))
    id = get_id (statement, "chid");
  else if (ond_token_is (&in.token, "drum"))
    id = get_id (statement, "noteid");

  return hash_text (FNV_OFFSET, start, in.token.end) + id;
}

static guint64
hash_content (const OndStatement *statement)
{
  g_auto (OndOutline) outline = ond_outline_new (statement);
  const OndStatement *song = ond_outline_find (&outline, "serial");
  const OndStatement *id = ond_outline_find (&outline, "chid");

  if (song)
    return hash_text (FNV_OFFSET, song->start, song->end);

  return id ? hash_text (FNV_OFFSET, id->end, statement->end) : 0;
}

static guint64
get_likeness_key (const OndStatement *statement, guint index, Likeness likeness)
{
  if (likeness == BY_IDENTITY)
    return identify (statement);

  if (likeness == BY_PLACE)
    return ond_statement_is (statement, "drum") ? index + 1 : 0;

  if (likeness == BY_CONTENT)
    return hash_content (statement);

  return hash_text (FNV_OFFSET, statement->start, statement->end) +
         (likeness == BY_TEXT ? 0 : index);
}

/* Links the statements from before the edit to what became of them. If @keyword is set, only those
 * with that keyword. */
static void
pair_edited (OndBlockMerge *self, const char *keyword)
{
  for (Likeness likeness = 0; likeness < N_LIKENESSES; likeness++) {
    for (OndMergeVersion v = OND_MERGE_BEFORE; v <= OND_MERGE_AFTER; v++) {
      for (guint i = 0; i < self->versions[v].statements->len; i++) {
        OndStatement *statement = ond_outline_get (&self->versions[v], i);

        statement->key = statement->earlier || statement->later ||
                             (keyword && !ond_statement_is (statement, keyword))
                           ? 0
                           : get_likeness_key (statement, i, likeness);
      }
    }

    ond_statements_pair (&self->versions[OND_MERGE_BEFORE], &self->versions[OND_MERGE_AFTER]);
  }
}

/* Whether @statement is only a keyword, or a block with nothing in it. */
static gboolean
is_empty (const OndStatement *statement)
{
  OndLexer in = ond_statement_get_lexer (statement);

  ond_lexer_advance (&in);
  ond_lexer_accept (&in, OND_TOKEN_OPEN);

  return in.token.kind == (statement->body ? OND_TOKEN_CLOSE : OND_TOKEN_SEMICOLON);
}

/* Whether @original has too little in common with @after to be changed piece by piece. */
static gboolean
needs_replacing (const OndStatement *original, const OndStatement *after)
{
  return !original->body != !after->body ||
         (original->body && original->body[strspn (original->body, " \t")] == '}' &&
          original->body + strspn (original->body, " \t") + 1 == original->end);
}

void
ond_block_merge_put (OndBlockMerge *self,
                     const OndStatement *original,
                     const OndStatement *before,
                     const OndStatement *after)
{
  const gboolean is_edited = after && !(before && ond_statement_has_same_text (before, after));

  if (is_edited && needs_replacing (original, after)) {
    ond_text_output_replace (&self->out, original, after);
  } else {
    ond_text_output_begin_line (&self->out, original);

    if (!is_edited)
      ond_text_output_copy (&self->out, original->start, original->end);
    else if (after->body)
      ond_text_merge_block (self->options, &self->out, original, before, after);
    else
      ond_text_output_put_values (&self->out, original, before, after);
  }

  ond_text_output_copy (&self->out, original->end, original->next);
}

GArray *
ond_block_merge_match (const OndBlockMerge *self)
{
  GArray *versions[OND_N_MERGE_VERSIONS];

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    versions[v] = self->versions[v].statements;

  return ond_merge_match (versions);
}

static void
put_match (OndBlockMerge *self, const OndMergeMatch *match)
{
  const OndStatement *original = match->parts[OND_MERGE_ORIGINAL];
  const OndStatement *before = match->parts[OND_MERGE_BEFORE];
  const OndStatement *after = match->parts[OND_MERGE_AFTER];
  const gboolean is_edited = after && !(before && ond_statement_has_same_text (before, after));

  if (!original) {
    if (after && !after->is_default && (is_edited || before->is_default))
      ond_text_output_insert (&self->out, after);
  } else if (ond_merge_match_is_removed (match) ||
             (is_edited && after->is_default && is_empty (after))) {
    ond_text_output_remove (&self->out, original);
  } else {
    ond_text_output_put_lead (&self->out, original);
    ond_block_merge_put (self, original, before, after);
  }
}

/* A statement that may stand anywhere stays with the one before it. */
static Rank
get_rank (const OndMergeMatch *match, Rank previous)
{
  static const char *const keywords[N_RANKS] = { "eau", "tempo", "chdr", "events" };
  const OndStatement *original = match->parts[OND_MERGE_ORIGINAL];

  for (Rank rank = 0; rank < N_RANKS; rank++) {
    if (ond_statement_is (original ? original : match->parts[OND_MERGE_AFTER], keywords[rank]))
      return rank;
  }

  return previous;
}

static int
compare_ranks (gconstpointer a, gconstpointer b)
{
  return (int) ((const RankedMatch *) a)->rank - (int) ((const RankedMatch *) b)->rank;
}

/* A channel that was given another id keeps its place, and so takes the key of its old one. */
static void
set_keys (OndBlockMerge *self)
{
  pair_edited (self, "chdr");

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++) {
    for (guint i = 0; i < self->versions[v].statements->len; i++) {
      OndStatement *statement = ond_outline_get (&self->versions[v], i);

      if (statement->earlier)
        statement->key = statement->earlier->key;
      else if (v == OND_MERGE_AFTER && ond_statement_is (statement, "chdr"))
        statement->key = i;
      else
        statement->key = identify (statement);
    }
  }
}

/* Merges statements whose order does not matter. They keep the order of the original. */
static void
merge_fields (OndBlockMerge *self)
{
  g_autoptr (GArray) ranked = g_array_new (FALSE, FALSE, sizeof (RankedMatch));
  g_autoptr (GArray) matches = NULL;
  Rank original_rank = RANK_REVISION;
  Rank rank = RANK_REVISION;

  set_keys (self);
  matches = ond_block_merge_match (self);

  for (guint i = 0; i < matches->len; i++) {
    const OndMergeMatch *match = &g_array_index (matches, OndMergeMatch, i);

    if (match->parts[OND_MERGE_ORIGINAL])
      rank = original_rank = get_rank (match, original_rank);
    else
      rank = get_rank (match, rank);

    g_array_append_vals (ranked, &(RankedMatch){ *match, rank }, 1);
  }

  g_array_sort (ranked, compare_ranks);

  for (guint i = 0; i < ranked->len; i++)
    put_match (self, &g_array_index (ranked, RankedMatch, i).match);
}

/* Writes the comments of the removed statements from @index on, up to one that stays. */
static void
put_removed (OndBlockMerge *self, guint index)
{
  const OndOutline *original = &self->versions[OND_MERGE_ORIGINAL];

  for (; index < original->statements->len && !ond_outline_get (original, index)->later; index++)
    ond_text_output_remove (&self->out, ond_outline_get (original, index));
}

/* Merges drums, stages or wave commands. They take the order of the edited version, and their
 * comments move with them. The original's correspond one to one to those from before the edit,
 * unless the mode has changed from another kind. */
static void
merge_list (OndBlockMerge *self)
{
  const OndOutline *original = &self->versions[OND_MERGE_ORIGINAL];
  const OndOutline *before = &self->versions[OND_MERGE_BEFORE];
  const OndOutline *after = &self->versions[OND_MERGE_AFTER];

  if (original->statements->len == before->statements->len) {
    pair_edited (self, NULL);

    for (guint i = 0; i < original->statements->len; i++)
      ond_outline_get (original, i)->later = ond_outline_get (before, i)->later;
  }

  put_removed (self, 0);

  for (guint i = 0; i < after->statements->len; i++) {
    const OndStatement *statement = ond_outline_get (after, i);

    if (statement->earlier) {
      const guint index = (guint) (statement->earlier - ond_outline_get (before, 0));

      ond_text_output_put_lead (&self->out, ond_outline_get (original, index));
      ond_block_merge_put (self, ond_outline_get (original, index), statement->earlier, statement);
      put_removed (self, index + 1);
    } else if (!statement->is_default) {
      ond_text_output_insert (&self->out, statement);
    }
  }
}

/* Every block but these is a chain. */
static gboolean
has_fields (const OndBlockMerge *self, const OndStatement *after)
{
  static const char *const keywords[] = { "serial", "chdr", "drum", "names" };

  for (guint i = 0; i < G_N_ELEMENTS (keywords); i++) {
    if (ond_statement_is (after, keywords[i]))
      return TRUE;
  }

  return after->start == after->body ||
         (ond_statement_is (after, "modecfg") &&
          !ond_outline_find (&self->versions[OND_MERGE_ORIGINAL], "drum") &&
          !ond_outline_find (&self->versions[OND_MERGE_AFTER], "drum"));
}

void
ond_text_merge_block (const OndTextMergeOptions *options,
                      const OndTextOutput *out,
                      const OndStatement *original,
                      const OndStatement *before,
                      const OndStatement *after)
{
  OndBlockMerge self = {
    .options = options,
    .versions = { ond_outline_new (original), ond_outline_new (before), ond_outline_new (after) },
  };

  self.out = ond_text_output_open (out, original, &self.versions[OND_MERGE_ORIGINAL]);

  if (has_fields (&self, after))
    merge_fields (&self);
  else if (ond_statement_is (after, "events"))
    ond_block_merge_events (&self);
  else
    merge_list (&self);

  ond_text_output_close (&self.out, &self.versions[OND_MERGE_ORIGINAL]);

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    ond_outline_clear (&self.versions[v]);
}
