/* ond-aaf-private.h: the layout of an AAF file. Its numbers are little-endian. */

#pragma once

#include "codecs/aaf/ond-aaf.h"
#include "model/ond-cell.h"

#define OND_AAF_SIGNATURE "\023AAF\003"

enum {
  OND_AAF_SIGNATURE_SIZE = 5,
  OND_AAF_FLAGS_OFFSET = 5,
  OND_AAF_CHANNELS_OFFSET = 7,
  OND_AAF_HEADER_SIZE = 8,
  OND_AAF_CODE_SIZE = 2, /* A cell starts with its frequency, or with a code below any frequency. */
};

#define OND_AAF_MAX_MS (G_GINT64_CONSTANT (3600000) * OND_AAF_MAX_HOURS)

/* The bytes that a cell of @kind takes, with its code. */
static inline gsize
ond_aaf_get_cell_size (OndCellKind kind)
{
  if (kind == OND_CELL_ADSR)
    return OND_AAF_CODE_SIZE + 4 * sizeof (guint16);

  if (kind == OND_CELL_WAVE || kind == OND_CELL_VOLUME)
    return OND_AAF_CODE_SIZE + sizeof (guint8);

  return OND_AAF_CODE_SIZE + sizeof (guint16);
}
