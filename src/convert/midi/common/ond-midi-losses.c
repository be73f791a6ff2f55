#include "convert/midi/common/ond-midi-losses.h"

#include <glib/gi18n.h>

/* clang-format off */
static const struct {
  OndReportKind kind;
  const char *message;
} descriptions[OND_N_LOSSES] = {
  [OND_SMF_FAULT_WRAPPER] = { OND_REPORT_DROPPED, N_("The wrapper around the MIDI data was dropped") },
  [OND_SMF_FAULT_CUT_FILE] = { OND_REPORT_DROPPED, N_("The file is cut off; the notes before the cut were kept") },
  [OND_SMF_FAULT_CUT_TRACK] = { OND_REPORT_DROPPED, N_("A track is damaged; its notes before the damage were kept") },
  [OND_SMF_FAULT_SECOND_FILE] = { OND_REPORT_DROPPED, N_("A second MIDI file, which follows the first, was dropped") },
  [OND_SMF_FAULT_CHUNK] = { OND_REPORT_DROPPED, N_("A chunk that is not a MIDI track was dropped") },
  [OND_SMF_FAULT_STRAY_BYTE] = { OND_REPORT_DROPPED, N_("A byte that belongs to no track was dropped") },
  [OND_SMF_FAULT_BAD_BYTE] = { OND_REPORT_DROPPED, N_("A byte that MIDI does not allow was skipped or brought into range") },
  [OND_SMF_FAULT_NO_END] = { OND_REPORT_NOTICE, N_("A track has no end marker") },
  [OND_SMF_FAULT_EARLY_END] = { OND_REPORT_NOTICE, N_("A track goes on after an end marker, and was read to its last") },
  [OND_SMF_FAULT_WRONG_LENGTH] = { OND_REPORT_NOTICE, N_("A track is not as long as it says, and was read to its end marker") },
  [OND_SMF_FAULT_MISSING_TRACK] = { OND_REPORT_NOTICE, N_("A track that the header counts is missing; the file may be cut off") },
  [OND_SMF_FAULT_EXTRA_TRACK] = { OND_REPORT_NOTICE, N_("A track that the header does not count was read all the same") },

  [OND_LOSS_BAD_TEMPO] = { OND_REPORT_DROPPED, N_("A tempo or time signature that makes no sense was dropped") },
  [OND_LOSS_TRAILING_SILENCE] = { OND_REPORT_DROPPED, N_("Hours of silence at the end were dropped") },
  [OND_LOSS_LOOP] = { OND_REPORT_DROPPED, N_("A loop point was dropped, as it is not the last one or is at the very end") },
  [OND_LOSS_SHORT_TICKS] = { OND_REPORT_NOTICE, N_("The file has ticks shorter than 0.1 ms, so Egg plays it more slowly than a sequencer does") },

  [OND_LOSS_PEDAL] = { OND_REPORT_APPROXIMATED, N_("A note was lengthened to where its pedal is lifted") },
  [OND_LOSS_UNRELEASED] = { OND_REPORT_APPROXIMATED, N_("A note that is never released ends at the next note of its key, or with the song") },
  [OND_LOSS_NO_LENGTH] = { OND_REPORT_NOTICE, N_("A note that is never released has no length in Egg") },
  [OND_LOSS_SPLIT] = { OND_REPORT_APPROXIMATED, N_("A note too long for EAU was split") },
  [OND_LOSS_SHORTENED] = { OND_REPORT_APPROXIMATED, N_("A note of more than half an hour was shortened") },
  [OND_LOSS_OCTAVE] = { OND_REPORT_APPROXIMATED, N_("A note tuned out of range was moved by octaves") },
  [OND_LOSS_NO_FREE_VOICE] = { OND_REPORT_APPROXIMATED, N_("A note is kept, but its channel has no voice free, so it or another is cut short") },
  [OND_LOSS_VOLUME] = { OND_REPORT_APPROXIMATED, N_("Volume or expression was folded into a note’s velocity") },
  [OND_LOSS_MUTED] = { OND_REPORT_APPROXIMATED, N_("A note played at volume 0 was kept, at the softest velocity") },
  [OND_LOSS_PAN] = { OND_REPORT_APPROXIMATED, N_("A channel whose pan moves was placed at its average") },
  [OND_LOSS_UNSUPPORTED_BEND] = { OND_REPORT_DROPPED, N_("A pitch bend was dropped, as its instrument does not bend") },
  [OND_LOSS_BEND_WITHOUT_NOTES] = { OND_REPORT_DROPPED, N_("A pitch bend on a channel without notes was dropped") },

  [OND_LOSS_PROGRAM] = { OND_REPORT_APPROXIMATED, N_("A program that the bank lacks is played by a related instrument") },
  [OND_LOSS_KIT] = { OND_REPORT_APPROXIMATED, N_("A choice of drum kit was replaced by the bank’s kit") },
  [OND_LOSS_MOVED_PART] = { OND_REPORT_NOTICE, N_("A part was moved to a free channel") },
  [OND_LOSS_SHARED_CHANNEL] = { OND_REPORT_APPROXIMATED, N_("For lack of channels, a part shares one with another part") },
  [OND_LOSS_OTHER_INSTRUMENT] = { OND_REPORT_APPROXIMATED, N_("For lack of channels, a note is played by another part’s instrument") },
  [OND_LOSS_SUBSTITUTE_DRUM] = { OND_REPORT_APPROXIMATED, N_("A drum that the kit lacks is played by a related one") },
  [OND_LOSS_NO_DRUM] = { OND_REPORT_APPROXIMATED, N_("A note is kept but silent, as no kit has a drum on its key") },
  [OND_LOSS_LEFT_OUT] = { OND_REPORT_DROPPED, N_("A note was left out with its channel") },

  [OND_LOSS_APPLIED_MESSAGE] = { OND_REPORT_DROPPED, N_("A program or controller message was applied to the song, and is not kept as a message") },
  [OND_LOSS_LAYOUT] = { OND_REPORT_DROPPED, N_("The file’s own layout of tracks and messages is not kept") },
  [OND_LOSS_IGNORED_PROGRAM] = { OND_REPORT_DROPPED, N_("A program change was dropped, as the file has Egg’s own instruments") },
  [OND_LOSS_PRESSURE] = { OND_REPORT_DROPPED, N_("Aftertouch was dropped") },
  [OND_LOSS_RELEASE_VELOCITY] = { OND_REPORT_DROPPED, N_("A release velocity was dropped") },
  [OND_LOSS_MODULATION] = { OND_REPORT_DROPPED, N_("A move of the modulation wheel was dropped") },
  [OND_LOSS_PORTAMENTO] = { OND_REPORT_DROPPED, N_("A portamento setting was dropped") },
  [OND_LOSS_EFFECT] = { OND_REPORT_DROPPED, N_("A reverb, chorus or other effect level was dropped") },
  [OND_LOSS_CONTROL] = { OND_REPORT_DROPPED, N_("A controller message was dropped") },
  [OND_LOSS_SCALE_TUNING] = { OND_REPORT_DROPPED, N_("A tuning of single keys was dropped") },
  [OND_LOSS_SYSEX] = { OND_REPORT_DROPPED, N_("A system-exclusive message was dropped") },
  [OND_LOSS_NAME] = { OND_REPORT_DROPPED, N_("A track or instrument name that names no channel was dropped") },
  [OND_LOSS_META] = { OND_REPORT_DROPPED, N_("A sequencer’s own setting was dropped") },

  [OND_LOSS_LYRIC] = { OND_REPORT_UNUSED, N_("A lyric was dropped") },
  [OND_LOSS_MARKER] = { OND_REPORT_UNUSED, N_("A marker or cue was dropped") },
  [OND_LOSS_COPYRIGHT] = { OND_REPORT_UNUSED, N_("A copyright notice was dropped") },
  [OND_LOSS_TITLE] = { OND_REPORT_UNUSED, N_("The song’s title was dropped") },
  [OND_LOSS_TEXT] = { OND_REPORT_UNUSED, N_("A text was dropped") },
  [OND_LOSS_KEY_SIGNATURE] = { OND_REPORT_UNUSED, N_("A key signature was dropped") },
};
/* clang-format on */

static OndMidiLoss
classify_control (guint8 control)
{
  if (control == OND_CC_MODULATION)
    return OND_LOSS_MODULATION;

  if (control == OND_CC_PORTAMENTO || control == OND_CC_PORTAMENTO_TIME ||
      control == OND_CC_PORTAMENTO_KEY)
    return OND_LOSS_PORTAMENTO;

  if (control >= OND_CC_FIRST_EFFECT && control <= OND_CC_LAST_EFFECT)
    return OND_LOSS_EFFECT;

  return OND_LOSS_CONTROL;
}

static OndMidiLoss
classify_meta (guint8 type)
{
  switch (type) {
  case OND_META_COPYRIGHT:
    return OND_LOSS_COPYRIGHT;
  case OND_META_LYRIC:
    return OND_LOSS_LYRIC;
  case OND_META_MARKER:
  case OND_META_CUE:
    return OND_LOSS_MARKER;
  case OND_META_KEY_SIGNATURE:
    return OND_LOSS_KEY_SIGNATURE;
  default:
    return type >= OND_META_TEXT && type <= OND_META_LAST_TEXT ? OND_LOSS_TEXT : OND_LOSS_META;
  }
}

void
ond_midi_losses_add_dropped (OndMidiLosses *self, const OndSmfMessage *message)
{
  switch (message->kind) {
  case OND_SMF_NOTE_OFF:
    /* Keyboards that do not sense release velocity send 0 or 64. */
    ond_midi_losses_add (self, OND_LOSS_RELEASE_VELOCITY,
                         message->second != 0 && message->second != OND_SMF_CENTER);
    break;
  case OND_SMF_KEY_PRESSURE:
  case OND_SMF_PRESSURE:
    ond_midi_losses_add (self, OND_LOSS_PRESSURE, 1);
    break;
  case OND_SMF_CONTROL:
    ond_midi_losses_add (self, classify_control (message->first), 1);
    break;
  case OND_SMF_PROGRAM:
    ond_midi_losses_add (self, OND_LOSS_IGNORED_PROGRAM, 1);
    break;
  case OND_SMF_SYSEX:
  case OND_SMF_ESCAPE:
    ond_midi_losses_add (self, OND_LOSS_SYSEX, 1);
    break;
  case OND_SMF_META:
    ond_midi_losses_add (self, classify_meta (message->first), message->size > 0);
    break;
  case OND_SMF_NOTE_ON:
  case OND_SMF_WHEEL:
  default:
    g_assert_not_reached ();
  }
}

static OndReportKind
get_kind (const OndMidiLosses *self, guint loss)
{
  const gboolean is_unplayed = loss >= OND_LOSS_APPLIED_MESSAGE || loss == OND_LOSS_LOOP ||
                               loss == OND_SMF_FAULT_WRAPPER || loss == OND_SMF_FAULT_CHUNK;

  return self->is_for_egg && is_unplayed ? OND_REPORT_UNUSED : descriptions[loss].kind;
}

gboolean
ond_midi_losses_has (const OndMidiLosses *self, OndReportKind kind)
{
  for (guint i = 0; i < OND_N_LOSSES; i++) {
    if (self->counts[i] > 0 && get_kind (self, i) == kind)
      return TRUE;
  }

  return FALSE;
}

void
ond_midi_losses_report (const OndMidiLosses *self, OndReport *report)
{
  for (guint i = 0; i < OND_N_LOSSES; i++)
    ond_report_add (report, get_kind (self, i), self->counts[i], "%s", _ (descriptions[i].message));
}
