#include "ui/views/instrument/ond-module-card.h"

#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

struct _OndModuleCard {
  GtkWidget parent_instance;

  GtkWidget *header;
  GtkBox *header_start;
  GtkLabel *title;
  GtkBox *header_end;
  GtkWidget *menu_button;
  GMenu *menu;
  GtkBox *plots;
  GtkBox *knobs;

  OndInstrumentController *controller;
  GActionMap *actions;
  OndModulePath path;

  /* The state as of the last "refresh". A wave command's plot depends on its whole chain. */
  OndModule *module;
  GPtrArray *wave;
  OndTestNote note;
};

G_DEFINE_FINAL_TYPE (OndModuleCard, ond_module_card, GTK_TYPE_WIDGET)

static guint refresh_signal;

static void
follow_controller (OndModuleCard *self)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);
  const OndModule *module = ond_module_path_get (self->path, channel);
  const GPtrArray *wave =
    self->path.role == OND_ROLE_WAVE ? ond_module_path_get_chain (self->path, channel) : NULL;
  const OndTestNote *note = ond_instrument_controller_get_note (self->controller);

  if (!module || (self->module && module->type != self->module->type))
    return;

  if (module == self->module && wave == self->wave && note->tempo_ms == self->note.tempo_ms &&
      (note->key == self->note.key || module->type->kind != OND_KIND_SUB))
    return;

  g_clear_pointer (&self->module, ond_module_unref);
  g_clear_pointer (&self->wave, g_ptr_array_unref);
  self->module = ond_module_ref (module);
  self->wave = wave ? g_ptr_array_ref ((GPtrArray *) wave) : NULL;
  self->note = *note;
  g_signal_emit (self, refresh_signal, 0);
}

static void
ond_module_card_dispose (GObject *object)
{
  OndModuleCard *self = OND_MODULE_CARD (object);

  ond_widget_unparent_children (GTK_WIDGET (self));
  g_clear_object (&self->actions);
  g_clear_object (&self->controller);
  g_clear_pointer (&self->module, ond_module_unref);
  g_clear_pointer (&self->wave, g_ptr_array_unref);

  G_OBJECT_CLASS (ond_module_card_parent_class)->dispose (object);
}

static void
ond_module_card_class_init (OndModuleCardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_module_card_dispose;

  refresh_signal = ond_signal_new (klass, "refresh", G_TYPE_NONE);

  gtk_widget_class_set_css_name (widget_class, "modulecard");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-module-card.ui");
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, header);
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, header_start);
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, title);
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, header_end);
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, menu_button);
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, menu);

  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, plots);
  gtk_widget_class_bind_template_child (widget_class, OndModuleCard, knobs);
}

static void
ond_module_card_init (OndModuleCard *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->actions = G_ACTION_MAP (g_simple_action_group_new ());
  gtk_widget_insert_action_group (GTK_WIDGET (self), "card", G_ACTION_GROUP (self->actions));
}

OndModuleCard *
ond_module_card_new (OndInstrumentController *controller, OndModulePath path, const char *title)
{
  OndModuleCard *self = g_object_new (OND_TYPE_MODULE_CARD, "name", title, NULL);

  self->controller = g_object_ref (controller);
  gtk_label_set_text (self->title, title);
  ond_widget_set_label (GTK_WIDGET (self), title);
  ond_module_card_set_path (self, path);
  ond_signal_watch (controller, "changed", follow_controller, self);

  return self;
}

void
ond_module_card_add (OndModuleCard *self, OndCardArea area, GtkWidget *widget)
{
  GtkBox *const boxes[] = { self->header_start, self->header_end, self->plots, self->knobs };

  if (area == OND_CARD_FOOTER) {
    gtk_widget_set_parent (widget, GTK_WIDGET (self));
    return;
  }

  gtk_box_append (boxes[area], widget);
  gtk_widget_show (GTK_WIDGET (boxes[area]));
}

void
ond_module_card_add_menu (OndModuleCard *self, GMenu *section)
{
  g_menu_append_section (self->menu, NULL, G_MENU_MODEL (section));
  gtk_widget_show (self->menu_button);
}

void
ond_module_card_add_actions (OndModuleCard *self, const GActionEntry *entries, gint n_entries)
{
  g_action_map_add_action_entries (self->actions, entries, n_entries, self);
}

GActionMap *
ond_module_card_get_actions (OndModuleCard *self)
{
  return self->actions;
}

void
ond_module_card_watch (OndModuleCard *self, OndRefreshFunc refresh, gpointer control)
{
  ond_signal_watch (self, "refresh", refresh, control);
  refresh (control, self);
}

GtkWidget *
ond_module_card_get_header (OndModuleCard *self)
{
  return self->header;
}

GtkWidget *
ond_module_card_get_first_knob (OndModuleCard *self)
{
  return gtk_widget_get_first_child (GTK_WIDGET (self->knobs));
}

OndInstrumentController *
ond_module_card_get_controller (OndModuleCard *self)
{
  return self->controller;
}

OndModulePath
ond_module_card_get_path (OndModuleCard *self)
{
  return self->path;
}

void
ond_module_card_set_path (OndModuleCard *self, OndModulePath path)
{
  self->path = path;
  follow_controller (self);
}

const OndModule *
ond_module_card_get_module (OndModuleCard *self)
{
  return self->module;
}

void
ond_module_card_commit (OndModuleCard *self,
                        const char *label,
                        gconstpointer merge_key,
                        const OndModule *module)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);

  /* A card that an edit has removed may still receive the end of a drag. */
  if (ond_module_path_get (self->path, channel) == self->module)
    ond_instrument_controller_commit (self->controller, label, merge_key,
                                      ond_module_path_set (self->path, channel, module));
}
