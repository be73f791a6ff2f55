/* ond-mixer.h: which channels of the open song are muted or soloed. Main thread only.
 *
 * This is for listening only, and is neither saved nor undone. An open drum has mutes and solos
 * of its own.
 *
 * Signal "changed": a mute, a solo or the AAF player is different.
 */

#pragma once

#include "workspace/ond-editor.h"

#define OND_TYPE_MIXER (ond_mixer_get_type ())

G_DECLARE_FINAL_TYPE (OndMixer, ond_mixer, OND, MIXER, GObject)

OndMixer *ond_mixer_new (OndEditor *editor);

gboolean ond_mixer_get_muted (OndMixer *self, guint channel);
void ond_mixer_set_muted (OndMixer *self, guint channel, gboolean muted);
gboolean ond_mixer_get_soloed (OndMixer *self, guint channel);
void ond_mixer_set_soloed (OndMixer *self, guint channel, gboolean soloed);

/* Whether an AAF song is heard as its published players would play it. */
gboolean ond_mixer_get_as_published (OndMixer *self);
void ond_mixer_set_as_published (OndMixer *self, gboolean as_published);

/* While any channel is soloed, only soloed channels are audible, muted or not. */
gboolean ond_mixer_is_audible (OndMixer *self, guint channel);
