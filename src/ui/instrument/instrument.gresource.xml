<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>instrument.css</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/instrument">
    <file>ond-hex-editor.ui</file>
    <file>ond-instrument-bar.ui</file>
    <file>ond-instrument-page.ui</file>
    <file>ond-module-card.ui</file>
    <file>ond-play-dock.ui</file>
  </gresource>
</gresources>
