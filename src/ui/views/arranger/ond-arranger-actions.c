#include "ui/views/arranger/ond-arranger-actions.h"

#include "edit/notes/ond-clip.h"
#include "ui/common/ond-shortcuts.h"
#include "ui/views/arranger/ond-arranger-commands.h"
#include "ui/widgets/ond-toast.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

/* Copied cells are on the clipboard as an OndBlockEdit, and as text that the piano roll pastes. */
typedef OndBlockEdit OndCellClip;

static GType ond_cell_clip_get_type (void);

static OndCellClip *
copy_clip (const OndCellClip *clip)
{
  const OndCellClip copy = ond_block_edit_copy (clip);

  return g_memdup2 (&copy, sizeof copy);
}

static void
free_clip (OndCellClip *clip)
{
  ond_block_edit_clear (clip);
  g_free (clip);
}

G_DEFINE_BOXED_TYPE (OndCellClip, ond_cell_clip, copy_clip, free_clip)

/* Returns %NULL in the middle of a drag, whose next motion would undo a command. */
static OndArranger *
begin_command (OndArrangerCanvas *canvas)
{
  if (ond_arranger_canvas_is_dragging (canvas))
    return NULL;

  gtk_widget_grab_focus (GTK_WIDGET (canvas));

  return ond_arranger_canvas_get_arranger (canvas);
}

static void
command_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  OndArranger *arranger = begin_command (canvas);

  if (!arranger)
    return;

  ond_arranger_run (arranger, g_object_get_data (G_OBJECT (action), "command"),
                    parameter ? g_variant_get_int32 (parameter) : 0);
  ond_arranger_canvas_refresh (canvas);
}

static void
copy_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  g_auto (OndBlockEdit) clip = ond_arranger_begin_edit (ond_arranger_canvas_get_arranger (canvas));
  const OndBarRange cells = ond_block_edit_get_cells (&clip);
  const double start = ond_grid_get_bar (clip.song->grid, cells.first_bar).first_beat;
  const double end = ond_grid_get_bar (clip.song->grid, cells.first_bar + cells.n_bars).first_beat;
  g_autoptr (OndSelection) events = ond_bar_cells_select (clip.song, cells);
  g_autofree char *text = ond_clip_write (clip.song, events, (OndBeatSpan){ start, end - start });
  GdkContentProvider *forms[] = { gdk_content_provider_new_typed (ond_cell_clip_get_type (), &clip),
                                  gdk_content_provider_new_typed (G_TYPE_STRING, text) };
  g_autoptr (GdkContentProvider) content =
    gdk_content_provider_new_union (forms, G_N_ELEMENTS (forms));

  gdk_clipboard_set_content (gtk_widget_get_clipboard (canvas), content);
}

static void
cut_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  copy_cb (action, parameter, canvas);
  gtk_widget_activate_action (canvas, "arranger.clear", NULL);
}

static void
paste_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  OndArranger *arranger = begin_command (canvas);
  GdkContentProvider *content = gdk_clipboard_get_content (gtk_widget_get_clipboard (canvas));
  g_auto (GValue) clip = G_VALUE_INIT;

  g_value_init (&clip, ond_cell_clip_get_type ());

  if (!content || !gdk_content_provider_get_value (content, &clip, NULL))
    ond_toast_show_text (canvas,
                         _ ("The clipboard holds no cells. Copy some in the arranger first."));
  else if (arranger)
    ond_arranger_paste (arranger, g_value_get_boxed (&clip));
}

/* The left edge of the selection, kept in view. */
static double
get_block_x (const OndArranger *arranger)
{
  const OndBlock block = ond_arrangement_get_block (arranger->arrangement);
  const double x =
    ond_arranger_viewport_bar_to_x (&arranger->view, MIN (block.anchor.bar, block.cursor.bar));

  return CLAMP (x, OND_ARRANGER_HEADER_WIDTH, OND_ARRANGER_HEADER_WIDTH + arranger->view.width - 1);
}

static void
name_entered_cb (GtkWidget *entry, gpointer is_new)
{
  GtkWidget *popover = gtk_widget_get_ancestor (entry, GTK_TYPE_POPOVER);
  OndArrangerCanvas *canvas = OND_ARRANGER_CANVAS (gtk_widget_get_parent (popover));
  g_autofree char *name = g_strstrip (g_strdup (gtk_editable_get_text (GTK_EDITABLE (entry))));

  gtk_popover_popdown (GTK_POPOVER (popover));

  if (*name)
    ond_arranger_name_section (ond_arranger_canvas_get_arranger (canvas), name,
                               GPOINTER_TO_INT (is_new));
}

/* Asks for a new section's name if @name is %NULL. */
static void
ask_for_name (OndArrangerCanvas *canvas, const char *name)
{
  const OndArranger *arranger = begin_command (canvas);
  GtkWidget *entry;

  if (!arranger)
    return;

  entry = g_object_new (GTK_TYPE_ENTRY, "text", name ? name : "", "placeholder-text",
                        _ ("Name of the Section"), "max-length", OND_MAX_NAME_SIZE, NULL);
  ond_widget_set_label (entry, _ ("Name of the Section"));
  g_signal_connect (entry, "activate", G_CALLBACK (name_entered_cb),
                    GINT_TO_POINTER (name == NULL));
  ond_widget_popup (GTK_WIDGET (canvas), g_object_new (GTK_TYPE_POPOVER, "child", entry, NULL),
                    get_block_x (arranger), OND_ARRANGER_SECTION_HEIGHT);
  gtk_widget_grab_focus (entry);
}

static void
add_section_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  ask_for_name (canvas, NULL);
}

static void
rename_section_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (ond_arranger_canvas_get_arranger (canvas));
  const gint index = ond_block_edit_get_section (&edit);

  if (index >= 0)
    ask_for_name (canvas, ((OndSection *) edit.song->sections->pdata[index])->name);
}

static void
menu_cb (GSimpleAction *action, GVariant *parameter, gpointer canvas)
{
  const OndArranger *arranger = begin_command (canvas);

  if (arranger)
    ond_arranger_canvas_popup_menu (canvas, "cells", get_block_x (arranger),
                                    OND_ARRANGER_RULER_HEIGHT);
}

static const GActionEntry entries[] = {
  { .name = "cut", .activate = cut_cb },
  { .name = "copy", .activate = copy_cb },
  { .name = "paste", .activate = paste_cb },
  { .name = "add-section", .activate = add_section_cb },
  { .name = "rename-section", .activate = rename_section_cb },
  { .name = "menu", .activate = menu_cb },
};

static void
update_actions (OndArrangerCanvas *canvas)
{
  GActionMap *map = g_object_get_data (G_OBJECT (canvas), "actions");
  g_auto (OndBlockEdit) edit = ond_arranger_begin_edit (ond_arranger_canvas_get_arranger (canvas));
  const gboolean has_section = ond_block_edit_get_section (&edit) >= 0;

  for (const OndArrangerCommand *command = ond_arranger_commands; command->name; command++) {
    if (command->flags & OND_ARRANGER_NEEDS_SECTION)
      ond_action_set_enabled (map, command->name, has_section);
  }

  ond_action_set_enabled (map, "rename-section", has_section);
  ond_action_set_enabled (map, "jump-to-section", edit.song->sections->len > 0);
}

void
ond_arranger_add_actions (OndArrangerCanvas *canvas, GtkWidget *parent)
{
  const OndArranger *arranger = ond_arranger_canvas_get_arranger (canvas);
  GActionMap *map =
    ond_widget_add_actions (parent, "arranger", entries, G_N_ELEMENTS (entries), canvas);

  for (const OndArrangerCommand *command = ond_arranger_commands; command->name; command++) {
    g_autoptr (GSimpleAction) action = g_simple_action_new (
      command->name, command->flags & OND_ARRANGER_TAKES_NUMBER ? G_VARIANT_TYPE_INT32 : NULL);

    g_object_set_data (G_OBJECT (action), "command", (gpointer) command);
    g_signal_connect (action, "activate", G_CALLBACK (command_cb), canvas);
    g_action_map_add_action (map, G_ACTION (action));
  }

  g_object_set_data_full (G_OBJECT (canvas), "actions", g_object_ref (map), g_object_unref);
  ond_signal_watch (arranger->editor, "changed", update_actions, canvas);
  ond_signal_watch (arranger->arrangement, "changed", update_actions, canvas);
  update_actions (canvas);
  ond_shortcuts_add (GTK_WIDGET (canvas), OND_SHORTCUTS_ARRANGER);
}
