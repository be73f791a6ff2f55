#include "ui/views/instrument/ond-sound-card.h"

#include "edit/effects/ond-layers.h"
#include "model/ond-key.h"
#include "ui/common/ond-gesture-binding.h"
#include "ui/views/instrument/ond-sound-overview.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  FALLBACK_HELD_MS = 240,
  FALLBACK_END_MS = 1000,
  FALLBACK_VOLUME = 0xa0,
  MIN_LENGTH_MS = 20,
};

struct _OndSoundCard {
  GtkBox parent_instance;

  OndInstrumentController *controller;

  /* Successive turns of a knob of the whole sound all start from @original, so that rounding does
   * not add up. That lasts while the open song is their @result. */
  OndKnob *turned;
  OndSong *original;
  OndSong *result;

  OndKnob *volume;
  OndKnob *pitch;
  OndKnob *length;
  OndKnob *key;
  OndKnob *held;
  OndKnob *end;
  GActionMap *actions;
};

G_DEFINE_FINAL_TYPE (OndSoundCard, ond_sound_card, GTK_TYPE_BOX)

static OndEditor *
get_editor (OndSoundCard *self)
{
  return ond_instrument_controller_get_editor (self->controller);
}

/* Returns the current channel's note if it has exactly one, or else %NULL. */
static const OndEvent *
get_only_note (OndEditor *editor)
{
  const guint id = ond_editor_get_channel (editor);
  const OndEventList *notes =
    id < OND_N_TRACKS ? ond_editor_get_song (editor)->events[id][OND_LANE_NOTES] : NULL;

  return notes && ond_event_list_get_length (notes) == 1 ? ond_event_list_get (notes, 0) : NULL;
}

static void
update_whole_sound (OndSoundCard *self, const OndSong *song)
{
  const gint key = ond_layers_get_key (song);
  const gint length_ms = (gint) ond_time_to_ms (ond_song_get_length (song));

  ond_knob_set_value (self->volume, ond_layers_get_volume (song));
  ond_knob_set_value (self->pitch, key >= 0 ? key : OND_MIDDLE_C);
  ond_knob_set_value (self->length, length_ms);
  gtk_widget_set_sensitive (GTK_WIDGET (self->pitch), key >= 0);
  gtk_widget_set_sensitive (GTK_WIDGET (self->length), length_ms > 0);
}

static void
follow_editor (OndSoundCard *self)
{
  OndEditor *editor = get_editor (self);
  const OndSong *song = ond_editor_get_song (editor);
  const OndEvent *note = get_only_note (editor);

  gtk_widget_set_visible (GTK_WIDGET (self),
                          ond_instrument_controller_is_in_sound (self->controller));

  if (!gtk_widget_get_visible (GTK_WIDGET (self)))
    return;

  update_whole_sound (self, song);
  gtk_widget_set_visible (GTK_WIDGET (self->key), note != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->held), note != NULL);
  ond_action_set_state (self->actions, "follow-tail",
                        g_variant_new_boolean (song->end_follows_tail));
  ond_knob_set_value (self->end, (gint) ond_time_to_ms (ond_song_get_length (song)));

  if (note) {
    ond_knob_set_value (self->key, note->key);
    ond_knob_set_value (self->held, (gint) ond_time_to_ms (note->duration));
  }
}

static void
set_song (OndSong **place, const OndSong *song)
{
  g_clear_pointer (place, ond_song_unref);
  *place = ond_song_ref (song);
}

static void
sound_edited_cb (OndSoundCard *self, gint value, OndKnob *knob)
{
  OndEditor *editor = get_editor (self);
  g_autoptr (OndSong) edited = NULL;

  if (knob != self->turned || ond_editor_get_song (editor) != self->result)
    set_song (&self->original, ond_editor_get_song (editor));

  if (knob == self->volume)
    edited = ond_layers_with_volume (self->original, (guint8) value);
  else if (knob == self->pitch)
    edited = ond_layers_transpose (self->original, value - ond_layers_get_key (self->original));
  else
    edited =
      ond_layers_stretch (self->original, (double) (value * OND_MILLISECOND) /
                                            (double) MAX (1, ond_song_get_length (self->original)));

  ond_editor_commit_song (editor, ond_knob_get_edit_label (knob), ond_knob_get_merge_key (knob),
                          edited);
  self->turned = knob;
  set_song (&self->result, ond_editor_get_song (editor));
  ond_instrument_controller_use_own_note (self->controller);
}

static void
note_edited_cb (OndSoundCard *self, gint value, OndKnob *knob)
{
  OndEditor *editor = get_editor (self);
  g_autoptr (OndSong) song = NULL;
  g_autoptr (GArray) notes = NULL;
  OndEvent note;

  if (!get_only_note (editor))
    return;

  note = *get_only_note (editor);

  if (knob == self->key)
    note.key = (guint8) value;
  else
    note.duration = (gint32) (value * OND_MILLISECOND);

  song = ond_song_copy (ond_editor_get_song (editor));
  notes = ond_event_array_new ();
  g_array_append_val (notes, note);
  ond_song_set_events (song, ond_editor_get_channel (editor), OND_LANE_NOTES, notes);
  ond_editor_commit_song (editor, ond_knob_get_edit_label (knob), ond_knob_get_merge_key (knob),
                          song);
  ond_instrument_controller_use_own_note (self->controller);
}

static void
end_edited_cb (OndSoundCard *self, gint ms, OndKnob *knob)
{
  ond_sound_set_end (get_editor (self), ms * OND_MILLISECOND, ond_knob_get_merge_key (knob));
}

static void
change_follow (GSimpleAction *action, GVariant *state, gpointer data)
{
  OndEditor *editor = get_editor (data);
  g_autoptr (OndSong) song = ond_song_copy (ond_editor_get_song (editor));

  song->end_follows_tail = g_variant_get_boolean (state);
  ond_editor_commit_song (
    editor, song->end_follows_tail ? _ ("Let End Follow Tail") : _ ("Fix End in Place"), NULL,
    song);
}

static void
ond_sound_card_finalize (GObject *object)
{
  OndSoundCard *self = OND_SOUND_CARD (object);

  g_object_unref (self->controller);
  g_clear_pointer (&self->original, ond_song_unref);
  g_clear_pointer (&self->result, ond_song_unref);

  G_OBJECT_CLASS (ond_sound_card_parent_class)->finalize (object);
}

static void
ond_sound_card_class_init (OndSoundCardClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_sound_card_finalize;

  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "soundcard");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ond_sound_card_init (OndSoundCard *self)
{
  static const GActionEntry entry = { "follow-tail", .state = "false",
                                      .change_state = change_follow };

  self->actions = ond_widget_add_actions (GTK_WIDGET (self), "sound", &entry, 1, self);
  gtk_widget_add_css_class (GTK_WIDGET (self), "card");
  ond_widget_set_label (GTK_WIDGET (self), _ ("Sound"));
}

static OndKnob *
knob_new (OndSoundCard *self, const char *label, OndQuantity quantity, GCallback edited)
{
  GtkWidget *knob = ond_knob_new (OND_KNOB_BAR, label, &quantity);

  ond_bind_gestures (knob, ond_instrument_controller_get_document (self->controller));
  g_signal_connect_swapped (knob, "edited", edited, self);

  return OND_KNOB (knob);
}

static GtkWidget *
add_column (OndSoundCard *self, gpointer upper, gpointer middle, gpointer lower)
{
  GtkBox *column =
    g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "homogeneous", TRUE, NULL);

  gtk_box_append (column, upper);
  gtk_box_append (column, middle);
  gtk_box_append (column, lower);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (column));

  return GTK_WIDGET (column);
}

static GtkWidget *
heading_new (const char *text)
{
  const char *classes[] = { "caption-heading", "dim-label", NULL };

  return g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "css-classes", classes, NULL);
}

static void
add_whole_sound (OndSoundCard *self, guint16 limit_ms)
{
  OndQuantity length = ond_quantity_for_unit (OND_UNIT_MS, limit_ms, FALLBACK_END_MS);

  length.minimum = MIN_LENGTH_MS;
  self->volume = knob_new (self, _ ("Volume"), ond_quantity_for_trim (FALLBACK_VOLUME),
                           G_CALLBACK (sound_edited_cb));
  self->pitch = knob_new (self, _ ("Pitch"), ond_quantity_for_key (), G_CALLBACK (sound_edited_cb));
  self->length = knob_new (self, _ ("Length"), length, G_CALLBACK (sound_edited_cb));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->volume),
                               _ ("The highest trim. All layers follow it."));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->pitch),
                               _ ("The first layer’s note. All layers follow it."));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->length),
                               _ ("Stretches the notes, envelopes and echoes of all layers"));
  add_column (self, self->volume, self->pitch, self->length);
}

GtkWidget *
ond_sound_card_new (OndInstrumentController *controller, OndTimeline *timeline)
{
  const guint16 limit_ms = OND_MAX_SOUND_LENGTH / OND_MILLISECOND;
  OndSoundCard *self = g_object_new (OND_TYPE_SOUND_CARD, "spacing", 12, NULL);
  OndEditor *editor = ond_instrument_controller_get_editor (controller);
  GtkWidget *follow =
    g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ("Follow Tail"), "action-name",
                  "sound.follow-tail", "focus-on-click", FALSE, "tooltip-text",
                  _ ("Keep the End Where the Sound and Its Echoes Die Away"), NULL);

  self->controller = g_object_ref (controller);
  self->key = knob_new (self, _ ("Note"), ond_quantity_for_key (), G_CALLBACK (note_edited_cb));
  self->held =
    knob_new (self, _ ("Hold"), ond_quantity_for_unit (OND_UNIT_MS, limit_ms, FALLBACK_HELD_MS),
              G_CALLBACK (note_edited_cb));
  self->end =
    knob_new (self, _ ("End"), ond_quantity_for_unit (OND_UNIT_MS, limit_ms, FALLBACK_END_MS),
              G_CALLBACK (end_edited_cb));

  add_whole_sound (self, limit_ms);
  gtk_box_append (GTK_BOX (self), ond_sound_overview_new (editor, timeline));
  add_column (self, heading_new (_ ("Cut-Off")), self->end, follow);
  g_object_bind_property (self->key, "visible",
                          add_column (self, heading_new (_ ("This Layer")), self->key, self->held),
                          "visible", G_BINDING_DEFAULT);

  ond_signal_watch (editor, "changed", follow_editor, self);
  ond_signal_watch (editor, "notify::channel", follow_editor, self);
  follow_editor (self);

  return GTK_WIDGET (self);
}
