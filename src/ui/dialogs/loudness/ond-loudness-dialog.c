#include "ui/dialogs/loudness/ond-loudness-dialog.h"

#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-meter.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-loudness-matcher.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define OND_TYPE_LOUDNESS_DIALOG (ond_loudness_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndLoudnessDialog, ond_loudness_dialog, OND, LOUDNESS_DIALOG, AdwWindow)

typedef struct {
  AdwActionRow *row;
  GtkWidget *warning;
  GtkButton *buttons[2]; /* Before and after. */
} Row;

struct _OndLoudnessDialog {
  AdwWindow parent_instance;

  GtkSpinButton *target_spin;
  GtkSpinner *spinner;
  GtkLabel *summary_label;
  GtkListBox *list;
  GtkSizeGroup *button_sizes;

  OndLoudnessMatcher *matcher; /* %NULL once the dialog is closed. */
  Row *rows;
  guint n_rows;
};

G_DEFINE_FINAL_TYPE (OndLoudnessDialog, ond_loudness_dialog, ADW_TYPE_WINDOW)

/* Returns what is wrong with the result, or %NULL. */
static char *
describe_fault (const OndLoudnessResult *result, double target)
{
  const double miss = result->match.after.lufs - target;
  g_autofree char *level = NULL;
  g_autofree char *clipping = NULL;

  if (!result->song)
    return g_strdup (result->error_message);

  if (!isfinite (result->before.lufs))
    return g_strdup (_ ("This is silent, so it stays as it is."));

  if (miss < -OND_LOUDNESS_TOLERANCE)
    level = g_strdup_printf (ond_song_get_max_gain (result->song) * pow (10, miss / 20) <
                                 result->match.gain
                               ? _ ("The trims cannot go high enough: %.1f dB too quiet.")
                               : _ ("The trims can get no closer: %.1f dB too quiet."),
                             -miss);
  else if (miss > OND_LOUDNESS_TOLERANCE)
    level = g_strdup_printf (_ ("The trims can get no closer: %.1f dB too loud."), miss);

  if (result->match.after.peak > 1)
    clipping = g_strdup_printf (_ ("It would clip, with peaks of +%.1f dB."),
                                ceil (200 * log10 (result->match.after.peak)) / 10);

  return level ? g_strjoin (" ", level, clipping, NULL) : g_steal_pointer (&clipping);
}

/* @measurement is %NULL while it is not known. */
static void
update_button (OndLoudnessDialog *self,
               guint index,
               gboolean after,
               const OndMeasurement *measurement)
{
  GtkButton *button = self->rows[index].buttons[after];
  const gboolean is_playing = ond_loudness_matcher_is_playing (self->matcher, index, after);
  g_autofree char *text = measurement ? ond_format_decibels (measurement->lufs) : g_strdup ("…");

  g_object_set (gtk_button_get_child (button), "label", text, "icon-name",
                is_playing ? "media-playback-stop-symbolic" : "media-playback-start-symbolic",
                NULL);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  text, -1);
  gtk_widget_set_sensitive (GTK_WIDGET (button), measurement || is_playing);
}

/* Returns whether the item has a fault. */
static gboolean
update_row (OndLoudnessDialog *self, guint index)
{
  const OndLoudnessResult *result = ond_loudness_matcher_get_result (self->matcher, index);
  const gboolean is_busy = ond_loudness_matcher_is_busy (self->matcher);
  g_autofree char *fault =
    is_busy ? NULL : describe_fault (result, ond_loudness_matcher_get_target (self->matcher));

  update_button (self, index, FALSE, result->song ? &result->before : NULL);
  update_button (self, index, TRUE, result->song && !is_busy ? &result->match.after : NULL);

  /* The old warning stays meanwhile, so that the rows do not jump at each step of the target. */
  if (!is_busy) {
    adw_action_row_set_subtitle (self->rows[index].row, fault ? fault : "");
    gtk_widget_set_visible (self->rows[index].warning, fault != NULL);
  }

  return fault != NULL;
}

static void
update (OndLoudnessDialog *self)
{
  const gboolean is_busy = ond_loudness_matcher_is_busy (self->matcher);
  const double target = ond_loudness_matcher_get_target (self->matcher);
  g_autofree char *faults = NULL;
  guint n_faults = 0;

  for (guint i = 0; i < self->n_rows; i++)
    n_faults += update_row (self, i);

  faults = g_strdup_printf (ngettext ("%u item has a warning", "%u items have warnings", n_faults),
                            n_faults);
  gtk_label_set_text (self->summary_label, is_busy        ? _ ("Measuring…")
                                           : n_faults > 0 ? faults
                                                          : _ ("Every item reaches the target"));
  gtk_spinner_set_spinning (self->spinner, is_busy);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "loudness.apply",
                                 ond_loudness_matcher_count_changes (self->matcher) > 0);

  if (!gtk_widget_get_sensitive (GTK_WIDGET (self->target_spin)) && !isnan (target)) {
    gtk_spin_button_set_value (self->target_spin, target);
    gtk_widget_set_sensitive (GTK_WIDGET (self->target_spin), TRUE);
    gtk_widget_grab_focus (GTK_WIDGET (self->target_spin));
  }
}

static void
target_changed_cb (OndLoudnessDialog *self)
{
  if (self->matcher && gtk_widget_get_sensitive (GTK_WIDGET (self->target_spin)))
    ond_loudness_matcher_set_target (self->matcher, gtk_spin_button_get_value (self->target_spin));
}

static void
play_clicked_cb (OndLoudnessDialog *self, GtkWidget *button)
{
  GtkWidget *row = gtk_widget_get_ancestor (button, GTK_TYPE_LIST_BOX_ROW);
  const guint index = gtk_list_box_row_get_index (GTK_LIST_BOX_ROW (row));

  ond_loudness_matcher_toggle_preview (self->matcher, index,
                                       GTK_BUTTON (button) == self->rows[index].buttons[TRUE]);
}

static void
apply_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndLoudnessDialog *self = OND_LOUDNESS_DIALOG (widget);
  g_autoptr (GError) error = NULL;
  g_autofree char *text = NULL;
  guint count;

  /* A target that was only just typed has to be measured first. */
  gtk_spin_button_update (self->target_spin);
  count = ond_loudness_matcher_count_changes (self->matcher);

  if (count == 0)
    return;

  if (!ond_loudness_matcher_apply (self->matcher, &error)) {
    ond_dialog_show_error (widget, _ ("Could Not Match the Loudness"), error);
    return;
  }

  text = g_strdup_printf (
    ngettext ("Changed the loudness of %u item", "Changed the loudness of %u items", count), count);
  ond_toast_show_undo (widget, text, "game.undo");
  gtk_window_close (GTK_WINDOW (self));
}

static void
add_row (OndLoudnessDialog *self, Row *row, OndItemModel *item)
{
  g_autofree char *title = ond_item_model_dup_title (item);

  /* The title is set after construction, so that it is not parsed as markup. */
  row->row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "focusable", FALSE,
                           "title-lines", 1, NULL);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (row->row), title);

  row->warning =
    g_object_new (GTK_TYPE_IMAGE, "icon-name", "dialog-warning-symbolic", "visible", FALSE, NULL);
  gtk_widget_add_css_class (row->warning, "warning");
  adw_action_row_add_suffix (row->row, row->warning);

  for (guint after = 0; after < G_N_ELEMENTS (row->buttons); after++) {
    GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", adw_button_content_new (), "valign",
                                      GTK_ALIGN_CENTER, "has-frame", FALSE, NULL);
    g_autofree char *hint =
      g_strdup_printf (after ? _ ("Play “%s” at the Target") : _ ("Play “%s” as It Is"), title);

    row->buttons[after] = GTK_BUTTON (button);
    gtk_widget_add_css_class (button, "numeric");
    ond_widget_set_hint (button, hint);
    gtk_size_group_add_widget (self->button_sizes, button);
    g_signal_connect_swapped (button, "clicked", G_CALLBACK (play_clicked_cb), self);
    adw_action_row_add_suffix (row->row, button);
  }

  gtk_list_box_append (self->list, GTK_WIDGET (row->row));
}

/* A closed dialog may still be referenced for a while, so its preview is stopped here. */
static void
ond_loudness_dialog_unmap (GtkWidget *widget)
{
  g_clear_object (&OND_LOUDNESS_DIALOG (widget)->matcher);

  GTK_WIDGET_CLASS (ond_loudness_dialog_parent_class)->unmap (widget);
}

static void
ond_loudness_dialog_finalize (GObject *object)
{
  g_clear_object (&OND_LOUDNESS_DIALOG (object)->matcher);
  g_free (OND_LOUDNESS_DIALOG (object)->rows);

  G_OBJECT_CLASS (ond_loudness_dialog_parent_class)->finalize (object);
}

static void
ond_loudness_dialog_class_init (OndLoudnessDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_loudness_dialog_finalize;
  widget_class->unmap = ond_loudness_dialog_unmap;

  gtk_widget_class_install_action (widget_class, "loudness.apply", NULL, apply_cb);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-loudness-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndLoudnessDialog, target_spin);
  gtk_widget_class_bind_template_child (widget_class, OndLoudnessDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, OndLoudnessDialog, summary_label);
  gtk_widget_class_bind_template_child (widget_class, OndLoudnessDialog, list);
  gtk_widget_class_bind_template_child (widget_class, OndLoudnessDialog, button_sizes);
  gtk_widget_class_bind_template_callback (widget_class, target_changed_cb);
}

static void
ond_loudness_dialog_init (OndLoudnessDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_spin_button_set_range (self->target_spin, OND_MIN_TARGET_LUFS, OND_MAX_TARGET_LUFS);
}

void
ond_loudness_dialog_show (GtkWidget *parent, OndGameModel *game, const GPtrArray *items)
{
  OndLoudnessDialog *self =
    g_object_new (OND_TYPE_LOUDNESS_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);

  ond_game_model_silence (game);
  self->matcher = ond_loudness_matcher_new (game, items);
  self->n_rows = items->len;
  self->rows = g_new (Row, items->len);

  for (guint i = 0; i < items->len; i++)
    add_row (self, &self->rows[i], items->pdata[i]);

  ond_signal_watch (self->matcher, "changed", update, self);
  update (self);
  gtk_window_present (GTK_WINDOW (self));
}
