/* Saving EAU-Text keeps its comments, and the lines of everything that was not edited. */

#include "codecs/eau-text/ond-eau-text.h"
#include "codecs/ond-encoding.h"
#include "edit/time/ond-tempo-edit.h"
#include "edit/time/ond-time-edits.h"
#include "ond-test-random.h"
#include "ond-test-saving.h"
#include "ond-test-text.h"
#include "ond-test.h"

static guint
pick (GRand *rand, guint count)
{
  return (guint) g_rand_int_range (rand, 0, (gint32) count);
}

static char *
dup_utf8 (GBytes *bytes)
{
  g_autoptr (GBytes) utf8 = ond_decode_text (bytes);

  return g_strndup (g_bytes_get_data (utf8, NULL), g_bytes_get_size (utf8));
}

/* Whether two such lines of the writer may change places. */
static gboolean
is_field (const char *line)
{
  static const char *const keywords[] = { "chid", "name",  "trim",  "pan",     "mode ",
                                          "rate", "range", "width", "levelenv" };

  for (guint i = 0; i < G_N_ELEMENTS (keywords); i++) {
    if (g_str_has_prefix (line + strspn (line, " "), keywords[i]))
      return TRUE;
  }

  return FALSE;
}

/* Respells numbers and keywords, and splits delays. */
static void
put_odd_statement (GRand *rand, GString *out, const char *line, gboolean is_event)
{
  const char *value = strchr (line, ' ');
  const guint number = value ? (guint) g_ascii_strtoull (value, NULL, 10) : 0;

  if (is_event && g_str_has_prefix (line, "delay") && pick (rand, 3) == 0)
    g_string_append_printf (out, "delay %u; delay 0x%X;", number / 3, number - number / 3);
  else if (g_str_has_prefix (line, "pan") && pick (rand, 2))
    g_string_append_printf (out, "PAN  0x%02x ;;", number);
  else if (!g_str_has_prefix (line, "tempo 500;") || pick (rand, 2))
    g_string_append (out, line);
}

/* Lays the writer's text out again, with comments that are numbered from 0 to @n_comments - 1. */
static char *
dup_odd_text (GRand *rand, const OndSong *song, guint *n_comments)
{
  static const char *const line_ends[] = { "\n", "\r\n", "\r" };
  static const char *const steps[] = { "", "\t", "   " };
  g_autoptr (GBytes) plain = ond_eau_text_write (song, NULL, NULL, NULL);
  g_autofree char *text = dup_utf8 (plain);
  g_auto (GStrv) lines = g_strsplit (text, "\n", -1);
  const char *line_end = line_ends[pick (rand, G_N_ELEMENTS (line_ends))];
  const char *step = steps[pick (rand, G_N_ELEMENTS (steps))];
  const guint joins_per_10 = pick (rand, 3) * 4;
  GString *out = g_string_new (NULL);
  gboolean is_event = FALSE;

  for (char **line = lines; line[0] && line[1]; line++) {
    if (is_field (line[0]) && is_field (line[1]) && pick (rand, 2)) {
      char *first = line[0];

      line[0] = line[1];
      line[1] = first;
    }

    for (gsize depth = strspn (*line, " ") / 2; depth > 0; depth--)
      g_string_append (out, step);

    g_strchug (*line);
    is_event = g_str_has_prefix (*line, "events") || (is_event && **line != '}');
    put_odd_statement (rand, out, *line, is_event);

    if (pick (rand, 8) == 0)
      g_string_append_printf (out, " # <%u> é; }%s", (*n_comments)++, line_end);
    else
      g_string_append (out, **line != '#' && pick (rand, 10) < joins_per_10 ? " " : line_end);

    if (pick (rand, 16) == 0)
      g_string_append_printf (out, "%s#<%u>%s", line_end, (*n_comments)++, line_end);
  }

  return g_string_free (out, FALSE);
}

static GBytes *
encode (const char *text, const char *mark, const char *charset)
{
  g_autofree char *marked = g_strconcat (mark, text, NULL);
  gsize size;
  char *encoded = g_convert (marked, -1, charset, "UTF-8", NULL, &size, NULL);

  return encoded ? g_bytes_new_take (encoded, size) : g_bytes_new (text, strlen (text));
}

static void edit_song (GRand *rand, OndSong **song);

/* Adds @item, removes an item, or makes two change places. */
static GPtrArray *
edit_list (GRand *rand, const GPtrArray *list, gpointer item)
{
  GPtrArray *edited = ond_list_copy (list);
  const guint edit = list->len > 0 ? pick (rand, 3) : 0;

  g_ptr_array_insert (edited, (gint) pick (rand, list->len + 1), item);

  if (edit > 0)
    g_ptr_array_remove (edited, item);

  if (edit == 1)
    g_ptr_array_remove_index (edited, pick (rand, list->len));
  else if (edit == 2)
    g_ptr_array_add (edited, g_ptr_array_steal_index (edited, 0));

  return edited;
}

static GPtrArray *
edit_drums (GRand *rand, const GPtrArray *drums, OndRevision revision)
{
  g_autoptr (OndSong) song = ond_song_new (revision);
  const guint index = drums->len > 0 ? pick (rand, drums->len) : 0;
  g_autoptr (OndDrum) drum = NULL;
  GPtrArray *edited;

  if (drums->len == 0 || pick (rand, 3) == 0)
    return edit_list (rand, drums, ond_drum_new ((guint8) (60 + pick (rand, 60)), song));

  drum = ond_drum_copy (drums->pdata[index]);
  edit_song (rand, &drum->song);
  drum->key += (guint8) (pick (rand, 2) * 10);
  edited = ond_list_copy (drums);
  ond_list_replace (edited, index, drum);

  return edited;
}

static void
edit_field (GRand *rand, OndModule *module)
{
  const OndField *field = &module->type->fields[pick (rand, module->type->n_fields)];
  const OndRevision revision = module->type->revision;
  const OndEnvelope envelope = ond_test_random_envelope (rand);
  g_autoptr (GPtrArray) list = NULL;

  if (ond_field_is_number (field))
    ond_module_set_number (module, field->param,
                           pick (rand, 3) ? (guint16) pick (rand, field->maximum)
                                          : field->fallback);
  else if (ond_field_is_levels (field))
    ond_module_set_levels (module, field->param, (const guint16[]){ 16, 0x1000 }, pick (rand, 3));
  else if (field->type == OND_FIELD_ENVELOPE)
    ond_module_set_envelope (module, field->param, pick (rand, 3) ? &envelope : NULL);
  else if (field->type == OND_FIELD_WAVE)
    list = edit_list (rand, ond_module_get_list (module, field->param),
                      ond_test_random_module (rand, revision, OND_ROLE_WAVE));
  else
    list = edit_drums (rand, ond_module_get_list (module, field->param), revision);

  if (list)
    ond_module_set_list (module, field->param, list);
}

static void
edit_channel (GRand *rand, OndSong *song)
{
  g_autoptr (OndChannel) channel =
    ond_channel_copy (song->channels->pdata[pick (rand, song->channels->len)]);
  const guint edit = pick (rand, 10);
  g_autoptr (OndModule) module = NULL;
  g_autoptr (GPtrArray) post = NULL;

  ond_song_remove_channel (song, channel->id);

  if (edit == 0) {
    channel->id = (guint8) (OND_N_TRACKS + pick (rand, 200));
  } else if (edit == 1) {
    ond_name_set (&channel->name, pick (rand, 2) ? "ピアノ 🎹" : NULL);
  } else if (edit == 2) {
    module = ond_test_random_module (rand, song->revision, OND_ROLE_MODE);
    ond_channel_set_mode (channel, module);
  } else if (edit == 3) {
    post = edit_list (rand, channel->post,
                      ond_test_random_module (rand, song->revision, OND_ROLE_STAGE));
  } else if (edit == 4 && channel->post->len > 0) {
    module = ond_module_copy (channel->post->pdata[0]);
    post = ond_list_copy (channel->post);
    ond_list_replace (post, 0, module);
  } else {
    module = ond_module_copy (channel->mode);
    ond_channel_set_mode (channel, module);
  }

  if (module && module->type->n_fields > 0)
    edit_field (rand, module);

  if (post)
    ond_channel_set_post (channel, post);

  if (edit != 5)
    ond_song_set_channel (song, channel);
}

static void
move_event (GRand *rand, OndSong *song, guint id)
{
  const OndLane lane = pick (rand, OND_N_LANES);
  g_autoptr (GArray) events = ond_event_list_dup_array (song->events[id][lane]);

  if (events->len > 0)
    g_array_index (events, OndEvent, pick (rand, events->len)).time =
      pick (rand, 3000) * OND_MILLISECOND;

  ond_song_set_events (song, id, lane, events);
}

static OndSong *
edit_time (GRand *rand, const OndSong *song)
{
  const OndTempo tempos[] = { { 0, 200e3 + pick (rand, 600000) }, { 2, 461538.5 } };
  const OndTimeSignature metre = { 0, 7, 8 };
  g_autoptr (OndGrid) grid = ond_grid_new (tempos, 1 + pick (rand, 2), &metre, pick (rand, 2));
  const OndTime time = pick (rand, 2) ? pick (rand, 4000) * OND_MILLISECOND : 0;

  switch (pick (rand, 5)) {
  case 0:
    return ond_song_with_loop (song, time);
  case 1:
    return ond_song_with_end (song, time);
  case 2:
    return ond_song_with_time_inserted (song, pick (rand, 3), 1);
  case 3:
    return ond_song_with_time_deleted (song, pick (rand, 3), 1);
  default:
    return ond_song_with_grid (song, grid, g_rand_boolean (rand));
  }
}

/* Replaces *@song with the result of an edit of any kind. */
static void
edit_song (GRand *rand, OndSong **song)
{
  g_autoptr (OndSong) old = *song;
  const guint edit = pick (rand, 8);

  *song = edit < 2 ? edit_time (rand, old) : NULL;

  if (*song)
    return;

  *song = ond_song_copy (old);

  if (edit == 2 || old->channels->len == 0) {
    g_autoptr (OndChannel) channel =
      ond_test_random_channel (rand, old->revision, (guint8) pick (rand, 20));

    ond_song_set_channel (*song, channel);
  } else if (edit == 3) {
    move_event (rand, *song, ((const OndChannel *) old->channels->pdata[0])->id % OND_N_TRACKS);
  } else {
    edit_channel (rand, *song);
  }
}

/* Asserts that the merge needs no fallback, keeps every comment and reads back as @song. */
static GBytes *
save_checked (const OndOriginal *original, const OndSong *song, guint n_comments)
{
  g_autoptr (OndReport) report = ond_report_new ();
  GBytes *saved =
    ond_eau_text_rewrite (original->bytes, original->content->song, song, report, NULL);
  g_autoptr (GBytes) plain = ond_eau_text_write (song, NULL, NULL, NULL);
  g_autoptr (OndSong) wanted = ond_eau_text_read (plain, NULL, NULL);
  g_autofree char *text = dup_utf8 (saved);
  g_autoptr (OndSong) again = ond_test_parse_song (text);

  if (ond_report_get_length (report) > 0)
    g_assert_cmpstr (ond_report_get (report, 0)->message, ==, NULL);

  ond_assert_same_song (again, wanted);
  g_assert_true (ond_grid_equal (again->grid, wanted->grid));

  for (guint i = 0; i < n_comments; i++) {
    g_autofree char *comment = g_strdup_printf ("<%u>", i);

    ond_assert_contains (text, comment);
  }

  return saved;
}

/* An edit may change about as much as it changes in the writer's own text. */
static void
assert_edit_is_local (const OndOriginal *original, const OndSong *song, GBytes *saved)
{
  const guint most = 100;
  g_autoptr (GBytes) before = ond_eau_text_write (original->content->song, NULL, NULL, NULL);
  g_autoptr (GBytes) after = ond_eau_text_write (song, NULL, NULL, NULL);
  g_autoptr (GBytes) old_text = ond_decode_text (original->bytes);
  g_autoptr (GBytes) new_text = ond_decode_text (saved);
  const guint n_plain = ond_test_count_changed_bytes (before, after, most);
  const guint limit = 3 * n_plain + 120;

  if (n_plain <= most)
    g_assert_cmpuint (ond_test_count_changed_bytes (old_text, new_text, limit), <=, limit);
}

static void
test_random_songs (gconstpointer data)
{
  static const char *const charsets[] = { "UTF-8", "UTF-8", "UTF-16LE", "WINDOWS-1252" };
  const OndRevision revision = GPOINTER_TO_UINT (data);

  for (guint32 seed = 0; seed < (g_test_thorough () ? 3000 : 60); seed++) {
    g_autoptr (GRand) rand = g_rand_new_with_seed (seed);
    g_autoptr (OndSong) first = ond_test_random_song (rand, revision);
    g_autoptr (OndSong) other = ond_test_random_song (rand, revision);
    g_autoptr (OndSong) song = edit_time (rand, first);
    guint n_comments = 0;
    g_autofree char *text = dup_odd_text (rand, song ? song : first, &n_comments);
    g_autoptr (GBytes) bytes = encode (text, seed % 3 ? "" : "\ufeff", charsets[seed % 4]);
    g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);
    g_autoptr (GBytes) unedited = save_checked (original, original->content->song, n_comments);
    g_autoptr (GBytes) replaced = save_checked (original, other, n_comments);

    g_test_message ("seed %u", seed);
    ond_assert_same_bytes (unedited, bytes);
    ond_assert_saves_one_edit (original, rand, 200);

    for (guint i = 0; i < 6; i++) {
      g_autoptr (OndSong) edited = ond_song_ref (original->content->song);
      g_autoptr (GBytes) saved = NULL;

      edit_song (rand, &edited);
      saved = save_checked (original, edited, n_comments);
      assert_edit_is_local (original, edited, saved);
    }
  }
}

typedef struct {
  const char *name;
  const char *original;
  const char *expected; /* The edited song is what this reads as. */
  const char *warning;
} Example;

/* clang-format off */
static const Example examples[] = {
  { "value",
    "# Mine.\nCHDR {\n\tpan   0x40 ; # Left.\n\ttrim 064;\n}",
    "# Mine.\nCHDR {\n\tpan   0x0a ; # Left.\n\ttrim 064;\n}" },
  { "default-value",
    "chdr { modecfg { rate 512; wheelrange 5; pitchenv =7; } }\n",
    "chdr { modecfg { absrate 768; wheelrange 200; } }\n" },
  { "new-field",
    "chdr {\r\n\tchid 1; # One.\r\n\tmode sub;\r\n}\r\n",
    "chdr {\r\n\tchid 1; # One.\r\n\tname \"Wind\";\r\n\tmode sub;\r\n\tmodecfg {\r\n\t\tstagec 3;\r\n\t}\r\n}\r\n" },
  { "one-line",
    "chdr { chid 1; }\n",
    "chdr { chid 1; post { delay 0x0080 9; } }\n" },
  { "envelope-point",
    "chdr { modecfg { levelenv +5 =100 +0x10 =7* +9 =0; } }",
    "chdr { modecfg { levelenv +5 =100 +6 =0x0001 +0x10 =7* +9 =0; } }" },
  { "mode",
    "chdr {\n mode 2;\n modecfg {\n  rate 5; # Low.\n  wheelrange 0x10;\n }\n}\n",
    "chdr {\n mode harsh;\n modecfg {\n  shape saw;\n  # Low.\n  wheelrange 0x10;\n }\n}\n" },
  { "width-follows",
    "eau 2; chdr { mode sub; modecfg { widthlo 300; } }",
    "eau 2; chdr { mode sub; modecfg { widthlo 400; widthhi 300; } }" },
  { "wave",
    "eau 2;\nchdr {\n  modecfg {\n    wavea { saw 3; gain 0x0200; } # Bright.\n  }\n}\n",
    "eau 2;\nchdr {\n  modecfg {\n    wavea { saw 4; clip 9; gain 0x0200; } # Bright.\n  }\n}\n" },
  { "stage-order",
    "chdr { post {\n  # Echo.\n  delay 256;\n  tremolo 9; # Slow.\n} }\n",
    "chdr { post {\n  tremolo 9; # Slow.\n  # Echo.\n  delay 256;\n} }\n" },
  { "removed-channel",
    "chdr { chid 0; }\n\n# Bass.\nchdr {\n  chid 1; # One.\n  #ondine kept-extra 01\n}\n\nchdr { chid 2; }\n",
    "chdr { chid 0; }\n\n# Bass.\n# One.\n\nchdr { chid 2; }\n" },
  { "channel-id",
    "chdr { chid 0; pan 1; } # A.\nchdr { chid 1; } # B.\n",
    "chdr { chid 9; pan 1; } # A.\nchdr { chid 1; } # B.\n" },
  { "drum",
    "chdr { mode drum; modecfg {\n drum { noteid 36; serial { events { note 0 1 2 30; } } } # Kick.\n} }",
    "chdr { mode drum; modecfg {\n drum { noteid 35; serial { events { note 0 1 9 30; } } } # Kick.\n} }" },
  { "new-note",
    "events {\n    note 0 60 9 250; # C.\n    delay 0x64; # Rest.\n    note 0 62 9 8;\n}\n",
    "events {\n    note 0 60 9 250; # C.\n    delay 40;\n    note 1 2 3 4;\n    delay 0x3c; # Rest.\n    note 0 62 9 8;\n}\n" },
  { "removed-note",
    "events {\n delay 5;\n note 0 60 9 8; # C.\n delay 5;\n wheel 0 3;\n}\n",
    "events {\n delay 5;\n # C.\n delay 5;\n wheel 0 3;\n}\n" },
  { "moved-note",
    "events {\n # Bar 1.\n note 0 60 9 8; # C.\n delay 5;\n note 0 62 9 8;\n delay 5;\n}\n",
    "events {\n # Bar 1.\n delay 5;\n note 0 62 9 8;\n delay 5;\n note 0 60 9 8; # C.\n}\n" },
  { "inserted-time",
    "events { note 0 1 1 8; delay 5; # A.\n note 0 2 1 8; delay 5; note 0 3 1 8; }",
    "events { note 0 1 1 8; delay 505; # A.\n note 0 2 1 8; delay 5; note 0 3 1 8; }" },
  { "end",
    "events { note 0 1 1 8; delay 5; delay 6; delay 7; }",
    "events { note 0 1 1 8; delay 5; delay 2; }" },
  { "new-loop",
    "tempo 9;\n\nevents {\n  delay 5;\n  note 0 1 1 8;\n}\n",
    "tempo 9;\n\nevents {\n  delay 5;\n}\n\nevents {\n  note 0 1 1 8;\n}\n" },
  { "removed-loop",
    "events {\n  delay 5;\n}\n# Chorus.\nevents {\n  delay 6;\n}\n",
    "events {\n  delay 5;\n  # Chorus.\n  delay 6;\n}\n" },
  { "loop-2",
    "eau 2; events { noteon 0 1 2; delay 5; loop; delay 6; noteoff 0 1; }",
    "eau 2; events { noteon 0 1 7; delay 8; loop; delay 3; noteoff 0 1; }" },
  { "note-off",
    "eau 2; events {\n noteon 0 1 2;\n delay 5;\n note 1 1 1 40;\n noteoff 0 1; # Off.\n delay 9;\n}",
    "eau 2; events {\n noteon 0 1 2;\n delay 5;\n note 1 1 1 40;\n delay 4;\n noteoff 0 1; # Off.\n delay 5;\n}" },
  { "tempo",
    "# Title.\n\nchdr { }\n#ondine tempo 0 5e5\n#ondine metre 0.0 3 4 # Waltz.\n",
    "# Title.\ntempo 400;\n\nchdr { }\n#ondine tempo 0 400100\n#ondine metre 0.0 6 8 # Waltz.\n" },
  { "channel-before-events",
    "events { delay 1; }\n#ondine metre 0 3 4\n",
    "chdr {\n  chid 0;\n  trim 64;\n  pan 128;\n  mode fm;\n}\nevents { delay 1; }\n#ondine metre 0 3 4\n" },
  { "stray-note-off",
    "eau 2; events { delay 9; noteoff 0 1; # Stray.\n delay 90; }",
    "eau 2; events { note 0 1 1 32; delay 9; # Stray.\n delay 90; }", "events were written" },
  { "name-in-block",
    "eau 2; chdr { } # Lead.\nnames { name 0 \"Old\"; }\n",
    "# Lead.\neau 2;\ntempo 500;\nchdr {\n  chid 0;\n  trim 64;\n  pan 128;\n  mode fm;\n}\n", "comments at the top" },
};
/* clang-format on */

static void
test_example (gconstpointer data)
{
  const Example *example = data;
  g_autoptr (GBytes) bytes = g_bytes_new_static (example->original, strlen (example->original));
  g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);
  g_autoptr (OndSong) song = ond_test_parse_song (example->expected);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndReport) report = ond_report_new ();
  g_autoptr (GBytes) saved =
    ond_format_write (&ond_format_eau_text, content, original, NULL, report, NULL);
  g_autofree char *text = dup_utf8 (saved);

  g_assert_cmpstr (text, ==, example->expected);
  g_assert_cmpuint (ond_report_get_length (report), ==, example->warning != NULL);

  if (example->warning)
    ond_assert_contains (ond_report_get (report, 0)->message, example->warning);
}

static void
assert_renames (GBytes *bytes, const char *name, GBytes *expected)
{
  g_autoptr (OndOriginal) original = ond_test_read_original (bytes, 0);
  g_autoptr (OndSong) song = ond_song_copy (original->content->song);
  g_autoptr (OndChannel) channel = ond_channel_copy (song->channels->pdata[0]);
  g_autoptr (GBytes) saved = NULL;

  ond_name_set (&channel->name, name);
  ond_song_set_channel (song, channel);
  saved = ond_test_save_edited (original, song);
  ond_assert_same_bytes (saved, expected);
}

static void
test_encodings (void)
{
  static const char *const charsets[] = { "UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" };
  /* One line is UTF-8, and one has a byte that Windows-1252 does not define. */
  g_autoptr (GBytes) mixed = ond_test_parse_hex ("'#' c3a9 0a '#' 81e9 0a 'chdr{name\"a\";}#' e9");
  g_autoptr (GBytes) renamed =
    ond_test_parse_hex ("'#' c3a9 0a '#' 81e9 0a 'chdr{name\"' fb '\";}#' e9");

  assert_renames (mixed, "û", renamed);

  for (guint i = 0; i < 2 * G_N_ELEMENTS (charsets); i++) {
    const char *mark = i % 2 ? "\ufeff" : "";
    g_autoptr (GBytes) bytes = encode ("# 🎵\r\nchdr { name \"a\"; } # é", mark, charsets[i / 2]);
    g_autoptr (GBytes) expected = encode ("# 🎵\r\nchdr { name \"🎹\"; } # é", mark, charsets[i / 2]);

    assert_renames (bytes, "🎹", expected);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  for (guint i = 0; i < G_N_ELEMENTS (examples); i++) {
    g_autofree char *path = g_strconcat ("/save/text/example/", examples[i].name, NULL);

    g_test_add_data_func (path, &examples[i], test_example);
  }

  g_test_add_func ("/save/text/encodings", test_encodings);
  g_test_add_data_func ("/save/text/random-1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_random_songs);
  g_test_add_data_func ("/save/text/random-2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_random_songs);

  return g_test_run ();
}
