/* The actions of the group "game" that work across items: loudness, Shrink, uses and undo. */

#include "edit/kits/ond-kit-drums.h"
#include "ui/dialogs/loudness/ond-loudness-dialog.h"
#include "ui/dialogs/shrink/ond-shrink-dialog.h"
#include "ui/dialogs/uses/ond-uses-dialog.h"
#include "ui/shell/ond-window-private.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-game-edits.h"
#include "workspace/ond-item-snapshot.h"

#include <glib/gi18n.h>

static void
match_loudness_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  g_autoptr (GPtrArray) items = ond_game_list_dup_selection (OND_WINDOW (self)->game_list);

  ond_loudness_dialog_show (self, OND_WINDOW (self)->game, items);
}

static void
shrink_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (GPtrArray) items = ond_game_list_dup_selection (self->game_list);
  g_autoptr (GPtrArray) documents = g_ptr_array_new ();
  g_autoptr (OndReport) failures = ond_report_new ();

  for (guint i = 0; i < items->len; i++) {
    g_autoptr (GError) error = NULL;
    OndOpenDocument *open = ond_game_model_edit (self->game, items->pdata[i], NULL, &error);

    if (open)
      g_ptr_array_add (documents, open->document);
    else
      ond_report_add (failures, OND_REPORT_DROPPED, 1, "%s", error->message);
  }

  if (documents->len < items->len)
    ond_toast_show_report (data, _ ("Items that cannot be read were left out"), failures);

  if (documents->len > 0) {
    ond_game_model_silence (self->game);
    ond_shrink_dialog_show (data, (OndDocument *const *) documents->pdata, documents->len,
                            ond_workspace_new_group (self->workspace), NULL);
  }
}

static void
go_to_use (GtkWidget *widget, const OndGameUse *use)
{
  OndPlace place = { use->use.path, OND_PAGE_INSTRUMENT, use->use.channel, -1, -1 };

  /* A drum is shown as a pad of its kit. */
  if (place.channel < 0 && place.path.depth > 0) {
    const OndSongPathStep step = place.path.steps[--place.path.depth];

    place.channel = step.channel;
    place.key = step.key;
  }

  ond_window_edit_item (OND_WINDOW (widget), use->item);

  if (use->item->open)
    ond_editor_reveal (use->item->open->editor, &place);
}

/* Takes either @channel or @drum. */
static void
show_uses (OndWindow *self, const char *title, const OndChannel *channel, const OndDrum *drum)
{
  const OndPresetLabel label = { "", title, "", "" };
  g_autoptr (OndPreset) preset = channel ? ond_preset_new_for_channel (channel, &label)
                                         : ond_preset_new_for_drum (drum, OND_PRESET_DRUM, &label);

  ond_uses_dialog_show (GTK_WIDGET (self), self->game, preset, go_to_use);
}

static void
find_instrument_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  const OndChannel *channel = ond_editor_get_header (OND_WINDOW (self)->open->editor);
  g_autofree char *title = channel ? ond_channel_dup_title (channel) : NULL;

  if (channel)
    show_uses (self, title, channel, NULL);
  else
    ond_toast_show_text (self, _ ("This channel has no instrument"));
}

static void
find_drum_cb (GSimpleAction *action, GVariant *key, gpointer self)
{
  const OndDrum *drum = ond_channel_get_drum (
    ond_editor_get_header (OND_WINDOW (self)->open->editor), g_variant_get_byte (key));
  g_autofree char *title = ond_kit_drum_dup_title (drum, g_variant_get_byte (key));

  show_uses (self, title, NULL, drum);
}

static void
find_sound_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;
  g_autoptr (GPtrArray) items = ond_game_list_dup_selection (self->game_list);
  g_autofree char *title = ond_item_model_dup_title (items->pdata[0]);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndContent) content = ond_game_model_dup_content (self->game, items->pdata[0], &error);
  const OndSong *song = content ? ond_item_content_get_song (content, &error) : NULL;
  g_autoptr (OndDrum) drum = song ? ond_drum_new (0, song) : NULL;

  if (drum)
    show_uses (self, title, NULL, drum);
  else
    ond_dialog_show_error (data, _ ("Could Not Open the File"), error);
}

static void
undo_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;

  ond_workspace_undo (self->workspace, ond_game_model_find_undo (self->game));
}

static void
redo_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndWindow *self = data;

  ond_workspace_redo (self->workspace, ond_game_model_find_redo (self->game));
}

void
ond_window_update_game_tools (OndWindow *self)
{
  GActionMap *map = self->game_actions;
  g_autoptr (GPtrArray) items =
    self->game ? ond_game_list_dup_selection (self->game_list) : g_ptr_array_new ();
  const gboolean can_edit = items->len > 0 && !ond_game_model_is_read_only (self->game);

  ond_action_set_enabled (map, "match-loudness", can_edit);
  ond_action_set_enabled (map, "shrink", can_edit);
  ond_action_set_enabled (map, "find-sound",
                          items->len == 1 &&
                            OND_ITEM_MODEL (items->pdata[0])->entry->type == OND_ITEM_SOUND);
  ond_action_set_enabled (map, "find-instrument", self->game != NULL);
  ond_action_set_enabled (map, "find-drum", self->game != NULL);
  ond_action_set_enabled (map, "undo", self->game && ond_game_model_find_undo (self->game));
  ond_action_set_enabled (map, "redo", self->game && ond_game_model_find_redo (self->game));
}

void
ond_window_init_game_tools (OndWindow *self)
{
  static const GActionEntry entries[] = {
    { .name = "match-loudness", .activate = match_loudness_cb },
    { .name = "shrink", .activate = shrink_cb },
    { .name = "find-sound", .activate = find_sound_cb },
    { .name = "undo", .activate = undo_cb },
    { .name = "redo", .activate = redo_cb },

    /* The views of a document use these, for its current channel. */
    { .name = "find-instrument", .activate = find_instrument_cb },
    { .name = "find-drum", .activate = find_drum_cb, .parameter_type = "y" }, /* A key. */
  };

  g_action_map_add_action_entries (self->game_actions, entries, G_N_ELEMENTS (entries), self);
}
