#include "ui/views/piano-roll/ond-roll-raster.h"

#include <string.h>

void
ond_roll_raster_paint (const OndRollRaster *self,
                       const OndSong *song,
                       guint channel,
                       const OndSelection *selection,
                       guint32 pixel)
{
  const OndEventList *list = song->events[channel][OND_LANE_NOTES];
  const double scale = self->scale / OND_SECOND;
  /* Notes come from left to right, so no pixel of a row needs painting twice. */
  guint painted[OND_N_KEYS] = { 0 };
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (
    &iter, list,
    ond_event_list_search (list, self->start - ond_event_list_get_max_duration (list)));

  while ((note = ond_event_iter_next (&iter))) {
    const double left = MAX (0, (double) (note->time - self->start) * scale);
    const double right = (double) (ond_event_get_end (note) - self->start) * scale;
    const guint row = (guint) self->rows[note->key];
    guint end;

    if (left >= self->width)
      break;

    if (right < 0 || row >= self->n_rows ||
        (selection && !ond_selection_has (selection, channel, OND_LANE_NOTES, note)))
      continue;

    end = (guint) CLAMP (right, left + 1, self->width);

    for (guint x = MAX ((guint) left, painted[note->key]); x < end; x++)
      self->pixels[(gsize) row * self->width + x] = pixel;

    painted[note->key] = MAX (painted[note->key], end);
  }
}

GBytes *
ond_roll_raster_expand (const OndRollRaster *self, guint row_height, guint gap)
{
  const gsize stride = self->width * sizeof *self->pixels;
  const gsize n_lines = (gsize) self->n_rows * row_height;
  guint8 *image = g_malloc (n_lines * stride);

  for (gsize y = 0; y < n_lines; y++) {
    if (y % row_height + gap < row_height)
      memcpy (image + y * stride, self->pixels + y / row_height * self->width, stride);
    else
      memset (image + y * stride, 0, stride);
  }

  return g_bytes_new_take (image, n_lines * stride);
}
