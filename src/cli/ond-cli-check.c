/* ondine-cli check: lists the problems of songs and games, as text or JSON. */

#include "cli/ond-cli.h"

#include "edit/problems/ond-problems.h"
#include "export/ond-samples.h"
#include "game/ond-batch.h"
#include "game/ond-build-rules.h"
#include "game/ond-conventions.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is_sound;
static gboolean as_json;

static const GOptionEntry options[] = {
  { "sound", 0, 0, G_OPTION_ARG_NONE, &is_sound,
    N_ ("Check as a sound, like the files in a folder called “sound”"), NULL },
  { "json", 0, 0, G_OPTION_ARG_NONE, &as_json, N_ ("Print JSON"), NULL },
  { NULL },
};

/* The result for a file, or for a game as a whole. Each pointer but the name may be %NULL. */
typedef struct {
  char *name;
  OndReport *reading;
  OndProblems *problems;
  GPtrArray *build_problems; /* Of OndBuildProblem. */
  GError *error;
  const OndGame *game; /* These two are only for a game as a whole. */
  guint n_unusable_items;
} Result;

typedef struct {
  JsonBuilder *json;
  gboolean are_usable;
  /* The game that is being checked, or that holds the last file. It may be %NULL. */
  OndGame *game;
  OndRevision revision;
  Result *item_results;
  guint n_unusable_items;
} Check;

static void
clear_result (Result *result)
{
  g_free (result->name);
  g_clear_pointer (&result->reading, ond_report_free);
  g_clear_pointer (&result->problems, ond_problems_unref);
  g_clear_pointer (&result->build_problems, g_ptr_array_unref);
  g_clear_error (&result->error);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Result, clear_result)

static guint
count_build_problems (const Result *result)
{
  return result->build_problems ? result->build_problems->len : 0;
}

static guint
count_problems (const Result *result)
{
  return count_build_problems (result) +
         (result->problems ? ond_problems_count_all (result->problems) : 0);
}

static gboolean
is_usable (const Result *result)
{
  return !result->error && result->n_unusable_items == 0 &&
         !(result->build_problems && ond_build_problems_get_error (result->build_problems)) &&
         !(result->problems && ond_problems_count (result->problems, OND_SEVERITY_ERROR) > 0);
}

static void
print_problem (const char *name,
               OndSeverity severity,
               const char *place,
               const char *message,
               const char *id)
{
  static const char *const severities[OND_N_SEVERITIES] = { N_ ("error"), N_ ("warning"),
                                                            N_ ("notice") };
  g_autofree char *line = g_strdup_printf ("%s: %s: %s%s%s [%s]", name, _ (severities[severity]),
                                           place, *place ? ": " : "", message, id);
  g_autofree char *printable = ond_cli_dup_printable (line);

  g_printerr ("%s\n", printable);
}

static void
print_summary (const Result *result)
{
  const guint count = count_problems (result);
  const guint n_listed = count_build_problems (result) +
                         (result->problems ? ond_problems_get_length (result->problems) : 0);
  g_autofree char *name = ond_cli_dup_printable (result->name);
  g_autofree char *level = NULL;
  float peak;

  g_print ("%s: ", name);

  if (result->game) {
    g_print (_ ("songs and sounds: %u, with errors: %u, other problems: %u"),
             result->game->items->len, result->n_unusable_items, count);
  } else {
    g_print (count > 0 ? ngettext ("%u problem", "%u problems", count) : _ ("no problems"), count);
  }

  if (n_listed < count)
    g_print (_ (" (%u listed)"), n_listed);

  if (result->problems && ond_problems_get_peak (result->problems, &peak)) {
    level = ond_level_format (peak);
    g_print (_ (", peak %s"), level);
  }

  g_print ("\n");
}

static void
print_text (const Result *result)
{
  if (result->error)
    ond_cli_print_error (result->error);
  else if (result->reading)
    ond_cli_warn (result->name, result->reading);

  for (guint i = 0; i < count_build_problems (result); i++) {
    const OndBuildProblem *problem = result->build_problems->pdata[i];

    print_problem (problem->place ? problem->place : result->name, problem->severity, "",
                   problem->message, ond_build_problem_get_id (problem));
  }

  for (guint i = 0; result->problems && i < ond_problems_get_length (result->problems); i++) {
    const OndProblem *problem = ond_problems_get (result->problems, i);
    g_autofree char *place =
      ond_problem_dup_place (problem, ond_problems_get_content (result->problems));

    print_problem (result->name, problem->severity, place, problem->message,
                   ond_problem_get_id (problem));
  }

  if (!result->error)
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

/* Leaves the object open. */
static void
begin_problem (JsonBuilder *json, const char *id, const OndProblem *problem)
{
  const OndProblemPlace *place = &problem->place;

  json_builder_begin_object (json);
  add_string (json, "id", id);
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
}

/* These have the members of any other problem, and a source too. */
static void
describe_build_problem (JsonBuilder *json, const OndBuildProblem *problem)
{
  const OndProblem placeless = {
    .severity = problem->severity,
    .place = { .channel = -1, .key = -1, .stage = -1, .time = -1 },
    .message = problem->message,
  };

  begin_problem (json, ond_build_problem_get_id (problem), &placeless);
  add_string (json, "source", problem->place);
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
  add_number (json, "problem_count", count_problems (result));
  begin_array (json, "problems");

  for (guint i = 0; i < count_build_problems (result); i++)
    describe_build_problem (json, result->build_problems->pdata[i]);

  for (guint i = 0; problems && i < ond_problems_get_length (problems); i++) {
    const OndProblem *problem = ond_problems_get (problems, i);

    begin_problem (json, ond_problem_get_id (problem), problem);
    json_builder_end_object (json);
  }

  json_builder_end_array (json);
  begin_array (json, "reading");

  for (guint i = 0; result->reading && i < ond_report_get_length (result->reading); i++) {
    g_autofree char *entry = ond_report_entry_format (ond_report_get (result->reading, i));

    json_builder_add_string_value (json, entry);
  }

  json_builder_end_array (json);
  json_builder_end_object (json);
}

static void
add_result (Check *self, const Result *result)
{
  self->are_usable &= is_usable (result);

  if (as_json)
    describe_result (self->json, result);
  else
    print_text (result);
}

/* @report is from reading @original. */
static void
check_content (Result *result, const OndOriginal *original, OndReport *report, gboolean as_sound)
{
  g_autoptr (OndContent) content = ond_cli_apply_revision (original, report);
  const OndCheckOptions check = {
    .is_sound = as_sound,
    .needs_notes = g_bytes_get_size (original->bytes) > 0, /* Or it is a placeholder. */
    .read_report = original->format == &ond_format_eau ? report : NULL,
  };
  g_autoptr (OndProblems) static_problems = ond_problems_new (content, &check);

  result->reading = ond_report_dup_warnings (report);
  result->problems = ond_problems_check_audio (static_problems, NULL, NULL, NULL);
}

/* Takes ownership of @game, which may be %NULL. */
static void
set_game (Check *self, OndGame *game)
{
  g_clear_pointer (&self->game, ond_game_unref);
  self->game = game;
  self->revision = game ? ond_game_find_revision (game) : 0;
}

/* @original is %NULL for a file that could not be read, which leaves only its name to check. */
static GPtrArray *
check_against_game (const Check *self,
                    OndItemType type,
                    const char *file_name,
                    const OndOriginal *original)
{
  return original
           ? ond_game_check_file (self->game, type, file_name, original->bytes, self->revision)
           : ond_game_check_name (self->game, type, file_name, NULL, NULL);
}

/* The files of one game usually come in a row, so the game is listed only once for them. */
static GPtrArray *
check_surroundings (Check *self, GFile *file, const OndOriginal *original)
{
  g_autofree char *file_name = g_file_get_basename (file);
  OndItemType type;
  g_autoptr (GFile) data_folder = ond_file_find_data_folder (file, &type);

  if (!data_folder)
    return original ? ond_file_check_neighbors (file, original->bytes) : NULL;

  if (!self->game || !self->game->data_folder ||
      !g_file_equal (data_folder, self->game->data_folder))
    set_game (self, ond_game_open_around (file, NULL));

  return self->game ? check_against_game (self, type, file_name, original) : NULL;
}

static void
check_file (Check *self, const char *path)
{
  g_auto (Result) result = { .name = ond_cli_dup_input_name (path) };
  g_autoptr (GFile) file = ond_cli_is_stdio (path) ? NULL : g_file_new_for_path (path);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) original = ond_cli_read (path, report, &result.error);

  if (original)
    check_content (&result, original, report, is_sound || ond_file_is_in_sound_folder (file));

  if (file && g_file_query_exists (file, NULL))
    result.build_problems = check_surroundings (self, file, original);

  add_result (self, &result);
}

static void
check_item (guint index, gpointer data)
{
  const Check *self = data;
  const OndGameItem *item = self->game->items->pdata[index];
  Result *result = &self->item_results[index];
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (OndOriginal) original =
    ond_cli_read_item (item, self->revision, report, &result->error);

  result->name = g_strdup (item->label);
  result->build_problems = check_against_game (self, item->type, item->file_name, original);

  if (original)
    check_content (result, original, report, item->type == OND_ITEM_SOUND);
}

static void
finish_item (guint index, gpointer data)
{
  Check *self = data;

  self->n_unusable_items += is_usable (&self->item_results[index]) ? 0 : 1;
  add_result (self, &self->item_results[index]);
  clear_result (&self->item_results[index]);
}

static void
check_game (Check *self, const char *path)
{
  g_auto (Result) result = { .name = ond_cli_dup_input_name (path) };
  g_autoptr (GPtrArray) references = NULL;

  set_game (self, ond_cli_open_game (path, &result.error));

  if (self->game) {
    self->n_unusable_items = 0;
    self->item_results = g_new0 (Result, self->game->items->len);
    ond_batch_run (self->game->items->len, 0, check_item, finish_item, self);
    g_clear_pointer (&self->item_results, g_free);

    references = ond_game_find_references (self->game, NULL);
    result.build_problems = ond_game_check (self->game, references);
    result.game = self->game;
    result.n_unusable_items = self->n_unusable_items;
  }

  add_result (self, &result);
}

static gboolean
run (const char *const *inputs, GError **error)
{
  g_autoptr (JsonBuilder) json = json_builder_new ();
  g_autoptr (JsonNode) root = NULL;
  Check self = { json, .are_usable = TRUE };

  json_builder_begin_array (json);

  for (; *inputs; inputs++)
    (ond_cli_is_game (*inputs) ? check_game : check_file) (&self, *inputs);

  set_game (&self, NULL);
  root = json_builder_get_root (json_builder_end_array (json));

  if (as_json)
    ond_cli_print_json (root);

  return self.are_usable;
}

const OndCommand ond_command_check = {
  .name = "check",
  .synopsis = N_ ("IN…"),
  .summary = N_ ("Find clipping, silent notes and whatever Egg would refuse"),
  .options = options,
  .takes_many = TRUE,
  .run = run,
};
