#include "ui/views/instrument/ond-chain-view.h"

#include "edit/instruments/ond-instrument.h"
#include "ui/views/instrument/ond-chain-card.h"
#include "ui/views/instrument/ond-chain-drag.h"
#include "ui/widgets/ond-flow-layout.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndChainView {
  GtkBox parent_instance;

  OndInstrumentController *controller;
  OndModulePath path;
  OndChainDrag *drag;
  GtkWidget *add_button;
  GtkWidget *empty_hint;
  GMenu *sources;       /* The commands that start a wave. */
  OndRevision revision; /* The revision that the add menu lists, or 0 at first. */

  GPtrArray *shown; /* The OndModule of each card. */
  GtkWidget *cards[OND_MAX_CHAIN_LENGTH];
};

G_DEFINE_FINAL_TYPE (OndChainView, ond_chain_view, GTK_TYPE_BOX)

static gboolean
is_offered (OndChainView *self, const OndModuleType *type)
{
  return type->revision == self->revision && type->role == self->path.role &&
         ond_module_type_is_addable (type);
}

static void
add_module (GtkWidget *widget, const char *action, GVariant *keyword)
{
  OndChainView *self = OND_CHAIN_VIEW (widget);
  OndModulePath path = self->path;
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    if (is_offered (self, type) &&
        g_str_equal (type->keyword, g_variant_get_string (keyword, NULL))) {
      g_autoptr (OndModule) module = ond_module_new_for_editing (type);
      g_autofree char *label = g_strdup_printf (_ ("Add %s"), _ (type->label));

      ond_instrument_controller_commit (
        self->controller, label, NULL,
        ond_module_path_add (&path, ond_instrument_controller_get_channel (self->controller),
                             module));

      if (path.index < self->shown->len) {
        gtk_widget_grab_focus (self->cards[path.index]);
        ond_widget_scroll_to_later (self->cards[path.index]);
      }
    }
  }
}

static void
fill_menu (OndChainView *self)
{
  g_autoptr (GMenu) menu = g_menu_new ();
  g_autoptr (GMenu) shapers = g_menu_new ();
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  g_menu_remove_all (self->sources);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    g_autofree char *action = g_strconcat ("chain.add::", type->keyword, NULL);

    if (is_offered (self, type))
      g_menu_append (ond_kind_starts_wave (type->kind) ? self->sources : shapers, _ (type->label),
                     action);
  }

  if (self->path.role == OND_ROLE_WAVE)
    g_menu_append_section (menu, _ ("Start From"), G_MENU_MODEL (self->sources));

  g_menu_append_section (menu, self->path.role == OND_ROLE_WAVE ? _ ("Reshape With") : NULL,
                         G_MENU_MODEL (shapers));
  gtk_menu_button_set_menu_model (GTK_MENU_BUTTON (self->add_button), G_MENU_MODEL (menu));
}

/* Removes the cards that are left in @old. If one has the focus, the card that takes its place gets
 * it. */
static void
remove_cards (OndChainView *self, GtkWidget **old, guint n_old)
{
  for (guint i = 0; i < n_old; i++) {
    if (!old[i])
      continue;

    if (gtk_widget_get_state_flags (old[i]) & GTK_STATE_FLAG_FOCUS_WITHIN)
      gtk_widget_grab_focus (self->shown->len > 0 ? self->cards[MIN (i, self->shown->len - 1)]
                                                  : self->add_button);

    gtk_box_remove (GTK_BOX (self), old[i]);
  }
}

static GtkWidget *
card_new (OndChainView *self, OndModulePath path)
{
  OndModuleCard *card = ond_chain_card_new (self->controller, path);

  if (ond_kind_starts_wave (ond_module_card_get_module (card)->type->kind)) {
    GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "menu-model", self->sources,
                                      "has-frame", FALSE, "focus-on-click", FALSE, NULL);

    ond_widget_set_hint (button, _ ("Start From Another Shape"));
    ond_module_card_add (card, OND_CARD_HEADER_END, button);
  }

  return GTK_WIDGET (card);
}

/* A card is reused for its module, so that a drag or the focus survives an edit. */
static void
show_chain (OndChainView *self, GPtrArray *chain)
{
  g_autoptr (GPtrArray) before = self->shown;
  GtkWidget *old[OND_MAX_CHAIN_LENGTH];
  gint origins[OND_MAX_CHAIN_LENGTH];

  ond_chain_drag_cancel (self->drag);
  ond_chain_match (before, chain, origins);
  memcpy (old, self->cards, sizeof old);
  self->shown = g_ptr_array_ref (chain);

  for (guint i = 0; i < chain->len; i++) {
    const OndModulePath path = { self->path.role, self->path.wave, i };
    GtkWidget *previous = i > 0 ? self->cards[i - 1] : NULL;

    if (origins[i] < 0) {
      self->cards[i] = card_new (self, path);
      gtk_box_insert_child_after (GTK_BOX (self), self->cards[i], previous);
      continue;
    }

    self->cards[i] = g_steal_pointer (&old[origins[i]]);
    ond_module_card_set_path (OND_MODULE_CARD (self->cards[i]), path);

    if (gtk_widget_get_prev_sibling (self->cards[i]) != previous)
      gtk_box_reorder_child_after (GTK_BOX (self), self->cards[i], previous);
  }

  remove_cards (self, old, before->len);
  gtk_widget_set_visible (self->empty_hint, chain->len == 0 && self->path.role == OND_ROLE_STAGE);
}

static void
clear (OndChainView *self)
{
  g_autoptr (GPtrArray) none = ond_module_list_new ();

  show_chain (self, none);
}

static void
follow_controller (OndChainView *self)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);
  const GPtrArray *chain = ond_module_path_get_chain (self->path, channel);

  gtk_widget_set_sensitive (self->add_button, ond_module_path_has_room (self->path, channel));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "chain.add",
                                 ond_module_path_has_room (self->path, channel));

  if (channel && channel->mode->type->revision != self->revision) {
    self->revision = channel->mode->type->revision;
    fill_menu (self);
  }

  if (!chain)
    clear (self);
  else if (chain != self->shown)
    show_chain (self, (GPtrArray *) chain);
}

static void
reveal_cb (OndChainView *self, const OndPlace *place)
{
  GtkWidget *target;

  if (place->stage == 0 || self->path.role != OND_ROLE_STAGE)
    return;

  target = place->stage <= self->shown->len ? self->cards[place->stage - 1] : self->add_button;
  gtk_widget_grab_focus (target);
  gtk_window_set_focus_visible (GTK_WINDOW (gtk_widget_get_root (target)), TRUE);
  ond_widget_scroll_to_later (target);
}

static void
ond_chain_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  GTK_WIDGET_CLASS (ond_chain_view_parent_class)->snapshot (widget, snapshot);
  ond_chain_drag_snapshot (OND_CHAIN_VIEW (widget)->drag, snapshot);
}

static void
ond_chain_view_dispose (GObject *object)
{
  OndChainView *self = OND_CHAIN_VIEW (object);

  ond_chain_drag_cancel (self->drag);
  g_clear_object (&self->controller);
  g_clear_object (&self->sources);
  g_clear_pointer (&self->shown, g_ptr_array_unref);

  G_OBJECT_CLASS (ond_chain_view_parent_class)->dispose (object);
}

static void
ond_chain_view_class_init (OndChainViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_chain_view_dispose;
  widget_class->snapshot = ond_chain_view_snapshot;

  gtk_widget_class_install_action (widget_class, "chain.add", "s", add_module);
}

static void
ond_chain_view_init (OndChainView *self)
{
  self->shown = ond_module_list_new ();
  self->sources = g_menu_new ();
  self->drag = ond_chain_drag_attach (GTK_WIDGET (self));
  gtk_box_set_spacing (GTK_BOX (self), 12);
  ond_flow_layout_install (GTK_BOX (self));
}

static void
append_add_button (OndChainView *self, const char *label)
{
  const char *hint_classes[] = { "caption", "dim-label", NULL };
  GtkWidget *content =
    g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "halign",
                  GTK_ALIGN_CENTER, "valign", GTK_ALIGN_CENTER, NULL);
  GtkWidget *button =
    g_object_new (GTK_TYPE_MENU_BUTTON, "child", content, "has-frame", FALSE, "focus-on-click",
                  FALSE, "hexpand", TRUE, "vexpand", self->path.role == OND_ROLE_WAVE, NULL);

  gtk_box_append (GTK_BOX (content), gtk_image_new_from_icon_name ("list-add-symbolic"));
  gtk_box_append (GTK_BOX (content), gtk_label_new (label));
  self->empty_hint =
    g_object_new (GTK_TYPE_LABEL, "label", _ ("Echo, tremolo or distortion for every note"),
                  "css-classes", hint_classes, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (GTK_BOX (content), self->empty_hint);

  gtk_widget_add_css_class (button, "add-tile");
  ond_widget_set_label (button, label);
  gtk_box_append (GTK_BOX (self), button);
  self->add_button = button;
}

GtkWidget *
ond_chain_view_new (OndInstrumentController *controller, OndModulePath path)
{
  OndChainView *self = g_object_new (OND_TYPE_CHAIN_VIEW, NULL);

  self->controller = g_object_ref (controller);
  self->path = path;

  append_add_button (self, path.role == OND_ROLE_WAVE ? _ ("Add Step") : _ ("Add Effect"));

  /* The view connects before its cards, so each card has its updated path when it gets the
   * signal. */
  ond_signal_watch (controller, "changed", follow_controller, self);
  ond_signal_watch (ond_instrument_controller_get_editor (controller), "reveal", reveal_cb, self);

  return GTK_WIDGET (self);
}

void
ond_chain_view_set_wave (OndChainView *self, OndParam wave)
{
  g_return_if_fail (OND_IS_CHAIN_VIEW (self) && self->path.role == OND_ROLE_WAVE);

  clear (self);
  self->path.wave = wave;
  follow_controller (self);
}
