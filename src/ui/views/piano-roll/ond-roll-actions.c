#include "ui/views/piano-roll/ond-roll-actions.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/piano-roll/ond-roll-form-popover.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

typedef struct {
  OndRoll *roll;
  GtkWidget *page;
  GtkWidget *canvas;
} Context;

/* An action whose state is a field of OndRollOptions. Every such field has the size of an int. */
typedef struct {
  const char *name;
  gsize offset;
  gint n_values;     /* 0 for a flag. */
  gboolean is_saved; /* It is stored in the settings, under the same name. */
} Option;

static const Option options[] = {
  { "tool", offsetof (OndRollOptions, tool), OND_N_TOOLS },
  { "scale", offsetof (OndRollOptions, scale.kind), OND_N_SCALES },
  { "root", offsetof (OndRollOptions, scale.root), OND_KEYS_PER_OCTAVE },
  { "chord", offsetof (OndRollOptions, chord), OND_N_CHORDS },
  { "lane", offsetof (OndRollOptions, lane), OND_N_LANES },
  { "keep-to-scale", offsetof (OndRollOptions, keeps_to_scale) },
  { "edit-all", offsetof (OndRollOptions, edits_all) },
  { "draw-lines", offsetof (OndRollOptions, draws_lines) },
  { "show-others", offsetof (OndRollOptions, shows_others), .is_saved = TRUE },
  { "show-seconds", offsetof (OndRollOptions, shows_seconds) },
  { "fold", offsetof (OndRollOptions, folds), .is_saved = TRUE },
  { "follow", offsetof (OndRollOptions, follows), .is_saved = TRUE },
};

static const OndRollCommand *const command_lists[] = {
  ond_roll_edit_commands,
  ond_roll_view_commands,
};

static gconstpointer
get_entry (GSimpleAction *action)
{
  return g_object_get_data (G_OBJECT (action), "entry");
}

/* A command in the middle of a drag would be undone by its next motion. */
static void
command_cb (GSimpleAction *action, GVariant *parameter, const Context *context)
{
  const OndRollCommand *command = get_entry (action);
  gint64 argument = 0;

  if (parameter)
    argument = g_variant_is_of_type (parameter, G_VARIANT_TYPE_INT32)
                 ? g_variant_get_int32 (parameter)
                 : g_variant_get_int64 (parameter);

  if (ond_roll_is_busy (context->roll))
    return;

  /* After Select All, Delete is meant for the notes, and not for a channel in the list. */
  if (!gtk_widget_get_focus_child (context->page))
    gtk_widget_grab_focus (context->canvas);

  command->run (context->roll, ond_roll_get_state (context->roll), argument);
  ond_roll_changed (context->roll);
}

static void
form_cb (GSimpleAction *action, GVariant *parameter, const Context *context)
{
  if (!ond_roll_is_busy (context->roll))
    ond_roll_form_popup (context->roll, get_entry (action), context->canvas);
}

static GVariant *
read_option (const Option *option, OndRollState *state)
{
  const gint value = G_STRUCT_MEMBER (gint, &state->options, option->offset);

  return option->n_values > 0 ? g_variant_new_int32 (value) : g_variant_new_boolean (value);
}

static void
option_cb (GSimpleAction *action, GVariant *value, const Context *context)
{
  const Option *option = get_entry (action);
  OndRollState *state = ond_roll_get_state (context->roll);

  if (ond_roll_is_busy (context->roll))
    return;

  G_STRUCT_MEMBER (gint, &state->options, option->offset) =
    option->n_values > 0 ? CLAMP (g_variant_get_int32 (value), 0, option->n_values - 1)
                         : g_variant_get_boolean (value);

  if (option->is_saved) {
    g_autoptr (GSettings) settings = ond_settings_new ("roll");

    g_settings_set_value (settings, option->name, value);
  }

  if (state->selected.channels & ~ond_roll_state_get_channels (state))
    ond_roll_state_deselect (state);

  ond_roll_changed (context->roll);
}

static void
snap_cb (GSimpleAction *action, GVariant *value, const Context *context)
{
  if (!ond_roll_is_busy (context->roll))
    ond_timeline_set_snap (ond_roll_get_state (context->roll)->timeline,
                           CLAMP (g_variant_get_int32 (value), 0, OND_N_SNAPS - 1));
}

static void
end_follows_cb (GSimpleAction *action, GVariant *value, const Context *context)
{
  OndSong *song;

  if (ond_roll_is_busy (context->roll))
    return;

  song = ond_song_copy (ond_roll_get_state (context->roll)->song);
  song->end_follows_tail = g_variant_get_boolean (value);
  ond_roll_commit (context->roll,
                   song->end_follows_tail ? _ ("Let End Follow Tail") : _ ("Fix End in Place"),
                   NULL, song);
}

static void
leave_out_cb (GSimpleAction *action, GVariant *value, const Context *context)
{
  if (!ond_roll_is_busy (context->roll))
    ond_arrangement_set_excluded (ond_roll_get_arrangement (context->roll),
                                  ond_roll_get_cell (context->roll), g_variant_get_boolean (value));
}

static void
update_leave_out (GActionMap *map, OndRoll *roll)
{
  OndArrangement *arrangement = ond_roll_get_arrangement (roll);
  const OndBarPosition cell = ond_roll_get_cell (roll);
  const gboolean is_excluded = ond_arrangement_is_excluded (arrangement, cell);

  ond_action_set_state (map, "leave-out", g_variant_new_boolean (is_excluded));
  ond_action_set_enabled (map, "leave-out",
                          is_excluded || ond_arrangement_count_reached (arrangement, cell) > 0);
}

static void
update_actions (GActionMap *map, OndRoll *roll)
{
  OndRollState *state = ond_roll_get_state (roll);

  for (guint i = 0; i < G_N_ELEMENTS (command_lists); i++) {
    for (const OndRollCommand *command = command_lists[i]; command->name; command++)
      ond_action_set_enabled (map, command->name, ond_roll_state_satisfies (state, command->need));
  }

  for (const OndRollForm *form = ond_roll_forms; form->name; form++)
    ond_action_set_enabled (map, form->name, ond_roll_state_satisfies (state, form->need));

  for (guint i = 0; i < G_N_ELEMENTS (options); i++)
    ond_action_set_state (map, options[i].name, read_option (&options[i], state));

  ond_action_set_state (map, "snap", g_variant_new_int32 (ond_timeline_get_snap (state->timeline)));
  ond_action_set_state (map, "end-follows-tail",
                        g_variant_new_boolean (state->song->end_follows_tail));
  ond_action_set_enabled (map, "fold", ond_roll_state_get_kit (state) && !state->options.edits_all);
  update_leave_out (map, roll);
  ond_action_set_enabled (map, "keep-to-scale", state->options.scale.kind != OND_SCALE_NONE);
}

static void
add_action (GActionMap *map, GSimpleAction *action, gconstpointer entry, GCallback callback)
{
  const gboolean is_stateful = g_action_get_state_type (G_ACTION (action)) != NULL;

  g_object_set_data (G_OBJECT (action), "entry", (gpointer) entry);
  g_signal_connect (action, is_stateful ? "change-state" : "activate", callback,
                    g_object_get_data (G_OBJECT (map), "context"));
  g_action_map_add_action (map, G_ACTION (action));
  g_object_unref (action);
}

static void
fill_group (GActionMap *map, OndRollState *state)
{
  for (guint i = 0; i < G_N_ELEMENTS (command_lists); i++) {
    for (const OndRollCommand *command = command_lists[i]; command->name; command++)
      add_action (
        map, g_simple_action_new (command->name, (const GVariantType *) command->parameter_type),
        command, G_CALLBACK (command_cb));
  }

  for (const OndRollForm *form = ond_roll_forms; form->name; form++)
    add_action (map, g_simple_action_new (form->name, NULL), form, G_CALLBACK (form_cb));

  for (const Option *option = options; option < options + G_N_ELEMENTS (options); option++)
    add_action (map,
                g_simple_action_new_stateful (option->name,
                                              option->n_values > 0 ? G_VARIANT_TYPE_INT32 : NULL,
                                              read_option (option, state)),
                option, G_CALLBACK (option_cb));

  add_action (map,
              g_simple_action_new_stateful ("snap", G_VARIANT_TYPE_INT32, g_variant_new_int32 (0)),
              NULL, G_CALLBACK (snap_cb));
  add_action (
    map, g_simple_action_new_stateful ("end-follows-tail", NULL, g_variant_new_boolean (FALSE)),
    NULL, G_CALLBACK (end_follows_cb));
  add_action (map, g_simple_action_new_stateful ("leave-out", NULL, g_variant_new_boolean (FALSE)),
              NULL, G_CALLBACK (leave_out_cb));
}

static void
load_options (OndRoll *roll)
{
  g_autoptr (GSettings) settings = ond_settings_new ("roll");

  for (const Option *option = options; option < options + G_N_ELEMENTS (options); option++) {
    if (option->is_saved)
      G_STRUCT_MEMBER (gboolean, &ond_roll_get_state (roll)->options, option->offset) =
        g_settings_get_boolean (settings, option->name);
  }

  ond_roll_changed (roll);
}

void
ond_roll_add_actions (OndRoll *roll, GtkWidget *page, GtkWidget *canvas, GtkWidget *lane)
{
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();
  const Context context = { roll, page, canvas };

  g_object_set_data_full (G_OBJECT (group), "context", g_memdup2 (&context, sizeof context),
                          g_free);
  load_options (roll);
  fill_group (G_ACTION_MAP (group), ond_roll_get_state (roll));
  update_actions (G_ACTION_MAP (group), roll);
  ond_signal_watch (roll, "changed", update_actions, group);
  gtk_widget_insert_action_group (page, "roll", G_ACTION_GROUP (group));

  ond_shortcuts_add (page, OND_SHORTCUTS_ROLL_CAPTURE);
  ond_shortcuts_add (page, OND_SHORTCUTS_ROLL);
  ond_shortcuts_add (canvas, OND_SHORTCUTS_ROLL_CANVAS);
  ond_shortcuts_add (lane, OND_SHORTCUTS_ROLL_LANE);
}
