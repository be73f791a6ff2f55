/* ond-arranger-commands.h: what the arranger's keys and menus do. Needs no display. */

#pragma once

#include "ui/views/arranger/ond-arranger.h"

typedef struct {
  const char *name;  /* The name of its action. */
  const char *label; /* Of the undo step, untranslated, or %NULL if it leaves the song alone. */
  void (*run) (OndArranger *arranger, OndBlockEdit *edit, gint argument);

  enum {
    OND_ARRANGER_TAKES_NUMBER = 1 << 0,
    OND_ARRANGER_NEEDS_SECTION = 1 << 1,
    OND_ARRANGER_MERGES = 1 << 2, /* Quick repeats of it are one undo step. */
  } flags;
} OndArrangerCommand;

/* The table ends with a command that has no name. */
extern const OndArrangerCommand ond_arranger_commands[];

void ond_arranger_run (OndArranger *arranger, const OndArrangerCommand *command, gint argument);

/* Replaces cells with the block of @clip, from the selection's top left corner. A selection that is
 * longer than the clip is filled with repeats of it. */
void ond_arranger_paste (OndArranger *arranger, const OndBlockEdit *clip);

/* Renames the section at the cursor, or with @is_new starts one at the selection. */
void ond_arranger_name_section (OndArranger *arranger, const char *name, gboolean is_new);
