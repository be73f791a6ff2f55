/* ond-banner.h: a bar across the window with a message, one action, and a way to dismiss it. */

#pragma once

#include <adwaita.h>

#define OND_TYPE_BANNER (ond_banner_get_type ())

G_DECLARE_FINAL_TYPE (OndBanner, ond_banner, OND, BANNER, AdwBin)

void ond_banner_show (OndBanner *self, const char *text, const char *button, const char *action);
void ond_banner_hide (OndBanner *self);
