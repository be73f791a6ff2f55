#include "ui/views/piano-roll/ond-roll-menus.h"

#include "ui/widgets/ond-widgets.h"

void
ond_roll_menu_append (GMenu *menu, const char *label, const char *action, GVariant *target)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (label, NULL);

  g_menu_item_set_action_and_target_value (item, action, target);
  g_menu_append_item (menu, item);
}

static void
add_choice (GtkBuilder *builder, const char *id, const char *label, const char *action, guint value)
{
  ond_roll_menu_append (G_MENU (gtk_builder_get_object (builder, id)), label, action,
                        g_variant_new_int32 ((gint32) value));
}

static void
add_choices (GtkBuilder *builder)
{
  for (OndSnap snap = 0; snap < OND_N_SNAPS; snap++) {
    const char *id = snap < OND_SNAP_2_TRIPLET ? "straight-snaps"
                     : snap < OND_SNAP_OFF     ? "triplet-snaps"
                                               : "no-snap";

    add_choice (builder, id, ond_snap_get_label (snap), "roll.snap", snap);
  }

  for (guint root = 0; root < OND_KEYS_PER_OCTAVE; root++)
    add_choice (builder, "roots", ond_key_get_letter (root), "roll.root", root);

  for (OndScaleKind kind = 0; kind < OND_N_SCALES; kind++)
    add_choice (builder, "scales", ond_scale_kind_get_label (kind), "roll.scale", kind);

  for (OndChord chord = 0; chord < OND_N_CHORDS; chord++)
    add_choice (builder, chord < OND_CHORD_MAJOR ? "scale-chords" : "fixed-chords",
                ond_chord_get_label (chord), "roll.chord", chord);
}

static void
add_channels (GMenu *menu, const OndRollState *state)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *header = ond_song_get_channel (state->song, id);
    g_autofree char *title = header ? ond_channel_dup_title (header) : NULL;
    g_autoptr (GMenuItem) item = header ? ond_menu_item_new_for_text (title) : NULL;

    if (item) {
      g_menu_item_set_action_and_target (item, "roll.send", "i", (gint32) id);
      g_menu_append_item (menu, item);
    }
  }
}

GMenuModel *
ond_roll_menu_new (const char *id, const OndRollState *state)
{
  g_autoptr (GtkBuilder) builder =
    gtk_builder_new_from_resource ("/org/ondine/Ondine/ui/ond-roll-menus.ui");

  add_choices (builder);
  add_channels (G_MENU (gtk_builder_get_object (builder, "channels")), state);

  return g_object_ref (G_MENU_MODEL (gtk_builder_get_object (builder, id)));
}
