<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file>ond-welcome-page.ui</file>
    <file alias="css/welcome.css">welcome.css</file>
  </gresource>
</gresources>
