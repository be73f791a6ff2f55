/* ond-encoding.h: turns text of unknown encoding into UTF-8. */

#pragma once

#include <glib.h>

/* Reads a name as UTF-8, Shift-JIS or Windows-1252. Returns %NULL if it is empty. */
char *ond_decode_name (const guint8 *data, gsize size);
