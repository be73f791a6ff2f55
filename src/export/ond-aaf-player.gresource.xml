<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/opencomputers">
    <file>aafplay.lua</file>
  </gresource>
</gresources>
