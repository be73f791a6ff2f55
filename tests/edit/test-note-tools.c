/* The tools on notes, velocities, the wheel and time. A beat is 500 ms. */

#include "edit/notes/ond-clip.h"
#include "edit/notes/ond-fade.h"
#include "edit/notes/ond-note-tools.h"
#include "edit/notes/ond-scale.h"
#include "edit/notes/ond-swing.h"
#include "edit/notes/ond-wheel.h"
#include "edit/time/ond-time-edits.h"
#include "ond-test-notes.h"
#include "synth/ond-sound.h"

static void
test_quantize (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("20:60:200 230:62:10 1960:64:400");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_notes_quantize (song, all, &(OndQuantize){ OND_SNAP_8, 1, 0, TRUE }),
                     "0:60:200 250:62:10 2000:64:400");
  ond_assert_result (ond_notes_quantize (song, all, &(OndQuantize){ OND_SNAP_8, 0.5, 0, TRUE }),
                     "10:60:200 240:62:10 1980:64:400");
  ond_assert_result (ond_notes_quantize (song, all, &(OndQuantize){ OND_SNAP_8, 1, 0, TRUE, TRUE }),
                     "0:60:250 250:62:250 2000:64:250");
  ond_assert_result (
    ond_notes_quantize (song, all, &(OndQuantize){ OND_SNAP_8, 1, 0, FALSE, TRUE }),
    "20:60:230 230:62:20 1960:64:290");
}

static void
test_swing (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:100 250:60:100 500:60:100 750:60:100");
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  const OndQuantize hard = { OND_SNAP_8, 1, 0.5, TRUE };
  g_autoptr (OndSong) swung = ond_notes_quantize (song, all, &hard);

  ond_assert_events (swung, 0, "0:60:100 375:60:100 500:60:100 875:60:100");
  ond_assert_result (ond_notes_quantize (swung, all, &hard),
                     "0:60:100 375:60:100 500:60:100 875:60:100");
  ond_assert_result (ond_notes_quantize (song, all, &(OndQuantize){ OND_SNAP_8, 1, 1.0 / 3, TRUE }),
                     "0:60:100 333:60:100 500:60:100 833:60:100");
}

static void
test_humanize (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:100 1000:61:100 2000:62:100:127 7999:63:100");
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  guint n_moved = 0;

  song->loop = 2 * OND_SECOND;

  for (guint32 seed = 0; seed < 50; seed++) {
    const OndHumanize options = { 20 * OND_MILLISECOND, 10, seed };
    g_autoptr (OndSong) loose = ond_notes_humanize (song, all, &options);
    g_autoptr (OndSong) again = ond_notes_humanize (song, all, &options);
    const OndEventList *notes = loose->events[0][OND_LANE_NOTES];

    g_assert_true (ond_song_equal (loose, again));
    g_assert_cmpint (ond_event_list_get (notes, 2)->time, >=, song->loop);
    g_assert_cmpint (ond_event_list_get (notes, 3)->time, <, song->end);

    for (guint i = 0; i < 4; i++) {
      const OndEvent *before = ond_event_list_get (song->events[0][OND_LANE_NOTES], i);
      const OndEvent *after = ond_event_list_get (notes, i);

      g_assert_cmpint (ABS (after->time - before->time), <=, options.timing);
      g_assert_cmpint (ABS (after->velocity - before->velocity), <=, 10);
      g_assert_cmpuint (after->velocity, <=, OND_MAX_VELOCITY);
      n_moved += after->time != before->time && after->velocity != before->velocity;
    }
  }

  g_assert_cmpuint (n_moved, >, 50);
}

static void
test_stretch_and_reverse (void)
{
  g_autoptr (OndSong) song =
    ond_test_song_of ("1000:60:250 1500:64:500 1000~100 1100~200 1500~0 3000:1:1");
  g_autoptr (OndSelection) some = ond_test_select (song, 0, 2000);

  ond_assert_result (ond_notes_stretch (song, some, 1.5),
                     "1000:60:375 1750:64:750 3000:1:1 1000~100 1150~200 1750~0");
  ond_assert_result (ond_notes_reverse (song, some),
                     "1000:64:500 1750:60:250 3000:1:1 1500~200 1900~100 2000~0");
}

static void
test_legato (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:10 10:64:900 500:62:10 750:65:10");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_notes_legato (song, all), "0:60:500 10:64:490 500:62:250 750:65:10");
}

static void
test_arpeggiate (void)
{
  static const struct {
    OndArpeggio options;
    const char *expected;
  } cases[] = {
    { { OND_ARPEGGIO_UP, OND_SNAP_8, 1, 1 },
      "0:60:250 250:64:250:9 500:67:250 750:60:250 1000:64:100:9 2000:50:100" },
    { { OND_ARPEGGIO_UP_DOWN, OND_SNAP_8, 1, 0.2 },
      "0:60:50 250:64:50:9 500:67:50 750:64:50:9 1000:60:50 2000:50:100" },
    { { OND_ARPEGGIO_DOWN, OND_SNAP_4, 2, 1 }, "0:79:500 500:76:500:9 1000:72:100 2000:62:100" },
  };
  g_autoptr (OndSong) song = ond_test_song_of ("0:67:1100 0:60:500 5:64:500:9 2000:50:100");

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (OndSelection) all = ond_test_select_all (song);
    g_autoptr (OndSong) result = ond_notes_arpeggiate (song, all, &cases[i].options);

    ond_assert_events (result, 0, cases[i].expected);
    ond_assert_selected (result, 0, all, cases[i].expected);
  }
}

static void
test_velocities (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:1:10 250:60:1:50 1000:60:1:120");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_velocities_scale (song, all, 1.5, -20),
                     "0:60:1:0 250:60:1:55 1000:60:1:127");
  ond_assert_result (ond_velocities_ramp (song, all, &(OndRamp){ { OND_SECOND, 0 }, { 20, 120 } }),
                     "0:60:1:120 250:60:1:95 1000:60:1:20");
}

static void
test_wheel_lines (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0~7 120~7 200~7");
  const OndTime a = 100 * OND_MILLISECOND;
  const OndTime b = 140 * OND_MILLISECOND;

  ond_assert_result (ond_wheel_draw (song, 0, &(OndRamp){ { b, a }, { 8192, 0 } }, NULL),
                     "0~7 100~0 110~2048 120~4096 130~6144 140~8191 200~7");
  ond_assert_result (ond_wheel_draw (song, 0, &(OndRamp){ { a, b }, { 50, 50 } }, NULL),
                     "0~7 100~50 140~50 200~7");
  ond_assert_result (ond_wheel_draw (song, 0, &(OndRamp){ { 0, 0 }, { 1, -2 } }, NULL),
                     "0~-2 120~7 200~7");
  g_assert_cmpint (ond_wheel_get_bend (song, 0, 0), ==, 7);
  g_assert_cmpint (ond_wheel_get_bend (song, 1, b), ==, 0);
}

/* With a range of 200 cents, 10 cents are a bend of about 410. */
static void
test_wheel_thinning (void)
{
  g_autoptr (OndSong) song =
    ond_test_song_of ("0~0 10~200 20~400 30~600 40~700 50~800 500~800 510~100 520~0 530~0 540~5");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_wheel_thin (song, all, 10), "0~0 30~600 50~800 510~100 520~0 540~5");

  song->loop = 300 * OND_MILLISECOND;
  ond_assert_result (ond_wheel_thin (song, all, 10),
                     "0~0 30~600 50~800 500~800 510~100 520~0 540~5");
}

static void
test_insert_time (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("1500:60:1000 1999:62:500 4000:64:250");
  g_autoptr (OndGrid) grid =
    ond_grid_new (&(OndTempo){ 8, 250 * OND_MILLISECOND }, 1, &(OndTimeSignature){ 8, 3, 4 }, 1);
  g_autoptr (OndSong) longer = NULL;

  ond_song_set_grid (song, grid);
  ond_test_add_events (song, 7, "3000~5");
  song->loop = 4 * OND_SECOND;
  longer = ond_song_with_time_inserted (song, 4, 4);

  ond_assert_events (longer, 0, "1500:60:1000 3999:62:500 6000:64:250");
  ond_assert_events (longer, 7, "5000~5");
  g_assert_cmpint (longer->loop, ==, 6 * OND_SECOND);
  g_assert_cmpint (longer->end, ==, 10 * OND_SECOND);
  g_assert_cmpfloat (ond_grid_get_tempo_at (longer->grid, 13)->beat, ==, 12);
  g_assert_cmpuint (ond_grid_get_bar (longer->grid, 2).numerator, ==, 4);
  g_assert_cmpuint (ond_grid_get_bar (longer->grid, 3).numerator, ==, 3);
}

static void
test_delete_time (void)
{
  g_autoptr (OndSong) song =
    ond_test_song_of ("1000:60:1500 1000:61:4000 2000:62:500 4000:64:250 2100~1 3000~2 5000~3");
  g_autoptr (OndSong) shorter = NULL;
  g_autoptr (OndSong) unlooped = NULL;

  song->loop = 3 * OND_SECOND;
  shorter = ond_song_with_time_deleted (song, 4, 4);
  ond_assert_events (shorter, 0, "1000:60:1000 1000:61:2000 2000:64:250 2000~2 3000~3");
  g_assert_cmpint (shorter->loop, ==, 2 * OND_SECOND);
  g_assert_cmpint (shorter->end, ==, 6 * OND_SECOND);

  unlooped = ond_song_with_time_deleted (song, 4, 100);
  g_assert_cmpint (unlooped->loop, ==, 0);
  g_assert_cmpint (unlooped->end, ==, 2 * OND_SECOND);
}

static void
test_markers (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("3000:60:500");
  g_autoptr (OndSong) looped = ond_song_with_loop (song, 20 * OND_SECOND);
  g_autoptr (OndSong) ended = NULL;

  g_assert_cmpint (looped->loop, ==, 7999 * OND_MILLISECOND);

  song->end_follows_tail = TRUE;
  ended = ond_song_with_end (song, OND_SECOND);
  g_assert_cmpint (ended->end, ==, 3 * OND_SECOND);
  g_assert_false (ended->end_follows_tail);
}

static void
assert_scale (const char *events, OndScaleKind kind, guint root)
{
  g_autoptr (OndSong) song = ond_test_song_of (events);
  const OndScale scale = ond_song_detect_scale (song);

  g_assert_cmpint (scale.kind, ==, kind);
  g_assert_cmpuint (scale.root, ==, root);
}

/* G major and E minor have the same notes. */
static void
test_detect_scale (void)
{
  assert_scale ("", OND_SCALE_NONE, 0);
  assert_scale ("0:67:500 500:71:250 750:72:250 1000:74:500 1500:66:250 1750:69:250 2000:55:1000",
                OND_SCALE_MAJOR, 7);
  assert_scale ("0:64:500 500:67:250 750:72:250 1000:71:500 1500:66:250 1750:69:250 2000:52:1000",
                OND_SCALE_MINOR, 4);
}

static void
test_set_swing (void)
{
  static const char straight[] = "0:60:250 250:62:125 375:63:125 500:64:250 760:65:200 7750:67:250";
  g_autoptr (OndSong) song = ond_test_song_of (straight);
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  g_autoptr (OndSong) hard = ond_notes_set_swing (song, all, OND_SNAP_8, 0.5);
  g_autoptr (OndSong) light = ond_notes_set_swing (hard, all, OND_SNAP_8, 0.2);

  ond_assert_events (light, 0, "0:60:300 300:62:100 400:63:100 500:64:300 808:65:160 7800:67:200");
  g_assert_cmpfloat (ond_notes_measure_swing (song, all, OND_SNAP_8), ==, 0);
  g_assert_cmpfloat_with_epsilon (ond_notes_measure_swing (light, all, OND_SNAP_8), 0.2, 1e-6);
  ond_assert_result (ond_notes_set_swing (light, all, OND_SNAP_8, 0), straight);
}

static void
test_strum (void)
{
  g_autoptr (OndSong) song =
    ond_test_song_of ("0:64:500 0:60:500 0:67:500 500:50:100 1000:60:60 1000:64:60");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (ond_notes_strum (song, all, &(OndStrum){ OND_ARPEGGIO_UP_DOWN, 0.1 }),
                     "0:60:500 50:64:450 100:67:400 500:50:100 1000:64:60 1030:60:30");
}

static void
test_slide (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:400 500:55:500 1000:55:500 2000~4000");
  g_autoptr (OndSelection) all = ond_test_select_all (song);
  g_autoptr (OndSong) slid = ond_wheel_slide (song, all, 0.1);

  ond_assert_events (
    slid, 0,
    "0:60:500 500:55:500 1000:55:500 450~0 460~-2048 470~-4096 480~-6144 490~-8192 500~0 2000~1600");
  g_assert_cmpuint (ond_wheel_get_range (slid, 0), ==, 500);
}

static void
test_relative_ramp (void)
{
  g_autoptr (OndSong) song = ond_test_song_of ("0:60:100:80 500:60:100:40 1000:60:100:80");
  g_autoptr (OndSelection) all = ond_test_select_all (song);

  ond_assert_result (
    ond_velocities_ramp_relative (song, all, &(OndRamp){ { 0, OND_SECOND }, { 1, 0.5 } }),
    "0:60:100:80 500:60:100:30 1000:60:100:40");
}

static double
measure_peak (const OndSong *song, guint index)
{
  const OndEvent *note = ond_event_list_get (song->events[0][OND_LANE_NOTES], index);
  g_autoptr (OndSound) sound = ond_sound_new_for_note (
    ond_song_get_channel (song, 0), &(OndTestNote){ note->key, note->velocity, note->duration },
    22050, OND_MONO, OND_SECOND, NULL);
  double peak = 0;

  for (gsize i = 0; i < sound->n_frames; i++)
    peak = MAX (peak, ABS (sound->samples[i]));

  return peak;
}

static void
assert_fades (const OndChannel *channel)
{
  static const double gains[] = { 1, 1, 0.25, 0 };
  g_autoptr (OndSong) song = ond_song_new (channel->mode->type->revision);
  g_autoptr (OndSelection) last_three = NULL;
  g_autoptr (OndSong) faded = NULL;

  ond_song_set_channel (song, channel);
  ond_test_add_events (song, 0, "0:60:200:30 1000:60:200 2000:60:200 3000:60:200");
  last_three = ond_test_select (song, 1000, 4000);
  faded = ond_notes_fade (song, last_three, &(OndRamp){ { OND_SECOND, 3 * OND_SECOND }, { 1, 0 } });

  /* A softer note has another tone too, so its peak follows only roughly. */
  for (guint i = 0; i < G_N_ELEMENTS (gains); i++)
    g_assert_cmpfloat_with_epsilon (measure_peak (faded, i) / measure_peak (song, i), gains[i],
                                    gains[i] > 0 ? 0.04 : 1e-9);
}

static void
test_fade (void)
{
  g_autoptr (OndSong) hit = ond_test_song_of ("0:60:100");
  g_autoptr (OndDrum) drum = ond_drum_new (60, hit);
  guint n_types;
  const OndModuleType *types = ond_module_type_list (&n_types);

  for (const OndModuleType *type = types; type < types + n_types; type++) {
    g_autoptr (OndChannel) channel = ond_channel_new (type->revision, 0);
    g_autoptr (OndModule) mode = ond_module_new_for_code (type->revision, type->role, type->code);

    if (type->role != OND_ROLE_MODE || type->kind == OND_KIND_NOOP ||
        (type->kind == OND_KIND_DRUM && type->revision != hit->revision))
      continue;

    ond_channel_set_mode (channel, mode);

    if (type->kind == OND_KIND_DRUM)
      ond_channel_set_drum (channel, drum);

    assert_fades (channel);
  }
}

static void
test_paste_replacing (void)
{
  g_autoptr (OndSong) song =
    ond_test_song_of ("500:50:1000 1000:51:100 1900:52:100 2000:53:100 1200~50");
  g_autoptr (OndSelection) pasted = ond_selection_new ();

  ond_assert_result (ond_clip_paste_replacing (song, "ondine-notes 1 2\nnote 5 1 60 100 1", 0,
                                               &(OndBeatSpan){ 2 }, pasted, NULL),
                     "500:50:1000 1500:60:500 2000:53:100 1200~50");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/note-tools/quantize", test_quantize);
  g_test_add_func ("/note-tools/swing", test_swing);
  g_test_add_func ("/note-tools/set-swing", test_set_swing);
  g_test_add_func ("/note-tools/strum", test_strum);
  g_test_add_func ("/note-tools/slide", test_slide);
  g_test_add_func ("/note-tools/relative-ramp", test_relative_ramp);
  g_test_add_func ("/note-tools/fade", test_fade);
  g_test_add_func ("/note-tools/paste-replacing", test_paste_replacing);
  g_test_add_func ("/note-tools/humanize", test_humanize);
  g_test_add_func ("/note-tools/stretch-and-reverse", test_stretch_and_reverse);
  g_test_add_func ("/note-tools/legato", test_legato);
  g_test_add_func ("/note-tools/arpeggiate", test_arpeggiate);
  g_test_add_func ("/note-tools/velocities", test_velocities);
  g_test_add_func ("/note-tools/wheel-lines", test_wheel_lines);
  g_test_add_func ("/note-tools/wheel-thinning", test_wheel_thinning);
  g_test_add_func ("/note-tools/insert-time", test_insert_time);
  g_test_add_func ("/note-tools/delete-time", test_delete_time);
  g_test_add_func ("/note-tools/markers", test_markers);
  g_test_add_func ("/note-tools/detect-scale", test_detect_scale);

  return g_test_run ();
}
