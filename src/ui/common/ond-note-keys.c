#include "ui/common/ond-note-keys.h"

#include "model/ond-key.h"

#include <linux/input-event-codes.h>

#define DATA_KEY "ond-note-keys"
#define SHORTCUT_MODIFIERS (GDK_CONTROL_MASK | GDK_ALT_MASK | GDK_SUPER_MASK)

/* Each row rises by semitones, and the second starts an octave above the first. */
/* clang-format off */
static const guint8 rows[2][17] = {
  { KEY_Z, KEY_S, KEY_X, KEY_D, KEY_C, KEY_V, KEY_G, KEY_B, KEY_H, KEY_N, KEY_J, KEY_M,
    KEY_COMMA, KEY_L, KEY_DOT, KEY_SEMICOLON, KEY_SLASH },
  { KEY_Q, KEY_2, KEY_W, KEY_3, KEY_E, KEY_R, KEY_5, KEY_T, KEY_6, KEY_Y, KEY_7, KEY_U,
    KEY_I, KEY_9, KEY_O, KEY_0, KEY_P },
};
/* clang-format on */

typedef struct {
  OndLiveInput *input;
  /* The note that each keycode holds, since the octave may change before the key is released. */
  GHashTable *held;
} NoteKeys;

/* Returns the semitones above the lower row's C, or -1 if @keycode plays nothing. */
static gint
get_offset (guint keycode)
{
  for (guint row = 0; row < G_N_ELEMENTS (rows); row++) {
    for (guint i = 0; i < G_N_ELEMENTS (rows[row]); i++) {
      if (keycode == (guint) rows[row][i] + OND_KEYCODE_OFFSET)
        return (gint) (row * OND_KEYS_PER_OCTAVE + i);
    }
  }

  return -1;
}

static gboolean
key_pressed_cb (NoteKeys *self, guint keyval, guint keycode, GdkModifierType state)
{
  const gint octave = ond_live_input_get_octave (self->input);
  const gint offset = get_offset (keycode);
  const gint key = (octave + 1) * OND_KEYS_PER_OCTAVE + offset;
  gpointer held;

  if (state & SHORTCUT_MODIFIERS)
    return GDK_EVENT_PROPAGATE;

  if (keycode == KEY_MINUS + OND_KEYCODE_OFFSET || keycode == KEY_EQUAL + OND_KEYCODE_OFFSET) {
    ond_live_input_set_octave (self->input,
                               octave + (keycode == KEY_MINUS + OND_KEYCODE_OFFSET ? -1 : 1));
    return GDK_EVENT_STOP;
  }

  if (offset < 0 || key >= OND_N_KEYS)
    return GDK_EVENT_PROPAGATE;

  /* Ignore the auto-repeat of a held key. */
  if (g_hash_table_lookup_extended (self->held, GUINT_TO_POINTER (keycode), NULL, &held) &&
      ond_live_input_is_down (self->input, GPOINTER_TO_UINT (held)))
    return GDK_EVENT_STOP;

  g_hash_table_insert (self->held, GUINT_TO_POINTER (keycode), GINT_TO_POINTER (key));
  ond_live_input_press (self->input, key, ond_live_input_get_velocity (self->input));

  return GDK_EVENT_STOP;
}

static void
key_released_cb (NoteKeys *self, guint keyval, guint keycode, GdkModifierType state)
{
  gpointer key;

  if (g_hash_table_steal_extended (self->held, GUINT_TO_POINTER (keycode), NULL, &key))
    ond_live_input_release (self->input, GPOINTER_TO_UINT (key));
}

static void
free_note_keys (gpointer data)
{
  NoteKeys *self = data;

  g_object_unref (self->input);
  g_hash_table_unref (self->held);
  g_free (self);
}

GtkEventController *
ond_note_keys_new (OndLiveInput *input)
{
  GtkEventController *controller = gtk_event_controller_key_new ();
  NoteKeys *self = g_new0 (NoteKeys, 1);

  self->input = g_object_ref (input);
  self->held = g_hash_table_new (NULL, NULL);

  g_signal_connect_swapped (controller, "key-released", G_CALLBACK (key_released_cb), self);
  g_signal_connect_swapped (controller, "key-pressed", G_CALLBACK (key_pressed_cb), self);
  g_object_set_data_full (G_OBJECT (controller), DATA_KEY, self, free_note_keys);

  return controller;
}

void
ond_note_keys_release (GtkEventController *controller)
{
  NoteKeys *self = g_object_get_data (G_OBJECT (controller), DATA_KEY);
  g_autoptr (GList) keycodes = g_hash_table_get_keys (self->held);

  for (const GList *link = keycodes; link; link = link->next)
    key_released_cb (self, 0, GPOINTER_TO_UINT (link->data), 0);
}
