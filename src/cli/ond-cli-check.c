/* ondine-cli check: lists a song's problems, as text or JSON. */

#include "cli/ond-cli.h"

#include "codecs/eau/ond-eau.h"
#include "edit/problems/ond-problems.h"
#include "export/ond-samples.h"

#include <glib/gi18n.h>
#include <json-glib/json-glib.h>
#include <math.h>
#include <stdio.h>

static gboolean is_sound;
static gboolean as_json;

static const GOptionEntry options[] = {
  { "sound", 0, 0, G_OPTION_ARG_NONE, &is_sound,
    N_ ("Check as a sound, like the files in a folder called “sound”"), NULL },
  { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print JSON"), NULL },
  { NULL },
};

/* The result for one input, which has either problems or an error. */
typedef struct {
  char *name;
  OndReport *reading;
  OndProblems *problems;
  GError *error;
} Result;

static void
clear_result (Result *result)
{
  g_free (result->name);
  ond_report_free (result->reading);
  g_clear_pointer (&result->problems, ond_problems_unref);
  g_clear_error (&result->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Result, clear_result)

static Result
check_input (const char *path)
{
  Result result = { .name = ond_cli_dup_input_name (path) };
  g_autoptr (GFile) file = ond_cli_is_stdio (path) ? NULL : g_file_new_for_path (path);
  g_autoptr (OndReport) report = ond_report_new ();
  const OndFormat *format = NULL;
  g_autoptr (OndContent) content = ond_cli_load (path, &format, report, &result.error);
  const OndCheckOptions check = {
    .is_sound = is_sound || ond_file_is_in_sound_folder (file),
    .read_report = format == &ond_format_eau ? report : NULL,
  };
  g_autoptr (OndProblems) static_problems = content ? ond_problems_new (content, &check) : NULL;

  result.reading = ond_report_dup_warnings (report);

  if (static_problems)
    result.problems = ond_problems_check_audio (static_problems, NULL, NULL, NULL);

  return result;
}

static gboolean
is_usable (const Result *result)
{
  return result->problems && ond_problems_count (result->problems, OND_SEVERITY_ERROR) == 0;
}

static void
print_problem (const Result *result, const OndProblem *problem)
{
  static const char *const severities[OND_N_SEVERITIES] = { N_ ("error"), N_ ("warning"),
                                                            N_ ("notice") };
  g_autofree char *place =
    ond_problem_dup_place (problem, ond_problems_get_content (result->problems));
  g_autofree char *line =
    g_strdup_printf ("%s: %s: %s%s%s [%s]", result->name, _ (severities[problem->severity]), place,
                     *place ? ": " : "", problem->message, ond_problem_get_id (problem));
  g_autofree char *printable = ond_cli_dup_printable (line);

  g_printerr ("%s\n", printable);
}

static void
print_summary (const Result *result)
{
  const guint count = ond_problems_count_all (result->problems);
  const guint n_listed = ond_problems_get_length (result->problems);
  g_autofree char *name = ond_cli_dup_printable (result->name);
  g_autofree char *level = NULL;
  float peak;

  g_print ("%s: ", name);
  g_print (count > 0 ? ngettext ("%u problem", "%u problems", count) : _ ("no problems"), count);

  if (n_listed < count)
    g_print (_ (" (%u listed)"), n_listed);

  if (ond_problems_get_peak (result->problems, &peak)) {
    level = ond_level_format (peak);
    g_print (_ (", peak %s"), level);
  }

  g_print ("\n");
}

static void
print_text (const Result *result)
{
  if (result->error) {
    g_autofree char *message = ond_cli_dup_printable (result->error->message);

    g_printerr ("ondine-cli: %s\n", message);
    return;
  }

  ond_cli_warn (result->name, result->reading);

  for (guint i = 0; i < ond_problems_get_length (result->problems); i++)
    print_problem (result, ond_problems_get (result->problems, i));

  print_summary (result);
}

static void
add_string (JsonBuilder *json, const char *member, const char *text)
{
  json_builder_set_member_name (json, member);
  text ? json_builder_add_string_value (json, text) : json_builder_add_null_value (json);
}

/* A negative @number becomes null. */
static void
add_number (JsonBuilder *json, const char *member, gint64 number)
{
  json_builder_set_member_name (json, member);
  number >= 0 ? json_builder_add_int_value (json, number) : json_builder_add_null_value (json);
}

static void
begin_array (JsonBuilder *json, const char *member)
{
  json_builder_set_member_name (json, member);
  json_builder_begin_array (json);
}

static void
describe_problem (JsonBuilder *json, const OndProblem *problem)
{
  const OndProblemPlace *place = &problem->place;

  json_builder_begin_object (json);
  add_string (json, "id", ond_problem_get_id (problem));
  add_string (json, "severity", ond_severity_get_id (problem->severity));
  add_string (json, "message", problem->message);
  begin_array (json, "drums");

  for (guint i = 0; i < place->path.depth; i++) {
    json_builder_begin_object (json);
    add_number (json, "channel", place->path.steps[i].channel);
    add_number (json, "note", place->path.steps[i].key);
    json_builder_end_object (json);
  }

  json_builder_end_array (json);
  add_number (json, "channel", place->channel);
  add_number (json, "note", place->key);
  add_number (json, "stage", place->stage);
  add_number (json, "time_ms", place->time >= 0 ? ond_time_to_ms (place->time) : -1);
  add_string (json, "fix", ond_problem_get_fix_label (problem));
  json_builder_end_object (json);
}

static void
describe_peak (JsonBuilder *json, const OndProblems *problems)
{
  float peak;

  json_builder_set_member_name (json, "peak");

  if (problems && ond_problems_get_peak (problems, &peak) && isfinite (peak))
    json_builder_add_double_value (json, peak);
  else
    json_builder_add_null_value (json);
}

static void
describe_result (JsonBuilder *json, const Result *result)
{
  const OndProblems *problems = result->problems;

  json_builder_begin_object (json);
  add_string (json, "file", result->name);
  json_builder_set_member_name (json, "usable");
  json_builder_add_boolean_value (json, is_usable (result));
  add_string (json, "error", result->error ? result->error->message : NULL);
  json_builder_set_member_name (json, "sound");
  json_builder_add_boolean_value (json, problems && ond_problems_is_sound (problems));
  describe_peak (json, problems);
  add_number (json, "problem_count", problems ? ond_problems_count_all (problems) : 0);
  begin_array (json, "problems");

  for (guint i = 0; problems && i < ond_problems_get_length (problems); i++)
    describe_problem (json, ond_problems_get (problems, i));

  json_builder_end_array (json);
  begin_array (json, "reading");

  for (guint i = 0; i < ond_report_get_length (result->reading); i++) {
    g_autofree char *entry = ond_report_entry_format (ond_report_get (result->reading, i));

    json_builder_add_string_value (json, entry);
  }

  json_builder_end_array (json);
  json_builder_end_object (json);
}

static void
print_json (JsonBuilder *json)
{
  g_autoptr (JsonNode) root = json_builder_get_root (json);
  g_autofree char *text = json_to_string (root, TRUE);

  /* Not g_print(), which would convert it: JSON is UTF-8 in every locale. */
  puts (text);
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (JsonBuilder) json = json_builder_new ();
  gboolean are_usable = TRUE;

  json_builder_begin_array (json);

  for (; *inputs; inputs++) {
    g_auto (Result) result = check_input (*inputs);

    are_usable &= is_usable (&result);

    if (as_json)
      describe_result (json, &result);
    else
      print_text (&result);
  }

  json_builder_end_array (json);

  if (as_json)
    print_json (json);

  return are_usable;
}

const OndCommand ond_command_check = {
  .name = "check",
  .synopsis = N_ ("IN…"),
  .summary = N_ ("Find clipping, silent notes and whatever Egg would refuse"),
  .options = options,
  .takes_many = TRUE,
  .run = run,
};
