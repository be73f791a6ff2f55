#include "edit/kits/ond-kit-drums.h"

#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/envelopes/ond-envelope-shapes.h"
#include "model/ond-key.h"

#include <string.h>

enum {
  PLAIN_TRIM = 0xc0,
  PLAIN_MS = 240,
  LOWEST_PLAIN_KEY = 36, /* Drums outside these would be hard to hear. */
  HIGHEST_PLAIN_KEY = 96,
};

OndDrum *
ond_kit_drum_new_plain (OndRevision revision, guint8 key)
{
  static const OndEnvelopeStep level[] = { { 0, 0 }, { 2, 100 }, { 58, 35 }, { PLAIN_MS - 62, 0 } };
  static const OndEnvelopeStep pitch[] = { { 0, 12 }, { 30, 2 }, { 90, 0 } };
  const OndEvent note = {
    .key = CLAMP (key, LOWEST_PLAIN_KEY, HIGHEST_PLAIN_KEY),
    .velocity = OND_MAX_VELOCITY,
    .duration = PLAIN_MS * OND_MILLISECOND,
  };
  g_autoptr (OndModule) mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
  g_autoptr (OndChannel) channel = ond_channel_new (revision, 0);
  g_autoptr (OndSong) song = ond_song_new (revision);
  g_autoptr (GArray) notes = ond_event_array_new ();

  ond_envelope_set_steps (mode, OND_PARAM_LEVEL_ENVELOPE, level, G_N_ELEMENTS (level));
  ond_envelope_set_steps (mode, OND_PARAM_PITCH_ENVELOPE, pitch, G_N_ELEMENTS (pitch));
  channel->trim = PLAIN_TRIM;
  ond_channel_set_mode (channel, mode);

  g_array_append_val (notes, note);
  ond_song_set_channel (song, channel);
  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  song->end = note.duration;
  song->end_follows_tail = TRUE;

  return ond_drum_new (key, song);
}

OndDrum *
ond_kit_drum_new_stock (OndRevision revision, guint8 key)
{
  const OndChannel *kit = ond_bank_get_instrument (OND_BANK_KIT);
  const OndDrum *stock = ond_channel_get_drum (kit, key);
  g_autoptr (OndSong) converted = NULL;
  g_autoptr (OndSong) song = NULL;
  OndDrum *drum;

  if (!stock)
    return ond_kit_drum_new_plain (revision, key);

  converted = ond_song_convert_revision (stock->song, revision, NULL);
  song = ond_song_copy (converted);
  song->end_follows_tail = TRUE;
  drum = ond_drum_copy (stock);
  ond_drum_set_song (drum, song);

  return drum;
}

char *
ond_kit_drum_dup_title (const OndDrum *drum, guint8 key)
{
  const char *name = drum && drum->name ? drum->name : ond_key_get_drum_name (key);

  return name ? g_strdup (name) : ond_key_dup_name (key);
}

void
ond_kit_drum_set_name (OndDrum *drum, const char *name)
{
  g_autofree char *kept = g_strstrip (g_strdup (name));
  const char *end;

  g_utf8_validate (kept, (gssize) MIN (strlen (kept), OND_MAX_NAME_SIZE), &end);
  kept[end - kept] = '\0';
  ond_name_set (&drum->name, kept);
}
