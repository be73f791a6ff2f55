#include "edit/notes/ond-velocities.h"

#include "edit/notes/ond-lane-builder.h"

typedef struct {
  double factor;
  double offset;
} Scaling;

double
ond_ramp_get_value (const OndRamp *self, OndTime time)
{
  const OndTime span = self->times[1] - self->times[0];
  const double fraction = span == 0 ? 1 : (double) (time - self->times[0]) / (double) span;

  return self->values[0] + (self->values[1] - self->values[0]) * CLAMP (fraction, 0, 1);
}

static void
scale_velocities (OndLaneBuilder *builder, gconstpointer data)
{
  const Scaling *scaling = data;

  for (guint i = 0; i < builder->n_selected; i++)
    ond_event_set_velocity (builder->selected[i],
                            builder->selected[i]->velocity * scaling->factor + scaling->offset);
}

OndSong *
ond_velocities_scale (const OndSong *song,
                      const OndSelection *selection,
                      double factor,
                      double offset)
{
  const Scaling scaling = { factor, offset };

  return ond_lane_builder_run (song, selection, OND_NOTES, scale_velocities, &scaling, NULL);
}

static void
ramp_velocities (OndLaneBuilder *builder, gconstpointer ramp)
{
  for (guint i = 0; i < builder->n_selected; i++)
    ond_event_set_velocity (builder->selected[i],
                            ond_ramp_get_value (ramp, builder->selected[i]->time));
}

OndSong *
ond_velocities_ramp (const OndSong *song, const OndSelection *selection, const OndRamp *ramp)
{
  return ond_lane_builder_run (song, selection, OND_NOTES, ramp_velocities, ramp, NULL);
}
