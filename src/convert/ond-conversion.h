/* ond-conversion.h: makes a piece of the kind that a format holds. */

#pragma once

#include "convert/aaf/ond-aaf-convert.h"

/**
 * ond_content_convert_for_format:
 * @revision: what a song should become; 0 keeps a song's own, and makes a score EAU 1
 * @aaf_options: (nullable): how a song becomes a score
 * @report: (nullable):
 */
OndContent *ond_content_convert_for_format (const OndContent *content,
                                            const OndFormat *format,
                                            OndRevision revision,
                                            const OndAafOptions *aaf_options,
                                            OndReport *report,
                                            GError **error);
