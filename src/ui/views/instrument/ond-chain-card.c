#include "ui/views/instrument/ond-chain-card.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/instrument/ond-module-form.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

static const OndChannel *
get_channel (OndModuleCard *card)
{
  return ond_instrument_controller_get_channel (ond_module_card_get_controller (card));
}

/* @format has a "%s" for the module's name. */
static void
commit (OndModuleCard *card, const char *format, OndChannel *channel)
{
  g_autofree char *label =
    g_strdup_printf (format, _ (ond_module_card_get_module (card)->type->label));

  ond_instrument_controller_commit (ond_module_card_get_controller (card), label, NULL, channel);
}

void
ond_chain_card_move (OndModuleCard *card, guint index)
{
  /* Translators: in these edits, %s is an effect or a step of a wave, such as "Delay". */
  commit (card, _ ("Move %s"),
          ond_module_path_move (ond_module_card_get_path (card), get_channel (card), index));
  ond_widget_scroll_to_later (GTK_WIDGET (card));
}

static void
move_earlier (GSimpleAction *action, GVariant *parameter, gpointer card)
{
  ond_chain_card_move (card, ond_module_card_get_path (card).index - 1);
}

static void
move_later (GSimpleAction *action, GVariant *parameter, gpointer card)
{
  ond_chain_card_move (card, ond_module_card_get_path (card).index + 1);
}

static void
duplicate (GSimpleAction *action, GVariant *parameter, gpointer card)
{
  commit (card, _ ("Duplicate %s"),
          ond_module_path_duplicate (ond_module_card_get_path (card), get_channel (card)));
}

static void
remove_module (GSimpleAction *action, GVariant *parameter, gpointer card)
{
  commit (card, _ ("Remove %s"),
          ond_module_path_remove (ond_module_card_get_path (card), get_channel (card)));
}

static void
change_bypass (GSimpleAction *action, GVariant *state, gpointer card)
{
  OndInstrumentController *controller = ond_module_card_get_controller (card);

  ond_instrument_edit_state_set_bypassed (ond_instrument_controller_get_edit_state (controller),
                                          ond_module_card_get_path (card).index,
                                          g_variant_get_boolean (state));
  ond_instrument_controller_edit_state_changed (controller);
}

static void
update_actions (OndModuleCard *card)
{
  GActionMap *actions = ond_module_card_get_actions (card);
  const OndModulePath path = ond_module_card_get_path (card);
  const GPtrArray *chain = ond_module_path_get_chain (path, get_channel (card));
  gboolean is_bypassed;

  if (!chain)
    return;

  is_bypassed =
    path.role == OND_ROLE_STAGE &&
    ond_instrument_edit_state_get_bypassed (
      ond_instrument_controller_get_edit_state (ond_module_card_get_controller (card)), path.index);

  ond_action_set_enabled (actions, "earlier", path.index > 0);
  ond_action_set_enabled (actions, "later", path.index + 1 < chain->len);
  ond_action_set_enabled (actions, "duplicate",
                          ond_module_path_has_room (path, get_channel (card)));
  ond_action_set_enabled (actions, "bypass", path.role == OND_ROLE_STAGE);
  ond_action_set_state (actions, "bypass", g_variant_new_boolean (is_bypassed));

  ond_widget_set_css_class (GTK_WIDGET (card), "bypassed", is_bypassed);
}

static void
add_commands (OndModuleCard *card, OndRole role)
{
  static const char *const commands[][3] = {
    { "card.earlier", N_ ("Move _Earlier"), "<Control>Left" },
    { "card.later", N_ ("Move _Later"), "<Control>Right" },
    { "card.duplicate", N_ ("_Duplicate"), "<Control>d" },
    { "card.remove", N_ ("_Remove"), "Delete" },
    { "card.bypass", N_ ("_Bypass"), "<Control>b" },
  };
  const guint n_commands = G_N_ELEMENTS (commands) - (role != OND_ROLE_STAGE);
  g_autoptr (GMenu) section = g_menu_new ();

  for (guint i = 0; i < n_commands; i++) {
    g_autoptr (GMenuItem) item = g_menu_item_new (_ (commands[i][1]), commands[i][0]);

    g_menu_item_set_attribute (item, "accel", "s", commands[i][2]);
    g_menu_append_item (section, item);
  }

  ond_module_card_add_menu (card, section);
  ond_shortcuts_add (GTK_WIDGET (card), OND_SHORTCUTS_CHAIN_CARD);

  if (role == OND_ROLE_STAGE)
    ond_shortcuts_add (GTK_WIDGET (card), OND_SHORTCUTS_STAGE_CARD);
}

static void
add_bypass_button (OndModuleCard *card)
{
  GtkWidget *button =
    g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", "system-shutdown-symbolic", "action-name",
                  "card.bypass", "has-frame", FALSE, "focus-on-click", FALSE, NULL);

  ond_widget_set_hint (button, _ ("Bypass While Listening"));
  ond_module_card_add (card, OND_CARD_HEADER_END, button);
}

OndModuleCard *
ond_chain_card_new (OndInstrumentController *controller, OndModulePath path)
{
  static const GActionEntry entries[] = {
    { "earlier", move_earlier },
    { "later", move_later },
    { "duplicate", duplicate },
    { "remove", remove_module },
    { "bypass", .state = "false", .change_state = change_bypass },
  };
  OndModuleCard *card = ond_module_form_new (controller, path, OND_FORM_MAIN);
  GtkWidget *handle = gtk_image_new_from_icon_name ("list-drag-handle-symbolic");

  gtk_widget_add_css_class (handle, "dim-label");
  ond_widget_set_hint (handle, _ ("Drag to Reorder"));
  ond_module_card_add (card, OND_CARD_HEADER_START, handle);
  ond_module_card_add_actions (card, entries, G_N_ELEMENTS (entries));
  add_commands (card, path.role);

  if (path.role == OND_ROLE_STAGE)
    add_bypass_button (card);

  gtk_widget_set_focusable (GTK_WIDGET (card), TRUE);
  gtk_widget_set_cursor_from_name (ond_module_card_get_header (card), "grab");
  ond_signal_watch (controller, "changed", update_actions, card);
  update_actions (card);

  return card;
}
