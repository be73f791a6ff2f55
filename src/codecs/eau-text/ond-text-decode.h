/* ond-text-decode.h: turns a text file, however it was saved, into UTF-8. */

#pragma once

#include <glib.h>

/* Never fails: what is no character becomes U+FFFD. A byte-order mark is left out. */
GBytes *ond_text_decode (GBytes *bytes);
