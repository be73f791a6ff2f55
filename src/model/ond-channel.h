/* ond-channel.h: a channel header, which is an instrument and its place in the mix. */

#pragma once

#include "model/ond-drum.h"
#include "model/ond-module.h"

enum {
  OND_DEFAULT_TRIM = 0x40
};

typedef struct {
  guint8 id;
  guint8 trim;
  guint8 pan;
  char *name; /* UTF-8, or %NULL. */
  OndModule *mode;
  GPtrArray *post; /* Of OndModule, in signal order. */
  GBytes *extra;   /* What follows the post chain in an EAU 1 header, or %NULL. */
} OndChannel;

OND_DECLARE_VALUE (OndChannel, ond_channel)

/* The format's default header: a plain FM voice with no post stages. */
OndChannel *ond_channel_new (OndRevision revision, guint8 id);
OndChannel *ond_channel_copy (const OndChannel *self);

/* These setters share their argument, which must not change afterwards. */
void ond_channel_set_mode (OndChannel *self, const OndModule *mode);
void ond_channel_set_post (OndChannel *self, const GPtrArray *post);

/* The kit's drums, or %NULL if the channel is not a kit. */
const GPtrArray *ond_channel_get_drums (const OndChannel *self);
/* Returns %NULL if the channel is not a kit or has no drum on @key. */
const OndDrum *ond_channel_get_drum (const OndChannel *self, guint8 key);
/* Adds @drum to the kit, or replaces the one on its key. */
void ond_channel_set_drum (OndChannel *self, const OndDrum *drum);
void ond_channel_set_drums (OndChannel *self, const GPtrArray *drums);

/* How far the wheel bends, in cents; 0 in a mode that ignores it. */
guint ond_channel_get_wheel_range (const OndChannel *self);

/* The name, or "Channel 3" without one. Channels are numbered from 0, as in Egg. */
char *ond_channel_dup_title (const OndChannel *self);

gboolean ond_channel_equal (const OndChannel *a, const OndChannel *b);
