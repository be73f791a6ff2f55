<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-aaf-panel.ui</file>
    <file>ond-audio-panel.ui</file>
    <file>ond-compare-bar.ui</file>
    <file>ond-export-dialog.ui</file>
    <file>ond-file-panel.ui</file>
    <file>ond-tone-row.ui</file>
  </gresource>
</gresources>
