#include "convert/midi/ond-midi-import.h"

#include "convert/bank/ond-channel-name.h"
#include "convert/midi/gm/ond-gm-instruments.h"
#include "convert/midi/gm/ond-gm-interpreter.h"
#include "convert/midi/gm/ond-gm-song-builder.h"
#include "convert/midi/ond-midi-egg.h"
#include "convert/revision/ond-revision-convert.h"

#include <glib/gi18n.h>

struct _OndMidiImport {
  GBytes *bytes;
  OndMidiLosses losses;
  GPtrArray *parts;
  OndSong *empty_song; /* General MIDI only: the grid, loop point and end. */
  OndMidiEgg egg;      /* Egg files only. */
};

static void
clear_import (gpointer data)
{
  OndMidiImport *self = data;

  g_bytes_unref (self->bytes);
  g_ptr_array_unref (self->parts);
  g_clear_pointer (&self->empty_song, ond_song_unref);
  ond_midi_egg_clear (&self->egg);
}

OND_DEFINE_VALUE (OndMidiImport, ond_midi_import, clear_import)

static const OndMidiEggCandidate *
get_candidate (const OndMidiImport *self, OndRevision wanted)
{
  if (wanted && self->egg.candidates[wanted].song)
    return &self->egg.candidates[wanted];

  return &self->egg.candidates[self->egg.revision ? self->egg.revision : OND_REVISION_1];
}

static void
list_egg_parts (OndMidiImport *self)
{
  const OndSong *song = get_candidate (self, 0)->song;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    const OndChannel *channel = ond_song_get_channel (song, id);
    const guint n_notes =
      id < OND_N_TRACKS ? ond_event_list_get_length (song->events[id][OND_LANE_NOTES]) : 0;

    if (channel || n_notes > 0) {
      OndMidiPart *part = ond_midi_part_list_add (self->parts, id);

      part->name = channel ? g_strdup (channel->name) : NULL;
      part->n_notes = n_notes;
    }
  }
}

OndMidiImport *
ond_midi_import_new (GBytes *bytes, GError **error)
{
  g_autoptr (OndMidiImport) self = g_atomic_rc_box_new0 (OndMidiImport);
  g_autoptr (OndMidiPrescan) prescan = NULL;

  self->bytes = g_bytes_ref (bytes);
  self->parts = ond_midi_part_list_new ();
  prescan = ond_midi_prescan_new (bytes, &self->losses, error);

  if (!prescan)
    return NULL;

  if (prescan->egg_headers->len == 0) {
    self->empty_song = ond_gm_interpret (prescan, self->parts, &self->losses, error);

    return self->empty_song ? g_steal_pointer (&self) : NULL;
  }

  self->losses.is_for_egg = TRUE;

  if (!ond_midi_egg_read (&self->egg, prescan, &self->losses, error))
    return NULL;

  list_egg_parts (self);

  return g_steal_pointer (&self);
}

GBytes *
ond_midi_import_get_bytes (const OndMidiImport *self)
{
  return self->bytes;
}

const OndSong *
ond_midi_import_get_egg_song (const OndMidiImport *self, OndRevision revision)
{
  return self->egg.candidates[revision].song;
}

gboolean
ond_midi_import_is_for_egg (const OndMidiImport *self)
{
  return !self->empty_song;
}

gboolean
ond_midi_import_can_be (const OndMidiImport *self, OndRevision revision)
{
  return self->empty_song || self->egg.candidates[revision].song;
}

OndRevision
ond_midi_import_get_revision (const OndMidiImport *self)
{
  return self->egg.revision;
}

static const OndSong *
get_timing_song (const OndMidiImport *self)
{
  return self->empty_song ? self->empty_song : get_candidate (self, 0)->song;
}

const OndGrid *
ond_midi_import_get_grid (const OndMidiImport *self)
{
  return get_timing_song (self)->grid;
}

OndTime
ond_midi_import_get_length (const OndMidiImport *self)
{
  return get_timing_song (self)->end;
}

const GPtrArray *
ond_midi_import_get_parts (const OndMidiImport *self)
{
  return self->parts;
}

const OndChannel *
ond_midi_import_get_instrument (const OndMidiImport *self,
                                guint index,
                                const OndMidiImportOptions *options)
{
  const OndMidiPart *part = self->parts->pdata[index];

  if (self->empty_song)
    return ond_gm_find_instrument (options, part);

  return ond_song_get_channel (get_candidate (self, options->revision)->song, part->midi_channel);
}

static void
remove_part (OndSong *song, const OndMidiPart *part)
{
  g_autoptr (OndEventList) empty = ond_event_list_new_empty ();

  ond_song_remove_channel (song, part->midi_channel);

  for (OndLane lane = 0; part->midi_channel < OND_N_TRACKS && lane < OND_N_LANES; lane++)
    ond_song_set_event_list (song, part->midi_channel, lane, empty);
}

/* The channel keeps a name that its author gave it, and its trim, pan and wheel range. */
static void
replace_instrument (OndSong *song, guint id, const OndChannel *instrument, OndReport *report)
{
  const OndChannel *old = ond_song_get_channel (song, id);
  g_autoptr (OndChannel) converted =
    ond_channel_convert_revision (instrument, song->revision, report);
  g_autoptr (OndChannel) channel = ond_channel_copy (old ? old : converted);
  g_autoptr (OndModule) mode = ond_module_copy (converted->mode);

  if (ond_channel_get_wheel_range (channel) > 0 && ond_module_has (mode, OND_PARAM_WHEEL_RANGE))
    ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE,
                           (guint16) ond_channel_get_wheel_range (channel));

  channel->id = (guint8) id;
  g_free (channel->name);
  channel->name = ond_dup_name_for_instrument (old ? old->name : NULL, instrument->name);
  ond_channel_set_mode (channel, mode);
  ond_channel_set_post (channel, converted->post);
  ond_song_set_channel (song, channel);
}

static void
prune_kit (OndSong *song, guint id, OndMidiLosses *losses)
{
  g_autoptr (OndChannel) kit = ond_channel_copy (ond_song_get_channel (song, id));
  guint n_notes[OND_N_KEYS] = { 0 };
  const OndEvent *note;
  OndEventIter iter;

  if (id >= OND_N_TRACKS || !ond_channel_get_drums (kit))
    return;

  ond_event_iter_init (&iter, song->events[id][OND_LANE_NOTES], 0);
  while ((note = ond_event_iter_next (&iter)))
    n_notes[note->key]++;

  ond_gm_fit_kit (kit, n_notes, OND_MIDI_DRUM_MAP_GM, losses);
  ond_song_set_channel (song, kit);
}

static OndSong *
build_for_egg (const OndMidiImport *self,
               const OndMidiImportOptions *options,
               OndMidiLosses *losses,
               OndReport *report)
{
  const OndMidiEggCandidate *candidate = get_candidate (self, options->revision);
  OndSong *song = ond_song_copy (candidate->song);

  ond_report_merge (report, candidate->report);

  if (!self->egg.revision && song->channels->len > 0)
    ond_report_add (report, OND_REPORT_NOTICE, 1,
                    _ ("The instrument fits both revisions of EAU, and was read as EAU %d"),
                    song->revision);

  for (guint i = 0; options->choices && i < self->parts->len; i++) {
    const OndMidiPart *part = self->parts->pdata[i];

    if (options->choices[i].is_left_out) {
      ond_midi_losses_add (losses, OND_LOSS_LEFT_OUT, part->n_notes);
      remove_part (song, part);
    } else if (options->choices[i].instrument) {
      replace_instrument (song, part->midi_channel, options->choices[i].instrument, report);
      prune_kit (song, part->midi_channel, losses);
    }
  }

  return song;
}

OndSong *
ond_midi_import_build (const OndMidiImport *self,
                       const OndMidiImportOptions *options,
                       OndMidiLevels *levels,
                       OndReport *report,
                       GError **error)
{
  g_autoptr (OndSong) song = NULL;
  OndMidiLosses losses = self->losses;

  *levels = (OndMidiLevels){ 0 };

  if (self->empty_song) {
    song = ond_song_copy (self->empty_song);
    song->revision = options->revision ? options->revision : OND_REVISION_1;

    if (!ond_gm_build_song (song, self->parts, options, levels, &losses, report, error))
      return NULL;
  } else {
    song = build_for_egg (self, options, &losses, report);
  }

  /* Saving over the file would make an approximation permanent, so it must be reported as a
   * loss. */
  if (self->empty_song && ond_midi_losses_has (&losses, OND_REPORT_APPROXIMATED) &&
      !ond_midi_losses_has (&losses, OND_REPORT_DROPPED))
    ond_midi_losses_add (&losses, OND_LOSS_LAYOUT, 1);

  ond_midi_losses_report (&losses, report);

  return g_steal_pointer (&song);
}
