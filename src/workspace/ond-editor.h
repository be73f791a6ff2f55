/* ond-editor.h: what all the views of one window share. Main thread only.
 *
 * It joins a document to a player, and knows which drum is open, which channel
 * is current and which keys are down. It holds a song or a score for its whole
 * life. Views connect with g_signal_connect_object(), as they may go before it does.
 *
 * Signals:
 *   "changed"                the piece, or the path into it, is different
 *   "mix-changed"            a mute or a solo is different
 *   "range-changed"          the cycle is different
 *   "tick"                   once a frame while anything sounds, and after a seek
 *   "key-pressed" (key, velocity), "key-released" (key), "bent" (bend)
 *   "reveal" (OndPlace *)    views show this place; its path and channel are already current
 *   "toast" (AdwToast *), "open-piece" (OndContent *, title)    for the window
 *
 * Properties, each notified: "channel", "octave", "recording", "stepping", and
 * "step" (in beats: the piano roll's snap, or 0 for none).
 */

#pragma once

#include "audio/ond-player.h"
#include "model/ond-song-path.h"
#include "workspace/ond-document.h"

#include <adwaita.h>

typedef enum {
  OND_PAGE_NOTES, /* The piano roll, or the tracker. */
  OND_PAGE_INSTRUMENT,
} OndPage;

typedef struct {
  OndSongPath path;
  OndPage page;
  gint channel; /* Each of these three is -1 if it does not matter. */
  gint key;
  OndTime time;
} OndPlace;

/* Returns what to play in place of @song, or %NULL to leave it as it is. */
typedef OndSong *(*OndListenFunc) (const OndSong *song, gpointer data);

#define OND_TYPE_EDITOR (ond_editor_get_type ())

G_DECLARE_FINAL_TYPE (OndEditor, ond_editor, OND, EDITOR, GObject)

OndEditor *ond_editor_new (OndDocument *document, OndPlayer *player);

/* Gestures (one step for a drag) and undo are the document's. */
OndDocument *ond_editor_get_document (OndEditor *self);
/* It plays ond_editor_get_song(), so an open drum is heard on its own. */
OndPlayer *ond_editor_get_player (OndEditor *self);

/* The song being edited, which is a drum's while one is open; %NULL for a score.
 * Take a reference to keep one of these past the next change. */
const OndSong *ond_editor_get_song (OndEditor *self);
const OndSong *ond_editor_get_top_song (OndEditor *self);
const OndAafSong *ond_editor_get_aaf_song (OndEditor *self);

/* Each puts its argument in place of the one being edited; see ond_document_commit_merging(),
 * whose @merge_key may be %NULL. The song's end moves on to the next bar line
 * when the edit puts events past it, or follows the tail if the song asks for that. */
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

/* The way to the open drum. It gets shorter by itself when an undo takes that drum away. */
const OndSongPath *ond_editor_get_path (OndEditor *self);
void ond_editor_set_path (OndEditor *self, const OndSongPath *path);
/* Opens the drum on @key of the current channel. */
void ond_editor_open_drum (OndEditor *self, guint8 key);

/* A channel id, which in a bank may be 16 or more; or a score's column. */
guint ond_editor_get_channel (OndEditor *self);
void ond_editor_set_channel (OndEditor *self, guint channel);
/* The current channel's header, or %NULL. */
const OndChannel *ond_editor_get_header (OndEditor *self);

/* For listening only: these are neither saved nor undone. */
gboolean ond_editor_get_muted (OndEditor *self, guint channel);
void ond_editor_set_muted (OndEditor *self, guint channel, gboolean muted);
gboolean ond_editor_get_soloed (OndEditor *self, guint channel);
void ond_editor_set_soloed (OndEditor *self, guint channel, gboolean soloed);
gboolean ond_editor_is_audible (OndEditor *self, guint channel);

/* Changes what is heard and not what is saved, as for a bypassed stage. @func
 * runs after each change, and on ond_editor_refresh_listening(), until @owner is finalized. */
void ond_editor_add_listen_func (OndEditor *self, OndListenFunc func, GObject *owner);
void ond_editor_refresh_listening (OndEditor *self);
/* ond_editor_get_song(), after those functions. */
const OndSong *ond_editor_get_heard_song (OndEditor *self);
/* Plays @content in place of the document, until this is called with %NULL. */
void ond_editor_set_audition (OndEditor *self, const OndContent *content);

/* Moves the playhead, and tells the views. */
void ond_editor_seek (OndEditor *self, OndTime time);

/* A range to repeat while working. The getters return %FALSE if a range is empty. */
void ond_editor_set_cycle (OndEditor *self, OndTime start, OndTime end);
gboolean ond_editor_get_cycle (OndEditor *self, OndTime *start, OndTime *end);
/* The stretch of time that the selection covers, for those who export it. */
void ond_editor_set_selected_span (OndEditor *self, OndTime start, OndTime end);
gboolean ond_editor_get_selected_span (OndEditor *self, OndTime *start, OndTime *end);

/* Playing by hand, from any kind of keyboard. In a song this sounds the current
 * channel and is recorded if recording is on. A score only gets the signals. */
void ond_editor_press_key (OndEditor *self, guint8 key, guint8 velocity);
void ond_editor_release_key (OndEditor *self, guint8 key);
void ond_editor_release_all_keys (OndEditor *self);
gboolean ond_editor_is_key_down (OndEditor *self, guint8 key);
void ond_editor_bend (OndEditor *self, gint16 bend);

/* The octave of the lower row of computer keys: 4 starts it at middle C. */
gint ond_editor_get_octave (OndEditor *self);
void ond_editor_set_octave (OndEditor *self, gint octave);

/* The frame clock of @widget paces "tick". */
void ond_editor_set_clock (OndEditor *self, GtkWidget *widget);

void ond_editor_reveal (OndEditor *self, const OndPlace *place);
/* Plain text, not markup. */
void ond_editor_toast (OndEditor *self, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* The same, with a button that shows @report unless that is empty. */
void ond_editor_toast_report (OndEditor *self, const char *text, const OndReport *report);
/* Opens @content as a new, unsaved document. */
void ond_editor_open_content (OndEditor *self, const OndContent *content, const char *title);
