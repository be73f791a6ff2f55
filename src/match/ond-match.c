#include "match/ond-match.h"

#include "match/ond-signal.h"
#include "model/ond-key.h"

#include <glib/gi18n.h>
#include <math.h>
#include <string.h>

enum {
  MAX_NAME_LENGTH = 48 /* Characters. */
};

/* Leaves room for the peaks to differ a little at another rate. */
#define HIGHEST_PEAK 0.95
#define CLOSE_DISTANCE 0.1

static guint
get_nearest_key (double hz)
{
  const double key = round (ond_key_from_hz (hz));

  return (guint) CLAMP (key, 0, OND_N_KEYS - 1);
}

char *
ond_match_format_pitch (double hz)
{
  const guint key = get_nearest_key (hz);
  const gint cents = (gint) lround (100 * (ond_key_from_hz (hz) - key));
  g_autofree char *name = ond_key_dup_name (key);

  if (cents == 0)
    /* Translators: a note's name, and its frequency. */
    return g_strdup_printf (_ ("%s (%.1f Hz)"), name, hz);

  /* Translators: a note's name, how far from that note the pitch is, and its frequency. */
  return g_strdup_printf (
    ngettext ("%s %+d cent (%.1f Hz)", "%s %+d cents (%.1f Hz)", (gulong) ABS (cents)), name, cents,
    hz);
}

char *
ond_candidate_format_similarity (const OndCandidate *self)
{
  /* Translators: how close a match is to the recording. */
  return g_strdup_printf (_ ("%.0f%% alike"), 100 * MAX (0, 1 - self->distance));
}

char *
ond_match_dup_name (const char *base_name)
{
  g_autofree char *valid = g_utf8_make_valid (base_name, -1);
  char *dot = strrchr (valid, '.');

  if (dot && dot != valid)
    *dot = '\0';

  return g_strstrip (g_utf8_substring (valid, 0, MIN (g_utf8_strlen (valid, -1), MAX_NAME_LENGTH)));
}

static const char *
get_layer_label (const OndLayer *layer)
{
  static const char *const shapes[OND_N_SHAPES] = { N_ ("Sine"), N_ ("Square"), N_ ("Saw"),
                                                    N_ ("Triangle") };

  switch (layer->kind) {
  case OND_LAYER_HARMONICS:
    return N_ ("Harmonics");
  case OND_LAYER_SHAPE:
    return shapes[layer->shape];
  case OND_LAYER_FM:
    return N_ ("FM");
  case OND_LAYER_NOISE:
  default:
    return N_ ("Noise");
  }
}

static char *
dup_title (const OndLayerSet *set)
{
  const OndLayer *first = &set->layers[0];
  GString *title;

  if (set->n_layers == 1 && first->kind == OND_LAYER_FM)
    /* Translators: the number is the modulator's frequency over the note's. */
    return g_strdup_printf (_ ("FM, rate %.3g"), first->fm_rate);

  if (set->n_layers == 1 && first->kind == OND_LAYER_NOISE && first->n_filters > 0)
    return g_strdup_printf (ngettext ("Noise, %u filter", "Noise, %u filters", first->n_filters),
                            first->n_filters);

  if (first->is_damped)
    /* Translators: an instrument that fades while its key is held. */
    return g_strdup (_ ("Harmonics, stops with the key"));

  title = g_string_new (_ (get_layer_label (first)));

  for (guint i = 1; i < set->n_layers; i++)
    g_string_append_printf (title, " + %s", _ (get_layer_label (&set->layers[i])));

  return g_string_free (title, FALSE);
}

/* Layers are named in English, so that a file does not depend on the locale. */
static void
name_channels (OndSong *song, const OndLayerSet *set, const char *name)
{
  for (guint i = 0; i < set->n_layers; i++) {
    g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, i));

    ond_name_set (&channel->name, name ? name : get_layer_label (&set->layers[i]));
    ond_song_set_channel (song, channel);
  }
}

/* Makes a candidate as loud as the recording, unless that would clip. Also sets the exact distance
 * of @set. */
static OndCandidate
make_candidate (OndLayerSet *set, const OndScorer *scorer, const char *name)
{
  const double ms = scorer->target->framing.end_ms;
  OndCandidate self = { .title = dup_title (set), .hz = ond_layer_get_hz (&set->layers[0]) };
  double gain = 1;
  double peak;

  self.song = ond_layer_set_build (set, scorer->target->revision, &gain);
  self.sound = ond_scorer_render (scorer, self.song, ms);
  self.distance = set->distance = ond_scorer_score_sound (scorer, self.sound, 1 / gain);
  peak = ond_signal_get_peak (self.sound->samples, self.sound->n_frames);

  if (peak > HIGHEST_PEAK) {
    ond_song_unref (self.song);
    ond_sound_free (self.sound);
    gain *= HIGHEST_PEAK / peak;
    self.song = ond_layer_set_build (set, scorer->target->revision, &gain);
    self.sound = ond_scorer_render (scorer, self.song, ms);
  }

  name_channels (self.song, set, scorer->target->is_instrument ? name : NULL);
  self.song->end_follows_tail = TRUE;

  return self;
}

static void
add_candidates (OndMatch *self, GArray *sets, const OndTarget *target, const char *name)
{
  g_autoptr (OndMelAnalyzer) analyzer = ond_mel_analyzer_new ();
  const OndScorer scorer = { target, analyzer };
  double costs[OND_MATCH_MAX_CANDIDATES];

  for (guint i = 0; i < MIN (sets->len, OND_MATCH_MAX_CANDIDATES); i++) {
    OndLayerSet *set = &g_array_index (sets, OndLayerSet, i);
    const OndCandidate candidate = make_candidate (set, &scorer, name);
    const double cost = ond_layer_set_get_cost (set, target);
    guint index = self->n_candidates++;

    for (; index > 0 && costs[index - 1] > cost; index--) {
      costs[index] = costs[index - 1];
      self->candidates[index] = self->candidates[index - 1];
    }

    costs[index] = cost;
    self->candidates[index] = candidate;
  }
}

static void
report_chord (const OndMatch *self, OndReport *report)
{
  g_autoptr (GString) notes = g_string_new (NULL);

  for (guint i = 0; i < self->analysis.n_chord_notes; i++) {
    g_autofree char *name = ond_key_dup_name (get_nearest_key (self->analysis.chord_hz[i]));

    g_string_append_printf (notes, "%s%s", i > 0 ? " " : "", name);
  }

  ond_report_add (report, OND_REPORT_APPROXIMATED, 1,
                  /* Translators: %s is the names of its notes, such as “C4 E4 G4”. */
                  _ ("This sounds like a chord (%s); a recording of a single note makes a far "
                     "better instrument"),
                  notes->str);
}

OndMatch *
ond_match_new (const OndSound *recording,
               const OndMatchOptions *options,
               OndReport *report,
               GCancellable *cancellable,
               GError **error)
{
  g_autofree OndTarget *target = g_new0 (OndTarget, 1);
  const OndAnalysis *analysis = &target->analysis;
  g_autoptr (GArray) sets = NULL;
  OndMatch *self;

  ond_analysis_init (&target->analysis, recording);
  target->revision = options->revision;
  target->is_instrument = options->goal == OND_MATCH_AUTO
                            ? analysis->is_pitched || analysis->is_resonant
                            : options->goal == OND_MATCH_INSTRUMENT;
  target->cancellable = cancellable;
  ond_target_measure (target, recording);

  sets =
    ond_layer_search_run (target, options->n_threads ? options->n_threads : g_get_num_processors (),
                          options->progress, options->progress_data);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;

  self = g_new0 (OndMatch, 1);
  self->analysis = *analysis;
  self->is_instrument = target->is_instrument;
  add_candidates (self, sets, target, options->name);

  if (self->is_instrument)
    self->hz = self->candidates[0].hz;
  else if (analysis->is_pitched)
    self->hz = analysis->hz;

  /* The sidebands of FM can fall on a chord, but then one note matches them. */
  if (analysis->n_chord_notes > 0 &&
      !(self->is_instrument && self->candidates[0].distance < CLOSE_DISTANCE))
    report_chord (self, report);

  return self;
}

void
ond_match_free (OndMatch *self)
{
  for (guint i = 0; i < self->n_candidates; i++) {
    ond_song_unref (self->candidates[i].song);
    ond_sound_free (self->candidates[i].sound);
    g_free (self->candidates[i].title);
  }

  g_free (self);
}
