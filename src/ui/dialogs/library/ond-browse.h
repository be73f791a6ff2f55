/* ond-browse.h: the ways into the library. Each shows the browser over the window of @parent, and
 * closes it if @parent goes. What is chosen for a song is one undo step. */

#pragma once

#include "workspace/ond-workspace.h"

#include <adwaita.h>

/* For the channel @id, which is free. It becomes the current one. */
void ond_browse_for_new_channel (GtkWidget *parent,
                                 OndWorkspace *workspace,
                                 OndOpenDocument *open,
                                 guint8 id);
/* For the current channel. */
void ond_browse_for_instrument (GtkWidget *parent, OndWorkspace *workspace, OndOpenDocument *open);
/* For the pad on @key of the current channel, which is a kit. */
void ond_browse_for_drum (GtkWidget *parent,
                          OndWorkspace *workspace,
                          OndOpenDocument *open,
                          guint8 key);

/* Take a reference to keep @channel, which has a name. */
typedef void (*OndInstrumentChosenFunc) (GtkWidget *parent, const OndChannel *channel);

/* For an instrument or a kit that goes in no open song. It is heard and given in @revision.
 * @current is the name of the one to start at, or %NULL. */
void ond_browse (GtkWidget *parent,
                 const char *title,
                 OndRevision revision,
                 const char *current,
                 OndInstrumentChosenFunc func);
