#include "ui/dialogs/game-preview/ond-sound-keys.h"

#include "ui/common/ond-note-keys.h"
#include "ui/dialogs/game-preview/ond-item-chooser.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <linux/input-event-codes.h>

enum {
  SPACING = 4,
  KNOB_WIDTH = 68,
};

typedef struct {
  OndSoundKeys *owner;
  guint index;
  gboolean is_down;

  GtkWidget *box;
  GtkWidget *button;
  OndItemChooser *chooser;
  OndKnob *trim;
  OndKnob *pan;
} Row;

struct _OndSoundKeys {
  GtkBox parent_instance;

  OndGamePreview *preview;
  GtkWidget *empty_label;
  Row rows[OND_N_SOUND_KEYS];
};

G_DEFINE_FINAL_TYPE (OndSoundKeys, ond_sound_keys, GTK_TYPE_BOX)

/* As on the keyboard, 0 comes after 9. */
static guint
get_digit (const Row *row)
{
  return (row->index + 1) % OND_N_SOUND_KEYS;
}

static void
play (Row *row)
{
  g_autoptr (GError) error = NULL;

  if (!ond_game_preview_press_key (row->owner->preview, row->index, &error))
    ond_toast_show_text (row->box, "%s", error->message);
}

static void
chosen_cb (Row *row, OndItemModel *item)
{
  OndSoundKey key = ond_game_preview_get_key (row->owner->preview, row->index);

  key.item = item;
  ond_game_preview_set_key (row->owner->preview, row->index, key);
}

static void
edited_cb (Row *row, gint value, OndKnob *knob)
{
  OndSoundKey key = ond_game_preview_get_key (row->owner->preview, row->index);

  *(knob == row->trim ? &key.trim : &key.pan) = value;

  if (key.item)
    ond_game_preview_set_key (row->owner->preview, row->index, key);
}

static void
update (OndSoundKeys *self)
{
  gboolean is_empty = TRUE;

  for (guint i = 0; i < OND_N_SOUND_KEYS; i++) {
    const OndSoundKey key = ond_game_preview_get_key (self->preview, i);
    const Row *row = &self->rows[i];

    gtk_widget_set_visible (row->box, key.item != NULL);
    ond_item_chooser_set_item (row->chooser, key.item);
    ond_knob_set_value (row->trim, key.trim);
    ond_knob_set_value (row->pan, key.pan);
    is_empty &= !key.item;
  }

  gtk_widget_set_visible (self->empty_label, is_empty);
}

/* The number row goes by position, so every layout works. */
static Row *
find_row (OndSoundKeys *self, guint keyval, guint keycode)
{
  for (guint i = 0; i < OND_N_SOUND_KEYS; i++) {
    if (keycode == KEY_1 + i + OND_KEYCODE_OFFSET ||
        keyval == GDK_KEY_KP_0 + get_digit (&self->rows[i]))
      return &self->rows[i];
  }

  return NULL;
}

static void
set_down (Row *row, gboolean is_down)
{
  row->is_down = is_down;
  ond_widget_set_css_class (row->button, "suggested-action", is_down);
}

static gboolean
key_pressed_cb (OndSoundKeys *self, guint keyval, guint keycode, GdkModifierType state)
{
  Row *row = find_row (self, keyval, keycode);

  if (!row || state & (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK))
    return GDK_EVENT_PROPAGATE;

  /* Ignore the auto-repeat of a held key. */
  if (!row->is_down)
    play (row);

  set_down (row, TRUE);

  return GDK_EVENT_STOP;
}

static void
key_released_cb (OndSoundKeys *self, guint keyval, guint keycode)
{
  Row *row = find_row (self, keyval, keycode);

  if (row)
    set_down (row, FALSE);
}

/* The release of a key would go to the other window. */
static void
activity_cb (OndSoundKeys *self)
{
  for (guint i = 0; i < OND_N_SOUND_KEYS; i++)
    set_down (&self->rows[i], FALSE);
}

GtkEventController *
ond_sound_keys_create_controller (OndSoundKeys *self)
{
  GtkEventController *controller = gtk_event_controller_key_new ();

  ond_signal_watch (controller, "key-pressed", key_pressed_cb, self);
  ond_signal_watch (controller, "key-released", key_released_cb, self);
  ond_signal_watch (gtk_widget_get_root (GTK_WIDGET (self)), "notify::is-active", activity_cb,
                    self);

  return controller;
}

static void
ond_sound_keys_finalize (GObject *object)
{
  g_object_unref (OND_SOUND_KEYS (object)->preview);

  G_OBJECT_CLASS (ond_sound_keys_parent_class)->finalize (object);
}

static void
ond_sound_keys_class_init (OndSoundKeysClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_sound_keys_finalize;
}

static void
ond_sound_keys_init (OndSoundKeys *self)
{
  self->empty_label = gtk_label_new (_ ("This game has no sounds"));
  gtk_widget_add_css_class (self->empty_label, "dim-label");
  gtk_box_append (GTK_BOX (self), self->empty_label);
}

static OndKnob *
add_knob (Row *row, const char *label, OndQuantity quantity)
{
  GtkWidget *knob = ond_knob_new (OND_KNOB_BAR, label, &quantity);

  ond_knob_set_caption (OND_KNOB (knob), "");
  g_object_set (knob, "width-request", KNOB_WIDTH, "hexpand", FALSE, "valign", GTK_ALIGN_CENTER,
                "tooltip-text", label, NULL);
  g_signal_connect_swapped (knob, "edited", G_CALLBACK (edited_cb), row);
  gtk_box_append (GTK_BOX (row->box), knob);

  return OND_KNOB (knob);
}

static void
add_row (OndSoundKeys *self, guint index)
{
  Row *row = &self->rows[index];
  g_autofree char *digit = NULL;
  g_autofree char *play_label = NULL;
  g_autofree char *sound_label = NULL;

  *row = (Row){ self, index, .box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING) };
  digit = g_strdup_printf ("%u", get_digit (row));
  play_label = g_strdup_printf (_ ("Play the Sound on Key %s"), digit);
  sound_label = g_strdup_printf (_ ("Sound on Key %s"), digit);

  row->button = g_object_new (GTK_TYPE_BUTTON, "label", digit, "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class (row->button, "numeric");
  ond_widget_set_hint (row->button, play_label);
  g_signal_connect_swapped (row->button, "clicked", G_CALLBACK (play), row);
  gtk_box_append (GTK_BOX (row->box), row->button);

  row->chooser =
    ond_item_chooser_new (ond_game_preview_get_game (self->preview), OND_ITEM_SOUND, sound_label);
  gtk_widget_set_hexpand (GTK_WIDGET (row->chooser), TRUE);
  g_signal_connect_swapped (row->chooser, "chosen", G_CALLBACK (chosen_cb), row);
  gtk_box_append (GTK_BOX (row->box), GTK_WIDGET (row->chooser));

  row->trim = add_knob (row, _ ("Trim"), ond_quantity_for_trim (G_MAXUINT8));
  row->pan = add_knob (row, _ ("Pan"), ond_quantity_for_pan ());
  gtk_box_append (GTK_BOX (self), row->box);
}

GtkWidget *
ond_sound_keys_new (OndGamePreview *preview)
{
  OndSoundKeys *self = g_object_new (OND_TYPE_SOUND_KEYS, "orientation", GTK_ORIENTATION_VERTICAL,
                                     "spacing", SPACING, NULL);

  self->preview = g_object_ref (preview);

  for (guint i = 0; i < OND_N_SOUND_KEYS; i++)
    add_row (self, i);

  ond_signal_watch (preview, "changed", update, self);
  update (self);

  return GTK_WIDGET (self);
}
