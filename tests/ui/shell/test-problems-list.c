/* The Problems list in the real window, with a real pointer and keyboard. */

#include "ond-test-sound.h"
#include "ond-test-text.h"
#include "ond-test-window.h"
#include "ond-test.h"
#include "ui/shell/problems/ond-problem-row.h"
#include "ui/shell/problems/ond-problems-button.h"

#define BUTTON "Problems (Ctrl+Shift+P)"

static const char faulty[] =
  "chdr { chid 0; trim 255; name \"<b>R&D\"; }"
  "chdr { chid 2; mode drum; modecfg { drum { noteid 36; name \"Kick\"; serial {"
  "  chdr { chid 5; mode sub; } events { note 5 60 99 0; delay 400; } } } } }"
  "events { delay 2000; note 0 60 127 0; note 0 60 127 0; delay 500; }";

static gboolean
summary_ends_with (GtkWindow *window, const char *end)
{
  GtkWidget *button = ond_test_find_type (window, OND_TYPE_PROBLEMS_BUTTON);

  return g_str_has_suffix (gtk_label_get_text (ond_test_find_type (button, GTK_TYPE_LABEL)), end);
}

static GtkWindow *
open_text (const char *text)
{
  g_autoptr (OndSong) song = ond_test_parse_song (text);

  return ond_test_window_new_for_song (song);
}

static void
test_reveal_and_fix (void)
{
  GtkWindow *window = open_text (faulty);
  OndEditor *editor = ond_test_window_get_editor (window);
  g_autofree char *path = ond_test_dup_scratch_path ("fixed.eaut");
  g_autoptr (OndSong) saved = NULL;
  g_autoptr (OndSound) sound = NULL;

  ond_test_wait_until (summary_ends_with (window, " dB · 2 problems"));
  ond_test_click (BUTTON);
  ond_test_click ("Channel 2 › Kick › Channel 5");
  g_assert_cmpuint (ond_editor_get_path (editor)->depth, ==, 1);
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 5);

  /* A fix belongs to the top song, whichever drum is open. */
  ond_test_click (BUTTON);
  ond_test_click ("Lower Trims");
  ond_test_wait_until (summary_ends_with (window, "peak −0.3 dB · 1 problem"));
  ond_test_click ("Set Envelope");
  ond_test_wait_until (ond_test_find (NULL, "No Problems Found"));
  ond_test_keys ("Escape");

  ond_test_keys ("ctrl+z");
  ond_test_wait_until (summary_ends_with (window, " dB · 1 problem"));

  ond_test_window_save_as (window, path);
  saved = ond_test_load_song (path);
  sound = ond_test_render_song (saved);
  g_assert_cmpfloat_with_epsilon (ond_test_get_peak (sound, 0, 3), 0.96, 0.03);
  ond_test_window_close (window);
}

static void
test_keyboard (void)
{
  GtkWindow *window = open_text ("chdr { chid 0; } chdr { chid 7; name \"<b>R&D\"; post { 77; } }"
                                 "events { note 3 60 99 0; delay 500; }");
  OndEditor *editor = ond_test_window_get_editor (window);

  ond_test_wait_until (summary_ends_with (window, " · 2 problems"));
  ond_test_keys ("ctrl+shift+p");
  ond_test_wait_until (ond_test_find (NULL, "Channel 7 “<b>R&D” › Stage 1"));
  ond_test_keys ("Tab Return");
  ond_test_wait_until (summary_ends_with (window, " dB · 1 problem"));
  g_assert_nonnull (ond_song_get_channel (ond_editor_get_song (editor), 3));

  ond_test_keys ("Return");
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 7);
  g_assert_null (ond_test_find_type (NULL, OND_TYPE_PROBLEM_ROW));
  ond_test_window_close (window);
}

static void
test_thousands (void)
{
  g_autoptr (GString) text = g_string_new (NULL);
  GtkWindow *window;

  for (guint id = 0; id < OND_N_TRACKS; id++)
    g_string_append_printf (text, "chdr { chid %u; mode drum; }", id);

  g_string_append (text, "events {");

  for (guint i = 0; i < OND_N_TRACKS * OND_N_KEYS; i++)
    g_string_append_printf (text, "note %u %u 99 0; delay 1;", i / OND_N_KEYS, i % OND_N_KEYS);

  window = open_text (g_string_append (text, "}")->str);
  ond_test_wait_until (summary_ends_with (window, "silent · 2048 problems"));
  ond_test_click (BUTTON);
  ond_test_wait_until (ond_test_find (NULL, "1998 more show once these are fixed"));
  ond_test_keys ("Escape");
  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);

  g_test_add_func ("/problems-list/reveal-and-fix", test_reveal_and_fix);
  g_test_add_func ("/problems-list/keyboard", test_keyboard);
  g_test_add_func ("/problems-list/thousands", test_thousands);

  return g_test_run ();
}
