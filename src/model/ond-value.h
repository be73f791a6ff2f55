/* ond-value.h: what the shared values of the model have in common.
 *
 * Songs and their parts are reference-counted, and never change once a second
 * party can see them, so any thread may read them without a lock. To edit
 * one, take a copy (which shares every part), change the copy through its
 * fields and setters, and only then pass it on.
 *
 * A list of parts is a GPtrArray that owns a reference to each, under the same rule.
 */

#pragma once

#include <glib.h>

/* Declares ref, unref and g_autoptr() support. A reference may be taken
 * through a const pointer, as it does not change the value. */
#define OND_DECLARE_VALUE(Type, prefix)                                                            \
  Type *prefix##_ref (const Type *self);                                                           \
  void prefix##_unref (Type *self);                                                                \
  G_DEFINE_AUTOPTR_CLEANUP_FUNC (Type, prefix##_unref)

/* Defines ref and unref for a value from g_atomic_rc_box_new0(). @clear releases its members. */
#define OND_DEFINE_VALUE(Type, prefix, clear)                                                      \
  Type *prefix##_ref (const Type *self)                                                            \
  {                                                                                                \
    return g_atomic_rc_box_acquire ((gpointer) self);                                              \
  }                                                                                                \
  void prefix##_unref (Type *self)                                                                 \
  {                                                                                                \
    g_atomic_rc_box_release_full (self, clear);                                                    \
  }

/* A list that may be changed, holding the same values as @list. */
GPtrArray *ond_list_copy (const GPtrArray *list);

/* Puts a new reference to @value in place of the one at @index. */
void ond_list_replace (GPtrArray *list, guint index, gconstpointer value);

gboolean ond_list_equal (const GPtrArray *a, const GPtrArray *b, GEqualFunc equal);

/* These treat %NULL as empty bytes. */
GBytes *ond_bytes_ref0 (GBytes *bytes);
gsize ond_bytes_get_size0 (GBytes *bytes);
gboolean ond_bytes_equal0 (GBytes *a, GBytes *b);
void ond_bytes_set (GBytes **place, GBytes *bytes);

/* Copies @name, or stores %NULL if it is empty. */
void ond_name_set (char **place, const char *name);
