#include "export/ond-render-plan.h"

#include <glib/gi18n.h>

/* In whole milliseconds, as the synth plays it. */
typedef struct {
  OndTime start;
  OndTime loop;
  OndTime end;
} Times;

static OndTime
round_to_ms (OndTime time)
{
  return ond_time_to_ms (time) * OND_MILLISECOND;
}

static gboolean
has_selection (const OndRenderRange *range)
{
  return range->end > range->start;
}

static Times
get_times (const OndRenderRange *range, const OndContent *content)
{
  const OndTime start = round_to_ms (range->start);

  if (has_selection (range))
    return (Times){ start, start, round_to_ms (range->end) };

  return (Times){ 0, content->song ? round_to_ms (content->song->loop) : 0,
                  round_to_ms (ond_content_get_length (content)) };
}

static OndTime
get_fade (const OndRenderRange *range, const Times *times)
{
  return range->seamless || times->loop == times->end ? 0 : round_to_ms (range->fade);
}

OndTime
ond_render_range_get_length (const OndRenderRange *self, const OndContent *content)
{
  const Times times = get_times (self, content);

  return times.loop - times.start + self->n_loops * (times.end - times.loop) +
         get_fade (self, &times);
}

gboolean
ond_render_range_check (const OndRenderRange *range, const OndContent *content, GError **error)
{
  const Times times = get_times (range, content);

  if (ond_render_range_get_length (range, content) > OND_MAX_SONG_LENGTH) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the audio would last longer than the limit of %d hours"), OND_MAX_SONG_HOURS);
    return FALSE;
  }

  if (times.loop == times.end && has_selection (range)) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the selection is shorter than a millisecond"));
    return FALSE;
  }

  if (times.loop == times.end && range->seamless) {
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("there is nothing to loop between the loop point and the end"));
    return FALSE;
  }

  return TRUE;
}

/* Returns %NULL if repeats play every note. */
static OndSong *
dup_without_introduction (const OndSong *song)
{
  g_autoptr (OndSong) copy = ond_song_copy (song);
  const OndTime loop = round_to_ms (song->loop);

  copy->end = ond_song_get_length (song);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    g_autoptr (GArray) notes = ond_event_array_new ();
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);

    while ((note = ond_event_iter_next (&iter))) {
      const OndTime time = round_to_ms (note->time);

      if (time > loop || (time == loop && !(note->flags & OND_EVENT_BEFORE_LOOP)))
        g_array_append_vals (notes, note, 1);
    }

    ond_song_set_events (copy, id, OND_LANE_NOTES, notes);
  }

  if (ond_song_count_events (copy, OND_LANE_NOTES) == ond_song_count_events (song, OND_LANE_NOTES))
    return NULL;

  return g_steal_pointer (&copy);
}

static void
lay_out (OndRenderPlan *self, const OndRenderRange *range, const Times *times, guint rate)
{
  const gint64 loop = ond_time_to_frame (times->loop, rate);
  const gint64 loop_length = ond_time_to_frame (times->end, rate) - loop;

  if (has_selection (range)) {
    self->renderer.start = times->start;
    self->renderer.end = times->end;
  }

  self->seamless = range->seamless;
  self->cuts_tails = range->cuts_tails;
  self->loop_start = loop - ond_time_to_frame (times->start, rate);
  self->fade = ond_time_to_frame (get_fade (range, times), rate);
  self->renderer.n_repeats = range->n_loops - 1;
  self->length = ond_renderer_measure (self->program, &self->renderer) + self->fade;

  if (self->fade > 0)
    self->renderer.n_repeats += (guint) (self->fade / loop_length + 1);
}

OndRenderPlan *
ond_render_plan_new (const OndContent *content,
                     const OndRenderRange *range,
                     guint rate,
                     OndLayout layout,
                     GError **error)
{
  g_autoptr (OndRenderPlan) self = g_new0 (OndRenderPlan, 1);
  g_autoptr (OndSong) repeated = NULL;
  const Times times = get_times (range, content);

  g_return_val_if_fail (range->n_loops >= 1 && range->n_loops <= OND_RENDER_RANGE_MAX_LOOPS, NULL);

  if (!ond_render_range_check (range, content, error))
    return NULL;

  self->program = ond_program_new (content, rate, layout, NULL, error);

  if (!self->program)
    return NULL;

  lay_out (self, range, &times, rate);

  if (self->seamless && self->loop_start > 0)
    repeated = dup_without_introduction (content->song);

  if (repeated)
    self->repeated = ond_program_new_for_song (repeated, rate, layout, self->program, error);

  return repeated && !self->repeated ? NULL : g_steal_pointer (&self);
}

void
ond_render_plan_free (OndRenderPlan *self)
{
  g_clear_pointer (&self->program, ond_program_unref);
  g_clear_pointer (&self->repeated, ond_program_unref);
  g_free (self);
}
