/* ond-test-atspi.h: another program's widgets as a screen reader sees them, through AT-SPI. */

#pragma once

#include <gio/gio.h>

typedef struct {
  char *bus_name;
  char *path;
  char *role; /* AT-SPI's name for it, such as "slider". */
  char *name;
  char *description;
  char *window; /* The name of the window that it is in. */
  gboolean is_focusable;
} OndTestNode;

void ond_test_node_free (OndTestNode *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndTestNode, ond_test_node_free)

/* Joins the bus of with-wayland, and starts to listen for events. */
void ond_test_atspi_init (void);

/* Returns %NULL if the call fails, as it does for a widget that has gone. */
GVariant *ond_test_call (const char *bus_name,
                         const char *path,
                         const char *interface,
                         const char *method,
                         GVariant *parameters);

/* Every widget of every window. */
GPtrArray *ond_test_atspi_walk (void);
/* The first widget in @window whose role and name match these patterns, or %NULL. */
OndTestNode *ond_test_atspi_find (const char *window, const char *role, const char *name);

void ond_test_node_activate (const OndTestNode *self);
void ond_test_node_set_text (const OndTestNode *self, const char *text);

/* What a screen reader was last given to speak: "NAME, ROLE: DESCRIPTION" when the focus moved, or
 * the description alone when that of the focused widget changed. */
const char *ond_test_atspi_get_speech (void);
/* Counts those events. */
guint ond_test_atspi_count_speech (void);
