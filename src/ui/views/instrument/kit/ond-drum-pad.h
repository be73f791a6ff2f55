/* ond-drum-pad.h: shows one key of a kit: its drum's name and waveform, or that it has none. */

#pragma once

#include "ui/views/instrument/kit/ond-drum-waveforms.h"

#include <gtk/gtk.h>

#define OND_TYPE_DRUM_PAD (ond_drum_pad_get_type ())

G_DECLARE_FINAL_TYPE (OndDrumPad, ond_drum_pad, OND, DRUM_PAD, GtkFlowBoxChild)

/* The widget's name is "pad-" and @key. */
GtkWidget *ond_drum_pad_new (guint8 key, OndDrumWaveforms *waveforms);

guint8 ond_drum_pad_get_key (OndDrumPad *self);

/* @drum may be %NULL. */
void ond_drum_pad_set_drum (OndDrumPad *self, const OndDrum *drum, gboolean has_notes);

/* Highlights the pad for a note that has sounded for @age. -1 turns the highlight off. */
void ond_drum_pad_set_age (OndDrumPad *self, OndTime age);
gboolean ond_drum_pad_is_lit (OndDrumPad *self);
