/* ond-module-card.h: the frame around the controls of one module, which keeps them up to date.
 *
 * A card shows modules of one type, and its actions are in the group "card".
 *
 * Signal "refresh": the module at the card's path has changed, or something that its plots depend
 * on.
 */

#pragma once

#include "edit/instruments/ond-module-path.h"
#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

typedef enum {
  OND_CARD_HEADER_START, /* Before the title. */
  OND_CARD_HEADER_END,
  OND_CARD_PLOTS,
  OND_CARD_KNOBS, /* Beside the plots. */
  OND_CARD_FOOTER,
} OndCardArea;

#define OND_TYPE_MODULE_CARD (ond_module_card_get_type ())

G_DECLARE_FINAL_TYPE (OndModuleCard, ond_module_card, OND, MODULE_CARD, GtkWidget)

/* Returns an empty card for the module at @path. @title is also the widget's name. */
OndModuleCard *ond_module_card_new (OndInstrumentController *controller,
                                    OndModulePath path,
                                    const char *title);

void ond_module_card_add (OndModuleCard *self, OndCardArea area, GtkWidget *widget);
/* Adds a section to the card's menu. The menu button is hidden until then. */
void ond_module_card_add_menu (OndModuleCard *self, GMenu *section);
/* Each entry gets the card as its data. */
void ond_module_card_add_actions (OndModuleCard *self, const GActionEntry *entries, gint n_entries);
GActionMap *ond_module_card_get_actions (OndModuleCard *self);
/* Calls @refresh now, and on each "refresh" for as long as @control lives. */
typedef void (*OndRefreshFunc) (gpointer control, OndModuleCard *card);
void ond_module_card_watch (OndModuleCard *self, OndRefreshFunc refresh, gpointer control);

/* The row with the title, by which a card is dragged. */
GtkWidget *ond_module_card_get_header (OndModuleCard *self);

/* The first of the widgets in %OND_CARD_KNOBS, or %NULL. */
GtkWidget *ond_module_card_get_first_knob (OndModuleCard *self);
OndInstrumentController *ond_module_card_get_controller (OndModuleCard *self);
OndModulePath ond_module_card_get_path (OndModuleCard *self);
void ond_module_card_set_path (OndModuleCard *self, OndModulePath path);
/* The module that the card shows. */
const OndModule *ond_module_card_get_module (OndModuleCard *self);

/* Commits @module at the card's path. If it has another type, the card is replaced. */
void ond_module_card_commit (OndModuleCard *self,
                             const char *label,
                             gconstpointer merge_key,
                             const OndModule *module);
