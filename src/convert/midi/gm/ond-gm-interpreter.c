#include "convert/midi/gm/ond-gm-interpreter.h"

#include "codecs/smf/ond-smf-merge.h"
#include "convert/bank/ond-bank.h"
#include "convert/midi/common/ond-midi-markers.h"
#include "convert/midi/gm/ond-gm-sysex.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  N_MIDI_CHANNELS = OND_MIDI_MAX_PORTS * OND_SMF_N_CHANNELS,
  MAX_EXACT_PARTS = OND_N_TRACKS, /* Per MIDI channel. Further programs merge by family. */
};

/* A part whose notes are still being collected. */
typedef struct {
  OndMidiRole role;
  guint32 fqpid;
  const OndMidiName *name;
  guint n_notes;
  guint64 pan_sum;
  gint first_pan;
  gboolean has_pan;
  gboolean pan_moves;
} PendingPart;

typedef struct {
  const OndMidiPrescan *prescan;
  OndMidiLosses *losses;
  OndGmChannelState states[N_MIDI_CHANNELS];
  GArray *pending_parts[N_MIDI_CHANNELS];
  guint8 n_note_tracks[N_MIDI_CHANNELS]; /* How many tracks have notes there, up to 2. */
  guint n_bends[N_MIDI_CHANNELS];        /* Wheel moves that leave the center. */
  GHashTable *used_names;
  GPtrArray *sections;
  OndTime loop;
  guint n_loops;
  guint n_points; /* An upper bound on the curve points that SysEx has added. */
} Interpreter;

static Interpreter *
interpreter_new (const OndMidiPrescan *prescan, OndMidiLosses *losses)
{
  Interpreter *self = g_new0 (Interpreter, 1);

  self->prescan = prescan;
  self->losses = losses;
  self->used_names = g_hash_table_new (NULL, NULL);
  self->sections = ond_section_list_new ();

  for (guint i = 0; i < N_MIDI_CHANNELS; i++) {
    ond_gm_channel_state_init (&self->states[i], i % OND_SMF_N_CHANNELS);
    self->pending_parts[i] = g_array_new (FALSE, FALSE, sizeof (PendingPart));
  }

  return self;
}

static void
interpreter_free (Interpreter *self)
{
  for (guint i = 0; i < N_MIDI_CHANNELS; i++) {
    ond_gm_channel_state_clear (&self->states[i]);
    g_array_unref (self->pending_parts[i]);
  }

  g_hash_table_unref (self->used_names);
  g_ptr_array_unref (self->sections);
  g_free (self);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (Interpreter, interpreter_free)

static guint
get_first_midi_channel (const Interpreter *self, guint track)
{
  return self->prescan->tracks[track].port * OND_SMF_N_CHANNELS;
}

/* Returns the index of the part, or the length of the array if there is none. The roles "any"
 * and "melody" match each other, because a reset between two notes does not change the
 * instrument. */
static guint
search_pending_parts (const GArray *pending_parts, const PendingPart *wanted)
{
  for (guint i = 0; i < pending_parts->len; i++) {
    const PendingPart *pending = &g_array_index (pending_parts, PendingPart, i);

    if (pending->fqpid == wanted->fqpid &&
        (pending->role == OND_MIDI_ROLE_DRUMS) == (wanted->role == OND_MIDI_ROLE_DRUMS))
      return i;
  }

  return pending_parts->len;
}

static guint
ensure_pending_part (Interpreter *self, const OndGmChannelState *state, GArray *pending_parts)
{
  PendingPart wanted = { ond_gm_channel_state_get_role (state),
                         ond_gm_channel_state_get_fqpid (state) };
  const gboolean is_drums = wanted.role == OND_MIDI_ROLE_DRUMS;
  guint index = search_pending_parts (pending_parts, &wanted);

  if (index == pending_parts->len && index >= MAX_EXACT_PARTS) {
    const guint32 family = state->settings.program / OND_BANK_FAMILY_SIZE * OND_BANK_FAMILY_SIZE;

    ond_midi_losses_add (self->losses, OND_LOSS_OTHER_INSTRUMENT,
                         !is_drums && wanted.fqpid != family);
    wanted.fqpid = is_drums ? OND_BANK_KIT : family;
    index = search_pending_parts (pending_parts, &wanted);
  }

  if (index == pending_parts->len)
    g_array_append_val (pending_parts, wanted);

  return index;
}

static void
play_note_on (Interpreter *self, guint midi_channel, OndTime time, const OndSmfMessage *message)
{
  OndGmChannelState *state = &self->states[midi_channel];
  const guint index = ensure_pending_part (self, state, self->pending_parts[midi_channel]);
  PendingPart *pending = &g_array_index (self->pending_parts[midi_channel], PendingPart, index);
  const gboolean has_pan = state->settings.pan != OND_MIDI_NO_PAN;
  const gint pan = has_pan ? state->settings.pan : OND_PAN_CENTER;

  if (pending->n_notes++ == 0) {
    pending->first_pan = pan;
    ond_midi_losses_add (self->losses, OND_LOSS_KIT,
                         pending->fqpid == OND_BANK_KIT && state->settings.program != 0);
  }

  if (!pending->name)
    pending->name = ond_midi_prescan_get_name (self->prescan, message->track, message->channel);

  pending->has_pan |= has_pan;
  pending->pan_moves |= pan != pending->first_pan;
  pending->pan_sum += (guint) pan;
  ond_gm_channel_state_note_on (state, time, message, (guint16) index, self->losses);
}

static void
play_channel_message (Interpreter *self, OndTime time, const OndSmfMessage *message)
{
  const guint index = get_first_midi_channel (self, message->track) + message->channel;

  if (message->kind == OND_SMF_NOTE_ON)
    play_note_on (self, index, time, message);
  else if (!ond_gm_channel_state_send (&self->states[index], time, message) ||
           message->kind == OND_SMF_NOTE_OFF)
    ond_midi_losses_add_dropped (self->losses, message);
  else if (message->kind != OND_SMF_WHEEL)
    ond_midi_losses_add (self->losses, OND_LOSS_APPLIED_MESSAGE, 1);
  else
    self->n_bends[index] += self->states[index].settings.bend != 0;
}

/* Notes sound past the end of their track, unless the tracks are sequential or this one is cut. */
static void
end_track (Interpreter *self, OndTime time, guint track)
{
  const OndSmf *smf = self->prescan->smf;
  const gboolean stops = smf->format == OND_SMF_FORMAT_SEQUENTIAL ||
                         g_array_index (smf->tracks, OndSmfTrack, track).is_cut;

  for (guint channel = 0; channel < OND_SMF_N_CHANNELS; channel++) {
    const guint index = get_first_midi_channel (self, track) + channel;

    if (!(self->prescan->tracks[track].channels & 1 << channel))
      continue;

    self->n_note_tracks[index] = MIN (self->n_note_tracks[index] + 1, 2);

    if (stops)
      ond_gm_channel_state_stop (&self->states[index], time);
  }
}

static void
play_sysex (Interpreter *self, OndTime time, const OndSmfMessage *message)
{
  const OndMidiLoss kind =
    ond_gm_sysex_send (&self->states[get_first_midi_channel (self, message->track)], time, message);

  ond_midi_losses_add (self->losses, kind, 1);

  if (kind == OND_LOSS_APPLIED_MESSAGE)
    self->n_points += OND_SMF_N_CHANNELS;
}

static void
play_message (Interpreter *self, const OndSmfMessage *message)
{
  const OndTime time = ond_midi_prescan_get_time (self->prescan, message);

  if (ond_smf_message_has_channel (message)) {
    play_channel_message (self, time, message);
  } else if (message->kind == OND_SMF_SYSEX) {
    play_sysex (self, time, message);
  } else if (ond_smf_message_is_meta (message, OND_META_END_OF_TRACK)) {
    end_track (self, time, message->track);
  } else if (ond_midi_is_loop (message)) {
    self->n_loops++;

    if (time < self->prescan->end)
      self->loop = time;
    else if (self->n_loops == 1)
      ond_midi_losses_add (self->losses, OND_LOSS_LOOP, 1);
  } else if (ond_midi_is_section (message)) {
    ond_midi_read_section (self->sections, time, message, self->losses);
  } else if (!ond_midi_prescan_handles (message)) {
    ond_midi_losses_add_dropped (self->losses, message);
  }
}

/* Returns the area under @curve up to each of its points. */
static double *
integrate (const GArray *curve)
{
  const OndMidiCurvePoint *points = (gpointer) curve->data;
  double *areas = g_new0 (double, curve->len);

  for (guint i = 1; i < curve->len; i++)
    areas[i] = areas[i - 1] + (double) (points[i].time - points[i - 1].time) * points[i - 1].value;

  return areas;
}

/* Returns the gain at the start of @note, or its average gain if that is higher. Otherwise a
 * note that starts a crescendo would be almost inaudible. */
static float
find_gain (const GArray *curve, const double *areas, const OndMidiNote *note)
{
  const OndMidiCurvePoint *points = (gpointer) curve->data;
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
add_part (Interpreter *self, guint index, const PendingPart *pending, GPtrArray *parts)
{
  OndMidiPart *part = ond_midi_part_list_add (parts, index);

  part->name = ond_midi_name_dup_text (pending->name);
  part->n_notes = pending->n_notes;
  part->role = pending->role;
  part->fqpid = pending->fqpid;
  part->is_only_part = self->pending_parts[index]->len == 1;
  part->notes = g_array_sized_new (FALSE, FALSE, sizeof (OndMidiNote), pending->n_notes);
  part->pitches = g_array_ref (self->states[index].pitches);

  if (pending->has_pan)
    part->pan = (gint) ((pending->pan_sum + pending->n_notes / 2) / pending->n_notes);

  if (pending->name)
    g_hash_table_add (self->used_names, (gpointer) pending->name);

  ond_midi_losses_add (self->losses, OND_LOSS_PAN, pending->pan_moves);
}

static void
finish_midi_channel (Interpreter *self, guint index, GPtrArray *parts)
{
  OndGmChannelState *state = &self->states[index];
  g_autoptr (GArray) notes =
    ond_midi_pair_notes (state->key_events, self->prescan->end, self->losses);
  g_autofree double *areas = integrate (state->gains);
  const guint first_part = parts->len;

  for (guint i = 0; i < self->pending_parts[index]->len; i++)
    add_part (self, index, &g_array_index (self->pending_parts[index], PendingPart, i), parts);

  for (guint i = 0; i < notes->len; i++) {
    OndMidiNote note = g_array_index (notes, OndMidiNote, i);
    OndMidiPart *part;

    note.part += first_part;
    note.gain = find_gain (state->gains, areas, &note);
    part = parts->pdata[note.part];
    part->gain = MAX (part->gain, note.gain);
    g_array_append_val (part->notes, note);
  }

  if (notes->len == 0)
    ond_midi_losses_add (self->losses, OND_LOSS_BEND_WITHOUT_NOTES, self->n_bends[index]);

  if (self->n_note_tracks[index] > 1)
    self->losses->counts[OND_LOSS_LAYOUT] = 1;

  ond_gm_channel_state_clear (state);
}

static OndSong *
make_song (const Interpreter *self)
{
  const OndMidiPrescan *prescan = self->prescan;
  OndSong *song = ond_song_new (OND_REVISION_1);

  song->tempo_ms =
    (guint16) lround (ond_midi_tempo_map_get_main_tempo (prescan->tempo_map, prescan->end));
  ond_song_set_sections (song, self->sections);
  song->loop = self->loop;
  song->end = prescan->end;
  ond_song_set_grid (song, prescan->tempo_map->grid);

  return song;
}

OndSong *
ond_gm_interpret (const OndMidiPrescan *prescan,
                  GPtrArray *parts,
                  OndMidiLosses *losses,
                  GError **error)
{
  const gboolean is_sequence = prescan->smf->format == OND_SMF_FORMAT_SEQUENTIAL;
  g_autoptr (Interpreter) self = interpreter_new (prescan, losses);
  g_autoptr (OndSmfMerge) merge =
    ond_smf_merge_new (prescan->smf, is_sequence ? OND_SMF_TRACK_ORDER : OND_SMF_NOTES_LAST);
  const OndSmfMessage *message;

  while ((message = ond_smf_merge_next (merge))) {
    play_message (self, message);

    if (self->n_points > OND_MAX_EVENTS) {
      ond_fail_at (error, OND_ERROR_LIMIT, (gsize) (message->data - prescan->smf->file),
                   _ ("the file is past the limit of %d system-exclusive settings"),
                   OND_MAX_EVENTS / OND_SMF_N_CHANNELS);
      return NULL;
    }
  }

  for (guint i = 0; i < N_MIDI_CHANNELS; i++)
    finish_midi_channel (self, i, parts);

  if (is_sequence || (prescan->smf->division & OND_SMF_SMPTE_BIT))
    losses->counts[OND_LOSS_LAYOUT] = 1;

  ond_midi_losses_add (losses, OND_LOSS_LOOP, MAX (self->n_loops, 1) - 1);
  ond_midi_losses_add (losses, OND_LOSS_TITLE, ond_midi_prescan_get_title (prescan) != NULL);
  ond_midi_losses_add (losses, OND_LOSS_NAME,
                       prescan->n_names - g_hash_table_size (self->used_names) -
                         losses->counts[OND_LOSS_TITLE]);

  return make_song (self);
}
