/* ond-export-run.h: an export under way, shown in toasts while editing goes on. */

#pragma once

#include "export/ond-export-job.h"

#include <adwaita.h>

/* Writes @content to @file. The application keeps running until that is done, even if @window is
 * closed. */
void ond_export_run (GtkWindow *window,
                     const OndContent *content,
                     const OndExportOptions *options,
                     GFile *file);
