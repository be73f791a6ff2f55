/* ond-text-lexer.h: cuts EAU-Text into tokens, and says where it goes wrong. */

#pragma once

#include "model/ond-error.h"

typedef enum {
  OND_TOKEN_END,
  OND_TOKEN_WORD,        /* A keyword or a number, or a mistake. */
  OND_TOKEN_STRING,      /* With its quotes. */
  OND_TOKEN_OPEN_STRING, /* One whose line ends before it does. */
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

/* Plain data that borrows the text, so a copy is a bookmark. */
typedef struct {
  const char *text;
  const char *end;
  OndToken token;   /* The next one to be dealt with. */
  const char *gap;  /* Where the spaces and comments before @token start. */
  guint n_comments; /* Up to @token. */
} OndLexer;

/* @text is valid UTF-8. */
OndLexer ond_lexer_for_text (const char *text, const char *end);
OndLexer ond_lexer_for_bytes (GBytes *utf8);

void ond_lexer_advance (OndLexer *self);

/* Whether @token is @keyword, which is in lower case, in any case. */
gboolean ond_token_is (const OndToken *token, const char *keyword);

/* Each steps over the token if it is the one given. */
gboolean ond_lexer_accept (OndLexer *self, OndTokenKind kind);
gboolean ond_lexer_accept_word (OndLexer *self, const char *keyword);

/* Steps @cursor, which starts at the gap, over the next comment before the
 * token, and points @comment at what follows its '#'. */
gboolean ond_lexer_next_comment (const OndLexer *self, const char **cursor, OndLexer *comment);

/* These set an error that starts with a line and a column, and return %FALSE. */
gboolean ond_lexer_fail (const OndLexer *self,
                         const char *place,
                         GError **error,
                         OndError code,
                         const char *format,
                         ...) G_GNUC_PRINTF (5, 6);
/* @wanted is a translated noun phrase for what should stand in the token's place. */
gboolean ond_lexer_fail_expecting (const OndLexer *self, const char *wanted, GError **error);

gboolean ond_lexer_end_statement (OndLexer *self, GError **error);

/* Reads one statement, whose first token is the lexer's. */
typedef gboolean (*OndStatementFunc) (gpointer data, GError **error);
/* Is shown the gap before each statement, and the one before the end of the block. */
typedef void (*OndGapFunc) (gpointer data);

/* Reads `{ STATEMENTS }`. @read_gap may be %NULL. */
gboolean ond_lexer_read_block (OndLexer *self,
                               OndStatementFunc read_statement,
                               OndGapFunc read_gap,
                               gpointer data,
                               GError **error);
/* The same for statements that run to the end of the text. */
gboolean ond_lexer_read_all (OndLexer *self,
                             OndStatementFunc read_statement,
                             OndGapFunc read_gap,
                             gpointer data,
                             GError **error);
