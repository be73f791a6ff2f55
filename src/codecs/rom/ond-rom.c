#include "codecs/rom/ond-rom.h"

#include "codecs/ond-byte-reader.h"

#include <glib/gi18n.h>
#include <string.h>

#define ROM_SIGNATURE "\0ERM"
#define METADATA_SIGNATURE "\0EMD"
#define EAU_SIGNATURE "\0EAU"

enum {
  SIGNATURE_SIZE = 4,
  RESOURCE_COMMAND_SIZE = 3,
  OPCODE_SHIFT = 6,
  OPERAND_MASK = 0x3f,
};

/* The top two bits of a command's first byte. */
typedef enum {
  OPCODE_NEXT_TYPE,
  OPCODE_SKIP_IDS,
  OPCODE_RESOURCE,
  OPCODE_ILLEGAL,
} Opcode;

typedef struct {
  OndByteReader in;
  guint type;
  guint id;
  guint n_commands;
} Parser;

static gboolean
has_signature (const OndByteReader *in, gsize offset, const char *signature)
{
  return offset + SIGNATURE_SIZE <= in->end &&
         memcmp (in->file + offset, signature, SIGNATURE_SIZE) == 0;
}

gboolean
ond_rom_recognize (GBytes *bytes)
{
  const OndByteReader in = ond_byte_reader_for_bytes (bytes);

  return has_signature (&in, 0, ROM_SIGNATURE);
}

static gboolean
read_command (Parser *self, guint8 first, GArray *resources, GError **error)
{
  const gsize offset = self->in.offset - 1;
  const Opcode opcode = first >> OPCODE_SHIFT;
  /* The opcode is also the number of bytes that follow. */
  const guint n_more = opcode;
  guint32 operand = 0;
  OndByteReader data;

  if (opcode == OPCODE_ILLEGAL)
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset, _ ("0x%02x is not a ROM command"), first);

  if (n_more > 0 && !ond_byte_reader_read (&self->in, n_more, _ ("a ROM command"), &operand, error))
    return FALSE;

  operand |= (guint32) (first & OPERAND_MASK) << (8 * n_more);

  if (opcode == OPCODE_NEXT_TYPE) {
    self->type += operand;
    self->id = 1;
  } else if (opcode == OPCODE_SKIP_IDS) {
    self->id += operand + 1;
  }

  if (self->type > G_MAXUINT8)
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset, _ ("a resource type is past 255"));

  if (self->id > G_MAXUINT16)
    return ond_fail_at (error, OND_ERROR_DAMAGED, offset, _ ("a resource id is past 65535"));

  if (opcode == OPCODE_RESOURCE) {
    const OndRomResource resource = { (guint8) self->type, (guint16) self->id++, self->in.offset,
                                      operand + 1 };

    if (!ond_byte_reader_take (&self->in, resource.size, _ ("a resource"), &data, error))
      return FALSE;

    g_array_append_val (resources, resource);
  }

  return TRUE;
}

/* Reads the ROM whose signature is at @offset. */
static GArray *
read_at (Parser *self, gsize offset, GError **error)
{
  g_autoptr (GArray) resources = g_array_new (FALSE, FALSE, sizeof (OndRomResource));
  guint8 first;

  self->in.offset = offset + SIGNATURE_SIZE;
  self->type = self->id = 1;

  while (++self->n_commands <= OND_ROM_MAX_COMMANDS) {
    if (!ond_byte_reader_read_u8 (&self->in, _ ("the ROM"), &first, error))
      return NULL;

    if (first == 0)
      return g_steal_pointer (&resources);

    if (!read_command (self, first, resources, error))
      return NULL;
  }

  ond_fail_at (error, OND_ERROR_LIMIT, self->in.offset,
               _ ("the ROM is past the limit of %d commands"), OND_ROM_MAX_COMMANDS);

  return NULL;
}

GArray *
ond_rom_read (GBytes *bytes, GError **error)
{
  Parser parser = { ond_byte_reader_for_bytes (bytes) };

  if (ond_rom_recognize (bytes))
    return read_at (&parser, 0, error);

  g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT, _ ("this is not an Egg ROM"));

  return NULL;
}

/* Returns the offset of the next signature from @offset, or the end. */
static gsize
find_signature (const OndByteReader *in, gsize offset)
{
  /* Executables are full of zeros, so look for the signature's second byte. */
  while (offset + SIGNATURE_SIZE <= in->end && !has_signature (in, offset, ROM_SIGNATURE)) {
    const guint8 *found = memchr (in->file + offset + 2, ROM_SIGNATURE[1], in->end - offset - 2);

    offset = found ? (gsize) (found - in->file) - 1 : in->end;
  }

  return offset + SIGNATURE_SIZE <= in->end ? offset : in->end;
}

static gboolean
holds_audio (const OndByteReader *in, const GArray *resources)
{
  for (guint i = 0; i < resources->len; i++) {
    if (has_signature (in, g_array_index (resources, OndRomResource, i).offset, EAU_SIGNATURE))
      return TRUE;
  }

  return FALSE;
}

/* Egg's own code holds the signature too, and what follows it there may read as a ROM by chance.
 * So a ROM must start with metadata or hold audio, and the one with the most resources is taken. */
GArray *
ond_rom_read_embedded (GBytes *bytes, GError **error)
{
  Parser parser = { ond_byte_reader_for_bytes (bytes) };
  const OndByteReader *in = &parser.in;
  g_autoptr (GArray) best = NULL;
  g_autoptr (GError) fault = NULL;

  for (gsize offset = find_signature (in, 0);
       offset < in->end && parser.n_commands < OND_ROM_MAX_COMMANDS;
       offset = find_signature (in, offset + 1)) {
    const gboolean has_metadata =
      has_signature (in, offset + SIGNATURE_SIZE + RESOURCE_COMMAND_SIZE, METADATA_SIGNATURE);
    g_autoptr (GArray) resources =
      read_at (&parser, offset, has_metadata && !fault ? &fault : NULL);

    if (resources && (has_metadata || holds_audio (in, resources)) &&
        (!best || resources->len > best->len)) {
      g_clear_pointer (&best, g_array_unref);
      best = g_steal_pointer (&resources);
    }
  }

  if (!best && fault)
    g_propagate_error (error, g_steal_pointer (&fault));
  else if (!best)
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("no Egg ROM was found in this program"));

  return g_steal_pointer (&best);
}

char *
ond_rom_dup_metadata (GBytes *metadata, const char *key)
{
  OndByteReader in = ond_byte_reader_for_bytes (metadata);
  OndByteReader name;
  OndByteReader value;
  guint8 name_size;
  guint8 value_size;

  if (!has_signature (&in, 0, METADATA_SIGNATURE))
    return NULL;

  in.offset = SIGNATURE_SIZE;

  while (ond_byte_reader_read_u8 (&in, "", &name_size, NULL) && name_size > 0 &&
         ond_byte_reader_read_u8 (&in, "", &value_size, NULL) &&
         ond_byte_reader_take (&in, name_size, "", &name, NULL) &&
         ond_byte_reader_take (&in, value_size, "", &value, NULL)) {
    if (value_size > 0 && name_size == strlen (key) &&
        memcmp (ond_byte_reader_peek (&name), key, name_size) == 0)
      return g_utf8_make_valid ((const char *) ond_byte_reader_peek (&value), value_size);
  }

  return NULL;
}
