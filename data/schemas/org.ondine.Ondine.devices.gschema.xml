<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.devices" path="/org/ondine/Ondine/devices/">
    <key name="audio-device" type="s">
      <default>""</default>
      <summary>The name of the audio device, or nothing for the system’s default</summary>
    </key>
    <key name="buffer-size" type="u">
      <range min="32" max="8192"/>
      <default>256</default>
      <summary>Frames of audio that are rendered at a time</summary>
    </key>
    <key name="midi-port" type="s">
      <default>"auto"</default>
      <summary>The name of the MIDI port, “auto” for the first keyboard, or “none”</summary>
    </key>
  </schema>
</schemalist>
