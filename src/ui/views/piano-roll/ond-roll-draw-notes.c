/* Draws the canvas's notes, in less detail the more of them there are. */

#include "ui/views/piano-roll/ond-roll-draw.h"

#include <math.h>

enum {
  MAX_DETAILED_NOTES = 500, /* Round corners and names are slow to render. */
  MAX_SEPARATE_NOTES = 2500,
  MIN_ROUNDED_SIZE = 6,
  NAME_PADDING = 4,
  CORNER_RADIUS = 3,
  OVERHANG = 8, /* How far past the edges a long note is drawn. */
};

#define MAX_HELD_TIME (20 * OND_SECOND)

/* The layers, from the bottom up. */
typedef enum {
  LAYER_FAINT,
  LAYER_OTHER, /* Another channel's notes, while all channels can be edited. */
  LAYER_CURRENT,
  LAYER_SELECTED,
  N_LAYERS,
} Layer;

typedef struct {
  const OndEvent *note;
  OndRollRect body;
  guint channel;
  Layer layer;
} NoteShape;

typedef struct {
  OndRollPane *pane;
  GtkSnapshot *snapshot;
  const OndRollState *state;
  gboolean is_dark;
  gboolean has_high_contrast;
  GdkRGBA background;
  GdkRGBA foreground;
  double text_height;
  GdkRGBA colors[OND_N_TRACKS];
  gboolean is_shown[OND_N_TRACKS];
  gboolean is_kit[OND_N_TRACKS];
} Painter;

/* Text is slow to draw, so each key's name is rendered once in each of two colors. */
typedef struct {
  GskRenderNode *nodes[2 * OND_N_KEYS];
} NameCache;

static Painter
make_painter (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  OndRoll *roll = ond_roll_pane_get_roll (pane);
  Painter painter = {
    pane,
    snapshot,
    state,
    adw_style_manager_get_dark (adw_style_manager_get_default ()),
    adw_style_manager_get_high_contrast (adw_style_manager_get_default ()),
    ond_color_lookup (GTK_WIDGET (pane), "view_bg_color"),
    ond_color_with_alpha (ond_color_text (GTK_WIDGET (pane), 1), 1),
    ond_roll_pane_get_text_height (pane),
  };
  const GdkRGBA gray = ond_color_mix (painter.background, painter.foreground, 0.45f);
  const guint editable = ond_roll_state_get_channels (state) | state->selected.channels;

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    const OndChannel *header = ond_song_get_channel (state->song, channel);

    if (ond_event_list_get_length (state->song->events[channel][OND_LANE_NOTES]) == 0)
      continue;

    painter.is_kit[channel] = header && ond_channel_get_drums (header);
    /* Pitches mean nothing among the rows of a folded kit. */
    painter.is_shown[channel] =
      (editable >> channel & 1) ||
      (state->options.shows_others && (!state->is_folded || painter.is_kit[channel]));
    painter.colors[channel] =
      ond_color_mix (ond_color_for_channel (channel), gray,
                     header && ond_roll_is_audible (roll, channel) ? 0 : 0.75f);
  }

  return painter;
}

static Layer
get_layer (const Painter *painter, guint channel)
{
  if (channel == painter->state->channel)
    return LAYER_CURRENT;

  return painter->state->options.edits_all ? LAYER_OTHER : LAYER_FAINT;
}

static GdkRGBA
get_fill (const Painter *painter, guint channel, Layer layer, guint velocity)
{
  const GdkRGBA color = painter->colors[channel];
  const float strength = 0.45f + 0.55f * (float) velocity / OND_MAX_VELOCITY;

  if (layer == LAYER_FAINT)
    return ond_color_with_alpha (color, (painter->is_dark ? 0.26f : 0.22f) *
                                          (painter->has_high_contrast ? 1.8f : 1));

  if (layer == LAYER_SELECTED)
    return ond_color_mix (color, painter->foreground, painter->is_dark ? 0.55f : 0.45f);

  return ond_color_mix (painter->background, color, strength);
}

gboolean
ond_roll_get_note_body (const OndRollViewport *view, const OndEvent *note, OndRollRect *body)
{
  double right;

  if (!ond_roll_viewport_get_note_rect (view, note, body))
    return FALSE;

  right = MIN (body->x + body->width, view->width + OVERHANG);
  body->x = MAX (body->x, -OVERHANG);
  body->width = right - body->x;

  if (body->height > 4)
    body->height--;

  return right > 0 && body->x < view->width && body->y + body->height > 0 && body->y < view->height;
}

/* Returns %FALSE if there are too many to draw one by one. */
static gboolean
collect_shapes (const Painter *painter, guint channel, GArray *shapes)
{
  const OndRollState *state = painter->state;
  const OndTime last = ond_roll_viewport_x_to_time (&state->view, state->view.width);
  const OndEvent *note;
  OndEventIter iter;

  ond_roll_viewport_iter_from (&state->view, state->song->events[channel][OND_LANE_NOTES], 0,
                               &iter);

  while ((note = ond_event_iter_next (&iter)) && note->time <= last) {
    NoteShape shape = { note, .channel = channel, .layer = get_layer (painter, channel) };

    if (!ond_roll_get_note_body (&state->view, note, &shape.body))
      continue;

    if (shapes->len == MAX_SEPARATE_NOTES)
      return FALSE;

    if (ond_selection_has (state->selection, channel, OND_LANE_NOTES, note))
      shape.layer = LAYER_SELECTED;

    g_array_append_val (shapes, shape);
  }

  return TRUE;
}

/* The text is centered vertically on y = 0. */
static GskRenderNode *
make_name (const Painter *painter, guint8 key, gboolean is_on_light)
{
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  g_autofree char *name = ond_key_dup_name (key);

  ond_roll_pane_draw_text (painter->pane, snapshot, name,
                           is_on_light ? (GdkRGBA){ 0, 0, 0, 0.8f } : (GdkRGBA){ 1, 1, 1, 1 }, 0,
                           0);

  return gtk_snapshot_free_to_node (snapshot);
}

static void
draw_name (const Painter *painter, const NoteShape *shape, GdkRGBA fill, NameCache *names)
{
  const OndRollRect *body = &shape->body;
  const gboolean is_on_light = 0.3f * fill.red + 0.59f * fill.green + 0.11f * fill.blue > 0.58f;
  const double x = MAX (body->x, 0) + NAME_PADDING;
  GskRenderNode **name = &names->nodes[is_on_light * OND_N_KEYS + shape->note->key];
  graphene_rect_t bounds;

  if (!*name)
    *name = make_name (painter, shape->note->key, is_on_light);

  gsk_render_node_get_bounds (*name, &bounds);

  if (x + bounds.origin.x + bounds.size.width + 1 > body->x + body->width)
    return;

  gtk_snapshot_save (painter->snapshot);
  gtk_snapshot_translate (
    painter->snapshot,
    &GRAPHENE_POINT_INIT ((float) x, (float) (body->y + floor (body->height / 2))));
  gtk_snapshot_append_node (painter->snapshot, *name);
  gtk_snapshot_restore (painter->snapshot);
}

static void
draw_shape (const Painter *painter, const NoteShape *shape, gboolean is_detailed, NameCache *names)
{
  const OndRollRect *body = &shape->body;
  const GdkRGBA fill = get_fill (painter, shape->channel, shape->layer, shape->note->velocity);
  const GdkRGBA edge = shape->layer == LAYER_SELECTED
                         ? painter->foreground
                         : ond_color_mix (painter->colors[shape->channel], (GdkRGBA){ 0, 0, 0, 1 },
                                          painter->is_dark ? 0.12f : 0.18f);

  if (shape->layer == LAYER_FAINT) {
    const double inset = body->height > 8 ? 1 : 0;

    ond_draw_rect (painter->snapshot, fill, body->x + 1, body->y + inset, body->width - 1,
                   body->height - 2 * inset);
  } else if (is_detailed && MIN (body->width, body->height) >= MIN_ROUNDED_SIZE) {
    /* With room for a bold outline, a selected note can keep its channel's color. */
    const gboolean is_bold = shape->layer == LAYER_SELECTED;
    const GdkRGBA body_color = is_bold ? painter->colors[shape->channel] : fill;

    ond_roll_draw_rounded (painter->snapshot, body_color, *body, CORNER_RADIUS);
    ond_roll_draw_outline (painter->snapshot, edge, *body, CORNER_RADIUS, is_bold ? 2 : 1);

    if (MIN (body->width, body->height) >= painter->text_height && !painter->is_kit[shape->channel])
      draw_name (painter, shape, body_color, names);
  } else {
    ond_draw_rect (painter->snapshot, fill, body->x, body->y, body->width, body->height);
    ond_draw_rect (painter->snapshot, edge, body->x, body->y, 1, body->height);
  }
}

static void
draw_shapes (const Painter *painter, const GArray *shapes)
{
  NameCache names = { { NULL } };
  guint n_solid = 0;

  for (guint i = 0; i < shapes->len; i++)
    n_solid += g_array_index (shapes, NoteShape, i).layer != LAYER_FAINT;

  for (Layer layer = 0; layer < N_LAYERS; layer++) {
    for (guint i = 0; i < shapes->len; i++) {
      const NoteShape *shape = &g_array_index (shapes, NoteShape, i);

      if (shape->layer == layer)
        draw_shape (painter, shape, n_solid <= MAX_DETAILED_NOTES, &names);
    }
  }

  for (guint i = 0; i < G_N_ELEMENTS (names.nodes); i++)
    g_clear_pointer (&names.nodes[i], gsk_render_node_unref);
}

static void
fill_raster (const Painter *painter, const OndRollRaster *raster)
{
  const OndRollState *state = painter->state;

  for (Layer layer = 0; layer < N_LAYERS; layer++) {
    const OndSelection *selection = layer == LAYER_SELECTED ? state->selection : NULL;

    for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
      if (selection ? (state->selected.channels >> channel & 1) != 0
                    : painter->is_shown[channel] && get_layer (painter, channel) == layer)
        ond_roll_raster_paint (
          raster, state->song, channel, selection,
          ond_roll_pack_color (get_fill (painter, channel, layer, OND_MAX_VELOCITY)));
    }
  }
}

static void
draw_raster (const Painter *painter)
{
  const OndRollViewport *view = &painter->state->view;
  OndRollRaster raster = { (guint) view->width, 0, ond_roll_viewport_x_to_time (view, 0),
                           view->scale };
  g_autoptr (GdkTexture) texture = NULL;
  g_autofree guint32 *pixels = NULL;
  guint first;
  guint end;

  ond_roll_viewport_get_visible_rows (view, &first, &end);
  raster.n_rows = end - first;
  raster.pixels = pixels = g_new0 (guint32, (gsize) raster.width * raster.n_rows);

  for (guint key = 0; key < OND_N_KEYS; key++)
    raster.rows[key] = MAX (-1, view->rows[key] - (gint) first);

  fill_raster (painter, &raster);
  texture = ond_roll_texture_new (&raster, (guint) view->row_height, view->row_height > 4);
  gtk_snapshot_append_texture (
    painter->snapshot, texture,
    &GRAPHENE_RECT_INIT (0, (float) ond_roll_viewport_key_to_y (view, view->keys[first]),
                         (float) raster.width, (float) gdk_texture_get_height (texture)));
}

void
ond_roll_draw_notes (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  const Painter painter = make_painter (pane, snapshot, state);
  g_autoptr (GArray) shapes = g_array_new (FALSE, FALSE, sizeof (NoteShape));

  for (guint channel = 0; channel < OND_N_TRACKS; channel++) {
    if (painter.is_shown[channel] && !collect_shapes (&painter, channel, shapes)) {
      draw_raster (&painter);
      return;
    }
  }

  draw_shapes (&painter, shapes);
}

void
ond_roll_draw_sounding (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  const OndRollViewport *view = &state->view;
  const double x = ond_roll_viewport_time_to_x (view, state->drawn_playhead);
  gboolean is_highlighted[OND_N_KEYS] = { FALSE };
  const OndEvent *note;
  OndEventIter iter;

  if (state->channel >= OND_N_TRACKS || x < 0 || x >= view->width)
    return;

  ond_roll_viewport_iter_from (view, state->song->events[state->channel][OND_LANE_NOTES], x, &iter);

  while ((note = ond_event_iter_next (&iter)) && note->time <= state->drawn_playhead) {
    OndRollRect body;

    if (!is_highlighted[note->key] && ond_roll_get_note_body (view, note, &body) &&
        x < body.x + body.width) {
      ond_roll_draw_rounded (snapshot, (GdkRGBA){ 1, 1, 1, 0.35f }, body, CORNER_RADIUS);
      is_highlighted[note->key] = TRUE;
    }
  }
}

void
ond_roll_draw_held (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  OndRoll *roll = ond_roll_pane_get_roll (pane);
  const OndEventList *notes = state->song->events[state->channel][OND_LANE_NOTES];
  gboolean is_found[OND_N_KEYS] = { FALSE };

  for (guint i = ond_event_list_search (notes, state->drawn_playhead + 1); i > 0; i--) {
    OndEvent note = *ond_event_list_get (notes, i - 1);
    const gboolean is_held =
      !is_found[note.key] && note.duration == 0 && ond_roll_is_key_down (roll, note.key);
    OndRollRect body;

    if (state->drawn_playhead - note.time > MAX_HELD_TIME)
      break;

    is_found[note.key] |= is_held;
    note.duration = (gint32) (state->drawn_playhead - note.time);

    if (is_held && ond_roll_get_note_body (&state->view, &note, &body))
      ond_roll_draw_rounded (snapshot, ond_color_for_channel (state->channel), body, CORNER_RADIUS);
  }
}
