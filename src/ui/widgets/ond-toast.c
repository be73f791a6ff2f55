#include "ui/widgets/ond-toast.h"

#include "ui/widgets/ond-dialogs.h"

#include <glib/gi18n.h>

#define OVERLAY_KEY "ond-toast-overlay"

enum {
  REPORT_TIMEOUT_SECONDS = 10
};

void
ond_toast_set_overlay (GtkWindow *window, AdwToastOverlay *overlay)
{
  g_object_set_data (G_OBJECT (window), OVERLAY_KEY, overlay);
}

static AdwToastOverlay *
find_overlay (GtkWidget *widget)
{
  GtkWindow *window = widget ? GTK_WINDOW (gtk_widget_get_root (widget)) : NULL;
  GtkWidget *around = window ? gtk_widget_get_ancestor (widget, ADW_TYPE_TOAST_OVERLAY) : NULL;

  if (around)
    return ADW_TOAST_OVERLAY (around);

  while (window && !g_object_get_data (G_OBJECT (window), OVERLAY_KEY))
    window = gtk_window_get_transient_for (window);

  return window ? g_object_get_data (G_OBJECT (window), OVERLAY_KEY) : NULL;
}

void
ond_toast_show (GtkWidget *widget, AdwToast *toast)
{
  AdwToastOverlay *overlay = find_overlay (widget);

  adw_toast_set_priority (toast, ADW_TOAST_PRIORITY_HIGH);

  if (overlay)
    adw_toast_overlay_add_toast (overlay, toast);
  else
    g_object_unref (toast);
}

void
ond_toast_show_text (GtkWidget *widget, const char *format, ...)
{
  g_autofree char *text = NULL;
  va_list arguments;

  va_start (arguments, format);
  text = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  ond_toast_show_report (widget, text, NULL);
}

static void
details_clicked_cb (GObject *toast, GtkWidget *overlay)
{
  ond_dialog_show_report (overlay, g_object_get_data (toast, "text"),
                          g_object_get_data (toast, "report"));
}

void
ond_toast_show_report (GtkWidget *widget, const char *text, const OndReport *report)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);
  AdwToastOverlay *overlay = find_overlay (widget);
  AdwToast *toast = adw_toast_new (markup);

  if (overlay && report && ond_report_get_length (report) > 0) {
    OndReport *copy = ond_report_new ();

    ond_report_merge (copy, report);
    g_object_set_data_full (G_OBJECT (toast), "report", copy, (GDestroyNotify) ond_report_free);
    g_object_set_data_full (G_OBJECT (toast), "text", g_strdup (text), g_free);

    adw_toast_set_button_label (toast, _ ("Details"));
    adw_toast_set_timeout (toast, REPORT_TIMEOUT_SECONDS);
    g_signal_connect_object (toast, "button-clicked", G_CALLBACK (details_clicked_cb), overlay, 0);
  }

  ond_toast_show (widget, toast);
}

void
ond_toast_show_undo (GtkWidget *widget, const char *text, const char *action)
{
  g_autofree char *markup = g_markup_escape_text (text, -1);

  ond_toast_show (widget, g_object_new (ADW_TYPE_TOAST, "title", markup, "button-label", _ ("Undo"),
                                        "action-name", action, NULL));
}
