#include "ui/views/instrument/kit/ond-kit-view.h"

#include "codecs/eau/ond-eau.h"
#include "edit/kits/ond-kit.h"
#include "ui/dialogs/library/ond-browse.h"
#include "ui/dialogs/match/ond-match-dialog.h"
#include "ui/views/instrument/kit/ond-drum-panel.h"
#include "ui/views/instrument/kit/ond-kit-actions.h"
#include "ui/views/instrument/kit/ond-kit-pads.h"
#include "ui/views/instrument/kit/ond-kit-transfer.h"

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
};

G_DEFINE_FINAL_TYPE (OndKitView, ond_kit_view, ADW_TYPE_BIN)

static guint drum_selected_signal;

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

static void
state_changed_cb (OndKitView *self)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const OndChannel *kit = ond_kit_state_get_kit (self->state);
  const gboolean has_drum = ond_kit_state_get_selected (self->state) != NULL;

  gtk_widget_set_visible (self->frame, kit != NULL);
  gtk_widget_action_set_enabled (widget, "kit.rename", has_drum);
  gtk_widget_action_set_enabled (widget, "kit.move", has_drum);
  gtk_widget_action_set_enabled (widget, "kit.save", has_drum);
  gtk_widget_action_set_enabled (widget, "kit.browse", !ond_kit_state_is_too_deep (self->state));
  gtk_widget_action_set_enabled (widget, "kit.load", !ond_kit_state_is_too_deep (self->state));
  gtk_widget_action_set_enabled (widget, "kit.match", !ond_kit_state_is_too_deep (self->state));

  if (kit) {
    show_size (self, ond_eau_measure_mode (kit->mode));
    show_counts (self, kit);
  }
}

static void
selected_cb (OndKitView *self)
{
  const OndDrum *drum = ond_kit_state_get_selected (self->state);

  if (drum)
    g_signal_emit (self, drum_selected_signal, 0, drum->key);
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
browse_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndKitState *state = OND_KIT_VIEW (widget)->state;

  ond_browse_for_drum (widget, ond_kit_state_get_editor (state), ond_kit_state_get_key (state));
}

static void
load_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  ond_kit_transfer_choose_to_load (OND_KIT_VIEW (widget)->state, widget);
}

static void
match_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  OndKitState *state = OND_KIT_VIEW (widget)->state;

  ond_match_dialog_open (widget, ond_kit_state_get_editor (state), ond_kit_state_get_key (state));
}

static void
save_cb (GtkWidget *widget, const char *name, GVariant *parameter)
{
  ond_kit_transfer_choose_to_save (OND_KIT_VIEW (widget)->state, widget);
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
  widget_class->grab_focus = ond_kit_view_grab_focus;

  drum_selected_signal = g_signal_new ("drum-selected", OND_TYPE_KIT_VIEW, G_SIGNAL_RUN_LAST, 0,
                                       NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_UINT);

  gtk_widget_class_install_action (widget_class, "kit.rename", NULL, rename_cb);
  gtk_widget_class_install_action (widget_class, "kit.move", NULL, move_cb);
  gtk_widget_class_install_action (widget_class, "kit.browse", NULL, browse_cb);
  gtk_widget_class_install_action (widget_class, "kit.load", NULL, load_cb);
  gtk_widget_class_install_action (widget_class, "kit.match", NULL, match_cb);
  gtk_widget_class_install_action (widget_class, "kit.save", NULL, save_cb);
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
}

static void
ond_kit_view_init (OndKitView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_kit_view_new (OndEditor *editor)
{
  OndKitView *self = g_object_new (OND_TYPE_KIT_VIEW, NULL);
  g_autoptr (GSimpleActionGroup) actions = NULL;

  self->state = ond_kit_state_new (editor);
  actions = ond_kit_actions_new (self->state);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "kit", G_ACTION_GROUP (actions));

  self->pads = ond_kit_pads_new (self->state, self->drum_menu);
  self->panel = ond_drum_panel_new (self->state, self->drum_menu);
  gtk_box_append (self->body, self->pads);
  gtk_box_append (self->body, self->panel);

  g_signal_connect_object (self->state, "changed", G_CALLBACK (state_changed_cb), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (self->state, "selected", G_CALLBACK (selected_cb), self,
                           G_CONNECT_SWAPPED);
  state_changed_cb (self);

  return GTK_WIDGET (self);
}
