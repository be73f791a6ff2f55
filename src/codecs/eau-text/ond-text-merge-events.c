/* Merges an `events` block.
 *
 * Events are matched by their times and values. The original's delays are not matched: each stands
 * for the time at which it ends, and gets whatever value then leads up to that time.
 */

#include "codecs/eau-text/ond-text-merge.h"

#include "codecs/eau-text/ond-text-statements.h"

#include <string.h>

typedef struct {
  OndQuantizedEvent quantized; /* For a delay, only the time at which it ends. */
  gint32 delay_ms;             /* -1 if it is not a delay. */
  gboolean is_moved;           /* It is matched with an event elsewhere in the block. */
} Event;

/* The ways to recognize an event after an edit, best first. */
typedef enum {
  BY_ALL,
  BY_TIME_AND_CHANNEL,
  BY_TIME,
  BY_VALUES,
  N_LIKENESSES,
} Likeness;

/* One statement of the result. */
typedef struct {
  const OndStatement *original;
  const OndStatement *after;
  gint64 ms;
  gboolean is_delay; /* Of more than 0 ms. */
} Line;

typedef struct {
  OndBlockMerge *block;
  Event *events[OND_N_MERGE_VERSIONS]; /* One for each statement. */
  guint32 length_ms[OND_N_MERGE_VERSIONS];
  guint64 loop_keys[OND_N_MERGE_VERSIONS];
} Merge;

static guint
count (const Merge *self, OndMergeVersion version)
{
  return self->block->versions[version].statements->len;
}

static OndStatement *
get_statement (const Merge *self, OndMergeVersion version, guint index)
{
  return ond_outline_get (&self->block->versions[version], index);
}

static Event *
get_event (const Merge *self, OndMergeVersion version, const OndStatement *statement)
{
  return &self->events[version][statement - get_statement (self, version, 0)];
}

/* Delays have the key 0, and no event has. */
static guint64
get_key (const Event *event, Likeness likeness)
{
  OndQuantizedEvent part = event->quantized;

  if (likeness == BY_VALUES)
    part.ms = 0;
  else if (likeness != BY_ALL)
    part = (OndQuantizedEvent){ .ms = part.ms,
                                .kind = part.kind,
                                .channel = likeness == BY_TIME ? 0 : part.channel };

  return event->delay_ms >= 0 ? 0 : ond_quantized_event_get_key (&part) + 1;
}

static void
read_events (Merge *self, OndMergeVersion version)
{
  const OndRevision revision = self->block->options->revision;
  const guint step_ms = ond_revision_get_duration_step_ms (revision);
  guint32 ms = 0;

  self->events[version] = g_new0 (Event, count (self, version) + 1);

  for (guint i = 0; i < count (self, version); i++) {
    OndLexer in = ond_statement_get_lexer (get_statement (self, version, i));
    Event event = { .quantized.kind = OND_QUANTIZED_LOOP, .delay_ms = -1 };

    if (in.token.kind != OND_TOKEN_CLOSE)
      ond_text_read_event (&in, revision, &event.quantized, &event.delay_ms, NULL);

    ms += (guint32) MAX (event.delay_ms, 0);
    event.quantized.ms = ms;
    /* EAU 1 text may give a duration between two steps, which the writer rounds. */
    event.quantized.duration_ms =
      (guint16) ((event.quantized.duration_ms + step_ms / 2) / step_ms * step_ms);
    self->events[version][i] = event;

    if (event.delay_ms < 0 && event.quantized.kind == OND_QUANTIZED_LOOP)
      self->loop_keys[version] = get_key (&event, BY_ALL);
  }

  self->length_ms[version] = ms;
}

/* Links the events of @earlier to those of the next version. */
static void
pair_alike (Merge *self, OndMergeVersion earlier, Likeness likeness)
{
  for (OndMergeVersion v = earlier; v <= earlier + 1; v++) {
    for (guint i = 0; i < count (self, v); i++)
      get_statement (self, v, i)->key = get_key (&self->events[v][i], likeness);
  }

  ond_statements_pair (&self->block->versions[earlier], &self->block->versions[earlier + 1]);
}

static GPtrArray *
list_without_delays (const Merge *self, OndMergeVersion version)
{
  GPtrArray *statements = g_ptr_array_new ();

  for (guint i = 0; i < count (self, version); i++) {
    if (self->events[version][i].delay_ms < 0)
      g_ptr_array_add (statements, get_statement (self, version, i));
  }

  return statements;
}

/* How alike two events must be to count as the same one in the same place of the sequence. */
typedef gboolean (*AlikeFunc) (const Merge *self, const Event *before, const Event *after);

static gboolean
play_same_key (const Merge *self, const Event *before, const Event *after)
{
  return before->quantized.kind == after->quantized.kind &&
         before->quantized.channel == after->quantized.channel &&
         before->quantized.key == after->quantized.key;
}

static gboolean
are_equal (const Merge *self, const Event *before, const Event *after)
{
  return get_key (before, BY_ALL) == get_key (after, BY_ALL);
}

static gboolean
are_equal_from_end (const Merge *self, const Event *before, const Event *after)
{
  return get_key (before, BY_VALUES) == get_key (after, BY_VALUES) &&
         self->length_ms[OND_MERGE_BEFORE] - before->quantized.ms ==
           self->length_ms[OND_MERGE_AFTER] - after->quantized.ms;
}

/* How many events at the start of both lists, or at their end, are alike. */
static guint
count_alike (const Merge *self,
             const GPtrArray *before,
             const GPtrArray *after,
             AlikeFunc are_alike,
             gboolean from_end)
{
  guint n = 0;

  while (n < MIN (before->len, after->len) &&
         are_alike (
           self,
           get_event (self, OND_MERGE_BEFORE, before->pdata[from_end ? before->len - 1 - n : n]),
           get_event (self, OND_MERGE_AFTER, after->pdata[from_end ? after->len - 1 - n : n])))
    n++;

  return n;
}

static void
link_statements (OndStatement *before, OndStatement *after)
{
  before->later = after;
  after->earlier = before;
}

/* Links the events that keep their place in the sequence, even if their times change. That is all
 * of them after a change of tempo, and those on either side of inserted or deleted time. */
static void
pair_in_sequence (Merge *self)
{
  g_autoptr (GPtrArray) before = list_without_delays (self, OND_MERGE_BEFORE);
  g_autoptr (GPtrArray) after = list_without_delays (self, OND_MERGE_AFTER);
  guint n_first = count_alike (self, before, after, play_same_key, FALSE);
  guint n_last;

  if (n_first < MAX (before->len, after->len))
    n_first = count_alike (self, before, after, are_equal, FALSE);

  n_last = count_alike (self, before, after, are_equal_from_end, TRUE);
  n_last = MIN (n_last, MIN (before->len, after->len) - n_first);

  for (guint i = 0; i < n_first; i++)
    link_statements (before->pdata[i], after->pdata[i]);

  for (guint i = 1; i <= n_last; i++)
    link_statements (before->pdata[before->len - i], after->pdata[after->len - i]);
}

static void
pair_events (Merge *self)
{
  pair_alike (self, OND_MERGE_ORIGINAL, BY_ALL);
  pair_in_sequence (self);

  for (Likeness likeness = 0; likeness < BY_VALUES; likeness++)
    pair_alike (self, OND_MERGE_BEFORE, likeness);

  /* Whatever the last round links has moved. */
  for (guint i = 0; i < count (self, OND_MERGE_AFTER); i++)
    self->events[OND_MERGE_AFTER][i].is_moved = !get_statement (self, OND_MERGE_AFTER, i)->earlier;

  pair_alike (self, OND_MERGE_BEFORE, BY_VALUES);
}

/* The statement of the original that @after came from, or %NULL. */
static const OndStatement *
get_source (const OndStatement *after)
{
  return after->earlier ? after->earlier->earlier : NULL;
}

/* Lists the statements of the original in their order, with the new and moved events among them. */
static GArray *
list_lines (Merge *self)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));
  g_autoptr (GArray) matches = NULL;
  guint64 n_keys = 0;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++) {
    for (guint i = 0; i < count (self, v); i++) {
      OndStatement *statement = get_statement (self, v, i);

      statement->key =
        statement->earlier && !self->events[v][i].is_moved ? statement->earlier->key : ++n_keys;
    }
  }

  matches = ond_block_merge_match (self->block);

  for (guint i = 0; i < matches->len; i++) {
    const OndMergeMatch *match = &g_array_index (matches, OndMergeMatch, i);
    Line line = { match->parts[OND_MERGE_ORIGINAL], match->parts[OND_MERGE_AFTER] };
    const Event *event = line.after ? get_event (self, OND_MERGE_AFTER, line.after)
                                    : get_event (self, OND_MERGE_ORIGINAL, line.original);

    line.ms = event->quantized.ms;
    line.is_delay = event->delay_ms > 0;

    /* An unedited event that the original spells in another way is there already. */
    if (line.original || (event->delay_ms < 0 && !match->parts[OND_MERGE_BEFORE]))
      g_array_append_val (lines, line);
  }

  return lines;
}

/* Gives times to the original's lines that the edited version lacks. They shift along with the
 * event before them, and the last delay before an event, or before the end, leads up to that. */
static void
retime_lines (const Merge *self, GArray *lines)
{
  gint64 limit_ms = self->length_ms[OND_MERGE_AFTER];
  gboolean leads_to_limit = TRUE;
  gint64 shift_ms = 0;

  for (guint i = 0; i < lines->len; i++) {
    Line *line = &g_array_index (lines, Line, i);

    if (line->original && line->after)
      shift_ms = line->ms - get_event (self, OND_MERGE_ORIGINAL, line->original)->quantized.ms;
    else if (line->original)
      line->ms += shift_ms;
    else if (line->ms >= self->length_ms[OND_MERGE_ORIGINAL])
      leads_to_limit = FALSE;
  }

  for (guint i = lines->len; i > 0; i--) {
    Line *line = &g_array_index (lines, Line, i - 1);

    if (line->original && line->after) {
      limit_ms = line->ms;
      leads_to_limit = TRUE;
    } else if (line->original) {
      line->ms = line->is_delay && leads_to_limit ? limit_ms : CLAMP (line->ms, 0, limit_ms);
      leads_to_limit &= !line->is_delay;
    }
  }
}

/* A delay comes before the events at the time at which it ends. */
static int
compare_lines (gconstpointer a, gconstpointer b)
{
  const Line *x = a;
  const Line *y = b;

  return x->ms != y->ms ? (x->ms > y->ms) - (x->ms < y->ms) : y->is_delay - x->is_delay;
}

typedef char DelayText[sizeof "delay 4294967295;"];

static OndStatement
format_delay (DelayText text, gint64 ms)
{
  g_snprintf (text, sizeof (DelayText), "delay %u;", (guint) ms);

  return (OndStatement){ .start = text, .end = text + strlen (text) };
}

/* Writes a delay of @ms in the place of @original, which may be %NULL. */
static void
put_delay (Merge *self, const OndStatement *original, gint64 ms)
{
  DelayText texts[2];
  const OndStatement after = format_delay (texts[0], ms);
  OndStatement before;

  if (!original) {
    ond_text_output_insert (&self->block->out, &after);
  } else if (ms == 0) {
    ond_text_output_remove (&self->block->out, original);
  } else {
    before = format_delay (texts[1], get_event (self, OND_MERGE_ORIGINAL, original)->delay_ms);
    ond_text_output_put_lead (&self->block->out, original);
    ond_block_merge_put (self->block, original, &before, &after);
  }
}

/* The writer gives a note-off the velocity of its note, so only a key shows a real change. */
static void
put_edited (Merge *self, const OndStatement *after)
{
  const gboolean is_changed =
    get_key (get_event (self, OND_MERGE_BEFORE, after->earlier), BY_VALUES) !=
    get_key (get_event (self, OND_MERGE_AFTER, after), BY_VALUES);

  ond_block_merge_put (self->block, get_source (after), after->earlier, is_changed ? after : NULL);
}

/* Whether to keep a statement that the writer has no match for, such as a delay of 0 ms, a note-off
 * that releases nothing, or a loop point that changes nothing. */
static gboolean
keeps_unmatched (const Merge *self, const Event *event)
{
  return event->delay_ms == 0 ||
         (!self->block->options->replaces_events &&
          (event->quantized.kind != OND_QUANTIZED_LOOP ||
           self->loop_keys[OND_MERGE_BEFORE] == self->loop_keys[OND_MERGE_AFTER]));
}

static gboolean
is_written (const Merge *self, const Line *line)
{
  return line->after ||
         (!line->original->later &&
          keeps_unmatched (self, get_event (self, OND_MERGE_ORIGINAL, line->original)));
}

/* An event that moves takes along the comment on its line, and leaves those above it. */
static void
put_event (Merge *self, const Line *line)
{
  OndTextOutput *out = &self->block->out;
  const OndStatement *original = line->original;

  if (original && !is_written (self, line) && !(original->later && original->later->later)) {
    ond_text_output_remove (out, original);
    return;
  }

  if (original)
    ond_text_output_put_lead (out, original);

  if (line->after && get_source (line->after))
    put_edited (self, line->after);
  else if (line->after)
    ond_text_output_insert (out, line->after);
  else if (is_written (self, line))
    ond_block_merge_put (self->block, original, NULL, NULL);
}

void
ond_block_merge_events (OndBlockMerge *block)
{
  Merge self = { .block = block };
  g_autoptr (GArray) lines = NULL;
  gint64 ms = 0;

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    read_events (&self, v);

  if (!block->options->replaces_events)
    pair_events (&self);

  lines = list_lines (&self);
  retime_lines (&self, lines);
  g_array_sort (lines, compare_lines);

  for (guint i = 0; i < lines->len; i++) {
    const Line *line = &g_array_index (lines, Line, i);

    if (line->is_delay || (line->ms > ms && is_written (&self, line))) {
      put_delay (&self, line->is_delay ? line->original : NULL, line->ms - ms);
      ms = line->ms;
    }

    if (!line->is_delay)
      put_event (&self, line);
  }

  if (self.length_ms[OND_MERGE_AFTER] > ms)
    put_delay (&self, NULL, self.length_ms[OND_MERGE_AFTER] - ms);

  for (OndMergeVersion v = 0; v < OND_N_MERGE_VERSIONS; v++)
    g_free (self.events[v]);
}
