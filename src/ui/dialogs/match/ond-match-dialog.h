/* ond-match-dialog.h: matches a recording, and puts the match that the user picks into the song. */

#pragma once

#include "workspace/ond-editor.h"

#include <adwaita.h>

enum {
  OND_MATCH_NO_PAD = -1
};

#define OND_TYPE_MATCH_DIALOG (ond_match_dialog_get_type ())

G_DECLARE_FINAL_TYPE (OndMatchDialog, ond_match_dialog, OND, MATCH_DIALOG, AdwWindow)

/**
 * ond_match_dialog_open:
 * @parent: any widget in the window
 * @editor: holds a song, whose current channel the match is for
 * @pad: the key of a drum in that channel, or %OND_MATCH_NO_PAD
 *
 * Asks for the file first.
 */
void ond_match_dialog_open (GtkWidget *parent, OndEditor *editor, gint pad);

/* The same for a file that was dropped, unless it is no recording. Returns whether it is one. */
gboolean ond_match_dialog_take_drop (GtkWidget *parent, OndEditor *editor, gint pad, GFile *file);
