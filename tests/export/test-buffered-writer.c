/* A file holds what was written, however it was split, and takes no more room than it needs. */

#include "export/ond-buffered-writer.h"
#include "ond-test.h"

#include <fcntl.h>
#include <glib/gstdio.h>
#include <string.h>
#include <unistd.h>

enum {
  KIB = 1024,
  SIZE = 5000 * KIB + 7,
  PATCH_OFFSET = 256 * KIB - 10,
  PATCH_SIZE = 44,
};

static guint8 *
new_noise (void)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint8 *data = g_malloc (SIZE);

  for (gsize i = 0; i < SIZE; i++)
    data[i] = (guint8) g_rand_int (rand);

  return data;
}

/* Writes parts of up to @longest bytes, and then patches one range, as for a header. */
static void
write_in_parts (int fd, const guint8 *data, gint longest)
{
  g_autoptr (GRand) rand = g_rand_new_with_seed (2);
  g_autofree guint8 *unpatched = g_memdup2 (data, SIZE);
  OndBufferedWriter *self = ond_buffered_writer_new (fd, TRUE, NULL);

  memset (unpatched + PATCH_OFFSET, 0, PATCH_SIZE);

  for (gsize done = 0, n; done < SIZE; done += n) {
    n = (gsize) (g_rand_boolean (rand) ? longest : g_rand_int_range (rand, 0, longest));
    n = MIN (n, SIZE - done);
    ond_buffered_writer_write (self, unpatched + done, n);
  }

  ond_buffered_writer_seek (self, PATCH_OFFSET);
  ond_buffered_writer_write (self, data + PATCH_OFFSET, PATCH_SIZE);
  g_assert_cmpint (ond_buffered_writer_get_offset (self), ==, PATCH_OFFSET + PATCH_SIZE);
  g_assert_cmpint (ond_buffered_writer_get_length (self), ==, SIZE);
  ond_buffered_writer_finish (self);
  g_assert_cmpint (ond_buffered_writer_get_errno (self), ==, 0);
  ond_buffered_writer_free (self);
}

static void
test_any_parts (void)
{
  static const gint longest[] = { 100, 128 * KIB, 256 * KIB, 900 * KIB, SIZE };
  g_autofree char *path = ond_test_dup_scratch_path ("written");
  g_autofree guint8 *data = new_noise ();

  for (guint i = 0; i < G_N_ELEMENTS (longest); i++) {
    const int fd = g_open (path, O_WRONLY | O_CREAT | O_TRUNC, 0600);
    g_autoptr (GBytes) bytes = NULL;

    write_in_parts (fd, data, longest[i]);
    g_assert_no_errno (close (fd));
    bytes = ond_test_load_bytes (path);
    g_assert_cmpmem (g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), data, SIZE);
  }
}

static gpointer
drain (gpointer fd)
{
  GByteArray *all = g_byte_array_new ();
  guint8 buffer[5000];

  for (gssize n; (n = read (*(const int *) fd, buffer, sizeof buffer)) > 0;)
    g_byte_array_append (all, buffer, (guint) n);

  return all;
}

/* A non-blocking pipe accepts only part of a write, and at times none. */
static void
test_pipe_that_does_not_block (void)
{
  g_autofree guint8 *data = new_noise ();
  g_autoptr (GByteArray) all = NULL;
  GThread *reader;
  OndBufferedWriter *self;
  int ends[2];

  g_assert_no_errno (pipe (ends));
  g_assert_no_errno (fcntl (ends[1], F_SETFL, O_NONBLOCK));
  reader = g_thread_new ("reader", drain, &ends[0]);
  self = ond_buffered_writer_new (ends[1], FALSE, NULL);

  for (gsize done = 0, n; done < SIZE; done += n) {
    n = MIN (200 * KIB + 1, SIZE - done);
    ond_buffered_writer_write (self, data + done, n);
  }

  ond_buffered_writer_finish (self);
  g_assert_cmpint (ond_buffered_writer_get_errno (self), ==, 0);
  ond_buffered_writer_free (self);
  close (ends[1]);
  all = g_thread_join (reader);
  close (ends[0]);
  g_assert_cmpmem (all->data, all->len, data, SIZE);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);
  g_test_add_func ("/buffered-writer/any-parts", test_any_parts);
  g_test_add_func ("/buffered-writer/pipe-that-does-not-block", test_pipe_that_does_not_block);

  return g_test_run ();
}
