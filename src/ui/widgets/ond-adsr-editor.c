#include "ui/widgets/ond-adsr-editor.h"

#include "edit/cells/ond-adsr-plot.h"
#include "model/ond-sound-card.h"
#include "ui/widgets/ond-colors.h"

enum {
  HANDLE_RADIUS = 5
};

struct _OndAdsrEditor {
  GtkBox parent_instance;

  GtkWidget *area;
  GtkSpinButton *attack_spin;
  GtkSpinButton *decay_spin;
  GtkSpinButton *sustain_spin;
  GtkSpinButton *release_spin;

  OndAdsr adsr;
  gboolean is_updating;

  gboolean is_dragging;
  OndAdsrPlot drag_plot; /* The plot as the drag began, so that the scale is fixed. */
  OndAdsrCorner drag_corner;
};

G_DEFINE_FINAL_TYPE (OndAdsrEditor, ond_adsr_editor, GTK_TYPE_BOX)

static guint changed_signal;

static OndAdsrPlot
get_plot (OndAdsrEditor *self)
{
  OndAdsrPlot plot = self->is_dragging
                       ? self->drag_plot
                       : ond_adsr_plot_fit (self->adsr, gtk_widget_get_width (self->area),
                                            gtk_widget_get_height (self->area));

  plot.adsr = self->adsr;

  return plot;
}

static void
set_source (cairo_t *cr, GdkRGBA color)
{
  gdk_cairo_set_source_rgba (cr, &color);
}

static void
draw (GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
  const OndAdsrPlot plot = get_plot (data);
  const GdkRGBA color = ond_color_lookup (GTK_WIDGET (area), "accent_color");
  const OndAdsrPoint key_up = ond_adsr_plot_get_corner (&plot, OND_ADSR_KEY_UP);

  set_source (cr, ond_color_text (GTK_WIDGET (area), 0.2f));
  cairo_rectangle (cr, (int) key_up.x, 0, 1, height);
  cairo_fill (cr);

  for (OndAdsrCorner corner = 0; corner < OND_N_ADSR_CORNERS; corner++) {
    const OndAdsrPoint point = ond_adsr_plot_get_corner (&plot, corner);

    cairo_line_to (cr, point.x, point.y);
  }

  set_source (cr, ond_color_with_alpha (color, 0.18f));
  cairo_fill_preserve (cr);
  set_source (cr, color);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_ROUND);
  cairo_stroke (cr);

  for (OndAdsrCorner corner = 0; corner < OND_N_ADSR_CORNERS; corner++) {
    const OndAdsrPoint point = ond_adsr_plot_get_corner (&plot, corner);

    if (ond_adsr_corner_is_handle (corner)) {
      cairo_arc (cr, point.x, point.y, HANDLE_RADIUS, 0, 2 * G_PI);
      cairo_fill (cr);
    }
  }
}

/* The controls cannot make an envelope that the sound card fails on. */
static void
change (OndAdsrEditor *self, OndAdsr wanted)
{
  const OndAdsr old = self->adsr;

  if (ond_adsr_equal (&wanted, &old))
    return;

  ond_adsr_editor_set_adsr (self, ond_card_make_safe (wanted, 0));

  if (!ond_adsr_equal (&self->adsr, &old))
    g_signal_emit (self, changed_signal, 0);
}

static void
spin_changed_cb (OndAdsrEditor *self)
{
  if (!self->is_updating)
    change (self, (OndAdsr){ (guint16) gtk_spin_button_get_value_as_int (self->attack_spin),
                             (guint16) gtk_spin_button_get_value_as_int (self->decay_spin),
                             (guint16) gtk_spin_button_get_value_as_int (self->sustain_spin),
                             (guint16) gtk_spin_button_get_value_as_int (self->release_spin) });
}

static void
drag_begin_cb (OndAdsrEditor *self, double x, double y)
{
  self->drag_plot = get_plot (self);
  self->drag_corner = ond_adsr_plot_find_handle (&self->drag_plot, (OndAdsrPoint){ x, y });
  self->is_dragging = TRUE;
}

static void
drag_update_cb (OndAdsrEditor *self, double dx, double dy)
{
  change (self, ond_adsr_plot_drag (&self->drag_plot, self->drag_corner, dx, dy));
}

static void
drag_end_cb (OndAdsrEditor *self)
{
  self->is_dragging = FALSE;
  gtk_widget_queue_draw (self->area);
}

static gboolean
ond_adsr_editor_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (GTK_WIDGET (OND_ADSR_EDITOR (widget)->attack_spin));
}

static void
ond_adsr_editor_class_init (OndAdsrEditorClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->grab_focus = ond_adsr_editor_grab_focus;
  changed_signal = g_signal_new ("changed", OND_TYPE_ADSR_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-adsr-editor.ui");
  gtk_widget_class_bind_template_child (widget_class, OndAdsrEditor, area);
  gtk_widget_class_bind_template_child (widget_class, OndAdsrEditor, attack_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAdsrEditor, decay_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAdsrEditor, sustain_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAdsrEditor, release_spin);
  gtk_widget_class_bind_template_callback (widget_class, spin_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, drag_begin_cb);
  gtk_widget_class_bind_template_callback (widget_class, drag_update_cb);
  gtk_widget_class_bind_template_callback (widget_class, drag_end_cb);
}

static void
ond_adsr_editor_init (OndAdsrEditor *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_drawing_area_set_draw_func (GTK_DRAWING_AREA (self->area), draw, self, NULL);
  gtk_widget_set_cursor_from_name (self->area, "grab");
}

OndAdsr
ond_adsr_editor_get_adsr (OndAdsrEditor *self)
{
  return self->adsr;
}

void
ond_adsr_editor_set_adsr (OndAdsrEditor *self, OndAdsr adsr)
{
  self->adsr = adsr;
  self->is_updating = TRUE;
  gtk_spin_button_set_value (self->attack_spin, adsr.attack_ms);
  gtk_spin_button_set_value (self->decay_spin, adsr.decay_ms);
  gtk_spin_button_set_value (self->sustain_spin, adsr.sustain);
  gtk_spin_button_set_value (self->release_spin, adsr.release_ms);
  self->is_updating = FALSE;
  gtk_widget_queue_draw (self->area);
}
