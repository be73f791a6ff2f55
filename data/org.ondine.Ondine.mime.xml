<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="audio/x-eau">
    <comment>Egg song or sound</comment>
    <comment xml:lang="de">Egg-Song oder -Sound</comment>
    <comment xml:lang="fr">Morceau ou son Egg</comment>
    <magic priority="60">
      <match type="string" offset="0" value="\000EAU"/>
    </magic>
    <glob pattern="*.eau"/>
  </mime-type>
  <mime-type type="text/x-eau-text">
    <comment>Egg song as text</comment>
    <comment xml:lang="de">Egg-Song als Text</comment>
    <comment xml:lang="fr">Morceau Egg sous forme de texte</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.eaut"/>
  </mime-type>
  <!-- By content alone, since the Advanced Authoring Format has the same extension. -->
  <mime-type type="audio/x-adaptive-audio">
    <comment>OpenComputers song</comment>
    <comment xml:lang="de">OpenComputers-Song</comment>
    <comment xml:lang="fr">Morceau OpenComputers</comment>
    <magic priority="60">
      <match type="string" offset="0" value="\023AAF\003"/>
    </magic>
  </mime-type>
</mime-info>
