/* ond-sections.h: edits of a song's sections. An @index counts in the song's list of them. */

#pragma once

#include "edit/arrange/ond-repeats.h"

/* A section lasts until the next one. The last one lasts to the end of the song's last bar. */
OndTimeRange ond_sections_get_range (const OndSong *song, guint index);
/* The index of the section that @time is in, or -1 if it is ahead of them all. */
gint ond_sections_find (const OndSong *song, OndTime time);

/* These four change only the names and where they start. A section that is added replaces one that
 * starts at its time, and a start that is moved stays between those of its neighbors. */
OndSong *ond_sections_add (const OndSong *song, OndTime time, const char *name);
OndSong *ond_sections_rename (const OndSong *song, guint index, const char *name);
OndSong *ond_sections_move_start (const OndSong *song, guint index, OndTime time);
OndSong *ond_sections_remove_name (const OndSong *song, guint index);

/* These three act on all that the section holds. The section, or its copy, gets the index @to. */
OndSong *ond_sections_duplicate (const OndSong *song, guint index, guint to);
OndSong *ond_sections_reorder (const OndSong *song, guint index, guint to);
OndSong *ond_sections_delete (const OndSong *song, guint index);

/* Returns the song of @repeats with its sections replaced by phrases and half phrases, in which
 * those that are alike share a letter. Bars ahead of the first phrase are an intro. */
OndSong *ond_sections_suggest (const OndRepeats *repeats);
