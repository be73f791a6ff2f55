/* Binary EAU, byte by byte: what is read, what is kept, and what is refused. */

#include "codecs/eau/ond-eau.h"
#include "model/ond-quantized-event.h"
#include "ond-test.h"

#define START "00'EAU' 00000002 01f4"

static OndSong *
read_hex (const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);
  g_autoptr (GError) error = NULL;
  OndSong *song = ond_eau_read (bytes, OND_REVISION_1, NULL, &error);

  g_assert_no_error (error);

  return song;
}

static void
assert_writes (const OndSong *song, const char *hex)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = ond_eau_write (song, NULL, NULL, &error);
  g_autoptr (GBytes) expected = ond_test_parse_hex (hex);

  g_assert_no_error (error);
  ond_assert_same_bytes (bytes, expected);
}

static void
assert_cannot_write (const OndSong *song, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (ond_eau_write (song, NULL, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD);
  ond_assert_contains (error->message, cause);
}

static const OndEvent *
get_event (const OndSong *song, guint id, OndLane lane, guint index)
{
  return ond_event_list_get (song->events[id][lane], index);
}

static void
test_events (void)
{
  /* Channel 3 plays key 69 at velocity 100 for 500 ms, and then bends fully up. */
  const char *hex = "00'EAU' 00000004 01c2 0002 'EVTS' 0000000a 41 05 8e2e407d 0a cfff 7f";
  g_autoptr (OndSong) song = read_hex (hex);
  const OndEvent *note = get_event (song, 3, OND_LANE_NOTES, 0);

  g_assert_cmpuint (song->tempo_ms, ==, 450);
  g_assert_cmpint (note->time, ==, 133 * OND_MILLISECOND);
  g_assert_cmpint (note->duration, ==, 500 * OND_MILLISECOND);
  g_assert_cmpuint (note->key, ==, 69);
  g_assert_cmpuint (note->velocity, ==, 100);
  g_assert_cmpint (get_event (song, 3, OND_LANE_WHEEL, 0)->bend, ==, 511 * 16);
  g_assert_cmpint (song->loop, ==, 133 * OND_MILLISECOND);
  g_assert_cmpint (song->end, ==, (143 + 4096) * OND_MILLISECOND);
  assert_writes (song, hex);
}

static void
test_events_2 (void)
{
  const char *hex =
    "00'EAU' 01f4 00000000 00000011 f0 a28b901f 10 92 3c 40 20 82 3c 40 e2 00 60 01";
  g_autoptr (OndSong) song = read_hex (hex);

  g_assert_cmpint (song->revision, ==, OND_REVISION_2);
  g_assert_cmpuint (get_event (song, 2, OND_LANE_NOTES, 0)->key, ==, 69);
  g_assert_cmpuint (get_event (song, 2, OND_LANE_NOTES, 0)->velocity, ==, 100);
  g_assert_cmpint (get_event (song, 2, OND_LANE_NOTES, 0)->duration, ==, 31 * 16 * OND_MILLISECOND);
  g_assert_cmpint (get_event (song, 2, OND_LANE_NOTES, 1)->time, ==, 16 * OND_MILLISECOND);
  g_assert_cmpint (get_event (song, 2, OND_LANE_NOTES, 1)->duration, ==, 32 * OND_MILLISECOND);
  g_assert_cmpint (get_event (song, 2, OND_LANE_WHEEL, 0)->bend, ==, 4096);
}

/* Each time is rounded on its own, so that no error builds up along a song. */
static void
test_no_drift (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndSong) again = NULL;

  for (gint64 i = 0; i < 1000; i++)
    g_array_append_vals (notes, &(OndEvent){ .time = i * 461538, .key = 60 }, 1);

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  bytes = ond_eau_write (song, NULL, NULL, NULL);
  again = ond_eau_read (bytes, OND_REVISION_1, NULL, NULL);
  g_assert_cmpint (get_event (again, 0, OND_LANE_NOTES, 999)->time, ==, 461076 * OND_MILLISECOND);
}

static void
test_short_chunks (void)
{
  g_autoptr (OndSong) empty = read_hex ("");
  g_autoptr (OndSong) song = read_hex (
    "00'EAU' 00000000 'CHDR' 00000000 'CHDR' 00000001 c8 'CHDR' 00000007 01 20 00 03 0001 02");
  const OndChannel *bare = ond_song_get_channel (song, 200);
  const OndModule *harsh = ond_song_get_channel (song, 1)->mode;

  g_assert_true (ond_song_is_blank (empty));
  g_assert_cmpuint (song->tempo_ms, ==, 500);
  g_assert_cmpuint (song->channels->len, ==, 2);
  g_assert_cmpuint (bare->trim, ==, 0x40);
  g_assert_cmpuint (bare->pan, ==, 0x80);
  g_assert_cmpint (bare->mode->type->kind, ==, OND_KIND_FM);
  g_assert_cmpuint (ond_module_get_number (harsh, OND_PARAM_SHAPE), ==, OND_SHAPE_SAW);
  g_assert_cmpuint (ond_module_get_number (harsh, OND_PARAM_WHEEL_RANGE), ==, 200);
  g_assert_true (ond_module_get_envelope (harsh, OND_PARAM_LEVEL_ENVELOPE)->is_default);
}

static void
test_envelopes (void)
{
  g_autoptr (OndSong) song =
    read_hex (START "'CHDR' 00000021 00 40 80 03 001b 01"
                    "07 0001 0002 12 0010 4000 0008 ffff 0020 1000 0030 2000"
                    "00 10 0064");
  const OndModule *mode = ond_song_get_channel (song, 0)->mode;
  const OndEnvelope *level = ond_module_get_envelope (mode, OND_PARAM_LEVEL_ENVELOPE);
  const OndEnvelope *pitch = ond_module_get_envelope (mode, OND_PARAM_PITCH_ENVELOPE);

  g_assert_true (level->has_velocity && level->has_sustain);
  g_assert_cmpuint (level->sustain, ==, 1);
  g_assert_cmpuint (level->n_points, ==, 2);
  g_assert_cmpuint (level->initial[OND_HARD], ==, 2);
  g_assert_cmpuint (level->points[0].ms[OND_HARD], ==, 8);
  g_assert_cmpuint (level->points[1].value[OND_SOFT], ==, 0x1000);

  /* A constant zero, which is not the default. */
  g_assert_false (pitch->is_default);
  g_assert_cmpuint (pitch->n_points, ==, 0);
  g_assert_cmpuint (ond_module_get_number (mode, OND_PARAM_WHEEL_RANGE), ==, 100);
}

static void
test_drums_and_names (void)
{
  const char *hex =
    START "'TEXT' 0000000d 09 00 03 'Kit' 09 24 04 'Kick'"
          "'CHDR' 00000021 09 40 80 01 0019 24 10 f0 20 0013" START "'EVTS' 00000001 32 0000";
  g_autoptr (OndSong) song = read_hex (hex);
  const OndChannel *kit = ond_song_get_channel (song, 9);
  const OndDrum *drum = ond_channel_get_drum (kit, 36);
  g_autoptr (GBytes) stripped =
    ond_eau_write (song, &(OndWriteOptions){ .strip = TRUE }, NULL, NULL);

  g_assert_cmpstr (kit->name, ==, "Kit");
  g_assert_cmpstr (drum->name, ==, "Kick");
  g_assert_cmpuint (drum->trim[OND_HARD], ==, 0xf0);
  g_assert_cmpuint (drum->pan, ==, 0x20);
  g_assert_cmpuint (ond_song_get_length_ms (drum->song), ==, 50);
  assert_writes (song, hex);
  g_assert_cmpuint (g_bytes_get_size (stripped), ==, 51);
}

/* An unknown chunk, mode and stage, a name for nothing, and bytes after everything that has an end.
 */
#define ODDITIES(trim)                                                                             \
  "00'EAU' 00000006 01f4 0000 aaaa 'TEXT' 00000005 07 00 01 'x' 09"                                \
  "'CHDR' 00000017 00" trim "80 63 0002 bbbb 000b 77 02 cccc 03 05 0100 80 00 dd eeee"             \
  "'WHAT' 00000002 ffff 0102"

static void
test_unknown_parts_survive (void)
{
  g_autoptr (OndSong) song = read_hex (ODDITIES ("40"));
  g_autoptr (OndSong) edited = ond_song_copy (song);
  g_autoptr (OndChannel) channel = ond_channel_copy (ond_song_get_channel (song, 0));

  channel->trim = 0x55;
  ond_song_set_channel (edited, channel);
  assert_writes (edited, ODDITIES ("55"));
  assert_writes (song, ODDITIES ("40"));
}

static void
test_grid_2 (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);
  g_autoptr (OndGrid) exact =
    ond_grid_new (&(OndTempo){ 0, 1 << 19 }, 1, &(OndTimeSignature){ 0, 6, 8 }, 1);
  g_autoptr (GBytes) tail = ond_test_parse_hex ("'tail'");
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (GBytes) stripped = NULL;
  g_autoptr (OndSong) again = NULL;

  song->end = OND_MILLISECOND;
  ond_song_set_grid (song, exact);
  stripped = ond_eau_write (song, &(OndWriteOptions){ .strip = TRUE }, NULL, NULL);
  g_assert_cmpuint (g_bytes_get_size (stripped), ==, 15);

  ond_bytes_set (&song->unknown_bytes[OND_UNKNOWN_TAIL], tail);
  assert_writes (song, "00'EAU' 01f4 00000000 00000001 01 00000000 'ONDG' 0000001f 01 00000001"
                       "0000000000000000 4120000000000000 0000000000000000 06 08 'tail'");
  bytes = ond_eau_write (song, NULL, NULL, NULL);
  again = ond_eau_read (bytes, OND_REVISION_1, NULL, NULL);
  g_assert_true (ond_song_equal (again, song));
}

static void
test_grid (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndGrid) exact =
    ond_grid_new (&(OndTempo){ 0, 60e6 / 130 }, 1, &(OndTimeSignature){ 8, 6, 8 }, 1);
  g_autoptr (OndGrid) guessed = ond_grid_new_estimated (500.4e3);
  g_autoptr (GBytes) bytes = NULL;
  g_autoptr (OndSong) again = NULL;

  ond_song_set_grid (song, guessed);
  assert_writes (song, START);

  ond_song_set_grid (song, exact);
  bytes = ond_eau_write (song, NULL, NULL, NULL);
  again = ond_eau_read (bytes, OND_REVISION_1, NULL, NULL);
  g_assert_true (ond_grid_equal (again->grid, exact));
}

static void
test_damage (void)
{
  static const char *const cases[][2] = {
    { "00'EAU' 00000002 0000", "at byte 8: the tempo is 0" },
    { "00'EAU' 00000002 01", "at byte 8: the first chunk" },
    { START "'EVTS' 00000003 01 8000", "at byte 19: a note" },
    { START "'EVTS' 00000000 'EVTS' 00000000", "at byte 18: there is a second chunk of events" },
    { START "'EVTS' 00000000 'CHDR' 00000000", "at byte 18: a channel header follows the events" },
    { START "'CHDR' 00000007 00 40 80 02 0009 00", "at byte 24: a mode config" },
    { "00'EAU' 00000004 01f4 0001 'EVTS' 00000002 c000", "at byte 21: the loop position" },
    { "00'EAU' 01f4 00000000 00000001 b0", "at byte 14: 0xb0 is not an event" },
    { "00'EAU' 01f4 00000002 0040", "at byte 12: a channel header" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i][0]);
    g_autoptr (GError) error = NULL;

    g_assert_null (ond_eau_read (bytes, OND_REVISION_1, NULL, &error));
    g_assert_error (error, OND_ERROR, OND_ERROR_DAMAGED);
    ond_assert_contains (error->message, cases[i][1]);
  }
}

static OndSong *
create_kit_song (const OndSong *drum_song)
{
  g_autoptr (OndDrum) drum = ond_drum_new (36, drum_song);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_1, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_1, 9);
  OndSong *song = ond_song_new (OND_REVISION_1);

  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (song, kit);

  return song;
}

static void
test_nesting_limit (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);

  song->end = OND_MILLISECOND;

  for (guint depth = 1; depth <= OND_MAX_NESTING + 1; depth++) {
    g_autoptr (OndSong) inner = song;
    g_autoptr (GBytes) bytes = NULL;
    g_autoptr (OndSong) again = NULL;
    g_autoptr (GError) error = NULL;

    song = create_kit_song (inner);
    bytes = ond_eau_write (song, NULL, NULL, NULL);
    again = ond_eau_read (bytes, OND_REVISION_1, NULL, &error);

    if (depth <= OND_MAX_NESTING)
      g_assert_no_error (error);
    else
      g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
  }
}

static void
test_cannot_hold (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (GArray) notes = ond_event_array_new ();
  g_autoptr (OndSong) kit_song = NULL;
  g_autoptr (OndSong) unknown = read_hex ("00'EAU' 01f4 00000008 00 40 80 63 0000 0000");

  for (gint64 i = 0; i < 14000; i++)
    g_array_append_vals (notes, &(OndEvent){ .time = i * OND_MILLISECOND, .key = 60 }, 1);

  ond_song_set_events (song, 0, OND_LANE_NOTES, notes);
  kit_song = create_kit_song (song);
  assert_cannot_write (kit_song, "channel 9: ");

  song->loop = 13500 * OND_MILLISECOND;
  assert_cannot_write (song, "the loop point is at byte 67500");
  assert_cannot_write (unknown, "Egg would refuse the file for its unknown mode 99");
}

/* Egg's player refuses an EAU 2 file without events. */
static void
test_blank_2_has_a_delay (void)
{
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);

  assert_writes (song, "00'EAU' 01f4 00000000 00000001 01");
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/eau/events", test_events);
  g_test_add_func ("/eau/events-2", test_events_2);
  g_test_add_func ("/eau/no-drift", test_no_drift);
  g_test_add_func ("/eau/short-chunks", test_short_chunks);
  g_test_add_func ("/eau/envelopes", test_envelopes);
  g_test_add_func ("/eau/drums-and-names", test_drums_and_names);
  g_test_add_func ("/eau/unknown-parts-survive", test_unknown_parts_survive);
  g_test_add_func ("/eau/grid", test_grid);
  g_test_add_func ("/eau/grid-2", test_grid_2);
  g_test_add_func ("/eau/damage", test_damage);
  g_test_add_func ("/eau/nesting-limit", test_nesting_limit);
  g_test_add_func ("/eau/cannot-hold", test_cannot_hold);
  g_test_add_func ("/eau/blank-2-has-a-delay", test_blank_2_has_a_delay);

  return g_test_run ();
}
