#include "edit/library/ond-match-destination.h"

#include "edit/effects/ond-layers.h"
#include "edit/envelopes/ond-envelope-edit.h"
#include "edit/envelopes/ond-envelope-scale.h"
#include "edit/kits/ond-kit.h"
#include "edit/library/ond-placement.h"
#include "edit/ond-song-channels.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  FIRST_PAD = 36 /* General MIDI's bass drum. */
};

OndMatchDestination
ond_match_destination_for_channel (const OndSong *song, guint8 id, guint depth)
{
  const OndChannel *channel = ond_song_get_channel (song, id);
  OndMatchDestination self = { OND_MATCH_DESTINATION_CHANNEL, id, FIRST_PAD, depth };

  if (channel && ond_channel_get_drums (channel)) {
    self.kind = OND_MATCH_DESTINATION_DRUM;

    if (ond_channel_get_drum (channel, self.key))
      ond_kit_find_free_key (channel, FIRST_PAD, &self.key);
  } else if (depth > 0 || song->end_follows_tail) {
    self.kind = OND_MATCH_DESTINATION_SONG;
  }

  return self;
}

double
ond_candidate_get_cents (const OndCandidate *self)
{
  const OndEvent *note = ond_event_list_get (self->song->events[0][OND_LANE_NOTES], 0);

  return 100 * (ond_key_from_hz (self->hz) - note->key);
}

static void
put_in_tune (OndChannel *channel, double cents)
{
  const OndEnvelopeScale scale = { OND_PARAM_PITCH_ENVELOPE, channel->mode->type->revision };
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);
  OndEnvelope pitch;

  if (!ond_module_has (mode, scale.param) ||
      ond_module_get_envelope (mode, scale.param)->is_default)
    return;

  pitch = *ond_module_get_envelope (mode, scale.param);
  ond_envelope_map_values (&pitch, cents * ond_envelope_scale_get_unit (scale) / 100, 1, 0);
  /* A flat envelope now holds only a rounding error, so reset it. */
  ond_module_set_envelope (mode, scale.param, pitch.n_points > 0 ? &pitch : NULL);
  ond_channel_set_mode (channel, mode);
}

/* The match's own stages are part of its tone, so they come first, as far as there is room. */
static void
append_post (OndChannel *channel, const GPtrArray *stages)
{
  g_autoptr (GPtrArray) post = ond_list_copy (channel->post);

  g_ptr_array_set_size (post, (gint) MIN (post->len, OND_MAX_CHAIN_LENGTH - stages->len));

  for (guint i = 0; i < stages->len; i++)
    g_ptr_array_add (post, ond_module_ref (stages->pdata[i]));

  ond_channel_set_post (channel, post);
}

static OndSong *
apply_to_channel (const OndMatchDestination *self,
                  const OndSong *song,
                  const OndCandidate *candidate)
{
  const OndChannel *old = ond_song_get_channel (song, self->channel);
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (candidate->song, 0));

  channel->trim = old ? old->trim : OND_DEFAULT_TRIM;
  channel->pan = old ? old->pan : OND_PAN_CENTER;

  if (self->in_tune)
    put_in_tune (channel, ond_candidate_get_cents (candidate));

  if (old) {
    append_post (channel, old->post);
    channel->trim = ond_placement_match_trim (channel, song, self->channel);
  }

  return ond_song_with_channel (song, self->channel, channel);
}

static OndSong *
apply_to_drum (const OndMatchDestination *self,
               const OndSong *song,
               const OndCandidate *candidate,
               const char *name,
               GError **error)
{
  const OndChannel *kit = ond_song_get_channel (song, self->channel);
  g_autoptr (OndSong) sound = ond_layers_number_names (candidate->song);
  g_autoptr (OndDrum) drum = ond_drum_new (self->key, sound);
  g_autoptr (OndChannel) changed = NULL;
  const OndDrum *old;

  if (!kit || !ond_channel_get_drums (kit)) {
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_FAILED,
                         _ ("The channel is no longer a kit"));
    return NULL;
  }

  old = ond_channel_get_drum (kit, self->key);
  ond_name_set (&drum->name, name);

  if (old) {
    memcpy (drum->trim, old->trim, sizeof drum->trim);
    drum->pan = old->pan;
  }

  changed = ond_kit_set (kit, drum);

  return ond_kit_check_limits (changed, kit, self->depth, error)
           ? ond_song_with_channel (song, self->channel, changed)
           : NULL;
}

OndSong *
ond_match_destination_apply (const OndMatchDestination *self,
                             const OndSong *song,
                             const OndCandidate *candidate,
                             const char *name,
                             GError **error)
{
  g_return_val_if_fail (song->revision == candidate->song->revision, NULL);

  switch (self->kind) {
  case OND_MATCH_DESTINATION_CHANNEL:
    return apply_to_channel (self, song, candidate);
  case OND_MATCH_DESTINATION_DRUM:
    return apply_to_drum (self, song, candidate, name, error);
  case OND_MATCH_DESTINATION_SONG:
  default:
    return ond_layers_number_names (candidate->song);
  }
}
