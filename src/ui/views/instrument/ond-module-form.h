/* ond-module-form.h: fills a card from the table of a module's fields. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

/* The cards among which a module's fields are divided. */
typedef enum {
  OND_FORM_MAIN,
  OND_FORM_LFO,
  OND_FORM_MIX_LFO,
  OND_N_FORMS,
} OndForm;

gboolean ond_module_form_exists (const OndModuleType *type, OndForm form);

/* Returns a card with controls for the fields of @form, except envelopes, waves and drums, which
 * have their own editors. */
OndModuleCard *ond_module_form_new (OndInstrumentController *controller,
                                    OndModulePath path,
                                    OndForm form);
