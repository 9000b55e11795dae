<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-mixtube-case+json">
    <comment>MixTube case</comment>
    <sub-class-of type="application/json"/>
    <icon name="mixtube"/>
    <glob pattern="*.mixtube"/>
    <!-- A glob for *.json would claim every JSON file wherever this package's folder is searched first. -->
    <magic priority="80">
      <match type="string" value='"fluids"' offset="0:2048">
        <match type="string" value='"regions"' offset="0:4000">
          <match type="string" value='"domain"' offset="0:4000"/>
        </match>
      </match>
    </magic>
  </mime-type>
  <!-- A lesson may hold a whole case. No rule can exclude a word, so a stronger rule takes such a lesson. -->
  <mime-type type="application/x-mixtube-lesson+json">
    <comment>MixTube lesson</comment>
    <sub-class-of type="application/json"/>
    <magic priority="85">
      <match type="string" value='"steps"' offset="0:2048">
        <match type="string" value='"fluids"' offset="0:2048">
          <match type="string" value='"regions"' offset="0:4000">
            <match type="string" value='"domain"' offset="0:4000"/>
          </match>
        </match>
      </match>
    </magic>
  </mime-type>
</mime-info>
