<?xml version="1.0" encoding="UTF-8"?>
<feature id="org.trophic.ide.feature" label="Trophic for the Eclipse IDE" version="1.0.0.qualifier">
  <includes id="org.trophic.families.feature" version="0.0.0"/>
  <plugin id="org.trophic.ide" version="0.0.0"/>
</feature>
