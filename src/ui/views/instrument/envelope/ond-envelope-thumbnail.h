/* ond-envelope-thumbnail.h: a small picture of one of the common shapes. */

#pragma once

#include "edit/envelopes/ond-envelope-shapes.h"

#include <gtk/gtk.h>

#define OND_TYPE_ENVELOPE_THUMBNAIL (ond_envelope_thumbnail_get_type ())

G_DECLARE_FINAL_TYPE (OndEnvelopeThumbnail,
                      ond_envelope_thumbnail,
                      OND,
                      ENVELOPE_THUMBNAIL,
                      GtkWidget)

GtkWidget *ond_envelope_thumbnail_new (OndParam param, OndEnvelopeShape shape);
