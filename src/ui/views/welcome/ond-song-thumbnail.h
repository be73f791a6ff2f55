/* ond-song-thumbnail.h: a small picture of a song's notes, each in its channel's color. */

#pragma once

#include "model/ond-song.h"

#include <gtk/gtk.h>

#define OND_TYPE_SONG_THUMBNAIL (ond_song_thumbnail_get_type ())

G_DECLARE_FINAL_TYPE (OndSongThumbnail, ond_song_thumbnail, OND, SONG_THUMBNAIL, GtkWidget)

GtkWidget *ond_song_thumbnail_new (const OndSong *song);
