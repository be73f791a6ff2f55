/* ond-note-bar.h: holds a note in a game's preview, with a wheel that stays where it is put. */

#pragma once

#include "workspace/ond-game-preview.h"

#include <adwaita.h>

#define OND_TYPE_NOTE_BAR (ond_note_bar_get_type ())

G_DECLARE_FINAL_TYPE (OndNoteBar, ond_note_bar, OND, NOTE_BAR, GtkBox)

GtkWidget *ond_note_bar_new (OndGamePreview *preview);
