/* ond-timeline.h: the playhead, the cycle and the snap of the open song. Main thread only.
 *
 * Every view of a document shares them. An open drum has its own, and the song's come back when
 * the drum is closed. The playhead and the cycle keep their beats when the tempo changes.
 *
 * Signals:
 *   "changed"  The cycle or the snap is different.
 *   "tick"     Time to redraw the playhead and the meters: after a seek, and once a frame while
 *              anything sounds.
 */

#pragma once

#include "audio/ond-player.h"
#include "edit/notes/ond-snap.h"
#include "workspace/ond-editor.h"

#define OND_TYPE_TIMELINE (ond_timeline_get_type ())

G_DECLARE_FINAL_TYPE (OndTimeline, ond_timeline, OND, TIMELINE, GObject)

OndTimeline *ond_timeline_new (OndEditor *editor, OndPlayer *player);

/* The player that moves the playhead. Views also read their meters from it. */
OndPlayer *ond_timeline_get_player (OndTimeline *self);

OndTime ond_timeline_get_playhead (OndTimeline *self);
void ond_timeline_seek (OndTimeline *self, OndTime time);
/* Emits "tick". Whoever shows the document calls this from its frame clock. */
void ond_timeline_tick (OndTimeline *self);

/* The range that playback repeats while the user works on it. An empty range turns that off. */
OndTimeRange ond_timeline_get_cycle (OndTimeline *self);
void ond_timeline_set_cycle (OndTimeline *self, OndTimeRange cycle);

/* Whether the open song is a drum, a sound or shorter than a bar. Such a song is best measured in
 * seconds, and opens with the snap off. */
gboolean ond_timeline_prefers_seconds (OndTimeline *self);

OndSnap ond_timeline_get_snap (OndTimeline *self);
void ond_timeline_set_snap (OndTimeline *self, OndSnap snap);
