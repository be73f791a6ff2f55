#include "edit/arrange/ond-sections.h"

#include "edit/notes/ond-snap.h"
#include "edit/time/ond-time-edits.h"

#include <glib/gi18n.h>

enum {
  MAX_BARS = 2048, /* Later bars get no suggestions. */
  MAX_PHRASES = 64,
  MAX_INTRO_BARS = 7,
};

/* Two phrases get one letter if this share of their cells is the same. */
#define MIN_SIMILARITY 0.5
#define SHORT_PHRASE_COST 0.25

static const OndSection *
get_section (const OndSong *song, guint index)
{
  return song->sections->pdata[index];
}

/* The start of a section. The index after the last gives that one's end. */
static OndTime
get_start (const OndSong *song, guint index)
{
  OndTime end;

  if (index < song->sections->len)
    return get_section (song, index)->time;

  end = ond_grid_beat_to_time (
    song->grid, ond_grid_get_bar (song->grid, ond_song_count_bars (song)).first_beat);

  return MAX (end, get_section (song, song->sections->len - 1)->time);
}

/* A file may have a section a millisecond off its bar line, and the music must not move by that. */
static double
get_start_beat (const OndSong *song, guint index)
{
  const OndTime start = get_start (song, index);
  const double line = ond_grid_get_bar_of_event (song->grid, start).first_beat;

  return start <= ond_grid_beat_to_time (song->grid, line) + OND_SNAP_TOLERANCE
           ? line
           : ond_grid_time_to_beat (song->grid, start);
}

OndTimeRange
ond_sections_get_range (const OndSong *song, guint index)
{
  g_assert (index < song->sections->len);

  return (OndTimeRange){ get_start (song, index), get_start (song, index + 1) };
}

gint
ond_sections_find (const OndSong *song, OndTime time)
{
  guint next = 0;

  while (next < song->sections->len && get_section (song, next)->time <= time + OND_MILLISECOND)
    next++;

  return (gint) next - 1;
}

/* Removes the section at @index, if there is one, and adds one if there is a @name. */
static OndSong *
replace_section (const OndSong *song, guint index, OndTime time, const char *name)
{
  g_autoptr (GPtrArray) sections = ond_list_copy (song->sections);
  OndSong *result = ond_song_copy (song);

  if (index < sections->len)
    g_ptr_array_remove_index (sections, index);

  if (name)
    ond_section_list_add (sections, time, name);

  ond_song_set_sections (result, sections);

  return result;
}

OndSong *
ond_sections_add (const OndSong *song, OndTime time, const char *name)
{
  return replace_section (song, G_MAXUINT, time, name);
}

OndSong *
ond_sections_rename (const OndSong *song, guint index, const char *name)
{
  g_return_val_if_fail (index < song->sections->len, NULL);

  return replace_section (song, index, get_start (song, index), name);
}

OndSong *
ond_sections_move_start (const OndSong *song, guint index, OndTime time)
{
  g_return_val_if_fail (index < song->sections->len, NULL);

  if ((index > 0 && time <= get_start (song, index - 1) + OND_MILLISECOND) ||
      time >= get_start (song, index + 1) - OND_MILLISECOND)
    return ond_song_ref (song);

  return replace_section (song, index, time, get_section (song, index)->name);
}

OndSong *
ond_sections_remove_name (const OndSong *song, guint index)
{
  return replace_section (song, index, 0, NULL);
}

OndSong *
ond_sections_duplicate (const OndSong *song, guint index, guint to)
{
  double start;
  double end;

  g_return_val_if_fail (index < song->sections->len && to <= song->sections->len, NULL);

  start = get_start_beat (song, index);
  end = get_start_beat (song, index + 1);

  return ond_song_with_time_copied (song, start, end, get_start_beat (song, to), end - start);
}

OndSong *
ond_sections_reorder (const OndSong *song, guint index, guint to)
{
  g_return_val_if_fail (index < song->sections->len && to < song->sections->len, NULL);

  return ond_song_with_time_moved (song, get_start_beat (song, index),
                                   get_start_beat (song, index + 1),
                                   get_start_beat (song, to > index ? to + 1 : to));
}

OndSong *
ond_sections_delete (const OndSong *song, guint index)
{
  g_autoptr (OndSong) unnamed = NULL;
  double start;

  g_return_val_if_fail (index < song->sections->len, NULL);

  start = get_start_beat (song, index);
  unnamed = ond_sections_remove_name (song, index);

  return ond_song_with_time_deleted (unnamed, start, get_start_beat (song, index + 1) - start);
}

/* A song divided into phrases. */
typedef struct {
  guint n_intro_bars;
  guint n_phrases;
  guint starts[2 * MAX_PHRASES]; /* Bars. */
  guint letters[2 * MAX_PHRASES];
  guint n_letters;
  guint firsts[2 * MAX_PHRASES]; /* The bar at which each letter first comes. */
  double score; /* Grows as phrases are like earlier ones, and start where channels change. */
} Form;

typedef const OndBarCell *BarCells[OND_N_TRACKS];

/* The share of cells that are alike, of those that have notes in either phrase. */
static double
measure_similarity (BarCells *a, BarCells *b, guint n_bars)
{
  guint n_used = 0;
  double alike = 0;

  for (guint i = 0; i < n_bars * OND_N_TRACKS; i++) {
    const OndBarCell *x = a[i / OND_N_TRACKS][i % OND_N_TRACKS];
    const OndBarCell *y = b[i / OND_N_TRACKS][i % OND_N_TRACKS];

    n_used += x || y;

    /* One accompaniment figure often runs through a whole song, on other chords. */
    if (x && y && x->pattern == y->pattern)
      alike += x->transposition == y->transposition ? 1 : 0.25;
  }

  return n_used > 0 ? alike / n_used : 1;
}

/* The share of channels that enter or leave at @bar, of those that play within two bars of it. */
static double
measure_change (BarCells *bars, guint bar)
{
  guint n_used = 0;
  guint n_changed = 0;

  for (guint id = 0; bar >= 2 && id < OND_N_TRACKS; id++) {
    const gboolean before = bars[bar - 2][id] || bars[bar - 1][id];
    const gboolean after = bars[bar][id] || bars[bar + 1][id];

    n_used += before || after;
    n_changed += before != after;
  }

  return n_used > 0 ? (double) n_changed / n_used : 0;
}

/* Returns the letter of the phrase that is most like the one at @bar, or else a new letter. */
static guint
find_letter (const Form *form, BarCells *bars, guint bar, guint phrase_bars, double *best)
{
  guint letter = form->n_letters;

  *best = 0;

  for (guint i = 0; i < form->n_letters; i++) {
    const double similarity = measure_similarity (bars + form->firsts[i], bars + bar, phrase_bars);

    if (similarity >= MIN_SIMILARITY && similarity > *best) {
      *best = similarity;
      letter = i;
    }
  }

  return letter;
}

/* @bars is padded with two phrases of empty bars. */
static Form
find_form (BarCells *bars, guint n_bars, guint phrase_bars, guint n_intro_bars)
{
  Form form = { n_intro_bars };

  for (guint bar = n_intro_bars; bar < n_bars; form.n_phrases++) {
    const guint half = phrase_bars / 2;
    double similarity;
    double later = 0;
    const guint letter = find_letter (&form, bars, bar, phrase_bars, &similarity);

    /* Something new lasts only half a phrase if something known then returns. */
    if (letter == form.n_letters) {
      find_letter (&form, bars, bar + half, phrase_bars, &later);
      form.firsts[form.n_letters++] = bar;
    }

    form.letters[form.n_phrases] = letter;
    form.starts[form.n_phrases] = bar;
    form.score += similarity + measure_change (bars, bar) - (later > 0 ? SHORT_PHRASE_COST : 0);
    bar += later > 0 ? half : phrase_bars;
  }

  return form;
}

static void
add_at_bar (GPtrArray *sections, const OndGrid *grid, guint bar, const char *name)
{
  ond_section_list_add (
    sections, ond_grid_beat_to_time (grid, ond_grid_get_bar (grid, bar).first_beat), name);
}

OndSong *
ond_sections_suggest (const OndRepeats *repeats)
{
  OndSong *song = ond_song_copy (ond_repeats_get_song (repeats));
  const guint n_bars = (guint) MIN (ond_song_count_bars (song), MAX_BARS);
  g_autoptr (GPtrArray) sections = ond_section_list_new ();
  g_autofree BarCells *bars = NULL;
  guint phrase_bars = n_bars >= 24 ? 8 : 4;
  Form best;

  while (n_bars > phrase_bars * MAX_PHRASES)
    phrase_bars *= 2;

  bars = g_new0 (BarCells, n_bars + 2 * phrase_bars);

  for (guint i = 0; i < n_bars * OND_N_TRACKS; i++)
    bars[i / OND_N_TRACKS][i % OND_N_TRACKS] =
      ond_repeats_get_cell (repeats, i % OND_N_TRACKS, i / OND_N_TRACKS);

  best = find_form (bars, n_bars, phrase_bars, 0);

  for (guint n_intro_bars = 1; n_intro_bars <= MIN (phrase_bars - 1, MAX_INTRO_BARS);
       n_intro_bars++) {
    const Form form = find_form (bars, n_bars, phrase_bars, n_intro_bars);

    /* An intro must make the form clearly better. */
    if (form.score > best.score + (best.n_intro_bars == 0 ? 0.25 : 0))
      best = form;
  }

  if (best.n_intro_bars > 0)
    add_at_bar (sections, song->grid, 0, _ ("Intro"));

  for (guint i = 0; i < best.n_phrases; i++) {
    const guint bar = best.starts[i];
    g_autofree char *letter =
      ond_bar_cell_format_label (&(OndBarCell){ .pattern = best.letters[i] });

    add_at_bar (sections, song->grid, bar,
                i > 0 && 2 * (n_bars - bar) <= phrase_bars ? _ ("Outro") : letter);
  }

  ond_song_set_sections (song, sections);

  return song;
}
