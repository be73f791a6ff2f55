#include "ond-tracker-page.h"

GtkWidget *
ond_tracker_page_new (OndEditor *editor)
{
  return adw_bin_new ();
}
