#include "workspace/ond-checker.h"

#include "game/ond-conventions.h"
#include "runtime/ond-clock.h"
#include "workspace/ond-destination.h"
#include "workspace/ond-latest-job.h"
#include "workspace/ond-signals.h"

enum {
  CHECK_DELAY_MS = 400,        /* From the last edit to the check. */
  EARLY_RESULT_DELAY_MS = 700, /* From the start of rendering to the first step's result. */
};

/* A check has two steps. The first inspects the content, and the second renders it. */
typedef struct {
  OndContent *content;
  GFile *file; /* May be %NULL. */
  const OndFormat *format;
  OndProblems *inspected; /* In the second step, the result of the first. */
  OndProblems *result;
} Job;

struct _OndChecker {
  GObject parent_instance;

  OndDocument *document;
  OndContent *content; /* What the finished, running or waiting check is about. */
  GFile *file;

  OndProblems *shown;
  gboolean is_current;

  OndLatestJob *job;
  OndProblems *inspected; /* The result of the first step, while the second runs. */
  guint early_result_id;
};

G_DEFINE_FINAL_TYPE (OndChecker, ond_checker, G_TYPE_OBJECT)

static guint changed_signal;

static gpointer
prepare_job (gpointer data)
{
  const OndChecker *self = data;
  Job *job = g_new0 (Job, 1);

  job->content = ond_content_ref (self->content);
  g_set_object (&job->file, self->file);
  job->format = ond_document_get_format (self->document);
  job->inspected = self->inspected ? ond_problems_ref (self->inspected) : NULL;

  return job;
}

static OndProblems *
inspect (const Job *job)
{
  g_autofree char *fault = job->file ? ond_destination_find_fault (job->file, job->format) : NULL;
  const OndCheckOptions options = {
    .is_sound = ond_file_is_in_sound_folder (job->file),
    .surrounding_revision = job->file ? ond_file_find_surrounding_revision (job->file) : 0,
    .build_fault = fault,
  };

  return ond_problems_new (job->content, &options);
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;

  job->result = job->inspected ? ond_problems_check_audio (job->inspected, cancellable, NULL, NULL)
                               : inspect (job);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  ond_content_unref (job->content);
  g_clear_object (&job->file);
  g_clear_pointer (&job->inspected, ond_problems_unref);
  g_clear_pointer (&job->result, ond_problems_unref);
  g_free (job);
}

static void
show (OndChecker *self, const OndProblems *problems)
{
  g_autoptr (OndProblems) old = self->shown;

  self->shown = ond_problems_ref (problems);
  self->is_current = TRUE;
  g_signal_emit (self, changed_signal, 0);
}

/* Showing the first step's result at once would make the peak blink after every edit. */
static void
show_early_result_cb (gpointer data)
{
  OndChecker *self = data;

  self->early_result_id = 0;
  show (self, self->inspected);
}

static void
forget_first_step (OndChecker *self)
{
  g_clear_handle_id (&self->early_result_id, g_source_remove);
  g_clear_pointer (&self->inspected, ond_problems_unref);
}

static void
finish_job (gpointer owner, gpointer data)
{
  OndChecker *self = owner;
  Job *job = data;

  if (job->inspected) {
    forget_first_step (self);
    show (self, job->result);
  } else {
    self->inspected = g_steal_pointer (&job->result);
    self->early_result_id =
      ond_clock_add_timeout_once (EARLY_RESULT_DELAY_MS, show_early_result_cb, self);
    ond_latest_job_request (self->job);
  }
}

static void
document_changed_cb (OndChecker *self)
{
  const OndContent *content = ond_document_get_content (self->document);

  if (!g_set_object (&self->file, ond_document_get_file (self->document)) &&
      content == self->content)
    return;

  forget_first_step (self);
  g_clear_pointer (&self->content, ond_content_unref);
  self->content = ond_content_ref (content);
  ond_latest_job_request_after (self->job, CHECK_DELAY_MS);

  if (self->is_current) {
    self->is_current = FALSE;
    g_signal_emit (self, changed_signal, 0);
  }
}

static void
ond_checker_finalize (GObject *object)
{
  OndChecker *self = OND_CHECKER (object);

  ond_latest_job_free (self->job);
  forget_first_step (self);
  g_clear_object (&self->document);
  g_clear_object (&self->file);
  g_clear_pointer (&self->content, ond_content_unref);
  g_clear_pointer (&self->shown, ond_problems_unref);

  G_OBJECT_CLASS (ond_checker_parent_class)->finalize (object);
}

static void
ond_checker_class_init (OndCheckerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_checker_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
}

static void
ond_checker_init (OndChecker *self)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .is_low_priority = TRUE };

  self->job = ond_latest_job_new (&funcs, self);
}

OndChecker *
ond_checker_new (OndDocument *document)
{
  OndChecker *self = g_object_new (OND_TYPE_CHECKER, NULL);

  self->document = g_object_ref (document);
  ond_signal_watch (document, "changed", document_changed_cb, self);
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
  return ond_latest_job_is_busy (self->job);
}

void
ond_checker_fix (OndChecker *self, const OndProblem *problem)
{
  g_autoptr (OndContent) content = NULL;

  g_return_if_fail (self->is_current && problem->has_fix);

  if (self->content->song) {
    g_autoptr (OndSong) song = ond_problem_fix (problem, self->content->song);

    content = ond_content_new_for_song (song);
  } else {
    g_autoptr (OndAafSong) aaf_song = ond_problem_fix_aaf_song (problem, self->content->aaf_song);

    content = ond_content_new_for_aaf_song (aaf_song);
  }

  ond_document_commit (self->document, ond_problem_get_fix_label (problem), content);

  forget_first_step (self);
  ond_latest_job_request (self->job);
}
