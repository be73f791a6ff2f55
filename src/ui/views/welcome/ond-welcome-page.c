#include "ui/views/welcome/ond-welcome-page.h"

#include "convert/ond-format.h"
#include "runtime/ond-file.h"
#include "ui/common/ond-recent.h"
#include "ui/views/welcome/ond-demos.h"
#include "ui/views/welcome/ond-song-thumbnail.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  CARD_ICON_SIZE = 24
};

struct _OndWelcomePage {
  AdwBin parent_instance;

  GtkBox *new_cards;
  GtkBox *demo_cards;
  GtkBox *demo_sounds;
  GtkListBox *recent_list;
};

G_DEFINE_FINAL_TYPE (OndWelcomePage, ond_welcome_page, ADW_TYPE_BIN)

static const struct {
  const char *action;
  const char *icon;
  const char *title;
  const char *summary;
} document_kinds[] = {
  { "win.new-song", "audio-x-generic-symbolic", N_ ("New Song"), N_ ("Music for an Egg game") },
  { "win.new-sound", "ond-effect-explosion-symbolic", N_ ("New Sound"),
    N_ ("A sound effect for Egg") },
  { "win.new-aaf-song", "view-grid-symbolic", N_ ("New AAF Song"), N_ ("Music for OpenComputers") },
};

static GtkWidget *
create_label (const char *text, const char *style)
{
  GtkWidget *label = g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                   "max-width-chars", 1, NULL);

  gtk_widget_add_css_class (label, style);

  return label;
}

static GtkActionable *
add_card (GtkBox *cards, GtkWidget *picture, const char *title, const char *summary)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 2);
  GtkWidget *card = g_object_new (GTK_TYPE_BUTTON, "child", box, NULL);
  GtkWidget *summary_label = create_label (summary, "caption");

  gtk_widget_add_css_class (summary_label, "dim-label");
  gtk_box_append (GTK_BOX (box), picture);
  gtk_box_append (GTK_BOX (box), create_label (title, "heading"));
  gtk_box_append (GTK_BOX (box), summary_label);

  gtk_widget_add_css_class (card, "card");
  gtk_accessible_update_property (GTK_ACCESSIBLE (card), GTK_ACCESSIBLE_PROPERTY_LABEL, title,
                                  GTK_ACCESSIBLE_PROPERTY_DESCRIPTION, summary, -1);
  gtk_box_append (cards, card);

  return GTK_ACTIONABLE (card);
}

static GtkActionable *
add_demo_song (OndWelcomePage *self, const OndDemo *demo)
{
  g_autoptr (OndContent) content = ond_demo_load (demo, NULL);
  g_autoptr (OndContent) as_song =
    ond_content_convert_for_format (content, ond_format_for_id ("eau"), 0, NULL, NULL, NULL);

  return add_card (self->demo_cards, ond_song_thumbnail_new (as_song->song), _ (demo->title),
                   _ (demo->summary));
}

static GtkActionable *
add_small_card (OndWelcomePage *self, const char *icon, const char *title)
{
  GtkWidget *content = g_object_new (ADW_TYPE_BUTTON_CONTENT, "icon-name", icon, "label", title,
                                     "halign", GTK_ALIGN_START, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", content, NULL);

  gtk_widget_add_css_class (button, "card");
  gtk_box_append (self->demo_sounds, button);

  return GTK_ACTIONABLE (button);
}

static void
forget_cb (GtkWidget *widget, const char *action, GVariant *uri)
{
  ond_recent_remove (g_variant_get_string (uri, NULL));
}

static void
set_action (gpointer actionable, const char *action, const char *target)
{
  gtk_actionable_set_action_target (actionable, "s", target);
  gtk_actionable_set_action_name (actionable, action);
}

static GtkWidget *
create_recent_row (const char *uri)
{
  g_autoptr (GFile) file = g_file_new_for_uri (uri);
  g_autofree char *name = ond_file_dup_basename (file);
  g_autofree char *folder = ond_recent_dup_folder (file);
  GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE,
                                 "title-lines", 1, "subtitle-lines", 1, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "icon-name", "window-close-symbolic",
                                    "has-frame", FALSE, "valign", GTK_ALIGN_CENTER, NULL);

  /* The texts are set after construction, so that they are not parsed as markup. */
  g_object_set (row, "title", name, "subtitle", folder, "tooltip-text", folder, NULL);
  set_action (row, "win.open-uri", uri);

  ond_widget_set_hint (button, _ ("Remove from Recent Files"));
  gtk_widget_add_css_class (button, "circular");
  set_action (button, "welcome.forget", uri);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row), button);

  return row;
}

static void
update_recent (OndWelcomePage *self)
{
  g_auto (GStrv) uris = ond_recent_dup_uris ();
  GtkListBoxRow *row;

  while ((row = gtk_list_box_get_row_at_index (self->recent_list, 0)))
    gtk_list_box_remove (self->recent_list, GTK_WIDGET (row));

  for (guint i = 0; uris[i]; i++)
    gtk_list_box_append (self->recent_list, create_recent_row (uris[i]));
}

static gboolean
ond_welcome_page_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (
    gtk_widget_get_first_child (GTK_WIDGET (OND_WELCOME_PAGE (widget)->new_cards)));
}

static void
ond_welcome_page_class_init (OndWelcomePageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  widget_class->focus = ond_widget_focus_child;
  widget_class->grab_focus = ond_welcome_page_grab_focus;

  gtk_widget_class_set_css_name (widget_class, "welcome");
  gtk_widget_class_install_action (widget_class, "welcome.forget", "s", forget_cb);
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-welcome-page.ui");
  gtk_widget_class_bind_template_child (widget_class, OndWelcomePage, new_cards);
  gtk_widget_class_bind_template_child (widget_class, OndWelcomePage, demo_cards);
  gtk_widget_class_bind_template_child (widget_class, OndWelcomePage, demo_sounds);
  gtk_widget_class_bind_template_child (widget_class, OndWelcomePage, recent_list);
}

static void
ond_welcome_page_init (OndWelcomePage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));

  for (guint i = 0; i < G_N_ELEMENTS (document_kinds); i++) {
    GtkWidget *icon =
      g_object_new (GTK_TYPE_IMAGE, "icon-name", document_kinds[i].icon, "pixel-size",
                    CARD_ICON_SIZE, "halign", GTK_ALIGN_START, "margin-bottom", 6, NULL);

    gtk_actionable_set_action_name (
      add_card (self->new_cards, icon, _ (document_kinds[i].title), _ (document_kinds[i].summary)),
      document_kinds[i].action);
  }

  for (const OndDemo *demo = ond_demo_list (); demo->name; demo++)
    set_action (demo->summary
                  ? add_demo_song (self, demo)
                  : add_small_card (self, "audio-volume-high-symbolic", _ (demo->title)),
                "win.open-demo", demo->name);

  gtk_actionable_set_action_name (
    add_small_card (self, "input-gaming-symbolic", _ ("Example Game")), "win.open-example-game");

  ond_signal_watch (ond_recent_get_settings (), "changed::recent-files", update_recent, self);
  update_recent (self);
}

GtkWidget *
ond_welcome_page_new (void)
{
  return g_object_new (OND_TYPE_WELCOME_PAGE, NULL);
}
