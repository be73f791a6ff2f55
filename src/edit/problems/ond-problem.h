/* ond-problem.h: a reason why a game will not play a song as intended, and its fix. */

#pragma once

#include "model/ond-content.h"
#include "model/ond-song-path.h"

/* Ordered from worst to mildest. */
typedef enum {
  OND_SEVERITY_ERROR,   /* Egg cannot use the song. */
  OND_SEVERITY_WARNING, /* It plays, but something is lost or distorted. */
  OND_SEVERITY_NOTICE,  /* It may be intentional. */
  OND_N_SEVERITIES,
} OndSeverity;

typedef enum {
  OND_PROBLEM_CLIPPING,
  OND_PROBLEM_SILENT,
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
  OND_PROBLEM_BEND_OVER_LOOP,
  OND_PROBLEM_NAME_TOO_LONG,
  OND_PROBLEM_CANNOT_SAVE,
  OND_PROBLEM_TOO_DEMANDING,
  OND_PROBLEM_NO_EVENTS,
  OND_PROBLEM_REPEATED_HEADER,
  OND_PROBLEM_UNKNOWN_MODE,
  OND_PROBLEM_UNKNOWN_STAGE,
  OND_PROBLEM_SILENT_SUB,
  OND_PROBLEM_WAVESHAPER_OFFSET,
  OND_PROBLEM_FM_OFFSET,
  OND_PROBLEM_PITCH_IGNORED,
  OND_PROBLEM_FILTER_IGNORED,
  OND_PROBLEM_NAME_NOT_ASCII,
  OND_PROBLEM_TOO_MANY_CHANNELS,
  OND_PROBLEM_ADSR_UNREAD,
  OND_PROBLEM_UNKNOWN_WAVE,
  OND_PROBLEM_CARD_CLIPPING,
  OND_PROBLEM_ATTACK_WITHOUT_DECAY,
  OND_PROBLEM_ENDLESS_RELEASE,
  OND_PROBLEM_FIRST_CELL_SKIPPED,
  OND_PROBLEM_QUEUE_OVERFLOW,
  OND_PROBLEM_PARTLY_CHECKED,
  OND_PROBLEM_WRONG_REVISION,
  OND_PROBLEM_STOPS_BUILD,
  OND_N_PROBLEM_KINDS,
} OndProblemKind;

/* The location of a problem. Each number is -1 if it does not apply. */
typedef struct {
  OndSongPath path; /* The song or drum that the other members refer to. */
  gint channel;     /* A channel id, or an AAF column. */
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
  double amount; /* Private: the peak, tail's end, bend or revision that the fix needs. */
} OndProblem;

/* These ids are for scripts, and never change. */
const char *ond_severity_get_id (OndSeverity severity);
const char *ond_problem_get_id (const OndProblem *self);

/* Whether the place is in an instrument, rather than among the notes. */
gboolean ond_problem_is_in_header (const OndProblem *self);

/* Describes the place, as in "Channel 9 “Drums” › Kick › Channel 0 at 0:01.5", or returns "" for
 * the whole song. @content is where the problem was found. */
char *ond_problem_dup_place (const OndProblem *self, const OndContent *content);

/* The translated name of the fix, such as "Add Drum", or %NULL if there is none. */
const char *ond_problem_get_fix_label (const OndProblem *self);

/* Returns @top with the fix applied. The problem must have a fix, and have been found in @top. */
OndSong *ond_problem_fix (const OndProblem *self, const OndSong *top);
/* The same for a problem of an AAF song. */
OndAafSong *ond_problem_fix_aaf_song (const OndProblem *self, const OndAafSong *aaf_song);
