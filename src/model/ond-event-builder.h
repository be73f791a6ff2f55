/* ond-event-builder.h: turns a file's quantized events, in playing order, into a song's events. */

#pragma once

#include "model/ond-quantized-event.h"

typedef struct _OndEventBuilder OndEventBuilder;

OndEventBuilder *ond_event_builder_new (void);
void ond_event_builder_free (OndEventBuilder *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndEventBuilder, ond_event_builder_free)

/* If several loop points are added, the last one counts. */
void ond_event_builder_add (OndEventBuilder *self, const OndQuantizedEvent *quantized);

/* Gives @song its events, its loop point and its end. */
void ond_event_builder_finish (OndEventBuilder *self, guint32 length_ms, OndSong *song);
