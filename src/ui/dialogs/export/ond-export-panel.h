/* ond-export-panel.h: the base class of the export dialog's pages.
 *
 * A panel is a column of preference groups, with no scroller or margins of its own.
 *
 * Signal "summary-changed": the summary has changed, and with it perhaps whether export is
 * possible.
 */

#pragma once

#include "export/ond-export-job.h"

#include <adwaita.h>

#define OND_TYPE_EXPORT_PANEL (ond_export_panel_get_type ())

G_DECLARE_DERIVABLE_TYPE (OndExportPanel, ond_export_panel, OND, EXPORT_PANEL, GtkBox)

struct _OndExportPanelClass {
  GtkBoxClass parent_class;

  /* Sets the members of @options that the panel has controls for. */
  void (*read_options) (OndExportPanel *self, OndExportOptions *options);
  /* Optional. Returns controls to show beside the summary, outside the scrolled area. */
  GtkWidget *(*get_footer) (OndExportPanel *self);
};

/* A number that was typed but not yet confirmed counts too. */
void ond_export_panel_read_options (OndExportPanel *self, OndExportOptions *options);
/* Returns %NULL if the panel has no footer. */
GtkWidget *ond_export_panel_get_footer (OndExportPanel *self);

/* Describes the file that the options would give, or says why the export would fail. */
const char *ond_export_panel_get_summary (OndExportPanel *self);
gboolean ond_export_panel_can_export (OndExportPanel *self);

/* For subclasses. If @error is set, it is shown instead of @summary and export is disabled. */
void ond_export_panel_set_summary (OndExportPanel *self, const char *summary, const GError *error);
