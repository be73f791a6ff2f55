#include "ui/views/mixer/ond-stage-list.h"

#include "ui/widgets/ond-widgets.h"

#include <glib/gi18n.h>

typedef struct {
  GtkWidget *box;
  GtkWidget *bypass_button;
  GtkWidget *name_button;
  GtkLabel *name_label;
} Row;

struct _OndStageList {
  GtkBox parent_instance;

  OndInstrumentController *controller;
  guint channel;
  GtkWidget *add_button;
  Row rows[OND_MAX_CHAIN_LENGTH];
  guint n_rows;
};

G_DEFINE_FINAL_TYPE (OndStageList, ond_stage_list, GTK_TYPE_BOX)

/* Returns the index of the row that holds @button, or the number of rows for the add button. */
static guint
find_row (OndStageList *self, GtkWidget *button)
{
  guint index = 0;

  while (index < self->n_rows && self->rows[index].box != gtk_widget_get_parent (button))
    index++;

  return index;
}

static void
reveal_cb (OndStageList *self, GtkWidget *button)
{
  OndEditor *editor = ond_instrument_controller_get_editor (self->controller);
  const OndPlace place = {
    .path = *ond_editor_get_path (editor),
    .page = OND_PAGE_INSTRUMENT,
    .channel = (gint) self->channel,
    .key = -1,
    .time = -1,
    .stage = find_row (self, button) + 1,
  };

  ond_editor_reveal (editor, &place);
}

static void
bypass_toggled_cb (OndStageList *self, GtkWidget *button)
{
  const gboolean is_bypassed = gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (button));
  const guint index = find_row (self, button);

  ond_widget_set_css_class (self->rows[index].box, "off", is_bypassed);

  if (is_bypassed !=
      ond_instrument_controller_get_bypassed (self->controller, self->channel, index))
    ond_instrument_controller_set_bypassed (self->controller, self->channel, index, is_bypassed);
}

static void
add_row (OndStageList *self)
{
  Row *row = &self->rows[self->n_rows++];

  row->box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);
  row->bypass_button =
    g_object_new (GTK_TYPE_TOGGLE_BUTTON, "icon-name", "system-shutdown-symbolic", "has-frame",
                  FALSE, "focus-on-click", FALSE, NULL);
  row->name_label = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END,
                                  "max-width-chars", 1, "xalign", 0.0, NULL);
  row->name_button = g_object_new (GTK_TYPE_BUTTON, "child", row->name_label, "has-frame", FALSE,
                                   "focus-on-click", FALSE, "hexpand", TRUE, NULL);

  g_signal_connect_swapped (row->bypass_button, "toggled", G_CALLBACK (bypass_toggled_cb), self);
  g_signal_connect_swapped (row->name_button, "clicked", G_CALLBACK (reveal_cb), self);
  gtk_box_append (GTK_BOX (row->box), row->bypass_button);
  gtk_box_append (GTK_BOX (row->box), row->name_button);
  gtk_widget_insert_before (row->box, GTK_WIDGET (self), self->add_button);
}

static void
show_name (const Row *row, const char *name)
{
  g_autofree char *hint = NULL;

  if (g_strcmp0 (name, gtk_label_get_text (row->name_label)) == 0)
    return;

  /* Translators: %s is an effect, such as "Delay". */
  hint = g_strdup_printf (_ ("Bypass %s While Listening"), name);
  gtk_label_set_text (row->name_label, name);
  ond_widget_set_hint (row->name_button, name);
  ond_widget_set_hint (row->bypass_button, hint);
}

void
ond_stage_list_update (OndStageList *self)
{
  const OndSong *song =
    ond_editor_get_song (ond_instrument_controller_get_editor (self->controller));
  const OndChannel *header = ond_song_get_channel (song, self->channel);
  const guint n_stages = header ? header->post->len : 0;

  while (self->n_rows > n_stages)
    gtk_box_remove (GTK_BOX (self), self->rows[--self->n_rows].box);

  while (self->n_rows < n_stages)
    add_row (self);

  for (guint i = 0; i < n_stages; i++) {
    const OndModule *stage = header->post->pdata[i];

    show_name (&self->rows[i], _ (stage->type->label));
    gtk_toggle_button_set_active (
      GTK_TOGGLE_BUTTON (self->rows[i].bypass_button),
      ond_instrument_controller_get_bypassed (self->controller, self->channel, i));
  }

  gtk_widget_set_visible (self->add_button, header && n_stages < OND_MAX_CHAIN_LENGTH);
}

static void
ond_stage_list_finalize (GObject *object)
{
  g_object_unref (OND_STAGE_LIST (object)->controller);

  G_OBJECT_CLASS (ond_stage_list_parent_class)->finalize (object);
}

static void
ond_stage_list_class_init (OndStageListClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = ond_stage_list_finalize;

  gtk_widget_class_set_css_name (GTK_WIDGET_CLASS (klass), "stages");
}

static void
ond_stage_list_init (OndStageList *self)
{
  self->add_button = g_object_new (GTK_TYPE_BUTTON, "icon-name", "list-add-symbolic", "has-frame",
                                   FALSE, "focus-on-click", FALSE, NULL);
  gtk_widget_add_css_class (self->add_button, "dim-label");
  ond_widget_set_hint (self->add_button, _ ("Add Effect"));
  g_signal_connect_swapped (self->add_button, "clicked", G_CALLBACK (reveal_cb), self);
  gtk_box_append (GTK_BOX (self), self->add_button);
  ond_widget_set_label (GTK_WIDGET (self), _ ("Post Chain"));
}

OndStageList *
ond_stage_list_new (OndInstrumentController *controller, guint channel)
{
  OndStageList *self =
    g_object_new (OND_TYPE_STAGE_LIST, "orientation", GTK_ORIENTATION_VERTICAL, NULL);

  self->controller = g_object_ref (controller);
  self->channel = channel;

  return self;
}
