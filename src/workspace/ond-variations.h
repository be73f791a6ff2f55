/* ond-variations.h: a parent and eight mutations of it, which are made in the background. Main
 * thread only.
 *
 * Signal "changed": a variation, a star or whether it is busy is different.
 */

#pragma once

#include "edit/effects/ond-mutate.h"
#include "edit/instruments/ond-comparison.h"
#include "synth/ond-sound.h"

#include <gio/gio.h>

enum {
  OND_VARIATION_PARENT = 0, /* The mutations have the indexes from 1. */
  OND_N_VARIATIONS = 8,
};

typedef struct {
  OndSong *song;   /* %NULL until it is made. */
  OndSound *sound; /* In mono. %NULL until then, and if the song cannot be played. */
  gboolean is_starred;
} OndVariation;

#define OND_TYPE_VARIATIONS (ond_variations_get_type ())
G_DECLARE_FINAL_TYPE (OndVariations, ond_variations, OND, VARIATIONS, GObject)

/* Varies @channel of @song, which is heard on @note, or else %OND_WHOLE_SOUND. */
OndVariations *ond_variations_new (const OndSong *song, gint channel, const OndTestNote *note);

const OndVariation *ond_variations_get (OndVariations *self, guint index);
void ond_variations_set_starred (OndVariations *self, guint index, gboolean starred);

/* Makes variation @index the parent, and replaces every mutation that has no star. */
void ond_variations_breed (OndVariations *self,
                           guint index,
                           double amount,
                           const OndMutateLocks *locks);
gboolean ond_variations_is_busy (OndVariations *self);

/* Returns the songs that have a star, or if none has, that of variation @fallback. */
GPtrArray *ond_variations_list_chosen (OndVariations *self, guint fallback);

/* Writes each of @sounds as a new file, such as "7-step_7.eau", numbered on from the highest id
 * that is in @folder. It stops at the first error. */
gboolean ond_sounds_save_numbered (const GPtrArray *sounds,
                                   OndRevision revision,
                                   GFile *folder,
                                   const char *title,
                                   GError **error);
