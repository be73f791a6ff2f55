/* ond-clip.h: copied events, and the text that carries them on the clipboard.
 *
 *   ondine-notes 1 LENGTH
 *   note CHANNEL START KEY VELOCITY LENGTH
 *   wheel CHANNEL START BEND
 *
 * Starts and lengths are in beats, so a clip takes the tempo of the song that it goes into.
 */

#pragma once

#include "edit/notes/ond-selection.h"
#include "edit/notes/ond-snap.h"

typedef struct {
  double start;
  double length;
} OndBeatSpan;

/* The span by which a selection repeats. It starts on a line of @snap. Its length is rounded up to
 * whole bars if over half a bar, or to whole beats if over one beat. */
OndBeatSpan ond_clip_get_span (const OndSelectionInfo *info, const OndGrid *grid, OndSnap snap);

char *ond_clip_write (const OndSong *song, const OndSelection *selection, OndBeatSpan span);

/**
 * ond_clip_paste:
 * @channel: where a clip of one channel goes; a clip of several keeps them
 * @span: (inout): its start says where the clip goes; its length is set to the clip's
 * @selection: becomes the pasted events, unless there is an error
 * @error: %OND_ERROR_UNKNOWN_FORMAT if @text is no clip, or one that names the line
 *
 * Returns: (transfer full) (nullable):
 */
OndSong *ond_clip_paste (const OndSong *song,
                         const char *text,
                         guint channel,
                         OndBeatSpan *span,
                         OndSelection *selection,
                         GError **error);

/* Like ond_clip_paste(), but first clears the clip's span in each lane that the clip has events
 * for. */
OndSong *ond_clip_paste_replacing (const OndSong *song,
                                   const char *text,
                                   guint channel,
                                   OndBeatSpan *span,
                                   OndSelection *selection,
                                   GError **error);
