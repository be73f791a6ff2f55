/* Real files save to the bytes that were read, and an edit changes only a few of them. */

#include "codecs/eau-text/ond-eau-text.h"
#include "ond-test-saving.h"
#include "ond-test.h"

typedef struct {
  const OndFormat *format;
  guint min_files;
  guint max_changed_bytes;
} Case;

static void
test_real_files (gconstpointer data)
{
  const Case *test = data;
  g_autofree char *folder = ond_test_dup_shared_path (".");
  g_autoptr (GPtrArray) paths = folder ? ond_test_list_files (folder, "*") : NULL;
  g_autoptr (GRand) rand = g_rand_new_with_seed (1);
  guint n_files = 0;

  if (!paths)
    return;

  for (guint i = 0; i < paths->len; i++) {
    g_autoptr (GBytes) bytes = ond_test_load_bytes (paths->pdata[i]);
    g_autoptr (OndOriginal) original = NULL;
    GBytes *text = test->format == &ond_format_eau_text ? ond_eau_text_from_binary (bytes) : NULL;

    /* There are no real files of EAU 2 text, so the binary ones stand in for them. */
    if (text) {
      g_bytes_unref (bytes);
      bytes = text;
    }

    if (ond_format_for_content (bytes, NULL) != test->format ||
        (test->format->is_import && test->format->is_import (bytes)))
      continue;

    original = ond_original_read (bytes, paths->pdata[i], NULL, NULL, NULL);

    if (!original)
      continue;

    g_test_message ("%s", (const char *) paths->pdata[i]);
    ond_assert_saves_untouched (original);
    n_files++;

    for (guint j = 0; original->content->song && j < 6; j++)
      ond_assert_saves_one_edit (original, rand, test->max_changed_bytes);
  }

  g_assert_cmpuint (n_files, >=, test->min_files);
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_data_func ("/save/corpus/eau", &(Case){ &ond_format_eau, 200, 32 }, test_real_files);
  g_test_add_data_func ("/save/corpus/eau-text", &(Case){ &ond_format_eau_text, 150, 100 },
                        test_real_files);
  g_test_add_data_func ("/save/corpus/midi", &(Case){ &ond_format_midi, 40, 32 }, test_real_files);
  g_test_add_data_func ("/save/corpus/aaf", &(Case){ &ond_format_aaf, 4, 0 }, test_real_files);

  return g_test_run ();
}
