#include "ui/views/instrument/ond-instrument-bar.h"

#include "ui/common/ond-effects-panel.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

struct _OndInstrumentBar {
  GtkBox parent_instance;

  GtkBox *modes;
  OndRevision revision; /* The revision that the buttons are for, or 0 at first. */
};

G_DEFINE_FINAL_TYPE (OndInstrumentBar, ond_instrument_bar, GTK_TYPE_BOX)

/* The modes, in the order of their buttons. A revision shows only those that it has. */
static const struct {
  OndKind kind;
  const char *hint;
} modes[] = {
  { OND_KIND_FM, N_ ("One wave bends the pitch of another: keys, bells, brass and bass") },
  { OND_KIND_HARSH, N_ ("A plain sine, square, saw or triangle wave") },
  { OND_KIND_HARM, N_ ("A wave that is built from its harmonics") },
  { OND_KIND_TRIVIAL, N_ ("A plain square wave that is cheap to play") },
  { OND_KIND_SUB, N_ ("Filtered noise: wind, breath and percussion") },
  { OND_KIND_DRUM, N_ ("A sound of its own on each key") },
  { OND_KIND_NOOP, N_ ("No sound") },
};

static void
add_mode_button (OndInstrumentBar *self, const OndModuleType *type, const char *hint)
{
  GtkWidget *button = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", _ (type->label),
                                    "tooltip-text", hint, "focus-on-click", FALSE, NULL);

  gtk_label_set_ellipsize (GTK_LABEL (gtk_button_get_child (GTK_BUTTON (button))),
                           PANGO_ELLIPSIZE_END);
  gtk_actionable_set_action_target (GTK_ACTIONABLE (button), "s", type->keyword);
  gtk_actionable_set_action_name (GTK_ACTIONABLE (button), "instrument.mode");
  gtk_box_append (self->modes, button);
}

static void
follow_editor (OndInstrumentBar *self, OndEditor *editor)
{
  GtkWidget *button;

  if (self->revision == ond_editor_get_song (editor)->revision)
    return;

  self->revision = ond_editor_get_song (editor)->revision;

  while ((button = gtk_widget_get_first_child (GTK_WIDGET (self->modes))))
    gtk_box_remove (self->modes, button);

  for (guint i = 0; i < G_N_ELEMENTS (modes); i++) {
    const OndModuleType *type =
      ond_module_type_for_kind (self->revision, OND_ROLE_MODE, modes[i].kind);

    if (type)
      add_mode_button (self, type, _ (modes[i].hint));
  }
}

static void
ond_instrument_bar_class_init (OndInstrumentBarClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_css_name (widget_class, "instrumentbar");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-instrument-bar.ui");
  gtk_widget_class_bind_template_child (widget_class, OndInstrumentBar, modes);
}

static void
ond_instrument_bar_init (OndInstrumentBar *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
}

GtkWidget *
ond_instrument_bar_new (OndEditor *editor, OndTimeline *timeline)
{
  OndInstrumentBar *self = g_object_new (OND_TYPE_INSTRUMENT_BAR, NULL);

  gtk_box_insert_child_after (GTK_BOX (self), ond_effects_button_new (editor, timeline),
                              GTK_WIDGET (self->modes));
  ond_signal_watch (editor, "changed", follow_editor, self);
  follow_editor (self, editor);

  return GTK_WIDGET (self);
}
