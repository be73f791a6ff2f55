#include "ui/views/piano-roll/ond-roll.h"

#include "ui/views/piano-roll/ond-roll-framing.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

/* An auditioned note is long enough to hear its pitch, and short enough not to blur the next. */
#define MIN_AUDITION_TIME (80 * OND_MILLISECOND)
#define MAX_AUDITION_TIME (400 * OND_MILLISECOND)

/* How a song was shown when one of its drums was opened. */
typedef struct {
  OndRollViewport view;
  gboolean is_folded;
  double unfolded_row_zoom;
  gboolean shows_seconds;
} SavedView;

struct _OndRoll {
  GObject parent_instance;

  OndEditor *editor;
  OndArrangement *arrangement;
  OndMixer *mixer;
  OndLiveInput *input;
  OndRecorder *recorder;
  OndRollState state;
  OndRollDrag *drag;

  gboolean is_previewing;      /* A gesture is open in the document. */
  OndRepeats *preview_repeats; /* From before the preview, if it reaches repeats. */
  gint64 bar;                  /* Of ond_roll_get_cell(). */
  gboolean is_committing;
  OndSelectionInfo edited; /* The selection as the last edit left it. */
  gint pressed_key;        /* The key that the roll holds down in the live input, or -1. */

  gboolean is_framed;
  OndSongPath path;
  SavedView saved_views[OND_MAX_NESTING + 1]; /* By depth. A width of 0 means none. */
};

G_DEFINE_FINAL_TYPE (OndRoll, ond_roll, G_TYPE_OBJECT)

typedef enum {
  CHANGED,
  SCROLLED,
  OVERLAY_CHANGED,
  INTERRUPTED,
  MESSAGE,
  N_SIGNALS,
} Signal;

static guint signals[N_SIGNALS];

static void
ond_roll_finalize (GObject *object)
{
  OndRoll *self = OND_ROLL (object);

  g_clear_pointer (&self->drag, ond_roll_drag_free);
  ond_roll_state_clear (&self->state);
  g_object_unref (self->editor);
  g_object_unref (self->arrangement);
  g_clear_pointer (&self->preview_repeats, ond_repeats_unref);
  g_object_unref (self->mixer);
  g_object_unref (self->input);
  g_object_unref (self->recorder);

  G_OBJECT_CLASS (ond_roll_parent_class)->finalize (object);
}

static void
ond_roll_class_init (OndRollClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_roll_finalize;

  signals[CHANGED] = ond_signal_new (klass, "changed", G_TYPE_NONE);
  signals[SCROLLED] = ond_signal_new (klass, "scrolled", G_TYPE_NONE);
  signals[OVERLAY_CHANGED] = ond_signal_new (klass, "overlay-changed", G_TYPE_NONE);
  signals[INTERRUPTED] = ond_signal_new (klass, "interrupted", G_TYPE_NONE);
  signals[MESSAGE] = ond_signal_new (klass, "message", G_TYPE_STRING);
}

static void
ond_roll_init (OndRoll *self)
{
  self->pressed_key = -1;
}

OndEditor *
ond_roll_get_editor (OndRoll *self)
{
  return self->editor;
}

OndArrangement *
ond_roll_get_arrangement (OndRoll *self)
{
  return self->arrangement;
}

OndBarPosition
ond_roll_get_cell (OndRoll *self)
{
  const OndSelectionInfo *selected = &self->state.selected;

  return (OndBarPosition){ selected->n_notes > 0 ? selected->first_note_channel
                                                 : self->state.channel,
                           self->bar };
}

OndRollState *
ond_roll_get_state (OndRoll *self)
{
  return &self->state;
}

void
ond_roll_scrolled (OndRoll *self)
{
  g_signal_emit (self, signals[SCROLLED], 0);
}

static void
refresh (OndRoll *self)
{
  ond_roll_state_measure (&self->state);

  if (self->state.selected.n_events > 0)
    self->bar =
      ond_grid_get_bar_of_event (self->state.song->grid, self->state.selected.start).index;

  /* Rows must not come and go under a drag. */
  if (!self->drag)
    ond_roll_frame_rows (&self->state);

  g_signal_emit (self, signals[CHANGED], 0);
  ond_roll_scrolled (self);
}

/* The model's signal refreshes every view of the selection, including this one. */
void
ond_roll_changed (OndRoll *self)
{
  ond_selection_model_changed (self->state.selection_model);
}

static void
frame (OndRoll *self)
{
  self->is_framed = self->state.view.width > 0 && self->state.view.height > 0;

  if (self->is_framed)
    ond_roll_frame_initial (&self->state);
}

void
ond_roll_set_size (OndRoll *self, double width, double height)
{
  ond_roll_viewport_set_size (&self->state.view, width, height);

  if (!self->is_framed)
    frame (self);

  ond_roll_scrolled (self);
}

static void
read_song (OndRoll *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);

  ond_roll_state_take_song (&self->state, ond_song_ref (song));
  self->state.is_sound = song->end_follows_tail || ond_editor_get_path (self->editor)->depth > 0;
}

/* The repeats that an edit reaches, or %NULL. Each step of a preview is an edit of the song from
 * before it. */
static const OndRepeats *
get_linked_repeats (OndRoll *self)
{
  if (self->is_previewing)
    return self->preview_repeats;

  return ond_arrangement_get_edits_repeats (self->arrangement)
           ? ond_arrangement_get_repeats (self->arrangement)
           : NULL;
}

static void
commit (OndRoll *self, const char *label, gconstpointer merge_key, const OndSong *song)
{
  const OndRepeats *repeats = get_linked_repeats (self);
  g_autoptr (OndSong) result =
    repeats ? ond_arrangement_edit_repeats (self->arrangement, repeats, song) : ond_song_ref (song);

  self->is_committing = TRUE;
  ond_editor_commit_song (self->editor, label, merge_key, result);
  self->is_committing = FALSE;
  read_song (self);
}

static gboolean
is_same_selection (const OndSelectionInfo *a, const OndSelectionInfo *b)
{
  return a->n_events == b->n_events && a->end == b->end && a->first_note.id == b->first_note.id &&
         a->first_move.id == b->first_move.id;
}

void
ond_roll_commit (OndRoll *self, const char *label, gconstpointer merge_key, OndSong *song)
{
  if (!is_same_selection (&self->state.selected, &self->edited))
    ond_document_end_merging (ond_editor_get_document (self->editor));

  commit (self, label, merge_key, song);
  ond_song_unref (song);
  ond_roll_changed (self);
  self->edited = self->state.selected;
}

void
ond_roll_preview (OndRoll *self, const char *label, OndSong *song)
{
  if (!self->is_previewing) {
    const OndRepeats *repeats = get_linked_repeats (self);

    self->preview_repeats = repeats ? ond_repeats_ref (repeats) : NULL;
    ond_document_begin_gesture (ond_editor_get_document (self->editor), label);
  }

  self->is_previewing = TRUE;
  ond_roll_commit (self, label, NULL, song);
}

static void
close_gesture (OndRoll *self, gboolean keep)
{
  if (!self->is_previewing)
    return;

  self->is_previewing = FALSE;
  g_clear_pointer (&self->preview_repeats, ond_repeats_unref);
  self->is_committing = TRUE;
  (keep ? ond_document_end_gesture
        : ond_document_cancel_gesture) (ond_editor_get_document (self->editor));
  self->is_committing = FALSE;
}

void
ond_roll_end_preview (OndRoll *self, gboolean keep)
{
  close_gesture (self, keep);
  read_song (self);
  ond_roll_changed (self);
}

gboolean
ond_roll_is_busy (OndRoll *self)
{
  return self->drag || self->is_previewing;
}

gboolean
ond_roll_is_recording (OndRoll *self)
{
  return ond_recorder_get_recording (self->recorder);
}

gboolean
ond_roll_is_audible (OndRoll *self, guint channel)
{
  return ond_mixer_is_audible (self->mixer, channel);
}

gboolean
ond_roll_is_key_down (OndRoll *self, guint8 key)
{
  return ond_live_input_is_down (self->input, key);
}

void
ond_roll_show_message (OndRoll *self, const char *text)
{
  g_signal_emit (self, signals[MESSAGE], 0, text);
}

void
ond_roll_set_hovered_key (OndRoll *self, gint key)
{
  if (key == self->state.hovered_key)
    return;

  self->state.hovered_key = key;
  g_signal_emit (self, signals[OVERLAY_CHANGED], 0);
}

void
ond_roll_audition (OndRoll *self, guint channel, const OndEvent *note)
{
  ond_player_play_note (ond_timeline_get_player (self->state.timeline), channel, note->key,
                        note->velocity,
                        CLAMP (note->duration, MIN_AUDITION_TIME, MAX_AUDITION_TIME));
}

OndRollDrag *
ond_roll_get_drag (OndRoll *self)
{
  return self->drag;
}

static void
sync_held_key (OndRoll *self)
{
  const gint old_key = self->pressed_key;

  if (self->state.held_key == old_key)
    return;

  self->pressed_key = self->state.held_key;

  if (old_key >= 0)
    ond_live_input_release (self->input, (guint8) old_key);

  if (self->pressed_key >= 0)
    ond_live_input_press (self->input, (guint8) self->pressed_key, self->state.velocity);
}

void
ond_roll_sync_drag (OndRoll *self)
{
  OndRollDrag *drag = self->drag;
  const OndTime seek = drag->seek;

  for (guint i = 0; i < drag->n_audition_notes; i++)
    ond_roll_audition (self, drag->item.channel, &drag->audition_notes[i]);

  drag->n_audition_notes = 0;
  drag->seek = -1;

  if (seek >= 0)
    ond_timeline_seek (self->state.timeline, seek);

  if (self->state.song != ond_editor_get_song (self->editor))
    ond_roll_preview (self, _ (drag->label), ond_song_ref (self->state.song));
  else
    ond_roll_changed (self);

  sync_held_key (self);
}

void
ond_roll_begin_drag (OndRoll *self, const OndRollHit *hit, const OndRollPointer *pointer)
{
  g_return_if_fail (self->drag == NULL);

  self->drag = ond_roll_drag_begin (&self->state, hit, pointer);
  ond_roll_sync_drag (self);
}

gboolean
ond_roll_end_drag (OndRoll *self)
{
  gboolean has_edited;

  ond_roll_drag_release (self->drag);
  ond_roll_sync_drag (self);
  has_edited = self->is_previewing;
  g_clear_pointer (&self->drag, ond_roll_drag_free);
  ond_roll_end_preview (self, TRUE);

  return has_edited;
}

void
ond_roll_cancel_drag (OndRoll *self)
{
  if (!self->drag)
    return;

  ond_roll_drag_cancel (self->drag);
  g_clear_pointer (&self->drag, ond_roll_drag_free);
  ond_roll_end_preview (self, FALSE);
  sync_held_key (self);
}

/* A drag or a preview recomputes its edit from an earlier song, which would discard somebody else's
 * change. So it ends here. */
static void
interrupt (OndRoll *self)
{
  if (self->drag && self->drag->label)
    g_clear_pointer (&self->drag, ond_roll_drag_free);

  close_gesture (self, TRUE);
  g_signal_emit (self, signals[INTERRUPTED], 0);
}

/* A drum opens with a fresh view. Its parent gets back the view that it was left with. */
static void
follow_path (OndRoll *self, const OndSongPath *path)
{
  OndRollState *state = &self->state;
  const OndRollViewport view = state->view;
  const gboolean goes_up =
    path->depth < self->path.depth &&
    memcmp (path->steps, self->path.steps, path->depth * sizeof *path->steps) == 0;
  const SavedView *saved = &self->saved_views[path->depth];

  self->saved_views[self->path.depth] =
    (SavedView){ view, state->is_folded, state->unfolded_row_zoom, state->options.shows_seconds };
  self->path = *path;
  state->channel = ond_editor_get_channel (self->editor);

  if (goes_up && saved->view.width > 0) {
    state->view = saved->view;
    state->is_folded = saved->is_folded;
    state->unfolded_row_zoom = saved->unfolded_row_zoom;
    state->options.shows_seconds = saved->shows_seconds;
    ond_roll_viewport_set_size (&state->view, view.width, view.height);
    read_song (self);
  } else {
    state->options.shows_seconds = ond_timeline_prefers_seconds (state->timeline);
    ond_roll_frame_rows (state);
    frame (self);
  }
}

static void
editor_changed_cb (OndRoll *self)
{
  const OndSongPath *path = ond_editor_get_path (self->editor);

  if (self->is_committing)
    return;

  interrupt (self);
  read_song (self);

  if (!ond_song_path_equal (path, &self->path))
    follow_path (self, path);

  refresh (self);
}

static void
channel_changed_cb (OndRoll *self)
{
  OndRollState *state = &self->state;
  const guint channel = ond_editor_get_channel (self->editor);

  if (channel == state->channel)
    return;

  if (!self->is_committing)
    ond_roll_cancel_drag (self);

  state->channel = channel;

  /* What cannot be reached must not be deleted by the next key. */
  if (state->selected.channels & ~ond_roll_state_get_channels (state))
    ond_roll_state_deselect (state);

  ond_roll_frame_rows (state);

  if (self->is_framed)
    ond_roll_frame_channel (state);

  ond_roll_changed (self);
}

/* During playback the user may scroll away to work elsewhere, and the view then stays there. */
static void
follow_playhead (OndRoll *self, gboolean force)
{
  const OndTime time = ond_timeline_get_playhead (self->state.timeline);

  if (self->drag || !self->is_framed || (time == self->state.drawn_playhead && !force))
    self->state.drawn_playhead = time;
  else if (ond_roll_frame_playhead (&self->state, time, force))
    ond_roll_scrolled (self);

  g_signal_emit (self, signals[OVERLAY_CHANGED], 0);
}

static void
tick_cb (OndRoll *self)
{
  OndPlayer *player = ond_timeline_get_player (self->state.timeline);
  const OndTime time = ond_player_get_position (player);
  const gboolean was_put = !ond_player_get_playing (player) && time != self->state.drawn_playhead;

  follow_playhead (self, was_put);

  if (was_put && self->state.selected.n_events == 0) {
    self->bar = ond_grid_get_bar_of_event (self->state.song->grid, time).index;
    g_signal_emit (self, signals[CHANGED], 0);
  }
}

static void
cell_opened_cb (OndRoll *self)
{
  ond_roll_cancel_drag (self);
  self->bar = ond_arrangement_get_block (self->arrangement).cursor.bar;
  ond_roll_state_deselect (&self->state);
  ond_roll_frame_bar (&self->state, self->bar);
  ond_roll_changed (self);
}

static void
playing_changed_cb (OndRoll *self)
{
  follow_playhead (self, ond_player_get_playing (ond_timeline_get_player (self->state.timeline)));
}

static void
reveal_cb (OndRoll *self, const OndPlace *place)
{
  OndRollState *state = &self->state;

  if (place->page != OND_PAGE_NOTES)
    return;

  ond_roll_cancel_drag (self);
  ond_roll_frame_place (state, place->time, place->key);
  self->is_framed = self->is_framed || place->time >= 0;
  ond_roll_changed (self);
}

OndRoll *
ond_roll_new (OndEditor *editor,
              OndSelectionModel *selection,
              OndArrangement *arrangement,
              OndTimeline *timeline,
              OndMixer *mixer,
              OndLiveInput *input,
              OndRecorder *recorder)
{
  OndRoll *self = g_object_new (OND_TYPE_ROLL, NULL);

  self->editor = g_object_ref (editor);
  self->path = *ond_editor_get_path (editor);
  self->arrangement = g_object_ref (arrangement);
  self->mixer = g_object_ref (mixer);
  self->input = g_object_ref (input);
  self->recorder = g_object_ref (recorder);

  ond_roll_state_init (&self->state, ond_editor_get_song (editor), selection, timeline);
  read_song (self);
  self->state.channel = ond_editor_get_channel (editor);
  self->state.options.shows_seconds = ond_timeline_prefers_seconds (timeline);
  refresh (self);

  ond_signal_watch (editor, "changed", editor_changed_cb, self);
  ond_signal_watch (editor, "notify::channel", channel_changed_cb, self);
  ond_signal_watch (editor, "reveal", reveal_cb, self);
  ond_signal_watch (selection, "changed", refresh, self);
  ond_signal_watch (arrangement, "changed", refresh, self);
  ond_signal_watch (arrangement, "cell-opened", cell_opened_cb, self);
  ond_signal_watch (mixer, "changed", refresh, self);
  ond_signal_watch (timeline, "changed", refresh, self);
  ond_signal_watch (timeline, "tick", tick_cb, self);
  ond_signal_watch (input, "key-pressed", tick_cb, self);
  ond_signal_watch (input, "key-released", tick_cb, self);
  ond_signal_watch (ond_timeline_get_player (timeline), "notify::playing", playing_changed_cb,
                    self);

  return self;
}
