#include "codecs/eau-text/ond-text-output.h"

#include "codecs/eau-text/ond-text-annotations.h"

#include <string.h>

enum {
  MAX_INLINE_SIZE = 600 /* A longer block gets lines of its own, even among one-line blocks. */
};

/* The indentation of @line. The text must end with a zero byte. */
static OndIndent
get_indent (const char *line)
{
  return (OndIndent){ line, strspn (line, " \t") };
}

static const char *
get_line_end (const char *line, const char *next)
{
  if (next[-1] == '\r')
    return "\r";

  return next[-1] == '\n' && next - line > 1 && next[-2] == '\r' ? "\r\n" : "\n";
}

OndTextOutput
ond_text_output_new (const OndStatement *file)
{
  OndTextOutput self = { .text = g_string_new (NULL), .line_end = "\n" };
  const char *next;

  for (const char *line = file->start; (next = ond_text_find_next_line (line, file->end));
       line = next) {
    const OndIndent indent = get_indent (line);
    const char first = line[indent.size];

    if (line == file->start)
      self.line_end = get_line_end (line, next);

    if (first == '\r' || first == '\n')
      self.has_blank_lines = TRUE;
    else if (self.step.size == 0 && first != '#')
      self.step = indent;
  }

  if (self.step.size == 0)
    self.step = get_indent ("  ");

  return self;
}

static gboolean
is_at_line_start (const OndTextOutput *self)
{
  const char *end = self->text->str + self->text->len;

  return self->text->len == 0 || ond_text_find_next_line (g_utf8_prev_char (end), end);
}

/* Ends the line as the line before it ends, since a file may mix its line endings. */
static void
put_line_end (OndTextOutput *self)
{
  const char *start = self->text->str;
  const char *at = start + self->text->len;

  while (at > start && at[-1] != '\n' && at[-1] != '\r')
    at--;

  g_string_append (self->text, at > start ? get_line_end (start, at) : self->line_end);
}

static void
finish_line (OndTextOutput *self)
{
  if (!is_at_line_start (self))
    put_line_end (self);
}

static void
put_indent (OndTextOutput *self, OndIndent indent)
{
  if (indent.size > 0)
    ond_text_output_copy (self, indent.spaces, indent.spaces + indent.size);

  for (guint i = 0; i < indent.n_steps; i++)
    ond_text_output_copy (self, self->step.spaces, self->step.spaces + self->step.size);
}

/* Writes what goes before a statement or a comment: the indentation, or a space within a line. */
static void
put_separator (OndTextOutput *self, OndIndent indent)
{
  if (is_at_line_start (self))
    put_indent (self, indent);
  else
    g_string_append_c (self->text, ' ');
}

/* The loop point of EAU 1 closes a block, so it lines up with that and not with the events. */
static gboolean
is_closing (const OndStatement *statement)
{
  return *statement->start == '}';
}

static void
follow_indent (OndTextOutput *self, const OndStatement *original)
{
  if (original->starts_line && !is_closing (original))
    self->indent = get_indent (original->line);
}

void
ond_text_output_copy (OndTextOutput *self, const char *start, const char *end)
{
  g_string_append_len (self->text, start, end - start);
}

OndTextOutput
ond_text_output_open (const OndTextOutput *self,
                      const OndStatement *block,
                      const OndOutline *outline)
{
  OndTextOutput inner = *self;

  inner.outer = self->indent;
  inner.indent.n_steps += block->body > block->start;

  for (guint i = outline->statements->len; i > 0; i--)
    follow_indent (&inner, ond_outline_get (outline, i - 1));

  ond_text_output_copy (&inner, block->start, outline->head_end);

  return inner;
}

void
ond_text_output_close (OndTextOutput *self, const OndOutline *outline)
{
  ond_text_output_put_lead (self, &outline->tail);
  ond_text_output_begin_line (self, &outline->tail);
  ond_text_output_copy (self, outline->tail.start, outline->tail.end);
}

void
ond_text_output_put_lead (OndTextOutput *self, const OndStatement *original)
{
  if (original->starts_line)
    finish_line (self);

  ond_text_output_copy (self, original->lead, original->line);
}

void
ond_text_output_begin_line (OndTextOutput *self, const OndStatement *original)
{
  follow_indent (self, original);

  if (original->starts_line)
    finish_line (self);

  if (!original->starts_line && is_at_line_start (self))
    put_indent (self, is_closing (original) ? self->outer : self->indent);
  else
    ond_text_output_copy (self, original->line, original->start);
}

void
ond_text_output_put_comments (OndTextOutput *self, const char *start, const char *end)
{
  for (OndLexer in = ond_lexer_for_text (start, end);; ond_lexer_advance (&in)) {
    const char *cursor = in.gap;
    OndLexer comment;

    while (ond_lexer_next_comment (&in, &cursor, &comment)) {
      const char *annotation_end = ond_text_find_annotation_end (comment);
      const char *from = annotation_end
                           ? memchr (annotation_end, '#', (gsize) (cursor - annotation_end))
                           : comment.text - 1;

      if (from) {
        put_separator (self, self->indent);
        ond_text_output_copy (self, from, cursor);
        put_line_end (self);
      }
    }

    if (in.token.kind == OND_TOKEN_END)
      return;
  }
}

void
ond_text_output_remove (OndTextOutput *self, const OndStatement *original)
{
  /* Blank lines that only set a block apart go with it. */
  if ((!original->body && !is_closing (original)) ||
      memchr (original->lead, '#', (gsize) (original->line - original->lead)))
    ond_text_output_put_lead (self, original);

  follow_indent (self, original);
  ond_text_output_put_comments (self, original->start, original->next);

  if (original->next > original->end)
    finish_line (self);
}

static void put_new_line (OndTextOutput *self, const OndStatement *after, gboolean is_inline);

static void
put_new_loop (OndTextOutput *self, gboolean is_inline)
{
  g_string_append_c (self->text, '}');

  if (!is_inline)
    put_line_end (self);

  if (!is_inline && self->has_blank_lines && self->outer.size + self->outer.n_steps == 0)
    put_line_end (self);

  put_separator (self, self->outer);
  g_string_append (self->text, "events {");
}

static void
put_new_block (OndTextOutput *self, const OndStatement *after, gboolean is_inline)
{
  g_auto (OndOutline) outline = ond_outline_new (after);
  OndTextOutput inner = *self;

  inner.outer = self->indent;
  inner.indent.n_steps++;
  ond_text_output_copy (self, after->start, after->body);

  for (guint i = 0; i < outline.statements->len; i++) {
    if (!ond_outline_get (&outline, i)->is_default)
      put_new_line (&inner, ond_outline_get (&outline, i), is_inline);
  }

  put_separator (self, self->indent);
  g_string_append_c (self->text, '}');
}

static void
put_new_text (OndTextOutput *self, const OndStatement *after, gboolean is_inline)
{
  if (is_closing (after))
    put_new_loop (self, is_inline);
  else if (after->body)
    put_new_block (self, after, is_inline);
  else
    ond_text_output_copy (self, after->start, after->end);
}

static void
put_new_line (OndTextOutput *self, const OndStatement *after, gboolean is_inline)
{
  if (!is_inline)
    finish_line (self);

  if (!is_inline && after->lead < after->line && self->has_blank_lines && self->text->len > 0)
    put_line_end (self);

  put_separator (self, is_closing (after) ? self->outer : self->indent);
  put_new_text (self, after, is_inline);

  if (!is_inline)
    put_line_end (self);
}

/* An annotation runs to the end of its line, so nothing that may hold one is written inline. */
static gboolean
fits_inline (const OndStatement *after)
{
  const gsize size = (gsize) (after->end - after->start);

  return after->body
           ? size <= MAX_INLINE_SIZE && !g_strstr_len (after->start, (gssize) size, "#ondine")
           : *after->start != '#';
}

void
ond_text_output_insert (OndTextOutput *self, const OndStatement *after)
{
  put_new_line (self, after, !is_at_line_start (self) && fits_inline (after));
}

void
ond_text_output_replace (OndTextOutput *self,
                         const OndStatement *original,
                         const OndStatement *after)
{
  follow_indent (self, original);
  ond_text_output_put_comments (self, original->start, original->end);
  ond_text_output_begin_line (self, original);
  put_new_text (self, after, !original->starts_line && fits_inline (after));
}
