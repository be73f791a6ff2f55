/* ond-midi-losses.h: counts what reading MIDI keeps, approximates and drops, and reports it.
 *
 * A file can hold millions of losses of one kind, and counting is far cheaper than reporting
 * each.
 */

#pragma once

#include "codecs/smf/ond-smf.h"
#include "model/ond-grid.h"
#include "model/ond-report.h"

/* The kinds of loss continue the numbering of OndSmfFault, so one table counts both. */
typedef enum {
  /* What EAU has no message for, and the import built from other things. */
  OND_KEPT_LOOP = OND_N_SMF_FAULTS,
  OND_KEPT_PLAY_ONCE,
  OND_KEPT_LOOP_BEND,
  OND_KEPT_SWELL,
  OND_KEPT_PAN,
  OND_KEPT_VIBRATO,
  OND_KEPT_PORTAMENTO,
  OND_KEPT_CHOKE,
  OND_KEPT_MUTED_PART,
  OND_KEPT_MPE,

  /* Time. */
  OND_LOSS_BAD_TEMPO,
  OND_LOSS_TRAILING_SILENCE,
  OND_LOSS_LOOP,
  OND_LOSS_COUNTED_REPEAT,
  OND_LOSS_AFTER_LOOP,
  OND_LOSS_SHORT_TICKS,

  /* Notes. */
  OND_LOSS_PEDAL,
  OND_LOSS_UNRELEASED,
  OND_LOSS_NO_LENGTH,
  OND_LOSS_SPLIT,
  OND_LOSS_SHORTENED,
  OND_LOSS_OCTAVE,
  OND_LOSS_NO_FREE_VOICE,
  OND_LOSS_VOLUME,
  OND_LOSS_MUTED,
  OND_LOSS_SWELL,
  OND_LOSS_PAN,
  OND_LOSS_PAN_SWEEP,
  OND_LOSS_CHOKE,
  OND_LOSS_VIBRATO,
  OND_LOSS_PORTAMENTO,
  OND_LOSS_SHARED_WHEEL,
  OND_LOSS_UNSUPPORTED_BEND,
  OND_LOSS_BEND_WITHOUT_NOTES,

  /* Instruments. */
  OND_LOSS_PROGRAM,
  OND_LOSS_KIT,
  OND_LOSS_MOVED_PART,
  OND_LOSS_SHARED_CHANNEL,
  OND_LOSS_OTHER_INSTRUMENT,
  OND_LOSS_SUBSTITUTE_DRUM,
  OND_LOSS_NO_DRUM,
  OND_LOSS_LEFT_OUT,

  /* Messages that a song has no place for. */
  OND_LOSS_APPLIED_MESSAGE,
  OND_LOSS_LAYOUT,
  OND_LOSS_IGNORED_PROGRAM,
  OND_LOSS_PRESSURE,
  OND_LOSS_RELEASE_VELOCITY,
  OND_LOSS_MODULATION,
  OND_LOSS_PORTAMENTO_SETTING,
  OND_LOSS_EFFECT,
  OND_LOSS_CONTROL,
  OND_LOSS_SCALE_TUNING,
  OND_LOSS_SYSEX,
  OND_LOSS_NAME,
  OND_LOSS_META,

  /* Texts, which even an import keeps if it is saved as MIDI. */
  OND_LOSS_LYRIC,
  OND_LOSS_MARKER,
  OND_LOSS_COPYRIGHT,
  OND_LOSS_TITLE,
  OND_LOSS_TEXT,
  OND_LOSS_KEY_SIGNATURE,

  OND_N_LOSSES,
} OndMidiLoss;

enum {
  OND_MIDI_LISTED_BARS = 512 /* Past these, a report gives only the first and the last bar. */
};

/* The bars in which something happened. They count from 1, and are 0 if none is known. */
typedef struct {
  gint64 first;
  gint64 last;
  guint64 bits[OND_MIDI_LISTED_BARS / 64];
} OndMidiBars;

/* A count for each OndSmfFault and OndMidiLoss. Zero it before use. */
typedef struct {
  guint counts[OND_N_LOSSES];
  gboolean is_for_egg; /* Saving such a file as MIDI keeps all that is not played. */
  const OndGrid *grid; /* Borrowed. Without it, the report has no bar numbers. */
  OndMidiBars bars[OND_N_LOSSES];
  gint64 recent_bar; /* Private: the bar that was last looked up, and its times. */
  OndTimeRange recent_times;
} OndMidiLosses;

static inline void
ond_midi_losses_add (OndMidiLosses *self, OndMidiLoss kind, guint count)
{
  self->counts[kind] += count;
}

/* These count one, and note its bar or bars. */
void ond_midi_losses_add_at (OndMidiLosses *self, OndMidiLoss kind, OndTime time);
void ond_midi_losses_add_span (OndMidiLosses *self, OndMidiLoss kind, OndTimeRange span);

/* Counts @message as dropped, unless it carries no information. */
void ond_midi_losses_add_dropped (OndMidiLosses *self, OndTime time, const OndSmfMessage *message);

/* Whether anything was counted that a report would list as @kind. */
gboolean ond_midi_losses_has (const OndMidiLosses *self, OndReportKind kind);

void ond_midi_losses_report (const OndMidiLosses *self, OndReport *report);
