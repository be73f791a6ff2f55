#include "edit/notes/ond-scale.h"

#include <glib/gi18n.h>

/* A note's weight is its duration, limited so that short notes count and drones do not dominate. */
#define MIN_WEIGHT (100 * OND_MILLISECOND)
#define MAX_WEIGHT (2 * OND_SECOND)

/* A pattern has a character for each semitone above the root. */
static const struct {
  const char *label;
  const char *pattern;
} scales[OND_N_SCALES] = {
  [OND_SCALE_NONE] = { N_ ("No Scale"), "xxxxxxxxxxxx" },
  [OND_SCALE_MAJOR] = { N_ ("Major"), "x.x.xx.x.x.x" },
  [OND_SCALE_MINOR] = { N_ ("Minor"), "x.xx.x.xx.x." },
  [OND_SCALE_HARMONIC_MINOR] = { N_ ("Harmonic Minor"), "x.xx.x.xx..x" },
  [OND_SCALE_MELODIC_MINOR] = { N_ ("Melodic Minor"), "x.xx.x.x.x.x" },
  [OND_SCALE_DORIAN] = { N_ ("Dorian"), "x.xx.x.x.xx." },
  [OND_SCALE_PHRYGIAN] = { N_ ("Phrygian"), "xx.x.x.xx.x." },
  [OND_SCALE_LYDIAN] = { N_ ("Lydian"), "x.x.x.xx.x.x" },
  [OND_SCALE_MIXOLYDIAN] = { N_ ("Mixolydian"), "x.x.xx.x.xx." },
  [OND_SCALE_LOCRIAN] = { N_ ("Locrian"), "xx.x.xx.x.x." },
  [OND_SCALE_MAJOR_PENTATONIC] = { N_ ("Major Pentatonic"), "x.x.x..x.x.." },
  [OND_SCALE_MINOR_PENTATONIC] = { N_ ("Minor Pentatonic"), "x..x.x.x..x." },
  [OND_SCALE_BLUES] = { N_ ("Blues"), "x..x.xxx..x." },
  [OND_SCALE_WHOLE_TONE] = { N_ ("Whole Tone"), "x.x.x.x.x.x." },
};

static const struct {
  const char *label;
  guint8 steps[OND_MAX_CHORD_SIZE]; /* Above the root; a later 0 ends them. */
  gboolean is_in_scale;             /* Otherwise the steps are semitones. */
} chords[OND_N_CHORDS] = {
  [OND_CHORD_NONE] = { N_ ("Single Note"), { 0 } },
  [OND_CHORD_SCALE_TRIAD] = { N_ ("Triad in Scale"), { 0, 2, 4 }, TRUE },
  [OND_CHORD_SCALE_SEVENTH] = { N_ ("Seventh in Scale"), { 0, 2, 4, 6 }, TRUE },
  [OND_CHORD_MAJOR] = { N_ ("Major"), { 0, 4, 7 } },
  [OND_CHORD_MINOR] = { N_ ("Minor"), { 0, 3, 7 } },
  [OND_CHORD_DIMINISHED] = { N_ ("Diminished"), { 0, 3, 6 } },
  [OND_CHORD_AUGMENTED] = { N_ ("Augmented"), { 0, 4, 8 } },
  [OND_CHORD_SUS2] = { N_ ("Suspended 2nd"), { 0, 2, 7 } },
  [OND_CHORD_SUS4] = { N_ ("Suspended 4th"), { 0, 5, 7 } },
  [OND_CHORD_SEVENTH] = { N_ ("Dominant 7th"), { 0, 4, 7, 10 } },
  [OND_CHORD_MAJOR_SEVENTH] = { N_ ("Major 7th"), { 0, 4, 7, 11 } },
  [OND_CHORD_MINOR_SEVENTH] = { N_ ("Minor 7th"), { 0, 3, 7, 10 } },
  [OND_CHORD_DIMINISHED_SEVENTH] = { N_ ("Diminished 7th"), { 0, 3, 6, 9 } },
  [OND_CHORD_FIFTH] = { N_ ("Fifth"), { 0, 7 } },
  [OND_CHORD_OCTAVE] = { N_ ("Octave"), { 0, 12 } },
};

static gboolean
is_key (gint key)
{
  return key >= 0 && key < OND_N_KEYS;
}

static gboolean
has_key (const OndKeySet *self, gint key)
{
  return is_key (key) && (!self || self->has[key]);
}

gint
ond_key_set_step (const OndKeySet *self, guint8 key, gint steps)
{
  const gint direction = steps < 0 ? -1 : 1;
  gint member = key;
  gint offset;

  while (member >= 0 && !has_key (self, member))
    member--;

  offset = key - member;

  while (steps != 0) {
    member += direction;

    if (!is_key (member))
      return -1;

    if (has_key (self, member))
      steps -= direction;
  }

  return is_key (member + offset) ? member + offset : -1;
}

gint
ond_key_set_count_steps (const OndKeySet *self, guint8 from, guint8 to)
{
  gint steps = 0;

  for (gint key = MIN (from, to) + 1; key <= MAX (from, to); key++)
    steps += has_key (self, key);

  return to < from ? -steps : steps;
}

guint8
ond_key_set_get_nearest (const OndKeySet *self, guint8 key)
{
  for (gint distance = 0; distance < OND_N_KEYS; distance++) {
    if (has_key (self, key - distance))
      return (guint8) (key - distance);

    if (has_key (self, key + distance))
      return (guint8) (key + distance);
  }

  return key;
}

const char *
ond_scale_kind_get_label (OndScaleKind kind)
{
  return _ (scales[kind].label);
}

OndKeySet
ond_scale_get_keys (OndScale scale)
{
  OndKeySet keys;

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const guint degree = (key + OND_KEYS_PER_OCTAVE - scale.root) % OND_KEYS_PER_OCTAVE;

    keys.has[key] = scales[scale.kind].pattern[degree] == 'x';
  }

  return keys;
}

const char *
ond_chord_get_label (OndChord chord)
{
  return _ (chords[chord].label);
}

guint
ond_chord_get_keys (OndChord chord, OndScale scale, guint8 root, guint8 keys[OND_MAX_CHORD_SIZE])
{
  const OndScale major = { OND_SCALE_MAJOR, scale.root };
  const OndKeySet allowed_keys = ond_scale_get_keys (scale.kind == OND_SCALE_NONE ? major : scale);
  guint n_keys = 1;

  keys[0] = root;

  for (guint i = 1; i < OND_MAX_CHORD_SIZE && chords[chord].steps[i] > 0; i++) {
    const gint key = ond_key_set_step (chords[chord].is_in_scale ? &allowed_keys : NULL, root,
                                       chords[chord].steps[i]);

    if (key >= 0)
      keys[n_keys++] = (guint8) key;
  }

  return n_keys;
}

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
  OndTime weights[OND_KEYS_PER_OCTAVE] = { 0 };
  OndScale best = { OND_SCALE_NONE };

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    const OndChannel *header = ond_song_get_channel (song, channel);

    if (!header || !ond_channel_get_drums (header))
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
