/* ondine-cli render: from any format to WAV, FLAC or Ogg Vorbis. */

#include "cli/ond-cli-progress.h"
#include "cli/ond-cli-render-options.h"
#include "cli/ond-cli.h"

#include <glib/gi18n.h>
#include <signal.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
  GCancellable *cancellable;
  OndCliProgress progress;
} Progress;

static volatile sig_atomic_t caught_signal;

static void
progress_cb (double fraction, gpointer data)
{
  Progress *state = data;

  if (caught_signal)
    g_cancellable_cancel (state->cancellable);

  ond_cli_progress_update (fraction, &state->progress);
}

static void
signal_handler (int number)
{
  caught_signal = number;
}

/* A second signal is not caught, in case the work is stuck on a pipe. */
static void
catch_interruptions (void)
{
  static const int numbers[] = { SIGINT, SIGTERM, SIGHUP };

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++) {
    const struct sigaction action = { .sa_handler = signal_handler,
                                      .sa_flags = (int) SA_RESETHAND };
    struct sigaction old;

    if (sigaction (numbers[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
      sigaction (numbers[i], &action, NULL);
  }
}

static gboolean
write_audio (const OndContent *content,
             const OndRenderRequest *request,
             OndReport *report,
             OndAudioResult *result,
             GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Progress state = { cancellable,
                     ond_cli_progress_start (request->quiet ? NULL : _ ("Rendering…")) };
  const OndExportObserver observer = { cancellable, progress_cb, &state, report };
  gboolean ok;

  if (ond_cli_is_stdio (request->output)) {
    ok = ond_audio_export_to_fd (content, &request->options, STDOUT_FILENO, _ ("standard output"),
                                 &observer, result, error);
  } else {
    g_autoptr (GFile) file = g_file_new_for_path (request->output);

    catch_interruptions ();
    ok = ond_audio_export (content, &request->options, file, &observer, result, error);
  }

  ond_cli_progress_finish (&state.progress);

  /* The temporary files are gone, so die by the signal, for the shell to see. */
  if (caught_signal)
    raise (caught_signal);

  return ok;
}

/* Standard output has other names than "-", such as /dev/stdout. */
static gboolean
is_standard_output (const char *path)
{
  struct stat file;
  struct stat stream;

  return ond_cli_is_stdio (path) ||
         (stat (path, &file) == 0 && fstat (STDOUT_FILENO, &stream) == 0 &&
          file.st_dev == stream.st_dev && file.st_ino == stream.st_ino);
}

static void
print_result (const OndRenderRequest *request, const OndAudioResult *result, OndReport *report)
{
  const char *output = request->output;
  g_autofree char *name =
    ond_cli_is_stdio (output) ? g_strdup (_ ("standard output")) : g_filename_display_name (output);
  g_autofree char *printable = ond_cli_dup_printable (name);
  g_autofree char *length = ond_time_format (result->length);
  g_autofree char *peak = ond_level_format (result->peak.level);
  const guint64 n_over = result->peak.n_over;

  if (n_over > 0 && ond_encoding_clips (&request->options.encoding))
    ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                    ngettext ("%lu sample clips, with a peak of %s; --normalize avoids that",
                              "%lu samples clip, with a peak of %s; --normalize avoids that",
                              n_over),
                    (gulong) n_over, peak);

  ond_cli_warn (name, report);

  if (request->quiet || is_standard_output (output))
    return;

  if (request->options.stems)
    g_print (
      ngettext ("%s: %u stem of %s, peak %s\n", "%s: %u stems of %s, peak %s\n", result->n_files),
      printable, result->n_files, length, peak);
  else
    g_print (_ ("%s: %s, peak %s\n"), printable, length, peak);
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  g_autoptr (OndContent) content = NULL;
  OndRenderRequest request;
  OndAudioResult result;

  if (!ond_cli_render_request_parse (&request, error))
    return FALSE;

  if (!request.options.stems && ond_cli_replaces_input (request.output, inputs[0]))
    return ond_cli_fail_usage (error,
                               _ ("the audio would replace the input; give -o another name"));

  content = ond_cli_load_and_warn (inputs[0], NULL, error);

  if (!content)
    return FALSE;

  if (!ond_cli_render_request_fit (&request, content, error) ||
      !write_audio (content, &request, report, &result, error)) {
    if ((*error)->domain == OND_ERROR)
      g_prefix_error (error, "%s: ", name);

    return FALSE;
  }

  print_result (&request, &result, report);

  return TRUE;
}

const OndCommand ond_command_render = {
  .name = "render",
  .synopsis = N_ ("IN -o OUT"),
  .summary = N_ ("Write a song as WAV, FLAC or Ogg Vorbis"),
  .options = ond_cli_render_entries,
  .run = run,
};
