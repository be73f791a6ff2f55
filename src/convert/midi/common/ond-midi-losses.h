/* ond-midi-losses.h: counts what reading MIDI drops or approximates, and words it for a report.
 *
 * A file can hold millions of one thing, and counting is far cheaper than adding each to a report.
 */

#pragma once

#include "codecs/smf/ond-smf.h"
#include "model/ond-report.h"

/* The kinds of loss continue the numbering of OndSmfFault, so one table counts both. */
typedef enum {
  /* Time. */
  OND_TALLY_BAD_TEMPO = OND_N_SMF_FAULTS,
  OND_TALLY_SILENCE,
  OND_TALLY_LOOP,

  /* Notes. */
  OND_TALLY_PEDAL,
  OND_TALLY_UNRELEASED,
  OND_TALLY_SPLIT,
  OND_TALLY_SHORTENED,
  OND_TALLY_OCTAVE,
  OND_TALLY_CROWDED,
  OND_TALLY_VOLUME,
  OND_TALLY_MUTED,
  OND_TALLY_PAN,
  OND_TALLY_UNBENT,
  OND_TALLY_NO_NOTES,

  /* Instruments. */
  OND_TALLY_PROGRAM,
  OND_TALLY_KIT,
  OND_TALLY_MOVED,
  OND_TALLY_SHARED,
  OND_TALLY_REVOICED,
  OND_TALLY_STAND_IN,
  OND_TALLY_NO_DRUM,
  OND_TALLY_LEFT_OUT,

  /* Messages that a song has no place for. */
  OND_TALLY_FOLDED,
  OND_TALLY_LAYOUT,
  OND_TALLY_IGNORED_PROGRAM,
  OND_TALLY_PRESSURE,
  OND_TALLY_RELEASE_VELOCITY,
  OND_TALLY_MODULATION,
  OND_TALLY_PORTAMENTO,
  OND_TALLY_EFFECT,
  OND_TALLY_CONTROL,
  OND_TALLY_SCALE_TUNING,
  OND_TALLY_SYSEX,
  OND_TALLY_LYRIC,
  OND_TALLY_MARKER,
  OND_TALLY_COPYRIGHT,
  OND_TALLY_NAME,
  OND_TALLY_TEXT,
  OND_TALLY_KEY_SIGNATURE,
  OND_TALLY_META,

  OND_N_TALLIES,
} OndTallyKind;

/* Plain data that starts as zeros. */
typedef struct {
  guint counts[OND_N_TALLIES];
} OndMidiTally;

static inline void
ond_midi_tally_add (OndMidiTally *self, OndTallyKind kind, guint count)
{
  self->counts[kind] += count;
}

/* Counts @message as dropped, unless it holds nothing that anyone would miss. */
void ond_midi_tally_drop (OndMidiTally *self, const OndSmfMessage *message);

/* Whether anything was counted that a report would list as @kind. */
gboolean ond_midi_tally_has (const OndMidiTally *self, OndReportKind kind);

void ond_midi_tally_report (const OndMidiTally *self, OndReport *report);
