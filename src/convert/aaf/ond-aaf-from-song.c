/* Converts a song to AAF: collects the notes, assigns them to columns, and writes their cells. */

#include "convert/aaf/ond-aaf-budget.h"
#include "convert/aaf/ond-aaf-instrument.h"
#include "convert/aaf/ond-aaf-mix.h"
#include "convert/aaf/ond-aaf-published.h"
#include "model/ond-key.h"
#include "model/ond-sound-card.h"

#include <glib/gi18n.h>
#include <math.h>

enum {
  OUT_OF_TUNE_CENTS = 10
};

/* The shortest and the smallest step of a bend. */
typedef struct {
  guint ms;
  guint cents;
} BendStep;

static const BendStep fine_step = { 20, 5 };
/* The published players strike every step anew, so they get a glissando and no vibrato. */
static const BendStep coarse_step = { 100, 60 };

typedef struct {
  guint8 key; /* The key that sounds, not the drum's own key. */
  guint8 ms;
} Blip;

typedef struct {
  GArray *cells;
  OndCellTone tone;
  guint32 end;
} Column;

typedef struct {
  const OndSong *song;
  const OndAafOptions *options;
  OndAafInstrument instruments[OND_N_TRACKS];
  GArray *notes;        /* Of OndAafNote. */
  OndAafBudget *budget; /* %NULL unless the song is for the published players. */
  gsize n_cells;
  guint n_bent;
  guint n_straightened;
  guint n_out_of_tune;
} Conversion;

static const char *const drums_ids[OND_N_AAF_DRUMS] = {
  [OND_AAF_DRUMS_OMIT] = "omit",
  [OND_AAF_DRUMS_BLIPS] = "blips",
};

const char *
ond_aaf_drums_get_id (OndAafDrums drums)
{
  g_assert (drums < OND_N_AAF_DRUMS);

  return drums_ids[drums];
}

gboolean
ond_aaf_drums_parse (const char *id, OndAafDrums *drums)
{
  for (OndAafDrums i = 0; i < OND_N_AAF_DRUMS; i++) {
    if (g_ascii_strcasecmp (id, drums_ids[i]) == 0) {
      *drums = i;
      return TRUE;
    }
  }

  return FALSE;
}

/* Returns the short tone that replaces a General MIDI drum. Unlisted drums keep their own key. */
static Blip
get_blip (guint8 drum)
{
  /* clang-format off */
  switch (drum) {
  case 35: case 36:                   return (Blip){ 33, 60 };  /* Bass drums. */
  case 37: case 38: case 39: case 40: return (Blip){ 55, 40 };  /* Snares and claps. */
  case 42: case 44: case 54: case 69:
  case 70:                            return (Blip){ 114, 15 }; /* Closed hi-hats and shakers. */
  case 46: case 49: case 51: case 52:
  case 53: case 55: case 57: case 59: return (Blip){ 109, 50 }; /* Open hi-hats and cymbals. */
  default:                            return (Blip){ drum, 50 };
  }
  /* clang-format on */
}

static OndAafNote
make_note (const Conversion *self, guint id, const OndEvent *event)
{
  const OndAafInstrument *instrument = &self->instruments[id];
  const OndAdsr *adsr = &instrument->tone.adsr;
  OndAafNote note = {
    .start = (guint32) ond_time_to_ms (event->time),
    .held_end = (guint32) ond_time_to_ms (ond_event_get_end (event)),
    .release_ms = adsr->release_ms,
    .instrument = (guint8) id,
    .key = event->key,
    .volume = ond_aaf_instrument_get_volume (instrument, event),
    .is_blip = ond_aaf_instrument_is_kit (instrument),
  };
  guint min_ms = ond_aaf_instrument_get_min_ms (instrument, event);

  if (note.is_blip) {
    note.key = get_blip (event->key).key;
    note.held_end = note.start + get_blip (event->key).ms;
  }

  if (self->options->level == OND_AAF_LEVEL_FULL && self->options->choices[id] & OND_AAF_CHOSE_ADSR)
    min_ms = adsr->attack_ms + adsr->decay_ms;

  note.end = MAX (note.held_end, note.start + MAX (min_ms, 1));

  return note;
}

static void
report_instrument (const OndChannel *header, OndReport *report)
{
  const OndModule *mode = header->mode;

  ond_report_add (report, OND_REPORT_APPROXIMATED, mode->type->kind == OND_KIND_SUB,
                  _ ("An instrument made of noise became a plain tone"));
  ond_report_add (report, OND_REPORT_DROPPED,
                  ond_module_has (mode, OND_PARAM_PITCH_ENVELOPE) &&
                    ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE)->n_points > 0,
                  _ ("A pitch envelope was dropped"));
  ond_report_add (report, OND_REPORT_DROPPED, header->post->len, _ ("An effect was dropped"));
  ond_report_add (report, OND_REPORT_DROPPED, header->pan != OND_PAN_CENTER,
                  _ ("A channel’s pan was dropped"));
}

static void
gather_channel (Conversion *self, guint id, OndReport *report)
{
  static const char *const messages[OND_N_AAF_LEVELS] = {
    [OND_AAF_LEVEL_FULL] = N_ ("An instrument became a plain wave with an ADSR envelope"),
    [OND_AAF_LEVEL_VOLUME_WAVE] = N_ ("An instrument became a plain wave with no envelope"),
    [OND_AAF_LEVEL_NOTES] = N_ ("An instrument became a square wave at full volume"),
  };
  const OndAafInstrument *instrument = &self->instruments[id];
  const OndEventList *events = self->song->events[id][OND_LANE_NOTES];
  const guint n_events = ond_event_list_get_length (events);
  const guint n_before = self->notes->len;
  const OndEvent *event;
  OndEventIter iter;
  guint n_taken;

  if (ond_aaf_instrument_is_kit (instrument) && self->options->drums == OND_AAF_DRUMS_OMIT) {
    ond_report_add (report, OND_REPORT_DROPPED, n_events, _ ("A drum note was left out"));
    return;
  }

  ond_event_iter_init (&iter, events, 0);
  while (instrument->header && instrument->tone.volume > 0 &&
         (event = ond_event_iter_next (&iter))) {
    if (ond_aaf_instrument_get_peak (instrument, event) > 0) {
      const OndAafNote note = make_note (self, id, event);

      g_array_append_val (self->notes, note);
    }
  }

  n_taken = self->notes->len - n_before;
  ond_report_add (report, OND_REPORT_DROPPED, n_events - n_taken, _ ("A silent note was left out"));

  if (n_taken == 0)
    return;

  if (ond_aaf_instrument_is_kit (instrument))
    ond_report_add (report, OND_REPORT_APPROXIMATED, n_taken, _ ("A drum note became a blip"));
  else
    ond_report_add (report, OND_REPORT_APPROXIMATED, 1, "%s", _ (messages[self->options->level]));

  report_instrument (instrument->header, report);
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  const OndAafNote *x = a;
  const OndAafNote *y = b;

  /* A chord is sorted from the top down, so that its notes take their columns in that order. */
  return x->start != y->start ? (x->start < y->start ? -1 : 1) : y->key - x->key;
}

/* Returns the pitch of @note at @ms as a key, and sets @next_ms to the next wheel move. */
static double
get_pitch (const Conversion *self, const OndAafNote *note, guint32 ms, guint32 *next_ms)
{
  const OndAafInstrument *instrument = &self->instruments[note->instrument];
  const OndEventList *wheel = self->song->events[note->instrument][OND_LANE_WHEEL];
  const double range = ond_channel_get_wheel_range (instrument->header) / 100.0;
  const guint next = ond_event_list_search (wheel, ms * OND_MILLISECOND + OND_MILLISECOND / 2);
  const double bend = next > 0 ? ond_event_list_get (wheel, next - 1)->bend : 0;

  *next_ms = range > 0 && next < ond_event_list_get_length (wheel)
               ? (guint32) ond_time_to_ms (ond_event_list_get (wheel, next)->time)
               : G_MAXUINT32;

  return note->key + instrument->detune + range * bend / -OND_BEND_MIN;
}

/* Returns the end of the bend step that starts at @ms on @pitch. */
static guint32
find_step_end (Conversion *self, const OndAafNote *note, guint32 ms, double pitch)
{
  const BendStep *step = self->budget ? &coarse_step : &fine_step;
  const gboolean is_first = ms == note->start;
  gboolean is_bent = FALSE;
  const guint32 limit = MIN (note->end, ms + OND_CELL_MAX_MS);
  guint32 next_ms;

  get_pitch (self, note, ms, &next_ms);

  while ((ms = MAX (next_ms, ms + step->ms)) < limit) {
    const double now = get_pitch (self, note, ms, &next_ms);
    const double cents =
      ond_cell_hz_from_key (now) != ond_cell_hz_from_key (pitch) ? fabs (now - pitch) * 100 : 0;

    is_bent |= cents >= fine_step.cents;

    if (cents < step->cents)
      continue;

    if (!self->budget || ond_aaf_budget_spend (self->budget, ms, OND_AAF_NOTE_COST))
      return ms;

    next_ms = ms;
  }

  self->n_straightened += is_first && is_bent;

  return limit;
}

static void
append (Column *column, OndCell cell)
{
  g_array_append_val (column->cells, cell);
  ond_cell_tone_apply (&column->tone, &cell);
  column->end += ond_cell_get_ms (&cell);
}

static void
change_tone (Column *column, const OndCellTone *tone)
{
  if (tone->wave != column->tone.wave)
    append (column, ond_cell_for_wave ((guint8) tone->wave));

  if (tone->volume != column->tone.volume)
    append (column, ond_cell_for_volume (tone->volume));

  if (!ond_adsr_equal (&tone->adsr, &column->tone.adsr))
    append (column, ond_cell_for_adsr (tone->adsr));
}

/* Every cell restarts the envelope. The later steps of a note therefore get a flat envelope, at
 * the level that the note's own envelope has in the middle of the step. */
static OndCellTone
continue_tone (OndCellTone tone, double ms, double note_ms)
{
  tone.volume = (guint8) round (tone.volume * ond_adsr_get_level (&tone.adsr, ms, note_ms));
  tone.adsr = (OndAdsr){ .sustain = OND_CELL_FULL, .release_ms = tone.adsr.release_ms };

  return tone;
}

static void
write_note (Conversion *self, Column *column, const OndAafNote *note)
{
  OndCellTone tone = self->instruments[note->instrument].tone;
  const guint n_before = column->cells->len;
  gboolean is_bent = FALSE;

  if (self->options->level != OND_AAF_LEVEL_NOTES)
    tone.volume = note->volume;

  tone.adsr = ond_card_make_safe (tone.adsr, note->end - note->start);
  ond_cell_array_append_span (column->cells, ond_cell_for_rest (0), note->start - column->end);
  column->end = note->start;

  while (column->end < note->end) {
    const guint32 ms = column->end;
    guint32 next_ms;
    const double pitch = get_pitch (self, note, ms, &next_ms);
    const guint16 hz = ond_cell_hz_from_key (pitch);
    const guint32 length = find_step_end (self, note, ms, pitch) - ms;
    const OndCellTone step_tone =
      ms == note->start
        ? tone
        : continue_tone (tone, ms - note->start + length / 2.0, note->end - note->start);

    change_tone (column, &step_tone);
    append (column, ond_cell_for_note (hz, (guint16) length));

    is_bent |= column->end < note->end && length < OND_CELL_MAX_MS;
    self->n_out_of_tune +=
      ms == note->start && fabs (ond_key_from_hz (hz) - pitch) * 100 > OUT_OF_TUNE_CENTS;
  }

  self->n_bent += is_bent;
  self->n_cells += column->cells->len - n_before;
}

static OndAafSong *
write_columns (Conversion *self, guint n_columns)
{
  g_autofree Column *columns = g_new (Column, n_columns);
  g_autoptr (OndAafSong) aaf_song = ond_aaf_song_new (MAX (n_columns, 1));
  OndCellTone tone = OND_CELL_TONE_INITIAL;

  /* The published player starts at another volume, so no column may rely on the first one. */
  if (self->options->level == OND_AAF_LEVEL_VOLUME_WAVE)
    tone.volume = 0;

  for (guint i = 0; i < n_columns; i++)
    columns[i] = (Column){ ond_cell_array_new (), tone };

  /* Stop at the limit: the result is refused anyway, and bends could fill all memory. */
  for (guint i = 0; i < self->notes->len && self->n_cells <= OND_AAF_MAX_CELLS; i++) {
    const OndAafNote *note = &g_array_index (self->notes, OndAafNote, i);

    if (note->end > note->start)
      write_note (self, &columns[note->column], note);
  }

  for (guint i = 0; i < n_columns; i++) {
    ond_aaf_song_set_array (aaf_song, i, columns[i].cells);
    g_array_unref (columns[i].cells);
  }

  return ond_aaf_song_add_leading_rests (aaf_song);
}

/* Besides its own instructions, a note may need a delay for its end, or a wave and a volume. */
static guint
get_note_cost (OndAafLevel level)
{
  return OND_AAF_NOTE_COST + (level == OND_AAF_LEVEL_NOTES ? 1 : 2);
}

static OndAafSong *
fit_mix (const OndAafSong *aaf_song, OndAafLevel level, OndReport *report)
{
  OndAafSong *fitted;
  double gain;

  if (level == OND_AAF_LEVEL_NOTES) {
    g_autoptr (OndAafSong) heard = ond_aaf_song_as_published (aaf_song);
    const double peak =
      fmax (ond_aaf_song_measure_peak (aaf_song), ond_aaf_song_measure_peak (heard));

    ond_report_add (
      report, OND_REPORT_NOTICE, peak > 1,
      _ ("The sound card will clip by up to %.1f dB, as notes have no volume at this level; "
         "a channel limit of %d fits"),
      20 * log10 (peak), OND_AAF_FULL_VOLUME_CHANNELS);

    return ond_aaf_song_ref (aaf_song);
  }

  fitted = ond_aaf_song_fit_volumes (aaf_song, &gain);
  ond_report_add (report, OND_REPORT_APPROXIMATED, gain < 1,
                  _ ("All volumes were lowered by %.1f dB, so that the sound card does not clip"),
                  -20 * log10 (gain));

  return fitted;
}

static void
report_changes (const Conversion *self, OndReport *report)
{
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->n_bent,
                  _ ("A bend was followed in steps"));
  ond_report_add (report, OND_REPORT_DROPPED, self->n_straightened,
                  _ ("A bend was left out, as the published players strike and queue each step"));
  ond_report_add (report, OND_REPORT_APPROXIMATED, self->n_out_of_tune,
                  _ ("A note is more than %d cents off, as AAF holds only whole hertz"),
                  OUT_OF_TUNE_CENTS);
  ond_report_add (report, OND_REPORT_DROPPED, self->song->loop > 0,
                  _ ("The loop point was dropped"));
  ond_report_add (report, OND_REPORT_DROPPED, self->song->sections->len,
                  _ ("A section’s name was dropped"));
}

OndAafSong *
ond_song_to_aaf_song (const OndSong *song,
                      const OndAafOptions *options,
                      OndReport *report,
                      GError **error)
{
  static const OndAafOptions defaults = { 0 };
  g_autoptr (GArray) notes = g_array_new (FALSE, FALSE, sizeof (OndAafNote));
  Conversion self = { .song = song, .options = options ? options : &defaults, .notes = notes };
  const OndAafLevel level = self.options->level;
  const guint limit = self.options->n_channels ? self.options->n_channels : OND_AAF_CARD_CHANNELS;
  g_autoptr (OndAafBudget) budget = NULL;
  g_autoptr (OndAafSong) written = NULL;
  g_autoptr (OndAafSong) aaf_song = NULL;
  OndAafSummary summary;

  g_return_val_if_fail (limit <= OND_AAF_MAX_COLUMNS, NULL);

  ond_aaf_instruments_init (self.instruments, song, self.options);

  for (guint id = 0; id < OND_N_TRACKS; id++)
    gather_channel (&self, id, report);

  g_array_sort (notes, compare_starts);
  ond_aaf_limit_polyphony (notes, limit, report);

  if (level != OND_AAF_LEVEL_FULL)
    self.budget = budget = ond_aaf_budget_new (notes, get_note_cost (level), report);

  written = write_columns (&self, ond_aaf_assign_columns (notes, limit));
  report_changes (&self, report);
  summary = ond_aaf_summarize (written);

  if (!ond_aaf_summary_check_limits (&summary, error))
    return NULL;

  aaf_song = fit_mix (written, level, report);
  summary = ond_aaf_summarize (aaf_song);

  return ond_aaf_summary_check_limits (&summary, error) ? g_steal_pointer (&aaf_song) : NULL;
}
