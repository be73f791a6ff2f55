/* ond-export-panel.h: what every page of the export dialog has.
 *
 * A panel is a column of preference groups, with no scroller or margins of its own.
 *
 * Signal "outcome-changed": the summary, or whether it can be exported, is different.
 */

#pragma once

#include "export/ond-export-job.h"

#include <adwaita.h>

#define OND_TYPE_EXPORT_PANEL (ond_export_panel_get_type ())

G_DECLARE_DERIVABLE_TYPE (OndExportPanel, ond_export_panel, OND, EXPORT_PANEL, GtkBox)

struct _OndExportPanelClass {
  GtkBoxClass parent_class;

  /* Sets the part of @options that it has controls for. */
  void (*read_options) (OndExportPanel *self, OndExportOptions *options);
  /* Optional. Controls that stay in view, beside the summary. */
  GtkWidget *(*get_footer) (OndExportPanel *self);
};

/* A number that was typed but not yet confirmed counts too. */
void ond_export_panel_read_options (OndExportPanel *self, OndExportOptions *options);
/* %NULL if it has none. */
GtkWidget *ond_export_panel_get_footer (OndExportPanel *self);

/* What the options would give, or why they give nothing. */
const char *ond_export_panel_get_summary (OndExportPanel *self);
gboolean ond_export_panel_can_export (OndExportPanel *self);

/* For subclasses. Any @error stands in for @summary. */
void ond_export_panel_set_outcome (OndExportPanel *self, const char *summary, const GError *error);
