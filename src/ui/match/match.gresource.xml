<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-match-dialog.ui</file>
    <file>ond-match-row.ui</file>
  </gresource>
</gresources>
