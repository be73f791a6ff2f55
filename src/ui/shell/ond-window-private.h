/* ond-window-private.h: shared by the window's own files. */

#pragma once

#include "audio/device/ond-output.h"
#include "ui/common/ond-midi-feed.h"
#include "ui/shell/ond-window.h"
#include "ui/widgets/ond-banner.h"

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

  OndWorkspace *workspace;
  GSettings *settings;
  OndOutput *output;         /* Keeps the audio device open between documents. */
  GCancellable *cancellable; /* Cancelled when the window is disposed. */

  /* These are replaced with the document. */
  OndOpenDocument *open; /* %NULL on the welcome page. */
  GtkEventController *note_keys;
  OndMidiFeed *midi_feed;
  guint tick_id;
  GFile *recent_file; /* The file that was last added to the recent ones. */

  gboolean close_after_save;
  gboolean asking_to_close;
};

/* ond-window.c */
void ond_window_set_document (OndWindow *self, OndOpenDocument *open);
void ond_window_show_page (OndWindow *self, OndPage page);

/* ond-window-actions.c */
void ond_window_init_actions (OndWindow *self);
/* Enables the actions that need a document, once the window has one. */
void ond_window_bind_actions (OndWindow *self);
void ond_window_update_actions (OndWindow *self);
/* Converts the song as an undo step, unless it is of @revision already. */
void ond_window_convert (OndWindow *self, OndRevision revision);

/* ond-window-open.c */
void ond_window_init_opening (OndWindow *self);
void ond_window_reload (OndWindow *self);
/* Shows the match dialog if @file is a recording and a song is open, and returns whether it did. */
gboolean ond_window_match_file (OndWindow *self, GFile *file, gint pad);

/* ond-window-save.c */
void ond_window_save (OndWindow *self);
void ond_window_save_as (OndWindow *self);
void ond_window_ask_to_close (OndWindow *self);
