#include "convert/aaf/ond-aaf-channel-map.h"

#include <glib/gi18n.h>
#include <math.h>

typedef struct {
  gint64 key; /* First, so that a Sound is its own key in a table. */
  OndCellWave wave;
  OndAdsr adsr;
  guint n_notes;
  guint64 total_ms;
  guint group; /* The index of the Group that plays it. */
} Sound;

typedef struct {
  const Sound *sound;
  guint n_columns;
  guint n_channels;
  gboolean is_used[OND_AAF_MAX_COLUMNS];
  guint8 channels[OND_AAF_MAX_COLUMNS];
} Group;

struct _OndAafChannelMap {
  GHashTable *sounds;
  Group groups[OND_N_TRACKS];
  guint n_groups;
  OndAafChannel channels[OND_N_TRACKS];
  guint n_channels;
};

typedef void (*NoteFunc) (OndAafChannelMap *self, guint column, const OndCellTone *tone, guint ms);

/* Envelopes that sound the same get the same key. */
static Sound
make_sound (const OndCellTone *tone)
{
  Sound sound = { .wave = tone->wave, .adsr = tone->adsr };

  if (sound.adsr.sustain >= OND_CELL_FULL) {
    sound.adsr.sustain = OND_CELL_FULL;
    sound.adsr.decay_ms = 0;
  }

  sound.key = (gint64) sound.wave << 56 | (gint64) sound.adsr.sustain << 48 |
              (gint64) sound.adsr.attack_ms << 32 | (gint64) sound.adsr.decay_ms << 16 |
              sound.adsr.release_ms;

  return sound;
}

/* GLib's own hash of a 64-bit number may look only at its low half. */
static guint
hash_sound (gconstpointer data)
{
  const guint64 golden_ratio = G_GUINT64_CONSTANT (0x9e3779b97f4a7c15);
  const guint64 key = (guint64) ((const Sound *) data)->key;

  return (guint) ((key ^ key >> 29) * golden_ratio >> 32);
}

static Sound *
look_up (const OndAafChannelMap *self, const OndCellTone *tone)
{
  const Sound sound = make_sound (tone);

  return g_hash_table_lookup (self->sounds, &sound);
}

static void
for_each_note (OndAafChannelMap *self, const OndAafSong *aaf_song, NoteFunc func)
{
  for (guint column = 0; column < aaf_song->columns->len; column++) {
    OndCellTone tone = OND_CELL_TONE_INITIAL;
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);

    for (guint i = 0; i < n_cells; i++) {
      ond_cell_tone_apply (&tone, &cells[i]);

      if (ond_aaf_is_audible (&cells[i], &tone))
        func (self, column, &tone, cells[i].ms);
    }
  }
}

static void
count_note (OndAafChannelMap *self, guint column, const OndCellTone *tone, guint ms)
{
  Sound *sound = look_up (self, tone);

  if (!sound) {
    sound = g_new (Sound, 1);
    *sound = make_sound (tone);
    g_hash_table_add (self->sounds, sound);
  }

  sound->n_notes++;
  sound->total_ms += ms;
}

static void
mark_column (OndAafChannelMap *self, guint column, const OndCellTone *tone, guint ms)
{
  Group *group = &self->groups[look_up (self, tone)->group];

  group->n_columns += !group->is_used[column];
  group->is_used[column] = TRUE;
}

static int
compare_use (gconstpointer a, gconstpointer b)
{
  const Sound *x = *(const Sound *const *) a;
  const Sound *y = *(const Sound *const *) b;

  if (x->n_notes != y->n_notes)
    return x->n_notes > y->n_notes ? -1 : 1;

  return x->key < y->key ? -1 : x->key > y->key;
}

static double
compare_times (guint a_ms, guint b_ms)
{
  const double audible_ms = 10;

  return fabs (log ((a_ms + audible_ms) / (b_ms + audible_ms)));
}

static guint
find_nearest (const OndAafChannelMap *self, const Sound *sound)
{
  double best_distance = INFINITY;
  guint best = 0;

  for (guint i = 0; i < self->n_groups; i++) {
    const OndAdsr *adsr = &self->groups[i].sound->adsr;
    const double distance = compare_times (adsr->attack_ms, sound->adsr.attack_ms) +
                            compare_times (adsr->decay_ms, sound->adsr.decay_ms) +
                            compare_times (adsr->release_ms, sound->adsr.release_ms) +
                            3.0 * ABS (adsr->sustain - sound->adsr.sustain) / OND_CELL_FULL;

    if (self->groups[i].sound->wave == sound->wave && distance < best_distance) {
      best_distance = distance;
      best = i;
    }
  }

  return best;
}

/* Makes a group for each of the most used sounds, and for at least one sound of each wave. */
static void
choose_sounds (OndAafChannelMap *self, OndReport *report)
{
  g_autoptr (GPtrArray) sounds = g_ptr_array_new ();
  guint missing_waves = 0;
  GHashTableIter iter;
  Sound *sound;

  g_hash_table_iter_init (&iter, self->sounds);
  while (g_hash_table_iter_next (&iter, (gpointer *) &sound, NULL)) {
    g_ptr_array_add (sounds, sound);
    missing_waves |= 1U << sound->wave;
  }

  g_ptr_array_sort (sounds, compare_use);

  for (guint i = 0; i < sounds->len; i++) {
    sound = sounds->pdata[i];
    missing_waves &= ~(1U << sound->wave);

    if (self->n_groups + __builtin_popcount (missing_waves) < OND_N_TRACKS) {
      sound->group = self->n_groups;
      self->groups[self->n_groups++] = (Group){ .sound = sound, .n_channels = 1 };
    } else {
      sound->group = find_nearest (self, sound);
      ond_report_add (report, OND_REPORT_APPROXIMATED, sound->n_notes,
                      _ ("A note got a similar envelope, as a song has only %d channels"),
                      OND_N_TRACKS);
    }
  }
}

/* Each spare channel goes to the group with the most columns per channel. */
static void
share_channels (OndAafChannelMap *self)
{
  for (guint n_channels = self->n_groups; n_channels > 0 && n_channels < OND_N_TRACKS;
       n_channels++) {
    Group *best = self->groups;

    for (Group *group = self->groups; group < self->groups + self->n_groups; group++) {
      if (group->n_columns * best->n_channels > best->n_columns * group->n_channels)
        best = group;
    }

    best->n_channels += best->n_channels < best->n_columns;
  }
}

static guint
add_channel (OndAafChannelMap *self, guint group, guint column, OndReport *report)
{
  const Sound *sound = self->groups[group].sound;
  OndAafChannel *channel = &self->channels[self->n_channels];

  *channel = (OndAafChannel){ sound->wave, sound->adsr, group, column };

  /* An EAU envelope cannot stretch with its note, so the decay gets the mean note length. */
  if (sound->adsr.decay_ms == 0 && sound->adsr.sustain < OND_CELL_FULL) {
    const gint64 mean_ms = (gint64) (sound->total_ms / sound->n_notes);

    channel->adsr.decay_ms = (guint16) MAX (mean_ms - sound->adsr.attack_ms, 1);
    ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                    _ ("A decay over the whole note became one of a fixed length"));
  }

  return self->n_channels++;
}

/* Neighboring columns share a channel, in runs of about equal length. */
static void
make_channels (OndAafChannelMap *self, guint n_columns, OndReport *report)
{
  guint n_seen[OND_N_TRACKS] = { 0 };
  guint n_made[OND_N_TRACKS] = { 0 };
  guint current[OND_N_TRACKS] = { 0 };

  for (guint column = 0; column < n_columns; column++) {
    for (guint i = 0; i < self->n_groups; i++) {
      Group *group = &self->groups[i];

      if (!group->is_used[column])
        continue;

      if (n_seen[i]++ * group->n_channels / group->n_columns == n_made[i]) {
        current[i] = add_channel (self, i, column, report);
        n_made[i]++;
      }

      group->channels[column] = (guint8) current[i];
    }
  }
}

OndAafChannelMap *
ond_aaf_channel_map_new (const OndAafSong *aaf_song, OndReport *report)
{
  OndAafChannelMap *self = g_new0 (OndAafChannelMap, 1);

  self->sounds = g_hash_table_new_full (hash_sound, g_int64_equal, g_free, NULL);

  for_each_note (self, aaf_song, count_note);
  choose_sounds (self, report);
  for_each_note (self, aaf_song, mark_column);
  share_channels (self);
  make_channels (self, aaf_song->columns->len, report);

  return self;
}

void
ond_aaf_channel_map_free (OndAafChannelMap *self)
{
  g_hash_table_unref (self->sounds);
  g_free (self);
}

const OndAafChannel *
ond_aaf_channel_map_get_channels (const OndAafChannelMap *self, guint *n_channels)
{
  *n_channels = self->n_channels;

  return self->channels;
}

guint
ond_aaf_channel_map_find (const OndAafChannelMap *self, guint column, const OndCellTone *tone)
{
  return self->groups[look_up (self, tone)->group].channels[column];
}
