/* ond-rom.h: reads Egg's ROMs, which pack all the resources of a game. Any thread. */

#pragma once

#include "model/ond-error.h"

enum {
  OND_ROM_TYPE_METADATA = 1,
  OND_ROM_TYPE_SONG = 5,
  OND_ROM_TYPE_SOUND = 6,
};

enum {
  /* In a ROM, or in all that looks like one in an executable. Real games have a few thousand. */
  OND_ROM_MAX_COMMANDS = 1000 * 1000
};

typedef struct {
  guint8 type;
  guint16 id;
  gsize offset; /* From the start of the bytes that were read. */
  gsize size;   /* At least 1. */
} OndRomResource;

gboolean ond_rom_recognize (GBytes *bytes);

/* These return an array of OndRomResource, by type and id. Errors start with the faulty offset. */

/* Ignores what follows the end of the ROM. */
GArray *ond_rom_read (GBytes *bytes, GError **error);
/* Reads the ROM that lies somewhere in @bytes, such as an executable. */
GArray *ond_rom_read_embedded (GBytes *bytes, GError **error);

/* Returns the value of @key in a metadata resource, as valid UTF-8, or %NULL. */
char *ond_rom_dup_metadata (GBytes *metadata, const char *key);
