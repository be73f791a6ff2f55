/* Exact examples of each step of shrinking, and of what it must leave alone. */

#include "codecs/eau-text/ond-eau-text.h"
#include "convert/shrink/ond-shrink.h"
#include "ond-test-midi.h"
#include "ond-test.h"

/* Pieces of EAU 2 text. */
#define CHANNEL(id, body) "chdr { chid " #id "; " body " } "
#define FM(config) CHANNEL (0, "mode fm; modecfg { " config " }")
#define POST(stages) CHANNEL (0, "mode fm; post { " stages " }")
#define PLAIN CHANNEL (0, "mode fm;")
#define EVENTS(events) "events { " events " delay 64; }"
#define NOTE "note 0 60 100 32; "
#define PLAYED EVENTS (NOTE)
#define DRUM(key, song)                                                                            \
  "drum { noteid " #key "; trim 255 255; pan 128; serial { tempo 500; " song " } } "
#define KIT(drums) CHANNEL (0, "mode drum; modecfg { " drums " }")
#define HIT EVENTS ("noteon 0 60 100;")
#define BEEP PLAIN PLAYED
#define DECAY "levelenv +5 =0xffff +20 =0; "

#define NOTHING OND_N_SHRINK_STEPS

typedef struct {
  const char *name;
  OndShrinkStep step; /* The only one that saves anything. */
  const char *before;
  const char *after; /* %NULL if the song stays as it is. */
} Example;

/* clang-format off */
static const Example text_examples[] = {
  { "names", OND_SHRINK_NAMES, CHANNEL (0, "name \"Lead\"; mode fm;") PLAYED, BEEP },
  { "silent-channel-stays", NOTHING, PLAIN CHANNEL (1, "mode drum; modecfg { " DRUM (36, BEEP) " }") PLAYED },
  { "silent-channel", OND_SHRINK_SILENT_CHANNELS, PLAIN CHANNEL (1, "mode fm;") CHANNEL (16, "mode fm;") PLAYED, BEEP },
  { "offset-stays", OND_SHRINK_SILENT_CHANNELS, PLAIN CHANNEL (1, "mode fm; post { waveshaper 8000; }") PLAYED },
  { "faded-out-channel-stays", NOTHING, CHANNEL (0, "trim 0; mode fm;") PLAYED },
  { "drums", OND_SHRINK_DRUMS, KIT (DRUM (60, BEEP) DRUM (61, BEEP)) HIT, KIT (DRUM (60, BEEP)) HIT },
  { "drum-channels", OND_SHRINK_DRUM_CHANNELS,
    KIT (DRUM (60, PLAIN CHANNEL (1, "mode fm;") PLAYED)) HIT, KIT (DRUM (60, BEEP)) HIT },
  { "events", OND_SHRINK_EVENTS,
    PLAIN "events { wheel 0 8192; " NOTE "note 5 60 100 32; delay 5; wheel 0 1; wheel 0 9000; delay 5; wheel 0 9000; wheel 0 8192; delay 576; }",
    PLAIN "events { " NOTE "delay 5; wheel 0 9000; delay 5; wheel 0 8192; delay 576; }" },
  { "wheel-reset-stays", NOTHING, PLAIN EVENTS ("wheel 0 8192; " NOTE "delay 5; wheel 0 9000;") },
  { "noise-timing-stays", NOTHING, CHANNEL (0, "mode sub;") EVENTS (NOTE "delay 400; wheel 0 9000;") },
  { "voice-ending", OND_SHRINK_EVENTS,
    FM ("levelenv +5 =0xffff* +8 =0;") EVENTS (NOTE "delay 20; wheel 5 1; delay 30; wheel 5 2; wheel 5 3; delay 50; wheel 5 4;"),
    FM ("levelenv +5 =0xffff* +8 =0;") "events { " NOTE "delay 50; wheel 5 3; delay 114; }" },
  { "lengths", OND_SHRINK_NOTE_LENGTHS, FM (DECAY) PLAYED, FM (DECAY) HIT },
  { "stages", OND_SHRINK_STAGES, POST ("noop; lowpass 500; tremolo 1.0 0; gain 2.0;") PLAYED, POST ("gain 2.0;") PLAYED },
  { "clipping-gain-stays", NOTHING, POST ("gain 1.0;") PLAYED },
  { "defaults", OND_SHRINK_DEFAULTS,
    POST ("tremolo 2.0 255 0 128; delay 1.0 128 128 128 128 128;") PLAYED,
    POST ("tremolo 2.0; delay 1.0 128 128 128 128;") PLAYED },
  { "envelopes", OND_SHRINK_ENVELOPES,
    FM ("levelenv =0 +5 =0xffff* +20 =0; pitchenv =0x8000 +9 =0x8000;") PLAYED,
    FM ("levelenv +5 =0xffff* +20 =0;") PLAYED },
  { "full-range-stays", NOTHING, FM ("rate 1.0; rangeenv =0xffff;") PLAYED },
  { "settings", OND_SHRINK_SETTINGS,
    FM ("wavea { noise; saw 0; rotate 0; harmonics ffff 8000 0000; } waveb { square 0; } range 3.0; lfowave { saw 0; }") PLAYED,
    FM ("wavea { saw 0; harmonics ffff 8000; }") PLAYED },
  { "live-settings-stay", NOTHING, FM ("levelenv +5..9 =0xffff* +20 =0; wheelrange 700;") EVENTS ("note 0 60 127 32;") },
  { "fit", OND_SHRINK_FIT,
    FM ("levelenv +5..9 =0xffff* +20 =0; wheelrange 700;") EVENTS ("note 0 60 127 32;"),
    FM ("levelenv +9 =0xffff* +20 =0;") EVENTS ("note 0 60 127 32;") },
  { "wheel", OND_SHRINK_WHEEL,
    PLAIN EVENTS (NOTE "wheel 0 9000; delay 5; wheel 0 9100; delay 5; wheel 0 9300; delay 5; wheel 0 9310;"),
    PLAIN EVENTS (NOTE "wheel 0 9000; delay 10; wheel 0 9300; delay 5; wheel 0 9310;") },
  { "notes", OND_SHRINK_QUIET_NOTES,
    FM ("levelenv +5 =9..0xffff* +20 =0;") EVENTS (NOTE "note 0 64 0 32;"),
    FM ("levelenv +5 =9..0xffff* +20 =0;") PLAYED },
  { "harmonics", OND_SHRINK_HARMONICS,
    FM ("wavea { sine; harmonics 8000 0010 4000 0100; }") PLAYED, FM ("wavea { sine; harmonics 8000 0010 4000; }") PLAYED },
  { "points", OND_SHRINK_POINTS,
    FM ("levelenv +10 =0x8100 +10 =0xffff* +10 =0x4000 +10 =0;") PLAYED, FM ("levelenv +20 =0xffff* +10 =0x4000 +10 =0;") PLAYED },
  { "tails", OND_SHRINK_TAILS,
    KIT (DRUM (60, FM (DECAY) "events { noteon 0 60 100; delay 1000; }")) HIT,
    KIT (DRUM (60, FM (DECAY) "events { noteon 0 60 100; delay 25; }")) HIT },
};

#define START_1 "00 'EAU' 00000000 "
#define EVENTS_1 " 'EVTS' 00000005 81e64008 40"

static const Example binary_examples[] = {
  { "unknown-bytes", OND_SHRINK_UNKNOWN_BYTES,
    START_1 "'CHDR' 00000001 00" EVENTS_1 "'JUNK' 00000001 07 0000", START_1 "'CHDR' 00000001 00" EVENTS_1 },
  { "encodings", OND_SHRINK_ENCODINGS,
    "00 'EAU' 00000004 01f4 0000 'CHDR' 00000008 00 40 80 02 0000 0000 'EVTS' 00000007 81e64008 20 00 20",
    START_1 "'CHDR' 00000001 00" EVENTS_1 },
  { "order-stays", NOTHING, START_1 "'CHDR' 00000001 01 'CHDR' 00000001 00 'EVTS' 00000009 85e64008 81e64008 40" },
  { "lone-period-stays", NOTHING, START_1 "'CHDR' 0000000d 00 40 80 02 0000 0005 03 03 0200 ff" EVENTS_1 },
  { "empty-waveshaper-stays", NOTHING, START_1 "'CHDR' 0000000a 00 40 80 02 0000 0002 02 00" EVENTS_1 },
  { "wide-wheel-pitch-stays", NOTHING, START_1 "'CHDR' 0000000f 00 40 80 03 0009 00 0000 01 8000 00 4000" EVENTS_1 },
  { "sine", OND_SHRINK_SETTINGS,
    START_1 "'CHDR' 00000014 00 40 80 02 000e 0100 0000 00 02 0005 ffff 0014 0000" EVENTS_1,
    START_1 "'CHDR' 00000011 00 40 80 03 000b 00 00 02 0005 ffff 0014 0000" EVENTS_1 },
  { "levels", OND_SHRINK_CURVES,
    START_1 "'CHDR' 00000012 00 40 80 02 0000 000a 02 08 6000 c000 e000 ffff" EVENTS_1,
    START_1 "'CHDR' 0000000e 00 40 80 02 0000 0006 02 04 c000 ffff" EVENTS_1 },
};
/* clang-format on */

static GBytes *
compile (const char *source)
{
  g_autofree char *whole = g_strconcat ("eau 2; tempo 500; ", source, NULL);
  g_autoptr (GBytes) text = g_bytes_new (whole, strlen (whole));
  g_autoptr (GError) error = NULL;
  g_autoptr (OndSong) song = NULL;

  if (g_str_has_prefix (source, "00 "))
    return ond_test_parse_hex (source);

  song = ond_eau_text_read (text, NULL, &error);
  g_assert_no_error (error);

  return ond_eau_text_to_binary (text, NULL);
}

static OndOriginal *
shrink (GBytes *bytes, OndShrinkSteps steps, OndShrinkSizes *sizes)
{
  g_autoptr (OndOriginal) file = ond_original_read (bytes, "example", NULL, NULL, NULL);

  return ond_shrink (file, steps, sizes, NULL, NULL);
}

static void
test_example (gconstpointer data)
{
  const Example *example = data;
  const OndShrinkSteps steps = OND_SHRINK_DEFAULT_STEPS | OND_SHRINK_BIT (example->step);
  g_autoptr (GBytes) before = compile (example->before);
  g_autoptr (GBytes) after = compile (example->after ? example->after : example->before);
  OndShrinkSizes sizes;
  g_autoptr (OndOriginal) result = shrink (before, steps, &sizes);
  g_autoptr (OndOriginal) without = NULL;

  ond_assert_same_bytes (result->bytes, after);

  if (example->step == NOTHING)
    return;

  g_assert_cmpuint (sizes.saved[example->step], ==,
                    g_bytes_get_size (before) - g_bytes_get_size (after));

  if (ond_shrink_step_get_info (example->step)->cost > OND_SHRINK_COSTS_NOTHING) {
    const gsize saved = sizes.saved[example->step];

    without = shrink (before, steps & ~OND_SHRINK_BIT (example->step), &sizes);
    ond_assert_same_bytes (without->bytes, before);
    g_assert_cmpuint (ond_shrink_estimate (without, steps, example->step, NULL, NULL), ==, saved);
  }
}

/* The delay passes the sound unchanged, but the render goes on until its line is empty. */
static void
test_render_check (void)
{
  g_autoptr (GBytes) before =
    compile (POST ("delay 1.0 255 0;") CHANNEL (1, "mode fm; post { noop; }") PLAYED);
  g_autoptr (GBytes) after = compile (POST ("delay 1.0 255 0;") CHANNEL (1, "mode fm;") PLAYED);
  OndShrinkSizes sizes;
  g_autoptr (OndOriginal) result = shrink (before, OND_SHRINK_DEFAULT_STEPS, &sizes);

  ond_assert_same_bytes (result->bytes, after);
}

#define MIDI_EVENTS "0: ff 05 'la'; 0: b0 07 40; 0: e0 00 40; 0: 90 3c 64; 96: 80 3c 40"

static void
test_midi (void)
{
  g_autoptr (GBytes) before = ond_test_make_midi (
    1, OND_TEST_MS_DIVISION,
    "0: ff 77 00 40 80 02 0000 0002 0000; 0: ff 77 01 40 80 02 0000 0000; 0: ff 78 00 00 01 'a'; " MIDI_EVENTS);
  g_autoptr (GBytes) after =
    ond_test_make_midi (1, OND_TEST_MS_DIVISION, "0: ff 77 00; 0: ff 77 01; " MIDI_EVENTS);
  g_autoptr (GBytes) lone =
    ond_test_make_midi (1, OND_TEST_MS_DIVISION, "0: ff 77 01; " MIDI_EVENTS);
  OndShrinkSizes sizes;
  g_autoptr (OndOriginal) result = shrink (before, OND_SHRINK_DEFAULT_STEPS, &sizes);
  /* Without its last header, the file would be General MIDI. */
  g_autoptr (OndOriginal) kept =
    shrink (lone, ond_shrink_steps_up_to (OND_SHRINK_COSTS_SOUND), &sizes);

  ond_assert_same_bytes (result->bytes, after);
  ond_assert_same_bytes (kept->bytes, lone);
}

static void
add_examples (const Example *examples, guint n_examples)
{
  for (guint i = 0; i < n_examples; i++) {
    g_autofree char *path = g_strconcat ("/shrink/step/", examples[i].name, NULL);

    g_test_add_data_func (path, &examples[i], test_example);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  add_examples (text_examples, G_N_ELEMENTS (text_examples));
  add_examples (binary_examples, G_N_ELEMENTS (binary_examples));
  g_test_add_func ("/shrink/render-check", test_render_check);
  g_test_add_func ("/shrink/midi", test_midi);

  return g_test_run ();
}
