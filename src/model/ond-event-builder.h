/* ond-event-builder.h: turns the cues of a file, in playing order, back into a song's events. */

#pragma once

#include "model/ond-quantized-event.h"

typedef struct _OndEventBuilder OndEventBuilder;

OndEventBuilder *ond_event_builder_new (void);
void ond_event_builder_free (OndEventBuilder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndEventBuilder, ond_event_builder_free)

/* Of several loop points, the last counts. */
void ond_event_builder_add (OndEventBuilder *self, const OndQuantizedEvent *cue);

/* Gives @song its events, its loop point and its end. */
void ond_event_builder_finish (OndEventBuilder *self, guint32 length_ms, OndSong *song);
