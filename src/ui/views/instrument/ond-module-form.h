/* ond-module-form.h: fills a card from the table of a module's fields. */

#pragma once

#include "ui/views/instrument/ond-module-card.h"

/* The cards that the numbers of a module are spread over. */
typedef enum {
  OND_FORM_MAIN,
  OND_FORM_LFO,
  OND_FORM_MIX_LFO,
  OND_N_FORMS,
} OndForm;

gboolean ond_module_form_exists (const OndModuleType *type, OndForm form);

/* Envelopes, waves and drums are left to their own editors. */
OndModuleCard *ond_module_form_new (OndInstrumentController *controller,
                                    OndModulePath path,
                                    OndForm form);
