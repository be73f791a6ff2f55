/* Files are replaced whole or not at all, and are recognized by what is in them. */

#include "convert/ond-original.h"
#include "ond-test-game.h"
#include "ond-test.h"
#include "runtime/ond-file.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <signal.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <unistd.h>

static GFile *
create_file (const char *folder_name, const char *contents)
{
  g_autofree char *folder = ond_test_dup_scratch_path (folder_name);
  GFile *file = g_file_new_build_filename (folder, "song", NULL);

  g_assert_no_errno (g_mkdir (folder, 0700));
  g_assert_true (g_file_set_contents (g_file_peek_path (file), contents, -1, NULL));

  return file;
}

/* @file holds @contents, and nothing was left beside it. */
static void
assert_alone (GFile *file, const char *contents)
{
  g_autofree char *folder = g_path_get_dirname (g_file_peek_path (file));
  g_autoptr (GPtrArray) paths = ond_test_list_files (folder, "*");
  g_autofree char *actual = NULL;

  g_assert_true (g_file_get_contents (g_file_peek_path (file), &actual, NULL, NULL));
  g_assert_cmpstr (actual, ==, contents);
  g_assert_cmpuint (paths->len, ==, 1);
}

static void
test_mode_and_link (void)
{
  g_autoptr (GFile) file = create_file ("linked", "old");
  g_autofree char *link_path = ond_test_dup_scratch_path ("link");
  g_autoptr (GFile) link = g_file_new_for_path (link_path);
  g_autoptr (GBytes) bytes = g_bytes_new_static ("new", 3);
  GStatBuf status;

  g_assert_no_errno (g_chmod (g_file_peek_path (file), 0640));
  g_assert_no_errno (symlink ("linked/song", link_path));
  g_assert_true (ond_file_save_bytes (link, bytes, NULL));

  assert_alone (file, "new");
  g_assert_true (g_file_test (link_path, G_FILE_TEST_IS_SYMLINK));
  g_assert_no_errno (g_stat (link_path, &status));
  g_assert_cmphex (status.st_mode & 0777, ==, 0640);
}

static void
test_hard_link (void)
{
  static const char *const contents[] = { "longer than the old", "short", "" };
  g_autoptr (GFile) file = create_file ("hard", "old");
  g_autoptr (GFile) other = ond_test_dup_scratch_file ("other-name");

  g_assert_no_errno (link (g_file_peek_path (file), g_file_peek_path (other)));

  for (guint i = 0; i < G_N_ELEMENTS (contents); i++) {
    g_autoptr (GBytes) bytes = g_bytes_new_static (contents[i], strlen (contents[i]));

    g_assert_true (ond_file_save_bytes (other, bytes, NULL));
    assert_alone (file, contents[i]);
  }
}

static void
test_abandoned (void)
{
  g_autoptr (GFile) file = create_file ("abandoned", "old");
  OndReplacement *replacement = ond_replacement_new (file, NULL);

  g_assert_true (ond_replacement_write (replacement, "half", 4, NULL));
  ond_replacement_free (replacement);
  assert_alone (file, "old");
}

/* What is on the disk in the middle of a write is what a crash would leave. */
static void
test_nothing_to_leave_behind (void)
{
  g_autoptr (GFile) file = create_file ("unnamed", "old");
  g_autoptr (OndReplacement) replacement = ond_replacement_new (file, NULL);
  struct stat status;

  g_assert_true (ond_replacement_write (replacement, "new", 3, NULL));
  g_assert_no_errno (fstat (ond_replacement_get_fd (replacement), &status));

  if (status.st_nlink > 0) {
    g_test_skip ("This file system has no unnamed files");
    return;
  }

  assert_alone (file, "old");
  g_assert_true (ond_replacement_commit (replacement, NULL));
  assert_alone (file, "new");
}

static gboolean
exists (const char *name)
{
  g_autofree char *path = ond_test_dup_scratch_path (name);

  return g_file_test (path, G_FILE_TEST_EXISTS);
}

static void
test_stale_files (void)
{
  g_autoptr (GFile) file = ond_test_dup_scratch_file ("game/src/data/song/1");
  g_autofree char *busy = ond_test_dup_scratch_path ("game/src/data/song/.ondine-BUSY00");
  g_autoptr (GBytes) bytes = g_bytes_new_static ("new", 3);
  int fd;

  ond_test_write_text ("game/src/data/song/1", "old");
  ond_test_write_text ("game/src/data/song/.ondine-STALE1", "");
  ond_test_write_text ("game/src/data/song/.ondine-BUSY00", "");
  ond_test_write_text ("game/.ondine-STALE2", "");
  ond_test_write_text ("game/.ondine-backup", "");
  fd = g_open (busy, O_RDWR, 0);
  g_assert_no_errno (flock (fd, LOCK_EX));
  g_assert_true (ond_file_save_bytes (file, bytes, NULL));
  close (fd);

  g_assert_false (exists ("game/src/data/song/.ondine-STALE1"));
  g_assert_false (exists ("game/.ondine-STALE2"));
  g_assert_true (exists ("game/.ondine-backup"));
  g_assert_no_errno (g_unlink (busy));
  assert_alone (file, "new");
}

static void
test_size_limit (void)
{
  g_autoptr (GFile) file = create_file ("limited", "old");
  g_autoptr (GBytes) bytes = g_bytes_new_take (g_malloc0 (8192), 8192);
  g_autoptr (GError) error = NULL;
  struct rlimit old;

  signal (SIGXFSZ, SIG_IGN);
  g_assert_no_errno (getrlimit (RLIMIT_FSIZE, &old));
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &(struct rlimit){ 4096, old.rlim_max }));
  ond_file_save_bytes (file, bytes, &error);
  g_assert_no_errno (setrlimit (RLIMIT_FSIZE, &old));

  g_assert_nonnull (error);
  ond_assert_contains (error->message, "song: could not be written: File too large");
  assert_alone (file, "old");
}

static void
test_full_disk (void)
{
  g_autoptr (GFile) file = g_file_new_for_path ("/dev/full");
  g_autoptr (GBytes) bytes = g_bytes_new_static ("new", 3);
  g_autoptr (GError) error = NULL;

  g_assert_false (ond_file_save_bytes (file, bytes, &error));
  g_assert_error (error, G_IO_ERROR, G_IO_ERROR_NO_SPACE);
}

static void
test_song_that_does_not_fit (void)
{
  g_autoptr (GFile) file = create_file ("unfit", "old");
  g_autoptr (OndSong) song = ond_song_new (OND_REVISION_2);
  g_autoptr (OndChannel) channel = ond_channel_new (OND_REVISION_2, 0);
  g_autoptr (OndModule) mode = ond_module_new_for_code (OND_REVISION_2, OND_ROLE_MODE, 99);
  g_autoptr (OndContent) content = NULL;
  g_autoptr (GError) error = NULL;

  ond_channel_set_mode (channel, mode);
  ond_song_set_channel (song, channel);
  content = ond_content_new_for_song (song);

  g_assert_false (ond_file_save (file, content, ond_format_for_id ("eau"), NULL, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_CANNOT_HOLD);
  assert_alone (file, "old");
}

static void
test_too_large (void)
{
  g_autoptr (GFile) file = create_file ("large", "");
  g_autoptr (GError) error = NULL;

  g_assert_no_errno (truncate (g_file_peek_path (file), OND_MAX_FILE_SIZE + 1));
  g_assert_null (ond_file_load (file, NULL, NULL, NULL, &error));
  g_assert_error (error, OND_ERROR, OND_ERROR_LIMIT);
}

static void
test_recognized_by_content (void)
{
  static const char *const cases[][2] = {
    { "", "eau" },
    { "00'EAU' 00000000", "eau" },
    { "'tempo 400;'", "eaut" },
    { "'MThd' 00000006 0000 0001 0060", "midi" },
    { "13'AAF'03 0000 01", "aaf" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++) {
    g_autoptr (GBytes) bytes = ond_test_parse_hex (cases[i][0]);

    g_assert_cmpstr (ond_format_for_content (bytes, NULL)->id, ==, cases[i][1]);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/file/mode-and-link", test_mode_and_link);
  g_test_add_func ("/file/hard-link", test_hard_link);
  g_test_add_func ("/file/abandoned", test_abandoned);
  g_test_add_func ("/file/nothing-to-leave-behind", test_nothing_to_leave_behind);
  g_test_add_func ("/file/stale-files", test_stale_files);
  g_test_add_func ("/file/size-limit", test_size_limit);
  g_test_add_func ("/file/full-disk", test_full_disk);
  g_test_add_func ("/file/song-that-does-not-fit", test_song_that_does_not_fit);
  g_test_add_func ("/file/too-large", test_too_large);
  g_test_add_func ("/file/recognized-by-content", test_recognized_by_content);

  return g_test_run ();
}
