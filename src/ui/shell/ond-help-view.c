#include "ui/shell/ond-help-view.h"

enum {
  SPACING = 12
};

static gboolean
link_activated_cb (GtkWidget *label, const char *id)
{
  return gtk_widget_activate_action (label, "help.show", "s", id);
}

static GtkWidget *
create_text (const OndBlock *block, const char *style)
{
  GtkWidget *label =
    g_object_new (GTK_TYPE_LABEL, "use-markup", TRUE, "label", block->markup->str, "wrap", TRUE,
                  "wrap-mode", PANGO_WRAP_WORD_CHAR, "xalign", 0.0, "hexpand", TRUE, NULL);

  gtk_widget_add_css_class (label, style);
  g_signal_connect (label, "activate-link", G_CALLBACK (link_activated_cb), NULL);

  return label;
}

static GtkWidget *
create_item (const OndBlock *block)
{
  g_autofree char *mark = block->number ? g_strdup_printf ("%u.", block->number) : g_strdup ("•");
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING / 2);

  gtk_box_append (GTK_BOX (row), g_object_new (GTK_TYPE_LABEL, "label", mark, "width-chars", 3,
                                               "xalign", 1.0, "yalign", 0.0, NULL));
  gtk_box_append (GTK_BOX (row), create_text (block, "body"));

  return row;
}

static GtkWidget *
create_figure (const OndBlock *block, const char *folder)
{
  g_autofree char *path = g_build_filename (folder, block->source, NULL);
  g_autofree char *text = NULL;
  GtkWidget *picture = gtk_picture_new_for_filename (path);

  pango_parse_markup (block->markup->str, -1, 0, NULL, &text, NULL, NULL);
  gtk_picture_set_alternative_text (GTK_PICTURE (picture), text);
  gtk_widget_set_halign (picture, GTK_ALIGN_CENTER);
  gtk_widget_set_overflow (picture, GTK_OVERFLOW_HIDDEN);

  return picture;
}

static GtkWidget *
create_screen (const OndBlock *block)
{
  GtkWidget *label = create_text (block, "card");

  gtk_widget_add_css_class (label, "monospace");
  gtk_label_set_selectable (GTK_LABEL (label), TRUE);

  return label;
}

static GtkWidget *
create_block (const OndBlock *block, gboolean is_first, const char *folder)
{
  switch (block->kind) {
  case OND_BLOCK_HEADING:
    return create_text (block, is_first ? "title-1" : "title-3");
  case OND_BLOCK_ITEM:
    return create_item (block);
  case OND_BLOCK_NOTE:
    return create_text (block, "card");
  case OND_BLOCK_SCREEN:
    return create_screen (block);
  case OND_BLOCK_FIGURE:
    return create_figure (block, folder);
  case OND_BLOCK_PARAGRAPH:
  default:
    return create_text (block, "body");
  }
}

GtkWidget *
ond_help_view_new (const OndMallardPage *page, const char *folder)
{
  GtkWidget *view = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);

  gtk_widget_add_css_class (view, "help-page");

  for (guint i = 0; i < page->blocks->len; i++)
    gtk_box_append (GTK_BOX (view), create_block (page->blocks->pdata[i], i == 0, folder));

  return view;
}
