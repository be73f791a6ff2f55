#include "convert/midi/gm/ond-gm-mpe.h"

enum {
  LAST_CHANNEL = OND_SMF_N_CHANNELS - 1,
  MANAGER_SEMITONES = 2,
  MEMBER_SEMITONES = 48,
  MIN_RECOGNIZED_MEMBERS = 3,
};

/* An MPE keyboard sets a channel's bend, and its timbre or pressure, before every note. */
static gboolean
is_mpe_track (const OndSmf *smf, guint track)
{
  OndSmfCursor cursor = ond_smf_start_track (smf, track);
  const OndSmfMessage *message = &cursor.message;
  guint bent = 0;
  guint pressed = 0;

  while (ond_smf_cursor_next (&cursor)) {
    const guint bit = 1U << message->channel;

    if (message->kind == OND_SMF_WHEEL)
      bent |= bit;
    else if (message->kind == OND_SMF_PRESSURE ||
             (message->kind == OND_SMF_CONTROL && message->first == OND_CC_TIMBRE))
      pressed |= bit;
    else if ((message->kind == OND_SMF_PROGRAM && message->channel > 0) ||
             (message->kind == OND_SMF_NOTE_ON && !(bent & pressed & bit)))
      return FALSE;
    else if (message->kind == OND_SMF_NOTE_ON)
      bent &= ~bit;
  }

  return TRUE;
}

gboolean
ond_gm_mpe_recognize (const OndMidiPrescan *prescan)
{
  guint n_played = 0;
  guint played = 0;
  guint channels;

  for (guint i = 0; i < prescan->smf->tracks->len; i++) {
    if (prescan->tracks[i].channels) {
      played = i;
      n_played++;
    }
  }

  channels = n_played == 1 ? prescan->tracks[played].channels : 0;

  return !(channels & 1) && __builtin_popcount (channels) >= MIN_RECOGNIZED_MEMBERS &&
         is_mpe_track (prescan->smf, played);
}

static void
join (OndGmChannelState *state, const OndGmChannelState *manager, OndTime time)
{
  state->manager = manager;
  state->settings.rpn_values[OND_RPN_BEND_RANGE] =
    (manager && manager != state ? MEMBER_SEMITONES : MANAGER_SEMITONES) << 7;
  ond_gm_channel_state_update (state, time);
}

void
ond_gm_mpe_set_zone (OndGmChannelState *states, OndTime time, guint manager, guint n_members)
{
  for (guint distance = 0; distance < OND_SMF_N_CHANNELS; distance++) {
    OndGmChannelState *state = &states[manager == 0 ? distance : LAST_CHANNEL - distance];

    if (n_members > 0 && distance <= n_members)
      join (state, &states[manager], time);
    else if (state->manager == &states[manager])
      join (state, NULL, time);
  }
}

/* A member keeps its own bend, parameters and volumes, which the manager's then add to. */
static gboolean
is_passed_on (const OndSmfMessage *message)
{
  const guint8 control = message->first;

  if (message->kind != OND_SMF_CONTROL)
    return message->kind == OND_SMF_PROGRAM;

  return control != OND_CC_VOLUME && control != OND_CC_EXPRESSION && control != OND_CC_DATA &&
         control != OND_CC_DATA_FINE && (control < OND_CC_DATA_UP || control > OND_CC_RPN);
}

void
ond_gm_mpe_follow (OndGmChannelState *states, OndTime time, const OndSmfMessage *message)
{
  const OndGmChannelState *sender = &states[message->channel];
  const gint rpn = message->kind == OND_SMF_CONTROL &&
                       (message->first == OND_CC_DATA || message->first == OND_CC_DATA_FINE)
                     ? ond_gm_channel_state_get_rpn (sender)
                     : OND_RPN_NONE;
  const gboolean is_manager = sender->manager == sender;

  if (rpn == OND_RPN_MPE && message->first == OND_CC_DATA && message->channel % LAST_CHANNEL == 0)
    ond_gm_mpe_set_zone (states, time, message->channel, message->second);

  if (!sender->manager || (!is_manager && rpn != OND_RPN_BEND_RANGE))
    return;

  for (OndGmChannelState *member = states; member <= states + LAST_CHANNEL; member++) {
    if (member->manager != sender->manager || member == sender->manager)
      continue;

    if (!is_manager)
      member->settings.rpn_values[rpn] = sender->settings.rpn_values[rpn];
    else if (is_passed_on (message))
      ond_gm_channel_state_send (member, time, message);

    ond_gm_channel_state_update (member, time);
  }
}
