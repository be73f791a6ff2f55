#include "ond-kit-view.h"

GtkWidget *
ond_kit_view_new (OndEditor *editor)
{
  return adw_bin_new ();
}
