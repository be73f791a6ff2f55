/* ond-encoding.h: turns text of unknown encoding into UTF-8, and back. */

#pragma once

#include <glib.h>

/* Reads a name as UTF-8, Shift-JIS or Windows-1252. Returns %NULL if it is empty. */
char *ond_decode_name (const guint8 *data, gsize size);

/* Reads a text file as UTF-8, UTF-16, UTF-32 or Windows-1252, without its byte-order mark. This
 * never fails: bytes that are not a character become U+FFFD. */
GBytes *ond_decode_text (GBytes *bytes);
GBytes *ond_decode_string (const char *text);

/* Gives @utf8 the encoding and the byte-order mark of the file @like. A line that @like has too
 * gets the bytes that it has there. A line that Windows-1252 cannot hold stays UTF-8. */
GBytes *ond_encode_text_like (GBytes *utf8, GBytes *like);
