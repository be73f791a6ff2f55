#include "ui/common/ond-editor-shim.h"

typedef struct {
  OndOpenDocument open;
  OndWorkspace *workspace;
  GtkWidget *window;
} Shim;

static Shim *
get (OndEditor *editor)
{
  return g_object_get_data (G_OBJECT (editor), "shim");
}

#define FORWARD(name, signal)                                                                      \
  static void name (gpointer editor, guint a, guint b)                                             \
  {                                                                                                \
    g_signal_emit_by_name (editor, signal, a, b);                                                  \
  }
FORWARD (mix_cb, "mix-changed")
FORWARD (range_cb, "range-changed")
FORWARD (tick_cb, "tick")
FORWARD (press_cb, "key-pressed")
FORWARD (release_cb, "key-released")
FORWARD (bend_cb, "bent")

static void
octave_cb (gpointer editor, GParamSpec *pspec)
{
  g_signal_emit_by_name (editor, "notify::octave", pspec);
}

static void
add_signal (const char *name, guint n, GType type)
{
  if (!g_signal_lookup (name, OND_TYPE_EDITOR))
    g_signal_new (name, OND_TYPE_EDITOR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, n,
                  type, type);
}

void
ond_shim_attach (OndOpenDocument *open, OndWorkspace *workspace, GtkWidget *window)
{
  Shim *shim = g_new0 (Shim, 1);

  *shim = (Shim){ *open, workspace };
  g_set_weak_pointer (&shim->window, window);
  g_object_ref (open->recorder);
  g_object_ref (open->instrument);
  g_object_ref (open->selection);
  g_object_ref (open->input);
  g_object_set_data (G_OBJECT (open->editor), "shim", shim);

  add_signal ("mix-changed", 0, 0);
  add_signal ("range-changed", 0, 0);
  add_signal ("tick", 0, 0);
  add_signal ("key-pressed", 2, G_TYPE_UINT);
  add_signal ("key-released", 1, G_TYPE_UINT);
  add_signal ("bent", 1, G_TYPE_INT);
  g_signal_connect_swapped (open->mixer, "changed", G_CALLBACK (mix_cb), open->editor);
  g_signal_connect_swapped (open->timeline, "changed", G_CALLBACK (range_cb), open->editor);
  g_signal_connect_swapped (open->timeline, "tick", G_CALLBACK (tick_cb), open->editor);
  g_signal_connect_swapped (open->input, "key-pressed", G_CALLBACK (press_cb), open->editor);
  g_signal_connect_swapped (open->input, "key-released", G_CALLBACK (release_cb), open->editor);
  g_signal_connect_swapped (open->input, "bent", G_CALLBACK (bend_cb), open->editor);
  g_signal_connect_swapped (open->input, "notify::octave", G_CALLBACK (octave_cb), open->editor);
}

OndEditor *
ond_shim_new_blank_editor (OndRevision revision, OndWorkspace *workspace, GtkWidget *window)
{
  g_autoptr (OndSong) song = ond_song_new (revision);
  g_autoptr (OndContent) content = ond_content_new_for_song (song);
  g_autoptr (OndDocument) document = ond_document_new (content, NULL);
  g_autoptr (OndOpenDocument) open = ond_open_document_new (document);

  ond_shim_attach (open, workspace, window);

  return g_object_ref (open->editor);
}

OndOpenDocument *
ond_shim_open (OndEditor *editor)
{
  return &get (editor)->open;
}

OndWorkspace *
ond_shim_workspace (OndEditor *editor)
{
  return get (editor)->workspace;
}

GtkWidget *
ond_shim_window (OndEditor *editor)
{
  return get (editor)->window;
}

void
ond_editor_release_all_keys (OndEditor *editor)
{
  ond_live_input_release_all (ond_shim_open (editor)->input);
}

void
ond_editor_set_audition (OndEditor *editor, const OndContent *content)
{
  if (content)
    ond_player_set_content (ond_editor_get_player (editor), content);
  else
    ond_editor_refresh_listening (editor);
}

static gboolean
split (OndTimeRange range, OndTime *start, OndTime *end)
{
  *start = range.start;
  *end = range.end;

  return *end > *start;
}

gboolean
ond_editor_get_cycle (OndEditor *editor, OndTime *start, OndTime *end)
{
  return split (ond_timeline_get_cycle (ond_shim_open (editor)->timeline), start, end);
}

gboolean
ond_editor_get_selected_span (OndEditor *editor, OndTime *start, OndTime *end)
{
  return split (ond_selection_model_get_extent (ond_shim_open (editor)->selection), start, end);
}
