/* Keeps the manual in help/C complete, and its labels the same as the window's. */

#include "ond-test.h"

/* The files in @folder whose names match @pattern, as one text. White space is collapsed, because
 * pages wrap their lines, and the underscores of mnemonics are removed. */
static char *
read_files (const char *folder, const char *pattern)
{
  g_autoptr (GPtrArray) paths =
    ond_test_list_files (g_test_get_filename (G_TEST_DIST, folder, NULL), pattern);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < paths->len; i++) {
    g_autofree char *contents = NULL;

    g_assert_true (g_file_get_contents (paths->pdata[i], &contents, NULL, NULL));

    for (const char *c = contents; *c; c++) {
      if (!g_ascii_isspace (*c) && *c != '_')
        g_string_append_c (text, *c);
      else if (*c != '_' && !g_ascii_isspace (c[1]))
        g_string_append_c (text, ' ');
    }
  }

  return g_string_free (text, FALSE);
}

/* What the first group of @pattern matches, for every match in @text. There must be some. */
static GStrv
find_all (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);
  g_autoptr (GStrvBuilder) found = g_strv_builder_new ();
  g_autoptr (GMatchInfo) match = NULL;

  g_assert_true (g_regex_match (regex, text, 0, &match));

  do {
    g_autofree char *group = g_match_info_fetch (match, 1);

    g_strv_builder_add (found, group);
  } while (g_match_info_next (match, NULL));

  return g_strv_builder_end (found);
}

static gboolean
contains_between (const char *text, const char *before, const char *part, const char *after)
{
  g_autofree char *whole = g_strconcat (before, part, after, NULL);

  return strstr (text, whole) != NULL;
}

static void
test_covers_every_menu_item (void)
{
  g_autofree char *pages = read_files ("help/C", "*.page");
  g_autofree char *templates = read_files ("src/ui", "*.ui");
  g_auto (GStrv) labels = find_all ("<attribute name=\"label\"[^>]*>([^<]+)<", templates);

  for (guint i = 0; labels[i]; i++) {
    if (!contains_between (pages, "<gui>", labels[i], "</gui>"))
      g_test_fail_printf ("The manual does not mention the menu item “%s”", labels[i]);
  }
}

static void
test_names_only_real_labels (void)
{
  g_autofree char *pages = read_files ("help/C", "*.page");
  g_autofree char *templates = read_files ("src/ui", "*.ui");
  g_autofree char *code = read_files ("src", "*.c");
  g_autofree char *plug_in = read_files ("src/lv2", "*.ttl");
  g_auto (GStrv) labels = find_all ("<gui>([^<]+)</gui>", pages);

  for (guint i = 0; labels[i]; i++) {
    if (!contains_between (templates, ">", labels[i], "<") &&
        !contains_between (code, "\"", labels[i], "\"") &&
        !contains_between (plug_in, "\"", labels[i], "\""))
      g_test_fail_printf ("The manual names “%s”, which the window does not have", labels[i]);
  }
}

static void
test_installs_every_page (void)
{
  g_autofree char *pages = read_files ("help/C", "*.page");
  g_auto (GStrv) ids = find_all ("<page [^>]*id=\"([^\"]+)\"", pages);
  g_autoptr (GError) error = NULL;
  g_autofree char *list = NULL;

  g_file_get_contents (g_test_get_filename (G_TEST_DIST, "help", "C", "meson.build", NULL), &list,
                       NULL, &error);
  g_assert_no_error (error);

  for (guint i = 0; ids[i]; i++) {
    if (!contains_between (list, "'", ids[i], "',"))
      g_test_fail_printf ("help/C/meson.build does not list the page “%s”", ids[i]);
  }
}

int
main (int argc, char **argv)
{
  g_test_init (&argc, &argv, NULL);

  g_test_add_func ("/manual/covers-every-menu-item", test_covers_every_menu_item);
  g_test_add_func ("/manual/names-only-real-labels", test_names_only_real_labels);
  g_test_add_func ("/manual/installs-every-page", test_installs_every_page);

  return g_test_run ();
}
