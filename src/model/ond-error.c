#include "model/ond-error.h"

G_DEFINE_QUARK (ond_error, ond_error)
