#include "ui/views/instrument/ond-sound-overview.h"

#include "edit/instruments/ond-sound-outline.h"
#include "edit/quantities/ond-quantity.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <math.h>

#define TEXT_SCALE 0.7
#define QUIET_LEVEL 0.02f /* The plot is scaled up no further than for this peak. */
#define GRAB_PX 10.0
#define CUT_TOLERANCE (20 * OND_MILLISECOND) /* A fixed end may cut this much with no warning. */

enum {
  FOOTER = 12, /* Pixels for the text of the axis. */
  GRIP_WIDTH = 6,
  GRIP_HEIGHT = 14,
};

struct _OndSoundOverview {
  GtkWidget parent_instance;

  OndEditor *editor;
  OndPlayer *player;
  OndLatestJob *worker;
  OndSoundOutline outline;
  gboolean is_dragging;
  double end_x_before_drag;
};

G_DEFINE_FINAL_TYPE (OndSoundOverview, ond_sound_overview, GTK_TYPE_WIDGET)

typedef struct {
  OndSong *song;
  OndSoundOutline outline;
} Job;

void
ond_sound_set_end (OndEditor *editor, OndTime end, gconstpointer merge_key)
{
  g_autoptr (OndSong) song = ond_song_copy (ond_editor_get_song (editor));

  song->end = end;
  song->end_follows_tail = FALSE;
  ond_editor_commit_song (editor, _ ("Move End"), merge_key, song);
}

static OndTime
get_end (OndSoundOverview *self)
{
  return ond_song_get_length (ond_editor_get_song (self->editor));
}

static double
get_x (OndSoundOverview *self, OndTime time)
{
  return round (ond_sound_outline_time_to_position (time) *
                gtk_widget_get_width (GTK_WIDGET (self)));
}

static gboolean
is_over_limit (OndSoundOverview *self)
{
  return get_end (self) >= OND_MAX_SOUND_LENGTH && self->outline.tail_end > OND_MAX_SOUND_LENGTH;
}

char *
ond_sound_overview_dup_status (OndSoundOverview *self)
{
  const OndTime lost = self->outline.tail_end - get_end (self);

  if (is_over_limit (self))
    return g_strdup (_ ("Longer than the 5 s limit"));

  if (!ond_editor_get_song (self->editor)->end_follows_tail && lost > CUT_TOLERANCE)
    return g_strdup (_ ("The end cuts off the tail"));

  return NULL;
}

static gpointer
prepare_job (gpointer owner)
{
  Job *job = g_new (Job, 1);

  job->song = ond_song_ref (ond_editor_get_song (OND_SOUND_OVERVIEW (owner)->editor));

  return job;
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  ond_sound_outline_measure (&job->outline, job->song);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndSoundOverview *self = owner;
  g_autofree char *status = NULL;

  self->outline = ((const Job *) data)->outline;
  status = ond_sound_overview_dup_status (self);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  status ? status : "", -1);
  gtk_widget_queue_draw (owner);
}

static void
free_job (gpointer data)
{
  ond_song_unref (((Job *) data)->song);
  g_free (data);
}

static void
follow_editor (OndSoundOverview *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  ond_latest_job_request (self->worker);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

static gboolean
is_on_end (OndSoundOverview *self, double x)
{
  return fabs (x - get_x (self, get_end (self))) <= GRAB_PX;
}

static void
motion_cb (OndSoundOverview *self, double x)
{
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self),
                                   self->is_dragging || is_on_end (self, x) ? "ew-resize" : NULL);
}

static void
drag_begin_cb (OndSoundOverview *self, double x, double y, GtkGesture *drag)
{
  self->end_x_before_drag = get_x (self, get_end (self));
  gtk_gesture_set_state (drag, is_on_end (self, x) ? GTK_EVENT_SEQUENCE_CLAIMED
                                                   : GTK_EVENT_SEQUENCE_DENIED);
}

static void
drag_update_cb (OndSoundOverview *self, double dx)
{
  const OndTime end = ond_sound_outline_position_to_time ((self->end_x_before_drag + dx) /
                                                          gtk_widget_get_width (GTK_WIDGET (self)));

  if (!self->is_dragging && dx == 0)
    return;

  if (!self->is_dragging)
    ond_document_begin_gesture (ond_editor_get_document (self->editor), _ ("Move End"));

  self->is_dragging = TRUE;
  ond_sound_set_end (self->editor,
                     MIN (ond_time_to_ms (end) * OND_MILLISECOND, OND_MAX_SOUND_LENGTH), NULL);
}

static void
end_drag (OndSoundOverview *self)
{
  if (self->is_dragging)
    ond_document_end_gesture (ond_editor_get_document (self->editor));

  self->is_dragging = FALSE;
}

/* What lies past the end or the limit is not played, and is drawn in gray. */
static void
draw_levels (OndSoundOverview *self, GtkSnapshot *snapshot)
{
  GtkWidget *widget = GTK_WIDGET (self);
  const guint width = gtk_widget_get_width (widget);
  const double middle = (gtk_widget_get_height (widget) - FOOTER + 4) / 2.0;
  const double scale = (middle - 3) / fmaxf (self->outline.peak, QUIET_LEVEL);
  const double cut_x = get_x (self, MIN (get_end (self), OND_MAX_SOUND_LENGTH));
  const double tail_x = get_x (self, self->outline.tail_end);
  const GdkRGBA played = ond_accent_color_get (widget);
  const GdkRGBA lost = ond_color_text (widget, 0.3f);

  ond_draw_rect (snapshot, ond_color_text (widget, 0.12f), 0, floor (middle), width, 1);

  for (guint x = 0; x < tail_x; x++) {
    const guint first = x * OND_OUTLINE_SIZE / width;
    float level = self->outline.levels[first];
    double half_height;

    for (guint i = first; i < (x + 1) * OND_OUTLINE_SIZE / width; i++)
      level = fmaxf (level, self->outline.levels[i]);

    half_height = MAX (0.5, level * scale);
    ond_draw_rect (snapshot, x < cut_x ? played : lost, x, middle - half_height, 1,
                   2 * half_height);
  }
}

static void
draw_axis (OndSoundOverview *self, GtkSnapshot *snapshot, PangoLayout *layout)
{
  static const guint marks_ms[] = { 100, 500, 1000, 2000, 3000 };
  GtkWidget *widget = GTK_WIDGET (self);
  const double height = gtk_widget_get_height (widget);
  const double limit_x = get_x (self, OND_MAX_SOUND_LENGTH);
  const GdkRGBA error_color = ond_color_lookup (widget, "error_color");

  for (guint i = 0; i < G_N_ELEMENTS (marks_ms); i++) {
    const double x = get_x (self, marks_ms[i] * OND_MILLISECOND);
    g_autofree char *text = ond_format_ms (marks_ms[i]);

    ond_draw_rect (snapshot, ond_color_text (widget, 0.08f), x, 0, 1, height);
    ond_draw_text (snapshot, layout, text, ond_color_text (widget, 0.6f), x - 4, height, 1, 1);
  }

  ond_draw_rect (snapshot, ond_color_with_alpha (error_color, 0.1f), limit_x, 0,
                 gtk_widget_get_width (widget) - limit_x, height);
  ond_draw_rect (snapshot, error_color, limit_x, 0, 1, height);
  ond_draw_text (snapshot, layout, _ ("5 s limit"), error_color, limit_x - 4, height, 1, 1);
}

static void
ond_sound_overview_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndSoundOverview *self = OND_SOUND_OVERVIEW (widget);
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, TEXT_SCALE);
  g_autofree char *status = ond_sound_overview_dup_status (self);
  const double height = gtk_widget_get_height (widget);
  const double end_x = get_x (self, get_end (self));
  const GdkRGBA foreground = ond_color_text (widget, 0.8f);

  draw_levels (self, snapshot);
  draw_axis (self, snapshot, layout);

  if (status)
    ond_draw_text (
      snapshot, layout, status,
      ond_color_lookup (widget, is_over_limit (self) ? "error_color" : "warning_color"),
      get_x (self, OND_MAX_SOUND_LENGTH) - GRIP_WIDTH, 0, 1, 0);

  ond_draw_rect (snapshot, foreground, end_x - 1, 0, 2, height);
  ond_draw_rect (snapshot, foreground, end_x - GRIP_WIDTH / 2.0,
                 round ((height - FOOTER + 4 - GRIP_HEIGHT) / 2), GRIP_WIDTH, GRIP_HEIGHT);

  if (ond_player_get_playing (self->player))
    ond_draw_rect (snapshot, foreground, get_x (self, ond_player_get_position (self->player)), 0, 1,
                   height);
}

static void
tick_cb (OndSoundOverview *self)
{
  if (ond_player_get_playing (self->player))
    gtk_widget_queue_draw (GTK_WIDGET (self));
}

static void
ond_sound_overview_finalize (GObject *object)
{
  OndSoundOverview *self = OND_SOUND_OVERVIEW (object);

  ond_latest_job_free (self->worker);
  g_object_unref (self->editor);
  g_object_unref (self->player);

  G_OBJECT_CLASS (ond_sound_overview_parent_class)->finalize (object);
}

static void
ond_sound_overview_class_init (OndSoundOverviewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_sound_overview_finalize;
  widget_class->snapshot = ond_sound_overview_snapshot;

  gtk_widget_class_set_css_name (widget_class, "soundoverview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ond_sound_overview_init (OndSoundOverview *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .finishes_stale_jobs = TRUE };
  GtkWidget *widget = GTK_WIDGET (self);
  GtkGesture *drag = gtk_gesture_drag_new ();
  GtkEventController *motion = gtk_event_controller_motion_new ();

  self->worker = ond_latest_job_new (&funcs, self);

  g_signal_connect_swapped (drag, "drag-begin", G_CALLBACK (drag_begin_cb), self);
  g_signal_connect_swapped (drag, "drag-update", G_CALLBACK (drag_update_cb), self);
  g_signal_connect_swapped (drag, "drag-end", G_CALLBACK (end_drag), self);
  g_signal_connect_swapped (motion, "motion", G_CALLBACK (motion_cb), self);
  g_signal_connect (self, "map", G_CALLBACK (follow_editor), NULL);
  g_signal_connect (self, "unmap", G_CALLBACK (end_drag), NULL);
  gtk_widget_add_controller (widget, GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (widget, motion);

  gtk_widget_add_css_class (widget, "plot");
  gtk_widget_set_hexpand (widget, TRUE);
  gtk_widget_set_overflow (widget, GTK_OVERFLOW_HIDDEN);
  ond_widget_set_hint (widget, _ ("The whole sound, and where it ends"));
}

GtkWidget *
ond_sound_overview_new (OndEditor *editor, OndTimeline *timeline)
{
  OndSoundOverview *self = g_object_new (OND_TYPE_SOUND_OVERVIEW, NULL);

  self->editor = g_object_ref (editor);
  self->player = g_object_ref (ond_timeline_get_player (timeline));
  ond_signal_watch (editor, "changed", follow_editor, self);
  ond_signal_watch (timeline, "tick", tick_cb, self);
  ond_signal_watch (self->player, "notify::playing", gtk_widget_queue_draw, self);

  return GTK_WIDGET (self);
}
