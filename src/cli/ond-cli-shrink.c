/* ondine-cli shrink: the smallest file with the same sound. */

#include "cli/ond-cli-batch.h"
#include "convert/shrink/ond-shrink.h"

#include <glib/gi18n.h>

static char *output;
static gboolean drops_silent_channels;
static gboolean fits_to_notes;
static OndShrinkSteps kept_steps;
static OndShrinkSteps lossy_steps;

/* Adds to @steps those that @list names, separated by commas, among the steps that have @cost. */
static gboolean
parse_steps (const char *option,
             const char *list,
             OndShrinkCost cost,
             OndShrinkSteps *steps,
             GError **error)
{
  g_auto (GStrv) words = g_strsplit (*list ? list : ",", ",", -1);

  for (guint i = 0; words[i]; i++) {
    g_autoptr (GString) choices = g_string_new ("all");
    OndShrinkSteps named = 0;

    for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
      const OndShrinkStepInfo *info = ond_shrink_step_get_info (step);

      if (info->cost != cost)
        continue;

      g_string_append_printf (choices, ", %s", info->id);

      if (g_str_equal (words[i], info->id) || g_str_equal (words[i], "all"))
        named |= OND_SHRINK_BIT (step);
    }

    if (named == 0)
      return ond_cli_fail_usage (error, _ ("%s takes any of %s, not “%s”"), option, choices->str,
                                 words[i]);

    *steps |= named;
  }

  return TRUE;
}

static gboolean
parse_keep (const char *option, const char *value, gpointer data, GError **error)
{
  return parse_steps (option, value, OND_SHRINK_COSTS_EDITING, &kept_steps, error);
}

static gboolean
parse_lossy (const char *option, const char *value, gpointer data, GError **error)
{
  return parse_steps (option, value, OND_SHRINK_COSTS_SOUND, &lossy_steps, error);
}

static const GOptionEntry options[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("Write to this file, or into this folder"), N_ ("FILE") },
  { "keep", 0, 0, G_OPTION_ARG_CALLBACK, parse_keep, N_ ("Keep any of: names, drums, lengths, all"),
    N_ ("LIST") },
  { "drop-silent-channels", 0, 0, G_OPTION_ARG_NONE, &drops_silent_channels,
    N_ ("Drop the channels without notes, which a game may play live"), NULL },
  { "fit-to-notes", 0, 0, G_OPTION_ARG_NONE, &fits_to_notes,
    N_ ("Drop the velocity curves and wheel ranges that only a game could use"), NULL },
  { "lossy", 0, 0, G_OPTION_ARG_CALLBACK, parse_lossy,
    N_ ("Also thin out any of: wheel, notes, harmonics, points, levels, tails, all"), N_ ("LIST") },
  { NULL },
};

static OndShrinkSteps
get_steps (void)
{
  return (OND_SHRINK_DEFAULT_STEPS & ~kept_steps) | lossy_steps |
         (drops_silent_channels ? OND_SHRINK_BIT (OND_SHRINK_SILENT_CHANNELS) : 0) |
         (fits_to_notes ? OND_SHRINK_BIT (OND_SHRINK_FIT) : 0);
}

static char *
dup_option (OndShrinkStep step)
{
  if (ond_shrink_step_get_info (step)->cost == OND_SHRINK_COSTS_SOUND)
    return g_strconcat ("--lossy ", ond_shrink_step_get_info (step)->id, NULL);

  return g_strdup (step == OND_SHRINK_FIT ? "--fit-to-notes" : "--drop-silent-channels");
}

/* What shrinking one file or many has saved, and what the other steps would. */
typedef struct {
  OndShrinkSizes sizes;
  gsize offers[OND_N_SHRINK_STEPS];
} Totals;

static void
add_to_totals (Totals *self, const OndShrinkSizes *sizes, const OndOriginal *result)
{
  static GMutex mutex;

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    const gboolean is_offered = !((get_steps () | kept_steps) & OND_SHRINK_BIT (step));
    const gsize offer =
      is_offered ? ond_shrink_estimate (result, get_steps (), step, NULL, NULL) : 0;

    g_mutex_lock (&mutex);
    self->offers[step] += offer;
    self->sizes.saved[step] += sizes->saved[step];
    g_mutex_unlock (&mutex);
  }

  g_mutex_lock (&mutex);
  self->sizes.before += sizes->before;
  self->sizes.after += sizes->after;
  g_mutex_unlock (&mutex);
}

static char *
format_sizes (const char *name, const OndShrinkSizes *sizes)
{
  return g_strdup_printf (_ ("%s: %zu → %zu bytes in the ROM"), name, sizes->before, sizes->after);
}

/* The list goes to standard error if the file goes to standard output. */
static void
print_totals (const char *name, const Totals *totals)
{
  g_autofree char *line = format_sizes (name, &totals->sizes);
  g_autofree char *printable = ond_cli_dup_printable (line);
  g_autoptr (GString) saved = g_string_new (NULL);
  g_autoptr (GString) offers = g_string_new (NULL);

  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    const char *title = _ (ond_shrink_step_get_info (step)->title);
    g_autofree char *option = dup_option (step);

    if (totals->sizes.saved[step] > 0)
      g_string_append_printf (saved, "%8zu  %s\n", totals->sizes.saved[step], title);

    if (totals->offers[step] > 0)
      g_string_append_printf (offers, "%8zu  %s (%s)\n", totals->offers[step], title, option);
  }

  if (offers->len > 0)
    g_string_append_printf (saved, "%s\n%s", _ ("Could also go:"), offers->str);

  (ond_cli_is_stdio (output) ? g_printerr : g_print) ("%s\n%s", printable, saved->str);
}

/* Whether a step that needs the user's consent has changed anything. */
static gboolean
loses_sound (const OndShrinkSizes *sizes)
{
  for (OndShrinkStep step = 0; step < OND_N_SHRINK_STEPS; step++) {
    if (sizes->saved[step] > 0 && ond_shrink_step_get_info (step)->cost > OND_SHRINK_COSTS_EDITING)
      return TRUE;
  }

  return FALSE;
}

static OndOriginal *
shrink_file (const OndOriginal *file,
             gboolean replaces_input,
             OndShrinkSizes *sizes,
             OndReport *report,
             GError **error)
{
  const OndSong *song = file->content->song;
  g_autoptr (OndOriginal) result = NULL;

  if (song && ond_cli_get_revision () && ond_cli_get_revision () != song->revision) {
    ond_cli_fail_usage (error, _ ("this is EAU %d; use “convert” to change its revision"),
                        song->revision);
    return NULL;
  }

  if (!ond_shrink_supports (file))
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("The file holds no EAU instruments, and was copied unchanged"));

  result = ond_shrink (file, get_steps (), sizes, NULL, error);

  if (result && replaces_input && loses_sound (sizes) && !ond_cli_allow_loss (error))
    return NULL;

  return g_steal_pointer (&result);
}

static gboolean
shrink_task (OndCliTask *task, gconstpointer totals, GError **error)
{
  const OndGameItem *item = task->item;
  const gboolean replaces_input =
    item->file &&
    ond_cli_replaces_input (g_file_peek_path (task->output), g_file_peek_path (item->file));
  g_autoptr (OndOriginal) file = ond_cli_read_item (item, task->revision, NULL, error);
  g_autoptr (OndOriginal) result = NULL;
  OndShrinkSizes sizes;

  if (!file)
    return FALSE;

  result = shrink_file (file, replaces_input, &sizes, task->report, error);

  if (!result) {
    g_prefix_error (error, "%s: ", item->label);
    return FALSE;
  }

  if ((result != file || !replaces_input) &&
      !ond_file_save_bytes (task->output, result->bytes, error))
    return FALSE;

  task->summary = format_sizes (item->label, &sizes);
  add_to_totals ((Totals *) totals, &sizes, result);

  return TRUE;
}

static gboolean
run_batch (const char *const *inputs, GError **error)
{
  Totals totals = { 0 };
  const OndCliBatch batch = { _ ("Shrinking…"), 0, NULL, shrink_task, &totals };
  const gboolean is_done = ond_cli_run_batch (&batch, inputs, output, error);

  if (totals.sizes.before > 0)
    print_totals (_ ("Total"), &totals);

  return is_done;
}

/* Returns @file, or its compiled form if the output is named as binary EAU. */
static OndOriginal *
match_output_format (const OndOriginal *file, OndReport *report, GError **error)
{
  const OndFormat *format = ond_format_for_file_name (output);
  g_autoptr (GBytes) bytes = NULL;

  if (!format || format == file->format || g_bytes_get_size (file->bytes) == 0)
    return ond_original_ref (file);

  if (format != &ond_format_eau || !ond_shrink_supports (file)) {
    ond_cli_fail_usage (error, _ ("this is %s, and stays so; use “convert” to change its format"),
                        _ (file->format->label));
    return NULL;
  }

  bytes = ond_format_write (format, file->content, file, NULL, report, error);

  return bytes ? ond_original_read (bytes, "", NULL, NULL, error) : NULL;
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) input = NULL;
  g_autoptr (OndOriginal) file = NULL;
  g_autoptr (OndOriginal) result = NULL;
  gboolean replaces_input;
  Totals totals = { 0 };
  OndShrinkSizes sizes;

  if (ond_cli_is_batch (inputs, output))
    return run_batch (inputs, error);

  if (!output || !*output)
    return ond_cli_fail_usage (error, _ ("no output file was given; add -o FILE"));

  if (ond_cli_check_output (output, inputs[0], error))
    input = ond_cli_read (inputs[0], NULL, error);

  if (!input)
    return FALSE;

  replaces_input = ond_cli_replaces_input (output, inputs[0]);
  file = replaces_input ? ond_original_ref (input) : match_output_format (input, report, error);
  result = file ? shrink_file (file, replaces_input, &sizes, report, error) : NULL;
  ond_cli_warn (name, report);

  if (!result) {
    g_prefix_error (error, "%s: ", name);
    return FALSE;
  }

  if (!ond_cli_save_bytes (output, result->bytes, error))
    return FALSE;

  if (ond_shrink_supports (file)) {
    add_to_totals (&totals, &sizes, result);
    print_totals (name, &totals);
  }

  return TRUE;
}

const OndCommand ond_command_shrink = {
  .name = "shrink",
  .synopsis = N_ ("IN… -o OUT"),
  .summary = N_ ("Write the smallest file with the same sound"),
  .options = options,
  .takes_many = TRUE,
  .writes_files = TRUE,
  .run = run,
};
