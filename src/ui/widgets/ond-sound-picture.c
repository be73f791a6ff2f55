#include "ui/widgets/ond-sound-picture.h"

#include "match/ond-recording.h"
#include "match/ond-signal.h"
#include "match/ond-spectrogram.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-draw.h"

#include <math.h>

enum {
  N_COLUMNS = 160,
  GAP = 8,
  CORNER = 4,
  MIN_WIDTH = 240,
  MIN_HEIGHT = 60,
};

#define RANGE_DB 66.0
/* Room after the recording's end, and above its peak, for a match that overshoots. */
#define MARGIN 1.08
#define WAVEFORM_SHARE 0.4

struct _OndSoundPicture {
  GtkWidget parent_instance;

  double span_ms;
  float peaks[N_COLUMNS]; /* 1 fills the height. */
  GdkTexture *spectrogram;
  OndTime position;
};

G_DEFINE_FINAL_TYPE (OndSoundPicture, ond_sound_picture, GTK_TYPE_WIDGET)

/* Lightness rises along the whole color map, so it can be read without color vision. */
static void
set_pixel (guint8 *pixel, double level)
{
  static const guint8 colors[][3] = {
    { 14, 12, 32 }, { 58, 32, 122 }, { 170, 52, 122 }, { 244, 132, 60 }, { 254, 246, 190 },
  };
  const guint last = G_N_ELEMENTS (colors) - 1;
  const double place = CLAMP (level, 0, 1) * last;
  const guint below = MIN ((guint) place, last - 1);

  for (guint i = 0; i < G_N_ELEMENTS (colors[0]); i++)
    pixel[i] =
      (guint8) (colors[below][i] + (place - below) * (colors[below + 1][i] - colors[below][i]));
}

/* A sine of amplitude @full gets the brightest color. */
static GdkTexture *
draw_spectrogram (const OndSound *sound, double span_ms, double full)
{
  g_autoptr (OndMelAnalyzer) analyzer = ond_mel_analyzer_new ();
  guint8 (*pixels)[N_COLUMNS][3] = g_malloc (OND_N_BANDS * sizeof *pixels);
  g_autoptr (GBytes) bytes = g_bytes_new_take (pixels, OND_N_BANDS * sizeof *pixels);

  for (guint x = 0; x < N_COLUMNS; x++) {
    const OndSpectrum spectrum =
      ond_mel_analyzer_compute_row (analyzer, sound, (x + 0.5) * span_ms / N_COLUMNS);

    for (guint band = 0; band < OND_N_BANDS; band++)
      set_pixel (pixels[OND_N_BANDS - 1 - band][x],
                 1 + 10 * log10 (spectrum.cells[band] / (full * full) + G_MINFLOAT) / RANGE_DB);
  }

  return gdk_memory_texture_new (N_COLUMNS, OND_N_BANDS, GDK_MEMORY_R8G8B8, bytes, sizeof *pixels);
}

void
ond_sound_picture_set_sound (OndSoundPicture *self,
                             const OndSound *sound,
                             const OndSound *recording)
{
  const double n_frames = MARGIN * (double) recording->n_frames;
  const float peak = ond_signal_get_peak (recording->samples, recording->n_frames) + G_MINFLOAT;

  for (guint x = 0; x < N_COLUMNS; x++) {
    const gsize start = MIN (sound->n_frames, (gsize) (n_frames * x / N_COLUMNS));
    const gsize end = MIN (sound->n_frames, (gsize) (n_frames * (x + 1) / N_COLUMNS) + 1);

    self->peaks[x] =
      ond_signal_get_peak (sound->samples + start, end - start) / peak / (float) MARGIN;
  }

  self->span_ms = n_frames / OND_MATCH_FRAMES_PER_MS;
  g_clear_object (&self->spectrogram);
  self->spectrogram = draw_spectrogram (sound, self->span_ms, peak / 2);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

void
ond_sound_picture_set_position (OndSoundPicture *self, OndTime position)
{
  if (self->position != position)
    gtk_widget_queue_draw (GTK_WIDGET (self));

  self->position = position;
}

static void
begin_panel (GtkSnapshot *snapshot, const graphene_rect_t *bounds)
{
  GskRoundedRect outline;

  gtk_snapshot_push_rounded_clip (snapshot,
                                  gsk_rounded_rect_init_from_rect (&outline, bounds, CORNER));
}

static void
end_panel (OndSoundPicture *self,
           GtkSnapshot *snapshot,
           const graphene_rect_t *bounds,
           GdkRGBA foreground)
{
  const double share = 1000 * ond_time_to_seconds (self->position) / self->span_ms;

  if (self->position >= 0)
    ond_draw_rect (snapshot, foreground, round (bounds->origin.x + share * bounds->size.width), 0,
                   1, bounds->size.height);

  gtk_snapshot_pop (snapshot);
}

static void
ond_sound_picture_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  OndSoundPicture *self = OND_SOUND_PICTURE (widget);
  const float width = (float) gtk_widget_get_width (widget);
  const float height = (float) gtk_widget_get_height (widget);
  const float split = roundf (width * (float) WAVEFORM_SHARE);
  const graphene_rect_t left = GRAPHENE_RECT_INIT (0, 0, split, height);
  const graphene_rect_t right = GRAPHENE_RECT_INIT (split + GAP, 0, width - split - GAP, height);
  const GdkRGBA accent = ond_color_lookup (widget, "accent_color");

  if (!self->spectrogram)
    return;

  begin_panel (snapshot, &left);
  ond_draw_rect (snapshot, ond_color_text (widget, 0.06F), 0, 0, split, height);

  for (guint x = 0; x < (guint) split; x++) {
    const float bar = MAX (1, height * self->peaks[x * N_COLUMNS / (guint) split]);

    ond_draw_rect (snapshot, accent, x, (height - bar) / 2, 1, bar);
  }

  end_panel (self, snapshot, &left, ond_color_text (widget, 1));

  begin_panel (snapshot, &right);
  gtk_snapshot_append_texture (snapshot, self->spectrogram, &right);
  end_panel (self, snapshot, &right, (GdkRGBA){ 1, 1, 1, 1 });
}

static void
ond_sound_picture_finalize (GObject *object)
{
  g_clear_object (&OND_SOUND_PICTURE (object)->spectrogram);

  G_OBJECT_CLASS (ond_sound_picture_parent_class)->finalize (object);
}

static void
ond_sound_picture_class_init (OndSoundPictureClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_sound_picture_finalize;
  widget_class->snapshot = ond_sound_picture_snapshot;
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
ond_sound_picture_init (OndSoundPicture *self)
{
  self->position = -1;
  gtk_widget_set_size_request (GTK_WIDGET (self), MIN_WIDTH, MIN_HEIGHT);
}
