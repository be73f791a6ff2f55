<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-audio-panel.ui</file>
    <file>ond-export-dialog.ui</file>
    <file>ond-file-panel.ui</file>
  </gresource>
</gresources>
