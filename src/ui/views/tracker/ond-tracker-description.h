/* ond-tracker-description.h: the tracker's cursor and selection in words, for screen readers. */

#pragma once

#include "ui/views/tracker/ond-tracker.h"

char *ond_tracker_describe (OndTracker *tracker);
