#include "ui/views/tracker/ond-tracker.h"

#include "codecs/aaf/ond-aaf.h"
#include "edit/cells/ond-cell-edit.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  MAX_STEP = 16,
  MAX_DIGITS = 5,
  MAX_DIVISION = 16,
};

struct _OndTracker {
  GObject parent_instance;

  OndEditor *editor;
  OndSelectionModel *selection;
  OndTimeline *timeline;
  OndMixer *mixer;
  OndCellLayout *layout;
  gboolean is_committing;

  OndTrackerPoint cursor;
  OndTrackerPoint anchor;
  gboolean has_selection;
  char typed[MAX_DIGITS + 1];

  gboolean shows_fragments;
  gboolean editing;
  gboolean following;
  guint step;
  double beats;
  OndCellGrid grid;
  guint length_ms;
};

G_DEFINE_FINAL_TYPE (OndTracker, ond_tracker, G_TYPE_OBJECT)

typedef enum {
  PROP_ARRANGEMENT = 1,
  PROP_EDITING,
  PROP_FOLLOWING,
  PROP_STEP,
  PROP_BEATS,
  PROP_BPM,
  PROP_ROWS_PER_BEAT,
  PROP_BEATS_PER_BAR,
  PROP_LENGTH_MS,
} Property;

enum {
  SIGNAL_CHANGED,
  SIGNAL_MOVED,
  SIGNAL_EDIT_CELL,
  SIGNAL_MESSAGE,
  N_SIGNALS,
};

static guint signals[N_SIGNALS];

static gboolean
is_timeline (const OndCellLayout *layout)
{
  return ond_cell_layout_get_grid (layout) != NULL;
}

static OndTrackerPoint
clamp_point (OndTracker *self, OndTrackerPoint point)
{
  point.column = MIN (point.column, ond_cell_layout_count_columns (self->layout) - 1);
  point.row = MIN (point.row, ond_cell_layout_count_rows (self->layout) - 1);

  return point;
}

/* A point in terms that outlast a change of the rows. */
typedef struct {
  OndTrackerPoint point;
  OndCellPosition position;
  guint32 ms;
  gint n_below; /* The later rows of its moment, or -1 outside the timeline. */
} Mark;

static Mark
make_mark (OndTracker *self, OndTrackerPoint point)
{
  const guint32 ms = ond_cell_layout_get_time (self->layout, point.column, point.row);

  return (Mark){ point, ond_cell_layout_get_position (self->layout, point.column, point.row), ms,
                 is_timeline (self->layout)
                   ? (gint) (ond_cell_layout_find_row (self->layout, 0, ms) - point.row)
                   : -1 };
}

/* Within the timeline a point keeps its time, and otherwise its cell. */
static OndTrackerPoint
find_mark (OndTracker *self, const Mark *mark)
{
  OndTrackerPoint point = clamp_point (self, mark->point);

  if (!is_timeline (self->layout) || mark->n_below < 0) {
    point.row = ond_cell_layout_get_row (self->layout, point.column, mark->position.index);
    return point;
  }

  point.row = ond_cell_layout_find_row (self->layout, point.column, mark->ms);

  for (gint i = 0; i < mark->n_below && point.row > 0 &&
                   ond_cell_layout_get_time (self->layout, 0, point.row - 1) == mark->ms;
       i++)
    point.row--;

  return point;
}

static void
emit_moved (OndTracker *self)
{
  OndCellBlock block = { 0 };

  if (!self->has_selection)
    self->anchor = self->cursor;
  else if (ond_tracker_get_block (self, &block) && !block.is_timed)
    ond_cell_layout_get_block_span (self->layout, &block, &block.start_ms, &block.end_ms);
  else if (!block.is_timed)
    block.start_ms = block.end_ms = 0;

  self->typed[0] = '\0';
  ond_selection_model_set_range (self->selection, (OndTimeRange){ block.start_ms * OND_MILLISECOND,
                                                                  block.end_ms * OND_MILLISECOND });
  ond_selection_model_changed (self->selection);
  ond_editor_set_channel (self->editor, self->cursor.column);
  g_signal_emit (self, signals[SIGNAL_MOVED], 0);
}

/* Follows the editor's song. With @is_new_grid, it makes all the rows again. */
static void
lay_out (OndTracker *self, gboolean is_new_grid)
{
  const OndAafSong *aaf_song = ond_editor_get_aaf_song (self->editor);
  const Mark cursor = make_mark (self, self->cursor);
  const Mark anchor = make_mark (self, self->anchor);

  if (is_new_grid) {
    ond_cell_layout_free (self->layout);
    self->layout = ond_cell_layout_new (aaf_song, self->shows_fragments ? NULL : &self->grid);
  } else {
    ond_cell_layout_update (self->layout, aaf_song);
  }

  self->cursor = find_mark (self, &cursor);
  self->anchor = find_mark (self, &anchor);

  g_signal_emit (self, signals[SIGNAL_CHANGED], 0);
  emit_moved (self);
}

static void
set_grid (OndTracker *self, OndCellGrid grid)
{
  const gboolean is_same = grid.bpm == self->grid.bpm &&
                           grid.rows_per_beat == self->grid.rows_per_beat &&
                           grid.beats_per_bar == self->grid.beats_per_bar;

  self->grid = grid;

  if (!is_same && !self->shows_fragments)
    lay_out (self, TRUE);
}

/* The length of the rest at @index. Past the end of a column, the silence is endless. */
static guint
get_rest_ms (const OndAafSong *aaf_song, guint column, guint index)
{
  guint n_cells;
  const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

  if (index >= n_cells)
    return G_MAXUINT;

  return cells[index].kind == OND_CELL_REST ? cells[index].ms : 0;
}

/* After an undo, moves to the first changed cell, preferring the cursor's column. */
static void
move_to_difference (OndTracker *self, const OndAafSong *old)
{
  const OndAafSong *aaf_song = ond_tracker_get_aaf_song (self);
  guint column = self->cursor.column;
  gint index = ond_aaf_song_find_difference (old, aaf_song, column);
  guint ms;

  for (guint i = 0; i < aaf_song->columns->len && index < 0; i++)
    index = ond_aaf_song_find_difference (old, aaf_song, column = i);

  if (index < 0)
    return;

  /* Two rests differ only where the shorter one ends. */
  ms = MIN (get_rest_ms (old, column, index), get_rest_ms (aaf_song, column, index));

  if (ms > 0 && is_timeline (self->layout))
    ond_tracker_move_to_time (self, column,
                              ond_cell_layout_get_start (self->layout, column, index) + ms);
  else
    ond_tracker_move_to_cell (self, column, index);
}

static void
editor_changed_cb (OndTracker *self)
{
  g_autoptr (OndAafSong) old = ond_aaf_song_ref (ond_tracker_get_aaf_song (self));
  const gboolean same_columns =
    old->columns->len == ond_editor_get_aaf_song (self->editor)->columns->len;

  lay_out (self, FALSE);

  if (same_columns && !self->is_committing && !self->has_selection)
    move_to_difference (self, old);
}

static void
channel_changed_cb (OndTracker *self)
{
  OndTrackerPoint point = self->cursor;

  point.column = ond_editor_get_channel (self->editor);

  if (point.column != self->cursor.column)
    ond_tracker_move (self, point, FALSE);
}

static void
reveal_cb (OndTracker *self, const OndPlace *place)
{
  OndTrackerPoint point = self->cursor;

  if (place->time >= 0)
    point.row =
      ond_cell_layout_find_row (self->layout, point.column, (guint32) ond_time_to_ms (place->time));

  ond_tracker_move (self, point, FALSE);
}

static void
ond_tracker_finalize (GObject *object)
{
  OndTracker *self = OND_TRACKER (object);

  ond_cell_layout_free (self->layout);
  g_object_unref (self->editor);
  g_object_unref (self->selection);
  g_object_unref (self->timeline);
  g_object_unref (self->mixer);

  G_OBJECT_CLASS (ond_tracker_parent_class)->finalize (object);
}

static void
ond_tracker_get_property (GObject *object, guint id, GValue *value, GParamSpec *pspec)
{
  OndTracker *self = OND_TRACKER (object);

  switch ((Property) id) {
  case PROP_ARRANGEMENT:
    g_value_set_static_string (value, is_timeline (self->layout) ? "timeline" : "fragments");
    break;
  case PROP_EDITING:
    g_value_set_boolean (value, self->editing);
    break;
  case PROP_FOLLOWING:
    g_value_set_boolean (value, self->following);
    break;
  case PROP_STEP:
    g_value_set_uint (value, self->step);
    break;
  case PROP_BEATS:
    g_value_set_double (value, self->beats);
    break;
  case PROP_BPM:
    g_value_set_double (value, self->grid.bpm);
    break;
  case PROP_ROWS_PER_BEAT:
    g_value_set_uint (value, self->grid.rows_per_beat);
    break;
  case PROP_BEATS_PER_BAR:
    g_value_set_uint (value, self->grid.beats_per_bar);
    break;
  case PROP_LENGTH_MS:
    g_value_set_uint (value, self->beats > 0
                               ? ond_cells_round_beats (self->beats, self->grid.bpm, 0)
                               : self->length_ms);
    break;
  }
}

static void
ond_tracker_set_property (GObject *object, guint id, const GValue *value, GParamSpec *pspec)
{
  OndTracker *self = OND_TRACKER (object);
  const OndCellGrid grid = self->grid;

  switch ((Property) id) {
  case PROP_ARRANGEMENT:
    self->shows_fragments = g_strcmp0 (g_value_get_string (value), "fragments") == 0;

    if (self->shows_fragments == is_timeline (self->layout))
      lay_out (self, TRUE);

    break;
  case PROP_EDITING:
    self->editing = g_value_get_boolean (value);
    break;
  case PROP_FOLLOWING:
    self->following = g_value_get_boolean (value);
    break;
  case PROP_STEP:
    self->step = g_value_get_uint (value);
    break;
  case PROP_BEATS:
    self->beats = g_value_get_double (value);
    g_object_notify (object, "length-ms");
    break;
  case PROP_BPM:
    set_grid (self,
              (OndCellGrid){ g_value_get_double (value), grid.rows_per_beat, grid.beats_per_bar });
    g_object_notify (object, "length-ms");
    break;
  case PROP_ROWS_PER_BEAT:
    set_grid (self, (OndCellGrid){ grid.bpm, g_value_get_uint (value), grid.beats_per_bar });
    break;
  case PROP_BEATS_PER_BAR:
    set_grid (self, (OndCellGrid){ grid.bpm, grid.rows_per_beat, g_value_get_uint (value) });
    break;
  case PROP_LENGTH_MS:
    self->length_ms = g_value_get_uint (value);
    self->beats = 0;
    g_object_notify (object, "beats");
    break;
  }
}

static void
ond_tracker_class_init (OndTrackerClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  const GParamFlags base_flags = G_PARAM_READWRITE | G_PARAM_STATIC_STRINGS;
  const GParamFlags flags = base_flags | G_PARAM_CONSTRUCT;
  static GParamSpec *properties[PROP_LENGTH_MS + 1];

  object_class->finalize = ond_tracker_finalize;
  object_class->get_property = ond_tracker_get_property;
  object_class->set_property = ond_tracker_set_property;

  properties[PROP_ARRANGEMENT] =
    g_param_spec_string ("arrangement", NULL, NULL, "timeline", base_flags);
  properties[PROP_EDITING] = g_param_spec_boolean ("editing", NULL, NULL, TRUE, flags);
  properties[PROP_FOLLOWING] = g_param_spec_boolean ("following", NULL, NULL, TRUE, flags);
  properties[PROP_STEP] = g_param_spec_uint ("step", NULL, NULL, 0, MAX_STEP, 1, flags);
  properties[PROP_BEATS] = g_param_spec_double ("beats", NULL, NULL, 0, 16, 0.5, flags);
  properties[PROP_BPM] = g_param_spec_double ("bpm", NULL, NULL, 10, 999, 120, base_flags);
  properties[PROP_ROWS_PER_BEAT] =
    g_param_spec_uint ("rows-per-beat", NULL, NULL, 1, MAX_DIVISION, 4, base_flags);
  properties[PROP_BEATS_PER_BAR] =
    g_param_spec_uint ("beats-per-bar", NULL, NULL, 1, MAX_DIVISION, 4, base_flags);
  properties[PROP_LENGTH_MS] =
    g_param_spec_uint ("length-ms", NULL, NULL, 1, OND_CELL_MAX_MS, 250, base_flags);
  g_object_class_install_properties (object_class, G_N_ELEMENTS (properties), properties);

  signals[SIGNAL_CHANGED] = ond_signal_new (klass, "changed", G_TYPE_NONE);
  signals[SIGNAL_MOVED] = ond_signal_new (klass, "moved", G_TYPE_NONE);
  signals[SIGNAL_EDIT_CELL] = ond_signal_new (klass, "edit-cell", G_TYPE_POINTER);
  signals[SIGNAL_MESSAGE] = ond_signal_new (klass, "message", G_TYPE_STRING);
}

static void
ond_tracker_init (OndTracker *self)
{
  self->length_ms = 1;
}

OndTracker *
ond_tracker_new (OndEditor *editor,
                 OndSelectionModel *selection,
                 OndTimeline *timeline,
                 OndMixer *mixer)
{
  OndTracker *self = g_object_new (OND_TYPE_TRACKER, NULL);

  self->editor = g_object_ref (editor);
  self->selection = g_object_ref (selection);
  self->timeline = g_object_ref (timeline);
  self->mixer = g_object_ref (mixer);
  self->grid = ond_cell_grid_estimate (ond_editor_get_aaf_song (editor));
  self->layout = ond_cell_layout_new (ond_editor_get_aaf_song (editor), &self->grid);
  self->cursor.row = self->anchor.row = ond_cell_layout_find_row (self->layout, 0, 0);

  ond_signal_watch (editor, "changed", editor_changed_cb, self);
  ond_signal_watch (editor, "notify::channel", channel_changed_cb, self);
  ond_signal_watch (editor, "reveal", reveal_cb, self);

  return self;
}

OndDocument *
ond_tracker_get_document (OndTracker *self)
{
  return ond_editor_get_document (self->editor);
}

OndTimeline *
ond_tracker_get_timeline (OndTracker *self)
{
  return self->timeline;
}

OndMixer *
ond_tracker_get_mixer (OndTracker *self)
{
  return self->mixer;
}

const OndCellLayout *
ond_tracker_get_layout (OndTracker *self)
{
  return self->layout;
}

const OndAafSong *
ond_tracker_get_aaf_song (OndTracker *self)
{
  return ond_cell_layout_get_aaf_song (self->layout);
}

gboolean
ond_tracker_get_editing (OndTracker *self)
{
  return self->editing;
}

gboolean
ond_tracker_get_following (OndTracker *self)
{
  return self->following;
}

guint16
ond_tracker_get_length (OndTracker *self)
{
  return self->beats > 0
           ? ond_cells_round_beats (self->beats, self->grid.bpm, ond_tracker_get_time (self))
           : (guint16) self->length_ms;
}

OndTrackerPoint
ond_tracker_get_cursor (OndTracker *self)
{
  return self->cursor;
}

OndCellPosition
ond_tracker_get_position (OndTracker *self)
{
  return ond_cell_layout_get_position (self->layout, self->cursor.column, self->cursor.row);
}

guint32
ond_tracker_get_time (OndTracker *self)
{
  return ond_cell_layout_get_time (self->layout, self->cursor.column, self->cursor.row);
}

const OndCell *
ond_tracker_get_cell (OndTracker *self)
{
  const OndCellPosition position = ond_tracker_get_position (self);

  return position.is_exact
           ? ond_cell_layout_get_cell (self->layout, position.column, position.index)
           : NULL;
}

gboolean
ond_tracker_get_anchor (OndTracker *self, OndTrackerPoint *anchor)
{
  *anchor = self->has_selection ? self->anchor : self->cursor;

  return self->has_selection;
}

gboolean
ond_tracker_get_block (OndTracker *self, OndCellBlock *block)
{
  OndTrackerPoint anchor;
  guint first_row, last_row;

  ond_tracker_get_anchor (self, &anchor);
  ond_cell_layout_get_block (self->layout, anchor.column, anchor.row, self->cursor.column,
                             self->cursor.row, block);

  return ond_cell_layout_get_block_rows (self->layout, block, &first_row, &last_row);
}

void
ond_tracker_move (OndTracker *self, OndTrackerPoint point, gboolean extend)
{
  self->cursor = clamp_point (self, point);
  self->has_selection = extend;
  emit_moved (self);
}

void
ond_tracker_move_to_cell (OndTracker *self, guint column, guint index)
{
  const guint row = ond_cell_layout_get_row (self->layout, column, index);

  ond_tracker_move (self, (OndTrackerPoint){ column, row, self->cursor.field }, FALSE);
}

void
ond_tracker_move_to_time (OndTracker *self, guint column, guint32 ms)
{
  ond_cell_layout_add_row (self->layout, ms);
  ond_tracker_move (
    self,
    (OndTrackerPoint){ column, ond_cell_layout_find_row (self->layout, 0, ms), self->cursor.field },
    FALSE);
}

void
ond_tracker_step_by (OndTracker *self, guint ms)
{
  ond_tracker_move_to_time (self, self->cursor.column,
                            ond_tracker_get_time (self) + self->step * ms);
}

void
ond_tracker_step_from (OndTracker *self, guint index)
{
  const guint column = self->cursor.column;
  const guint length = ond_tracker_get_length (self);
  const OndCell *cell = ond_cell_layout_get_cell (self->layout, column, index);
  guint32 ms = ond_cell_layout_get_start (self->layout, column, index + 1);

  if (!is_timeline (self->layout) || !cell || self->step == 0) {
    ond_tracker_move_to_cell (
      self, column, ond_cells_step (ond_tracker_get_aaf_song (self), column, index, self->step));
    return;
  }

  /* A note that was there before may end a little early, as its gap or as staccato. */
  if (ond_cell_get_ms (cell) != length)
    ms = ond_cell_layout_get_time (self->layout, column,
                                   ond_cell_layout_find_next_row (self->layout, ms));

  ond_tracker_move_to_time (self, column,
                            ms + (ond_cell_is_command (cell) ? 0 : self->step - 1) * length);
}

void
ond_tracker_select_block (OndTracker *self, const OndCellBlock *block)
{
  guint first_row, last_row;

  if (ond_cell_layout_get_block_rows (self->layout, block, &first_row, &last_row)) {
    self->anchor = (OndTrackerPoint){ block->end_column - 1, last_row };
    ond_tracker_move (self, (OndTrackerPoint){ block->first_column, first_row, self->cursor.field },
                      TRUE);
  }
}

const char *
ond_tracker_get_typed (OndTracker *self)
{
  return self->typed;
}

void
ond_tracker_set_typed (OndTracker *self, const char *digits)
{
  g_strlcpy (self->typed, digits, sizeof self->typed);
  g_signal_emit (self, signals[SIGNAL_MOVED], 0);
}

gboolean
ond_tracker_commit (OndTracker *self, const char *label, const OndAafSong *aaf_song)
{
  const OndAafSummary summary = ond_aaf_summarize (aaf_song);
  g_autoptr (GError) error = NULL;

  if (!ond_aaf_summary_check_limits (&summary, &error)) {
    /* Translators: the placeholder is a phrase such as "the score is longer than 500 hours". */
    g_autofree char *text = g_strdup_printf (_ ("Not done, as afterward %s"), error->message);

    ond_tracker_show_message (self, text);
    return FALSE;
  }

  if (!ond_aaf_song_equal (aaf_song, ond_tracker_get_aaf_song (self))) {
    self->is_committing = TRUE;
    ond_editor_commit_aaf_song (self->editor, label, NULL, aaf_song);
    self->is_committing = FALSE;
  }

  return TRUE;
}

void
ond_tracker_edit_cell (OndTracker *self, const OndCell *new_cell)
{
  g_signal_emit (self, signals[SIGNAL_EDIT_CELL], 0, new_cell);
}

void
ond_tracker_show_message (OndTracker *self, const char *text)
{
  g_signal_emit (self, signals[SIGNAL_MESSAGE], 0, text);
}
