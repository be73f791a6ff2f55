/* Compiled once for a library, since reading these is most of the work for each of its files.
 * A file still includes what it uses: clang-tidy reads it without this. */

#include <gio/gio.h>
