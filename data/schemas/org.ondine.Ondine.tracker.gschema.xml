<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.tracker" path="/org/ondine/Ondine/tracker/">
    <key name="arrangement" type="s">
      <choices>
        <choice value="fragments"/>
        <choice value="timeline"/>
      </choices>
      <default>"timeline"</default>
      <summary>Whether a row of the tracker is a fragment or a moment</summary>
    </key>
    <key name="following" type="b">
      <default>true</default>
      <summary>Whether the tracker scrolls with playback</summary>
    </key>
  </schema>
</schemalist>
