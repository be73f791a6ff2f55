#include "convert/midi/gm/ond-gm-interpreter.h"

#include "codecs/smf/ond-smf-merge.h"
#include "convert/bank/ond-bank.h"
#include "convert/midi/gm/ond-gm-sysex.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  N_SOURCES = OND_MIDI_MAX_PORTS * OND_SMF_N_CHANNELS,
  MAX_EXACT_PARTS = OND_N_TRACKS, /* Of one source. Further programs count by their family. */
};

/* A part while its notes come in. */
typedef struct {
  OndMidiRole role;
  guint32 fqpid;
  const OndMidiName *name;
  guint n_notes;
  guint64 pan_sum;
  gint first_pan;
  gboolean has_pan;
  gboolean pan_moves;
} Draft;

typedef struct {
  const OndMidiSurvey *survey;
  OndMidiTally *tally;
  OndMidiSource sources[N_SOURCES];
  GArray *drafts[N_SOURCES];
  guint8 n_players[N_SOURCES]; /* Tracks with notes on the source, up to 2. */
  guint n_bends[N_SOURCES];    /* Wheel moves that leave the center. */
  GHashTable *used_names;
  OndTime loop;
  guint n_loops;
  guint n_points; /* That system-exclusive messages may have added to the curves. */
} Performance;

static Performance *
performance_new (const OndMidiSurvey *survey, OndMidiTally *tally)
{
  Performance *self = g_new0 (Performance, 1);

  self->survey = survey;
  self->tally = tally;
  self->used_names = g_hash_table_new (NULL, NULL);

  for (guint i = 0; i < N_SOURCES; i++) {
    ond_midi_source_init (&self->sources[i], i % OND_SMF_N_CHANNELS);
    self->drafts[i] = g_array_new (FALSE, FALSE, sizeof (Draft));
  }

  return self;
}

static void
performance_free (Performance *self)
{
  for (guint i = 0; i < N_SOURCES; i++) {
    ond_midi_source_clear (&self->sources[i]);
    g_array_unref (self->drafts[i]);
  }

  g_hash_table_unref (self->used_names);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Performance, performance_free)

static guint
get_first_source (const Performance *self, guint track)
{
  return self->survey->tracks[track].port * OND_SMF_N_CHANNELS;
}

/* Returns the length of @drafts if there is no such part. A part that may be a kit and one that
 * may not are the same: a reset between two notes does not change the instrument. */
static guint
search_drafts (const GArray *drafts, const Draft *wanted)
{
  for (guint i = 0; i < drafts->len; i++) {
    const Draft *draft = &g_array_index (drafts, Draft, i);

    if (draft->fqpid == wanted->fqpid &&
        (draft->role == OND_MIDI_ROLE_DRUMS) == (wanted->role == OND_MIDI_ROLE_DRUMS))
      return i;
  }

  return drafts->len;
}

static guint
find_draft (Performance *self, const OndMidiSource *source, GArray *drafts)
{
  Draft wanted = { ond_midi_source_get_role (source), ond_midi_source_get_fqpid (source) };
  const gboolean is_drums = wanted.role == OND_MIDI_ROLE_DRUMS;
  guint index = search_drafts (drafts, &wanted);

  if (index == drafts->len && index >= MAX_EXACT_PARTS) {
    const guint32 family = source->settings.program / OND_BANK_FAMILY_SIZE * OND_BANK_FAMILY_SIZE;

    ond_midi_tally_add (self->tally, OND_TALLY_REVOICED, !is_drums && wanted.fqpid != family);
    wanted.fqpid = is_drums ? OND_BANK_KIT : family;
    index = search_drafts (drafts, &wanted);
  }

  if (index == drafts->len)
    g_array_append_val (drafts, wanted);

  return index;
}

static void
strike (Performance *self, guint source_index, OndTime time, const OndSmfMessage *message)
{
  OndMidiSource *source = &self->sources[source_index];
  const guint index = find_draft (self, source, self->drafts[source_index]);
  Draft *draft = &g_array_index (self->drafts[source_index], Draft, index);
  const gboolean has_pan = source->settings.pan != OND_MIDI_NO_PAN;
  const gint pan = has_pan ? source->settings.pan : OND_PAN_CENTER;

  if (draft->n_notes++ == 0) {
    draft->first_pan = pan;
    ond_midi_tally_add (self->tally, OND_TALLY_KIT,
                        draft->fqpid == OND_BANK_KIT && source->settings.program != 0);
  }

  if (!draft->name)
    draft->name = ond_midi_survey_get_name (self->survey, message->track, message->channel);

  draft->has_pan |= has_pan;
  draft->pan_moves |= pan != draft->first_pan;
  draft->pan_sum += (guint) pan;
  ond_midi_source_strike (source, time, message, (guint16) index, self->tally);
}

static void
play_channel_message (Performance *self, OndTime time, const OndSmfMessage *message)
{
  const guint index = get_first_source (self, message->track) + message->channel;

  if (message->kind == OND_SMF_NOTE_ON)
    strike (self, index, time, message);
  else if (!ond_midi_source_send (&self->sources[index], time, message) ||
           message->kind == OND_SMF_NOTE_OFF)
    ond_midi_tally_drop (self->tally, message);
  else if (message->kind != OND_SMF_WHEEL)
    ond_midi_tally_add (self->tally, OND_TALLY_FOLDED, 1);
  else
    self->n_bends[index] += self->sources[index].settings.bend != 0;
}

/* A note outlasts its track, unless the next track of a sequence follows, or its off was cut away.
 */
static void
end_track (Performance *self, OndTime time, guint track)
{
  const OndSmf *smf = self->survey->smf;
  const gboolean stops = smf->format == OND_SMF_FORMAT_SEQUENTIAL ||
                         g_array_index (smf->tracks, OndSmfTrack, track).is_cut;

  for (guint channel = 0; channel < OND_SMF_N_CHANNELS; channel++) {
    const guint index = get_first_source (self, track) + channel;

    if (!(self->survey->tracks[track].channels & 1 << channel))
      continue;

    self->n_players[index] = MIN (self->n_players[index] + 1, 2);

    if (stops)
      ond_midi_source_stop (&self->sources[index], time);
  }
}

static gboolean
has_text (const OndSmfMessage *message, const char *text)
{
  return message->size == strlen (text) &&
         g_ascii_strncasecmp ((const char *) message->data, text, message->size) == 0;
}

/* Other game engines mark the place with "loopStart". */
static gboolean
is_loop_point (const OndSmfMessage *message)
{
  return (ond_smf_message_is_meta (message, OND_META_CUE) ||
          ond_smf_message_is_meta (message, OND_META_MARKER)) &&
         (has_text (message, OND_MIDI_LOOP_CUE) || has_text (message, "loopStart"));
}

static void
play_sysex (Performance *self, OndTime time, const OndSmfMessage *message)
{
  const OndTallyKind kind =
    ond_midi_sysex_send (&self->sources[get_first_source (self, message->track)], time, message);

  ond_midi_tally_add (self->tally, kind, 1);

  if (kind == OND_TALLY_FOLDED)
    self->n_points += OND_SMF_N_CHANNELS;
}

static void
play_message (Performance *self, const OndSmfMessage *message)
{
  const OndTime time = ond_midi_survey_get_time (self->survey, message);

  if (ond_smf_message_has_channel (message)) {
    play_channel_message (self, time, message);
  } else if (message->kind == OND_SMF_SYSEX) {
    play_sysex (self, time, message);
  } else if (ond_smf_message_is_meta (message, OND_META_END_OF_TRACK)) {
    end_track (self, time, message->track);
  } else if (is_loop_point (message)) {
    self->n_loops++;

    if (time < self->survey->end)
      self->loop = time;
    else if (self->n_loops == 1)
      ond_midi_tally_add (self->tally, OND_TALLY_LOOP, 1);
  } else if (!ond_midi_survey_covers (message)) {
    ond_midi_tally_drop (self->tally, message);
  }
}

/* The area under a curve, up to each of its points. */
static double *
integrate (const GArray *curve)
{
  const OndMidiPoint *points = (gpointer) curve->data;
  double *areas = g_new0 (double, curve->len);

  for (guint i = 1; i < curve->len; i++)
    areas[i] = areas[i - 1] + (double) (points[i].time - points[i - 1].time) * points[i - 1].value;

  return areas;
}

/* A note keeps the gain that it starts with, unless it swells: it would be all but lost if it
 * were held at the start of a crescendo, so it then gets its average. */
static float
find_gain (const GArray *curve, const double *areas, const OndMidiNote *note)
{
  const OndMidiPoint *points = (gpointer) curve->data;
  const guint first = ond_midi_curve_find (curve, note->time);
  const guint last = ond_midi_curve_find (curve, note->end - 1);
  double area;

  if (last <= first)
    return points[first].value;

  area = areas[last] + (double) (note->end - points[last].time) * points[last].value -
         areas[first] - (double) (note->time - points[first].time) * points[first].value;

  return CLAMP ((float) (area / (double) (note->end - note->time)), points[first].value, 1);
}

static void
add_part (Performance *self, guint index, const Draft *draft, GPtrArray *parts)
{
  OndMidiPart *part = ond_midi_part_list_add (parts, index);

  part->name = ond_midi_name_dup_text (draft->name);
  part->n_notes = draft->n_notes;
  part->role = draft->role;
  part->fqpid = draft->fqpid;
  part->is_sole = self->drafts[index]->len == 1;
  part->notes = g_array_sized_new (FALSE, FALSE, sizeof (OndMidiNote), draft->n_notes);
  part->pitches = g_array_ref (self->sources[index].pitches);

  if (draft->has_pan)
    part->pan = (gint) ((draft->pan_sum + draft->n_notes / 2) / draft->n_notes);

  if (draft->name)
    g_hash_table_add (self->used_names, (gpointer) draft->name);

  ond_midi_tally_add (self->tally, OND_TALLY_PAN, draft->pan_moves);
}

static void
finish_source (Performance *self, guint index, GPtrArray *parts)
{
  OndMidiSource *source = &self->sources[index];
  g_autoptr (GArray) notes = ond_midi_keys_play (source->strokes, self->survey->end, self->tally);
  g_autofree double *areas = integrate (source->gains);
  const guint first_part = parts->len;

  for (guint i = 0; i < self->drafts[index]->len; i++)
    add_part (self, index, &g_array_index (self->drafts[index], Draft, i), parts);

  for (guint i = 0; i < notes->len; i++) {
    OndMidiNote note = g_array_index (notes, OndMidiNote, i);
    OndMidiPart *part;

    note.part += first_part;
    note.gain = find_gain (source->gains, areas, &note);
    part = parts->pdata[note.part];
    part->gain = MAX (part->gain, note.gain);
    g_array_append_val (part->notes, note);
  }

  if (notes->len == 0)
    ond_midi_tally_add (self->tally, OND_TALLY_NO_NOTES, self->n_bends[index]);

  if (self->n_players[index] > 1)
    self->tally->counts[OND_TALLY_LAYOUT] = 1;

  ond_midi_source_clear (source);
}

static OndSong *
make_song (const Performance *self)
{
  const OndMidiSurvey *survey = self->survey;
  OndSong *song = ond_song_new (OND_REVISION_1);

  song->tempo_ms = (guint16) lround (ond_midi_clock_get_main_tempo (survey->clock, survey->end));
  song->loop = self->loop;
  song->end = survey->end;
  ond_song_set_grid (song, ond_midi_clock_get_grid (survey->clock));

  return song;
}

OndSong *
ond_midi_perform (const OndMidiSurvey *survey,
                  GPtrArray *parts,
                  OndMidiTally *tally,
                  GError **error)
{
  const gboolean is_sequence = survey->smf->format == OND_SMF_FORMAT_SEQUENTIAL;
  g_autoptr (Performance) self = performance_new (survey, tally);
  g_autoptr (OndSmfMerge) merge =
    ond_smf_merge_new (survey->smf, is_sequence ? OND_SMF_TRACK_ORDER : OND_SMF_NOTES_LAST);
  const OndSmfMessage *message;

  while ((message = ond_smf_merge_next (merge))) {
    play_message (self, message);

    if (self->n_points > OND_MAX_EVENTS) {
      ond_fail_at (error, OND_ERROR_LIMIT, (gsize) (message->data - survey->smf->file),
                   _ ("the file is past the limit of %d system-exclusive settings"),
                   OND_MAX_EVENTS / OND_SMF_N_CHANNELS);
      return NULL;
    }
  }

  for (guint i = 0; i < N_SOURCES; i++)
    finish_source (self, i, parts);

  if (is_sequence || (survey->smf->division & OND_SMF_SMPTE_BIT))
    tally->counts[OND_TALLY_LAYOUT] = 1;

  ond_midi_tally_add (tally, OND_TALLY_LOOP, MAX (self->n_loops, 1) - 1);
  ond_midi_tally_add (tally, OND_TALLY_NAME,
                      survey->n_names - g_hash_table_size (self->used_names));

  return make_song (self);
}
