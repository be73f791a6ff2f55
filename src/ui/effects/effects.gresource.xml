<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/ui">
    <file>ond-effects-panel.ui</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>effects.css</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/icons/scalable/actions">
    <file alias="ond-effect-blip-symbolic.svg">icons/ond-effect-blip-symbolic.svg</file>
    <file alias="ond-effect-coin-symbolic.svg">icons/ond-effect-coin-symbolic.svg</file>
    <file alias="ond-effect-explosion-symbolic.svg">icons/ond-effect-explosion-symbolic.svg</file>
    <file alias="ond-effect-hit-symbolic.svg">icons/ond-effect-hit-symbolic.svg</file>
    <file alias="ond-effect-jump-symbolic.svg">icons/ond-effect-jump-symbolic.svg</file>
    <file alias="ond-effect-laser-symbolic.svg">icons/ond-effect-laser-symbolic.svg</file>
    <file alias="ond-effect-power-up-symbolic.svg">icons/ond-effect-power-up-symbolic.svg</file>
    <file alias="ond-effect-random-symbolic.svg">icons/ond-effect-random-symbolic.svg</file>
  </gresource>
</gresources>
