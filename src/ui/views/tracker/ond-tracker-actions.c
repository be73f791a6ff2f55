
#include "ui/views/tracker/ond-tracker-actions.h"

#include "ui/views/tracker/ond-tracker-commands.h"
#include "ui/views/tracker/ond-tracker-entry.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

typedef struct {
  OndTracker *tracker;
  GtkWidget *page;
  GActionMap *map;
} Actions;

/* Defines the callback of an action that only calls @function on the tracker. */
#define FORWARD(name, function, ...)                                                               \
  static void name (GSimpleAction *action, GVariant *parameter, gpointer data)                     \
  {                                                                                                \
    Actions *self = data;                                                                          \
                                                                                                   \
    function (self->tracker, ##__VA_ARGS__);                                                       \
  }

/* clang-format off */
FORWARD (rest_cb,           ond_tracker_enter, _ ("Enter Rest"), ond_cell_for_rest (ond_tracker_get_length (self->tracker)))
FORWARD (edit_cell_cb,      ond_tracker_edit_cell, NULL)
FORWARD (select_all_cb,     ond_tracker_select_all)
FORWARD (cut_cb,            ond_tracker_cut, gtk_widget_get_clipboard (self->page))
FORWARD (copy_cb,           ond_tracker_copy, gtk_widget_get_clipboard (self->page))
FORWARD (paste_cb,          ond_tracker_paste, gtk_widget_get_clipboard (self->page), FALSE)
FORWARD (paste_pushing_cb,  ond_tracker_paste, gtk_widget_get_clipboard (self->page), TRUE)
FORWARD (clear_cb,          ond_tracker_clear)
FORWARD (remove_cb,         ond_tracker_remove)
FORWARD (push_cb,           ond_tracker_push)
FORWARD (pull_cb,           ond_tracker_pull)
FORWARD (transpose_cb,      ond_tracker_transpose, g_variant_get_int32 (parameter))
FORWARD (scale_cb,          ond_tracker_scale, g_variant_get_double (parameter))
FORWARD (interpolate_cb,    ond_tracker_interpolate)
FORWARD (apply_length_cb,   ond_tracker_apply_length)
FORWARD (add_channel_cb,    ond_tracker_add_channel, ond_tracker_get_aaf_song (self->tracker)->columns->len)
FORWARD (insert_channel_cb, ond_tracker_add_channel, ond_tracker_get_cursor (self->tracker).column)
FORWARD (remove_channel_cb, ond_tracker_remove_channel)
FORWARD (move_left_cb,      ond_tracker_move_channel, ond_tracker_get_cursor (self->tracker).column - 1)
FORWARD (move_right_cb,     ond_tracker_move_channel, ond_tracker_get_cursor (self->tracker).column + 1)
/* clang-format on */

/* A new command cell starts with the value that is in force in the column at that point. */
static void
command_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  Actions *self = data;
  const char *kind = g_variant_get_string (parameter, NULL);
  const OndAdsr pluck = { .attack_ms = 5, .decay_ms = 120, .sustain = 140, .release_ms = 100 };
  const OndCellPosition position = ond_tracker_get_position (self->tracker);
  const OndCellTone tone = ond_aaf_song_get_tone (ond_tracker_get_aaf_song (self->tracker),
                                                  position.column, position.index + 1);
  OndCell cell =
    ond_cell_for_adsr (ond_adsr_equal (&tone.adsr, &OND_ADSR_GATE) ? pluck : tone.adsr);

  if (g_str_equal (kind, "wave"))
    cell = ond_cell_for_wave ((guint8) tone.wave);
  else if (g_str_equal (kind, "volume"))
    cell = ond_cell_for_volume (tone.volume);

  ond_tracker_edit_cell (self->tracker, &cell);
}

static void
change_length_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  Actions *self = data;
  const double factor = g_variant_get_double (parameter);
  const double shortest_beats = 1.0 / 24;
  const double longest_beats = 16;
  double beats;
  guint ms;

  g_object_get (self->tracker, "beats", &beats, "length-ms", &ms, NULL);

  if (beats == 0)
    g_object_set (self->tracker, "length-ms", (guint) CLAMP (ms * factor, 1, OND_CELL_MAX_MS),
                  NULL);
  else if (beats * factor >= shortest_beats && beats * factor <= longest_beats)
    g_object_set (self->tracker, "beats", beats * factor, NULL);
}

static void
scale_response_cb (AdwMessageDialog *dialog, const char *response, OndTracker *tracker)
{
  GtkSpinButton *percent = g_object_get_data (G_OBJECT (dialog), "percent");

  gtk_spin_button_update (percent);
  ond_tracker_scale (tracker, gtk_spin_button_get_value (percent) / 100);
}

static void
ask_scale_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  Actions *self = data;
  g_autoptr (GtkBuilder) builder =
    gtk_builder_new_from_resource ("/org/ondine/Ondine/ui/ond-scale-dialog.ui");
  GObject *dialog = gtk_builder_get_object (builder, "dialog");
  GtkWidget *percent = GTK_WIDGET (gtk_builder_get_object (builder, "percent"));

  g_object_set_data (dialog, "percent", percent);
  g_signal_connect_object (dialog, "response::scale", G_CALLBACK (scale_response_cb), self->tracker,
                           0);
  g_object_set (gtk_editable_get_delegate (GTK_EDITABLE (percent)), "activates-default", TRUE,
                NULL);
  gtk_window_set_transient_for (GTK_WINDOW (dialog), GTK_WINDOW (gtk_widget_get_root (self->page)));
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (percent);
}

static void
play_from_cursor_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  Actions *self = data;
  OndTimeline *timeline = ond_tracker_get_timeline (self->tracker);

  ond_timeline_seek (timeline, ond_tracker_get_time (self->tracker) * OND_MILLISECOND);
  ond_player_play (ond_timeline_get_player (timeline));
}

static void
mute_cb (GSimpleAction *action, GVariant *state, gpointer data)
{
  Actions *self = data;

  ond_mixer_set_muted (ond_tracker_get_mixer (self->tracker),
                       ond_tracker_get_cursor (self->tracker).column,
                       g_variant_get_boolean (state));
}

static void
solo_cb (GSimpleAction *action, GVariant *state, gpointer data)
{
  Actions *self = data;

  ond_mixer_set_soloed (ond_tracker_get_mixer (self->tracker),
                        ond_tracker_get_cursor (self->tracker).column,
                        g_variant_get_boolean (state));
}

static void
as_published_cb (GSimpleAction *action, GVariant *state, gpointer data)
{
  Actions *self = data;

  ond_mixer_set_as_published (ond_tracker_get_mixer (self->tracker), g_variant_get_boolean (state));
}

static const GActionEntry entries[] = {
  { .name = "rest", .activate = rest_cb },
  { .name = "command", .activate = command_cb, .parameter_type = "s" },
  { .name = "edit-cell", .activate = edit_cell_cb },
  { .name = "change-length", .activate = change_length_cb, .parameter_type = "d" },
  { .name = "select-all", .activate = select_all_cb },
  { .name = "cut", .activate = cut_cb },
  { .name = "copy", .activate = copy_cb },
  { .name = "paste", .activate = paste_cb },
  { .name = "paste-pushing", .activate = paste_pushing_cb },
  { .name = "clear", .activate = clear_cb },
  { .name = "remove", .activate = remove_cb },
  { .name = "push", .activate = push_cb },
  { .name = "pull", .activate = pull_cb },
  { .name = "transpose", .activate = transpose_cb, .parameter_type = "i" },
  { .name = "scale", .activate = scale_cb, .parameter_type = "d" },
  { .name = "ask-scale", .activate = ask_scale_cb },
  { .name = "interpolate", .activate = interpolate_cb },
  { .name = "apply-length", .activate = apply_length_cb },
  { .name = "add-channel", .activate = add_channel_cb },
  { .name = "insert-channel", .activate = insert_channel_cb },
  { .name = "remove-channel", .activate = remove_channel_cb },
  { .name = "move-left", .activate = move_left_cb },
  { .name = "move-right", .activate = move_right_cb },
  { .name = "mute", .change_state = mute_cb, .state = "false" },
  { .name = "solo", .change_state = solo_cb, .state = "false" },
  { .name = "as-published", .change_state = as_published_cb, .state = "false" },
  { .name = "play-from-cursor", .activate = play_from_cursor_cb },
};

static void
set_enabled (Actions *self, const char *names, gboolean enabled)
{
  g_auto (GStrv) list = g_strsplit (names, " ", -1);

  for (char **name = list; *name; name++)
    ond_action_set_enabled (self->map, *name, enabled);
}

static void
update (GObject *group)
{
  Actions *self = g_object_get_data (group, "actions");
  OndMixer *mixer = ond_tracker_get_mixer (self->tracker);
  const guint column = ond_tracker_get_cursor (self->tracker).column;
  const guint n_columns = ond_tracker_get_aaf_song (self->tracker)->columns->len;
  const gboolean editing = ond_tracker_get_editing (self->tracker);
  OndCellBlock block;
  const gboolean has_cells = ond_tracker_get_block (self->tracker, &block);

  set_enabled (self, "rest command push pull", editing);
  set_enabled (self, "clear", editing && has_cells);
  set_enabled (self, "remove", editing && (has_cells || block.is_timed));
  set_enabled (self, "cut copy transpose scale ask-scale interpolate apply-length", has_cells);
  set_enabled (self, "edit-cell", ond_tracker_get_cell (self->tracker) != NULL);
  set_enabled (self, "add-channel insert-channel", n_columns < OND_AAF_MAX_COLUMNS);
  set_enabled (self, "remove-channel", n_columns > 1);
  set_enabled (self, "move-left", column > 0);
  set_enabled (self, "move-right", column + 1 < n_columns);
  ond_action_set_state (self->map, "as-published",
                        g_variant_new_boolean (ond_mixer_get_as_published (mixer)));
  ond_action_set_state (self->map, "mute",
                        g_variant_new_boolean (ond_mixer_get_muted (mixer, column)));
  ond_action_set_state (self->map, "solo",
                        g_variant_new_boolean (ond_mixer_get_soloed (mixer, column)));
}

static void
free_actions (gpointer data)
{
  Actions *self = data;

  g_object_unref (self->tracker);
  g_free (self);
}

void
ond_tracker_add_actions (OndTracker *tracker, GtkWidget *page)
{
  static const char *const properties[] = { "arrangement", "editing", "following" };
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();
  Actions *self = g_new (Actions, 1);

  *self = (Actions){ g_object_ref (tracker), page, G_ACTION_MAP (group) };
  g_object_set_data_full (G_OBJECT (group), "actions", self, free_actions);
  g_action_map_add_action_entries (self->map, entries, G_N_ELEMENTS (entries), self);

  for (guint i = 0; i < G_N_ELEMENTS (properties); i++) {
    g_autoptr (GPropertyAction) action =
      g_property_action_new (properties[i], tracker, properties[i]);

    g_action_map_add_action (self->map, G_ACTION (action));
  }

  ond_signal_watch (tracker, "moved", update, group);
  ond_signal_watch (tracker, "notify::editing", update, group);
  ond_signal_watch (ond_tracker_get_mixer (tracker), "changed", update, group);
  update (G_OBJECT (group));

  gtk_widget_insert_action_group (page, "tracker", G_ACTION_GROUP (group));
}
