/* ond-window-private.h: shared by the window's own files. */

#pragma once

#include "ui/shell/ond-window.h"
#include "ui/widgets/ond-banner.h"
#include "workspace/ond-autosave.h"
#include "workspace/ond-recorder.h"

struct _OndWindow {
  AdwApplicationWindow parent_instance;

  GtkWidget *undo_button;
  GtkWidget *redo_button;
  GtkWidget *export_button;
  AdwSplitButton *open_button;
  AdwBin *transport_bin;
  GtkStackSwitcher *switcher;
  AdwWindowTitle *aaf_title;
  OndBanner *banner;
  AdwToastOverlay *toasts;
  AdwBin *view_bin;
  AdwBin *status_bin;

  GSettings *settings;
  OndPlayer *player;
  GCancellable *cancellable; /* Cancelled when the window goes. */

  /* These come and go with the document. */
  OndDocument *document;
  OndAutosave *autosave;
  OndEditor *editor;
  OndRecorder *recorder;
  GtkEventController *note_keys;
  GFileMonitor *monitor;
  GFile *monitored_file;

  gboolean welcoming; /* The document is then a blank that has no views. */
  gboolean saving;
  gboolean close_after_save;
  gboolean asking_to_close;
};

/* ond-window.c */
void ond_window_set_document (OndWindow *self, OndDocument *document);
void ond_window_show_page (OndWindow *self, OndPage page);

/* ond-window-actions.c */
void ond_window_init_actions (OndWindow *self);
/* Turns on or off every action that needs a document. */
void ond_window_enable_document_actions (OndWindow *self, gboolean enabled);
void ond_window_update_actions (OndWindow *self);

/* ond-window-open.c */
void ond_window_init_opening (OndWindow *self);
void ond_window_choose_file_to_open (OndWindow *self);
void ond_window_choose_file_to_import (OndWindow *self);
/* Takes @content as an untitled document, in the usual format for its kind. */
OndWindow *ond_window_open_content (OndWindow *self, const OndContent *content, const char *title);
void ond_window_open_demo (OndWindow *self, const char *name);
void ond_window_reload (OndWindow *self);
/* Remembers the document's file as a recent one, and watches it for changes by other programs. */
void ond_window_follow_file (OndWindow *self);

/* ond-window-save.c */
void ond_window_save (OndWindow *self);
void ond_window_save_as (OndWindow *self);
void ond_window_ask_to_close (OndWindow *self);
