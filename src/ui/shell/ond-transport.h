/* ond-transport.h: the header bar's playback buttons, the position, and the tempo there. */

#pragma once

#include "workspace/ond-recorder.h"

#include <adwaita.h>

#define OND_TYPE_TRANSPORT (ond_transport_get_type ())

G_DECLARE_FINAL_TYPE (OndTransport, ond_transport, OND, TRANSPORT, GtkBox)

GtkWidget *ond_transport_new (OndEditor *editor, OndTimeline *timeline, OndRecorder *recorder);
