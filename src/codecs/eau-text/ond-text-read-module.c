/* Mode configs, post stages and wave commands, read as their types describe, and the drums of a
 * kit. */

#include "codecs/eau-text/ond-text-statements.h"

#include <glib/gi18n.h>

enum {
  MAX_KEYWORDS = 32, /* A bit for each must fit a guint. No type has as many fields, and no role as
                        many types. */
  MAX_NIBBLE = 0x0f,
  MAX_STAGE_SIZE = G_MAXUINT8,
  MAX_HARMONICS = G_MAXUINT8,
  LEVEL_SIZE = 2,
};

typedef enum {
  DRUM_KEY,
  DRUM_NAME,
  DRUM_TRIM,
  DRUM_PAN,
  DRUM_SONG,
} DrumStatement;

typedef struct {
  OndTextParser *parser;
  OndDrum *drum;
  guint seen; /* A bit for each DrumStatement. */
} DrumReader;

typedef struct {
  OndTextParser *parser;
  OndModule *mode;
  GPtrArray *drums;
  guint seen; /* A bit for each field. */
} ModeReader;

typedef struct {
  OndTextParser *parser;
  OndRole role;
  GPtrArray *chain;
} ChainReader;

const char *const ond_text_shapes[OND_N_SHAPES] = { "sine", "square", "saw", "triangle" };

static gboolean
read_drum_song (DrumReader *self, GError **error)
{
  g_autoptr (OndSong) song = NULL;

  self->parser->reading.depth++;
  song = ond_text_read_song (self->parser, error);
  self->parser->reading.depth--;

  if (song)
    ond_drum_set_song (self->drum, song);

  return song != NULL;
}

static gboolean
read_drum_value (DrumReader *self, DrumStatement statement, GError **error)
{
  OndLexer *in = &self->parser->in;

  if (statement == DRUM_NAME)
    return ond_text_read_name (self->parser, &self->drum->name, error);

  if (statement == DRUM_TRIM)
    return ond_text_read_u8 (in, &self->drum->trim[OND_SOFT], error) &&
           ond_text_read_u8 (in, &self->drum->trim[OND_HARD], error);

  return ond_text_read_u8 (in, statement == DRUM_KEY ? &self->drum->key : &self->drum->pan, error);
}

static gboolean
read_drum_statement (gpointer data, GError **error)
{
  static const char *const keywords[] = { "noteid", "name", "trim", "pan", "serial" };
  DrumReader *self = data;
  OndLexer *in = &self->parser->in;
  const OndToken keyword = in->token;
  guint statement;

  if (!ond_text_read_keyword (in, keywords, G_N_ELEMENTS (keywords), &statement, error) ||
      !ond_text_mark_once (in, &keyword, statement, &self->seen, error))
    return FALSE;

  if (statement == DRUM_SONG)
    return read_drum_song (self, error);

  return read_drum_value (self, statement, error) && ond_lexer_end_statement (in, error);
}

static gboolean
read_drum (ModeReader *self, const OndToken *keyword, GError **error)
{
  g_autoptr (OndSong) silence = ond_song_new (self->parser->reading.revision);
  OndLexer *in = &self->parser->in;
  DrumReader reader = { .parser = self->parser };

  if (self->parser->reading.depth == OND_MAX_NESTING)
    return ond_lexer_fail (in, keyword->start, error, OND_ERROR_LIMIT,
                           _ ("drums are nested past the limit of %d deep"), OND_MAX_NESTING);

  if (self->drums->len > G_MAXUINT8)
    return ond_lexer_fail (in, keyword->start, error, OND_ERROR_LIMIT,
                           _ ("a kit has more drums than the 256 that can be told apart"));

  reader.drum = ond_drum_new (0, silence);
  g_ptr_array_add (self->drums, reader.drum);

  return ond_text_count_part (self->parser, error) &&
         ond_lexer_read_block (in, read_drum_statement, NULL, &reader, error);
}

static gboolean
read_levels (OndLexer *in, OndModule *module, const OndField *field, GError **error)
{
  const guint max_levels =
    field->type == OND_FIELD_COUNTED_LEVELS ? MAX_HARMONICS : MAX_STAGE_SIZE / LEVEL_SIZE;
  const char *place = in->token.start;
  g_autoptr (GByteArray) bytes = g_byte_array_new ();
  guint16 levels[MAX_HARMONICS] = { 0 };

  if (!ond_text_read_hex (in, (gsize) max_levels * LEVEL_SIZE, bytes, error))
    return FALSE;

  if (bytes->len % LEVEL_SIZE != 0)
    return ond_lexer_fail (in, place, error, OND_ERROR_DAMAGED,
                           _ ("each level takes four hex digits"));

  for (guint i = 0; i < bytes->len; i += LEVEL_SIZE)
    levels[i / LEVEL_SIZE] = (guint16) (bytes->data[i] << 8 | bytes->data[i + 1]);

  ond_module_set_levels (module, field->param, levels, bytes->len / LEVEL_SIZE);

  return TRUE;
}

static gboolean
read_number (OndLexer *in, OndModule *module, const OndField *field, GError **error)
{
  guint32 maximum = field->type == OND_FIELD_U16 ? G_MAXUINT16 : G_MAXUINT8;
  guint32 number;
  guint8 shape;

  if (field->unit == OND_UNIT_FM_RATE)
    maximum = OND_FM_RATE_IN_BEATS - 1;
  else if (field->type == OND_FIELD_HIGH_NIBBLE || field->type == OND_FIELD_LOW_NIBBLE)
    maximum = MAX_NIBBLE;

  if (field->unit == OND_UNIT_SHAPE) {
    if (!ond_text_read_named_u8 (in, ond_text_shapes, OND_N_SHAPES, &shape, error))
      return FALSE;

    number = shape;
  } else if (module->type->revision == OND_REVISION_2 && ond_text_is_fixed_point (field)) {
    if (!ond_text_read_fixed (in, maximum, &number, error))
      return FALSE;
  } else if (!ond_text_read_number (in, 0, maximum, &number, error)) {
    return FALSE;
  }

  ond_module_set_number (module, field->param, (guint16) number);

  return TRUE;
}

static gboolean
read_unused_sustain (OndTextParser *parser, OndEnvelope *envelope, GError **error)
{
  guint32 index = parser->unused_sustain;

  if (ond_lexer_accept_word (&parser->in, OND_TEXT_NO_SUSTAIN) &&
      !ond_text_read_number (&parser->in, 0, MAX_NIBBLE, &index, error))
    return FALSE;

  envelope->sustain = (guint8) index;

  return TRUE;
}

/* In EAU 2, `zero` is the envelope that has neither an initial value nor points. */
static gboolean
read_envelope (OndTextParser *parser, OndModule *module, const OndField *field, GError **error)
{
  OndLexer *in = &parser->in;
  const gboolean is_2 = parser->reading.revision == OND_REVISION_2;
  OndEnvelope envelope = { 0 };

  if (is_2 && ond_lexer_accept_word (in, "zero")) {
    envelope.has_velocity = ond_lexer_accept (in, OND_TOKEN_DOTS);

    if (envelope.has_velocity && !ond_lexer_accept_word (in, "zero"))
      return ond_lexer_fail_expecting (in, "“zero”", error);
  } else if (!ond_text_read_envelope (in, &envelope, error)) {
    return FALSE;
  }

  if (is_2 && !envelope.is_default && !envelope.has_sustain &&
      !read_unused_sustain (parser, &envelope, error))
    return FALSE;

  ond_module_set_envelope (module, field->param, &envelope);

  return TRUE;
}

static gboolean
read_field (OndTextParser *parser, OndModule *module, const OndField *field, GError **error)
{
  g_autoptr (GPtrArray) commands = NULL;

  if (ond_field_is_number (field))
    return read_number (&parser->in, module, field, error);

  if (ond_field_is_levels (field))
    return read_levels (&parser->in, module, field, error);

  if (field->type == OND_FIELD_ENVELOPE)
    return read_envelope (parser, module, field, error);

  commands = ond_module_list_new ();

  if (!ond_text_read_chain (parser, OND_ROLE_WAVE, commands, error))
    return FALSE;

  ond_module_set_list (module, field->param, commands);

  return TRUE;
}

static gboolean
read_mode_statement (gpointer data, GError **error)
{
  ModeReader *self = data;
  OndLexer *in = &self->parser->in;
  const OndToken keyword = in->token;
  const OndModuleType *type = self->mode->type;
  const OndField *rate = ond_module_type_get_field (type, OND_PARAM_FM_RATE);
  const char *keywords[MAX_KEYWORDS];
  const OndField *field;
  guint index;

  if (type->n_fields == 0)
    return ond_lexer_fail (in, keyword.start, error, OND_ERROR_DAMAGED,
                           _ ("mode %u has no fields, so its “modecfg” must be a hex dump"),
                           self->mode->code);

  for (guint i = 0; i < type->n_fields; i++)
    keywords[i] = type->fields[i].keyword;

  keywords[type->n_fields] = OND_TEXT_ABSOLUTE_RATE;

  if (!ond_text_read_keyword (in, keywords, type->n_fields + (rate ? 1 : 0), &index, error))
    return FALSE;

  field = index < type->n_fields || !rate ? &type->fields[index] : rate;

  if (field->type == OND_FIELD_DRUMS)
    return read_drum (self, &keyword, error);

  if (!ond_text_mark_once (in, &keyword, (guint) (field - type->fields), &self->seen, error) ||
      !read_field (self->parser, self->mode, field, error))
    return FALSE;

  if (index == type->n_fields)
    ond_module_set_number (self->mode, field->param,
                           ond_module_get_number (self->mode, field->param) | OND_FM_RATE_IN_BEATS);

  return field->type == OND_FIELD_WAVE || ond_lexer_end_statement (in, error);
}

/* Reads a hex dump and its semicolon. The bytes are decoded as in a binary file. */
static OndModule *
read_dump (OndTextParser *parser, OndRole role, guint8 code, GError **error)
{
  const gsize max_size = role == OND_ROLE_MODE ? OND_MAX_CONFIG_SIZE : MAX_STAGE_SIZE;
  const char *place = parser->in.token.start;
  g_autoptr (GByteArray) bytes = g_byte_array_sized_new (1);
  g_autoptr (GError) cause = NULL;
  OndByteReader in;
  OndModule *module;

  if (!ond_text_read_hex (&parser->in, max_size, bytes, error) ||
      !ond_lexer_end_statement (&parser->in, error))
    return NULL;

  in = (OndByteReader){ .file = bytes->data, .end = bytes->len };
  module = ond_eau_read_module (&parser->reading, &in, role, code, &cause);

  if (!module)
    ond_lexer_fail (
      &parser->in, place, error, (OndError) cause->code,
      /* Translators: the placeholder is such as "at byte 3: an envelope is cut off". */
      _ ("in this hex dump, %s"), cause->message);

  return module;
}

/* An EAU 2 config is stored up to the last field that the text gives. */
static void
finish_config_2 (OndModule *mode, guint seen)
{
  const OndModuleType *type = mode->type;

  for (guint i = 0; i < type->n_fields; i++) {
    if (type->fields[i].default_from != OND_PARAM_NONE && !(seen & 1U << i))
      ond_module_set_number (mode, type->fields[i].param,
                             ond_module_get_number (mode, type->fields[i].default_from));
  }

  mode->n_stored = seen ? g_bit_storage (seen) : 0;
}

OndModule *
ond_text_read_mode (OndTextParser *parser, guint8 code, GError **error)
{
  g_autoptr (OndModule) mode = NULL;
  g_autoptr (GPtrArray) drums = NULL;
  ModeReader reader = { .parser = parser };

  if (parser->in.token.kind != OND_TOKEN_OPEN)
    return read_dump (parser, OND_ROLE_MODE, code, error);

  reader.mode = mode = ond_module_new_for_code (parser->reading.revision, OND_ROLE_MODE, code);
  reader.drums = drums = ond_drum_list_new ();

  if (!ond_lexer_read_block (&parser->in, read_mode_statement, NULL, &reader, error))
    return NULL;

  if (parser->reading.revision == OND_REVISION_2)
    finish_config_2 (mode, reader.seen);

  if (drums->len > 0)
    ond_module_set_list (mode, OND_PARAM_DRUMS, drums);

  return g_steal_pointer (&mode);
}

gboolean
ond_text_read_code (OndTextParser *parser, OndRole role, guint8 *code, GError **error)
{
  /* The known codes of a role run without a gap. Code 0 ends a wave. */
  const guint8 first = role == OND_ROLE_WAVE;
  const char *names[MAX_KEYWORDS];
  guint n_names = 0;
  guint index;

  for (; n_names < MAX_KEYWORDS; n_names++) {
    const OndModuleType *type =
      ond_module_type_for_code (parser->reading.revision, role, (guint8) (first + n_names));

    if (type->kind == OND_KIND_UNKNOWN)
      break;

    names[n_names] = type->keyword;
  }

  if (role != OND_ROLE_WAVE)
    return ond_text_read_named_u8 (&parser->in, names, n_names, code, error);

  if (!ond_text_read_keyword (&parser->in, names, n_names, &index, error))
    return FALSE;

  *code = (guint8) (first + index);

  return TRUE;
}

/* Reads a stage or a wave command. Trailing values may be left out, and then take their defaults.
 * A binary file can leave them out too, but only from a stage. */
static OndModule *
read_step (OndTextParser *parser, OndRole role, GError **error)
{
  OndLexer *in = &parser->in;
  const gboolean is_numbered = g_ascii_isdigit (*in->token.start);
  g_autoptr (OndModule) step = NULL;
  guint n_given = 0;
  guint8 code;

  if (!ond_text_read_code (parser, role, &code, error))
    return NULL;

  step = ond_module_new_for_code (parser->reading.revision, role, code);

  if (role == OND_ROLE_STAGE && (is_numbered || step->type->n_fields == 0))
    return read_dump (parser, role, code, error);

  for (; n_given < step->type->n_fields && in->token.kind == OND_TOKEN_WORD; n_given++) {
    if (!read_field (parser, step, &step->type->fields[n_given], error))
      return NULL;
  }

  if (role == OND_ROLE_STAGE)
    step->n_stored = n_given;

  if (!ond_text_count_part (parser, error) || !ond_lexer_end_statement (in, error))
    return NULL;

  return g_steal_pointer (&step);
}

static gboolean
read_chain_statement (gpointer data, GError **error)
{
  ChainReader *self = data;
  const OndLexer *in = &self->parser->in;
  OndModule *step;

  if (self->chain->len == OND_MAX_CHAIN_LENGTH)
    return ond_lexer_fail (in, in->token.start, error, OND_ERROR_LIMIT,
                           self->role == OND_ROLE_WAVE
                             ? _ ("a wave is past the limit of %d commands")
                             : _ ("a post chain is past the limit of %d stages"),
                           OND_MAX_CHAIN_LENGTH);

  step = read_step (self->parser, self->role, error);

  if (step)
    g_ptr_array_add (self->chain, step);

  return step != NULL;
}

gboolean
ond_text_read_chain (OndTextParser *parser, OndRole role, GPtrArray *chain, GError **error)
{
  return ond_lexer_read_block (&parser->in, read_chain_statement, NULL,
                               &(ChainReader){ parser, role, chain }, error);
}
