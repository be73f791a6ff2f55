#include "ui/dialogs/export/ond-tone-row.h"

#include "ui/widgets/ond-adsr-editor.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndToneRow {
  AdwActionRow parent_instance;

  GtkDropDown *wave_drop_down;
  GtkStringList *wave_names;
  GtkSpinButton *volume_spin;
  GtkWidget *adsr_button;
  OndAdsrEditor *adsr_editor;

  OndAafChoices choices;
  OndCellTone chosen;
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (OndToneRow, ond_tone_row, ADW_TYPE_ACTION_ROW)

static guint changed_signal;

static void
set_choices (OndToneRow *self, OndAafChoices choices)
{
  self->choices = choices;
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "tone.reset", choices != 0);
  g_signal_emit (self, changed_signal, 0);
}

static void
wave_changed_cb (OndToneRow *self)
{
  if (self->is_updating)
    return;

  self->chosen.wave = gtk_drop_down_get_selected (self->wave_drop_down);
  set_choices (self, self->choices | OND_AAF_CHOSE_WAVE);
}

static void
volume_changed_cb (OndToneRow *self)
{
  if (self->is_updating)
    return;

  self->chosen.volume = (guint8) gtk_spin_button_get_value_as_int (self->volume_spin);
  set_choices (self, self->choices | OND_AAF_CHOSE_VOLUME);
}

static void
adsr_changed_cb (OndToneRow *self)
{
  self->chosen.adsr = ond_adsr_editor_get_adsr (self->adsr_editor);
  set_choices (self, self->choices | OND_AAF_CHOSE_ADSR);
}

static void
reset (GtkWidget *widget, const char *name, GVariant *parameter)
{
  set_choices (OND_TONE_ROW (widget), 0);
}

static void
ond_tone_row_class_init (OndToneRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);

  g_type_ensure (OND_TYPE_ADSR_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-tone-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndToneRow, wave_drop_down);
  gtk_widget_class_bind_template_child (widget_class, OndToneRow, wave_names);
  gtk_widget_class_bind_template_child (widget_class, OndToneRow, volume_spin);
  gtk_widget_class_bind_template_child (widget_class, OndToneRow, adsr_button);
  gtk_widget_class_bind_template_child (widget_class, OndToneRow, adsr_editor);
  gtk_widget_class_bind_template_callback (widget_class, wave_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, volume_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, adsr_changed_cb);
  gtk_widget_class_install_action (widget_class, "tone.reset", NULL, reset);
}

static void
ond_tone_row_init (OndToneRow *self)
{
  self->is_updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));

  for (OndCellWave wave = 0; wave < OND_N_CELL_WAVES; wave++)
    gtk_string_list_append (self->wave_names, ond_cell_wave_get_label (wave));

  self->is_updating = FALSE;
}

GtkWidget *
ond_tone_row_new (const OndChannel *header, OndAafChoices choices, const OndCellTone *chosen)
{
  OndToneRow *self = g_object_new (OND_TYPE_TONE_ROW, NULL);
  g_autofree char *title = ond_channel_dup_title (header);
  g_autofree char *markup = g_markup_escape_text (title, -1);

  self->chosen = *chosen;
  set_choices (self, choices);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), markup);

  return GTK_WIDGET (self);
}

void
ond_tone_row_show (OndToneRow *self, const OndCellTone *tone, OndAafLevel level)
{
  const OndAdsr *adsr = self->choices & OND_AAF_CHOSE_ADSR ? &self->chosen.adsr : &tone->adsr;
  g_autofree char *summary = NULL;

  if (level == OND_AAF_LEVEL_FULL)
    /* Translators: attack, decay, sustain and release. */
    summary = g_strdup_printf (_ ("A %u · D %u · S %u · R %u"), adsr->attack_ms, adsr->decay_ms,
                               adsr->sustain, adsr->release_ms);

  self->is_updating = TRUE;
  gtk_drop_down_set_selected (self->wave_drop_down, tone->wave);
  gtk_spin_button_set_value (self->volume_spin, tone->volume);
  ond_adsr_editor_set_adsr (self->adsr_editor, *adsr);
  self->is_updating = FALSE;

  gtk_widget_set_visible (self->adsr_button, level == OND_AAF_LEVEL_FULL);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), summary ? summary : "");
}

OndAafChoices
ond_tone_row_get_choices (OndToneRow *self, OndCellTone *chosen)
{
  *chosen = self->chosen;

  return self->choices;
}
