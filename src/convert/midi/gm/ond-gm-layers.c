/* A layer is a pan and a shape. Each group starts with one layer. The next free channel then always
 * goes to the layer, modeled on one of the notes, that removes the most error from the whole song.
 *
 * Gains are compared as their square roots, which is the scale of a volume controller and close to
 * how loud they seem. A note's error is relative, and is weighted by its amplitude and its length.
 */

#include "convert/midi/gm/ond-gm-layers.h"

#include "synth/ond-plot.h"

#include <math.h>

#define INAUDIBLE_ERROR 0.0034 /* 1 dB throughout a note, or 7 steps of the pan controller. */
#define REPORTED_ERROR (4 * INAUDIBLE_ERROR)
#define MIN_BENEFIT 0.002 /* In seconds of the song's loudest note, times the error. */
#define MIN_SHAPE_LENGTH (60 * OND_MILLISECOND)
#define MIN_WEIGHED_LENGTH (150 * OND_MILLISECOND)
#define DECAY_STEP (50 * OND_MILLISECOND)

enum {
  N_AGES = 12, /* How many times a note is compared at. */
  N_DECAY_STEPS = 64,
  N_CANDIDATES = 12, /* How many notes are tried as the model for a new layer. */

  /* Planning looks at some notes of each kind: those that swell, and the others by their pan. */
  PAN_STEPS_PER_KIND = 4,
  KIND_SWELLING = (OND_SMF_MAX_DATA + 1) / PAN_STEPS_PER_KIND,
  N_KINDS,
  MAX_STEADY_SAMPLES = 16,
  MAX_SWELLING_SAMPLES = 400,
};

typedef struct {
  double pan;
  OndGmShape shape;
  float roots[OND_GM_SHAPE_STEPS + 1]; /* The square roots of the shape's gains. */
} Layer;

typedef struct {
  const OndMidiNote *note;
  guint8 pan;
  gboolean swells; /* Its gain, or its pan, changes while it is held. */
  gboolean pans;
  float roots[N_AGES];      /* The square root of its gain at each age. */
  float importance[N_AGES]; /* How loud the instrument is then. These add up to 1. */
  double amplitude;         /* The mean gain, by importance. */
  double weight;
  double cost; /* With the best layer so far. */
} Sample;

typedef struct {
  OndGmGroup *group;
  gboolean has_shapes;
  float decay[N_DECAY_STEPS]; /* The instrument's level while a note is held. */
  GArray *samples;
  Layer layers[OND_N_TRACKS];
  guint n_layers;
  Layer next; /* The best layer to add, and the cost that it would remove. */
  double benefit;
} Plan;

static OndTime
get_age (const OndMidiNote *note, guint index)
{
  return (note->end - note->time) * (2 * index + 1) / (2 * N_AGES);
}

/* Returns the point of @curve at the start of @note, and whether another follows within it. */
static const OndMidiCurvePoint *
find_start (const GArray *curve, guint hint, const OndMidiNote *note, gboolean *changes)
{
  const guint index = ond_midi_curve_find (curve, hint, note->time);
  const OndMidiCurvePoint *point = &g_array_index (curve, OndMidiCurvePoint, index);

  *changes = index + 1 < curve->len && point[1].time < note->end;

  return point;
}

/* Without @in_full, a steady note can be compared only with layers that have no shape. */
static void
describe (const Plan *plan, const OndMidiNote *note, gboolean in_full, Sample *self)
{
  const GArray *gains = note->curves->gains;
  const OndMidiCurvePoint *last = &g_array_index (gains, OndMidiCurvePoint, gains->len - 1);
  const OndMidiCurvePoint *point = find_start (gains, note->first_gain, note, &self->swells);
  const float velocity = (float) note->velocity / OND_MAX_VELOCITY;
  float root = velocity * sqrtf (point->value);
  float sum = 0;

  self->note = note;
  self->pan = (guint8) find_start (note->curves->pans, note->first_pan, note, &self->pans)->value;
  self->amplitude = root * root;

  if (!self->swells && !in_full)
    return;

  self->amplitude = 0;

  for (guint i = 0; i < N_AGES; i++) {
    const OndTime age = get_age (note, i);

    if (point < last && point[1].time <= note->time + age) {
      point = point + 1 == last || point[2].time > note->time + age
                ? point + 1
                : &g_array_index (gains, OndMidiCurvePoint,
                                  ond_midi_curve_find (gains, note->first_gain, note->time + age));
      root = velocity * sqrtf (point->value);
    }

    self->roots[i] = root;
    sum += self->importance[i] = plan->decay[MIN (age / DECAY_STEP, N_DECAY_STEPS - 1)];
    self->amplitude += self->importance[i] * root * root;
  }

  for (guint i = 0; i < N_AGES; i++)
    self->importance[i] *= 1 / sum;

  self->amplitude /= sum;
}

static double
get_pan_error (const Sample *sample, double pan)
{
  const double distance = (sample->pan - pan) / OND_SMF_MAX_DATA;

  return distance * distance;
}

/* An envelope always reaches its sustain, so a shape would lengthen a note that is much shorter. */
static double
get_shape_error (const Sample *sample, const Layer *layer)
{
  const OndTime length = sample->note->end - sample->note->time;
  const float step =
    (float) (length * OND_GM_SHAPE_STEPS) / (float) (MAX (layer->shape.length, 1) * 2 * N_AGES);
  float product = 0;
  float square = 0;

  if (layer->shape.length > length + length / 16 ||
      (layer->shape.length > 0 && length < MIN_SHAPE_LENGTH))
    return INFINITY;

  if ((!sample->swells && layer->shape.length == 0) || sample->amplitude == 0)
    return 0;

  /* This is the inner loop of an import, so it takes the nearest step of the shape. */
  for (guint i = 0; i < N_AGES; i++) {
    const float root =
      layer->roots[(guint) MIN (step * (float) (2 * i + 1) + 0.5F, OND_GM_SHAPE_STEPS)];

    product += sample->importance[i] * root * sample->roots[i];
    square += sample->importance[i] * root * root;
  }

  return square > 0 ? 1 - product * product / (square * sample->amplitude) : INFINITY;
}

static double
get_error (const Sample *sample, const Layer *layer)
{
  return get_pan_error (sample, layer->pan) + get_shape_error (sample, layer);
}

static double
get_cost (const Sample *sample, const Layer *layer)
{
  const double error = get_error (sample, layer);

  return isinf (error) ? error : sample->weight * MAX (error - INAUDIBLE_ERROR, 0);
}

static guint
find_layer (const Plan *plan, const Sample *sample)
{
  double least = INFINITY;
  guint best = 0;

  for (guint i = 0; plan->n_layers > 1 && i < plan->n_layers; i++) {
    const Layer *layer = &plan->layers[i];
    const double error =
      get_pan_error (sample, layer->pan) < least ? get_error (sample, layer) : least;

    if (error < least) {
      least = error;
      best = i;
    }
  }

  return best;
}

static Layer
make_steady_layer (double pan)
{
  Layer layer = { pan };

  for (guint i = 0; i <= OND_GM_SHAPE_STEPS; i++)
    layer.roots[i] = 1;

  return layer;
}

/* Returns the layer that plays @sample exactly. */
static Layer
model_layer (const Plan *plan, const Sample *sample)
{
  const OndMidiNote *note = sample->note;
  const GArray *curve = note->curves->gains;
  const guint last = ond_midi_curve_find (curve, note->first_gain, note->end - 1);
  const OndTime last_change = g_array_index (curve, OndMidiCurvePoint, last).time;
  Layer layer = make_steady_layer (sample->pan);
  float *gains = layer.shape.gains;
  float highest = 0;

  if (!plan->has_shapes || last_change - note->time < MIN_SHAPE_LENGTH ||
      get_shape_error (sample, &layer) <= INAUDIBLE_ERROR)
    return layer;

  layer.shape.length = last_change - note->time;

  for (guint i = 0; i <= OND_GM_SHAPE_STEPS; i++) {
    gains[i] = ond_midi_curve_get (curve, note->first_gain,
                                   note->time + layer.shape.length * i / OND_GM_SHAPE_STEPS);
    highest = MAX (highest, gains[i]);
  }

  for (guint i = 0; highest > 0 && i <= OND_GM_SHAPE_STEPS; i++) {
    gains[i] /= highest;
    layer.roots[i] = sqrtf (gains[i]);
  }

  return layer;
}

static Sample *
get_sample (const Plan *plan, guint index)
{
  return &g_array_index (plan->samples, Sample, index);
}

/* Moves each layer to the mean pan of its notes, updates their costs, and returns the sum. */
static double
settle (Plan *plan)
{
  double weights[OND_N_TRACKS] = { 0 };
  double sums[OND_N_TRACKS] = { 0 };
  double total = 0;

  for (guint i = 0; i < plan->samples->len; i++) {
    const Sample *sample = get_sample (plan, i);
    const guint layer = find_layer (plan, sample);

    weights[layer] += sample->weight + G_MINFLOAT;
    sums[layer] += (sample->weight + G_MINFLOAT) * sample->pan;
  }

  for (guint i = 0; i < plan->n_layers; i++) {
    if (weights[i] > 0)
      plan->layers[i].pan = sums[i] / weights[i];
  }

  for (guint i = 0; i < plan->samples->len; i++) {
    Sample *sample = get_sample (plan, i);

    total += sample->cost = get_cost (sample, &plan->layers[find_layer (plan, sample)]);
  }

  return total;
}

/* The benefit is negative if @layer is to replace the others, and suits some notes less well. */
static double
get_benefit (const Plan *plan, const Layer *layer, gboolean replaces)
{
  double benefit = 0;

  for (guint i = 0; i < plan->samples->len; i++) {
    const double saved = get_sample (plan, i)->cost - get_cost (get_sample (plan, i), layer);

    benefit += replaces ? saved : MAX (saved, 0);
  }

  return benefit;
}

/* The candidates are spread evenly over the cost, so that a costly note is sure to be among them.
 */
static void
propose (Plan *plan, gboolean replaces)
{
  const double step = settle (plan) / N_CANDIDATES;
  double cost = step / 2;

  plan->benefit = 0;

  for (guint i = 0; step > 0 && i < plan->samples->len; i++) {
    Layer layer;
    double benefit;

    if ((cost += get_sample (plan, i)->cost) < step)
      continue;

    cost = fmod (cost, step);
    layer = model_layer (plan, get_sample (plan, i));

    if (replaces)
      layer.pan = plan->layers[0].pan;

    benefit = get_benefit (plan, &layer, replaces);

    if (benefit > plan->benefit) {
      plan->next = layer;
      plan->benefit = benefit;
    }
  }
}

static guint8
get_kind (const OndMidiNote *note)
{
  gboolean swells;

  find_start (note->curves->gains, note->first_gain, note, &swells);

  return swells ? KIND_SWELLING : ond_gm_note_get_pan (note) / PAN_STEPS_PER_KIND;
}

/* A sample also stands for the skipped notes of its kind. Returns whether none was skipped. */
static gboolean
take_samples (Plan *plan)
{
  const guint n_notes = plan->group->notes->len;
  g_autofree guint8 *kinds = g_new (guint8, n_notes);
  guint counts[N_KINDS] = { 0 };
  guint64 credits[N_KINDS] = { 0 };

  for (guint i = 0; i < n_notes; i++)
    counts[kinds[i] = get_kind (ond_gm_group_get_note (plan->group, i))]++;

  for (guint i = 0; i < n_notes; i++) {
    const guint count = counts[kinds[i]];
    const guint quota =
      MIN (count, kinds[i] == KIND_SWELLING ? MAX_SWELLING_SAMPLES : MAX_STEADY_SAMPLES);
    Sample sample = { 0 };

    if ((credits[kinds[i]] += quota) < count)
      continue;

    credits[kinds[i]] -= count;
    describe (plan, ond_gm_group_get_note (plan->group, i), TRUE, &sample);
    sample.weight =
      sample.amplitude * count / quota *
      ond_time_to_seconds (MAX (sample.note->end - sample.note->time, MIN_WEIGHED_LENGTH));
    g_array_append_val (plan->samples, sample);
  }

  return plan->samples->len == n_notes;
}

/* The first layer stays steady unless one shape is better for the notes as a whole. That is tried
 * only if all are known, as the shape must not be too long for any. */
static void
start_plan (Plan *plan, OndGmGroup *group, gboolean has_shapes)
{
  const OndModule *mode = group->channel->mode;
  const OndEnvelope level = ond_plot_get_level (mode);

  *plan = (Plan){
    .group = group,
    .has_shapes = has_shapes && ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE),
    .samples = g_array_new (FALSE, FALSE, sizeof (Sample)),
    .layers = { make_steady_layer (OND_SMF_CENTER) },
    .n_layers = 1,
  };

  for (guint i = 0; i < N_DECAY_STEPS; i++)
    plan->decay[i] =
      1 + (float) ond_plot_envelope (&level, OND_MAX_VELOCITY, -1, DECAY_STEP * i + DECAY_STEP / 2);

  if (take_samples (plan))
    propose (plan, TRUE);

  if (plan->benefit > 0)
    plan->layers[0] = plan->next;

  propose (plan, FALSE);
}

/* Returns the gain that gives @layer's shape the energy of the note. */
static float
fit_gain (const Sample *sample, const Layer *layer)
{
  double wanted = 0;
  double played = 0;

  if (!sample->swells && layer->shape.length == 0)
    return (float) sample->amplitude;

  for (guint i = 0; i < N_AGES; i++) {
    const double gain = sample->importance[i] * sample->roots[i] * sample->roots[i];
    const double shaped =
      sample->importance[i] * ond_gm_shape_get_gain (&layer->shape, get_age (sample->note, i));

    wanted += gain * gain;
    played += shaped * shaped;
  }

  return played > 0 ? (float) sqrt (wanted / played) : 0;
}

static void
count_outcome (const Plan *plan, const Sample *sample, const Layer *layer, OndMidiLosses *losses)
{
  const OndMidiNote *note = sample->note;

  if (get_shape_error (sample, layer) > REPORTED_ERROR)
    ond_midi_losses_add_at (losses, OND_LOSS_SWELL, note->time);
  else if (layer->shape.length > 0)
    ond_midi_losses_add_at (losses, OND_KEPT_SWELL, note->time);

  if (get_pan_error (sample, layer->pan) > REPORTED_ERROR)
    ond_midi_losses_add_at (losses, OND_LOSS_PAN, note->time);
  else if (get_pan_error (sample, plan->layers[0].pan) > INAUDIBLE_ERROR)
    ond_midi_losses_add_at (losses, OND_KEPT_PAN, note->time);

  if (sample->pans &&
      get_pan_error (sample, ond_midi_curve_get (note->curves->pans, note->first_pan,
                                                 note->time + get_age (note, N_AGES - 1))) >
        REPORTED_ERROR)
    ond_midi_losses_add_at (losses, OND_LOSS_PAN_SWEEP, note->time);
}

/* Layers are renumbered by their first note, so the group keeps a note and unused layers vanish. */
static void
apply_plan (Plan *plan, GPtrArray *groups, OndMidiLosses *losses)
{
  OndGmGroup *group = plan->group;
  g_autofree guint8 *indices = g_new (guint8, group->notes->len);
  const Layer *used[OND_N_TRACKS];
  OndGmGroup *targets[OND_N_TRACKS];
  gboolean has_shape = FALSE;
  Sample sample = { 0 };
  guint n_used = 0;

  for (guint i = 0; i < plan->n_layers; i++)
    has_shape |= plan->layers[i].shape.length > 0;

  for (guint i = 0; i < group->notes->len; i++) {
    OndMidiNote *note = ond_gm_group_get_note (group, i);
    const Layer *layer;
    guint8 index = 0;

    describe (plan, note, has_shape, &sample);
    layer = &plan->layers[find_layer (plan, &sample)];

    while (index < n_used && used[index] != layer)
      index++;

    if (index == n_used)
      used[n_used++] = layer;

    indices[i] = index;
    note->gain = fit_gain (&sample, layer);
    count_outcome (plan, &sample, layer, losses);
  }

  ond_gm_group_split (group, groups, indices, targets);

  for (guint i = 0; i < n_used; i++) {
    targets[i]->pan = (guint8) lround (used[i]->pan);
    targets[i]->shape = used[i]->shape;
  }
}

static double
find_loudest (const Plan *plans, guint n_plans)
{
  double loudest = 0;

  for (guint i = 0; i < n_plans; i++) {
    for (guint j = 0; j < plans[i].samples->len; j++)
      loudest = MAX (loudest, get_sample (&plans[i], j)->amplitude);
  }

  return loudest;
}

static void
add_layers (Plan *plans, guint n_plans, guint n_spare)
{
  const double min_benefit = MIN_BENEFIT * find_loudest (plans, n_plans);

  for (; n_plans > 0 && n_spare > 0; n_spare--) {
    Plan *best = plans;

    for (guint i = 1; i < n_plans; i++) {
      if (plans[i].benefit > best->benefit)
        best = &plans[i];
    }

    if (best->benefit <= min_benefit)
      return;

    best->layers[best->n_layers++] = best->next;
    propose (best, FALSE);
  }
}

void
ond_gm_split_by_mix (GPtrArray *groups, guint n_spare, gboolean has_shapes, OndMidiLosses *losses)
{
  g_autofree Plan *plans = g_new (Plan, groups->len);
  guint n_plans = 0;

  for (guint i = 0; i < groups->len; i++) {
    OndGmGroup *group = groups->pdata[i];

    if (!ond_channel_get_drums (group->channel))
      start_plan (&plans[n_plans++], group, has_shapes);
  }

  add_layers (plans, n_plans, n_spare);

  for (guint i = 0; i < n_plans; i++) {
    apply_plan (&plans[i], groups, losses);
    g_array_unref (plans[i].samples);
  }
}
