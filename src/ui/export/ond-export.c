#include "ond-export.h"

void
ond_export_show_dialog (GtkWidget *parent, OndEditor *editor)
{
}

void
ond_export_repeat (GtkWidget *parent, OndEditor *editor)
{
}
