/* ond-open-document.h: a document, with all the state that its views share. Main thread only.
 *
 * It only creates and owns its members. The shell hands each view the members that it needs, and
 * no view includes this header. It has no thread and does not use the audio device until its
 * player is made active.
 */

#pragma once

#include "workspace/ond-arrangement.h"
#include "workspace/ond-autosave.h"
#include "workspace/ond-file-watch.h"
#include "workspace/ond-instrument-controller.h"
#include "workspace/ond-metering.h"
#include "workspace/ond-recorder.h"
#include "workspace/ond-selection-model.h"
#include "workspace/ond-song-loop.h"

#define OND_TYPE_OPEN_DOCUMENT (ond_open_document_get_type ())

G_DECLARE_FINAL_TYPE (OndOpenDocument, ond_open_document, OND, OPEN_DOCUMENT, GObject)

/* The members are read-only, and stay the same for the object's whole life. */
struct _OndOpenDocument {
  GObject parent_instance;

  OndDocument *document;
  OndAutosave *autosave;
  OndFileWatch *file_watch;

  OndEditor *editor;
  OndSelectionModel *selection;
  OndArrangement *arrangement;
  OndTimeline *timeline;
  OndMixer *mixer;
  OndInstrumentController *instrument;

  OndPlayer *player;
  OndPlayback *playback;
  OndSongLoop *song_loop;
  OndMetering *metering;
  OndLiveInput *input;
  OndRecorder *recorder;
};

/* Called by ond_workspace_open(). */
OndOpenDocument *ond_open_document_new (OndDocument *document);
