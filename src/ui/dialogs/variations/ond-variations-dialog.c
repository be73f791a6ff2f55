#include "ui/dialogs/variations/ond-variations-dialog.h"

#include "edit/kits/ond-kit-drums.h"
#include "ui/common/ond-destination-dialog.h"
#include "ui/common/ond-effects-panel.h"
#include "ui/common/ond-note-keys.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/dialogs/variations/ond-variation-tile.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-dialogs.h"
#include "ui/widgets/ond-flow-layout.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-game-files.h"
#include "workspace/ond-preview.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>
#include <linux/input-event-codes.h>

#define BIT_KEY "ond-lock-bit"

enum {
  TILES_PER_ROW = 4
};

struct _OndVariationsDialog {
  AdwWindow parent_instance;

  AdwWindowTitle *window_title;
  GtkGrid *tiles;
  GtkBox *aspect_locks;
  GtkBox *layer_locks;
  GtkBox *breed_box;
  GtkSpinner *spinner;
  GtkButton *save_button;
  OndKnob *amount;

  OndOpenDocument *open;
  OndGameModel *game; /* %NULL unless sounds can be added to it. */
  OndVariations *variations;
  OndPreview *preview;
  GActionMap *actions;
  gint channel; /* Or %OND_WHOLE_SOUND. */
  guint selected;
  char *name; /* For the files. */
};

G_DEFINE_FINAL_TYPE (OndVariationsDialog, ond_variations_dialog, ADW_TYPE_WINDOW)

/* The open song with the selected variation in place. Returns %NULL while that is being made. */
static OndSong *
apply_selected (const OndSong *song, gpointer owner)
{
  OndVariationsDialog *self = owner;
  const OndSong *varied =
    self->variations ? ond_variations_get (self->variations, self->selected)->song : NULL;
  OndSong *applied;

  if (!varied || varied->revision != song->revision)
    return NULL;

  if (self->channel == OND_WHOLE_SOUND)
    return ond_song_ref (varied);

  applied = ond_song_copy (song);
  ond_song_set_channel (applied, ond_song_get_channel (varied, self->channel));

  return applied;
}

static void
update (OndVariationsDialog *self)
{
  g_autoptr (GPtrArray) chosen = ond_variations_list_chosen (self->variations, self->selected);
  const guint count = MAX (1, chosen->len);
  g_autofree char *label = g_strdup_printf (
    self->game ? ngettext ("_Add %u Sound to Game", "_Add %u Sounds to Game", count)
               : ngettext ("_Save %u Sound…", "_Save %u Sounds…", count),
    count);

  gtk_button_set_label (self->save_button, label);
  gtk_spinner_set_spinning (self->spinner, ond_variations_is_busy (self->variations));
  ond_action_set_state (self->actions, "select", g_variant_new_uint32 (self->selected));
  ond_playback_refilter (self->open->playback);
}

/* A song that is playing already has the variation in it. */
static void
select_cb (GSimpleAction *action, GVariant *index, gpointer data)
{
  OndVariationsDialog *self = data;
  const OndVariation *variation =
    ond_variations_get (self->variations, MIN (g_variant_get_uint32 (index), OND_N_VARIATIONS));

  if (!variation->song)
    return;

  self->selected = MIN (g_variant_get_uint32 (index), OND_N_VARIATIONS);
  update (self);

  if (variation->sound && variation->sound->n_frames > 0 &&
      !ond_player_get_playing (self->open->player))
    ond_preview_play_samples (self->preview, variation->sound);
}

static void
toggle_star (OndVariationsDialog *self, guint index)
{
  ond_variations_set_starred (self->variations, index,
                              !ond_variations_get (self->variations, index)->is_starred);
}

static void
star_cb (GSimpleAction *action, GVariant *index, gpointer self)
{
  toggle_star (self, MIN (g_variant_get_uint32 (index), OND_N_VARIATIONS));
}

static void
star_selected_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  toggle_star (self, OND_VARIATIONS_DIALOG (self)->selected);
}

static void
breed (OndVariationsDialog *self)
{
  const guint parent = self->selected;

  self->selected = OND_VARIATION_PARENT;
  ond_variations_breed (self->variations, parent, ond_knob_get_value (self->amount) / 100.0,
                        ond_instrument_controller_get_locks (self->open->instrument));
}

static void
breed_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  breed (self);
}

static void
keep_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndVariationsDialog *self = data;
  const OndSong *song = ond_editor_get_song (self->open->editor);
  g_autoptr (OndSong) kept = apply_selected (song, self);

  if (kept && !ond_song_equal (kept, song))
    ond_editor_commit_song (self->open->editor, _ ("Keep Variation"), NULL, kept);

  gtk_window_destroy (GTK_WINDOW (self));
}

/* The stars go, so that a second click does not save the same sounds again. */
static void
finish_saving (OndVariationsDialog *self, guint count, const GError *error)
{
  if (error) {
    ond_dialog_show_error (GTK_WIDGET (self), _ ("Could Not Save the Variations"), error);
    return;
  }

  for (guint i = 1; i <= OND_N_VARIATIONS; i++)
    ond_variations_set_starred (self->variations, i, FALSE);

  ond_toast_show_text (GTK_WIDGET (self->tiles),
                       ngettext ("Saved %u sound", "Saved %u sounds", count), count);
}

static void
save_beside (GtkWidget *widget,
             GFile *file,
             const OndFormat *format,
             OndRevision revision,
             gpointer data)
{
  OndVariationsDialog *self = OND_VARIATIONS_DIALOG (widget);
  g_autoptr (GPtrArray) sounds = ond_variations_list_chosen (self->variations, self->selected);
  g_autoptr (GFile) folder = g_file_get_parent (file);
  g_autoptr (GError) error = NULL;

  ond_sounds_save_numbered (sounds, revision, folder, self->name, &error);
  finish_saving (self, sounds->len, error);
}

static void
folder_chosen_cb (GtkWidget *widget, GFile *folder, gpointer data)
{
  OndEditor *editor = OND_VARIATIONS_DIALOG (widget)->open->editor;
  g_autoptr (GFile) file = g_file_get_child (folder, "1.eau");

  ond_destination_confirm_revision (widget, file, &ond_format_eau,
                                    ond_editor_get_song (editor)->revision, save_beside, NULL);
}

static void
add_to_game (OndVariationsDialog *self)
{
  g_autoptr (GPtrArray) sounds = ond_variations_list_chosen (self->variations, self->selected);
  g_autoptr (GError) error = NULL;

  for (guint i = 0; i < sounds->len && !error; i++) {
    g_autoptr (OndContent) content = ond_content_new_for_song (sounds->pdata[i]);

    ond_game_model_add (self->game, OND_ITEM_SOUND, self->name, content, NULL, &error);
  }

  finish_saving (self, sounds->len, error);
}

static void
save_cb (GSimpleAction *action, GVariant *parameter, gpointer self)
{
  if (OND_VARIATIONS_DIALOG (self)->game)
    add_to_game (self);
  else
    ond_dialog_choose_folder (self, _ ("Save Variations In"), folder_chosen_cb, NULL);
}

/* The row of digits goes by position, as some layouts need Shift to type a digit. */
static gboolean
key_pressed_cb (OndVariationsDialog *self, guint keyval, guint keycode, GdkModifierType state)
{
  const guint code = keycode - OND_KEYCODE_OFFSET;
  guint index = G_MAXUINT;

  if (code >= KEY_1 && code <= KEY_0)
    index = (code - KEY_1 + 1) % 10;
  else if (keyval >= GDK_KEY_KP_0 && keyval <= GDK_KEY_KP_9)
    index = keyval - GDK_KEY_KP_0;

  if (index > OND_N_VARIATIONS || state & (GDK_CONTROL_MASK | GDK_ALT_MASK))
    return GDK_EVENT_PROPAGATE;

  g_action_group_activate_action (G_ACTION_GROUP (self->actions), "select",
                                  g_variant_new_uint32 (index));

  return GDK_EVENT_STOP;
}

static void
lock_toggled_cb (GtkToggleButton *button, guint32 *mask)
{
  const guint32 bit = GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (button), BIT_KEY));
  const gboolean is_locked = gtk_toggle_button_get_active (button);
  GtkWidget *content = gtk_button_get_child (GTK_BUTTON (button));

  *mask = is_locked ? *mask | bit : *mask & ~bit;
  gtk_image_set_from_icon_name (GTK_IMAGE (gtk_widget_get_first_child (content)),
                                is_locked ? "changes-prevent-symbolic" : "changes-allow-symbolic");
}

static void
add_lock (GtkBox *row, const char *title, guint32 *mask, guint bit_number)
{
  /* Translators: %s is a layer's name, or a group of parameters such as "Pitch". */
  g_autofree char *hint = g_strdup_printf (_ ("Lock %s"), title);
  GtkWidget *content = g_object_new (GTK_TYPE_BOX, "spacing", 6, "halign", GTK_ALIGN_CENTER, NULL);
  GtkToggleButton *button =
    g_object_new (GTK_TYPE_TOGGLE_BUTTON, "child", content, "focus-on-click", FALSE, "hexpand",
                  TRUE, "active", (*mask >> bit_number) & 1, NULL);

  /* A layer's name may be long. */
  gtk_box_append (GTK_BOX (content), gtk_image_new ());
  gtk_box_append (GTK_BOX (content),
                  g_object_new (GTK_TYPE_LABEL, "label", title, "ellipsize", PANGO_ELLIPSIZE_END,
                                "max-width-chars", 20, NULL));
  ond_widget_set_hint (GTK_WIDGET (button), hint);
  g_object_set_data (G_OBJECT (button), BIT_KEY, GUINT_TO_POINTER (1U << bit_number));
  g_signal_connect (button, "toggled", G_CALLBACK (lock_toggled_cb), mask);
  lock_toggled_cb (button, mask);
  gtk_box_append (row, GTK_WIDGET (button));
  gtk_widget_show (gtk_widget_get_parent (GTK_WIDGET (row)));
}

/* Offers a lock for each group of parameters that could change, and for each layer. */
static void
add_locks (OndVariationsDialog *self, const OndSong *song)
{
  OndMutateLocks *locks = ond_instrument_controller_get_locks (self->open->instrument);
  const gboolean has_layers = self->channel == OND_WHOLE_SOUND && song->channels->len > 1;
  guint32 aspects = 0;

  for (guint i = 0; i < song->channels->len; i++) {
    const OndChannel *layer = song->channels->pdata[i];

    if (self->channel == OND_WHOLE_SOUND || self->channel == layer->id)
      aspects |= ond_mutate_list_aspects (layer);
  }

  for (OndAspect aspect = 0; aspect < OND_N_ASPECTS; aspect++) {
    if (aspects & (1U << aspect))
      add_lock (self->aspect_locks, ond_aspect_get_label (aspect), &locks->aspects, aspect);
  }

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndChannel *layer = has_layers ? ond_song_get_channel (song, id) : NULL;
    g_autofree char *title = layer ? ond_channel_dup_title (layer) : NULL;

    if (title)
      add_lock (self->layer_locks, title, &locks->layers, id);
    else
      locks->layers &= ~(1U << id);
  }
}

static void
add_tiles (OndVariationsDialog *self)
{
  gtk_grid_attach (self->tiles, ond_variation_tile_new (self->variations, OND_VARIATION_PARENT), 0,
                   0, 1, OND_N_VARIATIONS / TILES_PER_ROW);

  for (gint i = 0; i < OND_N_VARIATIONS; i++)
    gtk_grid_attach (self->tiles, ond_variation_tile_new (self->variations, i + 1),
                     1 + i % TILES_PER_ROW, i / TILES_PER_ROW, 1, 1);
}

static void
ond_variations_dialog_unmap (GtkWidget *widget)
{
  OndVariationsDialog *self = OND_VARIATIONS_DIALOG (widget);

  g_clear_object (&self->variations);
  ond_preview_stop (self->preview);
  ond_playback_refilter (self->open->playback);

  GTK_WIDGET_CLASS (ond_variations_dialog_parent_class)->unmap (widget);
}

static void
ond_variations_dialog_finalize (GObject *object)
{
  OndVariationsDialog *self = OND_VARIATIONS_DIALOG (object);

  g_clear_object (&self->variations);
  g_clear_object (&self->game);
  g_object_unref (self->preview);
  g_object_unref (self->open);
  g_free (self->name);

  G_OBJECT_CLASS (ond_variations_dialog_parent_class)->finalize (object);
}

static void
ond_variations_dialog_class_init (OndVariationsDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_variations_dialog_finalize;
  widget_class->unmap = ond_variations_dialog_unmap;
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-variations-dialog.ui");
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, window_title);
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, tiles);
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, aspect_locks);
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, layer_locks);
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, breed_box);
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, OndVariationsDialog, save_button);
  gtk_widget_class_bind_template_callback (widget_class, key_pressed_cb);
}

static void
ond_variations_dialog_init (OndVariationsDialog *self)
{
  static const GActionEntry entries[] = {
    { "select", select_cb, "u", "uint32 0" },
    { "star", star_cb, "u" },
    { "star-selected", star_selected_cb },
    { "breed", breed_cb },
    { "keep", keep_cb },
    { "save", save_cb },
  };

  self->actions =
    ond_widget_add_actions (GTK_WIDGET (self), "variations", entries, G_N_ELEMENTS (entries), self);
  self->preview = ond_preview_new (NULL);
  self->amount = ond_mutate_amount_knob_new ();
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_widget_set_hexpand (GTK_WIDGET (self->amount), FALSE);
  gtk_box_append (self->breed_box, GTK_WIDGET (self->amount));
  ond_flow_layout_install (self->aspect_locks);
  ond_flow_layout_install (self->layer_locks);
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_VARIATIONS);
}

static char *
dup_name (OndEditor *editor, gboolean is_whole)
{
  const OndSongPath *path = ond_editor_get_path (editor);
  const OndDrum *drum =
    ond_song_path_get_drum (path, ond_editor_get_top_song (editor), path->depth);

  if (!is_whole)
    return ond_channel_dup_title (ond_editor_get_header (editor));

  return drum ? ond_kit_drum_dup_title (drum, drum->key)
              : ond_document_dup_stem (ond_editor_get_document (editor));
}

void
ond_variations_dialog_show (GtkWidget *parent, OndOpenDocument *open, OndGameModel *game)
{
  OndVariationsDialog *self =
    g_object_new (OND_TYPE_VARIATIONS_DIALOG, "transient-for", gtk_widget_get_root (parent), NULL);
  const OndSong *song = ond_editor_get_song (open->editor);
  const guint id = ond_editor_get_channel (open->editor);
  const gboolean is_whole = ond_instrument_controller_is_in_sound (open->instrument) &&
                            ond_song_count_events (song, OND_LANE_NOTES) > 0;

  self->open = g_object_ref (open);
  self->game = game && !ond_game_model_is_read_only (game) ? g_object_ref (game) : NULL;
  self->channel = is_whole ? OND_WHOLE_SOUND : (gint) id;
  self->name = dup_name (open->editor, is_whole);
  self->variations =
    ond_variations_new (song, self->channel, ond_instrument_controller_get_note (open->instrument));

  adw_window_title_set_subtitle (self->window_title, self->name);
  ond_accent_color_set_channel (GTK_WIDGET (self), id);
  gtk_widget_set_visible (GTK_WIDGET (self->save_button), is_whole);
  ond_action_set_enabled (self->actions, "save", is_whole);
  add_tiles (self);
  add_locks (self, song);
  ond_signal_watch (self->variations, "changed", update, self);
  ond_playback_add_filter (open->playback, apply_selected, G_OBJECT (self));
  breed (self);
  gtk_window_present (GTK_WINDOW (self));
}
