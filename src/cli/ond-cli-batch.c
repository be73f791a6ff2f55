#include "cli/ond-cli-batch.h"

#include "export/ond-audio-format.h"
#include "game/ond-batch.h"
#include "game/ond-conventions.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <string.h>

typedef struct {
  const OndCliBatch *batch;
  GArray *tasks; /* Of OndCliTask. */
  OndCliProgress progress;
  gboolean has_failed;
} Run;

gboolean
ond_cli_is_batch (const char *const *inputs, const char *output)
{
  return inputs[1] || ond_cli_is_game (inputs[0]) || (output && g_str_has_suffix (output, "/"));
}

gboolean
ond_cli_refuse_link (GFile *file, GError **error)
{
  g_autofree char *name = NULL;

  if (!g_file_test (g_file_peek_path (file), G_FILE_TEST_IS_SYMLINK))
    return TRUE;

  name = ond_file_dup_name (file);
  g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_REGULAR_FILE,
               _ ("%s: not written, because a symbolic link could lead out of the folder"), name);

  return FALSE;
}

static void
clear_task (gpointer data)
{
  OndCliTask *task = data;

  ond_game_item_unref (task->item);
  g_clear_pointer (&task->game, ond_game_unref);
  g_clear_object (&task->output);
  ond_report_free (task->report);
  g_free (task->summary);
  g_clear_error (&task->error);
}

static void
add_task (Run *self, const OndGameItem *item, const OndGame *game, OndRevision revision)
{
  const OndCliTask task = { ond_game_item_ref (item), game ? ond_game_ref (game) : NULL, revision,
                            .report = ond_report_new () };

  if (item->file)
    ond_cli_protect_input (g_file_peek_path (item->file));

  g_array_append_vals (self->tasks, &task, 1);
}

static void
add_input (Run *self, const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndGameItem) item = NULL;
  g_autoptr (OndGame) game = NULL;
  g_autoptr (GError) error = NULL;
  OndRevision revision;

  if (!ond_game_recognize (file)) {
    item = ond_game_item_new_for_file (file);
    add_task (self, item, NULL, 0);
    return;
  }

  game = ond_game_open (file, NULL, &error);

  if (!game) {
    ond_cli_print_error (error);
    self->has_failed = TRUE;
    return;
  }

  revision = ond_game_find_revision (game);

  for (guint i = 0; i < game->items->len; i++)
    add_task (self, game->items->pdata[i], game, revision);
}

/* An item's file name is never a path, so the output cannot leave @folder. */
static GFile *
name_output (const OndCliBatch *batch, const OndCliTask *task, GFile *folder)
{
  const char *extension = batch->get_extension ? batch->get_extension (task, batch->data) : NULL;
  g_autoptr (GString) name = g_string_new (task->item->file_name);
  const gsize n_leading_dots = strspn (name->str, ".");

  if (extension && ond_format_for_file_name (name->str + n_leading_dots))
    g_string_truncate (name, (gsize) (strrchr (name->str, '.') - name->str));

  if (extension && *extension)
    g_string_append_printf (name, ".%s", extension);

  if (task->game)
    g_string_prepend (g_string_prepend_c (name, '/'), ond_item_type_get_id (task->item->type));

  return g_file_resolve_relative_path (folder, name->str);
}

static gboolean
make_folder (GFile *folder, GError **error)
{
  g_autofree char *name = ond_file_dup_name (folder);

  if (g_mkdir_with_parents (g_file_peek_path (folder), 0777) == 0)
    return TRUE;

  g_set_error (error, G_IO_ERROR, (int) g_io_error_from_errno (errno),
               _ ("%s: could not be written: %s"), name, g_strerror (errno));

  return FALSE;
}

/* @owners maps each input and each output so far to its task. */
static gboolean
claim_output (OndCliTask *task, GHashTable *owners, GError **error)
{
  const OndCliTask *owner = g_hash_table_lookup (owners, task->output);
  g_autoptr (GFile) folder = g_file_get_parent (task->output);

  if (owner && owner != task) {
    g_autofree char *name = ond_file_dup_name (task->output);

    g_set_error (error, G_IO_ERROR, G_IO_ERROR_EXISTS,
                 _ ("%s: not written, because the name %s is taken by %s"), task->item->label, name,
                 owner->item->label);
    return FALSE;
  }

  g_hash_table_insert (owners, task->output, task);

  return (!task->game || (ond_cli_refuse_link (folder, error) && make_folder (folder, error))) &&
         ond_cli_refuse_link (task->output, error) &&
         ond_cli_check_output (g_file_peek_path (task->output),
                               task->item->file ? g_file_peek_path (task->item->file) : NULL,
                               error);
}

static void
prepare_tasks (Run *self, GFile *folder)
{
  const guint n_threads =
    self->batch->n_threads > 0 ? self->batch->n_threads : g_get_num_processors ();
  g_autoptr (GHashTable) owners = g_hash_table_new (g_file_hash, (GEqualFunc) g_file_equal);

  for (guint i = 0; i < self->tasks->len; i++) {
    OndCliTask *task = &g_array_index (self->tasks, OndCliTask, i);

    if (task->item->file)
      g_hash_table_insert (owners, task->item->file, task);
  }

  for (guint i = 0; i < self->tasks->len; i++) {
    OndCliTask *task = &g_array_index (self->tasks, OndCliTask, i);

    task->n_threads = MAX (1, n_threads / self->tasks->len);
    task->output = name_output (self->batch, task, folder);
    claim_output (task, owners, &task->error);
  }
}

static void
run_task (guint index, gpointer data)
{
  const Run *self = data;
  OndCliTask *task = &g_array_index (self->tasks, OndCliTask, index);

  if (!task->error)
    self->batch->run (task, self->batch->data, &task->error);
}

static void
finish_task (guint index, gpointer data)
{
  Run *self = data;
  const OndCliTask *task = &g_array_index (self->tasks, OndCliTask, index);

  ond_cli_progress_finish (&self->progress);
  ond_cli_warn (task->item->label, task->report);

  if (task->error) {
    ond_cli_print_error (task->error);
    self->has_failed = TRUE;
  } else if (task->summary && self->batch->label) {
    g_autofree char *printable = ond_cli_dup_printable (task->summary);

    g_print ("%s\n", printable);
  }

  ond_cli_progress_update ((index + 1.0) / self->tasks->len, &self->progress);
}

/* "convert a.mid b.mid -o out.eau" is a slip, and does not ask for a folder called out.eau. */
static gboolean
names_a_file (const char *output)
{
  const char *dot = strrchr (output, '.');
  OndAudioFormat format;

  return dot && (ond_format_for_file_name (output) || ond_audio_format_parse (dot + 1, &format)) &&
         !g_file_test (output, G_FILE_TEST_IS_DIR);
}

static gboolean
check_usage (const char *const *inputs, const char *output, GError **error)
{
  if (!output || !*output)
    return ond_cli_fail_usage (error, _ ("no output folder was given; add -o FOLDER"));

  if (ond_cli_is_stdio (output) || (inputs[1] && names_a_file (output)))
    return ond_cli_fail_usage (
      error, _ ("a game or several files are written into a folder; give -o its name"));

  if (g_strv_contains (inputs, "-"))
    return ond_cli_fail_usage (error, _ ("standard input has no name to give a file in a folder"));

  return TRUE;
}

gboolean
ond_cli_run_batch (const OndCliBatch *batch,
                   const char *const *inputs,
                   const char *output,
                   GError **error)
{
  g_autoptr (GArray) tasks = g_array_new (FALSE, FALSE, sizeof (OndCliTask));
  g_autoptr (GFile) folder = NULL;
  Run self = { batch, tasks, ond_cli_progress_start (batch->label) };

  g_array_set_clear_func (tasks, clear_task);

  if (!check_usage (inputs, output, error) || !ond_cli_load_bank (error))
    return FALSE;

  for (; *inputs; inputs++)
    add_input (&self, *inputs);

  folder = g_file_new_for_path (output);

  if ((self.has_failed && tasks->len == 0) || !make_folder (folder, error))
    return FALSE;

  prepare_tasks (&self, folder);
  ond_batch_run (tasks->len, batch->n_threads, run_task, finish_task, &self);
  ond_cli_progress_finish (&self.progress);

  return !self.has_failed;
}
