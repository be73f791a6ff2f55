/* How recognizable the built-in programs are, and how fast the banks load.
 * help/development/bank.md defines the figures.
 *
 * TimGM6mb is held out: it is what is reported, and it must play no part in changing the bank.
 * Tune with --font and another font, which also lists each program's rank. */

#include "convert/bank/ond-bank.h"
#include "ond-bench-font.h"
#include "ond-bench.h"
#include "ond-test-fingerprint.h"

#define AREA "Bank"
#define HELD_OUT_FONT "/usr/share/sounds/sf2/TimGM6mb.sf2"
#define OTHER_FONT "/usr/share/sounds/sf2/FluidR3_GM.sf2"

static const guint8 keys[] = { 48, 60, 72 };

typedef struct {
  OndFingerprint prints[OND_BANK_N_PROGRAMS][G_N_ELEMENTS (keys)];
} Programs;

static char *tuning_font;

static const GOptionEntry options[] = {
  { "font", 0, 0, G_OPTION_ARG_FILENAME, &tuning_font, "Use this font, and list the ranks", "SF2" },
  { NULL },
};

static Programs *
play_font (const char *path)
{
  Programs *self = g_new0 (Programs, 1);

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
    OndFontNote notes[OND_BANK_N_PROGRAMS];
    g_autoptr (GPtrArray) sounds = NULL;

    for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++)
      notes[program] = (OndFontNote){ program, keys[i] };

    sounds = ond_bench_play_font (path, notes, OND_BANK_N_PROGRAMS, FALSE);

    for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++)
      ond_fingerprint_init (&self->prints[program][i], sounds->pdata[program]);
  }

  return self;
}

static Programs *
play_bank (OndRevision revision)
{
  Programs *self = g_new0 (Programs, 1);

  for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++) {
    for (guint i = 0; i < G_N_ELEMENTS (keys); i++) {
      const OndTestNote note = { keys[i], OND_FONT_VELOCITY, OND_SECOND };
      g_autoptr (OndSound) sound =
        ond_sound_new_for_note (ond_bank_get_channel (revision, program), &note, OND_FONT_RATE,
                                OND_MONO, 2 * OND_SECOND, NULL);

      ond_fingerprint_init (&self->prints[program][i], sound);
    }
  }

  return self;
}

static double
get_distance (const OndFingerprint *a, const OndFingerprint *b)
{
  double sum = 0;

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    sum += ond_fingerprint_get_distance (&a[i], &b[i]);

  return sum;
}

/* A program's rank is 1 if no program of @font is nearer to it than its namesake. Frees @ours. */
static void
report_ranks (const char *what, Programs *ours, const Programs *font, OndGoal goal)
{
  const char *against = tuning_font ? "the given font" : "a held-out font";
  double ranks[OND_BANK_N_PROGRAMS];

  for (guint program = 0; program < OND_BANK_N_PROGRAMS; program++) {
    const double namesake = get_distance (ours->prints[program], font->prints[program]);

    ranks[program] = 1;

    for (guint other = 0; other < OND_BANK_N_PROGRAMS; other++)
      ranks[program] += get_distance (ours->prints[program], font->prints[other]) < namesake;

    if (tuning_font)
      g_print ("%s  %3u %-22s %3.0f\n", what, program, ond_bank_get_title (program),
               ranks[program]);
  }

  ond_bench_report (AREA, ond_bench_get_percentile (ranks, OND_BANK_N_PROGRAMS, 50), "of 128", goal,
                    "%s: median rank of a program's namesake in %s", what, against);
  ond_bench_report (AREA, ond_bench_get_percentile (ranks, OND_BANK_N_PROGRAMS, 90), "of 128",
                    OND_NO_GOAL, "%s: the same at the 90th percentile", what);
  g_free (ours);
}

static void
bench_loading (OndRevision revision)
{
  const double start_ms = ond_bench_get_cpu_ms ();

  ond_bank_get_song (revision);
  ond_bench_report (AREA, ond_bench_get_cpu_ms () - start_ms, "ms", OND_AT_MOST (30),
                    "EAU %d: reading the whole bank", revision);
}

int
main (int argc, char **argv)
{
  g_autoptr (GOptionContext) context = g_option_context_new (NULL);
  g_autoptr (GError) error = NULL;
  g_autofree Programs *font = NULL;

  g_option_context_add_main_entries (context, options, NULL);
  g_option_context_parse (context, &argc, &argv, &error);
  g_assert_no_error (error);

  bench_loading (OND_REVISION_1);
  bench_loading (OND_REVISION_2);

  font = play_font (tuning_font ? tuning_font : HELD_OUT_FONT);
  report_ranks ("EAU 2", play_bank (OND_REVISION_2), font, OND_AT_MOST (5));
  report_ranks ("EAU 1", play_bank (OND_REVISION_1), font, OND_NO_GOAL);

  if (!tuning_font)
    report_ranks ("FluidR3", play_font (OTHER_FONT), font, OND_NO_GOAL);

  return 0;
}
