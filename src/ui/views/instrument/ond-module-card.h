/* ond-module-card.h: the frame round the controls of one module, and their tie to it.
 *
 * A card is for modules of one type. Signal "refresh": the module in its slot,
 * or something that its pictures depend on, is different. Its actions are in the group "card".
 */

#pragma once

#include "edit/instruments/ond-module-path.h"
#include "workspace/ond-instrument-controller.h"

#include <adwaita.h>

typedef enum {
  OND_CARD_HEADER_START, /* Before the title. */
  OND_CARD_HEADER_END,
  OND_CARD_PICTURES,
  OND_CARD_KNOBS, /* Beside the pictures. */
  OND_CARD_FOOTER,
} OndCardArea;

#define OND_TYPE_MODULE_CARD (ond_module_card_get_type ())

G_DECLARE_FINAL_TYPE (OndModuleCard, ond_module_card, OND, MODULE_CARD, GtkWidget)

/* An empty card for the module that is in @path now. @title is also the widget's name. */
OndModuleCard *ond_module_card_new (OndInstrumentController *controller,
                                    OndModulePath path,
                                    const char *title);

void ond_module_card_add (OndModuleCard *self, OndCardArea area, GtkWidget *widget);
/* Adds a section to the card's menu, which shows once it has one. */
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

/* Puts @module in the card's slot. One of another type makes the card go away. */
void ond_module_card_commit (OndModuleCard *self,
                             const char *label,
                             gconstpointer merge_key,
                             const OndModule *module);
