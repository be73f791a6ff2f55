#include "ui/views/channels/ond-channel-actions.h"

#include "codecs/smf/ond-smf-message.h"
#include "edit/library/ond-preset.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-templates.h"
#include "ui/views/channels/ond-channel-number.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWidget *view; /* It owns the action group. */
  OndEditor *editor;
  OndMixer *mixer;
} Context;

/* Finds a free channel, or shows a toast. A song uses the lowest number. In a bank the number
 * implies a category, so the search starts at the current channel. A removed channel keeps its mute
 * and solo in case of an undo, so they are cleared here. */
static gboolean
allocate_channel (const Context *self, guint8 *id)
{
  OndEditor *editor = self->editor;
  const OndSong *song = ond_editor_get_song (editor);
  const guint limit = ond_song_is_bank (song) ? OND_N_CHANNELS : OND_N_TRACKS;
  const guint first =
    ond_song_channel_is_bank_entry (song, 0) ? ond_editor_get_channel (editor) : 0;

  if (!ond_song_find_free_channel (song, first, limit, id) &&
      !ond_song_find_free_channel (song, 0, limit, id)) {
    ond_toast_show_text (self->view,
                         ngettext ("All %u channel is in use", "All %u channels are in use", limit),
                         limit);
    return FALSE;
  }

  /* General MIDI's drum channel is used last, unless the new channel turns out to be a kit. */
  if (*id == OND_SMF_DRUM_CHANNEL && limit == OND_N_TRACKS)
    ond_song_find_free_channel (song, *id + 1U, limit, id);

  ond_mixer_set_muted (self->mixer, *id, FALSE);
  ond_mixer_set_soloed (self->mixer, *id, FALSE);

  return TRUE;
}

static void
add_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;
  guint8 id;

  if (allocate_channel (self, &id))
    gtk_widget_activate_action (self->view, "win.browse-new-channel", "y", id);
}

static void
add_plain_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndEditor *editor = ((const Context *) data)->editor;
  g_autoptr (OndChannel) header = NULL;
  guint8 id;

  if (!allocate_channel (data, &id))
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

  if (!allocate_channel (data, &id))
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
  ond_toast_show_text (((const Context *) data)->view, _ ("Removed “%s”"), title);
}

static void
browse_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;

  gtk_widget_activate_action (self->view, "win.browse-instrument", NULL);
}

static void
save_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;

  gtk_widget_activate_action (self->view, "win.save-instrument", NULL);
}

static void
renumber_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;

  ond_channel_number_ask (self->view, self->editor, self->mixer);
}

static void
mute_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;
  const guint id = ond_editor_get_channel (self->editor);

  ond_mixer_set_muted (self->mixer, id, !ond_mixer_get_muted (self->mixer, id));
}

static void
solo_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  const Context *self = data;
  const guint id = ond_editor_get_channel (self->editor);

  ond_mixer_set_soloed (self->mixer, id, !ond_mixer_get_soloed (self->mixer, id));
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
  static const char *const need_channel[] = { "duplicate", "remove", "browse", "renumber" };
  const Context *self = g_object_get_data (G_OBJECT (map), "context");
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const guint id = ond_editor_get_channel (self->editor);
  const gboolean is_used = ond_song_uses_channel (song, id);

  for (guint i = 0; i < G_N_ELEMENTS (need_channel); i++)
    ond_action_set_enabled (map, need_channel[i], is_used);

  ond_action_set_enabled (map, "save", header && ond_preset_accepts_channel (header));
  ond_action_set_enabled (map, "mute", is_used && !ond_song_channel_is_bank_entry (song, id));
  ond_action_set_enabled (map, "solo", is_used && !ond_song_channel_is_bank_entry (song, id));
}

static void
free_context (gpointer data)
{
  g_object_unref (((Context *) data)->editor);
  g_object_unref (((Context *) data)->mixer);
  g_free (data);
}

void
ond_channel_actions_install (GtkWidget *view, OndEditor *editor, OndMixer *mixer)
{
  Context *self = g_new (Context, 1);
  GActionMap *map = ond_widget_add_actions (view, "channel", entries, G_N_ELEMENTS (entries), self);

  *self = (Context){ view, g_object_ref (editor), g_object_ref (mixer) };
  g_object_set_data_full (G_OBJECT (map), "context", self, free_context);

  ond_signal_watch (editor, "changed", update, map);
  ond_signal_watch (editor, "notify::channel", update, map);
  update (map);
}
