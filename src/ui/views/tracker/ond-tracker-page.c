#include "ui/views/tracker/ond-tracker-page.h"

#include "codecs/aaf/ond-aaf.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/views/tracker/ond-cell-draw.h"
#include "ui/views/tracker/ond-length-button.h"
#include "ui/views/tracker/ond-tracker-actions.h"
#include "ui/views/tracker/ond-tracker-entry.h"
#include "ui/views/tracker/ond-tracker-input.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-settings.h"

#include <glib/gi18n.h>

struct _OndTrackerPage {
  GtkBox parent_instance;

  GtkSpinButton *octave_spin;
  GtkSpinButton *step_spin;
  AdwBin *length_bin;
  GtkMenuButton *tempo_button;
  GtkSpinButton *bpm_spin;
  GtkSpinButton *bar_spin;
  GtkSpinButton *rows_spin;
  GtkMenuButton *menu_button;
  GtkScrolledWindow *scroller;
  GtkWidget *hint;
  GtkLabel *cursor_label;
  GtkLabel *file_label;
  GtkLabel *players_label;
  GtkImage *players_icon;
  GMenuModel *cell_menu;
  GMenuModel *header_menu;

  OndTracker *tracker;
  GtkWidget *grid;
};

G_DEFINE_FINAL_TYPE (OndTrackerPage, ond_tracker_page, GTK_TYPE_BOX)

static void
update_file_status (OndTrackerPage *self)
{
  const OndAafSummary summary = ond_aaf_summarize (ond_tracker_get_aaf_song (self->tracker));
  const gboolean fits_all =
    summary.level == OND_AAF_LEVEL_NOTES && summary.n_channels <= OND_AAF_CARD_CHANNELS;
  g_autofree char *size = g_format_size_full (summary.size, G_FORMAT_SIZE_LONG_FORMAT);
  g_autofree char *capabilities = ond_aaf_summary_dup_capabilities (&summary);
  g_autofree char *players = ond_aaf_summary_dup_players (&summary);
  g_autofree char *text = g_strdup_printf ("%s · %s", size, capabilities);

  gtk_label_set_text (self->file_label, text);
  gtk_label_set_text (self->players_label, players);
  gtk_image_set_from_icon_name (self->players_icon,
                                fits_all ? "object-select-symbolic" : "dialog-warning-symbolic");
  gtk_widget_set_visible (self->hint, summary.n_fragments == 0);
}

/* Shows the cursor's time, and the wave, volume and envelope in force there. */
static void
update_cursor_status (OndTrackerPage *self)
{
  const OndCellPosition position = ond_tracker_get_position (self->tracker);
  const OndCellTone tone = ond_aaf_song_get_tone (ond_tracker_get_aaf_song (self->tracker),
                                                  position.column, position.index + 1);
  g_autoptr (GString) text = g_string_new (NULL);
  char time[OND_CELL_TIME_SIZE];

  ond_cell_format_time (time, ond_tracker_get_time (self->tracker));
  /* Translators: a time, the name of a wave, and a number up to 255. */
  g_string_printf (text, _ ("%s · %s at volume %u"), time, ond_cell_wave_get_label (tone.wave),
                   tone.volume);

  if (!ond_adsr_equal (&tone.adsr, &OND_ADSR_GATE))
    g_string_append_printf (text, " · %s %u %u %u %u", _ ("ADSR"), tone.adsr.attack_ms,
                            tone.adsr.decay_ms, tone.adsr.sustain, tone.adsr.release_ms);

  gtk_label_set_text (self->cursor_label, text->str);
}

static void
message_cb (GtkWidget *page, const char *text)
{
  ond_toast_show_text (page, "%s", text);
}

static gboolean
ond_tracker_page_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (OND_TRACKER_PAGE (widget)->grid);
}

static void
refocus_cb (gpointer grid)
{
  gtk_widget_grab_focus (grid);
  g_object_unref (grid);
}

/* After a click on a spin button's arrow, the next letter is meant as a note. */
static void
spin_changed_cb (OndTrackerPage *self, GtkWidget *spin)
{
  const GtkStateFlags hovered_and_focused = GTK_STATE_FLAG_PRELIGHT | GTK_STATE_FLAG_FOCUS_WITHIN;

  if ((gtk_widget_get_state_flags (spin) & hovered_and_focused) == hovered_and_focused)
    g_idle_add_once (refocus_cb, g_object_ref (self->grid));
}

static void
bind_spin (OndTrackerPage *self, GtkSpinButton *spin, gpointer source, const char *property)
{
  g_object_bind_property (source, property, spin, "value",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  g_signal_connect_swapped (spin, "value-changed", G_CALLBACK (spin_changed_cb), self);
  g_signal_connect_swapped (gtk_editable_get_delegate (GTK_EDITABLE (spin)), "activate",
                            G_CALLBACK (gtk_widget_grab_focus), self);
}

static void
update_tempo (OndTrackerPage *self)
{
  g_autofree char *label =
    g_strdup_printf (_ ("%.4g BPM"), gtk_spin_button_get_value (self->bpm_spin));

  gtk_menu_button_set_label (self->tempo_button, label);
}

static void
bind_grid (OndTrackerPage *self)
{
  const GBindingFlags flags = G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE;

  g_signal_connect_swapped (self->bpm_spin, "value-changed", G_CALLBACK (update_tempo), self);
  g_object_bind_property (self->tracker, "bpm", self->bpm_spin, "value", flags);
  g_object_bind_property (self->tracker, "beats-per-bar", self->bar_spin, "value", flags);
  g_object_bind_property (self->tracker, "rows-per-beat", self->rows_spin, "value", flags);
  g_signal_connect_object (gtk_menu_button_get_popover (self->tempo_button), "closed",
                           G_CALLBACK (gtk_widget_grab_focus), self->grid,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
}

/* The settings are read once and written on each change, so other open trackers are unaffected. */
static void
bind_settings (OndTracker *tracker)
{
  g_autoptr (GSettings) settings = ond_settings_new ("tracker");
  const GSettingsBindFlags flags = G_SETTINGS_BIND_GET_NO_CHANGES | G_SETTINGS_BIND_GET |
                                   G_SETTINGS_BIND_SET | G_SETTINGS_BIND_NO_SENSITIVITY;

  g_settings_bind (settings, "arrangement", tracker, "arrangement", flags);
  g_settings_bind (settings, "following", tracker, "following", flags);
}

static void
ond_tracker_page_dispose (GObject *object)
{
  OndTrackerPage *self = OND_TRACKER_PAGE (object);

  if (self->tracker)
    g_signal_handlers_disconnect_by_data (self->tracker, self);

  g_clear_object (&self->tracker);

  G_OBJECT_CLASS (ond_tracker_page_parent_class)->dispose (object);
}

static void
ond_tracker_page_class_init (OndTrackerPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_tracker_page_dispose;
  widget_class->grab_focus = ond_tracker_page_grab_focus;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-tracker-page.ui");
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, octave_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, step_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, length_bin);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, tempo_button);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, bpm_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, bar_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, rows_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, menu_button);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, hint);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, cursor_label);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, file_label);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, players_label);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, players_icon);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, cell_menu);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerPage, header_menu);
  gtk_widget_class_set_css_name (widget_class, "tracker");
}

static void
ond_tracker_page_init (OndTrackerPage *self)
{
  GMenu *menu;

  gtk_widget_init_template (GTK_WIDGET (self));

  /* The page's menu includes both context menus. */
  menu = G_MENU (gtk_menu_button_get_menu_model (self->menu_button));
  g_menu_prepend_submenu (menu, _ ("C_hannel"), self->header_menu);
  g_menu_prepend_section (menu, NULL, self->cell_menu);
}

GtkWidget *
ond_tracker_page_new (OndEditor *editor,
                      OndSelectionModel *selection,
                      OndTimeline *timeline,
                      OndMixer *mixer,
                      OndLiveInput *input)
{
  OndTrackerPage *self;

  g_return_val_if_fail (ond_editor_get_aaf_song (editor) != NULL, NULL);

  self = g_object_new (OND_TYPE_TRACKER_PAGE, NULL);
  self->tracker = ond_tracker_new (editor, selection, timeline, mixer);
  bind_settings (self->tracker);
  self->grid = ond_tracker_grid_new (self->tracker, self->cell_menu, self->header_menu);
  ond_tracker_grid_add_input (OND_TRACKER_GRID (self->grid));
  ond_tracker_add_actions (self->tracker, GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_TRACKER);
  /* Otherwise the scrolled window would take Ctrl+Up and Ctrl+Down for scrolling. */
  ond_shortcuts_add (GTK_WIDGET (self->scroller), OND_SHORTCUTS_TRACKER);
  ond_tracker_connect_input (self->tracker, input);
  gtk_scrolled_window_set_child (self->scroller, self->grid);
  adw_bin_set_child (self->length_bin, ond_length_button_new (self->tracker, self->grid));
  bind_spin (self, self->octave_spin, input, "octave");
  bind_spin (self, self->step_spin, self->tracker, "step");
  bind_grid (self);

  g_signal_connect_object (gtk_menu_button_get_popover (self->menu_button), "closed",
                           G_CALLBACK (gtk_widget_grab_focus), self->grid,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);
  g_signal_connect_swapped (self->tracker, "changed", G_CALLBACK (update_file_status), self);
  g_signal_connect_swapped (self->tracker, "moved", G_CALLBACK (update_cursor_status), self);
  g_signal_connect_swapped (self->tracker, "message", G_CALLBACK (message_cb), self);
  update_file_status (self);
  update_cursor_status (self);

  return GTK_WIDGET (self);
}
