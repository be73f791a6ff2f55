/* ond-levels.h: a list of harmonics, or the points of a waveshaper's curve, being edited. */

#pragma once

#include "model/ond-module.h"

enum {
  OND_MAX_HARMONICS = 255,    /* Their count is one byte. */
  OND_MAX_CURVE_POINTS = 127, /* A stage holds 255 bytes. */
  OND_USUAL_CURVE_POINTS = 32,
};

/* Plain data, copied by assignment. Values past @length are 0. */
typedef struct {
  guint length;
  guint16 values[OND_MAX_HARMONICS];
} OndLevels;

typedef struct {
  const char *id;
  const char *label; /* Pass it through gettext. */
  guint length;
  double (*get_level) (guint number, guint length); /* From 0 to 1; @number counts from 1. */
} OndLevelsPreset;

/* In all of these, @param is %OND_PARAM_HARMONICS or %OND_PARAM_CURVE. */

/* The levels as they are played. An empty list that plays as one full level gives that level. */
OndLevels ond_levels_for_module (const OndModule *module, OndParam param);

guint ond_levels_get_max_length (OndParam param);

/* Harmonics are cut off or padded with silence. A curve keeps its shape. */
OndLevels ond_levels_resize (const OndLevels *self, OndParam param, guint length);

/* Sets a linear ramp of values, both ends included, and grows the list to hold them. */
void ond_levels_paint (OndLevels *self, guint from, guint16 from_value, guint to, guint16 to_value);

/* The array ends with a preset that has no id. A new module starts with the first preset. */
const OndLevelsPreset *ond_levels_list_presets (OndParam param);
OndLevels ond_levels_for_preset (const OndLevelsPreset *preset);

gboolean ond_levels_equal (const OndLevels *a, const OndLevels *b);

/* EAU 2 reads silence halfway to the first level of a waveshaper, and so makes a DC offset of it.
 * If @type is that stage, this sets that level to 0. */
void ond_levels_center (OndLevels *self, const OndModuleType *type);

/* The highest gain that a waveshaper's curve gives to any input. */
double ond_levels_get_drive (const OndLevels *curve);

/* The same curve behind a gain that brings it to @drive, with at least the usual number of points.
 */
OndLevels ond_levels_with_drive (const OndLevels *curve, const OndModuleType *type, double drive);
