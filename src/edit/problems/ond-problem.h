/* ond-problem.h: one thing that a game will not play as its author means it, and its fix. */

#pragma once

#include "model/ond-content.h"
#include "model/ond-song-path.h"

/* The worst first. */
typedef enum {
  OND_SEVERITY_ERROR,   /* Egg cannot use the song. */
  OND_SEVERITY_WARNING, /* It plays, but something is lost or distorted. */
  OND_SEVERITY_NOTICE,  /* It may well be meant. */
  OND_N_SEVERITIES,
} OndSeverity;

typedef enum {
  OND_PROBLEM_CLIPPING,
  OND_PROBLEM_NO_HEADER,
  OND_PROBLEM_CHANNEL_OFF,
  OND_PROBLEM_MISSING_DRUM,
  OND_PROBLEM_EMPTY_DRUM,
  OND_PROBLEM_TOO_MANY_VOICES,
  OND_PROBLEM_NOTE_TOO_LONG,
  OND_PROBLEM_SOUND_TOO_LONG,
  OND_PROBLEM_SOUND_CUT_OFF,
  OND_PROBLEM_KIT_TOO_LARGE,
  OND_PROBLEM_LOOP_TOO_LATE,
  OND_PROBLEM_NAME_TOO_LONG,
  OND_PROBLEM_CANNOT_SAVE,
  OND_PROBLEM_TOO_DEMANDING,
  OND_PROBLEM_NO_EVENTS,
  OND_PROBLEM_REPEATED_HEADER,
  OND_PROBLEM_UNKNOWN_MODE,
  OND_PROBLEM_UNKNOWN_STAGE,
  OND_PROBLEM_SILENT_SUB,
  OND_PROBLEM_WAVESHAPER_OFFSET,
  OND_PROBLEM_PITCH_IGNORED,
  OND_PROBLEM_FILTER_IGNORED,
  OND_PROBLEM_NAME_NOT_ASCII,
  OND_PROBLEM_TOO_MANY_CHANNELS,
  OND_PROBLEM_ADSR_UNREAD,
  OND_PROBLEM_UNKNOWN_WAVE,
  OND_PROBLEM_PARTLY_CHECKED,
  OND_N_PROBLEM_KINDS,
} OndProblemKind;

/* Each number is -1 where it does not matter. */
typedef struct {
  OndSongPath path; /* To the song that the rest is about. */
  gint channel;     /* A channel id, or a score's column. */
  gint key;
  gint stage; /* An index into the post chain. */
  OndTime time;
} OndProblemPlace;

typedef struct {
  OndProblemKind kind;
  OndSeverity severity;
  OndProblemPlace place;
  char *message; /* A translated sentence without the place. Plain text. */
  gboolean has_fix;
  double amount; /* Private: what the fix needs to know from listening. */
} OndProblem;

/* These two are for scripts, and never change. */
const char *ond_severity_get_id (OndSeverity severity);
const char *ond_problem_get_id (const OndProblem *self);

/* Whether the place is in an instrument, rather than among the notes. */
gboolean ond_problem_is_in_header (const OndProblem *self);

/* Such as "Channel 9 “Drums” › Kick › Channel 0 at 0:01.5", or "" for the
 * whole of @content, which is the one that the problem was found in. */
char *ond_problem_dup_place (const OndProblem *self, const OndContent *content);

/* Such as "Add Drum", translated, or %NULL if there is no obvious fix. */
const char *ond_problem_get_fix_label (const OndProblem *self);

/* @top is the song that the problem was found in, and the problem has a fix. */
OndSong *ond_problem_fix (const OndProblem *self, const OndSong *top);
