/* ond-aaf.h: AAF files. */

#pragma once

#include "ond-format.h"

extern const OndFormat ond_format_aaf;
