/* ond-drum.h: one pad of a kit, which plays a small song of its own. */

#pragma once

#include "model/ond-envelope.h"
#include "model/ond-value.h"

typedef struct _OndSong OndSong;

enum {
  OND_PAN_CENTER = 0x80
};

typedef struct {
  guint8 key;
  guint8 trim[OND_N_CURVES];
  guint8 pan;
  char *name;    /* UTF-8, or %NULL. */
  OndSong *song; /* Has the kit's revision. A blank song is a silent drum. */
} OndDrum;

OND_DECLARE_VALUE (OndDrum, ond_drum)

OndDrum *ond_drum_new (guint8 key, const OndSong *song);
OndDrum *ond_drum_copy (const OndDrum *self);
void ond_drum_set_song (OndDrum *self, const OndSong *song);
gboolean ond_drum_equal (const OndDrum *a, const OndDrum *b);

GPtrArray *ond_drum_list_new (void);

/* The drum that @key plays, which is the first with that key, or %NULL. */
const OndDrum *ond_drum_list_find (const GPtrArray *drums, guint8 key, guint *index);
