/* ond-test-fingerprint.h: a coarse spectrogram, for telling how alike two sounds are. */

#pragma once

#include "synth/ond-sound.h"

enum {
  OND_FINGERPRINT_N_FRAMES = 12, /* Over the first 1.35 s. */
  OND_FINGERPRINT_N_BANDS = 24,  /* About a third of an octave each, up to 13.6 kHz. */
};

typedef struct {
  const char *name;
  /* In dB below the loudest cell, and at least -50. */
  double cells[OND_FINGERPRINT_N_FRAMES * OND_FINGERPRINT_N_BANDS];
} OndFingerprint;

/* Fills the cells from @sound, which is mono at 44100 Hz. */
void ond_fingerprint_init (OndFingerprint *self, const OndSound *sound);

/* In dB: the RMS difference, over the cells in which either has any sound. */
double ond_fingerprint_get_distance (const OndFingerprint *a, const OndFingerprint *b);
