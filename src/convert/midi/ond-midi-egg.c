

#include "convert/midi/ond-midi-egg.h"

#include "codecs/eau/ond-eau-parts.h"
#include "codecs/smf/ond-smf-merge.h"
#include "convert/midi/common/ond-midi-note-pairing.h"
#include "convert/midi/export/ond-midi-channel-setup.h"

#include <string.h>

static gboolean
read_parts (OndEauReading *reading, const OndMidiSurvey *survey, OndSong *song, GError **error)
{
  for (guint i = 0; i < survey->egg_headers->len; i++) {
    OndByteReader in = g_array_index (survey->egg_headers, OndByteReader, i);

    if (!ond_eau_read_channels (reading, &in, song, error))
      return FALSE;
  }

  /* A file should have one block of names. Reading each of thousands would take very long. */
  for (guint i = 0; i < MIN (survey->egg_names->len, OND_N_CHANNELS); i++) {
    OndByteReader in = g_array_index (survey->egg_names, OndByteReader, i);

    if (!ond_eau_read_names (reading, &in, song, error))
      return FALSE;
  }

  return TRUE;
}

static gboolean
read_as (OndMidiReading *self, OndRevision revision, const OndMidiSurvey *survey, GError **error)
{
  g_autoptr (OndSong) song = ond_song_new (revision);
  OndEauReading reading = { .revision = revision, .report = ond_report_new () };

  self->report = reading.report;

  if (read_parts (&reading, survey, song, error))
    self->song = g_steal_pointer (&song);

  return self->song != NULL;
}

static guint
count_module_faults (const OndModule *module)
{
  return module->type->kind == OND_KIND_UNKNOWN ||
         (module->extra && module->type->kind != OND_KIND_NOOP);
}

/* Signs that bytes were taken for the wrong revision, as the formats let much pass. */
static guint
count_faults (const OndMidiReading *self)
{
  const OndSong *song = self->song;
  guint count = ond_report_get_length (self->report) +
                (ond_bytes_get_size0 (song->unknown_bytes[OND_UNKNOWN_NAMES]) > 0);

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *channel = song->channels->pdata[i];

    count += (channel->extra != NULL) + count_module_faults (channel->mode);

    for (guint j = 0; j < channel->post->len; j++)
      count += count_module_faults (channel->post->pdata[j]);
  }

  return count;
}

static OndRevision
judge (const OndMidiEgg *self, const OndMidiSurvey *survey)
{
  const OndMidiReading *first = &self->readings[OND_REVISION_1];
  const OndMidiReading *second = &self->readings[OND_REVISION_2];
  const OndRevision noted = ond_midi_memo_get_revision (survey->memo);

  if (!first->song || !second->song)
    return first->song ? OND_REVISION_1 : OND_REVISION_2;

  if (noted)
    return noted;

  if (count_faults (first) == count_faults (second))
    return 0;

  return count_faults (first) < count_faults (second) ? OND_REVISION_1 : OND_REVISION_2;
}

/* Whether a header, whose layout both revisions share, is followed by more than stray bytes. */
static gboolean
holds_several_headers (OndByteReader in)
{
  OndByteReader part;

  for (guint i = 0; i < 2; i++) {
    if (!ond_byte_reader_take (&in, 4, "", &part, NULL) ||
        !ond_byte_reader_take_sized (&in, 2, "", &part, NULL) ||
        !ond_byte_reader_take_sized (&in, 2, "", &part, NULL))
      return FALSE;
  }

  return TRUE;
}

/* EAU 1 has a meta for each header, and EAU 2 one for them all. Where that settles it, a damaged
 * file must be refused rather than misread as the other revision. */
static gboolean
read_headers (OndMidiEgg *self, const OndMidiSurvey *survey, GError **error)
{
  const gboolean is_noted_1 = ond_midi_memo_get_revision (survey->memo) == OND_REVISION_1;
  g_autoptr (GError) first_error = NULL;
  OndRevision only = 0;

  if (survey->egg_headers->len > 1)
    only = OND_REVISION_1;
  else if (!is_noted_1 &&
           holds_several_headers (g_array_index (survey->egg_headers, OndByteReader, 0)))
    only = OND_REVISION_2;

  if (only)
    return read_as (&self->readings[only], only, survey, error);

  read_as (&self->readings[OND_REVISION_1], OND_REVISION_1, survey, &first_error);

  if (read_as (&self->readings[OND_REVISION_2], OND_REVISION_2, survey, NULL) || !first_error)
    return TRUE;

  g_propagate_error (error, g_steal_pointer (&first_error));

  return FALSE;
}

static const OndMidiName *
find_name (const OndMidiSurvey *survey, guint id)
{
  const OndMidiName *name = NULL;

  for (guint track = 0; !name && track < survey->smf->tracks->len; track++)
    name = ond_midi_survey_get_name (survey, track, id);

  return name;
}

/* Egg's names come first. Returns how many of the standard names are in the song afterwards. */
static guint
take_standard_names (OndSong *song, const OndMidiSurvey *survey)
{
  guint n_kept = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[i]);
    g_autofree char *name = ond_midi_name_dup_text (find_name (survey, channel->id));
    g_autofree char *own = NULL;

    if (!name)
      continue;

    if (!channel->name)
      ond_name_set (&channel->name, name);

    own = g_strstrip (g_strdup (channel->name));
    n_kept += g_str_has_prefix (name, own);
    ond_song_set_channel (song, channel);
  }

  return n_kept;
}

static void
copy_events (OndSong *song, const OndSong *events)
{
  song->tempo_ms = events->tempo_ms;
  song->loop = events->loop;
  song->end = events->end;
  ond_song_set_grid (song, events->grid);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    for (OndLane lane = 0; lane < OND_N_LANES; lane++)
      ond_song_set_event_list (song, id, lane, events->events[id][lane]);
  }
}

typedef struct {
  guint index; /* Of the note in its channel. */
  OndNoteMemo memo;
} Remark;

typedef struct {
  GArray *strokes;
  GArray *remarks;
  GArray *events[OND_N_LANES];
  guint n_notes;
  guint n_before_loop[OND_N_LANES];
} Channel;

typedef struct {
  const OndMidiSurvey *survey;
  OndMidiTally *tally;
  Channel channels[OND_N_TRACKS];
  OndTime loop;
  guint n_loops;
  OndSmfMessage previous;
} Reader;

static OndTime
round_to_ms (OndTime time)
{
  return ond_time_to_ms (time) * OND_MILLISECOND;
}

static void
take_note (Reader *self, OndTime time, const OndSmfMessage *message)
{
  Channel *channel = &self->channels[message->channel];
  const OndStroke stroke = {
    .time = time,
    .kind = message->kind == OND_SMF_NOTE_ON ? OND_STROKE_NOTE : OND_STROKE_RELEASE,
    .key = message->first,
    .value = message->second,
    .pitch = message->first,
  };
  Remark remark = { channel->n_notes };

  g_array_append_val (channel->strokes, stroke);

  if (message->kind == OND_SMF_NOTE_OFF) {
    ond_midi_tally_drop (self->tally, message);
    return;
  }

  channel->n_notes++;

  if (self->previous.tick == message->tick &&
      ond_midi_memo_read_note (&self->previous, &remark.memo))
    g_array_append_val (channel->remarks, remark);
}

static void
set_loop (Reader *self, OndTime time)
{
  ond_midi_tally_add (self->tally, OND_TALLY_LOOP, self->n_loops++ > 0);
  self->loop = time;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    Channel *channel = &self->channels[id];

    channel->n_before_loop[OND_LANE_NOTES] = channel->n_notes;
    channel->n_before_loop[OND_LANE_WHEEL] = channel->events[OND_LANE_WHEEL]->len;
  }
}

static gboolean
is_loop_point (const OndSmfMessage *message)
{
  return ond_smf_message_is_meta (message, OND_META_CUE) &&
         message->size == strlen (OND_MIDI_LOOP_CUE) &&
         memcmp (message->data, OND_MIDI_LOOP_CUE, message->size) == 0;
}

/* Whether saving the song writes @message again, or what takes its place. */
static gboolean
is_written_back (const Reader *self, const OndSmfMessage *message)
{
  return ond_midi_survey_covers (message) ||
         ond_smf_message_is_meta (message, OND_META_EGG_NAMES) ||
         ond_midi_memo_get_kind (message) != OND_MEMO_NONE ||
         (ond_byte_reader_get_left (&self->survey->memo) > 0 && ond_midi_is_setup (message));
}

static void
take_message (Reader *self, const OndSmfMessage *message)
{
  const OndTime time = round_to_ms (ond_midi_survey_get_time (self->survey, message));

  if (message->kind == OND_SMF_NOTE_ON || message->kind == OND_SMF_NOTE_OFF) {
    take_note (self, time, message);
  } else if (message->kind == OND_SMF_WHEEL) {
    const int position = ond_smf_join (message->second, message->first);
    const OndEvent move = { .time = time, .bend = (gint16) (position + OND_BEND_MIN) };

    g_array_append_val (self->channels[message->channel].events[OND_LANE_WHEEL], move);
  } else if (is_loop_point (message)) {
    set_loop (self, time);
  } else if (!is_written_back (self, message)) {
    ond_midi_tally_drop (self->tally, message);
  }

  self->previous = *message;
}

static void
make_notes (Reader *self, Channel *channel, OndTime end)
{
  const OndTime longest = G_MAXINT32 / OND_MILLISECOND * OND_MILLISECOND;
  g_autoptr (GArray) notes = ond_midi_keys_play (channel->strokes, end, self->tally);
  GArray *events = g_array_set_size (channel->events[OND_LANE_NOTES], notes->len);

  for (guint i = 0; i < notes->len; i++) {
    const OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);

    ond_midi_tally_add (self->tally, OND_TALLY_SHORTENED, note->end - note->time > longest);
    g_array_index (events, OndEvent, i) = (OndEvent){
      .time = note->time,
      .duration = (gint32) MIN (note->end - note->time, longest),
      .key = note->key,
      .velocity = note->velocity,
    };
  }

  for (guint i = 0; i < channel->remarks->len; i++) {
    const Remark *remark = &g_array_index (channel->remarks, Remark, i);

    ond_midi_memo_apply_to_note (&remark->memo, &g_array_index (events, OndEvent, remark->index));
  }
}

static void
finish_channel (Reader *self, OndSong *song, guint id)
{
  Channel *channel = &self->channels[id];

  make_notes (self, channel, song->end);

  for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
    g_autoptr (GArray) events = channel->events[lane];

    for (guint i = 0; i < channel->n_before_loop[lane]; i++) {
      OndEvent *event = &g_array_index (events, OndEvent, i);

      if (event->time == self->loop)
        event->flags |= OND_EVENT_BEFORE_LOOP;
    }

    ond_song_set_events (song, id, lane, events);
  }

  g_array_unref (channel->strokes);
  g_array_unref (channel->remarks);
}

/* Gives @song the file's events, grid, loop point and end. As in Egg, times are whole milliseconds,
 * and controllers do nothing. */
static void
read_events (OndSong *song, const OndMidiSurvey *survey, OndMidiTally *tally)
{
  g_autoptr (OndSmfMerge) merge = ond_smf_merge_new (survey->smf, OND_SMF_TRACK_ORDER);
  Reader self = { .survey = survey, .tally = tally };
  const OndSmfMessage *message;

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    self.channels[id] = (Channel){
      .strokes = g_array_new (FALSE, FALSE, sizeof (OndStroke)),
      .remarks = g_array_new (FALSE, FALSE, sizeof (Remark)),
      .events = { ond_event_array_new (), ond_event_array_new () },
    };
  }

  while ((message = ond_smf_merge_next (merge)))
    take_message (&self, message);

  song->loop = self.loop;
  song->end = round_to_ms (survey->end);
  /* Egg cuts the fraction off. */
  song->tempo_ms = (guint16) ond_midi_clock_get_main_tempo (survey->clock, survey->end);
  ond_song_set_grid (song, ond_midi_clock_get_grid (survey->clock));
  ond_midi_memo_apply_to_song (survey->memo, song);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    finish_channel (&self, song, id);
}

gboolean
ond_midi_egg_read (OndMidiEgg *egg,
                   const OndMidiSurvey *survey,
                   OndMidiTally *tally,
                   GError **error)
{
  g_autoptr (OndSong) events = ond_song_new (OND_REVISION_1);
  guint n_kept = 0;

  if (!read_headers (egg, survey, error))
    return FALSE;

  egg->revision = judge (egg, survey);
  read_events (events, survey, tally);

  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    OndSong *song = egg->readings[revision].song;
    const guint n_taken = song ? take_standard_names (song, survey) : 0;

    n_kept = MAX (n_kept, n_taken);

    if (song)
      copy_events (song, events);
  }

  ond_midi_tally_add (tally, OND_TALLY_NAME, survey->n_names - n_kept);
  ond_midi_tally_add (tally, OND_TALLY_META,
                      MAX (survey->egg_names->len, OND_N_CHANNELS) - OND_N_CHANNELS);

  return TRUE;
}

void
ond_midi_egg_clear (OndMidiEgg *egg)
{
  for (OndRevision revision = OND_REVISION_1; revision <= OND_REVISION_2; revision++) {
    g_clear_pointer (&egg->readings[revision].song, ond_song_unref);
    g_clear_pointer (&egg->readings[revision].report, ond_report_free);
  }
}
