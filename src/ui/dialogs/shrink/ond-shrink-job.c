#include "ui/dialogs/shrink/ond-shrink-job.h"

#include "workspace/ond-document-io.h"

#include <glib/gi18n.h>

typedef struct {
  char *title;
  const OndFormat *format;
  OndContent *content;
  OndOriginal *original;
  OndOriginal *shrunk; /* These two stay %NULL unless the document gets smaller. */
  OndContent *shrunk_content;
} Item;

static void
clear_item (gpointer data)
{
  Item *item = data;

  g_free (item->title);
  ond_content_unref (item->content);
  g_clear_pointer (&item->original, ond_original_unref);
  g_clear_pointer (&item->shrunk, ond_original_unref);
  g_clear_pointer (&item->shrunk_content, ond_content_unref);
}

static void
clear_example (OndShrinkOffer *offer)
{
  g_clear_pointer (&offer->before, ond_content_unref);
  g_clear_pointer (&offer->after, ond_content_unref);
}

OndShrinkJob *
ond_shrink_job_new (const GPtrArray *documents, OndShrinkSteps steps)
{
  OndShrinkJob *self = g_atomic_rc_box_new0 (OndShrinkJob);

  self->steps = steps;
  self->errors = g_string_new (NULL);
  self->items = g_array_new (FALSE, FALSE, sizeof (Item));
  g_array_set_clear_func (self->items, clear_item);

  for (guint i = 0; i < documents->len; i++) {
    OndDocument *document = documents->pdata[i];
    const OndOriginal *original = ond_document_get_original (document);
    const Item item = {
      .title = ond_document_dup_title (document),
      .format = ond_document_get_format (document),
      .content = ond_content_ref (ond_document_get_content (document)),
      .original = original ? ond_original_ref (original) : NULL,
    };

    g_array_append_val (self->items, item);
  }

  return self;
}

static void
clear_job (gpointer job)
{
  OndShrinkJob *self = job;

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++)
    clear_example (&self->offers[step]);

  g_array_unref (self->items);
  g_string_free (self->errors, TRUE);
}

OndShrinkJob *
ond_shrink_job_ref (OndShrinkJob *self)
{
  return g_atomic_rc_box_acquire (self);
}

void
ond_shrink_job_unref (gpointer job)
{
  g_atomic_rc_box_release_full (job, clear_job);
}

static void
weigh_step (OndShrinkJob *self, const OndOriginal *file, OndShrinkStep step)
{
  OndShrinkOffer *offer = &self->offers[step];
  g_autoptr (OndContent) before = NULL;
  g_autoptr (OndContent) after = NULL;
  const gsize saving = ond_shrink_estimate (file, self->steps, step, &before, &after);

  offer->saving += saving;

  if (saving > offer->example_saving) {
    clear_example (offer);
    offer->example_saving = saving;
    offer->before = g_steal_pointer (&before);
    offer->after = g_steal_pointer (&after);
  }
}

/* Shrinks the file that saving @item would write. */
static gboolean
shrink_item (OndShrinkJob *self, Item *item, GCancellable *cancellable, GError **error)
{
  const OndReadOptions options = { .revision =
                                     item->content->song ? item->content->song->revision : 0 };
  g_autoptr (GBytes) bytes =
    ond_format_write (item->format, item->content, item->original, NULL, NULL, error);
  g_autoptr (OndOriginal) file =
    bytes ? ond_original_read (bytes, item->title, &options, NULL, error) : NULL;
  OndShrinkSizes sizes;
  g_autoptr (OndOriginal) shrunk =
    file ? ond_shrink (file, self->steps, &sizes, cancellable, error) : NULL;

  if (!shrunk)
    return FALSE;

  self->sizes.before += sizes.before;
  self->sizes.after += sizes.after;

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    self->sizes.saved[step] += sizes.saved[step];

    if (ond_shrink_step_get_info (step)->cost > OND_SHRINK_COSTS_NOTHING &&
        !g_cancellable_is_cancelled (cancellable))
      weigh_step (self, file, step);
  }

  if (sizes.after < sizes.before) {
    item->shrunk_content = ond_content_prepare_for_editing (shrunk->content);
    item->shrunk = g_steal_pointer (&shrunk);
  }

  return TRUE;
}

void
ond_shrink_job_run (gpointer job, GCancellable *cancellable)
{
  OndShrinkJob *self = job;

  for (guint i = 0; i < self->items->len && !g_cancellable_is_cancelled (cancellable); i++) {
    Item *item = &g_array_index (self->items, Item, i);
    g_autoptr (GError) error = NULL;

    if (!shrink_item (self, item, cancellable, &error))
      g_string_append_printf (self->errors, "%s%s: %s", self->errors->len > 0 ? "\n" : "",
                              item->title, error->message);
  }
}

void
ond_shrink_job_apply (const OndShrinkJob *self, const GPtrArray *documents, guint group)
{
  for (guint i = 0; i < self->items->len; i++) {
    const Item *item = &g_array_index (self->items, Item, i);

    if (item->shrunk && !ond_document_is_in_gesture (documents->pdata[i]))
      ond_document_commit_original (documents->pdata[i], _ ("Shrink"), group, item->shrunk_content,
                                    item->shrunk);
  }
}
