/* ond-text-output.h: builds edited EAU-Text from the statements of the original and new ones.
 *
 * What is copied from the original keeps its layout. What is new takes the layout of its
 * neighbours.
 */

#pragma once

#include "codecs/eau-text/ond-text-outline.h"

/* Spaces from the original, and then @n_steps more levels. */
typedef struct {
  const char *spaces;
  gsize size;
  guint n_steps;
} OndIndent;

/* Where the statements of one block are written. A nested block has a copy. */
typedef struct {
  GString *text;
  const char *line_end;     /* The original's first line ending. */
  OndIndent step;           /* The original's first indentation. */
  gboolean has_blank_lines; /* Whether the original has any. */
  OndIndent outer;          /* That of the block's own line. */
  OndIndent indent;         /* That of the nearest statement in the block. */
} OndTextOutput;

/* Takes its habits from @file, which must outlive it. The caller frees the text. */
OndTextOutput ond_text_output_new (const OndStatement *file);

/* Copies @block up to its first statement, and returns the output for its statements. */
OndTextOutput ond_text_output_open (const OndTextOutput *self,
                                    const OndStatement *block,
                                    const OndOutline *outline);
/* Copies the rest of the block, after its statements. */
void ond_text_output_close (OndTextOutput *self, const OndOutline *outline);

/* A statement of the original is copied in this order: its lead, the start of its line, its own
 * text, and the rest of its line. */
void ond_text_output_put_lead (OndTextOutput *self, const OndStatement *original);
void ond_text_output_begin_line (OndTextOutput *self, const OndStatement *original);
void ond_text_output_copy (OndTextOutput *self, const char *start, const char *end);

/* Writes the own text of @original, changed as the writer's statement changed from @before to
 * @after. Neither is a block, and @before may be %NULL. */
void ond_text_output_put_values (OndTextOutput *self,
                                 const OndStatement *original,
                                 const OndStatement *before,
                                 const OndStatement *after);
/* Writes the start of the line of @original, and @after in the place of its own text. */
void ond_text_output_replace (OndTextOutput *self,
                              const OndStatement *original,
                              const OndStatement *after);

/* Writes only the comments of a statement that is deleted, including those in its lead. */
void ond_text_output_remove (OndTextOutput *self, const OndStatement *original);
/* Writes one of the writer's statements, without the defaults that it has marked. */
void ond_text_output_insert (OndTextOutput *self, const OndStatement *after);

/* Writes the comments in a range of the original, apart from annotations. Each ends its line. */
void ond_text_output_put_comments (OndTextOutput *self, const char *start, const char *end);
