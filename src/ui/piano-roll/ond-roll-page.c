#include "ond-roll-page.h"

GtkWidget *
ond_roll_page_new (OndEditor *editor)
{
  return adw_bin_new ();
}
