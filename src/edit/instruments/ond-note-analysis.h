/* ond-note-analysis.h: renders a test note, and measures its spectrum. Any thread. */

#pragma once

#include "edit/instruments/ond-module-plot.h"

#define OND_SPECTRUM_FLOOR_DB (-96.0f)

typedef struct {
  OndSound *sound; /* In mono, and cut at %OND_MAX_SOUND_LENGTH. */
  float peak;
  OndModulePlot spectrum; /* The peak at each frequency in dB; a full-level sine is 0. */
} OndNoteAnalysis;

OndNoteAnalysis *ond_note_analysis_new (const OndChannel *channel,
                                        const OndTestNote *note,
                                        GError **error);
void ond_note_analysis_free (OndNoteAnalysis *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndNoteAnalysis, ond_note_analysis_free)

/* A note that suits channel @id of @song: its first one, or else its first drum, or middle C. */
OndTestNote ond_test_note_for_channel (const OndSong *song, guint id);

/* The trigger point at which to show @n_shown of @samples so that a steady wave stands still. It is
 * the rising zero crossing before the highest peak. */
guint ond_scope_find_start (const float *samples, guint n_samples, guint n_shown);
