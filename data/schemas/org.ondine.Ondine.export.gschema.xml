<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.export" path="/org/ondine/Ondine/export/">
    <key name="format" type="s">
      <default>"wav"</default>
      <summary>The format: wav, flac, ogg, opus, mp3, eau, eaut, midi or aaf</summary>
    </key>
    <key name="folder" type="s">
      <default>""</default>
      <summary>The URI of the folder that was last exported to</summary>
    </key>
    <key name="rate" type="u">
      <range min="8000" max="192000"/>
      <default>44100</default>
      <summary>The sample rate, in Hz</summary>
    </key>
    <key name="bits" type="s">
      <default>"16"</default>
      <summary>The depth of WAV and FLAC: 16, 24 or float</summary>
    </key>
    <key name="quality" type="u">
      <range min="0" max="10"/>
      <default>6</default>
      <summary>The quality of Ogg Vorbis</summary>
    </key>
    <key name="mono" type="b">
      <default>false</default>
      <summary>Whether audio has one channel</summary>
    </key>
    <key name="normalize" type="b">
      <default>false</default>
      <summary>Whether the peak is brought to −1 dB</summary>
    </key>
    <key name="stems" type="b">
      <default>false</default>
      <summary>Whether each channel gets a file</summary>
    </key>
    <key name="seamless" type="b">
      <default>false</default>
      <summary>Whether the tails wrap around to the loop point</summary>
    </key>
    <key name="loops" type="u">
      <range min="1" max="9999"/>
      <default>1</default>
      <summary>How often the loop is heard</summary>
    </key>
    <key name="fade" type="d">
      <range min="0" max="600"/>
      <default>0</default>
      <summary>Seconds of fading out after the last loop</summary>
    </key>
    <key name="strip" type="b">
      <default>false</default>
      <summary>Whether names and the grid are left out of EAU and EAU-Text</summary>
    </key>
    <key name="aaf-level" type="s">
      <default>"full"</default>
      <summary>The cells that AAF may use: notes, volume-wave or full</summary>
    </key>
    <key name="aaf-channels" type="u">
      <range min="1" max="255"/>
      <default>8</default>
      <summary>The most channels that AAF may use</summary>
    </key>
    <key name="aaf-drums" type="s">
      <default>"omit"</default>
      <summary>What becomes of drums in AAF: omit or blips</summary>
    </key>
    <key name="aaf-player" type="b">
      <default>true</default>
      <summary>Whether aafplay.lua is put beside an AAF file</summary>
    </key>
  </schema>
</schemalist>
