/* ond-problems-private.h: what the separate checks share. */

#pragma once

#include "edit/problems/ond-problems.h"

struct _OndProblems {
  OndContent *content;
  gboolean is_sound;
  gboolean needs_notes;
  GArray *listed[OND_N_SEVERITIES]; /* Of OndProblem. */
  guint counts[OND_N_SEVERITIES];
  gboolean has_peak;
  float peak;
};

OndProblems *ond_problems_copy (const OndProblems *self);

/* The place that means the whole song at @path, which is %NULL for the top song. */
OndProblemPlace ond_problem_place_for_song (const OndSongPath *path);

/* Adds a copy of @problem with this message. */
void ond_problems_add (OndProblems *self, const OndProblem *problem, const char *format, ...)
  G_GNUC_PRINTF (3, 4);

typedef void (*OndSongVisitFunc) (const OndSong *song, const OndSongPath *path, gpointer data);

/* Visits @top, and then each drum that a path can lead to, at any depth. */
void ond_song_visit_all (const OndSong *top, OndSongVisitFunc func, gpointer data);

/* These check one song, without its drums. @data is the OndProblems to add to. */
void ond_problems_check_notes (const OndSong *song, const OndSongPath *path, gpointer data);
void ond_problems_check_headers (const OndSong *song, const OndSongPath *path, gpointer data);

/* Finds what the sound card and its published players cannot do. */
void ond_problems_check_aaf_song (OndProblems *self, const OndAafSong *aaf_song);
