#include "codecs/eau/ond-eau.h"
#include "edit/ond-song-channels.h"
#include "edit/problems/ond-problems-private.h"

#include <glib/gi18n.h>

static void
clear_problem (gpointer data)
{
  OndProblem *problem = data;

  g_free (problem->message);
}

static void
clear_problems (gpointer data)
{
  OndProblems *self = data;

  ond_content_unref (self->content);

  for (OndSeverity i = 0; i < OND_N_SEVERITIES; i++)
    g_array_unref (self->listed[i]);
}

OND_DEFINE_VALUE (OndProblems, ond_problems, clear_problems)

static OndProblems *
new_empty (const OndContent *content, gboolean is_sound)
{
  OndProblems *self = g_atomic_rc_box_new0 (OndProblems);

  self->content = ond_content_ref (content);
  self->is_sound = is_sound;

  for (OndSeverity i = 0; i < OND_N_SEVERITIES; i++) {
    self->listed[i] = g_array_new (FALSE, FALSE, sizeof (OndProblem));
    g_array_set_clear_func (self->listed[i], clear_problem);
  }

  return self;
}

OndProblems *
ond_problems_copy (const OndProblems *self)
{
  OndProblems *copy = new_empty (self->content, self->is_sound);

  copy->needs_notes = self->needs_notes;

  for (guint i = 0; i < ond_problems_get_length (self); i++) {
    const OndProblem *problem = ond_problems_get (self, i);

    ond_problems_add (copy, problem, "%s", problem->message);
  }

  for (OndSeverity i = 0; i < OND_N_SEVERITIES; i++)
    copy->counts[i] = self->counts[i];

  return copy;
}

OndProblemPlace
ond_problem_place_for_song (const OndSongPath *path)
{
  return (OndProblemPlace){
    .path = path ? *path : (OndSongPath){ 0 }, .channel = -1, .key = -1, .stage = -1, .time = -1
  };
}

void
ond_problems_add (OndProblems *self, const OndProblem *problem, const char *format, ...)
{
  OndProblem copy = *problem;
  va_list arguments;

  if (self->counts[copy.severity]++ >= OND_MAX_PROBLEMS)
    return;

  va_start (arguments, format);
  copy.message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  g_array_append_val (self->listed[copy.severity], copy);
}

static void
visit (const OndSong *song, OndSongPath path, OndSongVisitFunc func, gpointer data)
{
  func (song, &path, data);

  if (path.depth++ == OND_MAX_NESTING)
    return;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    const GPtrArray *drums = ond_channel_get_drums (channel);

    for (guint j = 0; drums && j < drums->len; j++) {
      const OndDrum *drum = drums->pdata[j];

      path.steps[path.depth - 1] = (OndSongPathStep){ channel->id, drum->key };

      if (drum == ond_channel_get_drum (channel, drum->key))
        visit (drum->song, path, func, data);
    }
  }
}

void
ond_song_visit_all (const OndSong *top, OndSongVisitFunc func, gpointer data)
{
  visit (top, (OndSongPath){ 0 }, func, data);
}

gboolean
ond_file_is_in_sound_folder (GFile *file)
{
  g_autoptr (GFile) folder = file ? g_file_get_parent (file) : NULL;
  g_autofree char *name = folder ? g_file_get_basename (folder) : NULL;

  return g_strcmp0 (name, "sound") == 0;
}

static void
add_error (OndProblems *self, OndProblemKind kind, const char *format, const char *argument)
{
  const OndProblem problem = { kind, OND_SEVERITY_ERROR, ond_problem_place_for_song (NULL) };

  ond_problems_add (self, &problem, format, argument);
}

/* Catches anything else that the binary writer refuses. */
static void
check_saving (OndProblems *self, const OndSong *song)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = ond_eau_write (song, NULL, NULL, &error);

  if (!bytes)
    add_error (self, OND_PROBLEM_CANNOT_SAVE, _ ("The song cannot be saved as EAU: %s"),
               error->message);
}

/* Egg never plays a bank, and takes an empty file as silence. */
static void
check_binary_file (OndProblems *self, const OndSong *song, const OndReport *read_report)
{
  if (song->revision != OND_REVISION_2 || song->channels->len == 0 || ond_song_is_bank (song))
    return;

  if (ond_song_get_length (song) == 0 && ond_song_count_events (song, OND_LANE_NOTES) == 0 &&
      ond_song_count_events (song, OND_LANE_WHEEL) == 0)
    add_error (self, OND_PROBLEM_NO_EVENTS, "%s",
               _ ("Egg refuses a file without events; saving it again adds one"));

  /* Repeated headers are all that the binary reader ever drops. */
  if (ond_report_count (read_report, OND_REPORT_DROPPED) > 0)
    add_error (
      self, OND_PROBLEM_REPEATED_HEADER, "%s",
      _ ("Egg refuses a file with two headers for one channel; saving it again drops the second"));
}

static void
check_surroundings (OndProblems *self, const OndSong *song, const OndCheckOptions *options)
{
  const OndProblem mismatch = { OND_PROBLEM_WRONG_REVISION, OND_SEVERITY_WARNING,
                                ond_problem_place_for_song (NULL), .has_fix = TRUE,
                                .amount = options->surrounding_revision };

  if (options->build_fault)
    add_error (self, OND_PROBLEM_STOPS_BUILD, "%s", options->build_fault);

  if (options->surrounding_revision && options->surrounding_revision != song->revision)
    ond_problems_add (
      self, &mismatch,
      _ ("This is EAU %d among files that are EAU %d, and a game plays only one revision"),
      song->revision, options->surrounding_revision);
}

OndProblems *
ond_problems_new (const OndContent *content, const OndCheckOptions *options)
{
  const OndSong *song = content->song;
  OndProblems *self =
    new_empty (content, song && (song->end_follows_tail || (options && options->is_sound)));

  self->needs_notes = options && options->needs_notes;

  if (!song) {
    ond_problems_check_aaf_song (self, content->aaf_song);
    return self;
  }

  ond_song_visit_all (song, ond_problems_check_notes, self);
  ond_song_visit_all (song, ond_problems_check_headers, self);

  if (self->counts[OND_SEVERITY_ERROR] == 0)
    check_saving (self, song);

  if (options && options->read_report)
    check_binary_file (self, song, options->read_report);

  if (options)
    check_surroundings (self, song, options);

  return self;
}

const OndContent *
ond_problems_get_content (const OndProblems *self)
{
  return self->content;
}

gboolean
ond_problems_is_sound (const OndProblems *self)
{
  return self->is_sound;
}

guint
ond_problems_get_length (const OndProblems *self)
{
  guint length = 0;

  for (OndSeverity i = 0; i < OND_N_SEVERITIES; i++)
    length += self->listed[i]->len;

  return length;
}

const OndProblem *
ond_problems_get (const OndProblems *self, guint index)
{
  OndSeverity severity = 0;

  g_assert (index < ond_problems_get_length (self));

  for (; severity < OND_SEVERITY_NOTICE && index >= self->listed[severity]->len; severity++)
    index -= self->listed[severity]->len;

  return &g_array_index (self->listed[severity], OndProblem, index);
}

guint
ond_problems_count (const OndProblems *self, OndSeverity severity)
{
  return self->counts[severity];
}

guint
ond_problems_count_all (const OndProblems *self)
{
  return self->counts[OND_SEVERITY_ERROR] + self->counts[OND_SEVERITY_WARNING] +
         self->counts[OND_SEVERITY_NOTICE];
}

gboolean
ond_problems_get_peak (const OndProblems *self, float *peak)
{
  *peak = self->peak;

  return self->has_peak;
}
