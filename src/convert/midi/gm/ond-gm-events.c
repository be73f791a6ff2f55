#include "convert/midi/gm/ond-gm-events.h"

#include "model/ond-error.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>
#include <math.h>

/* How long after its notes a part still follows a wheel that it shares with other parts. */
#define RELEASE_TIME OND_SECOND

guint
ond_gm_count_note_segments (const OndChannel *channel, OndRevision revision, OndTime length)
{
  const OndTime longest = ond_revision_get_max_duration (revision);

  if (length <= longest || (channel && ond_channel_get_drums (channel)))
    return 1;

  return (guint) MIN ((length + longest - 1) / longest, OND_MAX_EVENTS + 1);
}

void
ond_gm_append_note (GArray *events,
                    const OndChannel *channel,
                    OndRevision revision,
                    OndEvent note,
                    OndTime length,
                    OndMidiLosses *losses)
{
  const guint n_segments = ond_gm_count_note_segments (channel, revision, length);
  /* Segments are whole duration steps long, so that saving leaves no gaps between them. */
  const OndTime step = ond_revision_get_duration_step_ms (revision) * OND_MILLISECOND;
  const OndTime segment = (length + n_segments * step - 1) / (n_segments * step) * step;
  const OndTime longest = MIN (segment, ond_revision_get_max_duration (revision));

  for (guint i = 0; i < n_segments; i++) {
    note.duration = (gint32) CLAMP (length - i * segment, 0, longest);
    g_array_append_val (events, note);
    note.time += note.duration;
  }

  ond_midi_losses_add (losses, OND_LOSS_SPLIT, n_segments > 1);
}

gboolean
ond_gm_check_event_count (guint64 n_events, GError **error)
{
  if (n_events <= OND_MAX_EVENTS)
    return TRUE;

  g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
               _ ("the song would be past the limit of %d notes and wheel moves"), OND_MAX_EVENTS);

  return FALSE;
}

GArray *
ond_gm_dup_note_events (const GArray *notes,
                        const OndChannel *channel,
                        double gain,
                        OndMidiLosses *losses)
{
  GArray *events = ond_event_array_new ();

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);
    OndEvent event = { .time = note->time, .key = note->key, .velocity = note->velocity };

    if (note->gain < gain)
      event.velocity = (guint8) MAX (lround (note->velocity * (note->gain / gain)), note->gain > 0);

    if (note->gain == 0)
      ond_midi_losses_add (losses, OND_LOSS_MUTED, 1);
    else if (event.velocity != note->velocity)
      ond_midi_losses_add (losses, OND_LOSS_VOLUME, 1);

    ond_gm_append_note (events, channel, channel->mode->type->revision, event,
                        note->end - note->time, losses);
  }

  return events;
}

/* A song channel has one wheel, which follows the MIDI channel of the most recent note. */
static GArray *
follow_pitches (const GArray *notes, const GPtrArray *parts)
{
  GArray *curve = ond_midi_curve_new (0);
  OndTime silence = 0;

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);
    const GArray *pitches = ((const OndMidiPart *) parts->pdata[note->part])->pitches;
    const OndTime next = i + 1 < notes->len ? note[1].time : G_MAXINT64;

    silence = MAX (silence, note->end + RELEASE_TIME);

    for (guint j = ond_midi_curve_find (pitches, note->time); j < pitches->len; j++) {
      OndMidiCurvePoint point = g_array_index (pitches, OndMidiCurvePoint, j);

      point.time = MAX (point.time, note->time);

      if (point.time >= MIN (next, silence))
        break;

      ond_midi_curve_set (curve, point);
    }
  }

  return curve;
}

static GArray *
dup_pitches (const GArray *notes, const GPtrArray *parts)
{
  const OndMidiPart *part = parts->pdata[g_array_index (notes, OndMidiNote, 0).part];

  if (part->is_only_part && part->n_notes == notes->len)
    return g_array_ref (part->pitches);

  return follow_pitches (notes, parts);
}

/* Returns the widest bend range in use, in cents, or more if the tuning goes beyond it. */
static guint16
find_range (const GArray *curve)
{
  float range = 0;

  for (guint i = 0; i < curve->len; i++) {
    const OndMidiCurvePoint *point = &g_array_index (curve, OndMidiCurvePoint, i);

    if (point->value != 0)
      range = MAX (range, MAX (point->range, fabsf (point->value)));
  }

  return (guint16) ceilf (range);
}

GArray *
ond_gm_dup_wheel_events (const GArray *notes,
                         const GPtrArray *parts,
                         OndChannel *channel,
                         OndMidiLosses *losses)
{
  g_autoptr (GArray) curve = dup_pitches (notes, parts);
  g_autoptr (OndModule) mode = NULL;
  const guint16 range = find_range (curve);
  GArray *events = ond_event_array_new ();
  gint16 bend = 0;

  for (guint i = 0; range > 0 && i < curve->len; i++) {
    const OndMidiCurvePoint *point = &g_array_index (curve, OndMidiCurvePoint, i);
    const long position = lround (point->value * (double) -OND_BEND_MIN / range);
    const OndEvent move = { .time = point->time, .bend = (gint16) MIN (position, OND_BEND_MAX) };

    if (move.bend != bend)
      g_array_append_val (events, move);

    bend = move.bend;
  }

  if (!ond_module_has (channel->mode, OND_PARAM_WHEEL_RANGE)) {
    ond_midi_losses_add (losses, OND_LOSS_UNSUPPORTED_BEND, events->len);
    return g_array_set_size (events, 0);
  }

  if (events->len > 0 && range != ond_channel_get_wheel_range (channel)) {
    mode = ond_module_copy (channel->mode);
    ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, range);
    ond_channel_set_mode (channel, mode);
  }

  return events;
}
