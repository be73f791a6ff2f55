#include "ui/shell/ond-breadcrumb.h"

#include "model/ond-key.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndBreadcrumb {
  GtkBox parent_instance;

  OndEditor *editor;
  /* By depth. The first has no arrow before it. */
  GtkWidget *arrows[OND_MAX_NESTING + 1];
  GtkWidget *buttons[OND_MAX_NESTING + 1];
};

G_DEFINE_FINAL_TYPE (OndBreadcrumb, ond_breadcrumb, GTK_TYPE_BOX)

static char *
dup_crumb (OndEditor *editor, guint depth)
{
  const OndDrum *drum =
    ond_song_path_get_drum (ond_editor_get_path (editor), ond_editor_get_top_song (editor), depth);

  if (!drum)
    return ond_document_dup_title (ond_editor_get_document (editor));

  if (drum->name)
    return g_strdup (drum->name);

  return ond_key_get_drum_name (drum->key) ? g_strdup (ond_key_get_drum_name (drum->key))
                                           : ond_key_dup_name (drum->key);
}

static void
update (OndBreadcrumb *self)
{
  const guint depth = ond_editor_get_path (self->editor)->depth;

  gtk_widget_set_visible (GTK_WIDGET (self), depth > 0);

  for (guint i = 0; depth > 0 && i <= OND_MAX_NESTING; i++) {
    g_autofree char *crumb = i <= depth ? dup_crumb (self->editor, i) : g_strdup ("");

    gtk_label_set_text (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (self->buttons[i]))), crumb);
    ond_widget_set_label (self->buttons[i], crumb);
    gtk_widget_set_visible (self->arrows[i], i > 0 && i <= depth);
    gtk_widget_set_visible (self->buttons[i], i <= depth);
    gtk_widget_set_sensitive (self->buttons[i], i < depth);
  }
}

static void
go_cb (GtkWidget *widget, const char *action, GVariant *depth)
{
  OndBreadcrumb *self = OND_BREADCRUMB (widget);
  OndSongPath path = *ond_editor_get_path (self->editor);

  path.depth = MIN (path.depth, g_variant_get_uint32 (depth));
  ond_editor_set_path (self->editor, &path);
}

static void
ond_breadcrumb_finalize (GObject *object)
{
  g_object_unref (OND_BREADCRUMB (object)->editor);

  G_OBJECT_CLASS (ond_breadcrumb_parent_class)->finalize (object);
}

static void
ond_breadcrumb_class_init (OndBreadcrumbClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_breadcrumb_finalize;

  gtk_widget_class_install_action (widget_class, "breadcrumb.go", "u", go_cb);
  gtk_widget_class_set_css_name (widget_class, "breadcrumb");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_NAVIGATION);
}

static void
ond_breadcrumb_init (OndBreadcrumb *self)
{
  GtkWidget *back = gtk_button_new_from_icon_name ("go-previous-symbolic");

  gtk_widget_add_css_class (back, "flat");
  gtk_actionable_set_action_name (GTK_ACTIONABLE (back), "win.leave-drum");
  ond_widget_set_hint (back, _ ("Back to the Kit"));
  gtk_box_append (GTK_BOX (self), back);

  for (guint i = 0; i <= OND_MAX_NESTING; i++) {
    GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                     "max-width-chars", 28, "single-line-mode", TRUE, NULL);

    self->arrows[i] = gtk_image_new_from_icon_name ("pan-end-symbolic");
    self->buttons[i] = g_object_new (GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);
    gtk_actionable_set_action_target (GTK_ACTIONABLE (self->buttons[i]), "u", i);
    gtk_actionable_set_action_name (GTK_ACTIONABLE (self->buttons[i]), "breadcrumb.go");
    gtk_box_append (GTK_BOX (self), self->arrows[i]);
    gtk_box_append (GTK_BOX (self), self->buttons[i]);
  }
}

static void
loop_clicked_cb (OndSongLoop *song_loop)
{
  ond_song_loop_set_playing (song_loop, !ond_song_loop_get_playing (song_loop));
}

static GtkWidget *
loop_button_new (OndSongLoop *song_loop)
{
  GtkWidget *content =
    g_object_new (ADW_TYPE_BUTTON_CONTENT, "icon-name", "media-playlist-repeat-symbolic", "label",
                  _ ("Loop Song"), NULL);
  GtkWidget *button =
    g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", content, "has-frame", FALSE, "focus-on-click",
                  FALSE, "hexpand", TRUE, "halign", GTK_ALIGN_END, NULL);

  ond_widget_set_hint (button, _ ("Loop the Song While This Drum Is Edited"));
  g_object_bind_property (ond_song_loop_get_player (song_loop), "playing", button, "active",
                          G_BINDING_SYNC_CREATE);
  ond_signal_watch (button, "clicked", loop_clicked_cb, song_loop);

  return button;
}

GtkWidget *
ond_breadcrumb_new (OndEditor *editor, OndSongLoop *song_loop)
{
  OndBreadcrumb *self = g_object_new (OND_TYPE_BREADCRUMB, NULL);

  self->editor = g_object_ref (editor);
  gtk_box_append (GTK_BOX (self), loop_button_new (song_loop));
  ond_signal_watch (editor, "changed", update, self);
  update (self);

  return GTK_WIDGET (self);
}
