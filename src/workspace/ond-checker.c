#include "workspace/ond-checker.h"

#ifdef __linux__
#include <sys/resource.h>
#endif

enum {
  SETTLE_MS = 400,   /* From the last edit to the check. */
  PATIENCE_MS = 700, /* Of listening, before the problems that are known so far are shown. */
  NICENESS = 10,
};

/* One of the two steps of a check. */
typedef struct {
  OndContent *content;
  OndCheckOptions options;
  OndProblems *unheard; /* The first step's result, in the second. */
} Job;

struct _OndChecker {
  GObject parent_instance;

  OndDocument *document;
  OndContent *content; /* What the check that is done, running or waiting is about. */
  gboolean is_sound;
  OndProblems *shown;
  gboolean is_current;
  OndProblems *unheard;      /* Of @content, until listening is done. */
  GCancellable *cancellable; /* While a thread runs, cancelled or not. */
  gboolean is_due;           /* The check starts once that thread has ended. */
  guint timer;
};

G_DEFINE_FINAL_TYPE (OndChecker, ond_checker, G_TYPE_OBJECT)

static guint changed_signal;

static void start_step (OndChecker *self);

static void
free_job (gpointer data)
{
  Job *job = data;

  ond_content_unref (job->content);
  g_clear_pointer (&job->unheard, ond_problems_unref);
  g_free (job);
}

static gpointer
run_job (gpointer data)
{
  g_autoptr (GTask) task = data;
  const Job *job = g_task_get_task_data (task);
  OndProblems *problems;

#ifdef __linux__
  /* Here this is the thread's own. It cannot be raised again, which is why no pool is used. */
  setpriority (PRIO_PROCESS, 0, NICENESS);
#endif

  problems = job->unheard
               ? ond_problems_check_audio (job->unheard, g_task_get_cancellable (task), NULL, NULL)
               : ond_problems_new (job->content, &job->options);
  g_task_return_pointer (task, problems, problems ? (GDestroyNotify) ond_problems_unref : NULL);

  return NULL;
}

static void
show (OndChecker *self, const OndProblems *problems)
{
  g_autoptr (OndProblems) old = self->shown;

  self->shown = ond_problems_ref (problems);
  self->is_current = TRUE;
  g_signal_emit (self, changed_signal, 0);
}

/* Showing these at once would make the peak and its problems blink after every edit. */
static gboolean
lose_patience_cb (gpointer data)
{
  OndChecker *self = data;

  self->timer = 0;
  show (self, self->unheard);

  return G_SOURCE_REMOVE;
}

static void
finish_step (OndChecker *self, const OndProblems *problems)
{
  if (!self->unheard) {
    self->unheard = ond_problems_ref (problems);
    self->timer = g_timeout_add (PATIENCE_MS, lose_patience_cb, self);
    start_step (self);
    return;
  }

  g_clear_pointer (&self->unheard, ond_problems_unref);
  g_clear_handle_id (&self->timer, g_source_remove);
  show (self, problems);
}

/* The task holds the checker only weakly, so that closing a window cancels its check. */
static void
step_done_cb (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autofree GWeakRef *weak = data;
  g_autoptr (OndChecker) self = g_weak_ref_get (weak);
  g_autoptr (OndProblems) problems = g_task_propagate_pointer (G_TASK (result), NULL);

  g_weak_ref_clear (weak);

  if (!self)
    return;

  g_clear_object (&self->cancellable);

  if (problems)
    finish_step (self, problems);
  else if (self->is_due)
    start_step (self);
}

static void
start_step (OndChecker *self)
{
  GWeakRef *weak;
  GTask *task;
  Job *job;

  self->is_due = self->cancellable != NULL;

  if (self->is_due)
    return;

  job = g_new0 (Job, 1);
  job->content = ond_content_ref (self->content);
  job->options.is_sound = self->is_sound;
  job->unheard = self->unheard ? ond_problems_ref (self->unheard) : NULL;

  weak = g_new0 (GWeakRef, 1);
  g_weak_ref_init (weak, self);
  self->cancellable = g_cancellable_new ();
  task = g_task_new (NULL, self->cancellable, step_done_cb, weak);
  g_task_set_task_data (task, job, free_job);
  g_thread_unref (g_thread_new ("checker", run_job, task));
}

static gboolean
settled_cb (gpointer data)
{
  OndChecker *self = data;

  self->timer = 0;
  start_step (self);

  return G_SOURCE_REMOVE;
}

static void
stop (OndChecker *self)
{
  g_cancellable_cancel (self->cancellable);
  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->unheard, ond_problems_unref);
  self->is_due = FALSE;
}

static void
document_changed_cb (OndChecker *self)
{
  const OndContent *content = ond_document_get_content (self->document);
  const gboolean is_sound = ond_file_is_in_sound_folder (ond_document_get_file (self->document));

  if (content == self->content && is_sound == self->is_sound)
    return;

  stop (self);
  g_clear_pointer (&self->content, ond_content_unref);
  self->content = ond_content_ref (content);
  self->is_sound = is_sound;
  self->timer = g_timeout_add (SETTLE_MS, settled_cb, self);

  if (self->is_current) {
    self->is_current = FALSE;
    g_signal_emit (self, changed_signal, 0);
  }
}

static void
ond_checker_finalize (GObject *object)
{
  OndChecker *self = OND_CHECKER (object);

  stop (self);
  g_clear_object (&self->cancellable);
  g_clear_object (&self->document);
  g_clear_pointer (&self->content, ond_content_unref);
  g_clear_pointer (&self->shown, ond_problems_unref);

  G_OBJECT_CLASS (ond_checker_parent_class)->finalize (object);
}

static void
ond_checker_class_init (OndCheckerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_checker_finalize;

  changed_signal = g_signal_new ("changed", OND_TYPE_CHECKER, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
ond_checker_init (OndChecker *self)
{
}

OndChecker *
ond_checker_new (OndDocument *document)
{
  OndChecker *self = g_object_new (OND_TYPE_CHECKER, NULL);

  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (document_changed_cb), self,
                           G_CONNECT_SWAPPED);
  document_changed_cb (self);

  return self;
}

const OndProblems *
ond_checker_get_problems (OndChecker *self)
{
  return self->shown;
}

gboolean
ond_checker_is_current (OndChecker *self)
{
  return self->is_current;
}

gboolean
ond_checker_is_busy (OndChecker *self)
{
  return self->timer != 0 || self->cancellable != NULL;
}

void
ond_checker_fix (OndChecker *self, const OndProblem *problem)
{
  g_autoptr (OndSong) song = NULL;
  g_autoptr (OndContent) content = NULL;

  g_return_if_fail (self->is_current && problem->has_fix);

  song = ond_problem_fix (problem, self->content->song);
  content = ond_content_new_for_song (song);
  ond_document_commit (self->document, ond_problem_get_fix_label (problem), content);

  stop (self);
  start_step (self);
}
