#include "convert/midi/gm/ond-gm-kit.h"

#include "codecs/eau/ond-eau.h"
#include "convert/midi/common/ond-midi-pan.h"
#include "convert/midi/gm/ond-gm-instruments.h"
#include "convert/midi/gm/ond-gm-levels.h"

#include <math.h>

#define MIN_GAP (10 * OND_MILLISECOND) /* Hits that are closer than this sound together. */
#define STOP_FADE (12 * OND_MILLISECOND)
#define AUDIBLE_PART 0.7 /* A drum has all but died away after this part of its length. */

enum {
  MAX_COPIES = 24,
  FIRST_SPARE_KEY = 88,

  /* Hits are sorted by pan, and by how long they ring, on a scale of half octaves. */
  PAN_STEP = 16,
  N_PANS = (OND_SMF_MAX_DATA + PAN_STEP / 2) / PAN_STEP + 1,
  UNSTOPPED = 19,
  N_STOPS,
};

/* The hits of one key that are alike. */
typedef struct {
  double weight;
  double pan_sum; /* These two are weighted too. */
  double stop_sum;
  guint8 key; /* The key that plays them, if @has_drum. */
  gboolean has_drum;
} Variant;

typedef struct {
  OndGmGroup *group;
  gboolean has_copies;
  OndTime *stops; /* For each note: how long it rings before another drum stops it, or 0. */
  Variant variants[OND_N_KEYS][N_PANS][N_STOPS];
  gboolean is_taken[OND_N_KEYS];
  gint pans[OND_N_KEYS]; /* For each key that plays: the pan controller that its drum stands for. */
} Kit;

static void
find_stops (Kit *self)
{
  const OndGmGroup *group = self->group;
  /* For each key: its next two hits that are not together. */
  OndTime next[OND_N_KEYS][2] = { 0 };
  OndTime audible[OND_N_KEYS];
  const guint8 *families[OND_N_KEYS];

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const OndDrum *drum = ond_channel_get_drum (group->channel, key);

    audible[key] = drum ? (OndTime) (AUDIBLE_PART * (double) ond_song_get_length (drum->song)) : 0;
    families[key] = ond_gm_get_exclusive_keys (group->owner->part, group->owner->instrument, key);
  }

  for (guint i = group->notes->len; i-- > 0;) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);
    OndTime gap = G_MAXINT64;

    for (const guint8 *key = families[note->key]; key && *key; key++) {
      const OndTime time = next[*key][next[*key][0] - note->time < MIN_GAP];

      if (*key != note->key && time - note->time >= MIN_GAP)
        gap = MIN (gap, time - note->time);
    }

    self->stops[i] = gap < audible[note->key] ? gap : 0;

    if (next[note->key][0] - note->time >= MIN_GAP)
      next[note->key][1] = next[note->key][0];

    next[note->key][0] = note->time;
  }
}

/* Where a hit belongs among the variants of its key. */
typedef struct {
  gint pan;
  gint stop;
} Place;

static Place
get_place (const Kit *self, guint index)
{
  const guint8 pan = ond_gm_note_get_pan (ond_gm_group_get_note (self->group, index));
  const OndTime stop = self->has_copies ? self->stops[index] : 0;

  return (Place){ (pan + PAN_STEP / 2) / PAN_STEP,
                  stop > 0 ? (gint) MIN (2 * log2 ((double) stop / MIN_GAP), UNSTOPPED - 1)
                           : UNSTOPPED };
}

static void
count_variants (Kit *self)
{
  for (guint i = 0; i < self->group->notes->len; i++) {
    OndMidiNote *note = ond_gm_group_get_note (self->group, i);
    const Place place = get_place (self, i);
    Variant *variant = &self->variants[note->key][place.pan][place.stop];
    double weight;

    note->gain = (float) ond_gm_note_get_gain (note, note->time);
    weight = note->gain + G_MINFLOAT;
    variant->weight += weight;
    variant->pan_sum += weight * ond_gm_note_get_pan (note);
    variant->stop_sum += place.stop < UNSTOPPED ? weight * (double) self->stops[i] : 0;
    self->is_taken[note->key] = TRUE;
  }
}

/* Returns the heaviest variant without a drum among @n_keys keys from @key, and sets @key to its.
 */
static Variant *
find_heaviest (Kit *self, guint *key, guint n_keys)
{
  const guint first = *key;
  Variant *found = NULL;

  for (guint i = first; i < first + n_keys; i++) {
    const gboolean has_sound = ond_channel_get_drum (self->group->channel, (guint8) i) != NULL;

    for (guint j = 0; has_sound && j < N_PANS * N_STOPS; j++) {
      Variant *variant = &self->variants[i][j / N_STOPS][j % N_STOPS];

      if (!variant->has_drum && variant->weight > (found ? found->weight : 0)) {
        found = variant;
        *key = i;
      }
    }
  }

  return found;
}

/* Fades a channel out by @stop. One whose notes start at several times is just cut off there. */
static void
stop_channel (OndSong *song, guint id, OndTime stop)
{
  const OndChannel *old = ond_song_get_channel (song, id);
  const OndEventList *notes = song->events[id][OND_LANE_NOTES];
  g_autoptr (OndChannel) channel = NULL;
  g_autoptr (OndModule) mode = NULL;
  OndGmShape shape;

  if (!old || ond_event_list_get_length (notes) == 0 ||
      ond_event_list_get (notes, ond_event_list_get_length (notes) - 1)->time !=
        ond_event_list_get (notes, 0)->time ||
      !ond_module_has (old->mode, OND_PARAM_LEVEL_ENVELOPE))
    return;

  shape.length = stop - ond_event_list_get (notes, 0)->time;

  for (guint i = 0; i <= OND_GM_SHAPE_STEPS; i++)
    shape.gains[i] = (float) fmin (
      (double) (shape.length * (OND_GM_SHAPE_STEPS - i)) / OND_GM_SHAPE_STEPS / STOP_FADE, 1);

  channel = ond_channel_copy (old);
  mode = ond_module_copy (old->mode);
  ond_gm_shape_mode (mode, &shape);
  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
}

static void
stop_drum (OndDrum *drum, OndTime stop)
{
  g_autoptr (OndSong) song = ond_song_copy (drum->song);

  song->loop = 0;
  song->end = ond_time_to_ms (stop + STOP_FADE) * OND_MILLISECOND;
  song->end_follows_tail = FALSE;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      const OndEventList *list = song->events[id][lane];
      g_autoptr (GArray) events =
        ond_event_list_dup_range (list, 0, ond_event_list_search (list, song->end));

      ond_song_set_events (song, id, lane, events);
    }

    stop_channel (song, id, song->end);
  }

  ond_drum_set_song (drum, song);

  if (drum->name) {
    g_autofree char *name = drum->name;

    drum->name = g_strdup_printf ("%s, %d ms", name, (int) ond_time_to_ms (stop));
  }
}

/* A drum's pan adds to the channel's, so it takes the difference. */
static void
add_drum (Kit *self, OndChannel *kit, Variant *variant, guint8 from, guint8 to)
{
  g_autoptr (OndDrum) drum = ond_drum_copy (ond_channel_get_drum (self->group->channel, from));
  const guint8 pan = (guint8) lround (variant->pan_sum / variant->weight);

  drum->key = variant->key = to;
  drum->pan = (guint8) CLAMP (drum->pan + ond_midi_pan_to_header (pan) -
                                ond_midi_pan_to_header (self->group->pan),
                              0, G_MAXUINT8);

  if (variant->stop_sum > 0)
    stop_drum (drum, llround (variant->stop_sum / variant->weight));

  variant->has_drum = self->is_taken[to] = TRUE;
  self->pans[to] = pan;
  ond_channel_set_drum (kit, drum);
}

/* The commonest variant of a drum keeps its key, which other MIDI players know. */
static void
add_drums (Kit *self, OndChannel *kit)
{
  guint n_copies = 0;

  for (guint key = 0; key < OND_N_KEYS; key++) {
    Variant *variant = find_heaviest (self, &key, 1);

    if (variant)
      add_drum (self, kit, variant, (guint8) key, (guint8) key);
  }

  for (guint8 spare = OND_N_KEYS - 1;
       self->has_copies && n_copies < MAX_COPIES && spare >= FIRST_SPARE_KEY; spare--) {
    guint key = 0;
    Variant *variant = self->is_taken[spare] ? NULL : find_heaviest (self, &key, OND_N_KEYS);
    g_autoptr (OndModule) before = ond_module_ref (kit->mode);

    if (!variant)
      continue;

    add_drum (self, kit, variant, (guint8) key, spare);
    n_copies++;

    if (ond_eau_measure_mode (kit->mode) > OND_MAX_CONFIG_SIZE) {
      ond_channel_set_mode (kit, before);
      variant->has_drum = FALSE;
      return;
    }
  }
}

/* Moves @place to the nearest variant that has a drum. Returns %NULL if the key is silent. */
static const Variant *
find_nearest (const Kit *self, guint8 key, Place *place)
{
  const Place wanted = *place;
  const Variant *found = NULL;
  gint least = G_MAXINT;

  if (self->variants[key][wanted.pan][wanted.stop].has_drum)
    return &self->variants[key][wanted.pan][wanted.stop];

  for (gint i = 0; i < N_PANS * N_STOPS; i++) {
    const Place other = { i / N_STOPS, i % N_STOPS };
    const gint distance = 2 * ABS (other.pan - wanted.pan) + ABS (other.stop - wanted.stop);

    if (self->variants[key][other.pan][other.stop].has_drum && distance < least) {
      found = &self->variants[key][other.pan][other.stop];
      least = distance;
      *place = other;
    }
  }

  return found;
}

static void
assign_keys (Kit *self, OndMidiLosses *losses)
{
  for (guint i = 0; i < self->group->notes->len; i++) {
    OndMidiNote *note = ond_gm_group_get_note (self->group, i);
    const Place wanted = get_place (self, i);
    Place place = wanted;
    const Variant *variant = find_nearest (self, note->key, &place);

    if (!variant)
      continue;

    note->key = variant->key;

    if (self->stops[i] > 0 || place.stop < UNSTOPPED)
      ond_midi_losses_add_at (
        losses,
        self->has_copies && ABS (place.stop - wanted.stop) <= 1 ? OND_KEPT_CHOKE : OND_LOSS_CHOKE,
        note->time);

    if (ABS (self->pans[note->key] - ond_gm_note_get_pan (note)) > PAN_STEP)
      ond_midi_losses_add_at (losses, OND_LOSS_PAN, note->time);
    else if (ABS (self->pans[note->key] - self->group->pan) > PAN_STEP / 2)
      ond_midi_losses_add_at (losses, OND_KEPT_PAN, note->time);
  }
}

/* A drum's gain runs in a straight line from its soft trim to its hard one. The loudest hit of the
 * kit gets the top velocity, and a soft trim is lowered if a hit needs less. */
static void
fit_levels (OndGmGroup *group, OndMidiLosses *losses)
{
  double lowest;
  double highest;
  const double top =
    (double) ond_gm_find_top_velocity (group->notes, &highest, &lowest) / OND_MAX_VELOCITY;
  const GPtrArray *old = ond_channel_get_drums (group->channel);
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();
  const OndDrum *by_key[OND_N_KEYS] = { 0 };
  double scales[OND_N_KEYS];
  double softest[OND_N_KEYS];
  double sums[OND_N_CURVES] = { 0 };

  group->gain = highest;

  if (highest == 0)
    return;

  for (guint key = 0; key < OND_N_KEYS; key++)
    softest[key] = highest;

  for (guint i = 0; i < group->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);

    softest[note->key] = MIN (softest[note->key], note->gain);
  }

  for (guint i = 0; i < old->len; i++) {
    OndDrum *drum = ond_drum_copy (old->pdata[i]);
    const guint8 hard = drum->trim[OND_HARD];
    const guint8 soft = MIN (drum->trim[OND_SOFT], hard);
    const double at_top = soft + (hard - soft) * top;

    scales[drum->key] = at_top / highest;
    drum->trim[OND_SOFT] =
      (guint8) MIN (soft, floor (scales[drum->key] * softest[drum->key] + 1e-6));
    sums[OND_SOFT] += at_top;
    sums[OND_HARD] += hard;
    by_key[drum->key] = drum;
    g_ptr_array_add (drums, drum);
  }

  for (guint i = 0; i < group->notes->len; i++) {
    OndMidiNote *note = ond_gm_group_get_note (group, i);
    const OndDrum *drum = by_key[note->key];
    const gint range = drum ? drum->trim[OND_HARD] - drum->trim[OND_SOFT] : 0;
    const long velocity =
      range > 0 ? lround (OND_MAX_VELOCITY *
                          (scales[note->key] * note->gain - drum->trim[OND_SOFT]) / range)
                : note->velocity;

    if (velocity != note->velocity)
      ond_midi_losses_add_at (losses, OND_LOSS_VOLUME, note->time);

    note->velocity = (guint8) CLAMP (velocity, 0, OND_MAX_VELOCITY);
  }

  ond_channel_set_drums (group->channel, drums);

  if (sums[OND_SOFT] > 0)
    group->gain *= sums[OND_HARD] / sums[OND_SOFT];
}

/* A kit whose hits all have one pan takes it as its own. */
static guint8
find_pan (const OndGmGroup *group)
{
  const guint8 pan = ond_gm_note_get_pan (ond_gm_group_get_note (group, 0));

  for (guint i = 1; i < group->notes->len; i++) {
    if (ond_gm_note_get_pan (ond_gm_group_get_note (group, i)) != pan)
      return OND_SMF_CENTER;
  }

  return pan;
}

void
ond_gm_fit_drums (OndGmGroup *group, gboolean has_copies, OndMidiLosses *losses)
{
  g_autofree OndTime *stops = g_new (OndTime, group->notes->len);
  g_autofree Kit *self = g_new0 (Kit, 1);
  g_autoptr (OndChannel) kit = ond_channel_copy (group->channel);

  self->group = group;
  self->has_copies = has_copies;
  self->stops = stops;
  group->pan = find_pan (group);

  find_stops (self);
  count_variants (self);
  add_drums (self, kit);
  assign_keys (self, losses);
  ond_channel_set_mode (group->channel, kit->mode);
  fit_levels (group, losses);
}
