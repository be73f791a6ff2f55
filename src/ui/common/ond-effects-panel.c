#include "ui/common/ond-effects-panel.h"

#include "edit/effects/ond-effects.h"
#include "edit/effects/ond-mutate.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  EFFECTS_PER_ROW = 4,
  DEFAULT_AMOUNT = 25,
  TEST_VELOCITY = 100,
};

#define AMOUNT_KEY "mutate-amount"
#define TEST_NOTE_LENGTH (OND_SECOND / 2)

struct _OndEffectsPanel {
  GtkBox parent_instance;

  OndEditor *editor;
  OndTimeline *timeline;
  GtkPopover *popover; /* The popover around the panel, or %NULL in the sidebar. */

  GtkWidget *heading;
  GtkGrid *effects;
  GtkLabel *effects_hint;
  GtkLabel *mutate_hint;
  GtkWidget *mutate_button;
  GtkBox *mutate_box;
  OndKnob *amount; /* In per cent. */
};

G_DEFINE_FINAL_TYPE (OndEffectsPanel, ond_effects_panel, GTK_TYPE_BOX)

static gboolean
is_in_drum (OndEffectsPanel *self)
{
  return ond_editor_get_path (self->editor)->depth > 0;
}

static gboolean
is_in_sound (OndEffectsPanel *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);

  return song && (is_in_drum (self) || ond_effect_may_replace (song));
}

static void
play_sound (OndEffectsPanel *self)
{
  OndPlayer *player = ond_timeline_get_player (self->timeline);

  ond_player_pause (player);
  ond_player_panic (player);
  ond_timeline_seek (self->timeline, 0);
  ond_player_play (player);
}

static void
generate (OndEffectsPanel *self, OndEffect effect)
{
  if (is_in_sound (self)) {
    const OndRevision revision = ond_editor_get_song (self->editor)->revision;
    g_autoptr (OndSong) sound = ond_effect_generate (effect, revision, g_random_int ());
    /* Translators: %s is a kind of sound effect, such as "Coin". */
    g_autofree char *label = g_strdup_printf (_ ("Generate %s"), ond_effect_get_label (effect));

    ond_editor_commit_song (self->editor, label, NULL, sound);
    play_sound (self);
  } else {
    gtk_popover_popdown (self->popover);
    gtk_widget_activate_action (GTK_WIDGET (self), "win.new-effect", "i", effect);
  }
}

static void
generate_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  for (OndEffect effect = 0; effect < OND_N_EFFECTS; effect++) {
    if (g_str_equal (g_variant_get_string (parameter, NULL), ond_effect_get_id (effect)))
      generate (OND_EFFECTS_PANEL (widget), effect);
  }
}

static void
mutate_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndEffectsPanel *self = OND_EFFECTS_PANEL (widget);
  OndPlayer *player = ond_timeline_get_player (self->timeline);
  const OndSong *song = ond_editor_get_song (self->editor);
  const guint id = ond_editor_get_channel (self->editor);
  const double amount = ond_knob_get_value (self->amount) / 100.0;
  const gboolean is_sound = is_in_sound (self);
  g_autoptr (OndSong) mutated = is_sound
                                  ? ond_mutate_sound (song, amount, NULL, g_random_int ())
                                  : ond_mutate_channel (song, id, amount, NULL, g_random_int ());

  ond_editor_commit_song (self->editor, _ ("Mutate"), NULL, mutated);

  if (is_sound && ond_song_count_events (mutated, OND_LANE_NOTES) > 0)
    play_sound (self);
  else if (!ond_player_get_playing (player))
    ond_player_play_note (player, id, ond_mutate_get_test_key (mutated, id), TEST_VELOCITY,
                          TEST_NOTE_LENGTH);
}

static void
variations_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  if (OND_EFFECTS_PANEL (widget)->popover)
    gtk_popover_popdown (OND_EFFECTS_PANEL (widget)->popover);

  gtk_widget_activate_action (widget, "win.variations", NULL);
}

/* This runs on every step of a drag, and setting a label or a tooltip is slow even if it is the
 * same. */
static void
set_hint (GtkLabel *label, GtkWidget *control, const char *text)
{
  if (g_strcmp0 (text, gtk_widget_get_tooltip_text (control)) == 0)
    return;

  gtk_label_set_text (label, text);
  gtk_widget_set_tooltip_text (control, text);
}

static void
update (OndEffectsPanel *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndChannel *header = ond_editor_get_header (self->editor);
  const gboolean can_mutate = header && ond_mutate_is_possible (header);
  const gboolean is_sound = is_in_sound (self);

  set_hint (self->effects_hint, self->heading,
            is_in_drum (self) ? _ ("Each click makes a new one in place of this drum.")
            : is_sound        ? _ ("Each click makes a new one in place of this sound.")
                              : _ ("An effect opens as a new sound, and leaves this song alone."));
  set_hint (self->mutate_hint, self->mutate_button,
            is_sound ? _ ("Varies every instrument of this sound.")
            : header && ond_channel_get_drums (header) ? _ ("Varies every drum of this kit.")
                                                       : _ ("Varies this channel’s instrument."));

  gtk_widget_set_visible (widget, self->popover || is_sound);
  gtk_widget_action_set_enabled (widget, "effects.mutate", can_mutate);
  gtk_widget_action_set_enabled (widget, "effects.variations", can_mutate);
}

static void
add_effect (OndEffectsPanel *self, OndEffect effect)
{
  g_autofree char *icon = g_strdup_printf ("ond-effect-%s-symbolic", ond_effect_get_id (effect));
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", box, "focus-on-click", FALSE, NULL);

  gtk_box_append (GTK_BOX (box), gtk_image_new_from_icon_name (icon));
  gtk_box_append (GTK_BOX (box),
                  g_object_new (GTK_TYPE_LABEL, "label", ond_effect_get_label (effect), "ellipsize",
                                PANGO_ELLIPSIZE_END, "max-width-chars", 1, NULL));
  ond_widget_set_label (button, ond_effect_get_label (effect));
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", ond_effect_get_id (effect));
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "effects.generate");
  gtk_grid_attach (self->effects, button, effect % EFFECTS_PER_ROW, effect / EFFECTS_PER_ROW, 1, 1);
}

static void
ond_effects_panel_finalize (GObject *object)
{
  g_object_unref (OND_EFFECTS_PANEL (object)->editor);
  g_object_unref (OND_EFFECTS_PANEL (object)->timeline);

  G_OBJECT_CLASS (ond_effects_panel_parent_class)->finalize (object);
}

static void
ond_effects_panel_class_init (OndEffectsPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_effects_panel_finalize;

  gtk_widget_class_set_css_name (widget_class, "effects");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_install_action (widget_class, "effects.generate", "s", generate_cb);
  gtk_widget_class_install_action (widget_class, "effects.mutate", NULL, mutate_cb);
  gtk_widget_class_install_action (widget_class, "effects.variations", NULL, variations_cb);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-effects-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndEffectsPanel, heading);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsPanel, effects);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsPanel, effects_hint);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsPanel, mutate_hint);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsPanel, mutate_button);
  gtk_widget_class_bind_template_child (widget_class, OndEffectsPanel, mutate_box);
}

static void
amount_edited_cb (GSettings *settings, gint amount)
{
  g_settings_set_uint (settings, AMOUNT_KEY, amount);
}

static void
update_amount (OndKnob *knob, const char *key, GSettings *settings)
{
  ond_knob_set_value (knob, (gint) g_settings_get_uint (settings, AMOUNT_KEY));
}

OndKnob *
ond_mutate_amount_knob_new (void)
{
  OndQuantity quantity = ond_quantity_for_unit (OND_UNIT_AMOUNT, 100, DEFAULT_AMOUNT);
  GSettings *settings = ond_settings_new ("library");
  OndKnob *knob;

  quantity.minimum = 1;
  knob = OND_KNOB (ond_knob_new (OND_KNOB_BAR, C_ ("mutation", "Amount"), &quantity));
  g_object_set (knob, "hexpand", TRUE, "valign", GTK_ALIGN_CENTER, NULL);
  g_object_set_data_full (G_OBJECT (knob), "ond-settings", settings, g_object_unref);
  ond_signal_watch (knob, "edited", amount_edited_cb, settings);
  ond_signal_watch (settings, "changed::" AMOUNT_KEY, update_amount, knob);
  update_amount (knob, AMOUNT_KEY, settings);

  return knob;
}

static void
ond_effects_panel_init (OndEffectsPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (OndEffect effect = 0; effect < OND_N_EFFECTS; effect++)
    add_effect (self, effect);

  self->amount = ond_mutate_amount_knob_new ();
  gtk_box_append (self->mutate_box, GTK_WIDGET (self->amount));
}

/* The sidebar has no room for the hints, which are tooltips there. */
static GtkWidget *
create (OndEditor *editor, OndTimeline *timeline, GtkPopover *popover)
{
  OndEffectsPanel *self = g_object_new (OND_TYPE_EFFECTS_PANEL, NULL);

  self->editor = g_object_ref (editor);
  self->timeline = g_object_ref (timeline);
  self->popover = popover;
  gtk_widget_set_visible (GTK_WIDGET (self->effects_hint), popover != NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->mutate_hint), popover != NULL);

  ond_signal_watch (editor, "changed", update, self);
  ond_signal_watch (editor, "notify::channel", update, self);
  update (self);

  return GTK_WIDGET (self);
}

GtkWidget *
ond_effects_panel_new (OndEditor *editor, OndTimeline *timeline)
{
  return create (editor, timeline, NULL);
}

static void
create_popover_cb (GtkMenuButton *button, gpointer editor)
{
  GtkPopover *popover;

  if (gtk_menu_button_get_popover (button))
    return;

  popover = GTK_POPOVER (gtk_popover_new ());
  gtk_popover_set_child (
    popover, create (editor, g_object_get_data (G_OBJECT (button), "timeline"), popover));
  ond_shortcuts_add (GTK_WIDGET (popover), OND_SHORTCUTS_HISTORY);
  gtk_menu_button_set_popover (button, GTK_WIDGET (popover));
}

GtkWidget *
ond_effects_button_new (OndEditor *editor, OndTimeline *timeline)
{
  GtkWidget *content = g_object_new (ADW_TYPE_BUTTON_CONTENT, "icon-name",
                                     "ond-effect-random-symbolic", "label", _ ("Mutate"), NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "child", content, "has-frame", FALSE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  ond_widget_set_hint (button, _ ("Instant Effects and Mutate"));
  g_object_set_data_full (G_OBJECT (button), "timeline", g_object_ref (timeline), g_object_unref);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), create_popover_cb,
                                         g_object_ref (editor), g_object_unref);

  return button;
}
