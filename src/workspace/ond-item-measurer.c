#include "workspace/ond-item-measurer.h"

#include "workspace/ond-latest-job.h"

enum {
  MAX_WORKERS = 8 /* Each holds a compiled song and its buffers. */
};

typedef struct {
  OndItemMeasurer *measurer;
  OndLatestJob *job;
} Worker;

struct _OndItemMeasurer {
  GListModel *items;
  GHookFunc func;
  gpointer data;
  OndRevision revision;
  Worker workers[MAX_WORKERS];
  guint n_workers;
};

typedef struct {
  OndItemModel *item; /* Not for the worker's thread. */
  guint version;
  OndRevision revision;
  OndGameItem *entry;
  OndContent *edited;      /* %NULL to read the file. */
  const OndFormat *format; /* These two are the edited document's. */
  OndOriginal *original;

  gboolean has_measurement;
  OndMeasurement measurement;
  GArray *problems;
} Job;

static OndItemModel *
find_next_item (const OndItemMeasurer *self)
{
  for (guint i = 0; i < g_list_model_get_n_items (self->items); i++) {
    g_autoptr (OndItemModel) item = g_list_model_get_item (self->items, i);

    if (!item->is_busy && !item->is_up_to_date)
      return item;
  }

  return NULL;
}

static gpointer
prepare_job (gpointer worker)
{
  const OndItemMeasurer *self = ((Worker *) worker)->measurer;
  OndItemModel *item = find_next_item (self);
  Job *job;

  if (!item)
    return NULL;

  item->is_busy = TRUE;
  job = g_new (Job, 1);
  *job = (Job){
    .item = g_object_ref (item),
    .version = item->version,
    .revision = self->revision,
    .entry = ond_game_item_ref (item->entry),
    .edited = ond_item_model_is_modified (item) ? ond_content_ref (item->content) : NULL,
    .problems = ond_item_problems_new (),
  };

  if (job->edited) {
    const OndOriginal *original = ond_document_get_original (item->open->document);

    job->format = ond_document_get_format (item->open->document);
    job->original = original ? ond_original_ref (original) : NULL;
  }

  return job;
}

static void
measure (Job *job, const OndContent *content, const OndReport *reading, GCancellable *cancellable)
{
  g_autoptr (OndProblems) problems = NULL;

  job->has_measurement = ond_measurement_init_with_check (
    &job->measurement, content, job->entry->type, reading, &problems, cancellable);

  for (guint i = 0; problems && i < ond_problems_get_length (problems); i++) {
    const OndProblem *problem = ond_problems_get (problems, i);
    g_autofree char *place = ond_problem_dup_place (problem, ond_problems_get_content (problems));
    g_autofree char *text = g_strconcat (place, *place ? ": " : "", problem->message, NULL);

    ond_item_problems_add (job->problems, problem->severity, text);
  }
}

static void
run_job (gpointer data, GCancellable *cancellable)
{
  Job *job = data;
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (OndOriginal) original =
    job->edited
      ? NULL
      : ond_game_item_read (job->entry, &(OndReadOptions){ job->revision }, reading, &error);

  if (job->edited) {
    measure (job, job->edited, NULL, cancellable);
    job->measurement.rom_size =
      ond_content_measure_rom_size (job->edited, job->format, job->original);
  } else if (original) {
    measure (job, original->content, original->format == &ond_format_eau ? reading : NULL,
             cancellable);
    ond_measurement_add_file (&job->measurement, job->entry, original);
  } else {
    ond_item_problems_add (job->problems, OND_SEVERITY_ERROR, error->message);
  }
}

static void
store_result (const Job *job)
{
  OndItemModel *item = job->item;

  item->has_measurement = job->has_measurement;
  item->measurement = job->measurement;
  g_array_unref (item->content_problems);
  item->content_problems = g_array_ref (job->problems);
  item->is_up_to_date = TRUE;
  ond_item_model_emit_changed (item);
}

static void
finish_job (gpointer owner, gpointer data)
{
  const Worker *worker = owner;
  const Job *job = data;

  job->item->is_busy = FALSE;

  if (job->version == job->item->version)
    store_result (job);

  ond_latest_job_request (worker->job);
  worker->measurer->func (worker->measurer->data);
}

static void
free_job (gpointer data)
{
  Job *job = data;

  g_object_unref (job->item);
  ond_game_item_unref (job->entry);
  g_clear_pointer (&job->edited, ond_content_unref);
  g_clear_pointer (&job->original, ond_original_unref);
  g_array_unref (job->problems);
  g_free (job);
}

OndItemMeasurer *
ond_item_measurer_new (GListModel *items, GHookFunc func, gpointer data)
{
  static const OndLatestJobFuncs funcs = { prepare_job, run_job, finish_job, free_job,
                                           .is_low_priority = TRUE };
  OndItemMeasurer *self = g_new (OndItemMeasurer, 1);

  *self =
    (OndItemMeasurer){ items, func, data, .n_workers = MIN (g_get_num_processors (), MAX_WORKERS) };

  for (guint i = 0; i < self->n_workers; i++)
    self->workers[i] = (Worker){ self, ond_latest_job_new (&funcs, &self->workers[i]) };

  return self;
}

void
ond_item_measurer_free (OndItemMeasurer *self)
{
  for (guint i = 0; i < self->n_workers; i++)
    ond_latest_job_free (self->workers[i].job);

  g_free (self);
}

void
ond_item_measurer_start (OndItemMeasurer *self, OndRevision revision)
{
  self->revision = revision;

  /* A request would cancel a busy worker, which takes the next item by itself. */
  for (guint i = 0; i < self->n_workers; i++) {
    if (!ond_latest_job_is_busy (self->workers[i].job))
      ond_latest_job_request (self->workers[i].job);
  }
}
