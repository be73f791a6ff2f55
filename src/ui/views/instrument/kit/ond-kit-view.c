#include "ui/views/instrument/kit/ond-kit-view.h"

#include "codecs/eau/ond-eau.h"
#include "edit/kits/ond-kit.h"
#include "ui/views/instrument/kit/ond-drum-panel.h"
#include "ui/views/instrument/kit/ond-kit-actions.h"
#include "ui/views/instrument/kit/ond-kit-pads.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

#define BYTES_PER_KB 1024.0
#define NEARLY_FULL 0.9

struct _OndKitView {
  AdwBin parent_instance;

  OndKitState *state;
  GtkWidget *pads;
  GtkWidget *panel;

  GtkWidget *frame;
  GtkLabel *count;
  GtkButton *missing_button;
  GtkWidget *size_box;
  GtkProgressBar *size_bar;
  GtkLabel *size;
  GtkBox *body;
  GMenuModel *drum_menu;
  GMenu *game_section;
};

G_DEFINE_FINAL_TYPE (OndKitView, ond_kit_view, ADW_TYPE_BIN)

static guint pad_selected_signal;

static void
show_size (OndKitView *self, gsize size)
{
  const double share = (double) size / OND_MAX_CONFIG_SIZE;
  const char *classes[] = { "kit-size",
                            share > 1             ? "error"
                            : share > NEARLY_FULL ? "warning"
                                                  : NULL,
                            NULL };
  g_autofree char *text = g_strdup_printf (_ ("%.1f of %.0f kB"), (double) size / BYTES_PER_KB,
                                           OND_MAX_CONFIG_SIZE / BYTES_PER_KB);
  g_autofree char *hint = g_strdup_printf (
    share > 1 ? _ ("The kit takes %zu bytes, and cannot be saved until it is down to %d")
              : _ ("The kit takes %zu bytes of the %d that EAU holds"),
    size, OND_MAX_CONFIG_SIZE);

  gtk_label_set_text (self->size, text);
  gtk_progress_bar_set_fraction (self->size_bar, MIN (share, 1));
  gtk_widget_set_tooltip_text (self->size_box, hint);
  gtk_widget_set_css_classes (self->size_box, classes);
}

static void
show_counts (OndKitView *self, const OndChannel *kit)
{
  const OndSong *song = ond_editor_get_song (ond_kit_state_get_editor (self->state));
  const guint n_drums = ond_channel_get_drums (kit)->len;
  const guint n_missing = ond_kit_count_missing (song, kit->id);
  g_autofree char *count = g_strdup_printf (ngettext ("%u drum", "%u drums", n_drums), n_drums);
  g_autofree char *missing = g_strdup_printf (
    ngettext ("Add %u Missing Drum", "Add %u Missing Drums", n_missing), n_missing);

  gtk_label_set_text (self->count, n_drums > 0 ? count : _ ("Double-click a pad to add its drum"));
  gtk_button_set_label (self->missing_button, missing);
  gtk_widget_set_visible (GTK_WIDGET (self->missing_button), n_missing > 0);
}

/* The item names the window's action itself, so that it is hidden when there is no game. */
static void
update_game_section (OndKitView *self, const OndDrum *drum)
{
  g_autoptr (GMenuItem) item = g_menu_item_new (_ ("_Find in the Game"), NULL);

  g_menu_remove_all (self->game_section);

  if (drum) {
    g_menu_item_set_action_and_target (item, "game.find-drum", "y", drum->key);
    g_menu_item_set_attribute (item, "hidden-when", "s", "action-disabled");
    g_menu_append_item (self->game_section, item);
  }
}

static void
state_changed_cb (OndKitView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndChannel *kit = ond_kit_state_get_kit (self->state);
  const gboolean has_drum = ond_kit_state_get_selected (self->state) != NULL;

  gtk_widget_set_visible (self->frame, kit != NULL);
  gtk_widget_action_set_enabled (widget, "kit.rename", has_drum);
  gtk_widget_action_set_enabled (widget, "kit.move", has_drum);
  update_game_section (self, ond_kit_state_get_selected (self->state));

  if (kit) {
    show_size (self, ond_eau_measure_mode (kit->mode));
    show_counts (self, kit);
  }
}

static void
selected_cb (OndKitView *self)
{
  g_signal_emit (self, pad_selected_signal, 0, ond_kit_view_get_pad (self));
}

static void
rename_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  ond_drum_panel_ask_name (OND_DRUM_PANEL (OND_KIT_VIEW (widget)->panel));
}

static void
move_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  ond_drum_panel_ask_note (OND_DRUM_PANEL (OND_KIT_VIEW (widget)->panel));
}

static void
focus_pads_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  gtk_widget_grab_focus (widget);
}

static gboolean
ond_kit_view_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (OND_KIT_VIEW (widget)->pads);
}

static void
ond_kit_view_finalize (GObject *object)
{
  g_object_unref (OND_KIT_VIEW (object)->state);

  G_OBJECT_CLASS (ond_kit_view_parent_class)->finalize (object);
}

static void
ond_kit_view_class_init (OndKitViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_kit_view_finalize;
  widget_class->focus = ond_widget_focus_child;
  widget_class->grab_focus = ond_kit_view_grab_focus;

  pad_selected_signal = ond_signal_new (klass, "pad-selected", G_TYPE_UINT);

  gtk_widget_class_install_action (widget_class, "kit.rename", NULL, rename_cb);
  gtk_widget_class_install_action (widget_class, "kit.move", NULL, move_cb);
  gtk_widget_class_install_action (widget_class, "kit.focus-pads", NULL, focus_pads_cb);

  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-kit-view.ui");
  gtk_widget_class_bind_template_child (widget_class, OndKitView, frame);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, count);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, missing_button);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, size_box);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, size_bar);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, size);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, body);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, drum_menu);
  gtk_widget_class_bind_template_child (widget_class, OndKitView, game_section);
}

static void
ond_kit_view_init (OndKitView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_kit_view_new (OndEditor *editor, OndTimeline *timeline, OndLiveInput *input)
{
  OndKitView *self = g_object_new (OND_TYPE_KIT_VIEW, NULL);

  self->state = ond_kit_state_new (editor, ond_timeline_get_player (timeline), input);
  ond_kit_actions_install (GTK_WIDGET (self), self->state);

  self->pads = ond_kit_pads_new (self->state, timeline, self->drum_menu);
  self->panel = ond_drum_panel_new (self->state, self->drum_menu);
  gtk_box_append (self->body, self->pads);
  gtk_box_append (self->body, self->panel);

  ond_signal_watch (self->state, "changed", state_changed_cb, self);
  ond_signal_watch (self->state, "selected", selected_cb, self);
  state_changed_cb (self);

  return GTK_WIDGET (self);
}

guint8
ond_kit_view_get_pad (OndKitView *self)
{
  return ond_kit_state_get_key (self->state);
}
