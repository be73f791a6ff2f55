/* ond-channel-actions.h: the "channel." actions, which add a channel or act on the current one. */

#pragma once

#include "ond-editor.h"

/* Their shortcuts work anywhere in the window of @list. */
void ond_channel_actions_install (GtkWidget *list, OndEditor *editor);
