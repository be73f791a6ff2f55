/* ond-window-private.h: shared by the window's own files. */

#pragma once

#include "audio/device/ond-output.h"
#include "ui/common/ond-midi-feed.h"
#include "ui/shell/ond-window.h"
#include "ui/views/game/ond-game-list.h"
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
  GtkPaned *game_paned;
  AdwBin *view_bin;
  AdwBin *status_bin;

  OndWorkspace *workspace;
  GSettings *settings;
  OndOutput *output;         /* Keeps the audio device open between documents. */
  GCancellable *cancellable; /* Cancelled when the window is disposed. */

  GActionMap *game_actions;
  GHashTable *views; /* The view of each OndOpenDocument that was shown and is still open. */

  OndGameModel *game; /* %NULL unless the window shows a game. */
  OndGameList *game_list;
  guint layout_id;
  int laid_out_width; /* Of the window. */
  int list_width;     /* What the room beside the editor last suggested. */

  /* These are replaced with the document. */
  OndOpenDocument *open; /* %NULL while there is no document. */
  GtkEventController *note_keys;
  OndMidiFeed *midi_feed;
  guint tick_id;
  GFile *recent_file; /* The file that was last added to the recent ones. */

  gboolean close_after_save;
  gboolean asking_to_close;
};

/* ond-window.c */
/* Closes the previous document, unless the game holds it. In a game, @open may be %NULL. */
void ond_window_set_document (OndWindow *self, OndOpenDocument *open);
/* Stops showing the document, which stays open. */
void ond_window_leave_document (OndWindow *self);
void ond_window_show_page (OndWindow *self, OndPage page);

/* ond-window-actions.c */
void ond_window_init_actions (OndWindow *self);
/* Enables the actions that need a document if the window has one, and otherwise disables them. */
void ond_window_bind_actions (OndWindow *self);
void ond_window_update_actions (OndWindow *self);
/* Converts the song as an undo step, unless it is of @revision already. */
void ond_window_convert (OndWindow *self, OndRevision revision);

/* ond-window-game.c */
/* Shows @game in this window if there is no work in it, or else in its own. Returns that window. */
OndWindow *ond_window_show_game (OndWindow *self, const OndGame *game);
/* Closes the game's documents too, except those that other windows show. */
void ond_window_close_game (OndWindow *self);
void ond_window_edit_item (OndWindow *self, OndItemModel *item);
/* Puts the list beside the editor, or above the channels where the window is too narrow. */
void ond_window_place_game_list (OndWindow *self);
/* Takes the list out of the document's view, if it is there. */
void ond_window_remove_game_list (OndWindow *self);
gboolean ond_window_is_focus_in_game_list (OndWindow *self);

/* ond-window-game-actions.c */
void ond_window_init_game_actions (OndWindow *self);
void ond_window_update_game_actions (OndWindow *self);
/* Closes the window afterwards if @close_after_save is set and all was saved. */
void ond_window_save_all (OndWindow *self);
/* Adds @file to the game, as a song or a sound by its length. */
void ond_window_import_item (OndWindow *self, GFile *file);

/* ond-window-game-tools.c */
void ond_window_init_game_tools (OndWindow *self);
void ond_window_update_game_tools (OndWindow *self);

/* ond-window-open.c */
/* Whether there is no work in the window, so that it can show something else. */
gboolean ond_window_is_unused (OndWindow *self);
/* The window that shows @open, or else whose game holds it, or %NULL. */
OndWindow *ond_window_find (OndOpenDocument *open);
void ond_window_show_load_report (OndWindow *self, const OndReport *report);
void ond_window_init_opening (OndWindow *self);
void ond_window_reload (OndWindow *self);
/* Shows the match dialog if @file is a recording and a song is open, and returns whether it did. */
gboolean ond_window_match_file (OndWindow *self, GFile *file, gint pad);

/* ond-window-save.c */
void ond_window_save (OndWindow *self);
void ond_window_save_as (OndWindow *self);
void ond_window_ask_to_close (OndWindow *self);
