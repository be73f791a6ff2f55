/* ond-aaf-song.h: an AAF song, which has a column of cells for each channel.
 *
 * Each column keeps its own clock: a cell starts when the cell above it ends.
 */

#pragma once

#include "model/ond-time.h"
#include "model/ond-value.h"

enum {
  OND_AAF_MAX_COLUMNS = 255
};

typedef enum {
  OND_CELL_REST,
  OND_CELL_NOTE,
  OND_CELL_WAVE,
  OND_CELL_VOLUME,
  OND_CELL_ADSR,
} OndCellKind;

/* The values are the codes in a file. Any other code plays as a square. */
typedef enum {
  OND_CELL_WAVE_SQUARE,
  OND_CELL_WAVE_SINE,
  OND_CELL_WAVE_TRIANGLE,
  OND_CELL_WAVE_SAW,
  OND_N_CELL_WAVES,
} OndCellWave;

typedef struct {
  guint16 attack_ms;
  guint16 decay_ms; /* 0 decays over the whole note. */
  guint16 sustain;  /* The sustain level in 255ths, capped at 1. */
  guint16 release_ms;
} OndAdsr;

typedef struct {
  OndCellKind kind;
  union {
    struct {
      guint16 hz; /* Notes: 4 or more. */
      guint16 ms; /* Notes and rests. */
    };
    guint8 wave; /* An OndCellWave. */
    guint8 volume;
    OndAdsr adsr;
  };
} OndCell;

/* These are stored with a column, so that an edit of one does not count all the others again. */
typedef struct {
  guint n_cells[OND_CELL_ADSR + 1]; /* By kind. */
  guint waves;                      /* A bit for each OndCellWave that is set or played. */
  gint64 ms;                        /* With the rests at the end. */
  gint64 end_ms;                    /* When the last note ends. */
} OndColumnTotals;

typedef struct {
  GPtrArray *columns; /* Of opaque GBytes. An empty one is a column without cells. */
  GBytes *source;     /* The bytes that the song was read from. A copy has %NULL. */
} OndAafSong;

OND_DECLARE_VALUE (OndAafSong, ond_aaf_song)

OndAafSong *ond_aaf_song_new (guint n_columns);
OndAafSong *ond_aaf_song_copy (const OndAafSong *self);

const OndCell *ond_aaf_song_get_cells (const OndAafSong *self, guint column, guint *n_cells);
void ond_aaf_song_set_cells (OndAafSong *self, guint column, const OndCell *cells, guint n_cells);
const OndColumnTotals *ond_aaf_song_get_totals (const OndAafSong *self, guint column);

/* The time at which the last note ends. Rests after it are padding. */
OndTime ond_aaf_song_get_length (const OndAafSong *self);

/* The memory that @self uses and @other, which may be %NULL, does not share. */
gsize ond_aaf_song_get_unshared_size (const OndAafSong *self, const OndAafSong *other);

/* The duration of @cell, which is 0 for a command. */
static inline guint
ond_cell_get_ms (const OndCell *cell)
{
  return cell->kind == OND_CELL_REST || cell->kind == OND_CELL_NOTE ? cell->ms : 0;
}
