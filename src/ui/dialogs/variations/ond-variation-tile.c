#include "ui/dialogs/variations/ond-variation-tile.h"

#include "edit/quantities/ond-quantity.h"
#include "ui/widgets/ond-wave-view.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define QUIET_LEVEL 0.02f /* The waveform is scaled up no further than for this peak. */

struct _OndVariationTile {
  AdwBin parent_instance;

  guint index;
  OndWaveView *wave;
  GtkLabel *length;
  GtkWidget *star;
};

G_DEFINE_FINAL_TYPE (OndVariationTile, ond_variation_tile, ADW_TYPE_BIN)

static void
update (OndVariationTile *self, OndVariations *variations)
{
  const OndVariation *variation = ond_variations_get (variations, self->index);
  const OndSound *sound = variation->sound;
  g_autofree char *length =
    sound ? ond_format_ms (1000.0 * (double) sound->n_frames / sound->rate) : NULL;

  ond_wave_view_set_samples (self->wave, sound ? sound->samples : NULL,
                             sound ? sound->n_frames : 0);
  gtk_label_set_text (self->length, length ? length : "");
  gtk_button_set_icon_name (GTK_BUTTON (self->star),
                            variation->is_starred ? "starred-symbolic" : "non-starred-symbolic");
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->star), variation->is_starred);
}

static void
ond_variation_tile_class_init (OndVariationTileClass *klass)
{
  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "variation");
}

static void
ond_variation_tile_init (OndVariationTile *self)
{
  self->wave = OND_WAVE_VIEW (ond_wave_view_new (_ ("Waveform")));
  self->length = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL);
  self->star = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "has-frame", FALSE, "focus-on-click", FALSE,
                             "halign", GTK_ALIGN_END, "valign", GTK_ALIGN_START, NULL);
  ond_wave_view_set_min_level (self->wave, QUIET_LEVEL);
  gtk_widget_set_vexpand (GTK_WIDGET (self->wave), TRUE);
  gtk_widget_add_css_class (GTK_WIDGET (self->length), "dim-label");
}

static GtkWidget *
button_new (OndVariationTile *self)
{
  g_autofree char *key = g_strdup_printf ("%u", self->index);
  g_autofree char *name = self->index == OND_VARIATION_PARENT
                            ? g_strdup (_ ("Parent"))
                            : g_strdup_printf (_ ("Variation %u"), self->index);
  GtkBox *header = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8));
  GtkBox *content = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 6));
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", content, "name", name,
                                    "focus-on-click", FALSE, NULL);
  GtkWidget *keycap = gtk_label_new (key);

  gtk_widget_add_css_class (keycap, "key");
  gtk_box_append (header, keycap);

  if (self->index == OND_VARIATION_PARENT)
    gtk_box_append (header, gtk_label_new (name));

  gtk_box_append (header, GTK_WIDGET (self->length));
  gtk_box_append (content, GTK_WIDGET (header));
  gtk_box_append (content, GTK_WIDGET (self->wave));
  gtk_widget_add_css_class (button, "tile");
  ond_widget_set_label (button, name);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "u", self->index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "variations.select");

  return button;
}

GtkWidget *
ond_variation_tile_new (OndVariations *variations, guint index)
{
  OndVariationTile *self = g_object_new (OND_TYPE_VARIATION_TILE, NULL);
  GtkOverlay *overlay = GTK_OVERLAY (gtk_overlay_new ());
  g_autofree char *hint = g_strdup_printf (_ ("Star Variation %u"), index);

  self->index = index;
  gtk_overlay_set_child (overlay, button_new (self));
  gtk_overlay_add_overlay (overlay, self->star);
  adw_bin_set_child (ADW_BIN (self), GTK_WIDGET (overlay));
  ond_widget_set_hint (self->star, hint);
  gtk_widget_set_visible (self->star, index != OND_VARIATION_PARENT);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (self->star), "u", index);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (self->star), "variations.star");
  ond_signal_watch (variations, "changed", update, self);

  return GTK_WIDGET (self);
}
