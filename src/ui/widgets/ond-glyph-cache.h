/* ond-glyph-cache.h: text for a table that is painted many times a second.
 *
 * Laying out a thousand short texts takes Pango longer than a frame. So each
 * word is laid out once and kept, and numbers are put together from glyphs.
 */

#pragma once

#include <gtk/gtk.h>

typedef struct _OndStamps OndStamps;

/* Uses the font that @widget has now. */
OndStamps *ond_stamps_new (GtkWidget *widget);
void ond_stamps_free (OndStamps *self);

int ond_stamps_get_digit_width (const OndStamps *self);
int ond_stamps_get_height (const OndStamps *self);

/* Each takes the top of the text in @y. The words must come from a small set. Returns the width. */
int ond_stamps_draw_word (OndStamps *self,
                          GtkSnapshot *snapshot,
                          const char *word,
                          PangoWeight weight,
                          const GdkRGBA *color,
                          int x,
                          int y,
                          float x_align);

/* @text has only digits, spaces, signs, points and colons. */
int ond_stamps_measure_number (const OndStamps *self, const char *text);
void ond_stamps_draw_number (OndStamps *self,
                             GtkSnapshot *snapshot,
                             const char *text,
                             const GdkRGBA *color,
                             int right,
                             int y);
