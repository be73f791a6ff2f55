#include "workspace/ond-document.h"

#include "runtime/ond-clock.h"
#include "runtime/ond-file.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define MERGE_INTERVAL_US (800 * G_TIME_SPAN_MILLISECOND)

struct _OndDocument {
  GObject parent_instance;

  OndHistory *history;
  OndContent *content; /* The history's, except during a gesture. */

  GPtrArray *gesture_origins; /* The content that each open gesture began with. */
  char *gesture_label;

  gconstpointer merge_key;
  gint64 merge_time;

  char *title;
  GFile *file;
  char *etag;
  const OndFormat *format;
  OndContent *saved_content;
  OndReport *extras;
  OndOriginal *original;
  gboolean saving;
};

G_DEFINE_FINAL_TYPE (OndDocument, ond_document, G_TYPE_OBJECT)

static guint changed_signal;

static void
ond_document_finalize (GObject *object)
{
  OndDocument *self = OND_DOCUMENT (object);

  ond_history_free (self->history);
  ond_content_unref (self->content);
  g_ptr_array_unref (self->gesture_origins);
  g_free (self->gesture_label);
  g_free (self->title);
  g_clear_object (&self->file);
  g_free (self->etag);
  g_clear_pointer (&self->saved_content, ond_content_unref);
  ond_report_free (self->extras);
  g_clear_pointer (&self->original, ond_original_unref);

  G_OBJECT_CLASS (ond_document_parent_class)->finalize (object);
}

static void
ond_document_class_init (OndDocumentClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_document_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_document_init (OndDocument *self)
{
  self->gesture_origins = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_content_unref);
  self->extras = ond_report_new ();
}

OndDocument *
ond_document_new (const OndContent *content, const OndFormat *format)
{
  OndDocument *self = g_object_new (OND_TYPE_DOCUMENT, NULL);

  self->history = ond_history_new (content);
  self->content = ond_content_ref (content);
  self->saved_content = ond_content_ref (content);
  self->format = format ? format : ond_format_for_id (content->song ? "eau" : "aaf");

  return self;
}

void
ond_document_set_history_budget (OndDocument *self, OndHistoryBudget *budget)
{
  ond_history_set_budget (self->history, budget);
}

const OndContent *
ond_document_get_content (OndDocument *self)
{
  return self->content;
}

static void
set_content (OndDocument *self, const OndContent *content)
{
  g_autoptr (OndContent) old = self->content;

  self->content = ond_content_ref (content);
  g_signal_emit (self, changed_signal, 0);
}

static gboolean
is_same (const OndContent *a, const OndContent *b)
{
  if (a->song && b->song)
    return a->song->end_follows_tail == b->song->end_follows_tail &&
           ond_song_equal (a->song, b->song);

  return a->aaf_song == b->aaf_song;
}

void
ond_document_commit_merging (OndDocument *self,
                             const char *label,
                             gconstpointer key,
                             const OndContent *content)
{
  const gint64 now = ond_clock_get_time ();

  g_return_if_fail (OND_IS_DOCUMENT (self));

  if (is_same (content, self->content))
    return;

  if (!ond_document_is_in_gesture (self)) {
    if (key && key == self->merge_key && now - self->merge_time < MERGE_INTERVAL_US &&
        g_strcmp0 (label, ond_history_get_undo_label (self->history)) == 0)
      ond_history_amend (self->history, content);
    else
      ond_history_push (self->history, label, content);

    self->merge_key = key;
    self->merge_time = now;
  }

  set_content (self, content);
}

void
ond_document_commit (OndDocument *self, const char *label, const OndContent *content)
{
  ond_document_commit_merging (self, label, NULL, content);
}

void
ond_document_commit_in_group (OndDocument *self,
                              const char *label,
                              guint group,
                              const OndContent *content)
{
  g_return_if_fail (!ond_document_is_in_gesture (self));

  if (is_same (content, self->content))
    return;

  ond_history_push (self->history, label, content);
  ond_history_set_group (self->history, group);
  self->merge_key = NULL;
  set_content (self, content);
}

void
ond_document_end_merging (OndDocument *self)
{
  self->merge_key = NULL;
}

void
ond_document_commit_original (OndDocument *self,
                              const char *label,
                              guint group,
                              const OndContent *content,
                              const OndOriginal *original)
{
  g_return_if_fail (!ond_document_is_in_gesture (self));

  ond_history_push (self->history, label, content);
  ond_history_set_original (self->history, original);
  ond_history_set_group (self->history, group);
  self->merge_key = NULL;
  set_content (self, content);
}

gboolean
ond_document_is_in_gesture (OndDocument *self)
{
  return self->gesture_origins->len > 0;
}

void
ond_document_begin_gesture (OndDocument *self, const char *label)
{
  g_return_if_fail (OND_IS_DOCUMENT (self));

  if (!ond_document_is_in_gesture (self))
    ond_name_set (&self->gesture_label, label);

  g_ptr_array_add (self->gesture_origins, ond_content_ref (self->content));
  self->merge_key = NULL;
}

static void
close_gesture (OndDocument *self, gboolean keep)
{
  g_autoptr (OndContent) origin = NULL;
  const OndContent *content;

  g_return_if_fail (ond_document_is_in_gesture (self));

  origin = g_ptr_array_steal_index (self->gesture_origins, self->gesture_origins->len - 1);
  content = keep ? self->content : origin;

  if (!ond_document_is_in_gesture (self)) {
    if (!is_same (content, ond_history_get_content (self->history)))
      ond_history_push (self->history, self->gesture_label, content);

    content = ond_history_get_content (self->history);
  }

  set_content (self, content);
}

void
ond_document_end_gesture (OndDocument *self)
{
  close_gesture (self, TRUE);
}

void
ond_document_cancel_gesture (OndDocument *self)
{
  close_gesture (self, FALSE);
}

const char *
ond_document_get_undo_label (OndDocument *self)
{
  return ond_history_get_undo_label (self->history);
}

const char *
ond_document_get_redo_label (OndDocument *self)
{
  return ond_history_get_redo_label (self->history);
}

guint
ond_document_get_undo_group (OndDocument *self)
{
  return ond_history_get_undo_group (self->history);
}

guint
ond_document_get_redo_group (OndDocument *self)
{
  return ond_history_get_redo_group (self->history);
}

static void
move_in_history (OndDocument *self, void (*step) (OndHistory *))
{
  if (ond_document_is_in_gesture (self))
    return;

  self->merge_key = NULL;
  step (self->history);
  set_content (self, ond_history_get_content (self->history));
}

void
ond_document_undo (OndDocument *self)
{
  move_in_history (self, ond_history_undo);
}

void
ond_document_redo (OndDocument *self)
{
  move_in_history (self, ond_history_redo);
}

GFile *
ond_document_get_file (OndDocument *self)
{
  return self->file;
}

const OndFormat *
ond_document_get_format (OndDocument *self)
{
  return self->format;
}

const OndContent *
ond_document_get_saved_content (OndDocument *self)
{
  return self->file ? self->saved_content : NULL;
}

gboolean
ond_document_is_modified (OndDocument *self)
{
  return self->content != self->saved_content;
}

void
ond_document_set_file (OndDocument *self,
                       GFile *file,
                       const OndFormat *format,
                       const OndContent *content,
                       const OndReport *extras)
{
  g_autoptr (OndContent) old_content = self->saved_content;
  g_autoptr (OndReport) old_extras = self->extras;

  g_set_object (&self->file, file);
  self->format = format;
  self->saved_content = ond_content_ref (content);
  self->extras = ond_report_new ();
  self->merge_key = NULL;

  if (extras)
    ond_report_merge (self->extras, extras);

  g_signal_emit (self, changed_signal, 0);
}

void
ond_document_follow_rename (OndDocument *self, GFile *file)
{
  g_set_object (&self->file, file);
  g_signal_emit (self, changed_signal, 0);
}

const OndReport *
ond_document_get_extras (OndDocument *self)
{
  return self->extras;
}

OndReport *
ond_document_dup_losses (OndDocument *self, const OndFormat *format)
{
  return ond_format_filter_reading (format, self->content, ond_document_get_original (self),
                                    self->extras);
}

const OndOriginal *
ond_document_get_original (OndDocument *self)
{
  const OndOriginal *own = ond_history_get_original (self->history);

  return own ? own : self->original;
}

void
ond_document_set_original (OndDocument *self, const OndOriginal *original)
{
  g_autoptr (OndOriginal) old = self->original;

  self->original = original ? ond_original_ref (original) : NULL;
  ond_history_set_original (self->history, NULL);
}

char *
ond_document_dup_title (OndDocument *self)
{
  return self->file ? ond_file_dup_basename (self->file)
                    : g_strdup (self->title ? self->title : _ ("Untitled"));
}

char *
ond_document_dup_stem (OndDocument *self)
{
  char *stem = ond_document_dup_title (self);

  if (ond_format_for_file_name (stem))
    *strrchr (stem, '.') = '\0';

  return g_strdelimit (stem, "/", '-');
}

void
ond_document_set_title (OndDocument *self, const char *title)
{
  ond_name_set (&self->title, title);
  g_signal_emit (self, changed_signal, 0);
}

const char *
ond_document_get_etag (OndDocument *self)
{
  return self->etag;
}

void
ond_document_set_etag (OndDocument *self, const char *etag)
{
  ond_name_set (&self->etag, etag);
}

gboolean
ond_document_get_saving (OndDocument *self)
{
  return self->saving;
}

void
ond_document_set_saving (OndDocument *self, gboolean saving)
{
  self->saving = saving;
}

void
ond_document_mark_modified (OndDocument *self)
{
  g_clear_pointer (&self->saved_content, ond_content_unref);
  g_signal_emit (self, changed_signal, 0);
}
