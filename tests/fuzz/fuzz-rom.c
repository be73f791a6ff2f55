/* Any bytes as a ROM, as an executable that holds one, and as any package. */

#include "codecs/rom/ond-rom.h"
#include "game/ond-package.h"

int LLVMFuzzerTestOneInput (const guint8 *data, size_t size);

/* Frees @resources and @error. */
static void
check_result (GBytes *rom, GArray *resources, GError **error)
{
  g_autoptr (GArray) owned = resources;
  guint previous = 0;

  g_assert_true (!owned != !*error);
  g_clear_error (error);

  for (guint i = 0; owned && i < owned->len; i++) {
    const OndRomResource *resource = &g_array_index (owned, OndRomResource, i);
    const guint key = (guint) resource->type << 16 | resource->id;
    g_autoptr (GBytes) bytes = NULL;
    g_autofree char *title = NULL;

    g_assert_true (key > previous && resource->id > 0 && resource->size > 0);
    g_assert_cmpuint (resource->offset + resource->size, <, g_bytes_get_size (rom));
    previous = key;

    bytes = g_bytes_new_from_bytes (rom, resource->offset, resource->size);
    title = ond_rom_dup_metadata (bytes, "title");
    g_assert_true (!title || g_utf8_validate (title, -1, NULL));
  }
}

int
LLVMFuzzerTestOneInput (const guint8 *data, size_t size)
{
  g_autoptr (GBytes) bytes = g_bytes_new (data, size);
  g_autoptr (GBytes) rom = NULL;
  GError *error = NULL;
  OndGameKind kind;
  GArray *resources = ond_package_read (bytes, &kind, &rom, &error);

  check_result (rom, resources, &error);
  check_result (bytes, ond_rom_read_embedded (bytes, &error), &error);

  return 0;
}
