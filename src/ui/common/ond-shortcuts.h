/* ond-shortcuts.h: the table of keyboard shortcuts, which both binds the keys and lists them.
 *
 * To add a shortcut, add a row to the table in ond-shortcuts.c. A widget that has no keys yet also
 * needs a value of OndShortcutSet, and a call to ond_shortcuts_add().
 */

#pragma once

#include <gtk/gtk.h>

/* The shortcuts that one widget gets. The last three values mark rows that bind nothing. */
typedef enum {
  OND_SHORTCUTS_WINDOW,
  OND_SHORTCUTS_HISTORY,
  OND_SHORTCUTS_PROBLEMS,
  OND_SHORTCUTS_GAME_LIST,
  OND_SHORTCUTS_GAME_PREVIEW,
  OND_SHORTCUTS_CHANNELS,
  OND_SHORTCUTS_CHANNEL_LIST,
  OND_SHORTCUTS_CHANNEL_SEARCH,
  OND_SHORTCUTS_BROWSER,
  OND_SHORTCUTS_BROWSER_SEARCH,
  OND_SHORTCUTS_BROWSER_LIST,
  OND_SHORTCUTS_BROWSER_LIST_CAPTURE,
  OND_SHORTCUTS_PAGE_LAYOUT,
  OND_SHORTCUTS_ARRANGER,
  OND_SHORTCUTS_ROLL,
  OND_SHORTCUTS_ROLL_CAPTURE,
  OND_SHORTCUTS_ROLL_CANVAS,
  OND_SHORTCUTS_ROLL_LANE,
  OND_SHORTCUTS_ROLL_RULER,
  OND_SHORTCUTS_INSTRUMENT,
  OND_SHORTCUTS_PLAY_DOCK,
  OND_SHORTCUTS_CHAIN_CARD,
  OND_SHORTCUTS_STAGE_CARD,
  OND_SHORTCUTS_ENVELOPE,
  OND_SHORTCUTS_PADS,
  OND_SHORTCUTS_VARIATIONS,
  OND_SHORTCUTS_TRACKER,
  OND_SHORTCUTS_DESCRIPTION, /* Keys that a widget handles by itself, such as the note keys. */
  OND_SHORTCUTS_GROUP,       /* A heading in the shortcuts window. */
  OND_SHORTCUTS_PAGE,        /* A page of that window. Its @keys are the name of its icon. */
} OndShortcutSet;

typedef struct {
  OndShortcutSet set;
  const char *keys;   /* Such as "<Control>z|<Control>y". Only the first alternative is listed. */
  const char *action; /* A detailed name, such as "win.step(-1)". */
  const char *title;  /* %NULL to list the key on the line of the row above. */
} OndShortcut;

/* The key under which a controller from ond_shortcuts_add() holds its OndShortcutSet, plus one. */
#define OND_SHORTCUT_SET_DATA "ond-shortcut-set"

const OndShortcut *ond_shortcuts_get_table (guint *n_rows);

/* Binds the shortcuts of @set on @widget, which must be able to activate their actions. */
void ond_shortcuts_add (GtkWidget *widget, OndShortcutSet set);

/* Shows the window that lists them all. */
void ond_shortcuts_show (GtkWindow *parent);
