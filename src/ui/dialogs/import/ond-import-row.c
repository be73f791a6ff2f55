#include "ui/dialogs/import/ond-import-row.h"

#include "codecs/smf/ond-smf-message.h"
#include "convert/bank/ond-bank.h"
#include "convert/bank/ond-channel-name.h"
#include "ui/dialogs/import/ond-import-picker.h"
#include "ui/dialogs/library/ond-browse.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndImportRow {
  AdwActionRow parent_instance;

  GtkCheckButton *check;
  GtkMenuButton *instrument_button;
  GtkLabel *instrument_name;
  GtkButton *listen;

  guint index;
  gboolean is_for_egg;
  char *title;         /* What it is called with its default instrument. */
  gboolean has_name;   /* The file names it. */
  const OndSong *bank; /* %NULL for the built-in one. */
  OndRevision revision;
  const OndChannel *default_instrument; /* What the import gives the part, or %NULL. */
  OndChannel *chosen;                   /* The user's choice instead, or %NULL. */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (OndImportRow, ond_import_row, ADW_TYPE_ACTION_ROW)

enum {
  CHANGED,
  LISTEN,
  BROWSE,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static void
changed_cb (OndImportRow *self)
{
  if (!self->is_updating)
    g_signal_emit (self, signals[CHANGED], 0);
}

static void
listen_cb (OndImportRow *self)
{
  g_signal_emit (self, signals[LISTEN], 0);
}

static char *
dup_default_title (OndImportRow *self)
{
  if (self->is_for_egg)
    return g_strdup (self->default_instrument ? _ ("From the File") : _ ("None"));

  return ond_import_dup_instrument_title (self->default_instrument);
}

/* A General MIDI file's names are all its author's. One for Egg may have been saved by Ondine. */
static char *
dup_title (OndImportRow *self, const char *instrument)
{
  if (!self->chosen || (self->has_name && !self->is_for_egg))
    return g_strdup (self->title);

  return ond_dup_name_for_instrument (self->has_name ? self->title : NULL, instrument);
}

static void
show_title (OndImportRow *self, const char *instrument)
{
  g_autofree char *title = dup_title (self, instrument);
  g_autofree char *check_label = g_strdup_printf (_ ("Import %s"), title);
  g_autofree char *instrument_label = g_strdup_printf (_ ("Instrument for %s"), title);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), title);
  ond_widget_set_label (GTK_WIDGET (self->check), check_label);
  ond_widget_set_label (GTK_WIDGET (self->instrument_button), instrument_label);
}

static void
set_chosen (OndImportRow *self, const OndChannel *instrument)
{
  g_autofree char *title =
    instrument ? ond_import_dup_instrument_title (instrument) : dup_default_title (self);

  g_clear_pointer (&self->chosen, ond_channel_unref);
  self->chosen =
    instrument && instrument != self->default_instrument ? ond_channel_ref (instrument) : NULL;
  show_title (self, title);
  gtk_label_set_text (self->instrument_name, title);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->instrument_button),
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, title, -1);
}

static void
picked_cb (GtkWidget *widget, const OndChannel *instrument)
{
  set_chosen (OND_IMPORT_ROW (widget), instrument);
  changed_cb (OND_IMPORT_ROW (widget));
}

static void
browse_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gtk_menu_button_popdown (OND_IMPORT_ROW (widget)->instrument_button);
  g_signal_emit (widget, signals[BROWSE], 0);
}

/* The picker is made on demand, because one for every row would make the dialog slow to open. */
static void
create_picker_cb (GtkMenuButton *button, gpointer data)
{
  OndImportRow *self = data;
  const OndSong *bank = self->bank ? self->bank : ond_bank_get_song (self->revision);
  g_autofree char *first_item = g_ptr_array_find (bank->channels, self->default_instrument, NULL)
                                  ? NULL
                                  : dup_default_title (self);
  OndImportPicker *picker = ond_import_picker_new (
    bank, first_item, self->chosen ? self->chosen : self->default_instrument);

  g_signal_connect_swapped (picker, "picked", G_CALLBACK (picked_cb), self);
  gtk_menu_button_set_popover (button, GTK_WIDGET (picker));
}

static void
ond_import_row_finalize (GObject *object)
{
  g_clear_pointer (&OND_IMPORT_ROW (object)->chosen, ond_channel_unref);
  g_free (OND_IMPORT_ROW (object)->title);

  G_OBJECT_CLASS (ond_import_row_parent_class)->finalize (object);
}

static void
ond_import_row_class_init (OndImportRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_import_row_finalize;

  signals[CHANGED] = ond_signal_new (klass, "changed", G_TYPE_NONE);
  signals[LISTEN] = ond_signal_new (klass, "listen", G_TYPE_NONE);
  signals[BROWSE] = ond_signal_new (klass, "browse", G_TYPE_NONE);

  gtk_widget_class_install_action (widget_class, "row.browse", NULL, browse_cb);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-import-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, check);
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, instrument_button);
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, instrument_name);
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, listen);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, listen_cb);
}

static void
ond_import_row_init (OndImportRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->instrument_button, create_picker_cb, self, NULL);
}

static const char *
get_program_name (const OndMidiPart *part)
{
  return part->role == OND_MIDI_ROLE_DRUMS ? _ ("Drums")
                                           : ond_bank_get_title (part->fqpid % OND_BANK_N_PROGRAMS);
}

/* Sequencers count channels from 1, and Egg from 0. */
static char *
dup_channel_name (const OndMidiPart *part, gboolean is_for_egg)
{
  const guint channel = part->midi_channel % OND_SMF_N_CHANNELS + 1;
  const guint port = part->midi_channel / OND_SMF_N_CHANNELS + 1;

  if (is_for_egg)
    return g_strdup_printf (_ ("Channel %u"), part->midi_channel);

  if (port > 1)
    return g_strdup_printf (_ ("Port %u, MIDI channel %u"), port, channel);

  return g_strdup_printf (_ ("MIDI channel %u"), channel);
}

static void
describe (OndImportRow *self, const OndMidiPart *part, gboolean is_for_egg)
{
  g_autofree char *place = dup_channel_name (part, is_for_egg);
  g_autofree char *notes =
    g_strdup_printf (ngettext ("%u note", "%u notes", part->n_notes), part->n_notes);
  g_autoptr (GString) subtitle = g_string_new (notes);
  const char *title = is_for_egg ? place : get_program_name (part);

  if (part->name || !is_for_egg)
    g_string_append_printf (subtitle, " · %s", place);

  if (part->name && !is_for_egg)
    g_string_append_printf (subtitle, " · %s", title);

  self->has_name = part->name != NULL;
  self->title = g_strdup (part->name ? part->name : title);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), subtitle->str);
}

OndImportRow *
ond_import_row_new (const OndMidiImport *import, guint index)
{
  OndImportRow *self = g_object_new (OND_TYPE_IMPORT_ROW, NULL);
  const OndMidiPart *part = ond_midi_import_get_parts (import)->pdata[index];

  self->index = index;
  self->is_for_egg = ond_midi_import_is_for_egg (import);
  describe (self, part, self->is_for_egg);
  show_title (self, NULL);
  gtk_widget_set_sensitive (GTK_WIDGET (self->listen), part->n_notes > 0);
  ond_import_row_set_listening (self, FALSE);

  return self;
}

void
ond_import_row_set_bank (OndImportRow *self,
                         const OndMidiImport *import,
                         const OndMidiImportOptions *plan)
{
  self->bank = plan->bank;
  self->revision = plan->revision;
  self->default_instrument = ond_midi_import_get_instrument (import, self->index, plan);
  set_chosen (self, NULL);
}

void
ond_import_row_follow_revision (OndImportRow *self,
                                const OndMidiImport *import,
                                const OndMidiImportOptions *plan)
{
  const OndChannel *choice = self->chosen;
  g_autoptr (OndChannel) kept = NULL;

  if (plan->revision == self->revision)
    return;

  /* The built-in banks agree on the ids up to the Standard Kit. */
  if (choice && choice->id <= OND_BANK_KIT && ond_bank_find_title (choice))
    choice = ond_bank_get_channel (plan->revision, choice->id);

  kept = choice ? ond_channel_ref (choice) : NULL;
  ond_import_row_set_bank (self, import, plan);
  set_chosen (self, kept);
}

void
ond_import_row_browse (OndImportRow *self, OndRevision revision)
{
  /* Translators: %s is the name of a channel. */
  g_autofree char *title = g_strdup_printf (
    _ ("Instrument for “%s”"), adw_preferences_row_get_title (ADW_PREFERENCES_ROW (self)));

  ond_browse (GTK_WIDGET (self), title, revision, gtk_label_get_text (self->instrument_name),
              picked_cb);
}

guint
ond_import_row_get_index (OndImportRow *self)
{
  return self->index;
}

OndMidiChoice
ond_import_row_get_choice (OndImportRow *self)
{
  return (OndMidiChoice){ !gtk_check_button_get_active (self->check), self->chosen };
}

void
ond_import_row_set_left_out (OndImportRow *self, gboolean is_left_out)
{
  self->is_updating = TRUE;
  gtk_check_button_set_active (self->check, !is_left_out);
  self->is_updating = FALSE;
}

void
ond_import_row_set_listening (OndImportRow *self, gboolean is_listening)
{
  gtk_button_set_icon_name (self->listen, is_listening ? "media-playback-stop-symbolic"
                                                       : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->listen),
                       is_listening ? _ ("Stop Listening") : _ ("Listen to This Channel"));
}
