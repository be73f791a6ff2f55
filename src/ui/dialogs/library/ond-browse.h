/* ond-browse.h: opens the preset browser for a purpose, and applies what the user chooses.
 *
 * The browser is shown over the window of @parent, and closes if @parent is destroyed. A choice
 * for a song is one undo step. @game may be %NULL; its instruments and drums are offered too. */

#pragma once

#include "workspace/ond-game-model.h"

#include <adwaita.h>

/* Adds the channel @id, which must be free, and makes it current. */
void ond_browse_for_new_channel (GtkWidget *parent,
                                 OndWorkspace *workspace,
                                 OndGameModel *game,
                                 OndOpenDocument *open,
                                 guint8 id);
/* Replaces the current channel's instrument. */
void ond_browse_for_instrument (GtkWidget *parent,
                                OndWorkspace *workspace,
                                OndGameModel *game,
                                OndOpenDocument *open);
/* Sets the drum on @key of the current channel, which must be a kit. */
void ond_browse_for_drum (GtkWidget *parent,
                          OndWorkspace *workspace,
                          OndGameModel *game,
                          OndOpenDocument *open,
                          guint8 key);

/* Take a reference to keep @channel, which has a name. */
typedef void (*OndInstrumentChosenFunc) (GtkWidget *parent, const OndChannel *channel);

/* Passes the chosen instrument or kit to @func, converted to @revision, and changes no song.
 * @current is the name of the preset to select at first, or %NULL. */
void ond_browse (GtkWidget *parent,
                 const char *title,
                 OndRevision revision,
                 const char *current,
                 OndInstrumentChosenFunc func);
