#include "ui/views/channels/ond-channel-list.h"

#include "convert/bank/ond-bank.h"
#include "edit/library/ond-text-search.h"
#include "edit/ond-song-channels.h"
#include "ui/common/ond-effects-panel.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/views/channels/ond-channel-row.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndChannelList {
  GtkBox parent_instance;

  GtkLabel *title_label;
  GtkWidget *modified_mark;
  GtkEditable *search;
  GtkScrolledWindow *scroller;
  GtkListBox *list;
  GtkLabel *placeholder;
  GMenuModel *row_menu;

  OndEditor *editor;
  OndMixer *mixer;
  OndChannelRow *rows[OND_N_CHANNELS];
  char *query; /* After ond_text_search_fold(). */
  gboolean has_headings;
  gboolean updating;
  guint scroll_id;

  OndChannelRowForm track_form; /* The form of the rows that are not bank entries. */
  gint full_row_height;         /* As last measured, or 0. */
  guint fit_id;
};

G_DEFINE_FINAL_TYPE (OndChannelList, ond_channel_list, GTK_TYPE_BOX)

/* This is a tick callback, because an added row has no position until it is laid out. */
static gboolean
scroll_to_selection_cb (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  OndChannelList *self = OND_CHANNEL_LIST (widget);
  GtkWidget *row = GTK_WIDGET (gtk_list_box_get_selected_row (self->list));
  graphene_rect_t bounds;

  /* A hidden row is never laid out, and waiting for it would keep the frame clock running. */
  if (row && !gtk_widget_get_mapped (row))
    row = NULL;

  if (row && gtk_widget_get_height (row) == 0)
    return G_SOURCE_CONTINUE;

  if (row && gtk_widget_compute_bounds (row, GTK_WIDGET (self->list), &bounds))
    gtk_adjustment_clamp_page (gtk_scrolled_window_get_vadjustment (self->scroller),
                               bounds.origin.y, bounds.origin.y + bounds.size.height);

  self->scroll_id = 0;

  return G_SOURCE_REMOVE;
}

static void
scroll_to_selection (OndChannelList *self)
{
  if (self->scroll_id == 0)
    self->scroll_id =
      gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_selection_cb, NULL, NULL);
}

static OndChannelRow *
get_current_row (OndChannelList *self)
{
  return self->rows[ond_editor_get_channel (self->editor)];
}

static gboolean
has_focus (OndChannelList *self)
{
  return gtk_widget_get_focus_child (GTK_WIDGET (self->list)) != NULL;
}

/* The focus follows the selection, so that keys act on the selected row. */
static void
update_selection (OndChannelList *self, gboolean had_focus)
{
  GtkListBoxRow *row = GTK_LIST_BOX_ROW (get_current_row (self));

  gtk_widget_action_set_enabled (GTK_WIDGET (self), "channel.rename",
                                 ond_editor_get_header (self->editor) != NULL);

  if (row == gtk_list_box_get_selected_row (self->list))
    return;

  /* Clear a search that would hide the current channel. */
  if (row && !gtk_widget_get_child_visible (GTK_WIDGET (row)))
    gtk_editable_set_text (self->search, "");

  gtk_list_box_select_row (self->list, row);
  scroll_to_selection (self);

  if (row && had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (row));
}

static void
update_rows (OndChannelList *self)
{
  const OndSong *song = ond_editor_get_song (self->editor);
  const gboolean has_headings = ond_song_channel_is_bank_entry (song, 0);
  const gboolean had_focus = has_focus (self);
  int n_rows = 0;

  self->updating = TRUE;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (!ond_song_uses_channel (song, id)) {
      if (self->rows[id])
        gtk_list_box_remove (self->list, GTK_WIDGET (g_steal_pointer (&self->rows[id])));

      continue;
    }

    if (!self->rows[id]) {
      self->rows[id] = ond_channel_row_new (self->editor, self->mixer, id, self->row_menu);
      gtk_list_box_insert (self->list, GTK_WIDGET (self->rows[id]), n_rows);
    }

    ond_channel_row_update (self->rows[id], has_headings || id >= OND_N_TRACKS
                                              ? OND_CHANNEL_ROW_BANK_ENTRY
                                              : self->track_form);
    n_rows++;
  }

  if (has_headings != self->has_headings) {
    self->has_headings = has_headings;
    gtk_list_box_invalidate_headers (self->list);
  }

  if (n_rows <= OND_N_TRACKS && *self->query)
    gtk_editable_set_text (self->search, "");

  gtk_widget_set_visible (GTK_WIDGET (self->search), n_rows > OND_N_TRACKS);
  update_selection (self, had_focus);
  self->updating = FALSE;
}

static gboolean
fit_rows_cb (gpointer data)
{
  OndChannelList *self = data;
  const gint height = gtk_widget_get_height (GTK_WIDGET (self->scroller));
  OndChannelRowForm form;
  gint n_tracks = 0;

  self->fit_id = 0;

  for (guint id = 0; id < OND_N_TRACKS && !self->has_headings; id++) {
    if (!self->rows[id])
      continue;

    n_tracks++;

    if (self->track_form == OND_CHANNEL_ROW_FULL &&
        ond_song_get_channel (ond_editor_get_song (self->editor), id))
      gtk_widget_measure (GTK_WIDGET (self->rows[id]), GTK_ORIENTATION_VERTICAL, -1,
                          &self->full_row_height, NULL, NULL, NULL);
  }

  form = n_tracks > 1 && n_tracks * self->full_row_height > height ? OND_CHANNEL_ROW_COMPACT
                                                                   : OND_CHANNEL_ROW_FULL;

  if (height > 0 && form != self->track_form) {
    self->track_form = form;
    update_rows (self);
    scroll_to_selection (self);
  }

  return G_SOURCE_REMOVE;
}

/* This waits for idle, because the list's height changes during a layout, when rows may not. */
static void
fit_rows_later (OndChannelList *self)
{
  if (self->fit_id == 0 && self->editor)
    self->fit_id = g_idle_add_full (G_PRIORITY_HIGH_IDLE, fit_rows_cb, self, NULL);
}

static const char *
get_category_name (GtkListBoxRow *row)
{
  return ond_bank_get_category_name (
    ond_bank_get_category (ond_channel_row_get_id (OND_CHANNEL_ROW (row))));
}

static void
update_heading_cb (GtkListBoxRow *row, GtkListBoxRow *before, gpointer data)
{
  const char *name = get_category_name (row);

  if (!OND_CHANNEL_LIST (data)->has_headings ||
      (before && g_str_equal (name, get_category_name (before))))
    gtk_list_box_row_set_header (row, NULL);
  else if (!gtk_list_box_row_get_header (row))
    gtk_list_box_row_set_header (
      row,
      g_object_new (GTK_TYPE_LABEL, "label", name, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END,
                    "css-classes",
                    (const char *[]){ "category", "caption-heading", "dim-label", NULL }, NULL));
}

static gboolean
matches_cb (GtkListBoxRow *row, gpointer data)
{
  OndChannelList *self = data;
  const guint id = ond_channel_row_get_id (OND_CHANNEL_ROW (row));
  g_autofree char *title = NULL;
  g_autofree char *words = NULL;
  g_autofree char *folded = NULL;

  if (!*self->query)
    return TRUE;

  title = ond_song_dup_channel_title (ond_editor_get_song (self->editor), id);
  words = g_strdup_printf ("%u %s %s", id, title, get_category_name (row));
  folded = ond_text_search_fold (words);

  return ond_text_search_matches (self->query, folded);
}

static void
search_changed_cb (OndChannelList *self)
{
  g_free (self->query);
  self->query = ond_text_search_fold (gtk_editable_get_text (self->search));
  gtk_label_set_text (self->placeholder,
                      *self->query ? _ ("No channel matches") : _ ("Add a channel to begin"));
  gtk_list_box_invalidate_filter (self->list);
  scroll_to_selection (self);
}

/* Selects the first visible channel from @id on, in the direction of @step. */
static gboolean
select_next_visible (OndChannelList *self, gint id, gint step)
{
  for (; id >= 0 && id < OND_N_CHANNELS; id += step) {
    if (self->rows[id] && gtk_widget_get_child_visible (GTK_WIDGET (self->rows[id]))) {
      ond_editor_set_channel (self->editor, id);
      return TRUE;
    }
  }

  return FALSE;
}

static void
search_activated_cb (OndChannelList *self)
{
  if (select_next_visible (self, 0, 1))
    gtk_widget_grab_focus (GTK_WIDGET (get_current_row (self)));
}

static void
search_stopped_cb (OndChannelList *self)
{
  gtk_editable_set_text (self->search, "");
  gtk_widget_grab_focus (GTK_WIDGET (get_current_row (self)));
}

static void
step_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  OndChannelList *self = OND_CHANNEL_LIST (widget);
  const gint step = g_variant_get_int32 (parameter);

  select_next_visible (self, (gint) ond_editor_get_channel (self->editor) + step, step);
}

static void
rename_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ond_channel_row_start_renaming (get_current_row (OND_CHANNEL_LIST (widget)));
}

static void
update_meters (OndChannelList *self, OndTimeline *timeline)
{
  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (self->rows[id])
      ond_channel_row_update_meter (self->rows[id], ond_timeline_get_player (timeline));
  }
}

static void
update_title (OndChannelList *self)
{
  OndDocument *document = ond_editor_get_document (self->editor);
  GFile *file = ond_document_get_file (document);
  g_autofree char *title = ond_document_dup_title (document);
  g_autofree char *place = file ? g_file_get_parse_name (file) : NULL;

  if (!g_str_equal (title, gtk_label_get_text (self->title_label)))
    gtk_label_set_text (self->title_label, title);

  if (g_strcmp0 (place, gtk_widget_get_tooltip_text (GTK_WIDGET (self->title_label))) != 0)
    gtk_widget_set_tooltip_text (GTK_WIDGET (self->title_label), place);

  gtk_widget_set_visible (self->modified_mark, ond_document_is_modified (document));
}

static void
row_selected_cb (OndChannelList *self, OndChannelRow *row)
{
  if (row && self->editor && !self->updating)
    ond_editor_set_channel (self->editor, ond_channel_row_get_id (row));
}

static void
ond_channel_list_dispose (GObject *object)
{
  OndChannelList *self = OND_CHANNEL_LIST (object);

  if (self->editor) {
    g_signal_handlers_disconnect_by_data (self->editor, self);
    g_signal_handlers_disconnect_by_data (self->mixer, self);
  }

  g_clear_handle_id (&self->fit_id, g_source_remove);
  g_clear_object (&self->editor);
  g_clear_object (&self->mixer);

  G_OBJECT_CLASS (ond_channel_list_parent_class)->dispose (object);
}

static void
ond_channel_list_finalize (GObject *object)
{
  g_free (OND_CHANNEL_LIST (object)->query);

  G_OBJECT_CLASS (ond_channel_list_parent_class)->finalize (object);
}

static void
ond_channel_list_class_init (OndChannelListClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_channel_list_dispose;
  G_OBJECT_CLASS (klass)->finalize = ond_channel_list_finalize;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-channel-list.ui");
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, title_label);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, modified_mark);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, list);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, search);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, placeholder);
  gtk_widget_class_bind_template_child (widget_class, OndChannelList, row_menu);
  gtk_widget_class_bind_template_callback (widget_class, row_selected_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_changed_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_activated_cb);
  gtk_widget_class_bind_template_callback (widget_class, search_stopped_cb);
  gtk_widget_class_install_action (widget_class, "channel.rename", NULL, rename_cb);
  gtk_widget_class_install_action (widget_class, "channel.step", "i", step_cb);
  gtk_widget_class_set_css_name (widget_class, "channels");
}

static void
ond_channel_list_init (OndChannelList *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  g_signal_connect (self, "map", G_CALLBACK (scroll_to_selection), NULL);
  search_changed_cb (self);
  gtk_list_box_set_filter_func (self->list, matches_cb, self, NULL);
  gtk_list_box_set_header_func (self->list, update_heading_cb, self, NULL);
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_CHANNELS);
  ond_shortcuts_add (GTK_WIDGET (self->list), OND_SHORTCUTS_CHANNEL_LIST);
  ond_shortcuts_add (GTK_WIDGET (self->search), OND_SHORTCUTS_CHANNEL_SEARCH);
}

GtkWidget *
ond_channel_list_new (OndEditor *editor, OndMixer *mixer, OndTimeline *timeline)
{
  OndChannelList *self = g_object_new (OND_TYPE_CHANNEL_LIST, NULL);

  self->editor = g_object_ref (editor);
  self->mixer = g_object_ref (mixer);
  gtk_box_append (GTK_BOX (self), ond_effects_panel_new (editor, timeline));
  ond_signal_watch (editor, "changed", update_rows, self);
  ond_signal_watch (mixer, "changed", update_rows, self);
  ond_signal_watch (editor, "notify::channel", update_rows, self);
  ond_signal_watch (editor, "changed", fit_rows_later, self);
  ond_signal_watch (gtk_scrolled_window_get_vadjustment (self->scroller), "changed", fit_rows_later,
                    self);
  ond_signal_watch (timeline, "tick", update_meters, self);
  ond_signal_watch (ond_editor_get_document (editor), "changed", update_title, self);
  update_rows (self);
  update_title (self);

  return GTK_WIDGET (self);
}
