#include "ui/views/instrument/kit/ond-kit-actions.h"

#include "edit/kits/ond-kit-drums.h"
#include "edit/kits/ond-kit.h"
#include "ui/views/instrument/kit/ond-drum-files.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

#define STATE_KEY "ond-kit-state"

enum {
  PLAY_VELOCITY = 110
};

/* By OndPads. */
static const char *const pads_names[] = { "in-use", "general-midi", "all" };

static OndKitState *
get_state (gpointer view)
{
  return g_object_get_data (view, STATE_KEY);
}

static void
commit_kit (GtkWidget *view, const char *label, const OndChannel *kit, guint8 key)
{
  g_autoptr (GError) error = NULL;

  if (!ond_kit_state_commit_kit (get_state (view), label, kit, key, &error))
    ond_toast_show_text (view, "%s", error->message);
}

/* Finds the selected pad if it is empty, or else the next empty one. */
static gboolean
find_free_key (OndKitState *state, guint8 *key)
{
  const OndChannel *kit = ond_kit_state_get_kit (state);

  return kit && !ond_kit_state_is_too_deep (state) &&
         ond_kit_find_free_key (kit, ond_kit_state_get_key (state), key);
}

static void
add (GtkWidget *view, OndDrum *(*make) (OndRevision revision, guint8 key))
{
  OndKitState *state = get_state (view);
  const OndChannel *kit = ond_kit_state_get_kit (state);
  g_autoptr (OndChannel) larger = NULL;
  g_autoptr (OndDrum) drum = NULL;
  guint8 key;

  if (!find_free_key (state, &key))
    return;

  drum = make (kit->mode->type->revision, key);
  larger = ond_kit_set (kit, drum);
  commit_kit (view, _ ("Add Drum"), larger, key);
}

static void
add_builtin_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  add (view, ond_kit_drum_new_builtin);
}

static void
add_plain_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  add (view, ond_kit_drum_new_plain);
}

static void
duplicate_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  OndKitState *state = get_state (view);
  g_autoptr (OndChannel) larger = NULL;
  guint8 key;

  if (!find_free_key (state, &key))
    return;

  larger = ond_kit_duplicate (ond_kit_state_get_kit (state), ond_kit_state_get_key (state), key);
  commit_kit (view, _ ("Duplicate Drum"), larger, key);
}

static void
remove_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  g_autoptr (OndChannel) smaller =
    ond_kit_remove (ond_kit_state_get_kit (state), ond_kit_state_get_key (state));

  ond_editor_commit_channel (ond_kit_state_get_editor (state), _ ("Remove Drum"), NULL, smaller);
}

static void
play_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  ond_kit_state_play (state, ond_kit_state_get_key (state), PLAY_VELOCITY);
}

static void
open_cb (GSimpleAction *action, GVariant *parameter, gpointer state)
{
  ond_editor_open_drum (ond_kit_state_get_editor (state), ond_kit_state_get_key (state));
}

static void
add_missing_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  OndEditor *editor = ond_kit_state_get_editor (get_state (view));
  const guint id = ond_editor_get_channel (editor);
  g_autoptr (OndSong) song = ond_kit_add_missing (ond_editor_get_song (editor), id);
  const guint n_left = ond_kit_count_missing (song, id);

  ond_editor_commit_song (editor, _ ("Add Missing Drums"), NULL, song);

  if (n_left > 0)
    ond_toast_show_text (view,
                         ngettext ("The kit has no room for %u more drum",
                                   "The kit has no room for %u more drums", n_left),
                         n_left);
}

static void
remove_unused_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  OndEditor *editor = ond_kit_state_get_editor (get_state (view));
  const guint id = ond_editor_get_channel (editor);
  const guint n_unused = ond_kit_count_unused (ond_editor_get_song (editor), id);
  g_autoptr (OndSong) song = ond_kit_remove_unused (ond_editor_get_song (editor), id);

  ond_editor_commit_song (editor, _ ("Remove Unused Drums"), NULL, song);
  ond_toast_show_text (
    view, ngettext ("%u unused drum removed", "%u unused drums removed", n_unused), n_unused);
}

static void
browse_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  gtk_widget_activate_action (view, "win.browse-drum", "y",
                              ond_kit_state_get_key (get_state (view)));
}

static void
match_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  gtk_widget_activate_action (view, "win.match-pad", "i", ond_kit_state_get_key (get_state (view)));
}

static void
load_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  ond_drum_files_choose_to_load (get_state (view), view);
}

static void
save_cb (GSimpleAction *action, GVariant *parameter, gpointer view)
{
  ond_drum_files_choose_to_save (get_state (view), view);
}

static void
pads_cb (GSimpleAction *action, GVariant *value, gpointer state)
{
  for (OndPads pads = 0; pads < G_N_ELEMENTS (pads_names); pads++) {
    if (g_str_equal (g_variant_get_string (value, NULL), pads_names[pads])) {
      g_simple_action_set_state (action, value);
      ond_kit_state_set_pads (state, pads);
    }
  }
}

static void
moves_notes_cb (GSimpleAction *action, GVariant *value, gpointer state)
{
  g_simple_action_set_state (action, value);
  ond_kit_state_set_moves_notes (state, g_variant_get_boolean (value));
}

static const GActionEntry entries[] = {
  { .name = "play", .activate = play_cb },
  { .name = "open", .activate = open_cb },
  { .name = "remove", .activate = remove_cb },
  { .name = "pads", .change_state = pads_cb, .parameter_type = "s", .state = "'general-midi'" },
  { .name = "moves-notes", .change_state = moves_notes_cb, .state = "false" },
};

/* These show toasts or dialogs, so they take the view instead of the state. */
static const GActionEntry view_entries[] = {
  { .name = "add-builtin", .activate = add_builtin_cb },
  { .name = "add-plain", .activate = add_plain_cb },
  { .name = "duplicate", .activate = duplicate_cb },
  { .name = "add-missing", .activate = add_missing_cb },
  { .name = "remove-unused", .activate = remove_unused_cb },
  { .name = "browse", .activate = browse_cb },
  { .name = "match", .activate = match_cb },
  { .name = "load", .activate = load_cb },
  { .name = "save", .activate = save_cb },
};

static void
update (OndKitState *state, GActionMap *map)
{
  const OndSong *song = ond_editor_get_song (ond_kit_state_get_editor (state));
  const OndChannel *kit = ond_kit_state_get_kit (state);
  const gboolean has_drum = ond_kit_state_get_selected (state) != NULL;
  const gboolean has_depth = !ond_kit_state_is_too_deep (state);
  guint8 key;
  const gboolean has_room = find_free_key (state, &key);

  ond_action_set_enabled (map, "play", has_drum && ond_kit_state_get_key (state) < OND_N_KEYS);
  ond_action_set_enabled (map, "open", has_drum && has_depth);
  ond_action_set_enabled (map, "add-builtin", has_room);
  ond_action_set_enabled (map, "add-plain", has_room);
  ond_action_set_enabled (map, "duplicate", has_drum && has_room);
  ond_action_set_enabled (map, "remove", has_drum);
  ond_action_set_enabled (map, "browse", has_depth);
  ond_action_set_enabled (map, "match", has_depth);
  ond_action_set_enabled (map, "load", has_depth);
  ond_action_set_enabled (map, "save", has_drum);
  ond_action_set_enabled (map, "add-missing",
                          kit && has_depth && ond_kit_count_missing (song, kit->id) > 0);
  ond_action_set_enabled (map, "remove-unused", kit && ond_kit_count_unused (song, kit->id) > 0);
}

void
ond_kit_actions_install (GtkWidget *view, OndKitState *state)
{
  GActionMap *map = ond_widget_add_actions (view, "kit", entries, G_N_ELEMENTS (entries), state);

  g_action_map_add_action_entries (map, view_entries, G_N_ELEMENTS (view_entries), view);
  g_object_set_data (G_OBJECT (view), STATE_KEY, state);
  g_signal_connect_object (state, "changed", G_CALLBACK (update), map, 0);
  update (state, map);
}
