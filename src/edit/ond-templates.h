/* ond-templates.h: what new documents and channels start with. */

#pragma once

#include "model/ond-song.h"

/* A plain FM voice that is pleasant to play, with room in the mix for others. */
OndChannel *ond_template_channel (OndRevision revision, guint8 id);

/* One channel, and four empty bars. */
OndSong *ond_template_song (OndRevision revision);

/* One channel and one note, with an end that follows the tail. */
OndSong *ond_template_sound (OndRevision revision);
/* The same, with a given @channel and @note. */
OndSong *ond_template_sound_for_note (const OndChannel *channel, OndEvent note);
