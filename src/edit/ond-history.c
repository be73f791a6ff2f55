#include "edit/ond-history.h"

typedef struct {
  OndContent *content;
  char *label;
  gsize size;  /* The memory that it does not share with the step before. */
  gint64 time; /* When it was made, on the monotonic clock. */
  guint group;
  OndOriginal *original;
} Step;

struct _OndHistory {
  GPtrArray *steps;
  guint current;
  gsize size; /* Of all the steps but the first. */
  OndHistoryBudget *budget;
};

struct _OndHistoryBudget {
  gsize max_size;
  GPtrArray *histories; /* Borrowed. */
};

static void
clear_budget (gpointer data)
{
  g_ptr_array_unref (((OndHistoryBudget *) data)->histories);
}

OND_DEFINE_VALUE (OndHistoryBudget, ond_history_budget, clear_budget)

OndHistoryBudget *
ond_history_budget_new (gsize max_size)
{
  OndHistoryBudget *self = g_atomic_rc_box_new0 (OndHistoryBudget);

  self->max_size = max_size;
  self->histories = g_ptr_array_new ();

  return self;
}

static void
free_step (gpointer data)
{
  Step *step = data;

  ond_content_unref (step->content);
  g_clear_pointer (&step->original, ond_original_unref);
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

  *step = (Step){ ond_content_ref (content), g_strdup (label), size, g_get_monotonic_time () };
  self->size += size;
  self->current = self->steps->len;
  g_ptr_array_add (self->steps, step);
}

OndHistory *
ond_history_new (const OndContent *content)
{
  OndHistory *self = g_new0 (OndHistory, 1);

  self->steps = g_ptr_array_new_with_free_func (free_step);
  append_step (self, NULL, content, 0);

  return self;
}

void
ond_history_free (OndHistory *self)
{
  if (self->budget) {
    g_ptr_array_remove_fast (self->budget->histories, self);
    ond_history_budget_unref (self->budget);
  }

  g_ptr_array_unref (self->steps);
  g_free (self);
}

void
ond_history_set_budget (OndHistory *self, OndHistoryBudget *budget)
{
  g_return_if_fail (self->budget == NULL);

  self->budget = ond_history_budget_ref (budget);
  g_ptr_array_add (budget->histories, self);
}

const OndContent *
ond_history_get_content (const OndHistory *self)
{
  return get_step (self, self->current)->content;
}

const OndOriginal *
ond_history_get_original (const OndHistory *self)
{
  return get_step (self, self->current)->original;
}

void
ond_history_set_original (OndHistory *self, const OndOriginal *original)
{
  Step *step = get_step (self, self->current);
  g_autoptr (OndOriginal) old = step->original;

  step->original = original ? ond_original_ref (original) : NULL;
}

static void
forget_last_step (OndHistory *self)
{
  self->size -= get_step (self, self->steps->len - 1)->size;
  g_ptr_array_remove_index (self->steps, self->steps->len - 1);
}

/* Forgets the oldest undo step or, if only one of those is left, the farthest redo step. */
static void
forget_one_step (OndHistory *self)
{
  if (self->current <= 1) {
    forget_last_step (self);
    return;
  }

  self->size -= get_step (self, 1)->size;
  g_ptr_array_remove_index (self->steps, 0);
  self->current--;
}

static void
enforce_budget (const OndHistoryBudget *budget)
{
  for (;;) {
    OndHistory *oldest = NULL;
    gsize size = 0;

    for (guint i = 0; i < budget->histories->len; i++) {
      OndHistory *history = budget->histories->pdata[i];

      size += history->size;

      if (history->steps->len > 2 &&
          (!oldest || get_step (history, 1)->time < get_step (oldest, 1)->time))
        oldest = history;
    }

    if (size <= budget->max_size || !oldest)
      return;

    forget_one_step (oldest);
  }
}

void
ond_history_push (OndHistory *self, const char *label, const OndContent *content)
{
  const gsize size = ond_content_get_unshared_size (content, ond_history_get_content (self));

  g_return_if_fail (label != NULL);

  while (ond_history_get_redo_label (self))
    forget_last_step (self);

  append_step (self, label, content, size);
  ond_history_set_original (self, get_step (self, self->current - 1)->original);

  if (self->budget)
    enforce_budget (self->budget);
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
ond_history_set_group (OndHistory *self, guint group)
{
  get_step (self, self->current)->group = group;
}

guint
ond_history_get_undo_group (const OndHistory *self)
{
  return ond_history_get_undo_label (self) ? get_step (self, self->current)->group : 0;
}

guint
ond_history_get_redo_group (const OndHistory *self)
{
  return ond_history_get_redo_label (self) ? get_step (self, self->current + 1)->group : 0;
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
