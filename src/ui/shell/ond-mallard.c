#include "ui/shell/ond-mallard.h"

typedef struct {
  OndMallardPage *page;
  OndBlock *block; /* The one that takes text, if any. */
  guint n_steps;
  gboolean follows_key;
} Reader;

typedef struct {
  const char *element;
  const char *tag; /* Pango's. */
} Style;

static const Style styles[] = {
  { "app", "span" }, { "cmd", "tt" }, { "code", "tt" },     { "em", "i" },   { "file", "tt" },
  { "gui", "b" },    { "key", "b" },  { "keyseq", "span" }, { "link", "a" },
};

static const char *const containers[] = {
  "page", "section", "list", "steps", "item", "note", "media", "links", NULL,
};

static const Style *
find_style (const char *element)
{
  for (guint i = 0; i < G_N_ELEMENTS (styles); i++) {
    if (g_str_equal (styles[i].element, element))
      return &styles[i];
  }

  return NULL;
}

static const char *
find_attribute (const char **names, const char **values, const char *name)
{
  for (guint i = 0; names[i]; i++) {
    if (g_str_equal (names[i], name))
      return values[i];
  }

  return "";
}

static gboolean
is_inside (GMarkupParseContext *context, const char *element)
{
  return g_slist_find_custom ((GSList *) g_markup_parse_context_get_element_stack (context),
                              element, (GCompareFunc) strcmp) != NULL;
}

static void
free_block (gpointer data)
{
  OndBlock *block = data;

  g_string_free (block->markup, TRUE);
  g_free (block->source);
  g_free (block);
}

static void
begin_block (Reader *self, OndBlockKind kind)
{
  self->block = g_new0 (OndBlock, 1);
  self->block->kind = kind;
  self->block->markup = g_string_new (NULL);
  g_ptr_array_add (self->page->blocks, self->block);
}

static void
begin_paragraph (Reader *self, GMarkupParseContext *context)
{
  if (is_inside (context, "note"))
    begin_block (self, OND_BLOCK_NOTE);
  else if (is_inside (context, "item"))
    begin_block (self, OND_BLOCK_ITEM);
  else
    begin_block (self, OND_BLOCK_PARAGRAPH);

  if (is_inside (context, "steps"))
    self->block->number = ++self->n_steps;
}

static void
begin_style (Reader *self, const Style *style, const char *page_id)
{
  if (g_str_equal (style->element, "key") && self->follows_key)
    g_string_append_c (self->block->markup, '+');

  if (g_str_equal (style->element, "link"))
    g_string_append_printf (self->block->markup, "<a href=\"%s\">", page_id);
  else
    g_string_append_printf (self->block->markup, "<%s>", style->tag);
}

static void
start_cb (GMarkupParseContext *context,
          const char *element,
          const char **names,
          const char **values,
          gpointer data,
          GError **error)
{
  Reader *self = data;

  if (is_inside (context, "info"))
    return;

  if (self->block && find_style (element)) {
    begin_style (self, find_style (element), find_attribute (names, values, "xref"));
  } else if (g_str_equal (element, "media")) {
    begin_block (self, OND_BLOCK_FIGURE);
    self->block->source = g_strdup (find_attribute (names, values, "src"));
  } else if (g_str_equal (element, "p")) {
    /* The paragraph of a figure describes it. */
    if (!is_inside (context, "media"))
      begin_paragraph (self, context);
  } else if (g_str_equal (element, "title")) {
    begin_block (self, OND_BLOCK_HEADING);
  } else if (g_str_equal (element, "screen")) {
    begin_block (self, OND_BLOCK_SCREEN);
  } else if (g_str_equal (element, "steps")) {
    self->n_steps = 0;
  } else if (g_str_equal (element, "links") && !self->page->topics) {
    self->page->topics = g_strsplit (find_attribute (names, values, "groups"), " ", -1);
  } else if (!g_strv_contains (containers, element)) {
    g_set_error (error, G_MARKUP_ERROR, G_MARKUP_ERROR_UNKNOWN_ELEMENT, "<%s> is not supported",
                 element);
  }
}

static void
end_cb (GMarkupParseContext *context, const char *element, gpointer data, GError **error)
{
  Reader *self = data;

  self->follows_key = g_str_equal (element, "key") && is_inside (context, "keyseq");

  if (!self->block)
    return;

  if (find_style (element)) {
    g_string_append_printf (self->block->markup, "</%s>", find_style (element)->tag);
  } else {
    g_string_set_size (self->block->markup, strlen (g_strchomp (self->block->markup->str)));
    self->block = NULL;
  }
}

static void
text_cb (GMarkupParseContext *context,
         const char *text,
         gsize length,
         gpointer data,
         GError **error)
{
  Reader *self = data;
  g_autofree char *escaped = g_markup_escape_text (text, (gssize) length);
  GString *markup = self->block ? self->block->markup : NULL;

  if (!markup)
    return;

  if (!self->page->title && length > 0)
    self->page->title = g_strndup (text, length);

  /* Outside a screen, any run of white space is one space. */
  for (const char *c = escaped; *c; c++) {
    if (!g_ascii_isspace (*c) || (self->block->kind == OND_BLOCK_SCREEN && markup->len > 0))
      g_string_append_c (markup, *c);
    else if (markup->len > 0 && markup->str[markup->len - 1] != ' ')
      g_string_append_c (markup, ' ');
  }
}

OndMallardPage *
ond_mallard_page_new (const char *xml, GError **error)
{
  static const GMarkupParser parser = { start_cb, end_cb, text_cb };
  g_autoptr (OndMallardPage) self = g_new0 (OndMallardPage, 1);
  Reader reader = { .page = self };
  g_autoptr (GMarkupParseContext) context =
    g_markup_parse_context_new (&parser, G_MARKUP_PREFIX_ERROR_POSITION, &reader, NULL);

  self->blocks = g_ptr_array_new_with_free_func (free_block);

  if (!g_markup_parse_context_parse (context, xml, -1, error) ||
      !g_markup_parse_context_end_parse (context, error))
    return NULL;

  return g_steal_pointer (&self);
}

void
ond_mallard_page_free (OndMallardPage *self)
{
  g_free (self->title);
  g_ptr_array_unref (self->blocks);
  g_strfreev (self->topics);
  g_free (self);
}
