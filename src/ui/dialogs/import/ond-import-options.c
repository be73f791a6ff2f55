#include "ui/dialogs/import/ond-import-options.h"

#include "convert/midi/ond-midi-append.h"
#include "runtime/ond-file.h"
#include "ui/widgets/ond-dialogs.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndImportOptions {
  AdwPreferencesGroup parent_instance;

  AdwActionRow *destination_row;
  GtkToggleButton *into_open;
  AdwComboRow *revision_row;
  GtkStringList *revisions;
  GtkWidget *tempo_row;
  GtkSwitch *follows_tempo;
  AdwActionRow *fidelity_row;
  GtkToggleButton *smallest;
  GtkLabel *bank_name;
  GtkWidget *forget_bank;

  OndMidiImport *import; /* %NULL until it is set up. */
  OndSong *open_song;    /* %NULL if there is no song to add to. */
  gboolean is_aaf_open;
  OndSong *bank;
  GCancellable *cancellable;
};

G_DEFINE_FINAL_TYPE (OndImportOptions, ond_import_options, ADW_TYPE_PREFERENCES_GROUP)

enum {
  CHANGED,
  BANK_CHANGED,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static const OndSong *
get_target (OndImportOptions *self)
{
  return gtk_toggle_button_get_active (self->into_open) ? self->open_song : NULL;
}

static gboolean
fits_both_revisions (const OndMidiImport *import)
{
  return ond_midi_import_can_be (import, OND_REVISION_1) &&
         ond_midi_import_can_be (import, OND_REVISION_2);
}

static char *
dup_destination_hint (OndImportOptions *self)
{
  const guint n_free = self->open_song ? ond_midi_count_free_channels (self->open_song) : 0;

  if (self->is_aaf_open)
    return g_strdup (_ ("An AAF score cannot take MIDI channels"));

  if (!get_target (self))
    return g_strdup ("");

  return g_strdup_printf (ngettext ("%u channel is free", "%u channels are free", n_free), n_free);
}

static const char *
get_revision_hint (const OndMidiImport *import)
{
  if (!ond_midi_import_is_for_egg (import))
    return "";

  if (!ond_midi_import_get_revision (import))
    return _ ("The file’s instrument fits both; listen to tell which");

  return _ ("Known from the file’s own instruments");
}

static void
update (OndImportOptions *self)
{
  const OndSong *target = get_target (self);
  g_autofree char *hint = dup_destination_hint (self);

  adw_action_row_set_subtitle (self->destination_row, hint);
  adw_action_row_set_subtitle (self->fidelity_row,
                               gtk_toggle_button_get_active (self->smallest)
                                 ? _ ("No swells, moving pans or vibrato")
                                 : _ ("Swells and pans may take more channels"));
  gtk_widget_set_visible (GTK_WIDGET (self->fidelity_row),
                          !ond_midi_import_is_for_egg (self->import));
  gtk_widget_set_sensitive (GTK_WIDGET (self->into_open), self->open_song != NULL);
  gtk_widget_set_visible (
    GTK_WIDGET (self->revision_row),
    !target || (ond_midi_import_is_for_egg (self->import) && fits_both_revisions (self->import)));
  gtk_widget_set_visible (
    self->tempo_row,
    target && !ond_grid_equal (target->grid, ond_midi_import_get_grid (self->import)));
}

static void
changed_cb (OndImportOptions *self)
{
  if (!self->import)
    return;

  update (self);
  g_signal_emit (self, signals[CHANGED], 0);
}

/* The old bank is released after the signal, because the rows point into it until then. */
static void
set_bank (OndImportOptions *self, const OndSong *bank, const char *name)
{
  g_autoptr (OndSong) old = self->bank;

  self->bank = bank ? ond_song_ref (bank) : NULL;
  gtk_label_set_text (self->bank_name, name);
  gtk_widget_set_visible (self->forget_bank, bank != NULL);
  g_signal_emit (self, signals[BANK_CHANGED], 0);
  changed_cb (self);
}

static void
forget_bank_cb (OndImportOptions *self)
{
  set_bank (self, NULL, _ ("Built-in"));
}

static void
bank_loaded_cb (GObject *file, GAsyncResult *result, gpointer data)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) bank = ond_import_load_bank_finish (result, &error);
  g_autofree char *name = ond_file_dup_basename (G_FILE (file));

  if (bank)
    set_bank (data, bank, name);
  else if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    ond_dialog_show_error (data, _ ("Could Not Use the Bank"), error);
}

static void
bank_chosen_cb (GtkWidget *widget, GFile *file, gpointer data)
{
  ond_import_load_bank_async (file, OND_IMPORT_OPTIONS (widget)->cancellable, bank_loaded_cb,
                              widget);
}

static void
choose_bank_cb (OndImportOptions *self)
{
  ond_dialog_choose_to_open (GTK_WIDGET (self), _ ("Choose Bank"), NULL, bank_chosen_cb, NULL);
}

/* The row's default factory would ellipsize the labels. */
static void
set_up_revision_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_list_item_set_child (item, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, NULL));
}

static void
bind_revision_cb (GtkListItemFactory *factory, GtkListItem *item)
{
  gtk_label_set_text (GTK_LABEL (gtk_list_item_get_child (item)),
                      gtk_string_object_get_string (gtk_list_item_get_item (item)));
}

static void
ond_import_options_dispose (GObject *object)
{
  OndImportOptions *self = OND_IMPORT_OPTIONS (object);

  g_cancellable_cancel (self->cancellable);
  g_clear_object (&self->cancellable);
  g_clear_pointer (&self->import, ond_midi_import_unref);
  g_clear_pointer (&self->open_song, ond_song_unref);
  g_clear_pointer (&self->bank, ond_song_unref);

  G_OBJECT_CLASS (ond_import_options_parent_class)->dispose (object);
}

static void
ond_import_options_class_init (OndImportOptionsClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_import_options_dispose;

  signals[CHANGED] = ond_signal_new (klass, "changed", G_TYPE_NONE);
  signals[BANK_CHANGED] = ond_signal_new (klass, "bank-changed", G_TYPE_NONE);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-import-options.ui");
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, destination_row);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, into_open);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, revision_row);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, revisions);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, tempo_row);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, follows_tempo);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, fidelity_row);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, smallest);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, bank_name);
  gtk_widget_class_bind_template_child (widget_class, OndImportOptions, forget_bank);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, forget_bank_cb);
  gtk_widget_class_bind_template_callback (widget_class, choose_bank_cb);
  gtk_widget_class_bind_template_callback (widget_class, set_up_revision_cb);
  gtk_widget_class_bind_template_callback (widget_class, bind_revision_cb);
}

static void
ond_import_options_init (OndImportOptions *self)
{
  self->cancellable = g_cancellable_new ();
  gtk_widget_init_template (GTK_WIDGET (self));

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++)
    gtk_string_list_append (self->revisions, ond_revision_get_label (revision));

  forget_bank_cb (self);
}

void
ond_import_options_set_up (OndImportOptions *self,
                           const OndMidiImport *import,
                           const OndContent *open_content)
{
  const OndSong *open_song = open_content ? open_content->song : NULL;
  const OndRevision known = ond_midi_import_get_revision (import);

  if (!self->import) {
    adw_combo_row_set_selected (self->revision_row,
                                (known ? known : ond_settings_get_revision ()) - OND_REVISION_1);
    adw_action_row_set_subtitle (ADW_ACTION_ROW (self->revision_row), get_revision_hint (import));
    gtk_widget_set_sensitive (GTK_WIDGET (self->revision_row), fits_both_revisions (import));
    self->import = ond_midi_import_ref (import);
    self->is_aaf_open = open_content && !open_song;
  } else if (open_song == self->open_song) {
    return;
  }

  g_clear_pointer (&self->open_song, ond_song_unref);
  self->open_song = open_song ? ond_song_ref (open_song) : NULL;
  changed_cb (self);
}

OndImportRequest
ond_import_options_get_request (OndImportOptions *self)
{
  const OndSong *target = get_target (self);
  const OndRevision chosen = OND_REVISION_1 + adw_combo_row_get_selected (self->revision_row);
  const gboolean uses_target_revision = target && !ond_midi_import_is_for_egg (self->import);

  return (OndImportRequest){
    .import = self->import,
    .plan = { uses_target_revision ? target->revision : chosen, self->bank,
              .is_addition = target != NULL,
              .n_reserved_channels =
                target ? OND_N_TRACKS - ond_midi_count_free_channels (target) : 0,
              .fidelity = gtk_toggle_button_get_active (self->smallest) ? OND_MIDI_SMALLEST
                                                                        : OND_MIDI_FAITHFUL },
    .target = target,
    .follows_tempo = gtk_switch_get_active (self->follows_tempo),
    .solo_part = OND_IMPORT_NO_PART,
  };
}
