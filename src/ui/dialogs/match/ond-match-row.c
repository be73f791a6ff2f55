#include "ui/dialogs/match/ond-match-row.h"

#include "ui/widgets/ond-sound-picture.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndMatchRow {
  GtkListBoxRow parent_instance;

  GtkButton *button;
  GtkWidget *titles;
  GtkLabel *title;
  GtkLabel *subtitle;
  GtkWidget *check;
  OndSoundPicture *picture;

  const OndSound *sound;
  gboolean is_playing;
};

G_DEFINE_FINAL_TYPE (OndMatchRow, ond_match_row, GTK_TYPE_LIST_BOX_ROW)

static guint toggled_signal;

static void
update_button (OndMatchRow *self)
{
  /* Translators: %s is “Recording”, or the name of a match. */
  g_autofree char *hint = g_strdup_printf (self->is_playing ? _ ("Stop “%s”") : _ ("Play “%s”"),
                                           gtk_label_get_text (self->title));

  gtk_button_set_icon_name (self->button, self->is_playing ? "media-playback-stop-symbolic"
                                                           : "media-playback-start-symbolic");
  ond_widget_set_hint (GTK_WIDGET (self->button), hint);
}

static void
clicked_cb (OndMatchRow *self)
{
  g_signal_emit (self, toggled_signal, 0);
}

static void
ond_match_row_state_flags_changed (GtkWidget *widget, GtkStateFlags before)
{
  gtk_widget_set_opacity (OND_MATCH_ROW (widget)->check,
                          gtk_widget_get_state_flags (widget) & GTK_STATE_FLAG_SELECTED ? 1 : 0);

  GTK_WIDGET_CLASS (ond_match_row_parent_class)->state_flags_changed (widget, before);
}

static void
ond_match_row_class_init (OndMatchRowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->state_flags_changed = ond_match_row_state_flags_changed;
  toggled_signal = ond_signal_new (klass, "toggled", G_TYPE_NONE);

  g_type_ensure (OND_TYPE_SOUND_PICTURE);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-match-row.ui");
  gtk_widget_class_bind_template_child (widget_class, OndMatchRow, button);
  gtk_widget_class_bind_template_child (widget_class, OndMatchRow, titles);
  gtk_widget_class_bind_template_child (widget_class, OndMatchRow, title);
  gtk_widget_class_bind_template_child (widget_class, OndMatchRow, subtitle);
  gtk_widget_class_bind_template_child (widget_class, OndMatchRow, check);
  gtk_widget_class_bind_template_child (widget_class, OndMatchRow, picture);
  gtk_widget_class_bind_template_callback (widget_class, clicked_cb);
}

static void
ond_match_row_init (OndMatchRow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

OndMatchRow *
ond_match_row_new (const char *title,
                   const OndSound *sound,
                   const OndSound *recording,
                   GtkSizeGroup *titles)
{
  OndMatchRow *self = g_object_new (OND_TYPE_MATCH_ROW, NULL);

  self->sound = sound;
  gtk_label_set_text (self->title, title);
  ond_widget_set_label (GTK_WIDGET (self), title);
  gtk_size_group_add_widget (titles, self->titles);
  ond_sound_picture_set_sound (self->picture, sound, recording);
  update_button (self);

  return self;
}

void
ond_match_row_set_subtitle (OndMatchRow *self, const char *subtitle)
{
  gtk_label_set_text (self->subtitle, subtitle);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_DESCRIPTION,
                                  subtitle, -1);
}

const OndSound *
ond_match_row_get_sound (OndMatchRow *self)
{
  return self->sound;
}

void
ond_match_row_set_position (OndMatchRow *self, OndTime position)
{
  ond_sound_picture_set_position (self->picture, position);

  if (self->is_playing != (position >= 0)) {
    self->is_playing = position >= 0;
    update_button (self);
  }
}
