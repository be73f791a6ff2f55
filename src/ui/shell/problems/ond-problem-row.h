/* ond-problem-row.h: one line of the Problems list. */

#pragma once

#include "edit/problems/ond-problems.h"

#include <gtk/gtk.h>

#define OND_TYPE_PROBLEM_ROW (ond_problem_row_get_type ())

G_DECLARE_FINAL_TYPE (OndProblemRow, ond_problem_row, OND, PROBLEM_ROW, GtkListBoxRow)

/* Its button activates "problems.fix" with @index. */
GtkWidget *ond_problem_row_new (const OndProblems *problems, guint index);

/* Gives @image the shape, the color and the accessible name of @severity. */
void ond_severity_show (OndSeverity severity, GtkImage *image);
