#include "ui/views/instrument/kit/ond-drum-pad.h"

#include "edit/kits/ond-kit-drums.h"
#include "model/ond-key.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-wave-view.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define FLASH_SECONDS 0.15
#define MIN_LEVEL 0.15f /* A drum with a lower peak does not fill the pad. */

struct _OndDrumPad {
  GtkFlowBoxChild parent_instance;

  guint8 key;
  OndDrumWaveforms *waveforms;
  OndDrum *drum;
  gboolean has_notes;
  gboolean needs_waveform;
  OndTime age;

  GtkLabel *title;
  GtkLabel *note;
  GtkLabel *missing_label;
  GtkWidget *wave;
};

G_DEFINE_FINAL_TYPE (OndDrumPad, ond_drum_pad, GTK_TYPE_FLOW_BOX_CHILD)

static void
fetch_waveform (OndDrumPad *self)
{
  GBytes *waveform;

  if (!self->needs_waveform || !gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  waveform = ond_drum_waveforms_lookup (self->waveforms, self->drum->song);

  if (waveform) {
    self->needs_waveform = FALSE;
    ond_wave_view_set_samples (OND_WAVE_VIEW (self->wave), g_bytes_get_data (waveform, NULL),
                               g_bytes_get_size (waveform) / sizeof (float));
  }
}

static void
update_labels (OndDrumPad *self)
{
  const gboolean is_missing = !self->drum && self->has_notes;
  g_autofree char *title = ond_kit_drum_dup_title (self->drum, self->key);
  g_autofree char *note = ond_key_dup_name (self->key);
  /* Translators: a drum's name, its note's name, and that note's number. */
  g_autofree char *hint = g_strdup_printf (self->drum   ? _ ("%s, %s (%u)")
                                           : is_missing ? _ ("%s, %s (%u): has notes but no drum")
                                                        : _ ("%s, %s (%u): empty"),
                                           title, note, self->key);

  gtk_label_set_text (self->title, title);
  gtk_label_set_text (self->note, note);
  gtk_label_set_text (self->missing_label, is_missing ? _ ("Missing") : "");
  ond_widget_set_hint (GTK_WIDGET (self), hint);
  gtk_widget_set_child_visible (self->wave, self->drum != NULL);
  /* GTK 4.8 does not redraw the parent of a child that is shown this way. */
  gtk_widget_queue_draw (gtk_widget_get_parent (self->wave));
  ond_widget_set_css_class (GTK_WIDGET (self), "empty", !self->drum);
  ond_widget_set_css_class (GTK_WIDGET (self), "missing", is_missing);
  ond_widget_set_css_class (GTK_WIDGET (self->title), "dim-label", !self->drum && !is_missing);
}

static void
draw_highlight (OndDrumPad *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const GdkRGBA accent = ond_accent_color_get (widget);
  const double progress =
    (double) self->age / MAX (1, ond_drum_waveforms_get_length (self->drum->song));
  const double flash = exp (-ond_time_to_seconds (self->age) / FLASH_SECONDS);
  graphene_rect_t wave;

  ond_draw_rect (snapshot, ond_color_with_alpha (accent, (float) (0.14 + 0.4 * flash)), 0, 0,
                 gtk_widget_get_width (widget), gtk_widget_get_height (widget));

  if (progress <= 1 && gtk_widget_compute_bounds (self->wave, widget, &wave))
    ond_draw_rect (snapshot, ond_color_text (widget, 0.7f),
                   round (wave.origin.x + progress * wave.size.width), wave.origin.y, 1,
                   wave.size.height);
}

static void
ond_drum_pad_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  if (ond_drum_pad_is_lit (OND_DRUM_PAD (widget)))
    draw_highlight (OND_DRUM_PAD (widget), snapshot);

  GTK_WIDGET_CLASS (ond_drum_pad_parent_class)->snapshot (widget, snapshot);
}

static void
ond_drum_pad_finalize (GObject *object)
{
  OndDrumPad *self = OND_DRUM_PAD (object);

  g_object_unref (self->waveforms);
  g_clear_pointer (&self->drum, ond_drum_unref);

  G_OBJECT_CLASS (ond_drum_pad_parent_class)->finalize (object);
}

static void
ond_drum_pad_class_init (OndDrumPadClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_drum_pad_finalize;
  widget_class->snapshot = ond_drum_pad_snapshot;

  g_type_ensure (OND_TYPE_WAVE_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-drum-pad.ui");
  gtk_widget_class_bind_template_child (widget_class, OndDrumPad, title);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPad, note);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPad, missing_label);
  gtk_widget_class_bind_template_child (widget_class, OndDrumPad, wave);
}

static void
ond_drum_pad_init (OndDrumPad *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  self->age = -1;
  ond_wave_view_set_min_level (OND_WAVE_VIEW (self->wave), MIN_LEVEL);
  g_signal_connect (self, "map", G_CALLBACK (fetch_waveform), NULL);
}

GtkWidget *
ond_drum_pad_new (guint8 key, OndDrumWaveforms *waveforms)
{
  g_autofree char *name = g_strdup_printf ("pad-%u", key);
  OndDrumPad *self = g_object_new (OND_TYPE_DRUM_PAD, "name", name, NULL);

  self->key = key;
  self->waveforms = g_object_ref (waveforms);
  ond_signal_watch (waveforms, "ready", fetch_waveform, self);
  update_labels (self);

  return GTK_WIDGET (self);
}

guint8
ond_drum_pad_get_key (OndDrumPad *self)
{
  return self->key;
}

void
ond_drum_pad_set_drum (OndDrumPad *self, const OndDrum *drum, gboolean has_notes)
{
  g_autoptr (OndDrum) old = NULL;

  if (drum == self->drum && has_notes == self->has_notes)
    return;

  old = self->drum;
  self->drum = drum ? ond_drum_ref (drum) : NULL;
  self->has_notes = has_notes;
  update_labels (self);

  if (!drum || !old || drum->song != old->song) {
    self->needs_waveform = drum != NULL;
    ond_wave_view_set_samples (OND_WAVE_VIEW (self->wave), NULL, 0);
    fetch_waveform (self);
  }
}

void
ond_drum_pad_set_age (OndDrumPad *self, OndTime age)
{
  if (age == self->age)
    return;

  self->age = age;
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

gboolean
ond_drum_pad_is_lit (OndDrumPad *self)
{
  return self->drum && self->age >= 0;
}
