#include "ui/common/ond-shortcuts.h"

#include <adwaita.h>
#include <glib/gi18n.h>

typedef enum {
  ROW_SHORTCUT,
  ROW_GROUP,
  ROW_PAGE,
} RowKind;

typedef struct {
  const char *title;
  const char *detail; /* A shortcut's keys, as GtkShortcutLabel takes them; or a page's icon. */
  RowKind kind;
} Row;

#define PAGE(title, icon) title, icon, ROW_PAGE
#define GROUP(title) title, NULL, ROW_GROUP

static const Row rows[] = {
  { PAGE (N_ ("General"), "input-keyboard-symbolic") },
  { GROUP (N_ ("Files")) },
  { N_ ("New song"), "<Control>n" },
  { N_ ("New sound"), "<Control><Shift>n" },
  { N_ ("Open"), "<Control>o" },
  { N_ ("Import MIDI"), "<Control>i" },
  { N_ ("Save"), "<Control>s" },
  { N_ ("Save as"), "<Control><Shift>s" },
  { N_ ("Match a recording"), "<Control><Shift>m" },
  { N_ ("Export"), "<Control>e" },
  { N_ ("Repeat the last export"), "<Control><Shift>e" },
  { N_ ("Close"), "<Control>w" },
  { N_ ("Quit"), "<Control>q" },
  { GROUP (N_ ("Playing and Recording")) },
  { N_ ("Play or pause"), "space" },
  { N_ ("Stop"), "<Shift>space" },
  { N_ ("Go to the start"), "Home" },
  { N_ ("Move the playhead"), "bracketleft bracketright" },
  { N_ ("Loop"), "<Control>l" },
  { N_ ("Metronome"), "<Control>m" },
  { N_ ("Record"), "<Control>r" },
  { N_ ("Step entry"), "<Control><Shift>r" },
  { N_ ("Tempo and meter"), "<Control>t" },
  { GROUP (N_ ("Note Keys, as on a US Keyboard")) },
  { N_ ("Play the lower octave"), "z...slash" },
  { N_ ("Play the upper octave"), "q...p" },
  { N_ ("Shift the octave"), "minus equal" },
  { GROUP (N_ ("Editing")) },
  { N_ ("Undo"), "<Control>z" },
  { N_ ("Redo"), "<Control><Shift>z" },
  { N_ ("Cut"), "<Control>x" },
  { N_ ("Copy"), "<Control>c" },
  { N_ ("Paste"), "<Control>v" },
  { N_ ("Context menu"), "Menu" },
  { GROUP (N_ ("Channels")) },
  { N_ ("Previous or next"), "<Alt>Page_Up <Alt>Page_Down" },
  { N_ ("Add from the library"), "<Alt>Insert" },
  { N_ ("Change the instrument"), "<Alt>3" },
  { N_ ("Mute"), "<Alt>m" },
  { N_ ("Solo"), "<Alt>s" },
  { N_ ("Rename, in the list"), "F2" },
  { N_ ("Duplicate, in the list"), "<Control>d" },
  { N_ ("Remove, in the list"), "Delete" },
  { GROUP (N_ ("Library")) },
  { N_ ("Search"), "<Control>f" },
  { N_ ("Hear it again"), "<Control>h" },
  { N_ ("Play or pause the song"), "<Control>space" },
  { N_ ("Favorite"), "<Control>d" },
  { N_ ("Save to My Bank"), "<Control>s" },
  { N_ ("Open a file as a bank"), "<Control>o" },
  { N_ ("Open a game’s folder"), "<Control><Shift>o" },
  { GROUP (N_ ("Window")) },
  { N_ ("Piano roll"), "<Alt>1" },
  { N_ ("Instrument"), "<Alt>2" },
  { N_ ("Back from a drum"), "<Alt>Up" },
  { N_ ("Problems"), "<Control><Shift>p" },
  { N_ ("Main menu"), "F10" },
  { N_ ("Preferences"), "<Control>comma" },
  { N_ ("Keyboard shortcuts"), "<Control>question" },
  { N_ ("Help"), "F1" },

  { PAGE (N_ ("Piano Roll"), "ond-roll-draw-symbolic") },
  { GROUP (N_ ("Tools")) },
  { N_ ("Draw"), "F2" },
  { N_ ("Select"), "F3" },
  { N_ ("Paint"), "F4" },
  { N_ ("Erase"), "F5" },
  { N_ ("Slice"), "F6" },
  { N_ ("Glue"), "F7" },
  { N_ ("Velocity or wheel lane"), "F8" },
  { N_ ("Edit all channels"), "F9" },
  { GROUP (N_ ("Selecting")) },
  { N_ ("All in the channel"), "<Control>a" },
  { N_ ("All in every channel"), "<Control><Shift>a" },
  { N_ ("Previous or next note"), "<Alt>Left <Alt>Right" },
  { N_ ("Extend the selection"), "<Alt><Shift>Left <Alt><Shift>Right" },
  { N_ ("Nothing"), "Escape" },
  { GROUP (N_ ("Moving Notes")) },
  { N_ ("By the snap"), "Left Right" },
  { N_ ("By a bar"), "<Control>Left <Control>Right" },
  { N_ ("By a semitone"), "Up Down" },
  { N_ ("By an octave"), "<Shift>Up <Shift>Down" },
  { N_ ("Within the scale"), "<Control>Up <Control>Down" },
  { GROUP (N_ ("Changing Notes")) },
  { N_ ("Add a note"), "Insert" },
  { N_ ("Delete"), "Delete" },
  { N_ ("Type values"), "Return" },
  { N_ ("Shorter or longer"), "<Shift>Left <Shift>Right" },
  { N_ ("Louder or softer"), "<Control><Shift>Up <Control><Shift>Down" },
  { N_ ("Duplicate"), "<Control>d" },
  { N_ ("Quantize to the snap"), "<Control>u" },
  { N_ ("Quantize with options"), "<Control><Shift>u" },
  { N_ ("Slice at the playhead"), "<Control>k" },
  { N_ ("Glue"), "<Control>j" },
  { GROUP (N_ ("In the Lane")) },
  { N_ ("Select a point"), "Left Right" },
  { N_ ("Higher or lower"), "Up Down" },
  { N_ ("Much higher or lower"), "Page_Up Page_Down" },
  { N_ ("Earlier or later"), "<Control>Left <Control>Right" },
  { GROUP (N_ ("View")) },
  { N_ ("Zoom time"), "<Control>plus <Control>minus" },
  { N_ ("Zoom keys"), "<Control>Page_Up <Control>Page_Down" },
  { N_ ("Fit the song"), "<Control>0" },
  { N_ ("Fit the selection"), "<Control>f" },
  { N_ ("Previous or next page"), "Page_Up Page_Down" },
  { N_ ("Cycle the selection"), "<Control>b" },
  { N_ ("Stop cycling"), "<Control><Shift>b" },

  { PAGE (N_ ("Instrument"), "ond-envelope-shapes-symbolic") },
  { GROUP (N_ ("Listening")) },
  { N_ ("Play the test note"), "<Control>p" },
  { N_ ("Replay after each edit"), "<Control><Alt>p" },
  { N_ ("Compare A with B"), "<Control>k" },
  { GROUP (N_ ("Knobs")) },
  { N_ ("Turn"), "Up Down" },
  { N_ ("Turn finely"), "<Shift>Up <Shift>Down" },
  { N_ ("Type a value"), "Return" },
  { N_ ("Reset"), "Delete" },
  { GROUP (N_ ("Post Stages")) },
  { N_ ("Earlier or later"), "<Control>Left <Control>Right" },
  { N_ ("Duplicate"), "<Control>d" },
  { N_ ("Bypass"), "<Control>b" },
  { N_ ("Remove"), "<Control>Delete" },
  { GROUP (N_ ("Envelopes")) },
  { N_ ("Select a point"), "Left Right" },
  { N_ ("Hard or soft curve"), "Page_Up Page_Down" },
  { N_ ("Higher or lower"), "Up Down" },
  { N_ ("Earlier or later"), "<Control>Left <Control>Right" },
  { N_ ("Add a point"), "Insert" },
  { N_ ("Delete"), "Delete" },
  { N_ ("Type values"), "Return" },
  { N_ ("Sustain point"), "F2" },
  { N_ ("Velocity"), "F3" },
  { N_ ("Snap"), "F4" },
  { N_ ("Shorter or longer"), "F5 F6" },
  { N_ ("Fit"), "<Control>0" },
  { N_ ("Enlarge"), "F12" },
  { GROUP (N_ ("Drum Pads")) },
  { N_ ("Play"), "Return" },
  { N_ ("Edit the sound"), "<Control>Return" },
  { N_ ("Add a drum"), "Insert" },
  { N_ ("Duplicate"), "<Control>d" },
  { N_ ("Remove"), "Delete" },
  { N_ ("Rename"), "F2" },
  { N_ ("Move to another note"), "F3" },

  { PAGE (N_ ("Tracker"), "view-list-symbolic") },
  { GROUP (N_ ("Entering Cells")) },
  { N_ ("Editing on or off"), "F2" },
  { N_ ("Rest"), "1" },
  { N_ ("Wave"), "F6" },
  { N_ ("Volume"), "F7" },
  { N_ ("ADSR envelope"), "F8" },
  { N_ ("Edit the cell"), "Return" },
  { N_ ("Push the column down"), "Insert" },
  { N_ ("Pull the column up"), "BackSpace" },
  { N_ ("Halve or double new durations"), "bracketleft bracketright" },
  { GROUP (N_ ("View")) },
  { N_ ("Fragments"), "F3" },
  { N_ ("Timeline"), "F4" },
  { N_ ("Play from the cursor"), "F5" },
  { N_ ("Follow playback"), "F9" },
  { GROUP (N_ ("Blocks")) },
  { N_ ("Select all"), "<Control>a" },
  { N_ ("Paste and push down"), "<Control><Shift>v" },
  { N_ ("Turn into rests"), "Delete" },
  { N_ ("Remove"), "<Shift>Delete" },
  { N_ ("Transpose by a semitone"), "<Control>Up <Control>Down" },
  { N_ ("Transpose by an octave"), "<Control><Shift>Up <Control><Shift>Down" },
  { N_ ("Scale durations"), "<Control>k" },
  { N_ ("Set durations"), "<Control>d" },
  { N_ ("Interpolate volumes"), "<Control>g" },
  { GROUP (N_ ("Channels")) },
  { N_ ("Insert"), "<Alt>Insert" },
  { N_ ("Remove"), "<Alt>Delete" },
  { N_ ("Move left or right"), "<Alt>Left <Alt>Right" },
  { N_ ("Mute"), "<Alt>m" },
  { N_ ("Solo"), "<Alt>s" },
};

static GtkWidget *
create_shortcut (const Row *row)
{
  GtkWidget *widget = g_object_new (ADW_TYPE_ACTION_ROW, "title", _ (row->title), NULL);

  adw_action_row_add_suffix (ADW_ACTION_ROW (widget),
                             g_object_new (GTK_TYPE_SHORTCUT_LABEL, "accelerator", row->detail,
                                           "valign", GTK_ALIGN_CENTER, NULL));

  return widget;
}

/* Not a GtkShortcutsWindow, which in GTK 4.8 shuffles its groups and needs a large screen. */
void
ond_shortcuts_show (GtkWindow *parent)
{
  AdwPreferencesWindow *window = g_object_new (
    ADW_TYPE_PREFERENCES_WINDOW, "title", _ ("Keyboard Shortcuts"), "transient-for", parent,
    "destroy-with-parent", TRUE, "default-width", 760, "default-height", 600, NULL);
  AdwPreferencesPage *page = NULL;
  AdwPreferencesGroup *group = NULL;

  for (const Row *row = rows; row < rows + G_N_ELEMENTS (rows); row++) {
    if (row->kind == ROW_PAGE) {
      page = g_object_new (ADW_TYPE_PREFERENCES_PAGE, "title", _ (row->title), "icon-name",
                           row->detail, NULL);
      adw_preferences_window_add (window, page);
    } else if (row->kind == ROW_GROUP) {
      group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (row->title), NULL);
      adw_preferences_page_add (page, group);
    } else {
      adw_preferences_group_add (group, create_shortcut (row));
    }
  }

  gtk_widget_add_css_class (GTK_WIDGET (window), "shortcut-list");
  gtk_window_present (GTK_WINDOW (window));
}
