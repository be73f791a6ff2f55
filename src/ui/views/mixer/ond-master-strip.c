#include "ui/views/mixer/ond-master-strip.h"

#include "runtime/ond-clock.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>
#include <math.h>

/* Loudness is dear to work out, and could not be read if it changed any faster. */
#define LOUDNESS_INTERVAL (250 * OND_MILLISECOND)

struct _OndMasterStrip {
  GtkBox parent_instance;

  GtkInscription *short_term_text;
  GtkInscription *integrated_text;
  GtkInscription *peak_text;
  GtkWidget *clip_button;
  GtkInscription *clip_text;
  GtkDrawingArea *scale;
  OndMeter *left_meter;
  OndMeter *right_meter;

  OndEditor *editor;
  OndMetering *metering;
  OndTimeline *timeline;
  OndTime loudness_shown_at; /* In monotonic time. */
};

G_DEFINE_FINAL_TYPE (OndMasterStrip, ond_master_strip, GTK_TYPE_BOX)

static void
show_loudness (OndMasterStrip *self)
{
  const OndTime now = ond_clock_get_time ();

  if (ond_metering_is_running (self->metering) && now < self->loudness_shown_at + LOUDNESS_INTERVAL)
    return;

  self->loudness_shown_at = now;
  ond_meter_show_decibels (self->short_term_text,
                           ond_metering_get_short_term_loudness (self->metering));
  ond_meter_show_decibels (self->integrated_text,
                           ond_metering_get_integrated_loudness (self->metering));
}

static char *
describe_clip (OndMasterStrip *self)
{
  const OndTime time = ond_metering_get_clip_time (self->metering);
  g_autofree char *place = NULL;

  if (time < 0)
    return g_strdup (ond_metering_has_clipped (self->metering) ? _ ("Clipped") : _ ("No Clipping"));

  place = ond_timeline_prefers_seconds (self->timeline)
            ? ond_time_format (time)
            : ond_grid_format_position (ond_editor_get_song (self->editor)->grid, time);

  /* Translators: %s is the place in the song where the mix was too loud. Keep it short. */
  return g_strdup_printf (_ ("Clipped at %s"), place);
}

static void
show_clip (OndMasterStrip *self)
{
  g_autofree char *text = describe_clip (self);

  if (g_strcmp0 (text, gtk_inscription_get_text (self->clip_text)) == 0)
    return;

  gtk_inscription_set_text (self->clip_text, text);
  ond_widget_set_label (self->clip_button, text);
  ond_widget_set_css_class (self->clip_button, "clipped",
                            ond_metering_has_clipped (self->metering));
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "master.show-clip",
                                 ond_metering_get_clip_time (self->metering) >= 0);
}

void
ond_master_strip_update (OndMasterStrip *self)
{
  OndMeter *const meters[] = { self->left_meter, self->right_meter };
  float highest = 0;

  for (guint side = 0; side < G_N_ELEMENTS (meters); side++) {
    const OndPeaks peaks = ond_metering_get_master_peaks (self->metering, side);

    ond_meter_set_peak (meters[side], peaks.recent);
    ond_meter_set_held_peak (meters[side], peaks.held);
    highest = MAX (highest, peaks.highest);
  }

  ond_meter_show_decibels (self->peak_text, 20 * log10 (highest));
  show_loudness (self);
  show_clip (self);
}

/* Playback pauses, or the roll would follow the playhead away from the place. */
static void
show_clip_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndMasterStrip *self = OND_MASTER_STRIP (widget);
  const OndPlace place = { *ond_editor_get_path (self->editor), OND_PAGE_NOTES, -1, -1,
                           ond_metering_get_clip_time (self->metering) };

  ond_player_pause (ond_timeline_get_player (self->timeline));
  ond_timeline_seek (self->timeline, place.time);
  ond_editor_reveal (self->editor, &place);
}

static void
reset_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndMasterStrip *self = OND_MASTER_STRIP (widget);

  self->loudness_shown_at = 0;
  ond_metering_reset (self->metering);
}

static void
ond_master_strip_finalize (GObject *object)
{
  OndMasterStrip *self = OND_MASTER_STRIP (object);

  g_object_unref (self->editor);
  g_object_unref (self->metering);
  g_object_unref (self->timeline);

  G_OBJECT_CLASS (ond_master_strip_parent_class)->finalize (object);
}

static void
ond_master_strip_class_init (OndMasterStripClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_master_strip_finalize;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-master-strip.ui");
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, short_term_text);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, integrated_text);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, peak_text);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, clip_button);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, clip_text);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, scale);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, left_meter);
  gtk_widget_class_bind_template_child (widget_class, OndMasterStrip, right_meter);
  gtk_widget_class_install_action (widget_class, "master.show-clip", NULL, show_clip_cb);
  gtk_widget_class_install_action (widget_class, "master.reset", NULL, reset_cb);
  gtk_widget_class_set_css_name (widget_class, "master");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_GROUP);
}

static void
ond_master_strip_init (OndMasterStrip *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ond_meter_set_vertical (self->left_meter);
  ond_meter_set_vertical (self->right_meter);
  ond_meter_install_scale (self->scale, gtk_widget_get_margin_top (GTK_WIDGET (self->left_meter)));
}

OndMasterStrip *
ond_master_strip_new (OndEditor *editor, OndMetering *metering, OndTimeline *timeline)
{
  OndMasterStrip *self = g_object_new (OND_TYPE_MASTER_STRIP, NULL);

  self->editor = g_object_ref (editor);
  self->metering = g_object_ref (metering);
  self->timeline = g_object_ref (timeline);

  return self;
}
