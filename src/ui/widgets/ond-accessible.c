#include "ui/widgets/ond-accessible.h"

void
ond_accessible_set_state (GtkWidget *widget, const char *text)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_VALUE_TEXT, text,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, text, -1);
}

void
ond_accessible_set_value (GtkWidget *widget,
                          const char *text,
                          double value,
                          double minimum,
                          double maximum)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_VALUE_MIN,
                                  minimum, GTK_ACCESSIBLE_PROPERTY_VALUE_MAX, maximum,
                                  GTK_ACCESSIBLE_PROPERTY_VALUE_NOW, value, -1);
  ond_accessible_set_state (widget, text);
}
