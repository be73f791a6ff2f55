/* ond-user-bank.h: the instruments and kits that the user has saved.
 *
 * Each is a separate binary EAU file in one folder, in its own revision. So nothing is converted,
 * two programs never write the same file, and a damaged file loses only one instrument. */

#pragma once

#include "edit/library/ond-preset-source.h"

/* Makes an empty source for the folder $XDG_DATA_HOME/ondine/bank, which need not exist. */
OndPresetSource *ond_user_bank_new_empty (void);

/* Never fails: what cannot be read is in the source's report. Other files that were put in the
 * folder are listed too, but have no user_bank_file. Any thread may call this. */
OndPresetSource *ond_user_bank_load (GCancellable *cancellable);

/* Whether @file, which holds @song, is one saved instrument and nothing else. */
gboolean ond_user_bank_owns (GFile *file, const OndSong *song);

/* Saves @channel as @name in a new file, and never replaces one. @report may be %NULL. */
gboolean ond_user_bank_add (const OndChannel *channel,
                            const char *name,
                            OndReport *report,
                            GError **error);

/* These take a preset's user_bank_file. They read it again first, and fail without touching it if
 * it is damaged or now holds something else. */
gboolean ond_user_bank_replace (GFile *file,
                                const OndChannel *channel,
                                const char *name,
                                OndReport *report,
                                GError **error);
gboolean ond_user_bank_rename (GFile *file, const char *name, GError **error);
gboolean ond_user_bank_remove (GFile *file, GError **error);
