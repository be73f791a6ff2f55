<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-tempo-dialog.ui</file>
    <file>ond-transport.ui</file>
    <file alias="css/time.css">time.css</file>
  </gresource>
</gresources>
