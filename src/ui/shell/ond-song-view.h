/* ond-song-view.h: what the window shows for a song: its channels, beside the piano roll or the
 * instrument. */

#pragma once

#include "workspace/ond-open-document.h"

#include <adwaita.h>

#define OND_TYPE_SONG_VIEW (ond_song_view_get_type ())

G_DECLARE_FINAL_TYPE (OndSongView, ond_song_view, OND, SONG_VIEW, GtkBox)

GtkWidget *ond_song_view_new (OndOpenDocument *open);
GtkStack *ond_song_view_get_stack (OndSongView *self);
void ond_song_view_show_page (OndSongView *self, OndPage page);

/* The column of the channel list. Its start child is free for a game's list. */
GtkPaned *ond_song_view_get_sidebar (OndSongView *self);
