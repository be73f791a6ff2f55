#include "ui/views/instrument/ond-instrument-actions.h"

#include "codecs/eau-text/ond-eau-text-snippet.h"
#include "edit/instruments/ond-instrument.h"
#include "edit/kits/ond-kit.h"
#include "edit/ond-templates.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

static const char *const side_names[] = { [OND_SIDE_A] = "a", [OND_SIDE_B] = "b" };

static OndRevision
get_revision (OndDesigner *designer)
{
  return ond_editor_get_song (ond_designer_get_editor (designer))->revision;
}

static OndChannel *
starter_new (OndDesigner *designer)
{
  return ond_template_channel (get_revision (designer),
                               ond_editor_get_channel (ond_designer_get_editor (designer)));
}

static void
create (GSimpleAction *action, GVariant *parameter, gpointer designer)
{
  ond_designer_commit (designer, _ ("Add Instrument"), NULL, starter_new (designer));
}

static void
set_mode (OndDesigner *designer, const OndModuleType *type)
{
  g_autoptr (OndChannel) starter = starter_new (designer);
  g_autoptr (GPtrArray) no_modes = ond_module_list_new ();
  OndWorkbench *workbench = ond_designer_get_workbench (designer);

  if (!workbench)
    ond_designer_commit (designer, _ ("Add Instrument"), NULL,
                         ond_instrument_change_mode (starter, type, no_modes));
  else if (ond_designer_get_channel (designer)->mode->type != type)
    ond_designer_commit (designer, _ ("Change Mode"), NULL,
                         ond_workbench_change_mode (workbench, type));
}

static void
change_mode (GSimpleAction *action, GVariant *keyword, gpointer designer)
{
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    if (type->revision == get_revision (designer) && type->role == OND_ROLE_MODE &&
        g_str_equal (type->keyword, g_variant_get_string (keyword, NULL)))
      set_mode (designer, type);
  }
}

static void
reset (GSimpleAction *action, GVariant *parameter, gpointer designer)
{
  ond_designer_commit (designer, _ ("Reset Instrument"), NULL,
                       ond_instrument_reset (ond_designer_get_channel (designer)));
}

static GdkClipboard *
get_clipboard (void)
{
  return gdk_display_get_clipboard (gdk_display_get_default ());
}

static void
copy (GSimpleAction *action, GVariant *parameter, gpointer designer)
{
  OndEditor *editor = ond_designer_get_editor (designer);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = ond_eau_text_format_channel (ond_designer_get_channel (designer), &error);

  if (!text) {
    ond_editor_toast (editor, _ ("Could not copy the instrument: %s"), error->message);
    return;
  }

  gdk_clipboard_set_text (get_clipboard (), text);
  ond_editor_toast (editor, "%s", _ ("Instrument copied as EAU-Text"));
}

static gboolean
paste_text (OndDesigner *designer, const char *text, GError **error)
{
  OndEditor *editor = ond_designer_get_editor (designer);
  const OndChannel *before = ond_designer_get_channel (designer);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndChannel) blank = starter_new (designer);
  g_autoptr (OndChannel) pasted =
    ond_eau_text_parse_channel (text, get_revision (designer), report, error);

  if (!pasted ||
      (ond_channel_get_drums (pasted) &&
       !ond_kit_check_limits (pasted, blank, ond_editor_get_path (editor)->depth, error)))
    return FALSE;

  ond_designer_commit (designer, _ ("Paste Instrument"), NULL,
                       ond_instrument_adopt (pasted, get_revision (designer), blank->id,
                                             before ? before->name : NULL, report));

  if (ond_report_count (report, OND_REPORT_APPROXIMATED) +
        ond_report_count (report, OND_REPORT_DROPPED) >
      0)
    ond_editor_toast_report (editor, _ ("The instrument was pasted with changes"), report);

  return TRUE;
}

static void
text_read_cb (GObject *clipboard, GAsyncResult *result, gpointer data)
{
  g_autoptr (OndDesigner) designer = data;
  OndEditor *editor = ond_designer_get_editor (designer);
  g_autofree char *text = gdk_clipboard_read_text_finish (GDK_CLIPBOARD (clipboard), result, NULL);
  g_autoptr (GError) error = NULL;

  if (!text)
    ond_editor_toast (editor, "%s", _ ("The clipboard holds no instrument"));
  else if (!paste_text (designer, text, &error))
    ond_editor_toast (editor, _ ("Could not paste an instrument: %s"), error->message);
}

static void
paste (GSimpleAction *action, GVariant *parameter, gpointer designer)
{
  gdk_clipboard_read_text_async (get_clipboard (), NULL, text_read_cb, g_object_ref (designer));
}

static void
switch_side (GSimpleAction *action, GVariant *parameter, gpointer designer)
{
  OndWorkbench *workbench = ond_designer_get_workbench (designer);
  OndChannel *other = ond_workbench_switch_side (workbench);

  if (other)
    ond_designer_commit (designer,
                         ond_workbench_get_side (workbench) == OND_SIDE_A ? _ ("Switch to A")
                                                                          : _ ("Switch to B"),
                         NULL, other);

  ond_designer_workbench_changed (designer);
}

static void
change_side (GSimpleAction *action, GVariant *side, gpointer designer)
{
  if (!g_str_equal (g_variant_get_string (side, NULL),
                    side_names[ond_workbench_get_side (ond_designer_get_workbench (designer))]))
    switch_side (NULL, NULL, designer);
}

static void
copy_side (GSimpleAction *action, GVariant *parameter, gpointer designer)
{
  ond_workbench_copy_side (ond_designer_get_workbench (designer));
  ond_editor_toast (ond_designer_get_editor (designer), "%s", _ ("A and B are now the same"));
}

static void
set_state (GActionMap *actions, const char *name, const char *state)
{
  g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (actions, name)),
                             g_variant_new_string (state));
}

static void
update (GActionMap *actions, OndDesigner *designer)
{
  static const char *const with_header[] = { "reset", "copy", "side", "switch-side", "copy-side" };
  const OndChannel *channel = ond_designer_get_channel (designer);

  for (guint i = 0; i < G_N_ELEMENTS (with_header); i++)
    ond_action_set_enabled (actions, with_header[i], channel != NULL);

  ond_action_set_enabled (actions, "create", channel == NULL);
  set_state (actions, "mode", channel ? channel->mode->type->keyword : "");
  set_state (actions, "side",
             channel ? side_names[ond_workbench_get_side (ond_designer_get_workbench (designer))]
                     : "");
}

void
ond_instrument_actions_install (GtkWidget *widget, OndDesigner *designer)
{
  static const GActionEntry entries[] = {
    { "create", create },
    { "mode", NULL, "s", "''", change_mode },
    { "reset", reset },
    { "copy", copy },
    { "paste", paste },
    { "side", NULL, "s", "''", change_side },
    { "switch-side", switch_side },
    { "copy-side", copy_side },
  };
  g_autoptr (GSimpleActionGroup) actions = g_simple_action_group_new ();

  g_action_map_add_action_entries (G_ACTION_MAP (actions), entries, G_N_ELEMENTS (entries),
                                   designer);
  gtk_widget_insert_action_group (widget, "instrument", G_ACTION_GROUP (actions));
  g_signal_connect_object (designer, "changed", G_CALLBACK (update), actions, G_CONNECT_SWAPPED);
}
