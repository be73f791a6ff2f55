/* ond-test-roll.h: the piano roll's state, for tests that have no display. */

#pragma once

#include "ond-test-notes.h"
#include "ui/views/piano-roll/ond-roll-state.h"

/* Opens a song of @events, as ond_test_song_of() reads them, in a canvas 400 pixels tall. */
static inline void
ond_test_roll_state_init (OndRollState *state, const char *events, double width)
{
  g_autoptr (OndSong) song = ond_test_song_of (events);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  g_autoptr (OndEditor) editor = ond_editor_new (document);
  g_autoptr (OndPlayer) player = ond_player_new ();
  g_autoptr (OndSelectionModel) selection = ond_selection_model_new (editor);
  g_autoptr (OndTimeline) timeline = ond_timeline_new (editor, player);

  ond_roll_state_init (state, song, selection, timeline);
  ond_roll_viewport_set_size (&state->view, width, 400);
}
