/* ond-module.h: a mode, a post stage or a wave command, with a value for each field of its type. */

#pragma once

#include "model/ond-module-type.h"
#include "model/ond-value.h"

/* Private: use the getters and setters. */
typedef union {
  guint16 number;
  GBytes *data;    /* Levels, or an envelope that is not the default. */
  GPtrArray *list; /* Wave commands or drums. */
} OndModuleValue;

typedef struct {
  const OndModuleType *type;
  guint8 code; /* The code in the file. It is the type's code unless the type is unknown. */
  /* How many leading fields the file holds. The rest read as their defaults,
   * which the players take at a finer precision than a field can store. Every
   * setter raises this to all of them. */
  guint n_stored;
  GBytes *extra; /* What follows the last field, or %NULL. */
  OndModuleValue values[];
} OndModule;

OND_DECLARE_VALUE (OndModule, ond_module)

/* A new module has every field stored, at its default. @revision must have @kind. */
OndModule *ond_module_new (OndRevision revision, OndRole role, OndKind kind);
OndModule *ond_module_new_for_code (OndRevision revision, OndRole role, guint8 code);
OndModule *ond_module_copy (const OndModule *self);

/* An empty post chain or wave. The empty wave is a sine. */
GPtrArray *ond_module_list_new (void);

gboolean ond_module_has (const OndModule *self, OndParam param);
gboolean ond_module_is_stored (const OndModule *self, OndParam param);

/* The module must have @param. The getters return borrowed pointers. */
guint16 ond_module_get_number (const OndModule *self, OndParam param);
const OndEnvelope *ond_module_get_envelope (const OndModule *self, OndParam param);
const guint16 *ond_module_get_levels (const OndModule *self, OndParam param, guint *n_levels);
const GPtrArray *ond_module_get_list (const OndModule *self, OndParam param);

void ond_module_set_number (OndModule *self, OndParam param, guint16 number);
/* %NULL, or an envelope that is marked as the default, resets the field. */
void ond_module_set_envelope (OndModule *self, OndParam param, const OndEnvelope *envelope);
void ond_module_set_levels (OndModule *self, OndParam param, const guint16 *levels, guint n_levels);
/* Shares @list, which must not change afterwards. */
void ond_module_set_list (OndModule *self, OndParam param, const GPtrArray *list);

/* Copies from @other the value of every parameter that both modules have. */
void ond_module_copy_common_params (OndModule *self, const OndModule *other);

/* Compares values, whether they are stored or left to their defaults. */
gboolean ond_module_equal (const OndModule *a, const OndModule *b);
