#include "ui/views/instrument/ond-instrument-actions.h"

#include "convert/ond-instrument-text.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/kits/ond-kit.h"
#include "edit/ond-templates.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define CONTROLLER_KEY "ond-instrument-controller"
#define ACTIONS_KEY "ond-instrument-actions"

static const char *const side_names[] = { [OND_SIDE_A] = "a", [OND_SIDE_B] = "b" };

static OndRevision
get_revision (OndInstrumentController *controller)
{
  return ond_editor_get_song (ond_instrument_controller_get_editor (controller))->revision;
}

static OndChannel *
default_channel_new (OndInstrumentController *controller)
{
  return ond_template_channel (
    get_revision (controller),
    ond_editor_get_channel (ond_instrument_controller_get_editor (controller)));
}

static void
create (GSimpleAction *action, GVariant *parameter, gpointer controller)
{
  ond_instrument_controller_commit (controller, _ ("Add Instrument"), NULL,
                                    default_channel_new (controller));
}

static void
set_mode (OndInstrumentController *controller, const OndModuleType *type)
{
  g_autoptr (OndChannel) channel = default_channel_new (controller);
  g_autoptr (GPtrArray) no_modes = ond_module_list_new ();
  OndInstrumentEditState *edit_state = ond_instrument_controller_get_edit_state (controller);

  if (!edit_state)
    ond_instrument_controller_commit (controller, _ ("Add Instrument"), NULL,
                                      ond_instrument_change_mode (channel, type, no_modes));
  else if (ond_instrument_controller_get_channel (controller)->mode->type != type)
    ond_instrument_controller_commit (controller, _ ("Change Mode"), NULL,
                                      ond_instrument_edit_state_change_mode (edit_state, type));
}

static void
change_mode (GSimpleAction *action, GVariant *keyword, gpointer controller)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    if (type->revision == get_revision (controller) && type->role == OND_ROLE_MODE &&
        g_str_equal (type->keyword, g_variant_get_string (keyword, NULL)))
      set_mode (controller, type);
  }
}

static void
reset (GSimpleAction *action, GVariant *parameter, gpointer controller)
{
  ond_instrument_controller_commit (
    controller, _ ("Reset Instrument"), NULL,
    ond_instrument_reset (ond_instrument_controller_get_channel (controller)));
}

static OndInstrumentController *
get_controller (gpointer widget)
{
  return g_object_get_data (widget, CONTROLLER_KEY);
}

static void
copy (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  OndInstrumentController *controller = get_controller (widget);
  g_autoptr (GError) error = NULL;
  g_autofree char *text =
    ond_instrument_text_format (ond_instrument_controller_get_channel (controller), &error);

  if (!text) {
    ond_toast_show_text (widget, _ ("Could not copy the instrument: %s"), error->message);
    return;
  }

  gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), text);
  ond_toast_show_text (widget, "%s", _ ("Instrument copied as EAU-Text"));
}

static gboolean
paste_text (GtkWidget *widget, const char *text, GError **error)
{
  OndInstrumentController *controller = get_controller (widget);
  OndEditor *editor = ond_instrument_controller_get_editor (controller);
  const OndChannel *before = ond_instrument_controller_get_channel (controller);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndChannel) blank = default_channel_new (controller);
  g_autoptr (OndChannel) pasted =
    ond_instrument_text_parse (text, get_revision (controller), report, error);

  if (!pasted ||
      (ond_channel_get_drums (pasted) &&
       !ond_kit_check_limits (pasted, blank, ond_editor_get_path (editor)->depth, error)))
    return FALSE;

  ond_instrument_controller_commit (controller, _ ("Paste Instrument"), NULL,
                                    ond_instrument_convert (pasted, get_revision (controller),
                                                            blank->id, before ? before->name : NULL,
                                                            report));

  if (ond_report_count (report, OND_REPORT_APPROXIMATED) +
        ond_report_count (report, OND_REPORT_DROPPED) >
      0)
    ond_toast_show_report (widget, _ ("The instrument was pasted with changes"), report);

  return TRUE;
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkWidget) widget = data;
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GError) error = NULL;

  if (!text)
    ond_toast_show_text (widget, "%s", _ ("The clipboard holds no instrument"));
  else if (!paste_text (widget, text, &error))
    ond_toast_show_text (widget, _ ("Could not paste an instrument: %s"), error->message);
}

static void
paste (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  gdk_clipboard_read_text_async (gtk_widget_get_clipboard (widget), NULL, text_read_cb,
                                 g_object_ref (widget));
}

static void
switch_side (GSimpleAction *action, GVariant *parameter, gpointer controller)
{
  ond_instrument_controller_switch_side (controller);
}

static const char *
get_side_name (OndInstrumentController *controller)
{
  return side_names[ond_instrument_controller_get_side (controller)];
}

static void
change_side (GSimpleAction *action, GVariant *side, gpointer controller)
{
  if (!g_str_equal (g_variant_get_string (side, NULL), get_side_name (controller)))
    ond_instrument_controller_switch_side (controller);
}

static void
switch_to_saved (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  if (!ond_instrument_controller_switch_to_saved (get_controller (widget)))
    ond_toast_show_text (widget, "%s", _ ("There is no saved version that differs from this one"));
}

static void
copy_side (GSimpleAction *action, GVariant *parameter, gpointer widget)
{
  ond_instrument_controller_copy_side (get_controller (widget));
  ond_toast_show_text (widget, "%s", _ ("A and B are now the same"));
}

static void
update (GActionMap *actions, OndInstrumentController *controller)
{
  static const char *const with_header[] = { "reset",       "copy",      "side",
                                             "switch-side", "copy-side", "switch-to-saved" };
  const OndChannel *channel = ond_instrument_controller_get_channel (controller);

  for (guint i = 0; i < G_N_ELEMENTS (with_header); i++)
    ond_action_set_enabled (actions, with_header[i], channel != NULL);

  ond_action_set_enabled (actions, "create", channel == NULL);
  ond_action_set_state (actions, "mode",
                        g_variant_new_string (channel ? channel->mode->type->keyword : ""));
  ond_action_set_state (actions, "side",
                        g_variant_new_string (channel ? get_side_name (controller) : ""));
}

/* Undoing a switch of sides may change only another layer, of which the controller says nothing. */
static void
song_changed_cb (GtkWidget *widget)
{
  if (gtk_widget_get_mapped (widget))
    update (g_object_get_data (G_OBJECT (widget), ACTIONS_KEY), get_controller (widget));
}

void
ond_instrument_actions_install (GtkWidget *widget, OndInstrumentController *controller)
{
  static const GActionEntry entries[] = {
    { "create", create },
    { "mode", NULL, "s", "''", change_mode },
    { "reset", reset },
    { "side", NULL, "s", "''", change_side },
    { "switch-side", switch_side },
  };
  /* These show toasts, so they take the widget. */
  static const GActionEntry widget_entries[] = {
    { "copy", copy },
    { "paste", paste },
    { "copy-side", copy_side },
    { "switch-to-saved", switch_to_saved },
  };
  GActionMap *actions =
    ond_widget_add_actions (widget, "instrument", entries, G_N_ELEMENTS (entries), controller);

  g_action_map_add_action_entries (actions, widget_entries, G_N_ELEMENTS (widget_entries), widget);
  g_object_set_data_full (G_OBJECT (widget), CONTROLLER_KEY, g_object_ref (controller),
                          g_object_unref);
  ond_signal_watch (controller, "changed", update, actions);
  g_object_set_data (G_OBJECT (widget), ACTIONS_KEY, actions);
  ond_signal_watch (ond_instrument_controller_get_editor (controller), "changed", song_changed_cb,
                    widget);
}
