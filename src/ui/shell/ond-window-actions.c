/* The window's actions and their shortcuts. Each callback makes a call or two elsewhere. */

#include "convert/revision/ond-revision-convert.h"
#include "edit/ond-templates.h"
#include "ui/dialogs/export/ond-export.h"
#include "ui/dialogs/match/ond-match-dialog.h"
#include "ui/dialogs/tempo/ond-tempo-dialog.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

enum {
  NEW_AAF_COLUMNS = 4
};

static OndWindow *
open_song (OndWindow *self, OndSong *(*template) (OndRevision))
{
  g_autoptr (OndSong) song = template(ond_settings_get_revision ());
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  return ond_window_open_content (self, content, NULL);
}

static void
new_song_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  open_song (self, ond_template_song);
}

static void
new_sound_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_show_page (open_song (self, ond_template_sound), OND_PAGE_INSTRUMENT);
}

static void
new_aaf_song_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (NEW_AAF_COLUMNS);
  g_autoptr (OndContent) content = ond_content_new_for_aaf_song (aaf_song);

  ond_window_open_content (self, content, NULL);
}

static void
open_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_choose_file_to_open (self);
}

static void
open_uri_cb (GSimpleAction *action, GVariant *uri, gpointer self)
{
  g_autoptr (GFile) file = g_file_new_for_uri (g_variant_get_string (uri, NULL));

  ond_window_open_file (self, file);
}

static void
open_demo_cb (GSimpleAction *action, GVariant *name, gpointer self)
{
  ond_window_open_demo (self, g_variant_get_string (name, NULL));
}

static void
reload_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_reload (self);
}

static void
import_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_choose_file_to_import (self);
}

static void
match_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_match_dialog_open (self, OND_WINDOW (self)->editor, OND_MATCH_NO_PAD);
}

static void
save_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_save (self);
}

static void
save_as_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_save_as (self);
}

static void
export_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_export_show_dialog (self, OND_WINDOW (self)->editor);
}

static void
repeat_export_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_export_repeat (self, OND_WINDOW (self)->editor);
}

/* Undo during a take ends the take first, and so takes it back. */
static void
undo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_object_set (OND_WINDOW (self)->editor, "recording", FALSE, NULL);
  ond_document_undo (OND_WINDOW (self)->document);
}

static void
redo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_document_redo (OND_WINDOW (self)->document);
}

static void
play_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndPlayer *player = OND_WINDOW (self)->player;

  (ond_player_get_playing (player) ? ond_player_pause : ond_player_play) (player);
}

static void
stop_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;

  g_object_set (self->editor, "recording", FALSE, NULL);

  /* A second press also cuts off echoes that would ring on. */
  if (!ond_player_get_playing (self->player))
    ond_player_panic (self->player);

  ond_player_stop (self->player);
  ond_editor_seek (self->editor, ond_player_get_position (self->player));
}

static void
rewind_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_editor_seek (OND_WINDOW (self)->editor, 0);
}

static void
step_cb (GSimpleAction *action, GVariant *n_steps, gpointer self)
{
  ond_recorder_step (OND_WINDOW (self)->recorder, g_variant_get_int32 (n_steps));
}

static void
set_player_flag_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_object_set (OND_WINDOW (self)->player, g_action_get_name (G_ACTION (action)),
                g_variant_get_boolean (state), NULL);
  g_simple_action_set_state (action, state);
}

static void
set_editor_flag_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_object_set (OND_WINDOW (self)->editor, g_action_get_name (G_ACTION (action)),
                g_variant_get_boolean (state), NULL);
}

static void
edit_tempo_at_cb (GSimpleAction *action, GVariant *beat, gpointer self)
{
  ond_tempo_dialog_show (self, OND_WINDOW (self)->editor, g_variant_get_double (beat));
}

static void
edit_tempo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_tempo_dialog_show_current (self, OND_WINDOW (self)->editor);
}

static void
set_revision_cb (GSimpleAction *action, GVariant *state, gpointer data)
{
  OndWindow *self = data;
  const OndRevision revision = g_variant_get_uint32 (state);
  const OndSong *song = ond_editor_get_top_song (self->editor);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) converted = ond_song_convert_revision (song, revision, report);
  g_autoptr (OndContent) content = ond_content_new_for_song (converted);
  g_autofree char *label = g_strdup_printf (_ ("Convert to EAU %d"), revision);
  g_autofree char *news = g_strdup_printf (ond_report_get_length (report) > 0
                                             ? _ ("Converted to EAU %d, with some changes")
                                             : _ ("Converted to EAU %d"),
                                           revision);

  if (revision == song->revision)
    return;

  ond_document_commit (self->document, label, content);
  ond_editor_toast_report (self->editor, news, report);
}

static void
show_page_cb (GSimpleAction *action, GVariant *page, gpointer self)
{
  ond_window_show_page (self, g_variant_get_int32 (page));
}

static void
leave_drum_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndEditor *editor = OND_WINDOW (self)->editor;
  OndSongPath path = *ond_editor_get_path (editor);

  path.depth -= path.depth > 0;
  ond_editor_set_path (editor, &path);
}

/* These also work on the welcome page. */
static const GActionEntry opening_actions[] = {
  { .name = "new-song", .activate = new_song_cb },
  { .name = "new-sound", .activate = new_sound_cb },
  { .name = "new-score", .activate = new_aaf_song_cb },
  { .name = "open", .activate = open_cb },
  { .name = "open-uri", .activate = open_uri_cb, .parameter_type = "s" },
  { .name = "open-demo", .activate = open_demo_cb, .parameter_type = "s" },
  { .name = "import", .activate = import_cb },
};

static const GActionEntry actions[] = {
  { .name = "reload", .activate = reload_cb },
  { .name = "save", .activate = save_cb },
  { .name = "save-as", .activate = save_as_cb },
  { .name = "export", .activate = export_cb },
  { .name = "repeat-export", .activate = repeat_export_cb },
  { .name = "match", .activate = match_cb },
  { .name = "undo", .activate = undo_cb },
  { .name = "redo", .activate = redo_cb },
  { .name = "play", .activate = play_cb },
  { .name = "stop", .activate = stop_cb },
  { .name = "rewind", .activate = rewind_cb },
  { .name = "step", .activate = step_cb, .parameter_type = "i" },
  { .name = "looping", .change_state = set_player_flag_cb, .state = "false" },
  { .name = "metronome", .change_state = set_player_flag_cb, .state = "false" },
  { .name = "recording", .change_state = set_editor_flag_cb, .state = "false" },
  { .name = "stepping", .change_state = set_editor_flag_cb, .state = "false" },
  { .name = "edit-tempo", .activate = edit_tempo_cb },
  { .name = "edit-tempo-at", .activate = edit_tempo_at_cb, .parameter_type = "d" }, /* A beat. */
  { .name = "revision", .change_state = set_revision_cb, .parameter_type = "u", .state = "@u 1" },
  { .name = "show-page", .activate = show_page_cb, .parameter_type = "i" }, /* OndPage. */
  { .name = "leave-drum", .activate = leave_drum_cb },
};

/* These come after the focused widget, so that a text entry keeps its own undo and Home. */
static const OndShortcut shortcuts[] = {
  { "<Control>n", "win.new-song" },
  { "<Control><Shift>n", "win.new-sound" },
  { "<Control>o", "win.open" },
  { "<Control>i", "win.import" },
  { "<Control><Shift>m", "win.match" },
  { "<Control>s", "win.save" },
  { "<Control><Shift>s", "win.save-as" },
  { "<Control>e", "win.export" },
  { "<Control><Shift>e", "win.repeat-export" },
  { "<Control>w", "window.close" },
  { "<Control>q", "app.quit" },
  { "<Control>comma", "app.preferences" },
  { "<Control>question", "app.shortcuts" },
  { "F1", "app.help" },
  { "<Control>z", "win.undo" },
  { "<Control><Shift>z|<Control>y", "win.redo" },
  { "Home", "win.rewind" },
  { "bracketleft", "win.step(-1)" },
  { "bracketright", "win.step(1)" },
  { "<Control>l", "win.looping" },
  { "<Control>m", "win.metronome" },
  { "<Control>r", "win.recording" },
  { "<Control><Shift>r", "win.stepping" },
  { "<Control>t", "win.edit-tempo" },
  { "<Alt>1", "win.show-page(0)" },
  { "<Alt>2", "win.show-page(1)" },
  { "<Alt>Up", "win.leave-drum" },
};

/* Space starts and stops the music wherever the focus is, except in text and in menus. */
static gboolean
space_pressed_cb (OndWindow *self, guint keyval, guint keycode, GdkModifierType state)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (keyval != GDK_KEY_space || self->welcoming || state & (GDK_CONTROL_MASK | GDK_ALT_MASK) ||
      (focus && (GTK_IS_TEXT (focus) || GTK_IS_TEXT_VIEW (focus) ||
                 gtk_widget_get_native (focus) != GTK_NATIVE (self))))
    return GDK_EVENT_PROPAGATE;

  g_action_group_activate_action (G_ACTION_GROUP (self), state & GDK_SHIFT_MASK ? "stop" : "play",
                                  NULL);

  return GDK_EVENT_STOP;
}

static void
add_shortcuts (OndWindow *self)
{
  GtkEventController *space = gtk_event_controller_key_new ();

  ond_widget_add_shortcuts (GTK_WIDGET (self), shortcuts, G_N_ELEMENTS (shortcuts));

  gtk_event_controller_set_propagation_phase (space, GTK_PHASE_CAPTURE);
  g_signal_connect_swapped (space, "key-pressed", G_CALLBACK (space_pressed_cb), self);
  gtk_widget_add_controller (GTK_WIDGET (self), space);
}

void
ond_window_init_actions (OndWindow *self)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  g_action_map_add_action_entries (G_ACTION_MAP (self), opening_actions,
                                   G_N_ELEMENTS (opening_actions), self);
  add_shortcuts (self);
}

void
ond_window_enable_document_actions (OndWindow *self, gboolean enabled)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    ond_action_set_enabled (G_ACTION_MAP (self), actions[i].name, enabled);
}

static void
update_editor_flag (OndWindow *self, const char *name, gboolean enabled)
{
  GAction *action = g_action_map_lookup_action (G_ACTION_MAP (self), name);
  gboolean state;

  g_object_get (self->editor, name, &state, NULL);
  g_simple_action_set_state (G_SIMPLE_ACTION (action), g_variant_new_boolean (state));
  g_simple_action_set_enabled (G_SIMPLE_ACTION (action), enabled || state);
}

void
ond_window_update_actions (OndWindow *self)
{
  GActionMap *map = G_ACTION_MAP (self);
  const gboolean is_song = ond_editor_get_song (self->editor) != NULL;
  const gboolean can_record = is_song && ond_editor_get_channel (self->editor) < OND_N_TRACKS;

  if (self->welcoming)
    return;

  ond_action_set_enabled (map, "undo",
                          ond_document_get_undo_label (self->document) ||
                            ond_document_is_in_gesture (self->document));
  ond_action_set_enabled (map, "redo", ond_document_get_redo_label (self->document) != NULL);
  ond_action_set_enabled (map, "reload", ond_document_get_file (self->document) != NULL);
  ond_action_set_enabled (map, "step", is_song);
  ond_action_set_enabled (map, "match", is_song);
  ond_action_set_enabled (map, "edit-tempo", is_song);
  ond_action_set_enabled (map, "edit-tempo-at", is_song);
  ond_action_set_enabled (map, "show-page", is_song);
  ond_action_set_enabled (map, "leave-drum", ond_editor_get_path (self->editor)->depth > 0);
  ond_action_set_enabled (map, "revision", is_song);

  if (is_song)
    g_simple_action_set_state (G_SIMPLE_ACTION (g_action_map_lookup_action (map, "revision")),
                               g_variant_new_uint32 (ond_editor_get_song (self->editor)->revision));

  update_editor_flag (self, "recording", can_record);
  update_editor_flag (self, "stepping", can_record);
}
