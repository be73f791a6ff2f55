/* ond-match-dialog.h: matches a recording, and puts the match that the user picks into the song. */

#pragma once

#include "ui/widgets/ond-dialogs.h"
#include "workspace/ond-workspace.h"

#include <adwaita.h>

enum {
  OND_MATCH_NO_PAD = -1
};

#define OND_TYPE_MATCH_DIALOG (ond_match_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndMatchDialog, ond_match_dialog, OND, MATCH_DIALOG, AdwWindow)

/* Asks for a recording, offering the kinds of file that can be matched. */
void ond_match_choose_recording (GtkWidget *parent, OndFileChosenFunc func, gpointer data);

/* @open must hold a song. The match is for its current channel, and for the drum on the key @pad
 * or else on the pad that the instrument page shows as selected. */
void ond_match_dialog_show (GtkWidget *parent,
                            OndWorkspace *workspace,
                            OndOpenDocument *open,
                            gint pad,
                            GFile *file);
