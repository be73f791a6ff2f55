/* ond-channel-actions.h: the "channel." actions, which add a channel or act on the current one. */

#pragma once

#include "workspace/ond-mixer.h"

#include <adwaita.h>

/* Installs the actions on @view, the common ancestor of the channel list and the pages. */
void ond_channel_actions_install (GtkWidget *view, OndEditor *editor, OndMixer *mixer);
