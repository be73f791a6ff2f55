#include "ond-take.h"

#include <glib/gi18n.h>

/* In whole milliseconds, as the synth plays it. */
typedef struct {
  OndTime start;
  OndTime loop;
  OndTime end;
} Span;

static OndTime
round_to_ms (OndTime time)
{
  return ond_time_to_ms (time) * OND_MILLISECOND;
}

static gboolean
has_selection (const OndTakeOptions *options)
{
  return options->end > options->start;
}

static Span
get_span (const OndTakeOptions *options, const OndPiece *piece)
{
  const OndTime start = round_to_ms (options->start);

  if (has_selection (options))
    return (Span){ start, start, round_to_ms (options->end) };

  return (Span){ 0, piece->song ? round_to_ms (piece->song->loop) : 0,
                 round_to_ms (ond_piece_get_length (piece)) };
}

static OndTime
get_fade (const OndTakeOptions *options, const Span *span)
{
  return options->seamless || span->loop == span->end ? 0 : round_to_ms (options->fade);
}

OndTime
ond_take_options_get_length (const OndTakeOptions *self, const OndPiece *piece)
{
  const Span span = get_span (self, piece);

  return span.loop - span.start + self->n_loops * (span.end - span.loop) + get_fade (self, &span);
}

static gboolean
check_options (const OndTakeOptions *options, const OndPiece *piece, GError **error)
{
  const Span span = get_span (options, piece);

  if (ond_take_options_get_length (options, piece) > OND_MAX_SONG_LENGTH) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the audio would last longer than the limit of %d hours"), OND_MAX_SONG_HOURS);
    return FALSE;
  }

  if (span.loop == span.end && has_selection (options)) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the selection is shorter than a millisecond"));
    return FALSE;
  }

  if (span.loop == span.end && options->seamless) {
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

static gint64
measure (const OndTake *self, guint n_repeats)
{
  OndRendererOptions options = self->renderer;
  g_autoptr (OndRenderer) renderer = NULL;

  options.n_repeats = n_repeats;
  renderer = ond_renderer_new (self->program, &options);

  return ond_renderer_get_length (renderer);
}

static void
lay_out (OndTake *self, const OndTakeOptions *options, const Span *span, guint rate)
{
  const gint64 loop = ond_time_to_frame (span->loop, rate);
  const gint64 loop_length = ond_time_to_frame (span->end, rate) - loop;

  if (has_selection (options)) {
    self->renderer.start = span->start;
    self->renderer.end = span->end;
  }

  self->seamless = options->seamless;
  self->loop_start = loop - ond_time_to_frame (span->start, rate);
  self->fade = ond_time_to_frame (get_fade (options, span), rate);
  self->length = measure (self, options->n_loops - 1) + self->fade;
  self->renderer.n_repeats = options->n_loops - 1;

  if (self->fade > 0)
    self->renderer.n_repeats += (guint) (self->fade / loop_length + 1);
}

OndTake *
ond_take_new (const OndPiece *piece,
              const OndTakeOptions *options,
              guint rate,
              OndLayout layout,
              GError **error)
{
  g_autoptr (OndTake) self = g_new0 (OndTake, 1);
  g_autoptr (OndSong) repeated = NULL;
  const Span span = get_span (options, piece);

  g_return_val_if_fail (options->n_loops >= 1 && options->n_loops <= OND_TAKE_MAX_LOOPS, NULL);

  if (!check_options (options, piece, error))
    return NULL;

  self->program = ond_program_new (piece, rate, layout, NULL, error);

  if (!self->program)
    return NULL;

  lay_out (self, options, &span, rate);

  if (self->seamless && self->loop_start > 0)
    repeated = dup_without_introduction (piece->song);

  if (repeated)
    self->repeated = ond_program_new_for_song (repeated, rate, layout, self->program, error);

  return repeated && !self->repeated ? NULL : g_steal_pointer (&self);
}

void
ond_take_free (OndTake *self)
{
  g_clear_pointer (&self->program, ond_program_unref);
  g_clear_pointer (&self->repeated, ond_program_unref);
  g_free (self);
}
