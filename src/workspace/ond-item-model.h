/* ond-item-model.h: a song or sound in the list of an open game. Main thread only.
 *
 * An item keeps its identity when its file changes, and when Ondine renames it.
 *
 * Signal "changed": one of the members is different, or whether the item is modified.
 */

#pragma once

#include "game/ond-measurement.h"
#include "workspace/ond-open-document.h"

/* What a list can be sorted by. */
typedef enum {
  OND_ITEM_KEY_ID, /* Songs come before sounds. */
  OND_ITEM_KEY_NAME,
  OND_ITEM_KEY_LENGTH,
  OND_ITEM_KEY_SIZE,
  OND_ITEM_KEY_LOUDNESS,
  OND_ITEM_KEY_PEAK,
  OND_ITEM_KEY_PROBLEMS,
  OND_N_ITEM_KEYS,
} OndItemKey;

typedef struct {
  OndSeverity severity;
  char *text;
} OndItemProblem;

#define OND_TYPE_ITEM_MODEL (ond_item_model_get_type ())

G_DECLARE_FINAL_TYPE (OndItemModel, ond_item_model, OND, ITEM_MODEL, GObject)

/* Only the game's model writes the members. Results stay until newer ones replace them. */
struct _OndItemModel {
  GObject parent_instance;

  OndGameItem *entry;
  OndOpenDocument *open; /* %NULL until the item is edited. The workspace owns it. */

  gboolean has_measurement;
  OndMeasurement measurement; /* Of the document, if there is one, and otherwise of the file. */
  GArray *content_problems;   /* Of OndItemProblem. They include why the file cannot be read. */
  GArray *file_problems;      /* Of OndItemProblem: what Egg's build says to the file. */
  gboolean is_unused;         /* The game has code, and none of it refers to the item. */

  gboolean is_up_to_date; /* The measurement and the problems are those of the content. */
  guint version;       /* Counts changes of the content, so that late results can be told apart. */
  OndContent *content; /* What the document held at the last such change, or %NULL. */
  gboolean is_busy;    /* It is being measured. */
};

OndItemModel *ond_item_model_new (const OndGameItem *entry);
void ond_item_model_emit_changed (OndItemModel *self);
/* Marks the measurement and the problems as out of date. */
void ond_item_model_invalidate (OndItemModel *self);

gboolean ond_item_model_is_modified (OndItemModel *self);

/* The file's name, or "Song 3" in a read-only game. */
char *ond_item_model_dup_title (OndItemModel *self);

guint ond_item_model_count_problems (OndItemModel *self);
const OndItemProblem *ond_item_model_get_problem (OndItemModel *self, guint index);
/* %OND_N_SEVERITIES if there is no problem. */
OndSeverity ond_item_model_get_severity (OndItemModel *self);

/* Ties go by type and id. Items without a measurement count as the least. */
gint ond_item_model_compare (OndItemModel *a, OndItemModel *b, OndItemKey key);
/* Whether each word of @query is part of the file's name, or starts the item's type or "unused". */
gboolean ond_item_model_matches (OndItemModel *self, const char *query);

/* Returns an empty array of OndItemProblem. */
GArray *ond_item_problems_new (void);
void ond_item_problems_add (GArray *problems, OndSeverity severity, const char *text);
