#include "convert/midi/gm/ond-gm-channel-state.h"

#include "convert/bank/ond-bank.h"
#include "model/ond-key.h"

#include <string.h>

enum {
  COARSE,
  FINE,
};

enum {
  DEFAULT_VOLUME = 100,
  CENTER_14 = OND_SMF_CENTER << 7,
  MAX_14 = 0x3fff,
  CENTS_PER_SEMITONE = 100,
};

static OndMidiSettings
get_defaults (guint8 channel)
{
  return (OndMidiSettings){
    .system = { .is_drum_part = channel == OND_SMF_DRUM_CHANNEL, .volume = 1 },
    .volume = DEFAULT_VOLUME,
    .expression = OND_SMF_MAX_DATA,
    .pan = OND_MIDI_NO_PAN,
    .rpn = { OND_SMF_MAX_DATA, OND_SMF_MAX_DATA },
    .rpn_values = { 2 << 7, CENTER_14, CENTER_14 },
  };
}

void
ond_midi_source_init (OndMidiSource *self, guint8 channel)
{
  *self = (OndMidiSource){
    .channel = channel,
    .settings = get_defaults (channel),
    .strokes = g_array_new (FALSE, FALSE, sizeof (OndStroke)),
    .gains = ond_midi_curve_new (0),
    .pitches = ond_midi_curve_new (0),
  };

  ond_midi_source_update (self, 0);
}

void
ond_midi_source_clear (OndMidiSource *self)
{
  g_clear_pointer (&self->strokes, g_array_unref);
  g_clear_pointer (&self->gains, g_array_unref);
  g_clear_pointer (&self->pitches, g_array_unref);
}

/* General MIDI makes the amplitude go with the square of each volume. */
void
ond_midi_source_update (OndMidiSource *self, OndTime time)
{
  const OndMidiSettings *now = &self->settings;
  const float volume = now->system.volume * (float) (now->volume * now->expression) /
                       (OND_SMF_MAX_DATA * OND_SMF_MAX_DATA);
  const guint16 packed_range = now->rpn_values[OND_RPN_BEND_RANGE];
  const int range = (packed_range >> 7) * CENTS_PER_SEMITONE + (packed_range & OND_SMF_MAX_DATA);
  const int tuning = now->rpn_values[OND_RPN_FINE_TUNING] - CENTER_14;
  const double cents = (double) (now->bend * range + tuning * CENTS_PER_SEMITONE) / CENTER_14;

  ond_midi_curve_set (self->gains, (OndMidiPoint){ time, volume * volume });
  ond_midi_curve_set (self->pitches,
                      (OndMidiPoint){ time, (float) cents + now->system.cents, (float) range });
}

static void
add_stroke (OndMidiSource *self, OndTime time, OndStrokeKind kind, guint8 key, guint8 value)
{
  const OndStroke stroke = { .time = time, .kind = (guint8) kind, .key = key, .value = value };

  g_array_append_val (self->strokes, stroke);
}

static void
set_switch (OndMidiSource *self, OndTime time, OndStrokeKind kind, gboolean is_on)
{
  if (self->switches[kind] != is_on)
    add_stroke (self, time, kind, 0, (guint8) is_on);

  self->switches[kind] = is_on;
}

static void
lift_pedals (OndMidiSource *self, OndTime time)
{
  set_switch (self, time, OND_STROKE_SUSTAIN, FALSE);
  set_switch (self, time, OND_STROKE_SOSTENUTO, FALSE);
}

void
ond_midi_source_stop (OndMidiSource *self, OndTime time)
{
  add_stroke (self, time, OND_STROKE_END, 0, 0);
  lift_pedals (self, time);
}

/* Before the first note a reset forgets nothing, as it is often in a later track than the setup
 * that it was meant to precede. */
void
ond_midi_source_reset (OndMidiSource *self, OndTime time, OndMidiStandard standard)
{
  if (self->has_played) {
    self->settings = get_defaults (self->channel);
    lift_pedals (self, time);
    set_switch (self, time, OND_STROKE_MONO, FALSE);
    ond_midi_source_update (self, time);
  }

  self->settings.system.standard = standard;
}

static gboolean
enter_data (OndMidiSettings *now, guint8 control, guint8 value)
{
  guint16 *place;
  int step;

  if (!now->has_rpn || now->rpn[COARSE] != 0 || now->rpn[FINE] >= OND_N_RPNS)
    return FALSE;

  place = &now->rpn_values[now->rpn[FINE]];
  step = now->rpn[FINE] == OND_RPN_COARSE_TUNING ? 1 << 7 : 1;

  if (control == OND_CC_DATA)
    *place = (guint16) ond_smf_join (value, 0);
  else if (control == OND_CC_DATA_FINE)
    *place = (guint16) ond_smf_join ((guint8) (*place >> 7), value);
  else
    *place = (guint16) CLAMP (*place + (control == OND_CC_DATA_UP ? step : -step), 0, MAX_14);

  return TRUE;
}

/* Each of these messages lets go of the keys, besides whatever else it does. */
static void
set_mode (OndMidiSource *self, OndTime time, guint8 control)
{
  add_stroke (self, time, OND_STROKE_RELEASE_ALL, 0, 0);

  if (control == OND_CC_MONO || control == OND_CC_POLY)
    set_switch (self, time, OND_STROKE_MONO, control == OND_CC_MONO);
}

static gboolean
set_control (OndMidiSource *self, OndTime time, guint8 control, guint8 value)
{
  OndMidiSettings *now = &self->settings;

  switch (control) {
  case OND_CC_BANK:
  case OND_CC_BANK_FINE:
    now->next_bank[control == OND_CC_BANK_FINE] = value;

    if (!now->has_program)
      memcpy (now->bank, now->next_bank, sizeof now->bank);
    break;
  case OND_CC_VOLUME:
    now->volume = value;
    break;
  case OND_CC_EXPRESSION:
    now->expression = value;
    break;
  case OND_CC_PAN:
    now->pan = value == OND_SMF_MAX_DATA ? G_MAXUINT8 : 2 * value;
    break;
  case OND_CC_SUSTAIN:
  case OND_CC_SOSTENUTO:
    set_switch (self, time, control == OND_CC_SUSTAIN ? OND_STROKE_SUSTAIN : OND_STROKE_SOSTENUTO,
                value >= OND_SMF_CENTER);
    break;
  case OND_CC_RPN:
  case OND_CC_RPN_FINE:
    now->rpn[control == OND_CC_RPN_FINE] = value;
    now->has_rpn = TRUE;
    break;
  case OND_CC_NRPN:
  case OND_CC_NRPN_FINE:
    now->has_rpn = FALSE;
    return FALSE;
  case OND_CC_DATA:
  case OND_CC_DATA_FINE:
  case OND_CC_DATA_UP:
  case OND_CC_DATA_DOWN:
    return enter_data (now, control, value);
  case OND_CC_ALL_SOUND_OFF:
    add_stroke (self, time, OND_STROKE_SILENCE, 0, 0);
    break;
  case OND_CC_RESET:
    now->expression = OND_SMF_MAX_DATA;
    now->bend = 0;
    now->has_rpn = FALSE;
    lift_pedals (self, time);
    break;
  default:
    if (control < OND_CC_ALL_NOTES_OFF)
      return FALSE;

    set_mode (self, time, control);
  }

  return TRUE;
}

gboolean
ond_midi_source_send (OndMidiSource *self, OndTime time, const OndSmfMessage *message)
{
  OndMidiSettings *now = &self->settings;

  if (message->kind == OND_SMF_NOTE_OFF) {
    add_stroke (self, time, OND_STROKE_RELEASE, message->first, 0);
    return TRUE;
  }

  if (message->kind == OND_SMF_PROGRAM) {
    now->program = message->first;
    now->has_program = TRUE;
    memcpy (now->bank, now->next_bank, sizeof now->bank);
  } else if (message->kind == OND_SMF_WHEEL) {
    now->bend = ond_smf_join (message->second, message->first) - CENTER_14;
  } else if (message->kind != OND_SMF_CONTROL ||
             !set_control (self, time, message->first, message->second)) {
    return FALSE;
  }

  ond_midi_source_update (self, time);

  return TRUE;
}

static guint8
transpose (const OndMidiSettings *now, guint8 key, OndMidiTally *tally)
{
  int pitch = key + (now->rpn_values[OND_RPN_COARSE_TUNING] >> 7) - OND_SMF_CENTER +
              now->system.master_semitones + now->system.part_semitones;

  ond_midi_tally_add (tally, OND_TALLY_OCTAVE, pitch < 0 || pitch >= OND_N_KEYS);

  while (pitch < 0 || pitch >= OND_N_KEYS)
    pitch += pitch < 0 ? OND_KEYS_PER_OCTAVE : -OND_KEYS_PER_OCTAVE;

  return (guint8) pitch;
}

void
ond_midi_source_strike (OndMidiSource *self,
                        OndTime time,
                        const OndSmfMessage *message,
                        guint16 part,
                        OndMidiTally *tally)
{
  const gboolean is_drum = ond_midi_source_get_role (self) == OND_MIDI_ROLE_DRUMS;
  const OndStroke stroke = {
    .time = time,
    .part = part,
    .kind = is_drum ? OND_STROKE_DRUM : OND_STROKE_NOTE,
    .key = message->first,
    .value = message->second,
    .pitch = is_drum ? message->first : transpose (&self->settings, message->first, tally),
  };

  g_array_append_val (self->strokes, stroke);
  self->has_played = TRUE;
}

OndMidiRole
ond_midi_source_get_role (const OndMidiSource *self)
{
  const OndMidiSystem *system = &self->settings.system;
  const guint8 bank = self->settings.bank[COARSE];

  if (bank == OND_BANK_GM2_MELODY)
    return OND_MIDI_ROLE_MELODY;

  /* GS keeps the melodic sounds of an older synthesizer where XG has its kits. */
  if (system->is_drum_part || bank == OND_BANK_GM2_DRUMS ||
      (bank >= OND_BANK_XG_EFFECTS && system->standard != OND_MIDI_STANDARD_GS))
    return OND_MIDI_ROLE_DRUMS;

  return system->standard == OND_MIDI_STANDARD_NONE ? OND_MIDI_ROLE_ANY : OND_MIDI_ROLE_MELODY;
}

guint32
ond_midi_source_get_fqpid (const OndMidiSource *self)
{
  const OndMidiSettings *now = &self->settings;
  const guint32 fqpid =
    (guint32) ond_smf_join (now->bank[COARSE], now->bank[FINE]) << 7 | now->program;
  const gboolean has_variations =
    now->bank[COARSE] == OND_BANK_GM2_MELODY || now->system.standard >= OND_MIDI_STANDARD_GS;

  /* General MIDI 2, GS and XG use the banks for variations of a program, never for Bank One. */
  if (ond_midi_source_get_role (self) == OND_MIDI_ROLE_DRUMS)
    return fqpid >> 7 == 1 && !has_variations ? fqpid : OND_BANK_KIT;

  return has_variations ? now->program : fqpid;
}
