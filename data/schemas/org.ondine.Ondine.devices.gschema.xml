<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.devices" path="/org/ondine/Ondine/devices/">
  </schema>
</schemalist>
