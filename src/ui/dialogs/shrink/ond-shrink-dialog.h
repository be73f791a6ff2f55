/* ond-shrink-dialog.h: shows what shrinking saves, offers the optional steps, and applies it. */

#pragma once

#include "audio/ond-player.h"
#include "workspace/ond-document.h"

#include <adwaita.h>

#define OND_TYPE_SHRINK_DIALOG (ond_shrink_dialog_get_type ())
G_DECLARE_FINAL_TYPE (OndShrinkDialog, ond_shrink_dialog, OND, SHRINK_DIALOG, AdwWindow)

/* Each of @documents gets one undo step, in @group unless that is 0. @parent is any widget in the
 * window. @player may be %NULL; it is paused while the user listens. */
void ond_shrink_dialog_show (GtkWidget *parent,
                             OndDocument *const *documents,
                             guint n_documents,
                             guint group,
                             OndPlayer *player);
