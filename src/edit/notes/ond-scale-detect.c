#include "edit/notes/ond-scale-detect.h"

#include "edit/notes/ond-selection.h"

/* A note's weight is its duration, limited so that short notes count and drones do not dominate. */
#define MIN_WEIGHT (100 * OND_MILLISECOND)
#define MAX_WEIGHT (2 * OND_SECOND)

/* The weight of each semitone above the root. A major scale and its relative minor have the same
 * notes, so the tonic chord decides. Both rows have the same sum. */
static const guint8 profiles[][OND_KEYS_PER_OCTAVE] = {
  [OND_SCALE_MAJOR] = { 7, 0, 4, 0, 5, 4, 0, 6, 0, 4, 0, 4 },
  [OND_SCALE_MINOR] = { 7, 0, 4, 5, 0, 4, 0, 6, 4, 0, 3, 1 },
};

static void
weigh_notes (const OndEventList *notes, OndTime weights[OND_KEYS_PER_OCTAVE])
{
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, notes, 0);

  while ((note = ond_event_iter_next (&iter)))
    weights[note->key % OND_KEYS_PER_OCTAVE] += CLAMP (note->duration, MIN_WEIGHT, MAX_WEIGHT);
}

static OndTime
score_scale (OndScale scale, const OndTime weights[OND_KEYS_PER_OCTAVE])
{
  OndTime sum = 0;

  for (guint i = 0; i < OND_KEYS_PER_OCTAVE; i++)
    sum += profiles[scale.kind][i] * weights[(scale.root + i) % OND_KEYS_PER_OCTAVE];

  return sum;
}

OndScale
ond_song_detect_scale (const OndSong *song)
{
  const guint kits = ond_song_get_kit_channels (song);
  OndTime weights[OND_KEYS_PER_OCTAVE] = { 0 };
  OndScale best = { OND_SCALE_NONE };

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if (!(kits >> channel & 1))
      weigh_notes (song->events[channel][OND_LANE_NOTES], weights);
  }

  for (OndScaleKind kind = OND_SCALE_MAJOR; kind <= OND_SCALE_MINOR; kind++) {
    for (guint root = 0; root < OND_KEYS_PER_OCTAVE; root++) {
      if (score_scale ((OndScale){ kind, root }, weights) > score_scale (best, weights))
        best = (OndScale){ kind, root };
    }
  }

  return best;
}
