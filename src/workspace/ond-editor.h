/* ond-editor.h: the part of a document that is being edited. Main thread only.
 *
 * That is the top song, or a drum that was opened inside it, and one current channel. The editor
 * puts an edited song back in its place in the document. A document is either a song or an AAF
 * song for its whole life.
 *
 * Signals:
 *   "changed"             The content is different, or another song in it is open.
 *   "leaving" (guint)     Another song is about to open. The argument is the depth down to which
 *                         the old and the new path agree; state kept for deeper levels must be
 * reset. "entered"             That song is now open. This follows "changed". "retimed" (OndGrid *)
 * The events have moved with a change of tempo, away from the given grid. "reveal" (OndPlace *)
 * Views should show this place. Its song and channel are already current.
 *
 * The property "channel" is notified.
 */

#pragma once

#include "model/ond-song-path.h"
#include "workspace/ond-document.h"

typedef enum {
  OND_PAGE_NOTES, /* The piano roll, or the tracker. */
  OND_PAGE_INSTRUMENT,
  OND_PAGE_MIXER,
} OndPage;

typedef struct {
  OndSongPath path;
  OndPage page;
  gint channel; /* The channel, the key and the time are -1 where they do not matter. */
  gint key;
  OndTime time;
  guint stage; /* A post stage, from 1, or 0 for none. One past the last is where one is added. */
} OndPlace;

#define OND_TYPE_EDITOR (ond_editor_get_type ())

G_DECLARE_FINAL_TYPE (OndEditor, ond_editor, OND, EDITOR, GObject)

OndEditor *ond_editor_new (OndDocument *document);

/* Undo, and the gestures that make a whole drag one step, belong to the document. */
OndDocument *ond_editor_get_document (OndEditor *self);

/* The open song, which is a drum's song while a drum is open. It is %NULL in an AAF document.
 * Take a reference to keep a song past the next change. */
const OndSong *ond_editor_get_song (OndEditor *self);
const OndSong *ond_editor_get_top_song (OndEditor *self);
const OndAafSong *ond_editor_get_aaf_song (OndEditor *self);

/* These replace the open song, or one channel header in it, as an undo step called @label.
 * @merge_key may be %NULL; see ond_document_commit_merging(). If the edit puts events past the
 * song's end, the end moves to the next bar line. An end that follows the tail is updated. */
void ond_editor_commit_song (OndEditor *self,
                             const char *label,
                             gconstpointer merge_key,
                             const OndSong *song);
void ond_editor_commit_channel (OndEditor *self,
                                const char *label,
                                gconstpointer merge_key,
                                const OndChannel *channel);
void ond_editor_commit_aaf_song (OndEditor *self,
                                 const char *label,
                                 gconstpointer merge_key,
                                 const OndAafSong *aaf_song);

/* The path from the top song to the open drum. It gets shorter when an undo removes that drum. */
const OndSongPath *ond_editor_get_path (OndEditor *self);
void ond_editor_set_path (OndEditor *self, const OndSongPath *path);
/* Opens the drum on @key of the current channel. */
void ond_editor_open_drum (OndEditor *self, guint8 key);

/* The current channel's id, which in a bank may be 16 or more; or a column of an AAF song. */
guint ond_editor_get_channel (OndEditor *self);
void ond_editor_set_channel (OndEditor *self, guint channel);
/* The current channel's header, or %NULL if it has none. */
const OndChannel *ond_editor_get_header (OndEditor *self);
/* Whether the open song has a header or events on @channel, or the AAF song has that column. */
gboolean ond_editor_has_channel (OndEditor *self, guint channel);

/* Opens the song and the channel of @place, and asks the views to show it. */
void ond_editor_reveal (OndEditor *self, const OndPlace *place);
