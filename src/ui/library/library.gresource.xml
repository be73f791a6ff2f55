<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-browser.ui</file>
    <file>ond-preset-row.ui</file>
    <file alias="css/library.css">library.css</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/icons/scalable/actions">
    <file alias="ond-library-symbolic.svg">icons/ond-library-symbolic.svg</file>
    <file alias="ond-preset-instrument-symbolic.svg">icons/ond-preset-instrument-symbolic.svg</file>
    <file alias="ond-preset-kit-symbolic.svg">icons/ond-preset-kit-symbolic.svg</file>
    <file alias="ond-preset-sound-symbolic.svg">icons/ond-preset-sound-symbolic.svg</file>
  </gresource>
</gresources>
