#include "ui/shell/ond-help.h"

#include "runtime/ond-runtime.h"
#include "ui/shell/ond-help-view.h"
#include "ui/widgets/ond-dialogs.h"

#include <glib/gi18n.h>

#define MANUAL "help/C/ondine"

#define OND_TYPE_HELP_WINDOW (ond_help_window_get_type ())

G_DECLARE_FINAL_TYPE (OndHelpWindow, ond_help_window, OND, HELP_WINDOW, AdwWindow)

struct _OndHelpWindow {
  AdwWindow parent_instance;

  GtkStack *pages;
};

G_DEFINE_FINAL_TYPE (OndHelpWindow, ond_help_window, ADW_TYPE_WINDOW)

static void
show_cb (GtkWidget *self, const char *action, GVariant *id)
{
  gtk_stack_set_visible_child_name (OND_HELP_WINDOW (self)->pages, g_variant_get_string (id, NULL));
}

static void
ond_help_window_class_init (OndHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, "/org/ondine/Ondine/ui/ond-help.ui");
  gtk_widget_class_bind_template_child (widget_class, OndHelpWindow, pages);
  gtk_widget_class_install_action (widget_class, "help.show", "s", show_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_w, GDK_CONTROL_MASK, "window.close",
                                       NULL);
}

static void
ond_help_window_init (OndHelpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* Adds a page and then its topics. */
static gboolean
add_page (OndHelpWindow *self, const char *folder, const char *id, GError **error)
{
  g_autofree char *path = g_strdup_printf ("%s/%s.page", folder, id);
  g_autofree char *xml = NULL;
  g_autoptr (OndMallardPage) page = NULL;
  GtkWidget *clamp;

  if (!g_file_get_contents (path, &xml, NULL, error))
    return FALSE;

  if (!(page = ond_mallard_page_new (xml, error))) {
    g_prefix_error (error, "%s: ", path);
    return FALSE;
  }

  clamp = g_object_new (ADW_TYPE_CLAMP, "maximum-size", 860, "tightening-threshold", 860, "child",
                        ond_help_view_new (page, folder), NULL);
  gtk_stack_add_titled (self->pages,
                        g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                      GTK_POLICY_NEVER, "child", clamp, NULL),
                        id, page->title);
  /* Figures can shrink to nothing, so the page asks for its natural height. */
  gtk_scrollable_set_vscroll_policy (GTK_SCROLLABLE (gtk_widget_get_parent (clamp)),
                                     GTK_SCROLL_NATURAL);

  for (guint i = 0; page->topics && page->topics[i]; i++) {
    if (!add_page (self, folder, page->topics[i], error))
      return FALSE;
  }

  return TRUE;
}

/* Where a help browser looks. */
static char *
find_system_folder (void)
{
  for (const char *const *data = g_get_system_data_dirs (); *data; data++) {
    g_autofree char *folder = g_build_filename (*data, MANUAL, NULL);

    if (g_file_test (folder, G_FILE_TEST_IS_DIR))
      return g_steal_pointer (&folder);
  }

  return NULL;
}

void
ond_help_show (GtkWindow *parent)
{
  static GtkWindow *window; /* Weak. */
  g_autofree char *own = ond_runtime_find_folder ("help/C", "share/" MANUAL);
  g_autofree char *system = find_system_folder ();
  g_autoptr (GAppInfo) browser = g_app_info_get_default_for_uri_scheme ("help");
  g_autoptr (GError) error = NULL;

  if (browser && system && (!own || g_str_equal (own, system))) {
    gtk_show_uri (parent, "help:ondine", GDK_CURRENT_TIME);
    return;
  }

  if (!window) {
    g_set_weak_pointer (&window, g_object_new (OND_TYPE_HELP_WINDOW, NULL));

    if (!add_page (OND_HELP_WINDOW (window),
                   own      ? own
                   : system ? system
                            : MANUAL,
                   "index", &error)) {
      gtk_window_destroy (window);
      ond_dialog_show_error (GTK_WIDGET (parent), _ ("Could Not Open the Help"), error);
      return;
    }
  }

  gtk_window_present (window);
}
