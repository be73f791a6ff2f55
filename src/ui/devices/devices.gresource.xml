<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-device-button.ui</file>
    <file>ond-preferences.ui</file>
    <file alias="css/devices.css">devices.css</file>
  </gresource>
</gresources>
