#include "convert/midi/gm/ond-gm-instruments.h"

#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"

#include <stdlib.h>
#include <string.h>

enum {
  GS_KICK = 36,
  GS_SNARE = 38,
  GS_CLAP = 39,
  GS_APPLAUSE = 88,
  FIRST_GS_KEY = 25,
  FIRST_XG_KEY = 13,
  ORCHESTRA_KIT = 48,
  EFFECTS_KIT = 56, /* This and later programs are not drum kits. */
};

/* For each XG key below those of General MIDI: the GS key that has its drum, or the most similar.
 */
static const guint8 xg_keys[OND_SMF_FIRST_DRUM_KEY - FIRST_XG_KEY] = {
  86, 87, 27, 28, 29, 30, 26, 32, 33, 34, 32, 32, 38, 69, 40, 69, 25, 85, 38, 31, 35, 40,
};

/* Groups of General MIDI and GS drum keys that can replace one another. Earlier groups win. */
static const guint8 drum_families[][10] = {
  { 35, 36 },                             /* Bass drums. */
  { 25, 38, 40 },                         /* Snares. */
  { 26, 28, 39 },                         /* Snaps and claps. */
  { 41, 86, 87 },                         /* The lowest tom, and surdos. */
  { 41, 43, 45, 47, 48, 50 },             /* Toms. */
  { 42, 44, 46 },                         /* Hi-hats. */
  { 49, 52, 55, 57 },                     /* Crashes. */
  { 51, 53, 59 },                         /* Rides. */
  { 60, 61, 62, 63, 64, 65, 66, 78, 79 }, /* Hand drums. */
  { 34, 56, 67, 68, 80, 81, 83, 84 },     /* Bells. */
  { 54, 69, 70, 82 },                     /* Shakers. */
  { 29, 30, 58, 73, 74 },                 /* Scrapers. */
  { 27, 31, 32, 33, 37, 75, 76, 77, 85 }, /* Sticks and blocks. */
  { 71, 72 },                             /* Whistles. */
};

/* Without a @song, it is the built-in bank of @revision, which is loaded only as far as needed. */
typedef struct {
  const OndSong *song;
  OndRevision revision;
} Bank;

/* Returns instrument @id, unless it is an empty placeholder or does not suit @role. */
static const OndChannel *
get_usable (Bank bank, guint id, OndMidiRole role)
{
  const OndChannel *instrument =
    bank.song ? ond_song_get_channel (bank.song, id) : ond_bank_get_channel (bank.revision, id);
  const OndKind kind = instrument ? instrument->mode->type->kind : OND_KIND_NOOP;

  if (kind == OND_KIND_NOOP || kind == OND_KIND_UNKNOWN)
    return NULL;

  if (kind == OND_KIND_DRUM)
    return role != OND_MIDI_ROLE_MELODY && ond_channel_get_drums (instrument)->len > 0 ? instrument
                                                                                       : NULL;

  return role != OND_MIDI_ROLE_DRUMS ? instrument : NULL;
}

/* Finds the usable instrument nearest to @id in its group of @size. A tie goes to the lower id. */
static const OndChannel *
find_in_group (Bank bank, guint id, guint size, OndMidiRole role)
{
  const guint first = id / size * size;
  const OndChannel *found = NULL;

  for (guint distance = 0; !found && distance < size; distance++) {
    if (id >= first + distance)
      found = get_usable (bank, id - distance, role);

    if (!found && id + distance < first + size)
      found = get_usable (bank, id + distance, role);
  }

  return found;
}

static const OndChannel *
find_in_bank (Bank bank, const OndMidiPart *part)
{
  const guint id = part->fqpid % OND_N_CHANNELS;
  const gboolean is_drums = part->role == OND_MIDI_ROLE_DRUMS;
  const OndMidiRole role = is_drums ? OND_MIDI_ROLE_DRUMS : OND_MIDI_ROLE_MELODY;
  const guint plain_id = is_drums ? OND_BANK_KIT : id % OND_BANK_KIT;
  const OndChannel *found = get_usable (bank, id, part->role);

  /* A kit with a nearby id never replaces a General MIDI program. */
  if (!found)
    found = find_in_group (bank, id, OND_BANK_FAMILY_SIZE, id < OND_BANK_KIT ? role : part->role);

  if (!found)
    found = find_in_group (bank, plain_id, OND_BANK_FAMILY_SIZE, role);

  return found ? found : find_in_group (bank, plain_id, OND_N_CHANNELS, role);
}

/* Only the built-in EAU 2 bank has the GS kits. A variation falls back to the first of its eight.
 */
static const OndChannel *
find_gs_kit (Bank bank, guint program)
{
  const OndChannel *found = NULL;

  if (bank.revision != OND_REVISION_2 || program >= EFFECTS_KIT)
    return NULL;

  found = get_usable (bank, OND_BANK_KIT + program, OND_MIDI_ROLE_DRUMS);

  return found
           ? found
           : get_usable (bank, OND_BANK_KIT + program / OND_BANK_FAMILY_SIZE * OND_BANK_FAMILY_SIZE,
                         OND_MIDI_ROLE_DRUMS);
}

const OndChannel *
ond_gm_find_instrument (const OndMidiImportOptions *options, const OndMidiPart *part)
{
  /* A file that selects one of Egg's own ids means what the EAU 1 bank has there. */
  const gboolean has_egg_id = part->fqpid % OND_N_CHANNELS > OND_BANK_KIT;
  const Bank built_in = { NULL,
                          options->revision && !has_egg_id ? options->revision : OND_REVISION_1 };
  const OndChannel *found = options->bank ? find_in_bank ((Bank){ options->bank }, part) : NULL;

  if (!found && part->kit > 0)
    found = find_gs_kit (built_in, part->kit);

  return found ? found : find_in_bank (built_in, part);
}

gboolean
ond_gm_is_exact_instrument (const OndChannel *instrument, const OndMidiPart *part)
{
  return instrument->id == part->fqpid + part->kit;
}

static const guint8 *
find_row (const guint8 (*rows)[4], guint n_rows, guint8 key)
{
  for (guint i = 0; key > 0 && i < n_rows; i++) {
    if (memchr (rows[i], key, sizeof rows[i]))
      return rows[i];
  }

  return NULL;
}

const guint8 *
ond_gm_get_exclusive_keys (const OndMidiPart *part, const OndChannel *kit, guint8 key)
{
  /* Whistles, guiros, cuicas, triangles and surdos; then hi-hats, and each map's own. */
  static const guint8 common[][4] = { { 71, 72 }, { 73, 74 }, { 78, 79 }, { 80, 81 }, { 86, 87 } };
  static const guint8 standard[][4] = { { 42, 44, 46 }, { 29, 30 } };
  static const guint8 xg[][4] = { { 42, 44, 46 }, { 13, 14 }, { 17, 18 } };
  static const guint8 orchestra[][4] = { { 27, 28, 29 } };
  const gboolean is_orchestra =
    part->kit == ORCHESTRA_KIT && ond_gm_is_exact_instrument (kit, part);
  const guint8 *found = find_row (common, G_N_ELEMENTS (common), key);

  if (found || is_orchestra)
    return found ? found : find_row (orchestra, G_N_ELEMENTS (orchestra), key);

  return part->drum_map == OND_MIDI_DRUM_MAP_XG ? find_row (xg, G_N_ELEMENTS (xg), key)
                                                : find_row (standard, G_N_ELEMENTS (standard), key);
}

/* Returns the key, from 25 to 87, on which a GS kit has the drum that @key stands for; or 0. The
 * larger GS kits have more snares at the top of the keyboard, and more kicks at the bottom. */
static guint8
get_gs_key (guint8 key, OndMidiDrumMap map)
{
  if (key >= GS_APPLAUSE)
    return key == GS_APPLAUSE ? GS_CLAP : GS_SNARE;

  if (key >= (map == OND_MIDI_DRUM_MAP_XG ? OND_SMF_FIRST_DRUM_KEY : FIRST_GS_KEY))
    return key;

  if (key >= FIRST_XG_KEY)
    return xg_keys[key - FIRST_XG_KEY];

  return map == OND_MIDI_DRUM_MAP_GS ? GS_KICK : 0;
}

/* Returns the drum on @key, unless it is a placeholder without notes. */
static const OndDrum *
get_usable_drum (const OndChannel *kit, guint8 key)
{
  const OndDrum *drum = ond_channel_get_drum (kit, key);

  return drum && ond_song_count_events (drum->song, OND_LANE_NOTES) > 0 ? drum : NULL;
}

/* Returns the drum on @key, or else the nearest drum of the same family. */
static const OndDrum *
find_drum (const OndChannel *kit, guint8 key)
{
  const OndDrum *found = get_usable_drum (kit, key);

  for (guint i = 0; !found && key > 0 && i < G_N_ELEMENTS (drum_families); i++) {
    const guint8 *family = drum_families[i];

    if (!memchr (family, key, sizeof drum_families[i]))
      continue;

    for (; *family; family++) {
      const OndDrum *drum = get_usable_drum (kit, *family);

      if (drum && (!found || abs (drum->key - key) < abs (found->key - key)))
        found = drum;
    }
  }

  return found;
}

static OndDrum *
dup_drum_on_key (const OndDrum *drum, guint8 key, OndRevision revision)
{
  g_autoptr (OndSong) song = ond_song_convert_revision (drum->song, revision, NULL);
  OndDrum *copy = ond_drum_copy (drum);

  copy->key = key;
  ond_drum_set_song (copy, song);

  return copy;
}

void
ond_gm_fit_kit (OndChannel *kit,
                const guint n_notes[OND_N_KEYS],
                OndMidiDrumMap map,
                OndMidiLosses *losses)
{
  const OndChannel *built_in = ond_bank_get_channel (kit->mode->type->revision, OND_BANK_KIT);
  g_autoptr (GPtrArray) drums = ond_drum_list_new ();

  for (guint key = 0; key < OND_N_KEYS; key++) {
    const guint8 gs_key = get_gs_key (key, map);
    /* A drum of the kit's own wins, except where XG gives the key another meaning. */
    const gboolean is_own =
      get_usable_drum (kit, key) && (map != OND_MIDI_DRUM_MAP_XG || key >= OND_SMF_FIRST_DRUM_KEY);
    const OndDrum *drum;

    if (n_notes[key] == 0)
      continue;

    drum = is_own || gs_key > 0 ? find_drum (kit, is_own ? key : gs_key) : NULL;

    if (!drum && gs_key > 0)
      drum = find_drum (built_in, gs_key);

    if (!drum) {
      ond_midi_losses_add (losses, OND_LOSS_NO_DRUM, n_notes[key]);
      continue;
    }

    ond_midi_losses_add (losses, OND_LOSS_SUBSTITUTE_DRUM, !is_own);
    g_ptr_array_add (drums, dup_drum_on_key (drum, key, kit->mode->type->revision));
  }

  ond_channel_set_drums (kit, drums);
}
