#include "edit/kits/ond-kit.h"

#include "codecs/eau/ond-eau.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/ond-song-channels.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <string.h>

static OndChannel *
with_drums (const OndChannel *kit, const GPtrArray *drums)
{
  OndChannel *copy = ond_channel_copy (kit);

  ond_channel_set_drums (copy, drums);

  return copy;
}

OndChannel *
ond_kit_set (const OndChannel *kit, const OndDrum *drum)
{
  OndChannel *copy = ond_channel_copy (kit);

  ond_channel_set_drum (copy, drum);

  return copy;
}

OndChannel *
ond_kit_remove (const OndChannel *kit, guint8 key)
{
  g_autoptr (GPtrArray) drums = ond_list_copy (ond_channel_get_drums (kit));
  guint index;

  while (ond_drum_list_find (drums, key, &index))
    g_ptr_array_remove_index (drums, index);

  return with_drums (kit, drums);
}

static guint8
swap_key (guint8 key, guint8 a, guint8 b)
{
  return key == a ? b : key == b ? a : key;
}

static gint
compare_keys (gconstpointer a, gconstpointer b)
{
  return (*(const OndDrum *const *) a)->key - (*(const OndDrum *const *) b)->key;
}

OndChannel *
ond_kit_move (const OndChannel *kit, guint8 from, guint8 to)
{
  g_autoptr (GPtrArray) drums = ond_list_copy (ond_channel_get_drums (kit));

  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    const guint8 key = swap_key (drum->key, from, to);

    if (key != drum->key) {
      g_autoptr (OndDrum) moved = ond_drum_copy (drum);

      moved->key = key;
      ond_list_replace (drums, i, moved);
    }
  }

  /* The sort is stable, so the drum that was heard on a key is still the first. */
  g_ptr_array_sort (drums, compare_keys);

  return with_drums (kit, drums);
}

OndChannel *
ond_kit_duplicate (const OndChannel *kit, guint8 from, guint8 to)
{
  const OndDrum *drum = ond_channel_get_drum (kit, from);
  g_autoptr (OndDrum) copy = NULL;

  g_return_val_if_fail (drum != NULL, NULL);

  copy = ond_drum_copy (drum);
  copy->key = to;

  /* An unnamed copy would show the General MIDI name of its new key. */
  if (!copy->name)
    ond_name_set (&copy->name, ond_key_get_english_drum_name (from));

  return ond_kit_set (kit, copy);
}

gboolean
ond_kit_find_free_key (const OndChannel *kit, guint8 key, guint8 *free_key)
{
  const guint start = MIN (key, OND_N_KEYS - 1);

  for (guint i = 0; i < OND_N_KEYS; i++) {
    *free_key = start + i < OND_N_KEYS ? start + i : OND_N_KEYS - 1 - i;

    if (!ond_channel_get_drum (kit, *free_key))
      return TRUE;
  }

  return FALSE;
}

static guint
get_channel_nesting (const OndChannel *channel)
{
  const GPtrArray *drums = ond_channel_get_drums (channel);
  guint nesting = 0;

  for (guint i = 0; drums && i < drums->len; i++) {
    const guint below = ond_kit_get_nesting (((const OndDrum *) drums->pdata[i])->song);

    nesting = MAX (nesting, below + 1);
  }

  return nesting;
}

static guint
count_drums (const OndChannel *kit, guint first_key, guint n_keys)
{
  guint count = 0;

  for (guint key = first_key; key < MIN (first_key + n_keys, OND_N_KEYS); key++)
    count += ond_channel_get_drum (kit, key) != NULL;

  return count;
}

gint
ond_kit_find_octave (const OndChannel *kit, guint n_keys)
{
  guint best_key = OND_MIDDLE_C;
  guint best_score = 0;

  /* Of two octaves that reach as many drums, the one with more among its own keys wins. */
  for (guint key = 0; key < OND_N_KEYS; key += OND_KEYS_PER_OCTAVE) {
    const guint score =
      count_drums (kit, key, n_keys) * OND_N_KEYS + count_drums (kit, key, OND_KEYS_PER_OCTAVE);

    if (score > best_score) {
      best_key = key;
      best_score = score;
    }
  }

  return (gint) best_key / OND_KEYS_PER_OCTAVE - 1;
}

guint
ond_kit_get_nesting (const OndSong *song)
{
  guint nesting = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    const guint below = get_channel_nesting (song->channels->pdata[i]);

    nesting = MAX (nesting, below);
  }

  return nesting;
}

gboolean
ond_kit_check_limits (const OndChannel *kit, const OndChannel *before, guint depth, GError **error)
{
  const guint nesting = get_channel_nesting (kit);
  const gsize size = ond_eau_measure_mode (kit->mode);

  if (depth + nesting > OND_MAX_NESTING && nesting > get_channel_nesting (before)) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("Drums would be nested %u deep, and the limit is %d"), depth + nesting,
                 OND_MAX_NESTING);
    return FALSE;
  }

  if (size > OND_MAX_CONFIG_SIZE && size > ond_eau_measure_mode (before->mode)) {
    g_set_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD,
                 _ ("The kit would take %zu bytes, and EAU holds %d at most"), size,
                 OND_MAX_CONFIG_SIZE);
    return FALSE;
  }

  return TRUE;
}

void
ond_kit_count_notes (const OndSong *song, guint id, guint counts[OND_N_KEYS])
{
  const OndEvent *note;
  OndEventIter iter;

  memset (counts, 0, OND_N_KEYS * sizeof *counts);

  if (id >= OND_N_TRACKS)
    return;

  ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter)))
    counts[note->key % OND_N_KEYS]++;
}

guint
ond_kit_count_missing (const OndSong *song, guint id)
{
  const OndChannel *kit = ond_song_get_channel (song, id);
  guint counts[OND_N_KEYS];
  guint n_missing = 0;

  ond_kit_count_notes (song, id, counts);

  for (guint key = 0; key < OND_N_KEYS; key++)
    n_missing += counts[key] > 0 && !ond_channel_get_drum (kit, key);

  return n_missing;
}

OndSong *
ond_kit_add_missing (const OndSong *song, guint id)
{
  g_autoptr (OndChannel) kit = ond_channel_ref (ond_song_get_channel (song, id));
  guint counts[OND_N_KEYS];

  ond_kit_count_notes (song, id, counts);

  for (guint key = 0; key < OND_N_KEYS; key++) {
    g_autoptr (OndDrum) drum = NULL;
    g_autoptr (OndChannel) larger = NULL;

    if (counts[key] == 0 || ond_channel_get_drum (kit, key))
      continue;

    drum = ond_kit_drum_new_builtin (song->revision, key);
    larger = ond_kit_set (kit, drum);

    if (ond_kit_check_limits (larger, kit, 0, NULL)) {
      ond_channel_unref (kit);
      kit = g_steal_pointer (&larger);
    }
  }

  return ond_song_with_channel (song, kit->id, kit);
}

static GPtrArray *
list_used (const OndSong *song, guint id)
{
  const GPtrArray *drums = ond_channel_get_drums (ond_song_get_channel (song, id));
  GPtrArray *used = ond_drum_list_new ();
  guint counts[OND_N_KEYS];

  ond_kit_count_notes (song, id, counts);

  for (guint i = 0; i < drums->len; i++) {
    const OndDrum *drum = drums->pdata[i];
    const gboolean is_heard = drum->key < OND_N_KEYS && counts[drum->key] > 0 &&
                              !ond_drum_list_find (used, drum->key, NULL);

    if (is_heard || id >= OND_N_TRACKS)
      g_ptr_array_add (used, ond_drum_ref (drum));
  }

  return used;
}

guint
ond_kit_count_unused (const OndSong *song, guint id)
{
  g_autoptr (GPtrArray) used = list_used (song, id);

  return ond_channel_get_drums (ond_song_get_channel (song, id))->len - used->len;
}

OndSong *
ond_kit_remove_unused (const OndSong *song, guint id)
{
  g_autoptr (GPtrArray) used = list_used (song, id);
  g_autoptr (OndChannel) kit = with_drums (ond_song_get_channel (song, id), used);

  return ond_song_with_channel (song, kit->id, kit);
}

OndSong *
ond_kit_move_with_notes (const OndSong *song, guint id, guint8 from, guint8 to)
{
  g_autoptr (OndChannel) kit = ond_kit_move (ond_song_get_channel (song, id), from, to);
  g_autoptr (GArray) notes = NULL;
  OndSong *moved = ond_song_with_channel (song, kit->id, kit);
  const gboolean is_swap = ond_channel_get_drum (kit, from) != NULL;

  if (id >= OND_N_TRACKS || from >= OND_N_KEYS || to >= OND_N_KEYS)
    return moved;

  notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);

    if (is_swap || note->key == from)
      note->key = swap_key (note->key, from, to);
  }

  ond_song_set_events (moved, id, OND_LANE_NOTES, notes);

  return moved;
}
