/* ond-export-settings.h: the options of the last export, kept between runs.
 *
 * What belongs to one document is left out: the range, the revision, and AAF's instruments.
 */

#pragma once

#include "export/ond-export-job.h"

OndExportOptions ond_export_settings_load (void);
void ond_export_settings_save (const OndExportOptions *options, GFile *file);

/* The folder of the last export, or %NULL. */
GFile *ond_export_settings_dup_folder (void);
