<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/ui">
    <file>ond-envelope-card.ui</file>
    <file>ond-envelope-values.ui</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>envelope.css</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/icons/scalable/actions">
    <file alias="ond-envelope-shapes-symbolic.svg">icons/ond-envelope-shapes-symbolic.svg</file>
    <file alias="ond-sustain-symbolic.svg">icons/ond-sustain-symbolic.svg</file>
    <file alias="ond-velocity-symbolic.svg">icons/ond-velocity-symbolic.svg</file>
  </gresource>
</gresources>
