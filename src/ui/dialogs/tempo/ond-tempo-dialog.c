#include "ui/dialogs/tempo/ond-tempo-dialog.h"

#include "edit/notes/ond-snap.h"
#include "edit/time/ond-tempo-edit.h"
#include "edit/time/ond-time-edits.h"
#include "ui/widgets/ond-toast.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define MINUTE (60.0 * OND_SECOND)
#define SHOWN_PRECISION 0.005 /* Half of the last digit that the spin buttons show. */

struct _OndTempoDialog {
  AdwWindow parent_instance;

  GtkSpinButton *bar_spin;
  GtkSpinButton *beat_spin;
  GtkSpinButton *bpm_spin;
  GtkSpinButton *numerator_spin;
  GtkDropDown *denominator_list; /* Item n is 2 to the power of n. */
  GtkSwitch *one_bar_switch;
  AdwActionRow *tempo_row;
  GtkWidget *remove_button;

  OndEditor *editor;
  double exact_beat;     /* The beat at which the dialog opened, before rounding for display. */
  gboolean tempo_edited; /* The tempo and the meter each follow the position until edited. */
  gboolean meter_edited;
  gboolean updating;
  OndSong *pending_song; /* These two wait while the user is asked whether the notes follow. */
  OndGrid *pending_grid;
};

G_DEFINE_FINAL_TYPE (OndTempoDialog, ond_tempo_dialog, ADW_TYPE_WINDOW)

static const OndGrid *
get_grid (OndTempoDialog *self)
{
  return ond_editor_get_song (self->editor)->grid;
}

static OndBar
get_bar (OndTempoDialog *self)
{
  return ond_grid_get_bar (get_grid (self), gtk_spin_button_get_value_as_int (self->bar_spin) - 1);
}

static double
get_beat (OndTempoDialog *self)
{
  const OndBar bar = get_bar (self);
  const double beat =
    bar.first_beat + (gtk_spin_button_get_value (self->beat_spin) - 1) * 4 / bar.denominator;

  return fabs (beat - self->exact_beat) < SHOWN_PRECISION ? self->exact_beat : beat;
}

static void
update_stored_tempo (OndTempoDialog *self)
{
  g_autofree char *text =
    g_strdup_printf (_ ("%.5g ms a quarter note"),
                     MINUTE / OND_MILLISECOND / gtk_spin_button_get_value (self->bpm_spin));

  adw_action_row_set_subtitle (self->tempo_row, text);
}

/* Typing the value that is already shown counts as an edit, as it is meant for another bar. */
static void
tempo_edited_cb (OndTempoDialog *self)
{
  self->tempo_edited |= !self->updating;
}

static void
meter_edited_cb (OndTempoDialog *self)
{
  self->meter_edited |= !self->updating;
}

static void
position_changed_cb (OndTempoDialog *self)
{
  const OndBar bar = get_bar (self);

  gtk_spin_button_set_range (self->beat_spin, 1, bar.numerator + 1 - 2 * SHOWN_PRECISION);
  gtk_widget_set_visible (self->remove_button,
                          ond_grid_has_change_at (get_grid (self), get_beat (self)));
  self->updating = TRUE;

  if (!self->tempo_edited)
    gtk_spin_button_set_value (
      self->bpm_spin,
      MINUTE / ond_grid_get_tempo_at (get_grid (self), get_beat (self))->beat_length);

  if (!self->meter_edited) {
    gtk_spin_button_set_value (self->numerator_spin, bar.numerator);
    gtk_drop_down_set_selected (self->denominator_list, g_bit_nth_lsf (bar.denominator, -1));
  }

  self->updating = FALSE;
}

static void
commit (OndTempoDialog *self, gboolean follow)
{
  g_autoptr (OndSong) song = ond_song_with_grid (self->pending_song, self->pending_grid, follow);

  if (song)
    ond_editor_commit_song (self->editor, _ ("Change Tempo or Meter"), NULL, song);
  else
    ond_toast_show_text (GTK_WIDGET (self), _ ("At that tempo the song would last over %d hours"),
                         OND_MAX_SONG_HOURS);

  gtk_window_close (GTK_WINDOW (self));
}

static void
response_cb (OndTempoDialog *self, const char *response)
{
  if (!g_str_equal (response, "cancel"))
    commit (self, g_str_equal (response, "follow"));
}

/* Puts @song on @grid, after asking if that would move notes. Takes both. */
static void
propose (OndTempoDialog *self, OndSong *song, OndGrid *grid)
{
  AdwMessageDialog *question;

  g_clear_pointer (&self->pending_song, ond_song_unref);
  g_clear_pointer (&self->pending_grid, ond_grid_unref);
  self->pending_song = song;
  self->pending_grid = grid;

  if (!ond_song_grid_moves_events (song, grid)) {
    commit (self, TRUE);
    return;
  }

  question = ADW_MESSAGE_DIALOG (adw_message_dialog_new (
    GTK_WINDOW (self), _ ("Should the Notes Follow?"),
    _ ("If they follow, they stay on their beats and the song gets faster or slower. If they keep "
       "their times, only the bar lines move.")));
  adw_message_dialog_add_responses (question, "cancel", _ ("_Cancel"), "keep", _ ("_Keep Times"),
                                    "follow", _ ("_Follow"), NULL);
  adw_message_dialog_set_response_appearance (question, "follow", ADW_RESPONSE_SUGGESTED);
  adw_message_dialog_set_default_response (question, "follow");
  adw_message_dialog_set_close_response (question, "cancel");
  ond_signal_watch (question, "response", response_cb, self);
  gtk_window_present (GTK_WINDOW (question));
}

static OndSong *
dup_song_with_meter (OndTempoDialog *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndBar bar = get_bar (self);
  const OndTimeSignature signature = { bar.first_beat,
                                       gtk_spin_button_get_value_as_int (self->numerator_spin),
                                       1 << gtk_drop_down_get_selected (self->denominator_list) };
  g_autoptr (OndGrid) grid = NULL;

  if (signature.numerator == bar.numerator && signature.denominator == bar.denominator)
    return ond_song_ref (song);

  if (gtk_switch_get_active (self->one_bar_switch))
    return ond_song_with_bar_meter (song, signature);

  grid = ond_grid_with_time_signature (song->grid, signature);

  return ond_song_with_grid (song, grid, FALSE);
}

static OndGrid *
dup_grid_with_tempo (OndTempoDialog *self, const OndGrid *grid)
{
  const double bpm = gtk_spin_button_get_value (self->bpm_spin);
  const OndTempo tempo = { get_beat (self), MINUTE / bpm };
  const double next_bar = ond_grid_get_bar (grid, get_bar (self).index + 1).first_beat;
  const OndTempo resumed = { next_bar, ond_grid_get_tempo_at (grid, next_bar)->beat_length };
  g_autoptr (OndGrid) changed = NULL;

  if (!self->tempo_edited ||
      fabs (bpm - MINUTE / ond_grid_get_tempo_at (grid, tempo.beat)->beat_length) <=
        SHOWN_PRECISION)
    return ond_grid_ref (grid);

  changed = ond_grid_with_tempo (grid, tempo);

  return gtk_switch_get_active (self->one_bar_switch) ? ond_grid_with_tempo (changed, resumed)
                                                      : ond_grid_ref (changed);
}

static void
apply_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndTempoDialog *self = OND_TEMPO_DIALOG (widget);
  GtkSpinButton *const spins[] = { self->bpm_spin, self->numerator_spin, self->bar_spin,
                                   self->beat_spin };
  OndSong *song;

  /* Accept numbers that were typed but not yet confirmed. */
  for (guint i = 0; i < G_N_ELEMENTS (spins); i++)
    gtk_spin_button_update (spins[i]);

  song = dup_song_with_meter (self);
  propose (self, song, dup_grid_with_tempo (self, song->grid));
}

static void
remove_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndTempoDialog *self = OND_TEMPO_DIALOG (widget);

  propose (self, ond_song_ref (ond_editor_get_song (self->editor)),
           ond_grid_without_changes_at (get_grid (self), get_beat (self)));
}

static void
ond_tempo_dialog_finalize (GObject *object)
{
  OndTempoDialog *self = OND_TEMPO_DIALOG (object);

  g_object_unref (self->editor);
  g_clear_pointer (&self->pending_song, ond_song_unref);
  g_clear_pointer (&self->pending_grid, ond_grid_unref);

  G_OBJECT_CLASS (ond_tempo_dialog_parent_class)->finalize (object);
}

static void
ond_tempo_dialog_class_init (OndTempoDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_tempo_dialog_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-tempo-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, bar_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, beat_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, bpm_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, numerator_spin);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, denominator_list);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, one_bar_switch);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, tempo_row);
  gtk_widget_class_bind_template_child (widget_class, OndTempoDialog, remove_button);
  gtk_widget_class_bind_template_callback (widget_class, position_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, update_stored_tempo);
  gtk_widget_class_bind_template_callback (widget_class, tempo_edited_cb);
  gtk_widget_class_bind_template_callback (widget_class, meter_edited_cb);

  gtk_widget_class_install_action (widget_class, "tempo.apply", NULL, apply_cb);
  gtk_widget_class_install_action (widget_class, "tempo.remove", NULL, remove_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ond_tempo_dialog_init (OndTempoDialog *self)
{
  self->updating = TRUE;
  gtk_widget_init_template (GTK_WIDGET (self));

  /* A spin button does not activate the default widget by itself. */
  for (GtkSpinButton **spin = (GtkSpinButton *[]){ self->bar_spin, self->beat_spin, self->bpm_spin,
                                                   self->numerator_spin, NULL };
       *spin; spin++)
    gtk_text_set_activates_default (GTK_TEXT (gtk_editable_get_delegate (GTK_EDITABLE (*spin))),
                                    TRUE);
}

void
ond_tempo_dialog_show (GtkWidget *parent, OndEditor *editor, double beat)
{
  OndTempoDialog *self =
    g_object_new (OND_TYPE_TEMPO_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  const OndBar bar = ond_grid_get_bar_at (ond_editor_get_song (editor)->grid, MAX (0, beat));

  self->editor = g_object_ref (editor);
  self->exact_beat = beat;
  gtk_spin_button_set_value (self->bar_spin, (double) bar.index + 1);
  position_changed_cb (self);
  gtk_spin_button_set_value (self->beat_spin, (beat - bar.first_beat) * bar.denominator / 4 + 1);
  update_stored_tempo (self);

  gtk_window_present (GTK_WINDOW (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->bpm_spin));
}

void
ond_tempo_dialog_show_at_time (GtkWidget *parent, OndEditor *editor, OndTime time)
{
  const OndGrid *grid = ond_editor_get_song (editor)->grid;
  const double beat = ond_grid_time_to_beat (grid, MAX (0, time) + OND_SNAP_TOLERANCE);

  ond_tempo_dialog_show (
    parent, editor,
    MAX (ond_grid_get_bar_at (grid, beat).first_beat, ond_grid_get_tempo_at (grid, beat)->beat));
}
