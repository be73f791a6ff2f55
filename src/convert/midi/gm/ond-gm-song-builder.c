#include "convert/midi/gm/ond-gm-song-builder.h"

#include "codecs/eau/ond-eau-parts.h"
#include "convert/midi/common/ond-midi-pan.h"
#include "convert/midi/gm/ond-gm-events.h"
#include "convert/midi/gm/ond-gm-instruments.h"
#include "convert/midi/gm/ond-gm-kit.h"
#include "convert/midi/gm/ond-gm-layers.h"
#include "convert/midi/gm/ond-gm-levels.h"
#include "convert/midi/gm/ond-gm-wheel.h"
#include "convert/revision/ond-revision-convert.h"
#include "model/ond-voice-count.h"

enum {
  MAX_DETAILED_MOVES = OND_MAX_EVENTS / 4, /* Vibrato is made coarser, or dropped, past this. */
  SIDE_PAN = 16, /* A copy this far from the center is named by its side. */
};

typedef struct {
  OndSong *song;
  const OndMidiImportOptions *options;
  GArray *allocations;
  GPtrArray *groups; /* The first is that of the first owner, and so on. Copies follow. */
  guint16 taken_ids;
  OndMidiLosses *losses;
  OndReport *report;
  guint64 n_notes;
} Builder;

static GArray *
allocate_parts (const GPtrArray *parts, const OndMidiImportOptions *options, OndMidiLosses *losses)
{
  GArray *allocations = g_array_new (FALSE, FALSE, sizeof (OndGmAllocation));

  for (guint i = 0; i < parts->len; i++) {
    const OndMidiChoice choice = options->choices ? options->choices[i] : (OndMidiChoice){ 0 };
    OndGmAllocation allocation = { parts->pdata[i], choice.instrument };
    const OndMidiPart *part = allocation.part;
    const OndTime start = g_array_index (part->notes, OndMidiNote, 0).time;

    if (choice.is_left_out) {
      ond_midi_losses_add (losses, OND_LOSS_LEFT_OUT, part->n_notes);
      continue;
    }

    if (!allocation.instrument) {
      allocation.instrument = ond_gm_find_instrument (options, part);

      if (!ond_gm_is_exact_instrument (allocation.instrument, part))
        ond_midi_losses_add_at (losses, part->kit > 0 ? OND_LOSS_KIT : OND_LOSS_PROGRAM, start);
    }

    g_array_append_val (allocations, allocation);
  }

  ond_gm_allocate_channels ((gpointer) allocations->data, allocations->len, losses);

  return allocations;
}

/* Each segment of a long note becomes a note, so that it can have a swell of its own. */
static gboolean
add_notes (Builder *self, OndGmGroup *group, const GArray *notes, GError **error)
{
  const OndRevision revision = self->song->revision;
  g_autoptr (GArray) segments = ond_event_array_new ();
  const guint64 n_before = self->n_notes;

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    self->n_notes += ond_gm_count_note_segments (group->channel, revision, note->end - note->time);
  }

  if (!ond_gm_check_event_count (self->n_notes, error))
    return FALSE;

  if (self->n_notes - n_before == notes->len && !ond_channel_get_drums (group->channel)) {
    g_array_append_vals (group->notes, notes->data, notes->len);
    return TRUE;
  }

  for (guint i = 0; i < notes->len; i++) {
    OndMidiNote note = g_array_index (notes, OndMidiNote, i);

    ond_gm_append_note (g_array_set_size (segments, 0), group->channel, revision,
                        (OndEvent){ .time = note.time }, note.end - note.time, self->losses);

    for (guint j = 0; j < segments->len; j++) {
      note.time = g_array_index (segments, OndEvent, j).time;
      note.end = ond_event_get_end (&g_array_index (segments, OndEvent, j));
      g_array_append_val (group->notes, note);
      note.glide_ms = 0;
    }
  }

  return TRUE;
}

static gboolean
is_silent (const OndGmGroup *group, const OndMidiNote *note)
{
  const GArray *gains = note->curves->gains;
  const guint index = ond_midi_curve_find (gains, note->first_gain, note->time);
  const OndMidiCurvePoint *point = &g_array_index (gains, OndMidiCurvePoint, index);

  return point->value == 0 && (index + 1 == gains->len || point[1].time >= note->end ||
                               ond_channel_get_drums (group->channel));
}

/* No velocity is silent. A part that is silent throughout keeps its notes, and gets a trim of 0. */
static void
remove_silent_notes (OndGmGroup *group, OndMidiLosses *losses)
{
  guint first_heard = 0;
  guint n_kept = 0;

  while (first_heard < group->notes->len &&
         is_silent (group, ond_gm_group_get_note (group, first_heard)))
    first_heard++;

  if (first_heard == group->notes->len) {
    ond_midi_losses_add (losses, OND_KEPT_MUTED_PART, 1);
    return;
  }

  for (guint i = 0; i < group->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);

    if (is_silent (group, note))
      ond_midi_losses_add_at (losses, OND_LOSS_MUTED, note->time);
    else
      *ond_gm_group_get_note (group, n_kept++) = *note;
  }

  g_array_set_size (group->notes, n_kept);
}

static gboolean
add_group (Builder *self, const OndGmAllocation *owner, GError **error)
{
  OndGmGroup *group = ond_gm_group_list_add (self->groups, owner, owner->instrument);
  g_autoptr (OndChannel) converted = NULL;

  for (guint i = 0; i < self->allocations->len; i++) {
    const OndGmAllocation *sharer = &g_array_index (self->allocations, OndGmAllocation, i);

    if (sharer->id == owner->id && !add_notes (self, group, sharer->part->notes, error))
      return FALSE;
  }

  if (group->notes->len > owner->part->notes->len)
    ond_midi_sort_notes (group->notes);

  remove_silent_notes (group, self->losses);

  if (ond_channel_get_drums (group->channel)) {
    guint n_notes[OND_N_KEYS] = { 0 };

    for (guint i = 0; i < group->notes->len; i++)
      n_notes[ond_gm_group_get_note (group, i)->key]++;

    ond_gm_fit_kit (group->channel, n_notes, owner->part->drum_map, self->losses);
  }

  converted = ond_channel_convert_revision (group->channel, self->song->revision, self->report);
  ond_channel_unref (group->channel);
  group->channel = ond_channel_copy (converted);
  group->channel->id = owner->id;
  self->taken_ids |= 1 << owner->id;

  return TRUE;
}

/* Copies are never kits, so they stay off channel 10. */
static guint
count_spare_channels (const Builder *self, guint n_owners)
{
  const guint limit = OND_N_TRACKS - self->options->n_reserved_channels;
  const guint n_melodic = OND_N_TRACKS - !(self->taken_ids & 1 << OND_SMF_DRUM_CHANNEL);
  const guint n_usable =
    self->options->fidelity == OND_MIDI_SMALLEST ? n_owners : MIN (limit, n_melodic);

  return MAX (n_usable, self->groups->len) - self->groups->len;
}

/* A copy takes the first free number after that of its part. */
static void
give_id (Builder *self, OndGmGroup *copy)
{
  guint8 id = copy->owner->id;

  while (self->taken_ids & 1 << id || id == OND_SMF_DRUM_CHANNEL)
    id = (id + 1) % OND_N_TRACKS;

  copy->channel->id = id;
  self->taken_ids |= 1 << id;
}

/* These words are stored in the song, so like the bank's names they are not translated. */
static const char *
describe_copy (const OndGmGroup *group, const OndGmGroup *first)
{
  const float *gains = group->shape.gains;

  if (group->shape.length > 0)
    return gains[OND_GM_SHAPE_STEPS] < gains[0] ? "fade" : "swell";

  if (group->pan == first->pan)
    return "copy";

  if (ABS (group->pan - OND_SMF_CENTER) < SIDE_PAN)
    return "center";

  return group->pan < OND_SMF_CENTER ? "left" : "right";
}

/* The parts of one track share its name, so the instrument's name is added to tell them apart. */
static char *
dup_name (const Builder *self, const OndGmGroup *group)
{
  const OndGmAllocation *owner = group->owner;
  const char *own = owner->part->name;
  const char *instrument = owner->instrument->name;
  g_autofree char *name =
    own && instrument && owner->id != owner->part->midi_channel && !owner->part->is_only_part
      ? g_strdup_printf ("%s (%s)", own, instrument)
      : g_strdup (own ? own : instrument);
  OndGmGroup *const *first = (OndGmGroup **) self->groups->pdata;

  while ((*first)->owner != owner)
    first++;

  if (!name || *first == group)
    return g_steal_pointer (&name);

  return g_strdup_printf ("%s, %s", name, describe_copy (group, *first));
}

static void
add_channel (Builder *self, OndGmGroup *group, OndMidiLevels *levels)
{
  OndChannel *channel = group->channel;
  g_autoptr (GArray) events = ond_event_array_new ();
  OndVoiceCount voices;

  if (ond_channel_get_drums (channel))
    ond_gm_fit_drums (group, self->options->fidelity == OND_MIDI_FAITHFUL, self->losses);
  else
    ond_gm_fit_levels (group, self->losses);

  g_free (channel->name);
  channel->name = dup_name (self, group);

  if (group->owner->part->has_pan || group->pan != OND_SMF_CENTER)
    channel->pan = ond_midi_pan_to_header (group->pan);

  voices = ond_voice_count_for_channel (channel);

  for (guint i = 0; i < group->notes->len; i++) {
    const OndMidiNote *note = ond_gm_group_get_note (group, i);
    const OndEvent event = { .time = note->time,
                             .duration = (gint32) (note->end - note->time),
                             .key = note->key,
                             .velocity = note->velocity };

    if (!ond_voice_count_play (&voices, &event))
      ond_midi_losses_add_at (self->losses, OND_LOSS_NO_FREE_VOICE, note->time);

    g_array_append_val (events, event);
  }

  ond_song_set_events (self->song, channel->id, OND_LANE_NOTES, events);
  levels->gains[channel->id] =
    group->gain * ond_midi_pan_get_gain (group->pan) * channel->trim / G_MAXUINT8;
  levels->parts[channel->id] = group->owner->part;
}

/* EAU 1 holds the loop point as a 16-bit offset into the events. */
static gboolean
has_room_for_loop (const OndSong *song)
{
  g_autoptr (GByteArray) events = g_byte_array_new ();
  gsize offset = 0;

  if (song->revision == OND_REVISION_1 && song->loop > 0)
    ond_eau_write_events (&(OndEauWriting){ .measuring = TRUE }, events, song, &offset);

  return offset <= G_MAXUINT16;
}

/* Returns %FALSE, and counts no losses, if the song has no room for @detail. */
static gboolean
try_wheels (Builder *self, OndGmWheelDetail detail)
{
  guint n_left = (guint) MIN (MAX_DETAILED_MOVES, OND_MAX_EVENTS - self->n_notes);
  OndMidiLosses losses = *self->losses;

  for (guint i = 0; i < self->groups->len; i++) {
    OndGmGroup *group = self->groups->pdata[i];
    g_autoptr (GArray) moves = ond_gm_dup_wheel_events (group, self->song, detail, n_left, &losses);

    if (!moves)
      return FALSE;

    n_left -= MIN (moves->len, n_left);
    ond_song_set_events (self->song, group->channel->id, OND_LANE_WHEEL, moves);
  }

  if (losses.counts[OND_KEPT_VIBRATO] + losses.counts[OND_KEPT_PORTAMENTO] > 0 &&
      !has_room_for_loop (self->song))
    return FALSE;

  *self->losses = losses;

  return TRUE;
}

gboolean
ond_gm_build_song (OndSong *song,
                   const GPtrArray *parts,
                   const OndMidiImportOptions *options,
                   OndMidiLevels *levels,
                   OndMidiLosses *losses,
                   OndReport *report,
                   GError **error)
{
  const gboolean is_faithful = options->fidelity == OND_MIDI_FAITHFUL;
  g_autoptr (GArray) allocations = allocate_parts (parts, options, losses);
  g_autoptr (GPtrArray) groups = ond_gm_group_list_new ();
  Builder self = { song, options, allocations, groups, .losses = losses, .report = report };
  OndGmWheelDetail detail = is_faithful ? OND_GM_WHEEL_FINE : OND_GM_WHEEL_BENDS_ONLY;
  guint n_owners;

  for (guint i = 0; i < allocations->len; i++) {
    const OndGmAllocation *allocation = &g_array_index (allocations, OndGmAllocation, i);

    if (allocation->is_owner && !add_group (&self, allocation, error))
      return FALSE;
  }

  /* A wrong pitch is worse than a wrong pan or level, so it has first call on the channels. */
  n_owners = groups->len;
  ond_gm_split_by_pitch (groups, count_spare_channels (&self, n_owners), losses);
  ond_gm_split_by_mix (groups, count_spare_channels (&self, n_owners), is_faithful, losses);

  for (guint i = n_owners; i < groups->len; i++)
    give_id (&self, groups->pdata[i]);

  for (guint i = 0; i < groups->len; i++)
    add_channel (&self, groups->pdata[i], levels);

  while (!try_wheels (&self, detail))
    detail++;

  for (guint i = 0; i < groups->len; i++)
    ond_song_set_channel (song, ((OndGmGroup *) groups->pdata[i])->channel);

  levels->max_scale = options->is_addition ? 1 : G_MAXDOUBLE;

  return ond_gm_check_event_count (self.n_notes + ond_song_count_events (song, OND_LANE_WHEEL),
                                   error);
}
