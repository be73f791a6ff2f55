<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/ui">
    <file>ond-drum-pad.ui</file>
    <file>ond-drum-panel.ui</file>
    <file>ond-kit-pads.ui</file>
    <file>ond-kit-view.ui</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>kit.css</file>
  </gresource>
</gresources>
