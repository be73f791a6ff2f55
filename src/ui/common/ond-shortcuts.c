#include "ui/common/ond-shortcuts.h"

#include <adwaita.h>
#include <glib/gi18n.h>

#define PAGE(title, icon) OND_SHORTCUTS_PAGE, icon, NULL, title
#define GROUP(title) OND_SHORTCUTS_GROUP, NULL, NULL, title

/* In the order of the shortcuts window. */
static const OndShortcut table[] = {
  { PAGE (N_ ("General"), "input-keyboard-symbolic") },
  { GROUP (N_ ("Files")) },
  { OND_SHORTCUTS_WINDOW, "<Control>n", "win.new-song", N_ ("New song") },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>n", "win.new-sound", N_ ("New sound") },
  { OND_SHORTCUTS_WINDOW, "<Control>o", "win.open", N_ ("Open") },
  { OND_SHORTCUTS_WINDOW, "<Control>i", "win.import", N_ ("Import MIDI") },
  { OND_SHORTCUTS_WINDOW, "<Control>s", "win.save", N_ ("Save") },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>s", "win.save-as", N_ ("Save as") },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>m", "win.match", N_ ("Match a recording") },
  { OND_SHORTCUTS_WINDOW, "<Control>e", "win.export", N_ ("Export") },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>e", "win.repeat-export", N_ ("Repeat the last export") },
  { OND_SHORTCUTS_WINDOW, "<Control>w", "window.close", N_ ("Close") },
  { OND_SHORTCUTS_BROWSER, "<Control>w|Escape", "window.close" },
  { OND_SHORTCUTS_WINDOW, "<Control>q", "app.quit", N_ ("Quit") },
  { GROUP (N_ ("Playing and Recording")) },
  { OND_SHORTCUTS_DESCRIPTION, "space", NULL, N_ ("Play or pause") },
  { OND_SHORTCUTS_DESCRIPTION, "<Shift>space", NULL, N_ ("Stop") },
  { OND_SHORTCUTS_WINDOW, "Home", "win.rewind", N_ ("Go to the start") },
  { OND_SHORTCUTS_WINDOW, "bracketleft", "win.step(-1)", N_ ("Move the playhead") },
  { OND_SHORTCUTS_WINDOW, "bracketright", "win.step(1)" },
  { OND_SHORTCUTS_ROLL_RULER, "Left", "win.step(-1)", N_ ("Move the playhead, in the ruler") },
  { OND_SHORTCUTS_ROLL_RULER, "Right", "win.step(1)" },
  { OND_SHORTCUTS_WINDOW, "<Control>l", "win.looping", N_ ("Loop") },
  { OND_SHORTCUTS_WINDOW, "<Control>m", "win.metronome", N_ ("Metronome") },
  { OND_SHORTCUTS_WINDOW, "<Control>r", "win.recording", N_ ("Record") },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>r", "win.stepping", N_ ("Step entry") },
  { OND_SHORTCUTS_WINDOW, "<Control>t", "win.edit-tempo", N_ ("Tempo and meter") },
  { GROUP (N_ ("Note Keys, as on a US Keyboard")) },
  { OND_SHORTCUTS_DESCRIPTION, "z...slash", NULL, N_ ("Play the lower octave") },
  { OND_SHORTCUTS_DESCRIPTION, "q...p", NULL, N_ ("Play the upper octave") },
  { OND_SHORTCUTS_DESCRIPTION, "minus equal", NULL, N_ ("Shift the octave") },
  { GROUP (N_ ("Editing")) },
  { OND_SHORTCUTS_HISTORY, "<Control>z", "win.undo", N_ ("Undo") },
  { OND_SHORTCUTS_GAME_LIST, "<Control>z", "game.undo" },
  { OND_SHORTCUTS_HISTORY, "<Control><Shift>z|<Control>y", "win.redo", N_ ("Redo") },
  { OND_SHORTCUTS_GAME_LIST, "<Control><Shift>z|<Control>y", "game.redo" },
  { OND_SHORTCUTS_ROLL, "<Control>x", "roll.cut", N_ ("Cut") },
  { OND_SHORTCUTS_ARRANGER, "<Control>x", "arranger.cut" },
  { OND_SHORTCUTS_TRACKER, "<Control>x", "tracker.cut" },
  { OND_SHORTCUTS_ROLL, "<Control>c", "roll.copy", N_ ("Copy") },
  { OND_SHORTCUTS_ARRANGER, "<Control>c", "arranger.copy" },
  { OND_SHORTCUTS_TRACKER, "<Control>c", "tracker.copy" },
  { OND_SHORTCUTS_INSTRUMENT, "<Control>c", "instrument.copy" },
  { OND_SHORTCUTS_ENVELOPE, "<Control>c", "envelope.copy" },
  { OND_SHORTCUTS_ROLL, "<Control>v", "roll.paste", N_ ("Paste") },
  { OND_SHORTCUTS_ARRANGER, "<Control>v", "arranger.paste" },
  { OND_SHORTCUTS_TRACKER, "<Control>v", "tracker.paste" },
  { OND_SHORTCUTS_INSTRUMENT, "<Control>v", "instrument.paste" },
  { OND_SHORTCUTS_ENVELOPE, "<Control>v", "envelope.paste" },
  { OND_SHORTCUTS_ROLL_CANVAS, "Menu|<Shift>F10", "page.menu", N_ ("Context menu") },
  { OND_SHORTCUTS_ARRANGER, "Menu|<Shift>F10", "arranger.menu" },
  { OND_SHORTCUTS_ROLL_LANE, "Menu|<Shift>F10", "page.lane-menu" },
  { OND_SHORTCUTS_ROLL_RULER, "Menu|<Shift>F10", "page.ruler-menu" },
  { OND_SHORTCUTS_GAME_LIST, "Menu|<Shift>F10", "items.menu" },
  { OND_SHORTCUTS_BROWSER_LIST, "Menu|<Shift>F10", "browser.menu((400.0, 200.0))" },
  { GROUP (N_ ("Channels")) },
  { OND_SHORTCUTS_CHANNELS, "<Alt>Page_Up", "channel.step(-1)", N_ ("Previous or next") },
  { OND_SHORTCUTS_CHANNELS, "<Alt>Page_Down", "channel.step(1)" },
  { OND_SHORTCUTS_CHANNEL_SEARCH, "Up|KP_Up", "channel.step(-1)",
    N_ ("Previous or next, while searching") },
  { OND_SHORTCUTS_CHANNEL_SEARCH, "Down|KP_Down", "channel.step(1)" },
  { OND_SHORTCUTS_CHANNELS, "<Alt>Insert", "channel.add", N_ ("Add from the library") },
  { OND_SHORTCUTS_CHANNELS, "<Alt>3", "channel.browse", N_ ("Change the instrument") },
  { OND_SHORTCUTS_CHANNELS, "<Alt>m", "channel.mute", N_ ("Mute") },
  { OND_SHORTCUTS_CHANNELS, "<Alt>s", "channel.solo", N_ ("Solo") },
  { OND_SHORTCUTS_CHANNEL_LIST, "F2", "channel.rename", N_ ("Rename, in the list") },
  { OND_SHORTCUTS_CHANNEL_LIST, "<Control>d", "channel.duplicate", N_ ("Duplicate, in the list") },
  { OND_SHORTCUTS_CHANNEL_LIST, "Delete|KP_Delete", "channel.remove", N_ ("Remove, in the list") },
  { GROUP (N_ ("Games")) },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>o", "win.open-game", N_ ("Open a game") },
  { OND_SHORTCUTS_WINDOW, "<Control><Alt>s", "game.save-all", N_ ("Save all") },
  { OND_SHORTCUTS_WINDOW, "F9", "game.focus-list", N_ ("Go to the list, or back to the editor") },
  { OND_SHORTCUTS_GAME_LIST, "<Control>f", "items.find", N_ ("Search, in the list") },
  { OND_SHORTCUTS_GAME_LIST, "F2", "game.rename", N_ ("Rename or renumber, in the list") },
  { OND_SHORTCUTS_GAME_LIST, "<Control>d", "game.duplicate", N_ ("Duplicate, in the list") },
  { OND_SHORTCUTS_GAME_LIST, "<Alt>Return", "game.show-details",
    N_ ("Problems and uses, in the list") },
  { OND_SHORTCUTS_GAME_LIST, "Delete|KP_Delete", "game.trash",
    N_ ("Move to the trash, in the list") },
  { GROUP (N_ ("Hearing as in the Game")) },
  { OND_SHORTCUTS_WINDOW, "<Control><Shift>h", "game.preview", N_ ("Hear as in the game") },
  { OND_SHORTCUTS_DESCRIPTION, "1...9", NULL, N_ ("Play a sound") },
  { OND_SHORTCUTS_DESCRIPTION, "0", NULL },
  { OND_SHORTCUTS_GAME_PREVIEW, "<Control>c", "preview.copy", N_ ("Copy as C") },
  { OND_SHORTCUTS_GAME_PREVIEW, "<Control>w", "window.close" },
  { GROUP (N_ ("Library")) },
  { OND_SHORTCUTS_BROWSER, "<Control>f", "browser.find", N_ ("Search") },
  { OND_SHORTCUTS_BROWSER_SEARCH, "Up|KP_Up", "browser.step(-1)",
    N_ ("Previous or next, while searching") },
  { OND_SHORTCUTS_BROWSER_SEARCH, "Down|KP_Down", "browser.step(1)" },
  { OND_SHORTCUTS_BROWSER, "<Control>h", "browser.hear", N_ ("Hear it again") },
  { OND_SHORTCUTS_BROWSER, "<Control>space", "browser.play-song", N_ ("Play or pause the song") },
  { OND_SHORTCUTS_BROWSER_LIST_CAPTURE, "space", "browser.play-song" },
  { OND_SHORTCUTS_BROWSER, "<Control>d", "browser.favorite", N_ ("Favorite") },
  { OND_SHORTCUTS_BROWSER, "<Control>s", "browser.save", N_ ("Save to My Bank") },
  { OND_SHORTCUTS_BROWSER, "F2", "browser.rename", N_ ("Rename") },
  { OND_SHORTCUTS_BROWSER_LIST, "Delete|KP_Delete", "browser.remove", N_ ("Remove, in the list") },
  { OND_SHORTCUTS_BROWSER, "<Control>o", "browser.open-file", N_ ("Open a file as a bank") },
  { OND_SHORTCUTS_BROWSER, "<Control><Shift>o", "browser.open-folder",
    N_ ("Open a game’s folder") },
  { GROUP (N_ ("Window")) },
  { OND_SHORTCUTS_WINDOW, "<Alt>1", "win.show-page(0)", N_ ("Piano roll") },
  { OND_SHORTCUTS_WINDOW, "<Alt>2", "win.show-page(1)", N_ ("Instrument") },
  { OND_SHORTCUTS_WINDOW, "<Alt>4", "win.show-page(2)", N_ ("Mixer") },
  { OND_SHORTCUTS_WINDOW, "<Alt>Up", "win.leave-drum", N_ ("Back from a drum") },
  { OND_SHORTCUTS_PROBLEMS, "<Control><Shift>p", "problems.show", N_ ("Problems") },
  { OND_SHORTCUTS_DESCRIPTION, "F10", NULL, N_ ("Main menu") },
  { OND_SHORTCUTS_WINDOW, "<Control>comma", "app.preferences", N_ ("Preferences") },
  { OND_SHORTCUTS_WINDOW, "<Control>question", "app.shortcuts", N_ ("Keyboard shortcuts") },
  { OND_SHORTCUTS_WINDOW, "F1", "app.help", N_ ("Help") },

  { PAGE (N_ ("Piano Roll"), "ond-roll-draw-symbolic") },
  { GROUP (N_ ("Tools")) },
  { OND_SHORTCUTS_ROLL, "F2", "roll.tool(0)", N_ ("Draw") },
  { OND_SHORTCUTS_ROLL, "F3", "roll.tool(1)", N_ ("Select") },
  { OND_SHORTCUTS_ROLL, "F4", "roll.tool(2)", N_ ("Paint") },
  { OND_SHORTCUTS_ROLL, "F5", "roll.tool(3)", N_ ("Erase") },
  { OND_SHORTCUTS_ROLL_CAPTURE, "F6", "roll.tool(4)", N_ ("Slice") },
  { OND_SHORTCUTS_ROLL, "F7", "roll.tool(5)", N_ ("Glue") },
  { OND_SHORTCUTS_ROLL_CAPTURE, "F8", "roll.switch-lane", N_ ("Velocity or wheel lane") },
  { OND_SHORTCUTS_ROLL, "F9", "roll.edit-all", N_ ("Edit all channels") },
  { GROUP (N_ ("Selecting")) },
  { OND_SHORTCUTS_ROLL_CAPTURE, "<Control>a", "roll.select-all", N_ ("All in the channel") },
  { OND_SHORTCUTS_ROLL_CAPTURE, "<Control><Shift>a", "roll.select-everything",
    N_ ("All in every channel") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Alt>Left", "roll.select-next(-1)", N_ ("Previous or next note") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Alt>Right", "roll.select-next(1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Alt><Shift>Left", "roll.extend-selection(-1)",
    N_ ("Extend the selection") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Alt><Shift>Right", "roll.extend-selection(1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "Escape", "roll.select-none", N_ ("Nothing") },
  { OND_SHORTCUTS_ROLL_LANE, "Escape", "roll.select-none" },
  { GROUP (N_ ("Moving Notes")) },
  { OND_SHORTCUTS_ROLL_CANVAS, "Left", "roll.nudge(-1)", N_ ("By the snap") },
  { OND_SHORTCUTS_ROLL_CANVAS, "Right", "roll.nudge(1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Control>Left", "roll.nudge-bar(-1)", N_ ("By a bar") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Control>Right", "roll.nudge-bar(1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "Up", "roll.transpose-steps(1)", N_ ("By a semitone") },
  { OND_SHORTCUTS_ROLL_CANVAS, "Down", "roll.transpose-steps(-1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Shift>Up", "roll.transpose-octaves(1)", N_ ("By an octave") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Shift>Down", "roll.transpose-octaves(-1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Control>Up", "roll.transpose-in-scale(1)",
    N_ ("Within the scale") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Control>Down", "roll.transpose-in-scale(-1)" },
  { GROUP (N_ ("Changing Notes")) },
  { OND_SHORTCUTS_ROLL_CANVAS, "Insert|<Control>Return", "roll.add-note", N_ ("Add a note") },
  { OND_SHORTCUTS_ROLL_CANVAS, "Delete|KP_Delete|BackSpace", "roll.delete", N_ ("Delete") },
  { OND_SHORTCUTS_ROLL_LANE, "Delete|KP_Delete|BackSpace", "roll.delete" },
  { OND_SHORTCUTS_ROLL_CANVAS, "Return|KP_Enter", "roll.properties", N_ ("Type values") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Shift>Left", "roll.lengthen(-1)", N_ ("Shorter or longer") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Shift>Right", "roll.lengthen(1)" },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Control><Shift>Up", "roll.step-velocity(1)",
    N_ ("Louder or softer") },
  { OND_SHORTCUTS_ROLL_CANVAS, "<Control><Shift>Down", "roll.step-velocity(-1)" },
  { OND_SHORTCUTS_ROLL, "<Control><Shift>v", "roll.paste-replacing", N_ ("Paste and replace") },
  { OND_SHORTCUTS_ROLL, "<Control>d", "roll.duplicate", N_ ("Duplicate") },
  { OND_SHORTCUTS_ROLL, "<Control>u", "roll.quantize-to-snap", N_ ("Quantize to the snap") },
  { OND_SHORTCUTS_ROLL, "<Control><Shift>u", "roll.quantize", N_ ("Quantize with options") },
  { OND_SHORTCUTS_ROLL, "<Control>k", "roll.slice", N_ ("Slice at the playhead") },
  { OND_SHORTCUTS_ROLL, "<Control>j", "roll.glue", N_ ("Glue") },
  { GROUP (N_ ("In the Lane")) },
  { OND_SHORTCUTS_ROLL_LANE, "Left", "roll.select-in-lane(-1)", N_ ("Select a point") },
  { OND_SHORTCUTS_ROLL_LANE, "Right", "roll.select-in-lane(1)" },
  { OND_SHORTCUTS_ROLL_LANE, "<Shift>Left", "roll.extend-in-lane(-1)",
    N_ ("Extend the selection") },
  { OND_SHORTCUTS_ROLL_LANE, "<Shift>Right", "roll.extend-in-lane(1)" },
  { OND_SHORTCUTS_ROLL_LANE, "Up", "roll.step-lane-value(1)", N_ ("Higher or lower") },
  { OND_SHORTCUTS_ROLL_LANE, "Down", "roll.step-lane-value(-1)" },
  { OND_SHORTCUTS_ROLL_LANE, "Page_Up", "roll.step-lane-value(10)", N_ ("Much higher or lower") },
  { OND_SHORTCUTS_ROLL_LANE, "Page_Down", "roll.step-lane-value(-10)" },
  { OND_SHORTCUTS_ROLL_LANE, "<Control>Left", "roll.nudge(-1)", N_ ("Earlier or later") },
  { OND_SHORTCUTS_ROLL_LANE, "<Control>Right", "roll.nudge(1)" },
  { GROUP (N_ ("View")) },
  { OND_SHORTCUTS_ROLL, "<Control>plus|<Control>equal|<Control>KP_Add", "roll.zoom-time(1)",
    N_ ("Zoom time") },
  { OND_SHORTCUTS_ROLL, "<Control>minus|<Control>KP_Subtract", "roll.zoom-time(-1)" },
  { OND_SHORTCUTS_ROLL, "<Control>Page_Up", "roll.zoom-keys(1)", N_ ("Zoom keys") },
  { OND_SHORTCUTS_ROLL, "<Control>Page_Down", "roll.zoom-keys(-1)" },
  { OND_SHORTCUTS_ROLL, "<Control>0|<Control>KP_0", "roll.zoom-to-song", N_ ("Fit the song") },
  { OND_SHORTCUTS_ROLL, "<Control>f", "roll.zoom-to-selection", N_ ("Fit the selection") },
  { OND_SHORTCUTS_ROLL_CANVAS, "Page_Up", "roll.turn-page(-1)", N_ ("Previous or next page") },
  { OND_SHORTCUTS_ROLL_CANVAS, "Page_Down", "roll.turn-page(1)" },
  { OND_SHORTCUTS_ROLL, "<Control>b", "roll.cycle-selection", N_ ("Cycle the selection") },
  { OND_SHORTCUTS_ROLL, "<Control><Shift>b", "roll.clear-cycle", N_ ("Stop cycling") },

  { PAGE (N_ ("Arranger"), "view-grid-symbolic") },

  { GROUP (N_ ("View")) },
  { OND_SHORTCUTS_PAGE_LAYOUT, "F11", "page-layout.show-arranger", N_ ("Show or hide") },
  { OND_SHORTCUTS_PAGE_LAYOUT, "F12", "page-layout.enlarge-arranger", N_ ("Enlarge") },
  { OND_SHORTCUTS_PAGE_LAYOUT, "<Control>g", "page-layout.switch-focus",
    N_ ("Go to the arranger or the piano roll") },
  { OND_SHORTCUTS_PAGE_LAYOUT, "<Control><Shift>l", "page-layout.edit-repeats",
    N_ ("Edit repeats together") },
  { OND_SHORTCUTS_ARRANGER, "Return|KP_Enter", "arranger.open", N_ ("Open in the piano roll") },
  { OND_SHORTCUTS_ARRANGER, "<Control>plus|<Control>equal|<Control>KP_Add", "arranger.zoom(1)",
    N_ ("Zoom time") },
  { OND_SHORTCUTS_ARRANGER, "<Control>minus|<Control>KP_Subtract", "arranger.zoom(-1)" },
  { OND_SHORTCUTS_ARRANGER, "<Control>0|<Control>KP_0", "arranger.zoom-to-song",
    N_ ("Fit the song") },
  { OND_SHORTCUTS_ARRANGER, "<Control>b", "arranger.cycle", N_ ("Cycle the selection") },

  { GROUP (N_ ("Selecting")) },
  { OND_SHORTCUTS_ARRANGER, "Left", "arranger.step-bar(-1)", N_ ("Previous or next bar") },
  { OND_SHORTCUTS_ARRANGER, "Right", "arranger.step-bar(1)" },
  { OND_SHORTCUTS_ARRANGER, "Up", "arranger.step-row(-1)", N_ ("Previous or next channel") },
  { OND_SHORTCUTS_ARRANGER, "Down", "arranger.step-row(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Control>Home", "arranger.go-to-edge(-1)", N_ ("First or last bar") },
  { OND_SHORTCUTS_ARRANGER, "<Control>End|End", "arranger.go-to-edge(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Shift>Left", "arranger.extend-by-bars(-1)", N_ ("Extend by a bar") },
  { OND_SHORTCUTS_ARRANGER, "<Shift>Right", "arranger.extend-by-bars(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Shift>Up", "arranger.extend-by-rows(-1)",
    N_ ("Extend by a channel") },
  { OND_SHORTCUTS_ARRANGER, "<Shift>Down", "arranger.extend-by-rows(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Control>space", "arranger.select-whole-bars",
    N_ ("Whole bars or cells") },
  { OND_SHORTCUTS_ARRANGER, "<Control>a", "arranger.select-all", N_ ("Select all") },
  { OND_SHORTCUTS_ARRANGER, "Escape", "arranger.select-cursor", N_ ("Only the cursor’s cell") },

  { GROUP (N_ ("Cells and Bars")) },
  { OND_SHORTCUTS_ARRANGER, "<Alt>Left", "arranger.move-by-bars(-1)", N_ ("Move by a bar") },
  { OND_SHORTCUTS_ARRANGER, "<Alt>Right", "arranger.move-by-bars(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Alt>Up", "arranger.move-by-rows(-1)",
    N_ ("Move to another channel") },
  { OND_SHORTCUTS_ARRANGER, "<Alt>Down", "arranger.move-by-rows(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Control>d", "arranger.duplicate", N_ ("Duplicate") },
  { OND_SHORTCUTS_ARRANGER, "<Control>Up", "arranger.transpose(1)",
    N_ ("Transpose by a semitone") },
  { OND_SHORTCUTS_ARRANGER, "<Control>Down", "arranger.transpose(-1)" },
  { OND_SHORTCUTS_ARRANGER, "<Control><Shift>Up", "arranger.transpose(12)",
    N_ ("Transpose by an octave") },
  { OND_SHORTCUTS_ARRANGER, "<Control><Shift>Down", "arranger.transpose(-12)" },
  { OND_SHORTCUTS_ARRANGER, "Delete|KP_Delete|BackSpace", "arranger.clear", N_ ("Clear") },
  { OND_SHORTCUTS_ARRANGER, "Insert", "arranger.insert-bars", N_ ("Insert bars") },
  { OND_SHORTCUTS_ARRANGER, "<Shift>Delete", "arranger.delete-bars", N_ ("Delete bars") },

  { GROUP (N_ ("Sections")) },
  { OND_SHORTCUTS_ARRANGER, "<Control>Return", "arranger.add-section", N_ ("Add") },
  { OND_SHORTCUTS_ARRANGER, "F2", "arranger.rename-section", N_ ("Rename") },
  { OND_SHORTCUTS_ARRANGER, "Page_Up", "arranger.jump-to-section(-1)",
    N_ ("Jump to the previous or next") },
  { OND_SHORTCUTS_ARRANGER, "Page_Down", "arranger.jump-to-section(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Control><Shift>Left", "arranger.move-section(-1)",
    N_ ("Earlier or later") },
  { OND_SHORTCUTS_ARRANGER, "<Control><Shift>Right", "arranger.move-section(1)" },
  { OND_SHORTCUTS_ARRANGER, "<Shift>Insert", "arranger.duplicate-section", N_ ("Duplicate") },
  { OND_SHORTCUTS_ARRANGER, "<Control>Delete", "arranger.delete-section", N_ ("Delete") },

  { PAGE (N_ ("Instrument"), "ond-envelope-shapes-symbolic") },
  { GROUP (N_ ("Listening")) },
  { OND_SHORTCUTS_PLAY_DOCK, "<Control>p", "dock.play-note", N_ ("Play the test note") },
  { OND_SHORTCUTS_PLAY_DOCK, "<Control><Alt>p", "dock.replay-test-note",
    N_ ("Replay after each edit") },
  { OND_SHORTCUTS_INSTRUMENT, "<Control>k", "instrument.switch-side", N_ ("Compare A with B") },

  { GROUP (N_ ("Variations")) },
  { OND_SHORTCUTS_WINDOW, "<Control><Alt>v", "win.variations", N_ ("Open the tray") },
  { OND_SHORTCUTS_DESCRIPTION, "0...8", NULL, N_ ("Play the parent or a variation") },
  { OND_SHORTCUTS_VARIATIONS, "s", "variations.star-selected", N_ ("Star") },
  { OND_SHORTCUTS_VARIATIONS, "b", "variations.breed", N_ ("Breed") },
  { OND_SHORTCUTS_VARIATIONS, "<Control>s", "variations.save", N_ ("Save as numbered sounds") },
  { OND_SHORTCUTS_VARIATIONS, "Escape", "window.close", N_ ("Close") },
  { GROUP (N_ ("Knobs")) },
  { OND_SHORTCUTS_DESCRIPTION, "Up Down", NULL, N_ ("Turn") },
  { OND_SHORTCUTS_DESCRIPTION, "<Shift>Up <Shift>Down", NULL, N_ ("Turn finely") },
  { OND_SHORTCUTS_DESCRIPTION, "Return", NULL, N_ ("Type a value") },
  { OND_SHORTCUTS_DESCRIPTION, "Delete", NULL, N_ ("Reset") },
  { GROUP (N_ ("Post Stages")) },
  { OND_SHORTCUTS_CHAIN_CARD, "<Control>Left", "card.earlier", N_ ("Earlier or later") },
  { OND_SHORTCUTS_CHAIN_CARD, "<Control>Right", "card.later" },
  { OND_SHORTCUTS_CHAIN_CARD, "<Control>d", "card.duplicate", N_ ("Duplicate") },
  { OND_SHORTCUTS_STAGE_CARD, "<Control>b", "card.bypass", N_ ("Bypass") },
  /* A knob takes a plain Delete for itself. */
  { OND_SHORTCUTS_CHAIN_CARD, "<Control>Delete|Delete", "card.remove", N_ ("Remove") },
  { GROUP (N_ ("Envelopes")) },
  { OND_SHORTCUTS_DESCRIPTION, "Left Right", NULL, N_ ("Select a point") },
  { OND_SHORTCUTS_DESCRIPTION, "Page_Up Page_Down", NULL, N_ ("Hard or soft curve") },
  { OND_SHORTCUTS_DESCRIPTION, "Up Down", NULL, N_ ("Higher or lower") },
  { OND_SHORTCUTS_DESCRIPTION, "<Control>Left <Control>Right", NULL, N_ ("Earlier or later") },
  { OND_SHORTCUTS_ENVELOPE, "Insert|<Control>Return", "envelope.add", N_ ("Add a point") },
  { OND_SHORTCUTS_ENVELOPE, "Delete|KP_Delete|BackSpace", "envelope.delete", N_ ("Delete") },
  { OND_SHORTCUTS_ENVELOPE, "Return|KP_Enter", "envelope.type-values", N_ ("Type values") },
  { OND_SHORTCUTS_ENVELOPE, "F2", "envelope.sustain", N_ ("Sustain point") },
  { OND_SHORTCUTS_ENVELOPE, "F3", "envelope.velocity", N_ ("Velocity") },
  { OND_SHORTCUTS_ENVELOPE, "F4", "envelope.snap-envelopes", N_ ("Snap") },
  { OND_SHORTCUTS_ENVELOPE, "F5", "envelope.shorten", N_ ("Shorter or longer") },
  { OND_SHORTCUTS_ENVELOPE, "F6", "envelope.lengthen" },
  { OND_SHORTCUTS_ENVELOPE, "F7", "envelope.type-length", N_ ("Type the length") },
  { OND_SHORTCUTS_ENVELOPE, "<Control>Delete", "envelope.reset", N_ ("Reset") },
  { OND_SHORTCUTS_ENVELOPE, "<Control>plus|<Control>equal|<Control>KP_Add", "envelope.zoom-in",
    N_ ("Zoom time") },
  { OND_SHORTCUTS_ENVELOPE, "<Control>minus|<Control>KP_Subtract", "envelope.zoom-out" },
  { OND_SHORTCUTS_ENVELOPE, "F9", "envelope.zoom-in-values", N_ ("Zoom values") },
  { OND_SHORTCUTS_ENVELOPE, "F8", "envelope.zoom-out-values" },
  { OND_SHORTCUTS_ENVELOPE, "<Control>0", "envelope.fit", N_ ("Fit") },
  { OND_SHORTCUTS_ENVELOPE, "F12", "envelope.enlarged", N_ ("Enlarge") },
  { GROUP (N_ ("Drum Pads")) },
  { OND_SHORTCUTS_PADS, "Return|KP_Enter", "kit.play", N_ ("Play") },
  /* On an empty pad. */
  { OND_SHORTCUTS_PADS, "Return|KP_Enter", "kit.add-builtin" },
  { OND_SHORTCUTS_PADS, "<Control>Return", "kit.open", N_ ("Edit the sound") },
  { OND_SHORTCUTS_PADS, "Insert", "kit.add-builtin", N_ ("Add a drum") },
  { OND_SHORTCUTS_PADS, "<Shift>Insert", "kit.add-plain", N_ ("Add a plain drum") },
  { OND_SHORTCUTS_PADS, "<Control>d", "kit.duplicate", N_ ("Duplicate") },
  { OND_SHORTCUTS_PADS, "Delete|BackSpace", "kit.remove", N_ ("Remove") },
  { OND_SHORTCUTS_PADS, "F2", "kit.rename", N_ ("Rename") },
  { OND_SHORTCUTS_PADS, "F3", "kit.move", N_ ("Move to another note") },

  { PAGE (N_ ("Tracker"), "view-list-symbolic") },
  { GROUP (N_ ("Entering Cells")) },
  { OND_SHORTCUTS_TRACKER, "F2", "tracker.editing", N_ ("Editing on or off") },
  { OND_SHORTCUTS_DESCRIPTION, "1", NULL, N_ ("Rest") },
  { OND_SHORTCUTS_TRACKER, "F6", "tracker.command('wave')", N_ ("Wave") },
  { OND_SHORTCUTS_TRACKER, "F7", "tracker.command('volume')", N_ ("Volume") },
  { OND_SHORTCUTS_TRACKER, "F8", "tracker.command('adsr')", N_ ("ADSR envelope") },
  { OND_SHORTCUTS_DESCRIPTION, "Return", "tracker.edit-cell", N_ ("Edit the cell") },
  { OND_SHORTCUTS_TRACKER, "Insert", "tracker.push", N_ ("Push the column down") },
  { OND_SHORTCUTS_TRACKER, "BackSpace", "tracker.pull", N_ ("Pull the column up") },
  { OND_SHORTCUTS_TRACKER, "bracketleft", "tracker.change-length(0.5)",
    N_ ("Halve or double new durations") },
  { OND_SHORTCUTS_TRACKER, "bracketright", "tracker.change-length(2.0)" },
  { GROUP (N_ ("View")) },
  { OND_SHORTCUTS_TRACKER, "F3", "tracker.arrangement('fragments')", N_ ("Fragments") },
  { OND_SHORTCUTS_TRACKER, "F4", "tracker.arrangement('timeline')", N_ ("Timeline") },
  { OND_SHORTCUTS_TRACKER, "F5", "tracker.play-from-cursor", N_ ("Play from the cursor") },
  { OND_SHORTCUTS_TRACKER, "F9", "tracker.following", N_ ("Follow playback") },
  { GROUP (N_ ("Blocks")) },
  { OND_SHORTCUTS_TRACKER, "<Control>a", "tracker.select-all", N_ ("Select all") },
  { OND_SHORTCUTS_TRACKER, "<Control><Shift>v", "tracker.paste-pushing",
    N_ ("Paste and push down") },
  { OND_SHORTCUTS_TRACKER, "Delete", "tracker.clear", N_ ("Turn into rests") },
  { OND_SHORTCUTS_TRACKER, "<Shift>Delete", "tracker.remove", N_ ("Remove") },
  { OND_SHORTCUTS_TRACKER, "<Control>Up", "tracker.transpose(1)", N_ ("Transpose by a semitone") },
  { OND_SHORTCUTS_TRACKER, "<Control>Down", "tracker.transpose(-1)" },
  { OND_SHORTCUTS_TRACKER, "<Control><Shift>Up", "tracker.transpose(12)",
    N_ ("Transpose by an octave") },
  { OND_SHORTCUTS_TRACKER, "<Control><Shift>Down", "tracker.transpose(-12)" },
  { OND_SHORTCUTS_TRACKER, "<Control>k", "tracker.ask-scale", N_ ("Scale durations") },
  { OND_SHORTCUTS_TRACKER, "<Control>d", "tracker.apply-length", N_ ("Set durations") },
  { OND_SHORTCUTS_TRACKER, "<Control>g", "tracker.interpolate", N_ ("Interpolate volumes") },
  { GROUP (N_ ("Channels")) },
  { OND_SHORTCUTS_TRACKER, "<Alt>Insert", "tracker.insert-channel", N_ ("Insert") },
  { OND_SHORTCUTS_TRACKER, "<Alt>Delete", "tracker.remove-channel", N_ ("Remove") },
  { OND_SHORTCUTS_TRACKER, "<Alt>Left", "tracker.move-left", N_ ("Move left or right") },
  { OND_SHORTCUTS_TRACKER, "<Alt>Right", "tracker.move-right" },
  { OND_SHORTCUTS_TRACKER, "<Alt>m", "tracker.mute", N_ ("Mute") },
  { OND_SHORTCUTS_TRACKER, "<Alt>s", "tracker.solo", N_ ("Solo") },
};

/* Takes the key even if the action is disabled. */
static gboolean
activate_always (GtkWidget *widget, GVariant *target, gpointer name)
{
  gtk_widget_activate_action_variant (widget, name, target);

  return TRUE;
}

/* Text and the arranger have a Select All of their own. */
static gboolean
activate_unless_focus_selects (GtkWidget *widget, GVariant *target, gpointer name)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));

  if (GTK_IS_EDITABLE (focus) ||
      (focus && g_str_equal (gtk_widget_get_css_name (focus), "arranger")))
    return FALSE;

  return gtk_widget_activate_action_variant (widget, name, target);
}

/* By default, a set works while the focus is inside its widget, and only for keys that the focused
 * widget has not used. That is how a text entry keeps its own Undo and Home. */
static const struct {
  GtkShortcutScope scope;
  gboolean captures; /* It sees a key before the focused widget does. */
  GtkShortcutFunc activate;
} set_options[OND_SHORTCUTS_DESCRIPTION] = {
  [OND_SHORTCUTS_PROBLEMS] = { GTK_SHORTCUT_SCOPE_GLOBAL },
  [OND_SHORTCUTS_CHANNELS] = { GTK_SHORTCUT_SCOPE_GLOBAL },
  /* The rows of the list would take Space to select. */
  [OND_SHORTCUTS_BROWSER_LIST_CAPTURE] = { .captures = TRUE },
  [OND_SHORTCUTS_PAGE_LAYOUT] = { GTK_SHORTCUT_SCOPE_GLOBAL },
  /* Otherwise the key of a disabled action would reach the piano roll. */
  [OND_SHORTCUTS_ARRANGER] = { .activate = activate_always },
  [OND_SHORTCUTS_ROLL] = { GTK_SHORTCUT_SCOPE_GLOBAL },
  /* GtkPaned and GtkListBox would take these keys first. */
  [OND_SHORTCUTS_ROLL_CAPTURE] = { GTK_SHORTCUT_SCOPE_GLOBAL, TRUE, activate_unless_focus_selects },
  [OND_SHORTCUTS_INSTRUMENT] = { GTK_SHORTCUT_SCOPE_MANAGED },
  [OND_SHORTCUTS_PLAY_DOCK] = { GTK_SHORTCUT_SCOPE_MANAGED },
  /* Otherwise Ctrl+Left would move the focus off the first card. */
  [OND_SHORTCUTS_CHAIN_CARD] = { .activate = activate_always },
  [OND_SHORTCUTS_STAGE_CARD] = { .activate = activate_always },
  [OND_SHORTCUTS_PADS] = { .captures = TRUE },
};

const OndShortcut *
ond_shortcuts_get_table (guint *n_rows)
{
  *n_rows = G_N_ELEMENTS (table);

  return table;
}

static GtkShortcut *
create_shortcut (const OndShortcut *row)
{
  const GtkShortcutFunc activate = set_options[row->set].activate;
  g_autofree char *name = NULL;
  g_autoptr (GVariant) target = NULL;
  GtkShortcut *shortcut;

  g_action_parse_detailed_name (row->action, &name, &target, NULL);
  shortcut =
    gtk_shortcut_new (gtk_shortcut_trigger_parse_string (row->keys),
                      activate ? gtk_callback_action_new (activate, g_strdup (name), g_free)
                               : gtk_named_action_new (name));
  gtk_shortcut_set_arguments (shortcut, target);

  return shortcut;
}

void
ond_shortcuts_add (GtkWidget *widget, OndShortcutSet set)
{
  GtkEventController *controller;

  g_return_if_fail (set < G_N_ELEMENTS (set_options));

  controller = gtk_shortcut_controller_new ();
  g_object_set_data (G_OBJECT (controller), OND_SHORTCUT_SET_DATA, GUINT_TO_POINTER (set + 1));
  gtk_shortcut_controller_set_scope (GTK_SHORTCUT_CONTROLLER (controller), set_options[set].scope);

  if (set_options[set].captures)
    gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_CAPTURE);

  for (const OndShortcut *row = table; row < table + G_N_ELEMENTS (table); row++) {
    if (row->set == set)
      gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (controller),
                                            create_shortcut (row));
  }

  gtk_widget_add_controller (widget, controller);
}

/* The line for @first, and for the rows without a title that follow it. */
static GtkWidget *
create_line (const OndShortcut *first)
{
  GtkWidget *line = g_object_new (ADW_TYPE_ACTION_ROW, "title", _ (first->title), NULL);
  g_autoptr (GPtrArray) keys = g_ptr_array_new_null_terminated (2, g_free, TRUE);
  g_autofree char *label = NULL;

  for (const OndShortcut *row = first;
       row < table + G_N_ELEMENTS (table) && (row == first || !row->title); row++) {
    g_autofree char *key = g_strndup (row->keys, strcspn (row->keys, "|"));

    if (!g_ptr_array_find_with_equal_func (keys, key, g_str_equal, NULL))
      g_ptr_array_add (keys, g_steal_pointer (&key));
  }

  label = g_strjoinv (" ", (char **) keys->pdata);
  adw_action_row_add_suffix (
    ADW_ACTION_ROW (line),
    g_object_new (GTK_TYPE_SHORTCUT_LABEL, "accelerator", label, "valign", GTK_ALIGN_CENTER, NULL));

  return line;
}

/* This is not a GtkShortcutsWindow, which in GTK 4.8 shuffles its groups and needs a large screen.
 */
void
ond_shortcuts_show (GtkWindow *parent)
{
  AdwPreferencesWindow *window = g_object_new (
    ADW_TYPE_PREFERENCES_WINDOW, "title", _ ("Keyboard Shortcuts"), "transient-for", parent,
    "destroy-with-parent", TRUE, "default-width", 760, "default-height", 600, NULL);
  AdwPreferencesPage *page = NULL;
  AdwPreferencesGroup *group = NULL;

  for (const OndShortcut *row = table; row < table + G_N_ELEMENTS (table); row++) {
    if (row->set == OND_SHORTCUTS_PAGE) {
      page = g_object_new (ADW_TYPE_PREFERENCES_PAGE, "title", _ (row->title), "icon-name",
                           row->keys, NULL);
      adw_preferences_window_add (window, page);
    } else if (row->set == OND_SHORTCUTS_GROUP) {
      group = g_object_new (ADW_TYPE_PREFERENCES_GROUP, "title", _ (row->title), NULL);
      adw_preferences_page_add (page, group);
    } else if (row->title) {
      adw_preferences_group_add (group, create_line (row));
    }
  }

  gtk_widget_add_css_class (GTK_WIDGET (window), "shortcut-list");
  gtk_window_present (GTK_WINDOW (window));
}
