#include "ond-instrument-page.h"

GtkWidget *
ond_instrument_page_new (OndEditor *editor)
{
  return adw_bin_new ();
}
