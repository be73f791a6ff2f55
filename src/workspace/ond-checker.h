/* ond-checker.h: keeps the problems of a document up to date, in the background. Main thread only.
 *
 * A check starts shortly after edits stop, runs on one thread of low priority,
 * and is cancelled by the next edit. Between checks nothing runs.
 *
 * Signal "changed": there are new problems, or the present ones have gone out of date.
 */

#pragma once

#include "edit/problems/ond-problems.h"
#include "workspace/ond-document.h"

#define OND_TYPE_CHECKER (ond_checker_get_type ())

G_DECLARE_FINAL_TYPE (OndChecker, ond_checker, OND, CHECKER, GObject)

OndChecker *ond_checker_new (OndDocument *document);

/* The latest result, or %NULL before the first. For a long song, an early result has no peak. */
const OndProblems *ond_checker_get_problems (OndChecker *self);

/* Whether that result is about the document as it is now, so that its places and fixes apply. */
gboolean ond_checker_is_current (OndChecker *self);
/* Whether a check is waiting or running. */
gboolean ond_checker_is_busy (OndChecker *self);

/* Applies the fix of one of the current problems as a step of the history, and checks at once. */
void ond_checker_fix (OndChecker *self, const OndProblem *problem);
