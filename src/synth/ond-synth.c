#include "ond-piece.h"
