<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-help.ui</file>
    <file alias="css/help.css">help.css</file>
  </gresource>
</gresources>
