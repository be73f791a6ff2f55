#include "audio/device/ond-device-names.h"

char *
ond_device_name_from_address (const char *address)
{
  g_autoptr (GRegex) numbers = g_regex_new (" (\\((plug)?hw:\\d+,\\d+\\)|\\d+:\\d+)$", 0, 0, NULL);

  return g_regex_replace_literal (numbers, address, -1, 0, "", 0, NULL);
}

static gboolean
has_name (gpointer address, gpointer name, gpointer wanted)
{
  return g_str_equal (name, wanted);
}

static char *
dup_unused_name (GHashTable *names, const char *address)
{
  g_autofree char *base = ond_device_name_from_address (address);
  char *name = g_strdup (base);

  for (guint number = 2; g_hash_table_find (names, has_name, name); number++) {
    g_free (name);
    name = g_strdup_printf ("%s (%u)", base, number);
  }

  return name;
}

GHashTable *
ond_device_names_new (const char *const *addresses, GHashTable *previous)
{
  GHashTable *names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);

  for (guint i = 0; previous && addresses[i]; i++) {
    const char *name = g_hash_table_lookup (previous, addresses[i]);

    if (name)
      g_hash_table_insert (names, g_strdup (addresses[i]), g_strdup (name));
  }

  for (guint i = 0; addresses[i]; i++) {
    if (!g_hash_table_contains (names, addresses[i]))
      g_hash_table_insert (names, g_strdup (addresses[i]), dup_unused_name (names, addresses[i]));
  }

  return names;
}
