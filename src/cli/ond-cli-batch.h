/* ond-cli-batch.h: runs a command on a game or on several files, and writes into a folder.
 *
 * A game's items go to song/ and sound/ in the folder, and other files straight into it.
 */

#pragma once

#include "cli/ond-cli.h"

/* One input and its output. */
typedef struct {
  OndGameItem *item;
  OndGame *game;        /* %NULL for a file that was given by itself. */
  OndRevision revision; /* The game's, or 0. Pass it to ond_cli_read_item(). */
  GFile *output;
  guint n_threads;   /* This task's share of the threads. */
  OndReport *report; /* Is printed as warnings about the item. */
  char *summary;     /* Set this to print a line on standard output. The batch frees it. */
  GError *error;
} OndCliTask;

typedef struct {
  const char *label; /* Shown with the progress. %NULL prints only warnings and errors. */
  guint n_threads;   /* 0 for one on each processor. */
  /* Returns the output's extension, "" for none, or %NULL to keep the item's whole name. The member
   * itself may be %NULL too. */
  const char *(*get_extension) (const OndCliTask *task, gconstpointer data);
  /* Writes the output, whose folder exists. It is called on several threads at once. */
  gboolean (*run) (OndCliTask *task, gconstpointer data, GError **error);
  gconstpointer data;
} OndCliBatch;

/* Whether @output, which may be %NULL, is to be a folder: there is a game or more than one input,
 * or it ends in a slash. */
gboolean ond_cli_is_batch (const char *const *inputs, const char *output);

/* Reports each input or item that fails and does the rest, and then returns %FALSE without an
 * error. */
gboolean ond_cli_run_batch (const OndCliBatch *batch,
                            const char *const *inputs,
                            const char *output,
                            GError **error);

/* Fails if @file is a symbolic link, which could lead out of the output folder. The batch has done
 * this for each task's output. */
gboolean ond_cli_refuse_link (GFile *file, GError **error);
