#include "workspace/ond-workspace.h"

#include "workspace/ond-document-io.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndWorkspace {
  GObject parent_instance;

  GPtrArray *documents; /* Of OndOpenDocument. */
  OndHistoryBudget *history_budget;
  guint last_group;
};

G_DEFINE_FINAL_TYPE (OndWorkspace, ond_workspace, G_TYPE_OBJECT)

static guint created_signal;
static guint closed_signal;

static void
ond_workspace_finalize (GObject *object)
{
  OndWorkspace *self = OND_WORKSPACE (object);

  g_ptr_array_unref (self->documents);
  ond_history_budget_unref (self->history_budget);

  G_OBJECT_CLASS (ond_workspace_parent_class)->finalize (object);
}

static void
ond_workspace_class_init (OndWorkspaceClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_workspace_finalize;

  created_signal = ond_signal_new (klass, "created", OND_TYPE_OPEN_DOCUMENT);
  closed_signal = ond_signal_new (klass, "closed", OND_TYPE_OPEN_DOCUMENT);
}

static void
ond_workspace_init (OndWorkspace *self)
{
  self->documents = g_ptr_array_new_with_free_func (g_object_unref);
}

OndWorkspace *
ond_workspace_new (gsize history_budget)
{
  OndWorkspace *self = g_object_new (OND_TYPE_WORKSPACE, NULL);

  self->history_budget = ond_history_budget_new (history_budget);

  return self;
}

OndOpenDocument *
ond_workspace_open (OndWorkspace *self, OndDocument *document)
{
  OndOpenDocument *open = ond_open_document_new (document);

  ond_document_set_history_budget (document, self->history_budget);
  g_ptr_array_add (self->documents, open);

  return open;
}

OndOpenDocument *
ond_workspace_create (OndWorkspace *self, const OndContent *content, const char *title)
{
  g_autoptr (OndContent) prepared = ond_content_prepare_for_editing (content);
  g_autoptr (OndDocument) document = ond_document_new (prepared, NULL);
  OndOpenDocument *open = ond_workspace_open (self, document);

  ond_document_set_title (document, title);
  ond_document_mark_modified (document);
  g_signal_emit (self, created_signal, 0, open);

  return open;
}

void
ond_workspace_close (OndWorkspace *self, OndOpenDocument *open)
{
  g_autoptr (OndOpenDocument) held = g_object_ref (open);

  ond_live_input_silence (open->input);
  ond_player_set_active (open->player, FALSE);
  ond_song_loop_set_playing (open->song_loop, FALSE);
  g_ptr_array_remove (self->documents, open);
  g_signal_emit (self, closed_signal, 0, held);
}

OndOpenDocument *
ond_workspace_find_file (OndWorkspace *self, GFile *file)
{
  for (guint i = 0; i < self->documents->len; i++) {
    OndOpenDocument *open = self->documents->pdata[i];
    GFile *other = ond_document_get_file (open->document);

    if (other && g_file_equal (other, file))
      return open;
  }

  return NULL;
}

void
ond_workspace_flush_drafts (OndWorkspace *self)
{
  for (guint i = 0; i < self->documents->len; i++)
    ond_autosave_flush (OND_OPEN_DOCUMENT (self->documents->pdata[i])->autosave);
}

OndOpenDocument *
ond_workspace_recover (OndWorkspace *self, OndDraft *draft, GError **error)
{
  g_autoptr (OndDocument) document = ond_draft_restore (draft, error);
  GFile *file = document ? ond_document_get_file (document) : NULL;
  OndOpenDocument *open = file ? ond_workspace_find_file (self, file) : NULL;

  if (!document)
    return NULL;

  if (open && !ond_document_is_modified (open->document) &&
      ond_document_reload (open->document, document, _ ("Recover"))) {
    ond_document_mark_modified (open->document);
  } else {
    if (open)
      ond_document_set_file (document, NULL, ond_document_get_format (document),
                             ond_document_get_content (document), NULL);

    ond_document_mark_modified (document);
    open = ond_workspace_open (self, document);
  }

  ond_autosave_adopt (open->autosave, draft);

  return open;
}

guint
ond_workspace_new_group (OndWorkspace *self)
{
  return ++self->last_group;
}

static void
move_in_histories (OndWorkspace *self,
                   OndDocument *document,
                   guint (*get_group) (OndDocument *),
                   void (*move) (OndDocument *))
{
  const guint group = ond_document_is_in_gesture (document) ? 0 : get_group (document);

  for (guint i = 0; i < self->documents->len; i++) {
    OndDocument *other = OND_OPEN_DOCUMENT (self->documents->pdata[i])->document;

    if (other == document || (group != 0 && get_group (other) == group))
      move (other);
  }
}

void
ond_workspace_undo (OndWorkspace *self, OndDocument *document)
{
  move_in_histories (self, document, ond_document_get_undo_group, ond_document_undo);
}

void
ond_workspace_redo (OndWorkspace *self, OndDocument *document)
{
  move_in_histories (self, document, ond_document_get_redo_group, ond_document_redo);
}
