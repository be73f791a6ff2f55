/* A queue can start at any time, so the limit holds for every run of slots that one could touch. */

#include "convert/aaf/ond-aaf-budget.h"

#include "convert/aaf/ond-aaf-published.h"

#include <glib/gi18n.h>

enum {
  SLOT_MS = 100,
  SLOTS_PER_RUN = OND_AAF_QUEUE_MS / SLOT_MS + 1,
  /* Leaves room for a player's own setup, and for the further cells of overlong notes. */
  LIMIT = OND_AAF_QUEUE_SIZE - 64,
};

struct _OndAafBudget {
  guint16 *spent; /* In each run, by its last slot. */
};

gboolean
ond_aaf_budget_spend (OndAafBudget *self, guint32 ms, guint cost)
{
  guint16 *runs = self->spent + ms / SLOT_MS;

  for (guint i = 0; i < SLOTS_PER_RUN; i++) {
    if (runs[i] + cost > LIMIT)
      return FALSE;
  }

  for (guint i = 0; i < SLOTS_PER_RUN; i++)
    runs[i] += cost;

  return TRUE;
}

/* Lengths within a factor of two count as equal, so that rounding does not decide. Then the higher
 * note comes first. */
static int
compare_importance (gconstpointer a, gconstpointer b)
{
  const OndAafNote *x = *(const OndAafNote *const *) a;
  const OndAafNote *y = *(const OndAafNote *const *) b;
  const int longer =
    (int) g_bit_storage (y->end - y->start) - (int) g_bit_storage (x->end - x->start);

  if (x->is_blip != y->is_blip)
    return x->is_blip - y->is_blip;

  return longer != 0 ? longer : y->key - x->key;
}

OndAafBudget *
ond_aaf_budget_new (GArray *notes, guint note_cost, OndReport *report)
{
  OndAafBudget *self = g_new (OndAafBudget, 1);
  g_autoptr (GPtrArray) sorted = g_ptr_array_new ();
  guint32 end = 0;
  guint n_dropped = 0;

  for (guint i = 0; i < notes->len; i++) {
    OndAafNote *note = &g_array_index (notes, OndAafNote, i);

    end = MAX (end, note->end);

    if (note->end > note->start)
      g_ptr_array_add (sorted, note);
  }

  self->spent = g_new0 (guint16, end / SLOT_MS + SLOTS_PER_RUN);
  g_ptr_array_sort (sorted, compare_importance);

  for (guint i = 0; i < sorted->len; i++) {
    OndAafNote *note = sorted->pdata[i];

    if (!ond_aaf_budget_spend (self, note->start, note_cost)) {
      note->end = note->start;
      n_dropped++;
    }
  }

  ond_report_add (report, OND_REPORT_DROPPED, n_dropped,
                  _ ("A note was dropped, as the published players cannot queue so many"));

  return self;
}

void
ond_aaf_budget_free (OndAafBudget *self)
{
  g_free (self->spent);
  g_free (self);
}
