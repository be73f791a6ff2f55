/* ond-song-thumbnail.h: a small picture of a song's notes, each in its channel's colour. */

#pragma once

#include "model/ond-song.h"

#include <gtk/gtk.h>

#define OND_TYPE_THUMBNAIL (ond_thumbnail_get_type ())

G_DECLARE_FINAL_TYPE (OndThumbnail, ond_thumbnail, OND, THUMBNAIL, GtkWidget)

GtkWidget *ond_thumbnail_new (const OndSong *song);
