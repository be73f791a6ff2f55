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
  </schema>
</schemalist>
