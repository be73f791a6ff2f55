#include "edit/problems/ond-problem.h"

#include "convert/bank/ond-bank.h"
#include "convert/revision/ond-revision-convert.h"
#include "edit/instruments/ond-fm-offset.h"
#include "edit/instruments/ond-levels.h"
#include "edit/instruments/ond-note-analysis.h"
#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "edit/ond-song-channels.h"
#include "model/ond-quantized-event.h"
#include "model/ond-voice-count.h"

#include <glib/gi18n.h>
#include <math.h>

/* About −0.3 dB. Other sample rates peak a little differently. */
#define SAFE_PEAK 0.966

enum {
  GENERAL_MIDI_DRUM_CHANNEL = 9
};

/* These replace a part of @song with a copy, and return the copy for the caller to change. */
static OndChannel *
edit_channel (OndSong *song, const OndProblem *problem)
{
  g_autoptr (OndChannel) channel =
    ond_channel_copy (ond_song_get_channel (song, (guint) problem->place.channel));

  ond_song_set_channel (song, channel);

  return channel;
}

static OndModule *
edit_mode (OndSong *song, const OndProblem *problem)
{
  OndChannel *channel = edit_channel (song, problem);
  g_autoptr (OndModule) mode = ond_module_copy (channel->mode);

  ond_channel_set_mode (channel, mode);

  return mode;
}

static GPtrArray *
edit_post (OndSong *song, const OndProblem *problem)
{
  OndChannel *channel = edit_channel (song, problem);
  g_autoptr (GPtrArray) post = ond_list_copy (channel->post);

  ond_channel_set_post (channel, post);

  return post;
}

/* The name is that of a drum if the problem has a key, and otherwise that of the channel. */
static char **
edit_name (OndSong *song, const OndProblem *problem)
{
  OndChannel *channel = edit_channel (song, problem);
  g_autoptr (OndDrum) drum = NULL;

  if (problem->place.key < 0)
    return &channel->name;

  drum = ond_drum_copy (ond_channel_get_drum (channel, (guint8) problem->place.key));
  ond_channel_set_drum (channel, drum);

  return &drum->name;
}

static void
replace_channel (OndSong *song, const OndSong *other, guint id)
{
  ond_song_set_channel (song, ond_song_get_channel (other, id));
}

/* Trims apply after the post chain, so scaling them all changes the level and not the timbre. */
static void
fix_lower_trims (OndSong *song, const OndProblem *problem)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *old = ond_song_get_channel (song, id);
    g_autoptr (OndChannel) channel = old ? ond_channel_copy (old) : NULL;

    if (channel && channel->trim > 0) {
      channel->trim = (guint8) MAX (1, floor (channel->trim * SAFE_PEAK / problem->amount));
      ond_song_set_channel (song, channel);
    }
  }
}

static void
fix_add_header (OndSong *song, const OndProblem *problem)
{
  const guint8 id = (guint8) problem->place.channel;
  const gboolean is_kit = id == GENERAL_MIDI_DRUM_CHANNEL && problem->place.path.depth == 0;
  g_autoptr (OndChannel) channel =
    ond_channel_copy (ond_bank_get_channel (song->revision, is_kit ? OND_BANK_KIT : 0));

  channel->id = id;
  ond_song_set_channel (song, channel);

  if (is_kit) {
    g_autoptr (OndSong) pruned = ond_kit_remove_unused (song, id);
    g_autoptr (OndSong) filled = ond_kit_add_missing (pruned, id);

    replace_channel (song, filled, id);
  }
}

/* An empty drum keeps its name and its place in the mix. */
static void
fix_add_drum (OndSong *song, const OndProblem *problem)
{
  const guint8 key = (guint8) problem->place.key;
  OndChannel *kit = edit_channel (song, problem);
  const OndDrum *empty = ond_channel_get_drum (kit, key);
  g_autoptr (OndDrum) builtin = ond_kit_drum_new_builtin (song->revision, key);
  g_autoptr (OndDrum) drum = ond_drum_copy (empty ? empty : builtin);

  ond_drum_set_song (drum, builtin->song);
  ond_channel_set_drum (kit, drum);
}

/* Moves the notes that find no free voice to a copy of their channel. */
static void
fix_spread_voices (OndSong *song, const OndProblem *problem)
{
  const guint id = (guint) problem->place.channel;
  g_autoptr (OndChannel) copy = ond_channel_copy (ond_song_get_channel (song, id));
  g_autoptr (GArray) wheel = ond_event_list_dup_array (song->events[id][OND_LANE_WHEEL]);
  g_autoptr (GArray) kept = ond_event_array_new ();
  g_autoptr (GArray) moved = ond_event_array_new ();
  OndVoiceCount voices = ond_voice_count_for_channel (copy);
  const OndEvent *note;
  OndEventIter iter;

  ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);

  while ((note = ond_event_iter_next (&iter)))
    g_array_append_vals (ond_voice_count_try_add (&voices, note) ? kept : moved, note, 1);

  for (guint i = 0; i < wheel->len; i++)
    g_array_index (wheel, OndEvent, i).id = 0;

  ond_song_find_free_channel (song, 0, OND_N_TRACKS, &copy->id);
  ond_song_set_channel (song, copy);
  ond_song_set_events (song, id, OND_LANE_NOTES, kept);
  ond_song_set_events (song, copy->id, OND_LANE_NOTES, moved);
  ond_song_set_events (song, copy->id, OND_LANE_WHEEL, wheel);
}

/* No new note starts past the end of the song, as that would move the end. */
static void
fix_split_notes (OndSong *song, const OndProblem *problem)
{
  const guint id = (guint) problem->place.channel;
  const gint32 longest = (gint32) ond_revision_get_max_duration (song->revision);
  const OndTime length = ond_song_get_length (song);
  g_autoptr (GArray) notes = ond_event_list_dup_array (song->events[id][OND_LANE_NOTES]);

  for (guint i = 0; i < notes->len; i++) {
    OndEvent *note = &g_array_index (notes, OndEvent, i);
    const OndEvent rest = {
      .time = note->time + longest,
      .duration = note->duration - longest,
      .key = note->key,
      .velocity = note->velocity,
    };

    note->duration = MIN (note->duration, longest);

    if (rest.duration > 0 && rest.time < length)
      g_array_append_val (notes, rest);
  }

  ond_song_set_events (song, id, OND_LANE_NOTES, notes);
}

static void
fix_cut_sound (OndSong *song, const OndProblem *problem)
{
  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      g_autoptr (GArray) events = ond_event_list_dup_array (song->events[id][lane]);

      g_array_set_size (events,
                        ond_event_list_search (song->events[id][lane], OND_MAX_SOUND_LENGTH));
      ond_song_set_events (song, id, lane, events);
    }
  }

  song->end = OND_MAX_SOUND_LENGTH;

  if (song->loop >= song->end)
    song->loop = 0;
}

static void
fix_reset_wheel (OndSong *song, const OndProblem *problem)
{
  const guint id = (guint) problem->place.channel;
  const OndEvent reset = { .time = song->loop, .bend = (gint16) problem->amount };
  g_autoptr (GArray) moves = ond_event_list_dup_array (song->events[id][OND_LANE_WHEEL]);

  ond_song_set_events (song, id, OND_LANE_WHEEL, g_array_append_val (moves, reset));
}

static void
fix_move_end (OndSong *song, const OndProblem *problem)
{
  song->end = (OndTime) problem->amount;
}

static void
fix_remove_unused_drums (OndSong *song, const OndProblem *problem)
{
  g_autoptr (OndSong) pruned = ond_kit_remove_unused (song, (guint) problem->place.channel);

  replace_channel (song, pruned, (guint) problem->place.channel);
}

static void
fix_shorten_name (OndSong *song, const OndProblem *problem)
{
  char *name = *edit_name (song, problem);
  const char *end;

  g_utf8_validate (name, OND_MAX_NAME_SIZE, &end);
  name[end - name] = '\0';
}

static void
fix_make_name_ascii (OndSong *song, const OndProblem *problem)
{
  char **name = edit_name (song, problem);
  g_autofree char *ascii = g_str_to_ascii (*name, "C");

  ond_name_set (name, ascii);
}

static void
fix_turn_channel_off (OndSong *song, const OndProblem *problem)
{
  g_autoptr (OndModule) off = ond_module_new (song->revision, OND_ROLE_MODE, OND_KIND_NOOP);

  ond_channel_set_mode (edit_channel (song, problem), off);
}

static void
fix_remove_stage (OndSong *song, const OndProblem *problem)
{
  g_ptr_array_remove_index (edit_post (song, problem), (guint) problem->place.stage);
}

static void
fix_store_level_envelope (OndSong *song, const OndProblem *problem)
{
  OndModule *mode = edit_mode (song, problem);
  OndEnvelope level = *ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);

  level.is_default = FALSE;
  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
}

/* Centering mutes the inputs up to the first level, so a curve of very few levels gets more. */
static void
fix_center_curve (OndSong *song, const OndProblem *problem)
{
  GPtrArray *post = edit_post (song, problem);
  g_autoptr (OndModule) stage = ond_module_copy (post->pdata[problem->place.stage]);
  const OndLevels old = ond_levels_for_module (stage, OND_PARAM_CURVE);
  OndLevels curve =
    ond_levels_resize (&old, OND_PARAM_CURVE, MAX (old.length, OND_USUAL_CURVE_POINTS));

  ond_levels_center (&curve, stage->type);
  ond_module_set_levels (stage, OND_PARAM_CURVE, curve.values, curve.length);
  ond_list_replace (post, (guint) problem->place.stage, stage);
}

static void
fix_center_fm (OndSong *song, const OndProblem *problem)
{
  const OndTestNote note = ond_test_note_for_channel (song, (guint) problem->place.channel);
  OndChannel *channel = edit_channel (song, problem);
  g_autoptr (OndModule) mode = ond_fm_center (channel->mode, &note);

  ond_channel_set_mode (channel, mode);
}

static void
fix_stop_lfos (OndSong *song, const OndProblem *problem)
{
  OndModule *mode = edit_mode (song, problem);

  ond_module_set_number (mode, OND_PARAM_LFO_PERIOD, 0);
  ond_module_set_number (mode, OND_PARAM_MIX_LFO_PERIOD, 0);
}

typedef enum {
  IN_NOTES,
  IN_HEADER,
} Location;

typedef struct {
  const char *id;
  Location location;
  /* Changes @song, an unshared copy of the song at the problem's path. */
  void (*fix) (OndSong *song, const OndProblem *problem);
  const char *fix_label;
} KindInfo;

/* clang-format off */
static const KindInfo kinds[OND_N_PROBLEM_KINDS] = {
  [OND_PROBLEM_CLIPPING]          = { "clipping",          IN_NOTES,  fix_lower_trims,         N_("Lower Trims") },
  [OND_PROBLEM_SILENT]            = { "silent",            IN_HEADER },
  [OND_PROBLEM_NO_HEADER]         = { "no-header",         IN_NOTES,  fix_add_header,          N_("Add Instrument") },
  [OND_PROBLEM_CHANNEL_OFF]       = { "channel-off",       IN_HEADER },
  [OND_PROBLEM_MISSING_DRUM]      = { "missing-drum",      IN_NOTES,  fix_add_drum,            N_("Add Drum") },
  [OND_PROBLEM_EMPTY_DRUM]        = { "empty-drum",        IN_NOTES,  fix_add_drum,            N_("Use Stock Drum") },
  [OND_PROBLEM_TOO_MANY_VOICES]   = { "too-many-voices",   IN_NOTES,  fix_spread_voices,       N_("Split Channel") },
  [OND_PROBLEM_NOTE_TOO_LONG]     = { "note-too-long",     IN_NOTES,  fix_split_notes,         N_("Split Notes") },
  [OND_PROBLEM_SOUND_TOO_LONG]    = { "sound-too-long",    IN_NOTES,  fix_cut_sound,           N_("Cut to 5 s") },
  [OND_PROBLEM_SOUND_CUT_OFF]     = { "sound-cut-off",     IN_NOTES,  fix_move_end,            N_("Move End") },
  [OND_PROBLEM_KIT_TOO_LARGE]     = { "kit-too-large",     IN_HEADER, fix_remove_unused_drums, N_("Remove Unused Drums") },
  [OND_PROBLEM_LOOP_TOO_LATE]     = { "loop-too-late",     IN_NOTES },
  [OND_PROBLEM_BEND_OVER_LOOP]    = { "bend-over-loop",    IN_NOTES,  fix_reset_wheel,         N_("Reset Wheel") },
  [OND_PROBLEM_NAME_TOO_LONG]     = { "name-too-long",     IN_HEADER, fix_shorten_name,        N_("Shorten Name") },
  [OND_PROBLEM_CANNOT_SAVE]       = { "cannot-save",       IN_HEADER },
  [OND_PROBLEM_TOO_DEMANDING]     = { "too-demanding",     IN_HEADER },
  [OND_PROBLEM_NO_EVENTS]         = { "no-events",         IN_NOTES },
  [OND_PROBLEM_REPEATED_HEADER]   = { "repeated-header",   IN_HEADER },
  [OND_PROBLEM_UNKNOWN_MODE]      = { "unknown-mode",      IN_HEADER, fix_turn_channel_off,    N_("Turn Channel Off") },
  [OND_PROBLEM_UNKNOWN_STAGE]     = { "unknown-stage",     IN_HEADER, fix_remove_stage,        N_("Remove Stage") },
  [OND_PROBLEM_SILENT_SUB]        = { "silent-sub",        IN_HEADER, fix_store_level_envelope,     N_("Set Envelope") },
  [OND_PROBLEM_WAVESHAPER_OFFSET] = { "waveshaper-offset", IN_HEADER, fix_center_curve,        N_("Center Curve") },
  [OND_PROBLEM_FM_OFFSET] = { "fm-offset", IN_HEADER, fix_center_fm, N_("Center Wave") },
  [OND_PROBLEM_PITCH_IGNORED]     = { "pitch-ignored",     IN_HEADER, fix_stop_lfos,           N_("Turn LFOs Off") },
  [OND_PROBLEM_FILTER_IGNORED]    = { "filter-ignored",    IN_HEADER, fix_remove_stage,        N_("Remove Stage") },
  [OND_PROBLEM_NAME_NOT_ASCII]    = { "name-not-ascii",    IN_HEADER, fix_make_name_ascii,     N_("Spell in ASCII") },
  [OND_PROBLEM_TOO_MANY_CHANNELS] = { "too-many-channels", IN_NOTES },
  [OND_PROBLEM_ADSR_UNREAD]       = { "adsr-unread",       IN_NOTES },
  [OND_PROBLEM_UNKNOWN_WAVE]      = { "unknown-wave",      IN_NOTES },
  [OND_PROBLEM_CARD_CLIPPING]        = { "clipping",             IN_NOTES, NULL, N_("Lower Volumes") },
  [OND_PROBLEM_ATTACK_WITHOUT_DECAY] = { "attack-without-decay", IN_NOTES, NULL, N_("Set Decay") },
  [OND_PROBLEM_ENDLESS_RELEASE]      = { "endless-release",      IN_NOTES, NULL, N_("Remove Release") },
  [OND_PROBLEM_FIRST_CELL_SKIPPED]   = { "first-cell-skipped",   IN_NOTES, NULL, N_("Add Rests") },
  [OND_PROBLEM_QUEUE_OVERFLOW]       = { "queue-overflow",       IN_NOTES },
  [OND_PROBLEM_PARTLY_CHECKED]    = { "partly-checked",    IN_NOTES },
  [OND_PROBLEM_WRONG_REVISION]    = { "wrong-revision",    IN_NOTES, NULL, N_("Convert") },
  [OND_PROBLEM_STOPS_BUILD]       = { "stops-build",       IN_NOTES },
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

/* @song is %NULL for an AAF song, whose channels are numbered from 1. */
static void
add_channel (GPtrArray *steps, const OndSong *song, guint id)
{
  const OndChannel *channel = song ? ond_song_get_channel (song, id) : NULL;

  if (channel && channel->name)
    g_ptr_array_add (steps, g_strdup_printf (_ ("Channel %u “%s”"), id, channel->name));
  else
    g_ptr_array_add (steps, g_strdup_printf (_ ("Channel %u"), song ? id : id + 1));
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

  if (self->kind == OND_PROBLEM_WRONG_REVISION)
    return ond_song_convert_revision (top, (OndRevision) self->amount, NULL);

  song = ond_song_copy (ond_song_path_resolve (&self->place.path, top));
  kinds[self->kind].fix (song, self);

  return ond_song_path_replace (&self->place.path, top, song);
}
