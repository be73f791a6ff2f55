#include "edit/ond-history.h"

typedef struct {
  OndContent *content;
  char *label;
  gsize size; /* What it holds beyond the step before. */
} Step;

struct _OndHistory {
  GPtrArray *steps;
  guint current;
  gsize max_size;
};

static void
free_step (gpointer data)
{
  Step *step = data;

  ond_content_unref (step->content);
  g_free (step->label);
  g_free (step);
}

static Step *
get_step (const OndHistory *self, guint index)
{
  return self->steps->pdata[index];
}

static void
append_step (OndHistory *self, const char *label, const OndContent *content, gsize size)
{
  Step *step = g_new (Step, 1);

  *step = (Step){ ond_content_ref (content), g_strdup (label), size };
  self->current = self->steps->len;
  g_ptr_array_add (self->steps, step);
}

OndHistory *
ond_history_new (const OndContent *content, gsize max_size)
{
  OndHistory *self = g_new0 (OndHistory, 1);

  self->steps = g_ptr_array_new_with_free_func (free_step);
  self->max_size = max_size;
  append_step (self, NULL, content, 0);

  return self;
}

void
ond_history_free (OndHistory *self)
{
  g_ptr_array_unref (self->steps);
  g_free (self);
}

const OndContent *
ond_history_get_content (const OndHistory *self)
{
  return get_step (self, self->current)->content;
}

/* The newest edit can always be undone, however large it is. */
static void
forget_oldest (OndHistory *self)
{
  gsize size = get_step (self, self->current)->size;
  guint oldest = self->current - 1;

  while (oldest > 0 && size + get_step (self, oldest)->size <= self->max_size)
    size += get_step (self, oldest--)->size;

  g_ptr_array_remove_range (self->steps, 0, oldest);
  self->current -= oldest;
}

void
ond_history_push (OndHistory *self, const char *label, const OndContent *content)
{
  const gsize size = ond_content_get_unshared_size (content, ond_history_get_content (self));

  g_return_if_fail (label != NULL);

  g_ptr_array_set_size (self->steps, (int) self->current + 1);
  append_step (self, label, content, size);
  forget_oldest (self);
}

void
ond_history_amend (OndHistory *self, const OndContent *content)
{
  g_autofree char *label = g_strdup (ond_history_get_undo_label (self));

  g_return_if_fail (label != NULL);

  ond_history_undo (self);
  ond_history_push (self, label, content);
}

const char *
ond_history_get_undo_label (const OndHistory *self)
{
  return self->current > 0 ? get_step (self, self->current)->label : NULL;
}

const char *
ond_history_get_redo_label (const OndHistory *self)
{
  return self->current + 1 < self->steps->len ? get_step (self, self->current + 1)->label : NULL;
}

void
ond_history_undo (OndHistory *self)
{
  if (ond_history_get_undo_label (self))
    self->current--;
}

void
ond_history_redo (OndHistory *self)
{
  if (ond_history_get_redo_label (self))
    self->current++;
}
