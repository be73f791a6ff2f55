/* Removes events without moving the moments at which Egg's players end their voices.
 *
 * The players notice that a voice has ended only when their buffer is full or any channel has an
 * event. Until then the voice holds its last level, and the noise of an EAU 2 SUB runs on. So the
 * mere time of an event that does nothing can be heard, if a voice ends shortly before it.
 */

#include "convert/shrink/ond-shrink-steps.h"
#include "synth/compile/ond-patch.h"

enum {
  /* The players' buffer of 1024 frames at 44.1 kHz. */
  HELD_LEVEL_MS = 24,
  /* The same at the lowest rate, since our synth follows Egg's noise too. */
  NOISE_MS = 1024 * 1000 / OND_MIN_RATE,
  ROUNDING_MS = 3,
};

/* When a channel's voices end, in milliseconds. */
typedef struct {
  guint window; /* How long after that an event matters. It is 0 if none does. */
  gboolean sustains;
  float attack[OND_N_CURVES];  /* Up to the sustain. */
  float release[OND_N_CURVES]; /* The rest. */
} Ending;

static gboolean
shares_noise (const OndStoredChannel *channel)
{
  return channel->mode->type->revision == OND_REVISION_2 &&
         channel->mode->type->kind == OND_KIND_SUB;
}

gboolean
ond_shrink_has_shared_noise (const OndStoredSong *song)
{
  for (guint i = 0; i < song->channels->len; i++) {
    if (shares_noise (song->channels->pdata[i]))
      return TRUE;
  }

  return FALSE;
}

static Ending
find_ending (const OndStoredChannel *channel)
{
  const OndEnvelope level = ond_mode_get_level (channel->mode);
  Ending ending = { .sustains = level.has_sustain };

  for (OndCurve curve = 0; curve < OND_N_CURVES; curve++) {
    const guint attack =
      level.has_sustain ? ond_envelope_get_ms (&level, curve, level.sustain + 1U) : 0;

    ending.attack[curve] = (float) attack;
    ending.release[curve] = (float) (ond_envelope_get_ms (&level, curve, level.n_points) - attack);

    /* In EAU 2 a fall to 0 stops short of it, by the rounding errors of its slope. */
    if (ond_envelope_get_value (&level, curve, level.n_points) > 0 ||
        (channel->mode->type->revision == OND_REVISION_2 && level.n_points > 0))
      ending.window = HELD_LEVEL_MS;
  }

  if (shares_noise (channel))
    ending.window = NOISE_MS;

  return ending;
}

/* The milliseconds in which the voices that @event starts or releases may end. */
static OndTimeRange
find_voice_end (const Ending *ending, const OndQuantizedEvent *event)
{
  const float *attack = ending->attack;
  const float *release = ending->release;
  float held = ending->sustains ? (float) event->duration_ms : 0;
  OndTime end;

  if (event->kind == OND_QUANTIZED_NOTE_OFF)
    return (OndTimeRange){
      event->ms + (OndTime) MIN (release[OND_SOFT], release[OND_HARD]),
      event->ms +
        (OndTime) MAX (attack[OND_SOFT] + release[OND_SOFT], attack[OND_HARD] + release[OND_HARD]),
    };

  if (event->kind == OND_QUANTIZED_NOTE_ON && ending->sustains)
    held = OND_MAX_HELD_MS;

  end = event->ms + (OndTime) (MAX (held, ond_blend_by_velocity (attack, event->velocity)) +
                               ond_blend_by_velocity (release, event->velocity));

  return (OndTimeRange){ end, end };
}

/* Adds @range, and also where it falls in the repeats if it is past the end. */
static void
add_range (GArray *ranges, OndTimeRange range, OndTimeRange loop)
{
  const OndTime period = loop.end - loop.start;

  g_array_append_val (ranges, range);

  if (period > 0 && range.end > loop.end) {
    const OndTime first = MAX (0, range.start - loop.start) / period * period;

    for (OndTime shift = first; shift <= first + period; shift += period)
      g_array_append_vals (
        ranges, &(OndTimeRange){ MAX (loop.start, range.start - shift), range.end - shift }, 1);
  }
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  const OndTimeRange *x = a;
  const OndTimeRange *y = b;

  return (x->start > y->start) - (x->start < y->start);
}

/* Returns the OndTimeRange of milliseconds in which the time of an event can be heard, by start. */
static GArray *
list_timed_ranges (const OndShrinkTarget *target)
{
  const OndStoredSong *song = target->song;
  GArray *ranges = g_array_new (FALSE, FALSE, sizeof (OndTimeRange));
  OndTimeRange loop = { 0, target->is_in_drum ? 0 : song->length_ms };
  Ending endings[OND_N_TRACKS] = { 0 };

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    if (ond_stored_song_find_channel (song, id))
      endings[id] = find_ending (ond_stored_song_find_channel (song, id));
  }

  for (guint i = 0; i < song->events->len; i++) {
    if (ond_stored_song_get_event (song, i)->kind == OND_QUANTIZED_LOOP)
      loop.start = ond_stored_song_get_event (song, i)->ms;
  }

  for (guint i = 0; i < song->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (song, i);
    const Ending *ending = &endings[event->channel];

    if (ending->window > 0 && (ond_quantized_event_is_note (event) ||
                               (event->kind == OND_QUANTIZED_NOTE_OFF && ending->sustains))) {
      const OndTimeRange end = find_voice_end (ending, event);

      add_range (ranges,
                 (OndTimeRange){ end.start - ROUNDING_MS, end.end + ROUNDING_MS + ending->window },
                 loop);
    }
  }

  g_array_sort (ranges, compare_starts);

  return ranges;
}

void
ond_shrink_remove_events (const OndShrinkTarget *target, const gboolean *unwanted)
{
  const OndStoredSong *song = target->song;
  guint n_kept = 0;

  for (guint i = 0; i < song->events->len; i++) {
    if (target->has_fixed_events || !unwanted[i])
      *ond_stored_song_get_event (song, n_kept++) = *ond_stored_song_get_event (song, i);
  }

  g_array_set_size (song->events, n_kept);
}

/* Keeps an event among those from @first up to @end. Our synth drops a note-off that releases
 * nothing, so if there is no note or wheel move, they all stay. */
static void
keep_an_event (const OndStoredSong *song, gboolean *unwanted, guint first, guint end)
{
  guint chosen = end;

  for (guint i = first; i < end; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (song, i);

    if ((ond_quantized_event_is_note (event) || event->kind == OND_QUANTIZED_WHEEL) &&
        (chosen == end || unwanted[chosen]))
      chosen = i;
  }

  for (guint i = first; i < end; i++)
    unwanted[i] = unwanted[i] && chosen != end && i != chosen;
}

/* Our synth has a note-off only together with its note, so neither can go without the other. */
static void
keep_released_notes (const OndShrinkTarget *target, gboolean *unwanted)
{
  for (guint i = 0; i < target->song->events->len; i++) {
    const OndQuantizedEvent *event = ond_stored_song_get_event (target->song, i);

    if ((ond_quantized_event_is_note (event) || event->kind == OND_QUANTIZED_NOTE_OFF) &&
        target->releases_key[event->key])
      unwanted[i] = FALSE;
  }
}

void
ond_shrink_remove_idle_events (const OndShrinkTarget *target, gboolean *unwanted)
{
  const OndStoredSong *song = target->song;
  g_autoptr (GArray) ranges = NULL;
  OndTime timed_until = 0;
  guint n_ranges = 0;

  if (ond_shrink_has_shared_noise (song))
    keep_released_notes (target, unwanted);

  for (guint i = 0; i < song->events->len && !ranges && !target->has_fixed_events; i++)
    ranges = unwanted[i] ? list_timed_ranges (target) : NULL;

  for (guint first = 0, end = 0; ranges && first < song->events->len; first = end) {
    const guint32 ms = ond_stored_song_get_event (song, first)->ms;

    while (end < song->events->len && ond_stored_song_get_event (song, end)->ms == ms)
      end++;

    for (; n_ranges < ranges->len && g_array_index (ranges, OndTimeRange, n_ranges).start <= ms;
         n_ranges++)
      timed_until = MAX (timed_until, g_array_index (ranges, OndTimeRange, n_ranges).end);

    if (ms < timed_until)
      keep_an_event (song, unwanted, first, end);
  }

  ond_shrink_remove_events (target, unwanted);
}
