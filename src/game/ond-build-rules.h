/* ond-build-rules.h: what stops Egg's build, or keeps a game from playing a file. Any thread.
 *
 * The problems inside a song are in edit/problems.
 */

#pragma once

#include "edit/problems/ond-problem.h"
#include "game/ond-references.h"

typedef enum {
  OND_BUILD_NO_ID,
  OND_BUILD_NOT_A_FILE,
  OND_BUILD_REPEATED_ID,
  OND_BUILD_REPEATED_NAME,
  OND_BUILD_BAD_NAME,
  OND_BUILD_WRONG_FORMAT,
  OND_BUILD_DAMAGED_MIDI,
  OND_BUILD_TOO_LARGE,
  OND_BUILD_WRONG_REVISION,
  OND_BUILD_IGNORE_PATTERN,
  OND_BUILD_MISSING_ITEM,
  OND_BUILD_UNUSED_ITEM,
  OND_N_BUILD_PROBLEM_KINDS,
} OndBuildProblemKind;

typedef struct {
  OndBuildProblemKind kind;
  OndSeverity severity;
  char *message; /* A translated sentence without the place. Plain text. */
  char *place;   /* Only from ond_game_check(): a path, or a path and a line as in "main.c:12". */
} OndBuildProblem;

/* These ids are for scripts, and never change. */
const char *ond_build_problem_get_id (const OndBuildProblem *self);

/* Each of these returns an array of OndBuildProblem, the worst first, which is empty if all is
 * well. */

/**
 * ond_game_check_name:
 * @file_name: without the folder. An item with this very name is taken to be overwritten.
 * @format: (nullable): what the file holds or will hold; %NULL if it is empty or unknown
 * @renamed: (nullable): the file name that this one takes the place of
 *
 * Checks a file in the folder of @type before it is saved or renamed. This reads no file.
 */
GPtrArray *ond_game_check_name (const OndGame *game,
                                OndItemType type,
                                const char *file_name,
                                const OndFormat *format,
                                const char *renamed);

/* Checks both the name and the content. @revision is the game's, or 0. */
GPtrArray *ond_game_check_file (const OndGame *game,
                                OndItemType type,
                                const char *file_name,
                                GBytes *bytes,
                                OndRevision revision);

/* Checks a file outside any game against the revision of the files beside it. */
GPtrArray *ond_file_check_neighbors (GFile *file, GBytes *bytes);

/* Checks what ond_game_check_file() does not see in any item: stray files, and missing and unused
 * items. @references may be %NULL. */
GPtrArray *ond_game_check (const OndGame *game, const GPtrArray *references);

/* Returns the message of the first error in such an array, or %NULL if it has none. */
const char *ond_build_problems_get_error (const GPtrArray *problems);

/* Whether Egg's build compiles a file as MIDI, whatever it holds. */
gboolean ond_item_is_built_as_midi (OndItemType type, const char *file_name);
