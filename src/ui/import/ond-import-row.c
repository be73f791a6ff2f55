#include "ond-import-row.h"

#include "ond-bank.h"
#include "ond-midi-programs.h"
#include "ond-smf-message.h"
#include "ond-widgets.h"

#include <glib/gi18n.h>

enum {
  MAX_NAME_LENGTH =
    20 /* Characters of an instrument's name, past which it would widen the dialog. */
};

struct _OndImportRow {
  AdwActionRow parent_instance;

  GtkCheckButton *check;
  GtkDropDown *instruments;
  GtkButton *listen;

  guint index;
  GPtrArray *offers; /* The instrument behind each item; %NULL for the one that needs no choice. */
  gboolean is_updating;
};

G_DEFINE_FINAL_TYPE (OndImportRow, ond_import_row, ADW_TYPE_ACTION_ROW)

enum {
  CHANGED,
  LISTEN,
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

static void
ond_import_row_finalize (GObject *object)
{
  g_ptr_array_unref (OND_IMPORT_ROW (object)->offers);

  G_OBJECT_CLASS (ond_import_row_parent_class)->finalize (object);
}

static void
ond_import_row_class_init (OndImportRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_import_row_finalize;

  signals[CHANGED] = g_signal_new ("changed", OND_TYPE_IMPORT_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                   NULL, G_TYPE_NONE, 0);
  signals[LISTEN] = g_signal_new ("listen", OND_TYPE_IMPORT_ROW, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                  NULL, G_TYPE_NONE, 0);

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ond-import-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, check);
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, instruments);
  gtk_widget_class_bind_template_child (widget_class, OndImportRow, listen);
  gtk_widget_class_bind_template_callback (widget_class, changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, listen_cb);
}

static void
ond_import_row_init (OndImportRow *self)
{
  self->offers = g_ptr_array_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
}

static const char *
get_program_name (const OndMidiPart *part)
{
  return part->role == OND_MIDI_ROLE_DRUMS ? _ ("Drums") : ond_midi_get_program_name (part->fqpid);
}

/* Sequencers count channels from 1, and Egg from 0. */
static char *
dup_place (const OndMidiPart *part, gboolean is_for_egg)
{
  const guint channel = part->source % OND_SMF_N_CHANNELS + 1;
  const guint port = part->source / OND_SMF_N_CHANNELS + 1;

  if (is_for_egg)
    return g_strdup_printf (_ ("Channel %u"), part->source);

  if (port > 1)
    return g_strdup_printf (_ ("Port %u, MIDI channel %u"), port, channel);

  return g_strdup_printf (_ ("MIDI channel %u"), channel);
}

static void
describe (OndImportRow *self, const OndMidiPart *part, gboolean is_for_egg)
{
  g_autofree char *place = dup_place (part, is_for_egg);
  g_autofree char *notes =
    g_strdup_printf (ngettext ("%u note", "%u notes", part->n_notes), part->n_notes);
  g_autoptr (GString) subtitle = g_string_new (notes);
  const char *title = is_for_egg ? place : get_program_name (part);

  if (part->name || !is_for_egg)
    g_string_append_printf (subtitle, " · %s", place);

  if (part->name && !is_for_egg)
    g_string_append_printf (subtitle, " · %s", title);

  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self), part->name ? part->name : title);
  adw_action_row_set_subtitle (ADW_ACTION_ROW (self), subtitle->str);
}

OndImportRow *
ond_import_row_new (const OndMidiImport *import, guint index)
{
  OndImportRow *self = g_object_new (OND_TYPE_IMPORT_ROW, NULL);
  const OndMidiPart *part = ond_midi_import_get_parts (import)->pdata[index];
  g_autofree char *check_label = NULL;
  g_autofree char *instrument_label = NULL;
  const char *title;

  self->index = index;
  describe (self, part, ond_midi_import_is_for_egg (import));
  title = adw_preferences_row_get_title (ADW_PREFERENCES_ROW (self));
  check_label = g_strdup_printf (_ ("Import %s"), title);
  instrument_label = g_strdup_printf (_ ("Instrument for %s"), title);

  ond_widget_set_label (GTK_WIDGET (self->check), check_label);
  ond_widget_set_label (GTK_WIDGET (self->instruments), instrument_label);
  gtk_widget_set_sensitive (GTK_WIDGET (self->listen), part->n_notes > 0);
  ond_import_row_set_listening (self, FALSE);

  return self;
}

static void
append_instrument (GtkStringList *names, const OndChannel *instrument)
{
  g_autofree char *title = ond_channel_dup_title (instrument);
  g_autofree char *start = NULL;

  if (g_utf8_strlen (title, -1) <= MAX_NAME_LENGTH) {
    gtk_string_list_append (names, title);
  } else {
    start = g_utf8_substring (title, 0, MAX_NAME_LENGTH - 1);
    gtk_string_list_take (names, g_strconcat (start, "…", NULL));
  }
}

void
ond_import_row_offer (OndImportRow *self, const OndMidiImport *import, const OndMidiPlan *plan)
{
  const GPtrArray *bank = (plan->bank ? plan->bank : ond_bank_get_builtin ())->channels;
  const OndChannel *usual = ond_midi_import_get_instrument (import, self->index, plan);
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);
  guint selected = 0;

  g_ptr_array_set_size (self->offers, 0);

  if (!g_ptr_array_find ((GPtrArray *) bank, usual, &selected)) {
    g_ptr_array_add (self->offers, NULL);

    if (ond_midi_import_is_for_egg (import))
      gtk_string_list_append (names, usual ? _ ("From the File") : _ ("None"));
    else
      append_instrument (names, usual);
  }

  for (guint i = 0; i < bank->len; i++) {
    g_ptr_array_add (self->offers, bank->pdata[i] == usual ? NULL : bank->pdata[i]);
    append_instrument (names, bank->pdata[i]);
  }

  self->is_updating = TRUE;
  gtk_drop_down_set_model (self->instruments, G_LIST_MODEL (names));
  gtk_drop_down_set_selected (self->instruments, selected);
  self->is_updating = FALSE;
}

guint
ond_import_row_get_index (OndImportRow *self)
{
  return self->index;
}

OndMidiChoice
ond_import_row_get_choice (OndImportRow *self)
{
  const guint selected = gtk_drop_down_get_selected (self->instruments);

  return (OndMidiChoice){
    .is_left_out = !gtk_check_button_get_active (self->check),
    .instrument = selected < self->offers->len ? self->offers->pdata[selected] : NULL,
  };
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
