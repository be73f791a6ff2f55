#include "model/ond-value.h"

static gpointer
acquire_value (gconstpointer value, gpointer user_data)
{
  return g_atomic_rc_box_acquire ((gpointer) value);
}

GPtrArray *
ond_list_copy (const GPtrArray *list)
{
  return g_ptr_array_copy ((GPtrArray *) list, acquire_value, NULL);
}

void
ond_list_replace (GPtrArray *list, guint index, gconstpointer value)
{
  g_return_if_fail (index < list->len);

  g_ptr_array_insert (list, (int) index, acquire_value (value, NULL));
  g_ptr_array_remove_index (list, index + 1);
}

gboolean
ond_list_equal (const GPtrArray *a, const GPtrArray *b, GEqualFunc equal)
{
  if (a->len != b->len)
    return FALSE;

  for (guint i = 0; i < a->len; i++) {
    if (!equal (a->pdata[i], b->pdata[i]))
      return FALSE;
  }

  return TRUE;
}

GBytes *
ond_bytes_ref0 (GBytes *bytes)
{
  return bytes ? g_bytes_ref (bytes) : NULL;
}

gsize
ond_bytes_get_size0 (GBytes *bytes)
{
  return bytes ? g_bytes_get_size (bytes) : 0;
}

gboolean
ond_bytes_equal0 (GBytes *a, GBytes *b)
{
  if (a && b)
    return g_bytes_equal (a, b);

  return ond_bytes_get_size0 (a) == ond_bytes_get_size0 (b);
}

void
ond_bytes_set (GBytes **place, GBytes *bytes)
{
  g_autoptr (GBytes) old = *place;

  *place = ond_bytes_get_size0 (bytes) > 0 ? g_bytes_ref (bytes) : NULL;
}

void
ond_name_set (char **place, const char *name)
{
  char *copy = name && *name ? g_strdup (name) : NULL;

  g_free (*place);
  *place = copy;
}
