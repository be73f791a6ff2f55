<?xml version="1.0" encoding="UTF-8"?>
<schemalist gettext-domain="ondine">
  <schema id="org.ondine.Ondine.export" path="/org/ondine/Ondine/export/">
  </schema>
</schemalist>
