#include "convert/midi/gm/ond-gm-wheel.h"

#include "synth/ond-plot.h"

#include <math.h>

/* How long after its notes a part still follows a wheel that it shares with other parts. */
#define RELEASE_TIME OND_SECOND
/* How long a released note is loud enough for its vibrato, or another note's glide, to be heard. */
#define TAIL_TIME (250 * OND_MILLISECOND)
/* Legato notes overlap by up to this, without being heard as a chord. */
#define LEGATO_TIME (40 * OND_MILLISECOND)
#define VIBRATO_PERIOD (180 * OND_MILLISECOND)

enum {
  MIN_VIBRATO_CENTS = 3,
  SAME_PITCH_CENTS = 10,
  MAX_COMPARED_POINTS = 256,
};

static const struct {
  OndTime vibrato;
  OndTime glide;
} steps[] = {
  [OND_GM_WHEEL_FINE] = { VIBRATO_PERIOD / 12, 8 * OND_MILLISECOND },
  [OND_GM_WHEEL_COARSE] = { VIBRATO_PERIOD / 4, 32 * OND_MILLISECOND },
};

/* Reads a curve at rising times. */
typedef struct {
  const OndMidiCurvePoint *point;
  const OndMidiCurvePoint *last;
} Cursor;

static Cursor
cursor_at (const GArray *curve, OndTime time)
{
  const OndMidiCurvePoint *points = (gpointer) curve->data;

  return (Cursor){ points + ond_midi_curve_find (curve, 0, time), points + curve->len - 1 };
}

/* Moves to @time, and returns the time of the next point. */
static OndTime
advance (Cursor *self, OndTime time)
{
  while (self->point < self->last && self->point[1].time <= time)
    self->point++;

  return self->point < self->last ? self->point[1].time : G_MAXINT64;
}

static OndTime
get_glide_end (const OndMidiNote *note)
{
  return note->time + note->glide_ms * OND_MILLISECOND;
}

static gboolean
curves_differ (const GArray *a, const GArray *b, OndTimeRange range)
{
  Cursor x = cursor_at (a, range.start);
  Cursor y = cursor_at (b, range.start);
  OndTime time = range.start;

  for (guint i = 0; time < range.end && i < MAX_COMPARED_POINTS; i++) {
    const OndTime next = advance (&x, time);

    time = MIN (next, advance (&y, time));

    if (fabsf (x.point->value - y.point->value) > SAME_PITCH_CENTS)
      return TRUE;
  }

  return FALSE;
}

/* Whether one wheel would put @held or @note, which starts later, out of tune. A glide starts with
 * a jump of the wheel, so it also clashes with a note that ended less than @tail ago. */
static gboolean
clashes (const OndMidiNote *held, const OndMidiNote *note, OndTime tail)
{
  const OndTimeRange both = { note->time, MIN (held->end, note->end) };
  const gboolean is_chord = both.end - both.start > LEGATO_TIME;

  if (note->glide_ms > 0 ? is_chord || (tail > 0 && note->time < held->end + tail)
                         : is_chord && get_glide_end (held) > note->time)
    return TRUE;

  return is_chord && held->curves != note->curves &&
         (curves_differ (held->curves->pitches, note->curves->pitches, both) ||
          curves_differ (held->curves->vibratos, note->curves->vibratos, both));
}

/* The notes that stand for all that a wheel moves. */
typedef struct {
  OndMidiNote *latest;
  OndMidiNote *longest;
} Wheel;

static gboolean
is_free (const Wheel *wheel, const OndMidiNote *note, OndTime tail)
{
  return !wheel->latest ||
         (!clashes (wheel->latest, note, tail) &&
          (wheel->longest == wheel->latest || !clashes (wheel->longest, note, tail)));
}

static void
drop_glide (OndMidiNote *note, OndMidiLosses *losses)
{
  if (note->glide_ms > 0)
    ond_midi_losses_add_at (losses, OND_LOSS_PORTAMENTO, note->time);

  note->glide_ms = 0;
}

/* Without a free wheel, the note takes the one whose notes end first. */
static guint
choose_wheel (Wheel *wheels, guint n_wheels, OndMidiNote *note, OndTime tail, OndMidiLosses *losses)
{
  guint best = 0;

  for (guint i = 0; i < n_wheels; i++) {
    if (is_free (&wheels[i], note, tail))
      return i;

    if (wheels[i].longest->end < wheels[best].longest->end)
      best = i;
  }

  if (!is_free (&wheels[best], note, 0))
    drop_glide (note, losses);

  if (!is_free (&wheels[best], note, 0) && get_glide_end (wheels[best].latest) > note->time)
    drop_glide (wheels[best].latest, losses);

  if (!is_free (&wheels[best], note, 0))
    ond_midi_losses_add_at (losses, OND_LOSS_SHARED_WHEEL, note->time);

  return best;
}

static OndTime
get_tail (const OndChannel *channel)
{
  const OndEnvelope level = ond_plot_get_level (channel->mode);
  const guint release_ms =
    ond_envelope_get_ms (&level, OND_HARD, level.n_points) -
    (level.has_sustain ? ond_envelope_get_ms (&level, OND_HARD, level.sustain + 1U) : 0);

  return MIN (release_ms * OND_MILLISECOND, TAIL_TIME);
}

/* Returns the index of a wheel for each note, and how many are in use. */
static guint8 *
assign_wheels (OndGmGroup *group, guint *n_wheels, OndMidiLosses *losses)
{
  const OndTime tail = get_tail (group->channel);
  guint8 *indices = g_new (guint8, group->notes->len);
  Wheel wheels[OND_N_TRACKS] = { 0 };

  for (guint i = 0; i < group->notes->len; i++) {
    OndMidiNote *note = ond_gm_group_get_note (group, i);
    Wheel *wheel;

    indices[i] = (guint8) choose_wheel (wheels, *n_wheels, note, tail, losses);
    wheel = &wheels[indices[i]];
    wheel->latest = note;

    if (!wheel->longest || note->end >= wheel->longest->end)
      wheel->longest = note;
  }

  while (!wheels[*n_wheels - 1].latest)
    (*n_wheels)--;

  return indices;
}

static gboolean
can_bend (const OndGmGroup *group)
{
  return ond_module_has (group->channel->mode, OND_PARAM_WHEEL_RANGE);
}

static gboolean
may_clash (const OndGmGroup *group)
{
  for (guint i = 0; can_bend (group) && i < group->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);

    if (note->glide_ms > 0 || note->curves != ond_gm_group_get_note (group, 0)->curves)
      return TRUE;
  }

  return FALSE;
}

/* Each group may take its share of the channels that the groups before it left. */
void
ond_gm_split_by_pitch (GPtrArray *groups, guint n_spare, OndMidiLosses *losses)
{
  g_autoptr (GPtrArray) waiting = g_ptr_array_new ();

  for (guint i = 0; i < groups->len; i++) {
    if (may_clash (groups->pdata[i]))
      g_ptr_array_add (waiting, groups->pdata[i]);
  }

  for (guint i = 0; i < waiting->len; i++) {
    const guint n_left = waiting->len - i;
    guint n_wheels = 1 + (n_spare + n_left - 1) / n_left;
    g_autofree guint8 *indices = assign_wheels (waiting->pdata[i], &n_wheels, losses);
    OndGmGroup *targets[OND_N_TRACKS];

    ond_gm_group_split (waiting->pdata[i], groups, indices, targets);
    n_spare -= n_wheels - 1;
  }
}

/* Adds the bends, vibrato and portamento of a group's notes up into one curve. */
typedef struct {
  GArray *curve;
  OndGmWheelDetail detail;
  guint max_moves;
  OndTime quiet; /* When the notes so far have died away. */
} Pitch;

static gboolean
is_too_long (const Pitch *self)
{
  return self->detail != OND_GM_WHEEL_BENDS_ONLY && self->curve->len > self->max_moves;
}

/* Adds to @point the glide and the vibrato at its time. Returns when either changes next. */
static OndTime
add_detail (const Pitch *self, const OndMidiNote *note, Cursor *depth, OndMidiCurvePoint *point)
{
  const OndTime time = point->time;
  const OndTime step = steps[self->detail].vibrato;
  const OndTime glide_left = get_glide_end (note) - time;
  OndTime next = advance (depth, time);

  if (time < note->time)
    return note->time;

  if (time >= self->quiet)
    return G_MAXINT64;

  if (depth->point->value >= MIN_VIBRATO_CENTS) {
    const OndTime phase = time / step * step % VIBRATO_PERIOD;

    point->value += depth->point->value * (float) sin (2 * G_PI * (double) phase / VIBRATO_PERIOD);
    next = (time / step + 1) * step;
  }

  if (glide_left > 0) {
    point->value += (float) (note->glide_semitones * OND_CENTS_PER_SEMITONE * glide_left) /
                    (float) (note->glide_ms * OND_MILLISECOND);
    next = MIN (next, time + MIN (steps[self->detail].glide, glide_left));
  }

  return MIN (next, self->quiet);
}

static void
follow_note (Pitch *self, const OndMidiNote *note, OndTime time, OndTime end)
{
  Cursor bend = cursor_at (note->curves->pitches, time);
  Cursor depth = cursor_at (note->curves->vibratos, time);

  while (time < end && !is_too_long (self)) {
    OndTime next = advance (&bend, time);
    OndMidiCurvePoint point = { time, bend.point->value, bend.point->range };

    if (self->detail != OND_GM_WHEEL_BENDS_ONLY) {
      const OndTime next_detail = add_detail (self, note, &depth, &point);

      next = MIN (next, next_detail);
    }

    ond_midi_curve_set (self->curve, point);
    time = next;
  }
}

/* The wheel follows the latest note, and then any earlier one that is still held. A group that is a
 * whole MIDI channel also keeps the bends between its notes. */
static void
follow_notes (Pitch *self, const OndGmGroup *group, OndTime song_end)
{
  const OndMidiPart *part = group->owner->part;
  const gboolean is_whole = part->is_only_part && part->n_notes == group->notes->len;
  const OndMidiNote *longest = ond_gm_group_get_note (group, 0);

  for (guint i = 0; i < group->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);
    OndTime end = i + 1 < group->notes->len ? note[1].time : song_end + 1;
    OndTime handover;

    if (note->end >= longest->end)
      longest = note;

    if (!is_whole)
      end = MIN (end, longest->end + RELEASE_TIME);

    handover = longest->curves != note->curves ? MIN (note->end, end) : end;
    self->quiet = MIN (longest->end + TAIL_TIME, song_end);
    follow_note (self, note, i == 0 && is_whole ? 0 : note->time, handover);

    if (handover < end)
      follow_note (self, longest, handover, end);
  }
}

/* Returns the widest bend range in use, in cents, or more if the pitch goes beyond it. */
static guint16
find_range (const GArray *curve)
{
  float range = 0;

  for (guint i = 0; i < curve->len; i++) {
    const OndMidiCurvePoint *point = &g_array_index (curve, OndMidiCurvePoint, i);

    if (point->value != 0)
      range = MAX (range, MAX (point->range, fabsf (point->value)));
  }

  return ond_round_to_u16 (ceilf (range));
}

/* Egg leaves the wheel where it is when a song repeats, so the loop starts with a move. */
static void
reset_at_loop (GArray *moves, const OndSong *song, OndMidiLosses *losses)
{
  const OndEvent *all = (gpointer) moves->data;
  OndEvent reset = { .time = song->loop };
  guint index = 0;

  for (; index < moves->len && all[index].time <= song->loop; index++)
    reset.bend = all[index].bend;

  if (song->loop >= song->end || index == moves->len || all[moves->len - 1].bend == reset.bend ||
      (index > 0 && all[index - 1].time == song->loop))
    return;

  g_array_insert_val (moves, index, reset);
  ond_midi_losses_add_at (losses, OND_KEPT_LOOP_BEND, song->loop);
}

static GArray *
dup_moves (const GArray *curve, guint16 range)
{
  GArray *moves = ond_event_array_new ();
  gint16 bend = 0;

  for (guint i = 0; range > 0 && i < curve->len; i++) {
    const OndMidiCurvePoint *point = &g_array_index (curve, OndMidiCurvePoint, i);
    const long position = lround (point->value * (double) -OND_BEND_MIN / range);
    const OndEvent move = { .time = point->time,
                            .bend = (gint16) CLAMP (position, OND_BEND_MIN, OND_BEND_MAX) };

    if (move.bend != bend)
      g_array_append_val (moves, move);

    bend = move.bend;
  }

  return moves;
}

static gboolean
has_vibrato (const OndMidiNote *note)
{
  Cursor depth = cursor_at (note->curves->vibratos, note->time);
  OndTime time = note->time;

  for (guint i = 0; time < note->end && i < MAX_COMPARED_POINTS; i++) {
    time = advance (&depth, time);

    if (depth.point->value >= MIN_VIBRATO_CENTS)
      return TRUE;
  }

  return FALSE;
}

static void
count_details (const OndGmGroup *group, gboolean are_kept, OndMidiLosses *losses)
{
  for (guint i = 0; i < group->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);

    if (note->glide_ms > 0)
      ond_midi_losses_add_at (losses, are_kept ? OND_KEPT_PORTAMENTO : OND_LOSS_PORTAMENTO,
                              note->time);

    if (has_vibrato (note))
      ond_midi_losses_add_at (losses, are_kept ? OND_KEPT_VIBRATO : OND_LOSS_VIBRATO, note->time);
  }
}

GArray *
ond_gm_dup_wheel_events (OndGmGroup *group,
                         const OndSong *song,
                         OndGmWheelDetail detail,
                         guint max_moves,
                         OndMidiLosses *losses)
{
  g_autoptr (GArray) curve = ond_midi_curve_new (0);
  Pitch pitch = { curve, can_bend (group) ? detail : OND_GM_WHEEL_BENDS_ONLY, max_moves };
  guint16 range;
  GArray *moves;

  follow_notes (&pitch, group, song->end);

  if (is_too_long (&pitch))
    return NULL;

  count_details (group, pitch.detail != OND_GM_WHEEL_BENDS_ONLY, losses);
  range = find_range (curve);
  moves = dup_moves (curve, range);

  if (!can_bend (group)) {
    for (guint i = 0; i < moves->len; i++)
      ond_midi_losses_add_at (losses, OND_LOSS_UNSUPPORTED_BEND,
                              g_array_index (moves, OndEvent, i).time);

    return g_array_set_size (moves, 0);
  }

  if (moves->len > 0 && range != ond_channel_get_wheel_range (group->channel)) {
    g_autoptr (OndModule) mode = ond_module_copy (group->channel->mode);

    ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, range);
    ond_channel_set_mode (group->channel, mode);
  }

  reset_at_loop (moves, song, losses);

  return moves;
}
