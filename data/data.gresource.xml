<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file compressed="true">demos/copper-waltz.aaf</file>
    <file compressed="true">demos/night-shift.eaut</file>
    <file compressed="true">demos/thunderclap.eaut</file>
    <file compressed="true">demos/tide-pool.eaut</file>
    <file compressed="true">demos/treasure.eaut</file>
    <file compressed="true">demos/warp-gate.eaut</file>
    <file alias="icons/scalable/apps/org.ondine.Ondine.svg">icons/org.ondine.Ondine.svg</file>
  </gresource>
</gresources>
