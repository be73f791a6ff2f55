/* ond-problems-notes.c: finds notes that are not heard as written, and lengths past a limit. */

#include "codecs/eau/ond-eau-parts.h"
#include "codecs/eau/ond-eau.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/ond-song-channels.h"
#include "edit/problems/ond-problems-private.h"
#include "model/ond-quantized-event.h"
#include "model/ond-voice-count.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  AUDIBLE_CENTS = 5,
  BUILTIN_SIZE = 1024, /* Bytes; more than any built-in drum or instrument takes. */
};

typedef struct {
  OndProblems *problems;
  const OndSong *song;
  OndProblemPlace place; /* The channel's place. */
  const OndChannel *channel;
  const OndEventList *notes;
} Track;

/* The number of notes that have a problem, and the first of them. */
typedef struct {
  guint count;
  const OndEvent *first;
} NoteCount;

static void
count_note (NoteCount *self, const OndEvent *note)
{
  if (self->count++ == 0)
    self->first = note;
}

static OndProblem
make_problem (const Track *track, OndProblemKind kind, const OndEvent *note, gboolean has_fix)
{
  OndProblem problem = { kind, OND_SEVERITY_WARNING, track->place, .has_fix = has_fix };

  problem.place.key = note->key;
  problem.place.time = note->time;

  return problem;
}

/* Whether a fix can add a drum or an instrument. Inside a drum, the outermost kit is the limit. */
static gboolean
has_room (const Track *track)
{
  const OndSongPath *path = &track->place.path;
  const OndChannel *kit =
    path->depth > 0 ? ond_song_get_channel (track->problems->content->song, path->steps[0].channel)
                    : track->channel;

  /* Skip the slow measurement for problems that will not be listed. */
  if (path->depth == OND_MAX_NESTING ||
      track->problems->counts[OND_SEVERITY_WARNING] >= OND_MAX_PROBLEMS)
    return FALSE;

  return !kit || ond_eau_measure_mode (kit->mode) <= OND_MAX_CONFIG_SIZE - BUILTIN_SIZE;
}

static void
check_drum (const Track *track, const NoteCount *notes)
{
  const guint8 key = notes->first->key;
  const OndDrum *drum = ond_channel_get_drum (track->channel, key);
  g_autofree char *title = NULL;
  OndProblem problem;

  if (drum && ond_song_count_events (drum->song, OND_LANE_NOTES) > 0)
    return;

  problem = make_problem (track, drum ? OND_PROBLEM_EMPTY_DRUM : OND_PROBLEM_MISSING_DRUM,
                          notes->first, has_room (track));
  title = ond_kit_drum_dup_title (drum, key);
  ond_problems_add (
    track->problems, &problem,
    /* Translators: the placeholders are a count, a note number, and the name of a drum. */
    drum ? ngettext ("%u note is silent, as drum %u (%s) is empty",
                     "%u notes are silent, as drum %u (%s) is empty", notes->count)
         : ngettext ("%u note is silent, as drum %u (%s) is missing from the kit",
                     "%u notes are silent, as drum %u (%s) is missing from the kit", notes->count),
    notes->count, key, title);
}

static void
report_too_many_voices (const Track *track, const NoteCount *over_limit, guint limit)
{
  guint8 id;
  const OndProblem problem = make_problem (
    track, OND_PROBLEM_TOO_MANY_VOICES, over_limit->first,
    track->place.path.depth == 0 && ond_song_find_free_channel (track->song, 0, OND_N_TRACKS, &id));

  ond_problems_add (
    track->problems, &problem,
    track->song->revision == OND_REVISION_1
      ? ngettext ("%u note cuts another off, as a channel has only %u voices",
                  "%u notes cut others off, as a channel has only %u voices", over_limit->count)
      : ngettext ("%u note is dropped, as a channel has only %u voices",
                  "%u notes are dropped, as a channel has only %u voices", over_limit->count),
    over_limit->count, limit);
}

static void
report_overlong (const Track *track, const NoteCount *overlong, OndTime longest)
{
  const OndProblem problem = make_problem (track, OND_PROBLEM_NOTE_TOO_LONG, overlong->first, TRUE);

  ond_problems_add (track->problems, &problem,
                    ngettext ("%u note is cut to %g s, the longest that EAU can hold",
                              "%u notes are cut to %g s, the longest that EAU can hold",
                              overlong->count),
                    overlong->count, ond_time_to_seconds (longest));
}

static void
check_each_note (const Track *track)
{
  const gboolean is_kit = ond_channel_get_drums (track->channel) != NULL;
  const OndTime longest = ond_revision_get_max_duration (track->song->revision);
  OndVoiceCount voices = ond_voice_count_for_channel (track->channel);
  NoteCount by_key[OND_N_KEYS] = { 0 };
  NoteCount over_limit = { 0 };
  NoteCount overlong = { 0 };
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, track->notes, 0);

  while ((note = ond_event_iter_next (&iter))) {
    if (is_kit)
      count_note (&by_key[note->key % OND_N_KEYS], note);
    else if (note->duration > longest)
      count_note (&overlong, note);

    if (!ond_voice_count_play (&voices, note))
      count_note (&over_limit, note);
  }

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (by_key[key].count > 0)
      check_drum (track, &by_key[key]);
  }

  if (over_limit.count > 0)
    report_too_many_voices (track, &over_limit, voices.limit);

  if (overlong.count > 0)
    report_overlong (track, &overlong, longest);
}

static void
check_track (const Track *track)
{
  const guint n_notes = ond_event_list_get_length (track->notes);
  OndProblem problem;

  if (n_notes == 0)
    return;

  problem =
    make_problem (track, OND_PROBLEM_NO_HEADER, ond_event_list_get (track->notes, 0), FALSE);

  if (!track->channel) {
    problem.has_fix = has_room (track);
    ond_problems_add (track->problems, &problem,
                      ngettext ("%u note is silent, as the channel has no instrument header",
                                "%u notes are silent, as the channel has no instrument header",
                                n_notes),
                      n_notes);
  } else if (track->channel->mode->type->kind == OND_KIND_NOOP) {
    problem.kind = OND_PROBLEM_CHANNEL_OFF;
    problem.severity = OND_SEVERITY_NOTICE;
    ond_problems_add (track->problems, &problem,
                      ngettext ("%u note is silent, as the channel’s mode is Off",
                                "%u notes are silent, as the channel’s mode is Off", n_notes),
                      n_notes);
  } else {
    check_each_note (track);
  }
}

/* Returns the index of the first of @events that every pass of the loop plays. */
static guint
find_loop_index (const OndSong *song, const OndEventList *events)
{
  const gint64 loop_ms = ond_time_to_ms (song->loop);
  guint index = ond_event_list_search (events, loop_ms * OND_MILLISECOND - OND_MILLISECOND / 2);

  while (index < ond_event_list_get_length (events) &&
         (ond_event_list_get (events, index)->flags & OND_EVENT_BEFORE_LOOP) &&
         ond_time_to_ms (ond_event_list_get (events, index)->time) == loop_ms)
    index++;

  return index;
}

/* Egg leaves the wheel where it is when the song repeats. */
static void
check_bend_over_loop (const Track *track)
{
  const OndSong *song = track->song;
  const OndEventList *moves = song->events[track->place.channel][OND_LANE_WHEEL];
  const guint n_moves = ond_event_list_get_length (moves);
  const guint first_move = find_loop_index (song, moves);
  const guint first_note = find_loop_index (song, track->notes);
  const OndEvent *note;
  OndProblem problem;
  long cents;

  if (!track->channel || first_move == n_moves ||
      first_note == ond_event_list_get_length (track->notes) ||
      song->loop >= ond_song_get_length (song))
    return;

  note = ond_event_list_get (track->notes, first_note);
  problem = make_problem (track, OND_PROBLEM_BEND_OVER_LOOP, note, TRUE);
  problem.amount = first_move > 0 ? ond_event_list_get (moves, first_move - 1)->bend : 0;
  cents = lround (fabs (ond_event_list_get (moves, n_moves - 1)->bend - problem.amount) *
                  ond_channel_get_wheel_range (track->channel) / -OND_BEND_MIN);

  if (cents >= AUDIBLE_CENTS &&
      ond_time_to_ms (note->time) < ond_time_to_ms (ond_event_list_get (moves, first_move)->time))
    ond_problems_add (
      track->problems, &problem,
      ngettext ("A pitch bend carries over the loop point, so repeats start %ld cent out of tune",
                "A pitch bend carries over the loop point, so repeats start %ld cents out of tune",
                (gulong) cents),
      cents);
}

static void
check_sound_length (OndProblems *problems, const OndSong *song, const OndSongPath *path)
{
  const OndTime length = ond_song_get_length_ms (song) * OND_MILLISECOND;
  OndProblem problem = { OND_PROBLEM_SOUND_TOO_LONG, OND_SEVERITY_WARNING,
                         ond_problem_place_for_song (path), .has_fix = TRUE };

  problem.place.time = OND_MAX_SOUND_LENGTH;

  if (length > OND_MAX_SOUND_LENGTH)
    ond_problems_add (problems, &problem,
                      path->depth > 0
                        ? _ ("The drum lasts %g s, which is over Egg’s limit of 5 s")
                        : _ ("The sound lasts %g s, which is over Egg’s limit of 5 s"),
                      ond_time_to_seconds (length));
}

static void
check_loop (OndProblems *problems, const OndSong *song)
{
  g_autoptr (GByteArray) events = g_byte_array_new ();
  OndProblem problem = { OND_PROBLEM_LOOP_TOO_LATE, OND_SEVERITY_ERROR,
                         ond_problem_place_for_song (NULL) };
  gsize offset;

  ond_eau_write_events (&(OndEauWriting){ .measuring = TRUE }, events, song, &offset);
  problem.place.time = song->loop;

  if (offset > G_MAXUINT16)
    ond_problems_add (
      problems, &problem,
      _ (
        "The loop point is %zu bytes into the events, past the EAU 1 limit of 65535; move it earlier, or convert to EAU 2"),
      offset);
}

void
ond_problems_check_notes (const OndSong *song, const OndSongPath *path, gpointer data)
{
  OndProblems *problems = data;
  Track track = { .problems = problems, .song = song, .place = ond_problem_place_for_song (path) };

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    track.place.channel = (gint) id;
    track.channel = ond_song_get_channel (song, id);
    track.notes = song->events[id][OND_LANE_NOTES];
    check_track (&track);

    if (path->depth == 0 && !problems->is_sound)
      check_bend_over_loop (&track);
  }

  if (path->depth > 0 || problems->is_sound)
    check_sound_length (problems, song, path);

  if (path->depth == 0 && song->revision == OND_REVISION_1 && song->loop > 0)
    check_loop (problems, song);
}
