/* ond-file-watch.h: notices when another program touches a document's file. Main thread only.
 *
 * It follows the document to a new file after Save As, and ignores the document's own saves.
 *
 * Signals:
 *   "file-changed"  The file holds something other than what was last read or saved.
 *   "file-removed"  The file is gone. The document may be the only copy, so it is marked as
 *                   modified after this signal.
 */

#pragma once

#include "workspace/ond-document.h"

#define OND_TYPE_FILE_WATCH (ond_file_watch_get_type ())

G_DECLARE_FINAL_TYPE (OndFileWatch, ond_file_watch, OND, FILE_WATCH, GObject)

OndFileWatch *ond_file_watch_new (OndDocument *document);
