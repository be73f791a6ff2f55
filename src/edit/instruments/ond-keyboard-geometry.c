#include "edit/instruments/ond-keyboard-geometry.h"

#include "model/ond-key.h"
#include "model/ond-limits.h"

#include <math.h>

#define MIN_WHITE_WIDTH 20.0 /* Pixels. */
#define BLACK_WIDTH 0.62     /* These are fractions of a white key's size. */
#define BLACK_HEIGHT 0.6

enum {
  WHITES_PER_OCTAVE = 7,
  N_WHITES = 75,
  N_TYPED_WHITES = 17, /* The white keys that the computer keyboard plays. */
};

/* The index of @key among the white keys, or for a black key that of the next white one. */
static guint
get_white_index (guint key)
{
  static const guint8 whites[OND_KEYS_PER_OCTAVE] = { 0, 1, 1, 2, 2, 3, 4, 4, 5, 5, 6, 6 };

  return key / OND_KEYS_PER_OCTAVE * WHITES_PER_OCTAVE + whites[key % OND_KEYS_PER_OCTAVE];
}

OndKeyboardGeometry
ond_keyboard_geometry_fit (double width, double height, gint octave)
{
  const gint n_whites = CLAMP ((gint) (width / MIN_WHITE_WIDTH), 1, N_WHITES);
  const gint n_octaves_below = (MAX (0, n_whites - N_TYPED_WHITES) / WHITES_PER_OCTAVE + 1) / 2;
  const gint first = (octave + 1 - n_octaves_below) * WHITES_PER_OCTAVE;

  return (OndKeyboardGeometry){ width / n_whites, height, CLAMP (first, 0, N_WHITES - n_whites),
                                n_whites };
}

OndKeyBox
ond_keyboard_geometry_get_box (const OndKeyboardGeometry *self, guint key)
{
  const double x = ((double) get_white_index (key) - self->first_white) * self->white_width;
  const double black_width = BLACK_WIDTH * self->white_width;

  if (ond_key_is_black (key))
    return (OndKeyBox){ x - black_width / 2, black_width, BLACK_HEIGHT * self->height };

  return (OndKeyBox){ x, self->white_width, self->height };
}

gboolean
ond_keyboard_geometry_is_visible (const OndKeyboardGeometry *self, guint key)
{
  return key < OND_N_KEYS && get_white_index (key) >= self->first_white + ond_key_is_black (key) &&
         get_white_index (key) < self->first_white + self->n_whites;
}

guint8
ond_keyboard_geometry_pick (const OndKeyboardGeometry *self, double x, double y, guint8 *velocity)
{
  guint8 hit = 0;

  x = CLAMP (x, 0, self->n_whites * self->white_width - 0.5);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const OndKeyBox box = ond_keyboard_geometry_get_box (self, key);

    if (!ond_keyboard_geometry_is_visible (self, key) || x < box.x || x > box.x + box.width)
      continue;

    if (!ond_key_is_black (key) || y < box.height) {
      hit = key;
      *velocity = (guint8) lround (1 + (OND_MAX_VELOCITY - 1) * CLAMP (y / (box.height - 3), 0, 1));
    }

    /* A black key lies over the white one that follows it. */
    if (ond_key_is_black (hit))
      break;
  }

  return hit;
}
