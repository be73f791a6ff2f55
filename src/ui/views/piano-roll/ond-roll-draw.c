#include "ui/views/piano-roll/ond-roll-draw.h"

#include <math.h>
#include <string.h>

enum {
  HINT_HEIGHT = 20,
  HINT_PADDING = 8,
  HINT_DISTANCE = 16, /* From the pointer. */
};

void
ond_roll_draw_rounded (GtkSnapshot *snapshot, GdkRGBA color, OndRollRect rect, double radius)
{
  ond_draw_rounded (snapshot, color, rect.x, rect.y, rect.width, rect.height, radius);
}

void
ond_roll_draw_outline (GtkSnapshot *snapshot,
                       GdkRGBA color,
                       OndRollRect rect,
                       double radius,
                       double thickness)
{
  ond_draw_outline (snapshot, color, rect.x, rect.y, rect.width, rect.height, radius, thickness);
}

void
ond_roll_draw_range (GtkSnapshot *snapshot,
                     const OndRollViewport *view,
                     OndTimeRange range,
                     GdkRGBA color,
                     double y,
                     double height)
{
  const double left = MAX (0, ond_roll_viewport_time_to_x (view, range.start));
  const double right = MIN (view->width, ond_roll_viewport_time_to_x (view, range.end));

  if (right > left)
    ond_draw_rect (snapshot, color, left, y, right - left, height);
}

static void
draw_line (OndRollPane *pane, GtkSnapshot *snapshot, double x, GdkRGBA color)
{
  if (x >= 0 && x < gtk_widget_get_width (GTK_WIDGET (pane)))
    ond_draw_rect (snapshot, color, x, 0, 1, gtk_widget_get_height (GTK_WIDGET (pane)));
}

void
ond_roll_draw_grid (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  GtkWidget *widget = GTK_WIDGET (pane);
  const GdkRGBA colors[OND_ROLL_N_LINE_WEIGHTS] = {
    [OND_ROLL_LINE_STEP] = ond_color_text (widget, 0.04f),
    [OND_ROLL_LINE_BEAT] = ond_color_text (widget, 0.07f),
    [OND_ROLL_LINE_BAR] = ond_color_text (widget, 0.22f),
  };
  const OndSnap snap = ond_timeline_get_snap (state->timeline);
  g_autoptr (GArray) lines = state->options.shows_seconds && snap == OND_SNAP_OFF
                               ? ond_roll_lines_for_seconds (&state->view)
                               : ond_roll_lines_for_bars (&state->view, state->song->grid, snap);

  for (guint i = 0; i < lines->len; i++) {
    const OndRollLine *line = &g_array_index (lines, OndRollLine, i);

    draw_line (pane, snapshot, line->x, colors[line->weight]);
  }
}

void
ond_roll_draw_markers (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  GtkWidget *widget = GTK_WIDGET (pane);
  const OndRollViewport *view = &state->view;
  const double height = gtk_widget_get_height (widget);
  const OndTime end = ond_song_get_length (state->song);
  const GdkRGBA selection = ond_color_lookup (widget, OND_ROLL_SELECTION_COLOR);
  const GdkRGBA limit = ond_color_lookup (widget, OND_ROLL_LIMIT_COLOR);
  const gboolean is_dark = adw_style_manager_get_dark (adw_style_manager_get_default ());

  ond_roll_draw_range (snapshot, view, ond_selection_model_get_range (state->selection_model),
                       ond_color_with_alpha (selection, 0.12f), 0, height);

  if (end > 0) {
    ond_roll_draw_range (snapshot, view, (OndTimeRange){ end, 2 * OND_MAX_SONG_LENGTH },
                         (GdkRGBA){ 0, 0, 0, is_dark ? 0.25f : 0.05f }, 0, height);
    draw_line (pane, snapshot, ond_roll_viewport_time_to_x (view, end),
               ond_color_text (widget, 0.55f));
  }

  if (state->song->loop > 0)
    draw_line (pane, snapshot, ond_roll_viewport_time_to_x (view, state->song->loop),
               ond_color_lookup (widget, OND_ROLL_LOOP_COLOR));

  if (state->is_sound) {
    ond_roll_draw_range (snapshot, view,
                         (OndTimeRange){ OND_MAX_SOUND_LENGTH, 2 * OND_MAX_SONG_LENGTH },
                         ond_color_with_alpha (limit, 0.07f), 0, height);
    draw_line (pane, snapshot, ond_roll_viewport_time_to_x (view, OND_MAX_SOUND_LENGTH), limit);
  }
}

GdkRGBA
ond_roll_get_playhead_color (OndRollPane *pane)
{
  return ond_roll_is_recording (ond_roll_pane_get_roll (pane))
           ? ond_color_lookup (GTK_WIDGET (pane), "destructive_color")
           : ond_color_text (GTK_WIDGET (pane), 1);
}

void
ond_roll_draw_playhead (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  draw_line (pane, snapshot, ond_roll_viewport_time_to_x (&state->view, state->drawn_playhead),
             ond_roll_get_playhead_color (pane));
}

static void
draw_guide (OndRollPane *pane, GtkSnapshot *snapshot, OndRollGuide guide, OndRollRect rect)
{
  const GdkRGBA color = ond_color_lookup (GTK_WIDGET (pane), OND_ROLL_SELECTION_COLOR);

  if (guide == OND_ROLL_GUIDE_RUBBER_BAND) {
    /* The corner where the drag started may have scrolled far out of view. */
    const double left = round (MAX (-HINT_PADDING, MIN (rect.x, rect.x + rect.width)));
    const double right = round (MIN (G_MAXINT16, MAX (rect.x, rect.x + rect.width)));
    const OndRollRect band = { left, round (MIN (rect.y, rect.y + rect.height)), right - left + 1,
                               round (fabs (rect.height)) + 1 };

    ond_roll_draw_rounded (snapshot, ond_color_with_alpha (color, 0.15f), band, 3);
    ond_roll_draw_outline (snapshot, color, band, 3, 1);
  } else if (guide == OND_ROLL_GUIDE_LINE) {
    gtk_snapshot_save (snapshot);
    gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) rect.x, (float) rect.y));
    gtk_snapshot_rotate (snapshot, (float) (atan2 (rect.height, rect.width) * 180 / G_PI));
    ond_draw_rect (snapshot, ond_color_text (GTK_WIDGET (pane), 0.8f), 0, -1,
                   hypot (rect.width, rect.height), 2);
    gtk_snapshot_restore (snapshot);
  }
}

void
ond_roll_draw_drag (OndRollPane *pane, GtkSnapshot *snapshot)
{
  const OndRollDrag *drag = ond_roll_pane_get_drag (pane);
  const OndRollPointer *pointer = drag ? &drag->now.pointer : NULL;
  OndRollRect bubble = { .height = HINT_HEIGHT };

  if (!drag)
    return;

  draw_guide (pane, snapshot, drag->guide, drag->guide_rect);

  if (!drag->hint)
    return;

  bubble.width = ond_roll_pane_measure_text (pane, drag->hint) + 2 * HINT_PADDING;
  bubble.x = round (CLAMP (pointer->x + HINT_DISTANCE, 0, drag->state->view.width - bubble.width));
  bubble.y =
    round (CLAMP (pointer->y - HINT_DISTANCE - HINT_HEIGHT, 0, pointer->height - HINT_HEIGHT));

  ond_roll_draw_rounded (snapshot, (GdkRGBA){ 0.05f, 0.05f, 0.06f, 0.88f }, bubble, 6);
  ond_roll_pane_draw_text (pane, snapshot, drag->hint, (GdkRGBA){ 1, 1, 1, 1 },
                           bubble.x + HINT_PADDING, bubble.y + bubble.height / 2);
}

guint32
ond_roll_pack_color (GdkRGBA color)
{
  const float scale = color.alpha * 255;

  return (guint32) lroundf (scale) << 24 | (guint32) lroundf (color.red * scale) << 16 |
         (guint32) lroundf (color.green * scale) << 8 | (guint32) lroundf (color.blue * scale);
}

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

GdkTexture *
ond_roll_texture_new (const OndRollRaster *self, guint row_height, guint gap)
{
  const gsize stride = self->width * sizeof *self->pixels;
  const gsize n_lines = (gsize) self->n_rows * row_height;
  guint8 *image = g_malloc (n_lines * stride);
  g_autoptr (GBytes) bytes = NULL;

  for (gsize y = 0; y < n_lines; y++) {
    if (y % row_height + gap < row_height)
      memcpy (image + y * stride, self->pixels + y / row_height * self->width, stride);
    else
      memset (image + y * stride, 0, stride);
  }

  bytes = g_bytes_new_take (image, n_lines * stride);

  return gdk_memory_texture_new ((int) self->width, (int) n_lines, GDK_MEMORY_DEFAULT, bytes,
                                 stride);
}
