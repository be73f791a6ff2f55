/* Seeded random clicks, drags and keys on the real window while it plays. Warnings are fatal.
 *
 * "-m thorough" makes the run long, and "--seed" picks another.
 */

#include "convert/ond-format.h"
#include "edit/effects/ond-effects.h"
#include "ond-test-game.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "runtime/ond-file.h"

enum {
  QUICK_ACTIONS = 50,
  THOROUGH_ACTIONS = 1000,
  DRAG_REACH = 300,
};

/* clang-format off */
static const char *const keys[] = {
  "space", "shift+space", "Home", "Escape", "Return", "Tab", "shift+Tab", "Delete", "BackSpace",
  "Insert", "Left", "Right", "Up", "Down", "shift+Right", "shift+Down", "ctrl+Left", "ctrl+Up",
  "Page_Down", "End", "ctrl+a", "ctrl+c", "ctrl+x", "ctrl+v", "ctrl+v", "ctrl+d", "ctrl+b", "ctrl+z",
  "ctrl+z", "ctrl+shift+z", "ctrl+r", "ctrl+shift+r", "ctrl+l", "ctrl+m", "ctrl+t", "ctrl+e", "alt+1",
  "alt+2", "alt+Up", "F2", "F3", "F4", "F5", "F6", "F7", "F8", "F9", "Menu", "z", "x", "q", "5", "minus",
  "equal", "bracketright", "F11", "F12", "ctrl+g", "ctrl+shift+l", "ctrl+space", "ctrl+Return",
  "shift+Delete", "alt+Right", "shift+Insert", "ctrl+shift+Left", "ctrl+Delete",
};
/* clang-format on */

static const char *const modifiers[] = { "ctrl", "shift", "alt" };

#define PICK(rand, array) (array)[g_rand_int_range (rand, 0, G_N_ELEMENTS (array))]

static gboolean
refuse_cb (void)
{
  return GDK_EVENT_STOP;
}

static gboolean
dismiss_cb (gpointer window)
{
  gtk_window_close (window);

  return G_SOURCE_REMOVE;
}

/* A file chooser could write anywhere, and the links in About start other programs. */
static void
dismiss_if_unsafe_cb (GtkWidget *window)
{
  if (GTK_IS_FILE_CHOOSER (window) || ADW_IS_ABOUT_WINDOW (window)) {
    gtk_widget_set_sensitive (window, FALSE);
    g_idle_add_full (G_PRIORITY_DEFAULT, dismiss_cb, g_object_ref (window), g_object_unref);
  }
}

static void
toplevels_changed_cb (GListModel *windows, guint position, guint n_removed, guint n_added)
{
  for (guint i = position; i < position + n_added; i++) {
    g_autoptr (GtkWidget) window = g_list_model_get_item (windows, i);

    g_signal_connect_after (window, "map", G_CALLBACK (dismiss_if_unsafe_cb), NULL);
  }
}

static void
collect_leaves (GtkWidget *widget, GPtrArray *leaves)
{
  if (!gtk_widget_get_mapped (widget) || GTK_IS_WINDOW_CONTROLS (widget))
    return;

  if (!gtk_widget_get_first_child (widget) || gtk_widget_get_focusable (widget))
    g_ptr_array_add (leaves, widget);

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child;
       child = gtk_widget_get_next_sibling (child))
    collect_leaves (child, leaves);
}

/* Moves the pointer to a random point, which favors the canvases, or else to a random control.
 * Returns what is under the pointer, or %NULL. */
static GtkWidget *
point_somewhere (GRand *rand)
{
  g_autoptr (GPtrArray) leaves = g_ptr_array_new ();
  GtkWidget *top = GTK_WIDGET (ond_test_get_top_window ());
  GtkWidget *popover = ond_test_find_type (top, GTK_TYPE_POPOVER);
  GtkWidget *target = popover ? popover : top;
  GtkWidget *native;
  double x;
  double y;

  collect_leaves (target, leaves);

  if (leaves->len > 0 && g_rand_boolean (rand))
    target = leaves->pdata[g_rand_int_range (rand, 0, (gint32) leaves->len)];

  x = g_rand_double (rand) * gtk_widget_get_width (target);
  y = g_rand_double (rand) * gtk_widget_get_height (target);
  native = GTK_WIDGET (gtk_widget_get_native (target));
  gtk_widget_translate_coordinates (target, native, x, y, &x, &y);
  ond_test_move (native, x, y);

  return gtk_widget_pick (native, x, y, GTK_PICK_INSENSITIVE);
}

static void
drag (GRand *rand)
{
  g_autoptr (GString) command = g_string_new ("mousedown 1");

  for (guint i = 0; i < 3; i++) {
    g_string_append_printf (command, " sleep 0.02 mousemove_relative -- %d %d",
                            g_rand_int_range (rand, -DRAG_REACH, DRAG_REACH) / 3,
                            g_rand_int_range (rand, -DRAG_REACH, DRAG_REACH) / 3);

    if (g_rand_int_range (rand, 0, 12) == 0)
      g_string_append_printf (command, " key %s", PICK (rand, keys));
  }

  ond_test_xdotool ("%s sleep 0.02 mouseup 1", command->str);
}

static void
act (GRand *rand)
{
  const gint32 choice = g_rand_int_range (rand, 0, 100);
  GtkWidget *target;

  if (choice < 35) {
    ond_test_keys (PICK (rand, keys));
    return;
  }

  target = point_somewhere (rand);

  /* Any other gesture on a title bar is for the window manager. */
  if (choice < 60 || (target && gtk_widget_get_ancestor (target, GTK_TYPE_WINDOW_HANDLE))) {
    ond_test_xdotool ("click 1");
  } else if (choice < 80) {
    drag (rand);
  } else if (choice < 85) {
    ond_test_xdotool ("click --repeat 2 --delay 1 1");
  } else {
    const char *modifier = PICK (rand, modifiers);
    const gint32 button = g_rand_int_range (rand, 1, 6);

    if (g_rand_boolean (rand))
      ond_test_xdotool ("keydown %s click %d keyup %s", modifier, button, modifier);
    else
      ond_test_xdotool ("click %d", button);
  }
}

/* Leaves @window with nothing over it, or with only its dialogs unless @dialogs_too. */
static void
close_others (GtkWindow *window, gboolean dialogs_too)
{
  GList *windows = gtk_window_list_toplevels ();

  g_list_foreach (windows, (GFunc) (GCallback) g_object_ref, NULL);

  for (GList *link = windows; link; link = link->next) {
    if (link->data == window || !gtk_widget_get_mapped (link->data))
      continue;

    if (GTK_IS_APPLICATION_WINDOW (link->data))
      gtk_window_destroy (link->data);
    else if (dialogs_too)
      gtk_window_close (link->data);
  }

  g_list_free_full (windows, g_object_unref);
  ond_test_settle ();
}

static OndContent *
load_demo (const char *format, OndRevision revision)
{
  g_autoptr (GFile) file =
    g_file_new_for_path (g_test_get_filename (G_TEST_DIST, "data/demos/tide-pool.eaut", NULL));
  g_autoptr (OndContent) demo = ond_file_load (file, NULL, NULL, NULL, NULL);

  return ond_content_convert_for_format (demo, ond_format_for_id (format), revision, NULL, NULL,
                                         NULL);
}

/* Takes @owned. @dialog is %NULL, or the action of a dialog that is opened again and again. */
static void
use_at_random (OndContent *owned, OndPage page, gboolean arranges, const char *dialog)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  g_autoptr (OndContent) content = owned;
  GtkWindow *window = ond_test_window_new (content);
  OndEditor *editor = ond_test_window_get_editor (window);
  OndDocument *document = ond_editor_get_document (editor);

  /* The window keeps this document: it is neither closed nor taken for an unused one. */
  ond_document_mark_modified (document);
  g_signal_connect (window, "close-request", G_CALLBACK (refuse_cb), NULL);
  gtk_widget_activate_action (GTK_WIDGET (window), "win.show-page", "i", page);

  if (arranges) {
    ond_test_keys ("F12 ctrl+shift+l");
    ond_test_click ("Suggest Sections");
    g_assert_cmpuint (ond_editor_get_song (editor)->sections->len, >, 1);
  }

  for (guint i = 0; i < (g_test_thorough () ? THOROUGH_ACTIONS : QUICK_ACTIONS); i++) {
    if (i % 10 == 0)
      ond_player_play (ond_test_window_get_open (window)->player);

    if (dialog && i % 20 == 0) {
      gtk_widget_activate_action (GTK_WIDGET (window), dialog, NULL);
      ond_test_settle ();
      ond_test_focus_top_window ();
    }

    act (rand);
    close_others (window, i % 10 == 9);
    ond_test_focus_top_window ();
  }

  /* A form's preview is a gesture for as long as the form shows. */
  if (ond_test_find_type (window, GTK_TYPE_POPOVER))
    ond_test_keys ("Escape Escape");

  /* No gesture was left open, and every edit can be undone. */
  ond_recorder_set_recording (ond_test_window_get_open (window)->recorder, FALSE);
  g_assert_false (ond_document_is_in_gesture (document));

  while (ond_document_get_undo_label (document))
    ond_document_undo (document);

  g_assert_true (ond_document_get_content (document) == content);
  ond_test_window_close (window);
}

static void
test_piano_roll (void)
{
  use_at_random (load_demo ("eau", OND_REVISION_1), OND_PAGE_NOTES, FALSE, NULL);
}

static void
test_arranger (void)
{
  use_at_random (load_demo ("eau", OND_REVISION_2), OND_PAGE_NOTES, TRUE, NULL);
}

static void
test_instrument (void)
{
  use_at_random (load_demo ("eau", OND_REVISION_2), OND_PAGE_INSTRUMENT, FALSE, NULL);
}

static void
test_mixer (void)
{
  use_at_random (load_demo ("eau", OND_REVISION_1), OND_PAGE_MIXER, FALSE, NULL);
}

static void
test_tracker (void)
{
  use_at_random (load_demo ("aaf", 0), OND_PAGE_NOTES, FALSE, NULL);
}

static void
test_sound (void)
{
  g_autoptr (OndSong) sound = ond_effect_generate (OND_EFFECT_EXPLOSION, OND_REVISION_2, 1);

  use_at_random (ond_content_new_for_song (sound), OND_PAGE_INSTRUMENT, FALSE, "win.variations");
}

/* Files come and go, but the game's code stays as it is. */
static void
test_game (void)
{
  static const char *const commands[] = {
    "game.preview",   "game.match-loudness", "game.shrink",       "game.find-sound",
    "game.duplicate", "game.rename",         "game.show-details", "game.check",
    "game.edit",      "game.undo",           "game.save-all",
  };
  g_autoptr (GRand) rand = g_rand_new_with_seed (g_test_thorough () ? g_test_rand_int () : 1);
  g_autofree char *path = ond_test_dup_scratch_path ("game");
  g_autofree char *code_path = ond_test_dup_scratch_path ("game/src/game/main.c");
  g_autofree char *code = NULL;
  const char *const source = "void play (void) { egg_play_sound (RID_sound_loud, 1, 0); }\n";
  GtkWindow *window;

  ond_test_write_shared_game ("game");
  ond_test_write_text ("game/src/game/main.c", source);
  window = ond_test_window_open_game (path);
  g_signal_connect (window, "close-request", G_CALLBACK (refuse_cb), NULL);
  ond_test_click ("1-quiet");

  for (guint i = 0; i < (g_test_thorough () ? THOROUGH_ACTIONS : QUICK_ACTIONS); i++) {
    if (i % 5 == 0) {
      gtk_widget_activate_action (GTK_WIDGET (window), PICK (rand, commands), NULL);
      ond_test_settle ();
      ond_test_focus_top_window ();
    }

    act (rand);
    close_others (window, i % 5 == 4);
    ond_test_focus_top_window ();
  }

  g_assert_true (g_file_get_contents (code_path, &code, NULL, NULL));
  g_assert_cmpstr (code, ==, source);
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  g_signal_connect (gtk_window_get_toplevels (), "items-changed", G_CALLBACK (toplevels_changed_cb),
                    NULL);

  g_test_add_func ("/random-use/arranger", test_arranger);
  g_test_add_func ("/random-use/piano-roll", test_piano_roll);
  g_test_add_func ("/random-use/instrument", test_instrument);
  g_test_add_func ("/random-use/mixer", test_mixer);
  g_test_add_func ("/random-use/tracker", test_tracker);
  g_test_add_func ("/random-use/sound", test_sound);
  g_test_add_func ("/random-use/game", test_game);

  return g_test_run ();
}
