#include "convert/midi/export/ond-midi-channel-setup.h"

#include "convert/bank/ond-bank.h"
#include "convert/midi/common/ond-midi-pan.h"
#include "convert/midi/gm/ond-gm-sysex.h"
#include "convert/revision/ond-revision-convert.h"
#include "synth/ond-plot.h"

#include <math.h>
#include <string.h>

enum {
  LOUDEST_VOLUME = 110,
  BASS = 38,
  SQUARE_LEAD = 80,
  SAWTOOTH_LEAD = 81,
  BREATH_NOISE = 121,
  HIGHEST_BASS_KEY = 47,
  MAX_PLAIN_POINTS = 4,
  LAST_KIT = 48,
  N_MELODIC_FAMILIES = 12, /* The later families are effects and percussion. */
};

static const guint8 setup_controls[] = {
  OND_CC_BANK, OND_CC_BANK_FINE, OND_CC_VOLUME, OND_CC_PAN,
  OND_CC_RPN,  OND_CC_RPN_FINE,  OND_CC_DATA,   OND_CC_DATA_FINE,
};

static void
put (GByteArray *out, OndSmfMessage message)
{
  gint64 tick = 0;

  ond_smf_put_message (out, &tick, &message);
}

static void
put_control (GByteArray *out, const OndChannel *channel, OndSmfControl control, guint value)
{
  put (out, (OndSmfMessage){ .kind = OND_SMF_CONTROL,
                             .channel = channel->id,
                             .first = (guint8) control,
                             .second = (guint8) MIN (value, OND_SMF_MAX_DATA) });
}

static void
put_name (GByteArray *out, const OndChannel *channel)
{
  put (out,
       (OndSmfMessage){
         .kind = OND_SMF_META, .first = OND_META_CHANNEL_PREFIX, .data = &channel->id, .size = 1 });
  put (out, (OndSmfMessage){ .kind = OND_SMF_META,
                             .first = OND_META_TRACK_NAME,
                             .data = (const guint8 *) channel->name,
                             .size = (guint) strlen (channel->name) });
}

/* Returns the program of the built-in GS kit that has the most of @kit's drums. */
static guint8
guess_kit (const OndChannel *kit)
{
  const GPtrArray *drums = ond_channel_get_drums (kit);
  guint8 found = 0;
  guint most = 0;

  for (guint program = 0; kit->mode->type->revision == OND_REVISION_2 && program <= LAST_KIT;
       program++) {
    const OndChannel *other = ond_bank_get_channel (OND_REVISION_2, OND_BANK_KIT + program);
    guint count = 0;

    for (guint i = 0; other && i < drums->len; i++) {
      const OndDrum *drum = drums->pdata[i];
      const OndDrum *own = ond_channel_get_drum (other, drum->key);

      count += own && ond_song_equal (own->song, drum->song);
    }

    if (count > most) {
      most = count;
      found = (guint8) program;
    }
  }

  return found;
}

/* Egg needs each channel on the MIDI channel of the same number, so a kit may not be on channel
 * 10. Messages for both GS and General MIDI 2 then say which channels play drums. */
static void
put_program (GByteArray *out, const OndSong *song, const OndChannel *channel)
{
  const gboolean is_kit = ond_channel_get_drums (channel) != NULL;

  if (is_kit != (channel->id == OND_SMF_DRUM_CHANNEL)) {
    g_autoptr (GByteArray) body = g_byte_array_new ();

    ond_gm_sysex_put_drum_part (body, channel->id, is_kit);
    put (out, (OndSmfMessage){ .kind = OND_SMF_SYSEX, .data = body->data, .size = body->len });
    put_control (out, channel, OND_CC_BANK, is_kit ? OND_BANK_GM2_DRUMS : OND_BANK_GM2_MELODY);
    put_control (out, channel, OND_CC_BANK_FINE, 0);
  }

  put (out, (OndSmfMessage){ .kind = OND_SMF_PROGRAM,
                             .channel = channel->id,
                             .first = is_kit ? guess_kit (channel)
                                             : ond_midi_guess_program (song, channel) });
}

/* Only the balance between channels is exported, as a sequencer's sounds have other levels. */
static guint
get_volume (const OndSong *song, const OndChannel *channel)
{
  guint loudest = 1;

  for (guint i = 0; i < song->channels->len; i++)
    loudest = MAX (loudest, ((const OndChannel *) song->channels->pdata[i])->trim);

  return (guint) lround (LOUDEST_VOLUME * sqrt ((double) channel->trim / loudest));
}

void
ond_midi_put_setup (GByteArray *out, const OndSong *song, const OndChannel *channel)
{
  const guint range = ond_channel_get_wheel_range (channel);

  if (channel->name)
    put_name (out, channel);

  put_program (out, song, channel);
  put_control (out, channel, OND_CC_VOLUME, get_volume (song, channel));
  put_control (out, channel, OND_CC_PAN, ond_midi_pan_from_header (channel->pan));

  if (ond_event_list_get_length (song->events[channel->id][OND_LANE_WHEEL]) > 0) {
    put_control (out, channel, OND_CC_RPN, 0);
    put_control (out, channel, OND_CC_RPN_FINE, OND_RPN_BEND_RANGE);
    put_control (out, channel, OND_CC_DATA, range / OND_CENTS_PER_SEMITONE);
    put_control (out, channel, OND_CC_DATA_FINE, range % OND_CENTS_PER_SEMITONE);
  }
}

gboolean
ond_midi_is_setup (const OndSmfMessage *message)
{
  if (message->tick > 0)
    return FALSE;

  if (message->kind == OND_SMF_CONTROL)
    return memchr (setup_controls, message->first, sizeof setup_controls) != NULL;

  return message->kind == OND_SMF_PROGRAM ||
         (message->kind == OND_SMF_SYSEX && ond_gm_sysex_sets_drum_part (message));
}

/* clang-format off */

/* Common words in part names, with the programs that they suggest. */
static const struct {
  const char *word;
  guint8 program;
} words[] = {
  { "bass", 33 }, { "piano", 0 }, { "keys", 4 }, { "vibes", 11 }, { "bell", 14 }, { "chime", 14 },
  { "organ", 16 }, { "guitar", 27 }, { "pizzicato", 45 }, { "pluck", 45 }, { "string", 48 },
  { "choir", 52 }, { "voice", 53 }, { "horn", 60 }, { "brass", 61 }, { "saxophone", 65 },
  { "sax", 65 }, { "square", 80 }, { "saw", 81 }, { "lead", 80 }, { "pad", 89 }, { "tom", 117 },
};
/* clang-format on */

/* Whether @text has @word, or its plural, as a whole word. */
static gboolean
has_word (const char *text, const char *word)
{
  const gsize length = strlen (word);

  for (const char *at = text; *at; at++) {
    if ((at == text || !g_ascii_isalpha (at[-1])) && g_ascii_strncasecmp (at, word, length) == 0 &&
        !g_ascii_isalpha (at[length + (g_ascii_tolower (at[length]) == 's')]))
      return TRUE;
  }

  return FALSE;
}

/* Untranslated names are used, so that the file is the same in every language. */
static gint
find_by_name (const char *name)
{
  gsize longest = 0;
  gint found = -1;

  for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++) {
    const char *title = ond_bank_get_untranslated_title (program);

    if (strlen (title) > longest && has_word (name, title)) {
      longest = strlen (title);
      found = (gint) program;
    }
  }

  return found;
}

static gint
find_by_word (const char *name)
{
  for (guint i = 0; i < G_N_ELEMENTS (words); i++) {
    if (has_word (name, words[i].word))
      return words[i].program;
  }

  return -1;
}

/* Each feature is scaled so that a clearly audible difference is about 1. */
typedef struct {
  double attack;
  double sustain;
  double length;
} EnvelopeFeatures;

static EnvelopeFeatures
get_features (const OndEnvelope *level)
{
  guint top = 0;
  double held = 0;

  for (guint i = 1; i < level->n_points; i++) {
    if (level->points[i].value[OND_HARD] > level->points[top].value[OND_HARD])
      top = i;
  }

  if (level->has_sustain)
    held =
      level->points[level->sustain].value[OND_HARD] / (level->points[top].value[OND_HARD] + 1.0);

  return (EnvelopeFeatures){
    .attack =
      log10 (5 + ond_envelope_get_ms (level, OND_HARD, MIN (top + 1, level->n_points))) * 1.5,
    .sustain = 2 * held,
    .length = log10 (20 + ond_envelope_get_ms (level, OND_HARD, level->n_points)),
  };
}

static double
get_distance (const OndModule *mode, const OndChannel *instrument)
{
  const OndEnvelope level = ond_plot_get_level (mode);
  const OndEnvelope other = ond_plot_get_level (instrument->mode);
  const EnvelopeFeatures a = get_features (&level);
  const EnvelopeFeatures b = get_features (&other);

  return fabs (a.attack - b.attack) + fabs (a.sustain - b.sustain) + fabs (a.length - b.length);
}

/* Compares @mode with a built-in instrument, ignoring the wheel range, which an import changes. */
static gboolean
is_built_in (const OndModule *mode, const OndChannel *instrument, gboolean ignores_level)
{
  g_autoptr (OndChannel) channel =
    ond_channel_convert_revision (instrument, mode->type->revision, NULL);
  g_autoptr (OndModule) other = ond_module_copy (channel->mode);

  if (other->type == mode->type && ond_module_has (mode, OND_PARAM_WHEEL_RANGE))
    ond_module_set_number (other, OND_PARAM_WHEEL_RANGE,
                           ond_module_get_number (mode, OND_PARAM_WHEEL_RANGE));

  if (other->type == mode->type && ignores_level && ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    ond_module_set_envelope (other, OND_PARAM_LEVEL_ENVELOPE,
                             ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE));

  return ond_module_equal (mode, other);
}

static gint
find_in_bank (const OndModule *mode)
{
  /* Conversion between revisions changes an envelope by less than this distance. */
  const double near = 0.1;

  /* An EAU 2 song may also hold converted instruments of the EAU 1 bank. */
  for (OndRevision revision = mode->type->revision; revision >= OND_REVISION_1; revision--) {
    for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++) {
      const OndChannel *instrument = ond_bank_get_channel (revision, program);

      if (get_distance (mode, instrument) < near && is_built_in (mode, instrument, FALSE))
        return (gint) program;
    }
  }

  return -1;
}

/* An import may soften a built-in instrument's level envelope, or draw a swell with many points. */
static gint
find_imported (const OndModule *mode)
{
  const OndEnvelope level = ond_plot_get_level (mode);
  double nearest = level.n_points > MAX_PLAIN_POINTS ? G_MAXDOUBLE : 0.01;
  gint found = -1;

  for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++) {
    const OndChannel *instrument = ond_bank_get_channel (mode->type->revision, program);
    const double distance = get_distance (mode, instrument);

    if (distance < nearest && is_built_in (mode, instrument, TRUE)) {
      nearest = distance;
      found = (gint) program;
    }
  }

  return found;
}

static gboolean
plays_bass (const OndEventList *notes)
{
  const OndEvent *note;
  OndEventIter iter;
  guint n_low = 0;

  ond_event_iter_init (&iter, notes, 0);
  while ((note = ond_event_iter_next (&iter)))
    n_low += note->key <= HIGHEST_BASS_KEY;

  return 2 * n_low > ond_event_list_get_length (notes);
}

static guint8
find_by_sound (const OndSong *song, const OndChannel *channel)
{
  const OndModule *mode = channel->mode;
  const OndShape shape = ond_module_has (mode, OND_PARAM_SHAPE)
                           ? ond_module_get_number (mode, OND_PARAM_SHAPE)
                           : OND_SHAPE_SINE;
  guint8 nearest = 0;

  if (plays_bass (song->events[channel->id][OND_LANE_NOTES]))
    return BASS;

  if (mode->type->kind == OND_KIND_SUB)
    return BREATH_NOISE;

  if (shape == OND_SHAPE_SAW)
    return SAWTOOTH_LEAD;

  if (shape == OND_SHAPE_SQUARE || !ond_module_has (mode, OND_PARAM_LEVEL_ENVELOPE))
    return SQUARE_LEAD;

  for (guint family = 1; family < N_MELODIC_FAMILIES; family++) {
    if (get_distance (mode, ond_bank_get_channel (OND_REVISION_1, family * OND_BANK_FAMILY_SIZE)) <
        get_distance (mode, ond_bank_get_channel (OND_REVISION_1, nearest)))
      nearest = family * OND_BANK_FAMILY_SIZE;
  }

  return nearest;
}

guint8
ond_midi_guess_program (const OndSong *song, const OndChannel *channel)
{
  const char *name = channel->name ? channel->name : "";
  gint found = find_in_bank (channel->mode);

  if (found < 0)
    found = find_imported (channel->mode);

  if (found < 0)
    found = find_by_name (name);

  if (found < 0)
    found = find_by_word (name);

  return found >= 0 ? (guint8) found : find_by_sound (song, channel);
}
