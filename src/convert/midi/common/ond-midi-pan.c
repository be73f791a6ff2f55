#include "convert/midi/common/ond-midi-pan.h"

#include "codecs/smf/ond-smf-message.h"
#include "model/ond-drum.h"

#include <math.h>

enum {
  CONTROL_STEPS = OND_SMF_CENTER - 1, /* Both 0 and 1 are hard left. */
  HEADER_STEPS = OND_PAN_CENTER - 1,
};

/* The near side has the cosine of this angle as its gain, and the far side has the sine. */
static double
get_angle (guint8 control)
{
  return G_PI_4 * (1 - fmin (fabs ((double) control - OND_SMF_CENTER) / CONTROL_STEPS, 1));
}

guint8
ond_midi_pan_to_header (guint8 control)
{
  const long steps = lround (HEADER_STEPS * (1 - tan (get_angle (control))));

  if (control == 0)
    return 0;

  return (guint8) (OND_PAN_CENTER + (control < OND_SMF_CENTER ? -steps : steps));
}

guint8
ond_midi_pan_from_header (guint8 pan)
{
  const double far_side = 1 - fabs ((double) pan - OND_PAN_CENTER) / HEADER_STEPS;
  const long steps = lround (CONTROL_STEPS * (1 - atan (far_side) / G_PI_4));

  return (guint8) (OND_SMF_CENTER + (pan < OND_PAN_CENTER ? -steps : steps));
}

double
ond_midi_pan_get_gain (guint8 control)
{
  return G_SQRT2 * cos (get_angle (control));
}
