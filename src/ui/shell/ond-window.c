/* The window's frame, and the views that it builds for a document. */

#include "edit/ond-templates.h"
#include "ui/common/ond-note-keys.h"
#include "ui/shell/ond-song-view.h"
#include "ui/shell/ond-status-bar.h"
#include "ui/shell/ond-transport.h"
#include "ui/shell/ond-window-private.h"
#include "ui/views/tracker/ond-tracker-page.h"
#include "ui/views/welcome/ond-welcome-page.h"
#include "ui/widgets/ond-popover-focus.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-document-io.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

G_DEFINE_FINAL_TYPE (OndWindow, ond_window, ADW_TYPE_APPLICATION_WINDOW)

static void
update_history_button (GtkWidget *button, const char *step, const char *format, const char *plain)
{
  g_autofree char *hint = step ? g_strdup_printf (format, step) : g_strdup (plain);

  ond_widget_set_hint (button, hint);
}

static void
document_changed_cb (OndWindow *self)
{
  g_autofree char *name = ond_document_dup_title (self->document);
  g_autofree char *marked =
    g_strconcat (ond_document_is_modified (self->document) ? "• " : "", name, NULL);
  /* Translators: the title of a window. %s is the document's name. */
  g_autofree char *title = g_strdup_printf (_ ("%s – Ondine"), marked);

  if (g_strcmp0 (title, gtk_window_get_title (GTK_WINDOW (self))) != 0)
    gtk_window_set_title (GTK_WINDOW (self), title);

  adw_window_title_set_title (self->aaf_title, marked);

  /* Translators: %s is the name of an edit, such as "Move Notes". */
  update_history_button (self->undo_button, ond_document_get_undo_label (self->document),
                         _ ("Undo “%s”"), _ ("Undo"));
  update_history_button (self->redo_button, ond_document_get_redo_label (self->document),
                         _ ("Redo “%s”"), _ ("Redo"));
  ond_window_follow_file (self);
  ond_window_update_actions (self);
}

static void
toast_cb (OndWindow *self, AdwToast *toast)
{
  /* News should not wait behind older news. */
  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);
  adw_toast_overlay_add_toast (self->toasts, g_object_ref (toast));
}

static void
open_content_cb (OndWindow *self, const OndContent *content, const char *title)
{
  g_autoptr (OndContent) prepared = ond_content_prepare_for_editing (content);

  ond_document_mark_modified (ond_window_open_content (self, prepared, title)->document);
}

static void
autosave_failed_cb (OndWindow *self, const GError *error)
{
  g_autofree char *text =
    g_strdup_printf (_ ("No draft of this work is being kept: %s"), error->message);

  ond_banner_show (self->banner, text, _ ("_Save"), "win.save");
}

static void
reveal_cb (OndWindow *self, const OndPlace *place)
{
  ond_window_show_page (self, place->page);
}

void
ond_window_show_page (OndWindow *self, OndPage page)
{
  GtkWidget *view = adw_bin_get_child (self->view_bin);

  if (OND_IS_SONG_VIEW (view))
    ond_song_view_show_page (OND_SONG_VIEW (view), page);
}

static void
clear_document (OndWindow *self)
{
  if (!self->document)
    return;

  ond_editor_release_all_keys (self->editor);
  ond_player_pause (self->player);
  ond_player_panic (self->player);

  g_signal_handlers_disconnect_by_data (self->document, self);
  g_signal_handlers_disconnect_by_data (self->editor, self);

  if (self->note_keys)
    gtk_widget_remove_controller (GTK_WIDGET (self), g_steal_pointer (&self->note_keys));

  gtk_window_set_focus (GTK_WINDOW (self), NULL);
  gtk_stack_switcher_set_stack (self->switcher, NULL);
  adw_bin_set_child (self->view_bin, NULL);
  adw_bin_set_child (self->transport_bin, NULL);
  adw_bin_set_child (self->status_bin, NULL);
  ond_editor_set_clock (self->editor, NULL);

  g_clear_object (&self->monitor);
  g_clear_object (&self->monitored_file);
  g_clear_object (&self->autosave);
  g_clear_object (&self->recorder);
  g_clear_object (&self->editor);
  g_clear_object (&self->document);
}

static void
build_views (OndWindow *self)
{
  const gboolean is_aaf = ond_editor_get_aaf_song (self->editor) != NULL;
  GtkWidget *view = is_aaf ? ond_tracker_page_new (self->editor) : ond_song_view_new (self->editor);

  adw_bin_set_child (self->view_bin, view);
  adw_bin_set_child (self->transport_bin, ond_transport_new (self->editor));
  adw_bin_set_child (self->status_bin, ond_status_bar_new (self->editor));
  gtk_widget_set_visible (GTK_WIDGET (self->aaf_title), is_aaf);
  gtk_widget_set_visible (GTK_WIDGET (self->switcher), !is_aaf);

  if (!is_aaf)
    gtk_stack_switcher_set_stack (self->switcher, ond_song_view_get_stack (OND_SONG_VIEW (view)));

  self->note_keys = ond_note_keys_new (self->editor);
  gtk_widget_add_controller (GTK_WIDGET (self), self->note_keys);
  gtk_widget_grab_focus (view);
}

static void
set_welcoming (OndWindow *self, gboolean welcoming)
{
  self->welcoming = welcoming;
  ond_window_enable_document_actions (self, !welcoming);
  gtk_widget_set_visible (self->undo_button, !welcoming);
  gtk_widget_set_visible (self->redo_button, !welcoming);
  gtk_widget_set_visible (self->export_button, !welcoming);
}

static void
take_document (OndWindow *self, OndDocument *document)
{
  clear_document (self);
  ond_banner_hide (self->banner);

  self->document = g_object_ref (document);
  self->autosave = ond_autosave_new (document);
  self->editor = ond_editor_new (document, self->player);
  self->recorder = ond_recorder_new (self->editor);
  ond_editor_set_clock (self->editor, GTK_WIDGET (self));

  g_signal_connect_swapped (document, "changed", G_CALLBACK (document_changed_cb), self);
  g_signal_connect_swapped (self->autosave, "failed", G_CALLBACK (autosave_failed_cb), self);
  g_signal_connect_swapped (self->editor, "notify", G_CALLBACK (ond_window_update_actions), self);
  g_signal_connect_swapped (self->editor, "toast", G_CALLBACK (toast_cb), self);
  g_signal_connect_swapped (self->editor, "open-piece", G_CALLBACK (open_content_cb), self);
  g_signal_connect_swapped (self->editor, "reveal", G_CALLBACK (reveal_cb), self);
}

void
ond_window_set_document (OndWindow *self, OndDocument *document)
{
  if (self->welcoming)
    set_welcoming (self, FALSE);

  take_document (self, document);
  build_views (self);
  document_changed_cb (self);
}

/* The release of a key goes to whichever window has the focus by then. A MIDI keyboard's does not,
 * so its notes are held on while a menu is open. */
static void
active_changed_cb (OndWindow *self)
{
  if (self->note_keys && !gtk_window_is_active (GTK_WINDOW (self)))
    ond_note_keys_release (self->note_keys);
}

static void
save_geometry (OndWindow *self)
{
  int width;
  int height;

  gtk_window_get_default_size (GTK_WINDOW (self), &width, &height);
  g_settings_set (self->settings, "window-size", "(ii)", width, height);
  g_settings_set_boolean (self->settings, "window-maximized",
                          gtk_window_is_maximized (GTK_WINDOW (self)));
}

static void
restore_geometry (OndWindow *self)
{
  g_autoptr (GdkMonitor) monitor =
    g_list_model_get_item (gdk_display_get_monitors (gdk_display_get_default ()), 0);
  GdkRectangle screen = { .width = G_MAXINT, .height = G_MAXINT };
  int width;
  int height;

  if (monitor)
    gdk_monitor_get_geometry (monitor, &screen);

  g_settings_get (self->settings, "window-size", "(ii)", &width, &height);
  gtk_window_set_default_size (GTK_WINDOW (self), CLAMP (width, 1, screen.width),
                               CLAMP (height, 1, screen.height));

  if (g_settings_get_boolean (self->settings, "window-maximized"))
    gtk_window_maximize (GTK_WINDOW (self));
}

static gboolean
ond_window_close_request (GtkWindow *window)
{
  OndWindow *self = OND_WINDOW (window);

  g_object_set (self->editor, "recording", FALSE, NULL);
  save_geometry (self);

  if (self->saving)
    self->close_after_save = TRUE;
  else if (ond_document_is_modified (self->document))
    ond_window_ask_to_close (self);
  else
    return GTK_WINDOW_CLASS (ond_window_parent_class)->close_request (window);

  return GDK_EVENT_STOP;
}

static void
ond_window_dispose (GObject *object)
{
  OndWindow *self = OND_WINDOW (object);

  g_cancellable_cancel (self->cancellable);
  clear_document (self);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->player);
  g_clear_object (&self->settings);

  G_OBJECT_CLASS (ond_window_parent_class)->dispose (object);
}

static void
ond_window_class_init (OndWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_window_dispose;
  GTK_WINDOW_CLASS (klass)->close_request = ond_window_close_request;

  g_type_ensure (OND_TYPE_BANNER);
  gtk_widget_class_set_template_from_resource (widget_class, "/org/ondine/Ondine/ui/ond-window.ui");
  gtk_widget_class_bind_template_child (widget_class, OndWindow, undo_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, redo_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, export_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, open_button);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, transport_bin);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, switcher);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, aaf_title);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, banner);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, view_bin);
  gtk_widget_class_bind_template_child (widget_class, OndWindow, status_bin);
  gtk_widget_class_bind_template_callback (widget_class, active_changed_cb);
}

static void
ond_window_init (OndWindow *self)
{
  self->settings = ond_settings_new (NULL);
  self->cancellable = g_cancellable_new ();
  self->player = ond_player_new ();
  ond_player_set_active (self->player, TRUE);

  gtk_widget_init_template (GTK_WIDGET (self));
  ond_window_init_actions (self);
  ond_popover_focus_watch (GTK_WINDOW (self));
  ond_window_init_opening (self);
  restore_geometry (self);
}

OndWindow *
ond_window_new (GtkApplication *application, OndDocument *document)
{
  OndWindow *self = g_object_new (OND_TYPE_WINDOW, "application", application, NULL);

  if (document) {
    ond_window_set_document (self, document);
  } else {
    g_autoptr (OndSong) song = ond_template_song (ond_settings_get_revision ());
    g_autoptr (OndContent) content = ond_content_new_for_song (song);

    ond_window_open_content (self, content, NULL);
  }

  return self;
}

OndWindow *
ond_window_new_welcome (GtkApplication *application)
{
  OndWindow *self =
    g_object_new (OND_TYPE_WINDOW, "application", application, "title", _ ("Ondine"), NULL);
  g_autoptr (OndSong) song = ond_song_new (ond_settings_get_revision ());
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) blank = ond_document_new (content, ond_format_for_id ("eau"));

  set_welcoming (self, TRUE);
  take_document (self, blank);

  gtk_widget_hide (GTK_WIDGET (self->switcher));
  gtk_widget_hide (GTK_WIDGET (self->aaf_title));
  adw_bin_set_child (self->transport_bin, adw_window_title_new (_ ("Ondine"), NULL));
  adw_bin_set_child (self->view_bin, ond_welcome_page_new ());
  gtk_widget_grab_focus (adw_bin_get_child (self->view_bin));

  return self;
}

OndEditor *
ond_window_get_editor (OndWindow *self)
{
  return self->editor;
}
