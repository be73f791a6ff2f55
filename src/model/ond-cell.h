/* ond-cell.h: makes, compares and interprets the cells of an AAF song. */

#pragma once

#include "model/ond-aaf-song.h"

enum {
  OND_CELL_MIN_HZ = 4, /* Lower numbers are the codes of the other kinds of cell. */
  OND_CELL_MAX_HZ = 0xffff,
  OND_CELL_MAX_MS = 0xffff,
  OND_CELL_FULL = 0xff, /* The maximum of a volume or a sustain. */
};

/* The settings that a column's commands have made, which its next note plays with. */
typedef struct {
  OndCellWave wave;
  guint8 volume;
  OndAdsr adsr;
} OndCellTone;

/* No envelope: a note is at full level for its duration, and then silent. */
#define OND_ADSR_GATE ((OndAdsr){ .sustain = OND_CELL_FULL })
#define OND_CELL_TONE_INITIAL ((OndCellTone){ OND_CELL_WAVE_SQUARE, OND_CELL_FULL, OND_ADSR_GATE })

static inline OndCell
ond_cell_for_rest (guint16 ms)
{
  return (OndCell){ .kind = OND_CELL_REST, .ms = ms };
}

static inline OndCell
ond_cell_for_note (guint16 hz, guint16 ms)
{
  return (OndCell){ .kind = OND_CELL_NOTE, .hz = hz, .ms = ms };
}

static inline OndCell
ond_cell_for_wave (guint8 wave)
{
  return (OndCell){ .kind = OND_CELL_WAVE, .wave = wave };
}

static inline OndCell
ond_cell_for_volume (guint8 volume)
{
  return (OndCell){ .kind = OND_CELL_VOLUME, .volume = volume };
}

static inline OndCell
ond_cell_for_adsr (OndAdsr adsr)
{
  return (OndCell){ .kind = OND_CELL_ADSR, .adsr = adsr };
}

static inline gboolean
ond_cell_is_command (const OndCell *cell)
{
  return cell->kind != OND_CELL_REST && cell->kind != OND_CELL_NOTE;
}

/* Whether @cell is a rest of 0 ms, which only fills a place in a fragment. */
static inline gboolean
ond_cell_is_blank (const OndCell *cell)
{
  return cell->kind == OND_CELL_REST && cell->ms == 0;
}

gboolean ond_cell_equal (const OndCell *a, const OndCell *b);

/* Compares the cells, and not the files that they came from. */
gboolean ond_aaf_song_equal (const OndAafSong *a, const OndAafSong *b);
/* The first index at which @column differs, or -1. Both songs must have that column. */
gint ond_aaf_song_find_difference (const OndAafSong *a, const OndAafSong *b, guint column);

/* How many of @cells come before the rests at their end, which are padding. */
guint ond_cells_count_used (const OndCell *cells, guint n_cells);

/* Makes an empty array of OndCell. */
GArray *ond_cell_array_new (void);
/* A copy of a column, to change and hand to ond_aaf_song_set_array(). */
GArray *ond_aaf_song_dup_array (const OndAafSong *aaf_song, guint column);
void ond_aaf_song_set_array (OndAafSong *aaf_song, guint column, const GArray *cells);
/* Appends as many rests or notes like @cell as it takes to last @ms. */
void ond_cell_array_append_span (GArray *cells, OndCell cell, gint64 ms);

/* The nearest frequency to @key that a note can have. @key may be fractional. */
guint16 ond_cell_hz_from_key (double key);
/* The nearest key to @hz, which may lie outside 0 to 127. @cents is 0 if @hz
 * is that key's frequency rounded either way, as no cell can come closer. */
gint ond_cell_hz_to_key (guint16 hz, gint *cents);

/* The word for @wave in text that a program reads back, such as "square". */
const char *ond_cell_wave_get_keyword (OndCellWave wave);
/* The name, such as "Square", is in English, for files. The label is its translation. */
const char *ond_cell_wave_get_name (OndCellWave wave);
const char *ond_cell_wave_get_label (OndCellWave wave);

/* Applies a command cell. Notes and rests change nothing. */
void ond_cell_tone_apply (OndCellTone *self, const OndCell *cell);
/* The tone in effect at @index, after the commands above it. */
OndCellTone ond_aaf_song_get_tone (const OndAafSong *aaf_song, guint column, guint index);

gboolean ond_adsr_equal (const OndAdsr *a, const OndAdsr *b);
/* The level, from 0 to 1, at @ms into a note that lasts @note_ms. */
double ond_adsr_get_level (const OndAdsr *self, double ms, double note_ms);
