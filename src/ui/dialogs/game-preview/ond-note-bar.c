#include "ui/dialogs/game-preview/ond-note-bar.h"

#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  SPACING = 12,
  KNOB_WIDTH = 110,
  MAX_NAME_CHARS = 20,
};

struct _OndNoteBar {
  GtkBox parent_instance;

  GtkToggleButton *hold_button;
  GtkDropDown *channel_list;
  OndKnob *key;
  OndKnob *velocity;
  OndKnob *wheel;

  OndGamePreview *preview;
  OndSong *song; /* The one whose channels are listed. Their places match those in the list. */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (OndNoteBar, ond_note_bar, GTK_TYPE_BOX)

static void
edited_cb (OndNoteBar *self)
{
  const guint position = gtk_drop_down_get_selected (self->channel_list);
  const OndChannel *channel;

  if (self->is_updating || position == GTK_INVALID_LIST_POSITION)
    return;

  channel = self->song->channels->pdata[position];
  ond_game_preview_set_note (self->preview,
                             (OndLiveNote){
                               .channel = channel->id,
                               .key = ond_knob_get_value (self->key),
                               .velocity = ond_knob_get_value (self->velocity),
                               .wheel = (gint16) ond_knob_get_value (self->wheel),
                               .is_held = gtk_toggle_button_get_active (self->hold_button),
                             });
}

static void
list_channels (OndNoteBar *self, const OndSong *song)
{
  g_autoptr (GtkStringList) titles = gtk_string_list_new (NULL);

  g_clear_pointer (&self->song, ond_song_unref);
  self->song = ond_song_ref (song);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);
    g_autofree char *title = channel ? ond_channel_dup_title (channel) : NULL;

    if (title)
      gtk_string_list_take (
        titles, g_utf8_substring (title, 0, MIN (g_utf8_strlen (title, -1), MAX_NAME_CHARS)));
  }

  gtk_drop_down_set_model (self->channel_list, G_LIST_MODEL (titles));
}

static void
update (OndNoteBar *self)
{
  const OndLiveNote note = ond_game_preview_get_note (self->preview);
  const OndSong *song = ond_game_preview_get_song (self->preview);
  const OndChannel *channel = ond_song_get_channel (song, note.channel);
  guint position;

  self->is_updating = TRUE;

  if (song != self->song)
    list_channels (self, song);

  if (g_ptr_array_find (song->channels, channel, &position))
    gtk_drop_down_set_selected (self->channel_list, position);

  gtk_toggle_button_set_active (self->hold_button, note.is_held);
  ond_knob_set_value (self->key, note.key);
  ond_knob_set_value (self->velocity, note.velocity);
  ond_knob_set_value (self->wheel, note.wheel);
  gtk_widget_set_sensitive (GTK_WIDGET (self), channel != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->wheel),
                            channel && ond_channel_get_wheel_range (channel) > 0);
  self->is_updating = FALSE;
}

static char *
format_wheel (const OndQuantity *quantity, gint value)
{
  return g_strdup_printf ("%s%d", value < 0 ? "−" : "", ABS (value));
}

static void
ond_note_bar_finalize (GObject *object)
{
  OndNoteBar *self = OND_NOTE_BAR (object);

  g_object_unref (self->preview);
  ond_song_unref (self->song);

  G_OBJECT_CLASS (ond_note_bar_parent_class)->finalize (object);
}

static void
ond_note_bar_class_init (OndNoteBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_note_bar_finalize;
}

static gpointer
add_control (OndNoteBar *self, GtkWidget *control, const char *signal)
{
  ond_signal_watch (control, signal, edited_cb, self);
  gtk_box_append (GTK_BOX (self), control);

  return control;
}

static OndKnob *
add_knob (OndNoteBar *self, const char *label, OndQuantity quantity)
{
  GtkWidget *knob = ond_knob_new (OND_KNOB_BAR, label, &quantity);

  g_object_set (knob, "width-request", KNOB_WIDTH, "hexpand", FALSE, "valign", GTK_ALIGN_CENTER,
                NULL);

  return add_control (self, knob, "edited");
}

static void
ond_note_bar_init (OndNoteBar *self)
{
  OndQuantity wheel = ond_quantity_for_unit (OND_UNIT_COUNT, OND_BEND_MAX, 0);

  wheel.minimum = OND_BEND_MIN;
  wheel.travel_end = OND_BEND_MAX;
  wheel.format = format_wheel;

  self->hold_button =
    add_control (self, gtk_toggle_button_new_with_mnemonic (_ ("_Hold Note")), "toggled");
  self->channel_list = add_control (self, gtk_drop_down_new (NULL, NULL), "notify::selected");
  self->key = add_knob (self, _ ("Note"), ond_quantity_for_key ());
  self->velocity =
    add_knob (self, _ ("Velocity"),
              ond_quantity_for_unit (OND_UNIT_COUNT, OND_MAX_VELOCITY, OND_LIVE_NOTE_VELOCITY));
  self->wheel = add_knob (self, _ ("Wheel"), wheel);
  gtk_widget_set_hexpand (GTK_WIDGET (self->wheel), TRUE);
  ond_widget_set_hint (GTK_WIDGET (self->channel_list), _ ("Channel of the Note"));
}

GtkWidget *
ond_note_bar_new (OndGamePreview *preview)
{
  OndNoteBar *self = g_object_new (OND_TYPE_NOTE_BAR, "spacing", SPACING, NULL);

  self->preview = g_object_ref (preview);
  ond_signal_watch (preview, "changed", update, self);
  update (self);

  return GTK_WIDGET (self);
}
