#include "ui/dialogs/shrink/ond-shrink-dialog.h"

#include "ui/dialogs/shrink/ond-shrink-job.h"
#include "ui/dialogs/shrink/ond-shrink-row.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndShrinkDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *window_title;
  GtkSpinner *spinner;
  GtkLabel *size_label;
  GtkLabel *saving_label;
  GtkLabel *error_label;
  AdwPreferencesGroup *lossless_group;
  AdwPreferencesGroup *live_group;
  AdwPreferencesGroup *lossy_group;
  OndShrinkRow *rows[OND_N_SHRINK_STEPS];

  GActionMap *actions;
  GPtrArray *documents;
  guint group;
  OndPreview *preview;
  OndLatestJob *job;
  OndShrinkJob *result; /* %NULL until the first job has finished. */
};

G_DEFINE_FINAL_TYPE (OndShrinkDialog, ond_shrink_dialog, ADW_TYPE_WINDOW)

static AdwPreferencesGroup *
get_group (OndShrinkDialog *self, OndShrinkStep step)
{
  const OndShrinkCost cost = ond_shrink_step_get_info (step)->cost;

  if (cost == OND_SHRINK_COSTS_SOUND)
    return self->lossy_group;

  return cost == OND_SHRINK_COSTS_LIVE_PLAY ? self->live_group : self->lossless_group;
}

static gpointer
prepare_job (gpointer owner)
{
  OndShrinkDialog *self = owner;
  OndShrinkSteps steps = 0;

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++)
    steps |= ond_shrink_row_get_active (self->rows[step]) ? OND_SHRINK_BIT (step) : 0;

  return ond_shrink_job_new (self->documents, steps);
}

static void
show_sizes (OndShrinkDialog *self, const OndShrinkSizes *sizes)
{
  const gsize saved = sizes->before - sizes->after;
  g_autofree char *before = ond_format_byte_count (sizes->before);
  g_autofree char *after = ond_format_byte_count (sizes->after);
  g_autofree char *change = g_strdup_printf ("%s → %s", before, after);
  g_autofree char *amount = ond_format_byte_count (saved);
  /* Translators: the first placeholder is a size, such as "120 bytes". */
  g_autofree char *saving =
    g_strdup_printf (_ ("%s less in the game’s ROM (%.1f%%)"), amount,
                     100.0 * (double) saved / (double) MAX (1, sizes->before));

  gtk_label_set_text (self->size_label, saved > 0 ? change : before);
  gtk_label_set_text (self->saving_label,
                      saved > 0 ? saving : _ ("Nothing smaller has the same sound"));
}

static void
finish_job (gpointer owner, gpointer job)
{
  OndShrinkDialog *self = owner;
  const OndShrinkJob *result = job;

  g_clear_pointer (&self->result, ond_shrink_job_unref);
  self->result = ond_shrink_job_ref (job);

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    const gboolean is_taken = ond_shrink_row_get_active (self->rows[step]);
    const gsize saving = is_taken ? result->sizes.saved[step] : result->offers[step].saving;

    ond_shrink_row_set_saving (self->rows[step], saving);

    if (saving > 0)
      gtk_widget_show (GTK_WIDGET (get_group (self, step)));
  }

  show_sizes (self, &result->sizes);
  gtk_label_set_text (self->error_label, result->errors->str);
  gtk_widget_set_visible (GTK_WIDGET (self->error_label), result->errors->len > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->size_label), result->sizes.before > 0);
  gtk_widget_set_visible (GTK_WIDGET (self->saving_label),
                          result->sizes.before > 0 || result->errors->len == 0);
  gtk_spinner_stop (self->spinner);
  ond_action_set_enabled (self->actions, "apply", result->sizes.after < result->sizes.before);
}

static const OndLatestJobFuncs job_funcs = {
  .prepare = prepare_job,
  .run = ond_shrink_job_run,
  .finish = finish_job,
  .is_low_priority = TRUE,
  .free_job = ond_shrink_job_unref,
};

static void
request_job (OndShrinkDialog *self)
{
  if (!self->job)
    return;

  gtk_spinner_start (self->spinner);
  ond_action_set_enabled (self->actions, "apply", FALSE);
  ond_latest_job_request (self->job);
}

/* Returns the song that a target of "shrink.listen" names, or %NULL. */
static const OndContent *
find_example (OndShrinkDialog *self, const char *target)
{
  for (OndShrinkStep step = 0; self->result && step < OND_N_SHRINK_STEPS; step++) {
    const OndShrinkOffer *offer = &self->result->offers[step];

    if (g_str_has_prefix (target, ond_shrink_step_get_info (step)->id))
      return g_str_has_suffix (target, "-after") ? offer->after : offer->before;
  }

  return NULL;
}

/* The other button of a row carries on from the same position, and the same button stops. */
static void
listen_cb (GSimpleAction *action, GVariant *target, gpointer data)
{
  OndShrinkDialog *self = data;
  OndPlayer *player = ond_preview_get_player (self->preview);
  g_autoptr (GVariant) state = g_action_get_state (G_ACTION (action));
  const OndContent *example = find_example (self, g_variant_get_string (target, NULL));

  if (!example || g_variant_equal (state, target)) {
    ond_player_pause (player);
    return;
  }

  ond_preview_set_content (self->preview, example);

  if (!ond_player_get_playing (player)) {
    ond_player_seek (player, 0);
    ond_preview_play (self->preview);
  }

  g_simple_action_set_state (action, target);
}

static void
playing_changed_cb (OndShrinkDialog *self)
{
  if (self->job && !ond_player_get_playing (ond_preview_get_player (self->preview)))
    ond_action_set_state (self->actions, "listen", g_variant_new_string (""));
}

static void
apply_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndShrinkDialog *self = data;
  g_autofree char *amount =
    ond_format_byte_count (self->result->sizes.before - self->result->sizes.after);

  g_clear_pointer (&self->job, ond_latest_job_free);
  ond_shrink_job_apply (self->result, self->documents, self->group);
  /* Translators: the placeholder is a size, such as "120 bytes". */
  ond_toast_show_text (GTK_WIDGET (self), _ ("Shrunk by %s"), amount);
  gtk_window_close (GTK_WINDOW (self));
}

static void
ond_shrink_dialog_dispose (GObject *object)
{
  OndShrinkDialog *self = OND_SHRINK_DIALOG (object);

  g_clear_pointer (&self->job, ond_latest_job_free);
  ond_preview_stop (self->preview);

  G_OBJECT_CLASS (ond_shrink_dialog_parent_class)->dispose (object);
}

static void
ond_shrink_dialog_finalize (GObject *object)
{
  OndShrinkDialog *self = OND_SHRINK_DIALOG (object);

  g_clear_pointer (&self->result, ond_shrink_job_unref);
  g_ptr_array_unref (self->documents);
  g_object_unref (self->preview);

  G_OBJECT_CLASS (ond_shrink_dialog_parent_class)->finalize (object);
}

static void
ond_shrink_dialog_class_init (OndShrinkDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_shrink_dialog_dispose;
  G_OBJECT_CLASS (klass)->finalize = ond_shrink_dialog_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-shrink-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, window_title);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, size_label);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, saving_label);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, error_label);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, lossless_group);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, live_group);
  gtk_widget_class_bind_template_child (widget_class, OndShrinkDialog, lossy_group);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
ond_shrink_dialog_init (OndShrinkDialog *self)
{
  static const GActionEntry entries[] = {
    { .name = "apply", .activate = apply_cb },
    { .name = "listen", .activate = listen_cb, .parameter_type = "s", .state = "''" },
  };

  gtk_widget_init_template (GTK_WIDGET (self));
  self->actions =
    ond_widget_add_actions (GTK_WIDGET (self), "shrink", entries, G_N_ELEMENTS (entries), self);
  self->documents = g_ptr_array_new_with_free_func (g_object_unref);
  self->job = ond_latest_job_new (&job_funcs, self);

  /* Within a group, the steps with a switch come last. */
  for (OndShrinkCost cost = 0; cost <= OND_SHRINK_COSTS_SOUND; cost++) {
    for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
      if (ond_shrink_step_get_info (step)->cost != cost)
        continue;

      self->rows[step] = ond_shrink_row_new (step);
      ond_signal_watch (self->rows[step], "toggled", request_job, self);
      adw_preferences_group_add (get_group (self, step), GTK_WIDGET (self->rows[step]));
    }
  }
}

void
ond_shrink_dialog_show (GtkWidget *parent,
                        OndDocument *const *documents,
                        guint n_documents,
                        guint group,
                        OndPlayer *player)
{
  OndShrinkDialog *self =
    g_object_new (OND_TYPE_SHRINK_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  g_autofree char *subtitle =
    n_documents == 1 ? ond_document_dup_title (documents[0])
                     : g_strdup_printf (ngettext ("%u item", "%u items", n_documents), n_documents);

  self->group = group;
  self->preview = ond_preview_new (player);
  ond_signal_watch (ond_preview_get_player (self->preview), "notify::playing", playing_changed_cb,
                    self);

  for (guint i = 0; i < n_documents; i++) {
    g_ptr_array_add (self->documents, g_object_ref (documents[i]));
    ond_signal_watch (documents[i], "changed", request_job, self);
  }

  adw_window_title_set_subtitle (self->window_title, subtitle);
  request_job (self);
  gtk_window_present (GTK_WINDOW (self));
}
