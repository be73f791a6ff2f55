/* The pane beside the rows: a keyboard, or the names of a kit's drums. */

#include "ui/views/piano-roll/ond-roll-draw.h"
#include "ui/views/piano-roll/ond-roll-menus.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  BLACK_KEY_WIDTH = 42,
  PADDING = 6,
  MAX_VOICES = 256,
};

#define NAME_SCALE 0.82

struct _OndRollKeyboard {
  OndRollPane parent_instance;
};

G_DEFINE_FINAL_TYPE (OndRollKeyboard, ond_roll_keyboard, OND_TYPE_ROLL_PANE)

static const GdkRGBA black_key_color = { 0.16f, 0.16f, 0.18f, 1 };

static void
draw_drums (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  GtkWidget *widget = GTK_WIDGET (pane);
  const OndChannel *kit = ond_roll_state_get_kit (state);
  const OndRollViewport *view = &state->view;
  const int width = gtk_widget_get_width (widget);
  g_autoptr (PangoLayout) layout = ond_draw_layout_new (widget, NAME_SCALE);
  guint first;
  guint end;

  pango_layout_set_width (layout, (width - 2 * PADDING) * PANGO_SCALE);
  pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
  ond_roll_viewport_get_visible_rows (view, &first, &end);

  for (guint row = first; row < end; row++) {
    const guint8 key = view->keys[row];
    const double y = ond_roll_viewport_key_to_y (view, key);
    const gboolean has_drum = ond_channel_get_drum (kit, key) != NULL;
    g_autofree char *name = ond_roll_state_dup_key_name (state, state->channel, key);

    if (has_drum)
      ond_draw_rect (snapshot, ond_color_text (widget, 0.04f), 0, y, width, view->row_height);

    ond_draw_rect (snapshot, ond_color_text (widget, 0.08f), 0, y + view->row_height - 1, width, 1);

    if (view->row_height >= ond_roll_pane_get_text_height (pane))
      ond_draw_text (snapshot, layout, name, ond_color_text (widget, has_drum ? 1 : 0.4f),
                     PADDING + 2, y + view->row_height / 2, 0, 0.5);
  }
}

/* A white key reaches halfway behind the black keys beside it. */
static OndRollRect
get_key_rect (const OndRollViewport *view, guint8 key, double width)
{
  OndRollRect rect = { 0, ond_roll_viewport_key_to_y (view, key), width, view->row_height };

  if (ond_key_is_black (key))
    return (OndRollRect){ -PADDING, rect.y, BLACK_KEY_WIDTH + PADDING, rect.height };

  if (ond_key_is_black (key + 1)) {
    rect.y -= floor (view->row_height / 2);
    rect.height += floor (view->row_height / 2);
  }

  if (key > 0 && ond_key_is_black (key - 1))
    rect.height += ceil (view->row_height / 2);

  return rect;
}

static void
draw_key (OndRollPane *pane,
          GtkSnapshot *snapshot,
          const OndRollViewport *view,
          guint8 key,
          GdkRGBA color)
{
  const OndRollRect rect = get_key_rect (view, key, gtk_widget_get_width (GTK_WIDGET (pane)));

  if (rect.y + rect.height <= 0 || rect.y >= view->height)
    return;

  if (ond_key_is_black (key)) {
    ond_roll_draw_rounded (snapshot, color, rect, MIN (2, rect.height / 4));
  } else {
    ond_draw_rect (snapshot, color, rect.x, rect.y, rect.width, rect.height);
    ond_draw_rect (snapshot, (GdkRGBA){ 0, 0, 0, 0.2f }, 0, rect.y + rect.height - 1, rect.width,
                   1);
  }
}

/* Every C is labeled. In tall rows, every white key is. */
static gboolean
is_labeled (OndRollPane *pane, const OndRollViewport *view, guint8 key)
{
  return key % OND_KEYS_PER_OCTAVE == 0 ||
         (!ond_key_is_black (key) && view->row_height >= 2 * ond_roll_pane_get_text_height (pane));
}

/* A black key's name is drawn in white. */
static void
draw_key_name (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollViewport *view, guint8 key)
{
  const OndRollRect rect = get_key_rect (view, key, gtk_widget_get_width (GTK_WIDGET (pane)));
  const GdkRGBA color =
    ond_key_is_black (key) ? (GdkRGBA){ 1, 1, 1, 1 } : (GdkRGBA){ 0, 0, 0, 0.72f };
  g_autofree char *name = ond_key_dup_name (key);

  if (rect.y + rect.height > 0 && rect.y < view->height)
    ond_roll_pane_draw_text (pane, snapshot, name, color,
                             rect.x + rect.width - ond_roll_pane_measure_text (pane, name) - 4,
                             rect.y + rect.height / 2);
}

static GdkRGBA
get_white_key_color (void)
{
  return adw_style_manager_get_dark (adw_style_manager_get_default ())
           ? (GdkRGBA){ 0.76f, 0.76f, 0.78f, 1 }
           : (GdkRGBA){ 1, 1, 1, 1 };
}

static void
ond_roll_keyboard_draw (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  if (ond_roll_state_get_kit (state)) {
    draw_drums (pane, snapshot, state);
    return;
  }

  for (guint i = 0; i < 2 * OND_N_KEYS; i++) {
    const guint8 key = i % OND_N_KEYS;

    /* The white keys, and then the black ones over them. */
    if (ond_key_is_black (key) == (i >= OND_N_KEYS))
      draw_key (pane, snapshot, &state->view, key,
                ond_key_is_black (key) ? black_key_color : get_white_key_color ());
  }

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (is_labeled (pane, &state->view, (guint8) key))
      draw_key_name (pane, snapshot, &state->view, (guint8) key);
  }
}

/* Sets a color in @highlights for each key that sounds. */
static void
find_highlights (OndRoll *roll, const OndRollState *state, GdkRGBA highlights[OND_N_KEYS])
{
  OndPlayerVoice voices[MAX_VOICES];
  const guint n_voices =
    ond_player_get_voices (ond_timeline_get_player (state->timeline), voices, MAX_VOICES);
  const gboolean shows_others =
    !ond_roll_state_get_kit (state) && (state->options.shows_others || state->options.edits_all);

  for (guint i = 0; i < n_voices; i++) {
    const OndPlayerVoice *voice = &voices[i];
    const gboolean is_current = voice->channel == state->channel;
    /* A hit with no length still flashes. */
    const gboolean is_held = voice->held < 0 || voice->age <= MAX (voice->held, OND_SECOND / 10);

    if (is_held && voice->key < OND_N_KEYS &&
        (is_current || (shows_others && highlights[voice->key].alpha == 0)))
      highlights[voice->key] =
        ond_color_with_alpha (ond_color_for_channel (voice->channel), is_current ? 1 : 0.4f);
  }

  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (ond_roll_is_key_down (roll, (guint8) key))
      highlights[key] = ond_color_for_channel (state->channel);
  }
}

static void
highlight_drums (OndRollPane *pane,
                 GtkSnapshot *snapshot,
                 const OndRollViewport *view,
                 const GdkRGBA *highlights)
{
  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (highlights[key].alpha > 0 && view->rows[key] >= 0)
      ond_draw_rect (snapshot,
                     ond_color_with_alpha (highlights[key], highlights[key].alpha * 0.45f), 0,
                     ond_roll_viewport_key_to_y (view, (guint8) key),
                     gtk_widget_get_width (GTK_WIDGET (pane)), view->row_height - 1);
  }
}

static void
highlight_piano (OndRollPane *pane,
                 GtkSnapshot *snapshot,
                 const OndRollViewport *view,
                 const GdkRGBA *highlights)
{
  for (guint key = 0; key < OND_N_KEYS; key++) {
    if (highlights[key].alpha > 0 && !ond_key_is_black (key)) {
      draw_key (pane, snapshot, view, (guint8) key, highlights[key]);

      if (is_labeled (pane, view, (guint8) key))
        draw_key_name (pane, snapshot, view, (guint8) key);
    }
  }

  /* A black key is drawn again if the highlight of a neighbor has covered it. */
  for (guint key = 1; key + 1 < OND_N_KEYS; key++) {
    if (ond_key_is_black (key) &&
        highlights[key - 1].alpha + highlights[key].alpha + highlights[key + 1].alpha > 0)
      draw_key (pane, snapshot, view, (guint8) key,
                ond_color_mix (black_key_color, ond_color_with_alpha (highlights[key], 1),
                               highlights[key].alpha));
  }
}

static void
ond_roll_keyboard_draw_overlay (OndRollPane *pane, GtkSnapshot *snapshot, const OndRollState *state)
{
  const OndRollViewport *view = &state->view;
  GdkRGBA highlights[OND_N_KEYS] = { { 0 } };

  if (state->hovered_key >= 0)
    highlights[state->hovered_key] =
      ond_color_with_alpha (ond_color_for_channel (state->channel), 0.3f);

  find_highlights (ond_roll_pane_get_roll (pane), state, highlights);
  (ond_roll_state_get_kit (state) ? highlight_drums : highlight_piano) (pane, snapshot, view,
                                                                        highlights);

  if (state->hovered_key >= 0 && !ond_roll_state_get_kit (state) &&
      !is_labeled (pane, view, (guint8) state->hovered_key))
    draw_key_name (pane, snapshot, view, (guint8) state->hovered_key);
}

static GMenuModel *
ond_roll_keyboard_dup_menu (OndRollPane *pane, const OndRollPointer *pointer)
{
  const OndRollState *state = ond_roll_get_state (ond_roll_pane_get_roll (pane));
  const OndChannel *kit = ond_roll_state_get_kit (state);
  const guint8 key = ond_roll_viewport_y_to_key (&state->view, pointer->y);
  GMenu *menu = g_menu_new ();

  ond_roll_menu_append (menu, _ ("_Select Notes on This Key"), "roll.select-key",
                        g_variant_new_int32 (key));

  if (kit && ond_channel_get_drum (kit, key))
    ond_roll_menu_append (menu, _ ("_Edit Drum"), "roll.open-drum", g_variant_new_int32 (key));

  if (kit)
    g_menu_append (menu, _ ("_Fold to the Kit’s Drums"), "roll.fold");

  return G_MENU_MODEL (menu);
}

static gboolean
ond_roll_keyboard_query_tooltip (GtkWidget *widget,
                                 int x,
                                 int y,
                                 gboolean by_key,
                                 GtkTooltip *tooltip)
{
  const OndRollState *state = ond_roll_get_state (ond_roll_pane_get_roll (OND_ROLL_PANE (widget)));
  const guint8 key = ond_roll_viewport_y_to_key (&state->view, y);
  g_autofree char *name = ond_roll_state_dup_key_name (state, state->channel, key);
  /* Translators: the name of a note or a drum, and its MIDI number. */
  g_autofree char *text = g_strdup_printf (_ ("%s (key %u)"), name, key);

  gtk_tooltip_set_text (tooltip, text);

  return ond_roll_viewport_has_row_at (&state->view, y);
}

static void
ond_roll_keyboard_class_init (OndRollKeyboardClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);
  OndRollPaneClass *pane_class = OND_ROLL_PANE_CLASS (klass);

  widget_class->query_tooltip = ond_roll_keyboard_query_tooltip;
  pane_class->hit_test = ond_roll_hit_test_keyboard;
  pane_class->axes = OND_ROLL_AXIS_KEYS;
  pane_class->draw = ond_roll_keyboard_draw;
  pane_class->draw_overlay = ond_roll_keyboard_draw_overlay;
  pane_class->dup_menu = ond_roll_keyboard_dup_menu;

  gtk_widget_class_set_css_name (widget_class, "rollkeyboard");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_ROW_HEADER);
}

static void
ond_roll_keyboard_init (OndRollKeyboard *self)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
}
