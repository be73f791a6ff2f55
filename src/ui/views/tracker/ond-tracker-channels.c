#include "ui/views/tracker/ond-tracker-channels.h"

#include "edit/cells/ond-cell-edit.h"

#include <glib/gi18n.h>

enum {
  /* No score has this column, so its mix can stand for that of one that comes or goes. */
  SPARE_COLUMN = OND_AAF_MAX_COLUMNS
};

static void
set_mix (OndMixer *mixer, guint column, gboolean muted, gboolean soloed)
{
  ond_mixer_set_muted (mixer, column, muted);
  ond_mixer_set_soloed (mixer, column, soloed);
}

static void
move_mix (OndTracker *self, guint from, guint to)
{
  OndMixer *mixer = ond_tracker_get_mixer (self);
  const gboolean muted = ond_mixer_get_muted (mixer, from);
  const gboolean soloed = ond_mixer_get_soloed (mixer, from);

  for (guint i = from, next; i != to; i = next) {
    next = to > from ? i + 1 : i - 1;
    set_mix (mixer, i, ond_mixer_get_muted (mixer, next), ond_mixer_get_soloed (mixer, next));
  }

  set_mix (mixer, to, muted, soloed);
  set_mix (mixer, SPARE_COLUMN, FALSE, FALSE);
}

/* Commits @aaf_song, in which the column that was @from is @to. */
static void
commit (OndTracker *self, const char *label, const OndAafSong *aaf_song, guint from, guint to)
{
  OndTrackerPoint cursor = ond_tracker_get_cursor (self);

  if (!ond_tracker_commit (self, label, aaf_song))
    return;

  if (to != SPARE_COLUMN)
    cursor.column = to;

  move_mix (self, from, to);
  ond_tracker_move (self, cursor, FALSE);
}

void
ond_tracker_add_channel (OndTracker *self, guint column)
{
  g_autoptr (OndAafSong) aaf_song = ond_cells_add_column (ond_tracker_get_aaf_song (self), column);

  commit (self, _ ("Add Channel"), aaf_song, SPARE_COLUMN, column);
}

void
ond_tracker_remove_channel (OndTracker *self)
{
  const guint column = ond_tracker_get_cursor (self).column;
  g_autoptr (OndAafSong) aaf_song =
    ond_cells_remove_column (ond_tracker_get_aaf_song (self), column);

  commit (self, _ ("Remove Channel"), aaf_song, column, SPARE_COLUMN);
}

void
ond_tracker_move_channel (OndTracker *self, guint to)
{
  const guint from = ond_tracker_get_cursor (self).column;
  g_autoptr (OndAafSong) aaf_song =
    ond_cells_move_column (ond_tracker_get_aaf_song (self), from, to);

  commit (self, _ ("Move Channel"), aaf_song, from, to);
}
