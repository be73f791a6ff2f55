/* ond-analysis.h: what can be measured of a recording before any candidate is tried. */

#pragma once

#include "match/ond-polyline.h"
#include "match/ond-recording.h"

enum {
  OND_ANALYSIS_MAX_PARTIALS = 40,
  OND_ANALYSIS_MAX_HARMONICS = 64,
  OND_ANALYSIS_N_TIMBRES = 24,
  OND_ANALYSIS_MAX_CHORD = 6,
};

/* Below this clarity, the measured pitch is not trusted more than any other estimate. */
#define OND_RELIABLE_CLARITY 0.8

/* Every amplitude here is that of a sine with the same power. */

typedef struct {
  double hz;
  double amplitude;
} OndPartial;

/* The timbre at one moment. */
typedef struct {
  double ms;
  double amplitude;
  double brightness_hz; /* The centroid of the amplitude spectrum. */
  float harmonics[OND_ANALYSIS_MAX_HARMONICS];
} OndTimbre;

/* Plain data. */
typedef struct {
  double ms; /* The length of the recording. */

  /* The steady pitch. For an unpitched sound, the frequency of the strongest partial. */
  double hz;
  gboolean is_pitched;
  double clarity;    /* How well the wave repeats, from 0 to 1. */
  OndPolyline cents; /* The pitch over time, relative to @hz. */

  OndPolyline level;      /* The amplitude over time, as recorded. */
  OndPolyline held_level; /* The same, with its steady part, if any, as a hold. */

  OndTimbre timbres[OND_ANALYSIS_N_TIMBRES];

  gboolean is_resonant; /* The partials hold most of the power, as in a bell, pitch or no pitch. */
  guint n_partials;     /* Strongest first. */
  OndPartial partials[OND_ANALYSIS_MAX_PARTIALS];

  guint n_chord_notes; /* 0 unless it sounds like a chord. Lowest first. */
  double chord_hz[OND_ANALYSIS_MAX_CHORD];
} OndAnalysis;

/* @recording comes from ond-recording.h. */
void ond_analysis_init (OndAnalysis *self, const OndSound *recording);
