#include "convert/midi/gm/ond-gm-interpreter.h"

#include "codecs/smf/ond-smf-merge.h"
#include "convert/bank/ond-bank.h"
#include "convert/midi/common/ond-midi-markers.h"
#include "convert/midi/gm/ond-gm-mpe.h"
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
  guint8 kit;
  OndMidiDrumMap drum_map;
  guint midi_channel;
  const OndMidiName *name;
  guint n_notes;
  gboolean has_pan;
  gboolean is_mpe;
  OndMidiPart *part; /* Once all notes are known. */
} PendingPart;

typedef struct {
  const OndMidiPrescan *prescan;
  OndMidiLosses *losses;
  OndGmChannelState states[N_MIDI_CHANNELS];
  GArray *pending_parts;
  GArray
    *part_indices[N_MIDI_CHANNELS]; /* Of guint16. The parts of an MPE zone are its manager's. */
  guint8 n_note_tracks[N_MIDI_CHANNELS]; /* How many tracks have notes there, up to 2. */
  guint n_bends[N_MIDI_CHANNELS];        /* Wheel moves that leave the center. */
  GHashTable *used_names;
  GPtrArray *sections;
  OndTimeRange loop; /* It ends the song. */
  guint
    n_points; /* An upper bound on the curve points that messages to many channels have added. */
} Interpreter;

static Interpreter *
interpreter_new (const OndMidiPrescan *prescan, OndMidiLosses *losses)
{
  Interpreter *self = g_new0 (Interpreter, 1);

  self->prescan = prescan;
  self->losses = losses;
  self->used_names = g_hash_table_new (NULL, NULL);
  self->pending_parts = g_array_new (FALSE, FALSE, sizeof (PendingPart));
  self->sections = ond_section_list_new ();

  for (guint i = 0; i < N_MIDI_CHANNELS; i++) {
    ond_gm_channel_state_init (&self->states[i], i % OND_SMF_N_CHANNELS);
    self->part_indices[i] = g_array_new (FALSE, FALSE, sizeof (guint16));
  }

  return self;
}

static void
interpreter_free (Interpreter *self)
{
  for (guint i = 0; i < N_MIDI_CHANNELS; i++) {
    ond_gm_channel_state_clear (&self->states[i]);
    g_array_unref (self->part_indices[i]);
  }

  g_array_unref (self->pending_parts);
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

static PendingPart *
get_pending_part (const Interpreter *self, guint index)
{
  return &g_array_index (self->pending_parts, PendingPart, index);
}

/* Returns the index of the part, or -1. The roles "any" and "melody" match each other, because a
 * reset between two notes does not change the instrument. */
static gint
search_pending_parts (const Interpreter *self, const PendingPart *wanted)
{
  const GArray *indices = self->part_indices[wanted->midi_channel];

  for (guint i = 0; i < indices->len; i++) {
    const PendingPart *pending = get_pending_part (self, g_array_index (indices, guint16, i));

    if (pending->fqpid == wanted->fqpid && pending->kit == wanted->kit &&
        (pending->role == OND_MIDI_ROLE_DRUMS) == (wanted->role == OND_MIDI_ROLE_DRUMS))
      return g_array_index (indices, guint16, i);
  }

  return -1;
}

static guint16
ensure_pending_part (Interpreter *self, const OndGmChannelState *state, OndTime time)
{
  PendingPart wanted = {
    .role = ond_gm_channel_state_get_role (state),
    .fqpid = ond_gm_channel_state_get_fqpid (state),
    .drum_map = ond_gm_channel_state_get_drum_map (state),
    .midi_channel = (guint) ((state->manager ? state->manager : state) - self->states),
    .is_mpe = state->manager != NULL,
  };
  const gboolean is_drums = wanted.role == OND_MIDI_ROLE_DRUMS;
  const guint16 next = (guint16) self->pending_parts->len;
  GArray *indices = self->part_indices[wanted.midi_channel];
  gint index;

  wanted.kit = is_drums && wanted.fqpid == OND_BANK_KIT ? state->settings.program : 0;
  index = search_pending_parts (self, &wanted);

  if (index < 0 && indices->len >= MAX_EXACT_PARTS) {
    const guint32 family = state->settings.program / OND_BANK_FAMILY_SIZE * OND_BANK_FAMILY_SIZE;

    if (!is_drums && wanted.fqpid != family)
      ond_midi_losses_add_at (self->losses, OND_LOSS_OTHER_INSTRUMENT, time);

    wanted.fqpid = is_drums ? OND_BANK_KIT : family;
    wanted.kit = 0;
    index = search_pending_parts (self, &wanted);
  }

  if (index >= 0)
    return (guint16) index;

  g_array_append_val (self->pending_parts, wanted);
  g_array_append_val (indices, next);

  return next;
}

static void
play_note_on (Interpreter *self,
              OndGmChannelState *state,
              OndTime time,
              const OndSmfMessage *message)
{
  const guint16 index = ensure_pending_part (self, state, time);
  PendingPart *pending = get_pending_part (self, index);

  if (!pending->name)
    pending->name = ond_midi_prescan_get_name (self->prescan, message->track, message->channel);

  if (!pending->name && pending->is_mpe && self->prescan->tracks[message->track].name.data)
    pending->name = &self->prescan->tracks[message->track].name;

  pending->n_notes++;
  pending->has_pan |= state->settings.has_pan;
  ond_gm_channel_state_note_on (state, time, message, index, self->losses);
}

static void
play_channel_message (Interpreter *self, OndTime time, const OndSmfMessage *message)
{
  const guint first = get_first_midi_channel (self, message->track);
  OndGmChannelState *state = &self->states[first + message->channel];

  if (message->kind == OND_SMF_NOTE_ON) {
    play_note_on (self, state, time, message);
    return;
  }

  if (!ond_gm_channel_state_send (state, time, message) || message->kind == OND_SMF_NOTE_OFF) {
    ond_midi_losses_add_dropped (self->losses, time, message);
    return;
  }

  if (message->kind != OND_SMF_WHEEL)
    ond_midi_losses_add (self->losses, OND_LOSS_APPLIED_MESSAGE, 1);
  else if (!state->manager)
    self->n_bends[first + message->channel] += state->settings.bend != 0;

  ond_gm_mpe_follow (&self->states[first], time, message);

  if (state->manager == state)
    self->n_points += OND_SMF_N_CHANNELS;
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

  if (kind != OND_LOSS_APPLIED_MESSAGE) {
    ond_midi_losses_add_at (self->losses, kind, time);
    return;
  }

  ond_midi_losses_add (self->losses, kind, 1);
  self->n_points += OND_SMF_N_CHANNELS;
}

/* Past the end of the loop, only the releases of earlier notes matter. */
static gboolean
is_cut_off (const Interpreter *self, OndTime time, const OndSmfMessage *message)
{
  if (time < self->loop.end || self->loop.end == self->prescan->end)
    return FALSE;

  if (message->kind == OND_SMF_NOTE_ON)
    ond_midi_losses_add_at (self->losses, OND_LOSS_AFTER_LOOP, time);
  else if (ond_midi_is_section (message))
    ond_midi_losses_add_at (self->losses, OND_LOSS_MARKER, time);

  return ond_smf_message_has_channel (message) ? message->kind != OND_SMF_NOTE_OFF
                                               : ond_midi_is_section (message);
}

static void
play_message (Interpreter *self, const OndSmfMessage *message)
{
  OndTime time = ond_midi_prescan_get_time (self->prescan, message);

  if (ond_midi_get_loop_mark (message) != OND_LOOP_MARK_NONE) {
    ond_midi_losses_add (self->losses, OND_LOSS_APPLIED_MESSAGE, message->kind == OND_SMF_CONTROL);
    return;
  }

  if (is_cut_off (self, time, message))
    return;

  time = MIN (time, self->loop.end);

  if (ond_smf_message_has_channel (message))
    play_channel_message (self, time, message);
  else if (message->kind == OND_SMF_SYSEX)
    play_sysex (self, time, message);
  else if (ond_smf_message_is_meta (message, OND_META_END_OF_TRACK))
    end_track (self, time, message->track);
  else if (ond_midi_is_section (message))
    ond_midi_read_section (self->sections, time, message, self->losses);
  else if (!ond_midi_prescan_handles (message))
    ond_midi_losses_add_dropped (self->losses, time, message);
}

static void
add_part (Interpreter *self, PendingPart *pending, GPtrArray *parts)
{
  OndMidiPart *part = pending->part = ond_midi_part_list_add (parts, pending->midi_channel);

  part->name = ond_midi_name_dup_text (pending->name);
  part->n_notes = pending->n_notes;
  part->role = pending->role;
  part->fqpid = pending->fqpid;
  part->kit = pending->kit;
  part->drum_map = pending->drum_map;
  part->has_pan = pending->has_pan;
  part->is_only_part = self->part_indices[pending->midi_channel]->len == 1 && !pending->is_mpe;
  part->notes = g_array_sized_new (FALSE, FALSE, sizeof (OndMidiNote), pending->n_notes);
  part->curves = g_ptr_array_new_with_free_func ((GDestroyNotify) ond_midi_curves_unref);

  if (pending->name && pending->name != ond_midi_prescan_get_title (self->prescan))
    g_hash_table_add (self->used_names, (gpointer) pending->name);

  ond_midi_losses_add (self->losses, OND_KEPT_MPE, pending->is_mpe);
}

static void
finish_midi_channel (Interpreter *self, guint index)
{
  OndGmChannelState *state = &self->states[index];
  g_autoptr (GArray) notes = ond_midi_pair_notes (state->key_events, self->loop.end, self->losses);

  for (guint i = 0; i < notes->len; i++) {
    OndMidiNote *note = &g_array_index (notes, OndMidiNote, i);
    OndMidiPart *part = get_pending_part (self, note->part)->part;

    if (part->curves->len == 0 || part->curves->pdata[part->curves->len - 1] != state->curves)
      g_ptr_array_add (part->curves, ond_midi_curves_ref (state->curves));

    note->curves = state->curves;
    note->first_gain =
      ond_midi_curve_find (state->curves->gains, i > 0 ? note[-1].first_gain : 0, note->time);
    note->first_pan =
      ond_midi_curve_find (state->curves->pans, i > 0 ? note[-1].first_pan : 0, note->time);
    g_array_append_vals (part->notes, note, 1);
  }

  if (notes->len == 0)
    ond_midi_losses_add (self->losses, OND_LOSS_BEND_WITHOUT_NOTES, self->n_bends[index]);

  if (self->n_note_tracks[index] > 1)
    self->losses->counts[OND_LOSS_LAYOUT] = 1;

  ond_gm_channel_state_clear (state);
}

static void
finish_parts (Interpreter *self, GPtrArray *parts)
{
  for (guint i = 0; i < N_MIDI_CHANNELS; i++) {
    for (guint j = 0; j < self->part_indices[i]->len; j++)
      add_part (self, get_pending_part (self, g_array_index (self->part_indices[i], guint16, j)),
                parts);
  }

  for (guint i = 0; i < N_MIDI_CHANNELS; i++)
    finish_midi_channel (self, i);

  for (guint i = 0; i < parts->len; i++) {
    OndMidiPart *part = parts->pdata[i];

    if (part->curves->len > 1)
      ond_midi_sort_notes (part->notes);
  }
}

static OndSong *
make_song (const Interpreter *self)
{
  const OndMidiPrescan *prescan = self->prescan;
  OndSong *song = ond_song_new (OND_REVISION_1);

  song->tempo_ms =
    (guint16) lround (ond_midi_tempo_map_get_main_tempo (prescan->tempo_map, self->loop.end));
  ond_song_set_sections (song, self->sections);
  song->loop = self->loop.start;
  song->end = self->loop.end;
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

  losses->grid = prescan->tempo_map->grid;
  self->loop =
    ond_midi_loop_scan_finish (&prescan->loop_scan, prescan->tempo_map, prescan->end, losses);

  if (ond_gm_mpe_recognize (prescan))
    ond_gm_mpe_set_zone (self->states, 0, 0, OND_SMF_N_CHANNELS - 1);

  while ((message = ond_smf_merge_next (merge))) {
    play_message (self, message);

    if (self->n_points > OND_MAX_EVENTS) {
      ond_fail_at (error, OND_ERROR_LIMIT,
                   message->data ? (gsize) (message->data - prescan->smf->file) : 0,
                   _ ("the file is past the limit of %d system-exclusive or MPE zone settings"),
                   OND_MAX_EVENTS / OND_SMF_N_CHANNELS);
      return NULL;
    }
  }

  finish_parts (self, parts);

  if (is_sequence || (prescan->smf->division & OND_SMF_SMPTE_BIT))
    losses->counts[OND_LOSS_LAYOUT] = 1;

  ond_midi_losses_add (losses, OND_LOSS_TITLE, ond_midi_prescan_get_title (prescan) != NULL);
  ond_midi_losses_add (losses, OND_LOSS_NAME,
                       prescan->n_names - g_hash_table_size (self->used_names) -
                         losses->counts[OND_LOSS_TITLE]);

  return make_song (self);
}
