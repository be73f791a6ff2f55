<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine/ui">
    <file>ond-adsr-editor.ui</file>
    <file>ond-cell-popover.ui</file>
    <file>ond-length-button.ui</file>
    <file>ond-scale-dialog.ui</file>
    <file>ond-tracker-head.ui</file>
    <file>ond-tracker-page.ui</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/css">
    <file>tracker.css</file>
  </gresource>
  <gresource prefix="/org/ondine/Ondine/icons/scalable/actions">
    <file alias="ond-cell-adsr-symbolic.svg">icons/ond-cell-adsr-symbolic.svg</file>
    <file alias="ond-cell-rest-symbolic.svg">icons/ond-cell-rest-symbolic.svg</file>
    <file alias="ond-cell-saw-symbolic.svg">icons/ond-cell-saw-symbolic.svg</file>
    <file alias="ond-cell-sine-symbolic.svg">icons/ond-cell-sine-symbolic.svg</file>
    <file alias="ond-cell-square-symbolic.svg">icons/ond-cell-square-symbolic.svg</file>
    <file alias="ond-cell-triangle-symbolic.svg">icons/ond-cell-triangle-symbolic.svg</file>
    <file alias="ond-follow-rows-symbolic.svg">icons/ond-follow-rows-symbolic.svg</file>
    <file alias="ond-play-from-cursor-symbolic.svg">icons/ond-play-from-cursor-symbolic.svg</file>
  </gresource>
</gresources>
