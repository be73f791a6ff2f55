/* ond-aaf-panel.h: the options for turning a song into AAF, with the result to hear and to open.
 *
 * It is a column of preference groups, with no scroller or margins of its own.
 * It converts the editor's top song, and stops playing when it is hidden.
 *
 * Signals:
 *   "changed"   the options are different
 *   "opened"    the result was opened in the tracker
 */

#pragma once

#include "ond-aaf-convert.h"
#include "ond-editor.h"

#define OND_TYPE_AAF_PANEL (ond_aaf_panel_get_type ())

G_DECLARE_FINAL_TYPE (OndAafPanel, ond_aaf_panel, OND, AAF_PANEL, GtkBox)

/* @editor must hold a song. */
GtkWidget *ond_aaf_panel_new (OndEditor *editor, const OndAafOptions *options);

const OndAafOptions *ond_aaf_panel_get_options (OndAafPanel *self);
