#include "ond-effects-button.h"

#include "ond-effects.h"
#include "ond-mutate.h"
#include "ond-widgets.h"

#include <glib/gi18n.h>

enum {
  EFFECTS_PER_ROW = 4,
  TEST_VELOCITY = 100,
};

#define TEST_NOTE_LENGTH (OND_SECOND / 2)

struct _OndEffectsButton {
  AdwBin parent_instance;

  OndEditor *editor;

  GtkPopover *popover;
  GtkGrid *effects;
  GtkLabel *effects_hint;
  GtkLabel *mutate_hint;
  GtkAdjustment *amount; /* In per cent. */
};

G_DEFINE_FINAL_TYPE (OndEffectsButton, ond_effects_button, ADW_TYPE_BIN)

static gboolean
is_in_drum (OndEffectsButton *self)
{
  return ond_editor_get_path (self->editor)->depth > 0;
}

static gboolean
is_in_sound (OndEffectsButton *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);

  return song && (is_in_drum (self) || ond_effect_may_replace (song));
}

static void
play_sound (OndEffectsButton *self)
{
  OndPlayer *player = ond_editor_get_player (self->editor);

  ond_player_pause (player);
  ond_player_panic (player);
  ond_editor_seek (self->editor, 0);
  ond_player_play (player);
}

static void
generate (OndEffectsButton *self, OndEffect effect)
{
  const OndRevision revision = ond_editor_get_song (self->editor)->revision;
  g_autoptr (OndSong) sound = ond_effect_generate (effect, revision, g_random_int ());

  if (is_in_sound (self)) {
    /* Translators: %s is a kind of sound effect, such as "Coin". */
    g_autofree char *label = g_strdup_printf (_ ("Generate %s"), ond_effect_get_label (effect));

    ond_editor_commit_song (self->editor, label, NULL, sound);
    play_sound (self);
  } else {
    g_autoptr (OndPiece) piece = ond_piece_new_for_song (sound);

    gtk_popover_popdown (self->popover);
    ond_editor_open_piece (self->editor, piece, ond_effect_get_label (effect));
  }
}

static void
generate_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  for (OndEffect effect = 0; effect < OND_N_EFFECTS; effect++) {
    if (g_str_equal (g_variant_get_string (parameter, NULL), ond_effect_get_id (effect)))
      generate (OND_EFFECTS_BUTTON (widget), effect);
  }
}

static void
mutate_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndEffectsButton *self = OND_EFFECTS_BUTTON (widget);
  OndPlayer *player = ond_editor_get_player (self->editor);
  const OndSong *song = ond_editor_get_song (self->editor);
  const guint id = ond_editor_get_channel (self->editor);
  const double amount = gtk_adjustment_get_value (self->amount) / 100;
  const gboolean is_sound = is_in_sound (self);
  g_autoptr (OndSong) mutant = is_sound ? ond_mutate_sound (song, amount, g_random_int ())
                                        : ond_mutate_channel (song, id, amount, g_random_int ());

  ond_editor_commit_song (self->editor, _ ("Mutate"), NULL, mutant);

  if (is_sound && ond_song_count_events (mutant, OND_LANE_NOTES) > 0)
    play_sound (self);
  else if (!ond_player_get_playing (player))
    ond_player_play_note (player, id, ond_mutate_get_test_key (mutant, id), TEST_VELOCITY,
                          TEST_NOTE_LENGTH);
}

static void
update (OndEffectsButton *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const gboolean is_sound = is_in_sound (self);

  gtk_label_set_text (self->effects_hint,
                      is_in_drum (self) ? _ ("Each click makes a new one in place of this drum.")
                      : is_sound
                        ? _ ("Each click makes a new one in place of this sound.")
                        : _ ("An effect opens as a new sound, and leaves this song alone."));
  gtk_label_set_text (self->mutate_hint, is_sound ? _ ("Varies every instrument of this sound.")
                                         : header && ond_channel_get_drums (header)
                                           ? _ ("Varies every drum of this kit.")
                                           : _ ("Varies this channel’s instrument."));

  gtk_widget_action_set_enabled (widget, "effects.generate",
                                 ond_editor_get_song (self->editor) != NULL);
  gtk_widget_action_set_enabled (widget, "effects.mutate",
                                 header && ond_mutate_is_possible (header));
}

static void
add_effect (OndEffectsButton *self, OndEffect effect)
{
  g_autofree char *icon = g_strdup_printf ("ond-effect-%s-symbolic", ond_effect_get_id (effect));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 4);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, NULL);

  gtk_box_append (GTK_BOX (box), gtk_image_new_from_icon_name (icon));
  gtk_box_append (GTK_BOX (box), gtk_label_new (ond_effect_get_label (effect)));
  ond_widget_set_label (button, ond_effect_get_label (effect));
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", ond_effect_get_id (effect));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "effects.generate");
  gtk_grid_attach (self->effects, button, effect % EFFECTS_PER_ROW, effect / EFFECTS_PER_ROW, 1, 1);
}

static void
ond_effects_button_finalize (GObject *object)
{
  g_object_unref (OND_EFFECTS_BUTTON (object)->editor);

  G_OBJECT_CLASS (ond_effects_button_parent_class)->finalize (object);
}

static void
ond_effects_button_class_init (OndEffectsButtonClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_effects_button_finalize;

  gtk_widget_class_install_action (widget_class, "effects.generate", "s", generate_cb);
  gtk_widget_class_install_action (widget_class, "effects.mutate", NULL, mutate_cb);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-effects-button.ui");
  gtk_widget_class_bind_template_child (widget_class, OndEffectsButton, popover);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsButton, effects);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsButton, effects_hint);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsButton, mutate_hint);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsButton, amount);
}

static void
ond_effects_button_init (OndEffectsButton *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (OndEffect effect = 0; effect < OND_N_EFFECTS; effect++)
    add_effect (self, effect);
}

GtkWidget *
ond_effects_button_new (OndEditor *editor)
{
  OndEffectsButton *self = g_object_new (OND_TYPE_EFFECTS_BUTTON, NULL);

  self->editor = g_object_ref (editor);
  g_signal_connect_object (editor, "changed", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor, "notify::channel", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  update (self);

  return GTK_WIDGET (self);
}
