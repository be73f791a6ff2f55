#include "convert/midi/gm/ond-gm-group.h"

double
ond_gm_shape_get_gain (const OndGmShape *self, OndTime age)
{
  double position;
  guint step;

  if (age >= self->length)
    return self->length > 0 ? self->gains[OND_GM_SHAPE_STEPS] : 1;

  position = (double) age * OND_GM_SHAPE_STEPS / (double) self->length;
  step = (guint) position;

  return self->gains[step] + (self->gains[step + 1] - self->gains[step]) * (position - step);
}

static void
free_group (gpointer data)
{
  OndGmGroup *self = data;

  ond_channel_unref (self->channel);
  g_array_unref (self->notes);
  g_free (self);
}

GPtrArray *
ond_gm_group_list_new (void)
{
  return g_ptr_array_new_with_free_func (free_group);
}

OndGmGroup *
ond_gm_group_list_add (GPtrArray *groups, const OndGmAllocation *owner, const OndChannel *channel)
{
  OndGmGroup *self = g_new0 (OndGmGroup, 1);

  self->owner = owner;
  self->channel = ond_channel_copy (channel);
  self->notes = g_array_new (FALSE, FALSE, sizeof (OndMidiNote));
  self->pan = OND_SMF_CENTER;
  g_ptr_array_add (groups, self);

  return self;
}

void
ond_gm_group_split (OndGmGroup *self,
                    GPtrArray *groups,
                    const guint8 *indices,
                    OndGmGroup *targets[OND_N_TRACKS])
{
  guint n_kept = 0;

  for (guint i = 0; i < OND_N_TRACKS; i++)
    targets[i] = i == 0 ? self : NULL;

  for (guint i = 0; i < self->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (self, i);
    OndGmGroup **target = &targets[indices[i]];

    if (!*target)
      *target = ond_gm_group_list_add (groups, self->owner, self->channel);

    if (*target == self)
      *ond_gm_group_get_note (self, n_kept++) = *note;
    else
      g_array_append_vals ((*target)->notes, note, 1);
  }

  g_array_set_size (self->notes, n_kept);
}

/* Amplitude is proportional to the square of the velocity, as it is to that of each volume. */
double
ond_gm_note_get_gain (const OndMidiNote *note, OndTime time)
{
  const double velocity = (double) note->velocity / OND_MAX_VELOCITY;

  return velocity * velocity * ond_midi_curve_get (note->curves->gains, note->first_gain, time);
}

guint8
ond_gm_note_get_pan (const OndMidiNote *note)
{
  return (guint8) ond_midi_curve_get (note->curves->pans, note->first_pan, note->time);
}
