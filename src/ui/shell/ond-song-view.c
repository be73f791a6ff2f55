#include "ui/shell/ond-song-view.h"

#include "edit/ond-song-channels.h"
#include "edit/problems/ond-problems.h"
#include "ui/shell/ond-breadcrumb.h"
#include "ui/views/arranger/ond-arranger-page.h"
#include "ui/views/channels/ond-channel-actions.h"
#include "ui/views/channels/ond-channel-list.h"
#include "ui/views/instrument/ond-instrument-page.h"
#include "ui/views/mixer/ond-mixer-page.h"
#include "ui/views/piano-roll/ond-roll-page.h"
#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

struct _OndSongView {
  GtkBox parent_instance;

  GtkStack *stack;
  GtkPaned *sidebar;
  GtkWidget *channel_list;
  GtkWidget *pages[OND_PAGE_MIXER + 1];
};

G_DEFINE_FINAL_TYPE (OndSongView, ond_song_view, GTK_TYPE_BOX)

static gboolean
ond_song_view_grab_focus (GtkWidget *widget)
{
  GtkWidget *page = gtk_stack_get_visible_child (OND_SONG_VIEW (widget)->stack);

  return page && gtk_widget_grab_focus (page);
}

/* The mixer shows the channels itself, and needs the list's width for them. */
static void
page_changed_cb (OndSongView *self)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_widget_set_visible (self->channel_list,
                          gtk_stack_get_visible_child (self->stack) != self->pages[OND_PAGE_MIXER]);
}

static void
ond_song_view_class_init (OndSongViewClass *klass)
{
  GTK_WIDGET_CLASS (klass)->grab_focus = ond_song_view_grab_focus;
}

static void
ond_song_view_init (OndSongView *self)
{
  self->stack = g_object_new (GTK_TYPE_STACK, "hexpand", TRUE, "vexpand", TRUE, NULL);
  self->sidebar =
    g_object_new (GTK_TYPE_PANED, "orientation", GTK_ORIENTATION_VERTICAL, "hexpand", FALSE,
                  "shrink-start-child", FALSE, "shrink-end-child", FALSE, NULL);
  ond_widget_set_label (GTK_WIDGET (self->sidebar), _ ("Sidebar"));
  ond_paned_resize_on_drag (self->sidebar);
}

/* Banks and sounds have few notes or none. */
static gboolean
opens_on_instrument (OndOpenDocument *open)
{
  const OndSong *song = ond_editor_get_song (open->editor);
  GFile *file = ond_document_get_file (open->document);
  const guint n_notes = ond_song_count_events (song, OND_LANE_NOTES);

  return song->end_follows_tail || ond_file_is_in_sound_folder (file) ||
         (ond_song_is_bank (song) && n_notes == 0) ||
         (file && ond_instrument_controller_is_in_sound (open->instrument) &&
          n_notes <= song->channels->len);
}

GtkWidget *
ond_song_view_new (OndOpenDocument *open)
{
  OndEditor *editor = open->editor;
  OndSongView *self = g_object_new (OND_TYPE_SONG_VIEW, NULL);
  GtkWidget *content = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  ond_channel_actions_install (GTK_WIDGET (self), editor, open->mixer);
  self->channel_list = ond_channel_list_new (editor, open->mixer, open->timeline);
  self->pages[OND_PAGE_NOTES] = ond_arranger_page_new (
    editor, open->arrangement, open->timeline, open->mixer,
    ond_roll_page_new (editor, open->selection, open->arrangement, open->timeline, open->mixer,
                       open->input, open->recorder));
  self->pages[OND_PAGE_INSTRUMENT] =
    ond_instrument_page_new (open->instrument, open->timeline, open->input);
  self->pages[OND_PAGE_MIXER] =
    ond_mixer_page_new (open->instrument, open->mixer, open->metering, open->timeline);
  gtk_stack_add_titled (self->stack, self->pages[OND_PAGE_NOTES], "notes", _ ("Piano Roll"));
  gtk_stack_add_titled (self->stack, self->pages[OND_PAGE_INSTRUMENT], "instrument",
                        _ ("Instrument"));
  gtk_stack_add_titled (self->stack, self->pages[OND_PAGE_MIXER], "mixer", _ ("Mixer"));

  gtk_box_append (GTK_BOX (content), ond_breadcrumb_new (editor, open->song_loop));
  gtk_box_append (GTK_BOX (content), GTK_WIDGET (self->stack));
  gtk_paned_set_end_child (self->sidebar, self->channel_list);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->sidebar));
  gtk_box_append (GTK_BOX (self), content);

  if (opens_on_instrument (open))
    ond_song_view_show_page (self, OND_PAGE_INSTRUMENT);

  g_signal_connect_object (self->stack, "notify::visible-child", G_CALLBACK (page_changed_cb), self,
                           G_CONNECT_SWAPPED | G_CONNECT_AFTER);

  return GTK_WIDGET (self);
}

GtkPaned *
ond_song_view_get_sidebar (OndSongView *self)
{
  return self->sidebar;
}

GtkStack *
ond_song_view_get_stack (OndSongView *self)
{
  return self->stack;
}

void
ond_song_view_show_page (OndSongView *self, OndPage page)
{
  g_return_if_fail (page < G_N_ELEMENTS (self->pages));

  gtk_stack_set_visible_child (self->stack, self->pages[page]);
}
