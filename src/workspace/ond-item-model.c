#include "workspace/ond-item-model.h"

#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

G_DEFINE_FINAL_TYPE (OndItemModel, ond_item_model, G_TYPE_OBJECT)

static guint changed_signal;

static void
clear_problem (gpointer problem)
{
  g_free (((OndItemProblem *) problem)->text);
}

GArray *
ond_item_problems_new (void)
{
  GArray *problems = g_array_new (FALSE, FALSE, sizeof (OndItemProblem));

  g_array_set_clear_func (problems, clear_problem);

  return problems;
}

void
ond_item_problems_add (GArray *problems, OndSeverity severity, const char *text)
{
  const OndItemProblem problem = { severity, g_utf8_make_valid (text, -1) };

  g_array_append_val (problems, problem);
}

static void
ond_item_model_finalize (GObject *object)
{
  OndItemModel *self = OND_ITEM_MODEL (object);

  ond_game_item_unref (self->entry);
  g_array_unref (self->content_problems);
  g_array_unref (self->file_problems);
  g_clear_pointer (&self->content, ond_content_unref);

  G_OBJECT_CLASS (ond_item_model_parent_class)->finalize (object);
}

static void
ond_item_model_class_init (OndItemModelClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_item_model_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_item_model_init (OndItemModel *self)
{
  self->content_problems = ond_item_problems_new ();
  self->file_problems = ond_item_problems_new ();
}

OndItemModel *
ond_item_model_new (const OndGameItem *entry)
{
  OndItemModel *self = g_object_new (OND_TYPE_ITEM_MODEL, NULL);

  self->entry = ond_game_item_ref (entry);

  return self;
}

void
ond_item_model_emit_changed (OndItemModel *self)
{
  g_signal_emit (self, changed_signal, 0);
}

void
ond_item_model_invalidate (OndItemModel *self)
{
  g_clear_pointer (&self->content, ond_content_unref);
  self->content =
    self->open ? ond_content_ref (ond_document_get_content (self->open->document)) : NULL;
  self->is_up_to_date = FALSE;
  self->version++;
}

gboolean
ond_item_model_is_modified (OndItemModel *self)
{
  return self->open && ond_document_is_modified (self->open->document);
}

char *
ond_item_model_dup_title (OndItemModel *self)
{
  if (self->entry->file)
    return g_filename_display_name (self->entry->file_name);

  return g_strdup_printf (self->entry->type == OND_ITEM_SONG ? _ ("Song %u") : _ ("Sound %u"),
                          self->entry->id);
}

guint
ond_item_model_count_problems (OndItemModel *self)
{
  return self->file_problems->len + self->content_problems->len;
}

const OndItemProblem *
ond_item_model_get_problem (OndItemModel *self, guint index)
{
  const guint n_first = self->file_problems->len;

  return index < n_first ? &g_array_index (self->file_problems, OndItemProblem, index)
                         : &g_array_index (self->content_problems, OndItemProblem, index - n_first);
}

OndSeverity
ond_item_model_get_severity (OndItemModel *self)
{
  OndSeverity worst = OND_N_SEVERITIES;

  for (guint i = 0; i < ond_item_model_count_problems (self); i++)
    worst = MIN (worst, ond_item_model_get_problem (self, i)->severity);

  return worst;
}

static double
get_figure (OndItemModel *self, OndItemKey key)
{
  const double figures[OND_N_ITEM_KEYS] = {
    [OND_ITEM_KEY_LENGTH] = (double) self->measurement.length,
    [OND_ITEM_KEY_SIZE] = (double) self->measurement.rom_size,
    [OND_ITEM_KEY_LOUDNESS] = self->measurement.lufs,
    [OND_ITEM_KEY_PEAK] = self->measurement.peak,
  };

  return self->has_measurement ? figures[key] : -INFINITY;
}

#define COMPARE(a, b) (((a) > (b)) - ((a) < (b)))

static gint
compare_by_key (OndItemModel *a, OndItemModel *b, OndItemKey key)
{
  if (key == OND_ITEM_KEY_ID)
    return 0;

  if (key == OND_ITEM_KEY_NAME)
    return g_ascii_strcasecmp (a->entry->name ? a->entry->name : "",
                               b->entry->name ? b->entry->name : "");

  if (key != OND_ITEM_KEY_PROBLEMS)
    return COMPARE (get_figure (a, key), get_figure (b, key));

  if (ond_item_model_get_severity (a) != ond_item_model_get_severity (b))
    return COMPARE (ond_item_model_get_severity (b), ond_item_model_get_severity (a));

  return COMPARE (ond_item_model_count_problems (a), ond_item_model_count_problems (b));
}

gint
ond_item_model_compare (OndItemModel *a, OndItemModel *b, OndItemKey key)
{
  const gint order = compare_by_key (a, b, key);

  if (order != 0)
    return order;

  if (a->entry->type != b->entry->type)
    return COMPARE (a->entry->type, b->entry->type);

  return a->entry->id != b->entry->id ? COMPARE (a->entry->id, b->entry->id)
                                      : strcmp (a->entry->file_name, b->entry->file_name);
}

gboolean
ond_item_model_matches (OndItemModel *self, const char *query)
{
  g_autofree char *folded_query = g_utf8_casefold (query, -1);
  g_auto (GStrv) words = g_strsplit (folded_query, " ", -1);
  g_autofree char *title = ond_item_model_dup_title (self);
  g_autofree char *folded_title = g_utf8_casefold (title, -1);
  const char *type = self->entry->type == OND_ITEM_SONG ? _ ("songs") : _ ("sounds");

  for (guint i = 0; words[i]; i++) {
    if (!strstr (folded_title, words[i]) && !g_str_has_prefix (type, words[i]) &&
        !(self->is_unused && g_str_has_prefix (_ ("unused"), words[i])))
      return FALSE;
  }

  return TRUE;
}
