#include "lv2/ond-lv2-instruments.h"

#include "codecs/smf/ond-smf-message.h"
#include "convert/bank/ond-bank.h"
#include "convert/midi/gm/ond-gm-instruments.h"
#include "convert/ond-format.h"

static void
clear_instruments (gpointer data)
{
  OndLv2Instruments *self = data;

  g_clear_pointer (&self->bytes, g_bytes_unref);
  g_clear_pointer (&self->content, ond_content_unref);
  g_clear_pointer (&self->program, ond_program_unref);
}

OND_DEFINE_VALUE (OndLv2Instruments, ond_lv2_instruments, clear_instruments)

static gboolean
is_bank (const OndSong *song)
{
  const GPtrArray *channels = song->channels;
  const OndChannel *last = channels->len > 0 ? channels->pdata[channels->len - 1] : NULL;

  return last && last->id >= OND_N_TRACKS && ond_song_count_events (song, OND_LANE_NOTES) == 0;
}

/* Chooses as an import of MIDI does. Returns %NULL if @bank has nothing for @role. */
static const OndChannel *
find_for_role (const OndSong *bank, guint id, OndMidiRole role)
{
  const OndMidiImportOptions options = { .revision = bank->revision, .bank = bank };
  const OndMidiPart part = { .role = role, .fqpid = id };
  const OndChannel *found = ond_gm_find_instrument (&options, &part);

  return found == ond_song_get_channel (bank, found->id) ? found : NULL;
}

static void
map_programs (OndLv2Instruments *self, const OndSong *bank)
{
  for (guint program = 0; program < OND_N_CHANNELS; program++) {
    /* Egg's ids for EAU 1 do not follow the kits of GS, so only the second bank selects them. */
    const gboolean is_kit_number = bank->revision == OND_REVISION_2 || program >= OND_BANK_KIT;
    const guint kit_id = OND_BANK_KIT | (is_kit_number ? program : 0);
    const OndChannel *melodic = find_for_role (bank, program, OND_MIDI_ROLE_ANY);
    const OndChannel *kit = find_for_role (bank, kit_id, OND_MIDI_ROLE_DRUMS);

    /* A bank with only one kind of instrument plays it on every MIDI channel. */
    if (melodic || kit) {
      self->melodic_ids[program] = (melodic ? melodic : kit)->id;
      self->drum_ids[program] = (kit ? kit : melodic)->id;
    }
  }
}

static OndLv2Instruments *
compile (const OndContent *content, guint rate, const OndProgram *previous, GError **error)
{
  g_autoptr (OndLv2Instruments) self = g_atomic_rc_box_new0 (OndLv2Instruments);

  self->content = ond_content_ref (content);
  self->program = ond_program_new (content, rate, OND_STEREO, previous, error);

  if (!self->program)
    return NULL;

  if (!content->song) {
    self->kind = OND_LV2_KIND_AAF;
  } else if (is_bank (content->song)) {
    self->kind = OND_LV2_KIND_BANK;
    map_programs (self, content->song);
  }

  return g_steal_pointer (&self);
}

OndLv2Instruments *
ond_lv2_instruments_new_builtin (OndRevision revision, guint rate, GError **error)
{
  g_autoptr (OndContent) content = ond_content_new_for_song (ond_bank_get_song (revision));

  return compile (content, rate, NULL, error);
}

/* Returns the tempo and the playable headers of @song, taken from @previous where they are equal.
 */
static OndSong *
extract_headers (const OndSong *song, const OndSong *previous)
{
  const guint n_ids = is_bank (song) ? OND_N_CHANNELS : OND_N_TRACKS;
  OndSong *headers = ond_song_new (song->revision);

  ond_song_set_tempo_ms (headers, song->tempo_ms);

  for (guint id = 0; id < n_ids; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);
    const OndChannel *old = previous ? ond_song_get_channel (previous, id) : NULL;

    if (channel)
      ond_song_set_channel (headers, old && ond_channel_equal (old, channel) ? old : channel);
  }

  return headers;
}

static OndLv2Instruments *
load_song (const OndSong *song, guint rate, const OndLv2Instruments *previous, GError **error)
{
  g_autoptr (OndSong) headers = extract_headers (song, previous ? previous->content->song : NULL);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndContent) content = NULL;
  OndLv2Instruments *self;

  if (headers->channels->len == 0) {
    g_set_error_literal (error, OND_ERROR, OND_ERROR_DAMAGED, "the file has no instruments");
    return NULL;
  }

  bytes = ond_eau_write (headers, &(OndWriteOptions){ .strip = TRUE }, NULL, error);

  if (!bytes)
    return NULL;

  /* The song plays for as long as the host does. That keeps the offset which a waveshaper can add
   * to a channel, as in the game. A bank would add up those of instruments that nobody plays. */
  headers->end = is_bank (headers) ? 0 : OND_MAX_SONG_LENGTH;
  content = ond_content_new_for_song (headers);
  self = compile (content, rate, previous ? previous->program : NULL, error);

  if (self)
    self->bytes = g_steal_pointer (&bytes);

  return self;
}

OndLv2Instruments *
ond_lv2_instruments_new (GBytes *bytes,
                         const char *name,
                         OndRevision revision,
                         guint rate,
                         const OndLv2Instruments *previous,
                         GError **error)
{
  const OndReadOptions options = { .revision = revision };
  g_autoptr (OndContent) content = ond_format_read_any (bytes, name, &options, NULL, NULL, error);
  OndLv2Instruments *self;

  if (!content)
    return NULL;

  self = content->song ? load_song (content->song, rate, previous, error)
                       : compile (content, rate, previous ? previous->program : NULL, error);

  if (!self)
    g_prefix_error (error, "%s: ", name);
  else if (content->aaf_song)
    self->bytes = g_bytes_ref (bytes);

  return self;
}

guint
ond_lv2_instruments_find_channel (const OndLv2Instruments *self, guint midi_channel, guint8 program)
{
  if (self->kind != OND_LV2_KIND_BANK)
    return midi_channel;

  return midi_channel == OND_SMF_DRUM_CHANNEL ? self->drum_ids[program]
                                              : self->melodic_ids[program];
}
