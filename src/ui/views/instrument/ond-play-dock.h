/* ond-play-dock.h: the bar below the cards, with the test note, its plots and the keyboard.
 *
 * Its actions are dock.play-note, dock.replay-test-note and dock.shift-octave.
 */

#pragma once

#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-timeline.h"

#include <adwaita.h>

#define OND_TYPE_PLAY_DOCK (ond_play_dock_get_type ())

G_DECLARE_FINAL_TYPE (OndPlayDock, ond_play_dock, OND, PLAY_DOCK, GtkBox)

/* The dock passes the focus on to its keyboard. */
GtkWidget *ond_play_dock_new (OndInstrumentController *controller,
                              OndTimeline *timeline,
                              OndLiveInput *input);
