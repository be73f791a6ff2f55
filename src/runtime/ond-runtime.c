#include "runtime/ond-runtime.h"

#include "ond-config.h"

#include <glib/gi18n.h>
#include <locale.h>
#include <signal.h>

static char *
find_below (const char *folder, const char *relative)
{
  g_autofree char *path = g_canonicalize_filename (relative, folder);

  return g_file_test (path, G_FILE_TEST_EXISTS) ? g_steal_pointer (&path) : NULL;
}

char *
ond_runtime_find_folder (const char *built, const char *installed)
{
  /* Tests are one level below the build folder, and the programs two. */
  static const char *const build_roots[] = { ".", ".." };
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  g_autofree char *prefix = program ? g_canonicalize_filename ("../..", program) : NULL;

  if (!prefix)
    return NULL;

  for (guint i = 0; i < G_N_ELEMENTS (build_roots); i++) {
    g_autofree char *folder = g_canonicalize_filename (build_roots[i], prefix);
    g_autofree char *marker = find_below (folder, "meson-info");

    if (marker)
      return find_below (folder, built);
  }

  return find_below (prefix, installed);
}

void
ond_runtime_init (void)
{
  g_autofree char *translations = ond_runtime_find_folder ("po", "share/locale");

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, translations ? translations : OND_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);

  /* A write past the file size limit must return an error, so that its file can be cleaned up. */
  signal (SIGXFSZ, SIG_IGN);
}
