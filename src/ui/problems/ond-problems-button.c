#include "ond-problems-button.h"

GtkWidget *
ond_problems_button_new (OndEditor *editor)
{
  return adw_bin_new ();
}
