-- For check-hosts. Makes or opens a session with the plug-in on one track, and lets it play until a
-- line arrives on standard input. Then it saves the session.

local action, folder = arg[1], arg[2]

assert(AudioEngine:set_backend("JACK", "ardour", ""))

if action == "new" then
  assert(create_session(folder, "session", 48000))

  local plugin = ARDOUR.LuaAPI.new_plugin_info("urn:ondine:instrument", ARDOUR.PluginType.LV2)

  assert(not plugin:isnil() and plugin:is_instrument())

  local track = Session:new_midi_track(
    ARDOUR.ChanCount(ARDOUR.DataType("midi"), 1), ARDOUR.ChanCount(ARDOUR.DataType("audio"), 2),
    true, plugin, nil, nil, 1, "Ondine", ARDOUR.PresentationInfo.max_order, ARDOUR.TrackMode.Normal,
    false):front()
  local instance = track:the_instrument():to_insert():plugin(0)

  assert(instance:load_preset(instance:preset_by_label("Song")))
else
  assert(load_session(folder, "session"))
end

local track = Session:route_by_name("Ondine")

track:monitoring_control():set_value(ARDOUR.MonitorChoice.MonitorInput,
                                     PBD.GroupControlDisposition.NoGroup)
track:input():midi(0):connect("notes:out")
Session:request_roll(ARDOUR.TransportRequestSource.TRS_UI)
io.open(folder .. "/ready", "w"):close()

io.read()
assert(Session:save_state("", false, false, false, false, false) == 0)
close_session()
