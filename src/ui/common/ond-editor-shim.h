/* ond-editor-shim.h: the editor's former calls, for views that do not yet take the workspace's
 * objects directly. Add no callers. */

#pragma once

#include "ui/widgets/ond-toast.h"
#include "workspace/ond-workspace.h"

#include <adwaita.h>

void ond_shim_attach (OndOpenDocument *open, OndWorkspace *workspace, GtkWidget *window);
OndEditor *ond_shim_new_blank_editor (OndRevision revision,
                                      OndWorkspace *workspace,
                                      GtkWidget *window);
OndOpenDocument *ond_shim_open (OndEditor *editor);
OndWorkspace *ond_shim_workspace (OndEditor *editor);
GtkWidget *ond_shim_window (OndEditor *editor);

#define ond_editor_get_player(e) (ond_shim_open (e)->player)
#define ond_editor_get_muted(e, ...) ond_mixer_get_muted (ond_shim_open (e)->mixer, __VA_ARGS__)
#define ond_editor_set_muted(e, ...) ond_mixer_set_muted (ond_shim_open (e)->mixer, __VA_ARGS__)
#define ond_editor_get_soloed(e, ...) ond_mixer_get_soloed (ond_shim_open (e)->mixer, __VA_ARGS__)
#define ond_editor_set_soloed(e, ...) ond_mixer_set_soloed (ond_shim_open (e)->mixer, __VA_ARGS__)
#define ond_editor_is_audible(e, ...) ond_mixer_is_audible (ond_shim_open (e)->mixer, __VA_ARGS__)
#define ond_editor_add_listen_func(e, ...)                                                         \
  ond_playback_add_filter (ond_shim_open (e)->playback, __VA_ARGS__)
#define ond_editor_refresh_listening(e) ond_playback_refilter (ond_shim_open (e)->playback)
#define ond_editor_get_heard_song(e) ond_playback_get_song (ond_shim_open (e)->playback)
#define ond_editor_seek(e, ...) ond_timeline_seek (ond_shim_open (e)->timeline, __VA_ARGS__)
#define ond_editor_set_cycle(e, ...)                                                               \
  ond_timeline_set_cycle (ond_shim_open (e)->timeline, (OndTimeRange){ __VA_ARGS__ })
#define ond_editor_set_selected_span(e, ...)                                                       \
  ond_selection_model_set_range (ond_shim_open (e)->selection, (OndTimeRange){ __VA_ARGS__ })
#define ond_editor_press_key(e, ...) ond_live_input_press (ond_shim_open (e)->input, __VA_ARGS__)
#define ond_editor_release_key(e, ...)                                                             \
  ond_live_input_release (ond_shim_open (e)->input, __VA_ARGS__)
#define ond_editor_is_key_down(e, ...)                                                             \
  ond_live_input_is_down (ond_shim_open (e)->input, __VA_ARGS__)
#define ond_editor_bend(e, ...) ond_live_input_bend (ond_shim_open (e)->input, __VA_ARGS__)
#define ond_editor_get_octave(e) ond_live_input_get_octave (ond_shim_open (e)->input)
#define ond_editor_set_octave(e, ...)                                                              \
  ond_live_input_set_octave (ond_shim_open (e)->input, __VA_ARGS__)
#define ond_editor_toast(e, ...) ond_toast_show_text (ond_shim_window (e), __VA_ARGS__)
#define ond_editor_toast_report(e, ...) ond_toast_show_report (ond_shim_window (e), __VA_ARGS__)
#define ond_editor_open_content(e, ...) ond_workspace_create (ond_shim_workspace (e), __VA_ARGS__)

void ond_editor_release_all_keys (OndEditor *editor);
void ond_editor_set_audition (OndEditor *editor, const OndContent *content);
gboolean ond_editor_get_cycle (OndEditor *editor, OndTime *start, OndTime *end);
gboolean ond_editor_get_selected_span (OndEditor *editor, OndTime *start, OndTime *end);
