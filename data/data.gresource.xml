<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/org/ondine/Ondine">
    <file compressed="true">demos/copper-waltz.aaf</file>
    <file compressed="true">demos/night-shift.eaut</file>
    <file compressed="true">demos/thunderclap.eaut</file>
    <file compressed="true">demos/tide-pool.eaut</file>
    <file compressed="true">demos/treasure.eaut</file>
    <file compressed="true">demos/warp-gate.eaut</file>
    <file compressed="true">example-game/src/data/metadata</file>
    <file compressed="true">example-game/src/data/song/1-tide_pool.mid</file>
    <file compressed="true">example-game/src/data/song/2-night_shift.mid</file>
    <file compressed="true">example-game/src/data/sound/1-coin</file>
    <file compressed="true">example-game/src/data/sound/10-thunderclap</file>
    <file compressed="true">example-game/src/data/sound/2-jump</file>
    <file compressed="true">example-game/src/data/sound/3-laser</file>
    <file compressed="true">example-game/src/data/sound/4-hit</file>
    <file compressed="true">example-game/src/data/sound/5-explosion</file>
    <file compressed="true">example-game/src/data/sound/6-power_up</file>
    <file compressed="true">example-game/src/data/sound/7-blip</file>
    <file compressed="true">example-game/src/data/sound/8-treasure</file>
    <file compressed="true">example-game/src/data/sound/9-warp_gate</file>
    <file compressed="true">example-game/src/game/audio.c</file>
    <file alias="icons/scalable/apps/org.ondine.Ondine.svg">icons/org.ondine.Ondine.svg</file>
  </gresource>
</gresources>
