#include "game/ond-package.h"

#include "codecs/rom/ond-rom.h"
#include "game/ond-libzip.h"
#include "model/ond-limits.h"

#include <glib/gi18n.h>
#include <string.h>

#define ROM_IN_ZIP "game.bin"

gboolean
ond_package_recognize (GBytes *bytes, OndGameKind *kind)
{
  static const struct {
    const char *signature;
    gsize size;
    OndGameKind kind;
  } packages[] = {
    { "\0ERM", 4, OND_GAME_ROM },
    { "PK\3\4", 4, OND_GAME_ZIP },
    { "PK\5\6", 4, OND_GAME_ZIP }, /* An empty one. */
    { "\177ELF", 4, OND_GAME_EXECUTABLE },
    { "MZ", 2, OND_GAME_EXECUTABLE },               /* Windows. */
    { "\xcf\xfa\xed\xfe", 4, OND_GAME_EXECUTABLE }, /* macOS: 64 bits, 32 bits, and universal. */
    { "\xce\xfa\xed\xfe", 4, OND_GAME_EXECUTABLE },
    { "\xca\xfe\xba\xbe", 4, OND_GAME_EXECUTABLE },
  };
  gsize size;
  const guint8 *data = g_bytes_get_data (bytes, &size);

  for (guint i = 0; i < G_N_ELEMENTS (packages); i++) {
    if (size >= packages[i].size && memcmp (data, packages[i].signature, packages[i].size) == 0) {
      if (kind)
        *kind = packages[i].kind;

      return TRUE;
    }
  }

  return FALSE;
}

static void
set_zip_error (GError **error, const char *cause)
{
  g_set_error (error, OND_ERROR, OND_ERROR_DAMAGED, _ ("the Zip file cannot be read: %s"), cause);
}

/* Unpacks at most one byte more than @size, which the archive declares, so that an entry that lies
 * about its size costs nothing. Reading to the end checks the CRC. */
static GBytes *
unpack_rom (const OndLibzip *lib, zip_t *zip, gsize size, GError **error)
{
  zip_file_t *entry = lib->zip_fopen (zip, ROM_IN_ZIP, 0);
  g_autofree guint8 *data = g_malloc (size + 1);
  GBytes *rom = NULL;
  zip_int64_t n_read = 0;
  gsize done = 0;

  if (!entry) {
    set_zip_error (error, lib->zip_strerror (zip));
    return NULL;
  }

  while (done <= size && (n_read = lib->zip_fread (entry, data + done, size + 1 - done)) > 0)
    done += (gsize) n_read;

  if (n_read < 0)
    set_zip_error (error, lib->zip_file_strerror (entry));
  else if (done != size)
    set_zip_error (error, _ ("game.bin is not of the size that it declares"));
  else
    rom = g_bytes_new_take (g_steal_pointer (&data), size);

  lib->zip_fclose (entry);

  return rom;
}

static zip_t *
open_zip (const OndLibzip *lib, GBytes *bytes, GError **error)
{
  zip_error_t cause = { 0 };
  zip_source_t *source = lib->zip_source_buffer_create (g_bytes_get_data (bytes, NULL),
                                                        g_bytes_get_size (bytes), 0, &cause);
  zip_t *zip = source ? lib->zip_open_from_source (source, ZIP_RDONLY, &cause) : NULL;

  if (!zip) {
    lib->zip_source_free (source);
    set_zip_error (error, lib->zip_error_strerror (&cause));
  }

  lib->zip_error_fini (&cause);

  return zip;
}

static GBytes *
extract_rom (GBytes *bytes, GError **error)
{
  const char *cause;
  const OndLibzip *lib = ond_libzip_get (&cause);
  zip_t *zip = lib ? open_zip (lib, bytes, error) : NULL;
  g_autofree char *limit = g_format_size (OND_MAX_FILE_SIZE);
  GBytes *rom = NULL;
  zip_stat_t status;

  if (!lib)
    set_zip_error (error, cause);

  if (!zip)
    return NULL;

  if (lib->zip_stat (zip, ROM_IN_ZIP, 0, &status) != 0)
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("this Zip file is not a web build of an Egg game: it has no game.bin"));
  else if (status.size > OND_MAX_FILE_SIZE)
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("game.bin unpacks to more than the limit of %s"), limit);
  else
    rom = unpack_rom (lib, zip, status.size, error);

  lib->zip_discard (zip);

  return rom;
}

GArray *
ond_package_read (GBytes *bytes, OndGameKind *kind, GBytes **rom, GError **error)
{
  GArray *resources;

  *rom = NULL;

  if (!ond_package_recognize (bytes, kind)) {
    g_set_error (error, OND_ERROR, OND_ERROR_UNKNOWN_FORMAT,
                 _ ("this is not an Egg game's folder, ROM, Zip file or executable"));
    return NULL;
  }

  *rom = *kind == OND_GAME_ZIP ? extract_rom (bytes, error) : g_bytes_ref (bytes);

  if (!*rom)
    return NULL;

  resources = (*kind == OND_GAME_EXECUTABLE ? ond_rom_read_embedded : ond_rom_read) (*rom, error);

  if (!resources && *kind == OND_GAME_ZIP)
    g_prefix_error (error, ROM_IN_ZIP ": ");

  return resources;
}
