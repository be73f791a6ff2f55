/* The actions on a window's document. Each callback makes a call or two elsewhere. */

#include "convert/aaf/ond-aaf-convert.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/effects/ond-effects.h"
#include "ui/dialogs/export/ond-export.h"
#include "ui/dialogs/library/ond-browse.h"
#include "ui/dialogs/library/ond-user-bank-dialogs.h"
#include "ui/dialogs/match/ond-match-dialog.h"
#include "ui/dialogs/shrink/ond-shrink-dialog.h"
#include "ui/dialogs/tempo/ond-tempo-dialog.h"
#include "ui/dialogs/variations/ond-variations-dialog.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

static void
reload_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_window_reload (self);
}

static void
recording_chosen_cb (GtkWidget *widget, GFile *file, gpointer pad)
{
  OndWindow *self = OND_WINDOW (widget);

  if (ond_editor_get_song (self->open->editor))
    ond_match_dialog_show (widget, self->workspace, self->open, GPOINTER_TO_INT (pad), file);
}

static void
match_cb (GSimpleAction *action, GVariant *key, gpointer self)
{
  ond_match_choose_recording (self, recording_chosen_cb,
                              GINT_TO_POINTER (key ? g_variant_get_int32 (key) : OND_MATCH_NO_PAD));
}

static void
match_uri_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GFile) file = NULL;
  const char *uri;
  gint key;

  g_variant_get (parameter, "(&si)", &uri, &key);
  file = g_file_new_for_uri (uri);
  ond_window_match_file (self, file, key);
}

static void
browse_new_channel_cb (GSimpleAction *action, GVariant *id, gpointer self)
{
  ond_browse_for_new_channel (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->game,
                              OND_WINDOW (self)->open, g_variant_get_byte (id));
}

static void
browse_instrument_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_browse_for_instrument (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->game,
                             OND_WINDOW (self)->open);
}

static void
browse_drum_cb (GSimpleAction *action, GVariant *key, gpointer self)
{
  ond_browse_for_drum (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->game,
                       OND_WINDOW (self)->open, g_variant_get_byte (key));
}

static void
save_instrument_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_user_bank_ask_to_save (self, ond_editor_get_header (OND_WINDOW (self)->open->editor), NULL);
}

static void
new_effect_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  const OndEffect effect = g_variant_get_int32 (parameter);
  const OndRevision revision = ond_editor_get_song (self->open->editor)->revision;
  g_autoptr (OndSong) sound = ond_effect_generate (effect, revision, g_random_int ());
  g_autoptr (OndContent) content = ond_content_new_for_song (sound);

  ond_workspace_create (self->workspace, content, ond_effect_get_label (effect));
}

static void
variations_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;

  ond_variations_dialog_show (data, self->open, self->game);
}

static void
open_as_song_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = ond_aaf_song_to_song (ond_editor_get_aaf_song (self->open->editor),
                                                   ond_settings_get_revision (), report, &error);
  g_autoptr (OndContent) content = song ? ond_content_new_for_song (song) : NULL;
  g_autofree char *title = ond_document_dup_stem (self->open->document);

  if (!content) {
    ond_toast_show_text (data, _ ("Could not make a song: %s"), error->message);
    return;
  }

  ond_toast_show_report (data, _ ("Opened a copy as a song"), report);
  ond_workspace_create (self->workspace, content, title);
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
  ond_export_show_dialog (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->open);
}

static void
repeat_export_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_export_repeat (self, OND_WINDOW (self)->workspace, OND_WINDOW (self)->open);
}

/* During recording, Undo ends the take first, so that the take is what it undoes. */
static void
undo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_recorder_set_recording (OND_WINDOW (self)->open->recorder, FALSE);
  ond_workspace_undo (OND_WINDOW (self)->workspace, OND_WINDOW (self)->open->document);
}

static void
redo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_workspace_redo (OND_WINDOW (self)->workspace, OND_WINDOW (self)->open->document);
}

static void
play_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndPlayer *player = OND_WINDOW (self)->open->player;
  OndSongLoop *song_loop = OND_WINDOW (self)->open->song_loop;

  if (ond_player_get_playing (player))
    ond_player_pause (player);
  else if (ond_song_loop_get_playing (song_loop))
    ond_song_loop_set_playing (song_loop, FALSE);
  else
    ond_player_play (player);
}

static void
stop_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;

  ond_recorder_set_recording (self->open->recorder, FALSE);

  /* A second press also cuts off echoes that would ring on. */
  if (!ond_player_get_playing (self->open->player))
    ond_player_panic (self->open->player);

  ond_player_stop (self->open->player);
  ond_song_loop_set_playing (self->open->song_loop, FALSE);
  ond_timeline_seek (self->open->timeline, ond_player_get_position (self->open->player));
}

static void
rewind_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  ond_timeline_seek (OND_WINDOW (self)->open->timeline, 0);
}

static void
step_cb (GSimpleAction *action, GVariant *n_steps, gpointer self)
{
  ond_recorder_step (OND_WINDOW (self)->open->recorder, g_variant_get_int32 (n_steps));
}

static void
set_player_flag_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_object_set (OND_WINDOW (self)->open->player, g_action_get_name (G_ACTION (action)),
                g_variant_get_boolean (state), NULL);
  g_simple_action_set_state (action, state);
}

static void
set_recorder_flag_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  g_object_set (OND_WINDOW (self)->open->recorder, g_action_get_name (G_ACTION (action)),
                g_variant_get_boolean (state), NULL);
}

static void
edit_tempo_at_cb (GSimpleAction *action, GVariant *beat, gpointer self)
{
  ond_tempo_dialog_show (self, OND_WINDOW (self)->open->editor, g_variant_get_double (beat));
}

static void
shrink_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndOpenDocument *open = OND_WINDOW (self)->open;

  ond_shrink_dialog_show (self, &open->document, 1, 0, open->player);
}

static void
edit_tempo_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndOpenDocument *open = OND_WINDOW (self)->open;

  ond_tempo_dialog_show_at_time (self, open->editor, ond_player_get_position (open->player));
}

void
ond_window_convert (OndWindow *self, OndRevision revision)
{
  const OndSong *song = ond_editor_get_top_song (self->open->editor);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndSong) converted = ond_song_convert_revision (song, revision, report);
  g_autoptr (OndContent) content = ond_content_new_for_song (converted);
  g_autofree char *label = g_strdup_printf (_ ("Convert to EAU %d"), revision);
  g_autofree char *message = g_strdup_printf (ond_report_get_length (report) > 0
                                                ? _ ("Converted to EAU %d, with some changes")
                                                : _ ("Converted to EAU %d"),
                                              revision);

  if (revision == song->revision)
    return;

  ond_document_commit (self->open->document, label, content);
  ond_toast_show_report (GTK_WIDGET (self), message, report);
}

static void
set_revision_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  ond_window_convert (self, g_variant_get_uint32 (state));
}

static void
show_page_cb (GSimpleAction *action, GVariant *page, gpointer self)
{
  ond_window_show_page (self, g_variant_get_int32 (page));
}

static void
leave_drum_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  OndEditor *editor = OND_WINDOW (self)->open->editor;
  OndSongPath path = *ond_editor_get_path (editor);

  path.depth -= path.depth > 0;
  ond_editor_set_path (editor, &path);
}

static const GActionEntry actions[] = {
  { .name = "reload", .activate = reload_cb },
  { .name = "save", .activate = save_cb },
  { .name = "save-as", .activate = save_as_cb },
  { .name = "export", .activate = export_cb },
  { .name = "repeat-export", .activate = repeat_export_cb },
  { .name = "match", .activate = match_cb },
  { .name = "variations", .activate = variations_cb },
  { .name = "undo", .activate = undo_cb },
  { .name = "redo", .activate = redo_cb },
  { .name = "play", .activate = play_cb },
  { .name = "stop", .activate = stop_cb },
  { .name = "rewind", .activate = rewind_cb },
  { .name = "step", .activate = step_cb, .parameter_type = "i" },
  { .name = "looping", .change_state = set_player_flag_cb, .state = "false" },
  { .name = "metronome", .change_state = set_player_flag_cb, .state = "false" },
  { .name = "recording", .change_state = set_recorder_flag_cb, .state = "false" },
  { .name = "stepping", .change_state = set_recorder_flag_cb, .state = "false" },
  { .name = "edit-tempo", .activate = edit_tempo_cb },
  { .name = "edit-tempo-at", .activate = edit_tempo_at_cb, .parameter_type = "d" }, /* A beat. */
  { .name = "shrink", .activate = shrink_cb },
  { .name = "revision", .change_state = set_revision_cb, .parameter_type = "u", .state = "@u 1" },
  { .name = "show-page", .activate = show_page_cb, .parameter_type = "i" }, /* OndPage. */
  { .name = "leave-drum", .activate = leave_drum_cb },

  /* Views use these to open dialogs and documents, which they do not know themselves. */
  { .name = "browse-new-channel", .activate = browse_new_channel_cb, .parameter_type = "y" },
  { .name = "browse-instrument", .activate = browse_instrument_cb },
  { .name = "browse-drum", .activate = browse_drum_cb, .parameter_type = "y" }, /* A key. */
  { .name = "save-instrument", .activate = save_instrument_cb },
  { .name = "match-pad", .activate = match_cb, .parameter_type = "i" },
  { .name = "match-uri", .activate = match_uri_cb, .parameter_type = "(si)" }, /* A key, or -1. */
  { .name = "new-effect", .activate = new_effect_cb, .parameter_type = "i" },
  { .name = "open-as-song", .activate = open_as_song_cb },
};

static void
enable_document_actions (OndWindow *self, gboolean enabled)
{
  for (guint i = 0; i < G_N_ELEMENTS (actions); i++)
    ond_action_set_enabled (G_ACTION_MAP (self), actions[i].name, enabled);
}

void
ond_window_init_actions (OndWindow *self)
{
  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);
  enable_document_actions (self, FALSE);
}

void
ond_window_bind_actions (OndWindow *self)
{
  static const char *const player_flags[] = { "looping", "metronome" };

  enable_document_actions (self, self->open != NULL);

  /* Looping and the metronome keep their state when the window shows another document. */
  for (guint i = 0; self->open && i < G_N_ELEMENTS (player_flags); i++) {
    g_autoptr (GVariant) state =
      g_action_group_get_action_state (G_ACTION_GROUP (self), player_flags[i]);

    g_object_set (self->open->player, player_flags[i], g_variant_get_boolean (state), NULL);
  }
}

static void
update_recorder_flag (OndWindow *self, const char *name, gboolean enabled)
{
  gboolean state;

  g_object_get (self->open->recorder, name, &state, NULL);
  ond_action_set_state (G_ACTION_MAP (self), name, g_variant_new_boolean (state));
  ond_action_set_enabled (G_ACTION_MAP (self), name, enabled || state);
}

void
ond_window_update_actions (OndWindow *self)
{
  OndDocument *document = self->open->document;
  GActionMap *map = G_ACTION_MAP (self);
  const gboolean is_song = ond_editor_get_song (self->open->editor) != NULL;
  const OndChannel *header = ond_editor_get_header (self->open->editor);
  const gboolean can_record = ond_recorder_can_record (self->open->recorder);

  ond_action_set_enabled (
    map, "undo", ond_document_get_undo_label (document) || ond_document_is_in_gesture (document));
  ond_action_set_enabled (map, "redo", ond_document_get_redo_label (document) != NULL);
  ond_action_set_enabled (map, "reload", ond_document_get_file (document) != NULL);
  ond_action_set_enabled (map, "step", is_song);
  ond_action_set_enabled (map, "match", is_song);
  ond_action_set_enabled (map, "variations", header && ond_mutate_is_possible (header));
  ond_action_set_enabled (map, "edit-tempo", is_song);
  ond_action_set_enabled (map, "shrink", is_song && !ond_document_is_in_gesture (document));
  ond_action_set_enabled (map, "edit-tempo-at", is_song);
  ond_action_set_enabled (map, "show-page", is_song);
  ond_action_set_enabled (map, "leave-drum", ond_editor_get_path (self->open->editor)->depth > 0);
  ond_action_set_enabled (map, "revision", is_song);

  if (is_song)
    ond_action_set_state (
      map, "revision", g_variant_new_uint32 (ond_editor_get_song (self->open->editor)->revision));

  update_recorder_flag (self, "recording", can_record);
  update_recorder_flag (self, "stepping", can_record);
}
