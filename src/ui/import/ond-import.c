#include "ond-import.h"

void
ond_import_show_dialog (GtkWidget *parent, OndEditor *editor, GFile *file)
{
}
