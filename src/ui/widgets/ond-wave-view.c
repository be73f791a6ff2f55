#include "ui/widgets/ond-wave-view.h"

#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-trace.h"
#include "ui/widgets/ond-widgets.h"

#include <math.h>

struct _OndWaveView {
  GtkWidget parent_instance;

  float *samples;
  guint n_samples;
  float peak;
  float min_level;
};

G_DEFINE_FINAL_TYPE (OndWaveView, ond_wave_view, GTK_TYPE_WIDGET)

static void
ond_wave_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndWaveView *self = OND_WAVE_VIEW (widget);
  const float level = fmaxf (self->peak, self->min_level);
  const OndTrace trace = { self->samples, self->n_samples, -level, level, 0 };

  ond_draw_rect (snapshot, ond_color_text (widget, 0.12f), 0,
                 floor (gtk_widget_get_height (widget) / 2.0), gtk_widget_get_width (widget), 1);
  ond_trace_draw (widget, snapshot, &trace, ond_accent_color_get (widget));
}

static void
ond_wave_view_finalize (GObject *object)
{
  g_free (OND_WAVE_VIEW (object)->samples);

  G_OBJECT_CLASS (ond_wave_view_parent_class)->finalize (object);
}

static void
ond_wave_view_class_init (OndWaveViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_wave_view_finalize;
  widget_class->snapshot = ond_wave_view_snapshot;

  gtk_widget_class_set_css_name (widget_class, "waveview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ond_wave_view_init (OndWaveView *self)
{
  self->min_level = 1;
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

GtkWidget *
ond_wave_view_new (const char *label)
{
  GtkWidget *self = g_object_new (OND_TYPE_WAVE_VIEW, NULL);

  ond_widget_set_label (self, label);

  return self;
}

void
ond_wave_view_set_samples (OndWaveView *self, const float *samples, guint n_samples)
{
  g_return_if_fail (OND_IS_WAVE_VIEW (self));

  g_free (self->samples);
  self->samples = g_memdup2 (samples, n_samples * sizeof *samples);
  self->n_samples = n_samples;
  self->peak = 0;

  for (guint i = 0; i < n_samples; i++) {
    if (!isfinite (samples[i]))
      self->samples[i] = 0;

    self->peak = MAX (self->peak, fabsf (self->samples[i]));
  }

  gtk_widget_queue_draw (GTK_WIDGET (self));
}

const float *
ond_wave_view_get_samples (OndWaveView *self, guint *n_samples)
{
  *n_samples = self->n_samples;

  return self->samples;
}

void
ond_wave_view_set_min_level (OndWaveView *self, float level)
{
  g_return_if_fail (OND_IS_WAVE_VIEW (self) && level > 0);

  self->min_level = level;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

GtkWidget *
ond_wave_button_new (const char *label, GtkOrientation orientation, OndWaveView **wave_view)
{
  GtkWidget *box = gtk_box_new (orientation, 0);
  GtkWidget *view = ond_wave_view_new (label);
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", box, "hexpand", TRUE,
                                    "focus-on-click", FALSE, "has-frame", FALSE, NULL);

  gtk_widget_set_valign (box, GTK_ALIGN_CENTER);
  gtk_box_append (GTK_BOX (box), view);
  gtk_box_append (GTK_BOX (box), gtk_label_new (label));
  gtk_widget_add_css_class (button, "wave-button");
  ond_widget_set_label (button, label);
  *wave_view = OND_WAVE_VIEW (view);

  return button;
}
