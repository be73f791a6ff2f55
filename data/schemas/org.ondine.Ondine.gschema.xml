<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine" path="/org/ondine/Ondine/">
    <key name="revision" type="u">
      <range min="1" max="2"/>
      <default>1</default>
      <summary>The EAU revision of new songs and MIDI imports</summary>
    </key>
    <key name="color-scheme" type="s">
      <choices>
        <choice value="system"/>
        <choice value="light"/>
        <choice value="dark"/>
      </choices>
      <default>"system"</default>
      <summary>The light or dark style</summary>
    </key>
    <key name="window-size" type="(ii)">
      <default>(1280, 800)</default>
      <summary>The size of a new window</summary>
    </key>
    <key name="window-maximized" type="b">
      <default>false</default>
      <summary>Whether a new window is maximized</summary>
    </key>
    <key name="recent-files" type="as">
      <default>[]</default>
      <summary>The URIs of the files that were used lately, newest first</summary>
    </key>
    <key name="replay-test-note" type="b">
      <default>false</default>
      <summary>Whether the test note plays after each edit of an instrument</summary>
    </key>
    <key name="snap-envelopes" type="b">
      <default>false</default>
      <summary>Whether the points of envelopes snap to round times and values</summary>
    </key>
    <key name="count-in" type="u">
      <range min="0" max="4"/>
      <default>1</default>
      <summary>Bars of clicks before a recording starts</summary>
    </key>
    <key name="quantize-recording" type="b">
      <default>false</default>
      <summary>Whether recorded notes start on the snap grid</summary>
    </key>
  </schema>
</schemalist>
