#include "model/ond-section.h"

#include "model/ond-limits.h"

static void
clear_section (gpointer data)
{
  OndSection *self = data;

  g_free (self->name);
}

OND_DEFINE_VALUE (OndSection, ond_section, clear_section)

OndSection *
ond_section_new (OndTime time, const char *name)
{
  OndSection *self = g_atomic_rc_box_new0 (OndSection);
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  const char *end;

  for (char *c = valid; *c; c++) {
    if (g_ascii_iscntrl (*c))
      *c = ' ';
  }

  /* Validation stops ahead of a character that the limit cuts in two. */
  g_strchug (valid);
  g_utf8_validate_len (valid, MIN (strlen (valid), OND_MAX_NAME_SIZE), &end);
  self->time = CLAMP (time, 0, OND_MAX_SONG_LENGTH);
  self->name = g_strchomp (g_strndup (valid, (gsize) (end - valid)));

  return self;
}

gboolean
ond_section_equal (const OndSection *a, const OndSection *b)
{
  return a->time == b->time && g_str_equal (a->name, b->name);
}

GPtrArray *
ond_section_list_new (void)
{
  return g_ptr_array_new_with_free_func ((GDestroyNotify) ond_section_unref);
}

static gint64
get_start_ms (const OndSection *section)
{
  return ond_time_to_ms (section->time);
}

gboolean
ond_section_list_add (GPtrArray *list, OndTime time, const char *name)
{
  g_autoptr (OndSection) section = ond_section_new (time, name);
  guint index = list->len;

  while (index > 0 && get_start_ms (list->pdata[index - 1]) >= get_start_ms (section))
    index--;

  if (index < list->len && get_start_ms (list->pdata[index]) == get_start_ms (section))
    g_ptr_array_remove_index (list, index);

  if (list->len >= OND_MAX_SONG_SECTIONS)
    return FALSE;

  g_ptr_array_insert (list, (int) index, g_steal_pointer (&section));

  return TRUE;
}
