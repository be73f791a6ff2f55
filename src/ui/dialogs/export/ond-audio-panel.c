#include "ui/dialogs/export/ond-audio-panel.h"

#include <glib/gi18n.h>
#include <math.h>

struct _OndAudioPanel {
  OndExportPanel parent_instance;

  AdwComboRow *rate_row;
  GtkStringList *rate_list;
  AdwComboRow *depth_row;
  GtkStringList *depth_list;
  GtkWidget *quality_row;
  GtkSpinButton *quality_spin;
  GtkSwitch *mono_switch;
  GtkSwitch *normalize_switch;
  GtkSwitch *stems_switch;
  AdwComboRow *range_row;
  GtkStringList *range_list;
  GtkSwitch *seamless_switch;
  GtkSpinButton *loops_spin;
  GtkWidget *fade_row;
  GtkSpinButton *fade_spin;

  OndContent *content; /* Set once the controls are filled in. */
  OndAudioOptions options;
  GArray *rates;  /* A guint for each item of the rate list. */
  GArray *ranges; /* An OndTimeRange for each item of the range list. */
};

G_DEFINE_FINAL_TYPE (OndAudioPanel, ond_audio_panel, OND_TYPE_EXPORT_PANEL)

static void
show_length (OndAudioPanel *self)
{
  const OndRenderRange *extent = &self->options.range;
  g_autofree char *length = ond_time_format (ond_render_range_get_length (extent, self->content));
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;

  if (extent->seamless || extent->fade > 0)
    /* Translators: %s is a time such as “1:23.4”. */
    text = g_strdup_printf (_ ("The audio will last %s."), length);
  else
    /* Translators: %s is a time such as “1:23.4”. */
    text =
      g_strdup_printf (_ ("The audio will last %s, and then until its tails die away."), length);

  ond_render_range_check (extent, self->content, &error);
  ond_export_panel_set_summary (OND_EXPORT_PANEL (self), text, error);
}

static void
changed_cb (OndAudioPanel *self)
{
  OndAudioOptions *options = &self->options;
  const OndTimeRange *range;

  if (!self->content)
    return;

  range = &g_array_index (self->ranges, OndTimeRange, adw_combo_row_get_selected (self->range_row));
  options->encoding.rate =
    g_array_index (self->rates, guint, adw_combo_row_get_selected (self->rate_row));
  options->encoding.depth = adw_combo_row_get_selected (self->depth_row);
  options->encoding.quality = (guint) gtk_spin_button_get_value_as_int (self->quality_spin);
  options->encoding.mono = gtk_switch_get_active (self->mono_switch);
  options->normalize = gtk_switch_get_active (self->normalize_switch);
  options->stems = gtk_switch_get_active (self->stems_switch);
  options->range = (OndRenderRange){
    .start = range->start,
    .end = range->end,
    .n_loops = (guint) gtk_spin_button_get_value_as_int (self->loops_spin),
    .fade = llround (gtk_spin_button_get_value (self->fade_spin) * OND_SECOND),
    .seamless = gtk_switch_get_active (self->seamless_switch),
  };

  gtk_widget_set_sensitive (self->fade_row, !options->range.seamless);
  show_length (self);
}

static void
add_rate (OndAudioPanel *self, guint rate)
{
  if (ond_audio_format_fit_rate (self->options.encoding.format, rate) != rate)
    return;

  g_array_append_val (self->rates, rate);
  gtk_string_list_take (self->rate_list, g_strdup_printf (_ ("%u Hz"), rate));

  if (rate == self->options.encoding.rate)
    adw_combo_row_set_selected (self->rate_row, self->rates->len - 1);
}

static void
show_encoding (OndAudioPanel *self)
{
  static const guint rates[] = { 8000,  11025, 16000, 22050, 32000,
                                 44100, 48000, 88200, 96000, 192000 };
  const OndEncoding *encoding = &self->options.encoding;

  for (guint i = 0; i < G_N_ELEMENTS (rates); i++) {
    if (i > 0 && encoding->rate > rates[i - 1] && encoding->rate < rates[i])
      add_rate (self, encoding->rate);

    add_rate (self, rates[i]);
  }

  gtk_string_list_append (self->depth_list, _ ("16-bit"));
  gtk_string_list_append (self->depth_list, _ ("24-bit"));

  if (encoding->format != OND_AUDIO_FLAC)
    gtk_string_list_append (self->depth_list, _ ("Float, never clipped"));

  adw_combo_row_set_selected (self->depth_row, encoding->depth);
  gtk_spin_button_set_range (self->quality_spin, 0, OND_AUDIO_MAX_QUALITY);
  gtk_spin_button_set_value (self->quality_spin, encoding->quality);
  gtk_switch_set_active (self->mono_switch, encoding->mono);
  gtk_widget_set_visible (GTK_WIDGET (self->depth_row),
                          !ond_audio_format_is_lossy (encoding->format));
  gtk_widget_set_visible (self->quality_row, ond_audio_format_is_lossy (encoding->format));
}

static void
add_range (OndAudioPanel *self, const char *name, OndTimeRange range)
{
  g_autofree char *start = ond_time_format (range.start);
  g_autofree char *end = ond_time_format (range.end);
  const OndRenderRange *extent = &self->options.range;

  g_array_append_val (self->ranges, range);
  /* Translators: “Selection” or “Cycle”, and the times at which it starts and ends. */
  gtk_string_list_take (self->range_list, g_strdup_printf (_ ("%s, %s–%s"), name, start, end));

  if (range.start == extent->start && range.end == extent->end)
    adw_combo_row_set_selected (self->range_row, self->ranges->len - 1);
}

static void
show_extent (OndAudioPanel *self, OndTimeRange selection, OndTimeRange cycle)
{
  const OndRenderRange *extent = &self->options.range;
  const OndTimeRange whole_song = { 0, 0 };

  g_array_append_val (self->ranges, whole_song);
  gtk_string_list_append (self->range_list, _ ("Whole Song"));

  if (!ond_time_range_is_empty (selection))
    add_range (self, _ ("Selection"), selection);

  if (!ond_time_range_is_empty (cycle))
    add_range (self, _ ("Cycle"), cycle);

  if (self->ranges->len == 1)
    adw_action_row_set_subtitle (ADW_ACTION_ROW (self->range_row),
                                 _ ("To export a part, select it first"));

  gtk_switch_set_active (self->seamless_switch, extent->seamless);
  gtk_spin_button_set_range (self->loops_spin, 1, OND_RENDER_RANGE_MAX_LOOPS);
  gtk_spin_button_set_value (self->loops_spin, extent->n_loops);
  gtk_spin_button_set_range (self->fade_spin, 0, OND_RENDER_RANGE_MAX_FADE_SECONDS);
  gtk_spin_button_set_value (self->fade_spin, ond_time_to_seconds (extent->fade));
}

static void
ond_audio_panel_read_options (OndExportPanel *panel, OndExportOptions *options)
{
  options->audio = OND_AUDIO_PANEL (panel)->options;
}

static void
ond_audio_panel_dispose (GObject *object)
{
  OndAudioPanel *self = OND_AUDIO_PANEL (object);

  g_clear_pointer (&self->content, ond_content_unref);
  g_clear_pointer (&self->rates, g_array_unref);
  g_clear_pointer (&self->ranges, g_array_unref);

  G_OBJECT_CLASS (ond_audio_panel_parent_class)->dispose (object);
}

static void
ond_audio_panel_class_init (OndAudioPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_audio_panel_dispose;
  OND_EXPORT_PANEL_CLASS (klass)->read_options = ond_audio_panel_read_options;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-audio-panel.ui");
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, rate_row);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, rate_list);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, depth_row);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, depth_list);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, quality_row);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, quality_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, mono_switch);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, normalize_switch);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, stems_switch);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, range_row);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, range_list);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, seamless_switch);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, loops_spin);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, fade_row);
  gtk_widget_class_bind_template_child (widget_class, OndAudioPanel, fade_spin);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
}

static void
ond_audio_panel_init (OndAudioPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rates = g_array_new (FALSE, FALSE, sizeof (guint));
  self->ranges = g_array_new (FALSE, FALSE, sizeof (OndTimeRange));
}

GtkWidget *
ond_audio_panel_new (const OndContent *content,
                     OndTimeRange selection,
                     OndTimeRange cycle,
                     const OndAudioOptions *options)
{
  OndAudioPanel *self = g_object_new (OND_TYPE_AUDIO_PANEL, NULL);

  self->options = *options;
  show_encoding (self);
  show_extent (self, selection, cycle);
  gtk_switch_set_active (self->normalize_switch, options->normalize);
  gtk_switch_set_active (self->stems_switch, options->stems);

  self->content = ond_content_ref (content);
  changed_cb (self);

  return GTK_WIDGET (self);
}
