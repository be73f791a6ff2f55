#include "ui/dialogs/game-preview/ond-fader-panel.h"

#include "edit/ond-song-channels.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  SPACING = 6,
  STRIP_WIDTH = 58,
  MAX_SET_CHARS = 16,
  NO_SET = -1,     /* The faders match no set. */
  STORED_MIX = -2, /* No fader is set. */
};

typedef struct {
  GtkWidget *box;
  GtkInscription *title;
  OndKnob *knobs[OND_N_FADER_KINDS];
} Strip;

struct _OndFaderPanel {
  GtkBox parent_instance;

  GtkBox *set_box;
  GtkPopover *save_popover;
  GtkEditable *name_entry;
  GtkButton *save_button;
  GtkBox *strip_box;
  Strip strips[OND_N_STRIPS];

  OndGamePreview *preview;
  GActionMap *actions;
  GPtrArray *sets; /* Those that have buttons. */
  char *set_name;  /* Of the set that was last chosen or saved, or %NULL. */
};

G_DEFINE_FINAL_TYPE (OndFaderPanel, ond_fader_panel, GTK_TYPE_BOX)

static const OndFaders unset_faders;

static gint
find_set (OndFaderPanel *self, const char *name)
{
  for (guint i = 0; i < self->sets->len; i++) {
    if (g_strcmp0 (((const OndFaderSet *) self->sets->pdata[i])->name, name) == 0)
      return (gint) i;
  }

  return NO_SET;
}

static gint
find_current_set (OndFaderPanel *self)
{
  const OndFaders *faders = ond_game_preview_get_faders (self->preview);
  const gint index = find_set (self, self->set_name);
  const OndFaderSet *set = index >= 0 ? self->sets->pdata[index] : NULL;

  if (set && ond_faders_equal (faders, &set->faders))
    return index;

  return ond_faders_equal (faders, &unset_faders) ? STORED_MIX : NO_SET;
}

static void
add_set_button (OndFaderPanel *self, const char *name, gint index)
{
  GtkWidget *button = gtk_toggle_button_new_with_label (name);

  g_object_set (gtk_button_get_child (GTK_BUTTON (button)), "ellipsize", PANGO_ELLIPSIZE_END,
                "max-width-chars", MAX_SET_CHARS, NULL);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "faders.set");
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "i", index);
  gtk_box_append (self->set_box, button);
}

static void
list_sets (OndFaderPanel *self, GPtrArray *sets)
{
  g_clear_pointer (&self->sets, g_ptr_array_unref);
  self->sets = g_ptr_array_ref (sets);
  ond_widget_unparent_children (GTK_WIDGET (self->set_box));
  add_set_button (self, _ ("Song’s Own"), STORED_MIX);

  for (guint i = 0; i < sets->len; i++)
    add_set_button (self, ((const OndFaderSet *) sets->pdata[i])->name, (gint) i);
}

static OndQuantity
get_quantity (OndFaderKind kind, guint8 fallback)
{
  OndQuantity quantity =
    kind == OND_FADER_TRIM ? ond_quantity_for_trim (0) : ond_quantity_for_pan ();

  quantity.fallback = fallback;

  return quantity;
}

static void
update_strip (OndFaderPanel *self, guint id)
{
  const OndSong *song = ond_game_preview_get_song (self->preview);
  const Strip *strip = &self->strips[id];
  g_autofree char *title =
    id == OND_STRIP_SONG ? g_strdup (_ ("Song")) : ond_song_dup_channel_title (song, id);

  gtk_widget_set_visible (strip->box, id == OND_STRIP_SONG || ond_song_get_channel (song, id));

  if (g_strcmp0 (title, gtk_inscription_get_text (strip->title)) != 0) {
    gtk_inscription_set_text (strip->title, title);
    gtk_widget_set_name (strip->box, title);
    ond_widget_set_hint (strip->box, title);
  }

  for (OndFaderKind kind = 0; kind < OND_N_FADER_KINDS; kind++) {
    const OndQuantity quantity = get_quantity (kind, ond_fader_get_default (song, id, kind));

    if (quantity.fallback != ond_knob_get_quantity (strip->knobs[kind])->fallback)
      ond_knob_set_quantity (strip->knobs[kind], &quantity);

    ond_knob_set_value (
      strip->knobs[kind],
      ond_faders_get (ond_game_preview_get_faders (self->preview), song, id, kind));
  }
}

static void
update (OndFaderPanel *self)
{
  gint current;

  if (self->sets != ond_game_preview_get_sets (self->preview))
    list_sets (self, ond_game_preview_get_sets (self->preview));

  for (guint id = 0; id < OND_N_STRIPS; id++)
    update_strip (self, id);

  current = find_current_set (self);
  ond_action_set_state (self->actions, "set", g_variant_new_int32 (current));
  ond_action_set_enabled (self->actions, "remove", current >= 0);
  gtk_widget_set_sensitive (GTK_WIDGET (self),
                            ond_game_preview_get_song_item (self->preview) != NULL);
}

static void
edited_cb (OndFaderPanel *self, gint value, OndKnob *knob)
{
  OndFaders faders = *ond_game_preview_get_faders (self->preview);

  for (guint id = 0; id < OND_N_STRIPS; id++) {
    for (OndFaderKind kind = 0; kind < OND_N_FADER_KINDS; kind++) {
      if (self->strips[id].knobs[kind] == knob)
        ond_faders_set (&faders, ond_game_preview_get_song (self->preview), id, kind, value);
    }
  }

  ond_game_preview_set_faders (self->preview, &faders);
}

static void
choose_set_cb (GSimpleAction *action, GVariant *state, gpointer data)
{
  OndFaderPanel *self = data;
  const gint index = g_variant_get_int32 (state);
  const OndFaderSet *set = index >= 0 ? self->sets->pdata[index] : NULL;

  g_free (self->set_name);
  self->set_name = set ? g_strdup (set->name) : NULL;
  ond_game_preview_set_faders (self->preview, set ? &set->faders : &unset_faders);
}

static char *
dup_typed_name (OndFaderPanel *self)
{
  return g_strstrip (g_strdup (gtk_editable_get_text (self->name_entry)));
}

static void
name_changed_cb (OndFaderPanel *self)
{
  g_autofree char *name = dup_typed_name (self);

  gtk_button_set_label (self->save_button,
                        find_set (self, name) >= 0 ? _ ("_Replace") : _ ("_Save"));
  ond_action_set_enabled (self->actions, "save", *name != '\0');
}

static void
popover_shown_cb (OndFaderPanel *self)
{
  gtk_editable_set_text (self->name_entry, self->set_name ? self->set_name : "");
  gtk_editable_select_region (self->name_entry, 0, -1);
  name_changed_cb (self);
}

static void
save_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndFaderPanel *self = data;
  g_autoptr (GError) error = NULL;

  g_free (self->set_name);
  self->set_name = dup_typed_name (self);
  gtk_popover_popdown (self->save_popover);

  if (!ond_game_preview_save_set (self->preview, self->set_name, &error))
    ond_dialog_show_error (data, _ ("Could Not Save the Set"), error);
}

/* The faders and the name stay, so that saving brings the set back. */
static void
remove_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndFaderPanel *self = data;
  g_autoptr (GError) error = NULL;

  if (!ond_game_preview_remove_set (self->preview, self->set_name, &error))
    ond_dialog_show_error (data, _ ("Could Not Remove the Set"), error);
}

static void
ond_fader_panel_finalize (GObject *object)
{
  OndFaderPanel *self = OND_FADER_PANEL (object);

  g_object_unref (self->preview);
  g_ptr_array_unref (self->sets);
  g_free (self->set_name);

  G_OBJECT_CLASS (ond_fader_panel_parent_class)->finalize (object);
}

static void
ond_fader_panel_class_init (OndFaderPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_fader_panel_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-fader-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndFaderPanel, set_box);
  gtk_widget_class_bind_template_child (widget_class, OndFaderPanel, save_popover);
  gtk_widget_class_bind_template_child (widget_class, OndFaderPanel, name_entry);
  gtk_widget_class_bind_template_child (widget_class, OndFaderPanel, save_button);
  gtk_widget_class_bind_template_child (widget_class, OndFaderPanel, strip_box);
  gtk_widget_class_bind_template_callback (widget_class, name_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, popover_shown_cb);
}

static void
add_knob (OndFaderPanel *self,
          Strip *strip,
          OndFaderKind kind,
          OndKnobStyle style,
          const char *label)
{
  const OndQuantity quantity = get_quantity (kind, 0);
  GtkWidget *knob = ond_knob_new (style, label, &quantity);

  strip->knobs[kind] = OND_KNOB (knob);
  ond_knob_set_caption (OND_KNOB (knob), "");
  gtk_widget_set_vexpand (knob, style == OND_KNOB_FADER);
  ond_signal_watch (knob, "edited", edited_cb, self);
  gtk_box_append (GTK_BOX (strip->box), knob);
}

static void
add_strip (OndFaderPanel *self, guint id)
{
  Strip *strip = &self->strips[id];

  strip->box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                             SPACING, "width-request", STRIP_WIDTH, "hexpand", FALSE,
                             "accessible-role", GTK_ACCESSIBLE_ROLE_GROUP, NULL);
  strip->title = g_object_new (GTK_TYPE_INSCRIPTION, "xalign", 0.5, "text-overflow",
                               GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (strip->title), "caption-heading");
  gtk_box_append (GTK_BOX (strip->box), GTK_WIDGET (strip->title));
  add_knob (self, strip, OND_FADER_PAN, OND_KNOB_BAR, _ ("Pan"));
  add_knob (self, strip, OND_FADER_TRIM, OND_KNOB_FADER, _ ("Trim"));

  if (id == OND_STRIP_SONG) {
    gtk_box_prepend (self->strip_box, strip->box);
  } else {
    gtk_box_append (self->strip_box, strip->box);
    ond_accent_color_set_channel (strip->box, id);
  }
}

static void
ond_fader_panel_init (OndFaderPanel *self)
{
  static const GActionEntry entries[] = {
    { "set", NULL, "i", "0", choose_set_cb },
    { "save", save_cb },
    { "remove", remove_cb },
  };

  self->actions =
    ond_widget_add_actions (GTK_WIDGET (self), "faders", entries, G_N_ELEMENTS (entries), self);
  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint id = 0; id < OND_N_STRIPS; id++)
    add_strip (self, id);
}

GtkWidget *
ond_fader_panel_new (OndGamePreview *preview)
{
  OndFaderPanel *self = g_object_new (OND_TYPE_FADER_PANEL, NULL);

  self->preview = g_object_ref (preview);
  ond_signal_watch (preview, "changed", update, self);
  update (self);

  return GTK_WIDGET (self);
}
