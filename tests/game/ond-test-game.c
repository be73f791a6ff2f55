#include "ond-test-game.h"

#include "convert/ond-format.h"
#include "ond-test.h"

#include <string.h>
#include <unistd.h>
#include <zip.h>

enum {
  SONGS_PER_100 = 19,
  N_EXAMPLE_SONGS = 2,
  N_EXAMPLE_SOUNDS = 10,
};

void
ond_test_write_bytes (const char *name, GBytes *bytes)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  g_autofree char *folder = g_path_get_dirname (path);
  const gsize size = g_bytes_get_size (bytes);

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents_full (path, size > 0 ? g_bytes_get_data (bytes, NULL) : "",
                                           (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));

  /* With those flags, GLib 2.74 leaves the end of a longer file in place. */
  g_assert_no_errno (truncate (path, (off_t) size));
}

void
ond_test_write_hex (const char *name, const char *hex)
{
  g_autoptr (GBytes) bytes = ond_test_parse_hex (hex);

  ond_test_write_bytes (name, bytes);
}

void
ond_test_write_text (const char *name, const char *text)
{
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));

  ond_test_write_bytes (name, bytes);
}

void
ond_test_write_zip (const char *name, const char *entry, GBytes *bytes)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);
  zip_t *zip = zip_open (path, ZIP_CREATE | ZIP_TRUNCATE, NULL);
  zip_source_t *source =
    zip_source_buffer (zip, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), 0);

  g_assert_cmpint (zip_file_add (zip, entry, source, 0), ==, 0);
  g_assert_cmpint (zip_close (zip), ==, 0);
}

GFile *
ond_test_dup_scratch_file (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);

  return g_file_new_for_path (path);
}

OndGame *
ond_test_open_game (const char *name)
{
  g_autoptr (GFile) file = ond_test_dup_scratch_file (name);
  g_autoptr (GError) error = NULL;
  OndGame *game = ond_game_open (file, NULL, &error);

  g_assert_no_error (error);

  return game;
}

void
ond_test_write_large_game (const char *name, guint n_items)
{
  g_autoptr (GFile) folder =
    g_file_new_build_filename (g_getenv ("G_TEST_SRCDIR"), "data", "example-game", NULL);
  g_autoptr (OndGame) example = ond_game_open (folder, NULL, NULL);

  for (guint i = 0; i < n_items; i++) {
    const gboolean is_song = i % 100 < SONGS_PER_100;
    const OndGameItem *item =
      example->items->pdata[is_song ? i % N_EXAMPLE_SONGS : N_EXAMPLE_SONGS + i % N_EXAMPLE_SOUNDS];
    g_autoptr (GBytes) bytes = ond_game_item_load_bytes (item, NULL);
    g_autofree char *path =
      g_strdup_printf ("%s/src/data/%s/%u-item%u%s", name, ond_item_type_get_id (item->type), i + 1,
                       i, is_song ? ".mid" : "");

    ond_test_write_bytes (path, bytes);
  }
}

void
ond_test_write_small_game (const char *name)
{
  static const char *const sounds[] = { "1-jump", "2-coin", "3-spare" };
  g_autofree char *song = g_strconcat (name, "/src/data/song/1-title.mid", NULL);
  g_autofree char *code = g_strconcat (name, "/src/game/main.c", NULL);

  for (guint i = 0; i < G_N_ELEMENTS (sounds); i++) {
    g_autofree char *path = g_strconcat (name, "/src/data/sound/", sounds[i], NULL);

    ond_test_write_hex (path, OND_TEST_BEEP_2);
  }

  ond_test_write_text (song, "");
  ond_test_write_text (code, "egg_play_sound (RID_sound_jump, 1, 0);\n"
                             "egg_play_sound (2, 1, 0);\n"
                             "egg_play_sound (RID_sound_gone, 1, 0);\n");
}

static OndSong *
create_beep (guint8 trim, gint64 held_ms)
{
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_2, 0);
  OndSong *song = ond_song_new (OND_REVISION_2);

  channel->trim = trim;
  ond_song_set_channel (song, channel);
  ond_test_add_note (song, 0, 0, 69, OND_MAX_VELOCITY, held_ms);
  song->end = (held_ms + 200) * OND_MILLISECOND;

  return song;
}

static void
write_song (const char *game, const char *path, const OndSong *song)
{
  g_autofree char *name = g_strconcat (game, "/src/data/", path, NULL);
  g_autoptr (GBytes) bytes = ond_eau_write (song, &(OndWriteOptions){ 0 }, NULL, NULL);

  ond_test_write_bytes (name, bytes);
}

void
ond_test_write_shared_game (const char *name)
{
  g_autoptr (OndSong) quiet = create_beep (16, 96);
  g_autoptr (OndSong) loud = create_beep (128, 96);
  g_autoptr (OndSong) longer = create_beep (64, 320);
  g_autoptr (OndSong) tune = ond_song_new (OND_REVISION_2);
  g_autoptr (OndChannel) wavering = ond_channel_new (OND_REVISION_2, 0);
  g_autoptr (GPtrArray) post = ond_module_list_new ();
  g_autoptr (OndChannel) lead = ond_channel_new (OND_REVISION_2, 3);
  g_autoptr (OndChannel) kit = ond_channel_new (OND_REVISION_2, 9);
  g_autoptr (OndModule) mode = ond_module_new (OND_REVISION_2, OND_ROLE_MODE, OND_KIND_DRUM);
  g_autoptr (OndDrum) drum = ond_drum_new (36, loud);

  g_ptr_array_add (post, ond_module_new (OND_REVISION_2, OND_ROLE_STAGE, OND_KIND_TREMOLO));
  ond_channel_set_post (wavering, post);
  ond_song_set_channel (longer, wavering);

  lead->trim = 40;
  lead->pan = 20;
  ond_name_set (&lead->name, "Lead");
  drum->trim[OND_SOFT] = 30;
  drum->trim[OND_HARD] = 60;
  drum->pan = 200;
  kit->trim = 200;
  ond_channel_set_mode (kit, mode);
  ond_channel_set_drum (kit, drum);
  ond_song_set_channel (tune, lead);
  ond_song_set_channel (tune, kit);
  ond_test_add_note (tune, 3, 0, 60, OND_MAX_VELOCITY, 480);
  ond_test_add_note (tune, 9, 500, 36, OND_MAX_VELOCITY, 0);
  tune->end = OND_SECOND;

  write_song (name, "song/1-tune.eau", tune);
  write_song (name, "sound/1-quiet", quiet);
  write_song (name, "sound/2-loud", loud);
  write_song (name, "sound/3-long", longer);
}
