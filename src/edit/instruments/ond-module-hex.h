/* ond-module-hex.h: a mode or a post stage as the bytes that a file holds, written in hex. */

#pragma once

#include "model/ond-module.h"

/* Formats the code and the bytes of @module, as in "07: 01 00 ff". */
char *ond_module_to_hex (const OndModule *module);

/* Parses that format. Bytes may also run together, or have commas or "0x" among them. Fails for
 * anything that could not be saved, or that the player of @revision would refuse. */
OndModule *ond_module_from_hex (const char *text,
                                OndRevision revision,
                                OndRole role,
                                GError **error);
