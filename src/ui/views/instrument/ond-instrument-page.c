#include "ui/views/instrument/ond-instrument-page.h"

#include "ui/common/ond-shortcuts.h"
#include "ui/views/instrument/envelope/ond-envelope-card.h"
#include "ui/views/instrument/kit/ond-kit-view.h"
#include "ui/views/instrument/ond-chain-view.h"
#include "ui/views/instrument/ond-fold-bar.h"
#include "ui/views/instrument/ond-instrument-actions.h"
#include "ui/views/instrument/ond-instrument-bar.h"
#include "ui/views/instrument/ond-module-form.h"
#include "ui/views/instrument/ond-output-card.h"
#include "ui/views/instrument/ond-play-dock.h"
#include "ui/views/instrument/ond-sound-card.h"
#include "ui/views/instrument/ond-waves-view.h"
#include "ui/widgets/ond-colors.h"
#include "ui/widgets/ond-flow-layout.h"
#include "ui/widgets/ond-widgets.h"
#include "workspace/ond-signals.h"

#include <glib/gi18n.h>

enum {
  SPACING = 12,
  ENVELOPE_WIDTH = 324, /* Wide enough for all its buttons, so rows never shift. */
  ENVELOPE_HEIGHT = 176,
};

struct _OndInstrumentPage {
  GtkBox parent_instance;

  GtkScrolledWindow *scroller;
  GtkBox *column;
  GtkBox *mode_box;
  GtkWidget *empty;
  GtkWidget *dock;

  OndInstrumentController *controller;
  OndTimeline *timeline;
  OndLiveInput *input;
  const OndModuleType *mode_type; /* The mode of the channel that is shown. */
  GtkWidget *mode_cards;          /* The cards of any mode but a kit, or %NULL. */
  GtkWidget *kit; /* The kit view is created on first use and then kept, so that it keeps its state
                     while a drum is open. */
};

G_DEFINE_FINAL_TYPE (OndInstrumentPage, ond_instrument_page, GTK_TYPE_BOX)

static GtkBox *
flow_new (void)
{
  GtkBox *flow = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING));

  ond_flow_layout_install (flow);

  return flow;
}

/* Returns the card, or %NULL if @type has no such form. */
static GtkWidget *
append_form (OndInstrumentPage *self, GtkBox *flow, const OndModuleType *type, OndForm form)
{
  GtkWidget *card;

  if (!ond_module_form_exists (type, form))
    return NULL;

  card = GTK_WIDGET (ond_module_form_new (self->controller, (OndModulePath){ 0 }, form));
  gtk_widget_set_vexpand (card, TRUE);
  gtk_box_append (flow, card);

  return card;
}

/* @folds may be %NULL. */
static void
append_envelopes (OndInstrumentPage *self,
                  GtkBox *flow,
                  const OndModuleType *type,
                  OndFoldBar *folds)
{
  static const OndParam envelopes[] = { OND_PARAM_LEVEL_ENVELOPE, OND_PARAM_RANGE_ENVELOPE,
                                        OND_PARAM_PITCH_ENVELOPE, OND_PARAM_MIX_ENVELOPE };

  for (guint i = 0; i < G_N_ELEMENTS (envelopes); i++) {
    const OndField *field = ond_module_type_get_field (type, envelopes[i]);
    GtkWidget *card;

    if (!field)
      continue;

    card = ond_envelope_card_new (ond_instrument_controller_get_editor (self->controller),
                                  self->timeline, field->param);
    g_object_set (card, "hexpand", TRUE, "vexpand", TRUE, "width-request", ENVELOPE_WIDTH,
                  "height-request", ENVELOPE_HEIGHT, NULL);
    gtk_box_append (flow, card);

    if (folds && field->param != OND_PARAM_LEVEL_ENVELOPE)
      ond_fold_bar_add (folds, card, _ (field->label), field->param);
  }
}

/* A mode with waves has more cards than a window has room for, so these can be folded. */
static GtkWidget *
foldable_cards_new (OndInstrumentPage *self, const OndModuleType *type)
{
  GtkBox *row = GTK_BOX (gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING / 2));
  OndFoldBar *folds = ond_fold_bar_new (self->controller);
  GtkBox *flow = flow_new ();

  append_envelopes (self, flow, type, folds);
  ond_fold_bar_add (folds, append_form (self, flow, type, OND_FORM_MIX_LFO), _ ("Mix LFO"),
                    OND_PARAM_MIX_LFO_PERIOD);
  ond_fold_bar_add (folds, append_form (self, flow, type, OND_FORM_LFO), _ ("Range LFO"),
                    OND_PARAM_LFO_PERIOD);
  gtk_box_append (row, GTK_WIDGET (flow));
  gtk_box_append (row, GTK_WIDGET (folds));

  return GTK_WIDGET (row);
}

static GtkWidget *
mode_cards_new (OndInstrumentPage *self, const OndModuleType *type)
{
  GtkBox *mode_cards = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING));
  GtkBox *oscillators = flow_new ();

  gtk_box_append (mode_cards, GTK_WIDGET (oscillators));

  if (ond_module_type_get_field (type, OND_PARAM_WAVE_A)) {
    gtk_box_append (oscillators, ond_waves_view_new (self->controller, type));
    gtk_widget_add_css_class (append_form (self, oscillators, type, OND_FORM_MAIN), "compact");
    gtk_box_append (mode_cards, foldable_cards_new (self, type));
    return GTK_WIDGET (mode_cards);
  }

  append_form (self, oscillators, type, OND_FORM_MAIN);
  append_form (self, oscillators, type, OND_FORM_LFO);

  if (ond_module_type_get_field (type, OND_PARAM_LEVEL_ENVELOPE)) {
    GtkBox *envelopes = flow_new ();

    append_envelopes (self, envelopes, type, NULL);
    gtk_box_append (mode_cards, GTK_WIDGET (envelopes));
  }

  return GTK_WIDGET (mode_cards);
}

static void
show_mode (OndInstrumentPage *self, const OndModuleType *type)
{
  const gboolean is_kit = type && type->kind == OND_KIND_DRUM;
  const gboolean has_focus =
    gtk_widget_get_state_flags (GTK_WIDGET (self->mode_box)) & GTK_STATE_FLAG_FOCUS_WITHIN;

  if (has_focus)
    gtk_widget_grab_focus (self->dock);

  if (self->mode_cards)
    gtk_box_remove (self->mode_box, self->mode_cards);

  self->mode_type = type;
  self->mode_cards = type && !is_kit ? mode_cards_new (self, type) : NULL;

  if (self->mode_cards)
    gtk_box_append (self->mode_box, self->mode_cards);

  if (is_kit && !self->kit) {
    self->kit = ond_kit_view_new (ond_instrument_controller_get_editor (self->controller),
                                  self->timeline, self->input);
    ond_signal_watch (self->kit, "pad-selected", ond_instrument_controller_set_pad,
                      self->controller);
    gtk_box_append (self->mode_box, self->kit);
    ond_instrument_controller_set_pad (self->controller,
                                       ond_kit_view_get_pad (OND_KIT_VIEW (self->kit)));
  }

  if (self->kit)
    gtk_widget_set_visible (self->kit, is_kit);

  /* On returning from a drum, the focus goes back to the pads. */
  if (is_kit && (has_focus || gtk_widget_get_focus_child (self->dock)))
    gtk_widget_grab_focus (self->kit);

  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), 0);
}

static void
follow_controller (OndInstrumentPage *self)
{
  const OndChannel *channel = ond_instrument_controller_get_channel (self->controller);
  const OndModuleType *type = channel ? channel->mode->type : NULL;

  ond_accent_color_set_channel (
    GTK_WIDGET (self),
    ond_editor_get_channel (ond_instrument_controller_get_editor (self->controller)));
  gtk_widget_set_visible (GTK_WIDGET (self->scroller), channel != NULL);
  gtk_widget_set_visible (self->empty, channel == NULL);

  if (type != self->mode_type)
    show_mode (self, type);
}

/* GtkViewport's own scroll-to-focus also scrolls on a click, which would move a half-hidden control
 * away from the pointer as its drag begins. */
static void
scroll_to_focus (OndInstrumentPage *self)
{
  GtkWidget *column = GTK_WIDGET (self->column);
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (column));

  if (focus && gtk_widget_is_ancestor (focus, column) &&
      gtk_widget_get_native (focus) == gtk_widget_get_native (column) &&
      !(gtk_widget_get_state_flags (column) & GTK_STATE_FLAG_ACTIVE))
    ond_widget_scroll_to (self->kit && gtk_widget_is_ancestor (focus, self->kit) ? self->kit
                                                                                 : focus);
}

static gboolean
ond_instrument_page_grab_focus (GtkWidget *widget)
{
  return gtk_widget_grab_focus (OND_INSTRUMENT_PAGE (widget)->dock);
}

static void
ond_instrument_page_map (GtkWidget *widget)
{
  ond_instrument_controller_set_active (OND_INSTRUMENT_PAGE (widget)->controller, TRUE);
  g_signal_connect_swapped (gtk_widget_get_root (widget), "notify::focus-widget",
                            G_CALLBACK (scroll_to_focus), widget);
  GTK_WIDGET_CLASS (ond_instrument_page_parent_class)->map (widget);
}

static void
ond_instrument_page_unmap (GtkWidget *widget)
{
  GTK_WIDGET_CLASS (ond_instrument_page_parent_class)->unmap (widget);
  ond_instrument_controller_set_active (OND_INSTRUMENT_PAGE (widget)->controller, FALSE);
  g_signal_handlers_disconnect_by_func (gtk_widget_get_root (widget), scroll_to_focus, widget);
}

static void
ond_instrument_page_finalize (GObject *object)
{
  OndInstrumentPage *self = OND_INSTRUMENT_PAGE (object);

  g_object_unref (self->controller);
  g_object_unref (self->timeline);
  g_object_unref (self->input);

  G_OBJECT_CLASS (ond_instrument_page_parent_class)->finalize (object);
}

static void
ond_instrument_page_class_init (OndInstrumentPageClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = ond_instrument_page_finalize;
  widget_class->grab_focus = ond_instrument_page_grab_focus;
  widget_class->map = ond_instrument_page_map;
  widget_class->unmap = ond_instrument_page_unmap;

  gtk_widget_class_set_css_name (widget_class, "instrumentpage");
  gtk_widget_class_set_template_from_resource (widget_class,
                                               "/org/ondine/Ondine/ui/ond-instrument-page.ui");
  gtk_widget_class_bind_template_child (widget_class, OndInstrumentPage, scroller);
  gtk_widget_class_bind_template_child (widget_class, OndInstrumentPage, column);
  gtk_widget_class_bind_template_child (widget_class, OndInstrumentPage, mode_box);
  gtk_widget_class_bind_template_child (widget_class, OndInstrumentPage, empty);
}

static void
ond_instrument_page_init (OndInstrumentPage *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  ond_shortcuts_add (GTK_WIDGET (self), OND_SHORTCUTS_INSTRUMENT);
}

GtkWidget *
ond_instrument_page_new (OndInstrumentController *controller,
                         OndTimeline *timeline,
                         OndLiveInput *input)
{
  OndInstrumentPage *self = g_object_new (OND_TYPE_INSTRUMENT_PAGE, NULL);
  GtkWidget *post;

  self->controller = g_object_ref (controller);
  self->timeline = g_object_ref (timeline);
  self->input = g_object_ref (input);

  /* The page connects before its cards, so a card that it removes never gets the signal. */
  ond_signal_watch (controller, "changed", follow_controller, self);
  ond_instrument_actions_install (GTK_WIDGET (self), controller);

  post = ond_chain_view_new (controller, (OndModulePath){ OND_ROLE_STAGE });
  gtk_box_append (GTK_BOX (post), ond_output_card_new (controller));
  gtk_box_prepend (self->column, ond_sound_card_new (controller, timeline));
  gtk_box_append (self->column, post);

  self->dock = ond_play_dock_new (controller, timeline, input);
  gtk_box_prepend (GTK_BOX (self), ond_instrument_bar_new (
                                     ond_instrument_controller_get_editor (controller), timeline));
  gtk_box_append (GTK_BOX (self), self->dock);

  return GTK_WIDGET (self);
}
