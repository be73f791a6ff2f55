/* ond-keyboard-geometry.h: where the keys of a piano keyboard lie, in a box of any size. */

#pragma once

#include <glib.h>

/* Plain data. */
typedef struct {
  double white_width;
  double height;
  guint first_white; /* How many white keys lie off to the left. */
  guint n_whites;
} OndKeyboardGeometry;

typedef struct {
  double x;
  double width;
  double height;
} OndKeyBox;

/* As many keys as fit, round the two octaves and a third that start at C of @octave. */
OndKeyboardGeometry ond_keyboard_geometry_fit (double width, double height, gint octave);

/* A key that is out of view lies outside the box. */
OndKeyBox ond_keyboard_geometry_get_box (const OndKeyboardGeometry *self, guint key);
gboolean ond_keyboard_geometry_is_visible (const OndKeyboardGeometry *self, guint key);

/* The nearest key to a point, which is hit harder the nearer to its front edge. */
guint8 ond_keyboard_geometry_pick (const OndKeyboardGeometry *self,
                                   double x,
                                   double y,
                                   guint8 *velocity);
