<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.arranger" path="/org/ondine/Ondine/arranger/">
    <key name="visible" type="b">
      <default>true</default>
      <summary>Whether the arranger is shown above the piano roll</summary>
    </key>
    <key name="height" type="i">
      <default>0</default>
      <summary>The arranger’s height in pixels, or 0 to suit the song’s channels</summary>
    </key>
  </schema>
</schemalist>
