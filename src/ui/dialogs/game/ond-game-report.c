#include "ui/dialogs/game/ond-game-report.h"

#include <glib/gi18n.h>

enum {
  MAX_ROWS = 200, /* In one group. More could not be read, and would be slow to lay out. */
  MAX_HEIGHT = 360,
  WIDTH = 460,
};

/* A group appears with its first row. */
typedef struct {
  GtkBox *box;
  const char *title;
  GtkWidget *widget;
  guint n_rows;
} Group;

static GtkBox *
create_box (void)
{
  return g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 12,
                       "margin-start", 3, "margin-end", 3, "margin-bottom", 3, "margin-top", 3,
                       NULL);
}

static GtkWidget *
create_scroller (GtkBox *box)
{
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                       "propagate-natural-height", TRUE, "max-content-height", MAX_HEIGHT,
                       "width-request", WIDTH, "child", box, NULL);
}

/* @subtitle may be %NULL. */
static void
add_row (Group *group, const char *title, const char *subtitle)
{
  GtkWidget *row;

  if (group->n_rows++ > MAX_ROWS)
    return;

  if (!group->widget) {
    group->widget = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", group->title, NULL);
    gtk_box_append (group->box, group->widget);
  }

  /* The texts are set after construction, so that they are not parsed as markup. */
  row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, NULL);

  if (group->n_rows > MAX_ROWS)
    g_object_set (row, "title", _ ("There are more than can be listed"), NULL);
  else
    g_object_set (row, "title", title, "subtitle", subtitle ? subtitle : "", NULL);

  adw_preferences_group_add (ADW_PREFERENCES_GROUP (group->widget), row);
}

/* Shortens a place that starts with the name of the game's top folder. */
static const char *
get_relative (OndGameModel *game, const char *place)
{
  g_autofree char *root = ond_file_dup_name (ond_game_model_get_game (game)->root);

  return g_str_has_prefix (place, root) && place[strlen (root)] == '/' ? place + strlen (root) + 1
                                                                       : place;
}

static void
add_references (Group *group, OndGameModel *game, const GPtrArray *references)
{
  for (guint i = 0; i < references->len; i++) {
    const OndReference *reference = references->pdata[i];
    g_autofree char *path = ond_file_dup_name (reference->file);
    g_autofree char *place = g_strdup_printf ("%s:%u", get_relative (game, path), reference->line);
    g_autofree char *how =
      reference->name
        ? g_strdup_printf ("RID_%s_%s", ond_item_type_get_id (reference->type), reference->name)
        : g_strdup_printf (_ ("By its number, %u"), reference->id);

    add_row (group, place, how);
  }
}

GtkWidget *
ond_reference_list_new (OndGameModel *game, const GPtrArray *references)
{
  Group group = { create_box (), "" };

  add_references (&group, game, references);

  return create_scroller (group.box);
}

static void
show (GtkWidget *parent, const char *heading, const char *body, GtkBox *box)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
    adw_message_dialog_new (GTK_WINDOW (gtk_widget_get_root (parent)), heading, body));

  adw_message_dialog_set_extra_child (dialog, create_scroller (box));
  gtk_widget_set_visible (adw_message_dialog_get_extra_child (dialog),
                          gtk_widget_get_first_child (GTK_WIDGET (box)) != NULL);
  adw_message_dialog_add_response (dialog, "close", _ ("_Close"));
  adw_message_dialog_set_default_response (dialog, "close");
  gtk_window_present (GTK_WINDOW (dialog));
}

static void
add_item_errors (Group *group, OndGameModel *game, OndItemModel *item)
{
  for (guint i = 0; i < ond_item_model_count_problems (item); i++) {
    const OndItemProblem *problem = ond_item_model_get_problem (item, i);

    if (problem->severity == OND_SEVERITY_ERROR)
      add_row (group, get_relative (game, item->entry->label), get_relative (game, problem->text));
  }
}

static const char *
describe_game (OndGameModel *game, gboolean has_errors)
{
  if (ond_game_model_is_busy (game))
    return _ ("The check has not finished yet.");

  if (has_errors)
    return _ ("Egg cannot build or play all of this game.");

  return ond_game_model_get_references (game)
           ? _ ("Nothing stops Egg’s build, and nothing that the code uses is missing.")
           : _ ("No errors were found. There is no code to tell which items are used.");
}

void
ond_game_report_show (GtkWidget *parent, OndGameModel *game)
{
  const GPtrArray *problems = ond_game_model_get_problems (game);
  GtkBox *box = create_box ();
  Group faults = { box, _ ("Problems") };
  Group missing = { box, _ ("Missing") };
  Group unused = { box, _ ("Not Used by the Code") };
  gboolean has_errors;

  for (guint i = 0; i < ond_game_model_get_n_items (game); i++)
    add_item_errors (&faults, game, ond_game_model_get_item (game, i));

  has_errors = faults.n_rows > 0 || ond_build_problems_get_error (problems);

  for (guint i = 0; i < problems->len; i++) {
    const OndBuildProblem *problem = problems->pdata[i];
    const char *place = get_relative (game, problem->place);

    if (problem->kind == OND_BUILD_UNUSED_ITEM)
      add_row (&unused, place, NULL);
    else
      add_row (problem->kind == OND_BUILD_MISSING_ITEM ? &missing : &faults, place,
               problem->message);
  }

  show (parent, ond_game_model_get_game (game)->title, describe_game (game, has_errors), box);
}

void
ond_game_report_show_item (GtkWidget *parent, OndGameModel *game, OndItemModel *item)
{
  g_autoptr (GPtrArray) references =
    ond_references_list_uses (ond_game_model_get_references (game), item->entry);
  g_autofree char *title = ond_item_model_dup_title (item);
  GtkBox *box = create_box ();
  Group problems = { box, _ ("Problems") };
  Group uses = { box, _ ("Used by the Code") };
  const char *body = NULL;

  for (guint i = 0; i < ond_item_model_count_problems (item); i++)
    add_row (&problems, get_relative (game, ond_item_model_get_problem (item, i)->text), NULL);

  add_references (&uses, game, references);

  if (item->is_unused)
    body = _ ("The code does not use this by name or by number, but it may compute the id.");
  else if (problems.n_rows + uses.n_rows == 0)
    body = _ ("No problems were found.");

  show (parent, title, body, box);
}
