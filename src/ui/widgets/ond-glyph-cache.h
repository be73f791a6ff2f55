/* ond-glyph-cache.h: text for a table that is painted many times a second.
 *
 * Laying out a thousand short texts takes Pango longer than a frame. So each
 * word is laid out once and kept, and numbers are put together from glyphs.
 */

#pragma once

#include <gtk/gtk.h>

typedef struct _OndGlyphCache OndGlyphCache;

/* Uses the font that @widget has now. */
OndGlyphCache *ond_glyph_cache_new (GtkWidget *widget);
void ond_glyph_cache_free (OndGlyphCache *self);

int ond_glyph_cache_get_digit_width (const OndGlyphCache *self);
int ond_glyph_cache_get_height (const OndGlyphCache *self);

/* Draws @word, which must come from a small set, and returns its width. In both drawing functions,
 * @y is the top of the text. */
int ond_glyph_cache_draw_word (OndGlyphCache *self,
                               GtkSnapshot *snapshot,
                               const char *word,
                               PangoWeight weight,
                               const GdkRGBA *color,
                               int x,
                               int y,
                               float x_align);

/* @text has only digits, spaces, signs, points and colons. */
int ond_glyph_cache_measure_number (const OndGlyphCache *self, const char *text);
void ond_glyph_cache_draw_number (OndGlyphCache *self,
                                  GtkSnapshot *snapshot,
                                  const char *text,
                                  const GdkRGBA *color,
                                  int right,
                                  int y);
