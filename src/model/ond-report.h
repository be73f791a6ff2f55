/* ond-report.h: a list of what reading, writing or converting had to change. */

#pragma once

#include <glib.h>

typedef enum {
  OND_REPORT_NOTICE,       /* Odd, but nothing is changed. */
  OND_REPORT_APPROXIMATED, /* Kept, but not exactly. */
  OND_REPORT_DROPPED,      /* Not in the result. */
  /* Left out of the content, like a comment, but kept by a save in the file's own format. Only
   * reading reports this, and it is not shown unless a save turns it into a loss. */
  OND_REPORT_UNUSED,
} OndReportKind;

typedef struct {
  OndReportKind kind;
  char *message; /* A translated phrase without the count, such as "Aftertouch was dropped". */
  guint count;   /* How often it happened. */
} OndReportEntry;

typedef struct _OndReport OndReport;

OndReport *ond_report_new (void);
void ond_report_free (OndReport *self);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (OndReport, ond_report_free)

/* Adds @count to the entry with this message. Does nothing if @self is %NULL or @count is 0. */
void ond_report_add (OndReport *self, OndReportKind kind, guint count, const char *format, ...)
  G_GNUC_PRINTF (4, 5);
void ond_report_merge (OndReport *self, const OndReport *other);
/* A new report of the entries whose kinds are from @first to @last. */
OndReport *ond_report_filter (const OndReport *self, OndReportKind first, OndReportKind last);
/* The entries that are worth showing when a file is opened. */
OndReport *ond_report_dup_warnings (const OndReport *self);

guint ond_report_get_length (const OndReport *self);
const OndReportEntry *ond_report_get (const OndReport *self, guint index);

/* The sum of the counts of one kind. */
guint ond_report_count (const OndReport *self, OndReportKind kind);

/* The message, followed by the count if that is more than one. */
char *ond_report_entry_format (const OndReportEntry *entry);
