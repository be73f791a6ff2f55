/* The statements of a `chdr` block, which may come in any order. */

#include "codecs/eau-text/ond-text-annotations.h"

#include <glib/gi18n.h>
#include <string.h>

enum {
  MAX_NAME_SIZE = 4096 /* In bytes. Far more than EAU holds, but small enough to display. */
};

typedef enum {
  STATEMENT_ID,
  STATEMENT_NAME,
  STATEMENT_TRIM,
  STATEMENT_PAN,
  STATEMENT_MODE,
  STATEMENT_CONFIG,
  STATEMENT_POST,
} Statement;

typedef struct {
  OndTextParser *parser;
  OndChannel *channel;
  GPtrArray *post;
  GByteArray *extra;
  guint seen;      /* A bit for each Statement. */
  guint8 code;     /* The code of the mode. */
  OndLexer config; /* Where the mode config starts. */
  gboolean has_read_config;
} ChannelReader;

gboolean
ond_text_read_name (OndTextParser *parser, char **name, GError **error)
{
  g_autofree char *text = ond_text_read_string (&parser->in, error);
  const char *end;

  if (!text)
    return FALSE;

  if (strlen (text) > MAX_NAME_SIZE) {
    g_utf8_validate (text, MAX_NAME_SIZE, &end);
    text[end - text] = '\0';
    ond_report_add (parser->reading.report, OND_REPORT_DROPPED, 1, _ ("A name was cut to %d bytes"),
                    MAX_NAME_SIZE);
  }

  ond_name_set (name, text);

  return TRUE;
}

static gboolean
read_config (ChannelReader *self, guint8 code, GError **error)
{
  g_autoptr (OndModule) mode = ond_text_read_mode (self->parser, code, error);

  if (!mode)
    return FALSE;

  ond_channel_set_mode (self->channel, mode);
  self->has_read_config = TRUE;

  return TRUE;
}

/* Skips a config. Returns %FALSE at a brace inside a wave, which the config's reader will report.
 */
static gboolean
skip_config (OndLexer *in)
{
  guint depth = ond_lexer_accept (in, OND_TOKEN_OPEN);
  const OndTokenKind last = depth > 0 ? OND_TOKEN_CLOSE : OND_TOKEN_SEMICOLON;

  for (; in->token.kind != OND_TOKEN_END; ond_lexer_advance (in)) {
    if (in->token.kind == last && depth <= 1)
      return ond_lexer_accept (in, last);

    if (in->token.kind == OND_TOKEN_OPEN && depth++ != 1)
      return FALSE;

    depth -= in->token.kind == OND_TOKEN_CLOSE && depth > 0;
  }

  return FALSE;
}

/* A config that comes before its `mode` is skipped, and read at the end of the channel. A kit is
 * recognized by its first word and read at once, because otherwise each level of nesting would
 * be skipped again by every level above it. */
static gboolean
begin_config (ChannelReader *self, GError **error)
{
  OndLexer *in = &self->parser->in;
  OndLexer ahead = *in;
  const OndModuleType *kit =
    ond_module_type_for_kind (self->parser->reading.revision, OND_ROLE_MODE, OND_KIND_DRUM);

  self->config = *in;

  if (self->seen & 1U << STATEMENT_MODE)
    return read_config (self, self->code, error);

  if (ond_lexer_accept (&ahead, OND_TOKEN_OPEN) &&
      ond_token_is (&ahead.token, kit->fields->keyword))
    return read_config (self, kit->code, error);

  if (skip_config (in))
    return TRUE;

  *in = self->config;

  return read_config (self, self->code, error);
}

static gboolean
finish_mode (ChannelReader *self, GError **error)
{
  const OndLexer after = self->parser->in;
  g_autoptr (OndModule) bare = NULL;

  if (self->has_read_config && self->channel->mode->code == self->code)
    return TRUE;

  if (self->seen & 1U << STATEMENT_CONFIG) {
    self->parser->in = self->config;

    if (!read_config (self, self->code, error))
      return FALSE;

    self->parser->in = after;
    return TRUE;
  }

  bare = ond_module_new_for_code (self->parser->reading.revision, OND_ROLE_MODE, self->code);
  bare->n_stored = 0;
  ond_channel_set_mode (self->channel, bare);

  return TRUE;
}

static gboolean
read_value (ChannelReader *self, Statement statement, GError **error)
{
  OndLexer *in = &self->parser->in;

  if (statement == STATEMENT_NAME)
    return ond_text_read_name (self->parser, &self->channel->name, error);

  if (statement == STATEMENT_MODE)
    return ond_text_read_code (self->parser, OND_ROLE_MODE, &self->code, error);

  if (statement == STATEMENT_ID)
    return ond_text_read_u8 (in, &self->channel->id, error);

  return ond_text_read_u8 (
    in, statement == STATEMENT_TRIM ? &self->channel->trim : &self->channel->pan, error);
}

static gboolean
read_statement (gpointer data, GError **error)
{
  static const char *const keywords[] = {
    "chid", "name", "trim", "pan", "mode", "modecfg", "post"
  };
  ChannelReader *self = data;
  OndLexer *in = &self->parser->in;
  const OndToken keyword = in->token;
  guint statement;

  if (!ond_text_read_keyword (in, keywords, G_N_ELEMENTS (keywords), &statement, error) ||
      !ond_text_mark_once (in, &keyword, statement, &self->seen, error))
    return FALSE;

  if (statement == STATEMENT_CONFIG)
    return begin_config (self, error);

  if (statement == STATEMENT_POST)
    return ond_text_read_chain (self->parser, OND_ROLE_STAGE, self->post, error);

  return read_value (self, statement, error) && ond_lexer_end_statement (in, error);
}

static gboolean
read_annotation (OndLexer *in, gpointer data)
{
  return ond_text_read_bytes_annotation (in, OND_TEXT_EXTRA_KEYWORD, data);
}

static void
read_gap (gpointer data)
{
  ChannelReader *self = data;

  if (self->parser->reading.revision == OND_REVISION_1)
    ond_text_read_annotations (self->parser, read_annotation, &self->extra);
}

OndChannel *
ond_text_read_channel (OndTextParser *parser, GError **error)
{
  g_autoptr (OndChannel) channel = ond_channel_new (parser->reading.revision, 0);
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  ChannelReader self = {
    .parser = parser, .channel = channel, .post = post, .code = channel->mode->code
  };
  const gboolean is_whole =
    ond_text_count_part (parser, error) &&
    ond_lexer_read_block (&parser->in, read_statement, read_gap, &self, error) &&
    finish_mode (&self, error);

  ond_text_take_bytes (&self.extra, &channel->extra);
  ond_channel_set_post (channel, post);

  return is_whole ? g_steal_pointer (&channel) : NULL;
}
