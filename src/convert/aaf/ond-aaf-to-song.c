/* Converts AAF to a song, with the wheel for pitches that lie between keys. */

#include "convert/aaf/ond-aaf-convert.h"

#include "codecs/smf/ond-smf-message.h"
#include "convert/aaf/ond-aaf-channel-map.h"
#include "convert/aaf/ond-aaf-mix.h"
#include "model/ond-key.h"
#include "model/ond-quantized-event.h"
#include "model/ond-sound-card.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  IN_TUNE_CENTS = 15, /* A pitch this close to a key needs no bend. */
  WHEEL_RANGE_CENTS = 200,
  SEGMENT_MS = 16000, /* The segment of an overlong note. Both revisions hold it exactly. */
};

typedef struct {
  guint32 start;
  guint16 ms;
  guint16 hz;
  guint8 volume;
  guint8 channel;
} Note;

typedef struct {
  GArray *events[OND_N_LANES];
  gint cents;
  guint32 busy_until;
  gboolean has_chords;
} Track;

typedef struct {
  OndRevision revision;
  double gain; /* Lowers a mix that clips on the sound card. */
  const OndAafChannel *channels;
  guint n_tracks;
  Track tracks[OND_N_TRACKS];
  guint n_mistuned;
  guint n_folded;
  guint n_split;
  guint n_lengthened;
} Conversion;

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  const Note *x = a;
  const Note *y = b;

  return x->start < y->start ? -1 : x->start > y->start;
}

static GArray *
gather_notes (const OndAafSong *aaf_song, const OndAafChannelMap *map, OndReport *report)
{
  GArray *notes = g_array_new (FALSE, FALSE, sizeof (Note));
  guint n_silent = 0;

  for (guint column = 0; column < aaf_song->columns->len; column++) {
    OndCellTone tone = OND_CELL_TONE_INITIAL;
    guint n_cells;
    const OndCell *cells = ond_aaf_song_get_cells (aaf_song, column, &n_cells);
    guint32 ms = 0;

    for (const OndCell *cell = cells; n_cells-- > 0; ms += ond_cell_get_ms (cell++)) {
      ond_cell_tone_apply (&tone, cell);

      if (ond_aaf_is_audible (cell, &tone)) {
        const Note note = { ms, cell->ms, cell->hz, tone.volume,
                            (guint8) ond_aaf_channel_map_find (map, column, &tone) };

        g_array_append_val (notes, note);
      } else {
        n_silent += cell->kind == OND_CELL_NOTE;
      }
    }
  }

  ond_report_add (report, OND_REPORT_DROPPED, n_silent, _ ("A silent note was left out"));
  g_array_sort (notes, compare_starts);

  return notes;
}

static gboolean
can_play (const Track *track, const Note *note, gint cents)
{
  return track->busy_until <= note->start || track->cents == cents;
}

/* A channel has one wheel, so a note may have to move to another channel with the same sound. */
static Track *
choose_track (Conversion *self, const Note *note, gint cents)
{
  if (can_play (&self->tracks[note->channel], note, cents))
    return &self->tracks[note->channel];

  for (guint i = 0; i < self->n_tracks; i++) {
    if (self->channels[i].sound == self->channels[note->channel].sound &&
        can_play (&self->tracks[i], note, cents))
      return &self->tracks[i];
  }

  self->n_mistuned++;

  return &self->tracks[note->channel];
}

static guint8
fold_key (Conversion *self, gint key)
{
  self->n_folded += key < 0 || key >= OND_N_KEYS;

  while (key < 0)
    key += OND_KEYS_PER_OCTAVE;

  while (key >= OND_N_KEYS)
    key -= OND_KEYS_PER_OCTAVE;

  return (guint8) key;
}

static void
move_wheel (Track *track, guint32 ms, gint cents)
{
  const OndEvent move = { .time = ms * OND_MILLISECOND,
                          .bend =
                            (gint16) lround (cents * -OND_BEND_MIN / (double) WHEEL_RANGE_CENTS) };

  g_array_append_val (track->events[OND_LANE_WHEEL], move);
  track->cents = cents;
}

static void
add_note (Conversion *self, const Note *note)
{
  const OndAdsr *adsr = &self->channels[note->channel].adsr;
  const gboolean is_split =
    note->ms * OND_MILLISECOND > ond_revision_get_max_duration (self->revision);
  gint cents;
  OndEvent event = {
    .key = fold_key (self, ond_cell_hz_to_key (note->hz, &cents)),
    .velocity = (guint8) MAX (lround (note->volume * OND_MAX_VELOCITY / (double) OND_CELL_FULL), 1),
  };
  Track *track;

  cents = ABS (cents) > IN_TUNE_CENTS ? cents : 0;
  track = choose_track (self, note, cents);

  /* Where two pitches clash, both go to their nearest keys. */
  if (!can_play (track, note, cents))
    cents = 0;

  if (cents != track->cents)
    move_wheel (track, note->start, cents);

  for (guint done = 0, ms; done < note->ms; done += ms) {
    ms = is_split ? MIN (note->ms - done, SEGMENT_MS) : note->ms;
    event.time = (note->start + done) * OND_MILLISECOND;
    event.duration = (gint32) (ms * OND_MILLISECOND);
    g_array_append_val (track->events[OND_LANE_NOTES], event);
  }

  track->has_chords |= track->busy_until > note->start;
  track->busy_until = MAX (track->busy_until, note->start + note->ms);
  self->n_split += is_split;
  self->n_lengthened += note->ms < adsr->attack_ms + adsr->decay_ms;
}

/* The level is proportional to velocity, as it is to a volume cell. */
static OndEnvelope
make_envelope (const OndAdsr *adsr)
{
  const guint16 sustain = (guint16) (adsr->sustain * G_MAXUINT16 / OND_CELL_FULL);

  return (OndEnvelope){
    .has_velocity = TRUE,
    .has_sustain = TRUE,
    .sustain = 1,
    .n_points = 3,
    .points = { { { adsr->attack_ms, adsr->attack_ms }, { 0, G_MAXUINT16 } },
                { { adsr->decay_ms, adsr->decay_ms }, { 0, sustain } },
                { { adsr->release_ms, adsr->release_ms }, { 0, 0 } } },
  };
}

static OndModule *
make_oscillator (OndRevision revision, OndCellWave wave)
{
  static const struct {
    OndShape shape;
    OndKind command;
  } waves[OND_N_CELL_WAVES] = {
    [OND_CELL_WAVE_SQUARE] = { OND_SHAPE_SQUARE, OND_KIND_WAVE_SQUARE },
    [OND_CELL_WAVE_SINE] = { OND_SHAPE_SINE, OND_KIND_WAVE_SINE },
    [OND_CELL_WAVE_TRIANGLE] = { OND_SHAPE_TRIANGLE, OND_KIND_WAVE_TRIANGLE },
    [OND_CELL_WAVE_SAW] = { OND_SHAPE_SAW, OND_KIND_WAVE_SAW },
  };
  g_autoptr (GPtrArray) commands = ond_module_list_new ();
  OndModule *mode;

  if (revision == OND_REVISION_1) {
    mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_HARSH);
    ond_module_set_number (mode, OND_PARAM_SHAPE, waves[wave].shape);
  } else {
    mode = ond_module_new (revision, OND_ROLE_MODE, OND_KIND_FM);
    g_ptr_array_add (commands, ond_module_new (revision, OND_ROLE_WAVE, waves[wave].command));
    ond_module_set_list (mode, OND_PARAM_WAVE_A, commands);
  }

  return mode;
}

static void
add_header (OndSong *song, guint8 id, const OndAafChannel *channel, double gain)
{
  g_autoptr (OndChannel) header = ond_channel_new (song->revision, id);
  g_autoptr (OndModule) mode = make_oscillator (song->revision, channel->wave);
  const OndEnvelope level = make_envelope (&channel->adsr);

  ond_module_set_envelope (mode, OND_PARAM_LEVEL_ENVELOPE, &level);
  ond_module_set_number (mode, OND_PARAM_WHEEL_RANGE, WHEEL_RANGE_CENTS);
  ond_channel_set_mode (header, mode);
  header->trim =
    (guint8) fmax (G_MAXUINT8 * gain * ond_card_get_amplitude (channel->wave, OND_CELL_FULL), 1);
  header->name =
    g_strdup_printf ("%s %u", ond_cell_wave_get_name (channel->wave), channel->first_column + 1);
  ond_song_set_channel (song, header);
}

/* In EAU 2, only a note-on with a note-off has a length that is exact to the millisecond. A
 * note-off ends every note of its key, so a channel with overlapping notes does not use them,
 * and its lengths are rounded. */
static void
keep_exact_lengths (Track *track)
{
  for (guint i = 0; i < track->events[OND_LANE_NOTES]->len; i++) {
    OndEvent *note = &g_array_index (track->events[OND_LANE_NOTES], OndEvent, i);
    const OndTime rounded = ond_revision_round_duration (OND_REVISION_2, note->duration);

    if (!track->has_chords && rounded != note->duration)
      note->flags |= OND_EVENT_PAIRED;
    else if (rounded < ond_revision_get_max_duration (OND_REVISION_1))
      note->duration = (gint32) rounded;
  }
}

static OndSong *
make_song (Conversion *self)
{
  OndSong *song = ond_song_new (self->revision);

  for (guint i = 0; i < self->n_tracks; i++) {
    Track *track = &self->tracks[i];
    /* Skip channel 10 if possible, because other programs play it as drums in a MIDI file. */
    const guint id = i + (i >= OND_SMF_DRUM_CHANNEL && self->n_tracks < OND_N_TRACKS);

    add_header (song, (guint8) id, &self->channels[i], self->gain);

    if (self->revision == OND_REVISION_2)
      keep_exact_lengths (track);

    for (OndLane lane = 0; lane < OND_N_LANES; lane++) {
      ond_song_set_events (song, id, lane, track->events[lane]);
      g_array_unref (track->events[lane]);
    }
  }

  return song;
}

static void
report_changes (const Conversion *self, OndReport *report)
{
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->n_mistuned,
                  _ ("A pitch between notes went to the nearest, as the wheel was in use"));
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->n_folded,
                  _ ("A pitch beyond the keyboard was moved by octaves"));
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->n_split,
                  _ ("A note longer than EAU can hold was split"));
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->n_lengthened,
                  _ ("A short note now sounds until its attack and decay are over"));
}

OndSong *
ond_aaf_song_to_song (const OndAafSong *aaf_song,
                      OndRevision revision,
                      OndReport *report,
                      GError **error)
{
  const OndTime length = ond_aaf_song_get_length (aaf_song);
  Conversion self = { .revision = revision };
  g_autoptr (OndAafChannelMap) map = NULL;
  g_autoptr (GArray) notes = NULL;
  g_autoptr (OndSong) song = NULL;

  if (length > OND_MAX_SONG_LENGTH) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the score is longer than the %d hours that a song can last"),
                 OND_MAX_SONG_HOURS);
    return NULL;
  }

  self.gain = 1 / fmax (ond_aaf_song_measure_peak (aaf_song), 1);
  map = ond_aaf_channel_map_new (aaf_song, report);
  notes = gather_notes (aaf_song, map, report);
  self.channels = ond_aaf_channel_map_get_channels (map, &self.n_tracks);

  for (guint i = 0; i < self.n_tracks; i++)
    self.tracks[i] = (Track){ { ond_event_array_new (), ond_event_array_new () } };

  for (guint i = 0; i < notes->len; i++)
    add_note (&self, &g_array_index (notes, Note, i));

  song = make_song (&self);
  song->end = length;
  report_changes (&self, report);

  if (ond_song_count_events (song, OND_LANE_NOTES) + ond_song_count_events (song, OND_LANE_WHEEL) >
      OND_MAX_EVENTS) {
    g_set_error (error, OND_ERROR, OND_ERROR_LIMIT,
                 _ ("the song would have more than %d notes and wheel moves"), OND_MAX_EVENTS);
    return NULL;
  }

  return g_steal_pointer (&song);
}
