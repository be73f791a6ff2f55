/* As ond-pch-gio.h, for the window. */

#include <adwaita.h>
