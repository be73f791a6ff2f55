/* ond-keyboard-geometry.h: where the keys of a piano keyboard lie, in a box of any size. */

#pragma once

#include <glib.h>

/* Plain data. */
typedef struct {
  double white_width;
  double height;
  guint first_white; /* The number of white keys left of the view. */
  guint n_whites;
} OndKeyboardGeometry;

typedef struct {
  double x;
  double width;
  double height;
} OndKeyBox;

/* Fits as many keys as possible, centered on the 17 white keys from C of @octave upwards. */
OndKeyboardGeometry ond_keyboard_geometry_fit (double width, double height, gint octave);

/* A key that is out of view lies outside the box. */
OndKeyBox ond_keyboard_geometry_get_box (const OndKeyboardGeometry *self, guint key);
gboolean ond_keyboard_geometry_is_visible (const OndKeyboardGeometry *self, guint key);

/* The key nearest to a point. @velocity rises toward the key's front edge. */
guint8 ond_keyboard_geometry_pick (const OndKeyboardGeometry *self,
                                   double x,
                                   double y,
                                   guint8 *velocity);
