/* ond-layer.h: a candidate as plain numbers that the search can vary, and the song it makes. */

#pragma once

#include "match/ond-analysis.h"

enum {
  OND_MAX_LAYERS = 4
};

typedef enum {
  OND_LAYER_HARMONICS,
  OND_LAYER_SHAPE,
  OND_LAYER_FM,
  OND_LAYER_NOISE,
} OndLayerKind;

/* One note on one channel. Plain data. */
typedef struct {
  OndLayerKind kind;
  float hz;
  OndPolyline level; /* Amplitudes, in the recording's own scale. */
  OndPolyline cents;
  gboolean is_pitch_free; /* The pitch is only an estimate, so refining may change it. */
  OndPolyline timbre;     /* The FM range, or the mix between two waves. */

  guint n_waves; /* Only EAU 2 has a second wave. */
  /* The decay is a mix toward a silent second wave, so that releasing the key can end the note. */
  gboolean is_damped;
  float harmonics[2][OND_ANALYSIS_MAX_HARMONICS];
  OndShape shape;
  float fm_rate;
  float width_hz;
  guint n_filters;
} OndLayer;

typedef struct {
  guint n_layers;
  OndLayer layers[OND_MAX_LAYERS];
  double distance;
} OndLayerSet;

/* Whether the layer is FM at a rate that is not a whole number. */
gboolean ond_layer_is_inharmonic (const OndLayer *self);

/* Makes a layer of harmonics that is struck and rings into a damped one, with a single wave.
 * Returns %FALSE and changes nothing if it is any other layer. Only EAU 2 can play the result. */
gboolean ond_layer_damp (OndLayer *self);

/* The pitch that the layer really has, as noise can only be tuned to a key. */
double ond_layer_get_hz (const OndLayer *self);

/* Builds a channel at full trim that uses the whole range of its level envelope. Played with @note
 * and multiplied by @gain, it is as loud as @self says. */
OndChannel *ond_layer_build (const OndLayer *self,
                             OndRevision revision,
                             OndTestNote *note,
                             double *gain);

/**
 * ond_layer_set_build:
 * @gain: by how much to scale every layer. It is lowered if a trim cannot go so high.
 *
 * Returns: a song with a channel and a note for each layer, which ends with the last of them
 */
OndSong *ond_layer_set_build (const OndLayerSet *self, OndRevision revision, double *gain);
