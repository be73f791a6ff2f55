/* ond-mallard.h: reads the part of Mallard that the manual uses, as a flat list of blocks. */

#pragma once

#include <glib.h>

typedef enum {
  OND_BLOCK_PARAGRAPH,
  OND_BLOCK_HEADING,
  OND_BLOCK_ITEM,
  OND_BLOCK_NOTE,
  OND_BLOCK_SCREEN,
  OND_BLOCK_FIGURE,
} OndBlockKind;

typedef struct {
  OndBlockKind kind;
  GString *markup; /* For GtkLabel; a link's address is the id of a page. */
  guint number;    /* An item's among steps, from 1; otherwise 0. */
  char *source;    /* A figure's path, from the manual's folder. */
} OndBlock;

typedef struct {
  char *title;       /* Plain text. */
  GPtrArray *blocks; /* OndBlock */
  GStrv topics;      /* The groups of its links, which the manual names after pages; or %NULL. */
} OndMallardPage;

/* Fails on an element that it does not know, so that no text is ever left out. */
OndMallardPage *ond_mallard_page_new (const char *xml, GError **error);
void ond_mallard_page_free (OndMallardPage *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndMallardPage, ond_mallard_page_free)
