#include "ui/dialogs/game-preview/ond-game-preview-window.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/dialogs/game-preview/ond-fader-panel.h"
#include "ui/dialogs/game-preview/ond-item-chooser.h"
#include "ui/dialogs/game-preview/ond-note-bar.h"
#include "ui/dialogs/game-preview/ond-sound-keys.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

struct _OndGamePreviewWindow {
  AdwWindow parent_instance;

  AdwHeaderBar *header_bar;
  AdwWindowTitle *window_title;
  GtkButton *play_button;
  AdwToastOverlay *toasts;
  GtkLabel *problem_label;
  AdwBin *faders_bin;
  AdwBin *keys_bin;
  AdwBin *note_bin;
  GtkWidget *clip_button;
  GtkInscription *clip_text;
  GtkInscription *peak_text;
  GtkDrawingArea *scale;
  OndMeter *left_meter;
  OndMeter *right_meter;
  OndItemChooser *song_chooser;

  OndGamePreview *preview;
};

G_DEFINE_FINAL_TYPE (OndGamePreviewWindow, ond_game_preview_window, ADW_TYPE_WINDOW)

static void
update (OndGamePreviewWindow *self)
{
  OndItemModel *item = ond_game_preview_get_song_item (self->preview);
  const gboolean is_playing = ond_game_preview_get_playing (self->preview);
  const char *problem = ond_game_preview_get_problem (self->preview);
  g_autofree char *text = g_utf8_make_valid (problem ? problem : "", -1);

  ond_item_chooser_set_item (self->song_chooser, item);
  gtk_button_set_icon_name (self->play_button, is_playing ? "media-playback-stop-symbolic"
                                                          : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->play_button),
                       is_playing ? _ ("Stop (Space)") : _ ("Loop the Song (Space)"));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "preview.play", item != NULL);
  gtk_label_set_text (self->problem_label, text);
  gtk_widget_set_visible (GTK_WIDGET (self->problem_label), problem != NULL);
}

static void
update_meter (OndGamePreviewWindow *self)
{
  const OndPeaks left = ond_game_preview_get_peaks (self->preview, 0);
  const OndPeaks right = ond_game_preview_get_peaks (self->preview, 1);
  const float highest = MAX (left.highest, right.highest);
  const char *state = highest > 1 ? _ ("Clipped") : _ ("No Clipping");

  ond_meter_set_peak (self->left_meter, left.recent);
  ond_meter_set_peak (self->right_meter, right.recent);
  ond_meter_set_held_peak (self->left_meter, left.held);
  ond_meter_set_held_peak (self->right_meter, right.held);
  ond_meter_show_decibels (self->peak_text, 20 * log10 (highest));

  if (g_strcmp0 (state, gtk_inscription_get_text (self->clip_text)) != 0) {
    gtk_inscription_set_text (self->clip_text, state);
    ond_widget_set_label (self->clip_button, state);
    ond_widget_set_css_class (self->clip_button, "destructive-action", highest > 1);
  }
}

static void
play_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndGamePreview *preview = OND_GAME_PREVIEW_WINDOW (widget)->preview;

  if (ond_game_preview_get_playing (preview))
    ond_game_preview_stop (preview);
  else
    ond_game_preview_play (preview);
}

static void
reset_peaks_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_game_preview_reset_peaks (OND_GAME_PREVIEW_WINDOW (widget)->preview);
}

static void
copy_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  g_autofree char *code = ond_game_preview_dup_code (OND_GAME_PREVIEW_WINDOW (widget)->preview);

  if (*code)
    gdk_clipboard_set_text (gtk_widget_get_clipboard (widget), code);

  ond_toast_show_text (widget, "%s", *code ? _ ("Copied the calls") : _ ("Play a sound first"));
}

/* Space is taken before a focused button sees it, as in the editor, but not from a popover. */
static gboolean
key_pressed_cb (GtkWidget *self, guint keyval, guint keycode, GdkModifierType state)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (self));

  if (keyval != GDK_KEY_space || (focus && gtk_widget_get_native (focus) != GTK_NATIVE (self)))
    return GDK_EVENT_PROPAGATE;

  gtk_widget_activate_action (self, "preview.play", NULL);

  return GDK_EVENT_STOP;
}

/* Something else may keep the window alive after it is closed. */
static void
ond_game_preview_window_unrealize (GtkWidget *widget)
{
  ond_game_preview_stop (OND_GAME_PREVIEW_WINDOW (widget)->preview);

  GTK_WIDGET_CLASS (ond_game_preview_window_parent_class)->unrealize (widget);
}

static void
ond_game_preview_window_finalize (GObject *object)
{
  g_object_unref (OND_GAME_PREVIEW_WINDOW (object)->preview);

  G_OBJECT_CLASS (ond_game_preview_window_parent_class)->finalize (object);
}

static void
ond_game_preview_window_class_init (OndGamePreviewWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_game_preview_window_finalize;
  widget_class->unrealize = ond_game_preview_window_unrealize;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-game-preview-window.ui");
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, header_bar);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, window_title);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, play_button);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, toasts);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, problem_label);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, faders_bin);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, keys_bin);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, note_bin);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, clip_button);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, clip_text);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, peak_text);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, scale);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, left_meter);
  gtk_widget_class_bind_template_child (widget_class, OndGamePreviewWindow, right_meter);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
  gtk_widget_class_install_action (widget_class, "preview.play", NULL, play_cb);
  gtk_widget_class_install_action (widget_class, "preview.copy", NULL, copy_cb);
  gtk_widget_class_install_action (widget_class, "preview.reset-peaks", NULL, reset_peaks_cb);
}

static void
ond_game_preview_window_init (OndGamePreviewWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_GAME_PREVIEW);
  ond_toast_set_overlay (GTK_WINDOW (self), self->toasts);
  ond_meter_set_vertical (self->left_meter);
  ond_meter_set_vertical (self->right_meter);
  ond_meter_install_scale (self->scale, gtk_widget_get_margin_top (GTK_WIDGET (self->left_meter)));
}

static OndGamePreviewWindow *
create_window (GtkWindow *parent, OndGameModel *game)
{
  OndGamePreviewWindow *self =
    g_object_new (OND_TYPE_GAME_PREVIEW_WINDOW, "transient-for", parent, NULL);
  GtkWidget *keys;

  self->preview = ond_game_preview_new (game);
  self->song_chooser = ond_item_chooser_new (game, OND_ITEM_SONG, _ ("Song to Loop"));
  keys = ond_sound_keys_new (self->preview);

  adw_window_title_set_subtitle (self->window_title, ond_game_model_get_game (game)->title);
  adw_header_bar_pack_start (self->header_bar, GTK_WIDGET (self->song_chooser));
  adw_bin_set_child (self->faders_bin, ond_fader_panel_new (self->preview));
  adw_bin_set_child (self->note_bin, ond_note_bar_new (self->preview));
  adw_bin_set_child (self->keys_bin, keys);
  gtk_widget_add_controller (GTK_WIDGET (self),
                             ond_sound_keys_create_controller (OND_SOUND_KEYS (keys)));

  ond_signal_watch (self->song_chooser, "chosen", ond_game_preview_set_song_item, self->preview);
  ond_signal_watch (self->preview, "changed", update, self);
  ond_signal_watch (self->preview, "metered", update_meter, self);
  update (self);
  update_meter (self);

  return self;
}

static OndGamePreviewWindow *
find_window (OndGameModel *game)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();

  for (const GList *link = windows; link; link = link->next) {
    OndGamePreviewWindow *self = OND_IS_GAME_PREVIEW_WINDOW (link->data) ? link->data : NULL;

    if (self && ond_game_preview_get_game (self->preview) == game)
      return self;
  }

  return NULL;
}

void
ond_game_preview_window_show (GtkWindow *parent, OndGameModel *game, OndItemModel *item)
{
  OndGamePreviewWindow *self = find_window (game);

  /* An open window keeps its song, since another would lose the faders. */
  if (!self) {
    self = create_window (parent, game);

    if (item && item->entry->type == OND_ITEM_SONG)
      ond_game_preview_set_song_item (self->preview, item);
  }

  gtk_window_present (GTK_WINDOW (self));
}

OndGamePreview *
ond_game_preview_window_get_preview (OndGamePreviewWindow *self)
{
  return self->preview;
}
