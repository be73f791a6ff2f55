/* ond-gm-group.h: the notes that one channel of an imported song plays.
 *
 * A channel has one pan, one level envelope and one wheel. An import starts with a group for each
 * part, and splits groups while channels are free, so that copies of the instrument can differ in
 * these.
 */

#pragma once

#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/gm/ond-gm-channel-allocation.h"

enum {
  OND_GM_SHAPE_STEPS = 64
};

/* A swell or a fade: the gain of a note by its age. A zeroed struct is a steady gain of 1. */
typedef struct {
  OndTime length;                      /* The gain stays at its last value from then on. */
  float gains[OND_GM_SHAPE_STEPS + 1]; /* Evenly spaced. The highest is 1. */
} OndGmShape;

double ond_gm_shape_get_gain (const OndGmShape *self, OndTime age);

typedef struct {
  const OndGmAllocation *owner;
  OndChannel *channel; /* In the song's revision, unless it is a kit that is yet to be fitted. */
  GArray *notes;       /* Of OndMidiNote, in order of time. Never empty. */
  guint8 pan;          /* As a controller value. */
  OndGmShape shape;
  double gain; /* Once the levels are fitted: the amplitude that the channel's trim must give. */
} OndGmGroup;

/* Returns an empty array that owns its groups. */
GPtrArray *ond_gm_group_list_new (void);

/* Adds a group without notes to @groups, and returns it. It gets its own copy of @channel. */
OndGmGroup *ond_gm_group_list_add (GPtrArray *groups,
                                   const OndGmAllocation *owner,
                                   const OndChannel *channel);

/* Moves each note of @self to the group of @targets that @indices gives for it. Target 0 is @self,
 * and this fills in the others with new members of @groups. Target 0 must keep a note. */
void ond_gm_group_split (OndGmGroup *self,
                         GPtrArray *groups,
                         const guint8 *indices,
                         OndGmGroup *targets[OND_N_TRACKS]);

static inline OndMidiNote *
ond_gm_group_get_note (const OndGmGroup *self, guint index)
{
  return &g_array_index (self->notes, OndMidiNote, index);
}

/* Returns the amplitude that General MIDI gives @note at @time, from 0 to 1. */
double ond_gm_note_get_gain (const OndMidiNote *note, OndTime time);
/* Returns the pan controller's value at the start of @note. */
guint8 ond_gm_note_get_pan (const OndMidiNote *note);
