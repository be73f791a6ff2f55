#include "ond-test.h"

#include "convert/ond-original.h"
#include "runtime/ond-file.h"

#include <glib/gstdio.h>
#include <stdlib.h>

static char *scratch_folder;
static void (*run_func) (guint ms) = ond_test_run_for_real;

char *
ond_test_dup_shared_path (const char *relative)
{
  g_autofree char *path = g_test_build_filename (G_TEST_DIST, "..", "shared", relative, NULL);

  if (g_file_test (path, G_FILE_TEST_EXISTS))
    return g_steal_pointer (&path);

  g_test_skip ("The reference material is not beside the checkout");

  return NULL;
}

static void
add_files (GPtrArray *paths, const char *folder, const char *pattern)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *name;

  g_assert_nonnull (dir);

  while ((name = g_dir_read_name (dir))) {
    g_autofree char *path = g_build_filename (folder, name, NULL);

    if (g_file_test (path, G_FILE_TEST_IS_DIR))
      add_files (paths, path, pattern);
    else if (g_pattern_match_simple (pattern, name))
      g_ptr_array_add (paths, g_steal_pointer (&path));
  }
}

static int
compare_paths (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}

GPtrArray *
ond_test_list_files (const char *folder, const char *pattern)
{
  GPtrArray *paths = g_ptr_array_new_with_free_func (g_free);

  add_files (paths, folder, pattern);
  g_ptr_array_sort (paths, compare_paths);

  return paths;
}

GBytes *
ond_test_load_bytes (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  GBytes *bytes = ond_file_load_bytes (file, NULL, &error);

  g_assert_no_error (error);

  return bytes;
}

OndSong *
ond_test_load_song (const char *path)
{
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (GError) error = NULL;
  g_autoptr (OndContent) content = ond_file_load (file, NULL, NULL, NULL, &error);

  g_assert_no_error (error);
  g_assert_nonnull (content->song);

  return ond_song_ref (content->song);
}

GBytes *
ond_test_parse_hex (const char *hex)
{
  GByteArray *out = g_byte_array_new ();
  gboolean is_quoted = FALSE;

  for (const char *c = hex; *c; c++) {
    guint8 byte = (guint8) *c;

    if (*c == '\'')
      is_quoted = !is_quoted;

    if (*c == '\'' || (*c == ' ' && !is_quoted))
      continue;

    if (!is_quoted) {
      g_assert_true (g_ascii_isxdigit (c[0]) && g_ascii_isxdigit (c[1]));
      byte = (guint8) (g_ascii_xdigit_value (c[0]) << 4 | g_ascii_xdigit_value (c[1]));
      c++;
    }

    g_byte_array_append (out, &byte, 1);
  }

  return g_byte_array_free_to_bytes (out);
}

void
ond_test_remove_tree (const char *path)
{
  g_autoptr (GDir) dir =
    g_file_test (path, G_FILE_TEST_IS_SYMLINK) ? NULL : g_dir_open (path, 0, NULL);
  const char *name;

  while (dir && (name = g_dir_read_name (dir))) {
    g_autofree char *child = g_build_filename (path, name, NULL);

    ond_test_remove_tree (child);
  }

  g_remove (path);
}

static void
remove_scratch_folder (void)
{
  ond_test_remove_tree (scratch_folder);
}

char *
ond_test_dup_scratch_path (const char *name)
{
  if (!scratch_folder) {
    scratch_folder = g_dir_make_tmp ("ondine-test-XXXXXX", NULL);
    g_assert_nonnull (scratch_folder);
    atexit (remove_scratch_folder);
  }

  return g_build_filename (scratch_folder, name, NULL);
}

void
ond_test_isolate_user_folders (void)
{
  g_autofree char *config = ond_test_dup_scratch_path ("config");
  g_autofree char *data = ond_test_dup_scratch_path ("data");
  g_autofree char *state = ond_test_dup_scratch_path ("state");

  g_setenv ("XDG_CONFIG_HOME", config, TRUE);
  g_setenv ("XDG_DATA_HOME", data, TRUE);
  g_setenv ("XDG_STATE_HOME", state, TRUE);

  /* GLib reads each variable only once, and tests empty the user's bank and drafts. */
  g_assert_cmpstr (g_get_user_config_dir (), ==, config);
  g_assert_cmpstr (g_get_user_data_dir (), ==, data);
  g_assert_cmpstr (g_get_user_state_dir (), ==, state);
}

static void
add_event (OndSong *song, guint channel, OndLane lane, OndEvent event)
{
  g_autoptr (GArray) events = ond_event_list_dup_array (song->events[channel][lane]);

  g_array_append_val (events, event);
  ond_song_set_events (song, channel, lane, events);
}

void
ond_test_add_note (OndSong *song,
                   guint channel,
                   gint64 ms,
                   guint8 key,
                   guint8 velocity,
                   gint64 held_ms)
{
  add_event (song, channel, OND_LANE_NOTES,
             (OndEvent){ .time = ms * OND_MILLISECOND,
                         .duration = (gint32) (held_ms * OND_MILLISECOND),
                         .key = key,
                         .velocity = velocity });
}

void
ond_test_add_wheel (OndSong *song, guint channel, gint64 ms, gint16 bend)
{
  add_event (song, channel, OND_LANE_WHEEL,
             (OndEvent){ .time = ms * OND_MILLISECOND, .bend = bend });
}

static char *
dup_text (GBytes *bytes)
{
  return g_bytes_get_size (bytes) > 0
           ? g_strndup (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes))
           : g_strdup ("");
}

OndTestRun *
ond_test_run_cli (GBytes *input, ...)
{
  g_autoptr (GPtrArray) argv = g_ptr_array_new ();
  g_autoptr (GSubprocess) process = NULL;
  g_autoptr (GBytes) nothing = g_bytes_new_static ("", 0);
  g_autoptr (GBytes) err = NULL;
  g_autoptr (GError) error = NULL;
  OndTestRun *self = g_new0 (OndTestRun, 1);
  va_list arguments;

  g_ptr_array_add (argv, (char *) g_test_get_filename (G_TEST_BUILT, "src/cli/ondine-cli", NULL));
  va_start (arguments, input);

  while (argv->pdata[argv->len - 1])
    g_ptr_array_add (argv, va_arg (arguments, char *));

  va_end (arguments);

  process = g_subprocess_newv ((const char *const *) argv->pdata,
                               G_SUBPROCESS_FLAGS_STDIN_PIPE | G_SUBPROCESS_FLAGS_STDOUT_PIPE |
                                 G_SUBPROCESS_FLAGS_STDERR_PIPE,
                               &error);
  g_assert_no_error (error);
  g_subprocess_communicate (process, input ? input : nothing, NULL, &self->bytes, &err, &error);
  g_assert_no_error (error);
  g_assert_true (g_subprocess_get_if_exited (process));

  self->status = g_subprocess_get_exit_status (process);
  self->out = dup_text (self->bytes);
  self->err = dup_text (err);

  return self;
}

void
ond_test_run_free (OndTestRun *self)
{
  g_bytes_unref (self->bytes);
  g_free (self->out);
  g_free (self->err);
  g_free (self);
}

char *
ond_test_save_song (const OndSong *song, const char *name)
{
  char *path = ond_test_dup_scratch_path (name);
  g_autoptr (GFile) file = g_file_new_for_path (path);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (GError) error = NULL;

  ond_file_save (file, content, ond_format_for_file_name (name), NULL, NULL, &error);
  g_assert_no_error (error);

  return path;
}

static void
set_flag_cb (gpointer flag)
{
  *(gboolean *) flag = TRUE;
}

void
ond_test_set_run_func (void (*func) (guint ms))
{
  run_func = func;
}

void
ond_test_run_for (guint ms)
{
  run_func (ms);
}

void
ond_test_run_for_real (guint ms)
{
  gboolean done = FALSE;

  g_timeout_add_once (ms, set_flag_cb, &done);

  while (!done)
    g_main_context_iteration (NULL, TRUE);
}
