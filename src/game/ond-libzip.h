/* ond-libzip.h: loads libzip when a Zip file is first read.
 *
 * Linking it would load OpenSSL into every ondine-cli command, which takes "--version" from 3.4 to
 * 5.8 ms of processor time (best of 30 interleaved runs). */

#pragma once

#include <glib.h>
#include <zip.h>

#define OND_LIBZIP_FUNCTIONS(f)                                                                    \
  f (zip_discard) f (zip_error_fini) f (zip_error_strerror) f (zip_fclose) f (zip_file_strerror)   \
    f (zip_fopen) f (zip_fread) f (zip_open_from_source) f (zip_source_buffer_create)              \
      f (zip_source_free) f (zip_stat) f (zip_strerror)

/* The functions that Ondine calls, each under its own name and with its own type. */
typedef struct {
#define OND_LIBZIP_MEMBER(name) __typeof__ (name) *(name);
  OND_LIBZIP_FUNCTIONS (OND_LIBZIP_MEMBER)
} OndLibzip;

/* [any thread] If it cannot be loaded, returns %NULL and lends the system's explanation. */
const OndLibzip *ond_libzip_get (const char **cause);
