#include "ui/views/mixer/ond-channel-strip.h"

#include "edit/ond-song-channels.h"
#include "model/ond-voice-count.h"
#include "ui/common/ond-gesture-binding.h"
#include "ui/views/mixer/ond-stage-list.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-knob.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  STRIPE_HEIGHT = 4
};

struct _OndChannelStrip {
  GtkBox parent_instance;

  GtkWidget *titles;
  GtkInscription *number_text;
  GtkInscription *name_text;
  GtkScrolledWindow *stage_scroller;
  AdwBin *pan_bin;
  GtkWidget *peak_button;
  GtkInscription *peak_text;
  GtkOverlay *fader_overlay;
  GtkWidget *meter_box;
  GtkDrawingArea *scale;
  OndMeter *meter;
  GtkWidget *toggles;
  GtkToggleButton *mute_button;
  GtkToggleButton *solo_button;
  GtkInscription *voices_text;
  OndStageList *stages;
  OndKnob *pan_knob;
  OndKnob *fader;

  OndEditor *editor;
  OndMixer *mixer;
  OndMetering *metering;
  guint id;
  guint voice_limit; /* 0 if there is none. */
};

G_DEFINE_FINAL_TYPE (OndChannelStrip, ond_channel_strip, GTK_TYPE_BOX)

static const OndChannel *
get_header (OndChannelStrip *self)
{
  return ond_song_get_channel (ond_editor_get_song (self->editor), self->id);
}

static void
make_current (OndChannelStrip *self)
{
  ond_editor_set_channel (self->editor, self->id);
}

static void
knob_edited_cb (OndChannelStrip *self, gint value, OndKnob *knob)
{
  g_autoptr (OndChannel) header = get_header (self) ? ond_channel_copy (get_header (self)) : NULL;

  if (!header)
    return;

  *(knob == self->fader ? &header->trim : &header->pan) = value;
  ond_editor_commit_channel (self->editor, ond_knob_get_edit_label (knob),
                             ond_knob_get_merge_key (knob), header);
}

static void
toggled_cb (OndChannelStrip *self, GtkToggleButton *button)
{
  (button == self->mute_button ? ond_mixer_set_muted : ond_mixer_set_soloed) (
    self->mixer, self->id, gtk_toggle_button_get_active (button));
}

static void
peak_clicked_cb (OndChannelStrip *self)
{
  ond_metering_reset_channel (self->metering, self->id);
}

static void
titles_released_cb (OndChannelStrip *self, gint n_presses)
{
  const OndPlace place = { *ond_editor_get_path (self->editor), OND_PAGE_INSTRUMENT,
                           (gint) self->id, -1, -1 };

  if (n_presses == 2)
    ond_editor_reveal (self->editor, &place);
  else
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
show_name (OndChannelStrip *self)
{
  g_autofree char *title =
    ond_song_dup_channel_title (ond_editor_get_song (self->editor), self->id);

  if (g_strcmp0 (title, gtk_inscription_get_text (self->name_text)) == 0)
    return;

  gtk_inscription_set_text (self->name_text, title);
  gtk_widget_set_tooltip_text (self->titles, title);
  gtk_widget_set_name (GTK_WIDGET (self), title);
  ond_widget_set_label (GTK_WIDGET (self), title);
}

void
ond_channel_strip_update (OndChannelStrip *self)
{
  const OndChannel *header = get_header (self);
  const gboolean is_bank_entry =
    ond_song_channel_is_bank_entry (ond_editor_get_song (self->editor), self->id);

  show_name (self);
  ond_stage_list_update (self->stages);
  ond_knob_set_value (self->fader, header ? header->trim : 0);
  ond_knob_set_value (self->pan_knob, header ? header->pan : OND_PAN_CENTER);
  gtk_widget_set_sensitive (GTK_WIDGET (self->fader), header != NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->pan_knob), header != NULL);
  self->voice_limit = header ? ond_voice_count_for_channel (header).limit : 0;

  gtk_toggle_button_set_active (self->mute_button, ond_mixer_get_muted (self->mixer, self->id));
  gtk_toggle_button_set_active (self->solo_button, ond_mixer_get_soloed (self->mixer, self->id));
  gtk_widget_set_sensitive (self->toggles, !is_bank_entry);

  ond_widget_set_css_class (GTK_WIDGET (self), "current",
                            ond_editor_get_channel (self->editor) == self->id);
  ond_widget_set_css_class (self->titles, "dim-label",
                            !ond_mixer_is_audible (self->mixer, self->id));
}

void
ond_channel_strip_update_meter (OndChannelStrip *self)
{
  const OndPeaks peaks = ond_metering_get_channel_peaks (self->metering, self->id);
  const guint n_voices = ond_metering_get_n_voices (self->metering, self->id);
  g_autofree char *voices = self->voice_limit > 0
                              ? g_strdup_printf ("%u/%u", n_voices, self->voice_limit)
                              : g_strdup_printf ("%u", n_voices);

  ond_meter_set_peak (self->meter, peaks.recent);
  ond_meter_set_held_peak (self->meter, peaks.held);
  ond_meter_show_decibels (self->peak_text, 20 * log10 (peaks.highest));
  ond_widget_set_css_class (self->peak_button, "clipped", peaks.highest > 1);

  gtk_inscription_set_text (self->voices_text, voices);
  ond_widget_set_css_class (GTK_WIDGET (self->voices_text), "full",
                            self->voice_limit > 0 && n_voices >= self->voice_limit);
}

static gboolean
comes_from_other_fader (OndChannelStrip *self, GtkDirectionType direction)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (GTK_WIDGET (self)));

  return (direction == GTK_DIR_LEFT || direction == GTK_DIR_RIGHT) && focus &&
         focus != GTK_WIDGET (self->fader) && gtk_widget_has_css_class (focus, "fader");
}

/* Tab visits the current strip only. The arrow keys go to the others, and make them current. */
static gboolean
ond_channel_strip_focus (GtkWidget *widget, GtkDirectionType direction)
{
  OndChannelStrip *self = OND_CHANNEL_STRIP (widget);
  const gboolean is_tab = direction == GTK_DIR_TAB_FORWARD || direction == GTK_DIR_TAB_BACKWARD;

  if (is_tab && ond_editor_get_channel (self->editor) != self->id &&
      !gtk_widget_get_focus_child (widget))
    return FALSE;

  if (comes_from_other_fader (self, direction))
    gtk_widget_grab_focus (widget);
  else if (!GTK_WIDGET_CLASS (ond_channel_strip_parent_class)->focus (widget, direction))
    return FALSE;

  make_current (self);

  return TRUE;
}

static gboolean
ond_channel_strip_grab_focus (GtkWidget *widget)
{
  OndChannelStrip *self = OND_CHANNEL_STRIP (widget);

  return gtk_widget_grab_focus (get_header (self) ? GTK_WIDGET (self->fader) : self->peak_button);
}

static void
ond_channel_strip_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  ond_draw_rect (snapshot, ond_accent_color_get (widget), 0, 0, gtk_widget_get_width (widget),
                 STRIPE_HEIGHT);

  GTK_WIDGET_CLASS (ond_channel_strip_parent_class)->snapshot (widget, snapshot);
}

static void
ond_channel_strip_finalize (GObject *object)
{
  OndChannelStrip *self = OND_CHANNEL_STRIP (object);

  g_object_unref (self->editor);
  g_object_unref (self->mixer);
  g_object_unref (self->metering);

  G_OBJECT_CLASS (ond_channel_strip_parent_class)->finalize (object);
}

static void
ond_channel_strip_class_init (OndChannelStripClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_channel_strip_finalize;
  widget_class->focus = ond_channel_strip_focus;
  widget_class->grab_focus = ond_channel_strip_grab_focus;
  widget_class->snapshot = ond_channel_strip_snapshot;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-channel-strip.ui");
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, titles);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, number_text);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, name_text);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, stage_scroller);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, pan_bin);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, peak_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, peak_text);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, fader_overlay);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, meter_box);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, scale);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, meter);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, toggles);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, mute_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, solo_button);
  gtk_widget_class_bind_template_child (widget_class, OndChannelStrip, voices_text);
  gtk_widget_class_bind_template_callback (widget_class, make_current);
  gtk_widget_class_bind_template_callback (widget_class, titles_released_cb);
  gtk_widget_class_bind_template_callback (widget_class, peak_clicked_cb);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_set_css_name (widget_class, "strip");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ond_channel_strip_init (OndChannelStrip *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  /* The meter and its scale lie beside the fader's travel. */
  ond_meter_set_vertical (self->meter);
  ond_meter_install_scale (self->scale, OND_FADER_INSET);
  gtk_widget_set_margin_top (GTK_WIDGET (self->meter), OND_FADER_INSET);
  gtk_widget_set_margin_bottom (GTK_WIDGET (self->meter), OND_FADER_INSET);
  gtk_widget_set_margin_bottom (self->meter_box, OND_FADER_VALUE_HEIGHT);
}

static OndKnob *
create_knob (OndChannelStrip *self, OndKnobStyle style, const char *label, OndQuantity quantity)
{
  GtkWidget *knob = ond_knob_new (style, label, &quantity);

  ond_knob_set_caption (OND_KNOB (knob), "");
  ond_bind_gestures (knob, ond_editor_get_document (self->editor));
  g_signal_connect_swapped (knob, "edited", G_CALLBACK (knob_edited_cb), self);

  return OND_KNOB (knob);
}

OndChannelStrip *
ond_channel_strip_new (OndInstrumentController *controller,
                       OndMixer *mixer,
                       OndMetering *metering,
                       guint id,
                       GtkSizeGroup *stage_heights)
{
  OndChannelStrip *self = g_object_new (OND_TYPE_CHANNEL_STRIP, NULL);
  g_autofree char *number = g_strdup_printf ("%u", id);

  self->editor = g_object_ref (ond_instrument_controller_get_editor (controller));
  self->mixer = g_object_ref (mixer);
  self->metering = g_object_ref (metering);
  self->id = id;
  self->stages = ond_stage_list_new (controller, id);
  self->pan_knob = create_knob (self, OND_KNOB_BAR, _ ("Pan"), ond_quantity_for_pan ());
  self->fader =
    create_knob (self, OND_KNOB_FADER, _ ("Trim"), ond_quantity_for_trim (OND_DEFAULT_TRIM));

  gtk_inscription_set_text (self->number_text, number);
  gtk_scrolled_window_set_child (self->stage_scroller, GTK_WIDGET (self->stages));
  gtk_size_group_add_widget (stage_heights, GTK_WIDGET (self->stage_scroller));
  gtk_widget_set_tooltip_text (GTK_WIDGET (self->pan_knob), _ ("Pan"));
  adw_bin_set_child (self->pan_bin, GTK_WIDGET (self->pan_knob));
  gtk_overlay_set_child (self->fader_overlay, GTK_WIDGET (self->fader));
  ond_accent_color_set_channel (GTK_WIDGET (self), id);

  return self;
}
