#include "ond-device-button.h"

GtkWidget *
ond_device_button_new (OndEditor *editor)
{
  return adw_bin_new ();
}
