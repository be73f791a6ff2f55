<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.library" path="/org/ondine/Ondine/library/">
    <key name="favorites" type="as">
      <default>[]</default>
      <summary>The instruments and sounds that have a star</summary>
    </key>
    <key name="banks" type="as">
      <default>[]</default>
      <summary>The URIs of the files and folders that are open in the library</summary>
    </key>
    <key name="mutate-amount" type="u">
      <range min="1" max="100"/>
      <default>25</default>
      <summary>How far Mutate goes, in per cent</summary>
    </key>
  </schema>
</schemalist>
