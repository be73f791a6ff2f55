/* ond-demos.h: the songs and sounds that come with the program. */

#pragma once

#include "model/ond-content.h"

#include <gio/gio.h>

typedef struct {
  const char *name;    /* The file's name, and the target of "win.open-demo". */
  const char *title;   /* Pass this and the next through gettext. */
  const char *summary; /* %NULL for a sound. */
} OndDemo;

/* The list ends with a demo whose name is %NULL. */
const OndDemo *ond_demo_list (void);
/* Returns %NULL if no demo has that name. */
const OndDemo *ond_demo_find (const char *name);

OndContent *ond_demo_load (const OndDemo *self, GError **error);

/* Returns a menu with a "win.open-demo" item for each demo. */
GMenuModel *ond_demo_menu_new (void);

/* Returns the user's own copy of the example game, which is made the first time. */
GFile *ond_demo_game_dup_folder (GError **error);
