/* ond-editor-private.h: shared by the editor's own files. */

#pragma once

#include "workspace/ond-editor.h"

typedef struct {
  OndTime start;
  OndTime end;
} OndSpan;

/* What is kept apart for the top song and for each open drum. */
typedef struct {
  guint channel;
  OndTime position; /* Of the playhead, while a drum below is open. */
  OndSpan cycle;
  OndSpan selected;
  guint8 muted[OND_N_CHANNELS];
  guint8 soloed[OND_N_CHANNELS];
} OndEditorLevel;

typedef enum {
  OND_EDITOR_CHANGED,
  OND_EDITOR_MIX_CHANGED,
  OND_EDITOR_RANGE_CHANGED,
  OND_EDITOR_TICK,
  OND_EDITOR_KEY_PRESSED,
  OND_EDITOR_KEY_RELEASED,
  OND_EDITOR_BENT,
  OND_EDITOR_REVEAL,
  OND_EDITOR_TOAST,
  OND_EDITOR_OPEN_CONTENT,
  OND_EDITOR_N_SIGNALS,
} OndEditorSignal;

struct _OndEditor {
  GObject parent_instance;

  OndDocument *document;
  OndContent *content; /* The document's, as of the last "changed". */
  OndSongPath path;
  OndEditorLevel levels[OND_MAX_NESTING + 1];

  OndPlayer *player;
  GArray *listeners;
  OndContent *heard;
  OndContent *audition;
  guint8 silenced[OND_N_CHANNELS]; /* As the player was last told. */

  GtkWidget *clock;
  guint tick_id;

  guint8 key_down[OND_N_KEYS];
  guint8 key_channel[OND_N_KEYS]; /* Where each key that is down sounds. */
  gint octave;
  double step;
  gboolean recording;
  gboolean stepping;
};

extern guint ond_editor_signals[OND_EDITOR_N_SIGNALS];

static inline OndEditorLevel *
ond_editor_get_level (OndEditor *self)
{
  return &self->levels[self->path.depth];
}

/* Whether the song has a header or events there, or the score a column. */
gboolean ond_editor_has_channel (OndEditor *self, guint channel);

void ond_editor_init_playback (OndEditor *self);
void ond_editor_dispose_playback (OndEditor *self);
