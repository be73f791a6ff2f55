/* ond-flow-layout.h: lays cards out like justified text.
 *
 * A row takes as many children as fit at their natural widths. Those that expand
 * share what is left of it, and rows with a child that expands share spare height.
 * One that does not expand stays beside the child before it, and one with the style class
 * "whole-row" has a row to itself. A box with the class "prefers-one-row" asks for the width of all
 * its children, and any other only for that of the widest.
 */

#pragma once

#include <gtk/gtk.h>

#define OND_TYPE_FLOW_LAYOUT (ond_flow_layout_get_type ())

G_DECLARE_FINAL_TYPE (OndFlowLayout, ond_flow_layout, OND, FLOW_LAYOUT, GtkLayoutManager)

/* Makes this the layout manager of @box. The box's spacing applies to both rows and columns. */
void ond_flow_layout_install (GtkBox *box);
