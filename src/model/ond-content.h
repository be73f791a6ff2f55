/* ond-content.h: what a file holds, which is an EAU song or an AAF song. */

#pragma once

#include "model/ond-aaf-song.h"
#include "model/ond-song.h"

/* Exactly one of the two is set. */
typedef struct {
  OndSong *song;
  OndAafSong *aaf_song;
} OndContent;

OND_DECLARE_VALUE (OndContent, ond_content)

OndContent *ond_content_new_for_song (const OndSong *song);
OndContent *ond_content_new_for_aaf_song (const OndAafSong *aaf_song);

OndTime ond_content_get_length (const OndContent *self);

/* About how much memory @self uses that @other does not share. */
gsize ond_content_get_unshared_size (const OndContent *self, const OndContent *other);
