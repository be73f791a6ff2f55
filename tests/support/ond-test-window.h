/* ond-test-window.h: the real window in the test's own process, driven through the X server.
 *
 * Every call that acts returns once the window has handled what it did.
 */

#pragma once

#include "ond-test.h"
#include "workspace/ond-workspace.h"

#include <adwaita.h>

enum {
  OND_TEST_DOUBLE_CLICK_MS = 150
};

/* In place of g_test_init(). */
void ond_test_window_init (int *argc, char ***argv);
OndWorkspace *ond_test_get_workspace (void);

/* A window of 1280x800 on @content, which is untitled and may be %NULL for a new song, or on the
 * file at @path. */
GtkWindow *ond_test_window_new (const OndContent *content);
GtkWindow *ond_test_window_new_for_song (const OndSong *song);
GtkWindow *ond_test_window_open (const char *path);
/* A window on the game at @path, once its list is shown. */
GtkWindow *ond_test_window_open_game (const char *path);
/* A window on the welcome page, not yet presented. */
GtkWindow *ond_test_window_new_welcome (void);
/* Closes it without a question. */
void ond_test_window_close (GtkWindow *window);
OndOpenDocument *ond_test_window_get_open (GtkWindow *window);
OndEditor *ond_test_window_get_editor (GtkWindow *window);
/* The window, or the dialog over it, that keys go to. */
GtkWindow *ond_test_get_top_window (void);
/* There is no window manager to hand the keyboard on. Sending keys does this by itself. */
void ond_test_focus_top_window (void);

/* Until every input event so far is handled and the windows are laid out. */
void ond_test_settle (void);

/* Fails if any control that is showing lacks an accessible name. Each action below checks this. */
void ond_test_assert_controls_are_named (void);

/* Each returns the first match that is showing under @root, or %NULL; in any window if @root is
 * %NULL. @text is a label, a tooltip, a row's title, an action's name or a widget's name. */
gpointer ond_test_find_type (gpointer root, GType type);
gpointer ond_test_find (gpointer root, const char *text);

/* Points are in the widget's own coordinates. Buttons count from 1; 4 and 5 are the wheel. */
void ond_test_move (gpointer widget, double x, double y);
void ond_test_press (guint button);
void ond_test_release (guint button);
void ond_test_click_at (gpointer widget, double x, double y, guint button, guint n_clicks);
void ond_test_drag (gpointer widget, double x0, double y0, double x1, double y1);
/* Waits for ond_test_find() to find @text in any window, and clicks its middle. */
void ond_test_click (const char *text);

/* In xdotool's names, with spaces between: "ctrl+shift+z Return". */
void ond_test_keys (const char *keys);
void ond_test_key_down (const char *key);
void ond_test_key_up (const char *key);
void ond_test_type (const char *text);

/* Any other of xdotool's commands, as a shell would split them. */
void ond_test_xdotool (const char *format, ...) G_GNUC_PRINTF (1, 2);

/* Waits for a file chooser, and gives it @path, which in a save must be a new file. */
void ond_test_choose_file (const char *path);
/* Saves to @path with the keyboard, and waits until that is done. */
void ond_test_window_save_as (GtkWindow *window, const char *path);
