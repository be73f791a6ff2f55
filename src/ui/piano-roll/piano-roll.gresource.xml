<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/piano-roll">
    <file>ond-roll-form-popover.ui</file>
    <file>ond-roll-menus.ui</file>
    <file>ond-roll-page.ui</file>
    <file>ond-roll-toolbar.ui</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>piano-roll.css</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/icons/scalable/actions">
    <file alias="ond-roll-chord-symbolic.svg">icons/ond-roll-chord-symbolic.svg</file>
    <file alias="ond-roll-draw-symbolic.svg">icons/ond-roll-draw-symbolic.svg</file>
    <file alias="ond-roll-erase-symbolic.svg">icons/ond-roll-erase-symbolic.svg</file>
    <file alias="ond-roll-glue-symbolic.svg">icons/ond-roll-glue-symbolic.svg</file>
    <file alias="ond-roll-layers-symbolic.svg">icons/ond-roll-layers-symbolic.svg</file>
    <file alias="ond-roll-line-symbolic.svg">icons/ond-roll-line-symbolic.svg</file>
    <file alias="ond-roll-paint-symbolic.svg">icons/ond-roll-paint-symbolic.svg</file>
    <file alias="ond-roll-scale-symbolic.svg">icons/ond-roll-scale-symbolic.svg</file>
    <file alias="ond-roll-select-symbolic.svg">icons/ond-roll-select-symbolic.svg</file>
    <file alias="ond-roll-slice-symbolic.svg">icons/ond-roll-slice-symbolic.svg</file>
    <file alias="ond-roll-snap-symbolic.svg">icons/ond-roll-snap-symbolic.svg</file>
  </gresource>
</gresources>
