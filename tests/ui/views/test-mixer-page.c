/* The mixer and the compact channel list, in the real window. */

#include "convert/bank/ond-bank.h"
#include "edit/ond-song-channels.h"
#include "ond-test-device.h"
#include "ond-test-instrument.h"
#include "ond-test-patch.h"
#include "ui/views/channels/ond-channel-list.h"
#include "ui/views/mixer/ond-mixer-page.h"
#include "ui/widgets/ond-knob.h"

/* Sixteen sines with two post stages each. The first two clip together, 0.25 s in. */
static OndSong *
create_song (void)
{
  OndSong *song = ond_test_patch_sine (OND_REVISION_1, 0);

  ond_test_patch_set_post (
    song, ond_test_patch_stage (OND_REVISION_1, OND_KIND_NOOP, OND_PARAM_NONE),
    ond_test_patch_stage (OND_REVISION_1, OND_KIND_TREMOLO, OND_PARAM_DEPTH, 0, OND_PARAM_NONE),
    NULL);

  for (guint id = 1; id < OND_N_TRACKS; id++)
    ond_test_patch_clone (song, id);

  ond_test_add_note (song, 0, 250, 69, 127, 100);
  ond_test_add_note (song, 1, 250, 69, 127, 100);
  song->end = 8 * OND_SECOND;

  return song;
}

static GtkWindow *
open_mixer (const OndSong *song)
{
  GtkWindow *window = ond_test_window_new_for_song (song);

  ond_test_keys ("alt+4");

  return window;
}

static gpointer
find_in_strip (GtkWindow *window, guint id, const char *text)
{
  g_autofree char *title =
    ond_song_dup_channel_title (ond_editor_get_song (ond_test_window_get_editor (window)), id);
  GtkWidget *strip = ond_test_find (ond_test_find_type (window, OND_TYPE_MIXER_PAGE), title);

  return strip ? ond_test_find (strip, text) : NULL;
}

static const OndChannel *
get_header (GtkWindow *window, guint id)
{
  return ond_song_get_channel (ond_editor_get_song (ond_test_window_get_editor (window)), id);
}

static void
click (GtkWidget *widget)
{
  ond_test_click_at (widget, gtk_widget_get_width (widget) / 2.0,
                     gtk_widget_get_height (widget) / 2.0, GDK_BUTTON_PRIMARY, 1);
}

/* Double-clicks the value of @knob, and types @text. */
static void
enter (GtkWidget *knob, const char *text)
{
  ond_test_click_at (knob, gtk_widget_get_width (knob) - 12, gtk_widget_get_height (knob) - 10,
                     GDK_BUTTON_PRIMARY, 2);
  g_assert_nonnull (ond_test_find_type (knob, GTK_TYPE_ENTRY));
  ond_test_type (text);
  ond_test_keys ("Return");
}

static gboolean
needs_scrolling (gpointer view)
{
  GtkScrolledWindow *scroller = ond_test_find_type (view, GTK_TYPE_SCROLLED_WINDOW);
  GtkAdjustment *across = gtk_scrolled_window_get_hadjustment (scroller);
  GtkAdjustment *down = gtk_scrolled_window_get_vadjustment (scroller);

  return gtk_adjustment_get_upper (across) > gtk_adjustment_get_page_size (across) ||
         gtk_adjustment_get_upper (down) > gtk_adjustment_get_page_size (down);
}

static void
test_controls (void)
{
  g_autoptr (OndSong) song = create_song ();
  GtkWindow *window = open_mixer (song);
  OndOpenDocument *open = ond_test_window_get_open (window);
  GtkWidget *fader = find_in_strip (window, 15, "Trim");

  g_assert_false (needs_scrolling (ond_test_find_type (window, OND_TYPE_MIXER_PAGE)));

  /* Half of the travel is a quarter of the amplitude. */
  ond_test_drag (fader, 30, OND_FADER_INSET, 30,
                 (gtk_widget_get_height (fader) - OND_FADER_VALUE_HEIGHT) / 2.0);
  g_assert_cmpuint (ond_editor_get_channel (open->editor), ==, 15);
  g_assert_cmpfloat_with_epsilon (get_header (window, 15)->trim, 64, 2);
  ond_test_keys ("ctrl+z");
  g_assert_cmpint (ond_knob_get_value (OND_KNOB (fader)), ==, 0xff);
  g_assert_null (ond_document_get_undo_label (open->document));

  enter (fader, "-6");
  g_assert_cmphex (get_header (window, 15)->trim, ==, 0x80);
  enter (find_in_strip (window, 14, "Pan"), "R 100");
  g_assert_cmphex (get_header (window, 14)->pan, ==, 0xff);

  ond_test_keys ("alt+Page_Up Left Delete alt+m");
  g_assert_cmpuint (ond_editor_get_channel (open->editor), ==, 12);
  g_assert_cmphex (get_header (window, 12)->trim, ==, OND_DEFAULT_TRIM);
  g_assert_true (gtk_toggle_button_get_active (find_in_strip (window, 12, "Mute")));
  click (find_in_strip (window, 3, "Solo"));
  g_assert_false (ond_mixer_is_audible (open->mixer, 4));

  /* A bypass is shared with the instrument page, both ways. */
  click (find_in_strip (window, 5, "Bypass Tremolo While Listening"));
  click (find_in_strip (window, 5, "Tremolo"));
  g_assert_true (gtk_window_get_focus (window) ==
                 GTK_WIDGET (ond_test_instrument_get_card (window, OND_TEST_STAGE (1))));
  g_assert_true (gtk_widget_has_css_class (gtk_window_get_focus (window), "bypassed"));
  ond_test_keys ("ctrl+b alt+4");
  g_assert_false (
    gtk_toggle_button_get_active (find_in_strip (window, 5, "Bypass Tremolo While Listening")));

  ond_test_window_close (window);
}

static void
test_clip_light (void)
{
  g_autoptr (OndSong) song = create_song ();
  GtkWindow *window = ond_test_window_new_for_song (song);
  OndOpenDocument *open = ond_test_window_get_open (window);

  /* The mixer is hidden when the song clips. */
  ond_test_keys ("space");
  ond_test_wait_until (ond_metering_has_clipped (open->metering));
  ond_test_keys ("alt+4");
  ond_test_click ("master.show-clip");
  g_assert_null (ond_test_find_type (window, OND_TYPE_MIXER_PAGE));
  g_assert_cmpfloat_with_epsilon (ond_time_to_seconds (ond_timeline_get_playhead (open->timeline)),
                                  0.25, 0.005);

  ond_test_keys ("alt+4");
  g_assert_true (gtk_widget_has_css_class (ond_test_find (window, "master.show-clip"), "clipped"));
  ond_test_click ("master.reset");
  g_assert_false (gtk_widget_has_css_class (ond_test_find (window, "master.show-clip"), "clipped"));

  ond_test_window_close (window);
}

static void
test_bank_and_drum (void)
{
  g_autoptr (OndSong) tracks = create_song ();
  g_autoptr (OndSong) song =
    ond_song_with_channel (tracks, 200, ond_bank_get_instrument (OND_BANK_KIT));
  GtkWindow *window = open_mixer (song);
  OndEditor *editor = ond_test_window_get_editor (window);

  g_assert_null (find_in_strip (window, 200, "Trim"));
  ond_test_click ("Next Channels");
  g_assert_cmpuint (ond_editor_get_channel (editor), ==, 200);
  g_assert_null (find_in_strip (window, 0, "Trim"));
  g_assert_false (gtk_widget_is_sensitive (find_in_strip (window, 200, "Mute")));

  ond_editor_open_drum (editor, 38);
  ond_test_settle ();
  g_assert_null (ond_test_find (window, "Next Channels"));
  enter (find_in_strip (window, 0, "Trim"), "-20");
  g_assert_cmpuint (get_header (window, 0)->trim, ==, 26);

  while (ond_editor_has_channel (editor, ond_editor_get_channel (editor)))
    gtk_widget_activate_action (ond_test_find_type (window, OND_TYPE_MIXER_PAGE), "channel.remove",
                                NULL);

  ond_test_settle ();
  g_assert_nonnull (ond_test_find (window, "No Channels"));

  ond_test_window_close (window);
}

static void
test_compact_list (void)
{
  g_autoptr (OndSong) song = create_song ();
  g_autoptr (OndSong) solo = ond_test_patch_sine (OND_REVISION_1, 8000);
  GtkWindow *window = ond_test_window_new_for_song (song);
  GtkWidget *list = ond_test_find_type (window, OND_TYPE_CHANNEL_LIST);

  gtk_window_set_default_size (window, 1280, 720);
  ond_test_wait_until (gtk_widget_get_height (GTK_WIDGET (window)) <= 720);
  ond_test_settle ();
  g_assert_null (ond_test_find (list, "Trim"));
  g_assert_nonnull (ond_test_find (list, "Mute"));
  g_assert_false (needs_scrolling (list));

  ond_editor_commit_song (ond_test_window_get_editor (window), "Remove Channels", NULL, solo);
  ond_test_wait_until (ond_test_find (list, "Trim"));
  ond_test_settle ();
  enter (ond_test_find (list, "Trim"), "-6");
  g_assert_cmphex (get_header (window, 0)->trim, ==, 0x80);

  /* The value of a dial takes a double click in the same way. */
  ond_test_instrument_show (window);
  enter (ond_test_instrument_reveal (ond_test_find (ond_test_find (window, "Output"), "Trim")),
         "-12");
  g_assert_cmphex (get_header (window, 0)->trim, ==, 0x40);

  ond_test_window_close (window);
}

int
main (int argc, char **argv)
{
  ond_test_window_init (&argc, &argv);
  ond_test_use_stepped_clock ();

  g_test_add_func ("/mixer-page/controls", test_controls);
  g_test_add_func ("/mixer-page/clip-light", test_clip_light);
  g_test_add_func ("/mixer-page/bank-and-drum", test_bank_and_drum);
  g_test_add_func ("/channel-list/compact", test_compact_list);

  return g_test_run ();
}
