#include "ond-test-instrument.h"

#include "ui/views/instrument/ond-fold-bar.h"
#include "ui/views/instrument/ond-instrument-page.h"

GtkWindow *
ond_test_instrument_show (GtkWindow *window)
{
  ond_test_keys ("alt+2");
  ond_test_wait_until (ond_test_find_type (window, OND_TYPE_INSTRUMENT_PAGE));

  return window;
}

void
ond_test_instrument_unfold (GtkWindow *window)
{
  GtkWidget *bar = ond_test_find_type (window, OND_TYPE_FOLD_BAR);

  for (GtkWidget *button = bar ? gtk_widget_get_first_child (bar) : NULL; button;
       button = gtk_widget_get_next_sibling (button))
    gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), TRUE);

  ond_test_settle ();
}

const OndChannel *
ond_test_instrument_get_channel (GtkWindow *window)
{
  return ond_editor_get_header (ond_test_window_get_editor (window));
}

static gpointer
find_on_cards (GtkWidget *widget, OndModulePath path, const char *text)
{
  gpointer found = NULL;

  if (OND_IS_MODULE_CARD (widget)) {
    const OndModulePath own = ond_module_card_get_path (OND_MODULE_CARD (widget));

    if (own.role != path.role || own.wave != path.wave || own.index != path.index)
      return NULL;

    if (!text)
      return widget;

    /* From the bottom up, as a card may have the same name as one of its knobs. */
    for (GtkWidget *part = gtk_widget_get_last_child (widget); part && !found;
         part = gtk_widget_get_prev_sibling (part))
      found = ond_test_find (part, text);

    return found;
  }

  for (GtkWidget *child = gtk_widget_get_first_child (widget); child && !found;
       child = gtk_widget_get_next_sibling (child))
    found = find_on_cards (child, path, text);

  return found;
}

gpointer
ond_test_instrument_find (GtkWindow *window, OndModulePath path, const char *text)
{
  gpointer found = find_on_cards (GTK_WIDGET (window), path, text);

  if (!found)
    g_error ("No card for module %u of role %d shows %s", path.index, path.role,
             text ? text : "up");

  return found;
}

OndModuleCard *
ond_test_instrument_get_card (GtkWindow *window, OndModulePath path)
{
  return ond_test_instrument_find (window, path, NULL);
}

gpointer
ond_test_instrument_reveal (gpointer widget)
{
  GtkWidget *viewport = gtk_widget_get_ancestor (widget, GTK_TYPE_VIEWPORT);
  graphene_rect_t bounds;

  ond_test_settle ();

  if (viewport && gtk_widget_compute_bounds (widget, viewport, &bounds)) {
    GtkAdjustment *adjustment = gtk_scrollable_get_vadjustment (GTK_SCROLLABLE (viewport));
    const double top = gtk_adjustment_get_value (adjustment) + bounds.origin.y;

    gtk_adjustment_clamp_page (adjustment, top - 40, top + bounds.size.height + 40);
    ond_test_settle ();
  }

  return widget;
}

void
ond_test_instrument_click (gpointer widget)
{
  ond_test_instrument_reveal (widget);
  ond_test_click_at (widget, gtk_widget_get_width (widget) / 2.0,
                     gtk_widget_get_height (widget) / 2.0, GDK_BUTTON_PRIMARY, 1);
}

void
ond_test_instrument_enter (gpointer knob, const char *text)
{
  GtkWidget *entry;

  g_assert_true (gtk_widget_activate_action (knob, "knob.type", NULL));
  entry = ond_test_find_type (knob, GTK_TYPE_ENTRY);
  gtk_editable_set_text (GTK_EDITABLE (entry), text);
  g_signal_emit_by_name (entry, "activate");
}
