<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file compressed="true">demos/tide-pool.eaut</file>
    <file alias="icons/scalable/apps/org.ondine.Ondine.svg">icons/org.ondine.Ondine.svg</file>
  </gresource>
</gresources>
