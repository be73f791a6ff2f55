#include "ui/views/channels/ond-channel-actions.h"

#include "edit/library/ond-preset.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-templates.h"
#include "ui/common/ond-editor-shim.h"
#include "ui/dialogs/library/ond-browse.h"
#include "ui/dialogs/library/ond-user-bank-dialogs.h"
#include "ui/views/channels/ond-channel-number.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWidget *view; /* It owns the actions. */
  OndEditor *editor;
} Context;

/* A song fills up from 0. In a bank, numbers have meanings, so a newcomer goes beside the current
 * channel. Mute and solo outlive a channel in case of an undo, and are not for its successor. */
static gboolean
claim_channel (OndEditor *editor, guint8 *id)
{
  const OndSong *song = ond_editor_get_song (editor);
  const guint limit = ond_song_is_bank (song) ? OND_N_CHANNELS : OND_N_TRACKS;
  const guint first =
    ond_song_channel_is_bank_entry (song, 0) ? ond_editor_get_channel (editor) : 0;

  if (!ond_song_find_free_channel (song, first, limit, id) &&
      !ond_song_find_free_channel (song, 0, limit, id)) {
    ond_editor_toast (
      editor, ngettext ("All %u channel is in use", "All %u channels are in use", limit), limit);
    return FALSE;
  }

  ond_editor_set_muted (editor, *id, FALSE);
  ond_editor_set_soloed (editor, *id, FALSE);

  return TRUE;
}

static void
add_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;
  guint8 id;

  if (claim_channel (self->editor, &id))
    ond_browse_for_new_channel (self->view, self->editor, id);
}

static void
add_plain_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndEditor *editor = ((const Context *) data)->editor;
  g_autoptr (OndChannel) header = NULL;
  guint8 id;

  if (!claim_channel (editor, &id))
    return;

  header = ond_template_channel (ond_editor_get_song (editor)->revision, id);
  ond_editor_commit_channel (editor, _ ("Add Channel"), NULL, header);
  ond_editor_set_channel (editor, id);
}

static void
duplicate_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndEditor *editor = ((const Context *) data)->editor;
  g_autoptr (OndSong) song = NULL;
  guint8 id;

  if (!claim_channel (editor, &id))
    return;

  song = ond_song_with_channel_copied (ond_editor_get_song (editor),
                                       ond_editor_get_channel (editor), id);
  ond_editor_commit_song (editor, _ ("Duplicate Channel"), NULL, song);
  ond_editor_set_channel (editor, id);
}

static void
remove_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndEditor *editor = ((const Context *) data)->editor;
  const guint id = ond_editor_get_channel (editor);
  g_autofree char *title = ond_song_dup_channel_title (ond_editor_get_song (editor), id);
  g_autoptr (OndSong) song = ond_song_without_channel (ond_editor_get_song (editor), id);

  ond_editor_commit_song (editor, _ ("Remove Channel"), NULL, song);
  ond_editor_toast (editor, _ ("Removed “%s”"), title);
}

static void
browse_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;

  ond_browse_for_instrument (self->view, self->editor);
}

static void
save_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;

  ond_user_bank_ask_to_save (self->view, ond_editor_get_header (self->editor), NULL);
}

static void
renumber_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;

  ond_channel_number_ask (self->view, self->editor);
}

static void
mute_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndEditor *editor = ((const Context *) data)->editor;
  const guint id = ond_editor_get_channel (editor);

  ond_editor_set_muted (editor, id, !ond_editor_get_muted (editor, id));
}

static void
solo_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndEditor *editor = ((const Context *) data)->editor;
  const guint id = ond_editor_get_channel (editor);

  ond_editor_set_soloed (editor, id, !ond_editor_get_soloed (editor, id));
}

static const GActionEntry entries[] = {
  { .name = "add", .activate = add_cb },
  { .name = "add-plain", .activate = add_plain_cb },
  { .name = "duplicate", .activate = duplicate_cb },
  { .name = "remove", .activate = remove_cb },
  { .name = "browse", .activate = browse_cb },
  { .name = "save", .activate = save_cb },
  { .name = "renumber", .activate = renumber_cb },
  { .name = "mute", .activate = mute_cb },
  { .name = "solo", .activate = solo_cb },
};

static void
update (GActionMap *map)
{
  static const char *const for_any[] = { "duplicate", "remove", "browse", "renumber" };
  const Context *self = g_object_get_data (G_OBJECT (map), "context");
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const guint id = ond_editor_get_channel (self->editor);
  const gboolean is_used = ond_song_uses_channel (song, id);

  for (guint i = 0; i < G_N_ELEMENTS (for_any); i++)
    ond_action_set_enabled (map, for_any[i], is_used);

  ond_action_set_enabled (map, "save", header && ond_preset_accepts_channel (header));
  ond_action_set_enabled (map, "mute", is_used && !ond_song_channel_is_bank_entry (song, id));
  ond_action_set_enabled (map, "solo", is_used && !ond_song_channel_is_bank_entry (song, id));
}

static void
free_context (gpointer data)
{
  g_object_unref (((Context *) data)->editor);
  g_free (data);
}

void
ond_channel_actions_install (GtkWidget *view, OndEditor *editor)
{
  g_autoptr (GSimpleActionGroup) group = g_simple_action_group_new ();
  Context *self = g_new (Context, 1);

  *self = (Context){ view, g_object_ref (editor) };
  g_object_set_data_full (G_OBJECT (group), "context", self, free_context);
  g_action_map_add_action_entries (G_ACTION_MAP (group), entries, G_N_ELEMENTS (entries), self);
  g_signal_connect_object (editor, "changed", G_CALLBACK (update), group, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify::channel", G_CALLBACK (update), group,
                           G_CONNECT_SWAPPED);
  update (G_ACTION_MAP (group));
  gtk_widget_insert_action_group (view, "channel", G_ACTION_GROUP (group));
}
