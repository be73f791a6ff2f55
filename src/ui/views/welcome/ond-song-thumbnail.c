#include "ui/views/welcome/ond-song-thumbnail.h"

#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <math.h>

/* A longer span would be too dense to show the shape of a melody. */
#define MAX_SPAN (20 * OND_SECOND)

enum {
  NOTE_HEIGHT = 2,
  LOWEST_KEY = 28,
  HIGHEST_KEY = 96,
};

struct _OndSongThumbnail {
  GtkWidget parent_instance;

  OndSong *song;
};

G_DEFINE_FINAL_TYPE (OndSongThumbnail, ond_song_thumbnail, GTK_TYPE_WIDGET)

/* It shows the middle of the song, where most parts have come in. */
static void
ond_song_thumbnail_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  const OndSong *song = OND_SONG_THUMBNAIL (widget)->song;
  const OndTime length = ond_song_get_length (song);
  const OndTime span = CLAMP (length, 1, MAX_SPAN);
  const OndTime start = (length - span) / 2;
  const double width = gtk_widget_get_width (widget);
  const double key_height =
    (double) (gtk_widget_get_height (widget) - NOTE_HEIGHT) / (HIGHEST_KEY - LOWEST_KEY);

  for (guint id = 0; id < OND_N_TRACKS; id++) {
    const OndEventList *notes = song->events[id][OND_LANE_NOTES];
    const OndEvent *note;
    OndEventIter iter;

    ond_event_iter_init (&iter, notes, ond_event_list_search (notes, start));

    while ((note = ond_event_iter_next (&iter)) && note->time < start + span) {
      const double x = round ((double) (note->time - start) * width / (double) span);
      const double y = (HIGHEST_KEY - CLAMP (note->key, LOWEST_KEY, HIGHEST_KEY)) * key_height;

      ond_draw_rect (snapshot, ond_color_for_channel (id), x, round (y),
                     MAX (round (note->duration * width / (double) span), 1), NOTE_HEIGHT);
    }
  }
}

static void
ond_song_thumbnail_finalize (GObject *object)
{
  ond_song_unref (OND_SONG_THUMBNAIL (object)->song);

  G_OBJECT_CLASS (ond_song_thumbnail_parent_class)->finalize (object);
}

static void
ond_song_thumbnail_class_init (OndSongThumbnailClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_song_thumbnail_finalize;
  widget_class->snapshot = ond_song_thumbnail_snapshot;

  gtk_widget_class_set_css_name (widget_class, "thumbnail");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_PRESENTATION);
}

static void
ond_song_thumbnail_init (OndSongThumbnail *self)
{
  gtk_widget_set_overflow (GTK_WIDGET (self), GTK_OVERFLOW_HIDDEN);
}

GtkWidget *
ond_song_thumbnail_new (const OndSong *song)
{
  OndSongThumbnail *self = g_object_new (OND_TYPE_SONG_THUMBNAIL, NULL);

  self->song = ond_song_ref (song);

  return GTK_WIDGET (self);
}
