/* ond-eau-text.h: EAU-Text. */

#pragma once

#include "ond-format.h"

extern const OndFormat ond_format_eau_text;
