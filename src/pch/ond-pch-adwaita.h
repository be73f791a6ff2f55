/* The precompiled header of src/ui. See ond-pch-gio.h. */

#include <adwaita.h>
