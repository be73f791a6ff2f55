/* ond-section.h: a named part of a song, such as a verse. It lasts until the next one starts. */

#pragma once

#include "model/ond-time.h"
#include "model/ond-value.h"

typedef struct {
  OndTime time;
  char *name; /* One line of UTF-8, of at most %OND_MAX_NAME_SIZE bytes. It may be empty. */
} OndSection;

OND_DECLARE_VALUE (OndSection, ond_section)

/* @name may hold any bytes. It is repaired and cut short as needed. */
OndSection *ond_section_new (OndTime time, const char *name);
gboolean ond_section_equal (const OndSection *a, const OndSection *b);

/* Makes an empty list of OndSection. */
GPtrArray *ond_section_list_new (void);

/* Adds a section to @list in order of time, in place of any that starts in the same millisecond.
 * Returns %FALSE if the list already holds %OND_MAX_SONG_SECTIONS others. */
gboolean ond_section_list_add (GPtrArray *list, OndTime time, const char *name);
