#include "ui/views/mixer/ond-mixer-page.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/mixer/ond-channel-strip.h"
#include "ui/views/mixer/ond-master-strip.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  GROUP_SIZE = OND_N_TRACKS
};

struct _OndMixerPage {
  GtkBox parent_instance;

  GtkWidget *group_bar;
  GtkLabel *group_label;
  GtkBox *columns;
  GtkWidget *scroller;
  GtkBox *strip_box;
  GtkWidget *empty;
  GtkSizeGroup *stage_heights;
  OndMasterStrip *master; /* Created when the page is first shown. */

  OndEditor *editor;
  OndInstrumentController *controller;
  OndMixer *mixer;
  OndMetering *metering;
  OndTimeline *timeline;

  OndChannelStrip *strips[OND_N_CHANNELS]; /* %NULL for a channel that is not shown. */
  guint8 ids[OND_N_CHANNELS];              /* The channels that the song uses, in order. */
  guint n_ids;
  guint current; /* The index of the current channel in @ids. */
};

G_DEFINE_FINAL_TYPE (OndMixerPage, ond_mixer_page, GTK_TYPE_BOX)

static void
list_channels (OndMixerPage *self)
{
  self->n_ids = 0;
  self->current = 0;

  for (guint id = 0; id < OND_N_CHANNELS; id++) {
    if (!ond_editor_has_channel (self->editor, id))
      continue;

    if (id <= ond_editor_get_channel (self->editor))
      self->current = self->n_ids;

    self->ids[self->n_ids++] = (guint8) id;
  }
}

/* Shows the channels from index @first up to @end. A strip is kept for as long as its channel is
 * shown, so that a drag survives its own edits. */
static void
show_strips (OndMixerPage *self, guint first, guint end)
{
  GtkWidget *previous = NULL;

  for (guint id = 0, index = first; id < OND_N_CHANNELS; id++) {
    if (index == end || self->ids[index] != id) {
      if (self->strips[id])
        gtk_box_remove (self->strip_box, GTK_WIDGET (g_steal_pointer (&self->strips[id])));

      continue;
    }

    if (!self->strips[id]) {
      self->strips[id] = ond_channel_strip_new (self->controller, self->mixer, self->metering, id,
                                                self->stage_heights);
      gtk_box_insert_child_after (self->strip_box, GTK_WIDGET (self->strips[id]), previous);
    }

    ond_channel_strip_update (self->strips[id]);
    previous = GTK_WIDGET (self->strips[id]);
    index++;
  }
}

static void
show_group (OndMixerPage *self, guint first, guint end)
{
  g_autofree char *text = NULL;

  gtk_widget_set_visible (self->group_bar, self->n_ids > GROUP_SIZE);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "mixer.previous-group", first > 0);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "mixer.next-group", end < self->n_ids);

  if (self->n_ids <= GROUP_SIZE)
    return;

  text = g_strdup_printf (_ ("Channels %u to %u"), self->ids[first], self->ids[end - 1]);

  if (!g_str_equal (text, gtk_label_get_text (self->group_label)))
    gtk_label_set_text (self->group_label, text);
}

static GtkWidget *
get_current_strip (OndMixerPage *self)
{
  return self->n_ids > 0 ? GTK_WIDGET (self->strips[self->ids[self->current]]) : NULL;
}

static void
update_meters (OndMixerPage *self)
{
  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  for (GtkWidget *strip = gtk_widget_get_first_child (GTK_WIDGET (self->strip_box)); strip;
       strip = gtk_widget_get_next_sibling (strip))
    ond_channel_strip_update_meter (OND_CHANNEL_STRIP (strip));

  ond_master_strip_update (self->master);
}

static void
update (OndMixerPage *self)
{
  const gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self->strip_box)) != NULL;
  guint first;
  guint end;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;

  list_channels (self);
  first = self->current - self->current % GROUP_SIZE;
  end = MIN (first + GROUP_SIZE, self->n_ids);
  show_strips (self, first, end);
  show_group (self, first, end);
  gtk_widget_set_visible (self->scroller, self->n_ids > 0);
  gtk_widget_set_visible (self->empty, self->n_ids == 0);
  update_meters (self);

  /* The focus follows the current channel, so that keys act on it. */
  if (had_focus &&
      gtk_widget_get_focus_child (GTK_WIDGET (self->strip_box)) != get_current_strip (self))
    gtk_widget_grab_focus (GTK_WIDGET (self));
}

static void
step (OndMixerPage *self, gint n_channels)
{
  if (self->n_ids > 0)
    ond_editor_set_channel (
      self->editor,
      self->ids[CLAMP ((gint) self->current + n_channels, 0, (gint) self->n_ids - 1)]);
}

static void
step_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  step (OND_MIXER_PAGE (widget), g_variant_get_int32 (parameter));
}

static void
previous_group_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  step (OND_MIXER_PAGE (widget), -GROUP_SIZE);
}

static void
next_group_cb (GtkWidget *widget, const char *action, GVariant *parameter)
{
  step (OND_MIXER_PAGE (widget), GROUP_SIZE);
}

static gboolean
ond_mixer_page_grab_focus (GtkWidget *widget)
{
  GtkWidget *strip = get_current_strip (OND_MIXER_PAGE (widget));

  return strip ? gtk_widget_grab_focus (strip)
               : gtk_widget_child_focus (widget, GTK_DIR_TAB_FORWARD);
}

static void
ond_mixer_page_map (GtkWidget *widget)
{
  OndMixerPage *self = OND_MIXER_PAGE (widget);

  if (!self->master) {
    self->master = ond_master_strip_new (self->editor, self->metering, self->timeline);
    gtk_box_append (self->columns, GTK_WIDGET (self->master));
  }

  GTK_WIDGET_CLASS (ond_mixer_page_parent_class)->map (widget);
  update (self);
}

static void
ond_mixer_page_finalize (GObject *object)
{
  OndMixerPage *self = OND_MIXER_PAGE (object);

  g_object_unref (self->stage_heights);
  g_object_unref (self->controller);
  g_object_unref (self->mixer);
  g_object_unref (self->metering);
  g_object_unref (self->timeline);

  G_OBJECT_CLASS (ond_mixer_page_parent_class)->finalize (object);
}

static void
ond_mixer_page_class_init (OndMixerPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_mixer_page_finalize;
  widget_class->grab_focus = ond_mixer_page_grab_focus;
  widget_class->map = ond_mixer_page_map;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-mixer-page.ui");
  gtk_widget_class_bind_template_child (widget_class, OndMixerPage, group_bar);
  gtk_widget_class_bind_template_child (widget_class, OndMixerPage, group_label);
  gtk_widget_class_bind_template_child (widget_class, OndMixerPage, columns);
  gtk_widget_class_bind_template_child (widget_class, OndMixerPage, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndMixerPage, strip_box);
  gtk_widget_class_bind_template_child (widget_class, OndMixerPage, empty);
  gtk_widget_class_install_action (widget_class, "channel.step", "i", step_cb);
  gtk_widget_class_install_action (widget_class, "mixer.previous-group", NULL, previous_group_cb);
  gtk_widget_class_install_action (widget_class, "mixer.next-group", NULL, next_group_cb);
  gtk_widget_class_set_css_name (widget_class, "mixer");
}

static void
ond_mixer_page_init (OndMixerPage *self)
{
  self->stage_heights = gtk_size_group_new (GTK_SIZE_GROUP_VERTICAL);
  gtk_widget_init_template (GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_CHANNELS);
}

GtkWidget *
ond_mixer_page_new (OndInstrumentController *controller,
                    OndMixer *mixer,
                    OndMetering *metering,
                    OndTimeline *timeline)
{
  OndMixerPage *self = g_object_new (OND_TYPE_MIXER_PAGE, NULL);

  self->controller = g_object_ref (controller);
  self->editor = ond_instrument_controller_get_editor (controller);
  self->mixer = g_object_ref (mixer);
  self->metering = g_object_ref (metering);
  self->timeline = g_object_ref (timeline);

  ond_signal_watch (self->editor, "changed", update, self);
  ond_signal_watch (self->editor, "notify::channel", update, self);
  ond_signal_watch (mixer, "changed", update, self);
  ond_signal_watch (metering, "changed", update_meters, self);

  return GTK_WIDGET (self);
}
