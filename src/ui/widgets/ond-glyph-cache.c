#include "ui/widgets/ond-glyph-cache.h"

#include "ui/widgets/ond-draw.h"

#define TEXT_SCALE 0.86

enum {
  FIRST_CHARACTER = ' ',
  LAST_CHARACTER = ':',
  MAX_WORDS = 4096,
};

typedef struct {
  char *word;
  PangoWeight weight;
  GdkRGBA color;
  GskRenderNode *node;
  int width;
} CachedText;

struct _OndGlyphCache {
  PangoLayout *layout;
  GHashTable *words; /* A set of CachedText. */
  int height;
  int baseline;

  PangoFont *font;
  PangoGlyphInfo glyphs[LAST_CHARACTER - FIRST_CHARACTER + 1];
  PangoGlyphString *scratch;
};

static guint
hash_text (gconstpointer data)
{
  return g_str_hash (((const CachedText *) data)->word);
}

static gboolean
texts_equal (gconstpointer a, gconstpointer b)
{
  const CachedText *x = a;
  const CachedText *y = b;

  return x->weight == y->weight && gdk_rgba_equal (&x->color, &y->color) &&
         g_str_equal (x->word, y->word);
}

static void
free_text (gpointer data)
{
  CachedText *cached = data;

  g_clear_pointer (&cached->node, gsk_render_node_unref);
  g_free (cached->word);
  g_free (cached);
}

static void
take_glyph (OndGlyphCache *self, char character)
{
  /* The character follows a digit, so that it is taken from the same font as the digits. */
  const char text[] = { '0', character };
  const PangoGlyphItem *run;
  PangoGlyphInfo *glyph = &self->glyphs[character - FIRST_CHARACTER];

  pango_layout_set_text (self->layout, text, sizeof text);
  run = pango_layout_get_line_readonly (self->layout, 0)->runs->data;
  *glyph = run->glyphs->glyphs[run->glyphs->num_glyphs - 1];
  glyph->geometry.width = PANGO_UNITS_ROUND (glyph->geometry.width);
  g_set_object (&self->font, run->item->analysis.font);
}

OndGlyphCache *
ond_glyph_cache_new (GtkWidget *widget)
{
  OndGlyphCache *self = g_new0 (OndGlyphCache, 1);

  self->layout = ond_draw_layout_new (widget, TEXT_SCALE);
  self->words = g_hash_table_new_full (hash_text, texts_equal, free_text, NULL);
  self->scratch = pango_glyph_string_new ();

  for (int character = FIRST_CHARACTER; character <= LAST_CHARACTER; character++)
    take_glyph (self, (char) character);

  pango_layout_get_pixel_size (self->layout, NULL, &self->height);
  self->baseline = PANGO_PIXELS (pango_layout_get_baseline (self->layout));

  return self;
}

void
ond_glyph_cache_free (OndGlyphCache *self)
{
  g_object_unref (self->layout);
  g_hash_table_unref (self->words);
  g_clear_object (&self->font);
  pango_glyph_string_free (self->scratch);
  g_free (self);
}

int
ond_glyph_cache_get_digit_width (const OndGlyphCache *self)
{
  return MAX (ond_glyph_cache_measure_number (self, "0"), 1);
}

int
ond_glyph_cache_get_height (const OndGlyphCache *self)
{
  return self->height;
}

static const CachedText *
add_text (OndGlyphCache *self, const CachedText *wanted)
{
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  CachedText *cached = g_memdup2 (wanted, sizeof *wanted);
  GtkSnapshot *snapshot = gtk_snapshot_new ();
  int baseline;

  pango_font_description_set_weight (font, cached->weight);
  pango_layout_set_font_description (self->layout, font);
  pango_layout_set_text (self->layout, cached->word, -1);
  pango_layout_get_pixel_size (self->layout, &cached->width, NULL);

  /* A sharp sign may come from a taller font, and must not move its line. */
  baseline = PANGO_PIXELS (pango_layout_get_baseline (self->layout));
  gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT (0, (float) (self->baseline - baseline)));
  gtk_snapshot_append_layout (snapshot, self->layout, &cached->color);

  cached->node = gtk_snapshot_free_to_node (snapshot);
  cached->word = g_strdup (wanted->word);
  g_hash_table_add (self->words, cached);

  return cached;
}

int
ond_glyph_cache_draw_word (OndGlyphCache *self,
                           GtkSnapshot *snapshot,
                           const char *word,
                           PangoWeight weight,
                           const GdkRGBA *color,
                           int x,
                           int y,
                           float x_align)
{
  const CachedText wanted = { (char *) word, weight, *color };
  const CachedText *cached = g_hash_table_lookup (self->words, &wanted);

  if (!cached && g_hash_table_size (self->words) >= MAX_WORDS)
    g_hash_table_remove_all (self->words);

  if (!cached)
    cached = add_text (self, &wanted);

  if (cached->node) {
    x -= (int) ((float) cached->width * x_align);
    gtk_snapshot_save (snapshot);
    gtk_snapshot_translate (snapshot, &GRAPHENE_POINT_INIT ((float) x, (float) y));
    gtk_snapshot_append_node (snapshot, cached->node);
    gtk_snapshot_restore (snapshot);
  }

  return cached->width;
}

static const PangoGlyphInfo *
get_glyph (const OndGlyphCache *self, char character)
{
  g_assert (character >= FIRST_CHARACTER && character <= LAST_CHARACTER);

  return &self->glyphs[character - FIRST_CHARACTER];
}

int
ond_glyph_cache_measure_number (const OndGlyphCache *self, const char *text)
{
  int width = 0;

  for (; *text; text++)
    width += get_glyph (self, *text)->geometry.width;

  return PANGO_PIXELS (width);
}

void
ond_glyph_cache_draw_number (OndGlyphCache *self,
                             GtkSnapshot *snapshot,
                             const char *text,
                             const GdkRGBA *color,
                             int right,
                             int y)
{
  const graphene_point_t origin = { (float) (right - ond_glyph_cache_measure_number (self, text)),
                                    (float) (y + self->baseline) };
  GskRenderNode *node;

  pango_glyph_string_set_size (self->scratch, (int) strlen (text));

  for (guint i = 0; text[i]; i++)
    self->scratch->glyphs[i] = *get_glyph (self, text[i]);

  node = self->font ? gsk_text_node_new (self->font, self->scratch, color, &origin) : NULL;

  if (node) {
    gtk_snapshot_append_node (snapshot, node);
    gsk_render_node_unref (node);
  }
}
