<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/banks">
    <file>starter.eaut</file>
  </gresource>
</gresources>
