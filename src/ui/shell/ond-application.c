#include "ui/shell/ond-application.h"

#include "ond-config.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/shell/devices/ond-preferences.h"
#include "ui/shell/ond-help.h"
#include "ui/shell/ond-window.h"
#include "ui/widgets/ond-dialogs.h"
#include "workspace/ond-settings.h"

#include <glib-unix.h>
#include <glib/gi18n.h>

#define STYLE_FOLDER "/org/ondine/Ondine/css/"

struct _OndApplication {
  AdwApplication parent_instance;

  OndWorkspace *workspace;
  GSettings *settings;
  gboolean offered_drafts;
};

G_DEFINE_FINAL_TYPE (OndApplication, ond_application, ADW_TYPE_APPLICATION)

static void
about_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  adw_show_about_window (
    gtk_application_get_active_window (data), "application-name", _ ("Ondine"), "application-icon",
    OND_APPLICATION_ID, "version", OND_VERSION, "license-type", GTK_LICENSE_MIT_X11, "comments",
    _ ("An instrument and song editor for EAU, the music and sound format of the Egg game engine, "
       "and for AAF, the music format of OpenComputers sound cards."),
    /* Translators: who made the translation, for the About window. */
    "translator-credits", _ ("translator-credits"), NULL);
}

/* Each window asks about its own unsaved work, and the program ends with the last. */
static void
quit_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  g_autoptr (GList) windows = g_list_copy (gtk_application_get_windows (data));

  for (GList *link = windows; link; link = link->next)
    gtk_window_close (link->data);
}

static void
help_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ond_help_show (gtk_application_get_active_window (data));
}

static void
preferences_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ond_preferences_show (gtk_application_get_active_window (data));
}

static void
shortcuts_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  ond_shortcuts_show (gtk_application_get_active_window (data));
}

static const GActionEntry actions[] = {
  { .name = "about", .activate = about_cb },
  { .name = "help", .activate = help_cb },
  { .name = "preferences", .activate = preferences_cb },
  { .name = "quit", .activate = quit_cb },
  { .name = "shortcuts", .activate = shortcuts_cb },
};

/* Settings that menus change directly. */
static const char *const setting_actions[] = {
  "count-in",
  "quantize-recording",
  "revision",
};

static void
load_style_sheets (void)
{
  g_auto (GStrv) names = g_resources_enumerate_children (STYLE_FOLDER, 0, NULL);

  for (guint i = 0; names[i]; i++) {
    g_autoptr (GtkCssProvider) provider = gtk_css_provider_new ();
    g_autofree char *path = g_strconcat (STYLE_FOLDER, names[i], NULL);

    gtk_css_provider_load_from_resource (provider, path);
    gtk_style_context_add_provider_for_display (gdk_display_get_default (),
                                                GTK_STYLE_PROVIDER (provider),
                                                GTK_STYLE_PROVIDER_PRIORITY_APPLICATION);
  }
}

static void
update_color_scheme (OndApplication *self)
{
  g_autofree char *name = g_settings_get_string (self->settings, "color-scheme");
  AdwColorScheme scheme = ADW_COLOR_SCHEME_DEFAULT;

  if (g_str_equal (name, "light"))
    scheme = ADW_COLOR_SCHEME_FORCE_LIGHT;
  else if (g_str_equal (name, "dark"))
    scheme = ADW_COLOR_SCHEME_FORCE_DARK;

  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), scheme);
}

static void
document_created_cb (GtkApplication *application, OndOpenDocument *open)
{
  ond_window_show_document (OND_WINDOW (gtk_application_get_active_window (application)), open);
}

/* Closing the documents would delete their drafts, so the process ends by the signal itself. */
static gboolean
terminate_cb (gpointer number)
{
  ond_workspace_flush_drafts (OND_APPLICATION (g_application_get_default ())->workspace);
  signal (GPOINTER_TO_INT (number), SIG_DFL);
  raise (GPOINTER_TO_INT (number));

  return G_SOURCE_REMOVE;
}

static void
keep_drafts_at_logout (OndApplication *self)
{
  static const int numbers[] = { SIGTERM, SIGHUP, SIGINT };

  g_signal_connect_swapped (self, "query-end", G_CALLBACK (ond_workspace_flush_drafts),
                            self->workspace);

  for (guint i = 0; i < G_N_ELEMENTS (numbers); i++) {
    struct sigaction old;

    if (sigaction (numbers[i], NULL, &old) == 0 && old.sa_handler != SIG_IGN)
      g_unix_signal_add_full (G_PRIORITY_HIGH, numbers[i], terminate_cb,
                              GINT_TO_POINTER (numbers[i]), NULL);
  }
}

static void
ond_application_startup (GApplication *application)
{
  OndApplication *self = OND_APPLICATION (application);

  G_APPLICATION_CLASS (ond_application_parent_class)->startup (application);

  self->settings = ond_settings_new (NULL);
  g_signal_connect_swapped (self->settings, "changed::color-scheme",
                            G_CALLBACK (update_color_scheme), self);
  update_color_scheme (self);
  load_style_sheets ();
  keep_drafts_at_logout (self);
  ond_dialogs_init ();
  gtk_window_set_default_icon_name (OND_APPLICATION_ID);

  g_action_map_add_action_entries (G_ACTION_MAP (self), actions, G_N_ELEMENTS (actions), self);

  for (guint i = 0; i < G_N_ELEMENTS (setting_actions); i++) {
    g_autoptr (GAction) action = g_settings_create_action (self->settings, setting_actions[i]);

    g_action_map_add_action (G_ACTION_MAP (self), action);
  }
}

static void
present (OndApplication *self, GtkWindow *window)
{
  gtk_window_present (window);

  if (!self->offered_drafts)
    ond_window_offer_drafts (OND_WINDOW (window));

  self->offered_drafts = TRUE;
}

static void
ond_application_activate (GApplication *application)
{
  present (OND_APPLICATION (application),
           GTK_WINDOW (ond_window_new (GTK_APPLICATION (application),
                                       OND_APPLICATION (application)->workspace, NULL)));
}

static void
ond_application_open (GApplication *application, GFile **files, int n_files, const char *hint)
{
  GtkWindow *window = gtk_application_get_active_window (GTK_APPLICATION (application));

  if (!window)
    window = GTK_WINDOW (ond_window_new (GTK_APPLICATION (application),
                                         OND_APPLICATION (application)->workspace, NULL));

  for (int i = 0; i < n_files; i++)
    ond_window_open_file (OND_WINDOW (window), files[i]);

  present (OND_APPLICATION (application), window);
}

static int
ond_application_handle_local_options (GApplication *application, GVariantDict *options)
{
  if (!g_variant_dict_contains (options, "version"))
    return -1;

  g_print ("ondine %s\n", OND_VERSION);

  return 0;
}

static void
ond_application_finalize (GObject *object)
{
  g_clear_object (&OND_APPLICATION (object)->workspace);
  g_clear_object (&OND_APPLICATION (object)->settings);

  G_OBJECT_CLASS (ond_application_parent_class)->finalize (object);
}

static void
ond_application_class_init (OndApplicationClass *klass)
{
  GApplicationClass *application_class = G_APPLICATION_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_application_finalize;

  application_class->startup = ond_application_startup;
  application_class->activate = ond_application_activate;
  application_class->open = ond_application_open;
  application_class->handle_local_options = ond_application_handle_local_options;
}

static void
ond_application_init (OndApplication *self)
{
  self->workspace = ond_workspace_new (OND_WORKSPACE_HISTORY_BUDGET);
  g_signal_connect_swapped (self->workspace, "created", G_CALLBACK (document_created_cb), self);

  g_set_application_name (_ ("Ondine"));
  g_application_set_option_context_parameter_string (G_APPLICATION (self), _ ("[FILE…]"));
  g_application_add_main_option (G_APPLICATION (self), "version", 0, 0, G_OPTION_ARG_NONE,
                                 _ ("Print the version"), NULL);
}

OndApplication *
ond_application_new (void)
{
  return g_object_new (OND_TYPE_APPLICATION, "application-id", OND_APPLICATION_ID, "flags",
                       G_APPLICATION_HANDLES_OPEN, "register-session", TRUE, NULL);
}

OndWorkspace *
ond_application_get_workspace (OndApplication *self)
{
  return self->workspace;
}
