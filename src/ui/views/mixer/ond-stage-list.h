/* ond-stage-list.h: the post chain of one channel in the mixer.
 *
 * Each stage has a button that bypasses it, and one that shows it on the instrument page. */

#pragma once

#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

#define OND_TYPE_STAGE_LIST (ond_stage_list_get_type ())

G_DECLARE_FINAL_TYPE (OndStageList, ond_stage_list, OND, STAGE_LIST, GtkBox)

OndStageList *ond_stage_list_new (OndInstrumentController *controller, guint channel);

/* Shows the stages that the channel has in the open song, and which of them are bypassed. */
void ond_stage_list_update (OndStageList *self);
