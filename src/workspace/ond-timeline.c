#include "workspace/ond-timeline.h"

#include "edit/time/ond-tempo-edit.h"
#include "workspace/ond-signals.h"

typedef struct {
  OndTime playhead; /* Only while a drum inside this level is open. Otherwise the player has it. */
  OndTimeRange cycle;
  OndSnap snap;
} Level;

struct _OndTimeline {
  GObject parent_instance;

  OndEditor *editor;
  OndPlayer *player;
  Level levels[OND_MAX_NESTING + 1]; /* By depth of the editor's path. */
  guint entered_depth;               /* The level whose playhead the player has. */
};

G_DEFINE_FINAL_TYPE (OndTimeline, ond_timeline, G_TYPE_OBJECT)

static guint changed_signal;
static guint tick_signal;

static void
ond_timeline_finalize (GObject *object)
{
  OndTimeline *self = OND_TIMELINE (object);

  g_object_unref (self->editor);
  g_object_unref (self->player);

  G_OBJECT_CLASS (ond_timeline_parent_class)->finalize (object);
}

static void
ond_timeline_class_init (OndTimelineClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_timeline_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
  tick_signal = ond_signal_new (klass, "tick", G_TYPE_NONE);
}

static void
ond_timeline_init (OndTimeline *self)
{
  for (guint depth = 0; depth < G_N_ELEMENTS (self->levels); depth++)
    self->levels[depth].snap = OND_SNAP_OFF;
}

static Level *
get_level (OndTimeline *self)
{
  return &self->levels[ond_editor_get_path (self->editor)->depth];
}

/* A drum opens at its start, with no cycle, and with the snap off. */
static void
leaving_cb (OndTimeline *self, guint shared_depth)
{

  self->levels[self->entered_depth].playhead = ond_timeline_get_playhead (self);

  for (guint depth = shared_depth + 1; depth < G_N_ELEMENTS (self->levels); depth++)
    self->levels[depth] = (Level){ .snap = OND_SNAP_OFF };
}

static void
entered_cb (OndTimeline *self)
{
  const Level *level = get_level (self);

  self->entered_depth = ond_editor_get_path (self->editor)->depth;
  ond_player_set_cycle (self->player, level->cycle.start, level->cycle.end);
  ond_player_seek (self->player, level->playhead);
  g_signal_emit (self, changed_signal, 0);
  ond_timeline_tick (self);
}

static void
retimed_cb (OndTimeline *self, const OndGrid *old_grid)
{
  const OndGrid *grid = ond_editor_get_song (self->editor)->grid;
  const OndTimeRange cycle = ond_timeline_get_cycle (self);
  const OndTime old_playhead = ond_timeline_get_playhead (self);
  const OndTime playhead = ond_grid_map_time (old_grid, grid, old_playhead);

  ond_timeline_set_cycle (self, (OndTimeRange){ ond_grid_map_time (old_grid, grid, cycle.start),
                                                ond_grid_map_time (old_grid, grid, cycle.end) });

  if (playhead != old_playhead)
    ond_timeline_seek (self, playhead);
}

OndTimeline *
ond_timeline_new (OndEditor *editor, OndPlayer *player)
{
  OndTimeline *self = g_object_new (OND_TYPE_TIMELINE, NULL);

  self->editor = g_object_ref (editor);
  self->player = g_object_ref (player);
  if (!ond_timeline_prefers_seconds (self))
    self->levels[0].snap = OND_SNAP_16;
  ond_signal_watch (editor, "leaving", leaving_cb, self);
  ond_signal_watch (editor, "entered", entered_cb, self);
  ond_signal_watch (editor, "retimed", retimed_cb, self);

  return self;
}

OndPlayer *
ond_timeline_get_player (OndTimeline *self)
{
  return self->player;
}

OndTime
ond_timeline_get_playhead (OndTimeline *self)
{
  return ond_player_get_position (self->player);
}

void
ond_timeline_seek (OndTimeline *self, OndTime time)
{
  ond_player_seek (self->player, CLAMP (time, 0, OND_MAX_SONG_LENGTH));
  ond_timeline_tick (self);
}

void
ond_timeline_tick (OndTimeline *self)
{
  g_signal_emit (self, tick_signal, 0);
}

OndTimeRange
ond_timeline_get_cycle (OndTimeline *self)
{
  return get_level (self)->cycle;
}

void
ond_timeline_set_cycle (OndTimeline *self, OndTimeRange cycle)
{
  Level *level = get_level (self);

  if (cycle.start == level->cycle.start && cycle.end == level->cycle.end)
    return;

  level->cycle = cycle;
  ond_player_set_cycle (self->player, cycle.start, cycle.end);
  g_signal_emit (self, changed_signal, 0);
}

gboolean
ond_timeline_prefers_seconds (OndTimeline *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const OndTime length = song ? ond_song_get_length (song) : 0;

  if (!song)
    return FALSE;

  return ond_editor_get_path (self->editor)->depth > 0 || song->end_follows_tail ||
         (length > 0 && length < ond_grid_round_up_to_bar (song->grid, 1) - OND_SNAP_TOLERANCE);
}

OndSnap
ond_timeline_get_snap (OndTimeline *self)
{
  return get_level (self)->snap;
}

void
ond_timeline_set_snap (OndTimeline *self, OndSnap snap)
{
  if (snap == ond_timeline_get_snap (self))
    return;

  get_level (self)->snap = snap;
  g_signal_emit (self, changed_signal, 0);
}
