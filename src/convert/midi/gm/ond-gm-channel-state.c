#include "convert/midi/gm/ond-gm-channel-state.h"

#include "convert/bank/ond-bank.h"
#include "model/ond-key.h"

#include <math.h>
#include <string.h>

enum {
  COARSE,
  FINE,
};

enum {
  DEFAULT_VOLUME = 100,
  CENTER_14 = OND_SMF_CENTER << 7,
  MAX_14 = 0x3fff,
  DEFAULT_VIBRATO_RANGE = 64, /* In 128ths of a semitone. */
};

static OndGmSettings
get_defaults (guint8 channel)
{
  return (OndGmSettings){
    .system = { .is_drum_part = channel == OND_SMF_DRUM_CHANNEL, .volume = 1 },
    .volume = DEFAULT_VOLUME,
    .expression = OND_SMF_MAX_DATA,
    .pan = OND_SMF_CENTER,
    .portamento_key = -1,
    .rpn = { OND_SMF_MAX_DATA, OND_SMF_MAX_DATA },
    .rpn_values = { 2 << 7, CENTER_14, CENTER_14, [OND_RPN_VIBRATO_RANGE] = DEFAULT_VIBRATO_RANGE },
  };
}

void
ond_gm_channel_state_init (OndGmChannelState *self, guint8 channel)
{
  *self = (OndGmChannelState){
    .channel = channel,
    .settings = get_defaults (channel),
    .key_events = g_array_new (FALSE, FALSE, sizeof (OndMidiKeyEvent)),
    .last_key = -1,
    .key_before_chord = -1,
    .curves = ond_midi_curves_new (),
  };

  ond_gm_channel_state_update (self, 0);
}

void
ond_gm_channel_state_clear (OndGmChannelState *self)
{
  g_clear_pointer (&self->key_events, g_array_unref);
  g_clear_pointer (&self->curves, ond_midi_curves_unref);
}

static float
get_volume (const OndGmSettings *settings)
{
  return (float) (settings->volume * settings->expression) / (OND_SMF_MAX_DATA * OND_SMF_MAX_DATA);
}

static OndMidiCurvePoint
get_pitch (const OndGmSettings *settings, OndTime time)
{
  const guint16 packed_range = settings->rpn_values[OND_RPN_BEND_RANGE];
  const int range =
    (packed_range >> 7) * OND_CENTS_PER_SEMITONE + (packed_range & OND_SMF_MAX_DATA);
  const int tuning = settings->rpn_values[OND_RPN_FINE_TUNING] - CENTER_14;
  const double cents =
    (double) (settings->bend * range + tuning * OND_CENTS_PER_SEMITONE) / CENTER_14;

  return (OndMidiCurvePoint){ time, (float) cents, (float) range };
}

/* In General MIDI, amplitude is proportional to the square of each volume. */
void
ond_gm_channel_state_update (OndGmChannelState *self, OndTime time)
{
  const OndGmSettings *settings = &self->settings;
  const float vibrato =
    (float) (settings->modulation * settings->rpn_values[OND_RPN_VIBRATO_RANGE] *
             OND_CENTS_PER_SEMITONE) /
    (OND_SMF_MAX_DATA << 7);
  OndMidiCurvePoint pitch = get_pitch (settings, time);
  float volume = settings->system.volume * get_volume (settings);

  pitch.value += settings->system.cents;

  if (self->manager && self->manager != self) {
    pitch.value += get_pitch (&self->manager->settings, time).value;
    volume *= get_volume (&self->manager->settings) * OND_SMF_MAX_DATA / DEFAULT_VOLUME;
  }

  ond_midi_curve_set (self->curves->gains, (OndMidiCurvePoint){ time, volume * volume });
  ond_midi_curve_set (self->curves->pans, (OndMidiCurvePoint){ time, settings->pan });
  ond_midi_curve_set (self->curves->pitches, pitch);
  ond_midi_curve_set (self->curves->vibratos, (OndMidiCurvePoint){ time, vibrato });
}

static void
add_key_event (OndGmChannelState *self,
               OndTime time,
               OndMidiKeyEventKind kind,
               guint8 key,
               guint8 value)
{
  const OndMidiKeyEvent key_event = {
    .time = time, .kind = (guint8) kind, .key = key, .value = value
  };

  g_array_append_val (self->key_events, key_event);
}

static void
set_switch (OndGmChannelState *self, OndTime time, OndMidiKeyEventKind kind, gboolean is_on)
{
  if (self->switches[kind] != is_on)
    add_key_event (self, time, kind, 0, (guint8) is_on);

  self->switches[kind] = is_on;
}

static void
lift_pedals (OndGmChannelState *self, OndTime time)
{
  set_switch (self, time, OND_KEY_EVENT_SUSTAIN, FALSE);
  set_switch (self, time, OND_KEY_EVENT_SOSTENUTO, FALSE);
}

void
ond_gm_channel_state_stop (OndGmChannelState *self, OndTime time)
{
  add_key_event (self, time, OND_KEY_EVENT_END, 0, 0);
  lift_pedals (self, time);
}

/* A reset before the first note keeps the settings. Such a reset is often in a later track than
 * the setup that it was meant to precede. */
void
ond_gm_channel_state_reset (OndGmChannelState *self, OndTime time, OndGmStandard standard)
{
  if (self->has_played) {
    self->settings = get_defaults (self->channel);
    self->manager = NULL;
    lift_pedals (self, time);
    set_switch (self, time, OND_KEY_EVENT_MONO, FALSE);
    ond_gm_channel_state_update (self, time);
  }

  self->settings.system.standard = standard;
}

OndGmRpn
ond_gm_channel_state_get_rpn (const OndGmChannelState *self)
{
  const OndGmSettings *settings = &self->settings;
  const guint8 number = settings->rpn[FINE];

  if (!settings->has_rpn || settings->rpn[COARSE] != 0 || number >= OND_N_RPNS ||
      (number > OND_RPN_COARSE_TUNING && number < OND_RPN_VIBRATO_RANGE))
    return OND_RPN_NONE;

  return number;
}

static gboolean
enter_data (OndGmSettings *settings, OndGmRpn rpn, guint8 control, guint8 value)
{
  const int step = rpn == OND_RPN_COARSE_TUNING ? 1 << 7 : 1;
  guint16 *place;

  if (rpn == OND_RPN_NONE)
    return FALSE;

  place = &settings->rpn_values[rpn];

  if (control == OND_CC_DATA)
    *place = (guint16) ond_smf_combine_bytes (value, 0);
  else if (control == OND_CC_DATA_FINE)
    *place = (guint16) ond_smf_combine_bytes ((guint8) (*place >> 7), value);
  else
    *place = (guint16) CLAMP (*place + (control == OND_CC_DATA_UP ? step : -step), 0, MAX_14);

  return TRUE;
}

/* Every channel mode message also acts as All Notes Off. */
static void
set_mode (OndGmChannelState *self, OndTime time, guint8 control)
{
  add_key_event (self, time, OND_KEY_EVENT_ALL_NOTES_OFF, 0, 0);

  if (control == OND_CC_MONO || control == OND_CC_POLY)
    set_switch (self, time, OND_KEY_EVENT_MONO, control == OND_CC_MONO);
}

static gboolean
set_control (OndGmChannelState *self, OndTime time, guint8 control, guint8 value)
{
  OndGmSettings *settings = &self->settings;

  switch (control) {
  case OND_CC_BANK:
  case OND_CC_BANK_FINE:
    settings->next_bank[control == OND_CC_BANK_FINE] = value;

    if (!settings->has_program)
      memcpy (settings->bank, settings->next_bank, sizeof settings->bank);
    break;
  case OND_CC_VOLUME:
    settings->volume = value;
    break;
  case OND_CC_EXPRESSION:
    settings->expression = value;
    break;
  case OND_CC_PAN:
    settings->pan = value;
    settings->has_pan = TRUE;
    break;
  case OND_CC_MODULATION:
    settings->modulation = value;
    break;
  case OND_CC_PORTAMENTO:
    settings->has_portamento = value >= OND_SMF_CENTER;
    break;
  case OND_CC_PORTAMENTO_TIME:
    settings->portamento_time = value;
    break;
  case OND_CC_PORTAMENTO_KEY:
    settings->portamento_key = value;
    break;
  case OND_CC_SUSTAIN:
  case OND_CC_SOSTENUTO:
    set_switch (self, time,
                control == OND_CC_SUSTAIN ? OND_KEY_EVENT_SUSTAIN : OND_KEY_EVENT_SOSTENUTO,
                value >= OND_SMF_CENTER);
    break;
  case OND_CC_RPN:
  case OND_CC_RPN_FINE:
    settings->rpn[control == OND_CC_RPN_FINE] = value;
    settings->has_rpn = TRUE;
    break;
  case OND_CC_NRPN:
  case OND_CC_NRPN_FINE:
    settings->has_rpn = FALSE;
    return FALSE;
  case OND_CC_DATA:
  case OND_CC_DATA_FINE:
  case OND_CC_DATA_UP:
  case OND_CC_DATA_DOWN:
    return enter_data (settings, ond_gm_channel_state_get_rpn (self), control, value);
  case OND_CC_ALL_SOUND_OFF:
    add_key_event (self, time, OND_KEY_EVENT_ALL_SOUND_OFF, 0, 0);
    break;
  case OND_CC_RESET:
    settings->expression = OND_SMF_MAX_DATA;
    settings->bend = 0;
    settings->modulation = 0;
    settings->has_portamento = FALSE;
    settings->has_rpn = FALSE;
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
ond_gm_channel_state_send (OndGmChannelState *self, OndTime time, const OndSmfMessage *message)
{
  OndGmSettings *settings = &self->settings;

  if (message->kind == OND_SMF_NOTE_OFF) {
    add_key_event (self, time, OND_KEY_EVENT_NOTE_OFF, message->first, 0);
    return TRUE;
  }

  if (message->kind == OND_SMF_PROGRAM) {
    settings->program = message->first;
    settings->has_program = TRUE;
    memcpy (settings->bank, settings->next_bank, sizeof settings->bank);
  } else if (message->kind == OND_SMF_WHEEL) {
    settings->bend = ond_smf_combine_bytes (message->second, message->first) - CENTER_14;
  } else if (message->kind != OND_SMF_CONTROL ||
             !set_control (self, time, message->first, message->second)) {
    return FALSE;
  }

  ond_gm_channel_state_update (self, time);

  return TRUE;
}

static guint8
transpose (const OndGmSettings *settings, OndTime time, guint8 key, OndMidiLosses *losses)
{
  int pitch = key + (settings->rpn_values[OND_RPN_COARSE_TUNING] >> 7) - OND_SMF_CENTER +
              settings->system.master_semitones + settings->system.part_semitones;

  if (pitch < 0 || pitch >= OND_N_KEYS)
    ond_midi_losses_add_at (losses, OND_LOSS_OCTAVE, time);

  while (pitch < 0 || pitch >= OND_N_KEYS)
    pitch += pitch < 0 ? OND_KEYS_PER_OCTAVE : -OND_KEYS_PER_OCTAVE;

  return (guint8) pitch;
}

/* Portamento sets a speed. No standard gives numbers for it, but on hardware an octave takes a time
 * that grows evenly up to 32, and then doubles about every 16 steps. */
static void
set_glide (OndGmChannelState *self, OndMidiKeyEvent *note)
{
  OndGmSettings *settings = &self->settings;
  const guint8 value = settings->portamento_time;
  gint from = settings->portamento_key;

  if (note->time > self->last_note_time)
    self->key_before_chord = self->last_key;

  if (from < 0 && settings->has_portamento)
    from = self->key_before_chord;

  if (from >= 0) {
    const double octave_ms = value <= 32 ? 5.0 * value : 160 * exp2 ((value - 32) / 16.0);

    note->glide_semitones = (gint8) (from - note->key);
    note->glide_ms = ond_round_to_u16 (octave_ms * ABS (from - note->key) / OND_KEYS_PER_OCTAVE);
  }

  settings->portamento_key = -1;
  self->last_key = note->key;
  self->last_note_time = note->time;
}

void
ond_gm_channel_state_note_on (OndGmChannelState *self,
                              OndTime time,
                              const OndSmfMessage *message,
                              guint16 part,
                              OndMidiLosses *losses)
{
  const gboolean is_drum = ond_gm_channel_state_get_role (self) == OND_MIDI_ROLE_DRUMS;
  OndMidiKeyEvent key_event = {
    .time = time,
    .part = part,
    .kind = is_drum ? OND_KEY_EVENT_DRUM_ON : OND_KEY_EVENT_NOTE_ON,
    .key = message->first,
    .value = message->second,
    .pitch = is_drum ? message->first : transpose (&self->settings, time, message->first, losses),
  };

  if (!is_drum)
    set_glide (self, &key_event);

  g_array_append_val (self->key_events, key_event);
  self->has_played = TRUE;
}

OndMidiRole
ond_gm_channel_state_get_role (const OndGmChannelState *self)
{
  const OndGmSysexSettings *system = &self->settings.system;
  const guint8 bank = self->settings.bank[COARSE];

  if (bank == OND_BANK_GM2_MELODY || self->manager)
    return OND_MIDI_ROLE_MELODY;

  /* The banks that hold kits in XG hold melodic sounds in GS. */
  if (system->is_drum_part || bank == OND_BANK_GM2_DRUMS ||
      (bank >= OND_BANK_XG_EFFECTS && system->standard != OND_GM_STANDARD_GS))
    return OND_MIDI_ROLE_DRUMS;

  return system->standard == OND_GM_STANDARD_NONE ? OND_MIDI_ROLE_ANY : OND_MIDI_ROLE_MELODY;
}

guint32
ond_gm_channel_state_get_fqpid (const OndGmChannelState *self)
{
  const OndGmSettings *settings = &self->settings;
  const guint32 fqpid =
    (guint32) ond_smf_combine_bytes (settings->bank[COARSE], settings->bank[FINE]) << 7 |
    settings->program;
  const gboolean has_variations = settings->bank[COARSE] == OND_BANK_GM2_MELODY ||
                                  settings->system.standard >= OND_GM_STANDARD_GS;

  /* General MIDI 2, GS and XG use the banks for variations of a program, never for Bank One. */
  if (ond_gm_channel_state_get_role (self) == OND_MIDI_ROLE_DRUMS)
    return fqpid >> 7 == 1 && !has_variations ? fqpid : OND_BANK_KIT;

  return has_variations ? settings->program : fqpid;
}

OndMidiDrumMap
ond_gm_channel_state_get_drum_map (const OndGmChannelState *self)
{
  const OndGmStandard standard = self->settings.system.standard;

  if (standard == OND_GM_STANDARD_GS)
    return OND_MIDI_DRUM_MAP_GS;

  return standard == OND_GM_STANDARD_XG || self->settings.bank[COARSE] == OND_BANK_XG_DRUMS
           ? OND_MIDI_DRUM_MAP_XG
           : OND_MIDI_DRUM_MAP_GM;
}
