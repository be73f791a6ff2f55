/* ond-event-builder.h: turns the cues of a file, in playing order, back into a song's events. */

#pragma once

#include "model/ond-quantized-event.h"

typedef struct _OndCueSink OndCueSink;

OndCueSink *ond_cue_sink_new (void);
void ond_cue_sink_free (OndCueSink *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndCueSink, ond_cue_sink_free)

/* Of several loop points, the last counts. */
void ond_cue_sink_add (OndCueSink *self, const OndCue *cue);

/* Gives @song its events, its loop point and its end. */
void ond_cue_sink_finish (OndCueSink *self, guint32 length_ms, OndSong *song);
