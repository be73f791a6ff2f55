/* ondine-cli render: from any format to an audio file. */

#include "cli/ond-cli-batch.h"
#include "export/ond-audio-export.h"
#include "export/ond-stems.h"
#include "game/ond-measurement.h"

#include <glib/gi18n.h>
#include <math.h>
#include <signal.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum {
  MAX_THREADS = 256
};

static char *output;
static char *format_id;
static char *rate_text;
static char *bits_text;
static char *quality_text;
static char *loops_text;
static char *fade_text;
static char *start_text;
static char *end_text;
static char *threads_text;
static gboolean mono;
static gboolean seamless;
static gboolean stems;
static gboolean normalize;
static gboolean quiet;

static const GOptionEntry entries[] = {
  { "output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
    N_ ("Write to this file, or into this folder"), N_ ("FILE") },
  { "to", 0, 0, G_OPTION_ARG_STRING, &format_id, N_ ("The format to write, whatever the extension"),
    "wav|flac|ogg|opus|mp3" },
  { "rate", 0, 0, G_OPTION_ARG_STRING, &rate_text,
    N_ ("The sample rate (default: 44100, or 48000 for Opus)"), N_ ("HZ") },
  { "mono", 0, 0, G_OPTION_ARG_NONE, &mono, N_ ("Write one channel, ignoring every pan") },
  { "bits", 0, 0, G_OPTION_ARG_STRING, &bits_text,
    N_ ("The depth of WAV or FLAC (default: 16); float is never clipped"), "16|24|float" },
  { "quality", 0, 0, G_OPTION_ARG_STRING, &quality_text,
    N_ ("The quality of Ogg Vorbis, Opus or MP3 (default: 6)"), "0..10" },
  { "start", 0, 0, G_OPTION_ARG_STRING, &start_text, N_ ("Start here, in seconds or as 1:23.4"),
    N_ ("TIME") },
  { "end", 0, 0, G_OPTION_ARG_STRING, &end_text, N_ ("End here, and let the tails ring out"),
    N_ ("TIME") },
  { "loops", 0, 0, G_OPTION_ARG_STRING, &loops_text,
    N_ ("Play the loop this many times in all (default: 1)"), N_ ("N") },
  { "fade", 0, 0, G_OPTION_ARG_STRING, &fade_text,
    N_ ("Then go on looping for this long, fading out"), N_ ("TIME") },
  { "seamless", 0, 0, G_OPTION_ARG_NONE, &seamless,
    N_ ("Wrap the tails around to the loop point, and store the loop in the file") },
  { "stems", 0, 0, G_OPTION_ARG_NONE, &stems,
    N_ ("Write a file for each channel, named like OUT-03-Bass.wav") },
  { "normalize", 0, 0, G_OPTION_ARG_NONE, &normalize, N_ ("Bring the peak to −1 dB") },
  { "threads", 0, 0, G_OPTION_ARG_STRING, &threads_text,
    N_ ("Use this many threads (default: one for each processor)"), N_ ("N") },
  { "quiet", 'q', 0, G_OPTION_ARG_NONE, &quiet, N_ ("Print only warnings and errors") },
  { NULL },
};

/* Each of these leaves its result alone if the option was not given. */
static gboolean
parse_count (const char *option,
             const char *text,
             guint min,
             guint max,
             guint *count,
             GError **error)
{
  guint64 number = *count;

  if (text && !g_ascii_string_to_unsigned (text, 10, min, max, &number, NULL))
    return ond_cli_fail_usage (error, _ ("%s takes a whole number from %u to %u, not “%s”"), option,
                               min, max, text);

  *count = (guint) number;

  return TRUE;
}

static gboolean
parse_time (const char *option, const char *text, OndTime max, OndTime *time, GError **error)
{
  g_autofree char *limit = ond_time_format (max);
  g_auto (GStrv) parts = NULL;
  double seconds = 0;

  if (!text)
    return TRUE;

  parts = g_strsplit (text, ":", -1);

  for (guint i = 0; parts[i]; i++)
    seconds = seconds * 60 + g_ascii_strtod (parts[i], NULL);

  if (!g_regex_match_simple ("^([0-9]+:){0,2}([0-9]+\\.?|[0-9]*\\.[0-9]+)\\z", text, 0, 0) ||
      seconds > ond_time_to_seconds (max))
    return ond_cli_fail_usage (error, _ ("%s takes seconds or a time up to %s, not “%s”"), option,
                               limit, text);

  *time = llround (seconds * OND_SECOND);

  return TRUE;
}

/* A @name without an extension, such as "-" or "/dev/null", means WAV. */
static gboolean
parse_format (const char *name, OndAudioFormat *format, GError **error)
{
  g_autofree char *base = g_path_get_basename (name);
  const char *dot = strrchr (base, '.');

  if (format_id && !ond_audio_format_parse (format_id, format))
    return ond_cli_fail_usage (error, _ ("--to takes wav, flac, ogg, opus or mp3, not “%s”"),
                               format_id);

  if (!format_id && dot && !ond_audio_format_parse (dot + 1, format))
    return ond_cli_fail_usage (
      error,
      _ (
        "the name “%s” does not end in .wav, .flac, .ogg, .opus or .mp3; add --to, or use “convert”"),
      output);

  return TRUE;
}

static gboolean
parse_depth (OndEncoding *encoding, GError **error)
{
  if (bits_text && !ond_depth_parse (bits_text, &encoding->depth))
    return ond_cli_fail_usage (error, _ ("--bits takes 16, 24 or float, not “%s”"), bits_text);

  if (encoding->format == OND_AUDIO_FLAC && encoding->depth == OND_DEPTH_FLOAT)
    return ond_cli_fail_usage (error, _ ("FLAC cannot hold float samples; use --bits 24, or WAV"));

  return TRUE;
}

static gboolean
parse_rate (OndEncoding *encoding, GError **error)
{
  g_autoptr (GError) cause = NULL;

  encoding->rate = ond_audio_format_fit_rate (encoding->format, encoding->rate);

  return parse_count ("--rate", rate_text, OND_AUDIO_MIN_RATE, OND_AUDIO_MAX_RATE, &encoding->rate,
                      error) &&
         (ond_encoding_check (encoding, &cause) ||
          ond_cli_fail_usage (error, "%s", cause->message));
}

static gboolean
check_combinations (const char *name, const OndAudioOptions *options, GError **error)
{
  if (end_text && options->range.end <= options->range.start)
    return ond_cli_fail_usage (error, _ ("--end must be later than the start"));

  if (seamless && options->range.fade > 0)
    return ond_cli_fail_usage (error, _ ("a seamless loop cannot fade out"));

  if (stems && ond_cli_is_stdio (name))
    return ond_cli_fail_usage (error, _ ("--stems writes several files, so it needs -o FILE"));

  if (ond_cli_is_stdio (name) && isatty (STDOUT_FILENO))
    return ond_cli_fail_usage (error, _ ("audio is not written to a terminal; redirect it"));

  return TRUE;
}

/* @name is that of the output file. */
static gboolean
parse_options (const char *name, OndAudioOptions *options, GError **error)
{
  OndEncoding *encoding = &options->encoding;
  OndRenderRange *range = &options->range;

  if (!name || !*name)
    return ond_cli_fail_usage (error, _ ("no output file was given; add -o FILE"));

  *options = ond_audio_options_get_default ();
  encoding->mono = mono;
  range->seamless = seamless;
  options->stems = stems;
  options->normalize = normalize;

  return parse_format (name, &encoding->format, error) && parse_depth (encoding, error) &&
         parse_rate (encoding, error) &&
         parse_count ("--quality", quality_text, 0, OND_AUDIO_MAX_QUALITY, &encoding->quality,
                      error) &&
         parse_count ("--loops", loops_text, 1, OND_RENDER_RANGE_MAX_LOOPS, &range->n_loops,
                      error) &&
         parse_count ("--threads", threads_text, 1, MAX_THREADS, &options->n_threads, error) &&
         parse_time ("--start", start_text, OND_MAX_SONG_LENGTH, &range->start, error) &&
         parse_time ("--end", end_text, OND_MAX_SONG_LENGTH, &range->end, error) &&
         parse_time ("--fade", fade_text, OND_RENDER_RANGE_MAX_FADE_SECONDS * OND_SECOND,
                     &range->fade, error) &&
         check_combinations (name, options, error);
}

static gboolean
fit_range (OndRenderRange *range, const OndContent *content, GError **error)
{
  const OndTime length = ond_content_get_length (content);
  g_autofree char *length_text = ond_time_format (length);

  if (range->start > 0 && range->start >= length) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT, _ ("--start is past the end, which is at %s"),
                 length_text);
    return FALSE;
  }

  if (range->start > 0 && !end_text)
    range->end = length;

  return TRUE;
}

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
             const OndAudioOptions *options,
             OndReport *report,
             OndAudioResult *result,
             GError **error)
{
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  Progress state = { cancellable, ond_cli_progress_start (quiet ? NULL : _ ("Rendering…")) };
  const OndExportObserver observer = { cancellable, progress_cb, &state, report };
  gboolean ok;

  if (ond_cli_is_stdio (output)) {
    ok = ond_audio_export_to_fd (content, options, STDOUT_FILENO, _ ("standard output"), &observer,
                                 result, error);
  } else {
    g_autoptr (GFile) file = g_file_new_for_path (output);

    catch_interruptions ();
    ok = ond_audio_export (content, options, file, &observer, result, error);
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

/* Returns the line about the file called @name, and adds any clipping to @report. */
static char *
summarize (const char *name,
           const OndAudioOptions *options,
           const OndAudioResult *result,
           OndReport *report)
{
  g_autofree char *length = ond_time_format (result->length);
  g_autofree char *peak = ond_level_format (result->peak.level);
  const guint64 n_over = result->peak.n_over;

  if (n_over > 0 && ond_encoding_clips (&options->encoding))
    ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                    ngettext ("%lu sample clips, with a peak of %s; --normalize avoids that",
                              "%lu samples clip, with a peak of %s; --normalize avoids that",
                              n_over),
                    (gulong) n_over, peak);

  if (options->stems)
    return g_strchomp (g_strdup_printf (
      ngettext ("%s: %u stem of %s, peak %s\n", "%s: %u stems of %s, peak %s\n", result->n_files),
      name, result->n_files, length, peak));

  return g_strchomp (g_strdup_printf (_ ("%s: %s, peak %s\n"), name, length, peak));
}

static void
print_result (const OndAudioOptions *options, const OndAudioResult *result, OndReport *report)
{
  g_autofree char *name =
    ond_cli_is_stdio (output) ? g_strdup (_ ("standard output")) : g_filename_display_name (output);
  g_autofree char *summary = summarize (name, options, result, report);
  g_autofree char *printable = ond_cli_dup_printable (summary);

  ond_cli_warn (name, report);

  if (!quiet && !is_standard_output (output))
    g_print ("%s\n", printable);
}

static const char *
get_extension (const OndCliTask *task, gconstpointer data)
{
  return ond_audio_format_get_id (((const OndAudioOptions *) data)->encoding.format);
}

/* A game plays a sound once, in mono, and cuts it off at its end. */
static void
play_as_sound (OndAudioOptions *options, const OndContent *content)
{
  const OndTime length = ond_content_get_sound_length (content);

  options->encoding.mono = TRUE;
  options->range = (OndRenderRange){ .n_loops = 1, .cuts_tails = TRUE };

  if (length + OND_MILLISECOND <= ond_content_get_length (content))
    options->range.end = length;
}

static gboolean
check_outputs (GFile *file, const OndContent *content, gboolean is_batch, GError **error)
{
  g_autoptr (GArray) targets = ond_stems_list_targets (content, file, stems);

  for (guint i = 0; i < targets->len; i++) {
    GFile *target = g_array_index (targets, OndStem, i).file;

    if ((is_batch && !ond_cli_refuse_link (target, error)) ||
        !ond_cli_check_output (g_file_peek_path (target), NULL, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean
render_task (OndCliTask *task, gconstpointer data, GError **error)
{
  g_autoptr (OndReport) reading = ond_report_new ();
  g_autoptr (OndOriginal) original = ond_cli_read_item (task->item, task->revision, reading, error);
  g_autoptr (OndContent) content = original ? ond_cli_apply_revision (original, reading) : NULL;
  g_autoptr (OndReport) warnings = ond_report_dup_warnings (reading);
  g_autofree char *name = ond_file_dup_name (task->output);
  const OndExportObserver observer = { .report = task->report };
  OndAudioOptions options = *(const OndAudioOptions *) data;
  OndAudioResult result;

  if (!content)
    return FALSE;

  ond_report_merge (task->report, warnings);
  options.n_threads = task->n_threads;

  if (task->game && task->item->type == OND_ITEM_SOUND)
    play_as_sound (&options, content);

  if (!check_outputs (task->output, content, TRUE, error) ||
      !fit_range (&options.range, content, error) ||
      !ond_audio_export (content, &options, task->output, &observer, &result, error)) {
    if ((*error)->domain == OND_ERROR)
      g_prefix_error (error, "%s: ", task->item->label);

    return FALSE;
  }

  task->summary = summarize (name, &options, &result, task->report);

  return TRUE;
}

static gboolean
run_batch (const char *const *inputs, GError **error)
{
  OndAudioOptions options;
  OndCliBatch batch = { quiet ? NULL : _ ("Rendering…"), 0, get_extension, render_task, &options };

  /* The name of a folder says nothing about the format. */
  if (!parse_options ("/", &options, error))
    return FALSE;

  batch.n_threads = options.n_threads;

  return ond_cli_run_batch (&batch, inputs, output, error);
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (OndReport) report = ond_report_new ();
  g_autofree char *name = ond_cli_dup_input_name (inputs[0]);
  g_autoptr (OndContent) content = NULL;
  g_autoptr (GFile) file = NULL;
  OndAudioOptions options;
  OndAudioResult result;

  if (ond_cli_is_batch (inputs, output))
    return run_batch (inputs, error);

  if (!parse_options (output, &options, error))
    return FALSE;

  if (!stems && !ond_cli_check_output (output, NULL, error))
    return FALSE;

  content = ond_cli_load_and_warn (inputs[0], NULL, error);
  file = g_file_new_for_path (output);

  if (!content || (stems && !check_outputs (file, content, FALSE, error)))
    return FALSE;

  if (!fit_range (&options.range, content, error) ||
      !write_audio (content, &options, report, &result, error)) {
    if ((*error)->domain == OND_ERROR)
      g_prefix_error (error, "%s: ", name);

    return FALSE;
  }

  print_result (&options, &result, report);

  return TRUE;
}

const OndCommand ond_command_render = {
  .name = "render",
  .synopsis = N_ ("IN… -o OUT"),
  .summary = N_ ("Write a song as WAV, FLAC, Ogg Vorbis, Opus or MP3"),
  .options = entries,
  .takes_many = TRUE,
  .writes_files = TRUE,
  .run = run,
};
