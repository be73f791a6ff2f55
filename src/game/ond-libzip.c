#include "game/ond-libzip.h"

#include <dlfcn.h>

static gboolean
load (OndLibzip *functions)
{
  /* Distributions number the same interface differently. */
  gpointer library = dlopen ("libzip.so.5", RTLD_LAZY);

  if (!library)
    library = dlopen ("libzip.so.4", RTLD_LAZY);

#define LOOK_UP(name) &&(functions->name = dlsym (library, #name))
  return library OND_LIBZIP_FUNCTIONS (LOOK_UP);
}

const OndLibzip *
ond_libzip_get (const char **cause)
{
  static OndLibzip functions;
  static char *failure;
  static gsize was_tried;

  if (g_once_init_enter (&was_tried)) {
    failure = load (&functions) ? NULL : g_strdup (dlerror ());
    g_once_init_leave (&was_tried, TRUE);
  }

  *cause = failure;

  return failure ? NULL : &functions;
}
