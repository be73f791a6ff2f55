/* ond-cli.h: what the commands of ondine-cli have in common. */

#pragma once

#include "game/ond-game.h"

#include <json-glib/json-glib.h>

typedef enum {
  OND_EXIT_DONE = 0,
  OND_EXIT_FAILED = 1,
  OND_EXIT_USAGE = 2,
} OndExit;

typedef struct {
  const char *name;
  const char *synopsis; /* Pass these two through gettext. */
  const char *summary;
  const GOptionEntry *options;
  gboolean takes_many; /* Otherwise exactly one input. */
  gboolean writes_files;
  /* An error in %G_OPTION_ERROR is bad usage. Failing without an error prints nothing more. */
  gboolean (*run) (const char *const *inputs, GError **error);
} OndCommand;

extern const OndCommand ond_command_check;
extern const OndCommand ond_command_convert;
extern const OndCommand ond_command_info;
extern const OndCommand ond_command_match;
extern const OndCommand ond_command_play;
extern const OndCommand ond_command_render;
extern const OndCommand ond_command_shrink;

/* --revision, --bank and --import, which every command takes. */
extern const GOptionEntry ond_cli_input_options[];

/* %NULL without --bank. */
const char *ond_cli_get_bank_path (void);
/* 0 without --revision. */
OndRevision ond_cli_get_revision (void);

/* "-" is standard input or output. */
gboolean ond_cli_is_stdio (const char *path);
char *ond_cli_dup_input_name (const char *path);

/* Reads the file of --bank, once. Do this before reading on several threads. */
gboolean ond_cli_load_bank (GError **error);

/* Reads a file as the input options say, leaving a song in its own revision. */
OndOriginal *ond_cli_read (const char *path, OndReport *report, GError **error);
/* The same for an item, on any thread. Without --revision, a file that shows no revision takes
 * @game_revision, unless that is 0. */
OndOriginal *ond_cli_read_item (const OndGameItem *item,
                                OndRevision game_revision,
                                OndReport *report,
                                GError **error);
/* Returns the content of @original, converted to the revision of --revision. */
OndContent *ond_cli_apply_revision (const OndOriginal *original, OndReport *report);
/* Reads a file, applies that revision and prints the report as warnings, for a command that does
 * not save the song. @format may be %NULL. */
OndContent *ond_cli_load_and_warn (const char *path, const OndFormat **format, GError **error);

gboolean ond_cli_is_game (const char *path);
/* Also loads the bank. */
OndGame *ond_cli_open_game (const char *path, GError **error);
/* The info command for a game. */
gboolean ond_cli_describe_game (const char *path, gboolean as_json, GError **error);

/* --force, which every command that writes files takes. */
extern const GOptionEntry ond_cli_output_options[];

/* Notes that the command reads @path. Call this before any other thread starts. */
void ond_cli_protect_input (const char *path);

/* Whether both name the same file, even through a link or a redirection. */
gboolean ond_cli_replaces_input (const char *output, const char *input);
/* Fails as bad usage if @output is one of the inputs. @own_input, unless it is %NULL, is exempt,
 * because the caller can tell whether writing over it loses anything. */
gboolean ond_cli_check_output (const char *output, const char *own_input, GError **error);
/* Call this before writing over an input with less than it holds. It fails without --force. */
gboolean ond_cli_allow_loss (GError **error);

/* Returns the format that -o and --to ask for. Either may be %NULL. */
const OndFormat *ond_cli_choose_format (const char *output, const char *format_id, GError **error);
gboolean ond_cli_save_bytes (const char *path, GBytes *bytes, GError **error);

/* Prints each entry to standard error. */
void ond_cli_warn (const char *name, const OndReport *report);

void ond_cli_print_error (const GError *error);
void ond_cli_print_json (JsonNode *root);

/* Escapes control characters, so that text from a file cannot control the terminal. */
char *ond_cli_dup_printable (const char *text);

/* Sets a bad-usage error and returns %FALSE. */
gboolean ond_cli_fail_usage (GError **error, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* A percentage on standard error, shown if that is a terminal and the work takes long. */
typedef struct {
  const char *label; /* %NULL if nothing is to be shown. */
  OndTime show_at;
  gint percent; /* As shown, or -1. */
} OndCliProgress;

/* @label is borrowed, and may be %NULL. */
OndCliProgress ond_cli_progress_start (const char *label);
/* @progress is an OndCliProgress, so that this can be a callback. */
void ond_cli_progress_update (double fraction, gpointer progress);
/* Clears the line. */
void ond_cli_progress_finish (OndCliProgress *self);
