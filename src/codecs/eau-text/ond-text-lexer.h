/* ond-text-lexer.h: splits EAU-Text into tokens, and reports errors with a line and a column. */

#pragma once

#include "model/ond-error.h"

typedef enum {
  OND_TOKEN_END,
  OND_TOKEN_WORD,        /* A keyword, a number, or any other run of characters. */
  OND_TOKEN_STRING,      /* Including its quotes. */
  OND_TOKEN_OPEN_STRING, /* A string with no closing quote on its line. */
  OND_TOKEN_DOTS,
  OND_TOKEN_OPEN = '{',
  OND_TOKEN_CLOSE = '}',
  OND_TOKEN_SEMICOLON = ';',
  OND_TOKEN_EQUALS = '=',
  OND_TOKEN_PLUS = '+',
  OND_TOKEN_STAR = '*',
} OndTokenKind;

typedef struct {
  OndTokenKind kind;
  const char *start;
  const char *end;
} OndToken;

/* The lexer borrows the text. Copy the struct to look ahead or to return to a position. */
typedef struct {
  const char *text;
  const char *end;
  OndToken token;   /* The current token, which is not yet consumed. */
  const char *gap;  /* Where the spaces and comments before @token start. */
  guint n_comments; /* The number of comments before @token. */
} OndLexer;

/* @text is valid UTF-8. */
OndLexer ond_lexer_for_text (const char *text, const char *end);
OndLexer ond_lexer_for_bytes (GBytes *utf8);

void ond_lexer_advance (OndLexer *self);

/* Returns where the line after the one at @at starts, or %NULL if no line ends before @end. */
const char *ond_text_find_next_line (const char *at, const char *end);

/* Whether @token matches the lower-case @keyword, ignoring case. */
gboolean ond_token_is (const OndToken *token, const char *keyword);

/* These consume the current token if it matches, and return whether it did. */
gboolean ond_lexer_accept (OndLexer *self, OndTokenKind kind);
gboolean ond_lexer_accept_word (OndLexer *self, const char *keyword);

/* Finds the next comment between *@cursor, which starts at the gap, and the current token.
 * Advances *@cursor past it, and sets @comment to a lexer for the text after its '#'. */
gboolean ond_lexer_next_comment (const OndLexer *self, const char **cursor, OndLexer *comment);

/* These set an error that starts with a line and a column, and return %FALSE. */
gboolean ond_lexer_fail (const OndLexer *self,
                         const char *place,
                         GError **error,
                         OndError code,
                         const char *format,
                         ...) G_GNUC_PRINTF (5, 6);
/* @wanted is a translated noun phrase for what was expected instead of the current token. */
gboolean ond_lexer_fail_expecting (const OndLexer *self, const char *wanted, GError **error);

gboolean ond_lexer_end_statement (OndLexer *self, GError **error);

/* Reads the statement that starts at the current token. */
typedef gboolean (*OndStatementFunc) (gpointer data, GError **error);
/* Is called before each statement and before the end of the block, to read the comments there. */
typedef void (*OndGapFunc) (gpointer data);

/* Reads `{ STATEMENTS }`. @read_gap may be %NULL. */
gboolean ond_lexer_read_block (OndLexer *self,
                               OndStatementFunc read_statement,
                               OndGapFunc read_gap,
                               gpointer data,
                               GError **error);
/* Reads statements up to the end of the text. */
gboolean ond_lexer_read_all (OndLexer *self,
                             OndStatementFunc read_statement,
                             OndGapFunc read_gap,
                             gpointer data,
                             GError **error);
