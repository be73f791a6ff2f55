#include "convert/midi/export/ond-midi-write.h"

#include "codecs/eau/ond-eau-parts.h"
#include "convert/midi/common/ond-midi-markers.h"
#include "convert/midi/common/ond-midi-prescan.h"
#include "convert/midi/export/ond-midi-channel-setup.h"
#include "convert/midi/export/ond-midi-drum-channel.h"
#include "convert/midi/export/ond-midi-output-events.h"
#include "convert/midi/export/ond-midi-tick-map.h"

#include <glib/gi18n.h>

enum {
  N_TRACKS = OND_N_TRACKS + 1
};

typedef struct {
  GByteArray *bytes;
  gint64 tick;
} Track;

typedef struct {
  const OndSong *song;
  OndEauWriting writing;
  OndMidiTickMap tick_map;
  Track tracks[N_TRACKS];
  GByteArray *body; /* The payload of the next meta. */
  guint n_tempos_done;
  guint n_metres_done;
} Writer;

static void
clear_writer (Writer *self)
{
  for (guint i = 0; i < N_TRACKS; i++)
    g_byte_array_unref (self->tracks[i].bytes);

  g_byte_array_unref (self->body);
  ond_midi_tick_map_clear (&self->tick_map);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Writer, clear_writer)

/* Writes a meta whose payload is the writer's body, and empties the body. */
static void
put_meta (Writer *self, guint index, gint64 tick, OndSmfMeta type)
{
  const OndSmfMessage message = { .tick = tick,
                                  .kind = OND_SMF_META,
                                  .first = (guint8) type,
                                  .data = self->body->data,
                                  .size = self->body->len };

  ond_smf_put_message (self->tracks[index].bytes, &self->tracks[index].tick, &message);
  g_byte_array_set_size (self->body, 0);
}

/* Writes the tempos and time signatures up to @tick to the conductor track. */
static void
put_grid (Writer *self, gint64 tick)
{
  guint n_tempos;
  guint n_metres;
  const OndTempo *tempos = ond_grid_get_tempos (self->tick_map.grid, &n_tempos);
  const OndTimeSignature *metres = ond_grid_get_time_signatures (self->tick_map.grid, &n_metres);

  while (self->n_tempos_done < n_tempos || self->n_metres_done < n_metres) {
    const OndTempo *tempo = &tempos[self->n_tempos_done];
    const OndTimeSignature *metre = &metres[self->n_metres_done];
    const gboolean is_tempo = self->n_metres_done == n_metres ||
                              (self->n_tempos_done < n_tempos && tempo->beat <= metre->beat);
    const gint64 at =
      ond_midi_tick_map_get_tick_of_beat (&self->tick_map, is_tempo ? tempo->beat : metre->beat);

    if (at > tick)
      break;

    if (is_tempo)
      ond_midi_put_tempo (self->body, tempo);
    else
      ond_midi_put_metre (self->body, metre);

    put_meta (self, OND_MIDI_CONDUCTOR_TRACK, at, is_tempo ? OND_META_TEMPO : OND_META_METRE);
    (*(is_tempo ? &self->n_tempos_done : &self->n_metres_done))++;
  }
}

/* A song without channels still gets an empty meta, which stops Egg from adding default ones. */
static gboolean
put_headers (Writer *self, GError **error)
{
  const GPtrArray *channels = self->song->channels;

  for (guint i = 0; i < channels->len; i++) {
    if (!ond_eau_write_channel (&self->writing, self->body, channels->pdata[i], error))
      return FALSE;

    if (self->song->revision == OND_REVISION_1 && i + 1 < channels->len)
      put_meta (self, OND_MIDI_CONDUCTOR_TRACK, 0, OND_META_EGG_HEADERS);
  }

  put_meta (self, OND_MIDI_CONDUCTOR_TRACK, 0, OND_META_EGG_HEADERS);

  if (!self->writing.strip)
    ond_eau_write_names (&self->writing, self->body, self->song);

  if (self->body->len > 0)
    put_meta (self, OND_MIDI_CONDUCTOR_TRACK, 0, OND_META_EGG_NAMES);

  return TRUE;
}

static void
put_song_meta (Writer *self)
{
  g_autoptr (OndSong) song = ond_song_copy (self->song);

  if (self->writing.strip)
    ond_song_set_tempo_ms (song, song->tempo_ms);

  ond_private_meta_put_song (self->body, song, self->tick_map.grid,
                             song->revision == OND_REVISION_2);
  put_meta (self, OND_MIDI_CONDUCTOR_TRACK, 0, OND_META_SEQUENCER);
}

static void
put_event (Writer *self, const OndMidiOutputEvent *event)
{
  Track *track = &self->tracks[event->track];
  const OndNoteMeta meta = { event->written_ms, event->held_ms, event->first, event->second == 0,
                             event->is_paired };
  OndSmfMessage message = {
    .kind = event->kind,
    .channel = event->channel,
    .first = event->first,
    .second = event->kind == OND_SMF_NOTE_ON ? MAX (event->second, 1) : event->second,
  };

  if (event->meta)
    message = *event->meta;

  if (event->track == OND_MIDI_CONDUCTOR_TRACK)
    put_grid (self, event->tick);

  if (event->kind == OND_SMF_NOTE_ON &&
      ond_midi_check_note (self->song, event->channel, &meta, self->writing.report)) {
    ond_private_meta_put_note (self->body, &meta);
    put_meta (self, event->track, event->tick, OND_META_SEQUENCER);
  }

  message.tick = event->tick;
  ond_smf_put_message (track->bytes, &track->tick, &message);
}

static void
report_losses (const Writer *self)
{
  const OndSong *song = self->song;
  guint n_tempos;
  const OndTempo *tempos = ond_grid_get_tempos (self->tick_map.grid, &n_tempos);
  const gboolean is_tempo_unsure =
    (n_tempos > 1 && song->revision == OND_REVISION_1) ||
    ABS (tempos[0].beat_length / OND_MILLISECOND - song->tempo_ms) >= 1;

  ond_report_add (self->writing.report, OND_REPORT_NOTICE,
                  is_tempo_unsure && ond_song_is_tempo_synced (song),
                  _ ("Egg may run LFOs and delays at another of the song’s tempos"));
  ond_report_add (self->writing.report, OND_REPORT_DROPPED,
                  song->unknown_bytes[OND_UNKNOWN_HEADER] ||
                    song->unknown_bytes[OND_UNKNOWN_CHUNKS] ||
                    song->unknown_bytes[OND_UNKNOWN_TAIL],
                  _ ("MIDI has no place for the unknown parts of the EAU file"));
}

static GBytes *
finish_file (Writer *self)
{
  GByteArray *out = g_byte_array_new ();
  guint n_tracks = 0;

  for (guint i = 0; i < N_TRACKS; i++)
    n_tracks += self->tracks[i].bytes->len > 0;

  ond_put_data (out, OND_SMF_HEADER_ID, OND_SMF_ID_SIZE);
  ond_put_number (out, OND_SMF_LENGTH_SIZE, 3 * sizeof (guint16));
  ond_put_number (out, 2, 1);
  ond_put_number (out, 2, n_tracks);
  ond_put_number (out, 2, self->tick_map.ticks_per_beat);

  for (guint i = 0; i < N_TRACKS; i++) {
    const GByteArray *bytes = self->tracks[i].bytes;

    if (bytes->len == 0)
      continue;

    put_meta (self, i, self->tick_map.last_tick, OND_META_END_OF_TRACK);
    ond_put_data (out, OND_SMF_TRACK_ID, OND_SMF_ID_SIZE);
    ond_put_number (out, OND_SMF_LENGTH_SIZE, bytes->len);
    ond_put_data (out, bytes->data, bytes->len);
  }

  return g_byte_array_free_to_bytes (out);
}

/* Returns @texts, which may be %NULL, and a marker for each section. @payloads holds their text. */
static GArray *
dup_texts_with_markers (const Writer *self, const GArray *texts, GPtrArray *payloads)
{
  GArray *all = g_array_new (FALSE, FALSE, sizeof (OndMidiText));

  if (texts)
    g_array_append_vals (all, texts->data, texts->len);

  for (guint i = 0; !self->writing.strip && i < self->song->sections->len; i++) {
    const OndSection *section = self->song->sections->pdata[i];
    GByteArray *payload = g_byte_array_new ();
    const OndMidiText text = { section->time, ond_midi_make_marker (section, payload) };

    g_ptr_array_add (payloads, payload);
    g_array_append_val (all, text);
  }

  return all;
}

GBytes *
ond_midi_write_with_texts (const OndSong *song,
                           const GArray *texts,
                           const OndWriteOptions *options,
                           OndReport *report,
                           GError **error)
{
  g_auto (Writer) self = { .song = song, .writing = { .report = report, .strip = options->strip } };
  g_autoptr (GPtrArray) payloads =
    g_ptr_array_new_with_free_func ((GDestroyNotify) g_byte_array_unref);
  g_autoptr (GArray) all_texts = dup_texts_with_markers (&self, texts, payloads);
  g_autoptr (GArray) events = ond_midi_dup_output_events (song, all_texts);

  self.body = g_byte_array_new ();
  ond_midi_tick_map_init (&self.tick_map, song, options->strip, events, report);

  for (guint i = 0; i < N_TRACKS; i++)
    self.tracks[i].bytes = g_byte_array_new ();

  put_grid (&self, 0);

  if (!put_headers (&self, error))
    return NULL;

  put_song_meta (&self);

  for (guint id = 0; !options->strip && id < OND_N_TRACKS; id++) {
    if (ond_song_get_channel (song, id))
      ond_midi_put_setup (self.tracks[id + 1].bytes, song, ond_song_get_channel (song, id));
  }

  /* The last event is the end, which every track gets. */
  for (guint i = 0; i + 1 < events->len; i++)
    put_event (&self, &g_array_index (events, OndMidiOutputEvent, i));

  put_grid (&self, self.tick_map.last_tick);
  report_losses (&self);

  if (!options->strip)
    ond_midi_report_misplaced (song, report);

  return finish_file (&self);
}

GBytes *
ond_midi_write (const OndSong *song,
                const OndWriteOptions *options,
                OndReport *report,
                GError **error)
{
  return ond_midi_write_with_texts (song, NULL, options, report, error);
}
