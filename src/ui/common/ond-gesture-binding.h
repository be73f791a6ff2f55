/* ond-gesture-binding.h: makes each drag of a control one undo step of a document. */

#pragma once

#include "workspace/ond-document.h"
#include "workspace/ond-signals.h"

/* @control needs the signals of ond_widget_class_add_gesture_signals(), as OndKnob has. */
static inline void
ond_bind_gestures (gpointer control, OndDocument *document)
{
  ond_signal_watch (control, "gesture-began", ond_document_begin_gesture, document);
  ond_signal_watch (control, "gesture-ended", ond_document_end_gesture, document);
  ond_signal_watch (control, "gesture-cancelled", ond_document_cancel_gesture, document);
}
