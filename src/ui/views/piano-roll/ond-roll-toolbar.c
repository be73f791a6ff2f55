#include "ui/views/piano-roll/ond-roll-toolbar.h"

#include "ui/views/piano-roll/ond-roll-menus.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndRollToolbar {
  GtkBox parent_instance;

  GtkMenuButton *snap_button;
  GtkMenuButton *scale_button;
  GtkMenuButton *chord_button;
  GtkMenuButton *edit_button;
  GtkMenuButton *tools_button;
  GtkMenuButton *view_button;
  GtkLabel *snap_label;
  GtkLabel *scale_label;
  GtkLabel *chord_label;
};

G_DEFINE_FINAL_TYPE (OndRollToolbar, ond_roll_toolbar, GTK_TYPE_BOX)

static void
ond_roll_toolbar_class_init (OndRollToolbarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-roll-toolbar.ui");
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, snap_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, scale_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, chord_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, edit_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, tools_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, view_button);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, snap_label);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, scale_label);
  gtk_widget_class_bind_template_child (widget_class, OndRollToolbar, chord_label);
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_TOOLBAR);
}

static void
ond_roll_toolbar_init (OndRollToolbar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

/* Setting a label lays the window out again, even if its text is the same. */
static void
show_text (GtkMenuButton *button, GtkLabel *label, const char *text)
{
  if (g_str_equal (text, gtk_label_get_text (label)))
    return;

  gtk_label_set_text (label, text);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text, -1);
}

static void
roll_changed_cb (OndRollToolbar *self, OndRoll *roll)
{
  const OndRollState *state = ond_roll_get_state (roll);
  const OndRollOptions *options = &state->options;
  const char *kind = ond_scale_kind_get_label (options->scale.kind);
  g_autofree char *scale =
    /* Translators: a root and a scale, as in “C Minor”. */
    g_strdup_printf (C_("scale", "%s %s"), ond_key_get_letter (options->scale.root), kind);

  show_text (self->snap_button, self->snap_label,
             ond_snap_get_label (ond_timeline_get_snap (state->timeline)));
  show_text (self->scale_button, self->scale_label,
             options->scale.kind == OND_SCALE_NONE ? kind : scale);
  show_text (self->chord_button, self->chord_label, ond_chord_get_label (options->chord));
}

/* A menu is built when it opens, so that its list of channels is current and startup is quick. */
static void
create_popup_cb (GtkMenuButton *button, gpointer roll)
{
  g_autoptr (GMenuModel) menu =
    ond_roll_menu_new (g_object_get_data (G_OBJECT (button), "menu"), ond_roll_get_state (roll));

  gtk_menu_button_set_menu_model (button, menu);
}

static void
attach_menu (GtkMenuButton *button, const char *id, OndRoll *roll)
{
  g_object_set_data (G_OBJECT (button), "menu", (gpointer) id);
  gtk_menu_button_set_create_popup_func (button, create_popup_cb, roll, NULL);
}

void
ond_roll_toolbar_set_roll (OndRollToolbar *self, OndRoll *roll)
{
  attach_menu (self->snap_button, "snap", roll);
  attach_menu (self->scale_button, "scale", roll);
  attach_menu (self->chord_button, "chord", roll);
  attach_menu (self->edit_button, "context", roll);
  attach_menu (self->tools_button, "tools", roll);
  attach_menu (self->view_button, "view", roll);

  ond_signal_watch (roll, "changed", roll_changed_cb, self);
  roll_changed_cb (self, roll);
}
