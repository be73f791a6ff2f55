#include "edit/problems/ond-problem.h"

#include "edit/kits/ond-kit-drums.h"
#include "edit/problems/ond-problem-fixes.h"

#include <glib/gi18n.h>

typedef enum {
  IN_NOTES,
  IN_HEADER,
} Location;

typedef struct {
  const char *id;
  Location location;
  OndFixFunc *fix;
  const char *fix_label;
} KindInfo;

/* clang-format off */
static const KindInfo kinds[OND_N_PROBLEM_KINDS] = {
  [OND_PROBLEM_CLIPPING]          = { "clipping",          IN_NOTES,  ond_fix_lower_trims,         N_("Lower Trims") },
  [OND_PROBLEM_NO_HEADER]         = { "no-header",         IN_NOTES,  ond_fix_add_header,          N_("Add Instrument") },
  [OND_PROBLEM_CHANNEL_OFF]       = { "channel-off",       IN_HEADER },
  [OND_PROBLEM_MISSING_DRUM]      = { "missing-drum",      IN_NOTES,  ond_fix_add_drum,            N_("Add Drum") },
  [OND_PROBLEM_EMPTY_DRUM]        = { "empty-drum",        IN_NOTES,  ond_fix_add_drum,            N_("Use Stock Drum") },
  [OND_PROBLEM_TOO_MANY_VOICES]   = { "too-many-voices",   IN_NOTES,  ond_fix_spread_voices,       N_("Split Channel") },
  [OND_PROBLEM_NOTE_TOO_LONG]     = { "note-too-long",     IN_NOTES,  ond_fix_split_notes,         N_("Split Notes") },
  [OND_PROBLEM_SOUND_TOO_LONG]    = { "sound-too-long",    IN_NOTES,  ond_fix_cut_sound,           N_("Cut to 5 s") },
  [OND_PROBLEM_SOUND_CUT_OFF]     = { "sound-cut-off",     IN_NOTES,  ond_fix_move_end,            N_("Move End") },
  [OND_PROBLEM_KIT_TOO_LARGE]     = { "kit-too-large",     IN_HEADER, ond_fix_remove_unused_drums, N_("Remove Unused Drums") },
  [OND_PROBLEM_LOOP_TOO_LATE]     = { "loop-too-late",     IN_NOTES },
  [OND_PROBLEM_NAME_TOO_LONG]     = { "name-too-long",     IN_HEADER, ond_fix_shorten_name,        N_("Shorten Name") },
  [OND_PROBLEM_CANNOT_SAVE]       = { "cannot-save",       IN_HEADER },
  [OND_PROBLEM_TOO_DEMANDING]     = { "too-demanding",     IN_HEADER },
  [OND_PROBLEM_NO_EVENTS]         = { "no-events",         IN_NOTES },
  [OND_PROBLEM_REPEATED_HEADER]   = { "repeated-header",   IN_HEADER },
  [OND_PROBLEM_UNKNOWN_MODE]      = { "unknown-mode",      IN_HEADER, ond_fix_turn_channel_off,    N_("Turn Channel Off") },
  [OND_PROBLEM_UNKNOWN_STAGE]     = { "unknown-stage",     IN_HEADER, ond_fix_remove_stage,        N_("Remove Stage") },
  [OND_PROBLEM_SILENT_SUB]        = { "silent-sub",        IN_HEADER, ond_fix_store_level_envelope,     N_("Set Envelope") },
  [OND_PROBLEM_WAVESHAPER_OFFSET] = { "waveshaper-offset", IN_HEADER, ond_fix_center_curve,        N_("Center Curve") },
  [OND_PROBLEM_PITCH_IGNORED]     = { "pitch-ignored",     IN_HEADER, ond_fix_stop_lfos,           N_("Turn LFOs Off") },
  [OND_PROBLEM_FILTER_IGNORED]    = { "filter-ignored",    IN_HEADER, ond_fix_remove_stage,        N_("Remove Stage") },
  [OND_PROBLEM_NAME_NOT_ASCII]    = { "name-not-ascii",    IN_HEADER, ond_fix_make_name_ascii,     N_("Spell in ASCII") },
  [OND_PROBLEM_TOO_MANY_CHANNELS] = { "too-many-channels", IN_NOTES },
  [OND_PROBLEM_ADSR_UNREAD]       = { "adsr-unread",       IN_NOTES },
  [OND_PROBLEM_UNKNOWN_WAVE]      = { "unknown-wave",      IN_NOTES },
  [OND_PROBLEM_PARTLY_CHECKED]    = { "partly-checked",    IN_NOTES },
};
/* clang-format on */

const char *
ond_severity_get_id (OndSeverity severity)
{
  static const char *const ids[OND_N_SEVERITIES] = { "error", "warning", "notice" };

  return ids[severity];
}

const char *
ond_problem_get_id (const OndProblem *self)
{
  return kinds[self->kind].id;
}

gboolean
ond_problem_is_in_header (const OndProblem *self)
{
  return kinds[self->kind].location == IN_HEADER;
}

/* @song is %NULL for an AAF song. */
static void
add_channel (GPtrArray *steps, const OndSong *song, guint id)
{
  const OndChannel *channel = song ? ond_song_get_channel (song, id) : NULL;

  if (channel && channel->name)
    g_ptr_array_add (steps, g_strdup_printf (_ ("Channel %u “%s”"), id, channel->name));
  else
    g_ptr_array_add (steps, g_strdup_printf (_ ("Channel %u"), id));
}

char *
ond_problem_dup_place (const OndProblem *self, const OndContent *content)
{
  const OndProblemPlace *place = &self->place;
  g_autoptr (GPtrArray) steps = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  g_autofree char *time = place->time >= 0 ? ond_time_format (place->time) : NULL;
  g_autofree char *text = NULL;
  const OndSong *song = content->song;

  for (guint i = 0; i < place->path.depth; i++) {
    const OndDrum *drum = ond_song_path_get_drum (&place->path, content->song, i + 1);

    add_channel (steps, song, place->path.steps[i].channel);
    g_ptr_array_add (steps, ond_kit_drum_dup_title (drum, drum->key));
    song = drum->song;
  }

  if (place->channel >= 0)
    add_channel (steps, song, (guint) place->channel);

  if (place->stage >= 0)
    g_ptr_array_add (steps, g_strdup_printf (_ ("Stage %d"), place->stage + 1));

  text = g_strjoinv (" › ", (GStrv) steps->pdata);

  if (!time)
    return g_steal_pointer (&text);

  /* Translators: a place in a song, such as "Channel 3", and a time, such as "0:12.5". */
  return *text ? g_strdup_printf (_ ("%s at %s"), text, time) : g_strdup_printf (_ ("At %s"), time);
}

const char *
ond_problem_get_fix_label (const OndProblem *self)
{
  return self->has_fix ? _ (kinds[self->kind].fix_label) : NULL;
}

OndSong *
ond_problem_fix (const OndProblem *self, const OndSong *top)
{
  g_autoptr (OndSong) song = NULL;

  g_assert (self->has_fix);

  song = ond_song_copy (ond_song_path_resolve (&self->place.path, top));
  kinds[self->kind].fix (song, self);

  return ond_song_path_replace (&self->place.path, top, song);
}
