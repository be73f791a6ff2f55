<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.roll" path="/org/ondine/Ondine/roll/">
    <key name="follow" type="b">
      <default>true</default>
      <summary>Whether the piano roll follows the playhead</summary>
    </key>
    <key name="show-others" type="b">
      <default>true</default>
      <summary>Whether the notes of other channels are shown</summary>
    </key>
    <key name="fold" type="b">
      <default>true</default>
      <summary>Whether a drum channel shows only the drums in its kit</summary>
    </key>
  </schema>
</schemalist>
