#include "model/ond-report.h"

#include <glib/gi18n.h>

struct _OndReport {
  GPtrArray *entries;
  GHashTable *by_message;
};

static void
free_entry (gpointer data)
{
  OndReportEntry *entry = data;

  g_free (entry->message);
  g_free (entry);
}

OndReport *
ond_report_new (void)
{
  OndReport *self = g_new0 (OndReport, 1);

  self->entries = g_ptr_array_new_with_free_func (free_entry);
  self->by_message = g_hash_table_new (g_str_hash, g_str_equal);

  return self;
}

void
ond_report_free (OndReport *self)
{
  g_hash_table_unref (self->by_message);
  g_ptr_array_unref (self->entries);
  g_free (self);
}

void
ond_report_add (OndReport *self, OndReportKind kind, guint count, const char *format, ...)
{
  g_autofree char *message = NULL;
  OndReportEntry *entry;
  va_list arguments;

  if (!self || count == 0)
    return;

  va_start (arguments, format);
  message = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  entry = g_hash_table_lookup (self->by_message, message);

  if (!entry) {
    entry = g_new0 (OndReportEntry, 1);
    entry->kind = kind;
    entry->message = g_steal_pointer (&message);
    g_ptr_array_add (self->entries, entry);
    g_hash_table_insert (self->by_message, entry->message, entry);
  }

  entry->count += count;
}

void
ond_report_merge (OndReport *self, const OndReport *other)
{
  for (guint i = 0; i < other->entries->len; i++) {
    const OndReportEntry *entry = other->entries->pdata[i];

    ond_report_add (self, entry->kind, entry->count, "%s", entry->message);
  }
}

OndReport *
ond_report_filter (const OndReport *self, OndReportKind first, OndReportKind last)
{
  OndReport *result = ond_report_new ();

  for (guint i = 0; i < ond_report_get_length (self); i++) {
    const OndReportEntry *entry = ond_report_get (self, i);

    if (entry->kind >= first && entry->kind <= last)
      ond_report_add (result, entry->kind, entry->count, "%s", entry->message);
  }

  return result;
}

OndReport *
ond_report_dup_warnings (const OndReport *self)
{
  return ond_report_filter (self, OND_REPORT_NOTICE, OND_REPORT_DROPPED);
}

guint
ond_report_get_length (const OndReport *self)
{
  return self->entries->len;
}

const OndReportEntry *
ond_report_get (const OndReport *self, guint index)
{
  g_assert (index < self->entries->len);

  return self->entries->pdata[index];
}

guint
ond_report_count (const OndReport *self, OndReportKind kind)
{
  guint count = 0;

  for (guint i = 0; i < self->entries->len; i++) {
    const OndReportEntry *entry = self->entries->pdata[i];

    if (entry->kind == kind)
      count += entry->count;
  }

  return count;
}

char *
ond_report_entry_format (const OndReportEntry *entry)
{
  if (entry->count == 1)
    return g_strdup (entry->message);

  /* Translators: a line of a report, and how often it happened. */
  return g_strdup_printf (ngettext ("%s (%u time)", "%s (%u times)", entry->count), entry->message,
                          entry->count);
}
