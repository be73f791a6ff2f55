/* ond-destination-dialog.h: asks before a file is written where a game could not use it. */

#pragma once

#include "workspace/ond-destination.h"

#include <adwaita.h>

/* Writes @file in @format, as @revision. */
typedef void (*OndDestinationFunc) (GtkWidget *parent,
                                    GFile *file,
                                    const OndFormat *format,
                                    OndRevision revision,
                                    gpointer data);

/**
 * ond_destination_confirm:
 * @format: (nullable): %NULL for audio
 * @revision: what would be written, or 0 for audio and AAF
 * @func: called at once if all is well, and never if the user cancels
 *
 * Offers another name or format for a file that would stop Egg's build, and a conversion in a
 * folder of the other revision.
 */
void ond_destination_confirm (GtkWidget *parent,
                              GFile *file,
                              const OndFormat *format,
                              OndRevision revision,
                              OndDestinationFunc func,
                              gpointer data);
/* The same, but asks only about the revision. */
void ond_destination_confirm_revision (GtkWidget *parent,
                                       GFile *file,
                                       const OndFormat *format,
                                       OndRevision revision,
                                       OndDestinationFunc func,
                                       gpointer data);
