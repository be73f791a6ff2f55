/* ond-post-chain.h: runs the post chain of one channel, and knows when it has gone quiet. */

#pragma once

#include "synth/compile/ond-compiled-channel.h"
#include "synth/play/ond-delay-line.h"
#include "synth/play/ond-sequencer.h"

typedef struct _OndRackSlot OndRackSlot;

/* What one stage remembers. */
struct _OndRackSlot {
  OndDelayLine lines[OND_STEREO];
  const OndRackSlot *forebear; /* During a swap, the slot that it took its past from. */
};

typedef struct {
  const OndPart *part;
  OndRackSlot *slots;
} OndRack;

/* These two allocate and free. */
void ond_rack_init (OndRack *self, const OndPart *part);
void ond_rack_clear (OndRack *self);

void ond_rack_empty (OndRack *self);

/* Takes the desk's signal, from @offset on, from the voices to just before the part's gains. */
void ond_rack_process (OndRack *self,
                       OndDesk *desk,
                       const OndLfoClock *clock,
                       guint offset,
                       guint n_frames);

/* For at least how many frames it still rings, after @idle frames with no voice; 0 if it is quiet.
 * DC does not count. */
gint64 ond_rack_get_ring_time (const OndRack *self, const OndDesk *desk, gint64 idle);

/* Takes the echoes of @other, from each of its stages to the one that most resembles it. */
void ond_rack_take_over (OndRack *self, const OndRack *other, guint fade_frames);
/* After both racks have processed @n_frames of a crossfade, puts that fade into the lines as well.
 * Otherwise the change would come back as a click in every echo. */
void ond_rack_blend_newest (OndRack *self, guint n_frames, float share, float growth);
