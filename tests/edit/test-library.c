/* Preset sources, the user bank, and placing a preset in a song. */

#include "codecs/eau/ond-eau.h"
#include "convert/bank/ond-bank.h"
#include "convert/ond-original.h"
#include "edit/effects/ond-effects.h"
#include "edit/library/ond-placement.h"
#include "edit/library/ond-preset-phrase.h"
#include "edit/library/ond-text-search.h"
#include "edit/library/ond-user-bank.h"
#include "edit/ond-song-channels.h"
#include "edit/ond-templates.h"
#include "ond-test-random.h"
#include "ond-test-sound.h"
#include "ond-test.h"
#include "runtime/ond-file.h"

#include <glib/gstdio.h>
#include <unistd.h>

static OndPreset *
find (const OndPresetSource *source, const char *title)
{
  for (guint i = 0; i < source->presets->len; i++) {
    if (g_str_equal (OND_PRESET (source->presets->pdata[i])->title, title))
      return source->presets->pdata[i];
  }

  return NULL;
}

static guint
count (const OndPresetSource *source, OndPresetKind kinds)
{
  guint n = 0;

  for (guint i = 0; i < source->presets->len; i++)
    n += (OND_PRESET (source->presets->pdata[i])->kind & kinds) != 0;

  return n;
}

static OndPresetSource *
load (const char *path, GError **error)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);

  return ond_preset_source_load (file, NULL, error);
}

static char *
write_file (const char *name, const char *contents, gssize size)
{
  char *path = ond_test_dup_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents (path, contents, size, NULL));

  return path;
}

static void
write_song (const OndSong *song, const char *name, const char *format)
{
  g_autofree char *path = write_file (name, "", 0);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);

  g_assert_true (ond_file_save (file, content, ond_format_for_id (format), NULL, NULL, NULL));
}

static gboolean
finds (const char *query, const char *text)
{
  g_autofree char *folded_query = ond_text_search_fold (query);
  g_autofree char *folded_text = ond_text_search_fold (text);

  return ond_text_search_matches (folded_query, folded_text);
}

static void
test_search (void)
{
  g_assert_true (finds ("", "Flute"));
  g_assert_true (finds ("CHORD", "Harpsichord"));
  g_assert_true (finds (" piano  elec", "Electric Piano 2"));
  g_assert_true (finds ("flute", "Flûte de Pan"));
  g_assert_true (finds ("hi hat", "Closed Hi-Hat"));
  g_assert_true (finds ("太鼓", "和太鼓"));
  g_assert_false (finds ("piano 3", "Electric Piano 2"));
  g_assert_false (finds ("琴", "和太鼓"));
}

static void
test_builtin (void)
{
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (OND_REVISION_1);
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);

  g_assert_cmpuint (count (source, OND_PRESET_INSTRUMENT | OND_PRESET_KIT), ==,
                    ond_bank_get_builtin ()->channels->len);
  g_assert_cmpuint (count (source, OND_PRESET_DRUM), >, 47);

  /* Favorites are stored under these ids. */
  g_assert_cmpstr (find (source, "Violin")->id, ==, "builtin:40");

  for (guint i = 0; i < source->presets->len; i++)
    g_assert_true (g_hash_table_add (ids, OND_PRESET (source->presets->pdata[i])->id));
}

/* Every entry goes into an EAU 2 song as it is, and takes no favorite from the EAU 1 bank. */
static void
test_builtin_eau2 (void)
{
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (OND_REVISION_2);
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);
  g_autoptr (OndReport) report = ond_report_new ();

  g_assert_cmpstr (find (source, "Violin")->id, ==, "builtin:40");
  g_assert_cmpstr (find (source, "Room Kit")->id, ==, "builtin2:136");
  g_assert_cmpint (find (source, "Coin")->kind, ==, OND_PRESET_SOUND);
  g_assert_cmpint (find (source, "808 Cowbell")->kind, ==, OND_PRESET_DRUM);

  for (guint i = 0; i < source->presets->len; i++) {
    const OndPreset *preset = source->presets->pdata[i];
    g_autoptr (OndChannel) channel =
      ond_placement_apply (&(OndPlacement){ 0, -1 }, song, preset, report, NULL);

    g_assert_nonnull (channel);
    g_assert_true (g_hash_table_add (ids, preset->id));
  }

  g_assert_cmpuint (ond_report_get_length (report), ==, 0);
}

static void
test_search_order (gconstpointer data)
{
  const OndRevision revision = GPOINTER_TO_UINT (data);
  const guint n_kits = revision == OND_REVISION_1 ? 3 : 9;
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (revision);
  g_autoptr (GPtrArray) drums = ond_preset_search (source->presets, "drums");
  g_autoptr (GPtrArray) steel = ond_preset_search (source->presets, "steel drums");
  g_autoptr (GPtrArray) violins = ond_preset_search (source->presets, "violins");
  g_autoptr (GPtrArray) all = ond_preset_search (source->presets, "");

  g_assert_true (drums->pdata[0] == find (source, "Standard Kit"));

  for (guint i = 0; i < n_kits; i++)
    g_assert_true (g_str_has_suffix (OND_PRESET (drums->pdata[i])->title, " Kit"));

  g_assert_true (drums->pdata[n_kits] == find (source, "Steel Drums"));
  g_assert_cmpuint (steel->len, ==, 1);
  g_assert_true (violins->pdata[0] == find (source, "Violin"));
  g_assert_cmpmem (all->pdata, all->len * sizeof (gpointer), source->presets->pdata,
                   source->presets->len * sizeof (gpointer));
}

static void
test_phrases (void)
{
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (OND_REVISION_1);

  for (guint i = 0; i < source->presets->len; i += g_test_slow () ? 1 : 7) {
    const OndPreset *preset = source->presets->pdata[i];
    g_autoptr (OndSong) song = ond_preset_compose_phrase (preset, OND_REVISION_1 + i % 2);
    g_autoptr (OndSound) sound =
      ond_sound_new_for_song (song, 44100, OND_MONO, 2 * OND_SECOND, NULL);

    g_test_message ("%s", preset->title);
    g_assert_cmpint (song->end, <, 2 * OND_SECOND);
    g_assert_cmpfloat (ond_test_get_peak (sound, 0, 2), >, 0.02);
    g_assert_cmpfloat (ond_test_get_peak (sound, 0, 2), <=, 1);
  }
}

static void
test_files (void)
{
  static const char *const formats[] = { "eau", "eaut", "midi" };
  static const char plain_midi[] =
    "MThd\0\0\0\6\0\0\0\1\0\x60MTrk\0\0\0\x0c\0\x90\x3c\x40\x60\x80\x3c\x40\0\xff\x2f\0";
  g_autoptr (OndSong) blank = ond_template_song (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_song_with_channel (blank, 3, ond_bank_get_instrument (40));
  g_autofree char *path = ond_test_dup_scratch_path ("7-theme");
  g_autofree char *midi = write_file ("plain.mid", plain_midi, sizeof plain_midi - 1);
  g_autofree char *damaged = write_file ("damaged", "\0EAU\0\0\0\x09\1", 9);
  g_autoptr (GError) error = NULL;

  ond_test_add_note (song, 3, 6000, 60, 100, 500);

  for (guint i = 0; i < G_N_ELEMENTS (formats); i++) {
    g_autoptr (OndPresetSource) source = NULL;

    write_song (song, "7-theme", formats[i]);
    source = load (path, &error);
    g_assert_no_error (error);
    g_assert_cmpuint (source->presets->len, ==, 2);
    g_assert_nonnull (find (source, "theme, channel 0"));
    g_assert_true (ond_module_equal (find (source, "Violin")->channel->mode,
                                     ond_bank_get_instrument (40)->mode));
  }

  g_assert_null (load (midi, &error));
  ond_assert_contains (error->message, "plain.mid: this file holds no Egg instruments");
  g_clear_error (&error);

  g_assert_null (load (damaged, &error));
  ond_assert_contains (error->message, "damaged: at byte ");
}

static void
test_folder (void)
{
  g_autoptr (OndSong) coin = ond_effect_generate (OND_EFFECT_COIN, OND_REVISION_2, 1);
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autofree char *game = ond_test_dup_scratch_path ("game");
  g_autofree char *circle = ond_test_dup_scratch_path ("game/src/circle");
  g_autoptr (GCancellable) cancelled = g_cancellable_new ();
  g_autoptr (GFile) folder = g_file_new_for_path (game);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndPresetSource) source = NULL;

  ond_test_add_note (song, 0, 0, 60, 100, 500);
  write_song (song, "game/src/song/1-title.mid", "midi");
  write_song (coin, "game/src/sound/10-gem", "eau");
  write_song (coin, "game/src/sound/2-coin", "eau");
  write_song (coin, "game/zout/sound/2-coin", "eau");
  write_song (coin, "game/.git/sound/3-hidden", "eau");
  g_free (write_file ("game/src/sound/4-empty", "", 0));
  g_free (write_file ("game/src/sound/5-broken", "\0EAU\0\0\0\x09\1", 9));
  g_free (write_file ("game/src/main.c", "int tempo;\n", -1));
  g_free (write_file ("game/Makefile", "# Builds it.\nall:;egg build\n", -1));
  g_assert_no_errno (symlink (game, circle));

  source = load (game, &error);
  g_assert_no_error (error);
  g_assert_cmpuint (source->presets->len, ==, 3);
  g_assert_true (source->presets->pdata[0] == find (source, "title, channel 0"));
  g_assert_true (source->presets->pdata[1] == find (source, "coin"));
  g_assert_cmpint (find (source, "gem")->kind, ==, OND_PRESET_SOUND);
  g_assert_cmpuint (ond_report_get_length (source->report), ==, 1);
  ond_assert_contains (ond_report_get (source->report, 0)->message, "5-broken: at byte ");

  g_cancellable_cancel (cancelled);
  g_assert_null (ond_preset_source_load (folder, cancelled, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_CANCELLED);
}

/* Whatever a real game offers can go in a song of either revision, and be saved there. */
static void
test_corpus (gconstpointer data)
{
  const gboolean is_old = GPOINTER_TO_UINT (data) == OND_REVISION_1;
  g_autofree char *path = ond_test_dup_shared_path (is_old ? "corpus/egg-eau1" : "corpus/egg-eau2");
  g_autoptr (OndPresetSource) source = path ? load (path, NULL) : NULL;

  if (!path)
    return;

  g_assert_cmpuint (ond_report_get_length (source->report), ==, 0);
  g_assert_cmpuint (count (source, OND_PRESET_INSTRUMENT), >, 100);
  g_assert_cmpuint (count (source, OND_PRESET_SOUND), ==, is_old ? 17 : 99);

  for (guint i = 0; i < source->presets->len; i += g_test_slow () ? 1 : 9) {
    g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1 + i % 2);
    g_autoptr (GError) error = NULL;
    g_autoptr (OndChannel) channel =
      ond_placement_apply (&(OndPlacement){ 1, -1 }, song, source->presets->pdata[i], NULL, &error);
    g_autoptr (GBytes) bytes = NULL;

    g_assert_no_error (error);
    ond_song_set_channel (song, channel);
    bytes = ond_eau_write (song, NULL, NULL, &error);
    g_assert_no_error (error);
  }
}

static void
empty_user_bank (void)
{
  g_autoptr (OndPresetSource) bank = ond_user_bank_new_empty ();
  g_autoptr (GDir) folder = g_dir_open (g_file_peek_path (bank->file), 0, NULL);
  const char *name;

  while (folder && (name = g_dir_read_name (folder))) {
    g_autoptr (GFile) file = g_file_get_child (bank->file, name);

    g_assert_true (g_file_delete (file, NULL, NULL));
  }
}

static void
test_saving_loses_nothing (void)
{
  static const char *const names[] = { "Plain", "../../up", "<b>R&D_1", "和太鼓", ".", "a\"b\\c" };
  g_autoptr (GRand) rand = g_rand_new_with_seed (7);

  for (guint i = 0; i < 48; i++) {
    g_autoptr (OndChannel) channel =
      ond_test_random_channel (rand, OND_REVISION_1 + i % 2, OND_N_TRACKS);
    const char *name = names[i / 2 % G_N_ELEMENTS (names)];
    g_autoptr (OndPresetSource) bank = NULL;
    g_autoptr (GError) error = NULL;

    if (!ond_preset_accepts_channel (channel))
      continue;

    empty_user_bank ();
    ond_user_bank_add (channel, name, NULL, &error);
    g_assert_no_error (error);

    bank = ond_user_bank_load (NULL);
    ond_name_set (&channel->name, name);
    g_assert_true (ond_channel_equal (find (bank, name)->channel, channel));
    g_assert_true (g_file_has_parent (find (bank, name)->user_bank_file, bank->file));
  }
}

static gpointer
save_many (gpointer data)
{
  for (guint i = 0; i < 8; i++)
    g_assert_true (ond_user_bank_add (ond_bank_get_instrument (i), "Same", NULL, NULL));

  return NULL;
}

static void
test_two_savers (void)
{
  g_autoptr (OndPresetSource) bank = NULL;
  GThread *other;

  empty_user_bank ();
  other = g_thread_new ("saver", save_many, NULL);
  save_many (NULL);
  g_thread_join (other);

  bank = ond_user_bank_load (NULL);
  g_assert_cmpuint (bank->presets->len, ==, 16);
}

static void
test_rename_and_remove (void)
{
  g_autoptr (OndPresetSource) before = NULL;
  g_autoptr (OndPresetSource) after = NULL;

  empty_user_bank ();
  g_assert_true (ond_user_bank_add (ond_bank_get_instrument (OND_BANK_KIT), "Kit", NULL, NULL));
  g_assert_true (ond_user_bank_add (ond_bank_get_instrument (0), "One", NULL, NULL));
  g_assert_true (ond_user_bank_add (ond_bank_get_instrument (1), "Two", NULL, NULL));
  before = ond_user_bank_load (NULL);

  /* Another window has replaced it since it was listed, and the renaming keeps that. */
  g_assert_true (ond_user_bank_replace (find (before, "One")->user_bank_file,
                                        ond_bank_get_instrument (40), "One", NULL, NULL));
  g_assert_true (ond_user_bank_rename (find (before, "One")->user_bank_file, "Fiddle", NULL));
  g_assert_true (ond_user_bank_remove (find (before, "Two")->user_bank_file, NULL));
  g_assert_false (ond_user_bank_rename (find (before, "Two")->user_bank_file, "Back", NULL));

  after = ond_user_bank_load (NULL);
  g_assert_cmpuint (count (after, OND_PRESET_INSTRUMENT), ==, 1);
  g_assert_cmpstr (find (after, "Fiddle")->id, ==, find (before, "One")->id);
  g_assert_true (
    ond_module_equal (find (after, "Fiddle")->channel->mode, ond_bank_get_instrument (40)->mode));
  g_assert_true (ond_module_equal (find (after, "Kit")->channel->mode,
                                   ond_bank_get_instrument (OND_BANK_KIT)->mode));
}

static void
test_damage_is_left_alone (void)
{
  g_autoptr (OndSong) song = ond_template_song (OND_REVISION_1);
  g_autoptr (GBytes) damage = ond_test_parse_hex ("00 'EAU' 00000009 01");
  g_autoptr (OndPresetSource) before = NULL;
  g_autoptr (OndPresetSource) after = NULL;
  g_autoptr (GBytes) left = NULL;
  GFile *file;

  empty_user_bank ();
  g_assert_true (ond_user_bank_add (ond_bank_get_instrument (0), "Lead", NULL, NULL));
  before = ond_user_bank_load (NULL);
  file = find (before, "Lead")->user_bank_file;
  g_assert_true (ond_file_save_bytes (file, damage, NULL));
  write_song (song, "data/ondine/bank/guest.eau", "eau");

  g_assert_false (ond_user_bank_replace (file, ond_bank_get_instrument (1), "Lead", NULL, NULL));
  g_assert_false (ond_user_bank_rename (file, "Other", NULL));
  g_assert_false (ond_user_bank_remove (file, NULL));
  g_assert_true (ond_user_bank_add (ond_bank_get_instrument (1), "Lead", NULL, NULL));
  left = ond_file_load_bytes (file, NULL, NULL);
  ond_assert_same_bytes (left, damage);

  after = ond_user_bank_load (NULL);
  g_assert_nonnull (find (after, "Lead"));
  g_assert_null (find (after, "guest, channel 0")->user_bank_file);
  ond_assert_contains (ond_report_get (after->report, 0)->message, "lead.eau: at byte ");
}

static double
measure_db (const OndSong *song)
{
  g_autoptr (OndSound) sound = ond_test_render_song (song);

  return ond_test_to_db (ond_test_get_rms (sound, 0, 0.5));
}

static void
test_change_keeps_the_mix (void)
{
  static const char *const titles[] = { "Violin", "Marimba", "Searing Lead" };
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);
  g_autoptr (OndChannel) old = ond_template_channel (OND_REVISION_2, 5);
  const OndPlacement placement = { 5, -1 };

  old->trim = 24;
  old->pan = 100;
  ond_song_set_channel (song, old);
  ond_test_add_note (song, 5, 0, 64, 90, 500);

  for (guint i = 0; i < G_N_ELEMENTS (titles); i++) {
    g_autoptr (OndChannel) channel =
      ond_placement_apply (&placement, song, find (source, titles[i]), NULL, NULL);
    g_autoptr (OndSong) changed = ond_song_with_channel (song, 5, channel);

    g_assert_cmpuint (channel->id, ==, 5);
    g_assert_cmpstr (channel->name, ==, titles[i]);
    g_assert_cmpuint (channel->pan, ==, 100);
    g_assert_cmpint (channel->mode->type->revision, ==, OND_REVISION_2);
    g_assert_cmpfloat_with_epsilon (measure_db (changed), measure_db (song), 1);
  }
}

static void
test_names_and_numbers (void)
{
  static const char *const names[][2] = {
    { NULL, "Oboe" },         { "Flute", "Oboe" },
    { "Chip Saw", "Oboe" },   { "Flute, swell", "Oboe, swell" },
    { "Melody", "Melody" },   { "Solo (Flute), left", "Solo (Oboe), left" },
    { "Flute 2", "Flute 2" }, { "Solo (high), ", "Solo (high), " },
  };
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (OND_REVISION_1);
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndChannel) renamed = NULL;
  g_autoptr (OndChannel) kit = NULL;
  g_autoptr (OndChannel) second_kit = NULL;

  for (guint i = 0; i < G_N_ELEMENTS (names); i++) {
    g_autoptr (OndChannel) old = ond_channel_new (OND_REVISION_1, 0);
    g_autoptr (OndChannel) channel = NULL;

    old->name = g_strdup (names[i][0]);
    ond_song_set_channel (song, old);
    channel =
      ond_placement_apply (&(OndPlacement){ 0, -1 }, song, find (source, "Oboe"), NULL, NULL);
    g_assert_cmpstr (channel->name, ==, names[i][1]);
  }

  renamed = ond_placement_apply (&(OndPlacement){ 0, -1, .has_preset_name = TRUE }, song,
                                 find (source, "Oboe"), NULL, NULL);
  g_assert_cmpstr (renamed->name, ==, "Oboe");

  kit =
    ond_placement_apply (&(OndPlacement){ 1, -1 }, song, find (source, "Noise Kit"), NULL, NULL);
  g_assert_cmpuint (kit->id, ==, 9);
  ond_song_set_channel (song, kit);
  second_kit =
    ond_placement_apply (&(OndPlacement){ 1, -1 }, song, find (source, "Noise Kit"), NULL, NULL);
  g_assert_cmpuint (second_kit->id, ==, 1);
}

static void
test_drums (void)
{
  g_autoptr (OndPresetSource) source = ond_preset_source_new_builtin (OND_REVISION_1);
  g_autoptr (OndSong) coin = ond_effect_generate (OND_EFFECT_COIN, OND_REVISION_2, 1);
  g_autoptr (OndDrum) drum = ond_drum_new (60, coin);
  g_autoptr (OndPreset) sound =
    ond_preset_new_for_drum (drum, OND_PRESET_SOUND, &(OndPresetLabel){ "", "coin", "", "" });
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_1);
  g_autoptr (OndChannel) kit = NULL;
  g_autoptr (GError) error = NULL;
  const OndDrum *marimba;

  /* The first makes the kit, and the rest join it until it is full. */
  for (guint i = 1; i <= OND_N_KEYS; i++) {
    g_autoptr (OndChannel) larger =
      ond_placement_apply (&(OndPlacement){ 9, -1 }, song, sound, NULL, NULL);

    g_assert_cmpuint (ond_channel_get_drums (larger)->len, ==, i);
    ond_song_set_channel (song, larger);
  }

  g_assert_null (ond_placement_apply (&(OndPlacement){ 9, -1 }, song, sound, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD);
  g_clear_error (&error);

  kit = ond_placement_apply (&(OndPlacement){ 9, 36 }, song, find (source, "Marimba"), NULL, NULL);
  marimba = ond_channel_get_drum (kit, 36);
  g_assert_cmpstr (ond_channel_get_drum (kit, 60)->name, ==, "coin");
  g_assert_cmpint (ond_channel_get_drum (kit, 60)->song->revision, ==, OND_REVISION_1);
  g_assert_cmpstr (marimba->name, ==, "Marimba");
  g_assert_cmpfloat (measure_db (marimba->song), >, -40);

  g_assert_null (
    ond_placement_apply (&(OndPlacement){ 1, -1, OND_MAX_NESTING }, song, sound, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  ond_test_isolate_user_folders ();

  g_test_add_func ("/library/search", test_search);
  g_test_add_func ("/library/builtin", test_builtin);
  g_test_add_func ("/library/builtin-eau2", test_builtin_eau2);
  g_test_add_data_func ("/library/order/eau1", GUINT_TO_POINTER (OND_REVISION_1),
                        test_search_order);
  g_test_add_data_func ("/library/order/eau2", GUINT_TO_POINTER (OND_REVISION_2),
                        test_search_order);
  g_test_add_func ("/library/phrases", test_phrases);
  g_test_add_func ("/library/files", test_files);
  g_test_add_func ("/library/folder", test_folder);
  g_test_add_data_func ("/library/corpus/eau1", GUINT_TO_POINTER (OND_REVISION_1), test_corpus);
  g_test_add_data_func ("/library/corpus/eau2", GUINT_TO_POINTER (OND_REVISION_2), test_corpus);
  g_test_add_func ("/library/user-bank/loses-nothing", test_saving_loses_nothing);
  g_test_add_func ("/library/user-bank/two-savers", test_two_savers);
  g_test_add_func ("/library/user-bank/rename-and-remove", test_rename_and_remove);
  g_test_add_func ("/library/user-bank/damage", test_damage_is_left_alone);
  g_test_add_func ("/library/placement/mix", test_change_keeps_the_mix);
  g_test_add_func ("/library/placement/drums", test_drums);
  g_test_add_func ("/library/names-and-numbers", test_names_and_numbers);

  return g_test_run ();
}
