<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-import-options.ui</file>
    <file>ond-import-picker.ui</file>
    <file>ond-import-row.ui</file>
    <file>ond-import.ui</file>
  </gresource>
</gresources>
