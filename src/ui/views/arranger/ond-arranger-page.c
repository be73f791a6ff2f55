#include "ui/views/arranger/ond-arranger-page.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/arranger/ond-arranger-actions.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-settings.h"
#include "workspace/ond-signals.h"

/* Until the user resizes it, the arranger takes what its rows need, and leaves the view below at
 * least this many pixels. In a tall window it takes up to this share. */
#define MIN_HEIGHT_BELOW 430
#define MAX_SHARE 0.36

#define MIN_BARS_FOR_SECTIONS 12

struct _OndArrangerPage {
  GtkWidget parent_instance;

  GtkPaned *paned;
  GtkWidget *panel;
  GtkScrolledWindow *scrolled_window;
  GtkMenuButton *menu_button;
  GtkWidget *suggest_button;

  OndArrangerCanvas *canvas;
  GtkWidget *below;
  GActionMap *actions;
  GSettings *settings;
  gboolean is_shown;
  gboolean is_enlarged;
  gint height; /* As the user set it, or 0. */
  guint n_rows;
  gboolean is_allocating;
};

G_DEFINE_FINAL_TYPE (OndArrangerPage, ond_arranger_page, GTK_TYPE_WIDGET)

static OndArranger *
get_arranger (OndArrangerPage *self)
{
  return ond_arranger_canvas_get_arranger (self->canvas);
}

static void
update (OndArrangerPage *self)
{
  const OndArranger *arranger = get_arranger (self);
  const gboolean has_bars =
    ond_editor_get_path (arranger->editor)->depth == 0 && !arranger->view.song->end_follows_tail;
  const gboolean is_shown = has_bars && self->is_shown;
  const gboolean is_enlarged = is_shown && self->is_enlarged;
  const gboolean had_focus = gtk_widget_get_focus_child (GTK_WIDGET (self)) != NULL;
  const gboolean changes = is_shown != gtk_widget_get_visible (self->panel) ||
                           is_enlarged == gtk_widget_get_visible (self->below);

  gtk_widget_set_visible (self->panel, is_shown);
  gtk_widget_set_visible (self->below, !is_enlarged);
  gtk_widget_set_visible (self->suggest_button, arranger->view.song->sections->len == 0 &&
                                                  arranger->view.n_bars >= MIN_BARS_FOR_SECTIONS);
  ond_action_set_enabled (self->actions, "show-arranger", has_bars);
  ond_action_set_enabled (self->actions, "enlarge-arranger", has_bars);
  ond_action_set_state (self->actions, "show-arranger", g_variant_new_boolean (is_shown));
  ond_action_set_state (self->actions, "enlarge-arranger", g_variant_new_boolean (is_enlarged));
  ond_action_set_state (
    self->actions, "edit-repeats",
    g_variant_new_boolean (ond_arrangement_get_edits_repeats (arranger->arrangement)));

  if (changes && had_focus)
    gtk_widget_grab_focus (GTK_WIDGET (self));

  if (self->n_rows != arranger->view.n_rows)
    gtk_widget_queue_resize (GTK_WIDGET (self));

  self->n_rows = arranger->view.n_rows;
}

static void
set_layout (OndArrangerPage *self, gboolean is_shown, gboolean is_enlarged)
{
  if (is_shown != self->is_shown)
    g_settings_set_boolean (self->settings, "visible", is_shown);

  self->is_shown = is_shown;
  self->is_enlarged = is_enlarged;
  update (self);
}

static void
show_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  set_layout (self, g_variant_get_boolean (state), FALSE);
}

static void
enlarge_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  set_layout (self, TRUE, g_variant_get_boolean (state));
}

static void
edit_repeats_cb (GSimpleAction *action, GVariant *state, gpointer self)
{
  ond_arrangement_set_edits_repeats (get_arranger (self)->arrangement,
                                     g_variant_get_boolean (state));
}

static void
switch_focus_cb (GSimpleAction *action, GVariant *parameter, gpointer data)
{
  OndArrangerPage *self = data;
  const gboolean leaves = gtk_widget_is_focus (GTK_WIDGET (self->canvas));

  set_layout (self, TRUE, FALSE);

  if (gtk_widget_get_visible (self->panel))
    gtk_widget_grab_focus (leaves ? self->below : GTK_WIDGET (self->canvas));
}

static const GActionEntry actions[] = {
  { .name = "show-arranger", .change_state = show_cb, .state = "true" },
  { .name = "enlarge-arranger", .change_state = enlarge_cb, .state = "false" },
  { .name = "edit-repeats", .change_state = edit_repeats_cb, .state = "false" },
  { .name = "switch-focus", .activate = switch_focus_cb },
};

static void
show_below (OndArrangerPage *self)
{
  set_layout (self, self->is_shown, FALSE);
}

static void
cell_opened_cb (OndArrangerPage *self)
{
  show_below (self);
  gtk_widget_grab_focus (self->below);
}

static void
position_changed_cb (OndArrangerPage *self)
{
  if (self->is_allocating)
    return;

  self->height = gtk_paned_get_position (self->paned);
  /* See ond_paned_resize_on_drag(). That would loop here, since allocating sets the position. */
  gtk_widget_queue_resize (GTK_WIDGET (self));
}

/* The menu is built when it opens, so that startup is quick. */
static void
create_menu_cb (GtkMenuButton *button, gpointer data)
{
  g_autoptr (GMenuModel) menu =
    gtk_menu_button_get_menu_model (button) ? NULL : ond_arranger_menu_new ("main");

  if (menu)
    gtk_menu_button_set_menu_model (button, menu);
}

static gint
choose_height (OndArrangerPage *self, gint page_height)
{
  const double room =
    MIN (page_height * MAX_SHARE, page_height - MIN_HEIGHT_BELOW) - OND_ARRANGER_RULER_HEIGHT;
  const gint n_rows =
    MIN ((gint) self->n_rows, MAX ((gint) (room / OND_ARRANGER_MIN_ROW_HEIGHT), 3));

  return OND_ARRANGER_RULER_HEIGHT +
         MAX (n_rows * OND_ARRANGER_MIN_ROW_HEIGHT,
              MIN ((gint) room, n_rows * (OND_ARRANGER_MIN_ROW_HEIGHT + 8)));
}

static void
ond_arranger_page_measure (GtkWidget *widget,
                           GtkOrientation orientation,
                           int for_size,
                           int *minimum,
                           int *natural,
                           int *minimum_baseline,
                           int *natural_baseline)
{
  gtk_widget_measure (GTK_WIDGET (OND_ARRANGER_PAGE (widget)->paned), orientation, for_size,
                      minimum, natural, NULL, NULL);
}

static void
ond_arranger_page_size_allocate (GtkWidget *widget, int width, int height, int baseline)
{
  OndArrangerPage *self = OND_ARRANGER_PAGE (widget);

  self->is_allocating = TRUE;
  gtk_paned_set_position (self->paned,
                          self->height > 0 ? self->height : choose_height (self, height));
  gtk_widget_allocate (GTK_WIDGET (self->paned), width, height, baseline, NULL);
  self->is_allocating = FALSE;
}

static gboolean
ond_arranger_page_grab_focus (GtkWidget *widget)
{
  OndArrangerPage *self = OND_ARRANGER_PAGE (widget);

  return gtk_widget_grab_focus (gtk_widget_get_visible (self->below) ? self->below
                                                                     : GTK_WIDGET (self->canvas));
}

static void
ond_arranger_page_dispose (GObject *object)
{
  OndArrangerPage *self = OND_ARRANGER_PAGE (object);

  if (self->settings) {
    g_signal_handlers_disconnect_by_data (get_arranger (self)->editor, self);
    g_signal_handlers_disconnect_by_data (get_arranger (self)->arrangement, self);

    if (self->height != g_settings_get_int (self->settings, "height"))
      g_settings_set_int (self->settings, "height", self->height);
  }

  g_clear_object (&self->settings);
  gtk_widget_insert_action_group (GTK_WIDGET (self), "arranger", NULL);
  gtk_widget_dispose_template (GTK_WIDGET (self), OND_TYPE_ARRANGER_PAGE);

  G_OBJECT_CLASS (ond_arranger_page_parent_class)->dispose (object);
}

static void
ond_arranger_page_class_init (OndArrangerPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = ond_arranger_page_dispose;
  widget_class->measure = ond_arranger_page_measure;
  widget_class->size_allocate = ond_arranger_page_size_allocate;
  widget_class->focus = ond_widget_focus_child;
  widget_class->grab_focus = ond_arranger_page_grab_focus;

  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-arranger-page.ui");
  gtk_widget_class_bind_template_child (widget_class, OndArrangerPage, paned);
  gtk_widget_class_bind_template_child (widget_class, OndArrangerPage, panel);
  gtk_widget_class_bind_template_child (widget_class, OndArrangerPage, scrolled_window);
  gtk_widget_class_bind_template_child (widget_class, OndArrangerPage, menu_button);
  gtk_widget_class_bind_template_child (widget_class, OndArrangerPage, suggest_button);
  gtk_widget_class_bind_template_callback (widget_class, position_changed_cb);
}

static void
ond_arranger_page_init (OndArrangerPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_create_popup_func (self->menu_button, create_menu_cb, NULL, NULL);

  self->actions = ond_widget_add_actions (GTK_WIDGET (self), "page-layout", actions,
                                          G_N_ELEMENTS (actions), self);
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_PAGE_LAYOUT);
}

GtkWidget *
ond_arranger_page_new (OndEditor *editor,
                       OndArrangement *arrangement,
                       OndTimeline *timeline,
                       OndMixer *mixer,
                       GtkWidget *below)
{
  OndArrangerPage *self = g_object_new (OND_TYPE_ARRANGER_PAGE, NULL);

  self->settings = ond_settings_new ("arranger");
  self->is_shown = g_settings_get_boolean (self->settings, "visible");
  self->height = g_settings_get_int (self->settings, "height");
  self->canvas = ond_arranger_canvas_new (editor, arrangement, timeline, mixer);
  self->below = below;

  gtk_scrolled_window_set_child (self->scrolled_window, GTK_WIDGET (self->canvas));
  gtk_paned_set_end_child (self->paned, below);
  ond_arranger_add_actions (self->canvas, GTK_WIDGET (self));

  ond_signal_watch (editor, "changed", update, self);
  ond_signal_watch (editor, "reveal", show_below, self);
  ond_signal_watch (arrangement, "changed", update, self);
  ond_signal_watch (arrangement, "cell-opened", cell_opened_cb, self);
  update (self);

  return GTK_WIDGET (self);
}
