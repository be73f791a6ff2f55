/* ond-revision.h: the two formats that Egg has called EAU. */

#pragma once

typedef enum {
  OND_REVISION_1 = 1, /* Until October 2025. */
  OND_REVISION_2 = 2, /* Since November 2025. */
} OndRevision;
