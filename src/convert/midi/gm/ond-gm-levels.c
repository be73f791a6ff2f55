/* What velocity does to loudness depends on the whole instrument, down to its distortion, so it is
 * measured by playing a few notes. */

#include "convert/midi/gm/ond-gm-levels.h"

#include "synth/ond-sound.h"

#include <math.h>

#define MIN_RATIO 0.001 /* No note is made more than 60 dB softer than its channel's loudest. */
#define RATIO_TOLERANCE 1.03 /* A quarter of a decibel. */
#define MIN_HELD (150 * OND_MILLISECOND)
#define MAX_HELD (600 * OND_MILLISECOND)
#define MEASURED_RELEASE (150 * OND_MILLISECOND)

enum {
  RATE = 22050,
  MAX_SOFTENINGS = 4,
  N_VELOCITIES = OND_MAX_VELOCITY + 1,
  MAX_NODES = OND_GM_SHAPE_STEPS + OND_ENVELOPE_MAX_POINTS + 1,
};

guint8
ond_gm_find_top_velocity (const GArray *notes, double *highest, double *lowest)
{
  guint8 top = 1;

  *highest = 0;
  *lowest = G_MAXDOUBLE;

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    top = MAX (top, note->velocity);
    *highest = MAX (*highest, note->gain);
    *lowest = MIN (*lowest, note->gain);
  }

  *lowest = MAX (*lowest, *highest * MIN_RATIO);

  return *highest > *lowest ? (guint8) CLAMP (2 * *highest / *lowest, top, OND_MAX_VELOCITY) : top;
}

/* Returns the RMS of one note, without the offset that a waveshaper adds. */
static double
measure (const OndChannel *channel, OndTestNote note, guint8 velocity)
{
  const OndTime length = note.held + MEASURED_RELEASE;
  g_autoptr (OndChannel) loud = ond_channel_copy (channel);
  g_autoptr (OndSound) sound = NULL;
  double squares = 0;
  double sum = 0;

  loud->trim = G_MAXUINT8;
  note.velocity = velocity;
  sound = ond_sound_new_for_note (loud, &note, RATE, OND_MONO, length, NULL);

  if (!sound || sound->n_frames == 0)
    return 0;

  for (gsize i = 0; i < sound->n_frames; i++) {
    sum += sound->samples[i];
    squares += sound->samples[i] * sound->samples[i];
  }

  squares -= sum * sum / (double) sound->n_frames;

  return isnormal (squares) && squares > 0 ? sqrt (squares / (RATE * ond_time_to_seconds (length)))
                                           : 0;
}

/* Fills in the RMS for each velocity up to @top. It never falls as the velocity rises. */
static void
measure_response (const OndChannel *channel, OndTestNote note, guint8 top, double *response)
{
  guint high = top;

  response[top] = measure (channel, note, top);

  while (high > 0) {
    const guint low = high > 32 ? high * 2 / 3 : high / 3;
    const double measured = measure (channel, note, (guint8) low);

    response[low] = MIN (measured, response[high]);

    for (guint i = low + 1; i < high; i++)
      response[i] = response[low] + (response[high] - response[low]) * (i - low) / (high - low);

    high = low;
  }
}

/* Returns the velocity, with its fraction, at which @response reaches @level. */
static double
invert (const double *response, guint8 top, double level)
{
  guint low = 0;

  if (level >= response[top])
    return top;

  for (guint step = N_VELOCITIES / 2; step > 0; step /= 2) {
    if (low + step < top && response[low + step] <= level)
      low += step;
  }

  return level > response[low] ? low + (level - response[low]) / (response[low + 1] - response[low])
                               : low;
}

/* Makes the level at velocity 0 @ratio times that at the highest velocity. */
static void
set_soft_level (OndChannel *channel, double ratio)
{
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

  if (ond_module_has (mode, OND_PARAM_LEVEL_SOFT)) {
    ond_module_set_number (
      mode, OND_PARAM_LEVEL_SOFT,
      ond_round_to_u16 (ratio * ond_module_get_number (mode, OND_PARAM_LEVEL_HARD)));
  } else if (ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE)) {
    OndEnvelope level = *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);

    level.is_default = FALSE;
    level.has_velocity = TRUE;

    for (guint node = 0; node <= level.n_points; node++)
      ond_envelope_set_value (&level, OND_SOFT, node,
                              ratio * ond_envelope_get_value (&level, OND_HARD, node));

    ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  }

  ond_channel_set_mode (channel, mode);
}

/* Lowers the soft end until velocity 0 is at most @wanted times as loud as @top. The first try is
 * exact unless the post chain distorts. */
static void
extend_range (OndChannel *channel, OndTestNote note, guint8 top, double wanted)
{
  const double scaled = wanted * top / OND_MAX_VELOCITY;
  double ratio = scaled / (1 - wanted + scaled);

  for (guint i = 0; i < MAX_SOFTENINGS; i++) {
    const double softest = measure (channel, note, 0);
    const double limit = wanted * measure (channel, note, top);

    if (softest <= limit * RATIO_TOLERANCE)
      return;

    if (i > 0)
      ratio *= limit / softest;

    set_soft_level (channel, ratio);
  }
}

/* Distortion would flatten a swell, so the shape becomes the level that goes into it. */
static void
undo_distortion (const OndChannel *channel, OndTestNote note, guint8 top, OndGmShape *shape)
{
  g_autoptr (OndChannel) linear = ond_channel_copy (channel);
  double response[N_VELOCITIES];

  set_soft_level (linear, 0);
  measure_response (linear, note, top, response);

  for (guint i = 0; response[top] > 0 && i <= OND_GM_SHAPE_STEPS; i++)
    shape->gains[i] = (float) (invert (response, top, shape->gains[i] * response[top]) / top);
}

typedef struct {
  double value;
  guint ms; /* Since the start of the note. */
  gboolean is_kept;
} Node;

/* Lists the product of @level's hard curve and @shape wherever either has a point, up to the end of
 * @n_points points or of the shape. Returns the number of nodes. */
static guint
list_nodes (const OndEnvelope *level, guint n_points, const OndGmShape *shape, Node *nodes)
{
  guint n_nodes = 0;
  guint point = 0;
  guint step = 0;

  while (point <= n_points || (step <= OND_GM_SHAPE_STEPS && level->has_sustain)) {
    const guint point_ms =
      point <= n_points ? ond_envelope_get_ms (level, OND_HARD, point) : G_MAXUINT;
    const guint step_ms = step <= OND_GM_SHAPE_STEPS
                            ? (guint) ond_time_to_ms (shape->length * step / OND_GM_SHAPE_STEPS)
                            : G_MAXUINT;
    const guint ms = MIN (point_ms, step_ms);
    double value = ond_envelope_get_value (level, OND_HARD, MIN (point, n_points));

    if (ms < point_ms && point <= n_points)
      value += (ond_envelope_get_value (level, OND_HARD, point - 1) - value) * (point_ms - ms) /
               level->points[point - 1].ms[OND_HARD];

    nodes[n_nodes++] = (Node){ value * ond_gm_shape_get_gain (shape, ms * OND_MILLISECOND), ms };
    point += ms == point_ms;
    step += ms == step_ms;
  }

  return n_nodes;
}

/* Keeps the node that is furthest from the line between its kept neighbors, unless all are close.
 */
static gboolean
keep_worst_node (Node *nodes, guint n_nodes)
{
  double worst = 0.4; /* On the scale of square roots, on which full level is 256. */
  Node *found = NULL;

  for (Node *from = nodes, *to = nodes + 1; to < nodes + n_nodes; to++) {
    for (Node *node = from + 1; to->is_kept && node < to; node++) {
      const double line = from->value + (to->value - from->value) * (node->ms - from->ms) /
                                          MAX (to->ms - from->ms, 1);
      const double error = fabs (sqrt (MAX (line, 0)) - sqrt (node->value));

      if (error > worst) {
        worst = error;
        found = node;
      }
    }

    if (to->is_kept)
      from = to;
  }

  if (found)
    found->is_kept = TRUE;

  return found != NULL;
}

static double
get_soft_ratio (const OndEnvelope *level)
{
  double sums[OND_N_CURVES] = { 0 };

  for (guint node = 0; node <= level->n_points; node++) {
    for (OndCurve curve = 0; curve < OND_N_CURVES; curve++)
      sums[curve] += ond_envelope_get_value (level, curve, node);
  }

  return sums[OND_HARD] > 0 ? sums[OND_SOFT] / sums[OND_HARD] : 1;
}

static void
append_point (OndEnvelope *level, guint ms, double value, double soft_ratio)
{
  level->points[level->n_points++] =
    (OndEnvelopePoint){ { ond_round_to_u16 (ms), ond_round_to_u16 (ms) },
                        { ond_round_to_u16 (value * soft_ratio), ond_round_to_u16 (value) } };
}

/* Both curves take the times of the hard one, as the shape must not depend on velocity. */
void
ond_gm_shape_mode (OndModule *mode, const OndGmShape *shape)
{
  const OndEnvelope old = *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
  const guint n_held = old.has_sustain ? old.sustain + 1U : old.n_points;
  const double soft_ratio = get_soft_ratio (&old);
  OndEnvelope level = { .has_initial = old.has_initial,
                        .has_velocity = old.has_velocity,
                        .has_sustain = old.has_sustain };
  Node nodes[MAX_NODES];
  const guint n_nodes = list_nodes (&old, n_held, shape, nodes);
  guint n_points = old.n_points - n_held + 1;
  guint ms = 0;

  nodes[n_nodes - 1].is_kept = TRUE;

  while (n_points < OND_ENVELOPE_MAX_POINTS && keep_worst_node (nodes, n_nodes))
    n_points++;

  level.initial[OND_SOFT] = ond_round_to_u16 (nodes[0].value * soft_ratio);
  level.initial[OND_HARD] = ond_round_to_u16 (nodes[0].value);

  for (guint i = 1; i < n_nodes; i++) {
    if (nodes[i].is_kept) {
      append_point (&level, nodes[i].ms - ms, nodes[i].value, soft_ratio);
      level.sustain = level.n_points - 1;
      ms = nodes[i].ms;
    }
  }

  for (guint i = n_held; i < old.n_points; i++)
    append_point (&level, old.points[i].ms[OND_HARD],
                  old.points[i].value[OND_HARD] * ond_gm_shape_get_gain (shape, shape->length),
                  soft_ratio);

  ond_envelope_normalize (&level);
  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
}

static void
apply_shape (OndGmGroup *group, OndTestNote note, guint8 top)
{
  g_autoptr (OndModule) mode = ond_module_copy (group->channel->mode);
  OndGmShape shape = group->shape;

  if (group->channel->post->len > 0)
    undo_distortion (group->channel, note, top, &shape);

  ond_gm_shape_mode (mode, &shape);
  ond_channel_set_mode (group->channel, mode);
}

void
ond_gm_fit_levels (OndGmGroup *group, OndMidiLosses *losses)
{
  const OndMidiNote *middle = ond_gm_group_get_note (group, group->notes->len / 2);
  const OndTestNote probe = { .key = middle->key,
                              .held = CLAMP (middle->end - middle->time, MIN_HELD, MAX_HELD) };
  const double full = measure (group->channel, probe, OND_MAX_VELOCITY);
  double response[N_VELOCITIES];
  double lowest;
  double highest;
  const guint8 top = ond_gm_find_top_velocity (group->notes, &highest, &lowest);

  if (lowest < highest)
    extend_range (group->channel, probe, top, lowest / highest);

  measure_response (group->channel, probe, top, response);
  group->gain = response[top] > 0 ? highest * full / response[top] : highest;

  for (guint i = 0; highest > 0 && response[top] > 0 && i < group->notes->len; i++) {
    OndMidiNote *note = ond_gm_group_get_note (group, i);
    const guint8 velocity =
      (guint8) lround (invert (response, top, response[top] * (note->gain / highest)));

    if (velocity != note->velocity)
      ond_midi_losses_add_at (losses, OND_LOSS_VOLUME, note->time);

    note->velocity = velocity;
  }

  if (group->shape.length > 0)
    apply_shape (group, probe, top);
}
