/* The strip that shows the whole song, with a frame around what the canvas shows. */

#include "ui/views/piano-roll/ond-roll-draw.h"

#include <math.h>

enum {
  PADDING = 3,
  MIN_KEY_SPAN = 12,
  MIN_FRAME_WIDTH = 6,
  MAX_LIVE_NOTES = 10000, /* A larger song is not redrawn during a drag. */
};

/* What the cached picture of the notes depends on. */
typedef struct {
  OndSong *song;
  OndTime length;
  guint32 pixel; /* The current channel's color, which also depends on the theme. */
  int width;
} CacheKey;

struct _OndRollOverview {
  OndRollPane parent_instance;

  GdkTexture *picture;
  CacheKey cache_key;
};

G_DEFINE_FINAL_TYPE (OndRollOverview, ond_roll_overview, OND_TYPE_ROLL_PANE)

static void
assign_rows (OndRollRaster *raster, const OndSong *song)
{
  gint low = OND_N_KEYS;
  gint high = 0;
  gint span;

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, song->events[channel][OND_LANE_NOTES], 0);

    while ((note = ond_event_iter_next (&iter))) {
      low = MIN (low, note->key);
      high = MAX (high, note->key);
    }
  }

  span = MAX (high - low, MIN_KEY_SPAN);

  for (gint key = 0; key < OND_N_KEYS; key++)
    raster->rows[key] = (high + low + span - 2 * key) * ((gint) raster->n_rows - 1) / (2 * span);
}

static GdkTexture *
make_picture (const CacheKey *cache_key, guint current, guint height)
{
  OndRollRaster raster = { (guint) cache_key->width, height, 0,
                           cache_key->width / ond_time_to_seconds (cache_key->length) };
  g_autofree guint32 *pixels = g_new0 (guint32, (gsize) raster.width * height);

  raster.pixels = pixels;
  assign_rows (&raster, cache_key->song);

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if (channel != current)
      ond_roll_raster_paint (
        &raster, cache_key->song, channel, NULL,
        ond_roll_pack_color (ond_color_with_alpha (ond_color_for_channel (channel), 0.5f)));
  }

  if (current < OND_N_TRACKS)
    ond_roll_raster_paint (&raster, cache_key->song, current, NULL, cache_key->pixel);

  return ond_roll_texture_new (&raster, 1, 0);
}

static void
update_picture (OndRollOverview *self, const OndRollState *state, guint height)
{
  const CacheKey cache_key = {
    state->song,
    ond_roll_get_overview_length (state),
    ond_roll_pack_color (ond_color_for_channel (state->channel)),
    gtk_widget_get_width (GTK_WIDGET (self)),
  };
  const gboolean can_wait = ond_roll_get_drag (ond_roll_pane_get_roll (OND_ROLL_PANE (self))) &&
                            ond_song_count_events (state->song, OND_LANE_NOTES) > MAX_LIVE_NOTES;

  if (self->picture &&
      (can_wait ||
       (cache_key.song == self->cache_key.song && cache_key.length == self->cache_key.length &&
        cache_key.pixel == self->cache_key.pixel && cache_key.width == self->cache_key.width)))
    return;

  g_clear_pointer (&self->cache_key.song, ond_song_unref);
  g_clear_object (&self->picture);
  self->cache_key = cache_key;
  self->cache_key.song = ond_song_ref (cache_key.song);
  self->picture = make_picture (&cache_key, state->channel, height);
}

static double
time_to_x (const OndRollState *state, OndTime time)
{
  return round ((double) time / (double) ond_roll_get_overview_length (state) * state->view.width);
}

static void
ond_roll_overview_draw (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  OndRollOverview *self = OND_ROLL_OVERVIEW (pane);
  GtkWidget *widget = GTK_WIDGET (pane);
  const OndRollViewport *view = &state->view;
  const int height = gtk_widget_get_height (widget);
  const OndTimeRange cycle = ond_timeline_get_cycle (state->timeline);
  const double cycle_x = time_to_x (state, cycle.start);
  const double left = time_to_x (state, ond_roll_viewport_x_to_time (view, 0));
  const double right = time_to_x (state, ond_roll_viewport_x_to_time (view, view->width));
  const OndRollRect frame = { left, 1, MAX (right - left, MIN_FRAME_WIDTH), height - 2 };

  update_picture (self, state, (guint) height - 2 * PADDING);
  ond_roll_draw_rounded (snapshot, ond_color_text (widget, 0.08f), frame, 4);
  ond_draw_rect (snapshot, ond_color_lookup (widget, OND_ROLL_CYCLE_COLOR), cycle_x, height - 2,
                 MAX (0, time_to_x (state, cycle.end) - cycle_x), 2);
  gtk_snapshot_append_texture (
    snapshot, self->picture,
    &GRAPHENE_RECT_INIT (0, PADDING, (float) self->cache_key.width,
                         (float) gdk_texture_get_height (self->picture)));

  if (state->song->loop > 0)
    ond_draw_rect (snapshot, ond_color_lookup (widget, OND_ROLL_LOOP_COLOR),
                   time_to_x (state, state->song->loop), 0, 1, height);

  ond_draw_rect (snapshot, ond_color_text (widget, 0.4f),
                 time_to_x (state, ond_song_get_length (state->song)), 0, 1, height);
  ond_roll_draw_outline (snapshot, ond_color_text (widget, 0.35f), frame, 4, 1);
}

static void
ond_roll_overview_draw_overlay (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  ond_draw_rect (snapshot, ond_roll_get_playhead_color (pane),
                 time_to_x (state, state->drawn_playhead), 0, 1,
                 gtk_widget_get_height (GTK_WIDGET (pane)));
}

static void
ond_roll_overview_finalize (GObject *object)
{
  OndRollOverview *self = OND_ROLL_OVERVIEW (object);

  g_clear_pointer (&self->cache_key.song, ond_song_unref);
  g_clear_object (&self->picture);

  G_OBJECT_CLASS (ond_roll_overview_parent_class)->finalize (object);
}

static void
ond_roll_overview_class_init (OndRollOverviewClass *klass)
{
  OndRollPaneClass *pane_class = OND_ROLL_PANE_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_roll_overview_finalize;
  pane_class->hit_test = ond_roll_hit_test_overview;
  pane_class->draw = ond_roll_overview_draw;
  pane_class->draw_overlay = ond_roll_overview_draw_overlay;

  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "rolloverview");
  gtk_widget_class_set_accessible_role (GTK_WIDGET_CLASS (klass), GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ond_roll_overview_init (OndRollOverview *self)
{
}
