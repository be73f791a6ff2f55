/* ond-measurement.h: the length, size and level of a song or sound in the game. Any thread.
 *
 * A song is measured in stereo, once through and with its tails. A sound is mono, and ends where
 * the game cuts it off.
 */

#pragma once

#include "edit/problems/ond-problems.h"
#include "game/ond-game.h"

enum {
  OND_WAVEFORM_SIZE = 64
};

/* Plain data. */
typedef struct {
  OndTime length;
  gsize rom_size; /* In bytes. 0 if the build leaves the item out, or cannot write it. */
  /* Integrated loudness by EBU R 128, or -INFINITY for silence. What is shorter than the meter's
   * 400 ms window is padded with silence, since the ear also hears it as softer. */
  double lufs;
  float peak;                        /* The highest sample, where 1 is full scale. */
  float waveform[OND_WAVEFORM_SIZE]; /* The peak of each equal slice of the length. */
} OndMeasurement;

/* Measures all but @rom_size. Fails if the content cannot be played, or when cancelled. */
gboolean ond_measurement_init (OndMeasurement *self,
                               const OndContent *content,
                               OndItemType type,
                               GCancellable *cancellable,
                               GError **error);

/* Also finds the problems inside @content, and renders a song only once for both. @reading may be
 * %NULL; it is the report from reading a binary file. @problems is set to %NULL only if cancelled.
 */
gboolean ond_measurement_init_with_check (OndMeasurement *self,
                                          const OndContent *content,
                                          OndItemType type,
                                          const OndReport *reading,
                                          OndProblems **problems,
                                          GCancellable *cancellable);

/* Adds what depends on the file of @item: its size, and the length of empty MIDI. */
void ond_measurement_add_file (OndMeasurement *self,
                               const OndGameItem *item,
                               const OndOriginal *original);

/* Returns the size in the ROM of the file that ond_format_write() gives for these arguments, or 0
 * if it gives none. */
gsize ond_content_measure_rom_size (const OndContent *content,
                                    const OndFormat *format,
                                    const OndOriginal *original);

/* Measures @item as Egg builds it from @original, which is what ond_game_item_read() gave. */
gboolean ond_game_item_measure (const OndGameItem *item,
                                const OndOriginal *original,
                                OndMeasurement *measurement,
                                GCancellable *cancellable,
                                GError **error);

/* Returns the time at which the game cuts @content off when it plays it as a sound. */
OndTime ond_content_get_sound_length (const OndContent *content);
