/* Modes, post stages and wave commands, read and written field by field as their types describe. */

#include "codecs/eau/ond-eau-parts.h"

#include "codecs/eau/ond-eau.h"

#include <glib/gi18n.h>

typedef enum {
  ENVELOPE_INITIAL = 0x01,
  ENVELOPE_VELOCITY = 0x02,
  ENVELOPE_SUSTAIN = 0x04,
  ENVELOPE_PRESENT = 0x08, /* EAU 2 only. */
} EnvelopeFlags;

enum {
  END_OF_WAVE = 0x00,
};

static gboolean read_fields (OndEauReading *reading,
                             OndByteReader *in,
                             OndModule *module,
                             GError **error);

static guint
count_curves (const OndEnvelope *envelope)
{
  return envelope->has_velocity ? OND_N_CURVES : 1;
}

static gboolean
read_envelope (OndEauReading *reading, OndByteReader *in, OndEnvelope *envelope, GError **error)
{
  const char *what = _ ("an envelope");
  const guint reserved = reading->revision == OND_REVISION_1 ? 0xf8 : 0xf0;
  guint8 flags;
  guint8 counts;

  *envelope = (OndEnvelope){ .is_default = TRUE };

  if (!ond_byte_reader_read_u8 (in, what, &flags, error))
    return FALSE;

  if (flags & reserved)
    return ond_fail_at (error, OND_ERROR_DAMAGED, in->offset - 1,
                        _ ("an envelope has reserved flags set (0x%02x)"), flags);

  if (flags == 0 && reading->revision == OND_REVISION_2)
    return TRUE;

  envelope->has_initial = (flags & ENVELOPE_INITIAL) != 0;
  envelope->has_velocity = (flags & ENVELOPE_VELOCITY) != 0;
  envelope->has_sustain = (flags & ENVELOPE_SUSTAIN) != 0;

  for (guint curve = 0; envelope->has_initial && curve < count_curves (envelope); curve++) {
    if (!ond_byte_reader_read_u16 (in, what, &envelope->initial[curve], error))
      return FALSE;
  }

  if (!ond_byte_reader_read_u8 (in, what, &counts, error))
    return FALSE;

  envelope->is_default = flags == 0 && counts == 0;
  envelope->sustain = counts >> 4;
  envelope->n_points = counts & 0x0f;

  if (envelope->has_sustain && envelope->sustain >= envelope->n_points)
    ond_report_add (
      reading->report, OND_REPORT_NOTICE, 1,
      _ ("An envelope sustains at a point that it does not have, so it plays without sustain"));

  for (guint i = 0; i < envelope->n_points; i++) {
    for (guint curve = 0; curve < count_curves (envelope); curve++) {
      if (!ond_byte_reader_read_u16 (in, what, &envelope->points[i].ms[curve], error) ||
          !ond_byte_reader_read_u16 (in, what, &envelope->points[i].value[curve], error))
        return FALSE;
    }
  }

  return TRUE;
}

static void
write_envelope (GByteArray *out, OndRevision revision, const OndEnvelope *envelope)
{
  const guint flags = (envelope->has_initial ? ENVELOPE_INITIAL : 0) |
                      (envelope->has_velocity ? ENVELOPE_VELOCITY : 0) |
                      (envelope->has_sustain ? ENVELOPE_SUSTAIN : 0) |
                      (revision == OND_REVISION_2 ? ENVELOPE_PRESENT : 0);
  const guint counts = (envelope->sustain & 0x0fU) << 4 | envelope->n_points;

  if (envelope->is_default) {
    ond_put_number (out, revision == OND_REVISION_1 ? 2 : 1, 0);
    return;
  }

  ond_put_number (out, 1, flags);

  for (guint curve = 0; envelope->has_initial && curve < count_curves (envelope); curve++)
    ond_put_number (out, 2, envelope->initial[curve]);

  /* Two zeros mean the default envelope, so a constant zero sets an unused sustain index. */
  ond_put_number (out, 1, flags == 0 && counts == 0 ? 0x10 : counts);

  for (guint i = 0; i < envelope->n_points; i++) {
    for (guint curve = 0; curve < count_curves (envelope); curve++) {
      ond_put_number (out, 2, envelope->points[i].ms[curve]);
      ond_put_number (out, 2, envelope->points[i].value[curve]);
    }
  }
}

static gboolean
read_levels (OndByteReader *in, OndModule *module, const OndField *field, GError **error)
{
  const char *what = _ ("a list of levels");
  guint32 n_levels = (guint32) (ond_byte_reader_get_left (in) / 2);
  g_autofree guint16 *levels = NULL;

  if (field->type == OND_FIELD_COUNTED_LEVELS &&
      !ond_byte_reader_read (in, 1, what, &n_levels, error))
    return FALSE;

  levels = g_new (guint16, n_levels);

  for (guint i = 0; i < n_levels; i++) {
    if (!ond_byte_reader_read_u16 (in, what, &levels[i], error))
      return FALSE;
  }

  ond_module_set_levels (module, field->param, levels, n_levels);

  return TRUE;
}

static gboolean
write_levels (GByteArray *out, const OndModule *module, const OndField *field, GError **error)
{
  guint n_levels;
  const guint16 *levels = ond_module_get_levels (module, field->param, &n_levels);

  if (field->type == OND_FIELD_COUNTED_LEVELS) {
    if (n_levels > G_MAXUINT8) {
      g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                   _ ("there are %u harmonics, and EAU holds 255 at most"), n_levels);
      return FALSE;
    }

    ond_put_number (out, 1, n_levels);
  }

  for (guint i = 0; i < n_levels; i++)
    ond_put_number (out, 2, levels[i]);

  return TRUE;
}

static OndModule *
read_wave_command (OndEauReading *reading, OndByteReader *in, guint8 code, GError **error)
{
  g_autoptr (OndModule) command = ond_module_new_for_code (reading->revision, OND_ROLE_WAVE, code);

  /* Commands have no length field, so an unknown one cannot be skipped. */
  if (command->type->kind == OND_KIND_UNKNOWN) {
    ond_fail_at (error, OND_ERROR_DAMAGED, in->offset - 1, _ ("a wave has the unknown command %u"),
                 code);
    return NULL;
  }

  if (!ond_eau_count_part (reading, in->offset, error) ||
      !read_fields (reading, in, command, error))
    return NULL;

  if (command->n_stored < command->type->n_fields) {
    ond_fail_at (error, OND_ERROR_DAMAGED, in->offset,
                 _ ("a wave stops in the middle of a command"));
    return NULL;
  }

  return g_steal_pointer (&command);
}

static gboolean
read_wave (OndEauReading *reading,
           OndByteReader *in,
           OndModule *module,
           OndParam param,
           GError **error)
{
  g_autoptr (GPtrArray) commands = ond_module_list_new ();
  guint8 code;

  while (ond_byte_reader_read_u8 (in, "", &code, NULL) && code != END_OF_WAVE) {
    OndModule *command;

    if (commands->len == OND_MAX_CHAIN_LENGTH)
      return ond_fail_at (error, OND_ERROR_LIMIT, in->offset - 1,
                          _ ("a wave is past the limit of %d commands"), OND_MAX_CHAIN_LENGTH);

    command = read_wave_command (reading, in, code, error);

    if (!command)
      return FALSE;

    g_ptr_array_add (commands, command);
  }

  ond_module_set_list (module, param, commands);

  return TRUE;
}

static gboolean
write_wave (const OndEauWriting *writing,
            GByteArray *out,
            const GPtrArray *commands,
            GError **error)
{
  for (guint i = 0; i < commands->len; i++) {
    const OndModule *command = commands->pdata[i];

    ond_put_number (out, 1, command->code);

    if (!ond_eau_write_module (writing, out, command, error))
      return FALSE;
  }

  ond_put_number (out, 1, END_OF_WAVE);

  return TRUE;
}

static OndDrum *
read_drum (OndEauReading *reading, OndByteReader *in, GError **error)
{
  g_autoptr (OndSong) song = NULL;
  const guint8 *fields = ond_byte_reader_peek (in);
  OndByteReader part;
  OndDrum *drum;

  if (reading->depth == OND_MAX_NESTING) {
    ond_fail_at (error, OND_ERROR_LIMIT, in->offset,
                 _ ("drums are nested past the limit of %d deep"), OND_MAX_NESTING);
    return NULL;
  }

  if (!ond_eau_count_part (reading, in->offset, error) ||
      !ond_byte_reader_take (in, 4, _ ("a drum"), &part, error) ||
      !ond_byte_reader_take_sized (in, OND_EAU_CONFIG_LENGTH_SIZE, _ ("a drum"), &part, error))
    return NULL;

  reading->depth++;
  song = ond_eau_read_song (reading, &part, error);
  reading->depth--;

  if (!song)
    return NULL;

  drum = ond_drum_new (fields[0], song);
  drum->trim[OND_SOFT] = fields[1];
  drum->trim[OND_HARD] = fields[2];
  drum->pan = fields[3];

  return drum;
}

static gboolean
read_drums (OndEauReading *reading, OndByteReader *in, OndModule *module, GError **error)
{
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();

  while (ond_byte_reader_get_left (in) > 0) {
    OndDrum *drum;

    if (drums->len > G_MAXUINT8)
      return ond_fail_at (error, OND_ERROR_LIMIT, in->offset,
                          _ ("a kit has more drums than the 256 that can be told apart"));

    drum = read_drum (reading, in, error);

    if (!drum)
      return FALSE;

    g_ptr_array_add (drums, drum);
  }

  ond_module_set_list (module, OND_PARAM_DRUMS, drums);

  return TRUE;
}

static gboolean
write_drums (const OndEauWriting *writing, GByteArray *out, const GPtrArray *drums, GError **error)
{
  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    const guint8 fields[] = { drum->key, drum->trim[OND_SOFT], drum->trim[OND_HARD], drum->pan };
    guint start;

    ond_put_data (out, fields, sizeof fields);
    start = ond_begin_sized (out, OND_EAU_CONFIG_LENGTH_SIZE);

    if ((!ond_song_is_blank (drum->song) || ond_eau_layouts_find (writing->layouts, drum->song)) &&
        !ond_eau_write_song (writing, out, drum->song, error)) {
      g_prefix_error (error, _ ("drum %u: "), drum->key);
      return FALSE;
    }

    /* A drum that is too long makes its kit too long as well, which the caller reports. */
    ond_end_sized (out, OND_EAU_CONFIG_LENGTH_SIZE, start);
  }

  return TRUE;
}

static gboolean
read_number (OndByteReader *in, OndModule *module, const OndField *field, GError **error)
{
  guint32 number;

  if (!ond_byte_reader_read (in, field->type == OND_FIELD_U16 ? 2 : 1, _ (field->label), &number,
                             error))
    return FALSE;

  if (field->type == OND_FIELD_HIGH_NIBBLE) {
    number >>= 4;
    in->offset--;
  } else if (field->type == OND_FIELD_LOW_NIBBLE) {
    number &= 0x0f;
  }

  ond_module_set_number (module, field->param, (guint16) number);

  return TRUE;
}

static gboolean
read_field (OndEauReading *reading,
            OndByteReader *in,
            OndModule *module,
            const OndField *field,
            GError **error)
{
  OndEnvelope envelope;

  switch (field->type) {
  case OND_FIELD_COUNTED_LEVELS:
  case OND_FIELD_LEVELS:
    return read_levels (in, module, field, error);
  case OND_FIELD_WAVE:
    return read_wave (reading, in, module, field->param, error);
  case OND_FIELD_DRUMS:
    return read_drums (reading, in, module, error);
  case OND_FIELD_ENVELOPE:
    if (!read_envelope (reading, in, &envelope, error))
      return FALSE;

    ond_module_set_envelope (module, field->param, &envelope);
    return TRUE;
  case OND_FIELD_HIGH_NIBBLE:
  case OND_FIELD_LOW_NIBBLE:
  case OND_FIELD_U8:
  case OND_FIELD_U16:
  default:
    return read_number (in, module, field, error);
  }
}

static gboolean
write_field (const OndEauWriting *writing,
             GByteArray *out,
             const OndModule *module,
             const OndField *field,
             GError **error)
{
  switch (field->type) {
  case OND_FIELD_COUNTED_LEVELS:
  case OND_FIELD_LEVELS:
    return write_levels (out, module, field, error);
  case OND_FIELD_WAVE:
    return write_wave (writing, out, ond_module_get_list (module, field->param), error);
  case OND_FIELD_DRUMS:
    return write_drums (writing, out, ond_module_get_list (module, field->param), error);
  case OND_FIELD_ENVELOPE:
    write_envelope (out, module->type->revision, ond_module_get_envelope (module, field->param));
    return TRUE;
  case OND_FIELD_HIGH_NIBBLE:
    ond_put_number (out, 1, (guint32) ond_module_get_number (module, field->param) << 4);
    return TRUE;
  case OND_FIELD_LOW_NIBBLE:
    out->data[out->len - 1] |= ond_module_get_number (module, field->param) & 0x0f;
    return TRUE;
  case OND_FIELD_U8:
  case OND_FIELD_U16:
  default:
    ond_put_number (out, field->type == OND_FIELD_U16 ? 2 : 1,
                    ond_module_get_number (module, field->param));
    return TRUE;
  }
}

/* The input may stop between any two fields. */
static gboolean
read_fields (OndEauReading *reading, OndByteReader *in, OndModule *module, GError **error)
{
  const OndModuleType *type = module->type;
  guint n_stored = 0;

  for (; n_stored < type->n_fields && ond_byte_reader_get_left (in) > 0; n_stored++) {
    if (!read_field (reading, in, module, &type->fields[n_stored], error))
      return FALSE;
  }

  for (guint i = n_stored; i < type->n_fields; i++) {
    if (type->fields[i].default_from != OND_PARAM_NONE)
      ond_module_set_number (module, type->fields[i].param,
                             ond_module_get_number (module, type->fields[i].default_from));
  }

  module->n_stored = n_stored;

  return TRUE;
}

OndModule *
ond_eau_read_module (OndEauReading *reading,
                     OndByteReader *in,
                     OndRole role,
                     guint8 code,
                     GError **error)
{
  g_autoptr (OndModule) module = ond_module_new_for_code (reading->revision, role, code);

  if (!ond_eau_count_part (reading, in->offset, error) || !read_fields (reading, in, module, error))
    return NULL;

  module->extra = ond_byte_reader_dup_rest (in);

  return g_steal_pointer (&module);
}

gboolean
ond_eau_write_module (const OndEauWriting *writing,
                      GByteArray *out,
                      const OndModule *module,
                      GError **error)
{
  const OndModuleType *type = module->type;
  guint n_fields = module->n_stored;

  /* The EAU 2 player refuses a stage that lacks its first field. */
  if (type->revision == OND_REVISION_2 && type->role == OND_ROLE_STAGE &&
      type->kind != OND_KIND_FILTER)
    n_fields = CLAMP (1, n_fields, type->n_fields);

  for (guint i = 0; i < n_fields; i++) {
    if (!write_field (writing, out, module, &type->fields[i], error))
      return FALSE;
  }

  ond_put_bytes (out, module->extra);

  return TRUE;
}

gsize
ond_eau_measure_mode (const OndModule *mode)
{
  const OndEauWriting writing = { .measuring = TRUE };
  g_autoptr (GByteArray) out = g_byte_array_new ();

  ond_eau_write_module (&writing, out, mode, NULL);

  return out->len;
}
