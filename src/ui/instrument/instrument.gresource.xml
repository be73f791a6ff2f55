<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>instrument.css</file>
  </gresource>
</gresources>
