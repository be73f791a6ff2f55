#include "workspace/ond-file-watch.h"

#include "workspace/ond-document-io.h"
#include "workspace/ond-signals.h"

enum {
  SETTLE_MS = 100 /* Git and many editors remove or empty a file before they write it again. */
};

struct _OndFileWatch {
  GObject parent_instance;

  OndDocument *document;
  GFile *file;
  GFileMonitor *monitor;
  guint check_id;
};

G_DEFINE_FINAL_TYPE (OndFileWatch, ond_file_watch, G_TYPE_OBJECT)

static guint changed_signal;
static guint removed_signal;

static void
ond_file_watch_finalize (GObject *object)
{
  OndFileWatch *self = OND_FILE_WATCH (object);

  g_clear_handle_id (&self->check_id, g_source_remove);
  g_clear_object (&self->monitor);
  g_clear_object (&self->file);
  g_object_unref (self->document);

  G_OBJECT_CLASS (ond_file_watch_parent_class)->finalize (object);
}

static void
ond_file_watch_class_init (OndFileWatchClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_file_watch_finalize;

  changed_signal = ond_signal_new (klass, "file-changed", G_TYPE_NONE);
  removed_signal = ond_signal_new (klass, "file-removed", G_TYPE_NONE);
}

static void
ond_file_watch_init (OndFileWatch *self)
{
}

static void
check_cb (gpointer data)
{
  g_autoptr (OndFileWatch) self = g_object_ref (data);

  self->check_id = 0;

  if (ond_document_get_saving (self->document))
    return;

  if (ond_document_file_has_changed (self->document)) {
    g_signal_emit (self, changed_signal, 0);
  } else if (!g_file_query_exists (self->file, NULL)) {
    g_signal_emit (self, removed_signal, 0);
    ond_document_mark_modified (self->document);
  }
}

static void
monitor_changed_cb (OndFileWatch *self)
{
  g_clear_handle_id (&self->check_id, g_source_remove);
  self->check_id = g_timeout_add_once (SETTLE_MS, check_cb, self);
}

static void
document_changed_cb (OndFileWatch *self)
{
  GFile *file = ond_document_get_file (self->document);

  if (!file || !g_set_object (&self->file, file))
    return;

  g_clear_object (&self->monitor);
  self->monitor = g_file_monitor_file (file, G_FILE_MONITOR_NONE, NULL, NULL);

  if (self->monitor)
    ond_signal_watch (self->monitor, "changed", monitor_changed_cb, self);
}

OndFileWatch *
ond_file_watch_new (OndDocument *document)
{
  OndFileWatch *self = g_object_new (OND_TYPE_FILE_WATCH, NULL);

  self->document = g_object_ref (document);
  ond_signal_watch (document, "changed", document_changed_cb, self);
  document_changed_cb (self);

  return self;
}
