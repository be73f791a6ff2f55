#include "ui/views/tracker/ond-tracker-head.h"

#include "synth/compile/ond-program.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndTrackerHead {
  GtkBox parent_instance;

  GtkLabel *title;
  GtkToggleButton *mute_button;
  GtkToggleButton *solo_button;
  OndMeter *meter;

  OndMixer *mixer;
  guint column;
};

G_DEFINE_FINAL_TYPE (OndTrackerHead, ond_tracker_head, GTK_TYPE_BOX)

static void
update_mix (OndTrackerHead *self)
{
  gtk_toggle_button_set_active (self->mute_button, ond_mixer_get_muted (self->mixer, self->column));
  gtk_toggle_button_set_active (self->solo_button,
                                ond_mixer_get_soloed (self->mixer, self->column));
}

static void
update_meter (OndTrackerHead *self, OndTimeline *timeline)
{
  const float peak = ond_player_get_peak (ond_timeline_get_player (timeline), self->column);

  /* The meter spans what one column can reach, and not the whole mix. */
  ond_meter_set_peak (self->meter, MIN (peak / OND_AAF_GAIN, 1));
}

static void
toggled_cb (OndTrackerHead *self, GtkToggleButton *button)
{
  if (button == self->mute_button)
    ond_mixer_set_muted (self->mixer, self->column, gtk_toggle_button_get_active (button));
  else
    ond_mixer_set_soloed (self->mixer, self->column, gtk_toggle_button_get_active (button));
}

static void
ond_tracker_head_dispose (GObject *object)
{
  g_clear_object (&OND_TRACKER_HEAD (object)->mixer);

  G_OBJECT_CLASS (ond_tracker_head_parent_class)->dispose (object);
}

static void
ond_tracker_head_class_init (OndTrackerHeadClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_tracker_head_dispose;

  g_type_ensure (OND_TYPE_METER);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-tracker-head.ui");
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHead, title);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHead, mute_button);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHead, solo_button);
  gtk_widget_class_bind_template_child (widget_class, OndTrackerHead, meter);
  gtk_widget_class_bind_template_callback (widget_class, toggled_cb);
  gtk_widget_class_set_css_name (widget_class, "trackerhead");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_COLUMN_HEADER);
}

static void
ond_tracker_head_init (OndTrackerHead *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_tracker_head_new (OndMixer *mixer, OndTimeline *timeline, guint column)
{
  OndTrackerHead *self = g_object_new (OND_TYPE_TRACKER_HEAD, NULL);
  g_autofree char *title = g_strdup_printf (_ ("Channel %u"), column + 1);

  self->mixer = g_object_ref (mixer);
  self->column = column;
  gtk_label_set_text (self->title, title);
  ond_widget_set_label (GTK_WIDGET (self), title);
  ond_accent_color_set_channel (GTK_WIDGET (self), column);
  ond_signal_watch (mixer, "changed", update_mix, self);
  ond_signal_watch (timeline, "tick", update_meter, self);
  update_mix (self);

  return GTK_WIDGET (self);
}
