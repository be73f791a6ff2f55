#include "edit/library/ond-preset-uses.h"

#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "edit/library/ond-placement.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-song-end.h"
#include "model/ond-quantized-event.h"

#include <glib/gi18n.h>
#include <math.h>

static gboolean is_same_sound (const OndSong *a, const OndSong *b);

/* The levels and pans of its drums are part of a kit. */
static gboolean
is_same_pad (gconstpointer first, gconstpointer second)
{
  const OndDrum *a = first;
  const OndDrum *b = second;

  return a->key == b->key && memcmp (a->trim, b->trim, sizeof a->trim) == 0 && a->pan == b->pan &&
         is_same_sound (a->song, b->song);
}

static gboolean
is_same_instrument (const OndChannel *a, const OndChannel *b)
{
  const GPtrArray *drums = ond_channel_get_drums (a);

  return a->mode->type == b->mode->type &&
         ond_list_equal (a->post, b->post, (GEqualFunc) ond_module_equal) &&
         (drums ? ond_list_equal (drums, ond_channel_get_drums (b), is_same_pad)
                : ond_module_equal (a->mode, b->mode));
}

static gboolean
have_same_events (const OndSong *a, guint a_id, const OndSong *b, guint b_id)
{
  if (a_id >= OND_N_TRACKS || b_id >= OND_N_TRACKS)
    return a_id >= OND_N_TRACKS && b_id >= OND_N_TRACKS;

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    if (!ond_event_list_equal (a->events[a_id][lane], b->events[b_id][lane]))
      return FALSE;
  }

  return TRUE;
}

static gboolean
is_same_sound (const OndSong *a, const OndSong *b)
{
  if (a->revision != b->revision || a->tempo_ms != b->tempo_ms ||
      ond_song_get_length_ms (a) != ond_song_get_length_ms (b) ||
      a->channels->len != b->channels->len)
    return FALSE;

  for (guint i = 0; i < a->channels->len; i++) {
    const OndChannel *x = a->channels->pdata[i];
    const OndChannel *y = b->channels->pdata[i];

    if (!is_same_instrument (x, y) || !have_same_events (a, x->id, b, y->id))
      return FALSE;
  }

  return TRUE;
}

static void
find_in_song (const OndPreset *preset, const OndSong *song, const OndSongPath *path, GArray *uses)
{
  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];
    const GPtrArray *drums = path->depth < OND_MAX_NESTING ? ond_channel_get_drums (channel) : NULL;

    if (preset->channel && is_same_instrument (preset->channel, channel)) {
      g_array_append_vals (uses, &(OndPresetUse){ *path, channel->id }, 1);
      continue;
    }

    for (guint j = 0; drums && j < drums->len; j++) {
      const OndDrum *drum = drums->pdata[j];
      OndPresetUse use = { *path, -1 };

      /* Only the first drum on a key is heard. */
      if (drum != ond_channel_get_drum (channel, drum->key))
        continue;

      use.path.steps[use.path.depth++] = (OndSongPathStep){ channel->id, drum->key };

      if (preset->drum && is_same_sound (preset->drum->song, drum->song))
        g_array_append_val (uses, use);
      else
        find_in_song (preset, drum->song, &use.path, uses);
    }
  }
}

GArray *
ond_preset_find_uses (const OndPreset *preset, const OndSong *song, gboolean is_sound)
{
  GArray *uses = g_array_new (FALSE, FALSE, sizeof (OndPresetUse));
  const OndPresetUse whole = { .channel = -1 };

  if (is_sound && preset->drum && is_same_sound (preset->drum->song, song))
    g_array_append_val (uses, whole);
  else
    find_in_song (preset, song, &whole.path, uses);

  return uses;
}

char *
ond_preset_use_describe (const OndPresetUse *use, const OndSong *song)
{
  g_autoptr (GPtrArray) names = g_ptr_array_new_null_terminated (1, g_free, TRUE);

  for (guint i = 0; i < use->path.depth; i++) {
    const OndSongPathStep step = use->path.steps[i];
    const OndDrum *drum =
      ond_channel_get_drum (ond_song_get_channel (song, step.channel), step.key);

    g_ptr_array_add (names, ond_song_dup_channel_title (song, step.channel));
    g_ptr_array_add (names, ond_kit_drum_dup_title (drum, step.key));
    song = drum->song;
  }

  if (use->channel >= 0)
    g_ptr_array_add (names, ond_song_dup_channel_title (song, use->channel));

  return names->len > 0 ? g_strjoinv (" › ", (GStrv) names->pdata)
                        : g_strdup (_ ("The whole sound"));
}

static OndSong *
replace_channel (const OndSong *song, guint8 id, const OndPreset *replacement, OndReport *report)
{
  const OndChannel *old = ond_song_get_channel (song, id);
  g_autoptr (OndChannel) channel = ond_preset_dup_channel (replacement, song->revision, report);
  g_autoptr (OndSong) edited = NULL;

  channel->trim = old->trim;
  channel->pan = old->pan;
  ond_name_set (&channel->name, old->name);
  edited = ond_song_with_channel (song, id, channel);

  return ond_song_update_end (edited, song);
}

/* Returns %NULL if @song has no channel. */
static const OndChannel *
find_highest_trim (const OndSong *song)
{
  const OndChannel *highest = NULL;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    if (!highest || channel->trim > highest->trim)
      highest = channel;
  }

  return highest;
}

static OndSong *
replace_sound (const OndSong *old,
               gboolean is_drum,
               const OndPreset *replacement,
               OndReport *report)
{
  g_autoptr (OndDrum) drum = ond_preset_dup_drum (replacement, old->revision, 0, report);
  const OndChannel *from = find_highest_trim (drum->song);
  const OndChannel *to = find_highest_trim (old);
  OndSong *sound = ond_song_copy (drum->song);

  for (guint i = 0; !is_drum && to && i < drum->song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (drum->song->channels->pdata[i]);

    channel->trim = (guint8) ceil ((double) channel->trim * to->trim / MAX (from->trim, 1));

    if (i < old->channels->len)
      channel->pan = ((const OndChannel *) old->channels->pdata[i])->pan;

    ond_song_set_channel (sound, channel);
  }

  return sound;
}

static gboolean
check_kits (const OndSong *song, const OndSong *before, GError **error)
{
  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *kit = song->channels->pdata[i];
    const OndChannel *old = ond_song_get_channel (before, kit->id);

    if (old && old != kit && ond_channel_get_drums (old) && ond_channel_get_drums (kit) &&
        !ond_kit_check_limits (kit, old, 0, error))
      return FALSE;
  }

  return TRUE;
}

OndSong *
ond_preset_replace_uses (const OndPreset *preset,
                         const OndPreset *replacement,
                         const OndSong *song,
                         gboolean is_sound,
                         OndReport *report,
                         GError **error)
{
  g_autoptr (GArray) uses = ond_preset_find_uses (preset, song, is_sound);
  g_autoptr (OndSong) result = ond_song_ref (song);

  for (guint i = 0; i < uses->len; i++) {
    const OndPresetUse *use = &g_array_index (uses, OndPresetUse, i);
    g_autoptr (OndSong) top = g_steal_pointer (&result);
    const OndSong *old = ond_song_path_resolve (&use->path, top);
    g_autoptr (OndSong) edited = use->channel >= 0
                                   ? replace_channel (old, use->channel, replacement, report)
                                   : replace_sound (old, use->path.depth > 0, replacement, report);

    result = ond_song_path_replace (&use->path, top, edited);
  }

  return check_kits (result, song, error) ? g_steal_pointer (&result) : NULL;
}
