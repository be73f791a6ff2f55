#include "workspace/ond-arrangement.h"

#include "workspace/ond-signals.h"

OndBlock
ond_block_for_cell (OndBarPosition cell)
{
  return (OndBlock){ cell, cell, FALSE, -1 };
}

OndBarRange
ond_block_get_cells (const OndBlock *self, const OndSong *song)
{
  const guint last = MIN (MAX (self->anchor.channel, self->cursor.channel), OND_N_TRACKS - 1);
  OndBarRange cells = { self->is_whole_bars ? OND_ALL_TRACKS : 0,
                        MIN (self->anchor.bar, self->cursor.bar),
                        ABS (self->anchor.bar - self->cursor.bar) + 1 };

  for (guint channel = MIN (self->anchor.channel, self->cursor.channel); channel <= last;
       channel++) {
    if (ond_song_uses_channel (song, channel))
      cells.channels |= 1U << channel;
  }

  return cells;
}

void
ond_block_set_bars (OndBlock *self, gint64 first_bar, gint64 n_bars)
{
  self->anchor.bar = first_bar;
  self->cursor.bar = first_bar + MAX (n_bars, 1) - 1;
  self->section = -1;
}

struct _OndArrangement {
  GObject parent_instance;

  OndEditor *editor;
  OndRepeats *repeats; /* Of the song that they were last asked for, or %NULL. */
  OndBlock block;
  gboolean edits_repeats;
  GArray *excluded; /* Of OndBarPosition. */
  gint64 n_bars;    /* The song's length when a cell was last excluded. */
};

G_DEFINE_FINAL_TYPE (OndArrangement, ond_arrangement, G_TYPE_OBJECT)

static guint changed_signal;
static guint cell_opened_signal;

static void
ond_arrangement_finalize (GObject *object)
{
  OndArrangement *self = OND_ARRANGEMENT (object);

  g_object_unref (self->editor);
  g_clear_pointer (&self->repeats, ond_repeats_unref);
  g_array_unref (self->excluded);

  G_OBJECT_CLASS (ond_arrangement_parent_class)->finalize (object);
}

static void
ond_arrangement_class_init (OndArrangementClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_arrangement_finalize;

  changed_signal = ond_signal_new (klass, "changed", G_TYPE_NONE);
  cell_opened_signal = ond_signal_new (klass, "cell-opened", G_TYPE_NONE);
}

static void
ond_arrangement_init (OndArrangement *self)
{
  self->excluded = g_array_new (FALSE, FALSE, sizeof (OndBarPosition));
}

static void
channel_changed_cb (OndArrangement *self)
{
  const guint channel = ond_editor_get_channel (self->editor);

  if (channel == self->block.cursor.channel)
    return;

  self->block.anchor.channel = self->block.cursor.channel = channel;
  g_signal_emit (self, changed_signal, 0);
}

static void
entered_cb (OndArrangement *self)
{
  ond_arrangement_clear_exclusions (self);
  ond_arrangement_set_block (
    self, ond_block_for_cell ((OndBarPosition){ ond_editor_get_channel (self->editor) }));
}

static void
editor_changed_cb (OndArrangement *self)
{
  if (self->excluded->len > 0 &&
      ond_song_count_bars (ond_editor_get_song (self->editor)) != self->n_bars)
    ond_arrangement_clear_exclusions (self);
}

OndArrangement *
ond_arrangement_new (OndEditor *editor)
{
  OndArrangement *self = g_object_new (OND_TYPE_ARRANGEMENT, NULL);

  self->editor = g_object_ref (editor);
  entered_cb (self);
  ond_signal_watch (editor, "changed", editor_changed_cb, self);
  ond_signal_watch (editor, "notify::channel", channel_changed_cb, self);
  ond_signal_watch (editor, "entered", entered_cb, self);

  return self;
}

const OndRepeats *
ond_arrangement_get_repeats (OndArrangement *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);

  g_return_val_if_fail (song != NULL, NULL);

  if (!self->repeats || ond_repeats_get_song (self->repeats) != song) {
    g_autoptr (OndRepeats) previous = self->repeats;

    self->repeats = ond_repeats_new (song, previous);
  }

  return self->repeats;
}

OndBlock
ond_arrangement_get_block (OndArrangement *self)
{
  return self->block;
}

void
ond_arrangement_set_block (OndArrangement *self, OndBlock block)
{
  self->block = block;
  ond_editor_set_channel (self->editor, block.cursor.channel);
  g_signal_emit (self, changed_signal, 0);
}

void
ond_arrangement_open_cell (OndArrangement *self)
{
  g_signal_emit (self, cell_opened_signal, 0);
}

gboolean
ond_arrangement_get_edits_repeats (OndArrangement *self)
{
  return self->edits_repeats;
}

void
ond_arrangement_set_edits_repeats (OndArrangement *self, gboolean edits_repeats)
{
  if (edits_repeats == self->edits_repeats)
    return;

  self->edits_repeats = edits_repeats;
  ond_arrangement_clear_exclusions (self);
}

static gint
find_exclusion (OndArrangement *self, OndBarPosition cell)
{
  for (guint i = 0; i < self->excluded->len; i++) {
    const OndBarPosition *other = &g_array_index (self->excluded, OndBarPosition, i);

    if (other->channel == cell.channel && other->bar == cell.bar)
      return (gint) i;
  }

  return -1;
}

gboolean
ond_arrangement_is_excluded (OndArrangement *self, OndBarPosition cell)
{
  return find_exclusion (self, cell) >= 0;
}

void
ond_arrangement_set_excluded (OndArrangement *self, OndBarPosition cell, gboolean excluded)
{
  const gint index = find_exclusion (self, cell);

  if (excluded == (index >= 0))
    return;

  if (excluded)
    g_array_append_val (self->excluded, cell);
  else
    g_array_remove_index_fast (self->excluded, (guint) index);

  self->n_bars = ond_song_count_bars (ond_editor_get_song (self->editor));
  g_signal_emit (self, changed_signal, 0);
}

void
ond_arrangement_clear_exclusions (OndArrangement *self)
{
  g_array_set_size (self->excluded, 0);
  g_signal_emit (self, changed_signal, 0);
}

guint
ond_arrangement_count_reached (OndArrangement *self, OndBarPosition cell)
{
  if (!self->edits_repeats || cell.channel >= OND_N_TRACKS)
    return 0;

  return ond_repeats_count_reached (ond_arrangement_get_repeats (self), cell, self->excluded);
}

OndSong *
ond_arrangement_edit_repeats (OndArrangement *self, const OndRepeats *before, const OndSong *edited)
{
  return ond_repeats_apply_edit (before, edited, self->excluded, NULL);
}
